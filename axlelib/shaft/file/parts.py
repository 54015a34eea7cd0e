"""The tables of a shaft file, and the parts that a notebook's cell makes, checked alike."""

import re
from collections.abc import Mapping
from dataclasses import MISSING, asdict, fields, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from axlelib.errors import InputError, unknown
from axlelib.inputs.case import make_cases
from axlelib.inputs.parameters import PARAMETERS, PASSENGER, Parameter
from axlelib.inputs.values import plain, possible_numbers, read_value
from axlelib.inputs.vehicles import find_vehicle
from axlelib.shaft.file.values import read_shaft_value
from axlelib.shaft.mechanics.parts import KINDS_OF_PART, Force, Notch, Part, Step, Wheel
from axlelib.shaft.quantities import PART_KEYS, SHAFT_KEYS, STEP_DIAMETER
from axlelib.shaft.refusals import check_the_count

_VEHICLE_AND_WHEEL = re.compile(r"(?is)(.+?)[\s,;:/]+(front|rear|depan|belakang)")

AsTyped = dict[tuple[str, Part | None], str]


class BorrowedLoad(NamedTuple):
    """The load that a wheel takes from a vehicle."""

    part: Wheel
    vehicle_name: str
    wheel: str
    passenger_mass_kg: float
    file: Path | None


def read_part(table: str, typed: Mapping[str, object], gravity_m_s2: float) -> Part:
    """The part that a table describes. An error says what is wrong, but not in which table."""
    kind = KINDS_OF_PART[table]
    own = {field.name: field for field in fields(kind)}
    for name in (name for name in typed if name not in own):
        raise _not_a_key_of(table, name, [*own])
    given = {name: value for name, value in typed.items() if plain(str(value)) != "none"}
    if missing := [name for name in own if own[name].default is MISSING and name not in given]:
        raise InputError(f"missing {', '.join(missing)}: add a line for each.")
    keys = PART_KEYS | ({"diameter_mm": STEP_DIAMETER} if kind is Step else {})
    values: dict[str, Any] = {
        name: read_shaft_value(keys[name], value, gravity_m_s2) for name, value in given.items()
    }
    if kind is Force and given.keys() == {"at_mm"}:
        raise InputError("it has no size: add down_n or forward_n.")
    part: Part = kind(**values)
    return part


def _not_a_key_of(table: str, name: str, own: list[str]) -> InputError:
    keys = f"its keys are {', '.join(own)}"
    if table == Notch.table and name.lower() in ("kt", "kts", "alpha", "beta"):
        # Books call a stress concentration Kt, but the shaft's kt is the factor for shock.
        return InputError(f"a notch has no {name}: give its factors as k_bending and k_torsion.")
    if table == Step.table and name in ("inner_diameter_mm", "bore_ratio"):
        return InputError(
            f"a step has no {name}, since a bore runs the whole length. Work a length that has"
            " another bore as a shaft of its own, from its peak_moment_nmm and torque_nmm."
        )
    if name in SHAFT_KEYS or name in HEADINGS:
        otherwise = f" A {table} has none: {keys}." if name in PART_KEYS else ""
        return InputError(
            f"{name} is a key of the shaft: move its line above the first table.{otherwise}"
        )
    if name in PART_KEYS or name == "load_from":
        return InputError(f"a {table} has no {name}: {keys}.")
    return unknown_key("key", name, {key: PART_KEYS[key] for key in own})


def checked_part(part: object, gravity_m_s2: float) -> Part:
    """A part from a cell, with its values read as they would be from a file."""
    if not isinstance(part, Part):
        kinds = ", ".join(kind.__name__ for kind in KINDS_OF_PART.values())
        raise InputError(f"the list of parts holds {part!r}: each must be one of {kinds}.")
    try:
        return read_part(part.table, asdict(part), gravity_m_s2)
    except InputError as error:
        raise InputError(f"a {type(part).__name__} in the list of parts: {error}") from None


def wheel_under_a_vehicle(
    typed: Mapping[str, object], gravity_m_s2: float, folder: Path, passenger: object
) -> BorrowedLoad:
    """The wheel of a table that has `load_from`. A `passenger` replaces the vehicle's own."""
    if "load_n" in typed:
        raise InputError("load_n and load_from both give the load: keep one of them.")
    rest = dict(typed)
    name, wheel = _vehicle_and_wheel(rest.pop("load_from"))
    if wheel and "wheel" in rest:
        raise InputError("load_from already names the wheel: delete the line for wheel.")
    wheel = rest.pop("wheel", wheel)
    vehicle = find_vehicle(name, folder=folder)
    (case,) = make_cases([vehicle], {} if passenger is None else {PASSENGER: passenger})
    side = str(read_value(PARAMETERS["wheel"], wheel or case.model.wheel))
    part = read_part("wheel", rest | {"load_n": case.model.wheel_loads_n[side]}, gravity_m_s2)
    assert isinstance(part, Wheel)
    if part.fraction and side == "front" and not wheel:
        raise InputError(
            f"load_from names no wheel, and {name} works its front one: say which, as in"
            f' load_from = "{name} rear".'
        )
    return BorrowedLoad(part, vehicle.name, side, case.model.passenger_mass_kg, vehicle.file)


