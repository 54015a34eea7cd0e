"""The stress concentration at a shoulder, a keyseat or any other notch."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import log, pow

from axlelib.mechanics.fatigue import neuber_length_mm, notch_sensitivity
from axlelib.mechanics.sularso import ShaftKey, keyway_factor, shoulder_factor
from axlelib.shaft.mechanics.formulas import notch_fatigue_factor
from axlelib.shaft.mechanics.parts import Notch

SHOULDER, KEYSEAT = KINDS_OF_NOTCH = "shoulder", "keyseat"
BENDING, TORSION = "bending", "torsion"
# Where a factor comes from. The two fits stand in for Sularso's charts.
GIVEN, ESTIMATE, PETERSON, PILKEY = "given", "estimate", "Peterson", "Pilkey"

# Shigley's first estimates. A shoulder is sharp at the first ratio r/d, and rounded at the second.
SHARP, ROUNDED = 0.02, 0.1
SHOULDER_ESTIMATES = {BENDING: (2.7, 1.7), TORSION: (2.2, 1.5)}
SHOULDER_EXPONENTS = {
    load: log(sharp / rounded) / log(SHARP / ROUNDED)
    for load, (sharp, rounded) in SHOULDER_ESTIMATES.items()
}
KEYSEAT_ESTIMATES = {BENDING: 2.14, TORSION: 3.0}


@dataclass(frozen=True)
class Concentration:
    """A notch on a shaft of a known diameter, with its factors and where each comes from."""

    notch: Notch
    diameter_mm: float
    seat_mm: float | None  # the thicker diameter at a shoulder
    fillet_mm: float | None
    factors: dict[str, float]  # by the kind of load, as `sources` is
    sources: dict[str, str]

    def sensitivity(self, load: str, tensile_mpa: float) -> float:
        """Without a radius it is 1, which is the most that it can be."""
        if not self.fillet_mm:
            return 1.0
        return notch_sensitivity(neuber_length_mm(tensile_mpa, load), self.fillet_mm)

    def fatigue_factor(self, load: str, tensile_mpa: float) -> float:
        return notch_fatigue_factor(self.sensitivity(load, tensile_mpa), self.factors[load])


def concentration(notch: Notch, diameter_mm: float, step_mm: float | None) -> Concentration:
    """Take each factor as it is given, or else estimate it. `step_mm` is any thicker diameter."""
    usual_ratio = {SHOULDER: ROUNDED, KEYSEAT: SHARP}.get(notch.kind or "", 0)
    fillet_mm = notch.fillet_mm or usual_ratio * diameter_mm
    factors, sources = {}, {}
    for load, given in (BENDING, notch.k_bending), (TORSION, notch.k_torsion):
        sources[load] = GIVEN if given else ESTIMATE
        if given or not notch.kind:
            factors[load] = given or 1.0
        elif notch.kind == KEYSEAT:
            factors[load] = KEYSEAT_ESTIMATES[load]
        else:
            factors[load] = shoulder_estimate(fillet_mm, diameter_mm, load)
    seat_mm = step_mm or notch.bearing_seat_mm
    seat_mm = seat_mm if seat_mm and seat_mm > diameter_mm else None
    return Concentration(notch, diameter_mm, seat_mm, fillet_mm or None, factors, sources)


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


def as_sularso_reads(found: Concentration, keys: Sequence[ShaftKey]) -> Concentration:
    """Put Sularso's α or β in place of an estimate in torsion, where the fit for it holds."""
    notch, diameter_mm = found.notch, found.diameter_mm

    def fitted(fillet_mm: float, factor: float, source: str) -> Concentration:
        factors, sources = found.factors | {TORSION: factor}, found.sources | {TORSION: source}
        return replace(found, fillet_mm=fillet_mm, factors=factors, sources=sources)

    if found.sources[TORSION] == GIVEN:
        return found
    with suppress(ValueError):  # outside the range of the fit
        if notch.kind == KEYSEAT:
            standard = (key.fillet for key in keys if diameter_mm <= key.up_to)
            if fillet_mm := notch.fillet_mm or next(standard, None):
                return fitted(fillet_mm, keyway_factor(diameter_mm, fillet_mm), PETERSON)
        elif notch.kind == SHOULDER and found.seat_mm:
            # Beside a bearing seat, Sularso lets the fillet fill the whole height of the shoulder.
            filling_mm = (found.seat_mm - diameter_mm) / 2 if notch.bearing_seat_mm else None
            if fillet_mm := notch.fillet_mm or filling_mm:
                beta = shoulder_factor(found.seat_mm, diameter_mm, fillet_mm)
                return fitted(fillet_mm, beta, PILKEY)
    return found
