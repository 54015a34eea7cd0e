"""A row of labels for places along a shaft, moved apart as far as they need and kept in order."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import ceil
from statistics import fmean
from typing import NamedTuple

from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.labels import Point
from axlelib.display.draw.lettering import LINE_HEIGHT, text_width
from axlelib.display.draw.style import GREY, INK, WIDTH, our_style

ABOVE, BELOW = 1, -1
_MARGIN, _SPACE = 3.0, 7.0


class Tag(NamedTuple):
    """The label for a point. Where the row is crowded, it has only its `brief` lines, if any."""

    at: Point
    lines: Sequence[str]
    colour: str = INK
    brief: Sequence[str] = ()
    is_needed: bool = False  # whether it stays when others must be left out


class Row:
    """Labels beyond a level `y` of the sheet, in one tier or else in two that alternate.

    If two tiers are not enough, the labels are shortened, and then some are left out.
    """

    def __init__(self, tags: Sequence[Tag], y: float, side: int) -> None:
        self.y, self.side = y, side
        in_order = sorted(tags, key=lambda tag: tag.at[0])
        for self.tags, self.tiers in _choices(in_order):
            self.widths = widths_of([tag.lines for tag in self.tags])
            gaps = [
                (a + b) / 2 + _SPACE if self.tiers == 1 else (max(a, b) + _SPACE) / 2
                for a, b in pairwise(self.widths)
            ]
            left = _MARGIN + sum(self.widths[:1]) / 2
            right = WIDTH - _MARGIN - sum(self.widths[-1:]) / 2
            if sum(gaps) <= right - left:
                break
        self.is_complete = self.tags == in_order
        self.places = spread([tag.at[0] for tag in self.tags], gaps, left, right)
        shifts = [abs(x - tag.at[0]) for x, tag in zip(self.places, self.tags, strict=True)]
        shift = max(shifts, default=0)
        # The further the leaders lean, the more height they need to be told apart.
        self.rise = min(6 + shift / 5, 26) if shift > 1 else 0
        self.tier = LINE_HEIGHT * max((len(tag.lines) for tag in self.tags), default=0) + 3

    @property
    def edge(self) -> float:
        """The level at which the row ends."""
        return self.y + self.side * (self.rise + self.tiers * self.tier)

    def covers(self, x: float) -> bool:
        """Whether an upright line through the row would touch a label."""
        spans = zip(self.places, self.widths, strict=True)
        return any(abs(x - middle) < width / 2 + 2 for middle, width in spans)

    def draw(self, canvas: Canvas) -> None:
        sides, near = "n" if self.side == ABOVE else "s", self.y + self.side * self.rise
        for n, (tag, x) in enumerate(zip(self.tags, self.places, strict=True)):
            end = x, near + self.side * self.tier * (n % self.tiers)
            if end != tag.at:
                corners = [tag.at, (tag.at[0], self.y), (x, near), end]
                canvas.line([*dict.fromkeys(corners)], GREY, 0.4)
            canvas.label(end, *tag.lines, sides=sides, colour=tag.colour)


def _choices(tags: list[Tag]) -> Iterator[tuple[list[Tag], int]]:
    """Yield what a row may show and in how many tiers, the fullest first."""
    brief = [tag._replace(lines=tag.brief or tag.lines) for tag in tags]
    yield from ((tags, 1), (tags, 2), (brief, 1), (brief, 2))
    for step in range(ceil(len(tags) / 12), len(tags) + 1):
        yield [tag for n, tag in enumerate(brief) if tag.is_needed or n % step == 0], 1


def widths_of(labels: Sequence[Sequence[str]]) -> list[float]:
    with our_style():
        return [max(map(text_width, lines)) for lines in labels]


def spread(wanted: Sequence[float], gaps: Sequence[float], low: float, high: float) -> list[float]:
    """Move sorted places as little as will leave these gaps between them, within two bounds.

    >>> spread([10, 10, 50, 99], [6, 6, 6], low=0.0, high=90.0)
    [7.0, 13.0, 50.0, 90.0]
    """
    # With the gaps taken out, the places need only be in order. Any that are not share their mean.
    offsets = [0.0, *accumulate(gaps)]
    groups: list[list[float]] = []
    for place, offset in zip(wanted, offsets, strict=False):
        groups.append([place - offset])
        while len(groups) > 1 and fmean(groups[-2]) > fmean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    starts = [
        min(max(fmean(group), low), high - offsets[-1]) for group in groups for _place in group
    ]
    moved = [start + offset for start, offset in zip(starts, offsets, strict=False)]
    return [float(a) if abs(a - b) < 1e-9 else b for a, b in zip(wanted, moved, strict=True)]
