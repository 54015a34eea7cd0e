"""Limits that have no closed form, found by trial."""

from collections.abc import Callable, Iterable
from itertools import pairwise

_MASSES_KG = [*range(0, 250, 10), *range(250, 10_001, 250)]
# These run from thick to thin, since a formula for a hollow section means nothing inside its bore.
THICKEST_TRIED_MM = 1000
_DIAMETERS_MM = [THICKEST_TRIED_MM / 1.05**n for n in range(160)]

# A trial says whether a value passes, or returns None if the value cannot be tried.
Trial = Callable[[float], bool | None]


def heaviest_to_pass(passes: Trial) -> float | None:
    """The mass in kg at which passing first turns to failing, if it does."""
    return _last_to_pass(passes, _MASSES_KG)


def outcomes_by_mass(passes: Trial) -> set[bool]:
    """Whether some masses pass, and whether some fail. Those that cannot be tried do not count."""
    return {outcome for outcome in map(passes, map(float, _MASSES_KG)) if outcome is not None}


def thinnest_to_pass(passes: Trial) -> float | None:
    """The diameter in mm from which every thicker one passes, if there is one.

    >>> round(thinnest_to_pass(lambda diameter_mm: diameter_mm**3 >= 1728), 6)
    12.0
    """
    return _last_to_pass(passes, _DIAMETERS_MM)


def _last_to_pass(passes: Trial, values: Iterable[float]) -> float | None:
    """Find a value that passes followed by one that does not, and bisect between them.

    A boundary counts only if the value beyond it really fails, and is not merely untried.
    """
    tried = ((float(value), passes(float(value))) for value in values)
    for (good, first_passes), (bad, second_passes) in pairwise(tried):
        if first_passes and not second_passes:
            while abs(bad - good) > 1e-8:
                middle = (good + bad) / 2
                if passes(middle):
                    good = middle
                else:
                    bad = middle
            if passes(bad) is not None:
                return good
    return None
