"""The parameters cell of a notebook: read from its file, or checked while it runs."""

import ast
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from axlelib.inputs.case import Case, make_case
from axlelib.inputs.errors import InputError
from axlelib.inputs.files import decode, read_bytes
from axlelib.inputs.vehicles import find_vehicle

# Our cell and the one that papermill adds both begin so.
_HEADING = "# Parameters"


def check_parameters(vehicle: str, namespace: dict[str, Any]) -> Case:
    """Check a notebook's parameters, given its `globals()`, and put `72,5` back as 72.5."""
    found = find_vehicle(vehicle)
    # papermill only warns of a misspelt name, so see what the parameter cells really set.
    names = [*found.values, *_assigned(namespace.get("In", ()))]
    case = make_case(found, {name: namespace[name] for name in names if name in namespace})
    namespace.update(case.values)
    return case


def _assigned(history: Iterable[str]) -> list[str]:
    """The names set by the last run of each parameter cell."""
    latest = {cell.partition("\n")[0]: cell for cell in history if cell.startswith(_HEADING)}
    try:
        nodes = [node for cell in latest.values() for node in ast.walk(ast.parse(cell))]
    except SyntaxError as error:
        raise _unreadable("the parameters cell", error) from None
    return [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]


def stored_parameters(notebook: Path) -> tuple[str | None, dict[str, object]]:
    """The id of the vehicle that a notebook works, if one, and its parameters as saved."""
    try:
        content = json.loads(decode(read_bytes(notebook)))
        tagged = [c for c in content["cells"] if "parameters" in c["metadata"].get("tags", ())]
    except (json.JSONDecodeError, KeyError, TypeError):
        raise InputError(
            f"{notebook} is not a notebook: open it in JupyterLab and save it."
        ) from None
    values: dict[str, object] = {}
    try:
        for cell in tagged:
            exec("".join(cell["source"]), {}, values)  # the notebook is about to be run anyway
    except Exception as error:
        raise _unreadable(f"the parameters cell of {notebook}", error) from None
    return content["metadata"].get("axlelib", {}).get("vehicle"), values


def _unreadable(cell: str, error: Exception) -> InputError:
    return InputError(f"{cell} cannot be read ({error}): write each line as name = 72.5.")
