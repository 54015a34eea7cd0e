"""The one number or verdict that a longer answer asserts, as in `2,86 (aman)` or `W3 = W4 = 212 N`.

An answer that offers a choice asserts nothing. The web page reads numbers by the same `PATTERNS`
and the same steps, in publish/templates/report.js.
"""

import re
from math import prod

from axlelib.checking.boxes import NO, TOLERANCE, YES
from axlelib.checking.typed_answers import answer_unit_sizes, normalised
from axlelib.inputs.units import squeezed
from axlelib.inputs.values import possible_numbers

LONGEST = 200  # characters; a longer answer waits for the lecturer
_DIGITS = r"\d(?:[\d.,']*\d)?"
PATTERNS = {
    "reason": r"\b(?:karena|krn|sebab|because|since)\b.*?(?=[,;] |\)|$)",
    "hedge": r"\?|\b(?:atau|or|mungkin|maybe|antara|between|dari (?:\w+ )?kanan"
    r"|from (?:the )?right)\b|\b(?:bukan|not) -?\d",
    "aside": r"\([^()\d]{2,}\)",
    "up_to_a_comparison": r"^(.*?\d[^<>≤≥]*?)(?<![-=])[<>≤≥].*",
    "equals": r"[=-]>|[=≈~→⇒]",
    # The digits, a power of ten written in either way, and the word after them.
    "quantity": rf"(?<![a-zα-ω_\d^])(?<!\d[.,])(-?{_DIGITS}(?: \d{{3}}(?!\d)(?:[.,]\d+)?)*)"
    r"(?: ?e([-+]?\d{1,2})| ?[x×*·⋅] ?10 ?(?:\^|\*\*) ?\(?([-+]?\d{1,2})\)?)?"
    r"(?: ?(?!x ?[\d(])([a-z%]+(?:[-./·⋅* ]{1,3}(?:mm|cm|m)(?![a-z]))?(?:\^?[234](?!\d))?))?",
    "operator": r"[*/×·⋅÷+^√]|\bx ?[#(]|# ?[-:] ?[#(]",
    "product": rf"^ ?{_DIGITS}(?: ?[*/×x÷] ?{_DIGITS})+ ?([a-z][a-z./·2]*)? ?$",
    "factor": rf"([*/×x÷]?) ?({_DIGITS})",
    # After a number, any other word is only a word.
    "unit": r"^(?:[km]?(?:n|newton|gf?|pa)?(?:/?[cm]?m[234]?)?|k|gpa|gram|meter|lbf?|[pk]si|inch"
    r"|inci|ft|ton|bar|%|persen|ribu|rb|juta|thousand|million)$",
}
_GOOD = {
    "ya", "yaa", "iya", "aman", "memenuhi", "terpenuhi", "cukup", "layak", "kuat", "tercapai",
    "mencapai", "sesuai", "yes", "safe", "meet", "meets", "met", "ok",
}  # fmt: skip
_BAD = {"unsafe", "gagal", "fail", "fails", "bahaya", "berbahaya"}
_NOT = {
    "tidak", "tdk", "tak", "belum", "blm", "bukan", "kurang", "ga", "gak", "gk", "nggak", "ngga",
    "ndak", "enggak", "no", "not", "doesn't", "isn't", "cannot",
}  # fmt: skip
# Any other word may be a misspelt "not", or an "almost" or an "if", so the lecturer must read it.
_NEUTRAL = """
    poros porosnya as itu ini tersebut sudah telah masih sangat jadi maka sehingga adalah dinyatakan
    target targetnya syarat kriteria faktor keamanan sf fs untuk digunakan dipakai dapat bisa nya
    pak bu bapak ibu sir terima kasih thanks
    the axle shaft it this is does so still very and to use used for its target safety factor enough
"""
_NONE = re.compile(
    r"(?:^|[(,;:=→] ?)(?:(?:tidak|tdk|tak) ada|(?:there is )?none|no passenger|nobody|nihil)"
    r"(?= ?(?:$|[(,.;:]|penumpang|pengendara|massa|berat|beban|yang|solusi|can|is|will))"
)

_NO_ANSWER = re.compile(
    r"\b(?:tahu|tau|selesai|dikerjakan|sempat|paham|(?:me)?ngerti|kosong|sama|idem"
    r"|know|idea|idk|finished|done|blank|same|ditto|n/a)\b"
)


def gives_no_answer(typed: str, may_be_words: bool) -> bool:
    """Whether the text has no number, nor any words that a box which asks for words could use.

    >>> [gives_no_answer(text, True) for text in ("tidak tahu", "?", "tidak", "poros amn")]
    [True, True, False, False]
    """
    if any(map(str.isnumeric, typed)):
        return False
    text = normalised(typed[:LONGEST])
    words = {*re.findall(r"[^\W\d_]+", text)}
    is_an_excuse = _NO_ANSWER.search(text) and not (
        words & (_GOOD | _BAD) - {"ya"} or _NONE.search(text)
    )
    return not may_be_words or bool(is_an_excuse) or not (words or text.strip("-?._ "))


