"""The cells that a kernel has run, and the names that each of them set and read."""

import ast
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from axlelib.files.assignments import names_in

_START = "start_afresh"
_READERS = {"check_parameters", "check_papers", "read_shaft"}
# A cell that sets or reads one of these belongs to the worked example, and so lies below its start.
_OF_THE_EXAMPLE = {"language", "vehicle", "steps", "draw", "work", "exercises", *_READERS}


class CellRun(NamedTuple):
    source: str
    sets: tuple[str, ...]  # in order, and without those that it imports
    reads: frozenset[str]

    @property
    def is_from_papermill(self) -> bool:
        return self.source.startswith("# Parameters\n")


def cells_run(namespace: Mapping[str, Any]) -> list[CellRun]:
    """The cells in the order of their running. The list is empty where no history is kept."""
    history = namespace.get("In")
    return [*map(_cell_run, history)] if isinstance(history, list) else []


def start_afresh(namespace: dict[str, Any]) -> None:
    """Forget the names that the cells below this one set when they were last run.

    Run All then gives the same results as a new kernel would. Imports stay, and so do the names
    from any cells of your own above this one.

    Args:
        namespace: The notebook's `globals()`.

    Example:
        `In` is Jupyter's list of the cells that have run.

        >>> from axlelib.notebook import start_afresh
        >>> start = "start_afresh(globals())"
        >>> names = {"In": [start, "language = 'en'; bore_mm = 5", start], "bore_mm": 5}
        >>> start_afresh(names)
        >>> "bore_mm" in names
        False
    """
    cells = cells_run(namespace)
    starts = [n for n, cell in enumerate(cells) if _START in cell.reads]
    if len(starts) < 2:
        return
    first_above = cells[: starts[0]]
    inputs = {*getattr(namespace.get("case"), "values", ())}
    inputs.update(getattr(namespace.get("given"), "input_names", ()))
    # A kernel does not know where a cell lies. One that ran just before a start, with no cell of
    # the example in between, may lie above that start. It may also be the notebook's last, so it
    # is not trusted with an input unless it has been seen above before.
    is_kept: dict[str, bool] = {}
    may_be_above = True
    for cell in reversed(cells):
        if _START in cell.reads:
            may_be_above = True
        elif _OF_THE_EXAMPLE & {*cell.sets, *cell.reads}:
            may_be_above = False
        for name in cell.sets:
            is_kept.setdefault(name, cell in first_above or (may_be_above and name not in inputs))
    for name, kept in is_kept.items():
        if not kept:
            namespace.pop(name, None)


def parameter_cells(namespace: Mapping[str, Any]) -> list[CellRun]:
    """The cells that ran between the notebook's start and the first check of its parameters."""
    cells = cells_run(namespace)
    starts = [n for n, cell in enumerate(cells) if _START in cell.reads]
    # The notebooks of earlier releases start with their imports.
    starts = starts or [n for n, cell in enumerate(cells) if "axlelib.notebook" in cell.source]
    found = []
    for cell in cells[starts[-1] + 1 :] if starts else ():
        if cell.reads & _READERS:
            break
        found.append(cell)
    return found


@lru_cache(maxsize=512)
def _cell_run(source: str) -> CellRun:
    sets: list[str] = []
    reads: set[str] = set()
    with suppress(SyntaxError):  # then it never ran
        for statement in ast.parse(source).body:
            reads.update(names_in(statement, ast.Load))
            if isinstance(statement, ast.FunctionDef | ast.ClassDef):
                sets.append(statement.name)
            else:
                sets += names_in(statement, ast.Store)
    return CellRun(source, tuple(sets), frozenset(reads))
