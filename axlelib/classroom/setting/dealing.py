"""Inputs of their own for each student, where the roster gives none."""

import hashlib
import re
from collections.abc import Container, Mapping, Sequence
from math import ceil, floor
from typing import Any

from axlelib.classroom.record.contents import Settings
from axlelib.errors import InputError, unknown
from axlelib.inputs.case import Case, make_case
from axlelib.inputs.parameters import (
    BASIC,
    CUTS,
    MATERIAL,
    PARAMETERS,
    PASSENGER,
    PILLION_CARGO_AND_BORE,
)
from axlelib.inputs.values import read_value
from axlelib.inputs.vehicles import with_extras

# 45 to 120 kg in steps of 0.01. The count is prime and the stride is near its golden section,
# so ids that follow one another get masses far apart.
_LIGHTEST, _COUNT, _STRIDE = 4500, 7499, 4635
_LEAST_SHIFT = 500  # steps, so that a seed moves a mass by at least 5 kg, as a retake needs

Ranges = Mapping[str, tuple[float, float] | None]
ON_THE_SHEET = {one.name: one for one in (*BASIC, *PILLION_CARGO_AND_BORE, MATERIAL)}
_LOADS, _SUPPORTS = ("left_load_mm", "right_load_mm"), ("left_support_mm", "right_support_mm")
_ON_THE_AXLE = (*_LOADS, *_SUPPORTS, *(cut.name for cut in CUTS))
_DECIMALS = {"mm": 0, "MPa": 0, "m/s2": 2}  # as a tape or a table gives; 1 for other units
_MOST_DECIMALS = 3
_ATTEMPTS = 300


def read_ranges(typed: Sequence[str]) -> Ranges:
    """The inputs that `--vary` names, each with its range if it is given one."""
    ranges: dict[str, Any] = {}
    for text in typed:
        name, equals, span = map(str.strip, text.partition("="))
        if name in PARAMETERS and name not in ON_THE_SHEET:
            raise InputError(f"--vary {name} would change no answer on the sheet: leave it out.")
        if name not in ON_THE_SHEET:
            raise unknown("parameter", name, ON_THE_SHEET, "`axlelib list vario_110` shows them")
        if name in ranges:
            raise InputError(f"--vary gives {name} twice: keep one of them.")
        ends = re.split(r"\.\.+", span)
        if equals and (len(ends) != 2 or ON_THE_SHEET[name].choices):
            wanted = name if ON_THE_SHEET[name].choices else f"{name}=LOW..HIGH"
            raise InputError(f"--vary {name}={span} cannot be read: write it as {wanted}.")
        ranges[name] = (
            tuple(read_value(ON_THE_SHEET[name], end) for end in ends) if equals else None
        )
        if equals and ranges[name][0] > ranges[name][1]:
            raise InputError(f"--vary {name}={span} runs backward: put the lower end first.")
    return ranges


class Dealer:
    """Deals inputs from a student's `dealt_by` and the seed, so that a rerun deals the same."""

    def __init__(self, settings: Settings) -> None:
        self._seed = settings.seed
        self._ranges = dict(read_ranges(settings.vary or []))
        self._has_a_range_of_masses = bool(self._ranges.get(PASSENGER))
        self._is_asked_for_masses = PASSENGER in self._ranges
        if not self._has_a_range_of_masses:
            self._ranges.pop(PASSENGER, None)

    def deals_masses(self, has_a_column: bool) -> bool:
        """Whether students get a mass from `mass_for`, given whether the roster has masses."""
        return not self._has_a_range_of_masses and (self._is_asked_for_masses or not has_a_column)

    def mass_for(self, dealt_by: str, taken: Container[float]) -> float:
        """A passenger's mass in kg that is not among those `taken`."""
        place = (int(dealt_by) if dealt_by.isdecimal() else _hashed(dealt_by)) * _STRIDE
        if self._seed:
            place += _LEAST_SHIFT + _hashed(self._seeded(dealt_by)) % (_COUNT - 2 * _LEAST_SHIFT)
        for step in range(_COUNT):
            if _mass_at(place + step) not in taken:
                return _mass_at(place + step)
        return _mass_at(place)  # every mass is taken

    def case_for(
        self, case: Case, given: Mapping[str, Any], dealt_by: str, mass_kg: float | None
    ) -> Case:
        """The vehicle of `case` with what the roster has `given`, and with what is dealt."""
        has_a_dealt_mass = mass_kg and not self._has_a_range_of_masses and PASSENGER not in given
        changes = {PASSENGER: mass_kg, **given} if has_a_dealt_mass else {**given}
        ranges = {name: span for name, span in self._ranges.items() if name not in given}
        try:
            return _varied(case, changes, ranges, self._seeded(dealt_by))
        except InputError as error:
            if has_a_dealt_mass and not ranges:
                raise InputError(f"with the {mass_kg:g} kg that was dealt, {error}") from None
            raise

    def _seeded(self, dealt_by: str) -> str:
        return f"{self._seed}\n{dealt_by}" if self._seed else dealt_by


