"""Any term of commands, roster changes and edits gives the marks that the manual's rules do."""

import contextlib
import io
import tempfile
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import count, takewhile
from pathlib import Path

import pytest
from helpers import case_of, files_in
from hypothesis import currently_in_test_context, given, note, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule
from lecturer import inputs_in_the_key, marks, type_in
from students import BOXES, read_csv, work, write_csv
from term_model import (
    BLANK,
    IN_DOUBT,
    SETTLED,
    UNREADABLE,
    WRONG,
    CannotTell,
    Ledger,
    Row,
    Student,
    Typed,
)

from axlelib.cli import main

VEHICLES = "vario_110", "beat_110"
STRANGERS_MASS = 170  # far from any that is dealt
WRITTEN_AS = {WRONG: "777.7", BLANK: "", UNREADABLE: "11 or 22 or 33"}
FAULTS = [
    (),
    (("7", WRONG),),
    (("6", WRONG), ("7", WRONG)),
    (("4b", WRONG), ("6", WRONG), ("7", WRONG)),
    (("4b", BLANK), ("7", BLANK)),
    (("4b", WRONG), ("7", BLANK)),
    (("7", UNREADABLE),),
]
SIGNATURES = [
    "id and name",
    "id only",
    "name only",
    "mistyped id",
    "classmate's id",
    "classmate's id only",
    "stranger",
    "namesake in another section",
]


@dataclass(frozen=True)
class Submission:
    who: int
    signed: str = "id and name"
    faults: tuple = ()
    hour: int = 0


any_one = st.integers(0, 11)
any_faults = st.sampled_from(FAULTS)
any_signature = st.just("id and name") | st.sampled_from(SIGNATURES)
any_submission = st.builds(Submission, any_one, any_signature, any_faults, st.integers(0, 9))
some_submissions = st.lists(any_submission, min_size=1, max_size=4)


def tell(text):
    """For the report of a failure."""
    (note if currently_in_test_context() else print)(text)


def pick(choices, n):
    return [*choices][n % len(choices)]


def new_student(n, name=None):
    """Any two ids differ in at least three characters."""
    return Student([f"26{n:02}{n:02}{n:02}0"], [name or f"Student {n:02}"])


def one_character_off(id_):
    return id_[:-1] + chr(ord(id_[-1]) + 1)


def row_for(submission, number, students, is_timed):
    writer, classmate = pick(students, submission.who), pick(students, submission.who + 1)
    id_, name, mass = {
        "id and name": (writer.id, writer.name, writer.masses[-1]),
        "id only": (writer.id, "", writer.masses[0]),
        "name only": ("", writer.name, writer.masses[-1]),
        "mistyped id": (one_character_off(writer.id), writer.name, writer.masses[-1]),
        "classmate's id": (classmate.id, writer.name, writer.masses[-1]),
        "classmate's id only": (classmate.id, "", writer.masses[-1]),
        "stranger": ("7777777", "Student 999", STRANGERS_MASS),
        "namesake in another section": (f"8888{writer.id[2:4]}", writer.name, STRANGERS_MASS),
    }[submission.signed]
    minute = 1000 * submission.hour + number if is_timed else None
    return Row(number, id_, name, minute, mass, submission.faults), writer


def write_answers(path, rows, vehicle):
    table = [["Timestamp", "NIM", "Nama", *BOXES]]
    for row in rows:
        boxes = work(case_of(vehicle).values | {"passenger_mass_kg": row.mass})
        boxes["4a"] = f"{float(boxes['4a']) + row.number / 100:.2f}"  # no two submissions are alike
        boxes |= {box: WRITTEN_AS[fault] for box, fault in row.faults}
        time = datetime(2026, 3, 2) + timedelta(minutes=row.minute or 0)
        table.append([time.isoformat(" "), row.id, row.name, *(boxes[box] for box in BOXES)])
    first_column = 1 if rows[0].minute is None else 0
    path.parent.mkdir(exist_ok=True)
    write_csv(path, [line[first_column:] for line in table])
    tell(f"  {path} holds " + "".join(f"\n    {row}" for row in rows))
    return path


