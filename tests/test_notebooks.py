"""The shipped notebooks are plain Markdown and plain Python, and keep their shared cells alike."""

import ast
import json
import re
from copy import deepcopy

import pytest
from editing import CURRENT, Session
from helpers import VEHICLES
from refresh_notebooks import SHARING, shipped_functions
from shared_cells import SHARED_KEY, ConflictError, spread_edits

from axlelib.calculation.shipped_functions import DIGESTS
from axlelib.language import catalogue

WORKED = [*VEHICLES, "your_motorcycle"]


def read(name):
    return json.loads((CURRENT / f"{name}.ipynb").read_bytes())


def sources(name, kind):
    return ["".join(cell["source"]) for cell in read(name)["cells"] if cell["cell_type"] == kind]


@pytest.mark.parametrize("name", sorted(path.stem for path in CURRENT.glob("*.ipynb")))
def test_the_text_is_plain_markdown(name):
    for text in sources(name, "markdown"):
        for written in text, catalogue("id").get(text, ""):
            assert not re.search(r"<[!/a-z]|#next-|\\tag|[Ee]quation \(", written), written
        for link in re.findall(r"\]\((?!http)(.*?)\)", text):
            assert (CURRENT / link).exists()


@pytest.mark.parametrize("name", WORKED)
def test_the_code_needs_only_a_first_course_in_python(name):
    advanced = ast.Lambda, ast.ListComp, ast.DictComp, ast.GeneratorExp, ast.Starred, ast.NamedExpr
    for code in sources(name, "code"):
        assert not [node for node in ast.walk(ast.parse(code)) if isinstance(node, advanced)], code


@pytest.mark.parametrize("name", WORKED)
def test_a_notebook_has_aims_a_plot_of_its_own_and_a_summary(name):
    texts = sources(name, "markdown")
    assert "you will learn" in "".join(texts[:5]) and texts[-1].startswith("## What you have learn")
    assert "".join(sources(name, "code")).count("plt.subplots(") == 1


@pytest.mark.parametrize("convention, sign", [("hogging", 1), ("sagging", -1)])
def test_the_students_plot_keeps_to_the_convention(convention, sign, monkeypatch):
    import matplotlib.pyplot as plt

    plt.switch_backend("agg")
    monkeypatch.setattr(plt, "show", lambda: None)
    session = Session().edit('positive_moment = "hogging"', f'positive_moment = "{convention}"')
    (plot,) = [code for code in sources("vario_110", "code") if "plt.subplots(" in code]
    names = session.insert("steps.cuts(", plot).run().names
    shear, moment = (names[axes].lines[0].get_ydata() for axes in ("upper", "lower"))
    plt.close("all")
    assert shear[1] == pytest.approx(sign * 247.057, abs=1e-3)
    assert max(sign * moment) == pytest.approx(247.057 * 65, abs=0.1)


def test_the_shared_cells_and_the_shipped_functions_are_in_step():
    notebooks = {name: read(name) for name in SHARING}
    stored = deepcopy(notebooks)
    spread_edits(notebooks)
    assert notebooks == stored, "run `make notebooks`"
    assert json.loads(DIGESTS.read_bytes()) == shipped_functions(), "run `make notebooks`"


def stress_cell(notebook):
    return next(cell for cell in notebook["cells"] if "def stress_in" in "".join(cell["source"]))


def test_an_edit_to_one_copy_of_a_cell_reaches_them_all():
    notebooks = {name: read(name) for name in SHARING}
    stress_cell(notebooks["beat_110"])["source"] = "def stress_in(): pass"
    del stress_cell(notebooks["supra_x_100"])["metadata"][SHARED_KEY]
    spread_edits(notebooks)
    edited = [name for name in WORKED if "pass" in stress_cell(notebooks[name])["source"]]
    assert edited == VEHICLES[:4]


def test_two_different_edits_to_one_cell_are_refused():
    notebooks = {name: read(name) for name in SHARING}
    for name in "beat_110", "vario_110":
        stress_cell(notebooks[name])["source"] = f"def stress_in(): {name}"
    with pytest.raises(ConflictError, match=r"vario_110 cell \d+ and beat_110 cell \d+"):
        spread_edits(notebooks)
