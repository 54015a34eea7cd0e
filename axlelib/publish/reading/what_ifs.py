"""Name a student's own values and functions that are on the page, but not in the verdict.

They are no fault, since a notebook may work out anything beside its calculation. But a reader who
sees a second stress must be told which of the two the verdict rests on.
"""

import ast
from collections.abc import Collection, Iterator

from axlelib.files.notebooks import is_for_parameters
from axlelib.notices import Notice
from axlelib.publish.reading.code import NumberedCells, Statement, statements


def beside_the_verdict(cells: NumberedCells, inputs: Collection[str]) -> Iterator[Notice]:
    """A notice if `Calculation` misses an added number, a worked function or a second version."""
    numbered = [*statements(cells)]
    code = [statement for _number, statement in numbered]
    line = next((n for n, statement in enumerate(code) if "Calculation" in statement.reads), None)
    if line is None:
        return
    in_the_verdict = _needed_by(code, line)
    read = {name for statement in code for name in statement.reads}
    worked = {name for one in code if "worked" in one.attributes for name in one.reads}
    functions = {
        name for n in in_the_verdict if _is_a_function(code[n]) for name in code[n].assigns
    }
    for_parameters = {number for number, cell in cells if is_for_parameters(cell)}
    # papermill sets a parameter again in a cell of its own, and only that value counts.
    parameters = {
        name: place
        for place, (number, statement) in enumerate(numbered)
        if number in for_parameters and _is_a_number(statement)
        for name in (statement.assigns & read) - {*inputs}
    }
    names = [f"`{name}`" for name, place in parameters.items() if place not in in_the_verdict]
    for place, statement in enumerate(code):
        if _is_a_function(statement) and place not in in_the_verdict:
            names += [f"`{name}`" for name in statement.assigns & worked - functions]
            if place > line and statement.assigns & functions:
                yield Notice(
                    "`{name}` is defined again below the `Calculation` line, and **the verdict"
                    " does not use that version**. If it should, move it above that line.",
                    name=min(statement.assigns),
                )
    if names:
        yield Notice(
            "**The verdict does not use {names}.** To change the verdict, make your change inside"
            " a function that `Calculation` is given, such as `stress_in`.",
            names=", ".join(dict.fromkeys(names)),
        )


def _needed_by(code: list[Statement], line: int) -> set[int]:
    """The places of the statements whose results that line reads, directly or not."""
    needed, waiting = set(), [line]
    while waiting:
        if (place := waiting.pop()) in needed:
            continue
        needed.add(place)
        # A function reads its names when it is called, which for the verdict is at that line.
        above = range(line if _is_a_function(code[place]) else place)
        for name in code[place].reads:
            for earlier in reversed(above):
                if name in code[earlier].assigns | code[earlier].alters:
                    waiting.append(earlier)
                    if code[earlier].always_assigns and name in code[earlier].assigns:
                        break
    return needed


def _is_a_function(statement: Statement) -> bool:
    return isinstance(statement.as_written, ast.FunctionDef)


def _is_a_number(statement: Statement) -> bool:
    return isinstance(statement.as_written, str) and statement.as_written.lstrip("-")[:1].isdigit()
