"""The reactions and the bending moments in each plane of a shaft, and their resultants."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from axlelib.digits import quantity, tex
from axlelib.display.algebra import Quantity, total, worked
from axlelib.display.free_body import Terms, named_actions
from axlelib.display.markup import Markdown, NextResult, working
from axlelib.display.plain_function import formula_of
from axlelib.display.steps.statics import Balance, check_by_moments, equilibrium
from axlelib.language import _
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.planes import VERTICAL, Plane
from axlelib.shaft.mechanics.sections import LEFT
from axlelib.shaft.names import SUPPORTS, in_plane, loaded_plane, notation_of, where
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft


@about_a_shaft
def reactions(shaft: Shaft, plane: str) -> Markdown:
    """Show the reactions in one plane. On a fixed axle, those of the hub's bearings come first.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.
        plane: "vertical", where a reaction is positive upward, or "horizontal", where it is
            positive backward.

    Example:
        Moments about the left support give 100 × 50 / 200 N at the right one, which leaves 75 N.

        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(length_mm=200, supports_mm=[0, 200], parts=[Force(at_mm=50, down_n=100)])
        >>> "= 75" in str(steps.shaft.reactions(shaft, "vertical"))
        True
    """
    if not (found := loaded_plane(shaft, plane)):
        return _no_load()
    balance = None
    if plane != VERTICAL:
        lead = _("The horizontal forces must sum to zero, with backward as positive.")
        balance = Balance(r"\Sigma F_z^{\,\uparrow}", lead)
    paragraphs = []
    loads, held = named_actions(found.beam, notation_of(found))
    solved = [*held]
    if found.hub:
        on_the_hub, bearings = named_actions(found.hub, notation_of(found, of_the_hub=True))
        name, first, *rest = equilibrium(on_the_hub, bearings, balance)
        paragraphs += [name, f"{_('**The hub.**')} {first}", *rest]
        paragraphs.append(NextResult(_("The forces on the axle")))
        paragraphs.append(
            _("**The axle.** Each bearing presses on it with an equal force the opposite way:")
        )
        equal = zip(loads, bearings, strict=True)
        paragraphs.append(
            working(*([a.size.symbol, f"|{b.size.symbol}|", a.size.tex()] for a, b in equal))
        )
        solved += bearings
    paragraphs += [*equilibrium(loads, held, balance), *check_by_moments(loads, held)]
    if any(reaction.size.value < 0 and reaction.size.digits() != "0" for reaction in solved):
        paragraphs.append(_("A negative reaction acts against the way that we took as positive."))
    return Markdown(*paragraphs)


@about_a_shaft
def moments(shaft: Shaft, plane: str) -> Markdown:
    """Show the shear force after each force in one plane, and the moment at each station.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.
        plane: "vertical" or "horizontal". A moment is positive where the shaft sags as it is drawn.

    Example:
        The moment under the load is 75 N × 50 mm.

        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(length_mm=200, supports_mm=[0, 200], parts=[Force(at_mm=50, down_n=100)])
        >>> "= 3750" in str(steps.shaft.moments(shaft, "vertical"))
        True
    """
    if not (found := loaded_plane(shaft, plane)):
        return _no_load()
    if not found.beam.peak_moment.value:
        return Markdown(_("The forces in this plane stand on the supports, or cancel each other."))
    return Markdown(
        NextResult(_("The shear forces")),
        _("From left to right, the shear force just past each position in mm is:"),
        working(*_shears(found)),
        NextResult(_("The bending moments")),
        _(
            "Each moment is the one before it, plus the shear force times the distance between"
            " them:"
        ),
        working(*_moments(found, shaft.stations_mm)),
        _("**Check.** The moment ends at that of the clamp, as it must.")
        if found.moment(_places_of_forces(found)[-1], LEFT) and shaft.is_an_overhang
        else _("**Check.** The moment returns to zero at the last force, as it must."),
    )


@about_a_shaft
def resultant(shaft: Shaft) -> Markdown:
    """Show the resultant of the two planes: the load on each support, and each bending moment.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        The two components make 500 N, so the moment under them is 500 × 200 / 4 N.mm.

        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import steps
        >>> force = Force(at_mm=100, down_n=300, forward_n=400)
        >>> shaft = Shaft(length_mm=200, supports_mm=[0, 200], parts=[force])
        >>> "= 25000" in str(steps.shaft.resultant(shaft))
        True
    """
    if not shaft.planes:
        return nothing_to_work(_("No part puts a force on this shaft."))
    planes, peak = [*shaft.planes.values()], ""
    if shaft.bends:
        peak = _(
            "The bending moment is greatest {where}, where it is **{moment}**.",
            where=where(shaft.most_bent.at_mm),
            moment=quantity(shaft.most_bent.moment_nmm, "N.mm"),
        )
    if not shaft.has_two_planes:
        lead = _("All the forces lie in one plane, so we need only the size of its moment.")
        return Markdown(f"{lead} {peak}")
    on_supports = [
        resultant_of(
            f"R_{point}",
            [
                Quantity(in_plane("R", point, p.name), p.beam.reactions[n].force, "N")
                for p in planes
            ],
        )
        for n, point in enumerate(SUPPORTS[: len(planes[0].beam.reactions)])
    ]
    at_stations = [
        resultant_of(
            f"M({tex(x)})",
            [Quantity(in_plane("M", "", p.name), p.moment(x), "N.mm") for p in planes],
        )
        for x in shaft.stations_mm
        if shaft.moment_at(x)
    ]
    paragraphs = [
        NextResult(_("The whole load on each support")),
        _(
            "The two planes are at right angles, so their results add as vectors. The whole load"
            " on each support is:"
        ),
        working(*on_supports),
    ]
    if at_stations:
        paragraphs += [
            NextResult(_("The resultant moment")),
            _(
                "A round section is equally strong in every direction, so it feels only the"
                " resultant $M$ of its two moments. At each position in mm, that is:"
            ),
            working(*at_stations),
        ]
    return Markdown(*paragraphs, peak)


def _no_load() -> Markdown:
    return nothing_to_work(_("No force acts in this plane, so there is nothing to work here."))


def _shear(plane: Plane, x_mm: float) -> Quantity:
    return Quantity(f"{in_plane('V', '', plane.name)}({tex(x_mm)})", plane.beam.shear(x_mm), "N")


def _places_of_forces(plane: Plane) -> list[float]:
    loads, held = named_actions(plane.beam, notation_of(plane))
    return sorted({action.at for action in (*loads, *held)})


def _shears(plane: Plane) -> Iterator[list[str]]:
    loads, held = named_actions(plane.beam, notation_of(plane))
    before: Terms = []
    for x_mm in _places_of_forces(plane)[:-1]:
        here = [term for action in (*held, *loads) if action.at == x_mm for term in action.lift()]
        shear = _shear(plane, x_mm)
        yield worked(shear, total([*before, *here]))
        before = [(1.0, shear)]


def _moments(plane: Plane, stations_mm: list[float]) -> Iterator[list[str]]:
    symbol, forces_mm = in_plane("M", "", plane.name), _places_of_forces(plane)

    def moment(x_mm: float) -> Quantity:
        return Quantity(f"{symbol}({tex(x_mm)})", plane.moment(x_mm), "N.mm")

    first = moment(forces_mm[0])  # Only a clamp gives it a value.
    yield [first.symbol, "M_{A}", first.tex()] if first.value else [first.symbol, "0"]
    for start_mm, end_mm in pairwise(x for x in stations_mm if forces_mm[0] <= x <= forces_mm[-1]):
        area = _shear(plane, start_mm) * Quantity("", end_mm - start_mm, "mm")
        formula = moment(start_mm) + area if moment(start_mm).value else area
        yield worked(moment(end_mm), formula, with_symbols=False)


def resultant_of(symbol: str, components: Sequence[Quantity]) -> list[str]:
    """The line that adds a vertical and a horizontal component."""
    size = formulas.resultant(*(component.value for component in components))
    result = Quantity(symbol, size, components[0].unit)
    return worked(result, formula_of(formulas.resultant, *components))