def write_roster(students, masses):
    table = [["NIM", "Nama", "passenger"]]
    table += [[student.id, student.name, masses.get(student, "")] for student in students]
    width = 3 if any(student in masses for student in students) else 2
    return write_csv("roster.csv", [line[:width] for line in table])


def run(*arguments):
    words = [str(argument) for argument in arguments]
    with contextlib.redirect_stdout(io.StringIO()) as said:
        status = main(words)
    tell(f"  $ axlelib {' '.join(words)}\n{said.getvalue()}")
    assert status == 0
    return said.getvalue()


def uploaded(folder):
    return {row["NIM"]: float([*row.values()][-1]) for row in read_csv(folder / "upload.csv")}


def doubts_in(summary):
    """The indented lines under the heading, which must come first."""
    heading, *rest = summary.splitlines()
    if "needs your decision" not in heading.lower():
        return ""
    return "\n".join(takewhile(lambda line: line.startswith(" "), rest))


def check_marks(ledger, folder, summary, held_back=()):
    gradebook, upload = marks(folder), uploaded(folder)
    assert {*upload} <= {*gradebook} == {student.id for student in ledger.listed}
    has_a_stranger = any(row.mass == STRANGERS_MASS for row in ledger.rows_that_stand())
    may_be_unplaced = not all(map(ledger.is_plainly_signed, ledger.rows_that_stand()))
    for student in ledger.listed:
        mark = gradebook[student.id]
        assert upload.get(student.id, mark) == mark
        try:
            allowed = ledger.outcomes(student)
        except CannotTell:
            continue
        standings = {standing for expected, standing in allowed if expected == mark}
        assert standings, f"{student} has {mark}, but the rules give {allowed}"
        is_silent = not ledger.rows_of(student) and not any(
            one and "Mark" in one.typed for one in (student, student.may_be)
        )
        if student in held_back or (is_silent and has_a_stranger):
            assert student.id not in upload and f"{student}" in summary
        elif is_silent and may_be_unplaced and student.id not in upload:
            assert f"{student}" in summary
        elif student.id in upload:
            assert SETTLED in standings, f"{student} is uploaded, but the rules give {allowed}"
        else:
            assert standings != {SETTLED}, f"{student} is left out, but the rules give {allowed}"
            is_only_doubt = standings - {SETTLED} == {IN_DOUBT}
            assert f"{student}" in (doubts_in(summary) if is_only_doubt else summary)


@contextlib.contextmanager
def empty_folder():
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        yield


def has_files(term):
    return bool(term.on_disk)


def has_marks(term):
    return bool(term.ledger.counted_files)


