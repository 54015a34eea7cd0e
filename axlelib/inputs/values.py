"""Read one value as people type it: `72.5`, `72,5` or `72,5 kg`. Never guess."""

import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from math import isfinite
from numbers import Real

from axlelib.errors import InputError
from axlelib.inputs.engineering_tables import materials
from axlelib.inputs.parameters import ON_THE_AXLE, PARAMETERS, Parameter, Value
from axlelib.inputs.units import input_unit_sizes, squeezed
from axlelib.language import LANGUAGES

_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d.,' _]*\d[.,]?(?:e[-+]?\d+)?)\s*(.*)", re.DOTALL)
DECIMAL = re.compile(r"[-+]?(\d+(?:[.,]\d*)?|[.,]\d+)(e[-+]?\d+)?")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([.,' _])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_FRACTION = re.compile(
    r"([-+−]?) ?(?:(\d{1,6})[- ]+)?(\d\d?) ?[/⁄] ?(64|32|16|10|[234568])((?:[^\d.,/*x×].*)?)"
)
_SYNONYMS = {
    "depan": "front",
    "belakang": "rear",
    "n/mm2": "mpa",
    "kg/mm2": "kgf/mm2",
    "nmm": "n.mm",
    "tresca": "max_shear",
    "keyway": "keyseat",
    "alur pasak": "keyseat",
    "bahu": "shoulder",
    "cold drawn": "machined",
    "cold-drawn": "machined",
    "kekuatan": "strength",
    "takik": "notch",
    "kelelahan": "fatigue",
    "puntiran": "twist",
    "lendutan": "deflection",
}


def plain(text: str) -> str:
    """The text in lower case, with typographic spaces, signs and digits made ordinary."""
    if text.isascii():
        return text.strip().lower()
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("’", "'")
    return "".join(c for c in text if unicodedata.category(c) != "Cf").strip().lower()


def letters(text: str) -> str:
    """Only the letters and digits, to compare names however they are spaced."""
    return re.sub(r"[\W_]", "", plain(text))


def is_unit(typed: str, unit: str) -> bool:
    """Whether `typed` is a way to write `unit`."""
    typed = plain(typed).replace("^", "").replace(" ", "").replace("·", ".").rstrip(".")
    return _SYNONYMS.get(typed, typed) == unit.lower()


def possible_numbers(typed: object, unit: str) -> list[float]:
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
    if DECIMAL.fullmatch(match[1]):
        found.append(float(match[1].replace(",", ".")))
    if grouped := _GROUPED.fullmatch(match[1]):
        found.append(float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"))
    return found


class SteelLabel(str):
    """The name of a steel that we do not know, whose strengths are typed beside it."""


def with_material(typed: Mapping[str, object]) -> dict[str, object]:
    """What was typed, and a named material's strengths where none is typed beside it."""
    strengths = "yield_strength_mpa", "tensile_strength_mpa"
    try:
        name = read_value(PARAMETERS["material"], typed.get("material"))
    except InputError:
        label = typed["material"]
        has_a_strength = any(plain(str(typed.get(key))) != "none" for key in strengths)
        if not (has_a_strength and isinstance(label, str) and label.strip()):
            raise
        name = SteelLabel(" ".join(label.split()))
    if isinstance(name, SteelLabel):  # No strength of another steel may stay under its name.
        return dict.fromkeys(strengths) | {**typed, "material": name}
    steel = materials()[str(name)] if name else {}
    return {key: steel[key.partition("_")[0]] for key in strengths if steel} | {**typed}


def parameter_among(name: str, typed: Mapping[str, object]) -> Parameter:
    """A vehicle's parameter. On an axle of up to a metre, a position of `2.500` cannot be 2500."""
    parameter, length = PARAMETERS[name], typed.get("axle_length_mm")
    if name not in ON_THE_AXLE:
        return parameter
    is_short = (
        length is not None and float(read_value(PARAMETERS["axle_length_mm"], length) or 0) <= 1000
    )
    if (
        is_short
        and len(possible_numbers(typed[name], "mm") or _converted(typed[name], "mm", None)) > 1
    ):
        return replace(parameter, high=1000)
    return replace(parameter, least_likely=10) if name.startswith("right") else parameter


def with_a_decimal_for_its_fraction(text: str) -> str:
    """Only a fraction that a ruler or a motor's plate would have, since 70/80 is no number.

    >>> [with_a_decimal_for_its_fraction(text) for text in ("1¼ in", "1-1/8 in", "70/80")]
    ['1.25 in', '1.1250 in', '70/80']
    """
    spelt_out = re.sub("[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    found = _FRACTION.fullmatch(spelt_out.strip())
    if not found or int(found[3]) >= int(found[4]):
        return text
    digits = f"{int(found[2] or 0) + int(found[3]) / int(found[4]):.12g}"
    has_two_readings = len(digits.partition(".")[2]) == 3
    return f"{found[1]}{digits}{'0' * has_two_readings}{found[5]}"


def _number_and_unit(typed: object) -> re.Match[str] | None:
    text = re.sub(r"^\s*[“‘](.*)[”’]\s*$", r"\1", str(typed)).lstrip("Øø⌀ ")
    text = re.sub(r"(?<!\s)\s*[x×*]\s*10\s*(?:\^|(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]))", "e", text)
    return _NUMBER_AND_UNIT.fullmatch(plain(with_a_decimal_for_its_fraction(text)))


def _converted(typed: object, unit: str, gravity_m_s2: float | None) -> list[float]:
    """Every number that this could mean in `unit`, if it has another unit or a power of ten."""
    match = _number_and_unit(typed)
    if match and unit and not match[2] and "/" in str(typed):  # A bare 1/2 may be a date.
        return []
    size = match and input_unit_sizes(unit, gravity_m_s2).get(squeezed(match[2]))
    if not match or not size:
        return []
    return [float(f"{number * size:.12g}") for number in possible_numbers(match[1], "")]


def read_value(parameter: Parameter, typed: object, gravity_m_s2: float | None = None) -> Value:
    """The value of a parameter, or an error that says what it should be.

    A value in another unit is converted. Units such as kg/mm2 need the vehicle's gravity.
    """
    name, unit, word = parameter.name, parameter.unit, plain(str(typed))
    if parameter.optional and word == "none":
        return None
    if isinstance(typed, SteelLabel):
        return typed
    if parameter.choices:
        for choice in parameter.choices:
            if letters(choice) == letters(_SYNONYMS.get(word, word)):
                return choice
        *others, last = parameter.choices
        remedy = f"choose {', '.join(others)} or {last}."
        if name == "material":
            remedy += (
                " For another steel, type yield_strength_mpa and tensile_strength_mpa beside it,"
                " and its name is then just a label."
            )
        raise InputError(f"{name} is {typed!r}: {remedy}")

    if isinstance(typed, tuple) and typed[:1] == (0,) and any(typed) and parameter.low < 0:
        # Python reads both 0,5 and -0,5 as the pair (0, 5), so the sign is already lost.
        number = ".".join(map(str, typed))
        raise InputError(
            f"{name} has a decimal comma, with which Python loses a minus sign before 0: write"
            f" {number} or -{number}."
        )

    wanted = f"give a number from {parameter.low:g} to {parameter.high:g} {unit}".rstrip()
    numbers = possible_numbers(typed, unit) or _converted(typed, unit, gravity_m_s2)
    legal = [number + 0.0 for number in numbers if parameter.low <= number <= parameter.high]
    if not numbers:
        in_unit = f" in {unit}" if unit else ""
        found = _number_and_unit(typed)
        is_a_word = found and found[2][:1].isalpha() and not re.match(r"x *\d", found[2])
        is_a_unit = found and is_a_word and possible_numbers(found[1], "")
        why = f" We know no such unit as {found[2]!r} for it." if found and is_a_unit else ""
        raise InputError(f"{name} is {typed!r}, which is not a number{in_unit}: {wanted}.{why}")
    if not legal:
        cause = "negative" if numbers[0] < 0 else "out of range"
        raise InputError(f"{name} is {typed}, which is {cause}: {wanted}.")
    if len(legal) > 1 and min(map(abs, legal)) < parameter.least_likely:
        return max(legal, key=abs)
    if len(legal) > 1:
        # Converted numbers need their unit, or they would be copied in front of the user's own.
        raise ambiguous(name, typed, legal, unit="" if possible_numbers(typed, unit) else unit)
    return legal[0]


def whole_if_it_is(value: object) -> object:
    """1273.0 as 1273, so that a student's `range(0, wheelbase_mm, 100)` works."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def gravity_among(typed: Mapping[str, object]) -> float:
    """The gravity that these inputs give, or else the usual one."""
    parameter = PARAMETERS["gravity_m_s2"]
    return float(read_value(parameter, typed.get(parameter.name, parameter.default)) or 0)


def checked_language(name: object) -> str:
    if name not in LANGUAGES:
        raise InputError(f"language is {name!r}: choose {' or '.join(LANGUAGES)}.")
    return str(name)


def ambiguous(name: str, typed: object, numbers: list[float], unit: str = "") -> InputError:
    small, large = numbers
    after = f" {unit}".rstrip()
    return InputError(
        f"{name} is {typed!r}, which could mean {small:.10g}{after} or {large:.10g}{after}:"
        f" write {small:.4f}{after} or {large:.10g}{after}."
    )
