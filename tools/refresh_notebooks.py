"""`make notebooks`: bring the shared cells into step, and store the outputs that nbval guards."""

import ast
import json
import sys
from collections.abc import Iterator
from pathlib import Path

import nbformat
from shared_cells import ConflictError, spread_edits

from axlelib.calculation.shipped_functions import DIGESTS
from axlelib.files.notebooks import read_notebook
from axlelib.files.shipped import NOTEBOOKS
from axlelib.files.writing import write_whole
from axlelib.inputs.pack import OWN_MOTORCYCLE
from axlelib.inputs.vehicles import papers
from axlelib.publish.running.kernel import Kernel
from axlelib.publish.running.stamp import stamp
from axlelib.publish.running.stored_results import with_results
from axlelib.records import digest_of_function

SHARING = [*papers(), OWN_MOTORCYCLE, "overview"]


def shipped_functions() -> dict[str, list[str]]:
    """The digest of each function that a worked notebook has, or had in a release."""
    folders = [NOTEBOOKS, *NOTEBOOKS.parent.glob("tests/released/*/notebooks")]
    digests = {}
    for kind, names in ("papers", papers()), ("road", [OWN_MOTORCYCLE]):
        paths = (folder / f"{name}.ipynb" for folder in folders for name in names)
        digests[kind] = sorted({digest for path in paths for digest in _functions_in(path)})
    return digests


def _functions_in(path: Path) -> Iterator[str]:
    for cell in read_notebook(path)["cells"]:
        for statement in ast.parse(cell["source"]).body if cell["cell_type"] == "code" else ():
            if isinstance(statement, ast.FunctionDef):
                yield digest_of_function(statement)


def main() -> None:
    paths = {path.stem: path for path in sorted(NOTEBOOKS.glob("*.ipynb"))}
    notebooks = {name: nbformat.read(path, as_version=4) for name, path in paths.items()}
    try:
        spread_edits({name: notebooks[name] for name in SHARING})
    except ConflictError as error:
        sys.exit(str(error))
    for notebook in notebooks.values():
        notebook.metadata.axlelib.stamp = stamp(notebook)
    # All are saved before any is run, so that a cell which fails leaves the copies alike.
    texts = {paths[name]: nbformat.writes(notebook) for name, notebook in notebooks.items()}
    write_whole({path: f"{text}\n".encode() for path, text in texts.items()})
    write_whole({DIGESTS: f"{json.dumps(shipped_functions(), indent=1)}\n".encode()})
    with Kernel() as kernel:
        for path, text in texts.items():
            print(path.name)
            write_whole({path: with_results(text, path, kernel)})


if __name__ == "__main__":
    main()
