"""A student's own shaft file: what is read, and what is refused."""

import re
import shutil
from pathlib import Path

import pytest
from helpers import ROOT
from shaft_files import printed, sample, saved, solved, strict_json, tables

from axlelib.errors import InputError
from axlelib.inputs.parameters import PARAMETERS
from axlelib.shaft.file.reading import read_shaft_file
from axlelib.shaft.file.values import read_shaft_value
from axlelib.shaft.quantities import PART_KEYS, SHAFT_KEYS

pytestmark = pytest.mark.usefixtures("without_the_search")

PULLEY, CHAIN, SCOOTER = map(sample, ["pulley_shaft", "chain_axle", "scooter_shaft"])
BEAM = 'length_mm = 400\nsupports_mm = [0, 400]\ndiameter_mm = 30\nmaterial = "S45C"\n'
TORSION = 'torque_nmm = 50000\ndiameter_mm = 20\nmaterial = "S45C"\n'
SULARSO = TORSION + 'method = "sularso"\nsf1 = 6\nsf2 = 2\n'
FORCE = tables("force", "at_mm down_n", (100, 1000))
LOAD = "load_n = 803.6"


def pulley(old, new):
    return sample("pulley_shaft", (old, new))


def chain(old, new):
    return sample("chain_axle", (old, new))


