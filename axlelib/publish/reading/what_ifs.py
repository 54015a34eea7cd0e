"""Name a student's own values and functions that are on the page, but not in the verdict.

They are no fault, since a notebook may work out anything beside its calculation. But a reader who
sees a second stress must be told which of the two the verdict rests on.
"""

import ast
from collections.abc import Collection, Iterator

from axlelib.files.assignments import names_in
from axlelib.files.notebooks import is_for_parameters
from axlelib.notices import Notice
from axlelib.publish.reading.code import NumberedCells, Statement, statements


def beside_the_verdict(cells: NumberedCells, inputs: Collection[str]) -> Iterator[Notice]:
    """Notices of the numbers and functions that the `Calculation` line does not take in."""
    numbered = [*statements(cells)]
    code = [statement for _number, statement in numbered]
    line = next((n for n, statement in enumerate(code) if "Calculation" in statement.reads), None)
    if line is None:
        return
    in_the_verdict = _needed_by(code, line)
    functions = {place for place in in_the_verdict if _is_a_function(code[place])}
    function_names = {name for place in functions for name in code[place].assigns}

    # What another result on this axle is worked from. A check by hand speaks for itself.
    beside: set[int] = set()
    for place, statement in enumerate(code):
        if not statement.assigns and "by_hand" not in statement.attributes:
            needed = _needed_by(code, place)
            beside |= needed if needed & functions else set()
    # papermill sets a parameter again in a cell of its own, and only that value counts.
    for_parameters = {number for number, cell in cells if is_for_parameters(cell)}
    parameters = {
        name: place
        for place, (number, statement) in enumerate(numbered)
        for name in statement.assigns
        if number in for_parameters
    }
    # A parameter that nothing reads has a notice of its own.
    read = {name for statement in code for name in statement.reads}
    beside |= {place for name, place in parameters.items() if name in read}

    names = []
    for place, statement in enumerate(code):
        if place > line and _is_a_function(statement) and statement.assigns & function_names:
            yield Notice(
                "`{name}` is defined again below the `Calculation` line, and **the verdict does not"
                " use that version**. If it should, move it above that line.",
                name=min(statement.assigns),
            )
        elif place in beside - in_the_verdict and (
            _is_a_function(statement) or _is_a_number(statement)
        ):
            names += [f"`{name}`" for name in statement.assigns - {*inputs, *function_names}]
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
        for name in _names_that_count(code[place]):
            for earlier in reversed(above):
                if name in code[earlier].assigns | code[earlier].alters:
                    waiting.append(earlier)
                    if code[earlier].always_assigns and name in code[earlier].assigns:
                        break
    return needed


def _names_that_count(statement: Statement) -> set[str]:
    """What a statement reads, apart from the lines of a function that its result does not need."""
    if not isinstance(statement.as_written, ast.FunctionDef):
        return statement.reads
    needed: set[str] = set()
    for line in reversed(statement.as_written.body):
        match line:
            case ast.Return():  # Nothing below it is run.
                needed = {*names_in(line, ast.Load)}
            case ast.Assign([ast.Name(name)]) if name not in needed:
                pass
            case _:
                needed |= {*names_in(line, ast.Load), *names_in(line, ast.Store)}
    return statement.reads & (needed | {*names_in(statement.as_written.args, ast.Load)})


def _is_a_function(statement: Statement) -> bool:
    return isinstance(statement.as_written, ast.FunctionDef)


def _is_a_number(statement: Statement) -> bool:
    return isinstance(statement.as_written, str) and statement.as_written.lstrip("-")[:1].isdigit()
