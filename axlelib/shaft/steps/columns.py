"""The columns that several of a shaft's tables share."""

from axlelib.digits import number
from axlelib.display.table import Column
from axlelib.language import _
from axlelib.shaft.mechanics.sections import LEFT, RIGHT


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
