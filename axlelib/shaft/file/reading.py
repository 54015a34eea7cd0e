"""Shaft files: one shaft's keys and the tables of its parts, with the user's changes."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from axlelib.errors import InputError, unknown
from axlelib.inputs.engineering_tables import standard_keys
from axlelib.inputs.parameters import PARAMETERS, PASSENGER
from axlelib.inputs.toml_files import SHAFT, LazyAudit, kind_of, read_headings, read_toml
from axlelib.inputs.values import gravity_among, plain, possible_numbers, read_value, with_material
from axlelib.records import AsRun
from axlelib.shaft.file.parts import (
    HEADINGS,
    KEYS_OF_A_NOTCH,
    BorrowedLoad,
    read_parts,
    read_shaft_value,
    unknown_key,
)
from axlelib.shaft.mechanics.parts import KINDS_OF_PART, Part
from axlelib.shaft.quantities import PAIRS, PART_KEYS, SHAFT_KEYS, SHAFT_PRINTABLE
from axlelib.shaft.refusals import check_the_method, require_something_to_check
from axlelib.shaft.shaft import Shaft


@dataclass(frozen=True)
class ShaftFile:
    """What a shaft file says. Each value is checked, but not yet whether they make a shaft."""

    path: Path = Path()
    name: str = ""
    author: str = ""
    course: str = ""
    values: Mapping[str, Any] = field(default_factory=dict)  # those that were given, as read
    was: Mapping[str, Any] = field(default_factory=dict)  # the file's own, of each that is changed
    parts: tuple[Part, ...] = ()
    borrowed_loads: tuple[BorrowedLoad, ...] = ()
    with_units: Mapping[str, str] = field(default_factory=dict)  # as typed, if in another unit
    as_run: AsRun = field(default_factory=AsRun, compare=False, repr=False)
    audit: LazyAudit | None = field(default=None, compare=False, repr=False)  # of [printed]

    @property
    def changed(self) -> dict[str, Any]:
        """The values that are not the file's own."""
        return {name: self.values.get(name) for name in self.was}

    def with_parts(self, parts: Iterable[Part]) -> "GivenShaft":
        """Return the shaft that has this file's values and these parts, or say why there is none.

        Args:
            parts: Every part on the shaft. Those of the file are in its `parts`. A value may be
                typed with its unit, as in a file.
        """
        inputs = {name: value for name, value in self.values.items() if name in SHAFT_KEYS}
        inputs.pop("material", None)
        try:
            shaft = GivenShaft(**inputs, parts=[*parts], keys=standard_keys(), file=self)
            check_the_method(shaft, self.values)  # A file may also give a key its default value.
            require_something_to_check(shaft)
        except ValueError as error:
            raise InputError(f"{self.path}: {error}") from None
        return shaft


@dataclass(frozen=True, kw_only=True)
class GivenShaft(Shaft):
    """A shaft that knows the file which it came from."""

    file: ShaftFile = field(repr=False, compare=False)


def read_shaft_file(path: Path, changes: Mapping[str, object] | None = None) -> ShaftFile:
    """The file at `path`, with `changes`, as typed, in place of its own values."""
    content, changes = read_toml(path), dict(changes or {})
    if kind_of(path, content) != SHAFT:
        raise InputError(f'{path} is not a shaft file: begin it with the line kind = "shaft".')
    headings = read_headings(path, content)
    typed = shaft_keys_in(content)
    passenger = changes.pop(PASSENGER, None)
    try:
        own = read_shaft_values(typed, gravity_among(typed))
        gravity_m_s2 = gravity_among({**typed, **changes})
        # The strengths of the file's material go with it, if it is changed to none.
        kept = typed if "material" in changes else with_material(typed)
        values = read_shaft_values(kept | with_material(changes), gravity_m_s2)
        parts, borrowed = read_parts(content, gravity_m_s2, path.parent, passenger)
        if passenger is not None:
            if not borrowed:
                raise InputError(f"it does not use {PASSENGER}, since no wheel has load_from.")
            values[PASSENGER] = read_value(PARAMETERS[PASSENGER], passenger, gravity_m_s2)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    defaults = {name: key.default for name, key in SHAFT_KEYS.items()}
    before, after = defaults | own, defaults | values
    was = {name: before.get(name) for name in after if before.get(name) != after[name]}
    with_units = {
        name: str(text)
        for name, text in typed.items()
        if name not in was
        and isinstance(values.get(name), float)
        and not possible_numbers(text, SHAFT_KEYS[name].unit)
    }
    return ShaftFile(path, *headings, values, was, parts, borrowed, with_units)


def shaft_keys_in(content: Mapping[str, Any]) -> dict[str, Any]:
    others = *HEADINGS, *KINDS_OF_PART, *KEYS_OF_A_NOTCH, "printed"
    return {key: value for key, value in content.items() if key not in others}


def read_shaft_values(typed: Mapping[str, object], gravity_m_s2: float) -> dict[str, Any]:
    """Each value that is given and is not `none`, in the order of the table of keys."""
    for name in (name for name in typed if name not in SHAFT_KEYS):
        if isinstance(typed[name], dict | list) and "{" in str(typed[name]):
            raise unknown("table", name, KINDS_OF_PART)
        if name == "allowable_stress_mpa":
            raise InputError(
                f"{name} is only for an audit: give half of it as allowable_shear_mpa."
            )
        if name in SHAFT_PRINTABLE:
            raise InputError(f"{name} is a result: put it under a line that says [printed].")
        if name in PART_KEYS:
            raise InputError(f"{name} is a key of a part: put it under a line such as [[force]].")
        listing = "the manual's page on shafts lists the keys"
        raise unknown_key("parameter", name, SHAFT_KEYS, listing)
    typed = with_material(typed)
    return {
        name: _pair(name, typed[name], gravity_m_s2)
        if name in PAIRS
        else read_shaft_value(key, typed[name], gravity_m_s2)
        for name, key in SHAFT_KEYS.items()
        if name in typed and plain(str(typed[name])) != "none"
    }


def _pair(name: str, typed: object, gravity_m_s2: float) -> tuple[object, ...]:
    """Two positions, from a list or from text such as `[20, 190]` or `20,5; 190`."""
    both = typed if isinstance(typed, list | tuple) else _split(str(typed))
    if len(both) != 2 or any(plain(str(x)) == "none" for x in both):
        raise InputError(
            f"{name} is {typed}: give two positions, as in [20, 190]. Part them with a semicolon"
            " if one has a decimal comma, as in [20,5; 190]."
        )
    left, right = (read_shaft_value(SHAFT_KEYS[name], x, gravity_m_s2) for x in both)
    if left and possible_numbers(both[0], "") and not possible_numbers(both[1], "mm"):
        raise InputError(
            f"{name} is {typed}, in which only the second has a unit: give each its own, as in"
            " [2 cm, 19 cm]."
        )
    return left, right


def _split(text: str) -> list[str]:
    """The items of a list. A comma is a decimal one only within quotes or beside a semicolon."""
    text = re.sub(r"[\[\]()]", " ", text).strip().rstrip(",;")
    if ";" in text:
        return [item.strip("\"' ") for item in text.split(";")]
    items = re.findall(r""""[^"]*"|'[^']*'|[^,\s]+(?:\s+[^\W\d_]+\b)?|(?<=,)\s*(?=,)""", text)
    return [item.strip("\"' ") for item in items]
