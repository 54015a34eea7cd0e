"""The values that a designer chooses, which are judged by whether they are enough."""

from math import ceil

from axlelib.digits import at_least, quantity
from axlelib.language import _
from axlelib.mechanics.solution import NOISE
from axlelib.thesis.printed_values import PrintedValue
from axlelib.thesis.problem import Choice
from axlelib.thesis.working import Working

# Textbooks also size a key by its shaft: a quarter of it wide, and a quarter or a sixth high.
_DIVISORS = {"key_width_mm": (4,), "key_height_mm": (4, 6)}


def choice_of(value: PrintedValue, working: Working) -> Choice | None:
    if value.key == "standard_diameter_mm":
        return _size(float(value.in_our_unit), working["required_diameter_mm"])
    if value.key in _DIVISORS:
        return _key(value, working)
    return None


def _size(chosen_mm: float, needed_mm: float) -> Choice:
    needed = quantity(at_least(needed_mm, "mm"), "mm")
    if chosen_mm >= needed_mm * (1 - NOISE):
        text = _("This size is the designer's choice. It is enough, since strength needs {needed}.")
        return Choice(True, text.format(needed=needed))
    return Choice(
        False, _("This size is not enough, since strength needs {needed}.", needed=needed)
    )


def _key(value: PrintedValue, working: Working) -> Choice:
    chosen_mm, tabled_mm = float(value.in_our_unit), working[value.key]
    tabled = quantity(tabled_mm, "mm")
    for divisor in _DIVISORS[value.key]:
        by_rule_mm = working["section_diameter_mm"] / divisor
        if value.fits(by_rule_mm) or by_rule_mm < chosen_mm <= ceil(by_rule_mm):
            note = _(
                "This is the designer's choice, by the textbook rule of d / {divisor}. The table of"
                " standard keys has {tabled}.",
                divisor=divisor,
                tabled=tabled,
            )
            return Choice(True, note)
    if chosen_mm > tabled_mm:
        text = _("This is the designer's choice, and is more than the standard key's {tabled}.")
        return Choice(True, text.format(tabled=tabled))
    text = _("This is less than the standard key's {tabled}, so the key's strength needs a check.")
    return Choice(False, text.format(tabled=tabled))
