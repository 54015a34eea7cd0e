"""Which letters the PDF can draw. Typst leaves a gap for any other, without a word."""

import re
from functools import cache, lru_cache

import typst

_BEYOND_LATIN = re.compile("[^\0-\xff]")


@cache
def fonts(system: bool) -> typst.Fonts:
    """Typst's own, which are the same on every machine, and if need be this machine's too."""
    return typst.Fonts(include_system_fonts=system)


def undrawn(text: str, system: bool) -> list[str]:
    letters = sorted({*_BEYOND_LATIN.findall(text)})
    return [] if _has(" ".join(letters), system) else [c for c in letters if not _has(c, system)]


@lru_cache(maxsize=1024)
def _has(letters: str, system: bool) -> bool:
    source = f'#"{letters}"'.encode()  # none is a quotation mark or a backslash
    try:  # the standard for archives forbids a missing letter
        typst.compile(source, font_paths=fonts(system), pdf_standards=["a-2b"], timestamp=0)
    except typst.TypstError as error:
        return "displayed" not in str(error)
    return True
