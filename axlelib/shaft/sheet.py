"""Prints named quantities, and the formulas between them, as lines of working."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, Protocol

from axlelib.digits import number
from axlelib.display.algebra import Expression, Quantity, worked
from axlelib.display.plain_function import formula_of
from axlelib.inputs.parameters import Parameter
from axlelib.inputs.results import Result
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.sections import Section
from axlelib.shaft.quantities import SHAFT_KEYS, SHAFT_RESULTS, SULARSOS_STRENGTH
from axlelib.shaft.results import Values
from axlelib.shaft.shaft import Shaft

Rows = Mapping[str, Parameter | Result]
SHAFT_ROWS: Rows = {**SHAFT_KEYS, **SHAFT_RESULTS}
_SULARSOS_UNITS = {"N.mm": "kgf.mm", "MPa": "kgf/mm2"}
_GIVEN_ELSEWHERE = "given_torque_nmm", "section_diameter_mm"


class ByName(Protocol):
    def __getitem__(self, name: str) -> Any: ...


class Sheet:
    """The quantities of one calculation. With `in_kgf`, loads and stresses have Sularso's units."""

    def __init__(self, values: ByName, rows: Rows, in_kgf: bool) -> None:
        self._values, self._rows, self._in_kgf = values, rows, in_kgf

    def __getitem__(self, name: str) -> Quantity:
        return self.quantity(name, self._values[name])

    def has(self, name: str) -> bool:
        return self._values[name] is not None

    def quantity(self, name: str, value: float) -> Quantity:
        """Any value of the named kind, which is given in N, mm and MPa."""
        symbol, unit = self._rows[name].symbol, self._rows[name].unit
        if self._in_kgf and unit in _SULARSOS_UNITS:
            symbol = SULARSOS_STRENGTH if name == "tensile_strength_mpa" else symbol
            return Quantity(symbol, value / self._values["gravity_m_s2"], _SULARSOS_UNITS[unit])
        return Quantity(symbol, value, unit)

    def formula(self, function: Callable[..., Any], **shown: object) -> Expression:
        """The function's formula, with the sheet's quantity for each argument but those `shown`."""
        names = inspect.signature(function).parameters.keys() - shown.keys()
        return formula_of(function, **{name: self._term(name) for name in names}, **shown)

    def line(
        self, name: str, function: Callable[..., Any] | None = None, **shown: object
    ) -> list[str]:
        """The equation that gives a result, by this function or else by the formula in its row."""
        function = function or SHAFT_RESULTS[name].formula
        if function is None:
            raise TypeError(f"the row for {name} has no formula, so give one")
        return worked(self[name], self.formula(function, **shown))

    def _term(self, name: str) -> object:
        value = self._values[name]
        return value if isinstance(value, str | bool | None) else self[name]


class ShaftSheet(Sheet):
    """A shaft's quantities at one section, in its method's units unless they are `in_newtons`."""

    def __init__(
        self, shaft: Shaft, section: Section | None = None, in_newtons: bool = False
    ) -> None:
        in_kgf = shaft.method == SULARSO and not in_newtons
        super().__init__(Values(shaft, section), SHAFT_ROWS, in_kgf)

    def quantity(self, name: str, value: float) -> Quantity:
        shown = super().quantity(name, value)
        is_an_input = name not in SHAFT_RESULTS or name in _GIVEN_ELSEWHERE
        if is_an_input and shown.value == value:
            return as_given(shown.symbol, value, shown.unit)
        return shown

    def conversion(self, name: str) -> list[str]:
        """The line that turns a load or a stress from newtons into kilograms-force."""
        in_newtons = Quantity("", self._values[name], SHAFT_ROWS[name].unit)
        gravity = as_given("", self._values["gravity_m_s2"], "N/kgf")
        return worked(self[name], in_newtons / gravity, with_symbols=False)


def as_given(symbol: str, value: float, unit: str = "") -> Quantity:
    """An input, which keeps the digits that it was typed with."""
    return Quantity(symbol, value, unit, number(value, 6))
