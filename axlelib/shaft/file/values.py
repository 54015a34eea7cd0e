"""One value of a shaft, which may be a list, a product or a quotient."""

import re
from dataclasses import replace
from typing import Any

from axlelib.errors import InputError
from axlelib.inputs.parameters import Parameter, Value
from axlelib.inputs.values import plain, possible_numbers, read_value
from axlelib.shaft.file.arithmetic import is_arithmetic, worked_out
from axlelib.shaft.quantities import PAIRS

# A smaller number is a slip, and could make a safety factor overflow.
_SMALLEST = 1e-30
# Nobody gives a force of 494,114 N to six figures, so 494.114 has a decimal point.
_SIX_FIGURES = re.compile(r"([-+]?\d{3}[.,]\d\d[1-9])( ?n)?")


class WithItsUnit(float):
    """A number that was typed with a unit, so that nobody need wonder which was meant."""


def read_shaft_value(key: Parameter, typed: object, gravity_m_s2: float) -> Any:
    """Read a value as in a vehicle file, or as a list, a product or a quotient."""
    if isinstance(typed, WithItsUnit):
        return typed
    if key.name == "checks":
        return _checks(key, typed)
    if key.name in PAIRS:
        return _positions(key, typed, gravity_m_s2)
    return _single(key, typed, gravity_m_s2)


def _single(key: Parameter, typed: object, gravity_m_s2: float) -> Value:
    text = plain(str(typed))
    if key.unit == "N" and (force := _SIX_FIGURES.fullmatch(text)):
        typed = float(force[1].replace(",", "."))
    elif key.unit == "kW" and len(possible_numbers(text.partition(" ")[0], key.unit)) > 1:
        key = replace(key, high=1000)  # 2.238 kW is 3 hp.
    if not key.choices and is_arithmetic(typed):
        value: Value = worked_out(key, typed, gravity_m_s2)
    else:
        value = read_value(key, typed, gravity_m_s2)
    if isinstance(value, float) and 0 < abs(value) < _SMALLEST:
        raise InputError(f"{key.name} is {typed}, which is next to nothing: give 0, or more.")
    has_a_unit = isinstance(typed, str) and re.search(r'[a-df-wyz"”′]', text) and key.unit
    return WithItsUnit(value) if isinstance(value, float) and has_a_unit else value


def _checks(key: Parameter, typed: object) -> tuple[str, ...]:
    names = typed if isinstance(typed, list | tuple | set) else _split(str(typed))
    words = [word for name in names for word in re.split(r"[\s,]+", str(name)) if word]
    if not words and not (isinstance(typed, list | tuple | set) or "[" in str(typed)):
        raise InputError("checks is empty: name the checks, or write checks = [] for no verdict.")
    asked = {read_value(replace(key, optional=False), word) for word in words}
    return tuple(name for name in key.choices if name in asked)


def _positions(key: Parameter, typed: object, gravity_m_s2: float) -> tuple[Value, ...]:
    """Positions, from a list or from text such as `[20, 190]` or `20,5; 190`."""
    each = [*typed] if isinstance(typed, list | tuple) else _split(str(typed))
    # A bare number may be a slip for a pair, and [20,5] is one, so a single support has brackets.
    is_one_support = key.name == "supports_mm" and len(each) == 1 and str(typed).strip()[0] in "[("
    if (len(each) != 2 and not is_one_support) or any(plain(str(x)) == "none" for x in each):
        overhang = " For an overhang, give one, as in [20]." if key.name == "supports_mm" else ""
        raise InputError(
            f"{key.name} is {typed}: give two positions, as in [20, 190]. Part them with a"
            f" semicolon if one has a decimal comma, as in [20,5; 190].{overhang}"
        )
    read = tuple(x if isinstance(x, WithItsUnit) else _single(key, x, gravity_m_s2) for x in each)
    has_another_unit = isinstance(read[-1], WithItsUnit) and not possible_numbers(each[-1], "mm")
    if read[0] and has_another_unit and not isinstance(read[0], WithItsUnit):
        raise InputError(
            f"{key.name} is {typed}, in which only the second has a unit: give each its own, as in"
            " [2 cm, 19 cm]."
        )
    return read


def _split(text: str) -> list[str]:
    """The items of a list. A comma is a decimal one only within quotes or beside a semicolon."""
    text = re.sub(r"[\[\]()]", " ", text).strip().rstrip(",;")
    if ";" in text:
        return [item.strip("\"' ") for item in text.split(";")]
    items = re.findall(r""""[^"]*"|'[^']*'|[^,\s]+(?:\s+[^\W\d_]+\b)?|(?<=,)\s*(?=,)""", text)
    return [item.strip("\"' ") for item in items]
