"""The factors of a shaft's notches, and Sularso's check of them."""

from collections.abc import Iterator

from axlelib.digits import number, quantity, tex
from axlelib.display.algebra import Expression, Quantity, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.plain_function import formula_of
from axlelib.display.steps.torsion import outcome_of_the_check
from axlelib.language import _, in_a_list
from axlelib.mechanics.sularso import keyway_fit, keyway_sharpness
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.notches import (
    BENDING,
    ESTIMATE,
    GIVEN,
    KEYSEAT,
    PETERSON,
    PILKEY,
    ROUNDED,
    SHOULDER,
    TORSION,
    Concentration,
    shoulder_estimate,
)
from axlelib.shaft.mechanics.sections import diameter_of
from axlelib.shaft.names import kind_of_notch, where
from axlelib.shaft.quantities import SHAFT_RESULTS
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet, as_given
from axlelib.shaft.verdict import sized

SYMBOLS = {BENDING: r"K_\sigma", TORSION: r"K_\tau"}


def loads_on(shaft: Shaft) -> list[str]:
    return [load for load, acts in ((BENDING, shaft.bends), (TORSION, shaft.twists)) if acts]


def notches_that_count(shaft: Shaft) -> list[Concentration]:
    """Each notch once, if the shaft has a check that notches enter."""
    if not (shaft.fatigue or shaft.notch_checks):
        return []
    every = [found for section in shaft.sections for found in section.notches]
    return [*{(found.notch, found.diameter_mm): found for found in every}.values()]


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
    shaft = sized(shaft)
    if not (every := notches_that_count(shaft)):
        return nothing_to_work(_("No notch enters the checks of this shaft."))
    paragraphs = []
    if any(found.sources[load] == ESTIMATE for found in every for load in loads_on(shaft)):
        paragraphs.append(
            _(
                "Where no factor is given, we use Shigley's first estimates. For a shoulder he"
                " gives one at $r/d$ = 0.02 and one at 0.1, and we join them by a power law. To use"
                " a reading from a chart instead, give it as `k_bending` or `k_torsion`."
            )
        )
    for found in every:
        paragraphs += _factors_of(found, shaft)
    return Markdown(*paragraphs)


def _factors_of(found: Concentration, shaft: Shaft) -> Iterator[str]:
    notch, kind = found.notch, kind_of_notch(found.notch.kind)
    title = " ".join(filter(None, [kind[0].upper() + kind[1:], where(notch.at_mm)]))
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
    for load in loads_on(shaft):
        factor = Quantity(symbol_of(found, load, shaft), found.factors[load])
        by_source.setdefault(found.sources[load], []).append(f"${factor.symbol} = {factor.tex()}$")
        equations += _worked_factor(found, load, factor)
    texts = {
        GIVEN: _("The file gives {factors}."),
        ESTIMATE: _("The first estimate is {factors}."),
        PETERSON: _("Peterson's formula, which stands in for Sularso's chart, gives {factors}."),
        PILKEY: _(
            "It steps up to {seat}, and Pilkey's formula, which stands in for Sularso's chart,"
            " gives {factors}."
        ),
    }
    seat = quantity(found.seat_mm, "mm") if found.seat_mm else ""
    for source, factors in by_source.items():
        sentences.append(texts[source].format(factors=in_a_list(factors), seat=seat))
    yield " ".join(sentences)
    if equations:
        yield working(*equations)


def symbol_of(found: Concentration, load: str, shaft: Shaft) -> str:
    """Sularso has a letter for each kind of notch in torsion."""
    if shaft.method == SULARSO and not shaft.bends and found.notch.kind:
        return SHAFT_RESULTS["alpha" if found.notch.kind == KEYSEAT else "beta"].symbol
    return SYMBOLS[load]


def _worked_factor(found: Concentration, load: str, factor: Quantity) -> list[list[str]]:
    if not found.fillet_mm:
        return []
    r, d = Quantity("r", found.fillet_mm, "mm"), as_given("d", found.diameter_mm, "mm")
    if found.sources[load] == PETERSON:
        u = Quantity("u", keyway_sharpness(d.value, r.value))
        return [
            worked(u, formula_of(keyway_sharpness, d, r)),
            worked(factor, formula_of(keyway_fit, u)),
        ]
    if found.sources[load] == PILKEY and found.seat_mm:  # The chart is read at these two ratios.
        seat = as_given("D", found.seat_mm, "mm")
        return [_without_a_symbol(top / d) for top in (r, seat)]
    is_estimated = found.sources[load] == ESTIMATE and found.notch.kind == SHOULDER
    if is_estimated and r.value < ROUNDED * d.value * (1 - 1e-9):
        return [worked(factor, formula_of(shoulder_estimate, r, d, load))]
    return []


def _without_a_symbol(formula: Expression, unit: str = "") -> list[str]:
    _symbol, *sides = worked(Quantity("", formula.unrounded, unit), formula)
    return sides


@about_a_shaft
def notch_check(shaft: Shaft) -> Markdown:
    """Show Sularso's check at the worst notch, which he makes for a shaft in torsion alone.

    Args:
        shaft: A `Shaft` with the method "sularso". If it has no diameter, the first standard size
            to pass is used.

    Example:
        The notch allows 53 / 12 × 2 / 2.8 kgf/mm2.

        >>> from axlelib import Notch, Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(
        ...     method="sularso", torque_nmm=85_000, diameter_mm=31, tensile_strength_mpa=53 * 9.8,
        ...     sf1=6, sf2=2, parts=[Notch(k_torsion=2.8)],
        ... )
        >>> "3.155" in str(steps.shaft.notch_check(shaft))
        True
    """
    shaft = sized(shaft)
    if not shaft.notch_checks:
        return nothing_to_work(_("Sularso's check is for a notched shaft in torsion alone."))
    check = next(check for check in shaft.checks if check.name == "notch")
    section = next(s for s in shaft.sections if (s.at_mm, s.side) == (check.at_mm, check.side))
    worst = max(section.notches, key=lambda found: found.factors[TORSION])
    factor = Quantity(symbol_of(worst, TORSION, shaft), worst.factors[TORSION])
    sheet = ShaftSheet(shaft, section)
    allowed = sheet.formula(formulas.corrected_allowable, notch_factor=factor)
    applied = sheet.formula(formulas.corrected_working)
    lead = _(
        "The factor $\\mathit{{Sf}}_2$ was only an allowance for notches. Sularso now puts the"
        " worst notch's own factor in its place, which is {factor}.",
        factor=" ".join(
            filter(None, [f"${factor.symbol} = {tex(factor.value)}$", where(check.at_mm)])
        ),
    )
    return Markdown(
        f"{lead} {_('The shear stress that the torque causes is:')}",
        working(sheet.line("torsional_stress_mpa")),
        _("The corrected allowable stress and the corrected working stress are then:"),
        working(_without_a_symbol(allowed, "kgf/mm2"), _without_a_symbol(applied, "kgf/mm2")),
        outcome_of_the_check(check.passes, f"{number(diameter_of(section), 6)}\u00a0mm"),
    )
