"""Sularso's procedure for a keyed, shouldered shaft in torsion, in kW, rpm, kgf and mm.

It is taken from the Supra X 100 paper and from transcriptions; we have not opened the book.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import cbrt, sqrt
from typing import NamedTuple

SHEAR_CONSTANT = 5.1  # for 16 / π
TWIST_CONSTANT = 584  # for 32 / π, in degrees


def design_torque(power_kw: float, correction_factor: float, speed_rpm: float) -> float:
    P_d_kw = correction_factor * power_kw
    return 9.74e5 * P_d_kw / speed_rpm


def allowable_shear(tensile_strength_kgf_mm2: float, sf1: float, sf2: float) -> float:
    return tensile_strength_kgf_mm2 / (sf1 * sf2)


def least_diameter(T_kgf_mm: float, tau_a_kgf_mm2: float, kt: float, cb: float) -> float:
    return cbrt(5.1 * kt * cb * T_kgf_mm / tau_a_kgf_mm2)


def shear_stress(T_kgf_mm: float, d_s_mm: float) -> float:
    return 5.1 * T_kgf_mm / d_s_mm**3


def corrected_allowable(tau_a_kgf_mm2: float, sf2: float, alpha: float, beta: float = 0) -> float:
    """Return the allowable stress with the worse notch's factor in place of the allowance `sf2`."""
    return tau_a_kgf_mm2 * sf2 / max(alpha, beta)


def corrected_working(tau_kgf_mm2: float, cb: float, kt: float) -> float:
    return tau_kgf_mm2 * cb * kt


class Formulas(NamedTuple):
    """The formulas of the procedure. A notebook gives its own, which a student may change."""

    design_torque: Callable[..., float] = design_torque
    allowable_shear: Callable[..., float] = allowable_shear
    least_diameter: Callable[..., float] = least_diameter
    shear_stress: Callable[..., float] = shear_stress
    corrected_allowable: Callable[..., float] = corrected_allowable
    corrected_working: Callable[..., float] = corrected_working


class ShaftKey(NamedTuple):
    """The key, and the fillet of its keyway, for shafts up to a diameter. All in mm."""

    up_to: float
    width: float
    height: float
    fillet: float


@dataclass(frozen=True)
class Trial:
    """The check of one diameter, which passes if its capacity meets the demand.

    Alpha and beta are the stress concentrations at the keyway and at the shoulder.
    Stresses are in kgf/mm2.
    """

    diameter_mm: float
    seat_mm: float
    key: ShaftKey
    alpha: float
    beta: float
    shear_stress: float
    capacity: float
    demand: float

    @property
    def shoulder_fillet_mm(self) -> float:
        return (self.seat_mm - self.diameter_mm) / 2

    @property
    def passes(self) -> bool:
        return self.capacity >= self.demand


