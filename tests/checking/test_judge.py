"""The rules of credit, on seeded students who work each of the five vehicles by hand."""

import random
from math import pi

import pytest
from helpers import VEHICLES, case_of
from students import BOXES, three_figures, work

from axlelib.checking.judge import Judge


def cases(vehicle, count=40):
    draw = random.Random(vehicle)
    size = case_of(vehicle).values["diameter_mm"]
    for _ in range(count):
        diameter = round(size * draw.choice([1, draw.uniform(0.9, 1.15)]), 1)
        yield case_of(
            vehicle, passenger_mass_kg=draw.randint(4500, 12000) / 100, diameter_mm=diameter
        )


def lost(case, typed):
    return {box: v for box, v in Judge(case).mark(typed).items() if not v.earns}


@pytest.mark.exhaustive
@pytest.mark.parametrize("vehicle", VEHICLES)
def test_one_who_is_exact_is_right_and_one_who_rounds_gets_full_marks(vehicle):
    for case in cases(vehicle, 300):
        assert {v.name for v in Judge(case).mark(work(case.values)).values()} == {"right"}
        assert lost(case, work(case.values, three_figures)) == {}


SLIPS = [
    ("1a", lambda n: n / 9.8, "kg for N"),
    ("2a", lambda n: 2 * n, "the whole load on each side"),
    ("4a", lambda n: n / 1000, "N·m for N·mm"),
    ("5a", lambda n: 8 * n, "the radius for the diameter"),
    ("5b", lambda n: 1 / n, "the ratio upside down"),
    ("6", lambda n: n**1.5, "a square root for a cube root"),
]


@pytest.mark.exhaustive
@pytest.mark.parametrize("vehicle", VEHICLES)
@pytest.mark.parametrize("box, slip, name", SLIPS, ids=[box for box, *_ in SLIPS])
def test_a_known_slip_is_named_and_costs_only_its_box(vehicle, box, slip, name):
    named = []
    for case in cases(vehicle):
        if name == "kg for N":
            slip = lambda n, case=case: n / case.values["gravity_m_s2"]  # noqa: E731
        typed = work(case.values, **{f"box_{box}": slip})
        if abs(float(typed["5b"]) - 1) > 0.01:  # a factor of 1 is its own reciprocal
            assert [*lost(case, typed)] == [box]
            named.append(lost(case, typed)[box].slip)
    # Now and then another slip happens to give the same number.
    assert {*named} <= {name, ""} and named.count("") <= len(named) / 8


@pytest.mark.parametrize("vehicle", VEHICLES)
@pytest.mark.parametrize("box", ["1a", "1b", "2a", "2b", "3", "4a", "5a", "5b", "6"])
def test_any_single_mistake_costs_once(vehicle, box):
    for case in cases(vehicle, 15):
        assert [*lost(case, work(case.values, **{f"box_{box}": lambda n: 0.83 * n}))] == [box]


@pytest.mark.exhaustive
@pytest.mark.parametrize("vehicle", VEHICLES)
def test_stock_answers_get_no_follow_through(vehicle):
    draw = random.Random(1)
    for case in cases(vehicle, 10):
        inputs = [
            value
            for name, value in case.values.items()
            if name.endswith(("mm", "kg", "mpa")) and "cut" not in name
        ]
        sheets = [dict.fromkeys(BOXES, str(value)) for value in (0, 1, *inputs)]
        sheets += [{box: str(draw.choice(inputs)) for box in BOXES} for _ in range(20)]
        for typed in sheets:
            names = [verdict.name for verdict in Judge(case).mark(typed).values()]
            assert "follows" not in names or "right" in names[:3] + names[6:7] + names[8:10], typed


VARIO = Judge(case_of("vario_110"))  # 494.11 N, 16058.7 N.mm, 163.57 MPa, 2.097, 9.843 mm, 87.41 kg


@pytest.mark.parametrize(
    "box, typed, verdict",
    [
        ("4a", "16,06 Nm", "right"),
        ("4a", "1,6x10^4", "right"),
        ("4a", "1.606 × 10⁴ N·mm", "right"),
        ("4a", "1.606E+04", "right"),
        ("4a", "-16.059", "right"),
        ("4a", "Mmax = 16 059 N-mm", "right"),
        ("4a", "0.01606 kN.m", "right"),
        ("4a", "16,06", "slip"),
        ("4a", "16059 mm", "check"),
        ("1a", "494 newton", "right"),
        ("1a", "R_ay=0,494 kN", "right"),
        ("1a", "50,4 kgf", "right"),
        ("1a", "50,4 kg", "slip"),
        ("1a", "500 newton", "wrong"),
        ("1a", "496.7", "wrong"),
        ("1a", "-494", "wrong"),
        ("1a", "494 dan 1263", "check"),
        ("1a", "494, 1263", "check"),
        ("2b", "216 278", "check"),
        ("5a", "σ = 163,6", "right"),
        ("5a", "163.6 N/mm²", "right"),
        ("5a", "≈ 164 MPa.", "right"),
        ("5a", "1.636e8 Pa", "right"),
        ("5a", "1e999", "check"),
        ("5a", "see my paper", "blank"),
        ("5c", "tidak tahu", "blank"),
        ("5b", "2026-01-02 00:00:00", "check"),
        ("5b", "02-Jan", "check"),
        ("5b", "2/1/2026", "check"),
        ("5b", "2.097", "right"),
        ("5b", "-", "blank"),
        ("5c", "Ya, aman", "right"),
        ("5c", "tidak aman", "wrong"),
        ("5c", "ya, tidak aman", "check"),
        ("4b", "13,5 cm", "right"),
        ("6", "d ≥ 9,84 mm", "right"),
        ("7", "tidak ada", "wrong"),
        ("7", "87.4kg", "right"),
        ("7", "89.25", "wrong"),
        ("7", "", "blank"),
    ],
)
def test_what_is_typed(box, typed, verdict):
    assert VARIO.judge(box, typed).name == verdict


