"""What counts for each student by the rules, and each other way to read the same facts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from axlelib.classroom.marking.editions import AnswerFile, Row, files_among
from axlelib.classroom.marking.ordering import Clock, as_first_seen, by_arrival
from axlelib.classroom.marking.other_rounds import CLEAR_LEAD, digest_of
from axlelib.classroom.marking.senders import Basis, Sender, Senders, may_be_anothers
from axlelib.classroom.marking.sheets import has_their_wheel_loads
from axlelib.classroom.marking.submission import Query, judged
from axlelib.classroom.record.contents import ClassRecord, Inputs
from axlelib.classroom.record.people import Person
from axlelib.language import _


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

    def __init__(self, record: ClassRecord, senders: Senders) -> None:
        self._received_elsewhere, self._senders = record.rows_of_other_rounds, senders
        files, other_files = files_among(record.editions, self._senders)
        self._rows = [row for file in files for row in file.rows]
        senders.doubt_strange_loads([row.response for row in self._rows])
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

    def unplaced(self, unsettled: set[Person]) -> list[Row]:
        """The rows that are nobody's, or in doubt and perhaps the work of one of these students."""

        def is_unplaced(row: Row) -> bool:
            sender = self._senders.of(row.response)
            is_open = sender.basis is Basis.IN_DOUBT and not unsettled.isdisjoint(sender.everyone)
            return sender.basis is Basis.NOBODY or is_open

        return [row for row in self._rows if is_unplaced(row) and row not in self._of_other_rounds]

    def notes(self, seen_to: set[Person]) -> Iterator[Query]:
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
            elif sender.basis is Basis.NOBODY:
                why = _(
                    "Not on the roster, so taken for a stranger and not marked. If it is one of"
                    " your students, correct the id in that file, and mark it again."
                )
            elif sender.person in seen_to:
                continue
            else:
                why = _about(sender).replace("{row}", str(row))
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
        if sender.basis is Basis.SURELY or (sender.basis is Basis.UNKNOWN_ID and not has_own_row):
            is_anothers = may_be_anothers(row.response, person)
            return _Counting(True, another_listing(person) if is_anothers else "")
        is_only_the_owner = sender.person and person not in (sender.person, *sender.perhaps)
        adds_nothing = row.response.answers.keys() <= self._plain_boxes(person)
        if is_only_the_owner and adds_nothing and not self._plain_boxes(sender.person):
            return _Counting(False)  # It is the only row of its id, and so is a copy.
        return _Counting(sender.person is person and not has_own_row, _about(sender))

    def _plain_boxes(self, person: Person | None) -> set[str]:
        """The boxes of the rows that are surely this student's."""
        sent = [
            (row.response, self._senders.of(row.response)) for row in self._sent.get(person, [])
        ]
        return {box for one, sender in sent if sender.basis is Basis.SURELY for box in one.answers}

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
        if lead <= -CLEAR_LEAD or (lead < CLEAR_LEAD and not received_in):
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


def _about(sender: Sender) -> str:
    """Why a row is in doubt. The text has a place for the row's name."""
    mend = _("Correct its id and name, and mark its file again. If it was copied, type the mark.")
    if not sender.owners:
        return f"{_('The id, the name and the numbers in {row} do not show whose it is.')} {mend}"
    why = _("The first results in {row} fit the sheet of {owner}, but it has another id or name.")
    return f"{why.replace('{owner}', str(sender.owners[0]))} {mend}"


def another_listing(person: Person) -> str:
    """Why what came under one of the student's earlier ids or names may not be theirs."""
    return _(
        "This student took the place of {earlier} on the roster. If it is the same student, correct"
        " the id or the name in the files of answers too, and mark them again. If not, run"
        " `axlelib class` with both on the roster; after that you may take the first one off"
        " again.",
        earlier=person.listings[min(person.perhaps_anothers)],
    )
