"""What one round knows of the others, so that it does not mark the answers to their sheets."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path

from axlelib.checking.boxes import RIGHT
from axlelib.classroom.marking.editions import RowContent, content_of
from axlelib.classroom.marking.senders import Senders
from axlelib.classroom.record.contents import ClassRecord, Edition, Inputs
from axlelib.classroom.record.file_names import EARLIER, KEY_CSV
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.people import people_in
from axlelib.classroom.record.storage import open_record
from axlelib.errors import InputError

CLEAR_LEAD = 2  # as when one number is right by one round's inputs, and wrong by another's
_ROWS_COMPARED = 50  # are enough to tell which class a file is for


def rounds_in(folder: Path) -> Iterator[tuple[Path, ClassRecord]]:
    """Each round in a class folder with its record: the present one, and then back in time."""
    # The length comes first, so that round-10 is later than round-9.
    asides = sorted((folder / EARLIER).glob("round-*"), key=lambda one: (len(one.name), one.name))
    return _records_in([folder, *reversed(asides)], passing_over=(InputError,))


def _records_in(
    places: list[Path], passing_over: tuple[type[Exception], ...]
) -> Iterator[tuple[Path, ClassRecord]]:
    for place in places:
        with suppress(*passing_over):  # a damaged class is no reason to refuse another
            if record := open_record(Ledger(place)):
                yield place, record


def learn_of_later_rounds(record: ClassRecord, folder: Path) -> None:
    """If this round has been moved aside, keep what it needs of those that came after it."""
    own = folder.resolve()
    if own.parent.name != EARLIER:
        return
    home = own.parent.parent
    for place, later in rounds_in(home):
        if place == own:
            break
        learn_of(record, later, place.relative_to(home.parent).as_posix())


def learn_of(record: ClassRecord, other: ClassRecord, folder: str) -> None:
    """Keep the inputs that another round issued to these students, and the rows that it received.

    `folder` is where that round is.
    """
    start = len(other.students)
    rosters = [[start + number for number in roster] for roster in record.rosters]
    both = replace(
        other, students=other.students + record.students, rosters=other.rosters + rosters
    )
    people = people_in(both)
    for number, listing in enumerate(record.students, start):
        deal = listing.deal
        for theirs in (one.deal for n, one in people[number].listings.items() if n < start):
            issued = [replace(inputs, folder=folder) for inputs in theirs.issued]
            further = [one for one in theirs.other_rounds if not _is_among(one, deal.issued)]
            new = [one for one in further + issued if not _is_among(one, deal.other_rounds)]
            deal.other_rounds = deal.other_rounds + new
    own_rows = {*_digests(record)}
    received = dict.fromkeys(_digests(other), folder) | other.rows_of_other_rounds
    record.rows_of_other_rounds |= {row: at for row, at in received.items() if row not in own_rows}


def refuse_answers_for_a_neighbour(files: list[Edition], record: ClassRecord, folder: Path) -> None:
    """Refuse a file that may answer the same students' sheets in a folder beside this one."""
    neighbours = {path.parent for path in folder.parent.glob(f"*/{KEY_CSV}")} - {folder}
    others = _records_in(sorted(neighbours), passing_over=(InputError, OSError))
    for file, (neighbour, other) in product(files, others):
        both = zip(_right_answers(file, other), _right_answers(file, record), strict=True)
        leads = [there - here for there, here in both if there is not None and here is not None]
        fit_there = sum(lead >= CLEAR_LEAD for lead in leads)
        fit_here = sum(lead <= -CLEAR_LEAD for lead in leads)
        # A backup has the same sheets too, but it has the same name for its assignment.
        is_another_assignment = other.settings.assignment != record.settings.assignment
        if fit_there > fit_here or (leads and is_another_assignment and not fit_here):
            raise InputError(
                f"the answers in {file.name} may be for the sheets in {neighbour}, and not those in"
                f" {folder}: name the folder that they are for with --class."
            )


def _right_answers(file: Edition, record: ClassRecord) -> Iterator[int | None]:
    """How many each of the first rows has in this class, or None if its sender is not in it."""
    senders = Senders(people_in(record))
    for response in file.responses[:_ROWS_COMPARED]:
        person = senders.of(response).person
        issued = person.listing.deal.issued if person else []
        marked = (inputs.judge.mark(response.answers, response.units) for inputs in issued)
        counts = (sum(one.name == RIGHT for one in verdicts.values()) for verdicts in marked)
        yield max(counts, default=None)


def digest_of(content: RowContent) -> str:
    return hashlib.sha256(ascii((*content,)).encode()).hexdigest()[:16]


def _digests(record: ClassRecord) -> Iterator[str]:
    for edition in record.editions:
        if not edition.is_withdrawn:
            yield from (digest_of(content_of(response)) for response in edition.responses)


def _is_among(inputs: Inputs, others: list[Inputs]) -> bool:
    return any(inputs.values == other.values for other in others)
