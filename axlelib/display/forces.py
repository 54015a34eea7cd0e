"""A beam's forces under their symbols, as the steps and the drawings both need them."""

from typing import NamedTuple

from axlelib.inputs.errors import InputError
from axlelib.inputs.notation import Notation
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import Pin, PointLoad

UP, DOWN = 1, -1


class Force(NamedTuple):
    symbol: str
    size: float
    at: float
    direction: int


def named_forces(beam: Beam, notation: Notation) -> tuple[list[Force], list[Force]]:
    """The loads and the reactions."""
    loads = [load for load in beam.loads if isinstance(load, PointLoad)]
    pinned = all(isinstance(support, Pin) for support in beam.supports)
    if len(loads) < len(beam.loads) or not pinned or len(beam.reactions) > 2:
        raise InputError("the worked steps and diagrams take point loads on one or two pins.")
    symbols = [*notation.loads]
    if len(symbols) < len(loads):
        symbols = [f"F_{{{n + 1}}}" for n in range(len(loads))]
    stations = [0.0, *(segment.end for segment in beam.segments)]
    return (
        [
            Force(symbol, load.force, min(stations, key=lambda x: abs(x - load.at)), DOWN)
            for symbol, load in zip(symbols, loads, strict=False)
        ],
        [
            Force(s, r.force, r.at, UP)
            for s, r in zip(notation.supports, beam.reactions, strict=False)
        ],
    )


class Cut(NamedTuple):
    """A cut through a segment, and the forces on the piece to its left."""

    at: float
    start: float
    end: float
    forces: list[Force]
    shear: str
    moment: str


def named_cuts(beam: Beam, notation: Notation, at: list[float] | None) -> list[Cut]:
    """The cuts at these positions, or else one in each segment."""
    loads, reactions = named_forces(beam, notation)
    forces = sorted(loads + reactions, key=lambda force: force.at)
    letter, _, subscript = notation.shear.partition("_")
    cuts = []
    positions = at or [0.4 * s.start + 0.6 * s.end for s in beam.segments]
    for n, x in enumerate(positions, start=notation.first_cut):
        segment = next(s for s in reversed(beam.segments) if s.start <= x)
        left = [force for force in forces if force.at <= segment.start]
        shear, moment = f"{letter}_{{{subscript}{n}}}", f"M_{{{n}}}"
        cuts.append(Cut(x, segment.start, segment.end, left, shear, moment))
    return cuts
