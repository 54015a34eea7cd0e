"""Each of our references to a figure, a table or a section is held against the finished report."""

import re

import nbformat
import pytest
from editing import CURRENT, Session
from helpers import VEHICLES
from nbconvert import get_exporter

from axlelib.language import catalogue

BELOW = "(?i)(figure|table) below"


def without(*texts, name="vario_110"):
    """A notebook that has been run, and from which the cells with these texts are then deleted."""
    session = Session(name).run()
    kept = [cell for cell in session.cells if not any(text in cell["source"] for text in texts)]
    assert len(kept) == len(session.cells) - len(texts)
    session.cells = kept
    return session.export()


@pytest.mark.builds_reports
@pytest.mark.parametrize("name", [*VEHICLES, "your_motorcycle"])
def test_every_reference_of_a_shipped_notebook_is_kept_and_numbered(name):
    notebook = nbformat.read(CURRENT / f"{name}.ipynb", as_version=4)
    page = get_exporter("axlelib_html")().from_notebook_node(notebook)[0].decode()
    assert not re.search(BELOW, page.partition("</main>")[0])
    session = Session(name).run()
    shown = session.export().prose
    for cell in session.cells:
        if cell["cell_type"] == "markdown" and not cell["metadata"].get("tags"):
            assert cell["source"] in re.sub(r"\[([^]]*)\]\(#next-\w+\)", r"\1", shown)


@pytest.mark.parametrize(
    "cell, sentence",
    [
        ("draw.part(", "shows the real parts"),
        ("draw.diagrams(", "plots the shear force"),
        ("steps.corners(", "gives the values at the ends"),
        ("steps.same_steel(", "shows that this choice decides"),
        ("exercises.answers(", "The answers are at the very end"),
        ("## Checking the paper", "still uses the paper’s own inputs"),
    ],
)
def test_a_sentence_goes_with_what_it_cites(cell, sentence):
    heavier = Session().edit("passenger_mass_kg = 80", "passenger_mass_kg = 90").run()
    assert sentence in heavier.export().text
    del heavier.cells[[cell in one["source"] for one in heavier.cells].index(True)]
    assert sentence not in heavier.export().text


def test_a_reference_in_brackets_goes_alone():
    assert "hold the piece on its left in equilibrium. The equations" in without("draw.cuts(").prose


def test_a_report_without_a_verdict_promises_no_results():
    shown = Session().edit("return M_nmm * y_mm / I_mm4", "return 160").run().export()
    assert not re.search("## Conclusion|repeats the whole calculation|the result is:", shown.prose)


def test_a_students_own_sentence_is_printed_as_it_was_written():
    own = "My photograph is the figure below. See the section “Measuring”."
    session = Session().run()
    session.cells.insert(2, {"cell_type": "markdown", "metadata": {}, "source": own})
    assert own in session.export().prose


def test_a_translation_cites_what_its_english_does():
    for english, indonesian in catalogue("id").items():
        if "next-" not in english:  # as in an earlier release
            for ours, theirs in ("the figure below", "gambar berikut"), ("section “", "bagian “"):
                assert english.lower().count(ours) == indonesian.lower().count(theirs), english
            assert ("the table below" in english.lower()) <= ("tabel berikut" in indonesian.lower())
