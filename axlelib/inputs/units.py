"""The units that papers and students use, each with its size in ours."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from itertools import product
from math import pi

from axlelib.errors import InputError, unknown

_LENGTHS = {"mm": 1, "milimeter": 1, "millimetres": 1, "cm": 10, "m": 1e3, "meter": 1e3}
# PS, and the Indonesian dk and pk, are the metric horsepower.
KW_PER_PS, KW_PER_HP = 0.7355, 0.7457
_POWERS = {"kw": 1, "w": 1e-3, "watt": 1e-3, "hp": KW_PER_HP}
_POWERS |= dict.fromkeys(["ps", "dk", "pk"], KW_PER_PS)
_INCH_MM, _POUND_N = 25.4, 4.4482216152605
_PSI_MPA = _POUND_N / _INCH_MM**2
_POUNDS = {"lbf": _POUND_N, "lb": _POUND_N, "kip": 1e3 * _POUND_N}
_INCHES = dict.fromkeys(["in", "inch", "inches", "inci", "inchi", '"', "”", "′′", "''"], _INCH_MM)
_INCHES["ft"] = 12 * _INCH_MM
_SPEEDS = {
    f"{turns}{per}{time}": 60 / seconds
    for turns in ("r", "rev", "put", "putaran")
    for per in ("/", "per")
    for time, seconds in (("min", 60), ("menit", 60), ("mnt", 60), ("s", 1), ("detik", 1))
}
_SPEEDS |= {"rps": 60, "rad/s": 30 / pi, "rad/detik": 30 / pi}
_PSI = {"psi": _PSI_MPA, "ksi": 1e3 * _PSI_MPA, "kpsi": 1e3 * _PSI_MPA, "mpsi": 1e6 * _PSI_MPA}
_DEGREES = dict.fromkeys(["deg", "°", "o", "degrees", "derajat"], 1.0) | {"rad": 180 / pi}
# Textbooks give their problems in these. An answer is not read in them, since "in" is a word too.
_IN_TEXTBOOKS: dict[str, Mapping[str, float]] = {
    "kW": {"mw": 1e3},
    "mm": _INCHES,
    "rpm": _SPEEDS,
    "N": _POUNDS,
    "N.mm": {
        name: _POUNDS[force] * _INCHES[length]
        for force, length in product(_POUNDS, _INCHES)
        for name in (force + length, length + force)
    },
    "MPa": _PSI,
    "GPa": {name: size / 1e3 for name, size in _PSI.items()},
    "deg": _DEGREES,
    "deg/m": {
        f"{angle}/{length}": 1e3 * _DEGREES[angle] / length_mm
        for angle, (length, length_mm) in product(_DEGREES, (_LENGTHS | _INCHES).items())
    },
    "rad": {name: size * pi / 180 for name, size in _DEGREES.items()},
}
_USUAL_SPELLINGS = (
    "N", "kN", "kgf", "kg", "mm", "cm", "m", "N.mm", "N.cm", "N.m", "kN.m", "kg.mm", "kg.cm",
    "kg.m", "MPa", "GPa", "Pa", "N/mm2", "kg/mm2", "kg/cm2", "kW", "W", "PS", "hp", "mm3", "mm4",
)  # fmt: skip


def squeezed(unit: str) -> str:
    """A unit in lower case, without its dots, spaces and brackets."""
    plain = unicodedata.normalize("NFKC", unit).lower()
    return re.sub(r"[-−\s.·⋅∙•*^()]", "", plain)


@cache
def unit_sizes(unit: str, gravity_m_s2: float) -> Mapping[str, float]:
    """Each unit that measures the same thing as `unit`, squeezed, and its size in `unit`.

    In a force, a moment or a stress, a kilogram is the weight of one under this gravity.

    >>> unit_sizes("MPa", 9.8)["kg/mm2"], unit_sizes("N.mm", 9.8)["kgcm"]
    (9.8, 98.0)
    """
    forces = {"n": 1, "newton": 1, "newtons": 1, "kn": 1e3, "kgf": gravity_m_s2, "kg": gravity_m_s2}
    moments: dict[str, float] = {}
    stresses = {"mpa": 1, "megapascal": 1, "pa": 1e-6, "kpa": 1e-3, "gpa": 1e3}
    for force, force_n in forces.items():
        for length, length_mm in _LENGTHS.items():
            moments[force + length] = force_n * length_mm
            stresses[f"{force}/{length}2"] = force_n / length_mm**2
    sizes: dict[str, Mapping[str, float]] = {
        "N": forces,
        "mm": _LENGTHS,
        "mm3": {f"{length}3": size**3 for length, size in _LENGTHS.items()},
        "mm4": {f"{length}4": size**4 for length, size in _LENGTHS.items()},
        "N.mm": moments,
        "MPa": stresses,
        "GPa": {name: size / 1e3 for name, size in stresses.items()},
        "kgf/mm2": {name: size / gravity_m_s2 for name, size in stresses.items()},
        "kg": {"kg": 1, "kilogram": 1, "kilograms": 1},
        "kW": _POWERS,
        "": {"x": 1, "kali": 1, "times": 1},
    }
    return {"": 1, **sizes.get(unit, {squeezed(unit): 1})}


def input_unit_sizes(unit: str, gravity_m_s2: float | None) -> Mapping[str, float]:
    """Like `unit_sizes`, but for an input, where a weight may stand for a mass.

    If gravity is not known, the units whose size depends on it are left out.
    """
    if gravity_m_s2 is None:
        here, elsewhere = input_unit_sizes(unit, 9.8), input_unit_sizes(unit, 10)
        return {name: size for name, size in here.items() if abs(size / elsewhere[name] - 1) < 1e-9}
    sizes = {**unit_sizes(unit, gravity_m_s2), **_IN_TEXTBOOKS.get(unit, {})}
    if unit == "kg":
        weights = unit_sizes("N", gravity_m_s2)
        return {name: size / gravity_m_s2 for name, size in weights.items()} | sizes
    return sizes


def size_in_our_units(typed: str, gravity_m_s2: float) -> float:
    """The size of any unit in N, mm, MPa and kW. A kilogram is taken as a weight."""
    for unit in "N", "mm", "mm3", "mm4", "N.mm", "MPa", "kW":
        if size := unit_sizes(unit, gravity_m_s2).get(squeezed(typed)):
            return size
    raise unknown("unit", typed, _USUAL_SPELLINGS)


def unknown_unit(typed: str, unit: str) -> InputError:
    """The error for a unit that does not measure what `unit` does, with the nearest that does."""
    if not unit:
        return InputError(f"unknown unit {typed!r}: this number has no unit.")
    sizes = unit_sizes(unit, 9.8)
    return unknown("unit", typed, [one for one in _USUAL_SPELLINGS if squeezed(one) in sizes])
