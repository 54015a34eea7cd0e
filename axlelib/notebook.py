"""All that the notebooks need beyond the mechanics in `axlelib` itself."""

from typing import Any

from axlelib.display import draw, steps
from axlelib.display.exercises import Exercises
from axlelib.display.slider import slider
from axlelib.inputs.case import Case
from axlelib.inputs.cells import cases_in, watch_cells
from axlelib.inputs.tables import torsion_shaft
from axlelib.inputs.vehicles import find_vehicle, papers, with_extras
from axlelib.inputs.work import follow

__all__ = [
    "Exercises",
    "check_papers",
    "check_parameters",
    "draw",
    "follow",
    "slider",
    "steps",
    "torsion_shaft",
]

watch_cells()


def check_parameters(vehicle: str, namespace: dict[str, Any], road: bool = False) -> Case:
    """A vehicle with the parameters in a notebook's `globals()`, each of them checked."""
    found = find_vehicle(vehicle, road)
    if namespace.get("vehicle") == vehicle and not road:  # a sheet, which works any vehicle
        found = with_extras(found, namespace)
    return cases_in(namespace, [found], road)[0]


def check_papers(namespace: dict[str, Any]) -> list[Case]:
    """The same for the vehicles of all the papers."""
    return cases_in(namespace, [*papers().values()])
