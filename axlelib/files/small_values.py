"""Work out an assignment of a user's, but only while every step of it is plainly small.

This runs in the command's own process, which has no limit of time or memory. So nothing is handed
to `exec`: each step is paid for from an allowance, and whatever is not listed here is refused.
Literals and arithmetic would not do, since a report's file and its folder depend on these values.
"""

import ast
import math
import operator
import re
from collections import ChainMap
from collections.abc import ItemsView, Iterator, KeysView, MutableMapping, Sequence, ValuesView
from typing import Any

Names = MutableMapping[str, Any]

_BUILTINS = abs, bool, float, int, len, max, min, pow, round, str, sum
_FUNCTIONS = {function.__name__: function for function in _BUILTINS}
_METHODS = {
    "capitalize", "copy", "count", "endswith", "format", "get", "index", "items", "join", "keys",
    "lower", "lstrip", "removeprefix", "removesuffix", "replace", "rstrip", "split", "startswith",
    "strip", "title", "upper", "values",
}  # fmt: skip
_OPERATORS: dict[type[ast.AST], Any] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Pow: pow,
    ast.Div: operator.truediv, ast.FloorDiv: operator.floordiv, ast.Mod: operator.mod,
    ast.LShift: operator.lshift, ast.RShift: operator.rshift, ast.BitOr: operator.or_,
    ast.BitAnd: operator.and_, ast.BitXor: operator.xor, ast.Invert: operator.invert,
    ast.USub: operator.neg, ast.UAdd: operator.pos, ast.Not: operator.not_,
    ast.Eq: operator.eq, ast.NotEq: operator.ne, ast.Lt: operator.lt, ast.LtE: operator.le,
    ast.Gt: operator.gt, ast.GtE: operator.ge, ast.Is: operator.is_, ast.IsNot: operator.is_not,
    ast.In: lambda item, items: item in items, ast.NotIn: lambda item, items: item not in items,
}  # fmt: skip
_COLLECTIONS = {ast.List: list, ast.Tuple: tuple, ast.Set: set}
_CONVERSIONS = {ord("s"): str, ord("r"): repr, ord("a"): ascii}
_MOST_BITS = 10_000  # of a whole number; Python refuses to print one that is much longer
_LARGEST_COUNT = 1000  # in a factorial, or of the places to round to
# A width or a precision that is in the thousands, or that another argument gives.
_MAY_BE_WIDE = {
    "format": re.compile(r"\d{4}"),
    "mod": re.compile(r"(?:%|\))[-+ #.\d]*?(?:\d{4}|\*)"),
    "str.format": re.compile(r":[^{}:]*?(?:\d{4}|\{)|\{[^{}:]*[.\[]"),  # or it reads an attribute
}


class NotSmallError(Exception):
    """Only a kernel may work this out."""


