"""Read one value as people type it: `72.5`, `72,5` or `72,5 kg`. Never guess."""

import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from math import isfinite
from numbers import Real

from axlelib.inputs.errors import InputError
from axlelib.inputs.parameters import PARAMETERS, Parameter, Value
from axlelib.inputs.tables import materials

_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d.,' _]*\d[.,]?(?:e[-+]?\d+)?)\s*(.*)", re.DOTALL)
_DECIMAL = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([.,' _])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_SYNONYMS = {
    "depan": "front",
    "belakang": "rear",
    "n/mm2": "mpa",
    "kg/mm2": "kgf/mm2",
    "nmm": "n.mm",
}


def plain(text: str) -> str:
    """Lower case, with typographic spaces, signs and digits made ordinary."""
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("’", "'")
    return "".join(c for c in text if unicodedata.category(c) != "Cf").strip().lower()


def letters(text: str) -> str:
    """Only the letters and digits, to compare names however they are spaced."""
    return re.sub(r"[\W_]", "", plain(text))


def is_unit(typed: str, unit: str) -> bool:
    """Whether `typed` is a way to write `unit`."""
    typed = plain(typed).replace("^", "").replace(" ", "").replace("·", ".").rstrip(".")
    return _SYNONYMS.get(typed, typed) == unit.lower()


def readings(typed: object, unit: str) -> list[float]:
    """Every number that this could mean: none for a word, and two for `1.273`."""
    if isinstance(typed, Real) and not isinstance(typed, bool):
        with suppress(OverflowError):
            return [float(typed)] if isfinite(typed) else []
    if isinstance(typed, tuple) and [type(part) for part in typed] == [int, int]:
        typed = "{},{}".format(*typed)  # Python reads 72,5 as a pair
    match = _NUMBER_AND_UNIT.fullmatch(plain(str(typed)))
    if not match or (match[2] and not is_unit(match[2], unit)):
        return []
    found = []
    if _DECIMAL.fullmatch(match[1]):
        found.append(float(match[1].replace(",", ".")))
    if grouped := _GROUPED.fullmatch(match[1]):
        found.append(float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"))
    return found


def with_material(typed: Mapping[str, object]) -> dict[str, object]:
    """What was typed, and a named material's strengths where none is typed beside it."""
    name = read_value(PARAMETERS["material"], typed.get("material"))
    steel = materials()[str(name)] if name else {}
    strengths = {f"{kind}_strength_mpa": steel[kind] for kind in ("yield", "tensile") if steel}
    return strengths | {**typed}


def read_value(parameter: Parameter, typed: object) -> Value:
    """The value of a parameter, or an error that says what it should be."""
    name, unit, word = parameter.name, parameter.unit, plain(str(typed))
    if parameter.optional and word == "none":
        return None
    if parameter.choices:
        for choice in parameter.choices:
            if letters(choice) == letters(_SYNONYMS.get(word, word)):
                return choice
        *others, last = parameter.choices
        raise InputError(f"{name} is {typed!r}: choose {', '.join(others)} or {last}.")

    wanted = f"give a number from {parameter.low:g} to {parameter.high:g} {unit}".rstrip()
    numbers = readings(typed, unit)
    legal = [number + 0.0 for number in numbers if parameter.low <= number <= parameter.high]
    if not numbers:
        in_unit = f" in {unit}" if unit else ""
        raise InputError(f"{name} is {typed!r}, which is not a number{in_unit}: {wanted}.")
    if not legal:
        cause = "negative" if numbers[0] < 0 else "out of range"
        raise InputError(f"{name} is {typed}, which is {cause}: {wanted}.")
    if len(legal) > 1:
        small, large = legal
        raise InputError(
            f"{name} is {typed!r}, which could mean {small:g} or {large:g}:"
            f" write {small:.4f} or {large:g}."
        )
    return legal[0]
