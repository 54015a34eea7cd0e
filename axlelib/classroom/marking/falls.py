"""The new marks against the last gradebook that was written, whatever became of the record."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from axlelib.classroom.identity import bare_id, bare_name
from axlelib.classroom.marking.submission import MarkedSubmission
from axlelib.classroom.record.contents import ClassRecord
from axlelib.classroom.record.file_names import GRADEBOOK, LAST_GRADEBOOK, MARKS_WORKBOOK
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.own_csv import read_own_csv
from axlelib.classroom.record.people import Person
from axlelib.classroom.tables.student_table import Routine
from axlelib.digits import number
from axlelib.errors import InputError
from axlelib.language import _


def compare_with_the_last_gradebook(
    ledger: Ledger,
    record: ClassRecord,
    people: Mapping[int, Person],
    submissions: Sequence[MarkedSubmission],
) -> list[str]:
    """Return a note on each mark that falls or goes, and keep the files that had it.

    After an upgrade a rise is named too. After another record came back, any change is a doubt.
    """
    by_person = {one.person: one for one in submissions}
    names_rises = record.was_last_marked_by_an_earlier_release or ledger.record_was_replaced
    last, shown = ledger.folder / LAST_GRADEBOOK, ledger.folder / GRADEBOOK
    # A backup may have brought back an older copy together with the record, so both are read.
    before = dict.fromkeys([*_marks_in(last, record, people), *_marks_in(shown, record, people)])
    notes = []
    for student, mark in before:
        one = by_person.get(student) if isinstance(student, Person) else None
        if one is None:
            notes.append(f"{student}: the mark of {mark:g} leaves the gradebook.")
        elif one.mark < mark or (one.mark > mark and names_rises):
            change = "falls" if one.mark < mark else "rises"
            notes.append(f"{student}: the mark {change} from {mark:g} to {one.mark:g}.")
            if ledger.record_was_replaced:
                why = _(
                    "The mark is {mark}, but the last gradebook had {other}, and record.json has"
                    " been replaced since. Put back the later record, or mark the later files"
                    " again. To accept the new mark, run `axlelib mark` once more.",
                    mark=number(one.mark),
                    other=number(mark),
                )
                one.doubts.append(one.query(why))
    if not notes:
        return []
    if last.is_file():
        copy = ledger.keep_in_earlier(last, Path(GRADEBOOK))
    else:
        copy = ledger.keep_a_copy(shown)
    notes.append(Routine(f"The earlier {GRADEBOOK} is kept as {copy}."))
    if ledger.will_stay(workbook := ledger.folder / MARKS_WORKBOOK):
        copy = ledger.keep_a_copy(workbook)
        notes.append(Routine(f"The earlier {MARKS_WORKBOOK} is kept as {copy}."))
    return notes


def _marks_in(
    path: Path, record: ClassRecord, people: Mapping[int, Person]
) -> Iterator[tuple[Person | str, float]]:
    """Each mark in a gradebook with its student, or with their id and name if they are unknown."""
    namesakes: dict[tuple[str, str], list[Person]] = defaultdict(list)
    for listed in dict.fromkeys(n for roster in reversed(record.rosters) for n in roster):
        listing = record.students[listed]
        alike = namesakes[bare_id(listing.id), bare_name(listing.name)]
        if people[listed] not in alike:
            alike.append(people[listed])
    with suppress(InputError):  # what cannot be read is kept as the lecturer's own file
        for row in read_own_csv(path):
            student_id, name = row.get("student_id", ""), row.get("name", "")
            alike = namesakes[bare_id(student_id), bare_name(name)]
            student = alike.pop(0) if alike else f"{student_id} {name}".strip()
            with suppress(KeyError, ValueError):
                yield student, float(row["mark"].replace(",", "."))
