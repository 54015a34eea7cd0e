"""Worked examples on the strength of motorcycle axles, in N, mm and MPa.

The names here and in `axlelib.notebook` are the public interface; all else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from axlelib.mechanics.beam import Beam
    from axlelib.mechanics.loads import Clamp, Couple, DistributedLoad, Pin, PointLoad
    from axlelib.mechanics.motorcycle import on_wheels
    from axlelib.mechanics.strength import (
        bending_stress,
        required_diameter,
        safety_band,
        safety_factor,
        second_moment,
    )
    from axlelib.shaft.mechanics.parts import (
        Coupling,
        Force,
        Gear,
        Notch,
        Pulley,
        Sprocket,
        Step,
        Wheel,
    )
    from axlelib.shaft.shaft import Shaft

__all__ = [
    "Beam", "Clamp", "Couple", "Coupling", "DistributedLoad", "Force", "Gear", "Notch", "Pin",
    "PointLoad", "Pulley", "Shaft", "Sprocket", "Step", "Wheel", "bending_stress", "on_wheels",
    "required_diameter", "safety_band", "safety_factor", "second_moment",
]  # fmt: skip


_MODULES = (
    "mechanics.beam",
    "mechanics.loads",
    "mechanics.motorcycle",
    "mechanics.strength",
    "shaft.mechanics.parts",
    "shaft.shaft",
)


def __getattr__(name: str) -> Any:
    """Load the mechanics on first use, so that the exporters can be imported without it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    import_module("axlelib.display.beam_in_jupyter")  # This lets Jupyter draw a Beam.
    homes = (import_module(f"axlelib.{module}") for module in _MODULES)
    return next(getattr(home, name) for home in homes if hasattr(home, name))


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
