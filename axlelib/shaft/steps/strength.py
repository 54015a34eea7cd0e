"""The diameter that a shaft needs, and its stress and safety factor, by the chosen method."""

from collections.abc import Iterator

from axlelib.digits import quantity, tex, unit_text
from axlelib.display.algebra import Expression, Quantity, root, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.plain_function import formula_of
from axlelib.display.steps.strength import as_factor, as_least
from axlelib.display.table import Column, Table, number_column
from axlelib.language import _
from axlelib.mechanics.strength import next_diameter
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import BOTH, SULARSO, VON_MISES
from axlelib.shaft.mechanics.sections import Section
from axlelib.shaft.names import where
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet, as_given
from axlelib.shaft.steps.columns import in_bold_if_worst, section_columns
from axlelib.shaft.verdict import sized, standard_size, value_and_limit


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
    section = shaft.most_loaded
    sheet = ShaftSheet(shaft, section)
    paragraphs = [*_method(shaft), *_allowable(shaft, sheet)]
    equations = _loads_at(shaft, section)
    if section.at_mm is not None:
        lead = _("The load is most severe {where}.", where=where(section.at_mm, section.side))
        paragraphs.append(f"{lead} {_('There:')}" if equations else lead)
    if equations:
        paragraphs.append(working(*equations))
    if shaft.bore_ratio:
        paragraphs.append(
            _("The bore is a share $k$ of the diameter, which leaves $1 - k^4$ of the strength.")
        )
    cubed = sheet.formula(formulas.solid_cubed, sizing_torque_nmm=_load(shaft, sheet))
    needed = as_least("d", shaft.required_diameter_mm, "mm")
    paragraphs.append(_("We set the shear stress equal to the allowable, and solve for $d$:"))
    if shaft.inner_diameter_mm and not shaft.bore_ratio:
        solid = Quantity("d_0", root(cubed, 3).unrounded, "mm")
        trial = Quantity("d", needed.value, "mm")
        last_round = formula_of(next_diameter, solid**3, trial, sheet["inner_diameter_mm"])
        paragraphs += [
            working(worked(solid, root(cubed, 3))),
            _(
                "That is for a solid shaft. With the bore, $d$ stands on both sides of the"
                " equation, so we repeat it from $d_0$ until it no longer changes. The last round"
                " is:"
            ),
            working(worked(trial, last_round)),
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
    checked = sized(shaft)
    if not checked.diameter_mm:
        return Markdown(_("No diameter is given, so no stress can be found."))
    section, sheet = checked.most_stressed, ShaftSheet(checked)
    is_the_first_step = not shaft.allowable_mpa  # No step before it has then worked the load.
    is_elsewhere = (section.at_mm, section.side) != (
        shaft.most_loaded.at_mm,
        shaft.most_loaded.side,
    )
    leads = [*_method(shaft)] if is_the_first_step else []
    if not shaft.diameter_mm:
        leads.append(
            _(
                "No diameter is given. From here on we use **{size}**, which is the first size"
                " that passes this check and every later check.",
                size=quantity(checked.diameter_mm, "mm"),
            )
        )
    if checked.bore_ratio:
        bore = sheet["inner_diameter_mm"]
        leads.append(_("The bore is then {bore}.", bore=f"$d_i = {bore.tex()}$"))
    if section.at_mm is not None:
        lead = _("The stress is greatest {where}.", where=where(section.at_mm, section.side))
        if is_elsewhere:
            lead += " " + _("The load there is not the most severe, but the shaft is thinner.")
        leads.append(lead)
    last_lead = leads.pop() if leads else ""
    loads = _loads_at(shaft, section) if is_the_first_step or is_elsewhere else []
    return Markdown(
        *leads,
        f"{last_lead} {_('The design shear stress is:')}".strip(),
        working(*loads, sheet.line("shear_stress_mpa", equivalent_torque_nmm=_load(shaft, sheet))),
        *_every_section(checked),
        *_judged(checked, sheet),
    )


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


def _allowable(shaft: Shaft, sheet: ShaftSheet) -> Iterator[str]:
    if shaft.method == SULARSO:
        yield _(
            "The allowable shear stress is the tensile strength divided by two factors."
            " $\\mathit{Sf}_1$ turns it into a limit of fatigue in shear, and $\\mathit{Sf}_2$"
            " allows for notches:"
        )
        yield working(
            sheet.conversion("tensile_strength_mpa"),
            sheet.line("allowable_shear_mpa", formulas.sularsos_allowable),
        )
    elif shaft.allowable_shear_mpa:
        given = as_given("", shaft.allowable_shear_mpa, "MPa")
        yield _(
            "The allowable shear stress is given: {stress}.", stress=rf"$\tau_a = {given.tex()}$"
        )
    else:
        yield _("The allowable shear stress is the one that leaves the target safety factor:")
        yield working(sheet.line("allowable_shear_mpa", formulas.allowable_shear))


def _loads_at(shaft: Shaft, section: Section) -> list[list[str]]:
    """The lines that give a section's moment and torque in the method's unit, and combine them."""
    sheet, equations = ShaftSheet(shaft, section), []
    for name, acts in ("section_moment_nmm", shaft.bends), ("section_torque_nmm", shaft.twists):
        # Sularso's own formula has given the torque in his unit, if no statics has used it since.
        is_in_kgf = name == "section_torque_nmm" and shaft.power_kw and not shaft.planes
        if acts and shaft.method == SULARSO and not is_in_kgf:
            equations.append(sheet.conversion(name))
        elif acts and section.at_mm is not None:
            equations.append([sheet[name].symbol, sheet[name].tex()])
    if shaft.loading == BOTH:
        equations.append(sheet.line("equivalent_torque_nmm"))
    return equations


def _load(shaft: Shaft, sheet: ShaftSheet) -> Expression:
    """What stands for the load in the formulas: the equivalent torque, or the only load."""
    if shaft.loading == BOTH:
        return sheet["equivalent_torque_nmm"]
    return sheet.formula(formulas.equivalent_torque)


def _every_section(shaft: Shaft) -> Iterator[str]:
    if len(shaft.sections) < 2:
        return
    shown = "section_moment_nmm", "section_torque_nmm", "equivalent_torque_nmm", "shear_stress_mpa"
    rows = []
    for section in shaft.sections:
        sheet, needed_mm = ShaftSheet(shaft, section), shaft.diameter_needed_at(section)
        rows.append(
            (
                *(section.at_mm, section.side, section.diameter_mm),
                *(sheet[name].value for name in shown),
                as_least("", needed_mm, "mm").digits() if needed_mm else "",
                section is shaft.most_stressed,
            )
        )
    load_unit, unit = sheet["section_torque_nmm"].unit, sheet["shear_stress_mpa"].unit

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


def _judged(shaft: Shaft, sheet: ShaftSheet) -> Iterator[str]:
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
        symbol, target = sheet["safety_factor"].symbol, shaft.target_safety_factor
        found = as_factor(symbol, shaft.safety_factor, [target])
        yield working(worked(found, sheet.formula(formulas.safety_factor)))
    for check in (check for check in shaft.checks if check.name == "yield"):
        yield _(
            "The allowable stress is more than half of the yield strength, {half}, so it does not"
            " rule out yield. We therefore check yield as well.",
            half=f"${tex(check.limit, 'MPa')}$",
        )