@pytest.mark.parametrize(
    "old, new",
    [
        *(
            ("[20, 190]", pair)
            for pair in (
                "[20 mm, 190 mm]",
                "[20mm,190mm]  # the swing arm [both sides]",
                "[2 cm, 0.19 m]",
                "[20, 190] mm",
                "[20,190,]",
                "[20.0, 1.9e2]",
                "[20,0; 190,0]",
                "[20 190]",
                "(20, 190)",
                "20, 190",
                "20 mm 190 mm",
                '"20; 190"',
                '["2,0 cm", 190]',
                "['20', '190']",
                "[\n  20,  # left\n  190,\n]",
            )
        ),
        ("= 210", "= 21 cm"),
        ("= 210", "= 0,21 m"),
        ("= 12\n", '= "Ø12"\n'),
        ("120000", "120 Nm"),
        ("120000", "120 N·m"),
        ("120000", "0,12 kN.m"),
        ("120000", "1,2 x 10^5"),
        ("120000", "120 000"),
        ("120000", "120.000,0"),
        ("120000", "1062.0895 lbf.in"),
        ("torque_nmm = 120000", "torque_nmm = 80000\ncorrection_factor = 1,5"),
        ("torque_nmm = 120000", "power_kw = 12566.37 W\nspeed_rpm = 1.000"),
        ("torque_nmm = 120000", "power_kw = 17.08548 PS\nspeed_rpm = 1000 rpm"),
        ("share = 1", "share = +1"),
        ("share = -1", "share = −1"),
        ("share = -1", "share = -3/3"),
        ("= 90", "= 90°"),
        ("= 90", "= 90 derajat"),
        ("= 90", "= -270"),
        ("= 90", "= 1.5707963 rad"),
        ("803.6", "803,6 N"),
        ("803.6", "82 kg"),
        ("803.6", "0,8036 kN"),
        (LOAD, 'load_from = "jupiter_mx_135"'),
        (LOAD, 'load_from = "Jupiter MX, belakang"'),
        (LOAD, 'load_from = ["jupiter_mx_135", "rear"]'),
        (LOAD, 'load_from = "jupiter_mx_135"\nwheel = "rear"'),
        ('"S45C QT"', '"s45c-qt"'),
        ('material = "S45C QT"', "yield_strength_mpa = 50 kg/mm2"),
        (
            'material = "S45C QT"',
            'material = "St 37"\nyield_strength_mpa = 490\ntensile_strength_mpa = 690',
        ),
        ("format = 1", 'method = "Von Mises"'),
        ("[[wheel]]", "[wheel]"),
        ("\nat_mm", "\n\tat_mm"),
    ],
)
def test_ways_to_type_the_chain_axle(axlelib, old, new):
    results = solved(axlelib, chain(old, new))
    assert results["peak_moment_nmm"] == printed("61698.2")
    assert results["safety_factor"] == printed("1.34731")
    assert results["support_reactions_n"][1] == [printed("-401.800"), printed("430.378")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows(axlelib, encoding):
    text = sample("chain_axle", ("= 90", "= 90°"), ("[20, 190]", "[2 cm, 19 cm]"))
    Path("poros.TOML").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    results = strict_json(axlelib("solve", "poros.TOML", "--json")[1])
    assert results["safety_factor"] == printed("1.34731")


@pytest.mark.parametrize(
    "forces",
    [
        "force = {at_mm = 100, down_n = 1000}",
        'force = [{at_mm = 100, down_n = 400.0}, {at_mm = "10 cm", down_n = 600}]',
        "force = [\n  {at_mm = 100, down_n = 400},\n  { at_mm = 100, down_n = 600 },  # two\n]",
    ],
)
def test_inline_tables(axlelib, forces):
    assert solved(axlelib, BEAM + forces)["peak_moment_nmm"] == pytest.approx(1000 * 100 * 3 / 4)


def test_shares_as_fractions(axlelib):
    shares = tables("coupling", "at_mm share", (0, "-1/3"), (100, "+1"), (400, "-2 / 3"))
    results = solved(axlelib, BEAM + "torque_nmm = 90000" + shares)
    assert results["equivalent_torque_nmm"] == pytest.approx(60_000)


def test_a_vehicle_file_is_found_beside_the_shaft_file(axlelib):
    Path("work").mkdir()
    shutil.copy(ROOT / "notebooks/my_bike.toml", "work/my bike.toml")
    Path("work/axle.toml").write_text(chain(LOAD, 'load_from = "my bike.toml rear"'), "utf-8")
    results = strict_json(axlelib("solve", "work/axle.toml", "--json")[1])
    rear_n = 9.8 * (112 * 660 + 65 * 840 + 55 * 1130 + 8 * 1420) / 1280
    assert results["support_reactions_n"][0][0] == pytest.approx(-rear_n / 2)


def test_a_hundred_parts_and_no_more(axlelib, refusal):
    forces = [(4 * n - 2, 10) for n in range(1, 101)]
    text = BEAM + tables("force", "at_mm down_n", *forces)
    assert solved(axlelib, text)["peak_moment_nmm"] == pytest.approx(1000 * 400 / 8)
    message = refusal("solve", saved(text + tables("step", "from_mm diameter_mm", (50, 35))))
    assert "101 parts, and the limit is 100: add up forces" in message


def step(*rows):
    return tables("step", "from_mm diameter_mm", *rows)


# Each message must have these words in this order: the key, the cause and the remedy.
REFUSALS = [
    (pulley("share = 1", "share = 0.5"), "shares .. sum to -0.5 .. give a positive share"),
    (pulley("share = -1", "share = 1"), "shares .. sum to 2 .. a negative one where it leaves"),
    (pulley("share = 1", "share = 100%"), "[[pulley]] .. share .. not a number .. -1 to 1"),
    (pulley("share = 1", "share = 1/0"), "share .. does not work out to a number"),
    (pulley("share = 1\n", ""), "pulley at 900 mm has no share .. add share = 1"),
    (pulley("at_mm = 900", "at_mm = 901"), "at_mm of a pulley .. off the shaft .. 0 to 900"),
    (pulley("at_mm = 300", "at_mm = -5"), "[[gear]] .. at_mm .. negative .. give a number"),
    (pulley("ratio = 3", "ratio = 1"), "tension_ratio .. no torque .. above 1"),
    (pulley("ratio = 3", "ratio = 0,33"), "tension_ratio .. no torque .. above 1"),
    (pulley("= 90 ", '= "forward" '), "direction_deg .. not a number .. give a number"),
    (pulley("= 90 ", ": 90 "), "line 30 .. `direction_deg : 90 .. Write each line"),
    (pulley("[0, 600]", "[600, 600]"), "supports_mm .. both supports at 600 .. set them apart"),
    (pulley("[0, 600]", "[600, 600.000000002]"), "supports_mm .. both supports .. apart"),
    (pulley("[0, 600]", "[600, 0]"), "supports_mm .. the left one first"),
    (pulley("[0, 600]", "[0, 950]"), "supports_mm .. off the shaft .. longer length_mm"),
    (pulley("[0, 600]", "600"), "supports_mm .. give two positions"),
    (pulley("[0, 600]", "[0, 300, 600]"), "supports_mm .. give two positions"),
    (pulley("[0, 600]", "0, 300,600"), "supports_mm .. give two positions .. semicolon"),
    (pulley("[0, 600]", "[20,5, 600]"), "supports_mm .. give two positions .. semicolon"),
    (pulley("[0, 600]", "[0,,600]"), "supports_mm .. give two positions"),
    (pulley("[0, 600]", "[0, 1.200]"), "supports_mm .. could mean 1.2 or 1200 .. write"),
    (pulley("[0, 600]", "10, 60 cm"), "supports_mm .. only the second has a unit .. give each"),
    (pulley("[0, 600]", "[10, 60] cm"), "supports_mm .. only the second has a unit .. give each"),
    (pulley("[0, 600]", "[0, 0.6]"), "supports_mm .. looks like metres .. as 600"),
    (pulley("at_mm = 300", "at_mm = 0,3"), "position of a gear .. looks like metres .. as 300"),
    (TORSION + "length_mm = 1.2", "length_mm .. looks like metres .. as 1200"),
    (pulley("supports_mm = [0, 600]", ""), "gear at 300 .. nothing holds it .. add supports_mm"),
    (pulley("length_mm = 900", ""), "has a position .. no length .. add length_mm"),
    (pulley("format = 1", "torque_nmm = 5"), "torque_nmm and power_kw .. both .. keep one"),
    (pulley("speed_rpm = 600", ""), "power_kw .. without a speed .. add speed_rpm"),
    (pulley("format = 1", "sf1 = 6"), "max_shear does not use sf1 .. delete it"),
    (pulley("format = 1", "cb = 2"), "max_shear does not use cb .. delete it"),
    (pulley('"max_shear"', '"rankine"'), "method .. choose max_shear, von_mises or sularso"),
    (pulley("= 700", "= 400"), "tensile_strength_mpa .. below yield_strength_mpa .. give both"),
    (pulley("format = 1", "inner_diameter_mm = 50"), "inner_diameter_mm .. no steel .. give less"),
    (pulley("format = 1", "format = 2"), "format 2 .. upgrade axlelib"),
    (pulley("[[gear]]", "[[Gear]]"), "unknown table 'Gear' .. did you mean gear"),
    (pulley("[[gear]]", "[[gears]]"), "unknown table 'gears' .. did you mean gear"),
    (pulley("[[gear]]\n", "at_mm = 1\n[[gear]]\n"), "at_mm is a key of a part .. put it under"),
    (pulley("km =", "Km ="), "unknown parameter 'Km' .. did you mean km"),
    (pulley("power_kw", "power_hp"), "did you mean power_kw .. in kW .. unit after the number"),
    (chain("torque_nmm", "torque_nm"), "did you mean torque_nmm .. in N.mm .. unit after"),
    (chain("load_n", "load_kg"), "[[wheel]] .. did you mean load_n .. in N .. unit after"),
    (SULARSO + "tensile_strength_kgf_mm2 = 58", "tensile_strength_mpa .. in MPa .. unit after"),
    (CHAIN + "km = 2", "[[wheel]] .. km is a key of the shaft .. above the first table"),
    (CHAIN + 'course = "EM 1"', "course is a key of the shaft .. above the first table"),
    (CHAIN + "diameter_mm = 15\n", "`diameter_mm = 15` .. given twice .. above the first table"),
    (BEAM + (2 * FORCE).replace("[[force]]", "[force]"), "`[force]` .. double brackets"),
    (BEAM + "force = [{at_mm = 10 cm, down_n = 5}]", "line 6 .. Inside braces .. in quotes"),
    (BEAM + "force = 1000", "write [[force]] on a line of its own"),
    (BEAM + FORCE + "[[force]]\nat_mm = 5", "[[force]] number 2 .. no size .. add down_n"),
    (BEAM + FORCE + "share = 1", "a force has no share .. its keys are at_mm, down_n"),
    (BEAM + FORCE.replace("1000", "1.000"), "down_n .. could mean 1 or 1000 .. write"),
    (BEAM + FORCE.replace("1000", "1e-310"), "down_n .. next to nothing .. give 0"),
    (BEAM, "nothing bends or twists .. give torque_nmm"),
    (BEAM + "peak_moment_nmm = 5" + FORCE, "peak_moment_nmm .. the force at 100 .. delete one"),
    (BEAM + "peak_moment_nmm = 5\nmax_slope_rad = 0.001", "max_slope_rad cannot .. or delete"),
    (BEAM + FORCE + step((400, 20)), "from_mm .. not between the ends .. less than 400"),
    (BEAM + FORCE + step((50, 20), (50, 25)), "two steps .. from_mm of 50 .. keep one"),
    (BEAM + "inner_diameter_mm = 20" + FORCE + step((50, 20)), "no steel .. diameter_mm (20)"),
    (BEAM.replace("diameter_mm = 30", "") + FORCE + step((50, 20)), "stepped .. add diameter_mm"),
    (BEAM + FORCE + '[[notch]]\nkind = "keyseat"', "notch has no position .. add its at_mm"),
    (BEAM + FORCE + "[[notch]]\nat_mm = 5\nk_torsion = 2", "no factor .. add k_bending"),
    (BEAM + FORCE + "[[notch]]\nat_mm = 5\nkt = 2", "notch has no kt .. k_bending and k_torsion"),
    (TORSION + '[[notch]]\nkind = "groove"', "kind .. choose shoulder or keyseat"),
    (TORSION + "[[notch]]\nbearing_seat_mm = 25", "bearing_seat_mm is for a shoulder .. give"),
    (TORSION + "max_twist_deg = 1", "max_twist_deg needs a length .. add length_mm"),
    (TORSION.replace("S45C", "wood"), "material is 'wood' .. choose St 37"),
    ("torque_nmm = 5000", "nothing gives the strength .. add material"),
    (SULARSO.replace("sf2 = 2", ""), "missing sf2 .. sularso needs .. add a line"),
    (SULARSO + "cb = 2\npeak_moment_nmm = 900", "cb allows for bending .. delete cb"),
    (chain("[60, 150]", "[105, 105]"), "hub_bearings_mm .. at one place .. set them apart"),
    (chain("diameter_mm = 572", ""), "wheel at 105 .. has a share .. add its diameter_mm"),
    (CHAIN.partition("[[")[0] + FORCE, "hub_bearings_mm .. carries no torque .. give a share"),
    (chain(LOAD, ""), "[[wheel]] .. missing load_n .. add a line"),
    (CHAIN + 'load_from = "vario_110 rear"', "load_n and load_from .. keep one"),
    (chain(LOAD, 'load_from = "vario_110"'), 'names no wheel .. "vario_110 rear"'),
    (chain(LOAD, 'load_from = "vario rear"\nwheel = "front"'), "already names .. delete"),
    (chain(LOAD, 'load_from = "ninja rear"'), "unknown vehicle 'ninja'"),
    (chain(LOAD, 'load_from = "lost.toml rear"'), "[[wheel]] .. cannot read lost.toml"),
    (chain(LOAD, 'load_from = "shaft.toml rear"'), "is a shaft file, where a vehicle is needed"),
    (chain('kind = "shaft"', '# "shaft"'), 'keys of a shaft .. kind = "shaft"'),
    (TORSION + '# "shaft"', 'keys of a shaft .. kind = "shaft"'),
    (chain('kind = "shaft"', 'kind = "axle" # "shaft"'), "kind is 'axle' .. write kind"),
]


@pytest.mark.exhaustive
@pytest.mark.parametrize("text, words", REFUSALS, ids=[words for _, words in REFUSALS])
def test_refusal(refusal, text, words):
    message = refusal("solve", saved(text), "--json")
    assert re.search(".*".join(map(re.escape, ["shaft.toml", *words.split(" .. ")])), message), (
        message
    )


EVERY_PART = (
    BEAM
    + "torque_nmm = 90000"
    + FORCE
    + tables("gear", "at_mm share diameter_mm direction_deg", (50, 1, 100, 0))
    + tables("pulley", "at_mm share diameter_mm direction_deg tension_ratio", (90, -0.5, 99, 0, 3))
    + tables("wheel", "at_mm share diameter_mm load_n", (300, -0.5, 500, 800))
    + step((200, 35))
    + tables("notch", "at_mm kind", (200, '"shoulder"'))
)
TABLE_OF = {
    "force": "at_mm down_n forward_n",
    "gear": "share diameter_mm direction_deg radial_direction_deg pressure_angle_deg weight_n"
    " tangential_force_n",
    "pulley": "tension_ratio friction wrap_deg groove_deg tight_side_n slack_side_n",
    "wheel": "load_n load_from",
    "step": "from_mm diameter_mm",
    "notch": "kind fillet_mm bearing_seat_mm k_bending k_torsion",
}
PLACES = [("", key) for key in SHAFT_KEYS]
PLACES += [(table, key) for table, keys in TABLE_OF.items() for key in keys.split()]
NEVER_A_VALUE = ["true", "nan", "inf", "-inf", '"nan"', '""', "[]", "[1]", "{a = 1}", "[{a = 1}]"]
NEVER_A_VALUE += ["[[1, 2], [3, 4]]", "[nan, inf]", "[true, 5]", "2024-01-02", "1e999", "9" * 400]


def with_value(table, key, value):
    """`EVERY_PART`, with one key of one table set or replaced."""
    before, heading, after = (
        EVERY_PART.partition(f"[[{table}]]\n") if table else ("", "", EVERY_PART)
    )
    own, bracket, rest = after.partition("[[")
    own = re.sub(rf"(?m)^{key.replace('load_from', 'load_n')} = .*", "", own)
    return f"{before}{heading}{key} = {value}\n{own}{bracket}{rest}"


def test_the_odd_values_reach_every_key():
    assert {key for table, key in PLACES if table} >= PART_KEYS.keys()


@pytest.mark.exhaustive
@pytest.mark.parametrize("table, key", PLACES)
def test_an_odd_value_is_refused_by_name(tmp_path, monkeypatch, table, key):
    monkeypatch.chdir(tmp_path)
    meant = {"checks": "[]", "supports_mm": "[1]"}  # no verdict, and one bearing
    for value in (value for value in NEVER_A_VALUE if value != meant.get(key)):
        with pytest.raises(InputError, match="vehicle" if key == "load_from" else key):
            read_shaft_file(Path(saved(with_value(table, key, value))))


@pytest.mark.exhaustive
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("table, key", PLACES)
def test_an_extreme_value_gives_valid_json_or_a_refusal(axlelib, table, key):
    limits = (PART_KEYS if table else SHAFT_KEYS).get(key, PART_KEYS["load_n"])
    for value in limits.low, limits.high, "1e-29", '"none"':
        status, out, error = axlelib("solve", saved(with_value(table, key, value)), "--json")
        assert strict_json(out)["shear_stress_mpa"] != 0 if status == 0 else status == 2, error


@pytest.mark.parametrize("key", ["kind", "format", "name", "author", "course", "gear", "wheel"])
def test_an_odd_heading_or_table_gives_no_traceback(axlelib, key):
    for value in NEVER_A_VALUE:
        text = f'{key} = {value}\n{TORSION}# "shaft"\n' + 'kind = "shaft"' * (key != "kind")
        assert axlelib("solve", saved(text))[0] in (0, 2)


SIGNED = [
    key for key in (*PART_KEYS.values(), *SHAFT_KEYS.values(), *PARAMETERS.values()) if key.low < 0
]


@pytest.mark.parametrize("key", SIGNED, ids=lambda key: key.name)
@pytest.mark.parametrize("digits", ["2.500", "2,500", "0.250", "1.000", "12.345,5", "123.456"])
@pytest.mark.parametrize("minus", ["-", "−"])
def test_a_sign_never_changes_how_the_digits_are_read(key, digits, minus):
    def read(text):
        try:
            return read_shaft_value(key, f"{text} {key.unit}", 9.8)
        except InputError as error:
            return "ambiguous" if "could mean" in str(error) else "out of range"

    positive, negative = read(digits), read(minus + digits)
    assert negative == (positive if isinstance(positive, str) else -positive)
