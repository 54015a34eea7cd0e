"""Bring the record into step with a roster. A student's inputs change only where that is asked."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from axlelib.classroom.identity import identities
from axlelib.classroom.record.contents import ClassRecord, Deal, Inputs, Listing, Settings
from axlelib.classroom.record.people import people_in
from axlelib.classroom.setting.dealing import Dealer, read_ranges
from axlelib.classroom.setting.roster import Roster, Student
from axlelib.errors import InputError
from axlelib.inputs.case import Case, make_case
from axlelib.inputs.parameters import PASSENGER
from axlelib.inputs.vehicles import Vehicle, with_extras
from axlelib.records import as_recorded


def with_roster(record: ClassRecord, roster: Roster) -> ClassRecord:
    """A copy of the record with this roster as its last. Nothing is dealt yet."""
    students, numbers = [*record.students], []
    known = {listed: number for number, listed in enumerate(_told_apart(students))}
    listings = [
        Listing(one.id, one.name, Deal(identity), _other_ids(one, roster), one.who)
        for one, identity in zip(roster.students, identities(roster.students), strict=True)
    ]
    for listing, listed in zip(listings, _told_apart(listings), strict=True):
        numbers.append(known.get(listed, len(students)))
        if listed not in known:
            students.append(listing)
    rosters = [*record.rosters, numbers]
    return replace(record, students=students, rosters=rosters, id_headings=roster.id_headings)


def listings_before(record: ClassRecord) -> list[int | None]:
    """For each student on the last roster, the listing that they last had before it, if any."""
    last_listed = {n: place for place, roster in enumerate(record.rosters[:-1]) for n in roster}
    people = people_in(record)
    return [
        max(
            people[n].listings.keys() & last_listed.keys(),
            key=last_listed.__getitem__,
            default=None,
        )
        for n in record.rosters[-1]
    ]


def enrol(record: ClassRecord, roster: Roster) -> tuple[list[Student], list[str]]:
    """The roster's students with their inputs, and what the lecturer should know.

    The record is one that `with_roster` gave.
    """
    before, present = listings_before(record), record.present
    notes = [*_about_the_roster(record, before)]
    if record.rosters[-2:-1] == record.rosters[-1:]:
        record.rosters.pop()
    for listing, number in zip(present, before, strict=True):
        if number is not None:
            listing.deal = replace(record.students[number].deal)
    dealer = Dealer(record.settings)
    if dealer.deals_masses(has_a_column=PASSENGER in roster.parameters):
        lacking = [one.deal for one in present if one.deal.mass_kg is None]
        taken = {one.deal.mass_kg for one in record.students if one.deal.mass_kg}
        for deal in sorted(lacking, key=lambda deal: deal.dealt_by):
            deal.mass_kg = dealer.mass_for(deal.dealt_by, taken)
            taken.add(deal.mass_kg)
        if PASSENGER not in roster.parameters:
            notes.append(
                "The roster has no passenger column, so each student is dealt a mass. It stays the"
                " same on a rerun, and when students are added."
            )
    students, changed = [], []
    for student, listing in zip(roster.students, present, strict=True):
        case = _case_for(student, listing.deal, roster.parameters, dealer, record.settings)
        if _issue(listing.deal, Inputs(case.vehicle.id, dict(case.values))):
            changed.append(listing)
        students.append(replace(student, case=case))
    if changed:
        notes.append(
            f"New inputs for {_listed(changed)}. Each is marked by the inputs that they worked"
            " from."
        )
    if record.settings.vary is None and None in before:
        notes.append(
            "An earlier release set this class, and did not record --vary. Its students keep their"
            " inputs. If you gave --vary then, give it again now for the new students."
        )
    return students, notes


def file_digest(vehicle: Vehicle) -> str:
    """What `Deal.vehicle_file` is for this vehicle."""
    return as_recorded([*vehicle.values.values()]) if vehicle.file else ""


def _other_ids(student: Student, roster: Roster) -> list[str]:
    return [*filter(None, map(student.who.get, roster.id_headings))]


def _told_apart(listings: Sequence[Listing]) -> Iterator[tuple[object, ...]]:
    """All that a roster says of each student, and a count for those of whom it says the same."""
    seen: Counter[tuple[object, ...]] = Counter()
    for listing in listings:
        said = listing.id, listing.name, *listing.roster_cells.items()
        seen[said] += 1
        yield *said, seen[said]


def _listed(students: Sequence[object]) -> str:
    noun = "students" if len(students) > 1 else "student"
    return f"{len(students)} {noun}: {'; '.join(map(str, students))}"


def _about_the_roster(record: ClassRecord, before: Sequence[int | None]) -> Iterator[str]:
    """Notes on how the last roster differs from the one before it."""
    if len(record.rosters) == 1:
        return
    previous, added, back = {*record.rosters[-2]}, [], []
    for listing, number in zip(record.present, before, strict=True):
        if number is None:
            added.append(listing)
            continue
        earlier = record.students[number]
        if str(earlier) not in ("", str(listing)):
            yield f"{earlier} is now {listing}, with the same inputs and answers."
            if earlier.id and listing.id and earlier.id != listing.id:
                yield (
                    "If a new id is really another student's, run this again with both on the"
                    " roster. After that you may take the first one off again."
                )
        if number not in previous:
            back.append(listing)
    if added:
        yield f"Added {_listed(added)}."
    if back:
        yield f"Back on the roster, with the inputs and answers they had, {_listed(back)}."
    if gone := [record.students[number] for number in sorted(previous.difference(before))]:
        yield (
            f"No longer on the roster, {_listed(gone)}. The record keeps their inputs, answers and"
            " marks, which return if you list them again."
        )


def _case_for(
    student: Student, deal: Deal, columns: list[str], dealer: Dealer, settings: Settings
) -> Case:
    """A student's inputs, which are dealt again only if something asks for that.

    What they came from is noted in `deal`, for the next run to compare.
    """
    vehicle, before = student.case.vehicle, deal.roster_values
    # A column that has gone asks for nothing, but a cell that was emptied asks for the default.
    without_a_column = with_extras(vehicle, before).values.keys() - {*columns}
    given = {name: value for name, value in before.items() if name in without_a_column}
    given |= student.given
    digest = file_digest(vehicle)
    needs_a_new_deal = (
        not deal.issued
        or deal.issued[-1].vehicle != vehicle.id
        or deal.vehicle_file not in ("", digest)
        or not _is_the_same_vary(deal.vary, settings.vary)
        or bool(before.keys() - given.keys())
    )
    case = None if needs_a_new_deal else _updated_case(vehicle, deal.issued[-1], given)
    if case is None:
        try:
            case = dealer.case_for(student.case, given, deal.dealt_by, deal.mass_kg)
        except InputError as error:
            raise InputError(f"{student}: {error}") from None
    deal.roster_values, deal.vary, deal.vehicle_file = given, settings.vary, digest
    return case


def _is_the_same_vary(before: list[str] | None, now: list[str] | None) -> bool:
    """Whether --vary deals what it did before. None is the unknown one of an earlier release."""
    if now is None:
        return True
    if before is None:
        return False
    return before == now or read_ranges(before) == read_ranges(now)


def _updated_case(vehicle: Vehicle, inputs: Inputs, given: dict[str, object]) -> Case | None:
    """The same inputs, but for those that the roster now sets. None if that makes no valid axle."""
    changes = {name: value for name, value in given.items() if inputs.values.get(name) != value}
    vehicle = with_extras(vehicle, [*inputs.values, *changes])
    if not changes:
        return Case(vehicle, inputs.values)
    with suppress(InputError):
        as_issued = replace(vehicle, values={**vehicle.values, **inputs.values})
        return Case(vehicle, make_case(as_issued, changes).values)
    return None


def _issue(deal: Deal, inputs: Inputs) -> bool:
    """Make these the student's present inputs, and return whether they replace others."""
    same = [
        one for one in deal.issued if (one.vehicle, one.values) == (inputs.vehicle, inputs.values)
    ]
    replaces_others = bool(deal.issued) and deal.issued[-1] not in same
    others = [one for one in deal.issued if one not in same]
    deal.issued = others + (same or [inputs])
    return replaces_others
