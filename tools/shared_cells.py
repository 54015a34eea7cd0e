"""Keep the cells that several notebooks share alike, while each stays an ordinary notebook.

A shared cell's metadata has the digest that the cell had at the last `make notebooks`. Cells with
the same digest are copies of one another, and a copy that no longer fits its digest was edited.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Mapping
from copy import deepcopy
from typing import Any

SHARED_KEY = "axlelib_shared"


class ConflictError(Exception):
    """Two copies of one cell were edited in different ways."""


def spread_edits(notebooks: Mapping[str, Any]) -> None:
    """Give every copy of a shared cell the edit that one has, and mark the cells that are alike."""
    copies = defaultdict(list)
    for name, notebook in notebooks.items():
        for number, cell in enumerate(notebook["cells"], start=1):
            if SHARED_KEY in cell["metadata"]:
                copies[cell["metadata"].pop(SHARED_KEY)].append((f"{name} cell {number}", cell))
    for digest, cells in copies.items():
        edited = {_digest(cell): (place, cell) for place, cell in cells if _digest(cell) != digest}
        if len(edited) > 1:
            places = " and ".join(place for place, _cell in edited.values())
            raise ConflictError(
                f"{places} are one shared cell, but were edited in different ways: make them alike,"
                f" or remove {SHARED_KEY} from the metadata of one."
            )
        for _place, original in edited.values():
            for _other_place, cell in cells:
                cell.update(source=original["source"], metadata=deepcopy(original["metadata"]))
    _mark_copies(notebooks)


def _mark_copies(notebooks: Mapping[str, Any]) -> None:
    holders = defaultdict(set)
    for name, notebook in notebooks.items():
        for cell in notebook["cells"]:
            holders[_digest(cell)].add(name)
    for notebook in notebooks.values():
        for cell in notebook["cells"]:
            if len(holders[digest := _digest(cell)]) > 1:
                cell["metadata"][SHARED_KEY] = digest


def _digest(cell: Mapping[str, Any]) -> str:
    """JupyterLab adds metadata of its own as it saves, so only ours counts."""
    metadata = cell["metadata"]
    content = [
        cell["cell_type"],
        "".join(cell["source"]),
        sorted(metadata.get("tags", ())),
        metadata.get("axlelib_result"),
    ]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:12]