class Term(RuleBasedStateMachine):
    """Each rule does something as a lecturer would, and tells the ledger the same fact."""

    def __init__(self):
        super().__init__()
        self.cleanup = contextlib.ExitStack()
        self.cleanup.enter_context(empty_folder())
        self.ledger = Ledger([new_student(n) for n in (1, 2, 3, 4)], VEHICLES[0])
        self.folder, self.downloads = Path("class"), Path("downloads")
        self.student_numbers, self.numbers = count(5), count(1)
        self.roster_masses = {}
        self.on_disk = {}  # the rows of each file of answers, by its name
        self.writers = {}  # who really sent each submission
        self.workbook = {}  # for each student in it, their id and the rows that counted
        self.backups = []  # each a record, and the files that it knew of
        self.has_unread_typing = False

    def teardown(self):
        self.cleanup.close()

    def run_again(self, *arguments):
        before = files_in(self.folder)
        summary = run(*arguments)
        after = files_in(self.folder)
        assert [name for name in before | after if before.get(name) != after.get(name)] == []
        return summary

    def run_class(self, *flags, redealt=()):
        roster = write_roster(self.ledger.listed, self.roster_masses)
        tell(f"  roster.csv holds {self.ledger.listed}")
        command = "class", roster, "--key-only", "--out", self.folder, *flags
        run(*command)
        self.run_again(*command)
        key = inputs_in_the_key(self.folder)
        for student in self.ledger.listed:
            mass = key[student.id]["passenger_mass_kg"]
            assert mass == self.roster_masses.get(student, mass)
            had_a_roster_mass = student.may_be in self.roster_masses
            if student.masses and student not in redealt and not had_a_roster_mass:
                assert mass == student.masses[-1], f"{student} did not keep their inputs"
            else:
                student.masses.append(mass)
        self.backups.clear()

    def run_mark(self, *arguments, is_restored=False):
        gradebook = self.folder / "gradebook.csv"
        old_bytes = gradebook.read_bytes() if gradebook.exists() else None
        old_marks = marks(self.folder) if old_bytes else {}
        command = "mark", *arguments, "--class", self.folder
        summary = run(*command)
        new_marks = marks(self.folder)
        changed = [one for one in self.ledger.listed if old_marks.get(one.id) != new_marks[one.id]]
        check_marks(self.ledger, self.folder, summary, changed if is_restored else ())
        self.check_falls(old_marks, old_bytes, summary)
        repeat = run if is_restored else self.run_again
        check_marks(self.ledger, self.folder, repeat(*command))

        self.workbook = {one: (one.id, self.ledger.rows_of(one)) for one in self.ledger.listed}
        self.has_unread_typing = False
        if has_marks(self):
            self.backups.append(((self.folder / "record.json").read_bytes(), self.ledger.files))
        return summary

    def check_falls(self, old_marks, old_bytes, summary):
        """Both gradebooks have been held to the model by now."""
        new_marks = marks(self.folder)
        for student, (old_id, _rows) in self.workbook.items():
            old, new = old_marks[old_id], new_marks.get(student.id, 0)
            if new >= old or any(student is other.may_be for other in self.ledger.students):
                continue
            if student.is_listed:
                assert f"{student}: the mark falls from {old:g} to {new:g}" in summary
            else:
                lines = [line for line in summary.splitlines() if "leaves the gradebook" in line]
                assert any(id_ in line for id_ in student.ids for line in lines)
            assert old_bytes in files_in(self.folder / "earlier").values()

    def has_a_student(self, rows):
        ids = {id_ for student in self.ledger.listed for id_ in student.ids}
        names = {student.name for student in self.without_a_namesake() if student.is_listed}
        return any(row.id in ids if row.id else row.name in names for row in rows)

    def save_and_mark(self, files):
        if not all(map(self.has_a_student, files.values())):
            return None  # such a file may be refused, as another class's
        paths = []
        for name, rows in files.items():
            self.on_disk[name] = rows
            paths.append(write_answers(self.downloads / name, rows, self.ledger.vehicle))
            self.ledger.receive(name, rows)
        return self.run_mark(*paths)

    def rows_for(self, submissions, is_timed):
        rows = []
        for submission in submissions:
            row, writer = row_for(submission, next(self.numbers), self.ledger.listed, is_timed)
            self.writers[row.number] = writer
            rows.append(row)
        return rows

    def new_file_name(self):
        return f"answers {next(self.numbers)}.csv"

    def a_file(self, n):
        name = pick([*self.on_disk][::-1], n)
        return name, [*self.on_disk[name]]

    @initialize(submissions=st.lists(any_submission, max_size=5), is_timed=st.booleans())
    def set_the_class(self, submissions=(), is_timed=True):
        self.run_class("--vehicle", self.ledger.vehicle)
        if submissions:
            self.answers_come_in(submissions, is_timed)

    # The roster

    def plainly_listed(self):
        """The manual does not say who is who if a possible namesake changes again."""
        return [student for student in self.ledger.listed if not student.may_be]

    def without_a_namesake(self):
        names = [name for student in self.ledger.students for name in student.names]
        return [student for student in self.ledger.students if names.count(student.name) == 1]

    @rule()
    def add_a_student(self):
        self.ledger.students.insert(0, new_student(next(self.student_numbers)))
        self.run_class()

    @precondition(lambda self: len(self.plainly_listed()) > 3)
    @rule(n=any_one)
    def remove_a_student(self, n):
        pick(self.plainly_listed(), n).is_listed = False
        self.run_class()

    @rule()
    def list_everyone_again_in_another_order(self):
        parted = [student for student in self.ledger.students if student.may_be]
        self.ledger.students.reverse()
        for student in self.ledger.students:
            student.is_listed, student.may_be = True, None
        self.run_class(redealt=parted)

    @precondition(plainly_listed)
    @rule(n=any_one)
    def correct_a_name(self, n):
        pick(self.plainly_listed(), n).names.append(f"Student {next(self.student_numbers):02}")
        self.run_class()

    @precondition(plainly_listed)
    @rule(n=any_one)
    def correct_an_id(self, n):
        student = pick(self.plainly_listed(), n)
        student.ids.append(one_character_off(student.id))
        self.run_class()

    @precondition(without_a_namesake)
    @rule(n=any_one, the_first_leaves=st.booleans())
    def a_namesake_joins(self, n, the_first_leaves):
        first = pick(self.without_a_namesake(), n)
        newcomer = new_student(next(self.student_numbers), first.name)
        if the_first_leaves or not first.is_listed:
            newcomer.may_be, newcomer.came_after_a_gap = first, not first.is_listed
            first.is_listed = False
        self.ledger.students.append(newcomer)
        self.run_class()

    @precondition(plainly_listed)
    @rule(n=any_one, mass=st.sampled_from([135, 150]))
    def give_a_mass_in_the_roster(self, n, mass):
        student = pick(self.plainly_listed(), n)
        self.roster_masses[student] = mass
        self.run_class(redealt=[student])

    # The files of answers

    @rule(submissions=some_submissions, is_timed=st.booleans())
    def answers_come_in(self, submissions, is_timed=True):
        self.save_and_mark({self.new_file_name(): self.rows_for(submissions, is_timed)})

    @precondition(has_files)
    @rule(n=any_one, submissions=some_submissions, is_timed=st.booleans())
    def other_answers_are_saved_over_a_file(self, n, submissions, is_timed):
        name, _rows = self.a_file(n)
        self.save_and_mark({name: self.rows_for(submissions, is_timed)})

    @precondition(has_files)
    @rule(n=any_one, submissions=st.lists(any_submission, max_size=2), is_renamed=st.booleans())
    def download_a_file_again(self, n, submissions, is_renamed):
        name, rows = self.a_file(n)
        rows += self.rows_for(submissions, is_timed=rows[0].minute is not None)
        self.save_and_mark({self.new_file_name() if is_renamed else name: rows})

    @precondition(has_files)
    @rule(n=any_one, m=any_one, faults=any_faults, is_renamed=st.booleans())
    def edit_an_answer(self, n, m, faults, is_renamed):
        name, rows = self.a_file(n)
        rows[m % len(rows)] = replace(pick(rows, m), faults=faults)
        self.save_and_mark({self.new_file_name() if is_renamed else name: rows})

    def is_mistyped(self, row):
        return row.id and row.mass != STRANGERS_MASS and row.id not in self.writers[row.number].ids

    def files_with_mistyped_ids(self):
        return [name for name, rows in self.on_disk.items() if any(map(self.is_mistyped, rows))]

    @precondition(files_with_mistyped_ids)
    @rule(n=any_one)
    def correct_the_ids_in_a_file(self, n):
        name = pick(self.files_with_mistyped_ids(), n)
        rows = [
            replace(row, id=self.writers[row.number].id) if self.is_mistyped(row) else row
            for row in self.on_disk[name]
        ]
        self.save_and_mark({name: rows})

    @precondition(has_files)
    @rule(n=any_one)
    def reorder_a_file(self, n):
        name, rows = self.a_file(n)
        self.save_and_mark({name: rows[::-1]})

    def longer_files(self):
        return [name for name, rows in self.on_disk.items() if len(rows) > 1]

    @precondition(longer_files)
    @rule(n=any_one, m=any_one, is_renamed=st.booleans())
    def delete_a_row(self, n, m, is_renamed):
        name = pick(self.longer_files(), n)
        rows = [*self.on_disk[name]]
        deleted = rows.pop(m % len(rows))
        summary = self.save_and_mark({self.new_file_name() if is_renamed else name: rows})
        writer = self.writers[deleted.number]
        is_kept = writer.is_listed and deleted in self.ledger.rows_of(writer)
        is_in_one_file = sum(deleted in file.rows for file in self.ledger.files) == 1
        if summary and is_kept and is_in_one_file and deleted.id == writer.id and not is_renamed:
            assert writer.id in summary, "A student who has vanished is named."

    @precondition(longer_files)
    @rule(n=any_one)
    def split_a_file(self, n):
        rows = self.on_disk[pick(self.longer_files(), n)]
        half = len(rows) // 2
        self.save_and_mark({self.new_file_name(): rows[:half], self.new_file_name(): rows[half:]})

    @precondition(has_files)
    @rule(n=any_one)
    def rename_a_file(self, n):
        name, rows = self.a_file(n)
        (self.downloads / name).unlink()
        del self.on_disk[name]
        self.save_and_mark({self.new_file_name(): rows})

    def files_to_withdraw(self):
        """The manual does not say which is withdrawn, of two files that have one name."""
        names = [file.name for file in self.ledger.files]
        return [file.name for file in self.ledger.counted_files if names.count(file.name) == 1]

    @precondition(files_to_withdraw)
    @rule(n=any_one)
    def withdraw_a_file(self, n):
        name = pick(self.files_to_withdraw(), n)
        self.ledger.withdraw(name)
        self.run_mark("--withdraw", self.downloads / name)

    # The folders

    @precondition(has_files)
    @rule(is_the_class=st.booleans())
    def move_a_folder(self, is_the_class):
        place = Path(f"moved {next(self.numbers)}")
        place.mkdir()
        if is_the_class:
            self.folder = self.folder.rename(place / "class")
        else:
            self.downloads = self.downloads.rename(place / "downloads")

    @precondition(has_marks)
    @rule()
    def mark_with_no_file(self):
        self.run_mark()

    def write_the_points(self):
        write_csv(self.folder / "points.csv", [["box", "points"], *self.ledger.points.items()])

    @precondition(has_marks)
    @rule(box=st.sampled_from(["1a", "6", "7"]), worth=st.sampled_from([2, 5]))
    def change_the_points(self, box, worth):
        self.ledger.points[box] = worth
        self.write_the_points()
        self.backups.clear()
        self.run_mark()

    @precondition(has_marks)
    @rule()
    def delete_the_points(self):
        (self.folder / "points.csv").unlink()
        self.run_mark()
        written = {row["box"]: float(row["points"]) for row in read_csv(self.folder / "points.csv")}
        assert written == self.ledger.points

    @precondition(lambda self: len(self.backups) > 1)
    @rule(n=any_one)
    def restore_an_old_record(self, n):
        """From before some files came, but not before a roster, points or anything typed."""
        record, self.ledger.files = pick(self.backups[:-1], n)
        (self.folder / "record.json").write_bytes(record)
        self.backups.clear()
        self.run_mark(is_restored=True)

    # The lecturer's decisions

    def type_for(self, student, heading, value):
        id_, rows = self.workbook[student]
        tell(f"  {value} is typed under {heading} for {id_}")
        type_in(id_, heading, value, self.folder)
        student.typed.pop(heading, None)
        if value is not None:
            student.typed[heading] = Typed(
                value, rows, self.ledger.known_submissions, self.ledger.run
            )
        self.has_unread_typing = True
        self.backups.clear()

    @precondition(has_marks)
    @rule(n=any_one, heading=st.sampled_from(["Mark", "7"]), is_marked_at_once=st.booleans())
    def type_in_the_workbook(self, n, heading, is_marked_at_once):
        """Always a number that is not in the cell already."""
        step = next(self.numbers) % 40
        value = 20 + step if heading == "Mark" else (11 + 2 * step) / 100
        self.type_for(pick(self.workbook, n), heading, value)
        if is_marked_at_once:
            self.run_mark()

    def purple_cells(self):
        cells = [(one, heading) for one in self.workbook if not one.may_be for heading in one.typed]
        return cells if has_marks(self) and not self.has_unread_typing else []

    @precondition(purple_cells)
    @rule(n=any_one)
    def empty_a_purple_cell(self, n):
        self.type_for(*pick(self.purple_cells(), n), None)
        self.run_mark()

    @precondition(has_marks)
    @rule(by_vehicle=st.booleans())
    def start_a_new_round(self, by_vehicle):
        ledger, vehicle = self.ledger, self.ledger.vehicle
        flags = "--seed", f"retake{ledger.round}"
        if by_vehicle:
            vehicle = VEHICLES[vehicle == VEHICLES[0]]
            flags = "--vehicle", vehicle
        roster = write_roster(ledger.listed, self.roster_masses)
        run("class", roster, "--key-only", "--out", self.folder, *flags)

        earlier = self.folder / "earlier" / f"round-{ledger.round}"
        archived = marks(earlier)
        check_marks(ledger, earlier, run("mark", "--class", earlier))
        assert not self.has_unread_typing or archived == marks(earlier)

        ledger.start_a_round(vehicle)
        self.on_disk, self.workbook, self.has_unread_typing = {}, {}, False
        self.run_class(*flags)
        self.write_the_points()  # the manual does not say whether they carry over


