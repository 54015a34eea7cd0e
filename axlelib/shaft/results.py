"""The value of each quantity in the table, for one shaft."""

import inspect
from contextlib import suppress
from typing import Any

from axlelib.shaft.mechanics.sections import Section
from axlelib.shaft.mechanics.shaft import SolvedShaft
from axlelib.shaft.quantities import SHAFT_RESULTS

# The table follows a design, which finds the diameter first. `solve` checks a given diameter.
_STRESSES_FIRST = (
    *("bending_stress_mpa", "torsional_stress_mpa", "equivalent_torque_nmm", "shear_stress_mpa"),
    "normal_stress_mpa",
    *("allowable_shear_mpa", "safety_factor", "required_diameter_mm", "standard_diameter_mm"),
)


def _in_the_order_of_solve() -> list[str]:
    reordered = iter(_STRESSES_FIRST)
    names = [name for name, result in SHAFT_RESULTS.items() if result.is_solved]
    return [next(reordered) if name in _STRESSES_FIRST else name for name in names]


SOLVED = _in_the_order_of_solve()


class Values:
    """Gives any input or result by its name. One that the inputs do not determine is None."""

    def __init__(self, shaft: SolvedShaft, section: Section | None = None) -> None:
        self._shaft, self._section = shaft, section or shaft.most_stressed

    def __getitem__(self, name: str) -> Any:
        if name not in SHAFT_RESULTS:
            return getattr(self._shaft, name)
        if formula := SHAFT_RESULTS[name].formula:
            arguments = [self[argument] for argument in inspect.signature(formula).parameters]
            with suppress(ZeroDivisionError):
                return None if None in arguments else formula(*arguments)
            return None
        owner, _dot, path = SHAFT_RESULTS[name].found_at.partition(".")
        return attribute_at({"shaft": self._shaft, "section": self._section}[owner], path)


def attribute_at(owner: Any, path: str) -> Any:
    """Follow a path such as "reactions.0.force", and give None if any step on it is None."""
    for name in filter(None, path.split(".")):
        if isinstance(owner, dict | list | tuple) and not hasattr(owner, name):
            owner = owner[name] if isinstance(owner, dict) else owner[int(name)]
        elif owner is not None:
            owner = getattr(owner, name)
    return owner


def shaft_results(shaft: SolvedShaft) -> dict[str, Any]:
    """Each result that `solve` prints, by its name."""
    values = Values(shaft)
    return {name: values[name] for name in SOLVED}
