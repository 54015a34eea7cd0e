"""The diameter that a shaft needs, and its stress and safety factor, by the chosen method."""

from collections.abc import Iterator

from axlelib.digits import quantity, tex, unit_text
from axlelib.display.algebra import PI, Expression, Quantity, root, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.steps.strength import as_factor, as_least
from axlelib.display.steps.torsion import sularsos_allowable
from axlelib.display.table import Column, Table, number_column
from axlelib.language import _
from axlelib.mechanics.sularso import SHEAR_CONSTANT
from axlelib.shaft.mechanics import methods
from axlelib.shaft.mechanics.loading import SULARSO, VON_MISES, Section
from axlelib.shaft.names import where
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.steps.symbols import (
    as_given,
    as_moment,
    as_stress,
    at_the_surface,
    bore_of,
    in_bold_if_worst,
    moment_unit,
    section_columns,
)
from axlelib.shaft.verdict import sized, standard_size, stress_unit, value_and_limit

_FACTOR = r"\mathrm{FS}"


@about_a_shaft
def diameter(shaft: Shaft) -> Markdown:
    """Show the allowable shear stress, and the diameter at which a uniform shaft just reaches it.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        The diameter in mm is the cube root of 16 × 50,000 / (40 π).

        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> "18.54" in str(steps.shaft.diameter(Shaft(torque_nmm=50_000, allowable_shear_mpa=40)))
        True
    """
    if not shaft.required_diameter_mm:
        return Markdown(_("No strength of the steel is given, so no diameter can be found."))
    section, allowed = shaft.most_loaded, as_stress(r"\tau_a", shaft.allowable_mpa, shaft)
    paragraphs = [*_method(shaft), *_allowable(shaft)]
    if section.at_mm is not None:
        paragraphs.append(
            _("The load is most severe {where}.", where=where(section.at_mm, section.side))
        )
    if equations := _loads_at(shaft, section):
        paragraphs[-1] += " " + _("There:") if section.at_mm is not None else ""
        paragraphs.append(working(*equations))
    load = _load(shaft, section)
    divisor: Expression = allowed if shaft.method == SULARSO else PI * allowed
    if shaft.bore_ratio:
        paragraphs.append(
            _("The bore is a share $k$ of the diameter, which leaves $1 - k^4$ of the strength.")
        )
        divisor *= Quantity("", 1) - as_given("k", shaft.bore_ratio) ** 4
    cubed = _constant(shaft) * load / divisor
    needed = as_least("d", shaft.required_diameter_mm, "mm")
    paragraphs.append(_("We set the shear stress equal to the allowable, and solve for $d$:"))
    if shaft.inner_diameter_mm and not shaft.bore_ratio:
        constant, torque_nmm = (
            methods.shear_constant(shaft.method),
            shaft.equivalent_torque_at(section),
        )
        solid_mm = methods.diameter_for(constant, torque_nmm, shaft.allowable_mpa or 0, 0)
        solid, trial = Quantity("d_0", solid_mm, "mm"), Quantity("d", needed.value, "mm")
        paragraphs += [
            working(worked(solid, root(cubed, 3))),
            _(
                "That is for a solid shaft. With the bore, $d$ stands on both sides of the"
                " equation, so we repeat it from $d_0$ until it no longer changes. The last round"
                " is:"
            ),
            working(worked(trial, root(solid**3 * trial + bore_of(shaft) ** 4, 4))),
        ]
    else:
        paragraphs.append(working(worked(needed, root(cubed, 3))))
    closing = _(
        "The least diameter, {size}, is rounded up, because a thinner shaft would fall short.",
        size=f"${needed.tex()}$",
    )
    return Markdown(*paragraphs, f"{closing} {standard_size(shaft.required_diameter_mm)}")


