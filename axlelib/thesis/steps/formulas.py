"""The worked line for each quantity of an audit that has a formula."""

from axlelib.display.algebra import PI, Expression, Quantity, constant, root, total, worked
from axlelib.inputs.parameters import MASSES
from axlelib.mechanics.sularso import SHEAR_CONSTANT
from axlelib.shaft.mechanics.loading import SULARSO, VON_MISES
from axlelib.thesis.shaft.strength import BENDING_ALONE, BOTH
from axlelib.thesis.working import Working

_SYMBOLS = {
    **{f"{name}_mass_kg": f"m_{n}" for n, name in enumerate(MASSES, start=1)},
    "total_mass_kg": "m",
    "total_weight_n": "W",
    "gravity_m_s2": "g",
    "axle_load_n": "R",
    "side_load_n": "F_1 = F_2",
    "diameter_mm": "d",
    "section_diameter_mm": "d",
    "inner_diameter_mm": "d_i",
    "bore_ratio": "k",
    "second_moment_mm4": "I",
    "section_modulus_mm3": "Z",
    "peak_moment_nmm": "M",
    "section_moment_nmm": "M",
    "vertical_moment_nmm": "M_v",
    "horizontal_moment_nmm": "M_h",
    "bending_stress_mpa": r"\sigma",
    "yield_strength_mpa": "S_y",
    "tensile_strength_mpa": r"\sigma_B",
    "target_safety_factor": r"\mathrm{FS}^*",
    "allowable_stress_mpa": r"\sigma_a",
    "safety_factor": r"\mathrm{FS}",
    "required_diameter_mm": "d_s",
    "power_kw": "P",
    "design_power_kw": "P_d",
    "speed_rpm": "n",
    "correction_factor": "f_c",
    "given_torque_nmm": "T_0",
    "torque_nmm": "T",
    "section_torque_nmm": "T",
    "equivalent_torque_nmm": "T_e",
    "sizing_torque_nmm": "T_e",
    "equivalent_moment_nmm": "M_e",
    "km": "K_m",
    "kt": "K_t",
    "cb": "C_b",
    "sf1": r"\mathit{Sf}_1",
    "sf2": r"\mathit{Sf}_2",
    "allowable_shear_mpa": r"\tau_a",
    "torsional_stress_mpa": r"\tau_0",
    "shear_stress_mpa": r"\tau",
    "von_mises_stress_mpa": r"\sigma'",
    "notch_factor": r"\max(\alpha, \beta)",
    "corrected_allowable_mpa": r"\tau_a'",
    "corrected_working_mpa": r"\tau'",
}
_UNITS = {
    "kg": "kg",
    "n": "N",
    "mm": "mm",
    "mm3": "mm3",
    "mm4": "mm4",
    "nmm": "N.mm",
    "mpa": "MPa",
    "kw": "kW",
    "rpm": "rpm",
    "s2": "m/s2",
}
_SULARSOS_UNITS = {"N.mm": "kgf.mm", "MPa": "kgf/mm2"}


