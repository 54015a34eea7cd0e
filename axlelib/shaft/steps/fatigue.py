"""The endurance limit of a shaft, and its safety factor against fatigue."""

from collections.abc import Iterator

from axlelib.digits import factor, number, tex
from axlelib.display.algebra import Expression, Quantity, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.plain_function import formula_of
from axlelib.display.steps.fatigue import marins_factors
from axlelib.display.steps.strength import as_factor
from axlelib.display.table import Column, Table, factor_column, number_column
from axlelib.language import _
from axlelib.mechanics import fatigue
from axlelib.mechanics.fatigue import MM_PER_INCH, NEUBER, neuber_strength_kpsi
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.notches import BENDING, TORSION
from axlelib.shaft.mechanics.sections import diameter_of
from axlelib.shaft.mechanics.stresses import Fatigue
from axlelib.shaft.names import where
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet
from axlelib.shaft.steps.columns import in_bold_if_worst, section_columns
from axlelib.shaft.steps.notches import SYMBOLS, loads_on
from axlelib.shaft.verdict import sized

_FATIGUE_FACTORS = {BENDING: "K_f", TORSION: "K_{fs}"}
_SENSITIVITIES = {BENDING: "q", TORSION: "q_s"}


@about_a_shaft
def endurance_limit(shaft: Shaft) -> Markdown:
    """Show Marin's factors and the endurance limit, at the section that is worst in fatigue.

    Args:
        shaft: A `Shaft`. If it has no diameter, the first standard size to pass is used.

    Example:
        The limit in MPa is 0.7947 × 0.8177 × 0.814 × 700 / 2.

        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(peak_moment_nmm=1e6, diameter_mm=50, tensile_strength_mpa=700)
        >>> "185.1" in str(steps.shaft.endurance_limit(shaft))
        True
    """
    shaft = sized(shaft)
    if not (cycle := shaft.worst_fatigue):
        return _no_fatigue()
    section, sentences = cycle.section, []
    if section.at_mm is not None:
        place = where(section.at_mm, section.side)
        sentences.append(_("We work the section that proves the worst, which is {at}.", at=place))
    if not shaft.turns:
        sentences.append(
            _("For its size, an axle that does not turn counts as 0.37 of its diameter.")
        )
    sentences.append(_("With the strength in MPa and the diameter in mm:"))
    equations = marins_factors(
        cycle.endurance, cycle.tensile_mpa, diameter_of(section), shaft.turns
    )
    return Markdown(" ".join(sentences), working(*equations))


@about_a_shaft
def goodman(shaft: Shaft) -> Markdown:
    """Show the stress cycle with its notch factors, and the safety factor by Goodman's line.

    Args:
        shaft: A `Shaft`. If it has no diameter, the first standard size to pass is used.

    Example:
        With no torque, the factor is 185.14 MPa over the bending stress of 81.49 MPa.

        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(peak_moment_nmm=1e6, diameter_mm=50, tensile_strength_mpa=700)
        >>> "2.272" in str(steps.shaft.goodman(shaft))
        True
    """
    shaft = sized(shaft)
    if not (cycle := shaft.worst_fatigue):
        return _no_fatigue()
    target = shaft.target_safety_factor
    amplitude = Quantity(r"\sigma_a", cycle.amplitude_mpa, "MPa")
    mean = Quantity(r"\sigma_m", cycle.mean_mpa, "MPa")
    sheet = ShaftSheet(shaft, cycle.section, in_newtons=True)
    limit, tensile = sheet["endurance_limit_mpa"], Quantity("S_{ut}", cycle.tensile_mpa, "MPa")
    found = as_factor(sheet["fatigue_safety_factor"].symbol, cycle.safety_factor, [target])
    if cycle.safety_factor < 1:
        outcome = _(
            "The factor of {value} is below 1, so a crack is to be expected: **fatigue fails**."
        )
    elif not next(check for check in shaft.checks if check.name == "fatigue").passes:
        outcome = _(
            "The factor of {value} is above 1, so no crack is expected. But it is short of the"
            " target of {target}, so the margin is too small and **fatigue fails**."
        )
    else:
        outcome = _("The factor of {value} meets the target of {target}, so **fatigue passes**.")
    return Markdown(
        *_notch_factors(shaft, cycle),
        *_cycle(shaft, cycle, sheet, amplitude, mean),
        _(
            "By Goodman's rule, the steel lasts if $\\sigma_a/S_e + \\sigma_m/S_{ut}$ is less than"
            " 1. The safety factor against fatigue is the reciprocal of that sum:"
        ),
        working(worked(found, formula_of(fatigue.goodman, amplitude, mean, limit, tensile))),
        *_every_section(shaft),
        outcome.format(value=factor(cycle.safety_factor, [target]), target=number(target)),
    )


def _no_fatigue() -> Markdown:
    return nothing_to_work(_("Fatigue is checked only with bending, and a strength of the steel."))


