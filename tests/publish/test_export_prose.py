"""Markdown, HTML and TeX come out as JupyterLab shows them."""

import re

import pytest
from exporting import export, shown
from helpers import squeezed
from hypothesis import given, settings
from hypothesis import strategies as st

from axlelib.errors import ReportError
from axlelib.publish.formats.maths import as_typst

pytestmark = pytest.mark.builds_reports

MARKDOWN = {
    "10<sup>5</sup> M<sub>max</sub>": "10<sup>5</sup> M<sub>max</sub>",
    "Steps:\n1) one\n2) two": "<li>two</li>",
    "Results:\n| a | b |\n|---|--:|\n| 1 |\n| 2 | 3 |": 'right;">3</td>',
    "> | a |\n> |---|\n> | 1 |": "<blockquote>.*<table",
    "<table><tr><th>Steel<th>Yield<tr><td>S45C<td>343</table>": "<td[^>]*>343",
    "- [x] done\n- [ ] to do": "☑ done.*□ to do",
    "<font color=red>hot</font>": 'color: #ff0000">hot',
    "<span style='text-decoration: line-through'>12</span>": "<del>12</del>",
    "<b><p>one</p><p>two</p></b>": "<strong>one</strong>.*<strong>two</strong>",
    "<center>middle</center>": 'class="center">.*middle',
    "<details><summary>Why</summary>because</details>": "Why.*because",
    "a<span style='display: none'>b</span><!-- ![](old.png) -->c": ">ac<",
    r"\$5 and \$6, `$x$`": r"\$5 and \$6, <code>\$x\$</code>",
    '5\' -- "q" ... N.mm': '5\' -- "q" ... N.mm',
    "## 1. Data\n### Mine": ">1. Data<.*>Mine<",
    "*Table 7. Mine*\n\n| a |\n|---|\n| 1 |": "<caption>Table 7. Mine",
    "## Kesimpulan": "Kesimpulan",
}
TEX = {
    r"$ \sigma = M y $": "σ=My",
    r"$\phi$12": "φ12",
    "$a_1 * b_2 * c$": "a1*b2*c",
    "$$\na\n+ b\n- c\n$$": "a+b−c",
    "> $$\n> a = 1\n> $$": "a=1",
    r"\\(a\\) \\[b\\]": "ab",
    "\\begin{align}\nR &= 1757 \\\\\nS &= 1263 \\tag{2}\n\\end{align}": "R=1757S=1263(2)",
    r"$$\begin{split}a &= 1 \\ &= 2\end{split}\label{e}\tag{4}$$ By \eqref{e}": "(4)By(4)",
    r"$$M_{\rm max} = 1 \\ {\bf F} = {2 \over 3}$$": "Mmax=1F=23",
    r"$\def\sq#1{#1^2} \newcommand{\u}[1][N]{\,\text{#1}}$ and $\sq{x}\u\u[mm]$": "andx2Nmm",
    r"$\newcommand{\g}[1][8]{7#1}$ and $\g[]9$": "and79",
    r"$\text{5% of $x$ \& N\,mm}$": "5%ofx&Nmm",
    r"$\Large 30\degree \hspace{3mm} \cfrac{1}{2}$": "30∘12",
}


@pytest.mark.parametrize("markdown, pattern", MARKDOWN.items())
def test_markdown(tmp_path, markdown, pattern):
    made = export(tmp_path, markdown, byline="")
    assert re.search(pattern, made.html, re.S)
    assert not made.warnings


@pytest.mark.parametrize("markdown, text", TEX.items())
def test_tex(tmp_path, markdown, text):
    made = export(tmp_path, markdown, formats=["pdf", "docx"])
    assert squeezed(text) in made.text
    assert not re.search(r"[$\\]", made.text + re.sub("<[^>]*>", "", made.word()))
    assert not made.warnings


def test_a_macro_holds_in_later_cells_and_outputs(tmp_path):
    later = shown({"text/latex": r"$1\Nmm$"}), shown({"text/html": r"<td>\(2\Nmm\)</td>"})
    assert "1Nmm2Nmm" in export(tmp_path, r"$\newcommand{\Nmm}{\text{N mm}}$", *later).text


