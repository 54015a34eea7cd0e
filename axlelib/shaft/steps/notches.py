"""The factors of a shaft's notches, and where each comes from."""

from collections.abc import Iterator
from math import isclose

from axlelib.digits import quantity
from axlelib.display.algebra import Expression, Quantity, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.plain_function import formula_of
from axlelib.language import _, in_a_list
from axlelib.mechanics import sularso
from axlelib.mechanics.sularso import keyway_sharpness
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.notches import (
    BENDING,
    ESTIMATE,
    GIVEN,
    KEYSEAT,
    PETERSON,
    PETERSONS_FITS,
    PILKEY,
    ROUNDED,
    SHOULDER,
    TORSION,
    Concentration,
    shoulder_estimate,
)
from axlelib.shaft.names import capitalised, kind_of_notch, where
from axlelib.shaft.quantities import SHAFT_RESULTS
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import as_given
from axlelib.shaft.steps.sizing import CONCENTRATION, notches_that_count, size_chosen
from axlelib.shaft.verdict import sized

SYMBOLS = {BENDING: r"K_\sigma", TORSION: r"K_\tau"}


@about_a_shaft
def notches(shaft: Shaft) -> Markdown:
    """Show the stress concentration factors of each notch, and where each factor comes from.

    Args:
        shaft: A `Shaft`. If it has no diameter, the first standard size to pass is used.

    Example:
        >>> from axlelib import Notch, Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(
        ...     peak_moment_nmm=50_000, diameter_mm=20, yield_strength_mpa=490,
        ...     parts=[Notch(kind="keyseat")],
        ... )
        >>> "2.14" in str(steps.shaft.notches(shaft))
        True
    """
    paragraphs, shaft = [size_chosen(shaft, CONCENTRATION)], sized(shaft)
    if not (every := notches_that_count(shaft)):
        return nothing_to_work(_("No notch enters the checks of this shaft."))
    if any(
        symbol_of(found, load, shaft) in SYMBOLS.values() for found in every for load in shaft.loads
    ):
        paragraphs.append(
            _(
                "We write $K_\\sigma$ for such a factor in bending,"
                " and $K_\\tau$ for one in torsion."
            )
        )
    if any(found.sources[load] == ESTIMATE for found in every for load in shaft.loads):
        paragraphs.append(_("Where no factor is given, we use Shigley's first estimates."))
        if any(found.notch.kind == SHOULDER for found in every):
            paragraphs[-1] += " " + _(
                "For a shoulder he gives one at $r/d$ = 0.02 and one at 0.1, and we join them by a"
                " power law."
            )
    for found in every:
        paragraphs += _factors_of(found, shaft)
    return Markdown(*paragraphs)


def _factors_of(found: Concentration, shaft: Shaft) -> Iterator[str]:
    notch, kind = found.notch, kind_of_notch(found.notch.kind)
    title = " ".join(filter(None, [capitalised(kind), where(notch.at_mm)]))
    sentences = [f"**{title}.**"]
    if notch not in shaft.notches:
        sentences.append(_("No notch is given for this step, so we take it to be well rounded."))
    if found.fillet_mm:
        if notch.fillet_mm:
            text = _("The radius of its fillet is {radius}, on a diameter of {size}.")
        elif found.sources[TORSION] == PETERSON:
            text = _("For a diameter of {size}, the standard keyway has a fillet of {radius}.")
        else:
            text = _("We take the radius of its fillet to be {radius}, on a diameter of {size}.")
        radius, size = quantity(found.fillet_mm, "mm"), quantity(found.diameter_mm, "mm")
        sentences.append(text.format(radius=radius, size=size))
    by_source: dict[str, list[str]] = {}
    equations = []
    for load in shaft.loads:
        factor = Quantity(symbol_of(found, load, shaft), found.factors[load])
        by_source.setdefault(found.sources[load], []).append(f"${factor.symbol} = {factor.tex()}$")
        equations += worked_factor(found, load, factor)
    texts = {
        GIVEN: _("It is given that {factors}."),
        ESTIMATE: _("The first estimate is {factors}."),
        PETERSON: _("Peterson's formula gives {factors}."),
        PILKEY: _("It steps up to {seat}, and Pilkey's formula gives {factors}."),
    }
    seat = quantity(found.seat_mm, "mm") if found.seat_mm else ""
    if notch.bearing_seat_mm and PILKEY in by_source and notch.bearing_seat_mm <= found.diameter_mm:
        sentences.append(
            _(
                "A bearing seat of {size} would be no thicker than the shaft, so we take the next"
                " size.",
                size=quantity(notch.bearing_seat_mm, "mm"),
            )
        )
    for source, factors in by_source.items():
        sentences.append(texts[source].format(factors=in_a_list(factors), seat=seat))
    if shaft.method == SULARSO and found.sources[TORSION] in (PETERSON, PILKEY) and shaft.twists:
        sentences.append(_("That formula stands in for Sularso's chart."))
    if any(_is_beyond_its_fit(found, load) for load in shaft.loads):
        sentences.append(
            _(
                "This fillet lies beyond the range of that formula, so we take the factor at the"
                " edge of its range. A chart or a test should confirm it."
            )
        )
    yield " ".join(sentences)
    if equations:
        yield working(*(line for n, line in enumerate(equations) if line not in equations[:n]))


