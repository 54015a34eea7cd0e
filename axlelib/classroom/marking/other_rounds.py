"""What one round keeps of the others, so that it does not mark the answers to their sheets."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from axlelib.classroom.marking.editions import RowContent, content_of
from axlelib.classroom.record.contents import ClassRecord, Inputs
from axlelib.classroom.record.file_names import EARLIER
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.people import people_in
from axlelib.classroom.record.storage import open_record
from axlelib.errors import InputError


def rounds_in(folder: Path) -> Iterator[tuple[Path, ClassRecord]]:
    """Each round in a class folder with its record: the present one, and then back in time."""
    # The length comes first, so that round-10 is later than round-9.
    asides = sorted((folder / EARLIER).glob("round-*"), key=lambda one: (len(one.name), one.name))
    for place in folder, *reversed(asides):
        with suppress(InputError):  # a damaged round is no reason to refuse another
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


def digest_of(content: RowContent) -> str:
    return hashlib.sha256(ascii((*content,)).encode()).hexdigest()[:16]


def _digests(record: ClassRecord) -> Iterator[str]:
    for edition in record.editions:
        if not edition.is_withdrawn:
            yield from (digest_of(content_of(response)) for response in edition.responses)


def _is_among(inputs: Inputs, others: list[Inputs]) -> bool:
    return any(inputs.values == other.values for other in others)
