"""What an analysis declares, and what it returns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, get_args

from pilekit.extension.context import Context
from pilekit.extension.outline import Outline
from pilekit.extension.sheet import Sheet
from pilekit.model.faults import Fault
from pilekit.model.groups import AxialCurves
from pilekit.model.limit_states import LimitState
from pilekit.model.loads import COMPONENTS, Component
from pilekit.model.member_facts import MemberFacts
from pilekit.model.records import frozen

Need = Literal["required", "optional", "none"]


@frozen(kw_only=True)
class Outcome:
    """What one run of an analysis found. It holds no safety factor and gives no verdict."""

    outputs: Any
    """An instance of the declared outputs."""
    limit_states: Sequence[LimitState] = ()
    explain: Callable[[Sheet], None] | None = None
    """Writes the steps, tables and figures. It is called only when they are asked for."""
    warnings: Sequence[str] = ()
    """What is unusual, but possible."""
    outside: Sequence[str] = ()
    """Why the method is used outside its valid range. Nothing that rests on this run can then pass."""
    omitted: Sequence[str] = ()
    """What a reader might take to be checked here, and is not.

    A Note with `answered_by`, a tuple of needs, checks or analyses, is dropped where the member has any of them.
    """
    unconfirmed: Sequence[str] = ()
    """The formulas and values used that no opened source confirms."""
    member: MemberFacts | None = None
    """The facts of the member that this analysis allows for, such as scour or a group."""
    pile_axial: Sequence[float] | None = None
    """From an analysis that `shares_cap_loads`: the compression in each pile, kN. None if there is no equilibrium."""
    section_axial: Sequence[float] | None = None
    """Beside `pile_axial`: other forces that the piles may take, as in stronger ground, for their sections."""
    grows_with: Sequence[Component] | None = None
    """Lets the engine skip combinations. Give it only if the checks depend on the sum of the loads alone, and a load
    between two that pass also passes. It lists the components whose growth can only make every check worse."""


@frozen(kw_only=True)
class Analysis:
    """An analysis, as a plugin declares it."""

    name: str
    """What a project writes after `use:`."""
    summary: str
    title: str = ""
    """The heading of its chapter in the report, such as "lateral response". By default, its name."""
    structure: Literal["pile", "wall", "embankment"] = "pile"
    """What the report calls the thing that it analyses."""
    outline: Callable[[Any], Outline] | None = None
    """From its inputs, what the report sketches round the pile."""
    source: str
    """Where its methods come from."""
    record: str = ""
    """How its methods have fared against measurements, in a sentence or two for the report."""
    limits: Sequence[str] = ()
    """Where its methods hold."""
    inputs: type
    outputs: type
    run: Callable[[Any, Context], Outcome]
    faults: Callable[[Any, Context], Iterable[Fault]] | None = None
    """Finds what is wrong with the inputs, the ground and the pile together, before `run` is called."""
    ground: Need = "none"
    pile: Need = "none"
    loads: Sequence[Component] = ()
    """The components of the head loads that it checks the pile for."""
    unresisted: Sequence[Component] = ()
    """Those of its `loads` that only bear on its other checks, so that another analysis must still check them."""
    limit_states: Sequence[str] = ()
    """Every kind of limit state that it may raise."""
    code_values: Sequence[str] = ()
    """The names among a code's `values` that it reads with `Context.code_value`."""
    code_defaults: Callable[[Any], Mapping[str, float]] | None = None
    """From its inputs, the further `values` that it reads, each with the cautious one for a code that lacks it."""
    as_it_lies: bool = False
    """Whether it meets the ground as it lies, as driving does: with no scour or excavation, from the surface down."""
    reads_required_resistance: bool = False
    """Whether it runs after the pile's other checks, to be given `context.required_resistance`."""
    shares_cap_loads: bool = False
    """Whether it takes a group's loads at the cap, and gives `Outcome.pile_axial`. Any other analysis with a `group`
    is handed the force in the worst pile as its load."""
    axial_curves: Callable[[Any, Context], AxialCurves] | None = None
    """Returns its pile's curves, from a context with no load. The cap of its group has them in `group.curves`."""
    share_below_cage: Callable[[Any, Context], float] | None = None
    """Returns `Context.share_below_cage` for its pile's other analyses, from a context with no load."""

    @property
    def resisted(self) -> frozenset[Component]:
        """The components of the head loads whose resistance it checks."""
        return frozenset(self.loads).difference(self.unresisted)

    def __attrs_post_init__(self) -> None:
        for name in ("limits", "loads", "unresisted", "limit_states"):
            if isinstance(getattr(self, name), str):
                raise TypeError(f"the {name} of '{self.name}' must be a list, not one text")
        if not set(self.unresisted) <= set(self.loads) <= set(COMPONENTS):
            raise ValueError(f"the loads of '{self.name}' must be among {', '.join(COMPONENTS)}")
        if not {self.ground, self.pile} <= set(get_args(Need)):
            raise ValueError(f"the ground and the pile of '{self.name}' must be required, optional or none")