@dataclass(frozen=True)
class TorsionShaft:
    """The inputs of Sularso's procedure, with each step as a property.

    Where a chart reading is None, a curve fit gives the value instead.
    """

    sizes_mm: Sequence[float]
    keys: Sequence[ShaftKey]
    power_kw: float
    speed_rpm: float
    correction_factor: float
    tensile_strength_kgf_mm2: float
    sf1: float
    sf2: float
    kt: float
    cb: float
    bearing_seat_mm: float
    keyway_fillet_mm: float | None = None
    alpha_reading: float | None = None
    beta_reading: float | None = None
    formulas: Formulas = field(default_factory=Formulas, compare=False, repr=False)

    @property
    def design_power_kw(self) -> float:
        return self.correction_factor * self.power_kw

    @property
    def torque_kgf_mm(self) -> float:
        return self.formulas.design_torque(self.power_kw, self.correction_factor, self.speed_rpm)

    @property
    def allowable_shear_kgf_mm2(self) -> float:
        return self.formulas.allowable_shear(self.tensile_strength_kgf_mm2, self.sf1, self.sf2)

    @property
    def least_diameter_mm(self) -> float:
        torque, allowable = self.torque_kgf_mm, self.allowable_shear_kgf_mm2
        return self.formulas.least_diameter(torque, allowable, self.kt, self.cb)

    def trial(self, diameter_mm: float) -> Trial:
        """Check one diameter at the worse of its two notches."""
        # The seat must be thicker than the shaft. If it is not, the next standard size is used.
        seats = (self.bearing_seat_mm, *self.sizes_mm)
        seat = next(size for size in seats if size > diameter_mm)
        key = next(key for key in self.keys if diameter_mm <= key.up_to)
        key = key._replace(fillet=self.keyway_fillet_mm or key.fillet)
        alpha = self.alpha_reading or keyway_factor(diameter_mm, key.fillet)
        beta = self.beta_reading or shoulder_factor(seat, diameter_mm, (seat - diameter_mm) / 2)
        formulas = self.formulas
        stress = formulas.shear_stress(self.torque_kgf_mm, diameter_mm)
        capacity = formulas.corrected_allowable(self.allowable_shear_kgf_mm2, self.sf2, alpha, beta)
        demand = formulas.corrected_working(stress, self.cb, self.kt)
        return Trial(diameter_mm, seat, key, alpha, beta, stress, capacity, demand)

    @cached_property
    def trials(self) -> tuple[Trial, ...]:
        """Each standard size in turn, from the least diameter to the first that passes."""
        trials = []
        for size in self.sizes_mm[:-1]:  # The largest size can only serve as a seat.
            if size >= self.least_diameter_mm:
                trials.append(self.trial(size))
                if trials[-1].passes:
                    return tuple(trials)
        raise ValueError(f"no standard shaft up to {self.sizes_mm[-2]:g} mm carries this torque")

    def results(self) -> dict[str, object]:
        """Each result, under its name in the notebook."""
        return {
            "T_kgf_mm": self.torque_kgf_mm,
            "tau_a_kgf_mm2": self.allowable_shear_kgf_mm2,
            "d_s_mm": self.least_diameter_mm,
            "trials": self.trials,
        }


def keyway_factor(diameter_mm: float, fillet_mm: float) -> float:
    """Return alpha, the stress concentration at a keyway in torsion, by Peterson's fit."""
    ratio = fillet_mm / diameter_mm
    if not 0.005 <= ratio <= 0.07:
        raise ValueError(f"the keyway fit holds for r/d from 0.005 to 0.07, not {ratio:.4f}")
    return keyway_fit(keyway_sharpness(diameter_mm, fillet_mm))


def keyway_sharpness(diameter_mm: float, fillet_mm: float) -> float:
    return 0.1 * diameter_mm / fillet_mm


def keyway_fit(sharpness: float) -> float:
    return 0.1434 * sharpness - 0.0021 * sharpness**2 + 1.953


PILKEYS_SHOULDER = (
    (0.905, 0.783, -0.075),
    (-0.437, -1.969, 0.553),
    (1.557, 1.073, -0.578),
    (-1.061, 0.171, 0.086),
)


def shoulder_factor(seat_mm: float, diameter_mm: float, fillet_mm: float) -> float:
    """Return beta, the stress concentration at a shoulder in torsion, by Pilkey's fit."""
    step = (seat_mm - diameter_mm) / 2
    if not 0.25 <= step / fillet_mm <= 4:
        raise ValueError(f"the shoulder fit holds for h/r from 0.25 to 4, not {step / fillet_mm:g}")
    sharpness = shoulder_sharpness(seat_mm, diameter_mm, fillet_mm)
    coefficients = (shoulder_coefficient(*row, sharpness) for row in PILKEYS_SHOULDER)
    return shoulder_fit(shoulder_height(seat_mm, diameter_mm), *coefficients)


def shoulder_sharpness(seat_mm: float, diameter_mm: float, fillet_mm: float) -> float:
    return sqrt((seat_mm - diameter_mm) / (2 * fillet_mm))


def shoulder_height(seat_mm: float, diameter_mm: float) -> float:
    return (seat_mm - diameter_mm) / seat_mm


def shoulder_coefficient(first: float, second: float, third: float, sharpness: float) -> float:
    return first + second * sharpness + third * sharpness**2


def shoulder_fit(height: float, c1: float, c2: float, c3: float, c4: float) -> float:
    return c1 + c2 * height + c3 * height**2 + c4 * height**3
