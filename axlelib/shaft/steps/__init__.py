"""The worked steps of a shaft. Each takes a `Shaft`, so end a cell with one to show it."""

from axlelib.shaft.steps.checks import checks
from axlelib.shaft.steps.code import functions
from axlelib.shaft.steps.conclusion import conclusion, summary
from axlelib.shaft.steps.deflection import deflection
from axlelib.shaft.steps.endurance import endurance_limit
from axlelib.shaft.steps.fatigue import goodman
from axlelib.shaft.steps.forces import forces
from axlelib.shaft.steps.given import given
from axlelib.shaft.steps.notch_check import notch_check
from axlelib.shaft.steps.notches import notches
from axlelib.shaft.steps.practice import exercises
from axlelib.shaft.steps.problem import assumptions, problem
from axlelib.shaft.steps.statics import moments, reactions, resultant
from axlelib.shaft.steps.strength import diameter, stress
from axlelib.shaft.steps.torque import torque
from axlelib.shaft.steps.twist import twist

__all__ = [
    "assumptions", "checks", "conclusion", "deflection", "diameter", "endurance_limit", "exercises",
    "forces", "functions", "given", "goodman", "moments", "notch_check", "notches", "problem",
    "reactions", "resultant", "stress", "summary", "torque", "twist",
]  # fmt: skip
