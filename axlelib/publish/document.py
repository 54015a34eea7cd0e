"""What a reader sees of a notebook: its prose and its results, without the code."""

import base64
import mimetypes
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from axlelib.display.markup import literal
from axlelib.publish.errors import ReportError
from axlelib.publish.translation import language_of, translated

NOTEBOOK_ONLY = "notebook-only"  # the tag of sliders and answer cells
IMAGE_TYPES = {
    "image/svg+xml": "svg",
    "image/png": "png",
    "image/jpeg": "jpg",
    "image/gif": "gif",
    "image/webp": "webp",
}
_TEXT_KINDS = {
    "text/markdown": "markdown",
    "text/latex": "markdown",
    "text/html": "html",
    "text/plain": "printed",
}
_IMAGE_TAG = re.compile(r"""<img\b[^>]*?\bsrc=["']([^"']+)["'][^>]*>""")
_IMAGE = re.compile(
    r"(?s)(`+).*?\1"  # code, in which nothing is an image
    r"""|(?<!\\)!\[(?P<alt>[^]]*)]\(<?(?P<source>(?:[^()"<>]|\([^()]*\))+?)>?(?:\s+"[^"]*")?\)"""
)


@dataclass
class Document:
    """Parts in reading order, and the images that they name."""

    parts: list[dict[str, str]] = field(default_factory=list)
    images: dict[str, bytes] = field(default_factory=dict)
    byline: str = ""
    language: str = "en"

    def add_image(self, media_type: str, content: bytes) -> str:
        name = f"image-{len(self.images)}.{IMAGE_TYPES[media_type]}"
        self.images[name] = content
        return name


def is_for_reports(cell: dict[str, Any]) -> bool:
    return NOTEBOOK_ONLY not in cell["metadata"].get("tags", ())


def read_document(notebook: dict[str, Any], folder: Path) -> Document:
    """An executed notebook as a document. `folder` is where its own images are."""
    byline = literal(notebook["metadata"].get("axlelib", {}).get("byline", ""))
    document = Document(byline=byline, language=language_of(notebook))
    cells = [
        cell for cell in translated(notebook, document.language)["cells"] if is_for_reports(cell)
    ]
    code = [cell for cell in cells if cell["cell_type"] == "code" and cell["source"].strip()]
    if code and not any(cell["execution_count"] or cell["outputs"] for cell in code):
        raise ReportError("the notebook has no results yet: run all its cells and save it.")
    for cell in cells:
        if cell["cell_type"] == "markdown":
            text = _with_images(cell["source"], cell.get("attachments", {}), folder, document)
            document.parts.append({"kind": "markdown", "text": text})
        for output in cell.get("outputs", ()):
            if part := _part(output, document):
                document.parts.append(part)
    return document


def _part(output: dict[str, Any], document: Document) -> dict[str, str] | None:
    if output["output_type"] == "error":
        raise ReportError(f"a cell ended in {output['ename']}: {output['evalue']}")
    if output["output_type"] == "stream":  # warnings are not part of a report
        return {"kind": "printed", "text": output["text"]} if output["name"] == "stdout" else None
    data = output["data"]
    if byline := output["metadata"].get("text/markdown", {}).get("byline"):
        document.byline = literal(byline)
    for media_type in IMAGE_TYPES:
        if media_type in data:
            is_text = media_type == "image/svg+xml"
            content = data[media_type].encode() if is_text else base64.b64decode(data[media_type])
            about = {"caption": "", "alt": "", **output["metadata"].get("axlelib", {})}
            return {"kind": "figure", "source": document.add_image(media_type, content), **about}
    kinds = (({"kind": k, "text": data[t]}) for t, k in _TEXT_KINDS.items() if t in data)
    return next(kinds, None)


def _with_images(text: str, attachments: dict[str, Any], folder: Path, document: Document) -> str:
    """Markdown with each image taken into the document; one on the web becomes a link."""

    def taken(image: re.Match[str]) -> str:
        source = image["source"]
        if source is None:
            return image[0]
        if re.match("https?://", source):
            return f"[{image['alt'] or source}]({source})"
        try:
            name = document.add_image(*_image(unquote(source), attachments, folder))
        except (OSError, KeyError, ValueError):
            raise ReportError(
                f"cannot read the image {source[:80]}: put a PNG, JPEG or SVG beside the notebook."
            ) from None
        return f"![{image['alt']}]({name})"

    return _IMAGE.sub(taken, _IMAGE_TAG.sub(r"![](\1)", text))


def _image(source: str, attachments: dict[str, Any], folder: Path) -> tuple[str, bytes]:
    if source.startswith("attachment:"):
        media_type, encoded = next(iter(attachments[source.removeprefix("attachment:")].items()))
    elif source.startswith("data:"):
        media_type, encoded = source.removeprefix("data:").split(";base64,")
    else:
        return mimetypes.guess_type(source)[0] or "", (folder / source).read_bytes()
    return media_type, base64.b64decode(encoded)
