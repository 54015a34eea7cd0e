"""The language that a reader sees. English is the source; a gettext catalogue gives each other."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "id")
_DECIMAL_MARKS = {"en": ".", "id": ","}
_current = "en"


def use_language(name: str) -> None:
    """Make steps and drawings in this language from now on."""
    global _current
    _current = name


@contextmanager
def in_language(name: str) -> Iterator[None]:
    """Use this language within the block only, as the command does, whose messages are English."""
    before = _current
    use_language(name)
    try:
        yield
    finally:
        use_language(before)


def current_language() -> str:
    return _current


def decimal_mark() -> str:
    return _DECIMAL_MARKS[_current]


def _(text: str, /, **values: object) -> str:
    """`text` in the current language, with its placeholders filled."""
    text = typographic(catalogue(_current).get(text, text))
    return text.format(**values) if values else text


def in_a_list(parts: Sequence[str]) -> str:
    """The parts joined as a sentence would list them.

    >>> in_a_list(["a", "b", "c"])
    'a, b and c'
    """
    *others, last = parts or [""]
    return _("{others} and {last}", others=", ".join(others), last=last) if others else last


def in_every_language(*texts: str) -> set[str]:
    """Our own words as any language has them, to know them again in a file that we wrote."""
    return {catalogue(language).get(text, text) for language in LANGUAGES for text in texts}


def typographic(text: str) -> str:
    """Give our own words a printer's apostrophe. A user's words keep their own."""
    return re.sub(r"(?<=[a-z]{2})'(?![^{]*})", "’", text)


def catalogue_path(language: str) -> Path:
    return Path(__file__).parent / "locale" / language / "LC_MESSAGES" / "axlelib.po"


@cache
def catalogue(language: str) -> dict[str, str]:
    """Each translation by its English text. The .po file is read as it is, never compiled."""
    if language == "en":
        return {}
    from babel.messages.pofile import read_po  # English need not wait for it

    with catalogue_path(language).open("rb") as file:
        return {str(m.id): str(m.string) for m in read_po(file) if m.id and m.string}
