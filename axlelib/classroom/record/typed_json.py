"""Dataclasses from JSON, with every value held to its annotation."""

import json
from dataclasses import is_dataclass
from functools import cache
from math import isfinite
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

_WORDS = {
    str: "text",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    NoneType: "null",
    list: "a list",
    dict: "an object",
}
_LONGEST_SHOWN = 40  # characters of a value in a message
_LARGEST = 1e308  # JSON has whole numbers that no float can hold


class DamageError(Exception):
    """What is wrong, and the place of it, such as `students[2].name`."""

    def __init__(self, place: str, fault: str) -> None:
        super().__init__(fault)
        self.place, self.fault = place, fault

    def __str__(self) -> str:
        return f"{self.place.removeprefix('.') or 'it'} {self.fault}"


def built(annotation: Any, value: Any) -> Any:
    """`value` as the type that `annotation` names. Every field of a dataclass must be there."""
    if annotation is Any:
        return value
    choices = _choices(annotation)
    kind = next((kind for kind in choices if _is_a(kind, value)), None)
    if kind is None:
        wanted = " or ".join(_WORDS[kind] for kind in choices)
        raise DamageError("", f"is {json.dumps(value)[:_LONGEST_SHOWN]}, but should be {wanted}")
    annotation = choices[kind]
    if kind is list:
        (item_type,) = get_args(annotation)
        return [_built_at(place, item_type, item) for place, item in enumerate(value)]
    if kind is not dict:
        return value
    if get_origin(annotation) is dict:
        return {key: _built_at(key, get_args(annotation)[1], one) for key, one in value.items()}
    fields = _fields(annotation)
    for name in sorted(fields.keys() ^ value.keys()):
        raise DamageError(f".{name}", "is missing" if name in fields else "does not belong there")
    return annotation(**{name: _built_at(name, fields[name], value[name]) for name in fields})


def _built_at(step: int | str, annotation: Any, value: Any) -> Any:
    try:
        return built(annotation, value)
    except DamageError as error:
        error.place = (f"[{step}]" if isinstance(step, int) else f".{step}") + error.place
        raise


def _is_a(kind: type, value: Any) -> bool:
    if kind is float:
        return type(value) in (int, float) and abs(value) < _LARGEST and isfinite(value)
    return type(value) is kind


@cache
def _choices(annotation: Any) -> dict[Any, Any]:
    """Each type that the annotation allows, by the kind of JSON value that holds it."""
    options = get_args(annotation) if isinstance(annotation, UnionType) else [annotation]
    return {dict if is_dataclass(one) else get_origin(one) or one: one for one in options}


_fields = cache(get_type_hints)
