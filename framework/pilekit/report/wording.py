"""Puts diagnostics into words. No logic reads them."""

from collections.abc import Iterable
from typing import Any

from pilekit.model.diagnostics import Diagnostic, statement_of, with_remedy

_NEEDS = {
    "compression": "the ground's resistance in compression",
    "tension": "the ground's resistance to uplift",
    "section_compression": "the section in compression",
    "section_tension": "the section in tension",
    "group_compression": "the group as a block in compression",
    "group_tension": "the group as a block in uplift",
    "lateral": "the lateral resistance",
    "bending": "the section in bending",
    "shear": "the section in shear",
    "detailing": "the rules for the cage",
    "cage_tension": "the tension at the end of its short cage",
    "crack_width": "the crack width",
    "buckling": "buckling",
    "embedment": "the embedment",
}

_FACTS = {
    "scour": "with less scour than '{stated_by}' has",
    "excavation": "without the excavation that '{stated_by}' has in front of the pile",
    "group": "without the group that '{stated_by}' states",
    "situation": "with the ground above any scour, excavation or buried head",
    "water": "before this situation's water rose and weakened the ground",
    "moving_ground": "without the moving ground that '{stated_by}' has",
}

_FACT_REMEDIES = {
    "scour": "check it in an analysis with that scour",
    "excavation": "remove that ground in it too",
    "group": "check it in an analysis with as close a `group`, in its worst row",
    "situation": "add an analysis of the ground that is left",
    "water": "add an analysis of that ground",
    "moving_ground": "check them together",
}

# Each is filled in with the diagnostic's values, its id and its member.
_TOPICS = {
    "load_unchecked": "the {components} load of '{load}' reached no analysis that checks it",
    "not_passed_with_all_loads": "{checks} would not pass with {loads} acting too, as in another analysis of "
    "'{member}'",
    "ground_unchecked": "{load} reaches no pile in the ground '{ground}'",
    "loads_in_another_ground": "{name} is not checked for {loads}, which the same pile takes in another ground",
    "need_without_a_code": "{name}: {need} is not checked under {code}",
    "passes_with_all_loads": "{member}: no listed analysis has all its loads",
    "no_passed_check": "{member}: no check of its resistance passed, and no waiver can stand in for that",
    "case_without_a_load": "no load is for the case {case}",
    "no_ordinary_situation": "no situation is persistent or transient",
    "seismic_scope": "liquefaction, and kinematic loads from the shaking ground, are not checked",
    "situation_unchecked": "{member} is not checked for {loads}",
    "force_of_the_whole_ground": "{output} is that of the ground before scour or excavation",
    "wall_unloaded": "{member}: a situation's scour or excavation removes the ground behind the wall too",
    "shown_elsewhere": "its factor rests on '{source}', which does not run in this situation and shows less than "
    "is needed here",
    "weak_test": "'{source}' shows less than the calculated resistance, and would not pass without the share that"
    " scour, excavation, downdrag or the group takes",
    "unloaded_test": "'{source}' shows less than the calculated resistance, and is not checked under this whole load",
    "not_drained": "the situation is drained, but its checks rest on the undrained strength",
    "not_undrained": "the situation is undrained, but its checks do not rest on the undrained strength",
    "buckling_with_downdrag": "{member}: buckling is checked without the downdrag, which would bring its "
    "utilisation to about {utilisation:.2f}",
    "no_check": "no check was made",
    "no_design_check": "only a method's own conditions and limits were checked, and no resistance",
    "resistance_of_another_pile": "{output} is that of the pile '{other_pile}', whose section is not that of '{pile}'",
    "value_of_another_member": "{output} was found for another pile, cage or ground, or with less scour",
    "not_a_test": "{output} is not the result of a {test}",
    "not_signal_matched": "{output} was not signal matched",
    "test_counted_twice": "'{source}' is counted as more than one test",
    "above_the_test": "{output} is more than the resistance that '{source}' itself checks, and {check} may not pass "
    "with that one",
    "empty_load": "the load '{name}' has no force or moment",
    "permanent_alternative": "the permanent load '{name}' is an alternative, so it is absent when another acts",
    "beside_design_loads": "the load '{name}' is checked apart from the design loads, and is not added to them",
    "uplift_without_category": "the permanent load '{name}' lifts against a weight",
    "unused_ground": "no analysis uses the ground '{name}'",
    "unused_group": "no analysis checks the group '{name}'",
    "unused_pile": "no analysis uses the pile '{name}'",
    "no_load": "{name}: no check was made, as no load acts on it",
    "unused_code": "no check was made under {name}",
    "unused_factor": "no check uses the factor '{name}' that the project sets for {code}",
    "not_raised": "{name} is not raised, so it is not checked",
    "waiver_of_a_range": "it passes only by the waiver of {name}, and a search does not leave a method's range",
    "smaller_than_tested": "{name} rests on tests alone, which do not hold for a smaller pile or another toe layer",
    "waiver_unused": "the waiver of {name} matches no gap and no check that was not made",
    "waiver_refused": "the waiver of {name} has no effect: a failure, or an analysis that broke, cannot be waived",
}

