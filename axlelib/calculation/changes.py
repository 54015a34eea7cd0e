"""What a student added to a notebook or changed in it, as facts to print. None is interpreted."""

import ast
import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, NamedTuple

from axlelib.calculation.scope import Scope
from axlelib.calculation.shipped_functions import SHORTHANDS, shipped_source
from axlelib.inputs.live_parameters import CheckedCase
from axlelib.mechanics.sularso import TorsionShaft
from axlelib.records import as_recorded


class AddedValue(NamedTuple):
    name: str
    value: object
    readers: list[str]  # the functions that read it


@dataclass(frozen=True)
class Changes:
    values: list[AddedValue] = field(default_factory=list)
    sources: dict[str, str] = field(default_factory=dict)  # of each changed or added function
    unread_inputs: list[str] = field(default_factory=list)  # which the shipped functions do read

    def __bool__(self) -> bool:
        return bool(self.values or self.sources or self.unread_inputs)


def changes_in(case: CheckedCase, scope: Scope, shaft: TorsionShaft | None) -> Changes:
    """How the functions in `scope`, and the values that they read, differ from the shipped ones."""
    shipped, shipped_names = _shipped(case.for_the_road)
    sources = {name: text for name, text in scope.sources.items() if _outline(text) not in shipped}
    names = {name: {*_names_in(text)} for name, text in scope.sources.items()}

    outside = {name: scope.value_of(name) for name in scope.read_outside}
    unchanged = [name for name in SHORTHANDS if _holds_its_inputs(name, outside, case.values)]
    values = [
        AddedValue(name, value, [function for function in names if name in names[function]])
        for name, value in (case.added | outside).items()
        if name not in (*case.values, *unchanged, *scope.sources)
        and value is not getattr(math, name, ...)
    ]
    read = _with_their_inputs(set().union(*names.values()), unchanged)
    unread = _with_their_inputs(shipped_names, SHORTHANDS) - read
    if not case.values.get("inner_diameter_mm"):  # The table of inputs leaves out a bore of 0.
        unread.discard("inner_diameter_mm")
    if shaft and case.has_torsion:
        for one in fields(shaft):
            if (value := getattr(shaft, one.name)) != getattr(case.torsion, one.name):
                values.append(AddedValue(one.name, value, ["torsion_shaft"]))
                unread |= {one.name} - read
    return Changes(values, sources, [name for name in case.values if name in unread])


def _holds_its_inputs(name: str, outside: Mapping[str, object], inputs: Mapping[str, Any]) -> bool:
    own = outside.get(name)
    parts = own if isinstance(own, list | tuple) else [own]
    return as_recorded(parts) == as_recorded([inputs.get(one) for one in SHORTHANDS[name]])


def _with_their_inputs(names: set[str], shorthands: Iterable[str]) -> set[str]:
    return names.union(*(SHORTHANDS[name] for name in shorthands if name in names))


@cache
def _shipped(for_the_road: bool) -> tuple[set[str], set[str]]:
    """The outline of each shipped function, and all the names that they read."""
    source = shipped_source(for_the_road)
    return {ast.dump(function) for function in ast.parse(source).body}, {*_names_in(source)}


def _outline(source: str) -> str:
    """A function's code without its comments and spacing."""
    with suppress(SyntaxError, IndexError):
        return ast.dump(ast.parse(source).body[0])
    return source


def _names_in(source: str) -> Iterator[str]:
    """Each name in the code, and each after a dot, but for the arguments that a report varies."""
    with suppress(SyntaxError):
        for node in ast.walk(ast.parse(source)):
            name = getattr(node, "attr", None) or getattr(node, "id", None)
            if name and name not in ("passenger_mass_kg", "diameter_mm"):
                yield name
