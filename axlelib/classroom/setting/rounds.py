"""Whether a run of `class` goes on with the folder's round, or moves it aside for a new one."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path

from axlelib.classroom.identity import identities
from axlelib.classroom.marking.other_rounds import learn_of, rounds_in
from axlelib.classroom.marking.results import draft_marks, has_an_unread_workbook
from axlelib.classroom.record.contents import ClassRecord, Deal, Settings
from axlelib.classroom.record.file_names import MARKS_WORKBOOK, UPLOAD
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.people import is_the_same_class
from axlelib.classroom.record.storage import as_json
from axlelib.classroom.setting.enrolling import enrol, file_digest, listings_before, with_roster
from axlelib.classroom.setting.roster import Roster, Student
from axlelib.language import use_language


def enrol_in_a_round(
    ledger: Ledger, earlier: ClassRecord | None, settings: Settings, roster: Roster
) -> tuple[ClassRecord, list[Student], list[str]]:
    """The record with this roster in it, the students with their inputs, and notes."""
    if earlier is None:
        record = _new_round(settings, roster)
        return record, *enrol(record, roster)
    continued = with_roster(earlier, roster)
    why = _why_a_new_round(continued, settings, roster)
    if not why:
        continued.settings = settings
        return continued, *enrol(continued, roster)

    marked_before = _marked_round_of(roster, settings, ledger.folder)
    about_its_marks = [*_bring_the_marks_up_to_date(ledger, earlier)]
    use_language(settings.language)
    aside = ledger.move_the_round_aside()
    place = aside.relative_to(ledger.folder).as_posix()
    settings.vary = settings.vary or []
    record = _new_round(settings, roster, after=place)
    students, notes = enrol(record, roster)
    learn_of(record, earlier, place)
    notes.append(
        f"{why} The earlier round is moved whole to {aside}, where `axlelib mark --class {aside}`"
        " still marks it."
    )
    notes += about_its_marks
    if marked_before:
        notes.append(
            f"This class was set and marked before, and its marks are not in this new round."
            f" They are in {marked_before}. To go on with that round, give --out {marked_before} to"
            f" `class`, and --class {marked_before} to `mark`."
        )
    elif repeats := sum(_has_earlier_inputs(student.deal) for student in record.present):
        notes.append(
            f"{repeats} of the students have the same inputs as before, since a seed changes"
            " only what is dealt. Take the masses out of the roster, or give --vary."
        )
    return record, students, notes


def _new_round(settings: Settings, roster: Roster, after: str = "") -> ClassRecord:
    """A record of this roster alone. `after` is where any round before it went."""
    named = json.dumps([settings.seed, identities(roster.students), after])
    round_id = "round " + hashlib.sha256(named.encode()).hexdigest()[:12]
    return with_roster(ClassRecord(round_id, settings, is_a_later_round=bool(after)), roster)


def _why_a_new_round(continued: ClassRecord, settings: Settings, roster: Roster) -> str:
    """A sentence, or nothing if this roster and these settings go on with the recorded round."""
    if not is_the_same_class(continued):
        return "This roster is another class than the one that was set here."
    if settings.seed != continued.settings.seed:
        return "A new seed deals a new round."
    if continued.editions and _has_another_vehicle(continued, settings, roster):
        return "Another vehicle, after answers have come in, is a new round."
    return ""


def _has_another_vehicle(continued: ClassRecord, settings: Settings, roster: Roster) -> bool:
    """Whether --vehicle gives anyone another vehicle, or the roster gives most of the class one.

    A file that is renamed, or moved, is the same vehicle. So is one that is corrected in its place.
    """
    has_another_flag = settings.vehicle != continued.settings.vehicle
    changes = []
    for student, number in zip(roster.students, listings_before(continued), strict=True):
        deal = continued.students[number].deal if number is not None else None
        if deal and deal.issued:
            vehicle, digest = student.case.vehicle, file_digest(student.case.vehicle)
            has_another_id = vehicle.id != deal.issued[-1].vehicle
            if digest and deal.vehicle_file:
                changes.append(digest != deal.vehicle_file and (has_another_id or has_another_flag))
            else:
                changes.append(has_another_id)
    return any(changes) if has_another_flag else 2 * sum(changes) > len(changes)


def _bring_the_marks_up_to_date(ledger: Ledger, earlier: ClassRecord) -> Iterator[str]:
    """Draft the earlier round's marks again if its workbook was changed, and yield notes."""
    can_be_marked = all(student.deal.issued for student in earlier.present)
    if not can_be_marked or not has_an_unread_workbook(ledger, earlier):
        return
    use_language(earlier.settings.language or "en")
    submissions, notes = draft_marks(ledger, earlier)
    ledger.draft_record(as_json(earlier))
    yield f"Its {MARKS_WORKBOOK} was read first, and its marks were written again."
    yield from (f"In that round: {note}" for note in notes if note)
    if in_doubt := [str(one.student) for one in submissions if one.doubts]:
        yield f"Its {UPLOAD} lacks what still needs your decision: {'; '.join(in_doubt)}."


def _has_earlier_inputs(deal: Deal) -> bool:
    return any(inputs.values == deal.issued[-1].values for inputs in deal.other_rounds)


def _marked_round_of(roster: Roster, settings: Settings, folder: Path) -> Path | None:
    """The folder of the latest earlier round that has answers, and that this run would fit."""
    for place, record in rounds_in(folder):
        is_marked_and_aside = place != folder and record.editions
        if is_marked_and_aside and not _why_a_new_round(
            with_roster(record, roster), settings, roster
        ):
            return place
    return None
