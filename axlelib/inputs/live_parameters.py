"""The parameters of a notebook that is running."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any

from axlelib.errors import InputError
from axlelib.inputs.case import Case, as_read, make_cases
from axlelib.inputs.cells_run import parameter_cells
from axlelib.inputs.notation import POSITIVE_MOMENT, checked_signs
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import checked_language, whole_if_it_is
from axlelib.inputs.vehicles import Vehicle
from axlelib.language import use_language
from axlelib.notices import Notice, as_code
from axlelib.records import AsRun, all_recorded, digest_of_file, steps_run

# These are set in the parameters cell too, but are no inputs of the calculation.
SETTINGS = "vehicle", "language", "points", "course", POSITIVE_MOMENT
_HAS_BEEN_CHECKED = "_parameters_have_been_checked"


@dataclass(frozen=True)
class CheckedCase(Case):
    """The case that a running notebook's parameters give, with that notebook's namespace."""

    namespace: dict[str, Any] = field(repr=False, compare=False)
    for_the_road: bool
    as_run: AsRun = field(repr=False, compare=False)
    added: dict[str, object] = field(repr=False, compare=False)  # the student's own parameters
    missing_parameters: list[Notice] = field(repr=False, compare=False)


def cases_in(namespace: dict[str, Any], vehicles: list[Vehicle], road: bool = False) -> list[Case]:
    """Check a running notebook's parameters, and put `72,5` back as 72.5."""
    steps_run.clear()
    known = [name for vehicle in vehicles for name in vehicle.values]
    added, misspelt = _other_parameters(namespace, known)
    typed = {name: namespace[name] for name in (*known, *misspelt) if name in namespace}
    try:
        use_language(language_in(namespace))
        if POSITIVE_MOMENT in namespace:
            positive = namespace[POSITIVE_MOMENT] = checked_signs(namespace[POSITIVE_MOMENT])
            vehicles = [_with_signs(vehicle, positive) for vehicle in vehicles]
        cases = make_cases(vehicles, typed, road)
    except InputError:
        # Otherwise the cells below would go on to give a verdict on the earlier parameters.
        for name in [name for name, value in namespace.items() if isinstance(value, Case)]:
            del namespace[name]
        raise
    namespace.update(_with_whole_numbers(as_read(typed, cases)))
    typed |= {name: namespace[name] for name in ("vehicle", POSITIVE_MOMENT) if name in namespace}
    return [
        CheckedCase(
            case.vehicle,
            _with_whole_numbers(case.values),
            namespace,
            road,
            _as_run(case, {name: namespace[name] for name in typed}),
            added,
            _missing_parameters(case, namespace),
        )
        for case in cases
    ]


def _with_signs(vehicle: Vehicle, positive: str) -> Vehicle:
    return replace(vehicle, notation=replace(vehicle.notation, positive=positive))


def _missing_parameters(case: Case, namespace: Mapping[str, Any]) -> list[Notice]:
    """A notice for each input that is left out of a cell which lists a paper's inputs.

    A notebook that names its vehicle, or that sets only a few inputs, means to keep the rest.
    """
    missing = [name for name in case.values if name not in namespace]
    if "vehicle" in namespace or 2 * len(missing) >= len(case.values):
        return []
    return [
        Notice(
            "The parameters cell has no `{name}`, so the table of inputs has the paper's {given}."
            " Put that line back under that name, and then choose Run > Run All Cells.",
            name=name,
            given=as_code(name, case.values[name]),
        )
        for name in missing
    ]


def _other_parameters(
    namespace: dict[str, Any], known: list[str]
) -> tuple[dict[str, object], list[str]]:
    """The parameters that the student added, and any that papermill was given misspelt.

    A student's name is never refused here, because a cell further down may read it. papermill only
    warns of a name that the parameters cell does not have.
    """
    added, misspelt = {}, []
    for cell in parameter_cells(namespace):
        for name in cell.sets:
            if name in (*known, *SETTINGS) or name.startswith("_") or name not in namespace:
                continue
            if cell.is_from_papermill and name not in added and looks_like_an_input(name):
                misspelt.append(name)
            elif not callable(namespace[name]):
                added[name] = namespace[name]
    return added, misspelt


def _with_whole_numbers(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: whole_if_it_is(value) for name, value in values.items()}


def language_in(namespace: dict[str, Any]) -> str:
    """A second case, such as one from a docstring's example, keeps the notebook's language."""
    notebook = vars(sys.modules["__main__"])
    otherwise = notebook.get("language", "en") if _HAS_BEEN_CHECKED in notebook else "en"
    namespace[_HAS_BEEN_CHECKED] = True
    return checked_language(namespace.get("language", otherwise))


def _as_run(case: Case, typed: dict[str, Any]) -> AsRun:
    as_run, file = AsRun(all_recorded(typed), [*case.changed]), case.vehicle.file
    if file and not file.is_absolute() and (digest := digest_of_file(file)):
        as_run.files[file.as_posix()] = digest
    return as_run


def looks_like_an_input(name: str) -> bool:
    """Whether a name is a parameter, perhaps misspelt, and not a student's own such as `box_kg`."""
    is_short_for_one = any(known.startswith(f"{name.lower()}_") for known in PARAMETERS)
    return is_short_for_one or bool(get_close_matches(name.lower(), PARAMETERS, cutoff=0.85))
