"""The lines that lead from the loads on one section to its safety factor against fatigue."""

from axlelib.display.algebra import Expression, Quantity, worked
from axlelib.display.plain_function import formula_of
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.fatigue import Fatigue
from axlelib.shaft.mechanics.formulas import EQUIVALENT_STEADY, LINES_TO_FRACTURE
from axlelib.shaft.mechanics.notches import BENDING, TORSION
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet, as_given
from axlelib.shaft.steps.endurance import FATIGUE_FACTORS

_ZERO = Quantity("", 0, "N.mm")


class CycleLines:
    """The working of one section's cycle. Each list of lines follows from those before it."""

    def __init__(self, shaft: Shaft, cycle: Fatigue) -> None:
        self._shaft, self._cycle = shaft, cycle
        self._sheet = ShaftSheet(shaft, cycle.section, in_newtons=True)
        self.limit = Quantity("S_e", cycle.endurance.limit_mpa, "MPa")
        symbol = "S_{ut}" if shaft.fatigue_line in LINES_TO_FRACTURE else "S_y"
        self._strength = as_given(symbol, shaft.line_strength_mpa or 0, "MPa")
        self.ranges: list[list[str]] = []
        self.strengths_in_shear: list[list[str]] = []
        self.loads: list[list[str]] = []
        self.stresses: list[list[str]] = []
        bending = self._range_of(BENDING, self._sheet["section_moment_nmm"], "R_M")
        torsion = self._range_of(TORSION, self._sheet["section_torque_nmm"], "R_T")
        if shaft.fatigue_line == EQUIVALENT_STEADY:
            steady = self._steady_load(bending, torsion)
            self.as_loads = steady, _ZERO
            self.as_stresses = self._stress(r"\sigma^*", steady), _ZERO
        else:
            amplitude = self._von_mises_load("M'_a", bending[0], torsion[0])
            mean = self._von_mises_load("M'_m", bending[1], torsion[1])
            self.as_loads = amplitude, mean
            self.as_stresses = self._stress(r"\sigma_a", amplitude), self._stress(r"\sigma_m", mean)
        self.has_a_mean = bool(self.as_loads[1].value)

    def usage(self, amplitude_and_mean: tuple[Quantity, Quantity]) -> Expression:
        """The reciprocal of the safety factor, written with `as_stresses` or with `as_loads`."""
        line = self._shaft.fatigue_line
        limit = self._strength if line == EQUIVALENT_STEADY else self.limit
        return formula_of(formulas.fatigue_usage, line, *amplitude_and_mean, limit, self._strength)

    def _range_of(self, load: str, greatest: Quantity, symbol: str) -> tuple[Quantity, Quantity]:
        """A load's amplitude and its mean."""
        ratio = Quantity(symbol, self._shaft.ratios[load])
        if not greatest.value:
            return _ZERO, _ZERO
        if abs(ratio.value) == 1:
            return (greatest, _ZERO) if ratio.value < 0 else (_ZERO, greatest)
        amplitude, mean = (
            _worked(self.ranges, f"{greatest.symbol}_{mark}", formula_of(part, greatest, ratio))
            for mark, part in (("a", formulas.amplitude_of), ("m", formulas.mean_of))
        )
        return amplitude, mean

    def _notched(self, load: str, part: Quantity) -> Expression:
        factor = self._cycle.k_bending if load == BENDING else self._cycle.k_torsion
        has_one = self._cycle.section.notches and part.value
        return Quantity(FATIGUE_FACTORS[load], factor) * part if has_one else part

    def _von_mises_load(self, symbol: str, moment: Quantity, torque: Quantity) -> Quantity:
        both = self._notched(BENDING, moment), self._notched(TORSION, torque)
        return _worked(self.loads, symbol, formula_of(formulas.von_mises_load, *both))

    def _steady_load(
        self, bending: tuple[Quantity, Quantity], torsion: tuple[Quantity, Quantity]
    ) -> Quantity:
        def steady(
            symbol: str, load: str, parts: tuple[Quantity, Quantity], *steel: Quantity
        ) -> Quantity:
            amplitude = self._notched(load, parts[0])
            formula = formula_of(formulas.equivalent_steady_load, parts[1], amplitude, *steel)
            return _worked(self.loads, symbol, formula)

        shaft, moment = self._shaft, _ZERO
        if shaft.bends:
            moment = steady("M^*", BENDING, bending, self._strength, self.limit)
        if not shaft.twists:
            return moment
        formula = formula_of(formulas.yield_in_shear, shaft.method, self._strength)
        yields = _worked(self.strengths_in_shear, "S_{sy}", formula, "MPa")
        ratio: Expression = yields / self._strength
        if shaft.torsion_endurance_ratio:
            ratio = as_given("", shaft.torsion_endurance_ratio)
        endures = _worked(self.strengths_in_shear, "S_{se}", ratio * self.limit, "MPa")
        torque = steady("T^*", TORSION, torsion, yields, endures)
        return _worked(
            self.loads, "M_e^*", formula_of(formulas.combined, shaft.method, moment, torque)
        )

    def _stress(self, symbol: str, load: Quantity) -> Quantity:
        if not load.value:
            return Quantity(symbol, 0, "MPa")
        formula = self._sheet.formula(formulas.normal_stress, equivalent_moment_nmm=load)
        return _worked(self.stresses, symbol, formula, "MPa")


def _worked(
    lines: list[list[str]], symbol: str, formula: Expression, unit: str = "N.mm"
) -> Quantity:
    """Add the line for a new quantity to `lines`, and return that quantity."""
    result = Quantity(symbol, formula.unrounded, unit)
    lines.append(worked(result, formula))
    return result
