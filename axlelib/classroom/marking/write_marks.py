"""The marks, written out: a workbook for the lecturer, and two CSV files for other programs."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from axlelib.checking.boxes import BOXES, CHECK, VERDICTS
from axlelib.classroom.marking.submission import MarkedSubmission, Query
from axlelib.classroom.points import Points, items_by_hand
from axlelib.classroom.record.contents import FEEDBACK, MARK, NOTE_PREFIX, ClassRecord, Settings
from axlelib.classroom.record.workbook_baseline import (
    HIDDEN_SHEET,
    Baseline,
    BaselineRow,
    ShownPoints,
    answer_kept,
    digest,
    verdicts_digest,
)
from axlelib.classroom.setting.answer_key import who_columns
from axlelib.classroom.tables.write_table import SheetColumn, Styled, Workbook, as_csv
from axlelib.language import _

_TINTS = ("#E4E4E4", "#FFE08A", "#CFE8C9", "#D5E5F5", "#F8D3B0", "#F2B8B0")
_COLOURS = dict(zip(VERDICTS, _TINTS, strict=True))
_BY_HAND_COLOUR = "#DCCDF0"  # purple, for what the lecturer typed
_CSV_HEADINGS = (
    "student_id",
    "name",
    "box",
    "typed",
    "read",
    "expected",
    "verdict",
    "slip",
    "points",
)
_AN_EMPTY_CELL = 0, 30  # a row, and a column to the right of any table
_MARK_COLUMN, _OUT_OF_COLUMN, _FIRST_POINTS_COLUMN = 2, 3, 4


def gradebook_csv(submissions: Sequence[MarkedSubmission]) -> bytes:
    rows = ((one.student.id, one.student.name, one.mark, one.feedback) for one in submissions)
    return as_csv([("student_id", "name", "mark", "feedback"), *rows])


def marks_csv(submissions: Sequence[MarkedSubmission]) -> bytes:
    """A row for each box of each student, and for each item that is marked by hand."""
    rows: list[Sequence[object]] = [_CSV_HEADINGS]
    for one in submissions:
        for item in one.items:
            if verdict := one.verdicts.get(item):
                judged = verdict.read, verdict.expected, verdict.name, verdict.slip
            else:
                judged = None, "", CHECK if one.points(item) is None else "", ""
            rows.append((*_answer_cells(one, item), *judged, one.points(item) or 0.0))
    return as_csv(rows)


def own_columns(submissions: Sequence[MarkedSubmission]) -> list[str]:
    """The `Decision.about` of each column that the lecturer added to the workbook."""
    abouts = (about for one in submissions for about in one.decisions)
    return [*dict.fromkeys(about for about in abouts if about.startswith(NOTE_PREFIX))]


def marks_workbook(
    record: ClassRecord, submissions: Sequence[MarkedSubmission], notes: Sequence[Query]
) -> bytes:
    """The content of marks.xlsx: the marks, what to check, statistics, and each answer."""
    book, who, worth = Workbook(), who_columns(record.present), record.points[-1]
    baseline = _add_marks_sheet(book, who, submissions, worth)._replace(round_id=record.round_id)
    _print_as_a_grade_list(book.book.worksheets()[0], len(submissions), record.settings)
    answer = [SheetColumn(_("Box"), 14), SheetColumn(_("Typed"), 30)]
    decide = Styled(_("Needs your decision"), _COLOURS[CHECK])
    to_check: list[Sequence[object]] = [(*q, decide) for one in submissions for q in one.doubts]
    to_check += [(*note, _("Note")) for note in notes]
    why, kind = SheetColumn(_("Why"), 90), SheetColumn(_("Kind"), 26)
    book.table(_("To check"), [*who, why, *answer, SheetColumn(_("Row"), 28), kind], to_check)
    _add_statistics(book, [one for one in submissions if one.typed])
    columns = [
        *who,
        *answer,
        SheetColumn(_("Read as"), 15, "0.0###"),
        SheetColumn(_("Expected"), 15, "0.0###"),
        SheetColumn(_("Verdict"), 11),
        SheetColumn(_("Slip"), 36),
        SheetColumn(_("File"), 30),
    ]
    rows = (row for one in submissions if one.typed for row in _answer_rows(one))
    book.table(_("Answers"), columns, rows, frozen=2)
    for sheet in book.book.worksheets()[1:]:  # so that the whole workbook prints as the grade list
        sheet.print_area(*_AN_EMPTY_CELL, *_AN_EMPTY_CELL)
        sheet.repeat_row_range = sheet.repeat_col_range = ""
    hidden = book.book.add_worksheet(HIDDEN_SHEET)
    hidden.hide()
    for y, cells in enumerate(baseline.as_cells()):
        for x, text in enumerate(cells):
            hidden.write_string(y, x, text)
    return book.saved()


def _add_marks_sheet(
    book: Workbook, who: list[SheetColumn], submissions: Sequence[MarkedSubmission], worth: Points
) -> Baseline:
    """Add the first sheet, which the lecturer types in, and return what it shows."""
    mark, feedback = SheetColumn(_("Mark"), 9, "0.0"), SheetColumn(_("Feedback"), 100)
    by_hand, notes = items_by_hand(worth), own_columns(submissions)
    columns = [*who, mark, SheetColumn(_("Out of"), 10, "General")]
    for box in BOXES:
        columns += SheetColumn(box, 6.5, "General"), SheetColumn(_("Verdict"), 11)
    columns += [SheetColumn(item, min(len(item), 20) + 5, "General") for item in by_hand]
    columns.append(feedback)
    columns += [SheetColumn(about.removeprefix(NOTE_PREFIX), 24, "General") for about in notes]
    rows, shown = [], []
    namesakes: Counter[tuple[str, str]] = Counter()
    for y, one in enumerate(submissions, start=1):
        student_id, name = one.student.id, one.student.name
        namesakes[student_id, name] += 1
        if namesakes[student_id, name] > 1:  # number them, so that a sorted sheet can be read back
            name = f"{name} ({namesakes[student_id, name]})"
        own = {about: one.decisions[about].value for about in notes if about in one.decisions}
        cells = [student_id, name, *_points_cells(one, y, by_hand)]
        cells.append(Styled(one.feedback, _BY_HAND_COLOUR if FEEDBACK in one.decisions else ""))
        rows.append([*cells, *(own.get(about) for about in notes)])
        shown.append(_baseline_row(one, name, own, worth))
    book.table(_("Marks"), columns, rows, frozen=3)
    return Baseline([column.heading for column in (*who, mark, feedback)], "", shown)


def _baseline_row(
    one: MarkedSubmission, name: str, own_cells: Mapping[str, object], worth: Points
) -> BaselineRow:
    points = {
        item: ShownPoints(one.points(item), worth[item], answer_kept(one.typed.get(item, "")))
        for item in one.items
    }
    texts = {FEEDBACK: one.feedback, **own_cells}
    return BaselineRow(
        id=one.student.id,
        name=name,
        points=points,
        texts={about: digest(text) for about, text in texts.items()},
        typed_mark=one.mark if MARK in one.decisions and not one.doubts else None,
        by_hand=[*one.decisions],
        student=one.person.number,
        verdicts=verdicts_digest(_(verdict.name) for verdict in one.verdicts.values()),
    )


def _points_cells(one: MarkedSubmission, y: int, by_hand: list[str]) -> Iterator[Any]:
    """Row `y` from the mark on: the total, each box's points and verdict, and the other items."""
    last_column = _FIRST_POINTS_COLUMN + 2 * len(BOXES) + len(by_hand) - 1
    first, last, out_of = (
        xl_rowcol_to_cell(y, x) for x in (_FIRST_POINTS_COLUMN, last_column, _OUT_OF_COLUMN)
    )
    if MARK in one.decisions and not one.doubts:
        yield Styled(one.mark, _BY_HAND_COLOUR)
    elif MARK in one.decisions:  # a formula, so that it shows if the same mark is typed again
        yield Styled(one.mark, _COLOURS[CHECK], formula=f"=ROUND({one.mark},1)")
    else:
        total = f"SUM({first}:{last})"
        if any(one.worth[item] <= 0 for item in by_hand):  # a penalty takes no mark below 0
            total = f"MAX({total},0)"
        colour = _COLOURS[CHECK] if one.doubts else ""
        yield Styled(one.mark, colour, formula=f"=ROUND(100*{total}/{out_of},1)")
    yield one.out_of
    for box in BOXES:
        if verdict := one.verdicts.get(box):
            yield Styled(
                one.points(box), _BY_HAND_COLOUR if box in one.decisions else _COLOURS[verdict.name]
            )
            yield _coloured(verdict.name)
        else:
            yield from (None, "")
    for item in by_hand:
        colour = _COLOURS[CHECK] if item in one.undecided else ""
        yield Styled(one.points(item), _BY_HAND_COLOUR if item in one.decisions else colour)


