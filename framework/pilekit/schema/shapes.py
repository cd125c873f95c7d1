"""The shape of a declared value: it gives its JSON Schema, and builds the value from plain data."""

import functools
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path
from typing import Any, ClassVar, TypeVar

import attrs

from pilekit.extension.registry import Registry
from pilekit.model.cache import Cache
from pilekit.model.declare import Spec
from pilekit.model.display import System, show_quantity
from pilekit.model.faults import Fault, InputError, KeyPath
from pilekit.model.levels import without_datum
from pilekit.model.per_case import TextPerCase, as_float, gathered
from pilekit.model.records import frozen
from pilekit.model.units import parse_quantity, same_dimension

T = TypeVar("T")
Schema = dict[str, Any]
BROKEN: Any = object()  # what is built from faulty data
MOST_FAULTS = 200  # that are reported; past them, reading stops


@attrs.define
class Reading:
    """What is gathered while one document is built."""

    folder: Path
    system: System = "si"
    bare: bool = True  # whether a number may come without its unit
    faults: list[Fault] = attrs.Factory(list)
    warnings: list[Fault] = attrs.Factory(list)
    rejected: set[KeyPath] = attrs.Factory(set)  # by the schema
    entries: dict[KeyPath, Any] = attrs.Factory(dict)  # each sound entry of a section, though others may be faulty
    contents: dict[KeyPath, bytes] = attrs.Factory(dict)  # the content key of each entry
    links: list[Any] = attrs.Factory(list)
    files: list[Path] = attrs.Factory(list)
    registry: Registry | None = None  # whose readers read site data; by default, the installed ones
    cache: Cache | None = None  # shared only by readings with the same folder, units and registry

    def refuse(self, path: KeyPath, *faults: Fault) -> Any:
        """Note faults of the value at a path."""
        self.faults += [fault.under(*path) for fault in faults]
        return BROKEN

    def once(self, name: Hashable, content: Hashable, build: Callable[[], T]) -> T:
        """Return what `build` gives, or gave for the same content, and gather its warnings, links and files.

        Nothing is kept or reused once there is a fault, so a refusal never depends on what was read before.
        """
        if self.cache is None or self.faults:
            return build()
        value: T
        kept = self.cache.get(name, content)
        if kept is not None:
            value, warnings, links, files = kept
            self.warnings += warnings
            self.links += links
            self.files += files
            return value
        first_warning, first_link, first_file = len(self.warnings), len(self.links), len(self.files)
        value = build()
        if not self.faults:
            kept = value, self.warnings[first_warning:], self.links[first_link:], self.files[first_file:]
            self.cache.put(name, content, kept)
        return value


def keyword(word: Any, known: Iterable[str]) -> Any:
    """The declared spelling of a word typed in any letter case."""
    if isinstance(word, str):
        folded = word.strip().casefold()
        for each in known:
            if each.casefold() == folded:
                return each
    return word


@frozen
class Shape:
    """Any data at all; the base of the other shapes."""

    form: ClassVar[str] = "scalar"  # or "array" or "object"
    spec: Spec

    def schema(self) -> Schema:
        """Its JSON Schema."""
        return {}

    @functools.cached_property
    def kept_schema(self) -> Schema:
        """The same, made once and shared, so not to be changed."""
        return self.schema()

    def describe(self) -> str:
        """What it takes, in a few words."""
        return "anything"

    def tidy(self, data: Any) -> Any:
        """The data in the spelling that the schema expects."""
        return data

    def build(self, data: Any, path: KeyPath, reading: Reading) -> Any:
        """The value of tidied data, or BROKEN."""
        if path in reading.rejected or len(reading.faults) > MOST_FAULTS:
            return BROKEN
        return self._build(data, path, reading)

    def _build(self, data: Any, path: KeyPath, reading: Reading) -> Any:
        return data

    def takes(self, output: "Shape") -> bool:
        """Whether an output of that shape can stand here."""
        return type(output) is type(self)

    def adopt(self, value: Any) -> Any:
        """An output's value as this shape holds it. Raises InputError if it is out of range."""
        return value


