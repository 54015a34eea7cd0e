"""A plain Python function as lines of working, or else as its source with its result."""

import ast
import inspect
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import replace
from textwrap import dedent
from typing import Any, NamedTuple

from axlelib.calculation.scope import WITHOUT_OUTPUT, quietly
from axlelib.display.algebra import Expression, Quantity, extra_digits, worked
from axlelib.display.formula_reading import (
    CannotShowError,
    FormulaReader,
    InliningReader,
    as_quantity,
    is_a_number,
)
from axlelib.display.markup import fenced, literal, working
from axlelib.display.symbols import Label, label_of
from axlelib.language import _

_NOISE = 1e-9  # what is left of a difference that should be zero
_functions_read: ContextVar[dict[object, str] | None] = ContextVar("functions", default=None)


class _Line(NamedTuple):
    result: Quantity
    formula: Expression


def function_worked(
    function: Callable[..., Any],
    arguments: Sequence[object],
    result: object,
    labels: Mapping[str, Label],
    digits: str = "",
) -> str:
    """Markdown that shows how the function gave this result for these arguments.

    `labels` has any names and functions whose symbol is not the one that their spelling gives.
    `digits` is the result as it is to be printed, if the usual digits for its unit will not do.
    """
    name = getattr(function, "__name__", "")
    name = name if name.isidentifier() else "result"
    label = labels.get(name) or label_of(name)
    # The code is a student's, and reading it may fail in any way. Its source is then still true.
    advice = ""
    with suppress(Exception), quietly():
        try:
            if is_a_number(result):
                given = _arguments_by_name(function, arguments)
                lines = _Reading(function, given, labels).lines(label, result)
                lines[-1] = lines[-1]._replace(result=_with_digits(lines[-1].result, digits))
                return working(*map(_equation, lines))
        except CannotShowError as error:
            advice = str(error)
    if not is_a_number(result):
        shown = _("The result is {result}.", result=literal(repr(result)))
    else:
        last = _with_digits(as_quantity(label, result), digits)
        shown = working(*_given(function, arguments, labels), [last.symbol, last.tex()])
    source = _source_of(function)
    lead = _("This function cannot be shown as formulas, so here is its code:")
    return f"{lead}\n\n{fenced(source)}\n\n{shown}\n\n{advice}".strip() if source else shown


def formula_of(function: Callable[..., Any], *arguments: object, **named: object) -> Expression:
    """All of a function of the library's as one formula, with these arguments written into it.

    A number that is to have a symbol is given as an `Expression`.
    """
    if (read := _functions_read.get()) is not None:
        read.setdefault(function, _source_of(function))
    return _Inlining(function, _arguments_by_name(function, arguments, named)).formula()


def sources_behind(step: Callable[[], object]) -> list[str]:
    """Run a step, and return the code of each function that it prints as a formula."""
    read: dict[object, str] = {}
    token = _functions_read.set(read)
    try:
        step()
    finally:
        _functions_read.reset(token)
    return [*read.values()]


