"""A document as an A4 PDF."""

import json
import re
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import typst

from axlelib.errors import ReportError, excerpt
from axlelib.publish.document import Document
from axlelib.publish.formats.fonts import fonts, missing_letters
from axlelib.publish.formats.maths import as_typst, in_pieces
from axlelib.publish.formats.pandoc import convert, template
from axlelib.publish.reading.markdown import FORMULA_END, FORMULA_START

_ALWAYS_FITS = 20  # signs in a formula within a line of text
# A formula as pdf.lua leaves it: its number, "DisplayMath" or "InlineMath", and its MathML.
_MARKED_FORMULA = re.compile(rf"(?s){FORMULA_START}(\d+) (\w+) (.*?){FORMULA_END}")


def write(document: Document, converted: dict[str, Any]) -> bytes:
    """The PDF. If Typst fails, each part is set alone to find the cell that is at fault."""
    try:
        return _compiled(document, converted)
    except typst.TypstError as error:
        fault = str(error)
    for part in document.parts:
        alone = replace(document, parts=[part], warnings=[])
        try:
            _compiled(alone, convert(alone, ["pdf"]))
        except typst.TypstError:
            raise ReportError(
                f"cell {part.cell}: it cannot be set on a page: write its formulas in plainer TeX,"
                " save its pictures again as PNG, or put fewer tables and lists within each other."
            ) from None
    raise ReportError(f"it could not be typeset, which is a fault of ours: {fault}")


def _check_letters(document: Document) -> tuple[bool, list[str]]:
    """Whether this machine's fonts are needed, and the letters that even they lack.

    The document gets a warning for each of those letters.
    """
    texts = [(part.cell, part.html) for part in document.parts]
    texts += [(picture.cell, picture.text) for picture in document.pictures.values()]
    everything = document.byline + "".join(text for _cell, text in texts)
    if not missing_letters(everything, system=False):
        return False, []
    missing = missing_letters(everything, system=True)
    for letter in missing:
        why = f"no font here has {letter}, so the PDF shows U+{ord(letter):04X} in its place."
        for cell, text in texts:
            if letter in text:
                document.warn(cell, why)
        if letter in document.byline:
            document.warn(0, why)
    return True, missing


def _compiled(document: Document, converted: dict[str, Any]) -> bytes:
    needs_system_fonts, missing = _check_letters(document)
    body = _MARKED_FORMULA.sub(_formula, converted["pdf"])
    source = template("report.typ") + body
    pictures = {name: picture.content for name, picture in document.pictures.items()}
    # Typst may read any file under its root, so the root holds this document alone.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as root:
        for name, content in {"main.typ": source.encode(), **pictures}.items():
            Path(root, name).write_bytes(content)
        about = {
            "title": converted["title"],
            "footer": document.footer(converted["title"]),
            "language": document.language,
            "missing": missing,
            "page_for_each_section": document.has_a_page_for_each_section,
            "continued": document.word("continued"),
        }
        main = str(Path(root, "main.typ"))

        def options(may_shrink: bool) -> dict[str, Any]:
            inputs = {"about": json.dumps(about | {"may_shrink": may_shrink})}
            return {"root": root, "font_paths": fonts(needs_system_fonts), "sys_inputs": inputs}

        # With no time stamp, the bytes are the same each time.
        try:
            return bytes(typst.compile(main, timestamp=0, **options(may_shrink=False)))
        except typst.TypstError as error:
            if "a formula is too wide" not in str(error):
                raise
        # Only now may formulas shrink, since finding which ones did takes a second pass.
        pdf = typst.compile(main, timestamp=0, **options(may_shrink=True))
        shrunk = typst.query(main, "<shrunk>", field="value", **options(may_shrink=True))
    for number in json.loads(shrunk):
        _warn_of_shrinking(document, number)
    return bytes(pdf)


def _formula(marked: re.Match[str]) -> str:
    """A formula in Typst. One that may be too wide goes to report.typ's `fitted`, in pieces too."""
    number, kind, mathml = marked.groups()
    is_display = kind == "DisplayMath"
    source = as_typst(mathml)
    whole = f"$ {source} $" if is_display else f"${source}$"
    if not is_display and len(re.sub("<annotation.*|<[^>]*>", "", mathml)) <= _ALWAYS_FITS:
        return whole
    piece_format = '$display(""%s)$,' if is_display else '$""%s$,'
    lines = ""
    for line in in_pieces(mathml):
        pieces = "".join(piece_format % piece for piece in line)
        lines += f"({pieces}),"
    fitted = f"fitted({number}, {whole}, () => ({lines}))"
    return f"#{fitted};" if is_display else f"#box({fitted});"


def _warn_of_shrinking(document: Document, number: int) -> None:
    """Warn that a formula was shrunk. One typed as MathML has number 0, and is found by its tag."""
    advice = "cannot be broken into lines, and is shrunk below 8 pt in the PDF: split it up."
    if number:
        formula = document.formulas[number - 1]
        document.warn(formula.cell, f"the formula {excerpt(formula.source)} {advice}")
    else:
        for part in document.parts:
            if "<math" in part.html:
                document.warn(part.cell, f"a formula in MathML {advice}")
