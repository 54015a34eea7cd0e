"""Run each notebook and store its outputs, which nbval then guards. `make notebooks` calls this."""

from pathlib import Path

import nbformat

from axlelib.inputs.files import NOTEBOOKS
from axlelib.publish.kernel import Kernel
from axlelib.publish.stamp import stamp
from axlelib.publish.writing import write_whole


def refreshed(kernel: Kernel, path: Path) -> bytes:
    notebook = nbformat.read(path, as_version=4)
    notebook.metadata.axlelib.stamp = stamp(notebook)
    executed = kernel.run(notebook, {}, path)
    # A slider lives only as long as its kernel, and this Python's version is not the reader's.
    executed.metadata.pop("widgets", None)
    executed.metadata.language_info = {"name": "python"}
    for cell in executed.cells:
        if "nbval-ignore-output" in cell.metadata.tags:
            cell.outputs = []
        if not cell.metadata.tags:
            del cell.metadata["tags"]
    return (nbformat.writes(executed) + "\n").encode()


if __name__ == "__main__":
    with Kernel() as kernel:
        for path in sorted(NOTEBOOKS.glob("*.ipynb")):
            print(path.name)
            write_whole({path: refreshed(kernel, path)})
