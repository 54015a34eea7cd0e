"""The slips that theses make in working a shaft."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import pi, sqrt
from typing import Any

from axlelib.checking.slips import METRES_FOR_MM
from axlelib.digits import number, quantity
from axlelib.inputs.units import KW_PER_HP, KW_PER_PS
from axlelib.language import _
from axlelib.shaft.mechanics.formulas import BOTH, MAX_SHEAR, SULARSO, VON_MISES
from axlelib.shaft.mechanics.notches import TORSION
from axlelib.shaft.mechanics.parts import Gear, Pulley, Sprocket, Wheel
from axlelib.shaft.mechanics.planes import PLANES
from axlelib.shaft.quantities import SHAFT_PRINTABLE, check_name
from axlelib.thesis.printed_values import PrintedValue
from axlelib.thesis.slips import (
    LAST,
    Slip,
    at_the_wrong_section,
    likely,
    likely_by_name,
    misplaced_point,
    multiplied,
    rounded_up_to_a_size,
)
from axlelib.thesis.working import Working

_SHEAR_STRESSES = "torsional_stress_mpa", "shear_stress_mpa"


def slips(value: PrintedValue, working: Working) -> Iterator[Slip]:
    key = value.key
    if isinstance(value.digits, str):
        if key == "is_safe" and "whole_shaft" in working and value.fits(working["meets_target"]):
            note = _(
                "The paper is right about the checks that it makes, but the shaft fails another:"
                " {check}. To judge only the paper's checks, give meets_target instead.",
                check=check_name(working["whole_shaft"].governing_check.name),
            )
            yield Slip(note, {key: value.digits})
        elif key != "governing_check":
            yield Slip(_("The summary gives our margin."), {key: value.digits}, rank=LAST)
        return
    if "whole_shaft" in working.behind(key):  # These come from a search, which is slow to repeat.
        return
    yield from rounded_up_to_a_size(value, working)
    yield from _of_the_torque(working)
    yield from _of_the_forces(value, working)
    yield from _of_the_stress(key, working)
    yield from _of_the_steel(key, working)
    yield from _of_a_unit(key, working)


def _of_the_torque(working: Working) -> Iterator[Slip]:
    power = "design_power_kw"
    note = likely(_("PS taken as kW"), _("A PS is 0.7355 kW, and a horsepower is 0.7457 kW."))
    for size_kw in KW_PER_PS, KW_PER_HP:
        yield from multiplied(working, power, 1 / size_kw, note)
    note = _(
        "It follows if the power is in PS or hp, and not in kW. If so, give power_kw its unit."
    )
    for size_kw in KW_PER_PS, KW_PER_HP:
        yield from multiplied(working, power, size_kw, note)
    if (correction := working["correction_factor"]) != 1:
        advice = _("The design power is the power times that factor, once.")
        left_out = likely(_("the correction factor left out"), advice)
        yield Slip(left_out, {"correction_factor": 1}, ["correction_factor"])
        twice = likely(_("the correction factor used twice"), advice)
        yield from multiplied(working, "torque_nmm", correction, twice)
        yield from multiplied(working, power, correction, twice)
        yield from multiplied(working, "torque_nmm", 1 / correction, left_out)
    if "speed_rpm" in working:
        note = likely(_("rpm for radians a second"), _("A speed of n rpm is 2 π n / 60 rad/s."))
        yield from multiplied(working, "torque_nmm", pi / 30, note)


def _of_the_forces(value: PrintedValue, working: Working) -> Iterator[Slip]:
    if "parts" not in working:
        return
    parts = working["parts"]

    def with_each(kind: Any, change: Callable[[Any], object]) -> dict[str, object]:
        return {"parts": [change(part) if isinstance(part, kind) else part for part in parts]}

    def as_a_chain(pulley: Pulley) -> Sprocket:
        kept = "at_mm", "share", "weight_n", "diameter_mm", "direction_deg"
        return Sprocket(**{name: getattr(pulley, name) for name in kept})

    note = likely(
        _("the difference of the belt's tensions"),
        _("Their difference passes the torque, but it is their sum that bends the shaft."),
    )
    yield Slip(note, with_each(Pulley, as_a_chain), ["planes", "belt_pull_n"])
    if value.key == "belt_pull_n":
        yield Slip(note, {value.key: working["tight_side_n"] - working["slack_side_n"]})
    note = likely(
        _("a gear's radial force left out"),
        _("The teeth also push the gears apart, with the tangential force times tan φ."),
    )
    if value.key != "radial_force_n":
        yield Slip(
            note, with_each(Gear, partial(replace, pressure_angle_deg=0)), ["radial_force_n"]
        )
    if value.key.endswith("reaction_n") and len(working["supports_mm"]) == 2:
        side, _underscore, rest = value.key.partition("_")
        other = f"{'right' if side == 'left' else 'left'}_{rest}"
        yield Slip(likely_by_name("left for right"), {value.key: working[other]})
    note = likely(
        _("the radius for the diameter"), _("The force at a rim is the torque over the radius.")
    )
    for ratio in 2, 0.5:
        yield Slip(
            note, with_each(Gear | Pulley | Sprocket | Wheel, partial(_resized, ratio)), ["parts"]
        )
    if (
        value.key == "total_load_n"
        and abs(float(value.in_our_unit) / working[value.key] - 1) < 0.25
    ):
        loads_n = [abs(part.components_n(working["torque_nmm"])[0]) for part in working["mounted"]]
        shown = [number(float(value.in_its_unit(n))) for n in (*loads_n, working[value.key]) if n]
        if len(shown) > 2 and abs(sum(loads_n) - working[value.key]) < 1e-6:
            terms = {"terms": " + ".join(shown[:-1]), "total": shown[-1]}
            a_sum = _("The loads add up as {terms} = {total}.", **terms)
            yield Slip(likely(_("a wrong sum"), a_sum), {value.key: value.in_our_unit}, rank=LAST)
    if "planes" in working and working["bends"]:
        moments_nmm = [working[f"{plane}_moment_nmm"] for plane in PLANES]
        advice = _("The planes are at right angles, so their moments combine by their squares.")
        for name, mistaken_nmm in (
            (_("the two planes added"), [sum(moments_nmm)]),
            (_("only one plane"), moments_nmm),
        ):
            for moment_nmm in mistaken_nmm:
                yield Slip(
                    likely(name, advice), {"peak_moment_nmm": moment_nmm}, ["peak_moment_nmm"]
                )
        statics = working["statics"]
        for at_mm in statics.stations_mm:
            note = at_the_wrong_section(at_mm, working["peak_moment_position_mm"])
            yield Slip(note, {"peak_moment_nmm": statics.moment_at(at_mm)}, ["peak_moment_nmm"])


def _resized(ratio: float, part: Gear | Pulley | Sprocket | Wheel) -> object:
    return replace(part, diameter_mm=ratio * part.diameter_mm) if part.diameter_mm else part


def _of_the_stress(key: str, working: Working) -> Iterator[Slip]:
    equivalent = "equivalent_torque_nmm"
    if "loading" in working and working["loading"] == BOTH:
        added_nmm = working["km"] * working["section_moment_nmm"]
        added_nmm += working["kt"] * working["section_torque_nmm"]
        advice = _("A moment and a torque combine by their squares.")
        yield Slip(likely(_("M and T added"), advice), {equivalent: added_nmm}, [equivalent])
        for name, load in (
            (_("the bending left out"), "section_moment_nmm"),
            (_("the torque left out"), "section_torque_nmm"),
        ):
            yield Slip(likely(name, _("This section has both.")), {load: 0.0}, [equivalent])
    advice = _("The factors for shock and for bending multiply the load.")
    given = [name for name in ("km", "kt", "cb") if working[name] != 1]
    for names in [given, *([name] for name in given)] if given else []:
        note = likely(_("{names} left out", names=", ".join(names)), advice)
        yield Slip(note, dict.fromkeys(names, 1.0), names[:1])
    note = likely(_("32 for 16"), _("A shear stress is 16 T / (π d³), and only bending has 32."))
    from_a_torque = [name for name in _SHEAR_STRESSES if _is_worked_from_the_section(name, working)]
    yield Slip(note, {name: 2 * working[name] for name in from_a_torque}, from_a_torque)
    yield from multiplied(working, "sizing_torque_nmm", 2, note)
    note = likely_by_name("16 for 32, as in torsion")
    yield from multiplied(working, "bending_stress_mpa", 0.5, note)
    radius = likely(_("the radius for the diameter"), _("In these formulas, d is the diameter."))
    yield from multiplied(working, "section_diameter_mm", 0.5, radius)
    if key == "required_diameter_mm":
        yield from multiplied(working, key, 0.5, radius)
        yield Slip(likely_by_name("a square root for a cube root"), {key: working[key] ** 1.5})
    if working["method"] != SULARSO:
        other = VON_MISES if working["method"] == MAX_SHEAR else MAX_SHEAR
        note = _(
            'It follows by the other theory of yield. If that is meant, set method = "{name}".',
            name=other,
        )
        yield Slip(note, {"method": other})
    if key.startswith("twist_deg"):
        yield from multiplied(working, key, pi / 180, _("This is the twist in radians."))


def _is_worked_from_the_section(name: str, working: Working) -> bool:
    rule = working.rule_for(name)
    return rule is not None and "section_diameter_mm" in rule.needs


def _of_the_steel(key: str, working: Working) -> Iterator[Slip]:
    note = likely(
        _("the whole yield strength over a shear stress"),
        _("Steel yields in shear at half of its yield strength, by Tresca's theory."),
    )
    yield from multiplied(working, "yield_strength_mpa", 2, note)
    note = _("It follows if steel is taken to yield in shear at 0.577 of its yield strength.")
    yield from multiplied(working, "yield_strength_mpa", 2 / sqrt(3), note)
    if "yield_strength_mpa" in working and "tensile_strength_mpa" in working:
        note = _("It follows if the tensile strength is used in place of the yield strength.")
        yield Slip(
            note, {"yield_strength_mpa": working["tensile_strength_mpa"]}, ["yield_strength_mpa"]
        )
        note = _("It follows if the yield strength is used in place of the tensile strength.")
        yield Slip(
            note, {"tensile_strength_mpa": working["yield_strength_mpa"]}, ["tensile_strength_mpa"]
        )
    grade = re.fullmatch(r"(?i)st\W*(\d\d)\b.*", working.known.get("material", ""))
    if grade and "tensile_strength_mpa" in working:
        note = _(
            "It follows if the steel's name is read as a tensile strength of {grade} kgf/mm², as"
            " many authors read it. We took {ours}.",
            grade=grade[1],
            ours=quantity(working["tensile_strength_mpa"], "MPa"),
        )
        yield Slip(note, {"tensile_strength_mpa": int(grade[1]) * working["gravity_m_s2"]})
    if key == "safety_factor":
        yield Slip(likely_by_name("the ratio upside down"), {key: 1 / working[key]})
    if "sf1" in working and "sf2" in working:
        sf1, sf2, allowable = working["sf1"], working["sf2"], "allowable_shear_mpa"
        advice = _("The tensile strength is divided by the product of the two.")
        yield from multiplied(
            working, allowable, sf1 * sf2 / (sf1 + sf2), likely(_("Sf1 and Sf2 added"), advice)
        )
        yield from multiplied(working, allowable, sf2, likely(_("Sf2 left out"), advice))
    if "notch_factor" in working:
        worst = working["notch_factor"]
        factors = [notch.factors[TORSION] for notch in working["notch_section"].notches]
        factors += [working[name] for name in ("alpha", "beta") if name in working]
        for milder in (factor for factor in factors if factor < worst):
            advice = _(
                "The paper divides by {milder}, but the check needs the larger factor, {worst}.",
                milder=number(milder),
                worst=number(worst),
            )
            yield Slip(likely(_("the milder notch"), advice), {"notch_factor": milder})


def _of_a_unit(key: str, working: Working) -> Iterator[Slip]:
    gravity_m_s2 = working["gravity_m_s2"]
    note = likely(
        _("kgf taken as N, or N as kgf"),
        _("A kilogram-force is {size}.", size=quantity(gravity_m_s2, "N")),
    )
    # A unit can be mistaken at any step, in the value itself or in one that goes into it.
    names = "torque_nmm", "peak_moment_nmm", "allowable_shear_mpa", "yield_strength_mpa"
    itself = [key] if SHAFT_PRINTABLE[key].unit in ("N", "N.mm", "MPa") else []
    for name in *itself, *names, "equivalent_torque_nmm":
        for ratio in gravity_m_s2, 1 / gravity_m_s2:
            yield from multiplied(working, name, ratio, note, shows_in="")
    yield from misplaced_point(working, key)
    note = likely_by_name(METRES_FOR_MM)
    for name in "torque_nmm", "peak_moment_nmm", "equivalent_torque_nmm":
        yield from multiplied(working, name, 1e-3, note, shows_in="")
