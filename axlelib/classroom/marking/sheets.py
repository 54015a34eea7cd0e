"""Whose sheet some answers were worked from, as far as their numbers show."""

from bisect import bisect
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import islice
from math import floor, log10

from axlelib.checking.boxes import BOXES, WHEEL_LOADS, Verdict, is_near, range_near
from axlelib.classroom.record.contents import Inputs, Response
from axlelib.classroom.record.people import Person

# The right answer to any other box may be the same for a whole class.
TELLING_BOXES = [box for box in BOXES if box not in ("4b", "5c", "7")]
_FIGURES_AGAINST_CREDIT = 9  # in two answers that their sender's own sheet would accept

Numbers = Mapping[str, float]  # by box


class Sheets:
    """All the sheets that the students of a class were issued."""

    def __init__(self, students: Iterable[Person]) -> None:
        self._sheets = [(one, inputs) for one in students for inputs in one.listing.deal.issued]
        # In a large class any number is near someone's, so it takes more figures to be no chance.
        self._telling_figures = 4 + log10(len(self._sheets) or 1)
        self._in_order_of = cache(self._sorted_by)

    def owners(self, numbers: Numbers, least_figures: float) -> list[Person]:
        """The students whose right answers are these, with those who share the most figures."""
        box, value = next(iter(numbers.items()))
        rising, (low, high) = self._in_order_of(box), range_near(value, 0.006)
        found: dict[int, list[Person]] = {}
        for _right, place in rising[bisect(rising, (low,)) : bisect(rising, (high,))]:
            student, inputs = self._sheets[place]
            if all(is_near(typed, inputs.judge.right.get(at, 0)) for at, typed in numbers.items()):
                found.setdefault(_figures_shared(numbers, inputs), []).append(student)
        most = max(found, default=-1)
        return found[most] if most >= least_figures else []

    def other_owners(self, response: Response, sender: Person | None) -> list[Person]:
        """The students whose sheets give the row's first two results, if its sender's do not."""
        if sender is None:
            numbers = self._sheets and _numbers(_first_results(response, self._sheets[0][1]))
            return self.owners(numbers, self._telling_figures) if numbers else []
        numbers, least_figures = {}, 0.0
        for inputs in sender.listing.deal.issued:
            verdicts = _first_results(response, inputs)
            if not (numbers := _numbers(verdicts)) or _figures_shared(numbers, inputs):
                return []
            if all(verdict.earns for verdict in verdicts.values()):
                least_figures = _FIGURES_AGAINST_CREDIT
            elif _are_explained(verdicts) or (*numbers,) != WHEEL_LOADS:
                least_figures = max(least_figures, self._telling_figures)
        owners = self.owners(numbers, least_figures) if numbers else []
        return [owner for owner in owners if owner is not sender]

    def _sorted_by(self, box: str) -> list[tuple[float, int]]:
        rights = (inputs.judge.right.get(box, 0) for _student, inputs in self._sheets)
        return sorted((float(right), place) for place, right in enumerate(rights))


def has_their_wheel_loads(response: Response, person: Person) -> bool:
    """Whether the row has wheel loads, and they come from one of the student's sheets."""
    for inputs in person.listing.deal.issued:
        results = _first_results(response, inputs)
        loads = {box: results[box] for box in WHEEL_LOADS if box in results}
        if loads and _are_explained(loads):
            return True
    return False


def has_strange_loads(response: Response, person: Person) -> bool:
    """Whether the row has both wheel loads, and they come from none of the student's sheets."""
    results = [_first_results(response, inputs) for inputs in person.listing.deal.issued]
    return all((*verdicts,) == WHEEL_LOADS and not _are_explained(verdicts) for verdicts in results)


def _first_results(response: Response, inputs: Inputs) -> dict[str, Verdict]:
    """The verdicts on the first two numbers that could tell one sheet from another."""
    judge, typed = inputs.judge, response.answers
    verdicts = (
        (box, judge.judge(box, typed[box], unit=response.units.get(box, "")))
        for box in TELLING_BOXES
        if box in typed and box in judge.right
    )
    return dict(islice(((box, one) for box, one in verdicts if one.read is not None), 2))


def _are_explained(verdicts: Mapping[str, Verdict]) -> bool:
    return all(verdict.earns or verdict.slip for verdict in verdicts.values())


def _numbers(verdicts: Mapping[str, Verdict]) -> Numbers:
    """One number alone tells nothing."""
    return {box: float(one.read or 0) for box, one in verdicts.items() if len(verdicts) > 1}


def _figures_shared(numbers: Numbers, inputs: Inputs) -> int:
    """How many significant figures were typed, or 0 unless each answer is right in all of them.

    The last of five or more may be off by one, as rounding on the way makes it.
    """
    total = 0
    for box, typed in numbers.items():
        right = float(inputs.judge.right.get(box, 0))
        if not (typed and is_near(typed, right)):
            return 0
        figures = len(f"{abs(typed):.6e}".partition("e")[0].replace(".", "").rstrip("0"))
        last_digit = 10.0 ** (floor(log10(abs(typed))) + 1 - figures)
        if abs(typed - right) > last_digit * (1 if figures > 4 else 0.5):
            return 0
        total += figures
    return total
