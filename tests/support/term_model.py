"""The manual's rules of marking, written apart from the library.

The model keeps facts, and works a student's mark out from them under every reading. Readings part
in two ways. At a *doubt*, the manual says which reading the gradebook takes, and the student is
held back if another gives a different mark. At an *open point* the manual is silent, so the library
may go either way.

It needs no mechanics, because sheets differ only in the passenger's mass and students go wrong only
in boxes from which nothing follows. A row that was worked from another sheet then loses just its
two wheel loads: the rest follows from them, or does not depend on the mass.
"""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, islice

BOXES = ["1a", "1b", "2a", "2b", "2c", "3", "4a", "4b", "5a", "5b", "5c", "6", "7"]
WHEEL_LOADS = "1a", "1b"
RIGHT, WRONG, BLANK, UNREADABLE = "right", "wrong", "blank", "unreadable"
SETTLED, IN_DOUBT, DID_NOT_SIT = "settled", "in doubt", "did not sit"
CLEARLY_APART_KG = 6  # any nearer, and the wheel loads may pass for rounding or for a slip
MOST_READINGS = 100


class CannotTell(Exception):
    """Two sheets have nearly the same mass, rows have no order, or the readings are too many."""


@dataclass(frozen=True)
class Row:
    number: int  # of the submission, which stays the same when the lecturer edits the row
    id: str
    name: str
    minute: int | None
    mass: float  # on the sheet that it was worked from
    faults: tuple = ()  # a box and what is amiss with it, for each that is not right

    def answer(self, box):
        return dict(self.faults).get(box, RIGHT)

    @property
    def unsigned(self):
        """A row is still the same row once its id has been corrected."""
        return self.number, self.faults


@dataclass(eq=False)
class Student:
    ids: list  # the last of each is the present one
    names: list
    is_listed: bool = True
    masses: list = field(default_factory=list)  # of each sheet that they were issued in this round
    earlier_sheets: list = field(default_factory=list)  # each a vehicle and a mass
    typed: dict = field(default_factory=dict)  # by a box, or by "Mark"
    may_be: "Student | None" = None  # a namesake who left, and was never on a roster with them
    came_after_a_gap: bool = False  # the name was missing from a roster in between

    @property
    def id(self):
        return self.ids[-1]

    @property
    def name(self):
        return self.names[-1]

    def __repr__(self):
        return f"{self.id} {self.name}"


@dataclass(frozen=True)
class Typed:
    value: float
    rows: tuple  # that counted for the student in the workbook that was typed in
    known: frozenset  # the number of each submission that had been marked by then
    run: int


@dataclass(frozen=True)
class Edition:
    run: int
    rows: tuple


@dataclass(frozen=True)
class File:
    name: str
    editions: tuple
    withdrawn_in: int = 0  # the last run that withdrew it
    counts: bool = True

    @cached_property
    def rows(self):
        return {row for edition in self.editions for row in edition.rows}

    def arrival_of(self, row):
        return next(edition.run for edition in self.editions if row in edition.rows)

    def shares_a_row_with(self, rows):
        return bool({row.unsigned for row in self.rows} & {row.unsigned for row in rows})


@dataclass(frozen=True, eq=False)
class Entry:
    """A row in one file, with the last edition that had it."""

    row: Row
    file: File
    edition: Edition


