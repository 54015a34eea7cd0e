"""Measure a drawing as matplotlib really lays it out."""

from itertools import combinations

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text


def collisions(canvas):
    """Each label that leaves the figure, or lies on another label or on a line."""
    figure = canvas.figure()
    figure.set_dpi(144)
    renderer = FigureCanvasAgg(figure).get_renderer()
    texts = [artist for artist in figure.artists if isinstance(artist, Text)]
    # A text's box includes the room for ascenders and descenders that it may not have.
    boxes = [(text.get_text(), text.get_window_extent(renderer).padded(-2)) for text in texts]
    patches = [artist for artist in figure.artists if not isinstance(artist, Text)]
    boxes += [(p.get_label(), p.get_window_extent(renderer)) for p in patches if p.get_label()]
    lines = [
        patch.get_transform().transform_path(patch.get_path())
        for patch in patches
        if patch.get_edgecolor()[3] and patch.get_linewidth() > 0.4  # thinner ones are leaders
    ]
    sheet = figure.bbox
    found = [
        (a, "edge") for a, box in boxes if not np.all([sheet.contains(*p) for p in box.corners()])
    ]
    found += [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]
    found += [
        (a, "line") for a, box in boxes for line in lines if line.intersects_bbox(box, filled=False)
    ]
    return found
