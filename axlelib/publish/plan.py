"""From what the user asked for to checked jobs. Nothing is run or written here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from axlelib.inputs.case import Case, as_read, make_cases, unused
from axlelib.inputs.cells import SETTINGS, stored_parameters
from axlelib.inputs.errors import InputError, unknown
from axlelib.inputs.files import NOTEBOOKS
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import read_value
from axlelib.inputs.vehicles import Vehicle, find_vehicle, papers
from axlelib.publish.jobs import Job, find_notebook
from axlelib.publish.writing import check_folder, safe_name

REFERENCE = Path("reports")
_PASSENGER = PARAMETERS["passenger_mass_kg"]


@dataclass(frozen=True)
class Source:
    """A notebook as it is saved, and the vehicles that it works."""

    name: str
    notebook: Path
    stored: dict[str, Any]
    vehicles: list[Vehicle]

    def takes(self, name: str) -> bool:
        return name in self.stored or any(name in vehicle.values for vehicle in self.vehicles)

    def check(self, changes: Mapping[str, object]) -> tuple[dict[str, Any], list[Case]]:
        """The parameters to give papermill for those changes that it takes, and the cases."""
        taken = {name: typed for name, typed in changes.items() if self.takes(name)}
        if not self.vehicles:
            return taken, []
        typed = {k: v for k, v in (self.stored | taken).items() if k not in SETTINGS}
        cases = make_cases(self.vehicles, typed)
        settings = {name: self.stored[name] for name in SETTINGS if name in self.stored}
        return settings | as_read(typed, cases), cases


def open_source(name: str, vehicle: object = None) -> Source:
    """A report by its name or its notebook's path. Some notebooks take any `vehicle`."""
    notebook = find_notebook(name)
    about, stored = stored_parameters(notebook)
    if "vehicle" in stored:
        stored["vehicle"] = str(vehicle or stored["vehicle"])
    worked = str(stored.get("vehicle", about.get("vehicle", "")))
    vehicles = [*papers().values()] if worked == "all" else [find_vehicle(worked)] if worked else []
    return Source(notebook.stem, notebook, stored, vehicles)


def plan_reports(
    names: Sequence[str],
    changes: Mapping[str, object],
    passengers: Sequence[str],
    formats: Sequence[str],
    out: Path,
) -> list[Job]:
    """A job for each report and each passenger. With no names, the whole pack."""
    names = names or ["overview", *papers()]
    sources = [open_source(name, changes.get("vehicle")) for name in dict.fromkeys(names)]
    if passengers and _PASSENGER.name in changes:
        raise InputError(f"--passenger and --set {_PASSENGER.name} clash: give one of them.")
    for name in [*changes, *([_PASSENGER.name] if passengers else [])]:
        if not any(source.takes(name) for source in sources):
            first = sources[0]
            raise (
                unused(name, first.vehicles[0])
                if first.vehicles
                else unknown("parameter", name, first.stored)
            )

    jobs: dict[Path, Job] = {}
    for mass in dict.fromkeys(read_value(_PASSENGER, typed) for typed in passengers) or [None]:
        for source in sources:
            by_mass = {} if mass is None else {_PASSENGER.name: mass}
            parameters, cases = source.check({**changes, **by_mass})
            folder = out
            if out.resolve() in (REFERENCE.resolve(), NOTEBOOKS.parent / REFERENCE):
                # The reference reports live here, so a changed run goes beside them.
                changed = {name: value for case in cases for name, value in case.changed.items()}
                asked = {name: parameters.get(name, typed) for name, typed in changes.items()}
                folder /= _folder_name(
                    {k: v for k, v in (asked | changed).items() if k not in by_mass}
                )
            job = Job(
                source.notebook, parameters, folder / _folder_name(by_mass) / source.name, formats
            )
            check_folder(job.stem.parent)
            if "ipynb" in formats and job.path("ipynb").resolve() == source.notebook.resolve():
                raise InputError(f"that would overwrite {source.notebook}: give another --out.")
            if jobs.setdefault(job.stem, job) != job:
                raise InputError(f"two reports would both be {job.stem}: make them one at a time.")
    return [*jobs.values()]


def _folder_name(changes: Mapping[str, object]) -> str:
    """
    >>> _folder_name({"passenger_mass_kg": 72.5, "diameter_mm": 12.0})
    'diameter_mm-12-passenger-72.5kg'
    """
    words = []
    for name, value in sorted(changes.items()):
        shown = f"{value:.10g}" if isinstance(value, float) else value
        words.append(f"passenger {shown}kg" if name == _PASSENGER.name else f"{name} {shown}")
    return safe_name(" ".join(words)) if words else ""
