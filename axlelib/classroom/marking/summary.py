"""What `mark` tells the lecturer: first what needs their decision, and then the routine notes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from axlelib.classroom.marking.editions import Row
from axlelib.classroom.marking.submission import MarkedSubmission, Query
from axlelib.classroom.marking.write_marks import own_columns
from axlelib.classroom.record.contents import NOTE_PREFIX, Edition
from axlelib.classroom.record.file_names import MARKS_CSV, MARKS_WORKBOOK, POINTS, UPLOAD
from axlelib.classroom.tables.student_table import Routine
from axlelib.language import _


def summary_of(submissions: Sequence[MarkedSubmission], notes: Iterable[str]) -> Iterator[str]:
    """The lines of the summary."""
    if in_doubt := [one for one in submissions if one.doubts]:
        students = "1 student is" if len(in_doubt) == 1 else f"{len(in_doubt)} students are"
        yield f"What needs your decision ({students} left out of {UPLOAD} until then):"
        yield from (f"  ! {line}" for line in by_reason(q for one in in_doubt for q in one.doubts))
        yield (
            f"  To settle any of these yourself, type the student's mark under {_('Mark')} in"
            f" {MARKS_WORKBOOK}, save and close it, and run `axlelib mark`."
        )
        yield ""
    notes = [*filter(None, dict.fromkeys(notes))]
    for heading, is_routine in ("Notes:", False), ("Routine:", True):
        if these := [note for note in notes if isinstance(note, Routine) == is_routine]:
            yield from (heading, *(f"  - {note}" for note in these), "")
    marks = [one.mark for one in submissions if one.has_work]
    mean = f", with a mean of {sum(marks) / len(marks):.1f}" if marks else ""
    yield f"Marked {len(marks)} of {len(submissions)} students{mean}."


def by_reason(queries: Iterable[Query]) -> Iterator[str]:
    """A line for each reason, which names all the students whom it concerns."""
    concerned = defaultdict(list)
    for query in queries:
        where = f"({query.box or query.row})" if query.box or query.row else ""
        concerned[query.why].append(" ".join(filter(None, [query.id, query.name, where])))
    for why, students in concerned.items():
        yield f"{'; '.join(students)}: {why}"


def about_the_answers(
    submissions: Sequence[MarkedSubmission], given: Sequence[Edition]
) -> Iterator[str]:
    """Notes on repeated answers in the files that were `given`, on missing ones, and on columns."""
    just_given = {*map(id, given)}
    for one in submissions:
        differ = any(row.content.answers != one.rows[-1].content.answers for row in one.rows)
        if differ and any(id(row.edition) in just_given for row in one.rows):
            yield Routine(
                f"{one.student} answered more than once. For each box, the latest answer that is"
                f" not blank counts. From first to latest: {', '.join(map(_row_name, one.rows))}."
            )
    # Someone whose row is in doubt may well have sent something.
    without_rows = [one for one in submissions if not one.typed and all(q.box for q in one.doubts)]
    if silent := [one for one in without_rows if not one.is_excused]:
        yield f"Sent nothing ({len(silent)}): {'; '.join(str(one.student) for one in silent)}."
    if excused := [one for one in without_rows if one.is_excused]:
        yield (
            f"Sent nothing in this round, and left out of {UPLOAD} so that an earlier mark is not"
            f" overwritten ({len(excused)}): {'; '.join(str(one.student) for one in excused)}."
            f" To give one of them 0, type it under {_('Mark')} in {MARKS_WORKBOOK}."
        )
    for about in own_columns(submissions):
        yield (
            f"Your own column {about.removeprefix(NOTE_PREFIX)!r} is kept, and is not in the total."
            f" If it should count, add a row of that name to {POINTS}."
        )


def _row_name(row: Row) -> str:
    if row.edition.path == MARKS_CSV:  # where an earlier release kept them
        return "the answers that were marked before"
    name = f"row {row.response.row} of {row.edition.name}"
    return f"{name} as it was before" if row.has_vanished else name
