"""A private copy of a notebook's names, in which its functions can be called again and again."""

import ast
import builtins
import dis
import inspect
import io
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout, suppress
from copy import copy, deepcopy
from dataclasses import replace
from textwrap import dedent
from types import BuiltinFunctionType, CodeType, FunctionType, ModuleType
from typing import Any

from axlelib.files.assignments import names_in
from axlelib.inputs.case import Case
from axlelib.inputs.cells_run import cells_run
from axlelib.mechanics.model import AxleModel
from axlelib.records import as_recorded, digest_of_function


class Scope:
    """A copy of the notebook's names as they are now, with its parameters as in the table.

    A function looks up a name such as `wheelbase_mm` each time that it is called. Without this
    copy, a cell further down that set the name again would change the results in silence.
    """

    def __init__(self, namespace: dict[str, Any], parameters: Mapping[str, object]) -> None:
        self._namespace = namespace
        self._names = namespace | WITHOUT_OUTPUT
        self._names |= {name: value for name, value in parameters.items() if name in namespace}
        self._inputs: dict[str, AxleModel | Case] = {}  # these hold the parameters in themselves
        self._defaults: dict[FunctionType, _Defaults] = {}
        self._seen = {*WITHOUT_OUTPUT}
        self.read_outside: dict[str, str] = {}  # each value's name, and a function that reads it
        self.definitions: dict[str, str] = {}  # each function and number, as it was run
        self.sources: dict[str, str] = {}  # of each function that is called

    def own_copy(self, function: Callable[..., Any], name: str) -> Callable[..., Any]:
        """The same function, but one that reads its names from this copy."""
        if not self._is_the_notebooks(function):
            self.sources[name] = self._source_of(function, name)
            return function
        assert isinstance(function, FunctionType)
        name = function.__name__ if function.__name__.isidentifier() else name
        source = self.sources[name] = self._source_of(function, name)
        definition = _definition(source)
        if definition and self._namespace.get(name) is function and "get_ipython" not in source:
            self.definitions[name] = digest_of_function(definition)
        defaults = _Defaults(definition.args) if definition else None
        for read in (*_global_names(function.__code__), *(defaults.names if defaults else ())):
            if read in self._namespace and read not in self._seen:
                self._seen.add(read)
                self._isolate(read, reader=name)
        own = FunctionType(
            function.__code__,
            self._names,
            function.__name__,
            function.__defaults__,
            function.__closure__,
        )
        own.__kwdefaults__ = function.__kwdefaults__
        if defaults and defaults.names:
            self._defaults[own] = defaults
        return own

    def value_of(self, name: str) -> object:
        return self._namespace[name]

    def bind(self, name: str, value: object) -> None:
        """Give a name another value, for a function that reads it from outside."""
        self._names[name] = value

    def vary(self, **parameters: float) -> None:
        """Give these parameters other values, wherever a function reads them from."""
        self._names |= parameters
        for name, holder in self._inputs.items():
            self._names[name] = _varied(holder, parameters)
        for function, defaults in self._defaults.items():
            defaults.work_out(function)

    def _isolate(self, name: str, reader: str) -> None:
        """Keep the value of a name that the function `reader` uses safe from later cells."""
        value = self._names[name]
        if self._is_the_notebooks(value):
            self._names[name] = self.own_copy(value, name)
        elif isinstance(value, AxleModel | Case):
            self._inputs[name] = value
        elif not _is_imported(value):
            self.read_outside[name] = reader
            self.definitions[name] = as_recorded(self._namespace[name])
            if callable(value):  # a class, or a function under a decorator
                self.sources[name] = self._source_of(value, name)
            with suppress(Exception):  # an open file, for one, cannot be copied
                self._names[name] = deepcopy(value)

    def _source_of(self, function: Callable[..., Any], name: str) -> str:
        """Its code, or else the cell that last set its name, or else whatever it calls itself."""
        with suppress(OSError, TypeError):
            return dedent(inspect.getsource(function)).strip()
        cells = [cell.source for cell in cells_run(self._namespace) if name in cell.sets]
        return cells[-1] if cells else f"{name} = {function!r}"

    def _is_the_notebooks(self, value: object) -> bool:
        return isinstance(value, FunctionType) and value.__globals__ is self._namespace


class _Defaults:
    """The defaults of a function's arguments. Python works them out once, but they may vary."""

    def __init__(self, arguments: ast.arguments) -> None:
        pairs = zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True)
        named = ", ".join(f"{one.arg!r}: {ast.unparse(value)}" for one, value in pairs if value)
        in_order = "".join(f"{ast.unparse(value)}, " for value in arguments.defaults)
        both = ast.parse(f"({in_order}), {{{named}}}", mode="eval")
        self.names = names_in(both, ast.Load)
        self._code = compile(both, "<defaults>", "eval")

    def work_out(self, function: FunctionType) -> None:
        with suppress(Exception):  # then it keeps those that it was defined with
            function.__defaults__, function.__kwdefaults__ = eval(self._code, function.__globals__)


def _varied(holder: AxleModel | Case, parameters: Mapping[str, Any]) -> AxleModel | Case:
    if isinstance(holder, AxleModel):
        return replace(holder, **parameters)
    varied = copy(holder)
    vars(varied).update(values={**holder.values, **parameters})
    vars(varied).update(model=_varied(holder.model, parameters))
    if holder.has_road:  # Its assumptions do not vary, and a trial need not pass their check.
        vars(varied).update(road=holder.road)
    return varied


@contextmanager
def quietly() -> Iterator[None]:
    """Drop what is printed in the block, since a report repeats the cells hundreds of times."""
    with redirect_stdout(io.StringIO()):
        yield


def _open_without_writing(file: Any, mode: str = "r", *more: Any, **named: Any) -> Any:
    if any(letter in mode for letter in "wax+"):
        file, mode = os.devnull, mode.replace("x", "w")
    return builtins.open(file, mode, *more, **named)  # noqa: PTH123


# Stand-ins that drop what a repeated cell would display or write in a file.
WITHOUT_OUTPUT: dict[str, Any] = {
    "display": lambda *_shown, **_options: None,
    "open": _open_without_writing,
}


def _definition(source: str) -> ast.FunctionDef | None:
    with suppress(SyntaxError):  # a lambda's line need not be a whole statement
        first = ast.parse(source).body[0]
        return first if isinstance(first, ast.FunctionDef) else None
    return None


def _is_imported(value: object) -> bool:
    is_defined_here = getattr(value, "__module__", None) == "__main__"
    is_a_definition = isinstance(value, type | FunctionType | BuiltinFunctionType)
    return isinstance(value, ModuleType) or (is_a_definition and not is_defined_here)


def _global_names(code: CodeType) -> Iterator[str]:
    for instruction in dis.get_instructions(code):
        if instruction.opname == "LOAD_GLOBAL":
            yield instruction.argval
    for constant in code.co_consts:
        if isinstance(constant, CodeType):  # a comprehension, or a function within the function
            yield from _global_names(constant)