# What the user can do, by topic. The report leaves it out, so a topic's own words hold no advice.
_REMEDIES = {
    "load_unchecked": "add one, with {entry} among its loads",
    "not_passed_with_all_loads": "add to its `loads`, or keep apart loads that never act together, by an "
    "`alternative`, a situation, or a pile of their own",
    "ground_unchecked": "check the pile in that ground too",
    "passes_with_all_loads": "'{checked_by}' was tried with {loads} too, and {need} passes at a utilisation of "
    "{utilisation:.2f}",
    "case_without_a_load": "give a design load with `case: {case}`",
    "no_ordinary_situation": "add one, such as `normal: {{}}`",
    "situation_unchecked": "run its analyses in this situation too, or list the `situations` of those loads",
    "force_of_the_whole_ground": "check this situation in an analysis without it",
    "wall_unloaded": "give the depth in front of it in the wall's own inputs, or waive this if both sides are lowered",
    "shown_elsewhere": "remove the `situations` of '{source}'",
    "weak_test": "lower the ground's values to match it, or test to a greater load",
    "unloaded_test": "give '{source}' all the pile's loads, situations and `group`, or lower the ground's values to"
    " match it",
    "not_drained": "use a drained method here, and list this analysis's `situations`",
    "not_undrained": "use an undrained method here, and list this analysis's `situations`",
    "buckling_with_downdrag": "choose a stouter pile, or check it apart and waive this",
    "no_check": "give a load, or a rule under `checks`",
    "no_design_check": "describe the ground and the loads, or give a rule under `checks`",
    "resistance_of_another_pile": "run both analyses on one pile",
    "value_of_another_member": "run both analyses on one pile, in one ground and with the same scour",
    "not_a_test": "check it in its own analysis",
    "not_signal_matched": "remove `signal_matching`",
    "above_the_test": "chain the resistance that '{source}' checks",
    "test_counted_twice": "give one result for each pile tested",
    "uplift_without_category": "if it is water pressure, give it `category: water`, so that flotation is checked",
    "unused_group": "give one `group: {name}`",
    "waiver_unused": "correct its id, or remove it",
}


def message(diagnostic: Diagnostic, *, advice: bool = True) -> str:
    """Return a diagnostic in words, after the name of any analysis or key that it is about.

    Without `advice` it has no remedy, and can go to a client.
    """
    words, what_to_do = _words(diagnostic)
    if advice:
        words = with_remedy(words, what_to_do)
    if diagnostic.situation is not None:
        words += f" (situation '{diagnostic.situation}')"
    if diagnostic.analysis is not None and diagnostic.ground is not None:
        return f"{diagnostic.analysis} on {diagnostic.ground}: {words}"
    if diagnostic.analysis is not None:
        return f"{diagnostic.analysis}: {words}"
    if diagnostic.topic == "unusual_input" and diagnostic.key:
        return f"{diagnostic.key}: {words}"
    return words


def remedy(diagnostic: Diagnostic) -> str | None:
    """Return what the user can do about a diagnostic, or None."""
    return _words(diagnostic)[1] or None


def sorted_messages(remarks: Iterable[str | Diagnostic], *, advice: bool = True) -> list[str]:
    """Return a case's remarks in words. They are sorted, since the order of its runs depends on what was reused."""
    texts = set()
    for each in remarks:
        if isinstance(each, str):
            texts.add(str(each) if advice else statement_of(each))
        else:
            texts.add(message(each, advice=advice))
    return sorted(texts)


def _words(diagnostic: Diagnostic) -> tuple[str, str]:
    """Return the statement and the remedy."""
    values: dict[str, Any] = dict(diagnostic.values)
    if "text" in values:  # a plugin's own words
        return str(values["text"]), diagnostic.remedy or ""
    if "need" in values:
        values["need"] = _NEEDS.get(values["need"], f"the {values['need'].replace('_', ' ')}")
    if diagnostic.topic == "need_unchecked":
        return _need_unchecked(diagnostic.member, values)
    if diagnostic.topic == "fact_left_out":
        lack = _FACTS[values["fact"]].format(**values)
        statement = f"{diagnostic.member}: '{values['checked_by']}' checks {values['need']} {lack}"
        return statement, _FACT_REMEDIES[values["fact"]]
    for name, value in values.items():
        if isinstance(value, tuple):
            values[name] = ", ".join(value) or "it"
    if diagnostic.topic == "load_unchecked":
        values["entry"] = f"{{from: {values['load']}}}" if values["chained"] else values["load"]
    if diagnostic.topic == "not_a_test":
        values["test"] = values["test"].replace("-", " ")
    values["member"] = diagnostic.member
    return _TOPICS[diagnostic.topic].format(**values), _REMEDIES.get(diagnostic.topic, "").format(**values)


def _need_unchecked(member: str | None, values: dict[str, Any]) -> tuple[str, str]:
    loads = []
    for name, component in zip(values["loads"], values["components"], strict=True):
        loads.append(f"the {component} load of '{name}'")
    if not loads and values.get("with_axial_force"):
        return f"{member}: no analysis checks {values['need']} with its axial load", "check it apart, and waive this"
    if not loads:
        return f"{member}: no analysis checks {values['need']}", "add one that does"
    return (
        f"{member}: {' and '.join(loads)} reached no analysis that checks {values['need']}",
        "add one for this pile and ground, with those among its loads",
    )
