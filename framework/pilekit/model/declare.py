"""One declaration for each input and output: validation, schemas and reference pages all read it."""

from typing import Any, Literal

import attrs

from pilekit.model.records import frozen

Strength = Literal["friction_angle", "cohesion", "undrained_strength", "compressive_strength"]


@frozen(kw_only=True)
class Spec:
    """What `field` records."""

    meaning: str = ""
    unit: str | None = None
    show: str | None = None
    symbol: str | None = None
    label: str | None = None
    shown_with: str | None = None
    inert: float | None = None
    minimum: float | None = None
    maximum: float | None = None
    above: float | None = None
    below: float | None = None
    usual: tuple[float, float] | None = None
    strength: Strength | None = None
    chainable: bool = True
    depth: bool | None = None
    scour: bool = False
    rake: bool = False
    same_member: bool = False
    test_result: bool = False
    level: bool = False  # may be written with its datum, as in 24.5 mOD
    key: str | None = None  # the key in a file, where it cannot be the attribute's name
    required: bool = False  # a file must give it, though Python has a default
    none_word: str | None = None  # the word that stands for None in a file
    rest: bool = False  # collects the keys that no other field takes
    hidden: bool = False  # not in files at all

    def admits(self, value: float) -> bool:
        """Whether the value lies in the permitted range."""
        return not (
            (self.minimum is not None and value < self.minimum)
            or (self.maximum is not None and value > self.maximum)
            or (self.above is not None and value <= self.above)
            or (self.below is not None and value >= self.below)
        )

    def bounds(self) -> list[tuple[str, float]]:
        """The permitted range, as words and numbers."""
        named = {"at least": self.minimum, "above": self.above, "at most": self.maximum, "below": self.below}
        return [(words, bound) for words, bound in named.items() if bound is not None]


def field(
    meaning: str,
    unit: str | None = None,
    *,
    default: Any = attrs.NOTHING,
    show: str | None = None,
    symbol: str | None = None,
    label: str | None = None,
    shown_with: str | None = None,
    inert: float | None = None,
    minimum: float | None = None,
    maximum: float | None = None,
    above: float | None = None,
    below: float | None = None,
    usual: tuple[float, float] | None = None,
    strength: Strength | None = None,
    chainable: bool = True,
    depth: bool | None = None,
    scour: bool = False,
    same_member: bool = False,
    test_result: bool = False,
    rake: bool = False,
) -> Any:
    """Declare an attribute of an attrs class as an input or an output.

    A number needs its `unit`, built from m, kN, kPa, t, s and deg ("1" for a ratio); `show` is a handier one
    for display, such as mm. Outside `minimum`, `maximum`, `above` and `below` a value is refused; outside
    `usual` it is warned of. A `strength` is divided by the design code's material factor of that name.
    An output that is not `chainable` is for comparison: nothing may refer to it.
    A `depth` is measured from the ground surface, and is converted where an analysis sees the ground from lower
    down. `scour` marks the one depth to which the analysis itself removes the ground round the pile.
    An input marked `same_member` may be chained only from an analysis of the same pile, in the same ground and with
    no less scour. An output marked `test_result` may be chained as a test's result, though its analysis checks less.
    The input marked `rake` is the pile's, and its other analyses are given it as `required_resistance.stated_rake`.
    A report calls it by its `label`, or else by the words of its name. It is left out there if the attribute
    named by `shown_with` is None or zero, or if it has its `inert` value, at which it changes nothing.
    """
    spec = Spec(
        meaning=meaning,
        unit=unit,
        show=show,
        symbol=symbol,
        label=label,
        shown_with=shown_with,
        inert=inert,
        minimum=minimum,
        maximum=maximum,
        above=above,
        below=below,
        usual=usual,
        strength=strength,
        chainable=chainable,
        depth=True if scour else depth,
        scour=scour,
        rake=rake,
        same_member=same_member,
        test_result=test_result,
    )
    return declared(spec, default)


def declared(spec: Spec, default: Any = attrs.NOTHING) -> Any:
    """A field with the options that only the core's own records need."""
    return attrs.field(default=default, metadata={Spec: spec})


_UNDECLARED = Spec()


def spec_of(attribute: "attrs.Attribute[Any]") -> Spec:
    """The declaration of an attrs attribute."""
    spec: Spec = attribute.metadata.get(Spec, _UNDECLARED)
    return spec