@about_a_shaft
def stress(shaft: Shaft) -> Markdown:
    """Show the shear stress at every section that could be the worst, and the safety factor.

    Args:
        shaft: A `Shaft`. If it has no diameter, the first standard size to pass is used.

    Example:
        The stress in MPa is 16 × 50,000 / (π × 20³).

        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> "31.83" in str(steps.shaft.stress(Shaft(torque_nmm=50_000, diameter_mm=20)))
        True
    """
    paragraphs, checked = [], sized(shaft)
    if not checked.diameter_mm:
        return Markdown(_("No diameter is given, so no stress can be found."))
    if not shaft.diameter_mm:
        paragraphs.append(
            _(
                "No diameter is given. From here on we use **{size}**, which is the first size"
                " that passes this check and every later check.",
                size=quantity(checked.diameter_mm, "mm"),
            )
        )
    if checked.bore_ratio:
        paragraphs.append(_("The bore is then {bore}.", bore=f"$d_i = {bore_of(checked).tex()}$"))
    section = checked.most_stressed
    found = as_stress(r"\tau", checked.shear_stress_mpa, shaft)
    equations = []
    if section.at_mm is not None:
        lead = _("The stress is greatest {where}.", where=where(section.at_mm, section.side))
        if (section.at_mm, section.side) != (shaft.most_loaded.at_mm, shaft.most_loaded.side):
            lead += " " + _("The load there is not the most severe, but the shaft is thinner.")
            equations += _loads_at(shaft, section)
        paragraphs.append(lead)
    if not shaft.allowable_mpa:  # Then no step before has worked the load.
        paragraphs[:0], equations = _method(shaft), _loads_at(shaft, section)
    paragraphs[-1:] = [" ".join([*paragraphs[-1:], _("The design shear stress is:")])]
    formula = at_the_surface(checked, section, _load(shaft, section), _constant(shaft))
    paragraphs.append(working(*equations, worked(found, formula)))
    return Markdown(*paragraphs, *_every_section(checked), *_judged(checked))


def _method(shaft: Shaft) -> Iterator[str]:
    if shaft.bends and shaft.twists:
        texts = {
            VON_MISES: _(
                "By the theory of von Mises, steel yields when $\\sqrt{\\sigma^2 + 3\\tau^2}$"
                " reaches its yield strength. We work with half of that stress, and call it the"
                " design shear stress."
            ),
            SULARSO: _(
                "Sularso takes the greatest shear stress that the bending and the torque cause"
                " together. He writes 5.1 for $16/\\pi$, and works in kgf and mm."
            ),
        }
        theory = texts.get(shaft.method) or _(
            "By the theory of maximum shear stress, steel yields when the greatest shear stress in"
            " it reaches half of its yield strength."
        )
        yield (
            theory
            + " "
            + _(
                "The *equivalent torque* $T_e$ is the torque that would cause that stress by"
                " itself. The factors $K_m$ and $K_t$ in it allow for shock, and not for notches."
            )
        )
    elif shaft.bends:
        yield _(
            "Bending causes a stress of $32M/(\\pi d^3)$ at the surface of a solid shaft. The"
            " greatest shear stress, at 45° to the axis, is half of that, and the steel yields when"
            " it reaches half of the yield strength. The factor $K_m$ allows for shock."
        )
    elif shaft.method == SULARSO:
        yield _(
            "A torque causes a shear stress that is greatest at the surface. Sularso works in kgf"
            " and mm, and writes 5.1 for $16/\\pi$. His factor $K_t$ allows for shock, and $C_b$"
            " for any bending."
        )
    else:
        yield _(
            "A torque causes a shear stress that is greatest at the surface, where in a solid shaft"
            " it is $16T/(\\pi d^3)$. The factor $K_t$ allows for shock."
        )
        if shaft.method == VON_MISES:
            yield _(
                "Half of the von Mises stress is $\\sqrt{3/4}$ times that, and we work with it."
            )


def _allowable(shaft: Shaft) -> Iterator[str]:
    allowed = as_stress(r"\tau_a", shaft.allowable_mpa, shaft)
    if shaft.method == SULARSO:
        strength = as_stress(r"\sigma_B", shaft.tensile_strength_mpa, shaft)
        yield _(
            "The allowable shear stress is the tensile strength divided by two factors."
            " $\\mathit{Sf}_1$ turns it into a limit of fatigue in shear, and $\\mathit{Sf}_2$"
            " allows for notches:"
        )
        in_mpa = Quantity("", shaft.tensile_strength_mpa or 0, "MPa")
        yield working(
            worked(strength, in_mpa / _gravity(shaft), with_symbols=False),
            sularsos_allowable(allowed, strength, shaft.sf1 or 0, shaft.sf2 or 0),
        )
    elif shaft.allowable_shear_mpa:
        given = as_given("", shaft.allowable_shear_mpa, "MPa")
        yield _(
            "The allowable shear stress is given: {stress}.", stress=rf"$\tau_a = {given.tex()}$"
        )
    else:
        target = as_given(f"{_FACTOR}^*", shaft.target_safety_factor)
        yield _("The allowable shear stress is the one that leaves the target safety factor:")
        yield working(
            worked(allowed, as_given("S_y", shaft.yield_strength_mpa, "MPa") / (2 * target))
        )


def _constant(shaft: Shaft) -> float:
    """The number in front of the load. Sularso's has π in it already."""
    return SHEAR_CONSTANT if shaft.method == SULARSO else 16


def _gravity(shaft: Shaft) -> Quantity:
    return as_given("", shaft.gravity_m_s2, "N/kgf")


