"""The check that the shear stress in an axle is small enough to leave out."""

from axlelib.digits import quantity
from axlelib.display.algebra import PI, Quantity, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.recording import from_the_calculation
from axlelib.inputs.case import Case
from axlelib.inputs.notation import Notation
from axlelib.language import _
from axlelib.mechanics import strength


@from_the_calculation
def shear_stress(case: Case) -> Markdown:
    """Show the greatest shear stress in a round axle, and whether it may be left out.

    Args:
        case: The notebook's `work`, or what `check_parameters` returned.

    Example:
        For the Vario's axle, the stress is 4 × 247.06 / (3 × π × 5²).

        >>> from axlelib.notebook import check_parameters, steps
        >>> "4.194" in str(steps.shear_stress(check_parameters("vario_110", {})))
        True
    """
    model = case.model
    if not model.is_flexure:
        return Markdown(
            _("The notebook has a stress formula of its own, so we do not check the shear stress.")
        )
    sizes_mm = model.diameter_mm, model.inner_diameter_mm
    shear_n = model.axle.peak_shear.value
    return Markdown(*in_shear(shear_n, *sizes_mm, model.bending_stress_mpa, case.notation))


def in_shear(
    shear_n: float, diameter_mm: float, bore_mm: float, bending_mpa: float, notation: Notation
) -> list[str]:
    """Work out the shear stress at the neutral axis, and say whether it may be left out."""
    shear = Quantity(notation.shear, abs(shear_n), "N")
    outer, bore = Quantity("d", diameter_mm, "mm"), Quantity("d_i", bore_mm, "mm")
    section = PI * (outer**2 - bore**2 if bore_mm else outer**2) / 4
    area = Quantity("A", section.unrounded, "mm2")
    formula = 4 * shear / (3 * area)
    if bore_mm:
        formula *= (outer**2 + outer * bore + bore**2) / (outer**2 + bore**2)
    stress_mpa = strength.shear_stress(shear_n, diameter_mm, bore_mm)
    lead = _(
        "The largest shear force also causes a *shear stress* {symbol} over the area $A$ of the"
        " section. That stress is zero where the bending stress peaks, and greatest at the neutral"
        " axis:",
        symbol=f"${notation.shear_stress}$",
    )
    comparison = _(
        "Steel is about half as strong in shear as in tension, so this counts as much as a bending"
        " stress of {doubled}.",
        doubled=quantity(2 * stress_mpa, "MPa"),
    )
    if 2 * stress_mpa <= bending_mpa:
        outcome = _(
            "The bending stress is {stress}, so bending decides, and we leave the shear out."
        )
    else:
        outcome = _(
            "The bending stress is only {stress}. **So the shear is not small here**, and a safety"
            " factor for bending alone is too favourable."
        )
    stress = Quantity(notation.shear_stress, stress_mpa, "MPa")
    return [
        lead,
        working(worked(area, section), worked(stress, formula)),
        f"{comparison} {outcome.format(stress=quantity(bending_mpa, 'MPa'))}",
    ]