TestTerm = pytest.mark.exhaustive(Term.TestCase)
TestTerm.settings = settings(max_examples=7, stateful_step_count=16)


# Terms that once went wrong, which are too particular to leave to chance

ONE_WRONG, TWO_WRONG = FAULTS[1:3]


@pytest.fixture
def term():
    term = Term()
    try:
        term.set_the_class()
        yield term
    finally:
        term.teardown()


def settled_marks(term):
    """In the roster's order, with None for a student who is left out."""
    return [uploaded(term.folder).get(student.id) for student in term.ledger.listed]


@pytest.mark.parametrize("is_timed", [False, True])
@pytest.mark.parametrize("the_other_answers", [False, True])
def test_a_corrected_id_takes_the_answers_from_the_wrong_student(term, the_other_answers, is_timed):
    mistyped = Submission(0, "classmate's id only", TWO_WRONG)
    term.answers_come_in([Submission(1 if the_other_answers else 2), mistyped], is_timed)
    term.correct_the_ids_in_a_file(0)
    assert settled_marks(term) == ([84.6, 100, 0, 0] if the_other_answers else [84.6, 0, 100, 0])


def test_a_late_row_that_is_deleted_no_longer_counts(term):
    term.answers_come_in([Submission(0, faults=TWO_WRONG), Submission(0, hour=9)])
    term.delete_a_row(0, 1, is_renamed=False)
    assert settled_marks(term) == [84.6, 0, 0, 0]


