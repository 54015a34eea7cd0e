"""What a shaft's report is made from: which notebook, which file, and which parameters."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from axlelib.errors import InputError, unknown
from axlelib.files.assignments import Computed, assigned
from axlelib.files.notebooks import read_saved
from axlelib.files.shipped import NOTEBOOKS
from axlelib.inputs.pack import OWN_SHAFT, SHAFT_FILE, pack
from axlelib.inputs.parameters import PASSENGER
from axlelib.inputs.report_source import RunParameters, Source, find_notebook
from axlelib.inputs.toml_files import has_a_printed_table, stem_of
from axlelib.shaft.file.arithmetic import is_arithmetic
from axlelib.shaft.file.reading import SAMPLE, ShaftFile, is_the_sample, read_shaft_file
from axlelib.shaft.quantities import SHAFT_KEYS

_SETTINGS = SHAFT_FILE, "language", "course"
# The cell that lists the parts, while it has only those of the file.
_ONLY_THE_FILES_PARTS = re.compile(
    r"(?m)^parts = \[\s*\*given\.parts,?(\s*#.*+)*\s*\]\s*shaft = given\.with_parts\(parts\)"
)
_OLD_SOLVER = "def held_at("
_UNKNOWN_TO_THE_OLD_SOLVER = {
    *("checks", "allowable_normal_mpa", "endurance_limit_mpa", "surface", "reliability_percent"),
    *("bending_ratio", "torque_ratio", "fatigue_line"),
}


@dataclass(frozen=True)
class ShaftSource(Source):
    settings: Mapping[str, Any] = field(default_factory=dict)  # in place of the notebook's own

    @cached_property
    def defaults(self) -> dict[str, Any]:
        return assigned(self.saved.parameters) | {**self.settings}

    @property
    def audited_files(self) -> list[Path]:
        return [self._path] if has_a_printed_table(str(self._path)) else []

    def for_the_file_alone(self) -> "ShaftSource":
        """Our own notebook in place of one with another shaft's parts or inputs, or too old."""
        adds_nothing = self.defaults.keys() <= {*_SETTINGS}
        if (
            adds_nothing
            and _ONLY_THE_FILES_PARTS.search(self.saved.code)
            and not self._is_too_old()
        ):
            return self
        ours = NOTEBOOKS / f"{OWN_SHAFT}.ipynb"
        if ours.resolve() == self.notebook.resolve():
            raise InputError(
                f"{self.notebook} adds parts or inputs of its own, which would enter the report of"
                f" {self.chosen}: undo that, or give `report {OWN_SHAFT}` to use them."
            )
        settings = {name: self.defaults[name] for name in _SETTINGS[1:] if name in self.defaults}
        return ShaftSource(self.name, ours, read_saved(ours), self.chosen, self.notebook, settings)

    def takes(self, name: str) -> bool:
        if name == PASSENGER:
            return bool(self._read({}).borrowed_loads)
        return name in (*SHAFT_KEYS, *self.defaults, "course")

    def refusal_of(self, name: str) -> InputError:
        if name == PASSENGER:
            return InputError(f"{self._path} does not use {name}, since no wheel has load_from.")
        listing = f"`axlelib list {self._path}` shows its parameters"
        return unknown("parameter", name, SHAFT_KEYS, listing)

    def run(self, typed: Mapping[str, object]) -> RunParameters:
        taken = {name: value for name, value in typed.items() if self.takes(name)}
        taken.pop(SHAFT_FILE, None)
        changes: dict[str, Any] = {
            name: self._as_read(name, value) for name, value in taken.items()
        }
        in_the_cell = assigned(self.saved.parameters, changes) | changes
        inputs = {name: value for name, value in in_the_cell.items() if self._is_input(name)}
        departures = {name: value for name, value in changes.items() if name not in inputs}
        if computed := {k: v for k, v in inputs.items() if isinstance(v, Computed)}:
            departures |= changes | computed  # The notebook checks them as it runs.
        else:
            found = self._read(inputs)
            if _ONLY_THE_FILES_PARTS.search(self.saved.code):
                found.with_parts(found.parts)
            changes |= {name: found.values.get(name) for name in changes if name in inputs}
            # The report prints arithmetic as it was typed.
            changes |= {
                name: text for name, text in taken.items() if name in inputs and is_arithmetic(text)
            }
            departures |= found.changed
        if self.defaults.get("course"):
            departures.setdefault("course", self.defaults["course"])
        if self.chosen:
            changes[SHAFT_FILE] = str(self._path.absolute())
        if self.name.lower() in pack() and not self._is_the_sample():
            departures["shaft"] = stem_of(self._path)
        changes |= {
            name: [*changes[name]] for name in SHAFT_KEYS if isinstance(changes.get(name), tuple)
        }
        return RunParameters(
            self._for_papermill(changes) | {**self.settings, **changes}, departures
        )

    @property
    def _path(self) -> Path:
        if self.chosen:
            return Path(self.chosen)
        return self.notebook.parent / str(self.defaults[SHAFT_FILE])

    def _read(self, inputs: Mapping[str, object]) -> ShaftFile:
        return read_shaft_file(self._path, inputs)

    def _is_input(self, name: str) -> bool:
        is_a_key = name in (*SHAFT_KEYS, PASSENGER)
        return name not in _SETTINGS and (is_a_key or self._is_unused(name))

    def _as_read(self, name: str, typed: object) -> object:
        """A student's own parameter is read like its default. An input is read with its file."""
        if name == "course" or self._is_input(name):
            with suppress(InputError):  # A later line of the cell may be worked out from it.
                return self._read({name: typed}).values.get(name) if name != "course" else typed
            return typed
        return self._read_like_its_default(name, typed)

    def _is_too_old(self) -> bool:
        """Whether the notebook has a solver and prose of its own that lack what the file uses."""
        if _OLD_SOLVER not in self.saved.code:
            return False
        file = self._read({})
        newer = file.values.keys() & _UNKNOWN_TO_THE_OLD_SOLVER
        return bool(newer) or len(file.values.get("supports_mm", ())) == 1

    def _is_the_sample(self) -> bool:
        if self.chosen or self._path.name != SAMPLE:
            return False
        # A clone's reference report is of the sample as we ship it. Other folders hold none.
        is_in_a_clone = self._path.absolute().parent.name == "notebooks"
        return not is_in_a_clone or is_the_sample(self._path)


def source_of_a_shaft(file: str) -> ShaftSource:
    notebook = find_notebook(OWN_SHAFT)
    return ShaftSource(
        stem_of(Path(file)), notebook, read_saved(notebook), file
    ).for_the_file_alone()
