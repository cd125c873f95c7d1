"""Screens what a plugin returns, so that no NaN or malformed answer reaches the checker."""

import functools
import math
from collections.abc import Iterable, Mapping
from typing import Any

import attrs
import numpy as np

from pilekit.extension.analysis import Analysis, Outcome
from pilekit.model.diagnostics import Note
from pilekit.model.limit_states import LimitState
from pilekit.model.member_facts import MemberFacts
from pilekit.model.per_case import as_float, is_finite
from pilekit.model.units import is_inside_unit, same_dimension

_NUMBERS, _PLAIN = (float, np.floating, np.ndarray), (str, int, np.integer, np.bool_)
_COLLECTIONS = (tuple, list, dict, Mapping)


def require_finite(value: Any, name: str) -> None:
    """Raise ValueError if anything within the value is NaN or infinite, or is not plain data."""
    if found := _flaw(value):
        raise ValueError(f"{name}{found}")


@functools.lru_cache(maxsize=256)
def _attributes(cls: type) -> tuple[str, ...] | None:
    return tuple(each.name for each in attrs.fields(cls)) if attrs.has(cls) else None


def _flaw(value: Any) -> str | None:
    """The path to the first thing wrong within the value, and what is wrong."""
    if isinstance(value, _NUMBERS):
        finite = is_finite(value) if isinstance(value, float) else np.isfinite(value).all()
        return None if finite else " is not a finite number"
    if value is None or isinstance(value, _PLAIN):
        return None
    if isinstance(value, _COLLECTIONS):
        return next(filter(None, map(_flaw, value.values() if isinstance(value, Mapping) else value)), None)
    names = _attributes(value.__class__)
    if names is None:
        return f" is a {type(value).__name__}, which a result cannot hold"
    for name in names:
        item = getattr(value, name)
        if item is not None and not (type(item) is float and math.isfinite(item)) and (found := _flaw(item)):
            return f".{name}{found}"
    return None


def screen(outcome: Outcome, analysis: Analysis, sound: dict[int, Any]) -> tuple[LimitState, ...]:
    """Return the outcome's limit states, or raise an error if it breaks the analysis's declaration.

    `sound` holds the outputs last screened, by id: runs that differ only in their loads often share them.
    """
    if not isinstance(outcome, Outcome) or not isinstance(outcome.outputs, analysis.outputs):
        raise TypeError(f"it must return an Outcome whose outputs are a {analysis.outputs.__name__}")
    if id(outcome.outputs) not in sound:
        require_finite(outcome.outputs, "outputs")
        sound.clear()
        sound[id(outcome.outputs)] = outcome.outputs
    if outcome.member is not None and not isinstance(outcome.member, MemberFacts):
        raise TypeError("the `member` of its Outcome must be a pilekit.MemberFacts")
    states = tuple(outcome.limit_states)
    names = [state.name for state in states]
    for state in states:
        if not state.name or names.count(state.name) > 1:
            raise ValueError("each limit state needs a name of its own")
        _require_sound_numbers(state)
        _require_sound_description(state, analysis)
    return states


def _require_sound_numbers(state: LimitState) -> None:
    resistances = [part for sample in state.samples() for part in sample.values()]
    resistances.append(state.discounted)
    finite = is_finite(as_float(state.demand)) and all(map(is_finite, resistances))
    if not finite or any(resistance < 0 for resistance in resistances):
        raise ValueError(f"the limit state '{state.name}' has a number that is not finite, or a negative resistance")
    for portion in state.portions:
        if not is_finite(portion.resistance + portion.area + sum(portion.forms.values())):
            raise ValueError(f"a portion of '{state.name}' has a number that is not finite")
    for reason, demand in state.might_reach.items():
        if not isinstance(reason, str) or not is_finite(demand):
            raise ValueError(f"what '{state.name}' might reach must be finite numbers, each under its reason")
    shares = list(state.interaction.values())
    if shares and not (min(shares) >= 0 and math.isclose(sum(shares), state.demand)):
        raise ValueError(f"the parts of the demand of '{state.name}' must be positive and add up to it")


def _require_sound_description(state: LimitState, analysis: Analysis) -> None:
    if state.kind is not None and state.kind not in analysis.limit_states:
        raise ValueError(f"the kind '{state.kind}' is not among its declared limit_states")
    if not _is_sound_unit(state.unit):
        raise ValueError(f"the unit '{state.unit}' of '{state.name}' is not built from m, kN, kPa, t, s and deg")
    if state.show and not same_dimension(state.unit, state.show):
        raise ValueError(f"'{state.name}' is in {state.unit}, which cannot be shown as {state.show}")
    for text in (state.name, state.method, *state.facts.values()):
        if not isinstance(text, str):
            raise TypeError(f"the name, the method and the facts of '{state.name}' must be text")
    if isinstance(state.covers, str):
        raise TypeError(f"what '{state.name}' covers must be a list, not one text")


def notes_of(remarks: Iterable[str], name: str) -> tuple[Note, ...]:
    """Return an outcome's remarks as notes. Plain text gets `name` for its id, then `name_2` and so on."""
    if not remarks:
        return ()
    if isinstance(remarks, str):
        remarks = [remarks]
    notes = []
    plain = 0
    for remark in remarks:
        if isinstance(remark, Note):
            if remark.values:
                require_finite(remark.values, f"the note '{remark.id}'")
            notes.append(remark)
        else:
            plain += 1
            notes.append(Note(name if plain == 1 else f"{name}_{plain}", str(remark)))
    return tuple(notes)


@functools.lru_cache(maxsize=256)
def _is_sound_unit(unit: str) -> bool:
    try:
        return is_inside_unit(unit)
    except ValueError:
        return False
