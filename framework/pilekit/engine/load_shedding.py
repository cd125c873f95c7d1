"""Finds the analyses that know how much of a pile's load its shaft has shed at the end of a short cage."""

from pilekit.extension.depths import own_scour
from pilekit.model.ground import DEPTH_TOLERANCE
from pilekit.project.plan import Job, Plan


def shedding_sources(job: Job, plan: Plan) -> list[Job]:
    """Return the other analyses of a single pile with a short cage that can give its `share_below_cage`."""
    if job.pile is None or job.pile.cage_length >= job.pile.length or job.group or job.analysis.share_below_cage:
        return []
    return [each for each in plan.jobs.values() if each.analysis.share_below_cage and each.pile_name == job.pile_name]


def holds_for(source: Job, scour: float) -> bool:
    """Return whether a source's share is known before any run, and holds with this depth of `scour` (m)."""
    if source.links or source.group:
        return False
    return own_scour(source.inputs) >= scour - DEPTH_TOLERANCE