class Allowance:
    """Works out values until it is spent. Each item, letter and byte that is handled costs one."""

    def __init__(self, amount: int) -> None:
        self._left = amount

    def assign(self, statement: ast.stmt, names: Names) -> None:
        """Carry out an assignment in `names`, or raise NotSmallError or the user's own error."""
        match statement:
            case ast.Assign(targets, expression):
                value = self._value(expression, names)
            case ast.AnnAssign(target, _, ast.expr() as expression):
                targets, value = [target], self._value(expression, names)
            case ast.AugAssign(target, op, expression):
                old, operand = self._value(target, names), self._value(expression, names)
                if isinstance(old, list) and isinstance(op, ast.Add):
                    old += operand  # in place, where another name may hold the same list
                    return
                targets, value = [target], self._call(_OPERATORS[type(op)], [old, operand])
            case _:
                raise NotSmallError
        for place in targets:
            self._store(place, value, names)

    def paid_for(self, value: Any) -> Any:
        """The value, if it is plain data that is within the allowance."""
        self._spend(1)
        match value:
            case int() if value.bit_length() <= _MOST_BITS:
                self._spend(value.bit_length() // 8)
            case str() | bytes():
                self._spend(len(value))
            case dict():
                self.paid_for(value.items())
            case list() | tuple() | set() | KeysView() | ValuesView() | ItemsView():
                for item in value:
                    self.paid_for(item)
            case float() | complex() | slice() | None:
                pass
            case _:
                raise NotSmallError
        return value

    def _spend(self, amount: int) -> None:
        self._left -= amount
        if self._left < 0:
            raise NotSmallError

    def _store(self, target: ast.expr, value: Any, names: Names) -> None:
        match target:
            case ast.Name(name):
                names[name] = value
            case ast.Subscript(holder, index):
                self._value(holder, names)[self._value(index, names)] = value
            case ast.Starred(inner):
                self._store(inner, value, names)
            case ast.Tuple(parts) | ast.List(parts):
                items = [*value]
                for start, part in enumerate(parts):
                    end = start + len(items) - len(parts) + 1
                    if isinstance(part, ast.Starred) and end >= start:
                        items[start:end] = [items[start:end]]
                for part, item in zip(parts, items, strict=True):
                    self._store(part, item, names)
            case _:
                raise NotSmallError

    def _value(self, node: ast.expr, names: Names) -> Any:
        return self.paid_for(self._worked_out(node, names))

    def _worked_out(self, node: ast.expr, names: Names) -> Any:
        def value(part: ast.expr) -> Any:
            return self._value(part, names)

        match node:
            case ast.Constant(constant):
                return constant
            case ast.Name(name):
                return names[name]
            case ast.Attribute(ast.Name(module), name) if names[module] is math:
                return getattr(math, name)
            case ast.List(parts) | ast.Tuple(parts) | ast.Set(parts):
                return _COLLECTIONS[type(node)](self._items(parts, names))
            case ast.Dict(keys, values):
                table: dict[Any, Any] = {}
                for key, entry in zip(keys, values, strict=True):
                    table.update({value(key): value(entry)} if key else value(entry))
                return table
            case ast.Subscript(holder, index):
                return value(holder)[value(index)]
            case ast.Slice(lower, upper, step):
                return slice(*(part and value(part) for part in (lower, upper, step)))
            case ast.UnaryOp(sign, operand):
                return _OPERATORS[type(sign)](value(operand))
            case ast.BinOp(left, op, right):
                return self._call(_OPERATORS[type(op)], [value(left), value(right)])
            case ast.BoolOp(word, parts):
                for result in map(value, parts):
                    if bool(result) == isinstance(word, ast.Or):
                        break
                return result
            case ast.Compare(first, signs, others):
                before = value(first)
                for comparison, after in zip(signs, map(value, others), strict=True):
                    if not _OPERATORS[type(comparison)](before, after):
                        return False
                    before = after
                return True
            case ast.IfExp(test, body, otherwise):
                return value(body if value(test) else otherwise)
            case ast.JoinedStr(parts):
                return "".join(map(value, parts))
            case ast.FormattedValue(shown, conversion, form):
                converted = _CONVERSIONS.get(conversion, lambda same: same)(value(shown))
                return self._call(format, [converted, value(form) if form else ""])
            case ast.ListComp(item, loops) | ast.GeneratorExp(item, loops):
                return [self._value(item, turn) for turn in self._turns(loops, names)]
            case ast.SetComp(item, loops):
                return {self._value(item, turn) for turn in self._turns(loops, names)}
            case ast.DictComp(key, item, loops):
                turns = self._turns(loops, names)
                return {self._value(key, turn): self._value(item, turn) for turn in turns}
            case ast.Call(function, arguments, keywords):
                named = {str(keyword.arg): value(keyword.value) for keyword in keywords}
                return self._call(
                    self._function(function, names), self._items(arguments, names), **named
                )
        raise NotSmallError

    def _items(self, parts: Sequence[ast.expr], names: Names) -> list[Any]:
        items = []
        for part in parts:
            if isinstance(part, ast.Starred):
                items += self._value(part.value, names)
            else:
                items.append(self._value(part, names))
        return items

    def _turns(self, loops: Sequence[ast.comprehension], names: Names) -> Iterator[Names]:
        """The names at each turn of a comprehension."""
        if not loops:
            yield names
            return
        loop, inner = loops[0], ChainMap({}, names)
        for item in self._value(loop.iter, names):
            self._store(loop.target, item, inner)
            if all(self._value(test, inner) for test in loop.ifs):
                yield from self._turns(loops[1:], inner)

    def _function(self, node: ast.expr, names: Names) -> Any:
        """What a call names. A function is never a value, so none is called out of our sight."""
        match node:
            case ast.Name(name):
                return names[name] if name in names else _FUNCTIONS[name]
            case ast.Attribute(ast.Name(module), name) if names[module] is math:
                return getattr(math, name) if not name.startswith("_") else None
            case ast.Attribute(holder, name) if name in _METHODS:
                return getattr(self._value(holder, names), name)
        raise NotSmallError

    def _call(self, function: Any, arguments: list[Any], /, **named: Any) -> Any:
        if not self._is_quick(function, arguments, named):
            raise NotSmallError
        return self.paid_for(function(*arguments, **named))

    def _is_quick(self, function: Any, arguments: list[Any], named: Names) -> bool:
        """Foresee the few calls in which short arguments can ask for a vast result."""
        match function.__name__, [*arguments, *named.values()]:
            case "pow" | "round", _ if named.keys() - {"ndigits"}:  # they may be in any order
                return False
            case "pow", [int(base), int(power), *_]:
                return base.bit_length() * power <= _MOST_BITS
            case "lshift", [_, int(places)]:
                return places <= _MOST_BITS
            case "mul", [int(times), items] | [items, int(times)] if isinstance(items, Sequence):
                return times * len(items) <= self._left
            case "round", [_, int(places)]:
                return abs(places) <= _LARGEST_COUNT
            case "factorial" | "comb" | "perm", _:
                return all(count <= _LARGEST_COUNT for count in arguments)
            case "format", [_, str(form)] if function is format:
                return not _MAY_BE_WIDE["format"].search(form)
            case "format", _:
                return not _MAY_BE_WIDE["str.format"].search(function.__self__)
            case "mod", [str() | bytes() as form, _]:
                return not _MAY_BE_WIDE["mod"].search(str(form))
        return True
