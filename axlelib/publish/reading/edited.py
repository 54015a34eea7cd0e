"""Find code that was edited after it was run, so that the saved results are not its own."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

from axlelib.notices import Notice
from axlelib.publish.reading.code import NumberedCells, Statement, statements
from axlelib.publish.reading.released_digests import may_be_digest_of
from axlelib.records import FUNCTION_DIGEST, AsRun, as_recorded, digest_of_file, digest_of_function


def edited_since_run(
    as_run: AsRun, above_inputs: NumberedCells, above_results: NumberedCells, folder: Path
) -> Iterator[tuple[int, Notice]]:
    """A fault, with its cell's number, for each way in which the code is not as it was run.

    `above_inputs` are the cells down to the table of inputs, and `above_results` are those down to
    the first result of the calculation.
    """
    for recorded, cells in (as_run.parameters, above_inputs), (as_run.definitions, above_results):
        last_to_assign = _last_to_assign(cells)
        for name in sorted(recorded.keys() & last_to_assign.keys()):
            number, statement = last_to_assign[name]
            if statement.as_written and not _is_the_same(statement.as_written, recorded[name]):
                notice = Notice(
                    "`{name}` was edited after its cell was run, so the results are those from"
                    " before the edit. Choose Run > Run All Cells, and save the notebook.",
                    name=name,
                )
                yield number, notice
    may_set_any_name = any(
        sign in cell["source"] for _number, cell in above_inputs for sign in ("import *", "%run")
    )
    for name in sorted(as_run.parameters.keys() - _last_to_assign(above_inputs).keys()):
        if name in as_run.changed and not may_set_any_name:
            notice = Notice(
                "The table of inputs has a value of `{name}` that no cell above it sets. The kernel"
                " kept it from an earlier run. Choose Kernel > Restart Kernel and Run All Cells,"
                " and save the notebook.",
                name=name,
            )
            yield above_inputs[-1][0], notice
    for name, digest in as_run.files.items():
        if digest_of_file(folder / name) not in (None, digest):
            notice = Notice(
                "The file `{name}` was changed after the notebook was run. Choose Run > Run All"
                " Cells, and save the notebook.",
                name=name,
            )
            yield above_inputs[-1][0], notice


def _is_the_same(written: str | ast.FunctionDef, recorded: str) -> bool:
    """Whether a kernel could have made this record. `1,250` may be a pair, 1.25 or 1250."""
    if isinstance(written, ast.FunctionDef):
        if recorded.startswith(FUNCTION_DIGEST):
            return recorded == digest_of_function(written)
        return may_be_digest_of(written, recorded)
    meanings = [written]
    if pair := re.fullmatch(r"(-?\d+),(\d+)", written):
        whole, rest = pair.groups()
        numbers = float(f"{whole}.{rest}"), float(whole + rest), (int(whole), int(rest))
        meanings += map(as_recorded, numbers)
    return recorded in meanings


def _last_to_assign(cells: NumberedCells) -> dict[str, tuple[int, Statement]]:
    """For each name, the last statement that assigns it, with the number of its cell."""
    return {name: (number, one) for number, one in statements(cells) for name in one.assigns}
