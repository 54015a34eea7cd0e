"""Whose each row of marks.xlsx is, however the lecturer sorted, renamed or inserted rows."""

from collections import Counter
from collections.abc import Iterator

from axlelib.classroom.identity import bare_id, bare_name, identities
from axlelib.classroom.marking.read_workbook import OUR_FORMULA, SheetRow
from axlelib.classroom.points import Points
from axlelib.classroom.record.contents import FEEDBACK, MARK, ClassRecord, Listing
from axlelib.classroom.record.workbook_baseline import (
    BaselineRow,
    ShownPoints,
    digest,
    verdicts_digest,
)


def with_their_students(
    rows: list[SheetRow], baseline: list[BaselineRow], record: ClassRecord
) -> Iterator[tuple[SheetRow, BaselineRow, int | None]]:
    """Each row of the sheet, what it showed when it was written, and the number of its listing."""
    by_dealt: dict[str, int] = {}
    by_who: dict[tuple[str, str], set[int]] = {}
    for number, listing in enumerate(record.students):
        by_dealt.setdefault(listing.deal.dealt_by, number)
        for who in _ways_to_name(listing.id, listing.name):
            by_who.setdefault(who, set()).add(number)

    def listing_called(student_id: str, name: str) -> int | None:
        found = by_who.get((bare_id(student_id), bare_name(name)), set())
        found = found & on_the_roster or found
        return min(found) if len(found) == 1 else None

    on_the_roster = {*record.rosters[-1]}
    numbers: dict[int, int | None] = {}  # by the `id()` of a row, since two rows may be equal
    for was, identity in zip(baseline, identities(baseline), strict=True):
        if was.student is None:  # the second format did not store the number
            numbers[id(was)] = by_dealt.get(identity)
        elif any(_is_shown_in(was, one) for one in record.students[was.student : was.student + 1]):
            numbers[id(was)] = was.student
        else:  # the workbook was written from another record, whose numbers differ
            numbers[id(was)] = listing_called(was.id, was.name)
    shown_for = {numbers[id(was)]: was for was in baseline}
    for row, paired in _paired(rows, baseline):
        if paired:
            yield row, paired, numbers[id(paired)]
            continue
        # In a row that the lecturer inserted, only what is filled in is a decision.
        inserted_for = listing_called(row.id, row.name)
        was = shown_for.get(inserted_for) or _empty_row(record.points[-1])
        was = was._replace(id=row.id, name=row.name, texts={FEEDBACK: was.texts[FEEDBACK]})
        cells = {about: cell for about, cell in row.cells.items() if cell is not None}
        as_filled = row._replace(cells={MARK: OUR_FORMULA, **cells})
        yield as_filled, was._replace(typed_mark=None, verdicts=""), inserted_for


def _ways_to_name(student_id: str, name: str) -> list[tuple[str, str]]:
    bare = bare_id(student_id), bare_name(name)
    return [who for who in (bare, (bare[0], ""), ("", bare[1])) if any(who)]


def _is_shown_in(was: BaselineRow, listing: Listing) -> bool:
    """Whether the row is this listing's. The workbook numbers namesakes who have no id."""
    return was.id == listing.id and (was.name + " (").startswith(listing.name + " (")


def _empty_row(worth: Points) -> BaselineRow:
    points = {item: ShownPoints(None, out_of, "") for item, out_of in worth.items()}
    return BaselineRow("", "", points, {FEEDBACK: digest(None)}, None, [], student=0)


def _paired(
    rows: list[SheetRow], baseline: list[BaselineRow]
) -> Iterator[tuple[SheetRow, BaselineRow | None]]:
    """Pair each row of the sheet with its row of the baseline, which is used at most once.

    They are paired by id and name, or else by whichever of the two was left as it was. A row that
    the lecturer inserted has no verdicts, and is paired with none.
    """
    unused: dict[tuple[str, str], list[BaselineRow]] = {}
    for was in baseline:
        unused.setdefault((was.id, was.name), []).append(was)
    renamed, no_verdicts = [], verdicts_digest([])
    has_verdicts = any(row.verdicts != no_verdicts for row in rows)
    for row in rows:
        if has_verdicts and row.verdicts == no_verdicts:
            yield row, None
        elif same := unused.get((row.id, row.name)):
            yield row, same.pop(0)
        else:
            renamed.append(row)
    left = [was for group in unused.values() for was in group]
    names = Counter(was.name for was in left)
    by_id = {bare_id(was.id): was for was in left if was.id}
    by_name = {was.name: was for was in left if was.name and names[was.name] == 1}
    for row in renamed:
        found = by_id.get(bare_id(row.id)) or by_name.get(row.name)
        if found:
            by_id.pop(bare_id(found.id), None)
            by_name.pop(found.name, None)
        yield row, found
