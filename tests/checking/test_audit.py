"""Every printed value is checked, every difference is explained, and known slips replay."""

import json
import shutil
from math import pi, sqrt

import pytest
from helpers import ROOT, VEHICLES, case_of

from axlelib import bending_stress, required_diameter
from axlelib.checking import audit
from axlelib.checking.audit import PrintedCheck, expression_names, findings, with_values
from axlelib.errors import InputError
from axlelib.inputs.notation import Notation
from axlelib.inputs.units import size_in_our_units


@pytest.mark.parametrize(
    "printed, ours, status",
    [
        ("2.1", 2.0969, "agrees"),
        ("2.10", 2.094, "rounding"),
        ("163.28", 163.573, "rounding"),
        ("100.6", 100, "differs"),
        ("16.072", -16.072, "differs"),
        ("0", 0, "agrees"),
        ("3559.75", 0, "differs"),
    ],
)
def test_the_status_is_computed(printed, ours, status):
    assert PrintedCheck("", "", "", "", printed, ours, ()).status == status


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_each_difference_and_nothing_else_has_an_explanation(vehicle):
    found = findings(vehicle)
    assert [
        check for check in found.checks if (check.status == "differs") != bool(check.slips)
    ] == []
    cited = {slip for check in found.checks for slip in check.slips}
    assert cited == {slip for slip in found.slips if slip.has_rows}


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_a_value_that_carries_a_slip_is_not_ours(vehicle):
    slipped = [check for check in findings(vehicle).checks if check.slips]
    assert [
        c for c in slipped if float(c.printed) == pytest.approx(c.recomputed, rel=1e-4, abs=0)
    ] == []


def test_the_results_of_three_papers_are_sound():
    differing = {
        v: [c.printed for c in findings(v).checks if c.status == "differs"] for v in VEHICLES
    }
    assert [differing[v] for v in VEHICLES[:3]] == [[], ["24426"], []]
    assert {"0.000000001", "18.081", "16.072"} <= {*differing["jupiter_mx_135"]}
    assert not {"-18.081", "-16.072"} & {*differing["jupiter_mx_135"]}
    assert {"285000", "300000", "1844", "2444", "-438964.2", "400"} <= {*differing["supra_x_100"]}


@pytest.mark.parametrize(
    "vehicle, factors",
    [
        ("vario_110", [1.390]),
        ("beat_110", [1.800, 1.693]),
        ("jupiter_mx_135", [1.853, 1.704, 4.597]),
    ],
)
def test_the_effect_of_a_doubt(vehicle, factors):
    ours = [doubt.factor for doubt in findings(vehicle).doubts]
    assert ours[: len(factors)] == pytest.approx(factors, abs=5e-4)


def test_replay_the_jupiters_stress_from_the_wrong_section_and_a_rounded_inertia():
    moment = abs(case_of("jupiter_mx_135").model.axle.moment(65))
    stress = moment * 6 / 1000  # I taken as 1e-9 m4
    assert (round(stress, 3), round(490 / stress, 2)) == (108.486, 4.52)
    assert round(bending_stress(moment, 12), 3) == 106.581


def test_replay_the_jupiters_diameter_from_a_square_root():
    moment = abs(case_of("jupiter_mx_135").model.axle.moment(65))
    assert round(1000 * 3 * sqrt(32 * 4.52 * moment / 1000 / (round(pi, 2) * 490e4)), 1) == 39.1
    assert round(required_diameter(moment, 490, 4.52), 2) == 11.93


def test_replay_the_supras_check_at_the_milder_notch():
    shaft = case_of("supra_x_100").torsion
    assert (
        round(round(shaft.allowable_shear_kgf_mm2, 1) * shaft.sf2 / shaft.trial(14).beta, 2) == 5.41
    )


def test_replay_the_supras_moments_with_a_wrong_lever_arm():
    motorcycle = case_of("supra_x_100").model.motorcycle
    second, third = (round(motorcycle.shear(x), 2) for x in (700, 1000))
    assert round(second * 922 + 950 * 300, 1) == 65517.9
    assert second * 922 + 950 * 622 == pytest.approx(motorcycle.moment(922), abs=3)
    assert round(third * 1222 + 950 * 622 + 1000 * 300, 1) == -621997.1
    assert round(third * (1222 + 1222) + 950 * 622 + 1000 * 300, 1) == -2134894.2


def test_the_supras_14_mm_passes_at_the_engines_listed_speed():
    assert case_of("supra_x_100", speed_rpm=8000).torsion.trial(14).passes


def test_an_unknown_cause_is_admitted():
    check = next(check for check in findings("supra_x_100").checks if check.printed == "4.27")
    assert "We do not know" in check.slips[0].text


def test_a_value_in_a_note_is_converted_to_its_unit():
    names = expression_names(case_of("jupiter_mx_135"))
    text = with_values("{F|kgf}, {F * 85|N.m}, {yield_strength_mpa|kg/mm2}", names)
    assert text.split() == ["41", "kgf,", "34.153", "N·m,", "50", "kg/mm²"]
    with pytest.raises(InputError, match="a weight or a mass"):
        with_values("{passenger_mass_kg|kg}", names)


@pytest.mark.parametrize(
    "old, new, words",
    [(",41,", ',"41,0",', "row 4: .* decimal point"), (",section", ",secton", "mean section")],
)
def test_a_fault_in_a_table_of_printed_values_is_named(old, new, words, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data" / "printed", tmp_path / "printed")
    path = tmp_path / "printed" / "jupiter_mx_135.csv"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    monkeypatch.setattr(audit, "DATA", tmp_path)
    with pytest.raises(InputError, match=f"jupiter_mx_135.csv.*{words}"):
        audit._findings.__wrapped__("jupiter_mx_135", "en")  # without its cache


def test_a_habit_that_the_reports_cannot_follow_is_refused():
    with pytest.raises(InputError, match="moments_in"):
        Notation(moments_in="kg.mm")


def test_audit_as_json(axlelib):
    records = json.loads(axlelib("audit", "--json")[1])
    keys = ["vehicle", "quantity", "where", "unit", "printed", "recomputed", "status", "note"]
    assert len(records) > 100
    assert all([*record] == keys for record in records)
    assert all(record["note"] for record in records if record["status"] == "differs")


def test_audit_of_one_vehicle(axlelib, refusal):
    assert "4.52 is larger than ours" in axlelib("audit", "jupiter_mx_135")[1]
    assert "did you mean jupiter_mx_135" in refusal("audit", "jupitr_mx")


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_the_readme_table_is_current(vehicle):
    lines = (ROOT / "README.md").read_text(encoding="utf-8").splitlines()
    row = next(line for line in lines if line.startswith("|") and f"{vehicle}.pdf" in line)
    model, found = case_of(vehicle).model, findings(vehicle)
    printed = [found.printed(name) or "none" for name in ("Bending stress", "Safety factor")]
    stress = next((check for check in found.checks if check.quantity == "Bending stress"), None)
    if stress and (size := size_in_our_units(stress.unit, model.gravity_m_s2)) != 1:
        printed[0] = f"{float(stress.printed) * size:.1f}"  # The README's column is in MPa.
    assert (
        "| {} | {stress:.1f} | {} | {factor:.3f} |".format(
            *printed, stress=model.bending_stress_mpa, factor=model.safety_factor
        )
        in row
    )


def test_a_least_diameter_in_a_note_is_rounded_up():
    # (32 × 2 × 22613.5 / (π × 343)) ** (1 / 3) is 11.033 mm, so 11.03 mm would miss the factor.
    assert "11.04\u00a0mm" in findings("supra_x_125").doubts[0].text
