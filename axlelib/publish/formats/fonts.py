"""Which letters the PDF can draw. Typst leaves a gap for any other, without a word."""

import re
from functools import cache

import typst

_BEYOND_LATIN = re.compile("[^\0-\xff]")


@cache
def fonts(system: bool) -> typst.Fonts:
    """Typst's own, which are the same on every machine, and if need be this machine's too."""
    return typst.Fonts(include_system_fonts=system)


def undrawn(text: str, system: bool) -> list[str]:
    return sorted(letter for letter in {*_BEYOND_LATIN.findall(text)} if not _has(letter, system))


@cache
def _has(letter: str, system: bool) -> bool:
    source = f'#"\\u{{{ord(letter):x}}}"'.encode()
    try:  # the standard for archives forbids a missing letter
        typst.compile(source, font_paths=fonts(system), pdf_standards=["a-2b"], timestamp=0)
    except typst.TypstError as error:
        return "displayed" not in str(error)
    return True