class Ledger:
    """The facts of a class."""

    def __init__(self, students, vehicle):
        self.students, self.vehicle = students, vehicle
        self.points = dict.fromkeys(BOXES, 1)
        self.files, self.round, self.run = [], 1, 0

    @property
    def listed(self):
        return [student for student in self.students if student.is_listed]

    @property
    def counted_files(self):
        return [file for file in self.files if file.counts]

    @property
    def known_submissions(self):
        return frozenset(row.number for file in self.files for row in file.rows)

    def linked_to(self, file):
        """The files that share rows with it, or with one that does, and so on."""
        linked = [file]
        for one in linked:
            rest = [other for other in self.files if other not in linked]
            linked += [other for other in rest if other.shares_a_row_with(one.rows)]
        return linked[1:]

    def receive(self, name, rows):
        """Rule 3: it is a new edition of any file of that name with which it shares a row."""
        self.run += 1
        same = [file for file in self.files if file.name == name and file.shares_a_row_with(rows)]
        editions = sorted((one for file in same for one in file.editions), key=lambda one: one.run)
        is_unchanged = len(same) == 1 and same[0].counts and editions[-1].rows == tuple(rows)
        if not is_unchanged:
            withdrawn_in = max((file.withdrawn_in for file in same), default=0)
            new = File(name, (*editions, Edition(self.run, tuple(rows))), withdrawn_in)
            self.files = [*(file for file in self.files if file not in same), new]

    def withdraw(self, name):
        self.run += 1
        self.files = [
            File(name, file.editions, self.run, counts=False) if file.name == name else file
            for file in self.files
        ]

    def start_a_round(self, vehicle):
        for student in self.students:
            student.earlier_sheets += [(self.vehicle, mass) for mass in student.masses]
            student.masses, student.typed = [], {}
        self.files, self.vehicle, self.round = [], vehicle, self.round + 1

    def rows_that_stand(self):
        return [row for file in self.counted_files for row in file.editions[-1].rows]

    def is_plainly_signed(self, row):
        """Whether just one student has what the row says of its sender, and it is their work."""
        named = [one for one in self.students if row.id in one.ids or row.name in one.names]
        has_an_unknown_id = row.id and not any(row.id in one.ids for one in named)
        return len(named) == 1 and row.mass in named[0].masses and not has_an_unknown_id

    def rows_of(self, student):
        """Those that count in the gradebook, earliest first."""
        try:
            return tuple(Reading(self, student, {}).rows())
        except CannotTell:
            return ()

    def outcomes(self, student):
        """Each pair of a mark and a standing that the manual allows. Nearly always there is one."""
        results = [*islice(self.results(student, {}), MOST_READINGS)]
        if len(results) == MOST_READINGS:
            raise CannotTell
        allowed = set()
        for choices, (mark, standing) in results:
            if any(taken for (kind, *_about), taken in choices.items() if kind == "doubt"):
                continue
            rivals = [open_points_in(others) for others, result in results if result[0] != mark]
            if any(agree(open_points_in(choices), rival) for rival in rivals):
                allowed.add((mark, IN_DOUBT))
            if can_rule_out(rivals, open_points_in(choices)):
                allowed.add((mark, standing))
        return allowed

    def results(self, student, choices):
        """The result of each reading, with the choices that make it."""
        reading = Reading(self, student, choices)
        yield reading.choices, reading.result()
        settled = dict(choices)
        for key in [key for key in reading.choices if key not in choices]:
            yield from self.results(student, settled | {key: True})
            settled[key] = False


