"""What a student added to a notebook or changed in it, as facts to print. None is interpreted."""

import ast
import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from axlelib.calculation.scope import Scope
from axlelib.calculation.shipped_functions import SHORTHANDS, inputs_read, shipped_digests
from axlelib.inputs.live_parameters import CheckedCase
from axlelib.inputs.parameters import SULARSO
from axlelib.mechanics.sularso import TorsionShaft
from axlelib.records import as_recorded, digest_of_function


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
    shipped = shipped_digests(case.for_the_road)
    sources = {name: text for name, text in scope.sources.items() if _digest(text) not in shipped}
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
    unread = inputs_read(case.for_the_road) - read
    if not case.values.get("inner_diameter_mm"):  # The table of inputs leaves out a bore of 0.
        unread.discard("inner_diameter_mm")
    if shaft and case.has_torsion:
        for name in (parameter.name for parameter in SULARSO):
            if (value := getattr(shaft, name)) != getattr(case.torsion, name):
                values.append(AddedValue(name, value, ["torsion_shaft"]))
                unread.add(name)
    return Changes(values, sources, [name for name in case.values if name in unread])


def _holds_its_inputs(name: str, outside: Mapping[str, object], inputs: Mapping[str, Any]) -> bool:
    own = outside.get(name)
    parts = own if isinstance(own, list | tuple) else [own]
    held = [inputs.get(one) for one in SHORTHANDS[name]]
    return name in outside and as_recorded(parts) == as_recorded(held)


def _with_their_inputs(names: set[str], shorthands: Iterable[str]) -> set[str]:
    return names.union(*(SHORTHANDS[name] for name in shorthands if name in names))


def _digest(source: str) -> str:
    """The digest of a function's code, or "" for anything else."""
    with suppress(SyntaxError, IndexError):
        if isinstance(definition := ast.parse(source).body[0], ast.FunctionDef):
            return digest_of_function(definition)
    return ""


def _names_in(source: str) -> Iterator[str]:
    """Each name in the code, and each after a dot, but for the arguments that a report varies."""
    with suppress(SyntaxError):
        for node in ast.walk(ast.parse(source)):
            name = getattr(node, "attr", None) or getattr(node, "id", None)
            if name and name not in ("passenger_mass_kg", "diameter_mm"):
                yield name
