"""Figures. Each returns a drawing, so end a cell with one to show it."""

from typing import TYPE_CHECKING

from axlelib.display.draw.beam import axle
from axlelib.display.draw.charts import factors, passenger_sweep, passenger_sweeps
from axlelib.display.draw.diagrams import blank_diagrams, diagrams, squared_paper
from axlelib.display.draw.flow_chart import sularsos_steps
from axlelib.display.draw.measurements import measurements
from axlelib.display.draw.motorcycle import braking, motorcycle
from axlelib.display.draw.part import notches, part, section
from axlelib.display.draw.pieces import cuts
from axlelib.display.draw.printed_moments import papers_moments
from axlelib.display.draw.road import deflected, goodman, three_models
from axlelib.notebook.first_use import on_first_use

if TYPE_CHECKING:
    from axlelib.shaft import draw as shaft
    from axlelib.thesis.figure import thesis

__all__ = [
    "axle", "blank_diagrams", "braking", "cuts", "deflected", "diagrams", "factors", "goodman",
    "measurements", "motorcycle", "notches", "papers_moments", "part", "passenger_sweep",
    "passenger_sweeps", "section", "shaft", "squared_paper", "sularsos_steps", "thesis",
    "three_models",
]  # fmt: skip


# Most reports have neither a shaft nor a thesis.
__getattr__, __dir__ = on_first_use(
    globals(), shaft="axlelib.shaft.draw:", thesis="axlelib.thesis.figure:thesis"
)
