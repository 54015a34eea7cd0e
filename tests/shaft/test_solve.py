"""The commands `solve` and `list`, given a shaft file."""

import re
from math import pi

import pytest
from shaft_files import printed, sample, saved, setting, solved, strict_json, tables

PULLEY, CHAIN, SCOOTER = map(sample, ["pulley_shaft", "chain_axle", "scooter_shaft"])
BORROWED = sample("chain_axle", ("load_n = 803.6", 'load_from = "vario_110 rear"'))
TORSION = 'torque_nmm = 50000\ndiameter_mm = 20\nmaterial = "S45C"\n'
BEAM = 'length_mm = 400\nsupports_mm = [0, 400]\ndiameter_mm = 30\nmaterial = "S45C"\n'
FORCE = tables("force", "at_mm down_n", (100, 1000))
KEYSEAT = '[[notch]]\nkind = "keyseat"'


def shown(axlelib, text, *flags, command="solve"):
    status, out, error = axlelib(command, saved(text), *flags)
    assert (status, error) == (0, "")
    return " ".join(out.split())


def test_the_table_and_the_verdict(axlelib):
    out = shown(axlelib, PULLEY)
    rows = ["Reaction at A, upward -1506.71 N", "Reaction at B, backward 1326.29 N"]
    rows += ["Peak moment 1193662 N.mm", "Safety factor 2.991", "Slope at B 0.003579 rad"]
    rows += ["Diameter for strength 46.68 mm", "Next standard diameter 48 mm"]
    rows += ["not safe in fatigue", "governs is fatigue, at x = 600 mm", "is 1.768"]
    assert [row for row in rows if row not in out] == []


@pytest.mark.parametrize("text", [PULLEY, CHAIN, SCOOTER, TORSION], ids=range(4))
def test_the_printed_diameter_passes_when_it_is_typed_back(axlelib, text):
    size_mm = float(re.search(r"Diameter for every check (\S+)", shown(axlelib, text))[1])
    assert solved(axlelib, text, diameter_mm=size_mm)["is_safe"]
    assert not solved(axlelib, text, diameter_mm=size_mm - 0.02)["is_safe"]


def test_a_stepped_shaft_must_grow_as_a_whole(axlelib):
    def stepped(scale):
        return SCOOTER + tables("step", "from_mm diameter_mm", (90, f"{14 * scale:.6f}"))

    out = shown(axlelib, stepped(1))
    assert "steps in proportion" in out and "Diameter for every check" not in out
    scale = 1 + float(re.search(r"grow by (\S+) %", out)[1]) / 100
    assert solved(axlelib, stepped(scale), diameter_mm=f"{20 * scale:.6f}")["is_safe"]


def test_without_a_diameter_the_shaft_is_only_sized(axlelib):
    results = solved(axlelib, PULLEY, diameter_mm="none")
    assert results["required_diameter_mm"] == printed("46.6799")
    assert results["is_safe"] is results["safety_factor"] is results["twist_deg"] is None
    out = shown(axlelib, PULLEY, "--set", "diameter_mm=none")
    assert "needs a diameter of 46.68 mm" in out and "safe" not in out.replace("Safety", "")


def test_torsion_alone(axlelib):
    results = solved(axlelib, TORSION)
    assert results["shear_stress_mpa"] == pytest.approx(16 * 50_000 / (pi * 20**3))
    assert results["fatigue_safety_factor"] is results["support_reactions_n"] is None
    assert results.keys() == solved(axlelib, PULLEY).keys()


@pytest.mark.parametrize("torque_nmm, diameter_mm", [("1e10", 1), ("1e-29", 1000)])
def test_a_shaft_beyond_all_sense_still_has_valid_json(axlelib, torque_nmm, diameter_mm):
    changes = {"torque_nmm": f"{torque_nmm} N.mm", "diameter_mm": diameter_mm}
    assert solved(axlelib, SCOOTER, **changes)["is_safe"] == (diameter_mm == 1000)
    assert solved(axlelib, TORSION, **changes)["is_safe"] == (diameter_mm == 1000)
    assert shown(axlelib, TORSION, *setting(**changes))


@pytest.mark.parametrize(
    "changes, factor",
    [
        ({"diameter_mm": "2,4 cm"}, 1.34731 * 8),
        ({"inner_diameter_mm": 6}, 1.34731 * 15 / 16),
        ({"km": "1,5"}, 1.34731 / 1.5),
        ({"material": "scm440"}, 1.34731 * 835 / 490),
        ({"material": "SCM440", "yield_strength_mpa": 245}, 1.34731 / 2),
        ({"torque_nmm": "none", "power_kw": 4 * pi, "speed_rpm": 1000}, 1.34731),
    ],
)
@pytest.mark.usefixtures("without_the_search")
def test_set(axlelib, changes, factor):
    assert solved(axlelib, CHAIN, **changes)["safety_factor"] == pytest.approx(factor, rel=1e-5)


def test_a_material_that_is_set_to_none_takes_its_strengths_with_it(axlelib, refusal):
    assert "nothing gives the strength" in refusal("solve", saved(CHAIN), "--set", "material=none")
    without = sample("chain_axle", ('material = "S45C QT"', "yield_strength_mpa = 250"))
    changed = solved(axlelib, CHAIN, material="none", yield_strength_mpa=250)
    assert changed == solved(axlelib, without)


@pytest.mark.parametrize(
    "pair", ["[50,300]", "50,300", "50, 300", "50 300", "50,0;300", "5 cm, 0.3 m", '["50,0", 300]']
)
@pytest.mark.usefixtures("without_the_search")
def test_set_a_pair(axlelib, pair):
    results = solved(axlelib, BEAM + FORCE, supports_mm=pair)
    assert results["peak_moment_nmm"] == pytest.approx(1000 * 50 * 200 / 250)


