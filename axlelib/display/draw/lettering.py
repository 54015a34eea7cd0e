"""A label's letters as outlines from matplotlib, so that a drawing needs no font of its reader."""

from functools import cache
from itertools import accumulate

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath, text_to_path

# The reports' own typeface; STIX has the signs that it lacks. Both ship with matplotlib.
_FONT = FontProperties(family=["cmr10", "STIXGeneral"], size=9.5, math_fontfamily="cm")
_CODE_FONT = FontProperties(family=["DejaVu Sans Mono"], size=7.5)
_STAND_INS = str.maketrans("·\u00a0", "⋅ ")  # which cmr10 lacks
_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}
LINE_HEIGHT = 11.5

Glyph = tuple[str, type[str]]  # a letter or a whole formula, and the kind of line that it is in


class Maths(str):
    """A line of a label that is LaTeX. Every other line is drawn as written."""


class Code(str):
    """A line of a label that is a parameter's name."""


def glyphs(line: str) -> list[tuple[float, Glyph]]:
    """Each that leaves ink, with where it starts."""
    starts = accumulate(map(_advance, _split(line)), initial=0.0)
    return [(x, glyph) for x, glyph in zip(starts, _split(line), strict=False) if glyph[0] != " "]


def text_width(line: str) -> float:
    return sum(map(_advance, _split(line)))


@cache
def outline(glyph: Glyph) -> Path:
    text, kind = glyph
    text = f"${text}$" if kind is Maths else text
    return TextPath((0, 0), text, prop=_CODE_FONT if kind is Code else _FONT)


@cache
def svg_path(glyph: Glyph) -> str:
    return "".join(
        _COMMANDS[code] + " ".join(f"{n:.3f}" for n in points.tolist())
        if code in _COMMANDS
        else "z"
        for points, code in outline(glyph).iter_segments(simplify=False)
    )


def _split(line: str) -> list[Glyph]:
    pieces = [str(line)] if isinstance(line, Maths) else line.translate(_STAND_INS)
    return [(piece, type(line)) for piece in pieces]


@cache
def _advance(glyph: Glyph) -> float:
    text, kind = glyph
    if kind is Maths:
        return float(np.max(outline(glyph).vertices, axis=0)[0])
    font, measure = (
        _CODE_FONT if kind is Code else _FONT,
        text_to_path.get_text_width_height_descent,
    )
    return float(measure(f"0{text}0", font, False)[0] - measure("00", font, False)[0])