def test_none_is_an_answer_and_zero_is_not():
    key = Judge(case_of("supra_x_125"))
    assert [key.judge("7", t).name for t in ("Tidak ada", "none", "0")] == [
        "right",
        "right",
        "wrong",
    ]


def test_gravity_of_10_costs_once_when_the_front_wheel_comes_from_a_rounded_rear():
    case = case_of("vario_110", passenger_mass_kg=72.26)
    verdicts = Judge(case).mark({"1a": "476", "1b": "1240", "2a": "238"})
    assert [verdicts[box].name for box in ("1a", "1b", "2a")] == ["slip", "follows", "follows"]


def test_a_blank_blocks_nothing_and_a_wild_number_leads_nowhere():
    stress = 32 * 999_000 / (pi * 1000)
    verdicts = VARIO.mark({"4a": "999000", "5a": str(stress), "6": "9.84"})
    assert [verdicts[box].name for box in ("2a", "4a", "5a", "6")] == [
        "blank",
        "wrong",
        "wrong",
        "right",
    ]


def test_a_slip_from_the_students_own_box_is_named():
    verdicts = VARIO.mark({"1a": "600", "2a": "600"})
    assert (verdicts["1a"].name, verdicts["2a"].slip) == ("wrong", "the whole load on each side")


@pytest.mark.parametrize(
    "typed",
    [{"1a": "50.42", "1b": "128.9"}, {"2b": "277.9", "2c": "216.2"}, {"4a": "13588", "4b": "55"}],
)
def test_one_slip_that_shows_in_two_boxes_costs_once(typed):
    assert [VARIO.mark(typed)[box].name for box in typed] == ["slip", "follows"]


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_a_slip_of_the_load_costs_once_though_the_box_before_it_is_right(vehicle):
    case = case_of(vehicle)
    right = work(case.values)
    boxes = [box for box in ("2b", "2c", "3", "4a", "5a") if box in right]
    doubled = {box: str(2 * float(right[box])) for box in boxes}
    assert [box for box in lost(case, right | doubled) if box in doubled] == ["2b"]


def test_a_slip_of_the_load_that_is_made_twice_over_costs_twice():
    case = case_of("vario_110")
    right = work(case.values)
    typed = right | {"2a": str(2 * float(right["2a"])), "4a": str(4 * float(right["4a"]))}
    verdicts = lost(case, typed)
    assert verdicts["2a"].slip == verdicts["4a"].slip == "the whole load on each side"


def test_a_diameter_that_is_rounded_up_is_blamed_on_no_slip():
    # The Vario needs 9.843 mm at 80 kg, and 9.93 mm at 84 kg. With g = 10 that is 10.00 mm.
    verdict = Judge(case_of("vario_110", passenger_mass_kg=84)).judge("6", "10")
    assert not verdict.slip


def test_where_two_slips_give_one_number_neither_is_named():
    # The passenger is as heavy as the motorcycle, so to leave them out halves the stress.
    key = Judge(case_of("jupiter_mx_135", passenger_mass_kg=109))
    assert key.judge("5a", str(32 * 109 * 9.8 / 4 * 85 / (pi * 12**3))).name == "wrong"


def test_the_peak_may_lie_along_a_stretch():
    key = Judge(case_of("vario_110", right_support_mm=145))
    assert [key.judge("4b", at).earns for at in ("55", "100", "145", "150")] == [1, 1, 1, 0]


@pytest.mark.exhaustive
@pytest.mark.parametrize("vehicle", VEHICLES)
@pytest.mark.parametrize("rounded", [float, three_figures, lambda n: float(f"{n:.4g}")])
def test_another_gravity_is_one_slip_or_none(vehicle, rounded):
    for case in cases(vehicle, 100):
        for gravity, own_pi in (9.8, 3.14), (9.81, pi), (9.81, 3.14), (10, pi), (10, 3.14):
            mistakes = lost(case, work(case.values | {"gravity_m_s2": gravity}, rounded, own_pi))
            if abs(gravity - case.values["gravity_m_s2"]) < 0.02:
                assert mistakes == {}
            else:
                assert len(mistakes) == 1
                if rounded is float:
                    assert mistakes["1a"].slip == f"gravity taken as {gravity:.2g}"


