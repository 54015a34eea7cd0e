"""A document as an A4 PDF."""

import json
import re
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import typst

from axlelib.publish.document import Document
from axlelib.publish.errors import ReportError
from axlelib.publish.formats.fonts import fonts, undrawn
from axlelib.publish.formats.maths import as_typst
from axlelib.publish.formats.pandoc import convert, template
from axlelib.publish.reading.markdown import CLOSE, OPEN


def write(document: Document, converted: dict[str, Any]) -> bytes:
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
                " or save its pictures again as PNG."
            ) from None
    raise ReportError(f"it could not be typeset, which is a fault of ours: {fault}")


def _compiled(document: Document, converted: dict[str, Any]) -> bytes:
    texts = [(part.cell, part.html) for part in document.parts]
    texts += [(picture.cell, picture.text) for picture in document.pictures.values()]
    everything = document.byline + "".join(text for _cell, text in texts)
    system = bool(undrawn(everything, system=False))
    missing = undrawn(everything, system) if system else []
    for letter in missing:
        why = f"no font here has {letter}, so the PDF shows U+{ord(letter):04X} in its place."
        for cell in (cell for cell, text in texts if letter in text):
            document.warn(cell, why)
        if letter in document.byline:
            document.warn(0, why)
    body = re.sub(f"(?s){OPEN}(.*?){CLOSE}", lambda maths: as_typst(maths[1]), converted["pdf"])
    source = template("report.typ") + body
    pictures = {name: picture.content for name, picture in document.pictures.items()}
    # Typst may read any file under its root, so the root holds this document alone.
    with tempfile.TemporaryDirectory() as root:
        for name, content in {"main.typ": source.encode(), **pictures}.items():
            Path(root, name).write_bytes(content)
        about = {
            "title": converted["title"],
            "footer": document.footer(converted["title"]),
            "language": document.language,
            "missing": missing,
            "continued": document.word("continued"),
        }
        return typst.compile(
            str(Path(root, "main.typ")),
            root=root,
            font_paths=fonts(system),
            sys_inputs={"about": json.dumps(about)},
            timestamp=0,  # the same bytes each time
        )
