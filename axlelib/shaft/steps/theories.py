"""What each theory of strength says, and the stress that it allows."""

from collections.abc import Iterator

from axlelib.display.markup import literal, working
from axlelib.language import _
from axlelib.shaft.criteria import DISTORTION, NORMAL, Criterion
from axlelib.shaft.file.arithmetic import is_arithmetic
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import ASME_KEYED, BOTH, SULARSO
from axlelib.shaft.names import as_typed, is_typed_in_kgf
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet, as_given


def theory_of(shaft: Shaft, criterion: Criterion) -> str:
    if criterion is NORMAL:
        sentences = _normal_stress(shaft)
    elif criterion is DISTORTION:
        sentences = _von_mises(shaft)
    else:
        sentences = _shear_stress(shaft)
    return " ".join(sentences)


def about_shock(shaft: Shaft) -> str:
    if shaft.loading == BOTH:
        return _("The factors $K_m$ and $K_t$ allow for shock, and not for notches.")
    if shaft.bends:
        return _("The factor $K_m$ allows for shock.")
    if shaft.method == SULARSO:
        return _("The factor $K_t$ allows for shock, and $C_b$ for any bending.")
    return _("The factor $K_t$ allows for shock.")


def _shear_stress(shaft: Shaft) -> Iterator[str]:
    if shaft.loading == BOTH:
        yield _(
            "By the theory of maximum shear stress, what counts is the greatest shear stress that"
            " the bending and the torque cause together. The *equivalent torque* $T_e$ is the"
            " torque that would cause that stress by itself."
        )
    elif shaft.bends:
        yield _(
            "Bending causes a stress of $32M/(\\pi d^3)$ at the surface of a solid shaft. The"
            " greatest shear stress, at 45° to the axis, is half of that."
        )
    else:
        yield _(
            "A torque causes a shear stress that is greatest at the surface, where in a solid shaft"
            " it is $16T/(\\pi d^3)$."
        )
    if shaft.method == SULARSO:
        yield _("Sularso writes 5.1 for $16/\\pi$, and works in kgf and mm.")


def _von_mises(shaft: Shaft) -> Iterator[str]:
    yield _(
        "By the theory of von Mises, steel yields when the stress $\\sigma' = \\sqrt{\\sigma^2 +"
        " 3\\tau^2}$ reaches its yield strength."
    )
    if shaft.loading == BOTH:
        yield _("We write $M'$ for the bending moment that would cause that stress by itself.")
    elif shaft.bends:
        yield _("With no torque, that is the bending stress.")
    else:
        yield _("With no bending, that is $\\sqrt{3}$ times the shear stress $16T/(\\pi d^3)$.")


def _normal_stress(shaft: Shaft) -> Iterator[str]:
    if shaft.twists:
        yield _(
            "By the theory of maximum normal stress, what counts is the greatest tension on any"
            " plane, $\\sigma_1$. The *equivalent moment* $M_e$ is the bending moment that would"
            " cause that stress by itself."
        )
    else:
        yield _(
            "With no torque, the greatest normal stress $\\sigma_1$ is the bending stress at the"
            " surface."
        )


def allowable_of(shaft: Shaft, criterion: Criterion) -> Iterator[str]:
    sheet = ShaftSheet(shaft)
    if criterion is NORMAL:
        stress = stated(shaft, "allowable_normal_mpa", sheet)
        yield from _in_sularsos_unit(
            shaft, _("The allowable normal stress is given: {stress}.", stress=stress), NORMAL
        )
        return
    if shaft.allowable_shear_mpa:
        stress = stated(shaft, "allowable_shear_mpa", sheet)
        yield from _in_sularsos_unit(
            shaft, _("The allowable shear stress is given: {stress}.", stress=stress), criterion
        )
    elif shaft.method == SULARSO:
        yield _(
            "The allowable shear stress is the tensile strength divided by two factors."
            " $\\mathit{Sf}_1$ turns it into a limit of fatigue in shear, and $\\mathit{Sf}_2$"
            " allows for notches:"
        )
        lines = [sheet.line("allowable_shear_mpa", formulas.sularsos_allowable)]
        if not is_typed_in_kgf(shaft, "tensile_strength_mpa"):
            lines.insert(0, sheet.conversion("tensile_strength_mpa"))
        yield working(*lines)
    elif shaft.allowable_rule:
        lead = _(
            "The ASME code allows a shear stress of 30\u00a0% of the yield strength or 18\u00a0% of"
            " the tensile strength, whichever is less."
        )
        keyed = _("A keyway takes a quarter off that.")
        yield f"{lead} {keyed}" if shaft.allowable_rule == ASME_KEYED else lead
        yield working(sheet.line("allowable_shear_mpa", formulas.asme_allowable))
    elif criterion is DISTORTION:
        yield _("The allowable stress is the one that leaves the target safety factor:")
        yield working(sheet.line(DISTORTION.allowable, formulas.allowable_stress))
    else:
        yield _(
            "Steel yields when that stress reaches half of its yield strength. The allowable shear"
            " stress is the one that leaves the target safety factor:"
        )
        yield working(sheet.line("allowable_shear_mpa", formulas.allowable_shear))
    if criterion is DISTORTION and shaft.has_its_own_allowable:
        yield _("That limits the shear in pure torsion, so the limit on the von Mises stress is:")
        yield working(sheet.line(DISTORTION.allowable, formulas.allowable_von_mises))


def stated(shaft: Shaft, name: str, sheet: ShaftSheet) -> str:
    """A stress that is given, in the unit of Sularso if it was typed so, with any arithmetic."""
    in_kgf = is_typed_in_kgf(shaft, name)
    given = sheet[name] if in_kgf else ShaftSheet(shaft, in_newtons=True)[name]
    text = f"${given.symbol} = {as_given('', given.value, given.unit).tex()}$"
    if is_arithmetic(typed := as_typed(shaft, name)):
        return _("{typed}, which makes {value}", typed=literal(typed), value=text)
    return text


def _in_sularsos_unit(shaft: Shaft, sentence: str, criterion: Criterion) -> Iterator[str]:
    name = NORMAL.allowable if criterion is NORMAL else "allowable_shear_mpa"
    yield sentence
    if shaft.method == SULARSO and not is_typed_in_kgf(shaft, name):
        yield working(ShaftSheet(shaft).conversion(name))
