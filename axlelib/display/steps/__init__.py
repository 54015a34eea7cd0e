"""Worked steps. Each returns Markdown, so end a cell with one to show it."""

from axlelib.display.steps.comparison import comparison, doubts, slips
from axlelib.display.steps.overview import conclusions, side_by_side, tally
from axlelib.display.steps.statics import cuts, peak, reactions, shared_load, wheel_loads
from axlelib.display.steps.strength import (
    diameter,
    heaviest_passenger,
    safety_factor,
    stress,
    verdict,
)
from axlelib.display.steps.summary import given, inputs, summary
from axlelib.display.steps.torsion import notch_check, shaft_diameter, torque, trials

__all__ = [
    "comparison",
    "conclusions",
    "cuts",
    "diameter",
    "doubts",
    "given",
    "heaviest_passenger",
    "inputs",
    "notch_check",
    "peak",
    "reactions",
    "safety_factor",
    "shaft_diameter",
    "shared_load",
    "side_by_side",
    "slips",
    "stress",
    "summary",
    "tally",
    "torque",
    "trials",
    "verdict",
    "wheel_loads",
]
