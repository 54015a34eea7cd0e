"""The static check of a shaft at its worst notch, and the diameter that it needs."""

from collections.abc import Iterator

from axlelib.digits import number, tex
from axlelib.display.algebra import Expression, Quantity, worked
from axlelib.display.markup import Markdown, NextResult, working
from axlelib.display.steps.torsion import outcome_of_the_check
from axlelib.language import _
from axlelib.shaft.criteria import SHEAR, criteria_of, criterion_of
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.notches import BENDING, TORSION, Concentration
from axlelib.shaft.mechanics.sections import Section, diameter_of
from axlelib.shaft.mechanics.stresses import NOTCH, Outcome, with_its_notches, worst_factor
from axlelib.shaft.names import where
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet
from axlelib.shaft.steps.notches import SYMBOLS, symbol_of, without_a_symbol, worked_factor
from axlelib.shaft.steps.sizing import last_round, size_chosen
from axlelib.shaft.steps.strength import against_its_allowable
from axlelib.shaft.steps.stress_lines import StressLines
from axlelib.shaft.steps.theories import about_shock, allowable_of, theory_of
from axlelib.shaft.verdict import needs_more_than_strength, sized

_LOADS = {BENDING: "section_moment_nmm", TORSION: "section_torque_nmm"}


@about_a_shaft
def notch_check(shaft: Shaft) -> Markdown:
    """Show the static check at the worst notch, and the diameter that it needs if that is open.

    Args:
        shaft: A `Shaft` with the method "sularso", or with "notch" among its `checks`. If it has no
            diameter, the first standard size to pass is used.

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
    checked = sized(shaft)
    if not (checked.diameter_mm and (outcomes := checked.notch_outcomes())):
        return nothing_to_work(_("No notch is checked under a static load."))
    paragraphs = [size_chosen(shaft, NOTCH)]
    for criterion in () if shaft.required_diameter_mm else criteria_of(shaft):
        theory = f"{theory_of(shaft, criterion)} {about_shock(shaft)}"
        paragraphs += theory, *allowable_of(shaft, criterion)
    if shaft.method == SULARSO:
        paragraphs += _by_sularso(checked, outcomes[0])
    else:
        paragraphs += _by_the_raised_loads(checked, outcomes)
    passes = shaft.diameter_mm and all(outcome.passes for outcome in outcomes)
    if not passes or (needs_more_than_strength(shaft) and not shaft.steps):
        paragraphs += _least_diameter(shaft)
    return Markdown(*paragraphs)


def _section_of(shaft: Shaft, outcome: Outcome) -> Section:
    return next(at for at in shaft.sections if (at.at_mm, at.side) == (outcome.at_mm, outcome.side))


def _worst_notch(shaft: Shaft, section: Section) -> tuple[Concentration, str]:
    every = [(found, load) for found in section.notches for load in shaft.loads]
    return max(every, key=lambda pair: pair[0].factors[pair[1]])


def _sularsos_factor(shaft: Shaft, section: Section) -> Quantity:
    found, load = _worst_notch(shaft, section)
    return Quantity(symbol_of(found, load, shaft), found.factors[load])


def _by_sularso(shaft: Shaft, outcome: Outcome) -> Iterator[str]:
    section = _section_of(shaft, outcome)
    factor, lines = _sularsos_factor(shaft, section), StressLines(shaft, section, SHEAR)
    allowed = lines.sheet.formula(formulas.corrected_allowable, notch_factor=factor)
    named = f"${factor.symbol} = {tex(factor.value)}$ {where(section.at_mm, section.side)}"
    lead = _(
        "The factor $\\mathit{{Sf}}_2$ was only an allowance for notches. Sularso now puts the"
        " worst notch's own factor in its place, which is {factor}.",
        factor=named.strip(),
    )
    if shaft.bends:
        choice = _(
            "He gives this check for torsion alone. It is our choice to make it with bending too,"
            " on the combined stress and with the largest factor at the section:"
        )
        yield f"{lead} {choice}"
        yield working(*lines.loads(), *lines.combination(), lines.stress())
        applied = [lines.result.symbol, lines.result.tex()]
    else:
        yield f"{lead} {_('The shear stress that the torque causes is:')}"
        loads = [] if shaft.required_diameter_mm and shaft.is_one_section else lines.loads()
        yield working(*loads, lines.sheet.line("torsional_stress_mpa"))
        applied = without_a_symbol(lines.sheet.formula(formulas.corrected_working), "kgf/mm2")
    yield _("The corrected allowable stress and the corrected working stress are then:")
    yield working(without_a_symbol(allowed, "kgf/mm2"), applied)
    yield outcome_of_the_check(outcome.passes, f"{number(diameter_of(section), 6)}\u00a0mm")


def _raised_loads(shaft: Shaft, section: Section) -> list[list[str]]:
    nominal, raised = ShaftSheet(shaft, section), ShaftSheet(shaft, with_its_notches(section))
    lines = []
    for load in shaft.loads:
        plain, factor = nominal[_LOADS[load]], Quantity(SYMBOLS[load], worst_factor(section, load))
        plain = Quantity(f"{plain.symbol}_n", plain.value, plain.unit)
        lines.append(worked(raised[_LOADS[load]], factor * plain))
    return lines


def _by_the_raised_loads(shaft: Shaft, outcomes: list[Outcome]) -> Iterator[str]:
    yield _(
        "At a notch we multiply each nominal load, marked $n$, by its factor, and then find the"
        " stress as for a plain shaft."
    )
    for outcome in outcomes:
        section, criterion = _section_of(shaft, outcome), criterion_of(shaft, outcome.is_normal)
        lines = StressLines(shaft, with_its_notches(section), criterion)
        if section.at_mm is not None:
            yield _("We work the section {where}.", where=where(section.at_mm, section.side))
        yield working(*_raised_loads(shaft, section), *lines.combination(), lines.stress())
        yield against_its_allowable(shaft, outcome)
    passes = all(outcome.passes for outcome in outcomes)
    yield _("So **the notches pass**.") if passes else _("So **the notches fail**.")


def _least_diameter(shaft: Shaft) -> Iterator[str]:
    least = shaft.at_the_least_for(NOTCH)
    if not (least and (outcome := least.governing_check)):
        return
    section = _section_of(least, outcome)
    cubed: Expression
    if shaft.method == SULARSO:
        lines, factor = StressLines(least, section, SHEAR), _sularsos_factor(least, section)
        formula = lines.sheet.formula(formulas.corrected_allowable, notch_factor=factor)
        allowed = Quantity(r"\tau_a'", formula.unrounded, "kgf/mm2")
        equations = worked_factor(*_worst_notch(least, section), factor)
        equations += *lines.combination(), worked(allowed, formula)
        cubed = lines.cubed(allowed)
    else:
        lines = StressLines(
            least, with_its_notches(section), criterion_of(least, outcome.is_normal)
        )
        equations, cubed = [*_raised_loads(least, section), *lines.combination()], lines.cubed()
    lead = _(
        "**The least diameter.** We set that stress equal to its allowable, and solve for $d$."
    )
    if any(found.fillet_mm for found in section.notches):
        lead += " " + _(
            "A notch's factor changes with $d$, so we repeat this until $d$ no longer changes. The"
            " last round is:"
        )
    yield NextResult(_("The least diameter for the notches"))
    yield lead
    yield working(*equations)
    yield from last_round(least, section, cubed)
