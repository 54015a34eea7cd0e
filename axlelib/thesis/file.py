"""A file of either kind with a [printed] table, which may hold only a part of its problem."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from axlelib.errors import InputError
from axlelib.inputs.case import make_cases
from axlelib.inputs.live_parameters import language_in
from axlelib.inputs.parameters import PARAMETERS, Parameter
from axlelib.inputs.results import PRINTABLE, checked_table
from axlelib.inputs.toml_files import SHAFT, kind_of, read_headings, read_toml
from axlelib.inputs.values import gravity_among
from axlelib.inputs.vehicles import find_vehicle, missing_from, read_vehicle_values, vehicle_keys_in
from axlelib.language import use_language
from axlelib.shaft.file.parts import BorrowedLoad, read_shaft_value
from axlelib.shaft.file.reading import (
    read_parts,
    read_shaft_file,
    read_shaft_values,
    shaft_keys_in,
)
from axlelib.shaft.mechanics.parts import Part
from axlelib.shaft.quantities import SHAFT_KEYS
from axlelib.shaft.refusals import refuse_sularsos_keys
from axlelib.shaft.results import SHAFT_PRINTABLE, checked_shaft_table
from axlelib.thesis.audit import FileAudit

# A calculation may start from any result that is a load, a moment, a stress or a power.
_LIMITS_OF_A_START = {"N": 1e6, "N.mm": 1e10, "MPa": 5000, "kW": 1000, "kg": 10_000}


@dataclass(frozen=True)
class Thesis:
    """Someone's calculation: the inputs that it gives, and the results that it prints."""

    path: Path
    kind: str
    name: str
    author: str
    course: str
    typed: Mapping[str, object]  # its inputs, as they were typed
    values: Mapping[str, Any]  # the same as they were read, with the strengths of any material
    parts: tuple[Part, ...]
    printed: Mapping[str, object]
    is_whole: bool = field(compare=False)  # whether it has all that a full report needs

    @cached_property
    def audit(self) -> FileAudit:
        return FileAudit(self)

    @property
    def printable(self) -> Mapping[str, tuple[str, str]]:
        """The label and the unit of each result of its kind, in the order of a calculation."""
        return SHAFT_PRINTABLE if self.kind == SHAFT else PRINTABLE

    @property
    def inputs(self) -> Mapping[str, Parameter]:
        return SHAFT_KEYS if self.kind == SHAFT else PARAMETERS

    def label_and_unit(self, name: str) -> tuple[str, str]:
        """Those of an input, which may be a result that the calculation starts from."""
        if name in self.inputs:
            return self.inputs[name].label, self.inputs[name].unit
        return self.printable[name]


def read_thesis(thesis_file: str, namespace: dict[str, Any]) -> Thesis:
    """Read a vehicle file or a shaft file that has a [printed] table, and perhaps not every input.

    Args:
        thesis_file: The path of the .toml file.
        namespace: The notebook's `globals()`, whose `language` the steps then use.

    Example:
        >>> from axlelib.files.shipped import NOTEBOOKS
        >>> from axlelib.notebook import read_thesis
        >>> read_thesis(NOTEBOOKS / "my_thesis.toml", {}).printed["torque_nmm"]
        '8732 kg.mm'
    """
    use_language(language_in(namespace))
    return read_thesis_file(Path(thesis_file))


def read_thesis_file(path: Path) -> Thesis:
    """Read the file, and check each value that it has. It need not have them all."""
    content = read_toml(path)
    kind, headings = kind_of(path, content), read_headings(path, content)
    if not content.get("printed"):
        raise InputError(
            f"{path} has no results to check: list the paper's under a line that says [printed], as"
            " the sample my_paper.toml does."
        )
    try:
        typed, values, parts, printed = (_of_a_shaft if kind == SHAFT else _of_a_vehicle)(
            path, content
        )
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    is_whole = _is_a_whole_shaft(path) if kind == SHAFT else _is_a_whole_vehicle(path, values)
    return Thesis(path, kind, *headings, typed, values, parts, printed, is_whole)


_Read = tuple[dict[str, object], dict[str, Any], tuple[Part, ...], dict[str, object]]


def _of_a_vehicle(_path: Path, content: Mapping[str, Any]) -> _Read:
    printed, typed = checked_table(content["printed"]), vehicle_keys_in(content)
    starts = _starts(typed, PRINTABLE, PARAMETERS)
    values = read_vehicle_values({k: v for k, v in typed.items() if k not in starts})
    return typed, {k: v for k, v in values.items() if v is not None} | starts, (), printed


def _of_a_shaft(path: Path, content: Mapping[str, Any]) -> _Read:
    printed, typed = checked_shaft_table(content["printed"]), shaft_keys_in(content)
    starts, gravity_m_s2 = _starts(typed, SHAFT_PRINTABLE, SHAFT_KEYS), gravity_among(typed)
    values = read_shaft_values({k: v for k, v in typed.items() if k not in starts}, gravity_m_s2)
    refuse_sularsos_keys(values)
    found = read_parts(content, gravity_m_s2, path.parent, passenger=None)
    parts = tuple(one.part if isinstance(one, BorrowedLoad) else one for one in found)
    return typed, values | starts, parts, printed


def _starts(
    typed: Mapping[str, object],
    results: Mapping[str, tuple[str, str]],
    inputs: Mapping[str, Parameter],
) -> dict[str, Any]:
    """The results that stand among the inputs, because the calculation starts from them."""
    starts = {}
    for name in (name for name in typed if name in results and name not in inputs):
        label, unit = results[name]
        if unit in _LIMITS_OF_A_START:
            key = Parameter(name, label, unit, 0.001, _LIMITS_OF_A_START[unit])
            starts[name] = read_shaft_value(key, typed[name], gravity_among(typed))
    return starts


def _is_a_whole_vehicle(path: Path, values: Mapping[str, object]) -> bool:
    if missing_from(values) or values.keys() - PARAMETERS.keys():
        return False
    make_cases([find_vehicle(str(path))], {})  # This refuses inputs that do not fit together.
    return True


def _is_a_whole_shaft(path: Path) -> bool:
    """A shaft that cannot be made may still have all that its printed values need."""
    try:
        file = read_shaft_file(path)
        return bool(file.with_parts(file.parts).diameter_mm)
    except InputError:
        return False
