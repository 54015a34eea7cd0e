"""The name of a course under the title of any report."""

import html
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from helpers import ROOT, pdf_text, run, squeezed
from saved_notebooks import edited_copy, own_notebook

from axlelib.cli.plan import plan_reports

pytestmark = pytest.mark.builds_reports

COURSE = "Elemen Mesin 1"
IN_THE_CELL = 'language = "en"', f'language = "en"\ncourse = "{COURSE}"'


def byline_of(path):
    page = Path(path).read_text(encoding="utf-8")
    found = re.search(r'</h1>\s*<div class="byline">\s*<p>(.*?)</p>', page)
    return found and html.unescape(found[1])


def test_markup_stays_text_in_every_format(axlelib):
    course = r"""*EM* <b>1</b> $x_1$ #pagebreak() "A" \n & 'é' `c`"""
    own_notebook("mine", "1 + 1")
    flags = "--set", f"course={course}", "--format", "pdf", "html", "docx", "--out", "out"
    assert axlelib("report", "mine", *flags)[::2] == (0, "")
    assert byline_of("out/mine.html") == course
    assert pdf_text("out/mine.pdf").startswith(squeezed(f"My own work {course}"))
    with zipfile.ZipFile("out/mine.docx") as word:
        assert course in html.unescape(
            re.sub("<[^>]*>", "", word.read("word/document.xml").decode())
        )


def test_it_reaches_every_kind_of_report_and_spares_the_references(axlelib):
    shutil.copy(ROOT / "tests/released/6e1ef86/notebooks/vario_110.ipynb", "released.ipynb")
    shutil.copy(ROOT / "data/my_bike.toml", ".")
    flags = "--set", f"course={COURSE}", "--passenger", 60, 90, "--format", "html"
    assert axlelib("report", "overview", "released", "my_bike.toml", *flags)[::2] == (0, "")
    (folder,) = Path("reports").iterdir()
    assert folder.name == "course-Elemen-Mesin-1"
    for name in "passengers", "passenger-60kg/overview", "passenger-60kg/released":
        assert byline_of(folder / f"{name}.html") == COURSE
    assert byline_of(folder / "passenger-60kg/my_bike.html") == f"Demo 125 · Student 01 · {COURSE}"


def test_a_line_in_the_parameters_cell_reaches_the_export_menu_too(axlelib, tmp_path):
    edited_copy("vario_110", IN_THE_CELL)
    assert axlelib("report", "vario_110", "--format", "ipynb")[::2] == (0, "")
    folder = tmp_path / "reports" / "course-Elemen-Mesin-1"
    exported = run("nbconvert", "--to", "axlelib_html", "vario_110.ipynb", cwd=folder, check=True)
    assert "warning" not in exported.stderr
    assert byline_of(folder / "vario_110.html") == COURSE


@pytest.mark.parametrize("flags, course", [([], COURSE), (["--set", "course=101"], "101")])
def test_a_vehicle_file_has_a_course_unless_another_is_given(axlelib, flags, course):
    sample = (ROOT / "data/my_bike.toml").read_text(encoding="utf-8")
    Path("bike.toml").write_text(f'course = "{COURSE}"\n{sample}', encoding="utf-8")
    assert axlelib("report", "bike.toml", "--format", "html", "--out", ".", *flags)[::2] == (0, "")
    assert byline_of("bike.html") == f"Demo 125 · Student 01 · {course}"


def test_a_course_that_is_worked_out_is_named(axlelib):
    own_notebook("mine", "1", parameters='n = 1\ncourse = f"Elemen Mesin {n}"')
    assert "cell 2: the course is left out" in axlelib("report", "mine", "--format", "html")[2]


def test_a_users_own_number_of_that_name_stays_a_number(axlelib):
    own_notebook("ship", "course + 1", parameters="course = 45")
    (job,) = plan_reports(["ship"], {"course": "90"}, [], ["html"], Path("reports"))
    assert job.parameters == {"course": 90}
