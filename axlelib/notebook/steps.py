"""Worked steps. Each returns Markdown or a DataFrame, so end a cell with one to show it."""

from typing import TYPE_CHECKING

from axlelib.display.steps.by_hand import by_hand
from axlelib.display.steps.comparison import comparison, doubts, papers_working, slips
from axlelib.display.steps.design import required_diameter
from axlelib.display.steps.fatigue import endurance_limit, goodman
from axlelib.display.steps.governing import governing_case
from axlelib.display.steps.input_tables import assumptions, given, inputs
from axlelib.display.steps.models import deflection, three_models
from axlelib.display.steps.overview import conclusions, side_by_side, tally
from axlelib.display.steps.own_function import worked
from axlelib.display.steps.papers_data import papers_table, same_steel
from axlelib.display.steps.passenger import heaviest_passenger, passengers
from axlelib.display.steps.road import braking, bump, load_cases, under_load
from axlelib.display.steps.sections import corners, cuts, peak
from axlelib.display.steps.shear import shear_stress
from axlelib.display.steps.statics import reactions, shared_load, wheel_loads
from axlelib.display.steps.strength import (
    allowable,
    bands,
    diameter,
    safety_factor,
    stress,
    verdict,
)
from axlelib.display.steps.summary import conclusion, road_summary, summary
from axlelib.display.steps.torsion import notch_check, shaft_diameter, torque, trials
from axlelib.display.steps.worksheet import boxes, signs
from axlelib.notebook.first_use import on_first_use

if TYPE_CHECKING:
    from axlelib.shaft import steps as shaft
    from axlelib.thesis import steps as thesis
    from axlelib.thesis.steps.comparison import audit

__all__ = [
    "allowable", "assumptions", "audit", "bands", "boxes", "braking", "bump", "by_hand",
    "comparison", "conclusion", "conclusions", "corners", "cuts", "deflection", "diameter",
    "doubts", "endurance_limit", "given", "goodman", "governing_case", "heaviest_passenger",
    "inputs", "load_cases", "notch_check", "papers_table", "papers_working", "passengers", "peak",
    "reactions", "required_diameter", "road_summary", "safety_factor", "same_steel", "shaft",
    "shaft_diameter", "shared_load", "shear_stress", "side_by_side", "signs", "slips", "stress",
    "summary", "tally", "thesis", "three_models", "torque", "trials", "under_load", "verdict",
    "wheel_loads", "worked",
]  # fmt: skip


# Most reports have neither a shaft nor an audit.
__getattr__, __dir__ = on_first_use(
    globals(),
    shaft="axlelib.shaft.steps:",
    thesis="axlelib.thesis.steps:",
    audit="axlelib.thesis.steps.comparison:audit",
)
