"""The names of what a class folder holds."""

import os
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from axlelib.errors import InputError
from axlelib.files.paths import safe_name

RECORD = "record.json"
LEDGER = ".axlelib-ledger"
POINTS = "points.csv"
EARLIER = "earlier"

# Written by `class`.
KEY_CSV = "answer_key.csv"
KEY_WORKBOOK = "answer_key.xlsx"
ANSWER_SHEET = "answer_sheet.xlsx"
WORKSHEETS = "worksheets"
SOLUTIONS = "solutions"
FOR_PRINTING = "worksheets.pdf"

# Written by `mark`.
MARKS_WORKBOOK = "marks.xlsx"
MARKS_CSV = "marks.csv"
GRADEBOOK = "gradebook.csv"
LAST_GRADEBOOK = ".axlelib-gradebook"  # a copy, in case gradebook.csv is changed or deleted
UPLOAD = "upload.csv"
FEEDBACK_PAGES = "feedback"

# All that belongs to one round, and so moves with it.
FILES_OF_A_ROUND = (
    *(RECORD, LEDGER, KEY_CSV, KEY_WORKBOOK, ANSWER_SHEET, FOR_PRINTING),
    *(MARKS_WORKBOOK, MARKS_CSV, GRADEBOOK, LAST_GRADEBOOK, UPLOAD),
)
FOLDERS_OF_A_ROUND = WORKSHEETS, SOLUTIONS, FEEDBACK_PAGES


def names_for(students: Iterable[object]) -> list[str]:
    """A file's name for each student, less its suffix. No two are alike."""
    names, taken = [], set[str]()
    for student in students:
        base = safe_name(str(student))
        # Windows and macOS do not tell capitals from small letters.
        choices = (f"{base}-{n}" if n > 1 else base for n in count(1))
        names.append(next(name for name in choices if name.casefold() not in taken))
        taken.add(names[-1].casefold())
    return names


def path_from(folder: Path, path: Path) -> str:
    """The path from `folder` to `path`, which still holds if the two are moved together."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # they are on different drives
        return path.resolve().as_posix()


def check_not_overwritten(given: Path, written: Iterable[Path], mend: str) -> None:
    if given.resolve() in (path.resolve() for path in written):
        raise InputError(f"that would overwrite {given}: {mend}.")