def _mass_at(place: int) -> float:
    return (_LIGHTEST + place % _COUNT) / 100


def _varied(case: Case, changes: dict[str, Any], ranges: Ranges, seeded: str) -> Case:
    """Draw a value from each range, and draw again until they give a valid axle.

    Its supports must all push up on it, unless those of `case` do not.
    """
    vehicle = with_extras(case.vehicle, [*ranges, *changes])
    if not ranges:
        return make_case(vehicle, changes)
    base = {**vehicle.values, **changes}
    choices = {name: _choices(name, span, base) for name, span in ranges.items()}
    for attempt in range(_ATTEMPTS):
        drawn = {
            name: values[_hashed(f"{seeded}\n{name}\n{attempt}") % len(values)]
            for name, values in choices.items()
        }
        try:
            varied = make_case(vehicle, _kept_in_shape(base, drawn, changes) | changes | drawn)
        except InputError as error:
            why = str(error)
        else:
            if _is_pushed_up(varied) or not _is_pushed_up(case):
                return varied
            why = "a support would have to pull the axle down."
    raise InputError(f"--vary {' '.join(ranges)} leads to no valid axle, so change a range: {why}")


def _choices(name: str, span: tuple[float, float] | None, base: Mapping[str, Any]) -> Sequence[Any]:
    """The values to draw from: those in `span`, with as few decimals as give two or more.

    Without a span, an input varies by a tenth either way, and a place on the axle by a twentieth of
    the axle's length.
    """
    parameter, own = PARAMETERS[name], base[name]
    if parameter.choices:
        return parameter.choices
    if not span:
        room = base["axle_length_mm"] / 20 if name in _ON_THE_AXLE else (own or 0) / 10
        if not room:
            raise InputError(f"--vary {name} has no value to start from: give {name}=LOW..HIGH.")
        span = max(own - room, parameter.low), min(own + room, parameter.high)
    coarsest = 1 if name.endswith("diameter_mm") else _DECIMALS.get(parameter.unit, 1)
    for decimals in range(coarsest, _MOST_DECIMALS + 1):
        steps = 10**decimals
        low, high = ceil(span[0] * steps - 1e-9), floor(span[1] * steps + 1e-9)
        if high > low:
            return [n / steps for n in range(low, high + 1)]
    return [span[0]]


def _kept_in_shape(
    base: Mapping[str, Any], drawn: Mapping[str, Any], given: Mapping[str, Any]
) -> dict[str, Any]:
    """What must move with the values drawn: places along a new length, and a single support."""
    places = {name: base[name] for name in _ON_THE_AXLE if name in base}
    if "axle_length_mm" in drawn:
        stretch = drawn["axle_length_mm"] / base["axle_length_mm"]
        places = {name: round(at * stretch) for name, at in places.items()}
    places |= {name: at for name, at in {**given, **drawn}.items() if name in places}
    moved = [name for name in _SUPPORTS if name in drawn]
    has_one_support = base["left_support_mm"] == base["right_support_mm"]
    if has_one_support and not moved:
        middle = sum(places[name] for name in _LOADS) / 2
        places |= dict.fromkeys(_SUPPORTS, middle)
    elif has_one_support and len(moved) == 1:
        middle = drawn[moved[0]]
        places |= dict.fromkeys(_SUPPORTS, middle)
        # A load moves to keep the balance: the right one, unless only that one was drawn.
        left, right = _LOADS
        if right in drawn and left not in drawn:
            places[left] = 2 * middle - places[right]
        else:
            places[right] = 2 * middle - places[left]
    return places


def _is_pushed_up(case: Case) -> bool:
    return all(reaction.force > 0 for reaction in case.model.axle.reactions)


def _hashed(text: str) -> int:
    return int(hashlib.sha256(text.encode()).hexdigest(), 16)
