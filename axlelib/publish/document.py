"""What a reader sees of a notebook, in the one form that every format is made from."""

from dataclasses import dataclass, field
from html import escape, unescape
from typing import Any, NamedTuple

from axlelib.language import catalogue

TEXT_WIDTH_PT = 450.0
OVERVIEW = "overview"  # the name of the report that the others link to
LINKS_KEY = "axlelib_links"  # where a run leaves `Document.links` in its notebook's metadata
PAGES_KEY = "axlelib_page_for_each_section"  # likewise in its metadata, for a PDF
# The words that a report adds to a notebook's own, or looks for in them.
# `Document.word` translates them.
WORDS = {
    "figure": "Figure",
    "table": "Table",
    "appendix": "Appendix",
    "figure_below": "the figure below",
    "table_below": "the table below",
    "section": "section",
    "answers_last": "The answers are at the very end of the report.",
    "continued": "continued",
    "contents": "Contents",
    "hide": "Hide each result until it is tapped",
    "show": "Show: {name}",
    "result": "Result",
    "quoted": "The results that exercise {n} quotes",
    "answer_to": "The answer to exercise {n}",
    "overview": "The overview of all five papers",
    "others": "The other reports",
    "answers": "Show the answers to the exercises",
    "enlarge": "Tap the figure to enlarge it.",
    "shrink": "Tap the figure to shrink it.",
    "scrolls": "This goes on to the right. Slide it to read the rest.",
    "answer": "Your answer",
    "check": "Check it",
    "left_out": "Cell {cell} shows something here that could not be exported",
}


class Part(NamedTuple):
    """A cell's prose or one of its outputs, as HTML of the few tags that `reading` writes."""

    cell: int
    html: str
    # On a web page: a `result`, a `remark` that gives one away, `exercises`, or their `answers`.
    role: str = ""
    name: str = ""  # of that result, for the button that shows it


class Formula(NamedTuple):
    """One formula in TeX. The HTML names it by its place in `Document.formulas`, from 1."""

    cell: int
    source: str  # as it was typed
    tex: str  # rewritten so that pandoc can read it
    lines: list[str]  # `tex` split into one equation to a line, for Word
    display: bool  # whether it stands on a line of its own


class Picture(NamedTuple):
    """An SVG, PNG or JPEG file. The HTML names it by its key in `Document.pictures`."""

    cell: int
    content: bytes
    media_type: str
    width_pt: float  # on the page
    step: str = ""  # what made it, if it is a drawing that records that
    sharper: bytes = b""  # the same plot with more pixels, if the kernel was asked for that

    @property
    def text(self) -> str:
        """The source of an SVG that has text in it, to be searched for letters that need a font."""
        has_text = self.media_type == "image/svg+xml" and b"text>" in self.content
        return unescape(self.content.decode(errors="ignore")) if has_text else ""


@dataclass
class Document:
    """Parts in reading order, and the formulas and pictures that they name."""

    language: str = "en"
    byline: str = ""
    numbered: bool = False  # whether its sections get numbers
    has_a_page_for_each_section: bool = False
    parts: list[Part] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)
    pictures: dict[str, Picture] = field(default_factory=dict)
    sliders: dict[str, Any] = field(default_factory=dict)  # by the name of their picture
    free_bodies: dict[str, Any] = field(default_factory=dict)  # likewise
    exercises: list[Any] = field(default_factory=list)
    links: list[str] = field(default_factory=list)  # the names of reports that are made with it
    course: str = ""  # which the byline ends with
    results: list[str] = field(default_factory=list)  # its headlines' data, for whoever runs it
    withholds_results: bool = False  # whether the export found that they cannot be trusted
    warnings: list[str] = field(default_factory=list)  # whatever is not as JupyterLab shows it

    def word(self, name: str) -> str:
        """One of `WORDS`, in the document's language."""
        return catalogue(self.language).get(WORDS[name], WORDS[name])

    def footer(self, title: str) -> str:
        return " · ".join(filter(None, [title, self.byline]))

    def warn(self, cell: int, text: str) -> None:
        """Add a warning about a cell, unless it is there already. Cell 0 means the byline."""
        warning = f"cell {cell}: {text}" if cell else f"the name under the title: {text}"
        if warning not in self.warnings:
            self.warnings.append(warning)

    def left_out(self, cell: int, why: str, html: str = "") -> str:
        """Warn of something that cannot be shown, and return what holds its place."""
        self.warn(cell, why)
        words = escape(self.word("left_out").format(cell=cell))
        if html:
            words += f": {html}"
        return f'<span class="left-out">[{words}]</span>'
