"""`steps.worked` prints a plain function truly, or else prints its source."""

import json
import linecache
import math
import random
import re
import zipfile

import nbformat
import pytest
from calculator import sums_in
from helpers import pdf_text

from axlelib.errors import InputError
from axlelib.language import use_language
from axlelib.notebook import steps

ARGUMENTS = "F_n", "d_mm", "sigma_a_mpa", "K_t", "M_1_nmm"
RESULTS = "A_mm2", "tau_mpa", "k_b", "W_mm3", "R_dy_n"
# Each keeps its arguments within what its function accepts.
FORMS = [
    "{} + {}",
    "{} - ({})",
    "({}) * ({})",
    "({}) / ({})",
    "{} * {} / ({})",
    "-({})",
    "({}) ** 2",
    "({}) ** -1",
    "abs({}) ** 0.265",
    "abs({}) ** (1 / 3)",
    "sqrt(abs({}))",
    "hypot({}, {})",
    "min({}, {})",
    "max({}, {}, {})",
    "log(1 + abs({}))",
    "log10(2 + abs({}))",
    "atan({})",
    "cos(atan({}))",
    "exp(-atan({}))",
    "sin(radians(theta_deg)) * ({})",
    "cos(theta_deg * pi / 180) * ({})",
    "atan2({}, {})",
    "pi * ({})",
    "({} if K_t > 1 else {})",
]


def defined(source):
    """The last function of this source, which Python can find again as it does a cell's."""
    name, names = f"<cell {hash(source)}>", dict(vars(math))
    linecache.cache[name] = 0, None, source.splitlines(keepends=True), name
    exec(compile(source, name, "exec"), names)
    return [*names.values()][-1]


def random_formula(chance, names, depth):
    if depth == 0:
        return chance.choice([*names, *names, "2", "0.37", "64", "9.74e5"])
    form = chance.choice(FORMS)
    parts = [random_formula(chance, names, chance.randrange(depth)) for _ in range(3)]
    return form.format(*parts)


def random_function(seed):
    chance = random.Random(seed)
    while True:
        names, lines = [*ARGUMENTS], []
        for name in chance.sample(RESULTS, chance.randrange(4)):
            lines.append(f"    {name} = {random_formula(chance, names, 3)}\n")
            names.append(name)
        lines.append(f"    return {random_formula(chance, names, 3)} + K_t\n")
        source = f"def T_nmm({', '.join(ARGUMENTS)}, theta_deg):\n{''.join(lines)}"
        values = [chance.choice([-1, 1, 1]) * 10 ** chance.uniform(-2, 4) for _ in ARGUMENTS]
        values.append(chance.choice([20, 37.5, -15]))
        try:
            if 1e-6 < abs(result := defined(source)(*values)) < 1e12:
                return source, values, result
        except (ZeroDivisionError, OverflowError):
            continue


def worked(source, *arguments):
    return str(steps.worked(defined(source), *arguments))


def lines_of(text):
    return [line.removesuffix(r" \\") for line in text.splitlines() if "&=" in line]


@pytest.mark.exhaustive
@pytest.mark.parametrize("language", ["en", "id"])
def test_each_line_of_a_random_function_gives_its_result_on_a_calculator(language):
    use_language(language)
    as_source = 0
    for seed in range(300):
        source, values, result = random_function(seed)
        text = worked(source, *values)
        if "```" in text:
            as_source += 1
            assert source.strip() in text
            continue
        sums = [*sums_in(text)]
        for numbers, value, printed, decimals in sums:
            assert value == pytest.approx(printed, abs=1.0001 * 10**-decimals, rel=1e-12), numbers
        equations = re.split(r"\\\\\n(?!&)", text)
        assert len(equations) == source.count("\n") - 1
        is_a_change_of_sign = re.compile(r"&= -[\w\\{}]+ =").search
        with_sums = [
            one for one in equations if one.count("=") == 3 and not is_a_change_of_sign(one)
        ]
        assert len(sums) >= len(with_sums), text
        _numbers, _value, last, decimals = sums[-1]
        assert last == pytest.approx(result, abs=0.5001 * 10**-decimals, rel=1e-12), source
    assert as_source <= 6


def test_a_line_is_symbol_formula_numbers_and_result():
    text = worked(
        "def tau_mpa(F_n, d_mm):\n    A_mm2 = d_mm**2 / 2\n    return F_n / A_mm2", 900, 6
    )
    assert lines_of(text) == [
        r"A &= \frac{d^{2}}{2} = \frac{\left(6\,\text{mm}\right)^{2}}{2} = 18\,\text{mm}^2",
        r"\tau &= \frac{F}{A} = \frac{900\,\text{N}}{18\,\text{mm}^2} = 50\,\text{MPa}",
    ]


