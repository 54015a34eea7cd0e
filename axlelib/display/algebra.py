"""A formula written once, and printed as symbol = formula = numbers = result.

The numbers get as many digits as a calculator needs to give the printed result.
"""

import operator
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from math import cos, isclose, isfinite, pi, radians, sin, tan
from typing import Any

from axlelib.digits import bare, decimals, tex, to_decimals, value_of

_SUM, _PRODUCT, _ATOM = range(3)
_MOST_EXTRA_DIGITS = 8
_ALL_DIGITS = 12


class Expression:
    """A formula that can be written out, and worked as a reader would on a calculator.

    In both methods, `extra` is how many digits each rounded number gets beyond its usual ones.
    `tex(None)` writes the symbols in place of the numbers.
    """

    rank = _ATOM

    def tex(self, extra: int | None) -> str:
        raise NotImplementedError

    def on_a_calculator(self, extra: int) -> float:
        raise NotImplementedError

    @property
    def unrounded(self) -> float:
        return self.on_a_calculator(_ALL_DIGITS)

    def __add__(self, other: "Expression | float") -> "Expression":
        return total([(1, self), (1, _given(other))])

    def __sub__(self, other: "Expression | float") -> "Expression":
        return total([(1, self), (-1, _given(other))])

    def __mul__(self, other: "Expression | float") -> "Expression":
        return _Operation(_times, operator.mul, (self, _given(other)), _PRODUCT)

    def __rmul__(self, other: float) -> "Expression":
        return _given(other) * self

    def __truediv__(self, other: "Expression | float") -> "Expression":
        return applied(r"\frac{%s}{%s}", operator.truediv, self, other)

    def __pow__(self, power: "Expression | float") -> "Expression":
        return _Operation(_raised, operator.pow, (self, _given(power)), _ATOM)


@dataclass(frozen=True)
class Quantity(Expression):
    """A number with its symbol and unit. If it has no symbol, a formula shows the number."""

    symbol: str
    value: float
    unit: str = ""
    text: str = ""  # its digits, where those that suit its unit would not do

    def digits(self, extra: int = 0) -> str:
        text = self.text or bare(self.value, self.unit)
        is_exact = abs(value_of(text) - self.value) <= 1e-12 * abs(self.value)
        return to_decimals(self.value, decimals(text) + extra) if extra and not is_exact else text

    def tex(self, extra: int | None = 0) -> str:
        return (
            self.symbol
            if extra is None and self.symbol
            else tex(self.digits(extra or 0), self.unit)
        )

    def on_a_calculator(self, extra: int) -> float:
        return value_of(self.digits(extra))


@dataclass(frozen=True)
class _Operation(Expression):
    written: Callable[..., str]
    function: Callable[..., float]
    parts: tuple[Expression, ...]
    rank: int

    def tex(self, extra: int | None) -> str:
        return self.written(extra, *self.parts)

    def on_a_calculator(self, extra: int) -> float:
        return self.function(*(part.on_a_calculator(extra) for part in self.parts))


def constant(written: str, value: float) -> Expression:
    return _Operation(lambda _extra: written, lambda: value, (), _ATOM)


PI, X = constant(r"\pi", pi), constant("x", 0)


def worked(result: Quantity, formula: Expression, with_symbols: bool = True) -> list[str]:
    """The sides of one equation, for `working`. It raises an error if they are not equal."""
    extra = extra_digits(result, formula)
    if extra is None:
        extra = _MOST_EXTRA_DIGITS
        # A difference of two large terms can miss its last digit, but only by the terms' noise.
        printed, noise = result.on_a_calculator(0), max(_last_digit(result), 1e-6)
        if isfinite(printed) and not isclose(formula.unrounded, printed, abs_tol=noise):
            raise ArithmeticError(
                f"the working of {result.symbol} does not add up: it gives {formula.unrounded:g},"
                f" and not {printed:g}. This is a fault in axlelib."
            )
    in_symbols = [formula.tex(None)] if with_symbols else []
    return [result.symbol, *in_symbols, formula.tex(extra), result.tex()]


