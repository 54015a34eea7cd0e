"""The language that a reader sees. English is the source; a gettext catalogue gives each other."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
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
    text = _typographic_once(catalogue(_current).get(text, text))
    return text.format(**values) if values else text


@lru_cache(maxsize=4096)  # a slider asks for the same few texts for every mass
def _typographic_once(text: str) -> str:
    return typographic(text)


def in_a_list(parts: Sequence[str]) -> str:
    """The parts joined as a sentence would list them.

    >>> in_a_list(["a", "b", "c"])
    'a, b and c'
    """
    *others, last = parts or [""]
    return _("{others} and {last}", others=", ".join(others), last=last) if others else last


def in_every_language(*texts: str) -> set[str]:
    """Our own words in any language of any release, to know them again in a file that we wrote.

    >>> sorted(in_every_language("Gravity"))
    ['Gravitasi', 'Gravity', 'Percepatan gravitasi']
    """
    wordings = {catalogue(language).get(text, text) for language in LANGUAGES for text in texts}
    for language in LANGUAGES:
        wordings.update(was for english, was in earlier_wordings(language) if english in texts)
    return wordings


def typographic(text: str) -> str:
    """Give our own words a printer's apostrophe. A user's words keep their own."""
    return re.sub(r"(?<=[a-z]{2})'(?![^{]*})", "’", text)


def catalogue_path(language: str) -> Path:
    return Path(__file__).parent / "locale" / language / "LC_MESSAGES" / "axlelib.po"


def earlier_wordings_path(language: str) -> Path:
    return catalogue_path(language).with_name("earlier.po")


@cache
def catalogue(language: str) -> dict[str, str]:
    """Each translation by its English text."""
    return {} if language == "en" else dict(read_translations(catalogue_path(language)))


@cache
def earlier_wordings(language: str) -> list[tuple[str, str]]:
    """Each translation that a release had and that has since changed, after its English text.

    Users' files still hold these wordings, so we recognise them, but we never write them.
    """
    return [] if language == "en" else read_translations(earlier_wordings_path(language))


def read_translations(path: Path) -> list[tuple[str, str]]:
    """Each English text in a .po file, with its translation. The file is never compiled."""
    from babel.messages.pofile import read_po  # English need not wait for it

    with path.open("rb") as file:
        return [(str(m.id), str(m.string)) for m in read_po(file) if m.id and m.string]