def asserted_numbers(
    typed: str, unit: str, gravity_m_s2: float, asked_in: str = "", with_masses: bool = True
) -> list[float]:
    """Each reading of the one number that the text asserts, in `unit`.

    >>> [asserted_numbers(text, "N", 9.8) for text in ("817/2 = 408,5 N ↑", "=817/2", "408 or 9")]
    [[408.5], [408.5], []]
    """
    text = re.sub(PATTERNS["aside"], " ", _statement(typed))
    text = re.sub(PATTERNS["up_to_a_comparison"], r"\1", text)
    sizes = answer_unit_sizes(unit, gravity_m_s2, with_masses)
    sides = [side for side in re.split(PATTERNS["equals"], text) if side.strip()]

    def in_unit(numbers: list[float], word: str) -> list[float]:
        is_a_unit = word and (word in sizes or re.search(PATTERNS["unit"], word))
        size = sizes.get(word) if is_a_unit else sizes.get(squeezed(asked_in), 1)
        return [float(f"{number * size:.12g}") for number in numbers] if size else []

    stated = []
    for side in sides:
        is_working = re.search(PATTERNS["operator"], re.sub(PATTERNS["quantity"], "#", side))
        if is_working:
            continue
        for digits, e, power, word in re.findall(PATTERNS["quantity"], side):
            numbers = [
                number * 10.0 ** int(e or power or 0) for number in possible_numbers(digits, "")
            ]
            stated.append(in_unit(numbers, squeezed(word)))
    if not stated and sides and (found := re.search(PATTERNS["product"], sides[-1])):
        return in_unit(_worked_out(sides[-1], found[1] or ""), squeezed(found[1] or ""))
    # Every later number must be the first one again, in another unit or rounded.
    first, *others = stated or [[]]
    return [
        number
        for number in first
        if all(any(_is_rounded_to(number, later) for later in other) for other in others)
    ]


def asserted_verdict(typed: str) -> list[str]:
    """Yes or no, if every clause that gives a verdict gives the same one.

    >>> [asserted_verdict(text) for text in ("Tidak, karena SF < 2", "Poros aman", "ya/tidak")]
    [['no'], ['yes'], []]
    """
    verdicts = set()
    for clause in re.split(
        r"[,.;:()/!=<>]|\b(?:tetapi|tapi|namun|but|dan|and)\b", _statement(typed)
    ):
        words = re.findall(r"[a-z']+", clause)
        is_negated = has_a_verdict = False
        if {*words} - _GOOD - _BAD - _NOT - {*_NEUTRAL.split()}:
            return []
        for word in words:
            if word in _NOT:
                is_negated = True
            elif word in _GOOD | _BAD:
                verdicts.add(YES if (word in _GOOD) != is_negated else NO)
                has_a_verdict = True
                is_negated = is_negated and words[-1] in _GOOD | _BAD  # as in "tidak cukup kuat"
        # "Tidak" by itself, or after a verdict, means no. "Tidak tahu" means nothing.
        if words and words[-1] in _NOT and (has_a_verdict or len(words) == 1 or "it" in words):
            verdicts.add(NO)
    return [*verdicts] if len(verdicts) == 1 else []


def asserts_none(typed: str) -> bool | None:
    """Whether the text says that there is no such passenger. None if it also offers a mass."""
    text = _statement(typed)
    if not _NONE.search(text):
        return False
    masses = re.findall(rf"(?<![-\d.,<>])(?<![-<>] ){_DIGITS}", text)
    return None if any(mass.strip("0.,") for mass in masses) else True


def _statement(typed: str) -> str:
    """The text without its reason, or nothing if it is very long or hedges."""
    text = normalised(typed) if len(typed) <= LONGEST else ""
    return "" if re.search(PATTERNS["hedge"], text) else re.sub(PATTERNS["reason"], "", text)


def _worked_out(product: str, unit: str) -> list[float]:
    """The value of a product such as `817/2`, in a list that is empty if it has none."""
    factors = []
    for operator, digits in re.findall(PATTERNS["factor"], product.strip().removesuffix(unit)):
        numbers = possible_numbers(digits, "")
        if not numbers or not numbers[0]:
            return []
        factors.append(1 / numbers[0] if operator in ("/", "÷") else numbers[0])
    return [prod(factors)]


def _is_rounded_to(number: float, later: float) -> bool:
    """Whether a later number is only the first one rounded, as in `10,92 mm ≈ 11 mm`."""
    gap = abs(number - later)
    return gap <= TOLERANCE * abs(number) or (gap < 1 and later == round(later * 2) / 2)
