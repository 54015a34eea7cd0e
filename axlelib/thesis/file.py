"""A file of either kind with a [printed] table, which may hold only a part of its problem."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from axlelib.errors import InputError
from axlelib.inputs.live_parameters import language_in
from axlelib.inputs.toml_files import SHAFT, VEHICLE, kind_of, read_headings, read_toml
from axlelib.language import use_language
from axlelib.thesis.audit import FileAudit
from axlelib.thesis.problem import Paper, Problem
from axlelib.thesis.shaft.problem import ShaftProblem
from axlelib.thesis.vehicle.problem import VehicleProblem

_PROBLEMS: dict[str, Problem] = {VEHICLE: VehicleProblem(), SHAFT: ShaftProblem()}


@dataclass(frozen=True)
class Thesis(Paper):
    """Someone's calculation, with the file that it is in."""

    path: Path
    problem: Problem
    name: str
    author: str
    course: str
    is_whole: bool  # whether it has all that a full report needs

    @cached_property
    def audit(self) -> FileAudit:
        return FileAudit(self.problem, self, self.path)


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
    problem, headings = _PROBLEMS[kind_of(path, content)], read_headings(path, content)
    if not content.get("printed"):
        raise InputError(
            f"{path} has no results to check: list the paper's under a line that says [printed], as"
            " the sample my_paper.toml does."
        )
    try:
        paper = problem.read(path, content)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    given = paper.typed, paper.values, paper.parts, paper.printed
    return Thesis(*given, path, problem, *headings, problem.is_whole(path, paper))
