"""Shafts from the static and the fatigue chapters of textbooks, typed as each book sets them.

The figures are second-hand, from FOSSEE's textbook companions and from published solutions to
Khurmi and Gupta, Bhandari, Jindal, Sadhu Singh, Wentzell and Shigley. Each answer was worked again
outside this library. Tolerance: 0.05 %.
"""

import pytest
from shaft_files import solved, tables

STRENGTH, FATIGUE = 'checks = ["strength"]', 'checks = ["fatigue"]'
STEADY = 'fatigue_line = "equivalent_steady"'


def typed(*lines, **values):
    return "\n".join([*lines, *(f"{key} = {value!r}" for key, value in values.items())])


def part(table, **values):
    return typed("", f"[[{table}]]", **values)


def on_its_ends(length):
    return typed(length_mm=length, supports_mm=[0, length])


SIZED = {
    "Khurmi and Gupta 14.3, a hollow shaft": (
        typed(STRENGTH, power_kw=20, speed_rpm=200, bore_ratio=0.5, allowable_shear_mpa="360/8"),
        48.669,
    ),
    "Khurmi and Gupta 14.4, a wagon's axle": (
        typed(STRENGTH, length_mm=1600, supports_mm=[100, 1500], allowable_normal_mpa=100)
        + tables("force", "at_mm down_n", (0, 50_000), (1600, 50_000)),
        79.859,
    ),
    "Khurmi and Gupta 14.5, both theories": (
        typed(STRENGTH, peak_moment_nmm="3000 N.m", torque_nmm="10000 N.m")
        + typed("", allowable_shear_mpa="500/6", allowable_normal_mpa="700/6"),
        86.09,
    ),
    "Khurmi and Gupta 14.6, a single gear": (
        typed(STRENGTH, on_its_ends(200), power_kw=7.5, speed_rpm=300, allowable_shear_mpa=45)
        + part("gear", at_mm=100, diameter_mm=150, direction_deg=0),
        32.117,
    ),
    "Khurmi and Gupta 14.11, a belt's tight side": (
        typed(STRENGTH, on_its_ends(800), allowable_shear_mpa=40)
        + part("gear", at_mm=200, share=1, diameter_mm=600, direction_deg=0)
        + part("pulley", at_mm=550, share=-1, diameter_mm=700, direction_deg=90, weight_n=2000)
        + typed("", tight_side_n=3000, tension_ratio=3),
        52.408,
    ),
    "Khurmi and Gupta 14.13, an overhang": (
        typed(STRENGTH, length_mm=300, supports_mm=[0], power_kw=1, speed_rpm=120, km=1.5, kt=2)
        + typed("", allowable_shear_mpa=35)
        + part("pulley", at_mm=300, diameter_mm=200, direction_deg=0, weight_n=200)
        + typed("", friction=0.3, wrap_deg=180),
        51.142,
    ),
    "An examination after Khurmi and Gupta, where the normal stress governs": (
        typed(STRENGTH, on_its_ends(2500), power_kw=23, speed_rpm=200)
        + typed("", allowable_shear_mpa=42, allowable_normal_mpa=56)
        + part("force", at_mm=1250, down_n=900),
        54.67,
    ),
    "Jindal 15.2, a tooth force and the ASME code": (
        typed(STRENGTH, on_its_ends(440), km=1.5, kt=2, allowable_rule="asme keyed")
        + typed("", yield_strength_mpa=400, tensile_strength_mpa=500)
        + part("gear", at_mm=120, share=1, diameter_mm=150, direction_deg=0)
        + typed("", radial_direction_deg=90, tangential_force_n=400)
        + part("gear", at_mm=320, share=-1, diameter_mm=250, direction_deg=180)
        + typed("", radial_direction_deg=270),
        17.735,
    ),
    "Jindal 15.3, a shoulder in the static check": (
        typed(
            checks=["strength", "notch"], power_kw="16 hp", speed_rpm=3000, yield_strength_mpa=400
        )
        + part("notch", k_bending=1, k_torsion=1.196),
        13.225,
    ),
    "A thesis on a cassava slicer, by Sularso's method": (
        typed(STRENGTH, method="sularso", torque_nmm="1847 kg.mm", kt=1.5, cb=1.5)
        + typed("", allowable_shear_mpa="6,66 kg/mm2"),
        14.71,
    ),
    "Bhandari 5.20, loads between two values": (
        typed(FATIGUE, peak_moment_nmm="600 N.m", bending_ratio="200/600")
        + typed("", torque_nmm="200 N.m", torque_ratio="70/200")
        + typed("", tensile_strength_mpa=540, endurance_limit_mpa=200),
        33.288,
    ),
    "A homework after Shigley, with a given endurance limit": (
        typed(FATIGUE, peak_moment_nmm="659 lbf.in", torque_nmm="1860 lbf.in")
        + typed("", tensile_strength_mpa="79 kpsi", endurance_limit_mpa="22 kpsi")
        + typed("", target_safety_factor=1.4),
        22.74,
    ),
    "Khurmi and Gupta 6.8, Soderberg's line": (
        typed(FATIGUE, on_its_ends(500), bending_ratio="20/50", fatigue_line="soderberg")
        + typed("", yield_strength_mpa=500, tensile_strength_mpa=650, target_safety_factor=1.5)
        + typed("", endurance_limit_mpa="350*0.85*0.9")
        + part("force", at_mm=250, down_n=50_000),
        62.204,
    ),
    "Khurmi and Gupta 6.14, equivalent steady loads": (
        typed(FATIGUE, STEADY, peak_moment_nmm="400 N.m", bending_ratio="-150/400")
        + typed("", torque_nmm="150 N.m", torque_ratio="-50/150", yield_strength_mpa=400)
        + typed("", endurance_limit_mpa="0.5*550*0.88*0.85", torsion_endurance_ratio=0.6)
        + typed("", target_safety_factor=1.5)
        + part("notch", k_bending=1.6, k_torsion=1.3),
        33.842,
    ),
    "Sadhu Singh 6.2, equivalent steady loads by von Mises": (
        typed(FATIGUE, STEADY, method="von_mises", peak_moment_nmm="500 N.m")
        + typed("", bending_ratio="250/500", torque_nmm="400 N.m", torque_ratio="140/400")
        + typed("", yield_strength_mpa=400, endurance_limit_mpa="0.4*540/1.25"),
        34.809,
    ),
}


