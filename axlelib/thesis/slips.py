"""A slip that a paper may have made, and those that vehicles and shafts have in common."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from axlelib.checking.slips import SLIPS
from axlelib.digits import quantity
from axlelib.inputs.engineering_tables import standard_diameters_mm
from axlelib.language import _
from axlelib.thesis.printed_values import PrintedValue
from axlelib.thesis.working import Working

Printed = Mapping[str, PrintedValue]
# The first is told even if the value follows from another, and the last only if nothing else is.
FIRST, USUAL, LAST = range(3)


class OtherWay(NamedTuple):
    """How a paper may find one value from an earlier one, though our rules do not."""

    key: str
    earlier: str
    value: Callable[[Working, Working], float]  # from our working, and from the paper's own


class Slip(NamedTuple):
    """A mistake, as the values that it would put in place of the right ones."""

    note: str
    values: Mapping[str, Any]
    # It is ruled out if an earlier printed value rests on any of these, and so would show it.
    shows_in: Sequence[str] = ()
    rank: int = USUAL


def likely(slip: str, advice: str) -> str:
    return _("The likely slip is “{slip}”. {advice}", slip=slip, advice=advice)


def likely_by_name(slip: str) -> str:
    """The note for one of the slips that the exercises name too."""
    return likely(_(slip), _(SLIPS[slip]))


def at_the_wrong_section(at_mm: float, peak_at_mm: float) -> str:
    return _(
        "The likely slip is “{slip}”. This is the moment at {at} from the left end, but the peak is"
        " at {peak}.",
        slip=_("the moment at the wrong section"),
        at=quantity(at_mm, "mm"),
        peak=quantity(peak_at_mm, "mm"),
    )


def multiplied(
    working: Working, name: str, by: float, note: str, shows_in: str | None = None
) -> Iterator[Slip]:
    """The slip that multiplies a quantity, if the working has that quantity."""
    if name in working:
        yield Slip(note, {name: working[name] * by}, [name if shows_in is None else shows_in])


def misplaced_point(working: Working, name: str) -> Iterator[Slip]:
    note = _("The digits are right, but not the decimal point. Check the unit.")
    if isinstance(working[name], float | int):
        for power in -3, -2, -1, 1, 2, 3:
            yield from multiplied(working, name, 10.0**power, note, shows_in="")


def rounded_up_to_a_size(value: PrintedValue, working: Working) -> Iterator[Slip]:
    if value.key in ("required_diameter_mm", "standard_diameter_mm"):
        needed_mm, printed_mm = working["required_diameter_mm"], float(value.in_our_unit)
        if printed_mm in standard_diameters_mm() and needed_mm < printed_mm < 1.25 * needed_mm:
            note = _("This may be no slip, but the diameter rounded up to a standard size.")
            yield Slip(note, {value.key: printed_mm})


def rest_of_a_sum(first: str, second: str) -> OtherWay:
    """The second of two forces, taken from their sum and the first."""
    return OtherWay(second, first, lambda ours, own: ours[first] + ours[second] - own[first])
