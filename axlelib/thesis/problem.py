"""What the audit must know of one kind of problem."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from axlelib.errors import InputError
from axlelib.inputs.parameters import Parameter
from axlelib.inputs.results import Result
from axlelib.inputs.values import gravity_among
from axlelib.shaft.file.values import read_shaft_value
from axlelib.shaft.mechanics.parts import Part
from axlelib.thesis.printed_values import PrintedValue
from axlelib.thesis.slips import OtherWay, Printed, Slip
from axlelib.thesis.working import Working

# A calculation may start from any result that is a load, a moment, a stress or a power.
_LIMITS_OF_A_START = {"N": 1e6, "N.mm": 1e10, "MPa": 5000, "kW": 1000, "kg": 10_000}


class MomentDiagram(NamedTuple):
    moment_at: Callable[[float], float]
    length_mm: float


class Choice(NamedTuple):
    """What we make of a value that the designer is free to choose."""

    is_enough: bool
    note: str


@dataclass(frozen=True)
class Paper:
    """What a file gives of someone's calculation."""

    typed: Mapping[str, object]  # its inputs, as they were typed
    values: Mapping[str, Any]  # the same as they were read, with the strengths of any material
    parts: tuple[Part, ...]
    printed: Mapping[str, object]


class Problem(ABC):
    """One kind of file, as the audit sees it. Only a subclass knows of vehicles or of shafts.

    Besides its results, its rules give `meets_target`, `moment_diagram` and `uniform_diameter_mm`.
    """

    inputs: Mapping[str, Parameter]
    printable: Mapping[str, Result]  # in the order of a calculation
    rows: Mapping[str, Parameter | Result]  # for the symbols and the units in its formulas
    # A printed value that is in proportion to one of these, or inversely so, tells the paper's own.
    loads: Sequence[str]
    not_in_proportion: Sequence[str] = ()  # values from which a paper goes on only by `other_ways`
    other_ways: Sequence[OtherWay]
    telling: Sequence[str]  # the printed values that tell a paper's verdict, where it states none
    spelling: Mapping[str, str] = {}  # what a file calls an input that the rules call otherwise
    groups_of_parts: Sequence[str] = ()

    @abstractmethod
    def read(self, path: Path, content: Mapping[str, Any]) -> Paper:
        """Check each value that the file has. It need not have them all."""

    @abstractmethod
    def is_whole(self, path: Path, paper: Paper) -> bool:
        """Whether the file has all that a full report needs."""

    @abstractmethod
    def working(self, paper: Paper) -> Working:
        """Our own working, from the paper's inputs."""

    @abstractmethod
    def slips(self, value: PrintedValue, working: Working, printed: Printed) -> Iterable[Slip]:
        """The slips to try for a value. `printed` has all the paper's values."""

    @abstractmethod
    def other_meanings(self, working: Working) -> Mapping[str, Mapping[str, str]]:
        """For a key, each other quantity that a paper may mean by it, and the note that says so."""

    @abstractmethod
    def verdict(self, working: Working, it_passes: bool | None, is_stated: bool) -> str:
        """Our verdict in words, beside whether the paper's part passes and whether it says so."""

    def choice(self, value: PrintedValue, working: Working) -> Choice | None:
        """How a value that is not ours is judged, if it is a choice and not a result."""
        return None

    def advice(self, name: str, working: Working) -> str:
        """What to say of a value that no slip explains, if there is more to say than that."""
        return ""

    def caution(self, path: Path) -> str:
        """Any warning that a whole file's report would give."""
        return ""

    def spelt(self, name: str) -> str:
        return self.spelling.get(name, name)

    def starts(self, typed: Mapping[str, object]) -> dict[str, Any]:
        """The results that stand among the inputs, because the calculation starts from them."""
        starts = {}
        for name in (name for name in typed if name in self.printable and name not in self.inputs):
            label, unit = self.printable[name].label, self.printable[name].unit
            if unit not in _LIMITS_OF_A_START:
                raise InputError(
                    f"{name} is a result: put it under a line that says [printed]. An audit can"
                    " start only from a mass, a load, a moment, a stress or a power."
                )
            key = Parameter(name, label, unit, 0.001, _LIMITS_OF_A_START[unit])
            starts[name] = read_shaft_value(key, typed[name], gravity_among(typed))
        return starts


def defaults_of(inputs: Mapping[str, Parameter]) -> dict[str, Any]:
    return {name: key.default for name, key in inputs.items() if key.default is not None}
