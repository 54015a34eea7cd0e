"""The parameters cell of a notebook: read from its file, or checked while it runs."""

import ast
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from axlelib.inputs.case import Case, as_read, make_cases
from axlelib.inputs.errors import InputError
from axlelib.inputs.files import decode, read_bytes
from axlelib.inputs.vehicles import Vehicle
from axlelib.language import use_language

# Our cell and the one that papermill adds both begin so, in either language.
_HEADING = "# Parameter"
_TAGS = {"parameters", "injected-parameters"}
SETTINGS = ("vehicle", "language")  # set in the same cell, but no input of the calculation


def cases_in(namespace: dict[str, Any], vehicles: list[Vehicle], road: bool = False) -> list[Case]:
    """Check a running notebook's parameters, and put `72,5` back as 72.5."""
    use_language(namespace.get("language", "en"))
    # papermill only warns of a misspelt name, so see what the parameter cells really set.
    names = [*vehicles[0].values, *_assigned(namespace.get("In", ()))]
    typed = {name: namespace[name] for name in names if name in namespace and name not in SETTINGS}
    cases = make_cases(vehicles, typed, road)
    namespace.update(as_read(typed, cases))
    return cases


def _assigned(history: Iterable[str]) -> list[str]:
    """The names set by the last run of each parameter cell."""
    latest = {cell.partition("\n")[0]: cell for cell in history if cell.startswith(_HEADING)}
    try:
        nodes = [node for cell in latest.values() for node in ast.walk(ast.parse(cell))]
    except SyntaxError as error:
        raise _unreadable("the parameters cell", error) from None
    return [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]


def parameter_cells(notebook: dict[str, Any]) -> list[dict[str, Any]]:
    return [cell for cell in notebook["cells"] if _TAGS & {*cell["metadata"].get("tags", ())}]


def stored_parameters(path: Path) -> tuple[dict[str, Any], dict[str, object]]:
    """What a saved notebook's metadata says of it, and the values in its parameters cell."""
    try:
        notebook = json.loads(decode(read_bytes(path)))
        cells, about = parameter_cells(notebook), notebook["metadata"].get("axlelib", {})
    except (json.JSONDecodeError, KeyError, TypeError):
        raise InputError(f"{path} is not a notebook: open it in JupyterLab and save it.") from None
    values: dict[str, object] = {}
    try:
        for cell in cells:
            exec("".join(cell["source"]), {}, values)  # the notebook is about to be run anyway
    except Exception as error:
        raise _unreadable(f"the parameters cell of {path}", error) from None
    return about, values


def _unreadable(cell: str, error: Exception) -> InputError:
    return InputError(f"{cell} cannot be read ({error}): write each line as name = 72.5.")