def _vehicle_and_wheel(typed: object) -> tuple[str, object]:
    match typed:
        case str() if found := _VEHICLE_AND_WHEEL.fullmatch(typed.strip()):
            return found[1], found[2]
        case str():
            return typed.strip(), None
        case [str(name), str(side)] | {"vehicle": str(name), "wheel": str(side)}:
            return name, side
    raise InputError(f'load_from is {typed!r}: name a vehicle and a wheel, as "vario_110 rear".')


HEADINGS = "kind", "format", "name", "author", "course"


def unknown_key(
    kind: str, name: str, keys: Mapping[str, Parameter], otherwise: str = ""
) -> InputError:
    """The error for a name that is not among these keys.

    Whoever wrote `torque_nm = 120` must not be led to change the name and keep the number.
    """
    stem = name.lower().rpartition("_")[0] or name.lower()
    has_a_keys_stem = any(
        key.startswith(name.lower()) or key.rpartition("_")[0] == stem for key in keys
    )
    # A far-fetched guess, such as a shear stress for a tensile one, could be followed.
    if not (has_a_keys_stem or get_close_matches(name.lower(), keys, cutoff=0.8)):
        return InputError(f"unknown {kind} {name!r}: {otherwise or 'choose ' + ', '.join(keys)}.")
    error = unknown(kind, name, keys, otherwise)
    for key in keys.values():
        is_meant = str(error).endswith(f"did you mean {key.name}?")
        if is_meant and key.unit and not name.lower().endswith(key.name[key.name.rfind("_") :]):
            return InputError(
                f"{error} It is in {key.unit}: write any other unit after the number."
            )
    return error


# A vehicle file's keys for Sularso's two notches, with the notch and the key that each stands for.
KEYS_OF_A_NOTCH = {
    "keyway_fillet_mm": ("keyseat", "fillet_mm"),
    "alpha_reading": ("keyseat", "k_torsion"),
    "bearing_seat_mm": ("shoulder", "bearing_seat_mm"),
    "beta_reading": ("shoulder", "k_torsion"),
}


def read_parts(
    content: Mapping[str, Any], gravity_m_s2: float, folder: Path, passenger: object
) -> tuple[tuple[Part, ...], tuple[BorrowedLoad, ...], AsTyped]:
    """The parts, the loads that any wheels take from vehicles, and the values as typed."""
    # A lone part may have been written [gear] instead of [[gear]].
    tables = {
        table: typed if isinstance(typed, list) else [typed]
        for table, typed in content.items()
        if table in KINDS_OF_PART
    }
    notches: dict[str, dict[str, object]] = {}
    for name, (kind, key) in KEYS_OF_A_NOTCH.items():
        if name in content:
            value = read_value(replace(PART_KEYS[key], name=name), content[name])
            notches.setdefault(kind, {"kind": kind})[key] = value
    tables["notch"] = [*tables.get("notch", ()), *notches.values()]
    check_the_count(sum(map(len, tables.values())))
    parts: list[Part] = []
    borrowed = []
    as_typed: AsTyped = {}
    for table, entries in tables.items():
        for number, typed in enumerate(entries, start=1):
            if not isinstance(typed, dict):
                raise InputError(f"write [[{table}]] on a line of its own, with its keys under it.")
            try:
                if table == "wheel" and "load_from" in typed:
                    borrowed.append(wheel_under_a_vehicle(typed, gravity_m_s2, folder, passenger))
                    parts.append(borrowed[-1].part)
                else:
                    parts.append(read_part(table, typed, gravity_m_s2))
            except InputError as error:
                which = f" number {number}" if len(entries) > 1 else ""
                raise InputError(f"[[{table}]]{which}: {error}") from None
            as_typed |= not_plainly_typed(typed, vars(parts[-1]), parts[-1])
    return tuple(parts), tuple(borrowed), as_typed


def not_plainly_typed(
    typed: Mapping[str, object], values: Mapping[str, object], part: Part | None
) -> AsTyped:
    """The numbers that were typed in another unit than their key's, or as arithmetic."""
    keys: Mapping[str, Parameter] = PART_KEYS if part else SHAFT_KEYS
    return {
        (name, part): str(text)
        for name, text in typed.items()
        if isinstance(values.get(name), float)
        and name in keys
        and not possible_numbers(text, keys[name].unit)
    }
