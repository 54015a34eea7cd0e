"""A Python expression, read as a formula of `algebra.py`. Only its syntax is read."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any, TypeGuard

import numpy as np

from axlelib.digits import number
from axlelib.display.algebra import PI, Expression, Quantity, applied, of_angle, root, total
from axlelib.display.symbols import Label, label_of
from axlelib.inputs.parameters import PARAMETERS
from axlelib.language import _

_OPERATORS: dict[type, Callable[[Expression, Expression], Expression]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_TRIGONOMETRY = "sin", "cos", "tan"
_IN_TEX = {name: rf"\{name}\left(%s\right)" for name in (*_TRIGONOMETRY, "exp", "sinh", "cosh")}
_IN_TEX |= {f"a{name}": rf"\arc{name}\left(%s\right)" for name in _TRIGONOMETRY}
_IN_TEX |= {"log": r"\ln\left(%s\right)", "log10": r"\log_{10}\left(%s\right)"}
_IN_TEX |= {"sqrt": r"\sqrt{%s}", "cbrt": r"\sqrt[3]{%s}", "fabs": r"\left|%s\right|"}
_IN_TEX |= {"ceil": r"\left\lceil %s\right\rceil", "floor": r"\left\lfloor %s\right\rfloor"}
# A function is known by what it is, and not by what the student's code calls it.
_FUNCTIONS: dict[object, str] = {
    getattr(module, name): name
    for module in (math, np)
    for name in (*_IN_TEX, "radians", "degrees", "hypot", "pow", "atan2")
}
_FUNCTIONS |= {abs: "fabs", np.abs: "fabs", min: "min", max: "max", pow: "pow", round: "round"}
_FUNCTIONS |= {np.deg2rad: "radians", np.rad2deg: "degrees"}


class CannotShowError(Exception):
    """The code cannot be printed truly as formulas. Any message is for the reader."""


def is_a_number(value: object) -> TypeGuard[float]:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def as_quantity(label: Label, value: float) -> Quantity:
    # Elsewhere a number this small is noise, but a student may be working in metres.
    text = number(float(value)) if abs(value) <= 1e-9 else ""
    return Quantity(label.symbol, float(value), label.unit, text)


class FormulaReader:
    """Reads the expressions in `source`, whose names have their values in `names`."""

    def __init__(self, source: str, names: dict[str, Any], labels: Mapping[str, Label]) -> None:
        self._source = source
        self._names = names
        self._labels = labels  # for the names and the functions that the library knows
        self._values_by_symbol: dict[str, float] = {}

    def value_of(self, node: ast.expr) -> Any:
        return eval(compile(ast.Expression(node), "<formula>", "eval"), self._names)

    def named(self, name: str, value: float) -> Quantity:
        return self.labelled(self._labels.get(name) or label_of(name), value)

    def labelled(self, label: Label, value: float) -> Quantity:
        """A symbol that already stands for another value gets a prime, since σ = 2 σ is false."""
        symbol = label.symbol
        while self._values_by_symbol.setdefault(symbol, value) != value:
            symbol = f"{{{symbol}}}'" if symbol[-1] == "*" else f"{symbol}'"
        return as_quantity(label._replace(symbol=symbol), value)

    def formula(self, node: ast.expr) -> Expression:
        match node:
            case ast.BinOp(left, ast.Pow(), right):
                return self._power(left, right)
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)](self.formula(left), self.formula(right))
            case ast.UnaryOp(ast.USub(), operand):
                return total([(-1, self.formula(operand))])
            case ast.IfExp(test, body, orelse):
                return self.formula(body if self.value_of(test) else orelse)
            case ast.Call(function, arguments, []) if formula := self._call(function, arguments):
                return formula
        return self._as_its_value(node)

    def _power(self, base: ast.expr, power: ast.expr) -> Expression:
        match power:
            case ast.Constant(0.5):
                return root(self.formula(base))
            case ast.BinOp(ast.Constant(1), ast.Div(), ast.Constant(int(degree))) if degree > 1:
                return root(self.formula(base), degree)
        return self.formula(base) ** self.formula(power)

    def _call(self, function: ast.expr, arguments: list[ast.expr]) -> Expression | None:
        """The formula for a call of a mathematical function, or None for any other call."""
        name = self._name_of(function)
        if not name or any(isinstance(argument, ast.Starred) for argument in arguments):
            return None
        match name, arguments:
            case "sin" | "cos" | "tan", [angle]:
                return self._of_an_angle(name, angle)
            case "radians", [angle]:
                return self.formula(angle) * PI / 180
            case "degrees", [angle]:
                return self.formula(angle) * 180 / PI
            case "pow", [base, power]:
                return self._power(base, power)
            case "atan2", [_, _]:
                pattern = r"\mathrm{atan2}\left(%s;\ %s\right)"
                return applied(pattern, math.atan2, *map(self.formula, arguments))
            case "hypot", _:
                return root(total((1, self.formula(side) ** 2) for side in arguments))
            case "min" | "max", [_, _, *_]:
                places = r";\ ".join(["%s"] * len(arguments))
                choice = min if name == "min" else max
                return applied(
                    rf"\{name}\left({places}\right)", choice, *map(self.formula, arguments)
                )
            case "round", [inside, ast.Constant(int(decimals))]:
                pattern = rf"\mathrm{{round}}\left(%s;\ {decimals}\right)"
                return applied(pattern, lambda value: round(value, decimals), self.formula(inside))
            case _, [inside] if name in _IN_TEX:
                return applied(_IN_TEX[name], getattr(math, name), self.formula(inside))
        return None

    def _name_of(self, function: ast.expr) -> str:
        called = self.value_of(function)
        return next((name for known, name in _FUNCTIONS.items() if known is called), "")

    def _of_an_angle(self, name: str, angle: ast.expr) -> Expression:
        degrees = self._before_conversion(angle)
        if degrees and _has_degrees(degrees):
            function = getattr(math, name)
            return applied(_IN_TEX[name], lambda size: function(math.radians(size)), degrees)
        in_radians = self.formula(angle)
        if _has_degrees(in_radians):
            advice = _(
                "Python takes an angle in radians, so turn degrees into them with `radians`."
            )
            raise CannotShowError("" if r"\pi" in in_radians.tex(None) else advice)
        return applied(_IN_TEX[name], getattr(math, name), in_radians)

    def _before_conversion(self, angle: ast.expr) -> Expression | None:
        """The x of `radians(x)` or of `x * pi / 180`."""
        match angle:
            case ast.Call(function, [inside], []) if self._name_of(function) == "radians":
                return self.formula(inside)
            case ast.BinOp(ast.BinOp(left, ast.Mult(), right), ast.Div(), ast.Constant(180)):
                for inside, other in (left, right), (right, left):
                    if self.formula(other) is PI:
                        return self.formula(inside)
        return None

    def _as_its_value(self, node: ast.expr) -> Expression:
        value = self.value_of(node)
        if not is_a_number(value):
            raise CannotShowError
        match node:
            case ast.Constant():
                return _typed_number(ast.get_source_segment(self._source, node) or "", value)
            case ast.Name("pi") | ast.Attribute(attr="pi") if value == math.pi:
                return PI
            case ast.Name(name):
                return self.named(name, value)
            case ast.Attribute(attr=name) | ast.Call(ast.Name(name)):
                if name in self._labels or name in PARAMETERS or label_of(name).unit:
                    return self.named(name, value)
        return as_quantity(Label(""), value)


class InliningReader(FormulaReader):
    """Reads the library's own formulas. Only the names in `shown` stand for more than a number."""

    def __init__(
        self,
        source: str,
        names: dict[str, Any],
        shown: Mapping[str, Expression],
        formula_of: Callable[..., Expression],
    ) -> None:
        super().__init__(source, names, {})
        self._shown, self._formula_of = shown, formula_of

    def named(self, name: str, value: float) -> Quantity:
        return as_quantity(Label("", label_of(name).unit), value)

    def _of_an_angle(self, name: str, angle: ast.expr) -> Expression:
        degrees = self._before_conversion(angle)
        if isinstance(degrees, Quantity):  # Our formulas put nothing after it, to be misread.
            return of_angle(name, degrees)
        return super()._of_an_angle(name, angle)

    def _as_its_value(self, node: ast.expr) -> Expression:
        match node:
            case ast.Name(name) if name in self._shown:
                return self._shown[name]
            case ast.Call(function, arguments, []):
                terms = [self._term(argument) for argument in arguments]
                return self._formula_of(self.value_of(function), *terms)
        return super()._as_its_value(node)

    def _term(self, node: ast.expr) -> object:
        value = self.value_of(node)
        return self.formula(node) if is_a_number(value) else value


def _has_degrees(angle: Expression) -> bool:
    """Whether an angle is written in degrees, outside any function of an angle within it."""
    return r"\circ" in re.sub(r"\\(sin|cos|tan)\\left\(.*?\\right\)", "", angle.tex(0))


def _typed_number(typed: str, value: float) -> Expression:
    """A number keeps all its digits, and 9.74e5 is 9.74 × 10⁵."""
    if scientific := re.fullmatch(r"([\d.]+)[eE]([-+]?\d+)", typed):
        power_of_ten = Quantity("", 10) ** int(scientific[2])
        size = float(scientific[1])
        return power_of_ten if size == 1 else _typed_number("", size) * power_of_ten
    return Quantity("", value, text=number(value, digits=12))
