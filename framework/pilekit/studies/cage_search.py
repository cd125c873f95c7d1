"""Finds how far down a cage must go.

A cut suits if the pile passes, and if nothing below the cage governs it. A longer cage only leaves less plain concrete,
so if one cut suits, every longer one is taken to suit. The cut that is returned has always been checked in whole.
"""

import bisect
import functools
from collections.abc import Sequence

from pilekit.studies.pile_trials import Trial, Trials
from pilekit.studies.schedule_template import Choice


def shortest_cage(trials: Trials, uncut: Choice, cuts: Sequence[Choice]) -> Trial:
    """Return the first of the `cuts`, from the shortest, that suits; or else what came of the `uncut` pile."""
    attempt_uncut = functools.cache(lambda: trials.attempt(uncut))
    found = None
    while cuts and found is None:
        trial = trials.attempt(cuts[0])
        if _suits(trial):
            found = trial
        elif not _is_governed_below_the_cage(trial) and not attempt_uncut().passes:
            break  # no length of these bars will do
        elif _is_now_a_known_failure(trials, trial):
            cuts = _past_known_failures(trials, cuts[1:])
        else:
            found = _by_halving(trials, cuts[1:])
            break
    trials.lift_ceilings()
    return found or attempt_uncut()


def _suits(trial: Trial) -> bool:
    return trial.passes and not _is_governed_below_the_cage(trial)


def _is_now_a_known_failure(trials: Trials, trial: Trial) -> bool:
    """Return whether one run can show what is wrong with this cut, and so with others."""
    if trial.passes and trial.case.governing is not None:
        others = [utilisation or 0.0 for check, _, utilisation in trial.case.checks if not _is_below_the_cage(check)]
        trials.hold_below(trial, trial.case.governing, max(others, default=0.0))
    return trials.known_failure(trial.choice) is not None


def _past_known_failures(trials: Trials, cuts: Sequence[Choice]) -> Sequence[Choice]:
    """Return the cuts from the first that has none of the known failures. It is mostly near, so steps start short."""
    start, probe = 0, 0  # every cut before `start` fails
    while probe < len(cuts) and trials.known_failure(cuts[probe]):
        start, probe = probe + 1, 2 * probe + 2
    end = min(probe, len(cuts))
    return cuts[bisect.bisect_left(cuts, True, start, end, key=lambda cut: trials.known_failure(cut) is None) :]


def _by_halving(trials: Trials, cuts: Sequence[Choice]) -> Trial | None:
    """Return the first cut that suits. Each try may cost a whole check, so few are made."""
    attempt = functools.cache(trials.attempt)
    if not cuts or not _suits(attempt(cuts[-1])):
        return None
    return attempt(cuts[bisect.bisect_left(cuts, True, key=lambda cut: _suits(attempt(cut)))])


def _is_governed_below_the_cage(trial: Trial) -> bool:
    return _is_below_the_cage(trial.case.governing or "")


def _is_below_the_cage(check_id: str) -> bool:
    """Return whether a check arises only because the cage is cut."""
    return check_id.rpartition(".")[2].startswith(("plain_concrete", "cage_tension"))
