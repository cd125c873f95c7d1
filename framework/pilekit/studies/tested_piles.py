"""A load test holds for the pile that was tested. Finds how a candidate of a sizing or a schedule is unlike it.

A plain check takes it that the project's tests were made on the project's pile. In a study that is the pile as written.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from pilekit.engine.members import Member
from pilekit.engine.situations import Judgements
from pilekit.model.diagnostics import Note
from pilekit.model.ground import DEPTH_TOLERANCE, Ground
from pilekit.model.limit_states import is_test
from pilekit.model.piles import Pile
from pilekit.project.plan import Plan
from pilekit.studies.cases import inside
from pilekit.studies.paths import Target
from pilekit.studies.quantities import grounds_of_pile

FromSheet = Sequence[tuple[Target, Any]]  # each input that a row gives, and its value

_REMEDY = "add an analysis that calculates its resistance, or give each pile's own test results in a column"
_SAME_SIZE = 0.995  # a size may be rounded when it is converted


def untested_differences(found: Judgements, template: Plan, from_sheet: FromSheet) -> list[Note]:
    """Return a reason for each member that rests on the template's tests alone, and is unlike the template."""
    reasons = []
    for judgement in found.situations.values():
        for member in judgement.members:
            if not _rests_on_the_templates_tests(member, from_sheet):
                continue
            differences = list(_differences(member, found.plan, template, from_sheet))
            if differences:
                text = f"only tests show its resistance, and unlike the tested pile it {' and '.join(differences)}"
                reasons.append(Note("unlike_the_tested_pile", text, remedy=_REMEDY))
    return list(dict.fromkeys(reasons))


def members_unlike_the_tested(found: Judgements, as_written: Plan) -> list[str]:
    """Return each member that a search has changed, though its resistance is known only from the field."""
    names = []
    for judgement in found.situations.values():
        for member in filter(_rests_on_the_field, judgement.members):
            if any(_differences(member, found.plan, as_written, ())):
                names.append(member.name)
    return list(dict.fromkeys(names))


def _rests_on_the_field(member: Member) -> bool:
    """Return whether the ground's resistance in some sense is known from tests or driving, and not calculated."""
    checks = [made for analysis in member.analyses for made in analysis.stage.checks]
    for sense in ("compression", "tension"):
        of_the_sense = [made for made in checks if sense in made.covers]
        if of_the_sense and all(is_test(made.state) for made in of_the_sense):
            return True
    return False


def _rests_on_the_templates_tests(member: Member, from_sheet: FromSheet) -> bool:
    """A driving criterion is met by each pile as it is driven, so it is no test of another pile."""
    tested, calculated = set[str](), set[str]()
    for analysis in member.analyses:
        is_borrowed = bool(analysis.first_run.tests) and not _has_own_results(analysis.job.id, from_sheet)
        for made in analysis.stage.checks:
            if is_borrowed and is_test(made.state):
                tested.update(made.covers)
            elif made.check.utilisation is not None:
                calculated.update(made.covers)
    return bool(tested - calculated)


def _has_own_results(analysis: str, from_sheet: FromSheet) -> bool:
    """Return whether the row gives a test's forces, or a list or a file of them, and not merely one of its settings."""
    for target, value in from_sheet:
        if not target.name.startswith(f"analyses.{analysis}."):
            continue
        if target.number is not None and target.number.unit == "kN":
            return True
        if target.number is None and re.search(r"[0-9.]", str(value)):
            return True
    return False


def _differences(member: Member, plan: Plan, template: Plan, from_sheet: FromSheet) -> Iterator[str]:
    name = member.ground
    if name is None and len(plan.project.grounds) == 1:
        name = next(iter(plan.project.grounds))
    if member.ground is not None and member.ground not in grounds_of_pile(template, member.pile_name):
        yield f"stands in the ground '{name}'"
        return
    for target, value in from_sheet:
        if target.name.startswith(f"grounds.{name}.") and inside(target, value) != inside(target, target.given):
            yield f"has another {target.name}"
    pile, tested = plan.pile_in(member.pile_name, member.ground), template.pile_in(member.pile_name, member.ground)
    if pile is not None and tested is not None:
        yield from _of_the_build(pile, tested)
        yield from _of_the_place(pile, tested, plan.project.grounds.get(name or ""))


def _of_the_build(pile: Pile, tested: Pile) -> Iterator[str]:
    section, tested_section = pile.section, tested.section
    toes = getattr(section, "toe", None), getattr(tested_section, "toe", None)
    if section.shape != tested_section.shape or toes[0] != toes[1]:
        yield "has another shape"
    elif any(getattr(section, size) < _SAME_SIZE * getattr(tested_section, size) for size in ("width", "area")):
        yield "has a smaller section"
    if pile.material.kind != tested.material.kind:
        yield f"is of {pile.material.kind}"
    if (pile.installation, pile.permanent_casing) != (tested.installation, tested.permanent_casing):
        yield "is installed in another way"


def _of_the_place(pile: Pile, tested: Pile, ground: Ground | None) -> Iterator[str]:
    """A deeper toe may have left the layer that bore the test."""
    if pile.embedment < tested.embedment - DEPTH_TOLERANCE:
        yield "has a higher toe"
    elif ground is not None and _layer_below(pile, ground) != _layer_below(tested, ground):
        yield "ends in another layer"
    if (pile.head_depth or 0.0) > max(tested.head_depth or 0.0, 0.0) + DEPTH_TOLERANCE:
        yield "has a lower head"


def _layer_below(pile: Pile, ground: Ground) -> int:
    return sum(boundary <= pile.embedment + DEPTH_TOLERANCE for boundary in ground.boundaries)