class Formulas:
    """The lines of one working. Each is checked against the value that its rule gives."""

    def __init__(self, working: Working) -> None:
        self._working = working
        self._is_a_shaft = "method" in working
        self._is_sularsos = self._is_a_shaft and working["method"] == SULARSO

    def __getitem__(self, name: str) -> Quantity:
        value, unit = self._working[name], _UNITS.get(name.rpartition("_")[2], "")
        if self._is_sularsos and unit in _SULARSOS_UNITS:
            value, unit = value / self._working["gravity_m_s2"], _SULARSOS_UNITS[unit]
        return Quantity(_SYMBOLS[name], value, unit)

    def line(self, name: str) -> list[list[str]]:
        """The equations that give a quantity, or none if it has no formula of its own."""
        rule = self._working.rule_for(name)
        needs = rule.needs if rule else ()
        if name == "required_diameter_mm":
            return self._diameter(needs)
        formula = (self._of_a_shaft if self._is_a_shaft else self._of_an_axle)(name, needs)
        return [worked(self[name], formula)] if formula else []

    def _of_an_axle(self, name: str, needs: tuple[str, ...]) -> Expression | None:
        match name:
            case "total_mass_kg":
                return total((1, self[mass]) for mass in needs if self._working[mass])
            case "total_weight_n":
                return self["total_mass_kg"] * self["gravity_m_s2"]
            case "side_load_n":
                return self["axle_load_n"] / 2
            case "second_moment_mm4":
                return PI * self._fourth_power("diameter_mm") / 64
            case "section_modulus_mm3":
                return 2 * self["second_moment_mm4"] / self["diameter_mm"]
            case "bending_stress_mpa":
                return self["peak_moment_nmm"] / self["section_modulus_mm3"]
            case "allowable_stress_mpa":
                return self["yield_strength_mpa"] / self["target_safety_factor"]
            case "safety_factor":
                return self["yield_strength_mpa"] / self["bending_stress_mpa"]
        return None

    def _of_a_shaft(self, name: str, needs: tuple[str, ...]) -> Expression | None:
        match name:
            case "design_power_kw":
                return self["correction_factor"] * self["power_kw"]
            case "torque_nmm" if "given_torque_nmm" in needs:
                return self["correction_factor"] * self["given_torque_nmm"]
            case "torque_nmm" if self._is_sularsos:
                return 9.74 * constant("10^5", 1e5) * (self["design_power_kw"] / self["speed_rpm"])
            case "torque_nmm":
                power = 60 * constant("10^6", 1e6) * self["design_power_kw"]
                return power / (2 * PI * self["speed_rpm"])
            case "peak_moment_nmm" if "vertical_moment_nmm" in needs:
                return root(self["vertical_moment_nmm"] ** 2 + self["horizontal_moment_nmm"] ** 2)
            case "equivalent_torque_nmm":
                return self._equivalent_torque(needs)
            case "equivalent_moment_nmm":
                return (self["km"] * self["section_moment_nmm"] + self["equivalent_torque_nmm"]) / 2
            case "allowable_shear_mpa" if "sf1" in needs:
                return self["tensile_strength_mpa"] / (self["sf1"] * self["sf2"])
            case "allowable_shear_mpa" if "allowable_stress_mpa" in needs:
                return self["allowable_stress_mpa"] / 2
            case "allowable_stress_mpa" if "allowable_shear_mpa" in needs:
                return 2 * self["allowable_shear_mpa"]
            case "allowable_stress_mpa":
                return self["yield_strength_mpa"] / self["target_safety_factor"]
            case "allowable_shear_mpa":
                return self["yield_strength_mpa"] / (2 * self["target_safety_factor"])
        return self._a_stress_of_a_shaft(name, needs)

    def _a_stress_of_a_shaft(self, name: str, needs: tuple[str, ...]) -> Expression | None:
        match name:
            case "bending_stress_mpa":
                return self._at_the_surface(32 * self["section_moment_nmm"], PI)
            case "torsional_stress_mpa":
                return self._shear_from(self["section_torque_nmm"])
            case "shear_stress_mpa" if "equivalent_torque_nmm" in needs:
                return self._shear_from(self["equivalent_torque_nmm"])
            case "shear_stress_mpa":
                bending = self["km"] * self["bending_stress_mpa"] / 2
                has_cb = self._working["cb"] != 1 and not self._working["bending_stress_mpa"]
                factors = self["kt"] * self["cb"] if has_cb else self["kt"]
                return self._combined(bending, factors * self["torsional_stress_mpa"])
            case "von_mises_stress_mpa":
                bending = self["km"] * self["bending_stress_mpa"]
                return root(bending**2 + 3 * (self["kt"] * self["torsional_stress_mpa"]) ** 2)
            case "safety_factor" if "shear_stress_mpa" in needs:
                return self["yield_strength_mpa"] / (2 * self["shear_stress_mpa"])
            case "safety_factor":
                return self["yield_strength_mpa"] / self["von_mises_stress_mpa"]
            case "corrected_allowable_mpa":
                return self["allowable_shear_mpa"] * self["sf2"] / self["notch_factor"]
            case "corrected_working_mpa" if "torsional_stress_mpa" in needs:
                return self["torsional_stress_mpa"] * self["cb"] * self["kt"]
        return None

    def _equivalent_torque(self, needs: tuple[str, ...]) -> Expression:
        if self._working["loading"] == BENDING_ALONE:
            return self["km"] * self["section_moment_nmm"]
        factors = self["kt"] * self["cb"] if "cb" in needs else self["kt"]
        twisting = factors * self["section_torque_nmm"]
        if self._working["loading"] == BOTH:
            return self._combined(self["km"] * self["section_moment_nmm"], twisting)
        return root(Quantity("", 0.75)) * twisting if self._is_von_mises else twisting

    @property
    def _is_von_mises(self) -> bool:
        return bool(self._working["method"] == VON_MISES)

    def _combined(self, bending: Expression, twisting: Expression) -> Expression:
        return root(bending**2 + (0.75 * twisting**2 if self._is_von_mises else twisting**2))

    def _fourth_power(self, diameter: str) -> Expression:
        has_a_bore = self._working["inner_diameter_mm"]
        return (
            self[diameter] ** 4 - self["inner_diameter_mm"] ** 4
            if has_a_bore
            else self[diameter] ** 4
        )

    def _shear_from(self, torque: Expression) -> Expression:
        if self._is_sularsos:
            return self._at_the_surface(SHEAR_CONSTANT * torque, None)
        return self._at_the_surface(16 * torque, PI)

    def _at_the_surface(self, above: Expression, times: Expression | None) -> Expression:
        diameter = self["section_diameter_mm"]
        below = diameter**3
        if self._working["inner_diameter_mm"]:
            above, below = above * diameter, self._fourth_power("section_diameter_mm")
        return above / (times * below if times else below)

    def _diameter(self, needs: tuple[str, ...]) -> list[list[str]]:
        needed = self["required_diameter_mm"]
        if not self._is_a_shaft:
            above, below = 32 * self["peak_moment_nmm"], PI * self["allowable_stress_mpa"]
        elif self._is_sularsos:
            above, below = SHEAR_CONSTANT * self["sizing_torque_nmm"], self["allowable_shear_mpa"]
        else:
            above, below = 16 * self["sizing_torque_nmm"], PI * self["allowable_shear_mpa"]
        if "bore_ratio" in needs:
            below *= Quantity("", 1) - self["bore_ratio"] ** 4
        elif self._working["inner_diameter_mm"]:  # It is then found by iteration.
            return [
                worked(needed, root(above / below * needed + self["inner_diameter_mm"] ** 4, 4))
            ]
        return [worked(needed, root(above / below, 3))]
