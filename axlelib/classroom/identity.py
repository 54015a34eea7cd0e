"""The forms in which ids and names are compared."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from typing import Protocol

from axlelib.inputs.values import letters, plain


class Someone(Protocol):
    @property
    def id(self) -> str: ...

    @property
    def name(self) -> str: ...


def identities(people: Sequence[Someone]) -> list[str]:
    """Each person's id, or else their name, with a number if it is a repeat."""
    found = []
    seen: Counter[str] = Counter()
    for person in people:
        text = plain(person.id or person.name)
        seen[text] += 1
        found.append(text if seen[text] == 1 else f"{text}\n{seen[text]}")
    return found


def bare_id(student_id: str) -> str:
    """An id without what a spreadsheet adds or drops.

    >>> bare_id("0071"), bare_id("71.0")
    ('71', '71')
    """
    return letters(re.sub(r"(?<=\d)[.,]00?$", "", student_id)).lstrip("0")


def bare_name(name: str) -> str:
    """A name's words in alphabetical order, without accents or capitals."""
    unaccented = re.sub("[\u0300-\u036f']", "", unicodedata.normalize("NFD", plain(name)))
    return " ".join(sorted(re.findall(r"\w+", unaccented)))


def is_a_slip(this: str, that: str) -> bool:
    """Whether two ids differ by one character, or by two neighbours that changed places.

    >>> [is_a_slip("26017", other) for other in ("26011", "2617", "26107", "26500", "26017")]
    [True, True, True, False, False]
    """
    while this and that and this[0] == that[0]:
        this, that = this[1:], that[1:]
    while this and that and this[-1] == that[-1]:
        this, that = this[:-1], that[:-1]
    return max(len(this), len(that)) == 1 or (len(this) == 2 and this == that[::-1])
