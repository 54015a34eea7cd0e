"""The Indonesian catalogue is whole and current, and both languages give the same numbers."""

import html
import re
from collections import Counter
from pathlib import Path

import nbformat
import pytest
from figure_checks import collisions
from helpers import ROOT, VEHICLES, case_of, other_models, pdf_pages, pdf_text
from openpyxl import load_workbook
from update_catalogue import changed_since_release, english_texts

from axlelib.files.notebooks import is_for_parameters
from axlelib.inputs.pack import pack
from axlelib.language import catalogue, earlier_wordings, use_language
from axlelib.notebook import Exercises, draw
from axlelib.publish.reading.cells import read_document
from axlelib.publish.tags import is_for_reports
from axlelib.publish.translation import translated

INDONESIAN = catalogue("id")
KEPT = re.compile(r"\$.+?\$|\{.+?\}|`.+?`|\[doi:.+?\)|\]\(.+?\)|\*\*|^#+ ", re.MULTILINE)
CONDITION = re.compile(r"<!-- if ([\w -]+?)(?:(: ).*?)? -->")
SPAN = re.compile(r'<span class="([^"]*)">[^<]+</span>')
ENGLISH = re.compile(
    r"\b(the|and|of|is|for|with|load|axle|factor|table|figure|none|front|rear)\b", re.I
)


def numbers(text, decimal_mark):
    return Counter(
        n.replace(decimal_mark, ".") for n in re.findall(rf"\d+(?:[{decimal_mark}]\d+)?", text)
    )


def markup(text):
    """Each comment's names, kind and line, the class of each span, and a count of every mark."""
    conditions = [
        (number, found[1], "words" if found[2] else "line")
        for number, line in enumerate(text.splitlines())
        for found in CONDITION.finditer(line)
    ]
    marks = Counter(re.findall(r"<!--|-->|</?span", text))
    return conditions, sorted(SPAN.findall(text)), marks


def test_no_entry_is_missing_or_stale():
    assert set(english_texts()) ^ set(INDONESIAN) == set(), "run `make catalogue`, and translate"


def test_the_earlier_wordings_are_those_of_the_releases():
    assert {*earlier_wordings("id")} ^ {*changed_since_release("id")} == set(), (
        "run `make catalogue`"
    )


def test_placeholders_formulas_and_numbers_are_kept():
    for english, text in INDONESIAN.items():
        if "“passenger”" in english:  # The Indonesian explains the word as a parameter's name.
            text = text.replace("`passenger`", "")
        assert sorted(KEPT.findall(text)) == sorted(KEPT.findall(english)), english
        assert numbers(KEPT.sub(" ", text), ",") == numbers(KEPT.sub(" ", english), "."), english


def test_conditions_and_references_are_kept():
    for english, text in INDONESIAN.items():
        assert markup(text) == markup(english), english


def test_no_line_begins_with_a_comment_or_goes_on_after_its_condition():
    misplaced = re.compile(r"(?m)^ *<!--|<!-- if [\w -]+ -->.")
    assert [text for text in INDONESIAN.values() if misplaced.search(text)] == []


def test_the_person_who_drives_is_pengendara_unless_a_paper_is_quoted():
    assert [text for text in INDONESIAN.values() if re.search("(?i)(?<!“)penumpang", text)] == []


@pytest.fixture(scope="module")
def indonesian_pack(built):
    folder = built("--lang", "id", "--format", "pdf", "html", "ipynb")
    assert [path.name for path in (folder / "reports").iterdir()] == ["id"]
    return folder / "reports" / "id"


def results(path):
    """The text of each step, and the caption and labels of each figure, that a report shows."""
    for cell in filter(is_for_reports, nbformat.read(path, as_version=4).cells):
        for data in (output.data for output in cell.get("outputs", ())):
            text = data.get("text/markdown") or " ".join(data["text/plain"].splitlines()[:2])
            yield re.sub(r"§[\d.]+", "", text)  # a section's number is no decimal


@pytest.mark.builds_reports
@pytest.mark.parametrize("name", pack())
def test_both_languages_give_the_same_numbers(indonesian_pack, name):
    english = [numbers(text, ".") for text in results(ROOT / "notebooks" / f"{name}.ipynb")]
    assert len(english) > 3
    assert [numbers(text, ",") for text in results(indonesian_pack / f"{name}.ipynb")] == english