def test_a_namesake_in_another_section_gives_nobody_a_mark(term):
    term.answers_come_in([Submission(0)])
    namesakes = [Submission(n, "namesake in another section", hour=9) for n in (0, 1)]
    term.answers_come_in([*namesakes, Submission(2)])
    assert settled_marks(term) == [100, None, 100, None]


def test_namesakes_have_their_own_marks_once_they_are_listed_together(term):
    term.answers_come_in([Submission(0)])
    term.a_namesake_joins(0, the_first_leaves=True)
    term.mark_with_no_file()
    assert settled_marks(term) == [0, 0, 0, None]
    term.list_everyone_again_in_another_order()
    term.mark_with_no_file()
    assert settled_marks(term) == [0, 0, 0, 0, 100]


@pytest.mark.parametrize("by_vehicle", [False, True])
def test_a_new_round_uploads_only_those_who_sat_it(term, by_vehicle):
    term.answers_come_in([Submission(0), Submission(1)])
    term.type_in_the_workbook(0, "Mark", is_marked_at_once=False)
    term.start_a_new_round(by_vehicle)
    term.answers_come_in([Submission(1, faults=ONE_WRONG)])
    assert settled_marks(term) == [None, 92.3, None, None]


def test_an_old_record_loses_no_mark_in_silence(term):
    term.answers_come_in([Submission(0)])
    term.answers_come_in([Submission(1)])
    term.restore_an_old_record(0)
    assert settled_marks(term) == [100, 0, 0, 0]


