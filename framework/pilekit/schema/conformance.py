"""Tells sound data from faulty without jsonschema, which is slow to import and to run, and needed only for faults."""

from typing import Any

from pilekit.model.per_case import TextPerCase
from pilekit.schema.shapes import Schema

_TYPES = {dict: "object", list: "array", str: "string", bool: "boolean", int: "number", float: "number"}
_TYPES[TextPerCase] = "string"
_NO_RULE = frozenset({"description", "default", "then", "else"})
_ONLY_FOR = {  # the keywords that bear on one type of data alone
    **dict.fromkeys(("required", "properties", "additionalProperties"), "object"),
    **dict.fromkeys(("items", "minItems", "maxItems"), "array"),
    **dict.fromkeys(("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"), "number"),
}


class _UndecidedError(Exception):
    """The schema or the data is of a kind that is left to jsonschema."""


def conforms(data: Any, schema: Schema) -> bool:
    """True only if jsonschema would find no fault."""
    try:
        return _valid(data, schema)
    except _UndecidedError:
        return False


def _valid(data: Any, schema: Schema | bool) -> bool:
    if isinstance(schema, bool) or not schema:
        return schema is not False
    kind = "null" if data is None else _TYPES.get(type(data))
    if kind is None:
        raise _UndecidedError
    for keyword, rule in schema.items():
        if keyword in _NO_RULE:
            continue
        if keyword in _ONLY_FOR and kind != _ONLY_FOR[keyword]:
            continue
        if not _obeys(data, kind, keyword, rule, schema):
            return False
    return True


def _obeys(data: Any, kind: str, keyword: str, rule: Any, schema: Schema) -> bool:
    if keyword in _ONLY_FOR:
        return _container_obeys(data, keyword, rule, schema)
    match keyword:
        case "type" if "integer" not in rule:
            return kind == rule if isinstance(rule, str) else kind in rule
        case "enum" if kind not in ("number", "boolean"):  # to Python, True is 1
            return data in rule
        case "const" if isinstance(rule, str):
            return bool(data == rule)
        case "anyOf":
            return any(_valid(data, each) for each in rule)
        case "allOf":
            return all(_valid(data, each) for each in rule)
        case "if":
            branch = "then" if _valid(data, rule) else "else"
            return _valid(data, schema.get(branch, True))
    raise _UndecidedError


def _container_obeys(data: Any, keyword: str, rule: Any, schema: Schema) -> bool:
    match keyword:
        case "required":
            return all(key in data for key in rule)
        case "properties":
            return all(_valid(data[key], rule[key]) for key in data if key in rule)
        case "additionalProperties":
            known = schema.get("properties", ())
            return all(_valid(data[key], rule) for key in data if key not in known)
        case "items":
            return all(_valid(each, rule) for each in data)
        case "minItems":
            return bool(len(data) >= rule)
        case "maxItems":
            return bool(len(data) <= rule)
    raise _UndecidedError  # a bound on a number, which is rare since a tidied number is text