class Reading:
    """One way to read the facts about one student. A choice that is not given is not taken."""

    def __init__(self, ledger, student, choices):
        self.ledger, self.student, self.choices = ledger, student, dict(choices)
        self.selves = [student]
        if student.may_be and not (
            (student.came_after_a_gap and self.open_point("a name that comes back is a newcomer's"))
            or self.doubt("the new id is a namesake's")
        ):
            self.selves.insert(0, student.may_be)

    def doubt(self, *about):
        return self.choices.setdefault(("doubt", *about), False)

    def open_point(self, *about):
        return self.choices.setdefault(("open", *about), False)

    # Whose a row is

    def as_one(self, students):
        return {self.student if student in self.selves else student for student in students}

    def with_the_id(self, row):
        return self.as_one(one for one in self.ledger.students if row.id in one.ids)

    def with_the_name(self, row):
        ever = self.as_one(one for one in self.ledger.students if row.name in one.names)
        now = {one for one in ever if one.is_listed and one.name == row.name}
        if now and now != ever and self.open_point("a name is only its present holder's"):
            return now
        return ever

    def fits(self, row, student):
        selves = self.selves if student is self.student else [student]
        masses = [mass for one in selves for mass in one.masses]
        earlier = [
            mass
            for one in selves
            for vehicle, mass in one.earlier_sheets
            if vehicle == self.ledger.vehicle
        ]
        others = [mass for mass in masses if mass != row.mass] + earlier
        if any(abs(mass - row.mass) < CLEARLY_APART_KG for mass in others):
            raise CannotTell
        return row.mass in masses

    def fitted(self, row, students):
        return {student for student in students if self.fits(row, student)}

    def has_a_row_with_own_loads(self):
        rows = (entry.row for entry in self.entries())
        return any(self.claim(row) == "my own" and self.fits(row, self.student) for row in rows)

    def is_a_classmates(self, row):
        """Of a row with no name, whose wheel loads are not those of its id."""
        (holder,) = self.with_the_id(row)
        owners = {one for one in self.ledger.students if row.mass in one.masses}
        is_clear = len(owners) == 1 and all(one.is_listed for one in (holder, *owners))
        return is_clear or self.open_point("the loads point to one classmate", row)

    def is_beside_its_holders_own(self, row):
        (holder,) = self.with_the_id(row)
        return Reading(self.ledger, holder, {}).has_a_row_with_own_loads()

    def claim(self, row):
        """What ties the row to this student, by rule 2 and the table of doubts."""
        me, by_id, by_name = self.student, self.with_the_id(row), self.with_the_name(row)
        is_nameless = by_id and not row.name
        if is_nameless and not self.fitted(row, by_id) and (me in by_id or self.fits(row, me)):
            return "my id, another's loads" if me in by_id else "my loads, another's id"
        if me not in by_id | by_name:
            return None
        if by_id:
            (holder,) = by_id
            if by_name and holder not in by_name:
                is_the_ids_alone = self.fits(row, holder) and not self.fitted(row, by_name)
                if not is_the_ids_alone:
                    return "my id, another's name" if holder is me else "my name, another's id"
            return "my own" if holder is me else None
        if row.id:
            return "unknown id, my loads" if self.fits(row, me) else "unknown id, other loads"
        if by_name == {me} or self.fitted(row, by_name) == {me}:
            return "my own"
        return None if len(self.fitted(row, by_name)) == 1 else "a shared name"

    def counts(self, row, claims):
        claim, has_own_row = self.claim(row), "my own" in claims
        if claim == "my own":
            return True
        if claim == "my loads, another's id":
            own = [entry.row for entry in self.entries() if self.claim(entry.row) == "my own"]
            adds = any(latest([row], box) and not latest(own, box) for box in BOXES)
            is_a_second_row = self.is_a_classmates(row) and (
                adds or self.is_beside_its_holders_own(row)
            )
            return is_a_second_row and self.doubt("whose", row)
        if claim == "my id, another's loads" and not self.is_a_classmates(row):
            return True
        if "my id, another's loads" in claims and not has_own_row:
            has_own_row = self.open_point("a row with another's loads is a row of their own")
        if claim in ("my id, another's name", "my id, another's loads"):
            return has_own_row == self.doubt("whose", row)
        if claim == "unknown id, other loads":
            return False
        if claim == "unknown id, my loads" and not has_own_row:
            namesakes = self.fitted(row, self.with_the_name(row)) - {self.student}
            return not (namesakes and self.open_point("a namesake's loads rule it out", row))
        return self.doubt("whose", row)

    # Which rows there are

    def is_plainly_mine(self, row):
        return self.claim(row) in ("my own", "unknown id, my loads")

    def outlives(self, row, later):
        """Whether a row that a later edition lacks is kept, as a vanished student's."""
        if any(other.number == row.number for other in later.rows):
            return False  # it is still there, corrected
        if any(self.is_plainly_mine(other) for other in later.rows):
            return False
        if self.is_plainly_mine(row) and not any(self.claim(other) for other in later.rows):
            return True
        return self.open_point("a student with a doubtful row has vanished", row)

    def rows_in(self, file):
        """Each row that may be this student's, with the last edition that had it."""
        kept = {}
        for edition in file.editions:
            gone = [row for row in kept if row not in edition.rows]
            kept = {row: kept[row] for row in gone if self.outlives(row, edition)}
            kept |= {row: edition for row in edition.rows if self.claim(row)}
        return {
            row: edition
            for row, edition in kept.items()
            if edition.run > file.withdrawn_in or self.open_point("withdrawn editions come back")
        }

    def is_superseded(self, entry):
        """By a file of another name, if that is read as a new edition and not as an extract."""
        return any(
            other.counts
            and (latest := other.editions[-1]).run > entry.edition.run
            and entry.row not in latest.rows
            and not self.outlives(entry.row, latest)
            and (other.shares_a_row_with(entry.file.rows) or self.open_point("editions chain"))
            and self.doubt("a new edition", entry.file.name, other.name)
            for other in self.ledger.linked_to(entry.file)
        )

    def entries(self):
        return [
            Entry(row, file, edition)
            for file in self.ledger.counted_files
            for row, edition in self.rows_in(file).items()
        ]

    def rows(self):
        entries = [entry for entry in self.entries() if not self.is_superseded(entry)]
        claims = {self.claim(entry.row) for entry in entries}
        entries = [entry for entry in entries if self.counts(entry.row, claims)]
        if len({entry.row for entry in entries}) > 1:
            entries = self.in_order([one for one in entries if not self.is_an_echo(one, entries)])
        return [entry.row for entry in entries]

    # Which is the latest, by rule 4

    def is_an_echo(self, entry, entries):
        """Whether a row that came again in another file is no new answer."""
        row, now = entry.row, entry.file.arrival_of(entry.row)
        first = min(other.file.arrival_of(row) for other in entries if other.row == row)
        if first == now or row.minute is not None:
            return first < now
        is_plain_case = any(first < other.file.arrival_of(other.row) < now for other in entries)
        if is_plain_case or self.open_point("any row that comes again is in doubt", row, now):
            return self.doubt("it is only a copy", row, now)
        return False

    def arrival(self, entry):
        """An edited row is the latest, but in another reading it keeps its place."""
        row, file, now = entry.row, entry.file, entry.file.arrival_of(entry.row)
        if now < file.withdrawn_in and self.open_point("a withdrawn row arrives anew"):
            runs = (one.run for one in file.editions if row in one.rows)
            return next((run for run in runs if run > file.withdrawn_in), now)
        first, form, place = min(
            (
                (other_file.arrival_of(other), other, other_file)
                for other_file in self.ledger.files
                for other in other_file.rows
                if other.number == row.number and (other != row or other_file is file)
            ),
            key=lambda found: found[0],
        )
        if first == now:
            return now
        if form.unsigned == row.unsigned and self.open_point("a corrected id is no edit", row):
            return first
        is_plain_case = place is file and form.unsigned != row.unsigned
        if is_plain_case or self.open_point("it can be known for an edited row", row):
            return first if self.doubt("an edited row keeps its place", row) else now
        return now

    def is_before(self, one, other):
        times = one.row.minute, other.row.minute
        if None not in times and times[0] != times[1]:
            return times[0] < times[1]
        if one.edition is other.edition:
            return one.edition.rows.index(one.row) < one.edition.rows.index(other.row)
        if self.arrival(one) == self.arrival(other):
            return self.open_point("which is the earlier", one.row, other.row)
        return self.arrival(one) < self.arrival(other)

    def in_order(self, entries):
        later_than = dict.fromkeys(entries, 0)
        for one, other in combinations(entries, 2):
            later_than[other if self.is_before(one, other) else one] += 1
        if len({*later_than.values()}) < len(entries):
            raise CannotTell  # the rule goes round in a circle
        return sorted(entries, key=later_than.get)

    # What they earn

    def typed(self, heading, rows):
        """What the lecturer typed, unless this reading has it give way to a later answer."""
        typed = next(
            (one.typed[heading] for one in self.selves[::-1] if heading in one.typed), None
        )
        if typed is None:
            return None
        boxes = BOXES if heading == "Mark" else [heading]
        then, now = ([latest(some, box) for box in boxes] for some in (typed.rows, rows))
        if then == now or typed.run == self.ledger.run:
            return typed.value
        is_fresh = any(
            row and row.number not in typed.known and self.is_plainly_mine(row) for row in now
        )
        said_then, said_now = (
            [row and row.answer(box) for row, box in zip(some, boxes, strict=True)]
            for some in (then, now)
        )
        is_plain_case = is_fresh and said_then != said_now
        if is_plain_case or self.open_point("any change is answering again", heading):
            return None if self.doubt("the later answer counts", heading) else typed.value
        return typed.value

    def points_for(self, box, rows):
        if (typed := self.typed(box, rows)) is not None:
            return typed
        row = latest(rows, box)
        if row is None or (not self.fits(row, self.student) and box in WHEEL_LOADS):
            return 0
        if row.answer(box) == UNREADABLE:
            return self.ledger.points[box] * self.doubt("it deserves credit", box)
        return self.ledger.points[box] * (row.answer(box) == RIGHT)

    def result(self):
        rows = self.rows()
        if (typed := self.typed("Mark", rows)) is not None:
            return typed, SETTLED
        earned = sum(self.points_for(box, rows) for box in BOXES)
        mark = round(100 * earned / sum(self.ledger.points.values()), 1)
        did_not_sit = self.ledger.round > 1 and not rows
        if did_not_sit and earned and self.open_point("typed points are a sitting"):
            return mark, SETTLED
        return mark, DID_NOT_SIT if did_not_sit else SETTLED


def latest(rows, box):
    return next((row for row in reversed(rows) if row.answer(box) != BLANK), None)


def open_points_in(choices):
    return {key: taken for key, taken in choices.items() if key[0] == "open"}


def agree(some, others):
    return all(others.get(key, taken) == taken for key, taken in some.items())


def can_rule_out(rivals, decided):
    """Whether the remaining open points can be so decided that no rival reading is left."""
    rivals = [rival for rival in rivals if agree(decided, rival)]
    rival = min(rivals, key=lambda rival: len(rival.keys() - decided.keys()), default=None)
    return rival is None or any(
        can_rule_out(rivals, decided | {key: not taken})
        for key, taken in rival.items()
        if key not in decided
    )
