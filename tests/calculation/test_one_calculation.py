"""The formula that a student reads is the one that the report rests on."""

import re
from math import hypot, pi

import pytest
from calculator import sums_in
from editing import Session
from helpers import ROOT, VEHICLES, pdf_text

LANGUAGE = 'language = "en"'
STRESS = "return M_nmm * y_mm / I_mm4"
VERDICT = re.compile(r"\*\*(not safe|safe)\*\*")
FOURTH = ROOT / "tests" / "released" / "ba3adb4" / "notebooks"
# Each paper's stress, from its moment and diameter, and its yield strength.
STRENGTHS = {
    "vario_110": (32 * 16058.70 / (pi * 10**3), 343),
    "beat_110": (32 * 22669.40 / (pi * 11.2**3), 415),
    "supra_x_125": (32 * 22613.5 / (pi * 10**3), 343),
    "jupiter_mx_135": (32 * 34153 / (pi * 12**3), 490),
    "supra_x_100": (32 * 34707.45 / (pi * 14**3), 325),
}


def report(name, *edits, added=""):
    session = Session(name).edit(LANGUAGE, f"{LANGUAGE}\n{added}")
    for edit in edits:
        session.edit(*edit)
    return session.run().export()


@pytest.mark.exhaustive
@pytest.mark.parametrize("name", VEHICLES)
def test_a_factor_in_the_flexure_formula_reaches_the_working_and_the_verdict(name):
    shown = report(name, (STRESS, "return K_t * M_nmm * y_mm / I_mm4"), added="K_t = 1.6")
    stress_mpa, yield_mpa = 1.6 * STRENGTHS[name][0], STRENGTHS[name][1]
    working = shown["steps.worked(stress_in"]
    assert r"\frac{K_t\,M\,y}{I} = \frac{1.6 \times" in working and f"{stress_mpa:.1f}" in working
    for step in "steps.worked(factor_of", "steps.summary", "steps.conclusion":
        assert f"{yield_mpa / stress_mpa:#.4g}" in shown[step]
    assert {*VERDICT.findall(shown.page)} == {"not safe"} and not shown.warnings
    for numbers, value, printed, decimals in sums_in(shown.page):
        assert abs(value - printed) <= 1.0001 * 10**-decimals, numbers


def test_the_last_release_still_follows_a_change():
    stress = "return bending_stress(moment_in(axle), diameter_mm)"
    shown = Session("vario_110", FOURTH).edit(stress, f"{stress} * 1.6").run().export()
    assert "**1.311**" in shown["steps.summary"] and not shown.warnings


def test_the_wheels_load_is_worked_only_if_it_was_changed():
    assert not report("vario_110")["steps.worked(wheel_load"]
    shown = report("vario_110", ("return R_ay_n if", "return 1.5 * R_ay_n if"))
    assert r"1.5 \times 494.11\,\text{N} = 741.17" in shown["steps.worked(wheel_load"]


@pytest.mark.parametrize(
    "edit, function",
    [
        (("diameter_mm**4", "(diameter_mm**4 - 12**4)"), "stress_in"),
        (("abs(axle.peak_moment.value)", "axle.peak_moment.value"), "stress_in"),
        (("yield_strength_mpa / stress_mpa", "stress_mpa / 50"), "factor_of"),
    ],
)
def test_a_factor_below_zero_or_upside_down_gives_no_verdict(edit, function):
    shown = report("vario_110", edit)
    assert shown.names(function) and not VERDICT.search(shown.page)


def test_the_papers_own_check_of_the_notches_passes_its_14_mm():
    shown = report("supra_x_100", ("sf2 / max(alpha, beta)", "sf2 / beta"))
    assert f"= {55 / 6 / 1.7:.3f}" in shown["steps.notch_check"]
    assert "calls for a diameter of **14 mm**" in shown["steps.summary"] and not shown.warnings
    assert "def corrected_allowable" in shown["steps.summary"]


def test_a_changed_torque_reaches_sularsos_diameter():
    shown = report("supra_x_100", ("return 9.74e5 * P_d_kw", "return 2 * 9.74e5 * P_d_kw"))
    least_mm = (5.1 * 1.5 * 1.5 * 2 * 9.74e5 * 5.6 / 5000 / (55 / 12)) ** (1 / 3)
    assert f"= {least_mm:.2f}" in shown["steps.worked(least_diameter"] and not shown.warnings
    assert "| 18 |" in shown["steps.trials"] and "| 16 | 16 |" not in shown["steps.trials"]


