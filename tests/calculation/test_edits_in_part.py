"""Edits that were not run, or that reach only a part of the report, are named."""

import shutil
from math import hypot, pi

import pytest
from editing import CURRENT, Session

STRESS = "return M_nmm * y_mm / I_mm4"
LANGUAGE = 'language = "en"'


def bike(folder=CURRENT):
    return Session("your_motorcycle", folder)


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "old, new, name",
    [
        ("passenger_mass_kg = 80", "passenger_mass_kg = 120", "passenger_mass_kg"),
        ('wheel = "front"', 'wheel = "rear"', "wheel"),
        ("return kt * ", "return 2 * kt * ", "stress_in"),
        ("kt = 1.0", "kt = 1.5", "kt"),
    ],
)
def test_an_edit_that_was_not_run(old, new, name):
    session = Session().insert("steps.inputs(", "kt = 1.0")
    session.edit(STRESS, STRESS.replace("return", "return kt *")).run()
    assert not session.edit("kt = 1.0", "kt = 1.0  # a comment").export().warnings
    shown = session.edit(old, new).export()
    assert shown.names(name) and "**safe**" not in shown["steps.summary"]
    assert not session.run().export().warnings


@pytest.mark.exhaustive
def test_a_parameter_that_only_the_kernel_still_has():
    session = bike().edit(LANGUAGE, f"{LANGUAGE}\ndiameter_mm = 15").run()
    shown = session.edit("\ndiameter_mm = 15", "").run(*session.steps).export()
    assert shown.names("diameter_mm") and "Restart Kernel" in shown.page
    assert "**safe**" not in shown.page


def test_a_vehicle_file_that_was_changed_after_the_run(tmp_path):
    shutil.copytree(CURRENT, tmp_path, dirs_exist_ok=True)
    session, file = bike(tmp_path).run(), tmp_path / "my_bike.toml"
    file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    assert not session.export().warnings
    file.write_bytes(file.read_bytes().replace(b"= 65", b"= 95"))
    assert session.export().names("my_bike.toml")


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "old, new, name",
    [
        (
            "bike.yield_strength_mpa / stress_mpa",
            "bike.yield_strength_mpa / (1.5 * stress_mpa)",
            "factor_of",
        ),
        (
            "M_nmm * y_mm / I_mm4",
            "moment_in(axle) * diameter_mm / 2036",
            "stress_in",
        ),
        ("pd.DataFrame(rows)", "pd.DataFrame(rows).assign(safety_factor=1.5)", "passengers"),
    ],
    ids=lambda text: text[:12],
)
def test_a_change_that_cannot_reach_the_whole_report(old, new, name):
    shown = bike().edit(old, new).run().export()
    assert shown.names(name) and "No diameter" not in shown.page


def test_the_other_wheel_has_its_own_name():
    shown = bike().edit(LANGUAGE, f'{LANGUAGE}\nwheel = "rear"').run().export()
    assert "rear axle" in shown["steps.road_summary"] and not shown.warnings


def test_a_mass_that_is_moved_keeps_its_height():
    moved = "    weights[1] = PointLoad(passenger_mass_kg * 9.8, at=900)\n    return on_wheels("
    shown = bike().edit("    return on_wheels(", moved).run().export()
    parked_n = 9.8 * (112 * 620 + 65 * 380 + 55 * 150 - 8 * 140) / 1280
    transfer_n = 7 * (112 * 485 + 65 * 950 + 55 * 1000 + 8 * 900) / 1280
    stress_mpa = hypot(parked_n + transfer_n, 7 * 240) / 2 * 60 * 32 / (pi * 12**3)
    assert f"{490 / stress_mpa:.3f}" in shown["steps.road_summary"] and not shown.warnings


def test_a_rounded_factor_never_asks_a_safe_axle_to_be_thicker():
    session = Session().edit("passenger_mass_kg = 80", "passenger_mass_kg = 90")
    session.edit("return yield_strength_mpa / stress_mpa", "return round(343 / stress_mpa, 1)")
    found = session.run().names["work"].model.required_diameter_mm
    assert found == pytest.approx((32 * 1.95 * 17109.5 / (pi * 343)) ** (1 / 3), rel=1e-4)
