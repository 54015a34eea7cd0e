"""Bring the catalogues into step with the English text. `make catalogue` calls this.

A new or changed text gets an empty entry, which the tests refuse until it is translated. A released
translation that has since changed goes into earlier.po, so that users' files are still recognised.
"""

import ast
import csv
import json
import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from axlelib.checking.audit import STATUSES, notes_on
from axlelib.checking.boxes import BOXES, NO, NONE, VERDICTS, YES
from axlelib.checking.slips import SLIPS
from axlelib.display.case_names import LOAD_CASES
from axlelib.files.shipped import DATA, NOTEBOOKS
from axlelib.inputs.engineering_tables import materials
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.results import PRINTABLE
from axlelib.inputs.vehicles import papers
from axlelib.language import (
    LANGUAGES,
    catalogue_path,
    earlier_wordings_path,
    read_translations,
    typographic,
)
from axlelib.mechanics.strength import BANDS
from axlelib.publish.document import WORDS
from axlelib.publish.reading.cells import RESULT_NAME_KEY
from axlelib.publish.translation import COMMENT
from axlelib.shaft.quantities import CHECKS, PART_KEYS, SHAFT_KEYS, SHAFT_PRINTABLE

ROOT = DATA.parent
RELEASED_NOTEBOOKS = sorted(ROOT.glob("tests/released/*/notebooks"))
PROSE_KEYS = "conclusion", "in_short", "rounding", "text", "caption", "step", "question", "hint"
EARLIER_HEADER = """\
# The wordings of earlier releases that have since changed, each under its release.
# `make catalogue` writes this file from tests/released/, so do not edit it."""


def english_texts() -> list[str]:
    """Everything that a reader may see, each once."""
    in_notebooks = _in_notebooks([NOTEBOOKS, *RELEASED_NOTEBOOKS])
    return [*dict.fromkeys([*in_notebooks, *_in_code(), *_in_tables(), *_in_audit()])]


def only_in_released_notebooks() -> set[str]:
    """Users still have the notebooks of earlier releases, which must still be translated."""
    in_use = {*_in_notebooks([NOTEBOOKS]), *_in_code(), *_in_tables(), *_in_audit()}
    return set(_in_notebooks(RELEASED_NOTEBOOKS)) - in_use


def _in_notebooks(folders: Iterable[Path]) -> Iterator[str]:
    for folder in folders:
        for path in sorted(folder.glob("*.ipynb")):
            for cell in json.loads(path.read_bytes())["cells"]:
                source = "".join(cell["source"])
                is_prose = cell["cell_type"] == "markdown"
                yield from [typographic(source)] if is_prose else COMMENT.findall(source)
                if name := cell["metadata"].get(RESULT_NAME_KEY):
                    yield name
        for path in sorted(folder.glob("*.toml")):
            yield from COMMENT.findall(path.read_text(encoding="utf-8"))


def _in_code() -> Iterator[str]:
    for path in sorted((ROOT / "axlelib").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            match node:
                case ast.Call(
                    func=ast.Name(id="_" | "Notice"), args=[ast.Constant(value=str(text))]
                ):
                    yield text


def _in_tables() -> Iterator[str]:
    yield from (parameter.label for parameter in PARAMETERS.values())
    yield from (key.label for key in (*SHAFT_KEYS.values(), *PART_KEYS.values()))
    yield from PARAMETERS["wheel"].choices
    yield from (result.label for result in (*PRINTABLE.values(), *SHAFT_PRINTABLE.values()))
    yield from (check.label for check in CHECKS.values())
    yield from (*LOAD_CASES.values(), *STATUSES, *WORDS.values(), *(band.name for band in BANDS))
    yield from (*(box.asks for box in BOXES.values()), *VERDICTS, YES, NO, NONE)
    yield from (*SLIPS, *SLIPS.values())
    yield from (vehicle.part for vehicle in papers().values())
    yield from (steel["condition"] for steel in materials().values())


def _in_audit() -> Iterator[str]:
    for vehicle in papers():
        yield from _prose_in(notes_on(vehicle))
        for table in notes_on(vehicle)["tables"].values():
            for item, value in table["rows"]:
                yield from [item, value] if re.search("[a-z]{4}", value) else [item]
        with (DATA / "printed" / f"{vehicle}.csv").open(encoding="utf-8", newline="") as file:
            yield from (row["quantity"] for row in csv.DictReader(file))


def _prose_in(notes: object) -> Iterator[str]:
    if isinstance(notes, dict):
        yield from (notes[key] for key in PROSE_KEYS if key in notes)
    for part in (
        notes.values() if isinstance(notes, dict) else notes if isinstance(notes, list) else ()
    ):
        yield from _prose_in(part)


def changed_since_release(language: str) -> dict[tuple[str, str], str]:
    """The release of each wording that has since changed, by the English text and that wording."""
    now = dict(read_translations(catalogue_path(language)))
    english_now = {typographic(english): english for english in now}
    changed: dict[tuple[str, str], str] = {}
    for path in sorted(ROOT.glob(f"tests/released/*/{language}.po")):
        for english_then, wording in read_translations(path):
            english = english_now.get(typographic(english_then))
            if english and wording != now[english]:
                changed.setdefault((english, wording), path.parent.name)
    return changed


def update(language: str) -> None:
    with catalogue_path(language).open("rb") as file:
        messages = read_po(file)
    known = {typographic(message.id): message.string for message in messages if message.id}
    for message in [*messages][1:]:
        messages.delete(message.id)
    released = only_in_released_notebooks()
    for text in english_texts():
        message = messages.add(text, known.get(typographic(text), ""))
        message.flags.clear()
        if text in released:
            message.auto_comments = ["Only a released notebook has this text."]
        if not message.string:
            print(f"To translate: {text}\n")
            for similar in get_close_matches(text, filter(known.get, known), 1, 0.8):
                print(f"A similar text had: {known[similar]}\n")
    with catalogue_path(language).open("wb") as file:
        write_po(file, messages, width=100)

    earlier = Catalog(header_comment=EARLIER_HEADER, fuzzy=False)
    earlier.mime_headers = messages.mime_headers
    for (english, wording), release in changed_since_release(language).items():
        earlier.add(english, wording, context=release).flags.clear()
    with earlier_wordings_path(language).open("wb") as file:
        write_po(file, earlier, width=100)


if __name__ == "__main__":
    for language in LANGUAGES[1:]:
        update(language)