def _is_beyond_its_fit(found: Concentration, load: str) -> bool:
    if not (found.fillet_mm and (held_mm := found.held_radius_mm(load))):
        return False
    if found.sources[load] == PILKEY and found.seat_mm:
        height_mm = (found.seat_mm - found.diameter_mm) / 2
        return not 0.25 - 1e-9 <= height_mm / found.fillet_mm <= 4 + 1e-9
    return found.sources[load] == PETERSON and not isclose(held_mm, found.fillet_mm)


def symbol_of(found: Concentration, load: str, shaft: Shaft) -> str:
    """Sularso has a letter for each kind of notch in torsion."""
    if shaft.method == SULARSO and not shaft.bends and found.notch.kind:
        return SHAFT_RESULTS["alpha" if found.notch.kind == KEYSEAT else "beta"].symbol
    return SYMBOLS[load]


def worked_factor(found: Concentration, load: str, factor: Quantity) -> list[list[str]]:
    if not found.fillet_mm:
        return []
    r, d = Quantity("r", found.fillet_mm, "mm"), as_given("d", found.diameter_mm, "mm")
    if found.sources[load] == PETERSON:
        r = Quantity("r", found.held_radius_mm(load) or r.value, "mm")
        u = Quantity("u", keyway_sharpness(d.value, r.value))
        return [
            worked(u, formula_of(keyway_sharpness, d, r)),
            worked(factor, formula_of(PETERSONS_FITS[load], u)),
        ]
    if found.sources[load] == PILKEY and found.seat_mm:
        seat = as_given("D", found.seat_mm, "mm")
        where_the_chart_is_read = [without_a_symbol(top / d) for top in (r, seat)]
        return where_the_chart_is_read + _pilkeys_fit(factor, seat, d, r)
    is_estimated = found.sources[load] == ESTIMATE and found.notch.kind == SHOULDER
    if is_estimated and r.value < ROUNDED * d.value * (1 - 1e-9):
        return [worked(factor, formula_of(shoulder_estimate, r, d, load))]
    return []


def _pilkeys_fit(factor: Quantity, seat: Quantity, d: Quantity, r: Quantity) -> list[list[str]]:
    """Its lines, unless the factor was held at another radius."""
    sharpness = formula_of(sularso.shoulder_sharpness, seat, d, r)
    height = formula_of(sularso.shoulder_height, seat, d)
    s, h = Quantity("s", sharpness.unrounded), Quantity("h", height.unrounded)
    lines, coefficients = [worked(s, sharpness), worked(h, height)], []
    for n, row in enumerate(sularso.PILKEYS_SHOULDER, start=1):
        formula = formula_of(sularso.shoulder_coefficient, *row, s)
        coefficients.append(Quantity(f"C_{n}", formula.unrounded))
        lines.append(worked(coefficients[-1], formula, with_symbols=n == 1))
    fit = formula_of(sularso.shoulder_fit, h, *coefficients)
    return [*lines, worked(factor, fit)] if isclose(fit.unrounded, factor.value) else []


def without_a_symbol(formula: Expression, unit: str = "") -> list[str]:
    _symbol, *sides = worked(Quantity("", formula.unrounded, unit), formula)
    return sides