@pytest.mark.parametrize("is_the_class", [False, True])
def test_a_file_is_withdrawn_after_a_folder_has_moved(term, is_the_class):
    term.answers_come_in([Submission(0)])
    term.answers_come_in([Submission(1)])
    term.move_a_folder(is_the_class)
    term.withdraw_a_file(0)
    assert settled_marks(term) == [0, 100, 0, 0]


def test_the_points_outlive_their_file(term):
    term.answers_come_in([Submission(0, faults=ONE_WRONG)])
    term.change_the_points("7", 5)
    term.delete_the_points()
    assert settled_marks(term) == [70.6, 0, 0, 0]


def test_an_edited_copy_under_another_name_is_a_doubt_until_a_mark_is_typed(term):
    term.answers_come_in([Submission(0, faults=ONE_WRONG), Submission(0, hour=9), Submission(1)])
    term.delete_a_row(0, 1, is_renamed=True)
    assert settled_marks(term) == [None, 100, 0, 0]
    term.type_for(term.ledger.listed[0], "Mark", 95)
    term.mark_with_no_file()
    assert settled_marks(term) == [95, 100, 0, 0]


# The same facts in another order


def marks_after(commands, latecomer=None):
    """Each command is its files' rows by name. The latecomer is listed only after them all."""
    students = class_of_four()
    masses = {student: student.masses[0] for student in students}
    with empty_folder():
        on_time = [student for n, student in enumerate(students) if n != latecomer]
        run("class", write_roster(on_time, masses), "--key-only", "--vehicle", VEHICLES[0])
        for files in commands:
            paths = [write_answers(Path(name), rows, VEHICLES[0]) for name, rows in files.items()]
            run("mark", *paths)
        if latecomer is not None:
            run("class", write_roster(students, masses), "--key-only")
            run("mark")
        return marks(), uploaded(Path("class"))