def _loads_at(shaft: Shaft, section: Section) -> list[list[str]]:
    """The lines that give a section's moment and torque in the method's unit, and combine them."""
    equations = []
    for symbol, value_nmm in ("M", section.moment_nmm), ("T", section.torque_nmm):
        if not (shaft.bends if symbol == "M" else shaft.twists):
            continue
        if shaft.method == SULARSO and (shaft.planes or not shaft.power_kw or symbol == "M"):
            in_newtons = Quantity("", value_nmm, "N.mm") / _gravity(shaft)
            equations.append(worked(as_moment(symbol, value_nmm, shaft), in_newtons, False))
        elif section.at_mm is not None:
            equations.append([symbol, as_moment(symbol, value_nmm, shaft).tex()])
    if shaft.bends and shaft.twists:
        bending, twisting = _factored(shaft, section)
        squared = 0.75 * twisting**2 if shaft.method == VON_MISES else twisting**2
        equivalent = as_moment("T_e", shaft.equivalent_torque_at(section), shaft)
        equations.append(worked(equivalent, root(bending**2 + squared)))
    return equations


def _factored(shaft: Shaft, section: Section) -> tuple[Expression, Expression]:
    twisting: Expression = as_given("K_t", shaft.kt)
    if shaft.method == SULARSO and not shaft.bends:
        twisting *= as_given("C_b", shaft.cb)
    bending = as_given("K_m", shaft.km) * as_moment("M", section.moment_nmm, shaft)
    return bending, twisting * as_moment("T", section.torque_nmm, shaft)


def _load(shaft: Shaft, section: Section) -> Expression:
    """What stands for the load in the formulas: the equivalent torque, or the only load."""
    if shaft.bends and shaft.twists:
        return as_moment("T_e", shaft.equivalent_torque_at(section), shaft)
    bending, twisting = _factored(shaft, section)
    if shaft.bends:
        return bending
    return root(Quantity("", 0.75)) * twisting if shaft.method == VON_MISES else twisting


def _every_section(shaft: Shaft) -> Iterator[str]:
    if len(shaft.sections) < 2:
        return
    (load_unit, load_size), (unit, size) = moment_unit(shaft), stress_unit(shaft)
    rows = [
        (
            *(one.at_mm, one.side, one.diameter_mm),
            *(load / load_size for load in (one.moment_nmm, one.torque_nmm)),
            shaft.equivalent_torque_at(one) / load_size,
            shaft.shear_stress_at(one) / size,
            as_least("", shaft.diameter_needed_at(one) or 0, "mm").digits(),
            one is shaft.most_stressed,
        )
        for one in shaft.sections
    ]

    def load_column(symbol: str, is_shown: bool) -> Column:
        return number_column("", load_unit)._replace(heading=f"${symbol}$" if is_shown else "")

    yield _(
        "The table below repeats this for every section that could"
        " be the worst. Where a value jumps, the table has both sides of the jump."
    )
    caption = _(
        "The stress at each section, with the greatest in bold. The loads are in {unit}.",
        unit=unit_text(load_unit),
    )
    if shaft.allowable_mpa:
        caption += " " + _("The last column is the diameter at which it would be the allowable.")
    yield Table.of(
        rows,
        caption,
        **section_columns(),
        diameter_mm=number_column("$d$", "mm"),
        moment=load_column("M", shaft.bends),
        torque=load_column("T", shaft.twists),
        equivalent=load_column("T_e", shaft.bends and shaft.twists),
        stress=in_bold_if_worst(number_column(r"$\tau$", unit)),
        needed=Column(_("Needs (mm)") if shaft.allowable_mpa else "", side="r"),
        is_worst=Column(""),
    ).markdown()


def _judged(shaft: Shaft) -> Iterator[str]:
    for check in (check for check in shaft.checks if check.name == "strength"):
        if check.passes:
            text = _(
                "The stress of {value} is within the allowable {limit}, so **strength passes**."
            )
        else:
            text = _("The stress of {value} is above the allowable {limit}, so **strength fails**.")
        value, limit = value_and_limit(shaft, check)
        yield text.format(value=value, limit=limit)
    if shaft.safety_factor:
        yield _("The safety factor against yield, with the shock factors in it, is:")
        found = as_factor(_FACTOR, shaft.safety_factor, [shaft.target_safety_factor])
        strength = as_stress("S_y", shaft.yield_strength_mpa, shaft)
        yield working(
            worked(found, strength / (2 * as_stress(r"\tau", shaft.shear_stress_mpa, shaft)))
        )
    if any(check.name == "yield" for check in shaft.checks):
        yield _(
            "The allowable stress is more than half of the yield strength, {half}, so it does not"
            " rule out yield. We therefore check yield as well.",
            half=f"${tex((shaft.yield_strength_mpa or 0) / 2, 'MPa')}$",
        )
