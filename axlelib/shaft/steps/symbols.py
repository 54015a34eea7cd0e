"""The quantities and the columns that several of a shaft's steps share."""

from axlelib.digits import number
from axlelib.display.algebra import PI, Expression, Quantity
from axlelib.display.table import Column
from axlelib.language import _
from axlelib.mechanics.sularso import SHEAR_CONSTANT
from axlelib.shaft.mechanics.loading import LEFT, RIGHT, SULARSO, Section
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.verdict import stress_unit


def as_given(symbol: str, value: float | None, unit: str = "") -> Quantity:
    """An input, which keeps the digits that it was typed with."""
    return Quantity(symbol, value or 0, unit, number(value or 0, 6))


def moment_unit(shaft: Shaft) -> tuple[str, float]:
    """The unit in which this shaft's method takes a moment or a torque, and its size in N.mm."""
    return ("kgf.mm", shaft.gravity_m_s2) if shaft.method == SULARSO else ("N.mm", 1)


def as_moment(symbol: str, value_nmm: float, shaft: Shaft) -> Quantity:
    unit, size = moment_unit(shaft)
    return Quantity(symbol, value_nmm / size, unit)


def as_stress(symbol: str, value_mpa: float | None, shaft: Shaft) -> Quantity:
    unit, size = stress_unit(shaft)
    return Quantity(symbol, (value_mpa or 0) / size, unit)


def diameter_of(section: Section) -> Quantity:
    return as_given("d", section.diameter_mm, "mm")


def bore_of(shaft: Shaft) -> Quantity:
    return as_given("d_i", shaft.inner_diameter_mm, "mm")


def at_the_surface(shaft: Shaft, section: Section, load: Expression, constant: float) -> Expression:
    """The stress from a load. The `constant` is 16 or 32, which go with π, or else Sularso's."""
    d = diameter_of(section)
    above, below = constant * load, d**3
    if shaft.inner_diameter_mm:
        above, below = above * d, d**4 - bore_of(shaft) ** 4
    return above / (below if constant == SHEAR_CONSTANT else PI * below)


def section_columns() -> dict[str, Column]:
    """The columns that say which section a row is for. Its side is printed beside its position."""
    texts = {LEFT: _("{place}, left"), RIGHT: _("{place}, right"), "": "{place}"}

    def shown(at_mm: float, row: dict[str, str]) -> str:
        return texts[row["side"]].format(place=number(at_mm))

    return {"position_mm": Column("$x$ (mm)", shown), "side": Column("")}


def in_bold_if_worst(column: Column) -> Column:
    """The same column, with the value in bold in the row whose `is_worst` is true."""

    def shown(value: float, row: dict[str, object]) -> str:
        text = column.shown(value, row)
        return f"**{text}**" if row["is_worst"] else text

    return column._replace(shown=shown)
