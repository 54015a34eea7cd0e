"""No notebook can hang the command or take gigabytes, and nothing is lost without a warning."""

import io
import os
import re
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import psutil
import pytest
from exporting import export, picture, result, save, shown, streamed
from helpers import pdf_pages, pdf_text
from nbformat.v4 import new_markdown_cell, new_notebook
from PIL import Image

from axlelib.errors import InputError, OverrunError, ReportError
from axlelib.files import paths
from axlelib.publish.running import typesetter

pytestmark = pytest.mark.builds_reports

ALL = "pdf", "html", "docx"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" {}><rect width="9000" height="9000"/></svg>'
# Within every stated limit, and yet it takes far longer than any real notebook.
SLOW = "|a|b|\n|-|-|\n" + "|$x^{x^{x^{x^{x^{x^{x^{%d}}}}}}}$|2|\n" * 3000 % (*range(3000),)


@pytest.fixture(scope="module")
def capped():
    """Exports in a process that is stopped at 600 MB or 30 s."""
    process = typesetter.Typesetter()

    def exported(folder, *cells, formats=ALL, limit_s=30):
        cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
        notebook = new_notebook(cells=[new_markdown_cell("# Title"), *cells])
        return process.typeset(notebook, folder, formats, limit_s)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(typesetter, "MEMORY_LIMIT_MB", 600)
        yield exported
    process.close()


@pytest.mark.parametrize("levels", [10, 12, 15, 30, 100])
@pytest.mark.parametrize("kind", ["list", "numbered", "quotation", "div", "span"])
def test_no_text_is_lost_at_any_depth(capped, tmp_path, kind, levels):
    lines = {
        "list": ("  " * n + f"- w{n}w" for n in range(levels)),
        "numbered": ("   " * n + f"1. w{n}w" for n in range(levels)),
        "quotation": (">" * (n + 1) + f" w{n}w" for n in range(levels)),
        "div": (f"<div>w{n}w" for n in range(levels)),
        "span": (f"<b><i>w{n}w" for n in range(levels)),
    }[kind]
    files, warnings, *_rest = capped(
        tmp_path, "\n".join(lines) + "\n\nThe end.", formats=["pdf", "html"]
    )
    for text in pdf_text(files["pdf"]), files["html"].decode():
        assert [n for n in range(levels) if f"w{n}w" not in text] == [] and "end." in text
    assert all(warning.startswith("cell 2: ") for warning in warnings)
    assert not warnings if levels <= 12 else warnings or levels < 100


@pytest.mark.parametrize(
    "tex, words",
    [
        (r"\def\a#1{\a{#1#1}}\a{x}", "defined by itself"),
        (r"\def\a{\a\a}\a", "defined by itself"),
        (r"\def\a{{\a}}\a", "defined by itself"),
        (r"\def\a#1{{#1}{#1}}" + r"\a{" * 40 + "x" + "}" * 40, "grows past"),
        ("{" * 3000 + "x" + "}" * 3000, "deep"),
        (r"\left(" * 3000 + "x" + r"\right)" * 3000, "deep"),
        ("x+" * 50_000, "more than 20000"),
        ("x^{" * 30 + "x" + "}" * 30, "subscripts lie more than 8 deep"),
        (r"\sqrt[3 x", "never closed"),
    ],
    ids=range(9),
)
def test_a_formula_past_the_limits_is_refused(capped, tmp_path, tex, words):
    with pytest.raises(ReportError, match=f"cell 2: .*{words}"):
        capped(tmp_path, f"${tex}$")


def test_let_takes_the_meaning_that_a_command_has_then(tmp_path):
    made = export(
        tmp_path,
        r"$\let\old\sqrt \renewcommand{\sqrt}[1]{\old{2#1}}$ $\sqrt{7}$",
        r"$\def\a{5} \let\b=\a \def\a{6}$ $\b\a$",
    )
    assert "<msqrt><mn>27</mn></msqrt>" in made.html and "56" in made.text


def test_a_drawing_from_a_cad_program_is_never_drawn_at_its_own_size(capped, tmp_path):
    files, warnings, *_rest = capped(
        tmp_path, shown({"image/svg+xml": SVG.format('viewBox="0 0 29700 21000"')})
    )
    with zipfile.ZipFile(io.BytesIO(files["docx"])) as word:
        (name,) = (name for name in word.namelist() if name.endswith(".png"))
        assert Image.open(word.open(name)).width == 450 / 72 * 200 and not warnings


