"""The marks of a class, as a function of its record alone."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from axlelib.checking.boxes import BOXES
from axlelib.classroom.marking.decisions import Decisions, decisions_in_force
from axlelib.classroom.marking.editions import Row
from axlelib.classroom.marking.flags import borrowed_numbers
from axlelib.classroom.marking.readings import Reading, Readings, another_listing
from axlelib.classroom.marking.senders import Senders
from axlelib.classroom.marking.submission import Judged, MarkedSubmission, Query, judged
from axlelib.classroom.record.contents import MARK, ClassRecord, FeedbackPage
from axlelib.classroom.record.people import Person
from axlelib.digits import number
from axlelib.language import _

_ROWS_NAMED = 10


class MarkedClass(NamedTuple):
    submissions: list[MarkedSubmission]  # in the order of the roster
    notes: list[Query]  # on borrowed numbers, and on rows that do not plainly count


def mark_class(record: ClassRecord, people: Mapping[int, Person]) -> MarkedClass:
    """Mark each student on the roster. Each submission has the doubts about its mark."""
    senders, decisions = Senders(people), decisions_in_force(record, people)
    readings, pages = (
        Readings(record, senders),
        {people[page.student]: page for page in record.pages[::-1]},
    )
    submissions = []
    for person in map(people.__getitem__, record.rosters[-1]):
        reading, *others = readings.of(person)
        best, *as_good = _best_fits(reading, person)
        one = MarkedSubmission(person, reading.rows, best, decisions[person], record.points[-1])
        rivals = [
            *_other_marks(one, others, as_good),
            *_before_the_feedback(one, pages.get(person)),
        ]
        one.doubts += _where_the_marks_differ(one, rivals)
        one.is_excused = record.is_a_later_round and not one.has_work and not one.mark
        if MARK not in one.decisions and not one.is_excused:
            one.doubts += _undecided(one)
        submissions.append(one)
    held = {one.person for one in submissions if one.doubts}
    silent = [one for one in submissions if not one.rows and MARK not in one.decisions]
    if unplaced := readings.unplaced(held | {one.person for one in silent}):
        why = _about_the_unplaced(unplaced)
        for one in silent:
            if not (one.doubts or one.is_excused):
                one.doubts.append(one.query(why))
    seen_to = held | {one.person for one in submissions if MARK in one.decisions}
    notes = [*borrowed_numbers(submissions, senders.sheets), *readings.notes(seen_to)]
    return MarkedClass(submissions, [*dict.fromkeys(notes)])


def _about_the_unplaced(rows: list[Row]) -> str:
    named = [*map(str, rows[:_ROWS_NAMED]), *["…"] * (len(rows) > _ROWS_NAMED)]
    return _(
        "No answers were found, but these rows are not yet placed: {rows}. Correct or delete each,"
        " and mark its file again; or else type 0 as the mark.",
        rows="; ".join(named),
    )


def _before_the_feedback(
    one: MarkedSubmission, page: FeedbackPage | None
) -> Iterator[tuple[str, MarkedSubmission]]:
    """The submission as its page showed it, if answers that came later raise its mark."""
    if page and any(row.first_seen >= page.editions for row in one.rows):
        verdicts = one.inputs.judge.mark(page.answers, page.units)
        then = replace(one, judged=one.judged._replace(verdicts=verdicts))
        if then.mark < one.mark:
            yield _("Answers came after the feedback page, which shows the right values."), then


def _best_fits(reading: Reading, person: Person) -> list[Judged]:
    """The answers as judged by whichever of the issued inputs explain the most of them.

    Of those that do equally well, the printed ones come first, and then the latest.
    """
    latest_first = person.listing.deal.issued[::-1]
    issued = sorted(latest_first, key=lambda inputs: not inputs.is_printed)
    candidates = [judged(reading.rows, inputs) for inputs in issued]
    best = max(candidate.fit for candidate in candidates)
    return [candidate for candidate in candidates if candidate.fit == best]


def _other_marks(
    one: MarkedSubmission, readings: list[Reading], as_good: list[Judged]
) -> Iterator[tuple[str, MarkedSubmission]]:
    """The submission as it would be in each other reading of the facts, with the reason."""

    def without(decisions: Decisions) -> MarkedSubmission:
        others = {about: kept for about, kept in one.decisions.items() if about not in decisions}
        return replace(one, decisions=others)

    for reading in readings:
        best = _best_fits(reading, one.person)[0]
        yield reading.why, replace(one, rows=reading.rows, judged=best)
    for other in as_good:
        why = _("The answers fit two of the sets of inputs that this student was issued.")
        yield why, replace(one, judged=other)
    perhaps_anothers = {
        about: decision
        for about, decision in one.decisions.items()
        if decision.student in one.person.perhaps_anothers
    }
    if perhaps_anothers:
        yield another_listing(one.person), without(perhaps_anothers)
    if MARK in one.outdated_decisions:
        why = _(
            "The answers are new since you typed the mark. Type it again, or empty its cell to"
            " hand it back to the rules."
        )
        yield why, without({MARK: one.decisions[MARK]})
    for box in filter(BOXES.__contains__, one.outdated_decisions):
        why = _(
            "The answer to {box} is new since you typed its points. Empty their cell to hand them"
            " back to the rules.",
            box=box,
        )
        yield why, without({box: one.decisions[box]})


def _where_the_marks_differ(
    one: MarkedSubmission, rivals: list[tuple[str, MarkedSubmission]]
) -> list[Query]:
    doubts: dict[str, Query] = {}
    named = {one.mark}  # one reason is enough for each other mark
    for why, other in rivals:
        if other.mark not in named:
            named.add(other.mark)
            marks = _(
                "The mark is {mark}, or else {other}.",
                mark=number(one.mark),
                other=number(other.mark),
            )
            doubts.setdefault(why, one.query(f"{marks} {why}"))
        elif not doubts and MARK not in other.decisions and {*other.undecided} - {*one.undecided}:
            doubts.setdefault(why, one.query(why))
    return [*doubts.values()]


def _undecided(one: MarkedSubmission) -> Iterator[Query]:
    """A query for each item that earns nothing until the lecturer types its points."""
    for item in one.undecided:
        if item not in BOXES:
            why = _("This is marked by hand: type its points in the sheet of marks.")
        elif one.verdicts[item].read is None:
            why = _("It cannot be read as an answer: type its points in the sheet of marks.")
        else:
            why = _(
                "It is 1000 times off, as when a spreadsheet misreads a point or a comma: type"
                " its points in the sheet of marks."
            )
        yield one.query(why, item)
