"""A student edits the cells, and every result follows or says that it cannot."""

import ast
import re
from math import pi

import nbformat
import pandas as pd
import pytest
from helpers import ROOT, pdf_text

from axlelib.notebook import slider

BOX = (
    "motorcycle = on_wheels(",
    "weights.append(PointLoad(30 * gravity_m_s2, at=300))\nmotorcycle = on_wheels(",
)
CANNOT = "cannot follow"
MODULUS = pi * 10**3 / 32


def run_cells(*edits, name="vario_110", history=True):
    """The namespace, and what each cell shows by its last line, as IPython would run them."""
    cells = nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", as_version=4).cells
    sources = [
        cell.source for cell in cells if cell.cell_type == "code" and "slider(" not in cell.source
    ]
    for old, new in edits:
        assert sum(old in source for source in sources) == 1, old
        sources = [source.replace(old, new) for source in sources]
    names, shown = {"In": []}, {}
    for source in sources:
        names["In"] += [source] * history
        *body, last = ast.parse(source).body
        exec(compile(ast.Module(body, []), "", "exec"), names)
        if isinstance(last, ast.Expr):
            value = eval(ast.unparse(last), names)
            text = value.markdown() if isinstance(value, pd.DataFrame) else str(value)
            shown[ast.unparse(last).partition("(")[0]] = text.replace("\u00a0", " ")
        else:
            exec(ast.unparse(last), names)
    return names, shown


def this_run(shown):
    of_the_paper = "steps.slips", "steps.doubts", "steps.comparison"
    return "\n".join(text for step, text in shown.items() if step not in of_the_paper)


def test_a_box_in_the_list_of_weights():
    names, shown = run_cells(BOX)
    for step in "summary", "safety_factor", "conclusion":
        assert "1.441" in shown[f"steps.{step}"]
    for step in "steps.heaviest_passenger", "steps.conclusion", "draw.passenger_sweep":
        assert "17.91 kg" in shown[step]
    assert "**not safe** for dynamic load" in shown["steps.summary"]
    assert "**departs from the paper** in: the weights." in shown["steps.summary"]
    assert not re.search("2.097|87.41|163.6", this_run(shown))
    assert "2.097" in shown["steps.slips"] and "2.097" in shown["steps.doubts"]

    front_n = 9.8 * (99.3 * 308 + 90 * 420 + 30 * 973) / 1273
    factor = 343 * MODULUS / (front_n / 2 * 65)
    assert names["passengers"].set_index("passenger_mass_kg").safety_factor[90] == pytest.approx(
        factor
    )
    control, view = slider(names["work"]).children
    control.value = 90
    assert f"{factor:.3f}" in view.value


def test_the_report_of_that_notebook_has_one_answer(axlelib):
    notebook = nbformat.read(ROOT / "notebooks" / "vario_110.ipynb", as_version=4)
    for cell in notebook.cells:
        cell.source = cell.source.replace(*BOX)
    nbformat.write(notebook, "mine.ipynb")
    assert axlelib("report", "mine.ipynb", "--format", "pdf")[::2] == (0, "")
    lesson, paper = pdf_text("reports/mine.pdf").split("Thepaperagainsttherecomputation")
    assert (
        "1.441" in lesson.partition("Theproblem")[0] and "2.097" not in lesson and "2.097" in paper
    )


@pytest.mark.parametrize(
    "edit, stress, heaviest, where",
    [
        (
            ("Pin(right_support_mm)", "Pin(150)"),
            494.114 / 2 * 55 / MODULUS,
            116.542,
            "the supports",
        ),
        (
            ("PointLoad(wheel_load_n / 2,", "PointLoad(wheel_load_n / 2 + 20,"),
            267.057 * 65 / MODULUS,
            75.035,
            "the loads on the axle",
        ),
        (
            ("= bending_stress(moment_nmm, diameter_mm)", "= 10 + 32 * moment_nmm / (3.14 * 1000)"),
            173.656,
            77.987,
            "a formula",
        ),
        (
            ("= safety_factor(yield_strength_mpa, stress_mpa)", "= 300 / stress_mpa"),
            163.573,
            67.319,
            "a formula",
        ),
        (
            ("= abs(axle.peak_moment.value)", "= abs(axle.moment(55))"),
            138.408,
            116.542,
            "a formula",
        ),
        (("weights = [", "passenger_mass_kg = 90\nweights = ["), 174.277, 87.406, "its inputs"),
    ],
)
def test_a_changed_support_load_or_formula(edit, stress, heaviest, where):
    names, shown = run_cells(edit)
    assert names["work"].model.max_passenger_mass_kg == pytest.approx(heaviest, abs=0.01)
    for step in "summary", "stress", "conclusion":
        assert f"{stress:.1f}" in shown[f"steps.{step}"]
    assert f"in: {where}." in shown["steps.summary"]
    assert "2.097" not in this_run(shown)


def test_clamps_that_leave_nothing_to_bend():
    edits = (
        ("[Pin(left_support_mm), Pin(right_support_mm)]", "[Clamp(0), Clamp(200)]"),
        ("import Beam,", "import Beam, Clamp,"),
    )
    shown = run_cells(*edits)[1]
    assert "nothing bends" in shown["steps.summary"] and CANNOT in shown["draw.passenger_sweep"]
    assert "statically indeterminate" in shown["steps.reactions"]


@pytest.mark.parametrize(
    "edits, history",
    [
        ([("PointLoad(passenger_mass_kg *", "PointLoad(95 *")], True),
        ([(BOX[0], f"def add(to): to += [PointLoad(294, 300)]\nadd(weights)\n{BOX[0]}")], True),
        ([BOX], False),
    ],
)
def test_what_cannot_follow_says_so(edits, history):
    shown = run_cells(*edits, history=history)[1]
    for step in "steps.passengers", "steps.heaviest_passenger", "draw.passenger_sweep":
        assert CANNOT in shown[step]
    assert not re.search("2.097|87.41|With a passenger", this_run(shown))


def test_a_diameter_is_not_designed_by_a_formula_that_the_cells_gave_up():
    edit = (
        "= bending_stress(moment_nmm, diameter_mm)",
        "= 2 * bending_stress(moment_nmm, diameter_mm)",
    )
    assert CANNOT in run_cells(edit, name="jupiter_mx_135")[1]["steps.diameter"]


def test_the_road_follows_too(monkeypatch):
    monkeypatch.chdir(ROOT / "notebooks")
    edit = "Pin(bike.right_support_mm)", "Pin(190)"
    names, shown = run_cells(edit, name="your_motorcycle")
    front_n = 9.8 * (112 * 620 + 65 * 440 + 55 * 150 - 8 * 140) / 1280
    bump = 490 / (front_n * 55 / (pi * 12**3 / 32))
    assert names["road"].cases["bump"].safety_factor == pytest.approx(bump)
    assert (
        f"{bump:.3f}" in shown["steps.load_cases"] and "the supports" in shown["steps.road_summary"]
    )
    assert "band" not in shown["steps.under_load"]
