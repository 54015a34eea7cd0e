"""Hold our own references to figures, tables and sections against the finished document.

Our prose says "the figure below", which is true in any viewer. A report gives that figure its
number. If the figure, the table or the section is not in the report, the sentence is left out. A
user's own sentences are printed as they were written.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any

from axlelib.language import LANGUAGES, catalogue, typographic
from axlelib.publish.document import Document
from axlelib.publish.reading.code import NumberedCells
from axlelib.publish.reading.outputs import markdown_notes, with_markdown
from axlelib.publish.tags import NotebookCell

# These stand for one of our drawings, and for the exercises' answers, among the texts of a page.
_FIGURE, _ANSWERS = "\0figure", "\0answers"
_TARGETS = {"figure": _FIGURE, "table": r"^[*_].+[*_]\n\s*\n\|"}  # a table needs its caption
_HEADING = "^#+ "
_SENTENCE = re.compile(r"[^\s>].*?(?:\.(?:\*\*)?(?= |$)|$)", re.M)
# The notebooks of earlier releases mark a reference as a span or as a link.
_SPAN = re.compile(r'<span class="next-\w+">([^<]*)</span>')
_LINK = re.compile(r"\[([^\]]*)\]\(#next-(figure|table)\)")


def with_references_held(
    cells: NumberedCells, document: Document
) -> list[tuple[int, NotebookCell]]:
    """The cells, with each of our references made a link for convert.lua to number, or left out."""
    texts = [[*_texts_in(cell)] for _number, cell in cells]
    page = _Page([text for own in texts for text in own], document)
    held = []
    for place, (number, cell) in enumerate(cells):
        below = [text for later in texts[place + 1 :] for text in later]
        held.append((number, with_markdown(cell, partial(page.held, below))))
    return held


def _texts_in(cell: NotebookCell) -> Iterator[str]:
    if cell["cell_type"] == "markdown":
        yield cell["source"]
    outputs: list[dict[str, Any]] = cell.get("outputs", [])
    for output in outputs:
        if output.get("metadata", {}).get("axlelib", {}).get("caption"):
            yield _FIGURE
        elif markdown_notes(output).get("role") == "answers":
            yield _ANSWERS
        else:
            yield output.get("data", {}).get("text/markdown", "")


class _Page:
    def __init__(self, texts: Sequence[str], document: Document) -> None:
        self._texts = texts
        self._document = document
        self._words = {kind: f"(?i:{document.word(f'{kind}_below')})" for kind in _TARGETS}
        self._section = re.compile(rf"(?i:{document.word('section')}) “(.+?)”")

    def held(self, below: Sequence[str], text: str, _notes: object) -> str:
        """A text with its references held. `below` are the texts that follow its cell."""

        def sentence(found: re.Match[str]) -> str:
            return self._held_sentence(found[0], text[found.end() :], below)

        return _SENTENCE.sub(sentence, text)

    def _held_sentence(self, sentence: str, rest: str, below: Sequence[str]) -> str:
        if not (_SPAN.search(sentence) or sentence in _our_sentences(self._document.language)):
            return _LINK.sub(lambda link: self._own_link(link, [rest, *below]), sentence)
        if sentence == self._document.word("answers_last") and _ANSWERS not in self._texts:
            return ""
        if not all(map(self._has_the_section, self._section.findall(sentence))):
            return ""
        sentence = _LINK.sub(r"\1", _SPAN.sub(r"\1", sentence))
        for kind, words in self._words.items():
            if not re.search(words, sentence):
                continue
            if self._comes_next(kind, rest, below):
                sentence = re.sub(words, rf"[\g<0>](#next-{kind})", sentence)
            else:
                sentence = re.sub(rf" *\({words}\)", "", sentence)  # The rest is true without it.
                if re.search(words, sentence):
                    return ""
        return sentence

    def _comes_next(self, kind: str, rest: str, below: Sequence[str]) -> bool:
        """Whether a figure or a table comes before any heading, and before another's reference."""
        target = f"(?P<target>{_TARGETS[kind]})"
        found = re.search(f"{target}|{_HEADING}", rest, re.M)
        for text in below:
            is_ours = _SPAN.search(text) or self._has_our_sentence(text)
            ends = f"{_HEADING}|{self._words[kind]}" if is_ours else _HEADING
            if found := found or re.search(f"{target}|{ends}", text, re.M):
                break
        return bool(found and found["target"])

    def _has_our_sentence(self, text: str) -> bool:
        return not _our_sentences(self._document.language).isdisjoint(_SENTENCE.findall(text))

    def _has_the_section(self, title: str) -> bool:
        heading = re.compile(rf"{_HEADING}.*{re.escape(title)}", re.M)
        return any(heading.search(text) for text in self._texts)

    def _own_link(self, link: re.Match[str], below: Sequence[str]) -> str:
        """A user's link keeps only its words if there is no such figure or table to number."""
        has_a_target = any(re.search(_TARGETS[link[2]], text, re.M) for text in below)
        return link[0] if has_a_target else link[1]


@cache
def _our_sentences(language: str) -> set[str]:
    """Each sentence of our own prose, in this release or an earlier one."""
    english = {text for other in LANGUAGES for text in catalogue(other)}
    texts = {*english, *catalogue(language).values()}
    return {sentence for text in texts for sentence in _SENTENCE.findall(typographic(text))}
