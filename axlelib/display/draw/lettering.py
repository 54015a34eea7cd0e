"""The typefaces of the labels, and how wide a line is in them."""

import re
from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import TextPath, TextToPath

from axlelib.display.draw.style import FONT_FAMILIES, FONT_SIZE

LINE_HEIGHT = 11.5
_STAND_INS = str.maketrans("·\u00a0", "⋅ ")  # The font cmr10 lacks these two characters.
# The font cmr10 keeps TeX's own signs at these places, so that it would print "<" as "¡".
_MISPRINTED = re.compile(r'["<>\\^_`{|}~\xa0-\xc4\u2219]')
_FAITHFUL_FAMILIES = ["STIXGeneral", "DejaVu Sans"]
_MATHS = re.compile(r"(?<!\\)\$.+?(?<!\\)\$")


class Maths(str):
    """A line of a label that is LaTeX. Every other line is drawn as written."""


class Computed(str):
    """A line of a label that states a result. A web page blanks it while results are hidden."""


class ComputedMaths(Computed, Maths):
    """A line of LaTeX that states a result."""


class ParameterName(str):
    """A line of a label that is a parameter's name."""


def for_matplotlib(line: str) -> str:
    return f"${line}$" if isinstance(line, Maths) else line.translate(_STAND_INS)


def for_parsing(line: str) -> str:
    """Return a line for a text in which matplotlib takes a pair of dollar signs for maths."""
    text = for_matplotlib(line)
    return text if isinstance(line, Maths) else text.replace("$", r"\$")


def as_written(text: str) -> str:
    """Undo `for_matplotlib` or `for_parsing`, except that each space stays an ordinary one."""
    return (text[1:-1] if _MATHS.fullmatch(text) else text).replace(r"\$", "$").replace("⋅", "·")


def mend_font(text: Text) -> None:
    """Give a text another font if ours would misprint it."""
    words = _MATHS.sub("", text.get_text()) if text.get_parse_math() else text.get_text()
    if text.get_fontfamily() == FONT_FAMILIES and _MISPRINTED.search(words):
        text.set_fontfamily(_FAITHFUL_FAMILIES)


def font_of(line: str) -> FontProperties:
    """Return a line's font. Call it within `our_style`, which sets the font's other properties."""
    if isinstance(line, ParameterName):
        return FontProperties(family=["DejaVu Sans Mono"], size=7.5)
    if not isinstance(line, Maths) and _MISPRINTED.search(for_matplotlib(line)):
        return FontProperties(family=_FAITHFUL_FAMILIES, size=FONT_SIZE)
    return FontProperties(family=FONT_FAMILIES, size=FONT_SIZE)


_MEASURER = TextToPath()


@lru_cache(maxsize=4096, typed=True)
def text_width(line: str) -> float:
    """Return the width of a line in points. Call it within `our_style`."""
    measure = _MEASURER.get_text_width_height_descent
    return float(measure(for_matplotlib(line), font_of(line), isinstance(line, Maths))[0])


@lru_cache(maxsize=1024)
def outline_of(line: Maths) -> TextPath:
    """Return the outline of a line of maths, in points.

    As a matplotlib Text, the line would be parsed afresh for each figure, which takes far longer.
    """
    return TextPath((0, 0), for_matplotlib(line), prop=font_of(line))
