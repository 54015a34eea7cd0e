"""A value that is typed as a product or a quotient. Nothing is run as code."""

import re
from collections.abc import Iterator
from itertools import accumulate, product
from math import isclose

from axlelib.errors import InputError
from axlelib.inputs.parameters import Parameter
from axlelib.inputs.units import input_unit_sizes, squeezed
from axlelib.inputs.values import plain, possible_numbers

_TIMES, _OVER = "*x×·", "/÷"
_NUMBER = r"[-+]?(?:[\d.,]*\d)(?:e[-+]?\d+)?"
_FACTOR = rf"(?:\( *){{0,3}}{_NUMBER}(?: *\)){{0,3}}"
_ARITHMETIC = re.compile(rf"({_FACTOR}(?: *[{_TIMES}{_OVER}] *{_FACTOR}){{1,8}}) *([^\d^)].*)?")
_POWER_OF_TEN = re.compile(rf"(?<=\d) *[{_TIMES}] *10(?: *\^ *|(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]))")


def is_arithmetic(typed: object) -> bool:
    return _arithmetic_and_unit(typed) is not None


def worked_out(key: Parameter, typed: object, gravity_m_s2: float) -> float:
    """The value of some arithmetic, in the key's unit. Only one meaning of it may be in range."""
    arithmetic, unit = _arithmetic_and_unit(typed) or ("", "")
    meanings = _meanings(arithmetic)
    size = input_unit_sizes(key.unit, gravity_m_s2).get(squeezed(unit))
    if not (meanings and size):
        in_unit = f" in {key.unit}" if key.unit else ""
        why = "" if size else f" We know no such unit as {unit!r} for it."
        raise InputError(
            f"{key.name} is {typed!r}, which does not work out to a number{in_unit}.{why}"
        )
    legal = sorted({float(f"{size * meaning:.14g}") for meaning in meanings})
    legal = [meaning for meaning in legal if key.low <= meaning <= key.high]
    if len(legal) > 1:
        raise InputError(
            f"{key.name} is {typed!r}, which could mean {legal[0]:.6g} or {legal[-1]:.6g}: write a"
            " factor such as 1.250 as 1.25 or as 1250."
        )
    value = legal[0] if legal else size * meanings[0]
    may_be_mixed = key.unit in ("mm", "kW") and size != 1  # as inches and horsepower are
    for meaning, remedy in _other_readings(arithmetic, may_be_mixed):
        if key.low <= size * meaning <= key.high and not isclose(size * meaning, value):
            both = f"{value:.6g} or {size * meaning:.6g} {key.unit}".rstrip()
            raise InputError(f"{key.name} is {typed!r}, which could mean {both}: {remedy}")
    if not legal:
        limits = f"{key.low:g} to {key.high:g} {key.unit}".rstrip()
        raise InputError(
            f"{key.name} is {typed}, which is {value:.6g} and so out of range: give a number from"
            f" {limits}."
        )
    return value + 0.0


def _arithmetic_and_unit(typed: object) -> tuple[str, str] | None:
    """None for anything else, and for a power such as 2 x 5², which made plain would be 2 x 52."""
    text = _POWER_OF_TEN.sub("e", str(typed))
    found = _ARITHMETIC.fullmatch(plain(text))
    if not found or re.search(r"\d[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]", text):
        return None
    return found[1], found[2] or ""


def _meanings(arithmetic: str, divides_by_the_rest: bool = False) -> list[float]:
    """Every number that it could be from left to right, since `1.250` has two meanings.

    >>> _meanings("60/(6x2)*3"), _meanings("60/6x2"), _meanings("60/6x2", divides_by_the_rest=True)
    ([15.0], [20.0], [5.0])
    """
    depths = [*accumulate({"(": 1, ")": -1}.get(sign, 0) for sign in arithmetic)]
    # The only reason to put brackets round 6.2 is that its point is a times sign.
    if min(depths) < 0 or depths[-1] or re.search(r"\( *[\d.,]+ *\)", arithmetic):
        return []
    tokens = iter(re.findall(rf"{_NUMBER}|\S", arithmetic))

    def up_to_a_closing_bracket() -> list[float]:
        meanings, divides = [1.0], False
        for token in tokens:
            if token == ")":
                break
            if token in _TIMES + _OVER:
                divides = token in _OVER or (divides and divides_by_the_rest)
                continue
            factors = up_to_a_closing_bracket() if token == "(" else possible_numbers(token, "")
            pairs = product(meanings, factors)
            meanings = [a / b if divides else a * b for a, b in pairs if b or not divides]
            if token == "(":
                divides = False  # Brackets show where a divisor ends.
        return meanings

    return up_to_a_closing_bracket()


def _other_readings(arithmetic: str, may_be_mixed: bool) -> Iterator[tuple[float, str]]:
    """What else it may mean, as it was written by hand or pasted, and how to leave no doubt."""
    for meaning in _meanings(arithmetic, divides_by_the_rest=True):
        yield meaning, "put in brackets, as in 58/(6*2) or (58/6)*2."
    for meaning in _meanings(re.sub(r" *[x×] *10([2-9])(?![\d.,])", r"e\1", arithmetic)):
        yield meaning, "write a power of ten as 2.5 x 10^3, and a product as 2.5*103."
    # Catalogues print 1¼ as 1.1/4, and pasted text has it as 11/4.
    mixed = re.fullmatch(r"([1-9]\d??)[.,]?([1-9]\d?)/(2|4|8|16|32|64)", arithmetic)
    if mixed and may_be_mixed and int(mixed[2]) < int(mixed[3]):
        whole, above, below = map(int, mixed.groups())
        yield whole + above / below, f"write {whole} {above}/{below}, or else the result."
