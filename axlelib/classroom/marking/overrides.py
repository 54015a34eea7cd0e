"""What the lecturer typed in marks.xlsx, entered in the record as their decisions."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import inf, isclose
from pathlib import Path

from axlelib.checking.boxes import BOXES
from axlelib.classroom.marking.decisions import Decisions, decisions_in_force, renamed_items
from axlelib.classroom.marking.read_workbook import OUR_FORMULA, OUT_OF, SheetRow, read_workbook
from axlelib.classroom.marking.workbook_rows import with_their_students
from axlelib.classroom.points import Points, items_by_hand
from axlelib.classroom.record.contents import FEEDBACK, MARK, NOTE_PREFIX, ClassRecord, Decision
from axlelib.classroom.record.file_names import POINTS
from axlelib.classroom.record.people import Person
from axlelib.classroom.record.workbook_baseline import BaselineRow, all_answers, digest
from axlelib.classroom.tables.student_table import Routine
from axlelib.errors import InputError
from axlelib.inputs.values import letters, possible_numbers

_TOO_LONG_FOR_A_NUMBER = 40  # characters


def enter_decisions(
    record: ClassRecord, people: Mapping[int, Person], path: Path, may_be_newer: bool
) -> list[str]:
    """Enter whatever differs from the workbook's baseline, and return notes for the lecturer.

    If the workbook `may_be_newer` than the record, the decisions that it shows are entered too.
    """
    baseline, rows, left_behind = read_workbook(path)
    if baseline.round_id != record.round_id:
        return [f"{path} is of another class or round, so nothing was read from it."]
    notes, before = [], len(record.decisions)
    worth, in_force = record.points[-1], decisions_in_force(record, people)
    new_names = renamed_items(record)
    typed: dict[tuple[Person, str], object] = {}
    worth_by_any_name = worth | {old: worth.get(new, 0) for old, new in new_names.items()}
    for row, was, number in with_their_students(rows, baseline.rows, record):
        if number is None:
            notes.append(
                f"The row of {row.id or row.name} in {path.name} is no student's, and was not read."
                " Add them to the roster, run `axlelib class` and `axlelib mark`, and then type"
                " it again."
            )
            continue
        student = people[number]
        decisions = [*_decisions_in(row, was, number, worth_by_any_name, f"{path}: {student}")]
        if may_be_newer:
            untouched = {*was.by_hand} - {decision.about for decision in decisions}
            decisions += _decisions_shown(row, was, number, untouched, in_force[student])
        for decision in decisions:
            if typed.setdefault((student, decision.about), decision.value) != decision.value:
                raise InputError(
                    f"{path} has two rows for {student}, which differ under {decision.about}:"
                    " delete one, and save it."
                )
            # It may be in force already, if an earlier workbook was put back.
            standing = in_force[student].get(new_names.get(decision.about, decision.about))
            if decision != standing and (standing or decision.value is not None):
                record.decisions.append(decision)
                notes += (f"{student}: {note}" for note in _about(decision, row, worth))
        notes += _changes_not_read(row, was, student, path)
    if count := len(record.decisions) - before:
        notes.append(
            Routine(
                f"Your changes in {path.name} were carried over into the record: {count} of them."
            )
        )
    if left_behind:
        notes.append(f"Only the copy of your {path.name} will have {', '.join(left_behind)}.")
    return notes


def count_columns_that_became_items(
    record: ClassRecord, people: Mapping[int, Person], path: Path
) -> None:
    """Turn a column that the lecturer added into points, once points.csv has a row of its name."""
    worth = record.points[-1]
    items = {letters(item): item for item in items_by_hand(worth)}
    for student, decisions in decisions_in_force(record, people).items():
        for about, note in decisions.items():
            item = items.get(letters(about.removeprefix(NOTE_PREFIX)))
            if item and about.startswith(NOTE_PREFIX):
                limits = _limits(item, [worth[item]], worth)
                points = _typed_number(note.value, limits, f"{path}: {student}", item)
                record.decisions.append(Decision(note.student, item, points, out_of=worth[item]))
                record.decisions.append(replace(note, value=None))


def _about(decision: Decision, row: SheetRow, worth: Points) -> Iterator[str]:
    if decision.about in worth and row.cells[MARK] not in (OUR_FORMULA, None):
        yield (
            "the mark that you typed stands in place of the points. Empty its cell to have them"
            " count."
        )
    if decision.value is None:
        yield f"you emptied {decision.about}, so it is taken back."
    elif formula := row.formulas.get(decision.about.removeprefix(NOTE_PREFIX)):
        yield (
            f"your formula {formula} for {decision.about} was read as its value, {decision.value},"
            " and will not be worked out again."
        )


def _changes_not_read(
    row: SheetRow, was: BaselineRow, student: Person, path: Path
) -> Iterator[str]:
    if (row.id, row.name) != (was.id, was.name):
        yield (
            f"{student}: an id or a name is not read from {path.name}."
            " Correct it in the roster, and run `axlelib class`."
        )
    if was.verdicts and row.verdicts != was.verdicts:
        yield f"{student}: a verdict that you typed is not read. Type the points beside it instead."
    out_of = sum(max(shown.out_of, 0) for shown in was.points.values())
    if digest(row.cells.get(OUT_OF, out_of)) != digest(out_of):
        yield "A total that you typed is not read. Set what each item is worth in points.csv."


def _decisions_in(
    row: SheetRow, was: BaselineRow, student: int, worth: Points, where: str
) -> Iterator[Decision]:
    """A decision for each cell of the row that differs from the baseline.

    An emptied cell takes a decision back. Where there was none, it means no points.
    """
    answers = all_answers(was.answers)
    is_of_an_earlier_release = was.student is None  # which allowed points beyond a box's worth
    for item, shown in was.points.items():
        cell = row.cells.get(item, shown.points)
        if digest(cell) == digest(shown.points):
            continue
        if cell is None and item in was.by_hand:
            yield Decision(student, item, None)
            continue
        now = worth.get(item, shown.out_of)
        limits = None if is_of_an_earlier_release else _limits(item, [shown.out_of, now], worth)
        points = _typed_number(cell or 0, limits, where, item)
        low, high = _limits(item, [shown.out_of], worth)
        is_by_its_new_worth = limits and not low <= points <= high
        yield Decision(
            student, item, points, shown.answer, now if is_by_its_new_worth else shown.out_of
        )

    mark = row.cells[MARK]
    if mark is OUR_FORMULA or mark is None:
        if was.typed_mark is not None or (mark is None and MARK in was.by_hand):
            yield Decision(student, MARK, None)
    elif digest(mark) != digest(was.typed_mark):
        mark = mark.removesuffix("%") if isinstance(mark, str) else mark
        yield Decision(student, MARK, _typed_number(mark, (0, 100), where, MARK), answers)

    feedback = row.cells.get(FEEDBACK)
    if FEEDBACK in row.cells and digest(feedback) != was.texts[FEEDBACK]:
        is_taken_back = feedback is None and FEEDBACK in was.by_hand
        yield Decision(student, FEEDBACK, None if is_taken_back else str(feedback or ""), answers)

    ours = {MARK, FEEDBACK, OUT_OF, *BOXES, *was.points}
    own_columns = {
        NOTE_PREFIX + heading: cell for heading, cell in row.cells.items() if heading not in ours
    }
    columns_before = [about for about in was.texts if about != FEEDBACK]
    for about in dict.fromkeys([*own_columns, *columns_before]):
        cell = own_columns.get(about)
        if digest(cell) != was.texts.get(about, digest(None)):
            yield Decision(
                student, about, cell if isinstance(cell, int | float | None) else str(cell)
            )


def _decisions_shown(
    row: SheetRow, was: BaselineRow, student: int, abouts: set[str], in_force: Decisions
) -> Iterator[Decision]:
    """Those of the row's earlier decisions that are not in force with the value that it shows."""
    for about in sorted(abouts):
        value = row.cells.get(about.removeprefix(NOTE_PREFIX))
        if shown := was.points.get(about):
            decision = Decision(student, about, shown.points, shown.answer, shown.out_of)
        elif about == MARK:
            decision = Decision(student, MARK, was.typed_mark, all_answers(was.answers))
        else:
            text = value if isinstance(value, int | float | None) else str(value)
            decision = Decision(student, about, text, all_answers(was.answers))
        standing = in_force.get(about)
        if decision.value is not None and not (standing and standing.value == decision.value):
            yield decision


def _limits(item: str, worths: list[float], all_points: Points) -> tuple[float, float]:
    """The least and the most points for an item that has or had these worths.

    An item that is marked by hand and is worth nothing is a penalty of any size.
    """
    if item not in BOXES and 0 in worths:
        worths = [*worths, -sum(max(worth, 0) for worth in all_points.values())]
    return min(0, *worths), max(0, *worths)


def _typed_number(
    cell: object, limits: tuple[float, float] | None, where: str, about: str
) -> float:
    found = possible_numbers(cell, "") if len(str(cell)) < _TOO_LONG_FOR_A_NUMBER else []
    if not found:
        raise InputError(f"{where} has {str(cell)!r} under {about}: type a number, and save it.")
    low, high = limits or (-inf, inf)
    if not (low <= found[0] <= high or isclose(found[0], high)):
        is_meant_as_a_penalty = found[0] < 0 == low and about not in (MARK, *BOXES)
        hint = f" For a penalty, make its points negative in {POINTS}." * is_meant_as_a_penalty
        raise InputError(
            f"{where} has {cell} under {about}: type a number from {low:g} to {high:g}, and save"
            f" it.{hint}"
        )
    return found[0]
