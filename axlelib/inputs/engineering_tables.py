"""The engineering tables in data/."""

import tomllib
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from axlelib.errors import InputError
from axlelib.files.shipped import DATA
from axlelib.mechanics.solution import NOISE
from axlelib.mechanics.sularso import Formulas, ShaftKey, TorsionShaft


@cache
def _table(name: str) -> dict[str, Any]:
    return tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))


def materials() -> dict[str, dict[str, Any]]:
    """Return the properties of each material, by its name."""
    return _table("materials")


def standard_diameters_mm() -> tuple[float, ...]:
    """Return the standard shaft diameters, from the thinnest to the thickest."""
    return tuple(_table("standard_sizes")["diameters_mm"])


def next_standard_mm(required_diameter_mm: float) -> float | None:
    """Return the first standard diameter that is not thinner, if the table goes so far."""
    least_mm = required_diameter_mm * (1 - NOISE)
    return next((size_mm for size_mm in standard_diameters_mm() if size_mm >= least_mm), None)


def bearing_bores_mm() -> tuple[float, ...]:
    """Return the bores of the ball bearings that are usual in a wheel."""
    return tuple(_table("standard_sizes")["bearing_bores_mm"])


def standard_keys() -> tuple[ShaftKey, ...]:
    """Return the standard keys, from that of the thinnest shaft to that of the thickest."""
    return tuple(ShaftKey(**key) for key in _table("standard_sizes")["keys"])


def torsion_shaft(
    *inputs: Any, formulas: Sequence[Callable[..., float]] = (), **named_inputs: Any
) -> TorsionShaft:
    """Size a keyed shaft in torsion by Sularso's procedure, with the standard sizes and keys.

    It returns a `TorsionShaft`, which has each step as a property. Its `trials` are the standard
    diameters that were tried, and the last of them is the one that passes.
    Give the arguments in this order or by name. All are positive, and the last three are optional.

    Args:
        power_kw: The power that the shaft transmits, in kW.
        speed_rpm: The speed of the shaft, in rpm.
        correction_factor: The factor fc, which turns that power into the design power.
        tensile_strength_kgf_mm2: The tensile strength of the steel, in kgf/mm2.
        sf1: The safety factor for the material.
        sf2: The safety factor for notches, such as the keyway and the shoulder.
        kt: The factor for shock in the torque.
        cb: The factor that allows for bending.
        bearing_seat_mm: The diameter of the bearing seat beside the shoulder, in mm.
        keyway_fillet_mm: The radius of the keyway's fillet in mm. The default is the key table's.
        alpha_reading: The keyway's stress concentration from a chart. The default is a curve fit.
        beta_reading: The shoulder's stress concentration from a chart. The default is a curve fit.
        formulas: Your own six functions for the steps, in the order of `supra_x_100.ipynb`.

    Example:
        >>> shaft = torsion_shaft(1, 974, 1, 60, sf1=6, sf2=2, kt=1, cb=1, bearing_seat_mm=15)
        >>> shaft.torque_kgf_mm  # 974,000 × 1 / 974
        1000.0
        >>> shaft.allowable_shear_kgf_mm2  # 60 / (6 × 2)
        5.0
        >>> round(shaft.least_diameter_mm, 2)  # the cube root of 5.1 × 1000 / 5
        10.07
    """
    if len(formulas) not in (0, len(Formulas._fields)) or not all(map(callable, formulas)):
        raise InputError(f"formulas must list these functions: {', '.join(Formulas._fields)}.")
    named_inputs["formulas"] = Formulas(*formulas)
    return TorsionShaft(standard_diameters_mm(), standard_keys(), *inputs, **named_inputs)
