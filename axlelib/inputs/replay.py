"""Run again, with other inputs, just those lines of a notebook that led to its results."""

import ast
import io
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import redirect_stdout, suppress
from typing import Any

from axlelib.inputs.assignments import names_in

_CHANGING_METHODS = {"append", "extend", "insert", "pop", "remove", "clear", "reverse", "update"}


class Replay:
    """The statements of `history` that `results` depend on, traced backward through their names."""

    def __init__(self, history: Iterable[str], results: Collection[str]) -> None:
        statements = [*_statements(history)]
        bodies = {s.name: s for s in statements if isinstance(s, ast.FunctionDef)}
        self.reads: set[str] = set()
        self._code: list[Any] = []
        needed = {*results, "*"}
        for statement in reversed(statements):
            sets, reads = _sets(statement), {*names_in(statement, ast.Load)}
            # The check of the parameters also puts 72,5 right, so no result is without it.
            if needed & (sets | _alters(statement)) or "check_parameters" in reads:
                while called := [
                    name
                    for name in reads
                    if name in bodies and not {*names_in(bodies[name], ast.Load)} <= reads
                ]:
                    reads.update(*(names_in(bodies[name], ast.Load) for name in called))
                if isinstance(
                    statement, ast.Assign | ast.FunctionDef | ast.Import | ast.ImportFrom
                ):
                    needed -= sets - {"*"}  # what they held before is of no account
                needed |= reads
                self.reads |= reads
                self._code.insert(0, compile(ast.Module([statement], []), "<cells>", "exec"))

    def run(self, held: Mapping[str, object]) -> dict[str, Any]:
        """The names as the cells would leave them if those in `held` kept these values."""
        names = {**held}
        with redirect_stdout(io.StringIO()):
            for code in self._code:
                exec(code, names)
                names.update(held)
        return names


def _statements(history: Iterable[str]) -> Iterator[ast.stmt]:
    for cell in history:
        with suppress(SyntaxError):  # then it never ran
            yield from ast.parse(cell).body


def _sets(statement: ast.stmt) -> set[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    imported = (node for node in ast.walk(statement) if isinstance(node, ast.alias))
    return {
        *names_in(statement, ast.Store),
        *((i.asname or i.name).split(".")[0] for i in imported),
    }


def _alters(statement: ast.stmt) -> set[str]:
    """The names whose contents it changes, as in `weights.append(box)` or `weights[0] = box`."""
    altered = set()
    for node in ast.walk(statement):
        match node:
            case ast.Call(func=ast.Attribute(value=holder, attr=method)) if (
                method in _CHANGING_METHODS
            ):
                altered |= {*names_in(holder, ast.Load)}
            case ast.Subscript(value=holder, ctx=ast.Store() | ast.Del()):
                altered |= {*names_in(holder, ast.Load)}
    return altered
