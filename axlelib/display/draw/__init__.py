"""Figures. Each returns a drawing, so end a cell with one to show it."""

from axlelib.display.draw.beam import axle, blank_diagrams, cuts, diagrams
from axlelib.display.draw.charts import factors, passenger_sweep, passenger_sweeps
from axlelib.display.draw.motorcycle import motorcycle

__all__ = [
    "axle",
    "blank_diagrams",
    "cuts",
    "diagrams",
    "factors",
    "motorcycle",
    "passenger_sweep",
    "passenger_sweeps",
]
