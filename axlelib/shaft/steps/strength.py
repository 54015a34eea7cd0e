"""The diameter that a shaft needs, and its stress and safety factor, by the chosen method."""

from collections.abc import Iterator

from axlelib.digits import unit_text
from axlelib.display.algebra import worked
from axlelib.display.markup import Markdown, NextResult, working
from axlelib.display.steps.strength import as_factor, as_least
from axlelib.display.table import Column, Table, number_column
from axlelib.language import _
from axlelib.shaft.criteria import DISTORTION, NORMAL, SHEAR, Criterion, criteria_of, criterion_of
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import BOTH, SULARSO
from axlelib.shaft.mechanics.sections import Section
from axlelib.shaft.mechanics.stresses import STRENGTH, Outcome, worst_of
from axlelib.shaft.names import capitalised, is_typed_in_kgf, where
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet
from axlelib.shaft.steps.columns import in_bold_if_worst, section_columns
from axlelib.shaft.steps.sizing import size_chosen, solved_for_the_diameter
from axlelib.shaft.steps.stress_lines import StressLines
from axlelib.shaft.steps.theories import about_shock, allowable_of, theory_of
from axlelib.shaft.verdict import sized, standard_size, value_and_limit


@about_a_shaft
def diameter(shaft: Shaft) -> Markdown:
    """Show each allowable stress, and the diameter at which a uniform shaft just reaches it.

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
        return Markdown(_("Strength is not checked, so it sets no diameter."))
    criteria, paragraphs, shown = criteria_of(shaft), list[str](), list[list[str]]()
    for criterion in criteria:
        title = f"**{capitalised(criterion.name)}.**" if len(criteria) > 1 else ""
        shock = about_shock(shaft) if criterion is criteria[0] else ""
        paragraphs.append(NextResult(_("The allowable stress")))
        paragraphs.append(f"{title} {theory_of(shaft, criterion)} {shock}".strip())
        paragraphs += allowable_of(shaft, criterion)
        paragraphs.append(NextResult(_("The required diameter")))
        section = _most_loaded(shaft, criterion)
        lines = StressLines(shaft, section, criterion)
        equations = [line for line in (*lines.loads(), *lines.combination()) if line not in shown]
        if section.at_mm is not None and not all(line in shown for line in lines.loads()):
            place = where(section.at_mm, section.side)
            paragraphs.append(_("The load is most severe {where}. There:", where=place))
        paragraphs.append(working(*equations) if equations else "")
        shown += equations
        if shaft.bore_ratio and criterion is criteria[0]:
            paragraphs.append(
                _(
                    "The bore is a share $k$ of the diameter, which leaves $1 - k^4$ of the"
                    " strength."
                )
            )
        paragraphs.append(
            _(
                "We set the {stress} equal to its allowable, and solve for $d$:",
                stress=criterion.name,
            )
        )
        paragraphs += solved_for_the_diameter(shaft, lines.cubed())
    closing = _(
        "The least diameter, {size}, is rounded up, because a thinner shaft would fall short.",
        size=f"${as_least('d', shaft.required_diameter_mm, 'mm').tex()}$",
    )
    if len(criteria) > 1:
        closing = f"{_('Both limits must hold, so the larger diameter counts.')} {closing}"
    return Markdown(*paragraphs, f"{closing} {standard_size(shaft.required_diameter_mm)}")


def _most_loaded(shaft: Shaft, criterion: Criterion) -> Section:
    if criterion is NORMAL:
        return worst_of(shaft.sections, shaft.equivalent_moment_at)
    return shaft.most_loaded


@about_a_shaft
def stress(shaft: Shaft) -> Markdown:
    """Show the stress at every section that could be the worst, and the safety factor.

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
    if not shaft.required_diameter_mm:
        return Markdown(*_stresses_alone(checked))
    paragraphs = [size_chosen(shaft, STRENGTH)]
    for criterion in criteria_of(shaft):
        section, loaded = _most_stressed(checked, criterion), _most_loaded(shaft, criterion)
        lines, leads, equations = StressLines(checked, section, criterion), [], []
        if section.at_mm is not None:
            leads.append(
                _("We work the section {where}.", where=where(section.at_mm, section.side))
            )
        if (section.at_mm, section.side) != (loaded.at_mm, loaded.side):
            leads.append(_("The load there is not the most severe, but the shaft is thinner."))
            equations = [*lines.loads(), *lines.combination()]
        leads.append(_("The {stress} is:", stress=criterion.name))
        paragraphs += " ".join(leads), working(*equations, lines.stress())
    return Markdown(*paragraphs, *_every_section(checked, criteria_of(shaft)), *_judged(checked))


def _most_stressed(shaft: Shaft, criterion: Criterion) -> Section:
    if criterion is NORMAL:
        return worst_of(shaft.sections, shaft.normal_stress_at)
    return shaft.most_stressed


