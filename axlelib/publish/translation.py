"""A notebook's own words in another language. What a user wrote passes through as written."""

import copy
import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from axlelib.files.notebooks import is_for_parameters
from axlelib.files.reading import decode
from axlelib.language import LANGUAGES, catalogue, earlier_wordings, typographic

COMMENT = re.compile(r"(?m)(?<=# )\S.*$")  # the words of a comment, without its "# "
_LANGUAGE_SETTING = re.compile(r"""(?m)^language *= *["'](\w*)["']""")


def is_ours(notebook: dict[str, Any]) -> bool:
    """Whether a notebook began as one of our notebooks, however it has been edited since."""
    return "axlelib" in notebook["metadata"]


def language_of(notebook: dict[str, Any]) -> str:
    """The language that a notebook's parameters ask for, which is that of its results."""
    sources = ("".join(cell["source"]) for cell in notebook["cells"] if is_for_parameters(cell))
    settings = _LANGUAGE_SETTING.findall("\n".join(sources))
    asked_for = [name for name in settings if name in LANGUAGES]
    return asked_for[-1] if asked_for else "en"


def translated(notebook: dict[str, Any], language: str) -> dict[str, Any]:
    """A copy of a notebook, with our own Markdown cells and comments put into `language`."""
    notebook = copy.copy(notebook)
    notebook["cells"] = [copy.copy(cell) for cell in notebook["cells"]]
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
    written_in = _language_of_prose(notebook)
    if is_ours(notebook) and written_in != language:
        for cell in notebook["cells"]:
            translate = _translate_text if cell["cell_type"] == "markdown" else _translate_comments
            cell["source"] = translate(cell["source"], written_in, language)
    return notebook


def starter_file(path: Path, language: str) -> bytes:
    """One of the files that `axlelib init` lays out, in `language`."""
    content = path.read_bytes()
    if language == "en":
        return content
    if path.suffix != ".ipynb":
        return _translate_comments(decode(content), "en", language).encode()
    notebook = translated(json.loads(content), language)
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":  # its stored results are in English
            source = _LANGUAGE_SETTING.sub(f'language = "{language}"', cell["source"])
            cell.update(source=source, outputs=[], execution_count=None)
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode()


def _language_of_prose(notebook: dict[str, Any]) -> str:
    """The language that a notebook's Markdown cells are in now, as far as they are ours."""
    prose = [_key(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "markdown"]
    matches = {
        language: sum(text in _english_by_wording(language) for text in prose)
        for language in LANGUAGES
    }
    for language in LANGUAGES:
        # One match is too few: a student's own heading may happen to be one of ours.
        if matches[language] > max(matches["en"], 1):
            return language
    return "en"


def _translate_comments(code: str, written_in: str, language: str) -> str:
    return COMMENT.sub(lambda comment: _translate_text(comment[0], written_in, language), code)


def _translate_text(text: str, written_in: str, language: str) -> str:
    english = _english_by_wording(written_in).get(_key(text))
    return catalogue(language).get(english, english) if english else text


def _key(text: str) -> str:
    return typographic(text.strip())


@cache
def _english_by_wording(language: str) -> dict[str, str]:
    """The English of each of our texts, by its wording in `language`, now or in any release."""
    every = (english for other in LANGUAGES for english in catalogue(other))
    present = [(english, catalogue(language).get(english, english)) for english in every]
    english_by_wording: dict[str, str] = {}
    for english, wording in *present, *earlier_wordings(language):
        # Two texts may share a wording. That of today's notebooks comes first, and is kept.
        english_by_wording.setdefault(_key(wording), english)
    return english_by_wording