@pytest.mark.exhaustive
@pytest.mark.parametrize("vehicle", VEHICLES)
@pytest.mark.parametrize("box", ["1a", "2a", "4a", "5a", "5b"])
@pytest.mark.parametrize("times", [0.83, 1.4])
def test_the_heaviest_passenger_follows_from_an_earlier_mistake(vehicle, box, times):
    for case in cases(vehicle, 15):
        typed = work(case.values, carries_on=True, **{f"box_{box}": lambda n: times * n})
        assert [*lost(case, typed)] == [box]
        assert [*lost(case, typed | {"7": "1234"})] == [box, "7"]


@pytest.mark.parametrize(
    "box, typed",
    [
        ("7", "± 87,4 kg"),
        ("7", "sekitar 87,41 kg saja"),
        ("5b", "2,097 > 2"),
        ("5b", "SF = 343/163,6 = 2,097 ≥ 2 (aman)"),
        ("5b", "2,10 (aman)"),
        ("5b", "2.097, aman karena lebih dari 2"),
        ("6", "9,84 mm ≈ 10 mm"),
        ("6", "d = 9.84 mm, dibulatkan menjadi 10 mm"),
        ("6", "9,843 -> 10"),
        ("2a", "W3 = W4 = 247,06 N"),
        ("2a", "494,11/2 = 247,06 N"),
        ("2a", "494,11 N / 2 = 247,06 N"),
        ("2a", "=494,11/2"),
        ("2a", "0,5 x 494,11 N"),
        ("2b", "216,17 N ↑"),
        ("2b", "216,17 N ke atas"),
        ("4b", "135 mm dari kiri"),
        ("4b", "x = 135 mm (di tumpuan D)"),
        ("4a", "1,6 e4"),
        ("4a", "\u201016059 Nmm"),
        ("4a", "247,06 x 65 = 16.059 N.mm = 16,06 N.m (hogging)"),
        ("5a", "σ = 32M/(πd³) = 163,6 N/mm² (tarik)"),
        ("5c", "Poros aman"),
        ("5c", "Ya, karena SF tidak kurang dari 2"),
        ("5c", "Yes (2.097 > 2)"),
    ],
)
def test_the_one_thing_that_a_sentence_asserts_earns_credit(box, typed):
    assert VARIO.judge(box, typed).earns


@pytest.mark.parametrize(
    "box, typed",
    [
        *(("5c", text) for text in ("Tidak, karena SF < 2", "Tdk memenuhi", "blm aman")),
        *(
            ("5c", text)
            for text in ("Poros tidak cukup kuat", "Karena SF < 2, gagal", "The axle is not safe")
        ),
        *(
            ("7", text)
            for text in ("tidak ada (hasil negatif)", "None (-12 kg)", "tidak ada, m < 0")
        ),
    ],
)
def test_a_sentence_that_says_no(box, typed):
    assert Judge(case_of("supra_x_125")).judge(box, typed).earns
    assert VARIO.judge(box, typed).name == "check"


@pytest.mark.parametrize(
    "box, typed",
    [
        ("1a", "494 atau 500"),
        ("1a", "400, 450, 494, 550"),
        ("1a", "494; 500; 510"),
        ("1a", "494 = 600 = 700"),
        ("1a", "494-520"),
        ("1a", "494 / 520 / 560"),
        ("1a", "Ra = 494, Rb = 1263"),
        ("1a", "bukan 494"),
        ("1a", "494 lbf"),
        ("1a", "494 ribu"),
        ("1a", "494?"),
        ("1a", "520 N ↑"),
        ("4b", "135 mm dari kanan"),
        ("5a", "163,6 kg (aman)"),
        ("5c", "ya/tidak"),
        ("5c", "aman tidak"),
        ("5c", "aman tetapi tidak memenuhi"),
        *(("5c", text) for text in ("gk aman", "Tdak aman", "hampir memenuhi", "aman jika d = 12")),
        ("5c", "mungkin aman"),
        ("7", "tidak ada, 87,4 kg"),
        ("7", "(" * 1000),
    ],
    ids=lambda text: text[:30],
)
def test_guesses_and_what_earns_nothing_wait_for_the_lecturer(box, typed):
    assert VARIO.judge(box, typed).name == "check"


@pytest.mark.parametrize(
    "typed, verdicts",
    [
        ({"5a": "163.6", "5b": "2097", "5c": "yes"}, ["right", "check", "right"]),
        ({"1a": "494110", "1b": "1.263", "2a": "247"}, ["check", "right", "right"]),
        ({"4a": 16.06, "5a": 163.6}, ["check", "right"]),
        ({"4a": 16.06, "5a": 0.1636, "5b": "2097"}, ["slip", "follows", "follows"]),
        ({"4a": "16,06", "5a": "163,6"}, ["slip", "right"]),
        ({"4a": 16.06}, ["slip"]),
        ({"6": "9843"}, ["check"]),
        ({"6": "9843 mm"}, ["wrong"]),
    ],
)
def test_a_number_that_a_spreadsheet_may_have_misread(typed, verdicts):
    assert [VARIO.mark(typed)[box].name for box in typed] == verdicts