def _print_as_a_grade_list(sheet: Any, students: int, settings: Settings) -> None:
    blank = "_" * 22
    sheet.print_area(0, 0, students, _MARK_COLUMN)
    sheet.set_portrait()
    sheet.center_horizontally()
    sheet.fit_to_pages(1, 0)
    sheet.set_margins(top=1.6, bottom=1.3)
    # In the head of a page, & begins a code.
    course, title = (text.replace("&", "&&") for text in (settings.course, settings.assignment))
    title = (
        _("Grade list: {title}", title=title) if title else _("Grade list: the strength of an axle")
    )
    lines = (
        f"{_('Course')}: {course or blank}   {_('Class')}: {blank[:10]}   {_('Date')}: {blank[:14]}"
    )
    sheet.set_header(f"&C&14&B{title}&B&11\n\n{lines}", {"margin": 0.6})
    sheet.set_footer(f"&L{_('Signature of the lecturer')}: {blank}&R&P / &N", {"margin": 0.6})


def _add_statistics(book: Workbook, submissions: Sequence[MarkedSubmission]) -> None:
    """Add a sheet and a chart of each box's success, and a sheet of each slip's count."""
    rows = []
    for box, about in BOXES.items():
        found = [one.verdicts[box] for one in submissions if box in one.verdicts]
        counts = Counter(verdict.name for verdict in found)
        success = sum(verdict.earns for verdict in found) / len(found) if found else None
        rows.append([box, _(about.asks), success, *(counts[name] for name in VERDICTS)])
    columns = [
        SheetColumn(_("Box"), 8),
        SheetColumn(_("Asks"), 42),
        SheetColumn(_("Success"), 14, "0%"),
    ]
    sheet = book.table(
        _("Boxes"), [*columns, *(SheetColumn(_(v), 11, "0") for v in VERDICTS)], rows
    )
    chart = book.book.add_chart({"type": "column"})
    # Each range is a sheet, a first row and column, and a last row and column.
    labels = [sheet.name, 1, 0, len(rows), 0]
    values = [sheet.name, 1, 2, len(rows), 2]
    chart.add_series(
        {"categories": labels, "values": values, "fill": {"color": "#1D5584"}, "gap": 60}
    )
    chart.set_title({"name": _("Answers that earn credit"), "name_font": {"size": 12}})
    chart.set_x_axis({"name": _("Box")})
    chart.set_y_axis({"min": 0, "max": 1, "num_format": "0%"})
    chart.set_legend({"none": True})
    sheet.insert_chart(len(rows) + 2, 0, chart, {"x_scale": 1.6, "description": _("Success")})
    slips = Counter(v.slip for one in submissions for v in one.verdicts.values() if v.slip)
    counted = ([_(slip), count] for slip, count in slips.most_common())
    book.table(_("Slips"), [SheetColumn(_("Slip"), 44), SheetColumn(_("Count"), 10, "0")], counted)


def _answer_rows(one: MarkedSubmission) -> Iterator[list[object]]:
    for box, verdict in one.verdicts.items():
        numbers = (_(v) if isinstance(v, str) else v for v in (verdict.read, verdict.expected))
        file = one.judged.sources[box].edition.name if box in one.typed else ""
        yield [*_answer_cells(one, box), *numbers, _coloured(verdict.name), _(verdict.slip), file]


def _answer_cells(one: MarkedSubmission, item: str) -> tuple[str, str, str, str]:
    return one.student.id, one.student.name, item, one.typed.get(item, "")


def _coloured(verdict: str) -> Styled:
    return Styled(_(verdict), _COLOURS[verdict])
