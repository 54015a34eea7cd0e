"""The inputs of a thesis, the steps that they let us work, and the headline of its audit."""

import inspect
from collections.abc import Callable, Iterator
from typing import Any

from axlelib.digits import number, unit_text
from axlelib.display.algebra import Quantity, root, worked
from axlelib.display.markup import Markdown, boxed, byline_of, literal, working
from axlelib.display.plain_function import formula_of
from axlelib.display.steps import sections, statics
from axlelib.display.steps.input_tables import about_the_steel
from axlelib.display.table import Column, Table
from axlelib.inputs.notation import Notation
from axlelib.inputs.values import possible_numbers
from axlelib.language import _
from axlelib.mechanics.strength import next_diameter
from axlelib.shaft import steps as shaft
from axlelib.shaft.file.reading import ShaftFile
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.loading import LoadedShaft
from axlelib.shaft.mechanics.planes import PLANES
from axlelib.shaft.sheet import Sheet
from axlelib.shaft.steps.given import table_of_parts
from axlelib.shaft.steps.torque import torque_from_its_part
from axlelib.thesis.file import Thesis
from axlelib.thesis.working import Working

_DIAMETERS = "required_diameter_mm", "shear_diameter_mm", "normal_diameter_mm"


def given(thesis: Thesis) -> Markdown:
    """Show the inputs as they were typed. A dagger marks any that no printed value depends on.

    Args:
        thesis: What `read_thesis` returned.

    Example:
        >>> from axlelib.files.shipped import NOTEBOOKS
        >>> from axlelib.notebook import read_thesis, steps
        >>> "| 10 PS" in str(steps.thesis.given(read_thesis(NOTEBOOKS / "my_thesis.toml", {})))
        True
    """
    unused, rows = thesis.audit.unused, []
    for name, typed in thesis.typed.items():
        row = thesis.problem.inputs.get(name) or thesis.problem.printable[name]
        label, unit = row.label, row.unit
        text = "; ".join(map(str, typed)) if isinstance(typed, list) else str(typed)
        if isinstance(value := thesis.values.get(name), float):
            as_read = f"{number(value, 6)}\u00a0{unit_text(unit)}".strip()
            text = as_read if possible_numbers(text, unit) else f"{text} = {as_read}"
        rows.append((_(label) + "\u00a0†" * (name in unused), f"`{name}`", literal(text)))
    caption = _("The inputs.")
    if thesis.typed.keys() & {*unused}:
        caption += " " + _("No printed value depends on those with a dagger.")
    table = Table.of(
        rows,
        caption,
        input=Column(_("Input")),
        parameter=Column(_("Parameter")),
        value=Column(_("Value")),
    )
    steel = ""
    if name := thesis.values.get("material", ""):
        strengths = (thesis.values.get(f"{kind}_strength_mpa") for kind in ("yield", "tensile"))
        steel = about_the_steel(name, *strengths)
    parts = (
        table_of_parts(thesis.parts, ShaftFile(parts=thesis.parts)).markdown()
        if thesis.parts
        else ""
    )
    return Markdown(table.markdown() if rows else "", steel, parts)


def calculation(thesis: Thesis) -> Markdown:
    """Show our own working of each step that the thesis's printed values depend on.

    Args:
        thesis: What `read_thesis` returned.

    Example:
        10 PS is 7.355 kW, so the torque is 974,000 × 1.3 × 7.355 / 1450 kgf.mm.

        >>> from axlelib.files.shipped import NOTEBOOKS
        >>> from axlelib.notebook import read_thesis, steps
        >>> thesis = read_thesis(NOTEBOOKS / "my_thesis.toml", {})
        >>> "6422.69" in str(steps.thesis.calculation(thesis))
        True
    """
    problem, ours, paragraphs = thesis.problem, thesis.audit.working, list[str]()
    sheet = Sheet(ours, problem.rows, in_kgf="method" in ours and ours["method"] == SULARSO)
    for name in thesis.audit.worked:
        if not (rule := ours.rule_for(name)):
            continue
        titled = "required_diameter_mm" if name in _DIAMETERS else name
        if rule.printed and titled in problem.printable:
            title = f"**{_(problem.printable[titled].label)}.**"
            paragraphs += title, working(_line(name, rule.printed, ours, sheet))
        else:
            paragraphs += map(str, _whole_steps(name, ours))
    return Markdown(*paragraphs or [_("Every printed value is one of the inputs.")])


