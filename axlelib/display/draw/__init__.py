"""Figures. Each returns a drawing, so end a cell with one to show it."""

from axlelib.display.draw.beam import axle, cuts, diagrams
from axlelib.display.draw.charts import passenger_sweep
from axlelib.display.draw.motorcycle import motorcycle

__all__ = ["axle", "cuts", "diagrams", "motorcycle", "passenger_sweep"]