@frozen
class Number(Shape):
    """A quantity, with or without its unit."""

    whole: bool = False

    @property
    def unit(self) -> str:
        return self.spec.unit or "1"

    def _show(self, value: float, system: System = "si") -> str:
        return show_quantity(value, self.unit, self.spec.show, system, digits=6)

    def _range(self, system: System = "si") -> str:
        return " and ".join(f"{words} {self._show(bound, system)}" for words, bound in self.spec.bounds())

    def schema(self) -> Schema:
        names = {"at least": "minimum", "above": "exclusiveMinimum", "at most": "maximum", "below": "exclusiveMaximum"}
        bounds = {names[words]: bound for words, bound in self.spec.bounds()}
        return {"type": ["number", "string"], **bounds}

    def describe(self) -> str:
        kind = self.unit
        if self.whole:
            kind = "whole number"
        elif self.unit == "1":
            kind = "number"
        return ", ".join(filter(None, [kind, self._range(), self.spec.none_word and f"or {self.spec.none_word}"]))

    def tidy(self, data: Any) -> Any:
        # As text, a number's range is left to `build`, which knows the units.
        return repr(data) if isinstance(data, int | float) and not isinstance(data, bool) else data

    def _build(self, data: Any, path: KeyPath, reading: Reading) -> Any:
        try:
            if isinstance(data, TextPerCase):
                value = gathered([self._parsed(text, reading) for text in data.texts])
            else:
                value = self._parsed(data, reading)
            if value is None:
                return None
            value = self._checked(value, reading.system)
        except InputError as error:
            return reading.refuse(path, *error.faults)
        if self.spec.usual and not self.spec.usual[0] <= value <= self.spec.usual[1]:
            shown, low, high = (self._show(each, reading.system) for each in (value, *self.spec.usual))
            reading.warnings.append(Fault(f"{shown} is outside the usual {low} to {high}", at=path))
        return value

    def _parsed(self, text: str, reading: Reading) -> float | None:
        if self.spec.none_word and text.strip().casefold() == self.spec.none_word:
            return None
        if self.spec.level:
            text = without_datum(text)
        return parse_quantity(text, self.unit, bare=reading.bare)

    def _checked(self, value: float, system: System = "si") -> float:
        if not self.spec.admits(value):
            raise InputError(
                Fault(f"{self._show(value, system)} is out of range", f"It must be {self._range(system)}.")
            )
        if self.whole and value != int(value):
            raise InputError(Fault(f"{value:g} is not a whole number", "Round it."))
        return int(value) if self.whole else value

    def takes(self, output: Shape) -> bool:
        return isinstance(output, Number) and same_dimension(self.unit, output.unit)

    def adopt(self, value: Any) -> Any:
        number = self._checked(as_float(value))
        if isinstance(value, float) and hasattr(value, "__dict__"):  # it carries more than its size, as a PlugForce
            return value
        return number


@frozen
class Text(Shape):
    """A name or free text."""

    def schema(self) -> Schema:
        return {"type": ["string", "number"]}

    def describe(self) -> str:
        return "text"

    def _build(self, data: Any, path: KeyPath, reading: Reading) -> Any:
        return str(data).strip()

    def takes(self, output: Shape) -> bool:
        return isinstance(output, Text | Choice)


@frozen
class File(Text):
    """The path of a file, relative to the one that names it."""

    def describe(self) -> str:
        return "file name"

    def _build(self, data: Any, path: KeyPath, reading: Reading) -> Any:
        file = reading.folder / str(data).strip().replace("\\", "/")
        try:
            found = file.is_file()
        except OSError:
            found = False
        if not found:
            return reading.refuse(path, Fault(f"there is no file '{data}'", "Give its path from this file's folder."))
        reading.files.append(file)
        return file

    def takes(self, output: Shape) -> bool:
        return False  # a file must be known before the run, to be hashed and kept safe from overwriting


@frozen
class Flag(Shape):
    """True or false."""

    def schema(self) -> Schema:
        return {"type": "boolean"}

    def describe(self) -> str:
        return "true or false"

    def tidy(self, data: Any) -> Any:
        words = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
        return words.get(data.casefold(), data) if isinstance(data, str) else data


@frozen
class Choice(Shape):
    """One of a few keywords."""

    words: tuple[str, ...]

    def schema(self) -> Schema:
        return {"enum": list(self.words)}

    def describe(self) -> str:
        return " | ".join(self.words)

    def tidy(self, data: Any) -> Any:
        return keyword(data, self.words)

    def takes(self, output: Shape) -> bool:
        return isinstance(output, Choice) and set(output.words) <= set(self.words)
