"""Read a value for a parameter of a user's own notebook, which has no row in our tables."""

import ast
import re
from datetime import date, time, timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from axlelib.errors import InputError
from axlelib.inputs.values import DECIMAL, ambiguous, plain, possible_numbers

_SPAN = re.compile(r"(?:(\d+) days?)?,? ?(?:(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?")
_TRUTHS = dict.fromkeys(["true", "yes", "ya", "benar", "on", "1"], True)
_TRUTHS |= dict.fromkeys(["false", "no", "tidak", "salah", "off", "0"], False)


def read_like(name: str, typed: str, default: object) -> object:
    """Read a parameter of a user's own notebook as the type that its default has.

    >>> read_like("x", "72,5", 1), read_like("x", "12", ""), read_like("x", "no", True)
    (72.5, '12', False)
    """
    word, numbers = plain(typed), possible_numbers(typed, "")
    if isinstance(default, str):
        return typed
    if isinstance(default, bool):
        if word not in _TRUTHS:
            raise InputError(f"{name} is {typed!r}: give true or false.")
        return _TRUTHS[word]
    if isinstance(default, list | tuple | dict | set):
        return _collection(name, typed, default)
    if isinstance(default, date | time | timedelta | Decimal | Fraction | Path):
        try:
            return _of_the_kind(name, typed, default)
        except InputError:
            raise
        except (ValueError, ArithmeticError):
            kind = type(default).__name__
            raise InputError(
                f"{name} is {typed!r}, which is not a {kind}: give one such as {default}."
            ) from None
    is_number = isinstance(default, int | float)
    # A point is a decimal point, as in the cell itself, unless the default is in the thousands.
    in_thousands = isinstance(default, int | float) and abs(default) >= 1000
    if len(numbers) > 1 and ("," in word or in_thousands):
        raise ambiguous(name, typed, numbers)
    if numbers and re.fullmatch(r"[-+]?\d+", word) and not isinstance(default, float):
        return int(word)  # exact, however long
    if numbers:
        return int(numbers[0]) if isinstance(default, int) and not numbers[0] % 1 else numbers[0]
    if is_number:
        raise InputError(f"{name} is {typed!r}, which is not a number: give one such as {default}.")
    return {"none": None, "true": True, "false": False}.get(word, _literal(typed))


def _of_the_kind(name: str, typed: str, default: object) -> object:
    """A date, a path or the like. Only ISO dates are taken, since 02/03 can be read two ways."""
    word = plain(typed)
    if isinstance(default, Path):
        return Path(typed).expanduser()
    if word == "none":
        return None
    if isinstance(default, date | time):
        return type(default).fromisoformat(re.sub(r"(?<![\d:])(?=\d:)", "0", word.upper()))
    if isinstance(default, timedelta):
        if not (word and (span := _SPAN.fullmatch(word))):
            raise ValueError(typed)
        days, hours, minutes, seconds = map(float, span.groups("0"))
        return timedelta(days, seconds, minutes=minutes, hours=hours)
    if isinstance(default, Fraction) and "/" in word:
        return Fraction(word)
    number = read_like(name, typed, 0.0)  # which refuses a word, and whatever is ambiguous
    exact = Decimal(word.replace(",", ".") if DECIMAL.fullmatch(word) else str(number))
    # A fraction would write out all the zeros of 1e-999999999.
    return Fraction(str(number)) if isinstance(default, Fraction) else exact


def _collection(name: str, typed: str, default: Any) -> object:
    value = _literal(typed)
    if not isinstance(value, dict if isinstance(default, dict) else list | tuple | set):
        raise InputError(f"{name} is {typed!r}: write it as the notebook does, as {default!r}.")
    return type(default)(value)


def _literal(typed: str) -> Any:
    try:
        return ast.literal_eval(typed)
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        return typed
