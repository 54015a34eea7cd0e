"""A document as an A4 PDF, or as one HTML file that needs no network."""

import base64
import html
import re
import tempfile
from collections.abc import Collection
from functools import cache
from pathlib import Path
from string import Template

import typst

from axlelib.publish.document import IMAGE_TYPES, Document
from axlelib.publish.errors import ReportError
from axlelib.publish.pandoc import TEMPLATES, convert

_WRITERS = {"pdf": "typst", "html": "html"}
# Anything beyond Latin, Greek, Cyrillic, punctuation and maths needs a font of the system's.
_OTHER_SCRIPT = re.compile("[^\0-\u052f\u1e00-\u22ff]")


def typeset(document: Document, formats: Collection[str]) -> dict[str, bytes]:
    """The file's content for each of "pdf" and "html" that is among `formats`."""
    wanted = [name for name in _WRITERS if name in formats]
    converted = convert(document, [_WRITERS[name] for name in wanted]) if wanted else {}
    makers = {"pdf": _pdf, "html": _html}
    return {name: makers[name](document, converted) for name in wanted}


def _pdf(document: Document, converted: dict[str, str]) -> bytes:
    source = _template("report.typ").decode() + converted["typst"]
    footer = " · ".join(filter(None, [converted["title"], converted["byline"]]))
    # Typst may read any file under its root, so the root holds this document alone.
    with tempfile.TemporaryDirectory() as root:
        for name, content in {"main.typ": source.encode(), **document.images}.items():
            Path(root, name).write_bytes(content)
        try:
            return typst.compile(
                str(Path(root, "main.typ")),
                root=root,
                font_paths=_fonts(system=bool(_OTHER_SCRIPT.search(source))),
                sys_inputs={
                    "title": converted["title"],
                    "footer": footer,
                    "language": document.language,
                },
                timestamp=0,  # the same bytes each time
            )
        except typst.TypstError as error:
            raise ReportError(f"Typst cannot typeset it: {error}") from None


def _html(document: Document, converted: dict[str, str]) -> bytes:
    media_types = {suffix: media_type for media_type, suffix in IMAGE_TYPES.items()}

    def embedded(image: re.Match[str]) -> str:
        encoded = base64.b64encode(document.images[image[1]]).decode()
        return f'<img src="data:{media_types[image[2]]};base64,{encoded}"'

    page = Template(_template("report.html").decode()).substitute(
        language=document.language,
        title=html.escape(converted["title"]),
        font=base64.b64encode(_template("maths.woff2")).decode(),
        body=re.sub(r'<img (?:role="img" )?src="(image-\d+\.(\w+))"', embedded, converted["html"]),
    )
    return page.encode()


@cache
def _template(name: str) -> bytes:
    return (TEMPLATES / name).read_bytes()


@cache
def _fonts(system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system)