def _stresses_alone(shaft: Shaft) -> Iterator[str]:
    """Every stress at the worst section, for a shaft that has no allowable to hold them against."""
    section, criterion = shaft.most_stressed, criterion_of(shaft)
    lines = StressLines(shaft, section, criterion)
    if section.at_mm is not None:
        yield _("We work the section {where}.", where=where(section.at_mm, section.side))
    if shaft.loading == BOTH:
        yield _("At the surface, the moment causes a bending stress and the torque a shear stress:")
        each = [lines.sheet.line(name) for name in ("bending_stress_mpa", "torsional_stress_mpa")]
        yield working(*lines.loads(), *each)
    yield f"{theory_of(shaft, criterion)} {about_shock(shaft)}"
    loads = [] if shaft.loading == BOTH else lines.loads()
    yield working(*loads, *lines.combination(), lines.stress())
    criteria = [criterion]
    if shaft.bends and (shaft.twists or criterion is SHEAR):
        normal = StressLines(shaft, section, NORMAL)
        combination = [line for line in normal.combination() if line not in lines.combination()]
        yield theory_of(shaft, NORMAL)
        yield working(*combination, normal.stress())
        criteria.append(NORMAL)
    yield from _every_section(shaft, criteria)


def _every_section(shaft: Shaft, criteria: list[Criterion]) -> Iterator[str]:
    if len(shaft.sections) < 2:
        return
    first, rows = criteria[0], []
    worst = _most_stressed(shaft, first)
    for section in shaft.sections:
        each = [StressLines(shaft, section, criterion) for criterion in criteria]
        loads = "section_moment_nmm", "section_torque_nmm", first.load
        needs_mm = [shaft.diameter_needed_at(section, is_normal) for is_normal in (False, True)]
        rows.append(
            (
                *(section.at_mm, section.side, section.diameter_mm),
                *(each[0].sheet[name].value for name in loads),
                *(lines.result.value for lines in each),
                as_least("", max(filter(None, needs_mm), default=1), "mm").digits(),
                section is worst,
            )
        )
    load = each[0].sheet[first.load]

    def load_column(symbol: str, is_shown: bool) -> Column:
        return number_column("", load.unit)._replace(heading=f"${symbol}$" if is_shown else "")

    stresses = {
        criterion.stress: number_column(f"${lines.result.symbol}$", lines.result.unit)
        for criterion, lines in zip(criteria, each, strict=True)
    }
    stresses[first.stress] = in_bold_if_worst(stresses[first.stress])
    yield _(
        "The table below repeats this for every section that could"
        " be the worst. Where a value jumps, the table has both sides of the jump."
    )
    caption = _(
        "The stress at each section, with the greatest in bold. The loads are in {unit}.",
        unit=unit_text(load.unit),
    )
    if shaft.required_diameter_mm:
        caption += " " + _("The last column is the diameter at which it would be the allowable.")
    yield Table.of(
        rows,
        caption,
        **section_columns(),
        diameter_mm=number_column("$d$", "mm"),
        moment=load_column("M", shaft.bends),
        torque=load_column("T", shaft.twists),
        equivalent=load_column(load.symbol, shaft.loading == BOTH),
        **stresses,
        needed=Column(_("Needs (mm)") if shaft.required_diameter_mm else "", side="r"),
        is_worst=Column(""),
    ).markdown()


def against_its_allowable(shaft: Shaft, outcome: Outcome) -> str:
    if outcome.passes:
        text = _("The {stress} of {value} is within the allowable {limit}.")
    else:
        text = _("The {stress} of {value} is above the allowable {limit}.")
    value, limit = value_and_limit(shaft, outcome)
    return text.format(stress=criterion_of(shaft, outcome.is_normal).name, value=value, limit=limit)


def _judged(shaft: Shaft) -> Iterator[str]:
    outcomes = [outcome for outcome in shaft.outcomes if outcome.name == STRENGTH]
    passes = all(outcome.passes for outcome in outcomes)
    closing = _("So **strength passes**.") if passes else _("So **strength fails**.")
    yield " ".join([*(against_its_allowable(shaft, outcome) for outcome in outcomes), closing])
    if shaft.safety_factor:
        sheet, is_von_mises = ShaftSheet(shaft), criterion_of(shaft) is DISTORTION
        yield NextResult(_("The safety factor against yield"))
        yield _("The safety factor against yield, with the shock factors in it, is:")
        symbol, target = sheet["safety_factor"].symbol, shaft.target_safety_factor
        formula = sheet.formula(
            formulas.von_mises_factor if is_von_mises else formulas.safety_factor
        )
        is_converted = shaft.method == SULARSO and not is_typed_in_kgf(shaft, "yield_strength_mpa")
        lines = [sheet.conversion("yield_strength_mpa")] if is_converted else []
        yield working(*lines, worked(as_factor(symbol, shaft.safety_factor, [target]), formula))
    if any(outcome.name == "yield" for outcome in shaft.outcomes):
        yield _("The allowable stress does not rule out yield, so we check yield as well.")
