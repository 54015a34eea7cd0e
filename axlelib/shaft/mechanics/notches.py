"""The stress concentration at a shoulder, a keyseat or any other notch.

A sharper fillet is never the better one here, though the fits alone would sometimes have it so.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, log, pow

from axlelib.mechanics.fatigue import neuber_length_mm, notch_sensitivity
from axlelib.mechanics.sularso import ShaftKey, keyway_fit, keyway_sharpness, shoulder_factor
from axlelib.shaft.mechanics.formulas import keyseat_fit_in_bending, notch_fatigue_factor
from axlelib.shaft.mechanics.parts import Notch

SHOULDER, KEYSEAT = KINDS_OF_NOTCH = "shoulder", "keyseat"
BENDING, TORSION = LOADS = "bending", "torsion"
# Where a factor comes from. Pilkey's fit, and Peterson's in torsion, stand in for Sularso's charts.
GIVEN, ESTIMATE, PETERSON, PILKEY = "given", "estimate", "Peterson", "Pilkey"

# Shigley's first estimates. A shoulder is sharp at the first ratio r/d, and rounded at the second.
SHARP, ROUNDED = 0.02, 0.1
SHOULDER_ESTIMATES = {BENDING: (2.7, 1.7), TORSION: (2.2, 1.5)}
SHOULDER_EXPONENTS = {
    load: log(sharp / rounded) / log(SHARP / ROUNDED)
    for load, (sharp, rounded) in SHOULDER_ESTIMATES.items()
}
KEYSEAT_ESTIMATES = {BENDING: 2.14, TORSION: 3.0}
PETERSONS_FITS = {BENDING: keyseat_fit_in_bending, TORSION: keyway_fit}
_PETERSONS_RANGES = {BENDING: (0.005, 0.04), TORSION: (0.005, 0.07)}  # of r/d


@dataclass(frozen=True)
class Concentration:
    """A notch on a shaft of a known diameter, and where its factor for each load comes from."""

    notch: Notch
    diameter_mm: float
    seat_mm: float | None  # the thicker diameter at a shoulder
    fillet_mm: float | None
    sources: dict[str, str]

    @cached_property
    def factors(self) -> dict[str, float]:
        given = {BENDING: self.notch.k_bending, TORSION: self.notch.k_torsion}
        return {load: given[load] or self._estimate(load) for load in LOADS}

    def held_radius_mm(self, load: str) -> float | None:
        """The fillet's radius, or the edge of its fit's range if it lies beyond that."""
        sharpest_mm, bluntest_mm = self._range_mm(load)
        return self.fillet_mm and min(max(self.fillet_mm, sharpest_mm), bluntest_mm)

    def factor_at(self, load: str, radius_mm: float) -> float:
        """The factor that this notch would have with another radius within that range."""
        if self.sources[load] == PETERSON:
            return PETERSONS_FITS[load](keyway_sharpness(self.diameter_mm, radius_mm))
        if self.sources[load] == PILKEY and self.seat_mm:
            sharpest_mm = (self.seat_mm - self.diameter_mm) / 8 * (1 + 1e-12)
            fitted = shoulder_factor(self.seat_mm, self.diameter_mm, max(radius_mm, sharpest_mm))
            if radius_mm >= sharpest_mm * (1 - 1e-9):
                return fitted
            return max(fitted, shoulder_estimate(radius_mm, self.diameter_mm, load))
        if self.sources[load] == ESTIMATE and self.notch.kind == SHOULDER:
            return shoulder_estimate(radius_mm, self.diameter_mm, load)
        return self.factors[load]

    def fatigue_radius_mm(self, load: str, tensile_mpa: float | None) -> float | None:
        """The radius to take in fatigue: the fillet's own, unless a blunter one would be worse."""
        if not (tensile_mpa and (radius_mm := self.held_radius_mm(load))):
            return None
        neuber_mm = neuber_length_mm(tensile_mpa, load)

        def in_fatigue(trial_mm: float) -> float:
            sensitivity = notch_sensitivity(neuber_mm, trial_mm)
            return notch_fatigue_factor(sensitivity, self.factor_at(load, trial_mm))

        return _worst_radius(in_fatigue, radius_mm, self._range_mm(load)[1])

    def fatigue_factor(self, load: str, tensile_mpa: float | None) -> float:
        """Without a radius or a tensile strength, all of the concentration is taken to tell."""
        if not (tensile_mpa and (radius_mm := self.fatigue_radius_mm(load, tensile_mpa))):
            return self.factors[load]
        sensitivity = notch_sensitivity(neuber_length_mm(tensile_mpa, load), radius_mm)
        return notch_fatigue_factor(sensitivity, self.factor_at(load, radius_mm))

    def _estimate(self, load: str) -> float:
        if not (self.notch.kind and (radius_mm := self.held_radius_mm(load))):
            return 1.0
        if self.notch.kind == KEYSEAT and self.sources[load] == ESTIMATE:
            return KEYSEAT_ESTIMATES[load]
        if self.sources[load] == PILKEY:
            bluntest_mm = self._range_mm(load)[1]
            radius_mm = _worst_radius(lambda r: self.factor_at(load, r), radius_mm, bluntest_mm)
        return self.factor_at(load, radius_mm)

    def _range_mm(self, load: str) -> tuple[float, float]:
        if self.sources[load] == PETERSON:
            sharpest, bluntest = _PETERSONS_RANGES[load]
            return sharpest * self.diameter_mm, bluntest * self.diameter_mm
        if self.sources[load] == PILKEY and self.seat_mm:
            return 0, 2 * (self.seat_mm - self.diameter_mm) * (1 - 1e-12)
        if self.sources[load] == ESTIMATE and self.notch.kind == SHOULDER:
            return 0, ROUNDED * self.diameter_mm
        return 0, inf  # The factor goes with this radius, and no other.


