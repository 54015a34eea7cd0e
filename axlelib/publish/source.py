"""A notebook as it is saved: which vehicles it works, and which parameters it takes."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from axlelib.inputs.case import as_read, make_cases, unused
from axlelib.inputs.cells import SETTINGS, stored_parameters
from axlelib.inputs.errors import InputError, unknown
from axlelib.inputs.files import NOTEBOOKS
from axlelib.inputs.vehicles import Vehicle, find_vehicle, papers
from axlelib.language import checked_language

OWN_MOTORCYCLE = "your_motorcycle"


@dataclass(frozen=True)
class Source:
    name: str  # of its report
    notebook: Path
    stored: dict[str, Any]
    vehicles: list[Vehicle]
    road: bool
    usual_vehicle: bool  # whether the report of this name is about these vehicles in the pack

    @property
    def language(self) -> str:
        return checked_language(self.stored.get("language", "en"))

    def takes(self, name: str) -> bool:
        return name in self.stored or any(name in vehicle.values for vehicle in self.vehicles)

    def refusal_of(self, name: str) -> InputError:
        if self.vehicles:
            return unused(name, self.vehicles[0])
        return unknown("parameter", name, self.stored, f"{self.notebook} does not set it")

    def check(self, changes: Mapping[str, object]) -> tuple[dict[str, Any], dict[str, Any]]:
        """The parameters for papermill, and those of them that are not the vehicles' own."""
        taken = {name: typed for name, typed in changes.items() if self.takes(name)}
        if not self.vehicles:
            return taken, {**taken}
        typed = {k: v for k, v in (self.stored | taken).items() if k not in SETTINGS}
        cases = make_cases(self.vehicles, typed, self.road)
        settings = {name: self.stored[name] for name in SETTINGS if name in self.stored}
        changed = {name: value for case in cases for name, value in case.changed.items()}
        if not self.usual_vehicle:
            changed["vehicle"] = self.vehicles[0].id
        return settings | as_read(typed, cases), changed


def pack() -> list[str]:
    """The reports that `axlelib report` makes by default."""
    return ["overview", *papers(), OWN_MOTORCYCLE]


def open_source(name: str, vehicle: object = None) -> Source:
    """A report by its name, its notebook or its vehicle file. Some notebooks take any `vehicle`."""
    is_file = name.lower().endswith(".toml")
    notebook = find_notebook(OWN_MOTORCYCLE if is_file else name)
    report = Path(name).stem if is_file else notebook.stem
    about, stored = stored_parameters(notebook)
    road, chosen, usual = about.get("road", False), name if is_file else vehicle, True
    if about.get("vehicle") == "all":
        vehicles = [*papers().values()]
    elif "vehicle" in stored:
        folder = Path() if chosen else notebook.parent  # a notebook's own file lies beside it
        vehicles = [found := find_vehicle(str(chosen or stored["vehicle"]), road, folder)]
        usual = report.lower() not in pack() or (not chosen and found.id == about.get("vehicle"))
        if chosen:
            stored["vehicle"] = str(found.file.absolute()) if found.file else found.id
    else:
        vehicles = [find_vehicle(about["vehicle"])] if "vehicle" in about else []
    return Source(report, notebook, stored, vehicles, road, usual)


def find_notebook(name: str) -> Path:
    """The user's own copy of a notebook if there is one here, or else the one that we ship."""
    if name.lower().endswith(".ipynb"):
        return Path(name)
    folders = Path(), Path("notebooks"), NOTEBOOKS
    for folder in folders:
        if (path := folder / f"{name}.ipynb").is_file():
            return path
    raise unknown("report", name, {p.stem for folder in folders for p in folder.glob("*.ipynb")})
