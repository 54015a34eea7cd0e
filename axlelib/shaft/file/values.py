"""One value of a shaft, which may be a list, a product or a quotient."""

import re
from dataclasses import replace
from itertools import product
from math import isclose
from typing import Any

from axlelib.errors import InputError
from axlelib.inputs.parameters import Parameter, Value
from axlelib.inputs.units import input_unit_sizes, squeezed
from axlelib.inputs.values import plain, possible_numbers, read_value
from axlelib.shaft.quantities import PAIRS

# A smaller number is a slip, and could make a safety factor overflow.
_SMALLEST = 1e-30
# Nobody gives a force of 494,114 N to six figures, so 494.114 has a decimal point.
_SIX_FIGURES = re.compile(r"([-+]?\d{3}[.,]\d\d[1-9])( ?n)?")


_FACTOR = r"[-+]?(?:[\d.,]*\d)(?:e[-+]?\d+)?"
_ARITHMETIC = re.compile(rf"({_FACTOR}(?: *[*/x×] *{_FACTOR}){{1,8}}) *([^\d^].*)?")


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


def is_arithmetic(typed: object) -> bool:
    return bool(_arithmetic(typed))


def _arithmetic(typed: object) -> re.Match[str] | None:
    """A power, as in 2 x 10⁵, is no product. Made plain, it would be taken for 2 x 105."""
    has_a_power = re.search(r"\d[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]", str(typed))
    return None if has_a_power else _ARITHMETIC.fullmatch(_without_brackets(plain(str(typed))))


def _without_brackets(text: str) -> str:
    """The same arithmetic, to be worked from left to right.

    >>> _without_brackets("(0.75*58)/(6 x 2) kg/mm2")
    '0.75*58/6 / 2 kg/mm2'
    """
    text = re.sub(r"/ *\( *([^()/]*)\)", lambda under: "/" + re.sub("[*x×]", "/", under[1]), text)
    return re.sub(r"^\( *([^()]*)\)", r"\1", text)


def _single(key: Parameter, typed: object, gravity_m_s2: float) -> Value:
    text = plain(str(typed))
    if key.unit == "N" and (force := _SIX_FIGURES.fullmatch(text)):
        typed = float(force[1].replace(",", "."))
    elif key.unit == "kW" and len(possible_numbers(text.partition(" ")[0], key.unit)) > 1:
        key = replace(key, high=1000)  # 2.238 kW is 3 hp.
    if not key.choices and (arithmetic := _arithmetic(typed)):
        value: Value = _worked_out(key, typed, arithmetic[1], arithmetic[2] or "", gravity_m_s2)
    else:
        value = read_value(key, typed, gravity_m_s2)
    if isinstance(value, float) and 0 < abs(value) < _SMALLEST:
        raise InputError(f"{key.name} is {typed}, which is next to nothing: give 0, or more.")
    has_a_unit = isinstance(typed, str) and re.search(r'[a-df-wyz"”′]', text) and key.unit
    return WithItsUnit(value) if isinstance(value, float) and has_a_unit else value


def _left_to_right(arithmetic: str) -> list[float]:
    """Every number that a product or a quotient could be, since `1.250` has two meanings."""
    first, *rest = re.split(r" *([*/x×]) *", arithmetic)
    meanings = possible_numbers(first, "")
    for sign, factor in zip(rest[::2], rest[1::2], strict=True):
        pairs = product(meanings, possible_numbers(factor, ""))
        meanings = [a / b if sign == "/" else a * b for a, b in pairs if b or sign != "/"]
    return meanings


def _as_written_by_hand(typed: object, arithmetic: str, unit: str) -> tuple[list[float], str]:
    """What else it may mean to one who writes by hand, and how to leave no doubt."""
    mixed = re.fullmatch(r"(\d{1,2})[.,](\d\d?)/(2|4|8|16|32|64)", arithmetic)
    if mixed and unit and 0 < int(mixed[2]) < int(mixed[3]):  # as catalogues print 1¼ in
        whole, above, below = map(int, mixed.groups())
        return [whole + above / below], f"write {whole} {above}/{below}, or the result."
    dividend, _slash, divisor = arithmetic.partition("/")
    if re.search("[*x×]", divisor) and "(" not in str(typed):
        all_below = _left_to_right(f"{dividend}/{re.sub('[*x×]', '/', divisor)}")
        return all_below, "put in brackets, as in 58/(6*2) or (58/6)*2."
    return [], ""


def _worked_out(
    key: Parameter, typed: object, arithmetic: str, unit: str, gravity_m_s2: float
) -> float:
    """A product or a quotient, from left to right. Only one meaning of it may be in range."""
    meanings = _left_to_right(arithmetic)
    size = input_unit_sizes(key.unit, gravity_m_s2).get(squeezed(unit))
    if not (meanings and size):
        in_unit = f" in {key.unit}" if key.unit else ""
        why = "" if size else f" We know no such unit as {unit!r} for it."
        raise InputError(
            f"{key.name} is {typed!r}, which does not work out to a number{in_unit}.{why}"
        )
    legal = sorted({float(f"{size * meaning:.14g}") for meaning in meanings})
    legal = [meaning for meaning in legal if key.low <= meaning <= key.high]
    if not legal:
        raise InputError(
            f"{key.name} is {typed}, which is {size * meanings[0]:.6g} and so out of range: give a"
            f" number from {key.low:g} to {key.high:g} {key.unit}".rstrip()
            + "."
        )
    if len(legal) > 1:
        raise InputError(
            f"{key.name} is {typed!r}, which could mean {legal[0]:.6g} or {legal[-1]:.6g}: write a"
            " factor such as 1.250 as 1.25 or as 1250."
        )
    others, remedy = _as_written_by_hand(typed, arithmetic, unit)
    for other in (size * meaning for meaning in others):
        if key.low <= other <= key.high and not isclose(other, legal[0]):
            both = f"{legal[0]:.6g} or {other:.6g} {key.unit}".rstrip()
            raise InputError(f"{key.name} is {typed!r}, which could mean {both}: {remedy}")
    return legal[0] + 0.0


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