def class_of_four():
    return [replace(new_student(n), masses=[35 + 20 * n]) for n in (1, 2, 3, 4)]


@st.composite
def timed_files(draw):
    """Each opens with a row of Student 01's, so that no file is only of strangers."""
    numbers, students = count(1), class_of_four()
    return {
        f"answers {n}.csv": [
            row_for(submission, next(numbers), students, is_timed=True)[0]
            for submission in [Submission(0, faults=draw(any_faults)), *draw(some_submissions)]
        ]
        for n in range(draw(st.integers(2, 3)))
    }


@st.composite
def drafts_of(draw, rows):
    """An earlier edition, which shares the first row and has nobody who will vanish."""
    first, *rest = rows
    draft = [first]
    for row in rest:
        slips = [replace(row, faults=draw(any_faults))]
        if row.id:
            slips.append(replace(row, id=one_character_off(row.id)))
        is_signed_in_full = any((row.id, row.name) == (s.id, s.name) for s in class_of_four())
        draft += draw(
            st.sampled_from([[], [row], *([slip] for slip in slips if is_signed_in_full)])
        )
    if draw(st.booleans()):
        draft.append(replace(first, number=100 + first.number, minute=20_000 + first.number))
    return draw(st.permutations(draft))


@pytest.mark.exhaustive
@settings(max_examples=6)
@given(files=timed_files(), latecomer=st.integers(1, 3), data=st.data())
def test_the_marks_do_not_depend_on_the_order_in_which_the_facts_came(files, latecomer, data):
    in_one_command = marks_after([files])
    one_by_one = [{name: files[name]} for name in data.draw(st.permutations([*files]))]
    assert marks_after(one_by_one) == in_one_command
    assert marks_after([files], latecomer) == in_one_command
    drafts = {name: data.draw(drafts_of(rows)) for name, rows in files.items()}
    assert marks_after([drafts, *one_by_one]) == in_one_command