@pytest.mark.builds_reports
@pytest.mark.parametrize("name", pack())
def test_no_english_is_left(indonesian_pack, name):
    page = (indonesian_pack / f"{name}.html").read_text(encoding="utf-8")
    data = re.search('(?s)json">(.*?)</script>', page)[1]
    said = re.findall(r'"([^"]*)"(?!:)', re.sub(r'"pattern":"[^"]*"', "", data))
    shown = " ".join(said) + re.sub(
        r"(?s)<(style|code|annotation|script)\b.*?</\1>|<[^>]*?(?:alt=\"(.*?)\"[^>]*)?>",
        r" \2 ",
        page,
    )
    assert '<html lang="id">' in page
    assert ENGLISH.findall(html.unescape(shown)) == []
    assert "Gambar1." in pdf_text(indonesian_pack / f"{name}.pdf")


@pytest.mark.builds_reports
def test_a_title_names_the_wheel_of_the_run(indonesian_pack):
    assert "PorosrodadepanHondaVario110" in pdf_text(indonesian_pack / "vario_110.pdf")
    assert "PorosrodabelakangYamaha" in pdf_text(indonesian_pack / "jupiter_mx_135.pdf")


@pytest.mark.exhaustive
@pytest.mark.parametrize("vehicle", VEHICLES)
def test_the_longer_labels_still_fit(vehicle):
    use_language("id")
    case, own = case_of(vehicle, passenger_mass_kg=250), case_of(vehicle, road=True)
    cuts = [value for name, value in case.values.items() if name.endswith("_cut_mm")]
    canvases = [draw.diagrams(case.model.axle, case.notation, cuts), draw.passenger_sweep(case)]
    canvases += [draw.goodman(own.road), draw.three_models(own.model.axle, *other_models(own))]
    canvases += [draw.part(case), draw.cuts(case.model.axle, case.notation), draw.braking(own.road)]
    canvases += [draw.measurements(), draw.factors([case])]
    assert [found for canvas in canvases for found in collisions(canvas)] == []


def test_an_exercise_replies_in_indonesian():
    use_language("id")
    exercises = Exercises(case_of("vario_110"), box_kg=20, ask=["side_load"])
    assert "318,25" in str(exercises)
    assert "kg tertukar dengan N" in str(exercises.check(1, (494.114 / 9.8 + 15) / 2))


def test_a_lecturers_cell_passes_through_as_written():
    notebook = nbformat.read(ROOT / "notebooks" / "vario_110.ipynb", as_version=4)
    notebook.cells[0].source += " Bring a calculator."
    (parameters,) = filter(is_for_parameters, notebook.cells)
    parameters.source = parameters.source.replace('"en"', '"id"')
    texts = [part.html for part in read_document(notebook, Path()).parts]
    assert "The front axle" in texts[0] and "Bring a calculator." in texts[0]
    assert any("<h2>Kesimpulan</h2>" in text for text in texts)


@pytest.mark.builds_reports
def test_init_lays_out_indonesian_notebooks_and_a_class_follows_them(axlelib):
    assert axlelib("init", ".", "--lang", "id")[0] == 0
    notebook = nbformat.read("vario_110.ipynb", as_version=4)
    nbformat.validate(notebook)
    assert notebook.cells[0].source.startswith("# Poros roda depan Honda Vario 110")
    assert "**aman**" in notebook.cells[-2].outputs[0].data["text/markdown"]
    assert translated(notebook, "en").cells[0].source.startswith("# The front axle of the Honda")
    assert axlelib("solve", "my_bike.toml")[0] == 0

    Path("kelas.csv").write_text(
        "Nama;Massa penumpang;Kekuatan luluh\nStudent 01;72,5;343", encoding="utf-8"
    )
    assert axlelib("class", "kelas.csv", "--vehicle", "vario")[0] == 0
    assert len(pdf_pages("class/worksheets.pdf")) == 4
    assert "Lembarkerja" in pdf_text("class/worksheets.pdf")
    assert "Faktorkeamanan2,205" in pdf_text("class/solutions/Student-01.pdf")
    header, row = load_workbook("class/answer_key.xlsx")["Kunci jawaban"].values
    assert row[header.index("Faktor keamanan")] == pytest.approx(2.2052, abs=5e-5)
    assert ",72.5," in Path("class/answer_key.csv").read_text(encoding="utf-8")