@pytest.mark.parametrize(
    "size", ['width="1e9" height="1e9"', 'width="1e9" height="9"', 'width="9e4" height="1"']
)
def test_a_drawing_that_no_page_can_hold_has_a_place_holder(capped, tmp_path, size):
    files, (warning,), *_rest = capped(tmp_path, shown({"image/svg+xml": SVG.format(size)}))
    assert warning.startswith("cell 2: ") and "Cell2" in pdf_text(files["pdf"])


def test_a_huge_photograph_is_scaled_and_a_huger_bitmap_left_out(capped, tmp_path):
    Image.new("L", (12_000, 9000)).save(tmp_path / "phone.jpg")
    Image.new("1", (12_000, 9000)).save(tmp_path / "scan.png")
    files, (warning,), *_rest = capped(tmp_path, "![](phone.jpg)", "![](scan.png)")
    assert re.match("cell 3: .* more than 50 million pixels", warning)
    assert [image.image.size for image in pdf_pages(files["pdf"])[0].images] == [(3000, 2250)]


def letter_sizes(pdf):
    sizes = []

    def visit(text, cm, tm, _font, size):
        sizes.extend([size * abs(cm[0] * tm[0])] if "7" in text else [])

    pdf_pages(pdf)[0].extract_text(visitor_text=visit)
    return sizes


@pytest.mark.parametrize(
    "form", ["$$%s$$", "So $%s$.", r"$$\begin{aligned}a &= %s \\ b &= 1\end{aligned}$$"]
)
@pytest.mark.parametrize("terms", [20, 40])
def test_a_long_sum_is_wrapped_in_the_pdf_and_warned_of_in_word(tmp_path, terms, form):
    text = form % "+".join(f"7{n:03}" for n in range(terms))
    made = export(tmp_path, text)
    assert (
        min(letter_sizes(made.files["pdf"])) >= 7.8 and made.is_on_the_page() and not made.warnings
    )
    assert all(f"7{n:03}" in made.text for n in range(terms))
    assert "too wide for a page in Word" in export(tmp_path, text, formats=["docx"]).warnings[0]


def test_a_formula_that_cannot_be_wrapped_is_warned_of(tmp_path):
    made = export(tmp_path, "# Title", r"$$a = \frac{" + "7000+" * 40 + "1}{2}$$")
    assert re.fullmatch("cell 2: the formula .* is shrunk below 8 pt.*", *made.warnings)


def test_mathml_keeps_its_own_brackets(tmp_path):
    fenced = '<mfenced open="|" close="|"><mi>M</mi></mfenced>'
    listed = '<mfenced open="[" close="]" separators=";"><mn>1</mn><mn>2</mn></mfenced>'
    assert "|M|[1;2]" in export(tmp_path, f"<math>{fenced}{listed}</math>").text


@pytest.mark.parametrize(
    "data, is_missed",
    [
        (
            {"text/html": "<style>h1{color:red}</style><script>MathJax.Hub.Config({})</script>"},
            False,
        ),
        ({"text/html": '<script type="text/x-mathjax-config">x = 1</script>'}, False),
        ({"application/javascript": "window.MathJax = {}", "text/plain": "<Javascript>"}, False),
        ({"text/html": "<script>draw('chart')</script>"}, True),
        ({"text/html": "<script>MathJax.x; element.append('1')</script>"}, True),
    ],
)
def test_only_a_script_that_may_draw_has_a_place_holder(tmp_path, data, is_missed):
    made = export(tmp_path, "# Title", shown(data))
    assert bool(made.warnings) == ("Cell2" in made.text) == is_missed


def test_a_drive_that_does_not_exist_is_refused(monkeypatch):
    monkeypatch.setattr(os.path, "lexists", lambda _path: False)
    with pytest.raises(InputError, match="there is no drive"):
        paths.check_folder(Path("Q:/reports"))


def test_what_no_limit_foresees_is_stopped_at_the_time_or_the_memory(capped, tmp_path, monkeypatch):
    with pytest.raises(
        OverrunError, match=r"cell 2.*past the limit of 1 s|past the limit of 1 s.*cell 2"
    ):
        capped(tmp_path, SLOW, limit_s=1)
    assert capped(tmp_path, "The next one is made.").files["pdf"]
    monkeypatch.setattr(typesetter, "MEMORY_LIMIT_MB", 20)
    with pytest.raises(ReportError, match="more than the limit of 20 MB"):
        capped(tmp_path, SLOW)


