"""Judges the cases of a sweep together where they differ only in numbers. `model/per_case.py` says how.

The loader, the analyses and the checker are those of a plain check. The first and the last case of each batch are also
judged alone, and if either comes out otherwise, so is every case of the batch.
"""

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from pilekit.engine.situations import judge_situations
from pilekit.extension.registry import PLUGIN_ERRORS
from pilekit.model.cache import Cache
from pilekit.model.per_case import CasesDiffer, NeedsOneNumber, TextPerCase, in_case
from pilekit.project.plan import Plan
from pilekit.studies.cases import Case
from pilekit.studies.paths import Target
from pilekit.studies.study import Study
from pilekit.studies.variants import Values

FEWEST_CASES = 16  # fewer are judged sooner one by one
_CASES_FOR_EACH_PASS = 8  # at the least, so that a sweep whose cases keep parting loses little time in trying
_KEPT = 4  # versions of each thing in the cache: each holds numbers for a whole batch
_CALLED_WITH_NUMBERS = ("axial_methods", "curves", "fallbacks")  # what a plugin may add to an analysis of another

Batch = list[int]  # places in the list of cases


class Batches:
    """Answers a study's question for many cases at a time."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._targets = study.variants.targets
        self._cache = Cache(_KEPT)
        self._is_allowed = not study.stops_early and _runs_only_built_in_code(study.variants.base, self._targets)

    def cases(self, asked: Sequence[Values]) -> list[Case]:
        """Return what `Study.case` returns for each set of values."""
        found: dict[int, Case] = {}
        if self._is_allowed and len(asked) >= FEWEST_CASES:
            found = self._in_batches(asked)
        return [found.get(place) or self._study.case(values) for place, values in enumerate(asked)]

    def _in_batches(self, asked: Sequence[Values]) -> dict[int, Case]:
        """Return the cases that could be judged with others, by their place."""
        rows = [self._study.variants.completed(values) for values in asked]
        found: dict[int, Case] = {}
        waiting = _divided(range(len(rows)), map(self._all_but_numbers, rows))
        for _ in range(len(rows) // _CASES_FOR_EACH_PASS):
            if not waiting:
                break
            batch = waiting.pop()
            own_rows = [rows[place] for place in batch]
            try:
                cases = self._together(own_rows)
            except CasesDiffer as parting:
                waiting += _divided(batch, parting.answers)
            except NeedsOneNumber:
                waiting += _divided(batch, _first_that_varies(own_rows))
            else:
                if all(_agree(cases[end], self._study.case(asked[batch[end]])) for end in (0, -1)):
                    found.update(zip(batch, cases, strict=True))
        return found

    def _all_but_numbers(self, row: Values) -> Hashable:
        """Return what the cases of one batch must have in common: each unit, and each value that is no number."""
        common = []
        for target, value in zip(self._targets, row, strict=True):
            if target.number is not None and isinstance(value, str):
                common.append(value.lstrip("+-.0123456789"))
            else:
                common.append(f"={value!r}")
        return tuple(common)

    def _together(self, rows: list[Values]) -> list[Case]:
        """Judge some cases in one pass. Raises CasesDiffer or NeedsOneNumber if that cannot be done."""
        values = []
        for column in zip(*rows, strict=True):
            values.append(TextPerCase(column) if _varies(column) else column[0])
        try:
            judged = judge_situations(self._study.variants.plan(tuple(values)), self._study.shown, self._cache)
            whole = self._study.case_from((), judged)
        except PLUGIN_ERRORS:  # a refusal too: each case has its own
            raise NeedsOneNumber from None
        for judgement in judged.situations.values():
            if any(run.error for runs in judgement.runner.runs.values() for run in runs.values()):
                raise NeedsOneNumber
        return [_one_case(whole, index, row) for index, row in enumerate(rows)]


def _runs_only_built_in_code(plan: Plan, targets: Iterable[Target]) -> bool:
    """A plugin of another author is promised plain floats."""
    for plugin in plan.registry.plugins:
        if plugin.distribution != "pilekit" and any(map(plugin.provides.get, _CALLED_WITH_NUMBERS)):
            return False
    if any(target.at[0] == "analyses" and len(target.at) < 4 for target in targets):  # it may name another analysis
        return False
    return all(job.plugin.distribution == "pilekit" for job in plan.jobs.values())


def _varies(column: Sequence[Any]) -> bool:
    return column.count(column[0]) < len(column)


def _first_that_varies(rows: list[Values]) -> Sequence[Hashable]:
    """Return each case's value of the first input that varies. With that one held, the others may yet go together."""
    for column in zip(*rows, strict=True):
        if _varies(column):
            return column
    return range(len(rows))


def _divided(places: Iterable[int], answers: Iterable[Hashable]) -> list[Batch]:
    """Return the batches of the cases with the same answer, less those that are too small."""
    batches: dict[Hashable, Batch] = {}
    for place, answer in zip(places, answers, strict=True):
        batches.setdefault(answer, []).append(place)
    return [batch for batch in batches.values() if len(batch) >= FEWEST_CASES]


def _one_case(whole: Case, index: int, values: Values) -> Case:
    """Its reasons and warnings hold for every case: they have been hashed, which a `PerCase` in them would refuse."""
    return whole._replace(
        values=values,
        utilisation=in_case(whole.utilisation, index),
        checks=tuple([(name, status, in_case(utilisation, index)) for name, status, utilisation in whole.checks]),
        outputs=tuple([in_case(output, index) for output in whole.outputs]),
    )


def _agree(one: Any, other: Any) -> bool:
    """Return whether two results are the same. Python may round a `sum` of plain floats more finely."""
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_agree, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-12)
    return bool(one == other)
