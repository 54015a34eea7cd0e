"""What each output of a notebook was worked from, so that a report can be held against itself.

A notebook's names can be set again at any time, and its cells can be run in any order. So each
step and drawing records the values that it shows. The kernel compares the records when the
calculation is put together, and the exporter compares those that were saved with the outputs.
"""

import ast
import hashlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields, is_dataclass
from itertools import groupby
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

from axlelib.notices import as_code

# What an output is made from.
ARGUMENTS = "arguments"  # whatever its cell handed to it
INPUTS = "inputs"  # the table of inputs
CALCULATION = "calculation"  # the notebook's calculation as a whole

# What a function's digest begins with. Those of earlier releases begin with "#".
FUNCTION_DIGEST = "def#"


@dataclass
class AsRun:
    """The code as the kernel had it, for the exporter to hold against the code that was saved."""

    parameters: dict[str, str] = field(default_factory=dict)  # each as `as_recorded` gives it
    changed: list[str] = field(default_factory=list)  # those that are not the vehicle's own
    definitions: dict[str, str] = field(default_factory=dict)  # functions, and numbers they read
    files: dict[str, str] = field(default_factory=dict)  # digests, by paths from the notebook


@dataclass
class OutputRecord:
    """What one output shows, kept in its metadata. Each value is made by `as_recorded`."""

    step: str = ""
    made_from: str = ARGUMENTS
    shows: dict[str, str] = field(default_factory=dict)
    # A step, a name and a value: what another output must show for this one to agree with it.
    expects: list[tuple[str, str, str]] = field(default_factory=list)
    # The name at fault and the words for standard error, for each notice that the output prints.
    warnings: list[tuple[str, str]] = field(default_factory=list)
    # Each name that the notebook's functions read from outside, and the function that reads it.
    read_outside: dict[str, str] = field(default_factory=dict)
    # A condition, some words of the output, and what a report prints for them if it holds.
    rewordings: list[tuple[str, str, str]] = field(default_factory=list)
    differs: list[str] = field(default_factory=list)  # the results that a check by hand disputes
    as_run: dict[str, Any] = field(default_factory=dict)  # the fields of an AsRun
    is_withheld: bool = False  # the kernel has found a fault already, and gives no result
    is_notebook_only: bool = False

    def as_json(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "OutputRecord":
        return cls(**{one.name: stored[one.name] for one in fields(cls) if one.name in stored})


class Disagreement(NamedTuple):
    record: OutputRecord
    name: str

    @property
    def shown(self) -> str:
        """The name with the value that the record has for it, as Markdown."""
        with suppress(ValueError):
            return as_code(self.name, float(self.record.shows[self.name]))
        return as_code(self.name, self.record.shows[self.name])


# The steps that have run in this kernel since the parameters were last checked.
steps_run: list[OutputRecord] = []


def as_recorded(value: object) -> str:
    """A number to nine figures, a word as it is, and anything else as a digest.

    >>> as_recorded(0.1 + 0.2), as_recorded("front"), as_recorded([1, 2.0]) == as_recorded((1.0, 2))
    ('0.3', 'front', True)
    """
    if isinstance(value, Real):
        return f"{float(value) + 0.0:.9g}"
    if is_dataclass(value):
        compared = (getattr(value, part.name) for part in fields(value) if part.compare)
        value = [type(value).__name__, *compared]
    if isinstance(value, list | tuple):
        parts = " ".join(as_recorded(part) for part in value)
        return "#" + hashlib.sha256(parts.encode()).hexdigest()[:12]
    return str(value)


def digest_of_function(definition: ast.FunctionDef) -> str:
    """A digest of a function's code, which comments, spacing and Python's version do not change."""
    return FUNCTION_DIGEST + hashlib.sha256(_outline(definition).encode()).hexdigest()[:12]


def _outline(definition: ast.AST) -> str:
    """A syntax tree as text. That of `ast.unparse` or `ast.dump` differs between Pythons."""
    words: list[str] = []
    waiting: list[object] = [definition]
    while waiting:
        match part := waiting.pop():
            case ast.Constant(value):
                # `repr` leaves a letter as it is or not, by the version of Unicode.
                words += "=", hex(value) if type(value) is int else ascii(value)
            case ast.JoinedStr(pieces):
                words.append("f")
                waiting.append(_joined(pieces))
            case ast.AST():
                # A later Python adds fields, which are empty in code that an earlier one can read.
                own = {name: one for name, one in ast.iter_fields(part) if one not in (None, [])}
                words.append(f"{type(part).__name__}({','.join(sorted(own))})")
                waiting += [own[name] for name in sorted(own)]
            case list():
                words.append(f"[{len(part)}]")
                waiting += part
            case _:
                words.append(ascii(part))
    return " ".join(words)


def _joined(pieces: list[ast.expr]) -> list[object]:
    """An f-string's fields, and the text between them, which each Python cuts up in its own way."""
    joined: list[object] = []
    for is_text, run in groupby(pieces, lambda piece: isinstance(piece, ast.Constant)):
        alike = [*run]
        joined += ["".join(map(ast.literal_eval, alike))] if is_text else alike
    return [piece for piece in joined if piece != ""]


def digest_of_file(path: Path) -> str | None:
    """A digest that the file's line ends do not change, or None if it is missing or large."""
    with suppress(OSError):
        if path.is_file() and path.stat().st_size < 10**6:
            return as_recorded([hashlib.sha256(b" ".join(path.read_bytes().split())).hexdigest()])
    return None


def all_recorded(values: Mapping[str, object]) -> dict[str, str]:
    return {name: as_recorded(value) for name, value in values.items()}


def first_disagreement(
    records: Sequence[OutputRecord],
    values: Mapping[str, str],
    expects: Iterable[Sequence[str]] = (),
) -> Disagreement | None:
    """The first name that some kind of step shows with another value, and never with the right one.

    `values` are right for every step, and `expects` adds others for single steps. A step that is
    shown once with the right value may be shown again with any other, as a what-if. The
    names are tried in the order of `values`, so put causes before their effects.
    """
    right = {(record.step, name): {values[name]} for name in values for record in records}
    for step, name, value in expects:
        right.setdefault((step, name), set()).add(value)
    for (step, name), wanted in right.items():
        showing = [record for record in records if record.step == step and name in record.shows]
        strays = [record for record in showing if record.shows[name] not in wanted]
        if strays and wanted - {record.shows[name] for record in showing}:
            return Disagreement(strays[0], name)
    return None