@pytest.mark.skipif(os.name != "posix", reason="Windows has no such signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_the_typesetting_and_leaves_nothing(tmp_path, stop):
    save(tmp_path / "slow.ipynb", new_markdown_cell(SLOW))
    command = [sys.executable, "-m", "axlelib", "report", "slow.ipynb"]
    with psutil.Popen(
        command, cwd=tmp_path, stderr=subprocess.PIPE, preexec_fn=as_in_a_terminal
    ) as process:
        while not any(
            one.name() == "pandoc" and one.cpu_times().user > 1 for one in started(process)
        ):
            assert process.poll() is None
            time.sleep(0.2)
        children = started(process)
        process.send_signal(stop)
        assert process.wait(30) == 130
    assert all(one.status() == psutil.STATUS_ZOMBIE for one in psutil.wait_procs(children, 2)[1])
    assert [path.name for path in tmp_path.iterdir()] == ["slow.ipynb"]


def as_in_a_terminal():
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a background job inherits it as ignored


def started(process):
    return [child for child in process.children(recursive=True) if "pandoc" in _name(child)]


def _name(process):
    try:
        return process.name()
    except psutil.Error:
        return ""


def nested(opening, depth, closing="}", inner="7"):
    return opening * depth + inner + closing * depth


@pytest.mark.parametrize(
    "formula, limit, words",
    [
        (lambda n: nested("{", n), 50, "50 deep"),
        (lambda n: nested("{", n, inner="7^2"), 50, "50 deep"),  # which we brace once more
        (lambda n: nested(r"\sqrt{", n), 50, "50 deep"),
        (lambda n: nested(r"\left(", n, r"\right)"), 50, "50 deep"),
        (lambda n: nested("x^{", n), 8, "8 deep"),
        (lambda n: "x^2+" * 4999 + "7" * (n - 19_996), 20_000, "20000 signs"),
        (
            lambda n: r"\def\a{" + "x+" * 50 + "}" + r"\a" * 199 + "7" * (n - 19_900),
            20_000,
            "20000",
        ),
    ],
    ids=range(7),
)
def test_a_formula_is_taken_at_each_limit_and_refused_just_past_it(
    capped, tmp_path, formula, limit, words
):
    formats = ALL if limit < 100 else ["html"]  # the longest take a minute to set on paper
    assert capped(tmp_path, f"$${formula(limit)}$$", formats=formats).files.keys() == {*formats}
    with pytest.raises(ReportError, match=f"cell 2: .*{words}"):
        capped(tmp_path, f"$${formula(limit + 1)}$$")


@pytest.mark.parametrize("past", [0, 1])
def test_a_picture_and_a_list_are_taken_at_each_limit_and_not_past_it(tmp_path, past):
    Image.new("1", (10_000, 5000 + past)).save(tmp_path / "scan.png")
    Image.new("L", (17_000, 10_000 + past)).save(tmp_path / "phone.jpg")
    (tmp_path / "long.png").write_bytes(picture().ljust(50_000_000 + past, b"\0"))
    cells = [f"![]({name})" for name in ("scan.png", "phone.jpg", "long.png")]
    cells.append(shown({"image/svg+xml": SVG.format(f'width="{10**6 + past}" height="9000"')}))
    cells.append("\n".join("  " * n + "- w" for n in range(12 + past)))
    cells.append("<div>" * 24 + "w")
    warnings = export(tmp_path, *cells, formats=[]).warnings
    assert [warning[:6] for warning in warnings] == [f"cell {n}" for n in range(1, 6) if past]


@pytest.mark.parametrize("form", ["$$M = %s$$", "So $%s$ it is."])
@pytest.mark.parametrize("term", [r"\dfrac{777777}{888888}", r"\dfrac{\dfrac{777777}{2}}{888888}"])
def test_the_lines_of_a_wrapped_sum_of_fractions_stand_apart(tmp_path, form, term):
    places = export(tmp_path, form % "+".join([term] * 24)).places()
    tops, bottoms = ({round(y, 1) for text, *_, y in places if one in text} for one in "78")
    gaps = [low - top for low in bottoms for top in tops if top < low + 5]
    assert len(tops) > 2 and min(gaps) > 10.5  # the size of the letters
    assert all(y < min(tops) for text, *_, y in places if text.startswith("it"))


@pytest.mark.parametrize(
    "cells", [[result()], ["# Title", result()], [streamed("\n")], []], ids=range(4)
)
def test_a_page_with_nothing_to_show_says_why(tmp_path, cells):
    made = export(tmp_path, *cells, formats=ALL)
    assert re.fullmatch(r"cell \d: No cell shows a result.*", *made.warnings)
    assert "Nocellshowsaresult" in made.text and "No cell shows" in made.html + made.word()


def test_prose_over_silent_code_needs_no_excuse(tmp_path):
    assert not export(tmp_path, "# Title\n\nAn essay.", result()).warnings
