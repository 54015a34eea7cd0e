"""TeX's grammar: tokens, groups and macros."""

import re
from typing import NamedTuple

_TOKEN = re.compile(r"\\(?:begin|end)\s*\{[^{}]*\}|\\[a-zA-Z]+\s*|\\.|\s+|.", re.S)
_COMMENT = re.compile(r"(\\text\w*\{[^{}]*\}|\\.)|%.*")
_DEFINERS = {r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareMathOperator"}
_DEFINERS |= {r"\def", r"\let"}
_MOST_EXPANSIONS = 5000


class TexError(ValueError):
    """A mistake that MathJax would refuse too, and its mend."""


class Group(NamedTuple):
    r"""What lies in braces, in an environment of this name, or in \left and \right with them."""

    name: str
    tokens: list["Token"]


class Macro(NamedTuple):
    arguments: int
    default: list["Token"] | None  # of the first argument, if that may be left out
    body: list["Token"]


Token = str | Group
Macros = dict[str, Macro]


def tokens_of(tex: str) -> list[Token]:
    """Nested by braces."""
    found = _TOKEN.findall(_COMMENT.sub(lambda kept: kept[1] or "", tex))
    stack: list[list[Token]] = [[]]
    for token in (" " if t.isspace() else r"\ " if t.strip() == "\\" else t for t in found):
        if token == "{":
            stack.append([])
        elif token != "}":
            stack[-1].append("".join(token.split()) if len(token) > 2 else token)
        elif len(stack) == 1:
            raise TexError("a } has no { before it: add one")
        else:
            inner = stack.pop()
            stack[-1].append(Group("", inner))
    if len(stack) > 1:
        raise TexError("a { is never closed: add its }")
    return stack[0]


def grouped(tokens: list[Token]) -> list[Token]:
    r"""Nested by environments and by \left and \right too."""
    stack, rest = [Group("", [])], iter(tokens)
    for token in rest:
        if isinstance(token, Group):
            stack[-1].tokens.append(Group("", grouped(token.tokens)))
        elif token == r"\left" or token.startswith(r"\begin{"):
            stack.append(Group(token.removeprefix(r"\begin{").rstrip("}"), []))
        elif token == r"\right" or token.startswith(r"\end{"):
            if token != _closer(stack[-1].name) and len(stack) > 1:
                break
            if len(stack) == 1:
                raise TexError(f"{token} closes nothing: remove it, or add its opening")
            inner = stack.pop()
            if token == r"\right":
                inner.tokens.append(next((bracket for bracket in rest if bracket != " "), "."))
            stack[-1].tokens.append(inner)
        else:
            stack[-1].tokens.append(token)
    if len(stack) > 1:
        raise TexError(f"{_closer(stack[-1].name)} is missing: add it")
    return stack[0].tokens


def expanded(tokens: list[Token], macros: Macros, depth: int = 0) -> list[Token]:
    """With each macro replaced by its meaning. A definition goes into `macros`."""
    done: list[Token] = []
    tokens, count = [*tokens], 0
    while tokens:
        token = tokens.pop(0)
        if isinstance(token, Group):
            done.append(Group("", expanded(token.tokens, macros, depth + 1)))
        elif token in _DEFINERS:
            _define(token, tokens, macros)
        elif macro := macros.get(token):
            if (count := count + 1) > _MOST_EXPANSIONS or depth > 50:
                raise TexError(f"{token} is defined by itself: give the new command another name")
            given = [] if macro.default is None else [option(tokens) or macro.default]
            given += [argument(tokens) for _ in range(macro.arguments - len(given))]
            tokens[:0] = _filled(macro.body, given)
        else:
            done.append(token)
    return done


def argument(tokens: list[Token]) -> list[Token]:
    """Take the next token, or what the next braces hold."""
    while tokens:
        if (token := tokens.pop(0)) != " ":
            return [*token.tokens] if isinstance(token, Group) else [token]
    raise TexError("a command lacks its argument: add one in { }")


def option(tokens: list[Token]) -> list[Token] | None:
    """Take what the next square brackets hold, if they come next."""
    if tokens[:1] != ["["] or "]" not in tokens:
        return None
    inner = tokens[1 : tokens.index("]")]
    del tokens[: len(inner) + 2]
    return inner


def split(tokens: list[Token], mark: str) -> list[list[Token]]:
    pieces: list[list[Token]] = [[]]
    for token in tokens:
        if token == mark:
            pieces.append([])
        else:
            pieces[-1].append(token)
    return pieces


def written(tokens: list[Token]) -> str:
    return "".join(
        f"{{{written(t.tokens)}}}" if isinstance(t, Group) else t + " " * t[1:].isalpha()
        for t in tokens
    )


def _closer(name: str) -> str:
    return r"\right" if name == r"\left" else rf"\end{{{name}}}"


def _define(definer: str, tokens: list[Token], macros: Macros) -> None:
    if tokens[:1] in (["*"], ["="]):
        del tokens[0]
    name, count, default = written(argument(tokens)).strip(), 0, None
    while tokens[:1] in (["#"], ["="], [" "]):
        if tokens.pop(0) == "#":
            count, _digit = count + 1, argument(tokens)
    if (number := written(option(tokens) or [])).isdecimal():
        count, default = int(number), option(tokens)
    body = argument(tokens)
    if definer == r"\DeclareMathOperator":
        body = [r"\operatorname", Group("", body)]
    macros[name] = Macro(count, default, body)


def _filled(body: list[Token], given: list[list[Token]]) -> list[Token]:
    filled: list[Token] = []
    for token in body:
        if isinstance(token, Group):
            filled.append(Group("", _filled(token.tokens, given)))
        elif filled[-1:] == ["#"] and token.isdecimal() and 0 < int(token) <= len(given):
            filled[-1:] = given[int(token) - 1]
        else:
            filled.append(token)
    return filled