def _line(name: str, printed: Callable[..., Any], ours: Working, sheet: Sheet) -> list[str]:
    """The working of one rule. That for a diameter prints its cube, whose root we take here."""
    rule, arguments = ours.rule_for(name), inspect.signature(printed).parameters
    assert rule is not None
    shown = {key: rule.fixed[key] for key in rule.fixed if key in arguments}
    allowable = ours.rule_for("design_allowable_mpa")
    if "design_allowable_mpa" in arguments and allowable and allowable.printed:
        # By von Mises it is not the allowable shear stress, whose symbol it shares.
        shown["design_allowable_mpa"] = sheet.formula(allowable.printed)
    formula = sheet.formula(printed, **shown)
    if name not in _DIAMETERS:
        return worked(sheet[name], formula)
    if "inner_diameter_mm" in rule.needs and (bore := sheet["inner_diameter_mm"]).value:
        return worked(sheet[name], formula_of(next_diameter, formula, sheet[name], bore))
    return worked(sheet[name], root(formula, 3))


def _whole_steps(name: str, ours: Working) -> Iterator[Markdown]:
    """The steps of the full reports that work a quantity, where one line would not do."""
    if name == "motorcycle":
        masses = Notation(masses_kg=[mass.kg for mass in ours["masses"]])
        yield Markdown(f"**{_('Loads on the wheels')}.**")
        yield statics.wheel_loads(ours[name], ours["gravity_m_s2"], masses)
    elif name == "axle":
        yield Markdown(f"**{_('Support reactions')}.**")
        yield from (statics.reactions(ours[name]), sections.peak(ours[name]))
    elif name == "given_torque_nmm":
        drive, torque = LoadedShaft(parts=ours["parts"]), Quantity("T_0", ours[name], "N.mm")
        yield Markdown(f"**{_('Torque')}.**", *torque_from_its_part(drive, torque))
    elif name == "planes":
        laid_out = ours["statics"]
        yield shaft.forces(laid_out)
        for plane, title in zip(PLANES, (_("Vertical"), _("Horizontal")), strict=True):
            if laid_out.planes[plane].is_loaded:
                yield Markdown(f"**{title}.**")
                yield from (shaft.reactions(laid_out, plane), shaft.moments(laid_out, plane))
    elif name == "cycle":
        yield Markdown(f"**{_('Fatigue')}.**")
        yield from (
            shaft.endurance_limit(ours["shaft_for_fatigue"]),
            shaft.goodman(ours["shaft_for_fatigue"]),
        )
    elif name == "shaft_for_twist" and ours[name].twists:
        yield from (Markdown(f"**{_('Twist')}.**"), shaft.twist(ours[name]))
    elif name == "shaft_for_deflection" and ours[name].bends:
        yield from (
            Markdown(_("**Slope and deflection.**") + " " + _how_it_is_integrated()),
            shaft.deflection(ours[name]),
        )


def _how_it_is_integrated() -> str:
    return _(
        "We integrate the curvature $\\kappa = M/(EI)$ along each length, which gives the slope $u$"
        " and the deflection $y$ at its right end."
    )


def summary(thesis: Thesis) -> Markdown:
    """Show the audit's finding in a box, which the tag `headline` puts under a report's title.

    Args:
        thesis: What `read_thesis` returned.

    Example:
        >>> from axlelib.files.shipped import NOTEBOOKS
        >>> from axlelib.notebook import read_thesis, steps
        >>> thesis = read_thesis(NOTEBOOKS / "my_thesis.toml", {})
        >>> "**Design torque**" in str(steps.thesis.summary(thesis))
        True
    """
    audit = thesis.audit
    byline = byline_of(thesis.name, thesis.author)
    return Markdown(
        boxed(audit.summary, audit.about_the_inputs), byline=byline, course=thesis.course
    )
