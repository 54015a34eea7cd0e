"""What users type stays text, and no script or outside file gets into a report."""

import html
import re
from unittest.mock import Mock

import pytest
from exporting import export, picture, shown
from helpers import squeezed

from axlelib.display.markup import literal
from axlelib.errors import ReportError
from axlelib.publish.formats import pandoc

pytestmark = pytest.mark.builds_reports

AWKWARD = [
    '`#read("secret.txt")`{=typst}',
    "<script>alert(1)</script> &amp; <b>",
    r"$x^2$ \LaTeX *a* _b_ [c](d) ![e](f.png) | @g #h ~i",
    "= + - / 1. -? ... -- // /* \"q\" 'r' {language} $body Jum'at",
    r"\(x\) \\[y\\] \begin{a}b\end{a} qqformula1q </w:t>",
]
RAW = [
    "<script>alert(1)</script><img src=a.png onerror='alert(1)'>",
    "<a href=' JaVa&#9;Script:alert(1)'>b</a> <a href='data:text/html,alert(1)'>c</a>",
    "<p onclick='alert(1)' style='background: url(//x/alert(1))'>a</p><form action=alert(1)>",
    "<svg onload='alert(1)' width=9 height=9><script>alert(1)</script></svg>",
    "<math href='javascript:alert(1)'><mtext><script>alert(1)</script>a</mtext></math>",
    "<style>@import 'alert(1)'</style><link href=alert(1)><base href=alert(1)>",
    "<span data-formula=9 data-ink='\"));alert(1)' typst:text:fill='alert(1)'>a</span>",
    "<div class='center)[#alert(1)' custom-style=alert(1)><ol start='alert(1)'><li>a",
]


@pytest.mark.parametrize("text", AWKWARD)
def test_users_text_stays_text(tmp_path, text):
    prose = f"# Title\n\n{literal(text)}\n\n*Caption*\n\n| Head |\n|---|\n| {literal(text)} |"
    made = export(tmp_path, prose, formats=["pdf", "html", "docx"], byline=text)
    assert made.text.count(squeezed(text)) == 4  # byline, paragraph, table and footer
    assert html.unescape(made.html).count(text) == 3
    assert "<script" not in made.html
    words = html.unescape(re.sub("<[^>]*>", "", made.word() + made.word("footer1")))
    assert words.count(text) == 4


@pytest.mark.parametrize("raw", RAW)
def test_raw_html_brings_in_nothing_live(tmp_path, raw):
    (tmp_path / "a.png").write_bytes(picture())
    made = export(tmp_path, "[a](javascript:alert(1))", raw, shown({"text/html": raw}))
    assert "alert" not in made.html + made.text


def test_code_and_formulas_bring_in_no_typst(tmp_path):
    attack = '#read("main.typ")'
    made = export(
        tmp_path,
        f"```{{=typst}}\n{attack}\n```\n\n`` ` {attack}``",
        r'$\text{"); \#read("main.typ"); ("}$',
        f"<a href='https://example.org/\")[]{attack}'>link</a>",
    )
    assert made.text.count(attack) == 3
    assert "let" not in made.text


@pytest.mark.parametrize(
    "source",
    [
        "../secret.png",
        "{}/secret.png",
        "file://{}/secret.png",
        "%2e%2e/secret.png",
        "..\\secret.png",
        "link.png",
    ],
)
def test_a_file_outside_the_folder_stays_outside(tmp_path, source):
    (folder := tmp_path / "work").mkdir()
    (tmp_path / "secret.png").write_bytes(picture())
    if source == "link.png":
        link_or_skip(folder / "link.png", tmp_path / "secret.png")
    source = source.format(tmp_path)
    svg = f'<svg width="9" height="9"><image href="{source}" width="9" height="9"/></svg>'
    made = export(folder, f"<img src='{source}'>", shown({"image/svg+xml": svg}))
    assert not made.pictures and "<img" not in made.html
    assert [warning[:7] for warning in made.warnings] == ["cell 1:", "cell 2:"]


def link_or_skip(link, target):
    try:
        link.symlink_to(target)
    except (OSError, NotImplementedError) as error:
        pytest.skip(f"no symbolic link can be made here: {error}")
    if not link.is_symlink():  # Wine reports success, and makes nothing
        pytest.skip("no symbolic link can be made here: the system ignores the request")


@pytest.mark.parametrize("refusal", [None, OSError("A required privilege is not held")])
def test_the_test_of_a_link_is_skipped_where_there_are_none(tmp_path, monkeypatch, refusal):
    monkeypatch.setattr(type(tmp_path), "symlink_to", Mock(side_effect=refusal))
    with pytest.raises(pytest.skip.Exception, match="no symbolic link"):
        link_or_skip(tmp_path / "link.png", tmp_path / "secret.png")


def test_a_name_in_another_script_is_drawn_or_warned_of(tmp_path):
    made = export(tmp_path, "# Title", byline="学生 01 طالب")
    assert ("学" in made.text) != any("学" in warning for warning in made.warnings)
    assert "学生 01 طالب" in made.html


def test_a_pandoc_that_is_old_or_will_not_start_gives_way(tmp_path, monkeypatch):
    programs = [str(tmp_path / "pandoc"), *pandoc._programs()]
    monkeypatch.setattr(pandoc, "_programs", lambda: programs)
    monkeypatch.setattr(pandoc, "_program", pandoc._program.__wrapped__)
    pandoc.stop_idle()
    assert "Title" in export(tmp_path, "# Title").html
    pandoc.stop_idle()
    monkeypatch.setattr(pandoc, "OLDEST", (99, 0))
    with pytest.raises(ReportError, match="install it"):
        export(tmp_path, "# Title")
