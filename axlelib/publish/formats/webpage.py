"""A document as one HTML file that needs no network."""

import base64
import html
import re
from string import Template
from typing import Any

from axlelib.publish.document import Document
from axlelib.publish.formats.pandoc import TEMPLATES, template


def write(document: Document, converted: dict[str, Any]) -> bytes:
    def embedded(image: re.Match[str]) -> str:
        picture = document.pictures[image[1]]
        encoded = base64.b64encode(picture.content).decode()
        return f'<img src="data:{picture.media_type};base64,{encoded}"'

    page = Template(template("report.html")).substitute(
        language=document.language,
        title=html.escape(converted["title"]),
        font=base64.b64encode((TEMPLATES / "maths.woff2").read_bytes()).decode(),
        body=re.sub(r'<img (?:role="img" )?src="(image-\d+\.\w+)"', embedded, converted["html"]),
    )
    return page.encode()
