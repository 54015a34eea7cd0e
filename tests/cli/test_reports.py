"""Real reports, made by the command in an empty folder with nothing on the PATH."""

import re
from collections import Counter

import nbformat
import pytest
from helpers import (
    ROOT,
    TWO_PASSENGERS,
    VEHICLES,
    files_in,
    pdf_pages,
    pdf_text,
    squeezed,
    texts_of_the_pages,
)

pytestmark = pytest.mark.builds_reports

SHOWN = {
    "vario_110": ["494.11 N", "216.17 N", "16059 N·mm", "163.6 MPa", "2.097", "87.4 kg", "1.390"],
    "beat_110": ["697.52 N", "22669 N·mm", "164.4 MPa", "2.525", "10.37 mm", "1.800", "1.693"],
    "supra_x_125": ["695.8 N", "22613.5 N·mm", "230.3 MPa", "1.489", "1.976", "no passenger"],
    "jupiter_mx_135": [
        "−18.081 N·m",
        "34.153 N·m",
        "201.3 MPa",
        "2.434",
        "4.52 is larger than ours",
        "1.853",
    ],
    "supra_x_100": [
        "= −238.05 N × x + 590900 N·mm",
        "34707 N·mm",
        "128.8 MPa",
        "14 mm fails",
        "3.709",
        "calls for 16 mm",
        "transmits no engine torque",
    ],
    "your_motorcycle": ["Demo 125 · Student 01", "805.21 N", "142.4 MPa", "governs"],
    "your_shaft": ["397887 N·mm", "6451.04 N", "1193662 N·mm", "76.90 MPa", "46.68 mm", "is safe"],
    "overview": [
        "2.1 2.097 Its arithmetic is right",
        "1.704",
        "2.097",
        "2.525",
        "1.489",
        "2.434",
        "2.523",
    ],
}
REFERENCES = [*SHOWN]


@pytest.fixture(scope="module")
def reports(built):
    folder = built("--jobs", 2)
    assert f"[{len(REFERENCES)}/{len(REFERENCES)}]" in (folder / "printed.txt").read_text("utf-8")
    return files_in(folder / "reports")


def test_the_pack_is_whole(reports):
    assert set(reports) == {f"{name}.{suffix}" for name in REFERENCES for suffix in ("pdf", "html")}


@pytest.mark.parametrize("name", SHOWN)
def test_the_pdf_has_the_right_answers_and_no_code(reports, name):
    text = pdf_text(reports[f"{name}.pdf"])
    assert [words for words in SHOWN[name] if squeezed(words) not in text] == []
    assert text.count("teachingmodel") == 1
    # A zero has no sign, though a stress of zero may be subtracted from another.
    assert not re.search(r"import|steps\.[a-z]|\\frac|(?<!MPa)−0(?![.\d])", text)


@pytest.mark.parametrize("name", REFERENCES)
def test_the_reference_pdf_is_not_stale(reports, name):
    stored = pdf_text(ROOT / "reports" / f"{name}.pdf")
    assert stored == pdf_text(reports[f"{name}.pdf"]), "run `make reports` and commit the PDFs"


@pytest.mark.parametrize("name", VEHICLES)
def test_this_runs_chart_stays_out_of_the_section_on_the_papers_inputs(reports, name):
    pages = texts_of_the_pages(reports[f"{name}.pdf"])

    def page_of(words):
        return next(number for number, text in enumerate(pages) if squeezed(words) in text)

    assert page_of("The dashed line is the target") <= page_of("Checking the paper")


@pytest.mark.parametrize("name", [*VEHICLES, "your_motorcycle"])
def test_a_report_states_its_problem_and_mentions_each_figure(reports, name):
    text = pdf_text(reports[f"{name}.pdf"])
    order = ["safe", "1Theproblem", "Given:", "Find:", "Conclusion", "References"]
    assert [*map(text.index, order)] == sorted(map(text.index, order))
    figures = Counter(re.findall(r"Figure\s(\d+)", reports[f"{name}.html"].decode()))
    assert len(figures) > 5 and min(figures.values()) > 1


@pytest.mark.parametrize("name", VEHICLES)
def test_the_audit_is_the_appendix(reports, name):
    pages = texts_of_the_pages(reports[f"{name}.pdf"])
    first = next(number for number, text in enumerate(pages) if "Appendix" in text)
    assert "Everyprintedresult" not in "".join(pages[:first])
    assert all("continued" in text or "Everyprintedresult" in text for text in pages[first + 1 :])


def test_pages_are_a4_and_numbered(reports):
    for number, page in enumerate(pdf_pages(reports["vario_110.pdf"]), start=1):
        assert (page.mediabox.width, page.mediabox.height) == pytest.approx((595.3, 841.9), abs=0.1)
        assert f"Vario110{number}" in squeezed(page.extract_text())


@pytest.mark.parametrize("name", REFERENCES)
def test_the_html_needs_no_network(reports, name):
    page = reports[f"{name}.html"].decode()
    assert "<math" in page
    assert re.findall("<script[^>]*>", page) == [
        '<script id="data" type="application/json">',
        "<script>",
    ]
    assert not re.search(r"fetch|import|http", page.rpartition("<script>")[2])
    assert not re.search(r'(src=|url\()"(?!data:)', page)
    assert len(re.findall('<img [^>]*alt="[^"]', page)) == page.count("<img") > 0


def test_the_overview_links_to_each_report(reports):
    links = re.findall(r'<a href="(\w+)\.html"', reports["overview.html"].decode())
    # Under its title are the reports that were made with it, and its text links each paper again.
    assert links == [*VEHICLES, "your_motorcycle", "your_shaft", *VEHICLES]


def test_numbers_and_verdicts_follow_the_passenger(built):
    reports = built(*TWO_PASSENGERS) / "reports"
    folders = [path.name for path in sorted(reports.iterdir()) if path.is_dir()]
    assert folders == ["passenger-0kg", "passenger-90kg"] and (reports / "passengers.pdf").exists()
    folder = reports / "passenger-90kg"
    text = pdf_text(folder / "vario_110.pdf")
    assert squeezed("1.968, which is short of the target of 2") in text
    assert squeezed("that is enough only for a static load") in text
    assert squeezed("With the paper’s own inputs, that factor is 2.097") in text
    assert all(
        factor in pdf_text(folder / "overview.pdf")
        for factor in ("1.968", "1.391", "2.006", "2.613")
    )
    nbformat.validate(nbformat.read(folder / "vario_110.ipynb", as_version=4))


def test_a_failed_run_leaves_the_earlier_reports(axlelib, tmp_path):
    (tmp_path / "reports").mkdir()
    (tmp_path / "reports" / "good.pdf").write_bytes(b"earlier")
    for name, source in ("good", "1 + 1"), ("bad", "1 / 0"):
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
        nbformat.write(notebook, tmp_path / f"{name}.ipynb")
    status, _, error = axlelib("report", "good", "bad", "--jobs", 1)
    assert status == 1
    assert "bad.ipynb" in error and "ZeroDivisionError" in error
    assert files_in(tmp_path / "reports") == {"good.pdf": b"earlier"}