def _worst_radius(severity: Callable[[float], float], own_mm: float, bluntest_mm: float) -> float:
    """Of the radii from this one to the bluntest, the one at which `severity` is greatest."""
    if not own_mm < bluntest_mm < inf:
        return own_mm
    low_mm, high_mm = own_mm, bluntest_mm
    for _ in range(7):  # Each round narrows the search to a quarter.
        radii_mm = [low_mm * (high_mm / low_mm) ** (n / 8) for n in range(8)] + [high_mm]
        worst = max(range(9), key=lambda n: severity(radii_mm[n]))
        if worst == 0 and severity(low_mm * (1 + 1e-6)) <= severity(low_mm):
            return low_mm
        low_mm, high_mm = radii_mm[max(worst - 1, 0)], radii_mm[min(worst + 1, 8)]
    return float(radii_mm[worst])


def concentration(notch: Notch, diameter_mm: float, step_mm: float | None) -> Concentration:
    """Take each factor as it is given, or else estimate it. `step_mm` is any thicker diameter."""
    usual_ratio = {SHOULDER: ROUNDED, KEYSEAT: SHARP}.get(notch.kind or "")
    fillet_mm = notch.fillet_mm or (usual_ratio * diameter_mm if usual_ratio else None)
    otherwise = PETERSON if notch.kind == KEYSEAT and notch.fillet_mm else ESTIMATE
    given = {BENDING: notch.k_bending, TORSION: notch.k_torsion}
    sources = {load: GIVEN if given[load] else otherwise for load in LOADS}
    return Concentration(notch, diameter_mm, step_mm or notch.bearing_seat_mm, fillet_mm, sources)


def shoulder_estimate(fillet_mm: float, diameter_mm: float, load: str) -> float:
    """Return a shoulder's factor, on a power law through the two first estimates.

    A fillet that is larger than the rounded one gets no credit for it.

    >>> [round(shoulder_estimate(fillet_mm, 100, "bending"), 6) for fillet_mm in (2, 10, 30)]
    [2.7, 1.7, 1.7]
    """
    rounded = SHOULDER_ESTIMATES[load][1]
    if fillet_mm >= ROUNDED * diameter_mm:
        return rounded
    return rounded * pow(fillet_mm / (ROUNDED * diameter_mm), SHOULDER_EXPONENTS[load])


def sularsos_notch(
    notch: Notch,
    diameter_mm: float,
    step_mm: float | None,
    keys: Sequence[ShaftKey],
    sizes_mm: Sequence[float],
) -> Concentration:
    """The same, with Sularso's standard keyway and bearing seat, and the fits for his α and β."""
    found = concentration(notch, diameter_mm, step_mm)
    if found.sources[TORSION] == GIVEN:
        return found
    if notch.kind == KEYSEAT and keys:
        key = next((key for key in keys if diameter_mm <= key.up_to), keys[-1])
        standard = replace(notch, fillet_mm=notch.fillet_mm or key.fillet)
        return replace(concentration(standard, diameter_mm, step_mm), notch=notch)
    if notch.kind == SHOULDER and found.seat_mm and (notch.fillet_mm or notch.bearing_seat_mm):
        # A seat must be thicker than the shaft. If it is not, the next standard size is used.
        seats_mm = found.seat_mm, *sizes_mm, 1.1 * diameter_mm
        seat_mm = next(size_mm for size_mm in seats_mm if size_mm > diameter_mm)
        # Beside a bearing seat, Sularso lets the fillet fill the whole height of the shoulder.
        fillet_mm = notch.fillet_mm or (seat_mm - diameter_mm) / 2
        sources = found.sources | {TORSION: PILKEY}
        return replace(found, seat_mm=seat_mm, fillet_mm=fillet_mm, sources=sources)
    return found
