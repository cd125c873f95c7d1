"""Engineering titles for analyses and checks, as in "Pile P1: bearing resistance"."""

import re
from collections.abc import Iterable

from pilekit.codes.verdicts import Check, severity
from pilekit.project.plan import Job, Plan

# A name that is not listed is spelt out, which serves a plugin's own as well.
_CHECKS = {
    "bending_axial": "bending with axial force",
    "compression": "bearing resistance",
    "deepest_drag": "bearing resistance under the deepest drag",
    "design_resistance": "required driving resistance",
    "detailing": "detailing of the cage",
    "driving_compression": "compression in driving",
    "driving_tension": "tension in driving",
    "edge_extent": "extent of the piling",
    "fill_height": "height of the fill",
    "fill_sliding": "sliding of the fill",
    "group_compression": "bearing resistance as a block",
    "group_tension": "uplift resistance as a block",
    "heave": "basal heave",
    "insert_fit": "fit of the insert",
    "kickout": "kick-out of the toe",
    "lateral": "lateral resistance",
    "refusal": "blow count",
    "section_compression": "section in compression",
    "section_tension": "section in tension",
    "squeezing": "squeezing between the piles",
    "strain": "strain of the geosynthetic",
    "subsoil_bearing": "bearing of the subsoil",
    "tension": "uplift resistance",
    "tension_across": "geosynthetic tension, across",
    "tension_along": "geosynthetic tension, along",
}


def capitalised(text: str) -> str:
    """Return the text with its first letter a capital, and the rest unchanged. A name such as p-y stays as it is."""
    if text[1:2] == "-":
        return text
    return text[:1].upper() + text[1:]


def subject(job: Job, plan: Plan) -> str:
    """Return what an analysis is about, such as "Pile P1"; empty if it is about no structure."""
    if group := job.group:
        name = f"Group {group.name}"
    elif job.pile_name is None:
        return "Embankment" if job.analysis.structure == "embankment" else ""
    elif job.analysis.structure == "wall":
        name = f"Wall {job.pile_name}"
    else:
        name = f"Pile {job.pile_name}"
    grounds = {tuple(each.grounds) for each in plan.jobs.values() if each.pile_name == job.pile_name and each.grounds}
    if len(grounds) > 1 and job.grounds:
        name += f" in {', '.join(job.grounds)}"
    return name


def job_of(check: Check, plan: Plan) -> Job | None:
    """Return the analysis that made a check, or None for a rule of the project."""
    return plan.jobs.get(check.id.rpartition(".")[0])


def analysis_title(job: Job, plan: Plan) -> str:
    """Return the title of an analysis."""
    return _titled(subject(job, plan), job.analysis.title or job.analysis.name.replace("_", " "))


def check_name(check: Check) -> str:
    """Return what is checked, without the member."""
    name = check.id.rpartition(".")[2]
    if (numbered := re.fullmatch(r"(bending_axial|bending|shear)_(\d+)", name)) is not None:
        return f"{_CHECKS.get(numbered[1], numbered[1])}, section {numbered[2]}"
    return _CHECKS.get(name, name.replace("_", " "))


def check_title(check: Check, plan: Plan) -> str:
    """Return the title of a check."""
    job = job_of(check, plan)
    return _titled("Project rule" if job is None else subject(job, plan), check_name(check))


def governing_cases(checks: Iterable[Check]) -> list[Check]:
    """Return the worst case of each check under each code. A waived case hides no other."""
    worst: dict[tuple[str, str | None], Check] = {}
    for check in checks:
        key = (check.id, check.code)
        if key not in worst or rank(check) > rank(worst[key]):
            worst[key] = check
    return list(worst.values())


def has_several_codes(checks: Iterable[Check]) -> bool:
    """Return whether the checks are under more than one code, so that each must name its own."""
    return len({check.code for check in checks} - {None}) > 1


def rank(check: Check) -> tuple[int, bool, float]:
    """Order the cases of a check from the mildest to the one that governs."""
    status, utilisation = severity(check)
    return status, check.waived is None, utilisation


def _titled(about: str, name: str) -> str:
    return f"{about}: {name}" if about else capitalised(name)
