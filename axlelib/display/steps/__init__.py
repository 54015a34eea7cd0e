"""Worked steps. Each returns Markdown, so end a cell with one to show it."""

from axlelib.display.steps.comparison import comparison, doubts, slips
from axlelib.display.steps.fatigue import endurance_limit, goodman
from axlelib.display.steps.models import deflection, three_models
from axlelib.display.steps.overview import conclusions, side_by_side, tally
from axlelib.display.steps.road import braking, bump, load_cases, under_load
from axlelib.display.steps.statics import cuts, peak, reactions, shared_load, wheel_loads
from axlelib.display.steps.strength import (
    diameter,
    heaviest_passenger,
    safety_factor,
    stress,
    verdict,
)
from axlelib.display.steps.summary import road_summary, summary
from axlelib.display.steps.tables import assumptions, given, inputs
from axlelib.display.steps.torsion import notch_check, shaft_diameter, torque, trials

__all__ = [
    "assumptions",
    "braking",
    "bump",
    "comparison",
    "conclusions",
    "cuts",
    "deflection",
    "diameter",
    "doubts",
    "endurance_limit",
    "given",
    "goodman",
    "heaviest_passenger",
    "inputs",
    "load_cases",
    "notch_check",
    "peak",
    "reactions",
    "road_summary",
    "safety_factor",
    "shaft_diameter",
    "shared_load",
    "side_by_side",
    "slips",
    "stress",
    "summary",
    "tally",
    "three_models",
    "torque",
    "trials",
    "under_load",
    "verdict",
    "wheel_loads",
]
