"""What is kept of one run of an analysis."""

from typing import Any, NamedTuple

import attrs

from pilekit.codes.combinations import Action, Combination
from pilekit.model.diagnostics import Note
from pilekit.model.faults import Fault
from pilekit.model.limit_states import LimitState
from pilekit.model.loads import Component, Load
from pilekit.model.member_facts import NO_FACTS, MemberFacts
from pilekit.model.references import Reference

Materials = tuple[tuple[str, float], ...]  # the factor on each strength


class RunKey(NamedTuple):
    """What tells one run of an analysis from another."""

    ground: str | None
    materials: Materials
    factors: Combination  # only those other than 1, in order of name


class Doubt(NamedTuple):
    """Why nothing that rests on a run can pass."""

    reason: str
    gap: str | None = None  # the id of the gap that says the same


@attrs.define(eq=False)
class Run:
    """One run: its limit states, its notes, and the outputs that something refers to.

    The rest of its outcome can be large, so it is let go. `Runner.outcome` makes it again for the report.
    """

    key: RunKey
    inputs: Any = None
    loads: dict[str, Load] = attrs.Factory(dict)  # unfactored
    own_actions: dict[str, Action] = attrs.Factory(dict)
    action_values: list[float] = attrs.Factory(list)  # of its own actions, unfactored

    states: tuple[LimitState, ...] = ()  # those raised
    covers: dict[str, tuple[str, ...]] = attrs.Factory(dict)  # the needs that each limit state covers, by its name
    facts: MemberFacts = NO_FACTS
    grows_with: tuple[Component, ...] | None = None
    pile_axial: tuple[float, ...] | None = None  # in a group: of every pile, or of the worst two that it checked
    section_axial: tuple[float, ...] | None = None  # of every pile under a cap: a further force for its section
    tests: frozenset[tuple[str, bool]] = frozenset()  # the kinds of test it rests on, and whether signal matched
    measured: tuple[LimitState, ...] = ()  # the ultimate resistances that it has from the field, loaded or not
    outputs: dict[str, Any] = attrs.Factory(dict)  # those referred to, and any load
    all_outputs: Any = None  # kept only for the first run, which a result usually shows

    warnings: tuple[Note, ...] = ()
    outside: tuple[Note, ...] = ()
    omitted: tuple[Note, ...] = ()
    unconfirmed: tuple[Note, ...] = ()

    error: Note | None = None  # why it gave no result
    faults: tuple[Fault, ...] = ()  # where the error is the input's
    doubt: Doubt | None = None
    rests_on: dict["Run", tuple[str, RunKey]] = attrs.Factory(dict)  # those it fetched from

    @property
    def ground(self) -> str | None:
        return self.key.ground

    def output(self, reference: Reference) -> Any:
        """Return the output that a reference names, or None if it has no value."""
        name, *within = reference.output
        value = self.outputs.get(name)
        for name in within:
            value = getattr(value, name, None)
        return value