def extra_digits(result: Quantity, formula: Expression) -> int | None:
    """How many more digits a calculator needs to give the printed result, or None if none do."""
    printed, allowed = result.on_a_calculator(0), _last_digit(result) * (1 + 1e-9)
    for extra in range(_MOST_EXTRA_DIGITS):
        # A rounded number may be divided by, or fall outside a function's domain.
        with suppress(ArithmeticError, ValueError, TypeError):
            if abs(formula.on_a_calculator(extra) - printed) <= allowed:
                return extra
    return None


def _last_digit(result: Quantity) -> float:
    return 10.0 ** -decimals(result.digits())


def total(terms: Iterable[tuple[float, Expression]]) -> Expression:
    """Terms joined by the signs of their numbers.

    >>> total([(-1, Quantity("a", 1)), (-1, Quantity("b", -2))]).tex(0)
    '-1 - (-2)'
    """
    signed = [(1 if sign > 0 else -1, term) for sign, term in terms if sign]

    def written(extra: int | None, *parts: Expression) -> str:
        pairs = zip(signed, parts, strict=True)
        text = ""
        for (sign, _term), part in pairs:
            if text:
                text += f" {'+' if sign > 0 else '-'} {_inner(part, extra)}"
            else:  # A first term needs no brackets unless it is subtracted.
                text = part.tex(extra) if sign > 0 else f"-{_inner(part, extra)}"
        return text or "0"

    def added(*values: float) -> float:
        return sum(sign * value for (sign, _), value in zip(signed, values, strict=True))

    return _Operation(written, added, tuple(term for _sign, term in signed), _SUM)


def root(inside: Expression, degree: int = 2) -> Expression:
    written = r"\sqrt{%s}" if degree == 2 else rf"\sqrt[{degree}]{{%s}}"
    return applied(written, lambda value: value ** (1 / degree), inside)


def of_angle(name: str, degrees: Quantity) -> Expression:
    """The sine, cosine or tangent of an angle, by its `name` in TeX."""
    function = {"sin": sin, "cos": cos, "tan": tan}[name]
    pattern = rf"\{name} %s" if degrees.value >= 0 else rf"\{name}(%s)"
    return applied(pattern, lambda angle: function(radians(angle)), degrees)


def applied(pattern: str, function: Callable[..., Any], *parts: Expression | float) -> Expression:
    """A function of these parts. Its `pattern` is TeX, with %s for each part."""

    def written(extra: int | None, *inside: Expression) -> str:
        return pattern % tuple(part.tex(extra) for part in inside)

    return _Operation(written, function, tuple(map(_given, parts)), _ATOM)


def _given(part: Expression | float) -> Expression:
    return part if isinstance(part, Expression) else Quantity("", part)


def _inner(part: Expression, extra: int | None) -> str:
    text = part.tex(extra)
    if part.rank != _SUM and not text.startswith("-"):
        return text
    return rf"\left({text}\right)" if r"\frac" in text else f"({text})"


def _raised(extra: int | None, base: Expression, power: Expression) -> str:
    text = base.tex(extra)
    is_one_sign = isinstance(base, Quantity) or base is PI or base is X
    needs_brackets = not is_one_sign or re.search(r"^-|['^]|\\[, ]", text)
    return (rf"\left({text}\right)" if needs_brackets else text) + f"^{{{power.tex(extra)}}}"


def _times(extra: int | None, left: Expression, right: Expression) -> str:
    """Symbols stand side by side. A number, a unit or a word could be misread there."""
    first, second = _inner(left, extra), _inner(right, extra)
    could_be_misread = re.match(r"(\\frac\{)*(\d|\\text)", second) or re.search(
        r"\\text\{[^\d}][^}]*\}(\^\S+)?$", first
    )
    return first + (r"\," if extra is None and not could_be_misread else r" \times ") + second
