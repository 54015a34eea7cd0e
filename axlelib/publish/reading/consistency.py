"""Hold a notebook's saved outputs against each other, and name whatever disagrees.

A kernel cannot see the page. A cell that was not run again keeps its old output, and only the
records in the outputs show that.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from axlelib.files.notebooks import is_for_parameters
from axlelib.notices import Notice
from axlelib.publish.document import Document
from axlelib.publish.reading.code import NumberedCells, last_to_set, statements, worked_out_from
from axlelib.publish.reading.edited import edited_since_run
from axlelib.publish.tags import CHECK, HEADLINE, NEEDS_RESULTS, NotebookCell, has_tag
from axlelib.records import ARGUMENTS, CALCULATION, INPUTS, AsRun, OutputRecord, first_disagreement

# What a report varies as it repeats a calculation. A model's masses hold the passenger's.
_LOADS = "passenger_mass_kg", "masses"
_SIZES = ("diameter_mm",)


class _SavedRecord(NamedTuple):
    """The record in a saved output, and which cell it is in."""

    place: int  # the cell's index in the list of cells
    number: int  # the cell's number in messages
    record: OutputRecord


def with_faults_named(
    cells: NumberedCells, document: Document, folder: Path = Path()
) -> list[tuple[int, NotebookCell]]:
    """The cells to print, with a box of notices under the title if anything is wrong.

    A fault means that the results cannot be trusted, so they are left out. A remark leaves them
    in. Both are added to the document's warnings too.
    """
    saved = _saved_records(cells)
    results = [stored for stored in saved if stored.record.made_from == CALCULATION]
    above = cells[: results[0].place + 1] if results else cells  # down to the first result
    for stored in saved:
        for name, text in stored.record.warnings:
            cause = last_to_set(name, above) or last_to_set(name, cells[: stored.place])
            if not any(warning.endswith(text) for warning in document.warnings):
                document.warn(cause or stored.number, text)

    faults: list[tuple[int, Notice]] = []
    remarks = [*_unused_parameters(cells, saved), *_nothing_to_show(cells)]
    remarks += _checks_that_disagree(cells, saved)
    withheld = [stored for stored in results if stored.record.is_withheld]
    if 0 < len(withheld) < len(results):
        notice = Notice(
            "Some cells were run before a change, and others after it. Choose Run > Run All Cells,"
            " and save the notebook."
        )
        faults.append((withheld[0].number, notice))
    elif results and not withheld:
        faults += _out_of_step(cells, saved, results)
        tables = [stored.place for stored in saved if stored.record.made_from == INPUTS]
        above_inputs = cells[: tables[0] + 1] if tables else above
        as_run = AsRun(**results[0].record.as_run)
        faults += edited_since_run(as_run, above_inputs, above, folder)
        faults += _loads_held_fixed(above, results[0].record)
        remarks += _sizes_held_fixed(above, results[0].record)

    notices = []
    for number, notice in (*faults, *remarks):
        document.warn(number, notice.in_language("en"))
        notices.append(notice)
    if faults:
        document.withholds_results = True
        lead = Notice("**The report cannot follow the notebook's cells, so it gives no verdict.**")
        notices.insert(0, lead)
    if faults or withheld:  # The note under the title then stands for all of these.
        cells = [(number, cell) for number, cell in cells if not has_tag(cell, NEEDS_RESULTS)]
    to_print = [(number, _as_printed(cell, bool(faults), document)) for number, cell in cells]
    if notices:
        title_number = cells[0][0] if cells else 1
        to_print.insert(1, (title_number, _notice_cell(notices, document.language)))
    return to_print


def _checks_that_disagree(
    cells: NumberedCells, saved: list[_SavedRecord]
) -> Iterator[tuple[int, Notice]]:
    for place, number, record in saved:
        if record.differs and has_tag(cells[place][1], CHECK):
            notice = Notice(
                "The check by hand in cell {cell} disagrees with this report about {names}. The"
                " report does not use that check, so make any change inside the function above it.",
                cell=number,
                names=", ".join(f"`{name}`" for name in record.differs),
            )
            yield number, notice


def _nothing_to_show(cells: NumberedCells) -> Iterator[tuple[int, Notice]]:
    """A remark if the page would be blank, or would have only the headings over some code."""
    code = [n for n, cell in cells if cell["cell_type"] == "code" and cell["source"].strip()]
    prose = (cell["source"] for _number, cell in cells if cell["cell_type"] != "code")
    lines = [line for text in prose for line in text.splitlines() if line.strip()]
    outputs = (output for _number, cell in cells for output in cell.get("outputs", ()))
    has_a_result = any("".join(output.get("text", "shown")).strip() for output in outputs)
    is_only_headings = all(line.startswith("#") for line in lines)
    if not has_a_result and is_only_headings and (code or not lines):
        notice = Notice(
            "No cell shows a result, and a report leaves out the code. To show a value, print it"
            " or put its name on the last line of a cell."
        )
        yield code[-1] if code else 1, notice


def _saved_records(cells: NumberedCells) -> list[_SavedRecord]:
    saved = []
    for place, (number, cell) in enumerate(cells):
        for output in cell.get("outputs", ()):
            if record := _record_in(output):
                saved.append(_SavedRecord(place, number, record))
    return saved


def _out_of_step(
    cells: NumberedCells, saved: list[_SavedRecord], results: list[_SavedRecord]
) -> Iterator[tuple[int, Notice]]:
    """A fault for the first output that was worked with other values than the verdict was.

    A step below the calculation that is handed its own values is only a what-if. It is not
    compared, unless another output expects something of it.
    """
    headlines = [stored for stored in results if has_tag(cells[stored.place][1], HEADLINE)]
    verdict = (headlines or results)[0]
    expects = [expected for stored in saved for expected in stored.record.expects]
    compared = [
        stored.record
        for stored in saved
        if stored.record.made_from != ARGUMENTS
        or stored.place <= results[0].place
        or any(step == stored.record.step for step, _name, _value in expects)
    ]
    inputs = {name for record in compared if record.made_from == INPUTS for name in record.shows}
    # The inputs go first, so that a cause is named before its effects.
    values = dict(sorted(verdict.record.shows.items(), key=lambda item: item[0] not in inputs))
    if found := first_disagreement(compared, values, expects):
        number = next(stored.number for stored in saved if stored.record is found.record)
        notice = Notice(
            "Cell {cell} was worked with {shown}, and other cells with another value. Choose Run >"
            " Run All Cells, and save the notebook. If you changed what that cell hands to its"
            " step, make the change inside a function instead.",
            cell=number,
            shown=found.shown,
        )
        yield number, notice


def _loads_held_fixed(above: NumberedCells, record: OutputRecord) -> Iterator[tuple[int, Notice]]:
    """A fault for each value that depends on the load but is worked out outside the functions."""
    for name in sorted(worked_out_from(_LOADS, above) & record.read_outside.keys()):
        notice = Notice(
            "`{function}` reads `{name}`, which is worked out outside it for this passenger and"
            " this load only. Work `{name}` out inside the function, from its arguments. Then"
            " choose Run > Run All Cells.",
            name=name,
            function=record.read_outside[name],
        )
        yield last_to_set(record.read_outside[name], above) or above[-1][0], notice


def _sizes_held_fixed(above: NumberedCells, record: OutputRecord) -> Iterator[tuple[int, Notice]]:
    """A remark for each value that is worked out from the diameter outside the functions."""
    only_sizes = worked_out_from(_SIZES, above) - worked_out_from(_LOADS, above)
    for name in sorted(only_sizes & record.read_outside.keys()):
        notice = Notice(
            "`{name}` is worked out from the diameter outside `{function}`, so the required"
            " diameter is found with `{name}` held as it is. If it should change with the diameter,"
            " work it out inside the function.",
            name=name,
            function=record.read_outside[name],
        )
        yield last_to_set(name, above) or above[-1][0], notice


def _unused_parameters(
    cells: NumberedCells, saved: list[_SavedRecord]
) -> Iterator[tuple[int, Notice]]:
    """A remark for each parameter that neither the table of inputs nor any cell uses."""
    tables = [stored.record.shows for stored in saved if stored.record.made_from == INPUTS]
    if not tables:
        return
    used = {"vehicle", "language", "course", "positive_moment", *tables[0]}
    for _number, statement in statements(cells):
        used |= statement.reads
    for _number, cell in cells:  # a magic hides the names in its line from the parser
        for magic in re.findall(r"(?m)^\s*%.*", cell["source"]):
            used.update(re.findall(r"\w+", magic))
    parameter_cells = [(number, cell) for number, cell in cells if is_for_parameters(cell)]
    for number, statement in statements(parameter_cells):
        for name in sorted(statement.assigns - used):
            notice = Notice(
                "The parameters cell sets `{name}`, which nothing uses. Use it inside a function,"
                " mend its spelling or delete it, and then choose Run > Run All Cells.",
                name=name,
            )
            yield number, notice


def _as_printed(cell: NotebookCell, without_results: bool, document: Document) -> NotebookCell:
    """A cell without its notebook-only outputs and, if asked, without the calculation's results."""
    outputs = []
    for output in cell.get("outputs", ()):
        record = _record_in(output) or OutputRecord()
        if record.is_notebook_only:
            continue
        if not (without_results and record.made_from == CALCULATION):
            outputs.append(output)
        elif not has_tag(cell, HEADLINE):
            notice = Notice("**This result is left out.** The note under the title says why.")
            outputs.append(_markdown_output(notice.in_language(document.language)))
    return {**cell, "outputs": outputs}


def _record_in(output: dict[str, Any]) -> OutputRecord | None:
    for key in "text/markdown", "axlelib":
        if stored := output.get("metadata", {}).get(key, {}).get("record"):
            return OutputRecord.from_json(stored)
    return None


def _notice_cell(notices: list[Notice], language: str) -> NotebookCell:
    text = "\n>\n".join(f"> {notice.in_language(language)}" for notice in notices)
    return {"cell_type": "markdown", "metadata": {"tags": [HEADLINE]}, "source": text}


def _markdown_output(text: str) -> dict[str, Any]:
    return {"output_type": "display_data", "data": {"text/markdown": text}, "metadata": {}}
