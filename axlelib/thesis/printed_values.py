"""The values in a file's [printed] table, read beside the right ones."""

import re
from decimal import Decimal
from math import isclose
from typing import NamedTuple

from axlelib.checking.audit import status_of
from axlelib.checking.boxes import NO, NONE, YES, Answer, is_near
from axlelib.checking.follow_through import times_off
from axlelib.checking.sentences import asserted_verdict
from axlelib.checking.typed_answers import NUMBER, normalised, read_word
from axlelib.errors import InputError
from axlelib.inputs.units import input_unit_sizes, squeezed, unknown_unit
from axlelib.inputs.values import possible_numbers, with_a_decimal_for_its_fraction

# A paper may give a force, a moment, a stress or an angle either sign, by its own convention.
_UNSIGNED_UNITS = "N", "N.mm", "MPa", "deg", "deg/m", "rad"
_ALWAYS_UPWARD = "front_wheel_load_n", "rear_wheel_load_n", "axle_load_n"
MOST_OWN_ROUNDING = 0.05  # the most that rounding to two figures can do


class PrintedValue(NamedTuple):
    """A number with the paper's own digits and unit, or else one of the words yes, no and none."""

    key: str
    digits: Decimal | str
    unit: str = ""
    size: float = 1  # of that unit in ours, and negative where the paper's sign is the opposite
    allows_rounding: bool = True

    @property
    def in_our_unit(self) -> Answer:
        return self.digits if isinstance(self.digits, str) else float(self.digits) * self.size

    def in_its_unit(self, ours: Answer) -> Answer:
        return ours if isinstance(ours, str) else ours / self.size + 0.0

    def status_beside(self, ours: Answer) -> str:
        if isinstance(self.digits, str) or isinstance(ours, str):
            return "agrees" if self.digits == ours else "differs"
        if isclose(float(self.digits), ours / self.size, rel_tol=1e-11):  # past all but noise
            return "agrees"
        status = status_of(self.digits, ours / self.size)
        return "rounding" if status == "differs" and self.is_cut_from(ours) else status

    def is_cut_from(self, ours: Answer) -> bool:
        """Whether it is our value with its last digits cut off, and still near enough to serve."""
        if isinstance(self.digits, str) or isinstance(ours, str):
            return False
        printed, right = float(self.digits), ours / self.size
        last_digit = 10.0 ** int(self.digits.as_tuple().exponent)
        is_cut = printed * right > 0 and 0 < abs(right) - abs(printed) < last_digit * (1 - 1e-9)
        return is_cut and is_near(printed, right, MOST_OWN_ROUNDING)

    def fits(self, ours: Answer) -> bool:
        status = self.status_beside(ours)
        return status == "agrees" or (status == "rounding" and self.allows_rounding)


def read_printed(
    key: str, typed: object, our_unit: str, right: Answer, gravity_m_s2: float
) -> PrintedValue:
    """What the paper printed. Where `18.081` could mean two numbers, it is the nearer to ours."""
    text = " ".join(str(typed).replace("°", " deg").split()).lstrip("Øø⌀ ")
    if key == "governing_check":
        return PrintedValue(key, text.lower())
    if key in ("meets_target", "is_safe"):
        if words := read_word(text, YES, NO) or [*asserted_verdict(text)]:
            return PrintedValue(key, words[0])
        raise InputError(f'{key} is {text!r}: give "yes" or "no".')
    if key == "max_passenger_mass_kg" and read_word(text, NONE):
        return PrintedValue(key, NONE, our_unit)

    text = re.sub('["”″]$', " in", with_a_decimal_for_its_fraction(text))
    found = len(text) < 80 and re.fullmatch(NUMBER, normalised(text))
    candidates = _numbers_with_their_digits(found[1]) if found else []
    if not found or not candidates:
        example = f"12,5 {our_unit}".strip()
        raise InputError(f'{key} is {text!r}, which is not a number: write it as "{example}".')
    typed_unit = (found[4] or "").rstrip(". ")
    size = input_unit_sizes(our_unit, gravity_m_s2).get(squeezed(typed_unit))
    # The reader works in lower case, but the unit is shown as it was typed.
    as_typed = text.rstrip(". ")[-len(typed_unit) :].strip("() ") if typed_unit else our_unit
    if size is None:
        raise InputError(f"{key}: {unknown_unit(as_typed, our_unit)}")
    candidates = [digits.scaleb(int(found[2] or found[3] or 0)) for digits in candidates]
    is_unsigned = (our_unit in _UNSIGNED_UNITS or "deflection" in key) and key not in _ALWAYS_UPWARD
    if is_unsigned and float(candidates[0]) * float(right) < 0:
        size = -size
    values = [PrintedValue(key, digits, as_typed, size) for digits in candidates]
    return min(values, key=lambda value: times_off(value.in_our_unit, right))


def _numbers_with_their_digits(typed: str) -> list[Decimal]:
    """Each number that this could mean, with the trailing zeros that show its precision.

    >>> _numbers_with_their_digits("2,50"), _numbers_with_their_digits("16.010")
    ([Decimal('2.50')], [Decimal('16.010'), Decimal('16010')])
    """
    typed = re.sub(r"^([-+]) ", r"\1", typed)
    all_digits = Decimal(re.sub(r"[^-\d]", "", typed))
    places_after_the_last_mark = len(re.split("[.,]", typed)[-1])
    with_decimals = all_digits.scaleb(-places_after_the_last_mark)
    has_a_mark = bool(re.search("[.,]", typed))
    return [
        with_decimals if has_a_mark and float(with_decimals) == number else all_digits
        for number in possible_numbers(typed, "")
    ]
