"""One pandoc process turns a document into both Typst and HTML."""

import json
import shutil
import subprocess
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from axlelib.language import catalogue
from axlelib.publish.document import Document
from axlelib.publish.errors import ReportError

TEMPLATES = Path(__file__).parent / "templates"
CAPTION_WORDS = "Figure", "Table"


def convert(document: Document, writers: list[str]) -> dict[str, str]:
    """The document's title, and its body under the name of each writer."""
    request = {
        "parts": document.parts,
        "images": dict.fromkeys(document.images, True),
        "byline": document.byline,
        "words": {
            word.lower(): catalogue(document.language).get(word, word) for word in CAPTION_WORDS
        },
        "writers": writers,
    }
    for program in _programs():
        try:
            run = subprocess.run(
                [program, "lua", "convert.lua"],
                input=json.dumps(request).encode(),
                capture_output=True,
                cwd=TEMPLATES,
            )
        except OSError:
            continue  # the wheel for Apple silicon holds an Intel program
        # Bad LaTeX is only a warning to pandoc, which would then print it raw.
        if run.returncode or run.stderr:
            complaint = " ".join(run.stderr.decode(errors="replace").split())
            raise ReportError(f"pandoc cannot typeset it: {complaint[:300]}")
        return dict(json.loads(run.stdout))
    raise ReportError("pandoc will not start: install it from pandoc.org or with conda.")


@cache
def _programs() -> list[str]:
    """The wheel's pandoc, which is the tested one, and then any on the PATH."""
    wheel = find_spec("pypandoc")
    bundled = sorted(Path(str(wheel.origin)).parent.glob("files/pandoc*")) if wheel else []
    return [str(program) for program in (*bundled, shutil.which("pandoc")) if program]
