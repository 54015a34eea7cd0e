"""Which rows stand, once each new edition of a file has replaced the one before it."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from axlelib.checking.boxes import WHEEL_LOADS
from axlelib.classroom.identity import bare_id, bare_name
from axlelib.classroom.marking.senders import Basis, Senders
from axlelib.classroom.marking.sheets import has_their_wheel_loads
from axlelib.classroom.record.contents import Edition, Response
from axlelib.inputs.values import plain
from axlelib.language import _

_A_NUMBER = re.compile(r"-?\d{1,15}([.,]\d{1,20})?")


class RowContent(NamedTuple):
    """What is the same in a row after a spreadsheet has saved its file again."""

    sender: tuple[str, ...]
    time: tuple[int, ...]
    answers: tuple[tuple[str, str, str], ...]


@dataclass(eq=False)
class Row:
    """A response that stands."""

    response: Response
    content: RowContent
    edition: Edition  # the last that had it
    arrival: int  # the place among the editions of the first of its file that had it
    first_seen: int  # the same among all files
    original: "Row | None" = None  # what it was, if it has been edited since
    has_vanished: bool = False  # its file no longer has it, nor any other row of its sender

    def __str__(self) -> str:
        return _("row {row} of {file}", row=self.response.row, file=self.edition.name)


@dataclass(eq=False)
class AnswerFile:
    """A file of answers, through all its editions."""

    editions: list[Edition] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    signs: set[Hashable] = field(default_factory=set)  # a later edition has one of these


def content_of(response: Response) -> RowContent:
    answers = (
        (box, _as_saved(str(answer)), response.units.get(box, ""))
        for box, answer in sorted(response.answers.items())
    )
    who = bare_id(response.id), bare_name(response.name)
    return RowContent(
        who if any(who) else (plain(response.email),), _time_as_saved(response.time), (*answers,)
    )


def signs_of(
    edition: Edition, contents: Sequence[RowContent], is_loose: bool = False
) -> Iterator[Hashable]:
    """Something for each row, which any edition of the same file that shares the row has too."""
    name = edition.name.casefold()
    for response, content in zip(edition.responses, contents, strict=True):
        yield "" if is_loose else name, content
        # The same answers at the same time are the same row, though its id was corrected.
        if response.time:
            yield "" if is_loose else name, response.time, content.answers
        elif is_loose:
            yield name, content.answers
        elif response.answers.keys() >= {*WHEEL_LOADS}:  # which differ from student to student
            yield edition.path, content.answers


def files_among(editions: Sequence[Edition], senders: Senders) -> list[list[AnswerFile]]:
    """The files that these editions make by the rules, and those that they may make otherwise.

    In the second reading, files that share a row are one file whatever their names. So are two of
    one name that have the same answers, and no times to tell whether those are the same row.
    """
    contents = [[*map(content_of, edition.responses)] for edition in editions]
    return [_files(editions, contents, senders, is_loose) for is_loose in (False, True)]


def _files(
    editions: Sequence[Edition], contents: list[list[RowContent]], senders: Senders, is_loose: bool
) -> list[AnswerFile]:
    files: dict[AnswerFile, None] = {}  # a set that keeps its order
    by_sign: dict[Hashable, AnswerFile] = {}
    seen: dict[RowContent, list[int]] = defaultdict(list)
    for arrival, edition in enumerate(editions):
        for content in contents[arrival]:
            seen[content].append(arrival)
        if edition.is_withdrawn:
            continue
        name, signs = edition.name.casefold(), [*signs_of(edition, contents[arrival], is_loose)]
        file, *others = [*dict.fromkeys(by_sign[s] for s in signs if s in by_sign)] or [
            AnswerFile()
        ]
        for other in others:  # the new edition joins several files into one
            file.editions += other.editions
            file.rows += other.rows
            signs += other.signs
            del files[other]
        files[file] = None
        file.editions.append(edition)
        file.signs.update(signs)
        by_sign |= dict.fromkeys(signs, file)
        rows = []
        for response, content in zip(edition.responses, contents[arrival], strict=True):
            # A row with a time is the same wherever it comes. One without may have been sent again.
            copies = (
                n for n in seen[content] if editions[n].name.casefold() != name or n == arrival
            )
            first_seen = seen[content][0] if response.time else next(copies)
            rows.append(
                Row(
                    response, content, edition, first_seen if response.time else arrival, first_seen
                )
            )
        file.rows = _rows_after(file.rows, rows, senders, is_loose)
    return [*files]


def _rows_after(before: list[Row], now: list[Row], senders: Senders, is_loose: bool) -> list[Row]:
    """The rows of a new edition, and those of each student who has vanished from the file."""
    unmatched = defaultdict(list)
    for row in before:
        unmatched[row.content].append(row)
    new = []
    for row in now:
        if same := unmatched[row.content]:
            known = same.pop(0)
            row.arrival, row.first_seen, row.original = (
                known.arrival,
                known.first_seen,
                known.original,
            )
        else:
            new.append(row)
    gone = {row for rows in unmatched.values() for row in rows}
    if not gone:
        return now
    edited = {
        (row.content.sender, row.content.time): row for row in reversed(before) if row in gone
    }
    for row in new:
        if was := edited.pop((row.content.sender, row.content.time), None):
            row.original = was.original or was
    new_contents = {(row.content.time, row.content.answers) for row in new}
    as_written = {row.content.sender for row in now}
    found = (senders.of(row.response) for row in now)
    students = {sender.person for sender in found if sender.basis is Basis.SURELY}

    def is_kept(row: Row) -> bool:
        sender = senders.of(row.response)
        if not sender.person or sender.basis is Basis.IN_DOUBT:
            return False  # to delete a row that is in doubt settles it
        if sender.person in students or row.content.sender in as_written:
            return False
        if (row.content.time, row.content.answers) not in new_contents:
            return True
        # Its id was corrected, unless a classmate has merely sent the same answers.
        is_their_work = not row.content.time and has_their_wheel_loads(row.response, sender.person)
        return is_loose and is_their_work

    kept = [replace(row, has_vanished=True) for row in before if row in gone and is_kept(row)]
    return kept + now


def _as_saved(answer: str) -> str:
    return f"{float(answer.replace(',', '.')):.9g}" if _A_NUMBER.fullmatch(answer) else answer


def _time_as_saved(time: str) -> tuple[int, ...]:
    """A spreadsheet may reorder the date, shorten the year, count 12 hours and drop the seconds."""
    numbers = [int(digits) for digits in re.findall(r"\d+", time)]
    date, hour, minute = numbers[:3], numbers[3:4], numbers[4:5]  # Any of these may be missing.
    date_in_any_order = sorted(number % 100 for number in date)
    hour_of_twelve = [number % 12 for number in hour]
    return (*date_in_any_order, *hour_of_twelve, *minute)
