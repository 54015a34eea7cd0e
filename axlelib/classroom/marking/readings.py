"""What counts for each student by the rules, and each other way to read the same facts."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from axlelib.classroom.marking.editions import AnswerFile, Row, files_among
from axlelib.classroom.marking.ordering import Clock, as_first_seen, by_arrival
from axlelib.classroom.marking.other_rounds import digest_of
from axlelib.classroom.marking.senders import Basis, Senders, has_their_wheel_loads, may_be_anothers
from axlelib.classroom.marking.submission import Query, judged
from axlelib.classroom.record.contents import ClassRecord, Inputs
from axlelib.classroom.record.people import Person
from axlelib.language import _

_CLEAR_LEAD = 2  # as when one number is right by one round's inputs, and wrong by another's


class Reading(NamedTuple):
    """The rows that count for a student, the oldest first, and why they might be these."""

    rows: list[Row]
    why: str = ""


class _Counting(NamedTuple):
    """Whether a row counts for a student, and why the opposite might be right."""

    counts: bool
    doubt: str = ""


class Readings:
    """The readings of one class's answers. `notes` gathers what was decided along the way."""

    def __init__(self, record: ClassRecord, people: Mapping[int, Person]) -> None:
        self._received_elsewhere, self._senders = record.rows_of_other_rounds, Senders(people)
        files, other_files = files_among(record.editions, self._senders)
        self._rows = [row for file in files for row in file.rows]
        present = [people[number] for number in record.rosters[-1]]
        self._senders.doubt_mistyped_ids([row.response for row in self._rows], present)
        self._sent, self._sent_otherwise = self._by_person(files), self._by_person(other_files)
        self._other_file_of = {id(one): file for file in other_files for one in file.editions}
        self._clock = Clock(self._rows)
        self._counted: set[Row] = set()
        self._of_other_rounds: dict[Row, str] = {}

    def of(self, person: Person) -> Iterator[Reading]:
        """The student's reading by the rules, and then the others, those of one doubt first."""
        sent = Reading(self._sent.get(person, []))
        readings = [
            (ordered.rows, [*filter(None, [standing.why, counted.why, ordered.why])])
            for standing in (sent, *self._with_other_editions(person, sent.rows))
            for counted in self._rows_that_may_count(person, standing.rows)
            for ordered in self._possible_orders(counted.rows)
        ]
        self._counted.update(readings[0][0])
        for rows, reasons in sorted(readings, key=lambda reading: len(reading[1])):
            yield Reading(rows, " ".join(reasons))

    def notes(self) -> Iterator[Query]:
        """A query for each row that does not plainly count. Call it after `of` for everyone."""
        for row in self._rows:
            sender, response = self._senders.of(row.response), row.response
            if folder := self._of_other_rounds.get(row):
                why = _(
                    "These answers belong to another round, and were not marked in this one. That"
                    " round is in {folder}.",
                    folder=folder,
                )
            elif sender.person and not sender.person.is_present:
                why = _("This student sent answers, but is no longer on the roster.")
            elif row.has_vanished and row in self._counted:
                copies = (one for one in self._sent[sender.person] if one.content == row.content)
                why = _(
                    "{file} no longer has this student's answers, but they still count. To drop"
                    " them, withdraw {files}, and then mark {file} again.",
                    file=row.edition.name,
                    files=", ".join(dict.fromkeys(one.edition.name for one in copies)),
                )
            elif row.has_vanished or sender.basis is Basis.SURELY:
                continue
            elif sender.basis is Basis.UNKNOWN_ID and row in self._counted:
                why = _(
                    "This id is not on the roster, but the row counts by its name and its wheel"
                    " loads."
                )
            elif sender.basis in (Basis.UNKNOWN_ID, Basis.NOBODY):
                why = _(
                    "Not on the roster, so taken for a stranger and not marked. If it is one of"
                    " your students, correct the id in that file, and mark it again."
                )
            elif row in self._counted:
                why = _(
                    "This row fits two students, and counts for {student}.", student=sender.person
                )
            else:
                why = _("This row fits two students, and was not marked.")
            yield Query(response.id or response.email, response.name, why, row=str(row))

    def _by_person(self, files: Sequence[AnswerFile]) -> dict[Person | None, list[Row]]:
        """The rows that are or may be each student's, in the order of their arrival."""
        sent = defaultdict(list)
        for file in files:
            for row in file.rows:
                for person in self._senders.of(row.response).everyone:
                    sent[person].append(row)
        return {person: by_arrival(rows) for person, rows in sent.items()}

    def _rows_that_may_count(self, person: Person, sent: list[Row]) -> Iterator[Reading]:
        """By the rules, then with each doubtful row turned by itself, and then with all turned."""
        standings = self._standings(person, sent)
        in_doubt = [row for row in sent if standings[row].doubt]
        turns = [[], *([row] for row in in_doubt), *([in_doubt] if len(in_doubt) > 1 else [])]
        for turned in turns:
            why = standings[turned[0]].doubt.replace("{row}", str(turned[0])) if turned else ""
            yield Reading([row for row in sent if standings[row].counts != (row in turned)], why)

    def _possible_orders(self, counted: list[Row]) -> Iterator[Reading]:
        """The order by the rules, and then each other that the facts allow."""
        rows, has_clear_times = self._clock.oldest_first(counted)
        yield Reading(rows)
        if not has_clear_times:
            why = _(
                "The times of this student's rows cannot be read with certainty. Write them as"
                " 2026-10-05 09:15 in their file, and mark it again."
            )
            yield Reading(rows[::-1], why)
            yield from (Reading(rows[n:] + rows[:n], why) for n in range(1, len(rows)))
        if len(rows) > 1 and any(row.original or row.first_seen < row.arrival for row in counted):
            why = _(
                "A row of this student's was edited, or came again in another file, and it cannot"
                " be told whether that undoes their later answers."
            )
            yield Reading(self._clock.oldest_first(by_arrival(as_first_seen(counted)))[0], why)

    def _standings(self, person: Person, sent: Sequence[Row]) -> dict[Row, _Counting]:
        by_round = {row: self._by_round(row, person) for row in sent}
        has_own_row = any(
            by_round[row].counts and self._senders.of(row.response).basis is Basis.SURELY
            for row in sent
        )
        standings = {}
        for row, of_this_round in by_round.items():
            theirs = self._by_sender(row, person, has_own_row)
            may_count = all(one.counts or one.doubt for one in (theirs, of_this_round))
            doubt = (theirs.doubt or of_this_round.doubt) if may_count else ""
            standings[row] = _Counting(theirs.counts and of_this_round.counts, doubt)
        return standings

    def _by_sender(self, row: Row, person: Person, has_own_row: bool) -> _Counting:
        sender = self._senders.of(row.response)
        counts = sender.person is person
        if sender.basis is Basis.NAMESAKES:
            why = _(
                "There is no id in {row}, and two students have its name. Add the id in that file,"
                " and mark it again."
            )
            return _Counting(counts, why)
        if sender.basis is Basis.TWO_STUDENTS:
            why = _(
                "The id in {row} may be mistyped, since the name, the address or the wheel loads"
                " are another student's. Correct or delete that row, and mark its file again."
            )
            return _Counting(counts and not has_own_row, why)
        if sender.basis is Basis.NOBODY:
            why = _(
                "This student's wheel loads are in {row}, under an id or a name that is not on the"
                " roster. Correct or delete that row, and mark its file again."
            )
            return _Counting(False, why)
        if sender.basis is Basis.UNKNOWN_ID and has_own_row:
            return _Counting(False)
        if sender.perhaps:
            why = _(
                "This student's name is in {row}, but with an id that is not on the roster, and"
                " the wheel loads do not show whose it is. Correct or delete that row, and mark its"
                " file again."
            )
            return _Counting(False, why)
        return _Counting(
            True, another_listing(person) if may_be_anothers(row.response, person) else ""
        )

    def _by_round(self, row: Row, person: Person) -> _Counting:
        """Whether the row answers this round's sheet, and not that of another round."""
        deal = person.listing.deal
        if not deal.other_rounds:
            return _Counting(True)

        def fit(inputs: Inputs) -> int:
            return sum(judged([row], inputs).fit)

        then = max(deal.other_rounds, key=fit)
        lead = fit(then) - max(map(fit, deal.issued))
        received_in = self._received_elsewhere.get(digest_of(row.content))
        why = _("The answers in {row} may be for the sheet of another round.")
        if lead <= -_CLEAR_LEAD or (lead < _CLEAR_LEAD and not received_in):
            return _Counting(True, why if lead > 0 else "")
        self._of_other_rounds[row] = received_in or then.folder
        # Without a time, the same answers to the same inputs may have been sent once more.
        may_be_new = not row.response.time and has_their_wheel_loads(row.response, person)
        return _Counting(False, why if may_be_new and lead <= 0 else "")

    def _with_other_editions(self, person: Person, sent: list[Row]) -> Iterator[Reading]:
        """The rows that stand if files that share rows are one file, unless they are the same."""
        others = self._sent_otherwise.get(person, [])
        if [row.content for row in others] == [row.content for row in sent]:
            return
        files = dict.fromkeys(self._other_file_of[id(row.edition)] for row in (*sent, *others))
        edited = [file for file in files if len(file.editions) > 1]
        names = [*dict.fromkeys(edition.name for file in edited for edition in file.editions)]
        if len(names) > 1:
            why = _(
                "{files} share rows, so one may be a new edition of another. If it is, withdraw the"
                " old one, as in `axlelib mark --withdraw {first}`.",
                files=", ".join(names),
                first=f'"{names[0]}"',
            )
        else:
            why = _(
                "This student's answers came again in {file} under another id or name, which may"
                " have been a correction.",
                file=", ".join(names),
            )
        yield Reading(others, why)


def another_listing(person: Person) -> str:
    """Why what came under one of the student's earlier ids or names may not be theirs."""
    return _(
        "This student took the place of {earlier} on the roster. If it is the same student, correct"
        " the id or the name in the files of answers too, and mark them again. If not, run"
        " `axlelib class` with both on the roster; after that you may take the first one off"
        " again.",
        earlier=person.listings[min(person.perhaps_anothers)],
    )
