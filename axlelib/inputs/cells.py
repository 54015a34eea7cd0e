"""The parameters of a notebook that is running."""

import ast
import sys
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any

from axlelib.inputs.assignments import names_in, parsed
from axlelib.inputs.case import Case, as_read, make_cases
from axlelib.inputs.errors import InputError
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import checked_language
from axlelib.inputs.vehicles import Vehicle
from axlelib.language import use_language

# Our cell and the one that papermill adds both begin so, in either language.
_HEADING, _PAPERMILLS_HEADING = "# Parameter", "# Parameters"
_UNLISTED = "_cells_without_history"
SETTINGS = (
    "vehicle",
    "language",
    "points",
)  # set in the same cell, but no input of the calculation


def cases_in(namespace: dict[str, Any], vehicles: list[Vehicle], road: bool = False) -> list[Case]:
    """Check a running notebook's parameters, and put `72,5` back as 72.5."""
    use_language(checked_language(namespace.get("language", "en")))
    # papermill only warns of a misspelt name, so see what the parameter cells really set.
    names = [*vehicles[0].values, *_meant_as_inputs(history(namespace))]
    typed = {name: namespace[name] for name in names if name in namespace and name not in SETTINGS}
    cases = make_cases(vehicles, typed, road)
    namespace.update(as_read(typed, cases))
    return cases


def history(namespace: dict[str, Any]) -> list[str]:
    """The code of the cells that have run, in order."""
    return [*filter(None, namespace.get("In", ()))] or namespace.get(_UNLISTED, [])


def watch_cells() -> None:
    """nbval has IPython keep no history, so keep one for it."""
    shell = "IPython" in sys.modules and sys.modules["IPython"].get_ipython()

    def remember(result: Any) -> None:
        if shell and result.info and not result.info.store_history:
            cells = shell.user_ns.setdefault(_UNLISTED, [])
            cells.append(shell.transform_cell(result.info.raw_cell))

    if shell:
        shell.events.register("post_run_cell", remember)


def looks_like_an_input(name: str) -> bool:
    """One of our parameters or a slip for one, where `box_kg` is a student's own."""
    is_short_for_one = any(known.startswith(f"{name.lower()}_") for known in PARAMETERS)
    return is_short_for_one or bool(get_close_matches(name.lower(), PARAMETERS, cutoff=0.85))


def _meant_as_inputs(cells: Iterable[str]) -> list[str]:
    """The names set by the last run of each parameter cell, less the student's own."""
    latest = {cell.partition("\n")[0]: cell for cell in cells if cell.startswith(_HEADING)}
    injected = _set_by(latest.pop(_PAPERMILLS_HEADING, ""))
    written = [name for cell in latest.values() for name in _set_by(cell)]
    return [name for name in written + injected if name not in written or looks_like_an_input(name)]


def _set_by(cell: str) -> list[str]:
    try:
        return [name for statement in parsed(cell) for name in names_in(statement, ast.Store)]
    except SyntaxError as error:
        raise unreadable("the parameters cell", error) from None


def unreadable(cell: str, error: SyntaxError) -> InputError:
    line = (error.text or "").strip()
    return InputError(f"{cell}: `{line}` cannot be read: write each line as name = 72.5.")