BIKE_N = 9.8 * (112 * 620 + 65 * 440 + 55 * 150 - 8 * 140) / 1280
TRANSFER_N = 7 * (112 * 485 + 65 * 950 + 55 * 1000 + 8 * 900) / 1280
MPA_PER_N = 30 * 32 / (pi * 12**3)
LIMIT_MPA = 345 * 4.51 * 690**-0.265 * 0.814


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "edit, factor",
    [
        (
            ("R_h_n = a_m_s2 *", "R_h_n = 0.5 * a_m_s2 *"),
            490 / (MPA_PER_N * hypot(BIKE_N + TRANSFER_N, 3.5 * 240)),
        ),
        (
            ("k_e = 0.814", "k_e = 0.5"),
            1 / (BIKE_N * MPA_PER_N * (0.814 / 0.5 / LIMIT_MPA + 1 / 690)),
        ),
        (
            ("sigma_m_mpa / S_ut_mpa", "sigma_m_mpa / 490"),
            1 / (BIKE_N * MPA_PER_N * (1 / LIMIT_MPA + 1 / 490)),
        ),
    ],
    ids=["braking", "endurance", "Soderberg"],
)
def test_a_changed_formula_of_the_road_reaches_its_case(edit, factor):
    shown = report("your_motorcycle", edit)
    assert f"| {factor:#.4g} |" in shown["steps.governing_case"].replace("*", "")
    assert edit[1] in shown["steps.road_summary"] and not shown.warnings
    assert bool(shown["draw.goodman"]) == ("490" not in edit[1])


@pytest.mark.parametrize("new", ["", "diametre_mm = 12"])
def test_a_missing_parameter_is_named(new):
    shown = Session().edit("diameter_mm = 10", new)
    for step in (
        "stress_in(axle, diameter_mm)\nsteps",
        "stress_in, axle, diameter_mm",
        "section(axle, diameter_mm",
    ):
        shown.edit(step, step.replace("diameter_mm", "12" if new else "10"))
    shown = shown.run().export()
    assert shown.names("diameter_mm") and "has no `diameter_mm`" in shown["steps.inputs"]


@pytest.mark.exhaustive
@pytest.mark.parametrize("name", [*VEHICLES, "your_motorcycle"])
def test_the_other_convention_reverses_every_sign_and_changes_no_result(name):
    def values(text):
        return [float(n.replace("−", "-")) for n in re.findall(r"\| (−?[\d.]+) (?=\|)", text)]

    sagging, hogging = (
        report(name, added=f"positive_moment = '{one}'") for one in ("sagging", "hogging")
    )
    assert sagging["steps.conclusion"] == hogging["steps.conclusion"]
    assert sagging["steps.comparison"] == hogging["steps.comparison"]
    assert "Hogging is drawn" not in sagging.page and not sagging.warnings + hogging.warnings
    # Every axle here hogs at its peak.
    assert re.search(r"[−-][\d.]+ \(peak\)", sagging["draw.diagrams(axle"])
    assert re.search(r"[^−\d.-][\d.]+ \(peak\)", hogging["draw.diagrams(axle"])
    if name in VEHICLES:
        first, second = values(sagging["steps.corners"]), values(hogging["steps.corners"])
        assert first[2::3] == [-moment for moment in second[2::3]] and min(first[2::3]) < 0
        assert first[1::3] == [-shear for shear in second[1::3]]


@pytest.mark.builds_reports
def test_the_command_sets_the_convention_where_a_notebook_has_one(axlelib, refusal):
    assert "sagging" in refusal("report", "vario_110", "--set", "positive_moment=up")
    old = FOURTH / "vario_110.ipynb"
    assert "positive_moment" in refusal("report", old, "--set", "positive_moment=sagging")
    flags = "--set", "positive_moment=sagging", "--format", "pdf", "--out", "."
    assert axlelib("report", "vario_110", *flags)[::2] == (0, "")
    page = pdf_text("vario_110.pdf")
    assert "Saggingisdrawnaspositive" in page and "Hoggingisdrawn" not in page


def test_a_value_that_reaches_the_verdict_by_any_road_is_not_named():
    session = Session().edit(LANGUAGE, f"{LANGUAGE}\nq = 0.8\nK_t = 1.75")
    session.insert("steps.inputs(", "K_f = 1 + q * (K_t - 1)\ndef notch():\n    return K_f")
    session.insert("draw.section(", "steps.worked(notch)")
    shown = session.edit(STRESS, f"{STRESS} * notch()").run().export()
    assert "**1.311**" in shown["steps.summary"] and not shown["notice"]


@pytest.mark.exhaustive
def test_a_bore_of_any_name_reaches_ones_own_motorcycle():
    edit = "bike.inner_diameter_mm**4", "d_i_mm**4"
    shown = report("your_motorcycle", edit, added="d_i_mm = 6")
    factor = 490 * (1 - 0.5**4) / (MPA_PER_N * hypot(BIKE_N + TRANSFER_N, 7 * 240))
    assert f"**{factor:.3f}**" in shown["steps.road_summary"]
    assert report("your_motorcycle", added="d_i_mm = 6").names("d_i_mm")


def test_the_supra_x_100_says_that_a_change_reaches_one_of_its_two_calculations():
    shown = report("supra_x_100", ("tau_kgf_mm2 * cb * kt", "1.6 * tau_kgf_mm2 * cb * kt"))
    assert "a change to one does not reach the other" in shown["steps.summary"]


@pytest.mark.exhaustive
@pytest.mark.parametrize("release", ["6e1ef86", "7a34adc", "ba3adb4"])
@pytest.mark.parametrize("name", [*VEHICLES, "your_motorcycle"])
def test_a_released_notebook_has_nothing_beside_its_verdict(name, release):
    folder = ROOT / "tests" / "released" / release / "notebooks"
    assert not Session(name, folder).run().export()["notice"]
