"""An answer as a student types it: `16,06 Nm`, `σ = 163,6`, `1,6x10^4` or `tidak aman`."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache

from axlelib.checking.boxes import NO, NONE, YES
from axlelib.inputs.units import squeezed, unit_sizes
from axlelib.inputs.values import plain, possible_numbers

_WORDS = {
    YES: "yes, y, true, safe, ok, it does, meets, meets the target, it is safe, yes it does, ya,"
    " iya, benar, aman, ya aman, memenuhi, ya memenuhi, memenuhi target, terpenuhi,"
    " memenuhi syarat, aman digunakan",
    NO: "no, n, false, not safe, unsafe, it does not, does not meet, no it does not, tidak, tdk,"
    " tak, belum, salah, tidak aman, tdk aman, belum aman, tidak memenuhi, belum memenuhi,"
    " tidak memenuhi target, tidak terpenuhi, tidak memenuhi syarat, tidak aman digunakan",
    NONE: "none, no, no passenger, nobody, there is none, tidak, tidak ada, tdk ada, tak ada,"
    " nihil, tidak ada pengendara, tidak ada penumpang",
}
_POWERS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
ANY_GRAVITY = 9.8  # m/s2, for when it matters only which units there are, and not their sizes
# Other ways to write the same thing, in the order that they are replaced. report.js has them too.
_RESPELLINGS = (
    (r"\\times", "×"),
    (r"\\cdot", "·"),
    (r"\\approx", "≈"),
    (r"\\[,;: ]|\$", " "),
    (r"\{,\}", ","),
    (r"\^ ?\{ ?([-+]?\d+) ?\}", r"^\1"),
    (r"\\(?:text|mathrm) ?\{([^{}]*)\}", r" \1"),
    (r"(?<![a-z])(?:kilo(?:gram(?:me)?)?s?|kgs)\b", "kg"),
    (r"[(\[]kg[)\]]", " kg"),
    # N mm^-2, whose minus would otherwise be taken for a hyphen
    (r"(n|kgf?)[-\s.·⋅∙•*]*([cm]?m) ?(?:\^|\*\*)?(?:-2|\(-2\))(?![.,]?\d)", r"\1/\g<2>2"),
)
# A symbol, the digits, a power of ten written in either way, and a unit. A web page uses it too.
NUMBER = (
    r"(?:(?:\|?[^-+\d\s=≈:≥≤][^\s=≈:≥≤]*(?: [a-z][^\s=≈:≥≤]*){0,2} ?)?[=≈:≥≤~] ?)?"
    r"([-+]? ?[\d.,' ]*?\d)"
    r"(?:e([-+]?\d{1,2})| ?[x×*·⋅.] ?10 ?(?:\^|\*\*) ?\(?([-+]?\d{1,2})\)?)?"
    r" ?([a-z(].*|\.)?"
)


@cache
def answer_unit_sizes(
    unit: str, gravity_m_s2: float, with_masses: bool = True
) -> Mapping[str, float]:
    """The units that a student may use.

    A force in "kg" keeps its number, so that the slip can be named. Without masses, it is not read.
    """
    sizes = dict(unit_sizes(unit, gravity_m_s2))
    if unit == "N":
        sizes["kg"] = 1 if with_masses else 0
    return sizes


def read_numbers(
    typed: object, unit: str, gravity_m_s2: float, asked_in: str = "", with_masses: bool = True
) -> list[float]:
    """Every number that this could mean, in `unit`. A bare one is in the unit `asked_in`.

    >>> read_numbers("M = 1,6×10⁴ N·mm", "N.mm", 9.8), read_numbers("16.059", "N.mm", 9.8)
    ([16000.0], [16.059, 16059.0])
    """
    if not isinstance(typed, str):
        return possible_numbers(typed, unit)
    found = len(typed) < 80 and re.fullmatch(NUMBER, normalised(typed))
    if not found:
        return []
    sizes = answer_unit_sizes(unit, gravity_m_s2, with_masses)
    size = sizes.get(squeezed(found[4] or "")) if found[4] else sizes.get(squeezed(asked_in), 1)
    power = 10.0 ** int(found[2] or found[3] or 0)
    numbers = possible_numbers(re.sub(r"^([-+]) ", r"\1", found[1]), "") if size else []
    return [float(f"{number * power * (size or 0):.12g}") for number in numbers]


@lru_cache(maxsize=256)  # A box is read several times as it is judged.
def normalised(typed: str) -> str:
    """The text in lower case, with single spaces, one kind of minus, no TeX, and 10⁴ as 10^4."""
    if re.fullmatch(r"[0-9.,]+", typed):  # as most answers are
        return typed
    text = re.sub("(?<=10)[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_POWERS), typed)
    text = " ".join(re.sub("[\u2010-\u2015]", "-", plain(text)).split())
    for pattern, usual in _RESPELLINGS:
        text = re.sub(pattern, usual, text)
    return " ".join(text.split())


def read_word(typed: object, *wanted: str) -> list[str]:
    """The `wanted` words that every phrase of an answer means, as in `Tidak, tidak aman`."""
    phrases = {" ".join(part.split()) for part in re.split(r"[,.;:()/!]", plain(str(typed)))} - {""}
    return [word for word in wanted if phrases and phrases <= {*_WORDS[word].split(", ")}]
