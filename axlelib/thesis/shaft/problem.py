"""A shaft as the audit sees it: its file, what a printed value may mean, and its verdict."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from axlelib.checking.boxes import YES
from axlelib.digits import factor
from axlelib.errors import InputError
from axlelib.inputs.results import spread_out, with_known_keys
from axlelib.inputs.values import gravity_among
from axlelib.language import _
from axlelib.shaft.file.parts import read_parts
from axlelib.shaft.file.reading import read_shaft_file, read_shaft_values, shaft_keys_in
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.planes import PLANES
from axlelib.shaft.quantities import SHAFT_KEYS, SHAFT_PRINTABLE, check_name
from axlelib.shaft.refusals import refuse_sularsos_keys
from axlelib.shaft.sheet import SHAFT_ROWS
from axlelib.thesis.printed_values import PrintedValue
from axlelib.thesis.problem import Choice, Paper, Problem
from axlelib.thesis.shaft.choices import choice_of
from axlelib.thesis.shaft.equilibrium import ways_by_equilibrium
from axlelib.thesis.shaft.rules import working_of
from axlelib.thesis.shaft.slips import slips
from axlelib.thesis.slips import OtherWay, Printed, Slip
from axlelib.thesis.working import Working

_SPELLING = {
    "given_torque_nmm": "torque_nmm",
    "given_endurance_limit_mpa": "endurance_limit_mpa",
    "parts": "[[force]] or another part",
    "steps": "[[step]]",
    "notches": "[[notch]]",
    "keyseat": 'a [[notch]] with kind = "keyseat"',
    "shoulder": 'a [[notch]] with kind = "shoulder"',
}


def _from_the_two_stresses(_ours: Working, own: Working) -> float:
    return own.apply(formulas.shear_from_two_stresses)


def _from_the_von_mises_stress(_ours: Working, own: Working) -> float:
    return own.apply(formulas.von_mises_factor)


class ShaftProblem(Problem):
    inputs = SHAFT_KEYS
    printable = SHAFT_PRINTABLE
    rows = SHAFT_ROWS
    loads = "shear_stress_mpa", "equivalent_torque_nmm", "torque_nmm"
    not_in_proportion = tuple(name for name in SHAFT_PRINTABLE if name.endswith("reaction_n"))
    other_ways = (
        *ways_by_equilibrium(),
        OtherWay("shear_stress_mpa", "torsional_stress_mpa", _from_the_two_stresses),
        OtherWay("shear_stress_mpa", "bending_stress_mpa", _from_the_two_stresses),
        OtherWay("safety_factor", "von_mises_stress_mpa", _from_the_von_mises_stress),
    )
    telling = (
        "corrected_allowable_mpa",
        "safety_factor",
        "shear_stress_mpa",
        "normal_stress_mpa",
        "torsional_stress_mpa",
        "required_diameter_mm",
        "fatigue_safety_factor",
    )
    spelling = _SPELLING
    groups_of_parts = "parts", "steps", "notches"

    def read(self, path: Path, content: Mapping[str, Any]) -> Paper:
        printed, typed = _checked_shaft_table(content["printed"]), shaft_keys_in(content)
        starts, gravity_m_s2 = self.starts(typed), gravity_among(typed)
        inputs = {name: typed[name] for name in typed if name not in starts}
        values = read_shaft_values(inputs, gravity_m_s2)
        refuse_sularsos_keys(values)
        parts, *_about_them = read_parts(content, gravity_m_s2, path.parent, passenger=None)
        return Paper(typed, values | starts, parts, printed)

    def is_whole(self, path: Path, paper: Paper) -> bool:
        """A shaft that cannot be made may still have all that its printed values need."""
        with suppress(InputError):
            file = read_shaft_file(path)
            return bool(file.with_parts(file.parts).diameter_mm)
        return False

    def working(self, paper: Paper) -> Working:
        return working_of(paper)

    def slips(self, value: PrintedValue, working: Working, printed: Printed) -> Iterable[Slip]:
        return slips(value, working)

    def choice(self, value: PrintedValue, working: Working) -> Choice | None:
        return choice_of(value, working)

    def other_meanings(self, working: Working) -> dict[str, dict[str, str]]:
        in_one_plane = _("This is taken as the force in one plane, and not as the resultant.")
        own_peak = _(
            "This is taken as the plane's own peak, which is not where the resultant peaks."
        )
        no_shock = _("This is taken as the stress without its shock factors.")
        by_yield = _("This is taken as the yield strength over the target safety factor.")
        meanings = {
            "von_mises_stress_mpa": {"unfactored_von_mises_mpa": no_shock},
            "allowable_stress_mpa": {"yield_over_target_mpa": by_yield},
        }
        # Sularso's τ has no factors in it. With bending, such a value would be a slip.
        if working["method"] == SULARSO and working.defaults.get("peak_moment_nmm") == 0:
            unfactored = _(
                "This is taken as the stress from the torque alone, without its factors."
            )
            meanings["shear_stress_mpa"] = {"torsional_stress_mpa": unfactored}
        for side in "left", "right":
            meanings[f"{side}_reaction_n"] = {
                f"{side}_{p}_reaction_n": in_one_plane for p in PLANES
            }
        for plane in PLANES:
            meanings[f"{plane}_moment_nmm"] = {f"peak_{plane}_moment_nmm": own_peak}
        return meanings

    def verdict(self, working: Working, it_passes: bool | None, is_stated: bool) -> str:
        we_pass, margins = working["meets_target"] == YES, working["margins"]
        leads = {
            (True, True): _(
                "The verdict **does not change**: the shaft passes by the paper and by us."
            ),
            (False, False): _(
                "The verdict **does not change**: the shaft fails by the paper and by us."
            ),
            (True, False): _(
                "The verdict **changes**: the shaft passes by the paper, but fails by us."
            ),
            (False, True): _(
                "The verdict **changes**: the shaft fails by the paper, but passes by us."
            ),
        }
        if it_passes is None:
            lead = _("The paper's values give no verdict on the shaft.")
        elif is_stated:
            lead = leads[it_passes, we_pass]
        elif it_passes == we_pass:
            lead = _(
                "The file gives no verdict of the paper's, but its numbers lead to the same as"
                " ours."
            )
        else:
            lead = _(
                "The file gives no verdict of the paper's, but the one from its numbers"
                " **changes**."
            )
        if it_passes is None or not is_stated:
            lead += " " + (
                _("We find that the shaft **passes**.")
                if we_pass
                else _("We find that the shaft **fails**.")
            )
        least = min(margins, key=margins.__getitem__)
        ours = _(
            "Of the paper's checks, the one that governs is {check}, with a margin of {margin},"
            " where 1 is needed.",
            check=check_name(least),
            margin=factor(margins[least], [1]),
        )
        if abs(margins[least] - 1) < 0.005:
            ours += " " + _("That is so near that rounding can decide it.")
        with suppress(ValueError):  # A notch may lack the factor that only fatigue needs.
            if "fatigue" not in margins and "fatigue_safety_factor" in working:
                ours += " " + _(
                    "That leaves out fatigue, as the paper does; our safety factor against it is"
                    " {factor}.",
                    factor=factor(working["fatigue_safety_factor"]),
                )
        return f"{lead} {ours}"


def _checked_shaft_table(table: object) -> dict[str, object]:
    """A [printed] table whose keys are all known, with a key of its own for each item of a list."""
    printed = with_known_keys(table, SHAFT_PRINTABLE, SHAFT_KEYS)
    key, sides = "support_reactions_n", ("left", "right")
    names, typed = [f"{side}_reaction_n" for side in sides], printed.get(key)
    if isinstance(typed, list) and any(isinstance(pair, list) for pair in typed):
        names = [f"{side}_{plane}_reaction_n" for side in sides for plane in PLANES]
        is_in_pairs = all(isinstance(pair, list) and len(pair) == 2 for pair in typed)
        printed[key] = [force for pair in typed for force in pair] if is_in_pairs else []
    printed = spread_out(printed, key, names, '["150 N", "50 N"], or [[120, 90], [40, 30]]')
    slopes = [f"{side}_slope_rad" for side in sides]
    return spread_out(printed, "support_slopes_rad", slopes, "[0.0018, 0.0036]")
