"""The lines that lead from the loads on one section to a stress, or to the cube of a diameter."""

from axlelib.display.algebra import Expression, Quantity, worked
from axlelib.shaft.criteria import NORMAL, SHEAR, Criterion
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import BOTH, MAX_SHEAR, SULARSO, VON_MISES
from axlelib.shaft.mechanics.sections import Section
from axlelib.shaft.mechanics.shaft import varied
from axlelib.shaft.names import is_typed_in_kgf
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet


class StressLines:
    """The working of one criterion at one section, in the units of the shaft's method."""

    def __init__(self, shaft: Shaft, section: Section, criterion: Criterion) -> None:
        if criterion is NORMAL and shaft.method == VON_MISES:  # His 0.75 has no place in it.
            shaft = varied(shaft, method=MAX_SHEAR)
        self.sheet = ShaftSheet(shaft, section)
        self._shaft, self._section, self._criterion = shaft, section, criterion

    def loads(self) -> list[list[str]]:
        """The lines that state the section's moment and torque, unless they are known."""
        shaft, sheet, lines = self._shaft, self.sheet, []
        moment_is_in_kgf = is_typed_in_kgf(shaft, "peak_moment_nmm")
        # Sularso's own formula has given the torque in his unit, if no statics has used it since.
        torque_is_in_kgf = (
            shaft.power_kw or is_typed_in_kgf(shaft, "torque_nmm")
        ) and not shaft.planes
        for name, acts, is_in_kgf in (
            ("section_moment_nmm", shaft.bends, moment_is_in_kgf),
            ("section_torque_nmm", shaft.twists, torque_is_in_kgf),
        ):
            if acts and shaft.method == SULARSO and not is_in_kgf:
                lines.append(sheet.conversion(name))
            elif acts and self._section.at_mm is not None:
                lines.append([sheet[name].symbol, sheet[name].tex()])
        return lines

    def combination(self) -> list[list[str]]:
        """The lines that join the two into one load."""
        if not self._has_a_named_load:
            return []
        names = [SHEAR.load, NORMAL.load] if self._criterion is NORMAL else [self._criterion.load]
        return [self.sheet.line(name) for name in names]

    def stress(self) -> list[str]:
        return worked(self.result, self._stress_formula)

    @property
    def result(self) -> Quantity:
        shown = self.sheet.quantity(self._criterion.stress, 0)
        return Quantity(shown.symbol, self._stress_formula.unrounded, shown.unit)

    def cubed(self, allowable: Quantity | None = None) -> Expression:
        allowable = allowable or self.sheet[self._criterion.allowable]
        if self._criterion is SHEAR:
            return self.sheet.formula(
                formulas.cubed_for_shear,
                sizing_torque_nmm=self._load,
                design_allowable_mpa=allowable,
            )
        return self.sheet.formula(
            formulas.cubed_for_normal,
            equivalent_moment_nmm=self._load,
            allowable_normal_mpa=allowable,
        )

    @property
    def _stress_formula(self) -> Expression:
        if self._criterion is SHEAR:
            return self.sheet.formula(formulas.shear_stress, equivalent_torque_nmm=self._load)
        return self.sheet.formula(formulas.normal_stress, equivalent_moment_nmm=self._load)

    @property
    def _has_a_named_load(self) -> bool:
        return self._shaft.loading == BOTH or (self._criterion is NORMAL and self._shaft.twists)

    @property
    def _load(self) -> Expression:
        """What stands for the load in the formulas: the equivalent one, or else the only one."""
        if self._has_a_named_load:
            return self.sheet[self._criterion.load]
        return self.sheet.formula(formulas.equivalent_torque)
