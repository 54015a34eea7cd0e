"""The hidden sheet of marks.xlsx, which holds what its first sheet showed when it was written.

Whatever differs from this baseline was typed by the lecturer. It travels with the workbook, so it
is true of an older copy too.
"""

import hashlib
import io
import json
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from axlelib.checking.boxes import BOXES
from axlelib.classroom.record.contents import FEEDBACK
from axlelib.classroom.record.file_names import MARKS_WORKBOOK
from axlelib.errors import InputError
from axlelib.files.reading import read_bytes

HIDDEN_SHEET = "axlelib"
_LETTERS_KEPT = 200  # of an answer, since a cell holds only so much


class ShownPoints(NamedTuple):
    """A cell of points as it was written, with its item's worth and the student's answer."""

    points: float | None
    out_of: float
    answer: str


class BaselineRow(NamedTuple):
    """A student's row as it was written. It is stored as a list, so the fields keep their order."""

    id: str
    name: str
    points: dict[str, ShownPoints]  # by box or item
    texts: dict[str, str]  # digests of the feedback, and of each of the lecturer's own columns
    typed_mark: float | None  # None too if it is in doubt, so that typing it again is noticed
    by_hand: list[str]  # the `about` of each decision that was in force
    student: int | None  # None in a workbook of an earlier release
    verdicts: str = ""  # a digest of them all

    @property
    def answers(self) -> dict[str, str]:
        return {box: shown.answer for box, shown in self.points.items() if shown.answer}


class Baseline(NamedTuple):
    headings: list[str]  # those of the id, the name, the mark and the feedback
    round_id: str
    rows: list[BaselineRow]

    def as_cells(self) -> Iterator[list[str]]:
        yield ["\n".join(self.headings), self.round_id]
        yield from ([json.dumps(row)] for row in self.rows)


def answer_kept(answer: str) -> str:
    """As much of an answer as the baseline and a decision keep."""
    return answer[:_LETTERS_KEPT]


def all_answers(answers: Mapping[str, str]) -> str:
    """A student's answers as one text, which a typed mark or feedback was given for."""
    return "; ".join(f"{box}: {answer_kept(answer)}" for box, answer in sorted(answers.items()))


def digest(cell: object) -> str:
    """A short digest of a cell's value, which is the same after a spreadsheet has saved it."""
    text = f"{cell:.12g}" if isinstance(cell, int | float) else " ".join(str(cell or "").split())
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12]


def verdicts_digest(verdicts: Iterable[object]) -> str:
    return digest(" ".join(str(verdict) for verdict in verdicts if verdict))


def read_baseline(path: Path) -> Baseline:
    with opened(path) as book:
        return baseline_in(book)


def points_shown(folder: Path) -> list[dict[str, float]]:
    """What each item was worth in the folder's workbook, as `ClassRecord.points` has it.

    Earlier releases kept that nowhere else but in points.csv.
    """
    with suppress(InputError):  # there is no workbook, or `mark` will say what is wrong with it
        rows = read_baseline(folder / MARKS_WORKBOOK).rows
        shown = {item: cell.out_of for row in rows for item, cell in row.points.items()}
        return [dict.fromkeys(BOXES, 1.0) | shown]
    return []


def baseline_in(book: Any) -> Baseline:
    first, *others = (row for row in book[HIDDEN_SHEET].values if row and row[0])
    round_id = str(first[1] or "") if len(first) > 1 else ""
    rows = [_baseline_row(json.loads(row[0])) for row in others]
    return Baseline(first[0].split("\n"), round_id, rows)


@contextmanager
def opened(path: Path, with_formulas: bool = True) -> Iterator[Any]:
    """marks.xlsx, to be read within the block. Any failure there becomes one clear error."""
    from openpyxl import load_workbook  # slow to import, and an untouched workbook is not read

    content = io.BytesIO(read_bytes(path, megabytes=50))
    try:
        with warnings.catch_warnings(action="ignore"):
            yield load_workbook(content, read_only=True, data_only=not with_formulas)
    except InputError:
        raise
    except Exception:  # a workbook can be changed or damaged in any way
        raise InputError(
            f"your changes in {path} cannot be read: put back its headings and its hidden sheet,"
            " or else move it away and type your latest changes in the new one."
        ) from None


def _baseline_row(stored: list[Any]) -> BaselineRow:
    if len(stored) == 3:  # an earlier release, which kept what the rules gave
        student_id, name, cells = stored
        points = {box: cells[box] for box in BOXES if box in cells}
        stored = [student_id, name, points, {FEEDBACK: digest(cells["feedback"])}, None, [], None]
    row = BaselineRow(*stored)
    return row._replace(points={item: ShownPoints(*shown) for item, shown in row.points.items()})
