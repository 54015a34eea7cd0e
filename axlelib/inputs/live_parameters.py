"""The parameters of a notebook that is running."""

import sys
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from axlelib.inputs.case import Case, as_read, make_cases
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import checked_language
from axlelib.inputs.vehicles import Vehicle
from axlelib.language import use_language
from axlelib.records import AsRun, all_recorded, digest_of_file, steps_run

# These are set in the parameters cell too, but are no inputs of the calculation.
SETTINGS = "vehicle", "language", "points", "course"
_HAS_BEEN_CHECKED = "_parameters_have_been_checked"


@dataclass(frozen=True)
class CheckedCase(Case):
    """The case that a running notebook's parameters give, with that notebook's namespace."""

    namespace: dict[str, Any] = field(repr=False, compare=False)
    for_the_road: bool
    as_run: AsRun = field(repr=False, compare=False)


def cases_in(namespace: dict[str, Any], vehicles: list[Vehicle], road: bool = False) -> list[Case]:
    """Check a running notebook's parameters, and put `72,5` back as 72.5."""
    use_language(checked_language(namespace.get("language", _language_of_the_notebook())))
    steps_run.clear()
    known = [name for vehicle in vehicles for name in vehicle.values]
    typed = {name: namespace[name] for name in known if name in namespace}
    # papermill only warns of a misspelt name. In a new kernel, no cell further down has yet set a
    # name of its own. Each is taken out, so that it is not refused again once it has been mended.
    if _HAS_BEEN_CHECKED not in namespace:
        misspelt = [n for n, value in namespace.items() if n not in known and _is_input(n, value)]
        typed |= {name: namespace.pop(name) for name in misspelt}
    cases = make_cases(vehicles, typed, road)
    namespace.update(as_read(typed, cases), **{_HAS_BEEN_CHECKED: True})
    if "vehicle" in namespace:
        typed["vehicle"] = namespace["vehicle"]
    return [
        CheckedCase(case.vehicle, case.values, namespace, road, _as_run(case, typed))
        for case in cases
    ]


def _language_of_the_notebook() -> object:
    """A second case, such as one from a docstring's example, keeps the notebook's language."""
    notebook = vars(sys.modules["__main__"])
    return notebook.get("language", "en") if _HAS_BEEN_CHECKED in notebook else "en"


def _as_run(case: Case, typed: dict[str, Any]) -> AsRun:
    as_run, file = AsRun(all_recorded(typed), [*case.changed]), case.vehicle.file
    if file and not file.is_absolute() and (digest := digest_of_file(file)):
        as_run.files[file.as_posix()] = digest
    return as_run


def _is_input(name: str, value: object) -> bool:
    is_plain = isinstance(value, int | float | str | tuple) and not name.startswith("_")
    return is_plain and name not in SETTINGS and looks_like_an_input(name)


def looks_like_an_input(name: str) -> bool:
    """Whether a name is a parameter, perhaps misspelt, and not a student's own such as `box_kg`."""
    is_short_for_one = any(known.startswith(f"{name.lower()}_") for known in PARAMETERS)
    return is_short_for_one or bool(get_close_matches(name.lower(), PARAMETERS, cutoff=0.85))
