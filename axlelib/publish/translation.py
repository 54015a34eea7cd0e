"""A notebook's own words in another language. What a user wrote passes through as written."""

import copy
import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from axlelib.inputs.cells import parameter_cells
from axlelib.inputs.files import decode
from axlelib.language import LANGUAGES, catalogue, checked_language

COMMENT = re.compile(r"(?m)(?<=# )\S.*$")
_SETTING = re.compile(r"""(?m)^language *= *["'](\w*)["']""")


def language_of(notebook: dict[str, Any]) -> str:
    """The language that its parameters ask for, which is that of its results."""
    sources = "\n".join("".join(cell["source"]) for cell in parameter_cells(notebook))
    return checked_language(["en", *_SETTING.findall(sources)][-1])


def translated(notebook: dict[str, Any], language: str) -> dict[str, Any]:
    """A copy with the Markdown cells and comments that the catalogue knows in `language`."""
    notebook = copy.copy(notebook)
    notebook["cells"] = [copy.copy(cell) for cell in notebook["cells"]]
    for cell in notebook["cells"]:
        translate = _text if cell["cell_type"] == "markdown" else _comments
        cell["source"] = translate("".join(cell["source"]), language)
    return notebook


def starter_file(path: Path, language: str) -> bytes:
    """One of the files that `axlelib init` lays out, in `language`."""
    content = path.read_bytes()
    if language == "en":
        return content
    if path.suffix != ".ipynb":
        return _comments(decode(content), language).encode()
    notebook = translated(json.loads(content), language)
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":  # its stored results are in English
            source = _SETTING.sub(f'language = "{language}"', cell["source"])
            cell.update(source=source, outputs=[], execution_count=None)
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode()


def _comments(code: str, language: str) -> str:
    return COMMENT.sub(lambda comment: _text(comment[0], language), code)


def _text(text: str, language: str) -> str:
    english = _in_english().get(text.strip(), text.strip())
    found = catalogue(language).get(english, english)
    return text if found == text.strip() else found


@cache
def _in_english() -> dict[str, str]:
    """So that a notebook which was laid out in one language can be run in another."""
    return {text: english for other in LANGUAGES for english, text in catalogue(other).items()}
