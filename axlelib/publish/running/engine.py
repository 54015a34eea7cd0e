"""Runs a notebook through papermill, on a kernel that we have started.

papermill puts the parameters into every notebook, and runs a user's notebook cell by cell with its
own client. It does not run the cells of a notebook that is as we shipped it. The engine here sends
those to the kernel in one request, which is quicker, and puts the outputs back into the cells.
"""

import logging
from collections.abc import Callable
from typing import Any

import nbformat
import papermill
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from papermill.clientwrap import PapermillNotebookClient
from papermill.engines import Engine, papermill_engines
from papermill.translators import PythonTranslator, papermill_translators

from axlelib.errors import OverrunError, ReportError, excerpt
from axlelib.files.assignments import as_source
from axlelib.publish.cell_errors import check_for_errors
from axlelib.publish.running.stamp import is_as_shipped
from axlelib.publish.tags import CELL_NUMBER_KEY


def execute(
    notebook: Any, parameters: dict[str, Any], connect: Callable[[], Any], limit_s: int
) -> Any:
    """A copy of the notebook, run with these parameters. `limit_s` is the time for each cell.

    `connect` waits for the kernel, which can go on starting while papermill checks the notebook.
    """
    outputs: list[Any] = []  # the engine moves each cell's outputs here, out of papermill's sight
    executed = papermill.execute_notebook(
        notebook,
        None,
        {name: _for_papermill(value) for name, value in parameters.items()},
        engine_name="axlelib",
        kernel_name="python3",
        language="python",
        progress_bar=False,
        connect=connect,
        limit_s=limit_s,
        in_one_request=is_as_shipped(notebook),
        outputs=outputs,
    )
    for cell, shown in outputs:
        cell.outputs = shown
    for node in executed, *executed.cells:
        node.metadata.pop("papermill", None)  # paths and times, which differ at each run
    return executed


class _Code(str):
    """A value as Python source, to be put into the notebook as it is.

    papermill knows only the types of JSON, so it would refuse a set, and turn a date, a tuple or a
    dict's keys into text.
    """


def _for_papermill(value: object) -> object:
    return value if isinstance(value, str | int | float | None) else _Code(as_source(value))


class _ExactTranslator(PythonTranslator):  # type: ignore[misc]
    """Writes parameters as papermill does, but passes `_Code` through unchanged."""

    @classmethod
    def translate(cls, val: object) -> str:
        return str(val if isinstance(val, _Code) else super().translate(val))

    @classmethod
    def inspect(cls, parameters_cell: object) -> list[object]:
        """papermill wants this only for a warning, and its pattern can take hours on one line."""
        return []


class _WarmEngine(Engine):  # type: ignore[misc]
    """Runs a notebook on a kernel that is already started. papermill calls it for `execute`."""

    @classmethod
    def execute_managed_notebook(
        cls,
        nb_man: Any,
        kernel_name: str,
        *,
        connect: Callable[[], Any],
        limit_s: int,
        in_one_request: bool,
        outputs: Any,
        **_: Any,
    ) -> None:
        connection = connect()
        if in_one_request:
            _run_in_one_request(nb_man.nb, connection, limit_s)
        else:
            _run(PapermillNotebookClient(nb_man, km=connection.parent), connection, limit_s)
        for index, cell in enumerate(nb_man.nb.cells):
            check_for_errors(cell.metadata.get(CELL_NUMBER_KEY, index + 1), cell)
            if cell.cell_type == "code":
                # papermill would copy them twice, and refuse an error that is meant to be shown.
                outputs.append((cell, cell.outputs))
                cell.outputs = []


def _run(client: Any, connection: Any, limit_s: int) -> None:
    """Run the client's notebook, and name the cell if one passes a limit or kills the kernel."""
    started: list[Any] = []
    client.kc = connection
    client.timeout = limit_s
    client.record_timing = False
    client.on_cell_execute = lambda cell, **_: started.append(cell)
    try:
        client.execute()
    except CellTimeoutError:
        raise OverrunError(
            f"{_cell_name(started[-1])} ran past the limit of {limit_s} s: see that its loops end,"
            " or give a longer --timeout."
        ) from None
    except DeadKernelError:
        if connection.limit_passed_mb:
            raise ReportError(
                f"{_cell_name(started[-1])} takes more than the limit of"
                f" {connection.limit_passed_mb} MB, which is half of this machine's memory: see"
                " that its loops end, or make its arrays smaller."
            ) from None
        raise ReportError(
            f"the kernel died in {_cell_name(started[-1])}: run it in JupyterLab, and see that it"
            " neither quits nor takes all the memory."
        ) from None


def _run_in_one_request(notebook: Any, connection: Any, limit_s: int) -> None:
    """Run all the cells in one request, and give each cell its outputs.

    This suits only shipped notebooks, whose cells show results and print nothing.
    """
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if not cells:
        return
    sources = [cell.source for cell in cells]
    call = f"__import__('axlelib.publish.running.in_kernel', fromlist=['_']).run_cells({sources!r})"
    carrier = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(call)])
    client = NotebookClient(carrier, km=connection.parent, allow_errors=True)
    _run(client, connection, limit_s * len(cells))
    *errors_and_warnings, results = carrier.cells[0].outputs
    # The results stop at the first cell that raised.
    ran = [*zip(cells, results["data"]["application/json"], strict=False)]
    for count, (cell, outputs) in enumerate(ran, start=1):
        header = {"output_type": "execute_result", "execution_count": count}
        cell.execution_count = count
        cell.outputs = [nbformat.from_dict(header | output) for output in outputs]
    last_cell, _outputs = ran[-1]
    last_cell.outputs += errors_and_warnings
    notebook.metadata.language_info = carrier.metadata.language_info


def _cell_name(cell: Any) -> str:
    number = cell.metadata.get(CELL_NUMBER_KEY)
    return f"cell {number} {excerpt(cell.source)}" if number else "a cell"


papermill_translators.register("python3", _ExactTranslator)
papermill_engines.register("axlelib", _WarmEngine)
# We check parameters and report failures ourselves, in fewer words.
logging.getLogger("papermill").setLevel(logging.CRITICAL)
