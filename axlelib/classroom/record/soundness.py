"""What a record must satisfy beyond its types, so that a bad edit is refused with its place."""

from collections.abc import Iterable

from axlelib.checking.boxes import BOXES
from axlelib.checking.typed_answers import ANY_GRAVITY, answer_unit_sizes
from axlelib.classroom.record.contents import (
    FEEDBACK,
    MARK,
    NOTE_PREFIX,
    ClassRecord,
    Decision,
    FeedbackPage,
    Inputs,
    Response,
)
from axlelib.classroom.record.typed_json import DamageError
from axlelib.errors import InputError
from axlelib.inputs.case import make_case
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import read_value
from axlelib.language import LANGUAGES


def check_record(record: ClassRecord) -> None:
    """Raise DamageError unless the record's parts fit one another."""
    if record.settings.language not in ("", *LANGUAGES):
        raise DamageError("settings.language", f"should be {' or '.join(LANGUAGES)}")
    if not record.rosters:
        raise DamageError("rosters", "is empty")
    numbers = {*range(len(record.students))}
    for n, roster in enumerate(record.rosters):
        if not roster or len({*roster} & numbers) < len(roster):
            raise DamageError(f"rosters[{n}]", "should have places in students, and none twice")
    for n in sorted(numbers.difference(*record.rosters)):
        raise DamageError(f"students[{n}]", "is on no roster")
    for n, decision in enumerate(record.decisions):
        if decision.student not in numbers:
            raise DamageError(f"decisions[{n}].student", "is no place in students")
        _check_decision(decision, f"decisions[{n}].value")
    for n, points in enumerate(record.points):
        if min(points.get(box, -1) for box in BOXES) < 0 or max(points.values()) <= 0:
            raise DamageError(f"points[{n}]", "should give each box 0 or more, and not all 0")
    for n, edition in enumerate(record.editions):
        for m, response in enumerate(edition.responses):
            _check_answers(response, f"editions[{n}].responses[{m}]")
    for n, page in enumerate(record.pages):
        if page.student not in numbers:
            raise DamageError(f"pages[{n}].student", "is no place in students")
        _check_answers(page, f"pages[{n}]")


def _check_answers(typed: Response | FeedbackPage, place: str) -> None:
    _check_names([*typed.answers, *typed.units], BOXES, place, "box")
    for box, unit in typed.units.items():
        if unit not in answer_unit_sizes(BOXES[box].unit, ANY_GRAVITY):
            raise DamageError(f"{place}.units.{box}", "is no unit of that box")


def check_values(record: ClassRecord) -> None:
    """Raise DamageError unless each set of inputs is that of an axle."""
    for n, listing in enumerate(record.students):
        deal, place = listing.deal, f"students[{n}].deal"
        _check_each_value(deal.roster_values, f"{place}.roster_values")
        for name, sets in ("issued", deal.issued), ("other_rounds", deal.other_rounds):
            for m, inputs in enumerate(sets):
                _check_inputs(inputs, f"{place}.{name}[{m}].values")


def _check_decision(decision: Decision, place: str) -> None:
    value = decision.value
    if value is None or decision.about == FEEDBACK or decision.about.startswith(NOTE_PREFIX):
        return
    if isinstance(value, str):
        raise DamageError(place, "should be a number")
    if decision.about == MARK and not 0 <= value <= 100:
        raise DamageError(place, "should be a mark from 0 to 100")


def _check_inputs(inputs: Inputs, place: str) -> None:
    _check_each_value(inputs.values, place)
    try:
        make_case(inputs.as_case().vehicle, inputs.values).model.results()
    except InputError as error:
        raise DamageError(place, f"is no axle ({str(error).rstrip('.')})") from None
    except (KeyError, TypeError) as error:
        raise DamageError(place, f"lacks an input ({error})") from None


def _check_each_value(values: dict[str, object], place: str) -> None:
    _check_names(values, PARAMETERS, place, "parameter")
    for name, value in values.items():
        try:
            is_as_read = value is None or read_value(PARAMETERS[name], value) == value
        except InputError:
            is_as_read = False
        if not is_as_read:
            raise DamageError(f"{place}.{name}", "is not a value that this input can have")


def _check_names(names: Iterable[str], known: Iterable[str], place: str, noun: str) -> None:
    for name in names:
        if name not in known:
            raise DamageError(place, f"has {name!r}, which is no {noun}")
