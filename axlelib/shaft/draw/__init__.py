"""A shaft's figures. Each takes a `Shaft`, and returns None if that has nothing to show in it."""

from axlelib.shaft.draw.arrangement import layout
from axlelib.shaft.draw.deflection import deflected
from axlelib.shaft.draw.fatigue import goodman
from axlelib.shaft.draw.forces import end_view
from axlelib.shaft.draw.planes import diagrams, free_body
from axlelib.shaft.draw.resultant import combined

__all__ = ["combined", "deflected", "diagrams", "end_view", "free_body", "goodman", "layout"]
