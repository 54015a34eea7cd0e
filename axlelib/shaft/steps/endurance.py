"""What a shaft's steel can bear in fatigue: its endurance limit, and its notches' factors."""

from collections.abc import Iterator
from math import isclose

from axlelib.digits import number, quantity, tex
from axlelib.display.algebra import Quantity, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.plain_function import formula_of
from axlelib.display.steps.fatigue import marins_factors
from axlelib.language import _
from axlelib.mechanics import fatigue
from axlelib.mechanics.fatigue import MM_PER_INCH, NEUBER, neuber_strength_kpsi
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.fatigue import Fatigue
from axlelib.shaft.mechanics.notches import BENDING, TORSION
from axlelib.shaft.mechanics.sections import diameter_of
from axlelib.shaft.names import choice_name, where
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet
from axlelib.shaft.steps.notches import SYMBOLS
from axlelib.shaft.steps.sizing import ENDURANCE, size_chosen
from axlelib.shaft.steps.theories import stated
from axlelib.shaft.verdict import sized

FATIGUE_FACTORS = {BENDING: "K_f", TORSION: "K_{fs}"}
_SENSITIVITIES = {BENDING: "q", TORSION: "q_s"}
_END_OF_THE_SIZE_FIT_MM = 254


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
    chosen, shaft = size_chosen(shaft, ENDURANCE), sized(shaft)
    if not (cycle := shaft.worst_fatigue):
        return no_fatigue()
    section, place = cycle.section, ""
    if section.at_mm is not None:
        at = where(section.at_mm, section.side)
        place = _("We work the section that proves the worst, which is {at}.", at=at)
    if shaft.endurance_limit_mpa or not shaft.ultimate_mpa:
        limit = stated(shaft, "endurance_limit_mpa", ShaftSheet(shaft, in_newtons=True))
        return Markdown(
            f"{_('The endurance limit is given: {limit}.', limit=limit)} {place}".strip()
        )
    sentences = [
        _(
            "A polished test piece can bear a stress that swings between $+S_0$ and $-S_0$. A real"
            " part bears less, so we multiply $S_0$ by Marin's factors, which are fits to test"
            " results. The factor $k_a$ is for a surface that is {surface}, $k_b$ is for size, and"
            " $k_e$ is {factor} for a reliability of {percent}\u00a0%.",
            surface=choice_name(shaft.surface),
            factor=number(cycle.endurance.reliability),
            percent=number(shaft.reliability_percent, 6),
        ),
        place,
    ]
    if not shaft.turns:
        sentences.append(
            _("For its size, an axle that does not turn counts as 0.37 of its diameter.")
        )
    elif diameter_of(section) > _END_OF_THE_SIZE_FIT_MM:
        sentences.append(_("The fit for size ends at 254\u00a0mm, and we carry it on beyond that."))
    sentences.append(_("With the strength in MPa and the diameter in mm:"))
    steel_and_size = shaft.ultimate_mpa, diameter_of(section)
    equations = marins_factors(cycle.endurance, *steel_and_size, shaft.turns, shaft.surface)
    return Markdown(chosen, " ".join(filter(None, sentences)), working(*equations))


def no_fatigue() -> Markdown:
    return nothing_to_work(_("The fatigue of this shaft is not checked."))


def notch_factors(shaft: Shaft, cycle: Fatigue) -> Iterator[str]:
    """The sentences and the lines that give the factor of each load in fatigue."""
    notches, tensile_mpa = cycle.section.notches, shaft.ultimate_mpa
    if not notches:
        yield _("No notch is given at this section, so none raises its stress.")
        return
    equations, radii_mm, remarks = list[list[str]](), [], []
    for load in shaft.loads:
        worst = max(notches, key=lambda notch: notch.fatigue_factor(load, tensile_mpa))
        q, concentration = Quantity(_SENSITIVITIES[load], 1), worst.factors[load]
        radii_mm.append(radius_mm := worst.fatigue_radius_mm(load, tensile_mpa))
        if radius_mm and tensile_mpa:
            length_mm = fatigue.neuber_length_mm(tensile_mpa, load)
            neuber = Quantity("a" if load == BENDING else "a_s", length_mm, "mm")
            sensitivity = formula_of(
                fatigue.notch_sensitivity, neuber, Quantity("r", radius_mm, "mm")
            )
            q, concentration = (
                Quantity(q.symbol, sensitivity.unrounded),
                worst.factor_at(load, radius_mm),
            )
            equations += _neubers_length(neuber, tensile_mpa, load), worked(q, sensitivity)
            if not isclose(radius_mm, worst.fillet_mm or radius_mm):
                remarks.append(_another_radius(radius_mm, Quantity(SYMBOLS[load], concentration)))
        raised = Quantity(FATIGUE_FACTORS[load], worst.fatigue_factor(load, tensile_mpa))
        formula = formula_of(
            formulas.notch_fatigue_factor, q, Quantity(SYMBOLS[load], concentration)
        )
        equations.append(worked(raised, formula))
    sentences = [_("In fatigue, steel feels only a share $q$ of the stress that a notch adds.")]
    if any(radii_mm) and tensile_mpa:
        sentences.append(
            _(
                "That share grows with the radius $r$ of the fillet. The length $a$ is Neuber's,"
                " which Shigley fits to the tensile strength $S$ in kpsi, from 50 upward. A kpsi is"
                " 6.895 MPa, and here we take $S$ as {strength}.",
                strength=number(neuber_strength_kpsi(tensile_mpa)),
            )
        )
    if not all(radii_mm):
        lacking = (
            _("a tensile strength") if notches[0].fillet_mm and not tensile_mpa else _("a radius")
        )
        sentences.append(
            _("Without {lacking}, the whole of each factor counts in fatigue.", lacking=lacking)
        )
    if shaft.twists:
        sentences.append(_("The subscript $s$ marks the values for torsion."))
    if len(notches) > 1:
        sentences.append(_("Of the notches at this section, we take the worst."))
    if remarks:
        sentences.append(
            _("The fits do not reach this fillet, or would rate it better than a blunter one.")
        )
    yield " ".join([*sentences, *remarks])
    yield working(*equations)


def _another_radius(radius_mm: float, factor: Quantity) -> str:
    return _(
        "So we take {factor}, at a radius of {radius}.",
        factor=f"${factor.symbol} = {factor.tex()}$",
        radius=quantity(radius_mm, "mm"),
    )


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
