"""A shaft as the audit sees it: what a printed value may mean, and the words for its verdict."""

from contextlib import suppress

from axlelib.checking.boxes import YES
from axlelib.digits import factor
from axlelib.language import _
from axlelib.shaft.mechanics import methods
from axlelib.shaft.mechanics.loading import SULARSO
from axlelib.shaft.mechanics.planes import PLANES
from axlelib.shaft.results import check_name
from axlelib.thesis.problem import (
    OtherWay,
    Problem,
    rest_of_a_sum,
)
from axlelib.thesis.shaft.rules import working_of
from axlelib.thesis.shaft.slips import slips
from axlelib.thesis.working import Working


def _from_the_two_stresses(_ours: Working, own: Working) -> float:
    bending_mpa = own["km"] * own["bending_stress_mpa"] / 2
    torsion_mpa = own["kt"] * own["cb"] * own["torsional_stress_mpa"]
    return methods.equivalent_torque(own["method"], bending_mpa, torsion_mpa)


def _from_the_von_mises_stress(_ours: Working, own: Working) -> float:
    return float(own["yield_strength_mpa"] / own["von_mises_stress_mpa"])


def _readings(working: Working) -> dict[str, dict[str, str]]:
    in_one_plane = _("This is taken as the force in one plane, and not as the resultant.")
    own_peak = _("This is taken as the plane's own peak, which is not where the resultant peaks.")
    no_shock = _("This is taken as the stress without its shock factors.")
    by_yield = _("This is taken as the yield strength over the target safety factor.")
    readings = {
        "von_mises_stress_mpa": {"unfactored_von_mises_mpa": no_shock},
        "allowable_stress_mpa": {"yield_over_target_mpa": by_yield},
    }
    # Sularso's τ has no factors in it. With bending, such a value would be a slip.
    if working["method"] == SULARSO and working.defaults.get("peak_moment_nmm") == 0:
        unfactored = _("This is taken as the stress from the torque alone, without its factors.")
        readings["shear_stress_mpa"] = {"torsional_stress_mpa": unfactored}
    for side in "left", "right":
        readings[f"{side}_reaction_n"] = {f"{side}_{p}_reaction_n": in_one_plane for p in PLANES}
    for plane in PLANES:
        readings[f"{plane}_moment_nmm"] = {f"peak_{plane}_moment_nmm": own_peak}
    return readings


def _verdict(working: Working, it_passes: bool | None, is_stated: bool) -> str:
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
            "The file gives no verdict of the paper's, but its numbers lead to the same as ours."
        )
    else:
        lead = _(
            "The file gives no verdict of the paper's, but the one from its numbers **changes**."
        )
    if it_passes is None or not is_stated:
        lead += " " + (
            _("We find that the shaft **passes**.")
            if we_pass
            else _("We find that the shaft **fails**.")
        )
    least = min(margins, key=margins.__getitem__)
    ours = _(
        "Of the paper's checks, the one that governs is {check}, with a margin of {margin}, where 1"
        " is needed.",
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


SHAFT = Problem(
    working=working_of,
    slips=slips,
    loads=("shear_stress_mpa", "equivalent_torque_nmm", "torque_nmm"),
    other_ways=[
        *(rest_of_a_sum(f"left_{p}_reaction_n", f"right_{p}_reaction_n") for p in PLANES),
        OtherWay("shear_stress_mpa", "torsional_stress_mpa", _from_the_two_stresses),
        OtherWay("shear_stress_mpa", "bending_stress_mpa", _from_the_two_stresses),
        OtherWay("safety_factor", "von_mises_stress_mpa", _from_the_von_mises_stress),
    ],
    readings=_readings,
    telling=(
        "corrected_allowable_mpa",
        "safety_factor",
        "shear_stress_mpa",
        "torsional_stress_mpa",
        "required_diameter_mm",
        "fatigue_safety_factor",
    ),
    verdict=_verdict,
    spelling={
        "given_torque_nmm": "torque_nmm",
        "parts": "[[force]] or another part",
        "steps": "[[step]]",
        "notches": "[[notch]]",
        "keyseat": 'a [[notch]] with kind = "keyseat"',
        "shoulder": 'a [[notch]] with kind = "shoulder"',
    },
)