def _notch_factors(shaft: Shaft, cycle: Fatigue) -> Iterator[str]:
    notches, tensile_mpa = cycle.section.notches, cycle.tensile_mpa
    if not notches:
        yield _("No notch is given at this section, so none raises its stress.")
        return
    equations, has_radius = [], []
    for load in loads_on(shaft):
        worst = max(notches, key=lambda notch: notch.fatigue_factor(load, tensile_mpa))
        q = Quantity(_SENSITIVITIES[load], worst.sensitivity(load, tensile_mpa))
        has_radius.append(bool(worst.fillet_mm))
        if worst.fillet_mm:
            length_mm = fatigue.neuber_length_mm(tensile_mpa, load)
            neuber = Quantity("a" if load == BENDING else "a_s", length_mm, "mm")
            equations.append(_neubers_length(neuber, tensile_mpa, load))
            radius = Quantity("r", worst.fillet_mm, "mm")
            equations.append(worked(q, formula_of(fatigue.notch_sensitivity, neuber, radius)))
        raised = Quantity(_FATIGUE_FACTORS[load], worst.fatigue_factor(load, tensile_mpa))
        concentration = Quantity(SYMBOLS[load], worst.factors[load])
        equations.append(
            worked(raised, formula_of(formulas.notch_fatigue_factor, q, concentration))
        )
    sentences = [_("In fatigue, steel feels only a share $q$ of the stress that a notch adds.")]
    if any(has_radius):
        sentences.append(
            _(
                "That share grows with the radius $r$ of the fillet. The length $a$ is Neuber's,"
                " which Shigley fits to the tensile strength $S$ in kpsi, from 50 upward. A kpsi is"
                " 6.895 MPa, and here we take $S$ as {strength}.",
                strength=number(neuber_strength_kpsi(tensile_mpa)),
            )
        )
    if not all(has_radius):
        sentences.append(_("Without a radius we take $q$ as 1, which errs on the safe side."))
    if shaft.twists:
        sentences.append(_("The subscript $s$ marks the values for torsion."))
    if len(notches) > 1:
        sentences.append(_("Of the notches at this section, we take the worst."))
    yield " ".join(sentences)
    yield working(*equations)


def _neubers_length(length: Quantity, tensile_mpa: float, load: str) -> list[str]:
    if not length.value:  # The strongest steels are fully sensitive.
        return [length.symbol, "0"]
    first, *others = NEUBER[load]
    fit = tex(first)
    for power, size in enumerate(others, start=1):
        digits, exponent = f"{abs(size):.2e}".split("e")
        fit += rf" {'+' if size > 0 else '-'} {tex(digits)} \times 10^{{{int(exponent)}}} S"
        fit += f"^{power}" if power > 1 else ""
    return [length.symbol, rf"{tex(MM_PER_INCH, 'mm')} \times ({fit})^2", length.tex()]


def _cycle(
    shaft: Shaft, cycle: Fatigue, sheet: ShaftSheet, amplitude: Quantity, mean: Quantity
) -> Iterator[str]:
    section = cycle.section
    moment: Expression = sheet["section_moment_nmm"]
    torque: Expression = sheet["section_torque_nmm"]
    if section.notches:
        moment = Quantity("K_f", cycle.k_bending) * moment
        torque = Quantity("K_{fs}", cycle.k_torsion) * torque
    swing = sheet.formula(formulas.stress_amplitude, notched_moment_nmm=moment)
    closing = _("The shock factors are left out here.") if shaft.km != 1 or shaft.kt != 1 else ""
    if not shaft.turns:
        lead = _(
            "The axle does not turn, so its stress does not reverse. We assume that the load keeps"
            " rising from zero to its full size. So the *amplitude* of the stress and its *mean*"
            " are each half of the bending stress."
        )
        both = Quantity(rf"{amplitude.symbol} = {mean.symbol}", amplitude.value, "MPa")
        equations = [worked(both, swing)]
    else:
        lead = _(
            "As the shaft turns, each fibre is stretched and then squeezed. So the whole bending"
            " stress is the *amplitude* of its cycle."
        )
        equations = [worked(amplitude, swing)]
        if section.torque_nmm:
            lead += " " + _(
                "The torque is steady, and gives the *mean*. The factor $\\sqrt{3}$ turns its shear"
                " stress into a von Mises stress."
            )
            steady = sheet.formula(formulas.steady_mean_stress, notched_torque_nmm=torque)
            equations.append(worked(mean, steady))
        else:
            lead += " " + _("Nothing steady adds to it here, so the *mean* is zero.")
    yield f"{lead} {closing}".strip()
    yield working(*equations)


def _every_section(shaft: Shaft) -> Iterator[str]:
    if len(shaft.fatigue) < 2:
        return
    has_notches = any(cycle.section.notches for cycle in shaft.fatigue)
    rows = [
        (
            *(cycle.section.at_mm, cycle.section.side, cycle.k_bending, cycle.k_torsion),
            *(cycle.endurance.limit_mpa, cycle.amplitude_mpa, cycle.mean_mpa, cycle.safety_factor),
            cycle is shaft.worst_fatigue,
        )
        for cycle in shaft.fatigue
    ]
    yield _("The table below repeats this for the other sections.")
    yield Table.of(
        rows,
        _("Fatigue at each section, with the lowest factor in bold. Stresses are in MPa."),
        **section_columns(),
        k_bending=number_column("$K_f$" if has_notches else ""),
        k_torsion=number_column("$K_{fs}$" if has_notches and shaft.twists else ""),
        limit_mpa=number_column("$S_e$"),
        amplitude_mpa=number_column(r"$\sigma_a$"),
        mean_mpa=number_column(r"$\sigma_m$"),
        safety_factor=in_bold_if_worst(factor_column("$n_f$", shaft.target_safety_factor)),
        is_worst=Column(""),
    ).markdown()