def test_a_fixed_axle_can_be_set_to_turn(axlelib):
    assert solved(axlelib, CHAIN, hub_bearings_mm="none")["twist_deg"] > 0


@pytest.mark.usefixtures("without_the_search")
def test_passengers(axlelib):
    rear_n = [1263.026 + 9.8 * (mass_kg - 80) * 853 / 1273 for mass_kg in (60, 90.5)]
    each = solved(axlelib, BORROWED, "--passenger", "60", "90,5")
    assert [-2 * one["support_reactions_n"][0][0] for one in each] == pytest.approx(rear_n)
    assert solved(axlelib, BORROWED, passenger_mass_kg=60) == each[0]
    out = shown(axlelib, BORROWED, "--passenger", "60", "90,5")
    assert "passenger 60 kg" in out and "passenger 90.5 kg" in out


@pytest.mark.parametrize(
    "text, flags, words",
    [
        (CHAIN, "--road", "--road is for a vehicle"),
        (CHAIN, "--passenger 60", "no wheel has load_from"),
        (BORROWED, "--passenger -5", "negative"),
        (BORROWED, "--passenger 60 --set passenger_mass_kg=70", "clash"),
        (CHAIN, "--set diameter=15", "did you mean diameter_mm"),
        (CHAIN, "--set at_mm=15", "a key of a part"),
        (CHAIN, "--set diameter_mm=nan", "not a number"),
        (CHAIN, "--set diameter_mm=", "not a number"),
        (CHAIN, "--set supports_mm=20", "give two positions"),
        (CHAIN, "--set supports_mm=20,5,190", "semicolon"),
        (CHAIN, "--set power_kw=5", "set it to none"),
        (CHAIN, "--set length_mm=100", "off the shaft"),
    ],
    ids=lambda value: value[:40] if "\n" not in value else "",
)
def test_refusal(refusal, text, flags, words):
    assert words in refusal("solve", saved(text), *flags.split())


def unused(text, line, parts=""):
    return f"{text}{line}\n{parts}", f"depends on `{line.split()[0]}`"


NOTICES = [
    *(unused(TORSION, line) for line in ("km = 2", "speed_rpm = 900", "max_slope_rad = 0.001")),
    *(unused(TORSION, line) for line in ("elastic_modulus_gpa = 200", "max_deflection_mm = 1")),
    unused(TORSION, "supports_mm = [0, 90]\nlength_mm = 90"),
    unused(TORSION, "target_safety_factor = 3\nallowable_shear_mpa = 40"),
    unused("torque_nmm = 9000\nyield_strength_mpa = 300\n", "tensile_strength_mpa = 500"),
    *(unused(BEAM, line, FORCE) for line in ("kt = 2", "correction_factor = 2")),
    *(unused(BEAM, line, FORCE) for line in ("max_twist_deg = 1", "max_twist_deg_per_m = 1")),
    unused(BEAM, "shear_modulus_gpa = 81", FORCE),
    (sample("chain_axle", ("torque_nmm = 120000", "")), "no torque is given"),
    (sample("pulley_shaft", ("radial_direction_deg = 0", "radial_direction_deg = 80")), "gear 1"),
    (sample("chain_axle", ("120000", "120")), "If it is in N·m"),
    (sample("pulley_shaft", ("diameter_mm = 300", "diameter_mm = 30")), "Part 1 is no larger"),
    (sample("chain_axle", ("share = 1", "share = 0.5"), ("share = -1", "share = -0.5")), "to 0.5"),
    ("torque_nmm = 9000\nallowable_shear_mpa = 420", "high for a steel"),
    ("torque_nmm = 9000\nallowable_shear_mpa = 42\ninner_diameter_mm = 0.6", "is `bore_ratio`"),
    (
        sample("pulley_shaft", ("km = 1.5", "target_safety_factor = 3.5\nkm = 1.5")),
        "is below `target",
    ),
    (
        'material = "S45C"\ndiameter_mm = 30\npeak_moment_nmm = 90000'
        + tables("notch", "kind bearing_seat_mm", ('"shoulder"', 25)),
        "a thicker seat",
    ),
    (TORSION + KEYSEAT, "depends on its notches"),
    ("torque_nmm = 9000\nyield_strength_mpa = 58\n", "low for a steel"),
    (
        BEAM
        + FORCE
        + tables("step", "from_mm diameter_mm", (120, 35))
        + tables("notch", "at_mm kind", (150, '"shoulder"')),
        "at 150 mm is not at a step",
    ),
    (
        sample(
            "scooter_shaft", ("direction_deg = 0", "direction_deg = 0\nradial_direction_deg = 90")
        ),
        "would not balance the torque",
    ),
    (BEAM + tables("wheel", "at_mm load_n diameter_mm", (90, 800, 15)), "Wheel 1 has no `share`"),
]


@pytest.mark.parametrize("text, words", NOTICES, ids=[words for _, words in NOTICES])
@pytest.mark.usefixtures("without_the_search")
def test_notice(axlelib, text, words):
    status, out, error = axlelib("solve", saved(text), "--json")
    assert status == 0 and strict_json(out)
    (notice,) = error.splitlines()
    assert "shaft.toml" in notice and words in notice


def test_list(axlelib):
    out = shown(axlelib, CHAIN, command="list")
    rows = ["supports_mm [20, 190] mm", "inner_diameter_mm 0 mm", "power_kw none kW"]
    rows += ["method max_shear", "material S45C QT", "yield_strength_mpa 490 MPa", "SCM440"]
    assert [row for row in rows if row not in out] == []
