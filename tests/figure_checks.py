"""Measure a drawing by the real outlines of its letters."""

from itertools import combinations

from matplotlib.path import Path
from matplotlib.transforms import Bbox

from axlelib.display.draw.lettering import glyphs, outline


def label_boxes(canvas):
    """The box round the ink of each line of text."""

    def ink(line, x, y):
        corners = (
            outline(glyph).vertices[outline(glyph).codes != Path.CLOSEPOLY] + (x + start, y)
            for start, glyph in glyphs(line)
        )
        return Bbox.union([Bbox([points.min(axis=0), points.max(axis=0)]) for points in corners])

    return [(text.line, ink(text.line, *text.at)) for text in canvas.laid_out()[1] if text.line]


def collisions(canvas):
    """Each label that leaves the figure, or lies on another label or on a line."""
    marks, _texts, (low, high) = canvas.laid_out()
    boxes, sheet = label_boxes(canvas), Bbox([(0, low), (canvas.size[0], high)])
    # Thinner ones are leaders.
    lines = [Path(mark.points) for mark in marks if mark.edge != "none" and mark.width > 0.4]
    found = [(a, "edge") for a, box in boxes if not all(sheet.contains(*p) for p in box.corners())]
    found += [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]
    found += [
        (a, "line") for a, box in boxes for line in lines if line.intersects_bbox(box, filled=False)
    ]
    return found
