"""What a report is made from: which notebook, for which vehicles, with which parameters."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from axlelib.errors import InputError, unknown
from axlelib.files.assignments import Computed, assigned
from axlelib.files.notebooks import SavedNotebook, read_saved
from axlelib.files.shipped import DATA, NOTEBOOKS
from axlelib.inputs.case import make_cases, unused
from axlelib.inputs.kinds import examples_of
from axlelib.inputs.live_parameters import SETTINGS
from axlelib.inputs.notation import POSITIVE_MOMENT, checked_signs
from axlelib.inputs.own_parameters import read_like
from axlelib.inputs.pack import OWN_MOTORCYCLE, pack
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.toml_files import is_a_toml_file, stem_of
from axlelib.inputs.values import checked_language, gravity_among, read_value, with_material
from axlelib.inputs.vehicles import Vehicle, find_vehicle, paper_called, papers, papers_called
from axlelib.language import LANGUAGES


class RunParameters(NamedTuple):
    parameters: dict[str, Any]  # for papermill
    departures: dict[str, Any]  # from the inputs of the reference report


@dataclass(frozen=True)
class Source(ABC):
    """What every kind of report is made from."""

    name: str  # of its report
    notebook: Path
    saved: SavedNotebook
    chosen: str | None  # the vehicle or the file that the user named in place of the notebook's
    passed_over: Path | None = None  # the user's notebook, if ours stands in for it

    @cached_property
    def defaults(self) -> dict[str, Any]:
        return assigned(self.saved.parameters)

    @property
    def language(self) -> str:
        return checked_language(self.defaults.get("language", "en"))

    @property
    @abstractmethod
    def audited_files(self) -> list[Path]:
        """The files whose [printed] tables the report will audit."""

    @abstractmethod
    def takes(self, name: str) -> bool:
        """Whether `--set` may change this parameter."""

    @abstractmethod
    def refusal_of(self, name: str) -> InputError:
        """The error for a parameter that it does not take."""

    @abstractmethod
    def run(self, typed: Mapping[str, object]) -> RunParameters:
        """Check the changes that this notebook takes, and return its parameters for one run."""

    def _is_unused(self, name: str) -> bool:
        """Whether no cell but that of the parameters has the name, which must then be misspelt."""
        return self._mentions[name] < 2

    def _read_like_its_default(self, name: str, typed: object) -> object:
        return read_like(name, str(typed), self._examples.get(name, self.defaults[name]))

    def _for_papermill(self, changes: Mapping[str, object]) -> dict[str, Any]:
        """The changes, with those of an earlier run, whose cell papermill replaces."""
        return {**assigned(self.saved.injected), **changes} if changes else {}

    @cached_property
    def _examples(self) -> dict[str, object]:
        return examples_of(self.saved.parameters, self.saved.code)

    @cached_property
    def _mentions(self) -> Counter[str]:
        """How often the code has each name that the parameters set."""
        words = (word[0] for word in re.finditer(r"\w+", self.saved.code))
        return Counter(word for word in words if word in self.defaults)


class ReportSource(Source):
    """A notebook of a motorcycle, or any notebook of the user's own."""

    @cached_property
    def vehicles(self) -> list[Vehicle]:
        """The vehicles that the notebook works. The list is empty for a user's own notebook."""
        named = self.saved.axlelib_metadata.get("vehicle")
        if named == "all":
            return [*papers().values()]
        if self._takes_any_vehicle:
            folder = Path() if self.chosen else self.notebook.parent  # its own file lies beside it
            return [
                find_vehicle(self.chosen or self.defaults["vehicle"], self._is_for_the_road, folder)
            ]
        return [find_vehicle(named)] if named and "vehicle" not in self.defaults else []

    @property
    def language(self) -> str:
        language = self.defaults.get("language", "en")
        return checked_language(language if self.vehicles or language in LANGUAGES else "en")

    @property
    def audited_files(self) -> list[Path]:
        return [vehicle.file for vehicle in self.vehicles if vehicle.file and vehicle.printed]

    def takes(self, name: str) -> bool:
        if name == "course":  # every report can print it under its title
            return True
        return name in self.defaults or any(name in vehicle.values for vehicle in self.vehicles)

    def refusal_of(self, name: str) -> InputError:
        if self.vehicles and name != POSITIVE_MOMENT:
            return unused(name, self.vehicles[0])
        hint = f"{self.notebook} does not set it in a cell tagged parameters"
        return unknown("parameter", name, self.defaults, hint)

    def run(self, typed: Mapping[str, object]) -> RunParameters:
        changes = {name: self._read(name, typed) for name in typed if self.takes(name)}
        departures = changes | self._inputs_changed(changes)
        if self.vehicles and self.defaults.get("course"):
            departures.setdefault("course", self.defaults["course"])
        if self.vehicles and isinstance(self.defaults.get(POSITIVE_MOMENT), str):
            positive = checked_signs(self.defaults[POSITIVE_MOMENT])
            if positive != self.vehicles[0].notation.positive:
                departures.setdefault(POSITIVE_MOMENT, positive)
        if self._takes_any_vehicle:
            (vehicle,) = self.vehicles
            if vehicle.printed and self._is_for_the_road and "steps.audit(" not in self.saved.code:
                raise InputError(
                    f"{self.notebook} would leave out the audit of the [printed] table: add a cell"
                    " with steps.audit(case), or move the notebook away to use the new one."
                )
            if self.chosen:
                changes["vehicle"] = vehicle.reference
            if self.name.lower() in pack() and not self._is_the_sample(vehicle):
                departures["vehicle"] = vehicle.id
        return RunParameters(self._for_papermill(changes), departures)

    @property
    def _is_for_the_road(self) -> bool:
        return bool(self.saved.axlelib_metadata.get("road"))

    @property
    def _takes_any_vehicle(self) -> bool:
        named = isinstance(self.defaults.get("vehicle"), str)
        return named and "check_parameters" in self.saved.code

    def _is_input(self, name: str) -> bool:
        if not self.vehicles or name in SETTINGS:
            return False
        return any(name in vehicle.values for vehicle in self.vehicles) or self._is_unused(name)

    def _read(self, name: str, typed: Mapping[str, object]) -> object:
        # In a user's own notebook, the name may stand for a number, such as a ship's heading.
        is_a_number = not self.vehicles and isinstance(self.defaults.get(name), int | float)
        if name == "course" and not is_a_number:
            return str(typed[name])
        if name == POSITIVE_MOMENT and self.vehicles:
            return checked_signs(typed[name])
        if not (self._is_input(name) and name in PARAMETERS):
            return self._read_like_its_default(name, typed[name])
        try:
            value = (
                with_material({**self.defaults, **typed})[name]
                if name == "material"
                else typed[name]
            )
            return read_value(PARAMETERS[name], value, self._gravity_m_s2(typed))
        except InputError as error:
            raise InputError(f"{self.vehicles[0].file or self.vehicles[0].id}: {error}") from None

    def _gravity_m_s2(self, typed: Mapping[str, object]) -> float | None:
        """This run's gravity, or None if the notebook computes it or has several vehicles."""
        values = {**self.vehicles[0].values, **self.defaults, **typed}
        if len(self.vehicles) > 1 or isinstance(values["gravity_m_s2"], Computed):
            return None
        return gravity_among(values)

    def _inputs_changed(self, changes: dict[str, object]) -> dict[str, object]:
        values = assigned(self.saved.parameters, changes) | changes
        inputs = {name: value for name, value in values.items() if self._is_input(name)}
        if computed := {k: v for k, v in inputs.items() if isinstance(v, Computed)}:
            return {**computed}  # the notebook checks them as it runs
        cases = make_cases(self.vehicles, inputs, self._is_for_the_road)
        return {name: value for case in cases for name, value in case.changed.items()}

    def _is_the_sample(self, vehicle: Vehicle) -> bool:
        if self.chosen or vehicle.id != self.saved.axlelib_metadata.get("vehicle"):
            return False
        # A clone's reference report is of the sample as we ship it. Other folders hold none.
        if vehicle.file and vehicle.file.absolute().parent.name == "notebooks":
            return replace(find_vehicle(str(DATA / "my_bike.toml")), file=vehicle.file) == vehicle
        return True


def find_notebook(name: str) -> Path:
    """The user's own copy of a notebook if there is one here, or else the one that we ship."""
    if name.lower().endswith(".ipynb"):
        return Path(name)
    folders = Path(), Path("notebooks"), NOTEBOOKS
    for folder in folders:
        if (path := folder / f"{name}.ipynb").is_file():
            return path
    if papers_called(name) and name not in papers():
        return find_notebook(paper_called(name).id)
    raise unknown("report", name, {p.stem for folder in folders for p in folder.glob("*.ipynb")})


def open_source(name: str, vehicle: str | None = None) -> ReportSource:
    """Find a report by its name, its notebook or its vehicle file.

    `vehicle` replaces the notebook's own, in a notebook that can work any vehicle.
    """
    if is_a_toml_file(name):
        notebook, report, vehicle = find_notebook(OWN_MOTORCYCLE), stem_of(Path(name)), name
    else:
        notebook = find_notebook(name)
        report = notebook.stem
    return ReportSource(report, notebook, read_saved(notebook), vehicle)
