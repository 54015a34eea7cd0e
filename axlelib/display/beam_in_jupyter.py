"""Importing this makes Jupyter show a Beam as its diagrams, which the mechanics cannot draw."""

from axlelib.mechanics.beam import Beam


def _diagrams(beam: Beam, **_asked: object) -> object:
    from axlelib.display.draw.diagrams import diagrams  # matplotlib is slow to load

    return diagrams(beam)._repr_mimebundle_()


Beam._repr_mimebundle_ = _diagrams  # type: ignore[attr-defined]
