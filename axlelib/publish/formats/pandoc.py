"""pandoc turns a document into the source of each format, with the scripts in templates/."""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from axlelib.publish.document import WORDS, Document
from axlelib.publish.errors import ReportError
from axlelib.publish.formats.equations import for_word

TEMPLATES = Path(__file__).parents[1] / "templates"
OLDEST = (3, 9)


def convert(document: Document, writers: Sequence[str]) -> dict[str, Any]:
    """The `title`, the body under the name of each writer, and the formulas that were `unread`."""
    word = "docx" in writers
    request = {
        "html": "\n".join(f"<div>{part.html}</div>" for part in document.parts),
        "formulas": [
            {"tex": tex, "display": display, "lines": [*map(for_word, lines)] if word else lines}
            for _cell, _source, tex, lines, display in document.formulas
        ],
        "byline": document.byline,
        "numbered": document.numbered,
        "words": {name: document.word(name) for name in WORDS},
        "writers": writers,
    }
    return dict(json.loads(run(["lua", "convert.lua"], json.dumps(request).encode(), TEMPLATES)))


def run(arguments: Sequence[str], given: bytes, folder: Path) -> bytes:
    same_each_time = os.environ | {"SOURCE_DATE_EPOCH": "1767225600"}
    command = [_program(), *arguments]
    done = subprocess.run(command, input=given, capture_output=True, cwd=folder, env=same_each_time)
    if done.returncode:
        complaint = " ".join(done.stderr.decode(errors="replace").split())
        raise ReportError(f"it could not be typeset, which is a fault of ours: {complaint[:300]}")
    return done.stdout


@cache
def template(name: str) -> str:
    return (TEMPLATES / name).read_text(encoding="utf-8")


@cache
def _program() -> str:
    for program in _programs():
        try:
            about = subprocess.run([program, "--version"], capture_output=True).stdout
        except OSError:
            continue  # the wheel for Apple silicon holds an Intel program
        if (found := re.search(rb"(\d+)\.(\d+)", about)) and (*map(int, found.groups()),) >= OLDEST:
            return program
    raise ReportError(
        "no pandoc {}.{} or later will start here: install it from pandoc.org or with conda. On"
        " Apple silicon, `softwareupdate --install-rosetta` also mends it.".format(*OLDEST)
    )


def _programs() -> list[str]:
    """The wheel's pandoc, which is the tested one, and then any on the PATH."""
    wheel = find_spec("pypandoc")
    bundled = sorted(Path(str(wheel.origin)).parent.glob("files/pandoc*")) if wheel else []
    return [str(program) for program in (*bundled, shutil.which("pandoc")) if program]