def test_a_name_that_takes_a_new_value_takes_a_new_symbol():
    text = worked("def T_n(F_n):\n    F_n *= 1.5\n    F_n = F_n + 2\n    return 2 * F_n", 10)
    assert [line.partition(" &=")[0] for line in lines_of(text)] == ["F'", "F''", "T"]
    assert text.count(r"34\,\text{N}") == 1


def test_only_the_branch_that_was_taken_is_printed():
    source = "def k(d_mm):\n    if d_mm > 51:\n        return 1.51 * d_mm\n    return 1.24 * d_mm"
    assert "1.51" in worked(source, 60) and "1.24" not in worked(source, 60)
    assert "1.24" in worked(source, 20) and "1.51" not in worked(source, 20)


def test_a_function_is_known_by_what_it_is_and_not_by_its_name():
    source = "def sqrt(x):\n    return x / 2\ndef y(x):\n    return 3 * sqrt(x)"
    assert r"\sqrt" not in worked(source, 16) and "= 24" in worked(source, 16)


@pytest.mark.parametrize(
    "body, result",
    [
        (
            "total = 0\n    for part in range(3):\n        total += part * x_deg\n    return total",
            90,
        ),
        ("while x_deg > 10:\n        x_deg /= 2\n    return x_deg", 7.5),
        ("try:\n        return x_deg / 0\n    except ZeroDivisionError:\n        return 4", 4),
        ("return sin(x_deg)", "-0.9880"),  # Python takes the 30 degrees for radians.
        ("return [x_deg, 2]", "30"),
    ],
)
def test_what_cannot_be_shown_truly_is_shown_as_code(body, result):
    source = f"def y(x_deg):\n    {body}"
    code, _, after = worked(source, 30).rpartition("```")
    assert source in code and str(result) in after


@pytest.mark.parametrize(
    "formula, numbers",
    [
        ("sin(x_deg * pi / 180)", r"\sin\left(30^\circ\right) = 0.5"),
        ("tan(radians(x_deg + 15))", r"\tan\left(30^\circ + 15\right) = 1"),
        ("ceil(x_deg / 7)", r"\left\lceil \frac{30^\circ}{7}\right\rceil = 5"),
        ("cos(x_deg)", "turn degrees into them with `radians`"),
    ],
)
def test_an_angle_or_a_rounding_is_not_hidden(formula, numbers):
    assert numbers in worked(f"def y(x_deg):\n    return {formula}", 30)


def test_a_function_that_gives_another_result_each_time_is_shown_as_code():
    source = "numbers = iter(range(1, 99))\ndef y(x):\n    return x * next(numbers)"
    assert "```" in worked(source, 5) and "y &= 5" in worked(source, 5)


def test_a_result_in_place_of_the_function_is_refused():
    with pytest.raises(InputError, match="the function itself"):
        steps.worked(163.6)


@pytest.mark.builds_reports
@pytest.mark.parametrize("language, last", [("en", "86.42"), ("id", "86,42")])
def test_random_functions_reach_every_format(language, last, axlelib, tmp_path):
    start = "from math import *\nfrom axlelib.notebook import check_parameters, steps\n"
    start += f"check_parameters('vario_110', {{'language': '{language}'}});"
    cells = [start]
    for source, values, _result in map(random_function, range(25)):
        cells.append(f"{source}steps.worked(T_nmm, *{json.dumps(values)})")
    cells.append("def tau_mpa(F_n):\n    return F_n / 50\nsteps.worked(tau_mpa, 4321)")
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)])
    nbformat.write(notebook, "mine.ipynb")
    status, _out, error = axlelib("report", "mine.ipynb", "--format", "pdf", "html", "docx")
    assert status == 0 and all("wider than" in line for line in error.splitlines()), error
    stem = tmp_path / "reports" / "mine"
    word = zipfile.ZipFile(stem.with_suffix(".docx")).read("word/document.xml").decode()
    page = stem.with_suffix(".html").read_text(encoding="utf-8")
    assert f"{last}MPa" in pdf_text(stem.with_suffix(".pdf"))
    assert last in word and word.count("<m:oMath>") > 25 and "\\frac" not in word
    assert last in page and page.count("<math") > 25
