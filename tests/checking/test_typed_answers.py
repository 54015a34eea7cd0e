"""Units and powers as they are typed, which Python and the web page must read alike."""

import ctypes
import json
import sys

import pytest
from helpers import ROOT, VEHICLES, case_of
from py_mini_racer import MiniRacer

from axlelib.checking.judge import Judge, judge_number
from axlelib.checking.lessons import Exercise, exercises_on
from axlelib.display.exercises import Exercises
from axlelib.display.questions import Questions
from axlelib.language import use_language

VARIO = Judge(case_of("vario_110"))  # 494.11 N, 16058.7 N.mm, 163.57 MPa, 87.41 kg
FORCES_CALLED_MASSES = [
    "494.1 kg",
    "494,1kg",
    "494.1 (kg)",
    "494.1 [kg]",
    "494.1 kilogram",
    "494.1 kgs",
    "R = 494.1 kg ke atas",
    "494.1 (kg) ke atas",
    "=988,2/2 kg",
]
STRESSES = [
    "163.6 N mm^-2",
    "163.6 N mm⁻²",
    "163.6 N·mm-2",
    "163.6 Nmm^(-2)",
    "163.6 N mm^{-2}",
    "163.6 N/mm^{2}",
    "1.636e8 N m^-2",
    "16.69 kgf mm⁻²",
    "σ = 163,6 N mm^-2 (tarik)",
    "1.636 x 10^{2}",
    "1636 x 10^{-1} MPa",
    r"1.636 \times 10^{2}",
    r"$\sigma \approx 1{,}636\cdot10^{2}\,\mathrm{N\,mm^{-2}}$",
    r"163.6\ \text{MPa}",
]
OTHERS = [
    *(("1a", typed, "slip") for typed in ("50.42 kg", "50.42 kilograms", "50.42")),
    ("1a", "50.42 kgf", "right"),
    ("1a", "50.42 kg x 9.8 = 494.1 N", "right"),
    ("1a", "494.1 kgf", "wrong"),
    ("1a", "70 kg", "wrong"),
    ("4a", "16059 N mm^-2", "check"),
    ("5a", "163.6 N mm^2", "check"),
    ("5a", "163.6 N m^-2", "wrong"),
    ("5a", "163.6 N mm^-3", "check"),
    ("5a", r"163.6 \times 10^{2}", "wrong"),
    ("7", "87.4 kilogram", "right"),
]
TYPED = [
    *(("1a", typed, "check") for typed in FORCES_CALLED_MASSES),
    *(("5a", typed, "right") for typed in STRESSES),
    *OTHERS,
]


@pytest.mark.parametrize("box, typed, verdict", TYPED)
def test_what_is_typed(box, typed, verdict):
    assert VARIO.judge(box, typed).name == verdict


@pytest.mark.parametrize("typed", FORCES_CALLED_MASSES)
def test_an_exercise_by_itself_takes_no_mass_for_a_force(typed):
    assert judge_number(typed, (492, 496), "N", 9.8) == "check"


@pytest.mark.parametrize(
    "typed, verdicts",
    [
        ({"1a": "50.42 kg", "1b": "128.9 kg", "2a": "25.21 kg"}, ["slip", "follows", "follows"]),
        ({"1a": "60 kg", "2a": "30 kg"}, ["wrong", "follows"]),
        ({"1a": "600 N", "2a": "300 kg"}, ["wrong", "check"]),
        ({"1a": "494 kg", "2a": "247 N"}, ["check", "right"]),
    ],
)
def test_a_mass_follows_only_from_a_mass(typed, verdicts):
    assert [VARIO.mark(typed)[box].name for box in typed] == verdicts


def replies_of_the_page(asked):
    """What report.js replies to each pair of a typed text and a question, when V8 runs it."""
    if sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version"):
        pytest.skip("V8 crashes as it starts under Wine, and takes pytest with it")
    script = (ROOT / "axlelib/publish/templates/report.js").read_text(encoding="utf-8")
    reader = script[script.index("const squeezed") : script.index("function addAnswerBox")]
    replies = f"JSON.stringify({json.dumps(asked)}.map((pair) => reply(...pair)))"
    with MiniRacer() as engine:
        return json.loads(engine.eval(reader + replies))


@pytest.mark.parametrize("paper", VEHICLES)
def test_the_web_page_names_a_papers_slips_as_python_does(paper):
    for name, exercise in exercises_on(paper).items():
        exercises = Exercises(case_of(paper), 0, ask=[name])
        typings = [f"{value:.4e}" for value, _sentence in exercise.slips]
        expected = [str(exercises.check(1, typed)) for typed in typings]
        question = exercises._for_a_page(0)
        assert replies_of_the_page([[typed, question] for typed in typings]) == expected


def test_the_web_page_replies_as_python_does():
    names = {"1a": "side_load", "4a": "peak_moment", "5a": "stress"}
    exercises = Exercises(case_of("vario_110"), 0, ask=[*names.values()])
    asked, expected = [], []
    for box, typed, _verdict in TYPED:
        if box in names:
            # Each side takes half of the wheel's load.
            halved = typed.replace("494", "247").replace("988", "494").replace("50.42", "25.21")
            n = [*names].index(box)
            asked.append([halved, exercises._for_a_page(n)])
            expected.append(str(exercises.check(n + 1, halved)))
    assert replies_of_the_page(asked) == expected
    assert expected.count("**Right.**") == len(STRESSES) + 2


@pytest.mark.parametrize("language, own, other", [("en", ".", ","), ("id", ",", ".")])
def test_an_exercise_never_praises_a_slip_of_a_thousand_times(language, own, other):
    use_language(language)
    exercises = Questions(
        [Exercise("?", "", 795_775, "N.mm"), Exercise("?", "", 163.567, "MPa")], 9.8
    )
    right = str(exercises.check(1, 795_775))
    praised = [
        (n, typed)
        for n, digits in ((1, "795{}775"), (2, "163{}567"))
        for typed in (digits.format(own), digits.format(other))
        if str(exercises.check(n, typed)) == right
    ]
    assert praised == [(1, f"795{other}775"), (2, f"163{own}567")]


def test_a_nearer_answer_to_an_exercise_is_never_the_worse():
    exercises = Exercises(case_of("vario_110"), 25, ["side_load", "peak_moment", "stress"])
    for question, right in (1, 338.93), (2, 22_030.6), (3, 224.4):
        for way in -1, 1:
            further = (float(f"{right * (1 + way * n / 5000):.4g}") for n in range(80))
            is_right = ["Right" in str(exercises.check(question, one)) for one in further]
            assert is_right == sorted(is_right, reverse=True) and is_right[0] and not is_right[-1]


def test_a_decimal_comma_between_two_arguments_is_one_number():
    exercises = Exercises(case_of("vario_110"), 25, ["side_load"])
    assert "Right" in str(exercises.check(1, 338, 9))