def as_worked(figure):
    return pytest.approx(figure, rel=5e-4)


@pytest.mark.parametrize("text, diameter_mm", SIZED.values(), ids=[*SIZED])
def test_diameter(axlelib, text, diameter_mm):
    assert solved(axlelib, text)["diameter_for_all_checks_mm"] == as_worked(diameter_mm)


def test_khurmi_and_guptas_other_answers(axlelib):
    both, _ = SIZED["Khurmi and Gupta 14.5, both theories"]
    by_normal_stress = solved(axlelib, both, allowable_shear_mpa="none")
    assert by_normal_stress["required_diameter_mm"] == as_worked(83.716)
    soderberg, _ = SIZED["Khurmi and Gupta 6.8, Soderberg's line"]
    by_goodman = solved(axlelib, soderberg, fatigue_line="goodman")
    assert by_goodman["diameter_for_all_checks_mm"] == as_worked(59.424)


def test_wentzell_17_3_asks_for_stresses_and_gets_no_verdict(axlelib):
    text = typed(on_its_ends("15 in"), checks=[], diameter_mm="3/4 in", power_kw="5 hp")
    text += typed("", speed_rpm=1750)
    text += part("gear", at_mm="7.5 in", diameter_mm="40/10 in", direction_deg=0)
    results = solved(axlelib, text)
    stresses_mpa = [results[f"{kind}_stress_mpa"] for kind in ("bending", "shear", "normal")]
    assert stresses_mpa == as_worked([59.813, 33.452, 63.359])
    assert results["is_safe"] is None