@pytest.mark.parametrize("name", ["aligned", "array}{llll", "matrix", "cases"])
def test_columns_of_numbers_do_not_run_together(tmp_path, name):
    cells = "1 &{} & 2 &{}" if name == "aligned" else "1 & 2"
    made = export(tmp_path, rf"$$\begin{{{name}}} {cells} \end{{{name.partition('}')[0]}}}$$")
    places = {text[0]: x for text, _page, x, _y in reversed(made.places())}
    assert places["2"] - min(places.values()) > 9


def test_a_power_stays_on_the_whole_fraction():
    half = "<mfrac><mn>1</mn><mn>2</mn></mfrac>"
    assert as_typst(f"<math><msup>{half}<mn>3</mn></msup></math>") == "attach(frac(1,2),tr:3)"


@pytest.mark.parametrize(
    "markdown",
    [
        "$$" + " + ".join(["1234567"] * 20) + "$$",
        "a $" + " + ".join(["1234567"] * 20) + "$ b",
        r"\begin{align}" + r"\\".join(["x &= 1234567"] * 80) + r"\end{align}",
        "\n>\n".join(["> 1234567"] * 80),
        "\n".join(["1. 1234567"] * 80),
        "1234567" * 40,
        f"`{'1234567' * 40}`",
    ],
    ids=range(7),
)
def test_nothing_wide_or_tall_leaves_the_page(tmp_path, markdown):
    made = export(tmp_path, markdown)
    assert made.text.count("1234567") == markdown.count("1234567")
    assert made.is_on_the_page()


@pytest.mark.parametrize(
    "markdown, on_the_page, warning",
    [
        (r"$\ce{H2O}$", r"\ce{H2O}", "plainer TeX"),
        (r"$\color{red} x = 1$", "x=1", "colour"),
        ("$50% of it$", "50", r"write \%"),
        ("```mermaid\ngraph TD\n```", "couldnotbeexported", "needs a browser"),
        ("<iframe src='https://example.org/v'></iframe>", "example.org/v", "needs a browser"),
        ("safe \U0010fffd", "safeU+10FFFD", "no font here"),
    ],
)
def test_what_cannot_be_shown_is_said(tmp_path, markdown, on_the_page, warning):
    made = export(tmp_path, "# Title", markdown)
    assert on_the_page in made.text
    assert [found for found in made.warnings if found.startswith("cell 2: ") and warning in found]


@pytest.mark.parametrize(
    "tex, mend",
    [
        (r"$$\frac{M}{Z$$", "never closed"),
        (r"$a}$", "has no {"),
        (r"$\nosuchcommand{x}$", r"\nosuchcommand is unknown"),
        (r"$\left( a$", r"\right is missing"),
        (r"$$\begin{aligned} a$$", r"\end{aligned} is missing"),
        ("$a & b$", r"write \&"),
        (r"$\frac{a}$", "missing or doubled"),
        (r"$\def\a{\a\a} \a$", "defined by itself"),
    ],
)
def test_bad_tex_names_the_cell_the_text_and_the_mend(tmp_path, tex, mend):
    with pytest.raises(ReportError) as refusal:
        export(tmp_path, "# Title", f"So {tex}.")
    message = str(refusal.value)
    assert message.startswith("cell 2: ") and tex in message and mend in message
    assert not re.search("(?i)pandoc|typst|expecting", message)


TAGS = "p div b i a sub ul ol li dl dt dd table tr td th caption h2 pre code center font q foo"
pieces = st.lists(
    st.tuples(st.sampled_from(["<", "<", "</"]), st.sampled_from(TAGS.split())), max_size=25
)


@settings(max_examples=25)
@given(pieces)
def test_no_word_is_lost_however_the_tags_are_nested(tmp_path_factory, tags):
    page = "".join(f"{opening}{tag}> w{n}z " for n, (opening, tag) in enumerate(tags))
    made = export(tmp_path_factory.getbasetemp(), shown({"text/html": page}))
    assert [
        n for n in range(len(tags)) if f"w{n}z" not in made.text or f"w{n}z" not in made.html
    ] == []


def test_a_section_added_after_the_appendix_carries_on_the_numbers(tmp_path):
    headings = "## One", "### Part", "## Appendix: sums", "### Sums", "## Mine", "### Bit"
    page = export(tmp_path, *headings, formats=["html"], stamp="").html
    found = [" ".join(text.split()) for text in re.findall(r"<h[23][^>]*>([^<]*)", page)]
    assert found == ["1 One", "1.1 Part", "Appendix: sums", "Sums", "2 Mine", "2.1 Bit"]
