"""A document as the content of a file in each format."""

import re
from collections.abc import Collection
from html import escape

from axlelib.publish.document import Document
from axlelib.publish.formats import pdf, webpage, word
from axlelib.publish.formats.pandoc import convert
from axlelib.publish.reading.content import bad_formula, formula_left_out
from axlelib.publish.reading.tex import only_mathjax_has

_WRITERS = {"pdf": pdf.write, "html": webpage.write, "docx": word.write}


def typeset(document: Document, formats: Collection[str]) -> dict[str, bytes]:
    """The file in each of `formats` that is PDF, HTML or Word. Any other format is ignored.

    Whatever a file cannot show is added to the document's warnings.
    """
    wanted = [name for name in _WRITERS if name in formats]
    if not wanted:
        return {}
    converted = convert(document, wanted)
    if converted["unread"]:
        for number in sorted(converted["unread"], key=int):
            _leave_out(document, int(number), converted["unread"][number])
        converted = convert(document, wanted)
    return {name: _WRITERS[name](document, converted) for name in wanted}


def _leave_out(document: Document, number: int, complaint: str) -> None:
    """Print the source of a formula that pandoc could not read, in place of the formula.

    If JupyterLab would show it as a mistake too, raise an error instead.
    """
    cell, source, tex, *_rest = document.formulas[number - 1]
    commands_and_environments = re.findall(r"\\(?:begin\{)?([a-zA-Z]+)", tex)
    if not any(map(only_mathjax_has, commands_and_environments)):
        unknown = re.search(r"unexpected control sequence \\*(\\[a-zA-Z]+)", complaint)
        if unknown and unknown[1] not in (r"\begin", r"\end", r"\right"):
            why = rf"{unknown[1]} is unknown: mend its spelling, or define it with \newcommand"
        else:
            why = r"something is missing or doubled: see that each ^, _ and \frac has its { }"
        raise bad_formula(cell, source, why)
    old = f'<span data-formula="{number}">{escape(source)}</span>'
    new = formula_left_out(document, cell, source)
    document.parts = [part._replace(html=part.html.replace(old, new)) for part in document.parts]
