"""Vehicle files: one motorcycle's parameters, and the symbols that its paper uses."""

import re
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import combinations
from pathlib import Path
from typing import Any

from axlelib.errors import InputError, unknown
from axlelib.files.shipped import DATA
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.inputs.parameters import (
    ASSUMPTIONS,
    BASIC,
    CUTS,
    EXTRAS,
    PARAMETERS,
    SULARSO,
    Parameter,
    Value,
)
from axlelib.inputs.results import PRINTABLE, checked_table
from axlelib.inputs.toml_files import (
    VEHICLE,
    LazyAudit,
    is_a_toml_file,
    kind_of,
    read_headings,
    read_toml,
    stem_of,
)
from axlelib.inputs.values import gravity_among, parameter_among, plain, read_value, with_material


@dataclass(frozen=True)
class Vehicle:
    id: str
    name: str
    part: str
    values: Mapping[str, Value]
    notation: Notation
    author: str = ""
    file: Path | None = None  # for a user's own
    full_name: str = ""  # for a paper's, with every word that the paper calls it by
    printed: Mapping[str, object] = field(default_factory=dict)  # its [printed] table, as typed
    course: str = ""
    audit: LazyAudit | None = field(default=None, compare=False, repr=False)  # of that table

    @property
    def reference(self) -> str:
        """The name by which `find_vehicle` finds this vehicle, whatever the current folder."""
        return str(self.file.absolute()) if self.file else self.id

    def without(self, *parameters: Parameter) -> "Vehicle":
        names = {parameter.name for parameter in parameters}
        return replace(self, values={k: v for k, v in self.values.items() if k not in names})


@cache
def papers() -> dict[str, Vehicle]:
    """The papers' vehicles by id, in the order of the pack, with only the papers' parameters."""
    return {id_: _as_in_its_paper(vehicle) for id_, vehicle in _shipped().items()}


def _as_in_its_paper(vehicle: Vehicle) -> Vehicle:
    """The vehicle with only its paper's inputs, which may include a pillion, cargo or bore."""
    extras = "pillion_mass_kg", "cargo_mass_kg", "inner_diameter_mm"
    if any(vehicle.values[name] for name in extras):
        return vehicle.without(*ASSUMPTIONS)
    return vehicle.without(*EXTRAS, *ASSUMPTIONS)


@cache
def _shipped() -> dict[str, Vehicle]:
    paths = (DATA / "vehicles").glob("*.toml")
    files = {path: tomllib.loads(path.read_text(encoding="utf-8")) for path in paths}
    return {
        path.stem: replace(
            _vehicle(path, content),
            notation=Notation(**content["paper"]["notation"]),
            full_name=content["paper"].get("full_name", content["name"]),
        )
        for path, content in sorted(files.items(), key=lambda file: file[1]["paper"]["order"])
    }


def find_vehicle(name: str, road: bool = False, folder: Path = Path()) -> Vehicle:
    """The vehicle in a .toml file, or the paper's vehicle that has this name.

    With `road`, a paper's vehicle also gets the inputs for braking, a bump and fatigue.
    """
    if is_a_toml_file(name):
        return replace(_vehicle(folder / name, read_toml(folder / name)), file=folder / name)
    paper = paper_called(name)
    if road:
        notation = replace(PLAIN, body=paper.notation.body)
        return replace(_shipped()[paper.id].without(*CUTS, *SULARSO), notation=notation)
    return paper


def with_extras(vehicle: Vehicle, names: Collection[str]) -> Vehicle:
    """A paper's vehicle that also takes a pillion, cargo or a bore, if `names` ask for one."""
    if vehicle.file or not any(parameter.name in names for parameter in EXTRAS):
        return vehicle
    return _shipped()[vehicle.id].without(*ASSUMPTIONS)


def papers_called(typed: str) -> list[Vehicle]:
    """The papers' vehicles that fit a name as people type it: `BEAT 110cc` or `jupiter mx`."""
    words = set(_words(typed)) - {"cc"}
    return [v for v in papers().values() if words and words <= _ways_to_write(v.full_name)]


def paper_called(typed: str) -> Vehicle:
    found = papers_called(typed)
    if len(found) > 1:
        ids = " or ".join(sorted(vehicle.id for vehicle in found))
        raise InputError(f"the vehicle {typed!r} could be {ids}: say which.")
    if not found:
        raise unknown("vehicle", typed, papers(), f"give one of {', '.join(papers())}")
    return found[0]


def _words(text: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d_]+", plain(text))


@cache
def _ways_to_write(name: str) -> set[str]:
    """Each word of a name, and each run of them written as one."""
    words = _words(name)
    return {"".join(words[start:end]) for start, end in combinations(range(len(words) + 1), 2)}


def _vehicle(path: Path, content: dict[str, Any]) -> Vehicle:
    if kind_of(path, content) != VEHICLE:
        raise InputError(
            f"{path} is a shaft file, where a vehicle is needed: give it to `axlelib solve` or"
            " `axlelib report` by itself."
        )
    name, author, course = read_headings(path, content)
    try:
        printed = checked_table(content.get("printed", {}))
        values = _values(vehicle_keys_in(content))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return Vehicle(
        id=stem_of(path),
        name=name,
        part=str(content.get("part", f"{values['wheel']} axle")),
        values=values,
        notation=PLAIN,
        author=author,
        printed=printed,
        course=course,
    )


def vehicle_keys_in(content: Mapping[str, Any]) -> dict[str, Any]:
    headings = "kind", "format", "name", "part", "author", "course", "paper", "printed"
    return {key: value for key, value in content.items() if key not in headings}


def read_vehicle_values(typed: Mapping[str, Any]) -> dict[str, Value]:
    """Each value that is given, with the strengths of any material."""
    if typed.keys() & {"supports_mm", "length_mm", "method", "torque_nmm"}:
        raise InputError('it has the keys of a shaft: begin it with the line kind = "shaft".')
    for name, value in typed.items():
        if isinstance(value, dict):
            raise unknown("table", name, ["printed"])
        if name in PRINTABLE and name not in PARAMETERS:
            raise InputError(
                f"{name} is a result: put it under a line that says [printed]. If a paper starts"
                " from it, use `axlelib audit`."
            )
        if name not in PARAMETERS:
            raise unknown("parameter", name, PARAMETERS, "the sample my_bike.toml shows the names")
    gravity_m_s2, typed = gravity_among(typed), with_material(typed)
    return {
        name: read_value(parameter_among(name, typed), value, gravity_m_s2)
        for name, value in typed.items()
    }


def _wanted(given: Collection[str]) -> list[Parameter]:
    groups = [group for group in (CUTS, SULARSO) if any(key.name in given for key in group)]
    return [*BASIC, *EXTRAS, *ASSUMPTIONS, *(key for group in groups for key in group)]


def missing_from(given: Collection[str]) -> list[str]:
    """The inputs that a whole vehicle needs beside these."""
    needed = (key for key in _wanted(given) if key.default is None and not key.optional)
    return [key.name for key in needed if key.name not in given]


def _values(typed: Mapping[str, Any]) -> dict[str, Value]:
    given = read_vehicle_values(typed)
    if missing := missing_from(given):
        raise InputError(f"missing {', '.join(missing)}: add a line for each.")
    return {key.name: given.get(key.name, key.default) for key in _wanted(given)}