class _Reading:
    """Runs a function's statements one at a time, and reads each that gives a number."""

    def __init__(
        self, function: Callable[..., Any], given: Mapping[str, Any], labels: Mapping[str, Label]
    ) -> None:
        function = inspect.unwrap(function)
        self._source = _source_of(function)
        (definition,) = ast.parse(self._source).body
        if not isinstance(definition, ast.FunctionDef):
            raise CannotShowError
        self._body = definition.body
        self._names = function.__globals__ | WITHOUT_OUTPUT
        self._names |= {**inspect.getclosurevars(function).nonlocals, **given}
        self._reader = FormulaReader(self._source, self._names, labels)
        self._lines: list[_Line] = []

    def lines(self, label: Label, result: float) -> list[_Line]:
        returned = self._run(self._body)
        if returned is None or self._reader.value_of(returned) != result:
            raise CannotShowError
        formula = self._reader.formula(returned)
        is_the_last_line = bool(self._lines) and formula == self._lines[-1].result
        if is_the_last_line and (self._lines[-1].result.unit or not label.unit):
            return self._lines
        return [*self._lines, _Line(self._reader.labelled(label, result), formula)]

    def _run(self, statements: list[ast.stmt]) -> ast.expr | None:
        """Run the statements as far as a `return`, and give the expression that it returns."""
        for statement in statements:
            match statement:
                case ast.Return(value):
                    return value
                case ast.If(test, body, orelse):
                    if returned := self._run(body if self._reader.value_of(test) else orelse):
                        return returned
                case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, value):
                    self._assign(name, value or ast.Constant(None))
                case ast.AugAssign(ast.Name(name), sign, value):
                    is_of_a_number = is_a_number(self._names[name])
                    if not is_of_a_number:  # It would change a list in place once more.
                        raise CannotShowError
                    whole = ast.BinOp(ast.Name(name, ast.Load()), sign, value)
                    self._assign(name, ast.fix_missing_locations(whole))
                case ast.Assign([ast.Tuple(parts)]) if all(isinstance(n, ast.Name) for n in parts):
                    self._execute(statement)
                case ast.Import() | ast.ImportFrom():
                    self._execute(statement)
                case ast.Expr(ast.Constant() | ast.Call(ast.Name("print" | "display"))):
                    pass
                case ast.Assert() | ast.Pass():
                    pass
                case _:
                    raise CannotShowError
        return None

    def _assign(self, name: str, node: ast.expr) -> None:
        value = self._reader.value_of(node)
        if is_a_number(value):
            formula = self._reader.formula(node)
            self._lines.append(_Line(self._reader.named(name, value), formula))
        self._names[name] = value

    def _execute(self, statement: ast.stmt) -> None:
        exec(compile(ast.Module([statement], []), "<formula>", "exec"), self._names)


class _Inlining(_Reading):
    """Writes what a line assigns into the lines that use it, and prints no line of its own."""

    def __init__(self, function: Callable[..., Any], given: Mapping[str, Any]) -> None:
        self._shown = {name: term for name, term in given.items() if isinstance(term, Expression)}
        values = {name: term.unrounded for name, term in self._shown.items()}
        super().__init__(function, {**given, **values}, {})
        self._reader = InliningReader(self._source, self._names, self._shown, formula_of)

    def formula(self) -> Expression:
        if not (returned := self._run(self._body)):
            raise CannotShowError
        return self._reader.formula(returned)

    def _assign(self, name: str, node: ast.expr) -> None:
        self._shown[name] = self._reader.formula(node)
        self._names[name] = self._reader.value_of(node)


def _equation(line: _Line) -> list[str]:
    """The sides of one line, which must give its result on a calculator."""
    result, formula = line
    if isinstance(formula, Quantity):
        other_name = [formula.symbol] if formula.symbol not in ("", result.symbol) else []
        return [result.symbol, *other_name, result.tex()]
    if extra_digits(result, formula) is None and abs(result.value) <= _NOISE:
        result = replace(result, text="0")
    if extra_digits(result, formula) is None:
        raise CannotShowError
    return worked(result, formula, with_symbols=formula.tex(None) != formula.tex(0))


def _with_digits(result: Quantity, digits: str) -> Quantity:
    return replace(result, text=digits) if digits else result


def _given(
    function: Callable[..., Any], arguments: Sequence[object], labels: Mapping[str, Label]
) -> list[list[str]]:
    """A line for each argument that is a number."""
    lines = []
    with suppress(ValueError):  # A function that is built into Python may have no signature.
        for name, value in _arguments_by_name(function, arguments).items():
            if is_a_number(value):
                given = as_quantity(labels.get(name) or label_of(name), value)
                lines.append([given.symbol, given.tex()])
    return lines


def _arguments_by_name(
    function: Callable[..., Any], arguments: Sequence[object], named: Mapping[str, object] = {}
) -> dict[str, Any]:
    bound = inspect.signature(function).bind(*arguments, **named)
    bound.apply_defaults()
    return bound.arguments


def _source_of(function: Callable[..., Any]) -> str:
    with suppress(OSError, TypeError):
        return dedent(inspect.getsource(function)).strip()
    return ""
