"""The cycle of a shaft's stress, its safety factor against fatigue, and the diameter it needs."""

from collections.abc import Iterator

from axlelib.digits import factor, number
from axlelib.display.algebra import Quantity, worked
from axlelib.display.markup import Markdown, NextResult, working
from axlelib.display.plain_function import formula_of
from axlelib.display.steps.strength import as_factor
from axlelib.display.table import Column, Table, factor_column, number_column
from axlelib.language import _
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.fatigue import Fatigue
from axlelib.shaft.mechanics.formulas import (
    ELLIPTIC,
    EQUIVALENT_STEADY,
    GERBER,
    GOODMAN,
    SODERBERG,
    VON_MISES,
)
from axlelib.shaft.mechanics.notches import BENDING, TORSION
from axlelib.shaft.mechanics.stresses import FATIGUE
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet, as_given
from axlelib.shaft.steps.columns import in_bold_if_worst, section_columns
from axlelib.shaft.steps.cycle_lines import CycleLines
from axlelib.shaft.steps.endurance import no_fatigue, notch_factors
from axlelib.shaft.steps.sizing import last_round, size_chosen
from axlelib.shaft.verdict import needs_more_than_strength, sized


@about_a_shaft
def goodman(shaft: Shaft) -> Markdown:
    """Show the stress cycle and its safety factor, by Goodman's line or the shaft's own choice.

    If fatigue sizes the shaft, it also shows the least diameter that passes.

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
    checked = sized(shaft)
    if not (cycle := checked.worst_fatigue):
        return no_fatigue()
    lines, target = CycleLines(checked, cycle), shaft.fatigue_target
    passes = next(outcome for outcome in checked.outcomes if outcome.name == FATIGUE).passes
    paragraphs = [
        NextResult(_("The cycle of the load")),
        *notch_factors(checked, cycle),
        " ".join(_about_the_cycle(shaft)),
    ]
    paragraphs += working(*lines.ranges) if lines.ranges else "", *_loads(shaft, lines)
    paragraphs.append(_about_the_line(shaft, lines))
    found = as_factor("n_f", cycle.safety_factor, [target])
    check = [
        NextResult(_("The safety factor for fatigue")),
        _("The stress and the safety factor against fatigue are then:"),
        working(*lines.stresses, worked(found, lines.usage(lines.as_stresses) ** -1)),
        *_every_section(checked),
        _outcome(cycle.safety_factor, target, passes),
        *_first_cycle(checked),
    ]
    if chosen := size_chosen(shaft, FATIGUE):  # Nothing so far has needed a diameter.
        return Markdown(*paragraphs, *_least_diameter(shaft, cycle), chosen, *check)
    if shaft.diameter_mm and passes and (shaft.steps or not needs_more_than_strength(shaft)):
        return Markdown(*paragraphs, *check)
    return Markdown(*paragraphs, *check, *_least_diameter(shaft, cycle))


def _about_the_cycle(shaft: Shaft) -> Iterator[str]:
    ratios = {load: shaft.ratios[load] for load in shaft.loads}
    if ratios.get(BENDING) == -1 and shaft.bending_ratio is None:
        yield _(
            "As the shaft turns, each fibre is stretched and then squeezed. So the whole bending"
            " moment is the *amplitude* of its cycle, and its *mean* is zero."
        )
    elif ratios.get(BENDING) == -1:
        yield _("The bending moment reverses fully, so all of it is the *amplitude* of its cycle.")
    elif ratios.get(BENDING) == 1:
        yield _("The bending moment is steady, so all of it is the *mean* of its cycle.")
    elif BENDING in ratios and shaft.bending_ratio is None:
        yield _(
            "The axle does not turn, so its stress does not reverse. We assume that the load keeps"
            " rising from zero to its full size."
        )
    if ratios.get(TORSION) == 1:
        yield _("The torque is steady, so all of it is the *mean* of its cycle.")
    elif ratios.get(TORSION) == -1:
        yield _("The torque reverses fully, so all of it is the *amplitude* of its cycle.")
    if shaft.has_static_stresses and (shaft.km != 1 or shaft.kt != 1):
        yield _("The shock factors are left out here.")
    if any(abs(ratio) < 1 for ratio in ratios.values()):
        yield _(
            "A load that runs between its greatest value and $R$ times that has an *amplitude*,"
            " marked $a$, about a *mean*, marked $m$:"
        )


def _loads(shaft: Shaft, lines: CycleLines) -> Iterator[str]:
    if shaft.fatigue_line != EQUIVALENT_STEADY:
        lead = _(
            "We write $M'_a$ for the amplitude and $M'_m$ for the mean, with any notch factors."
        )
        if shaft.twists:
            lead += " " + _(
                "Each is the bending moment that would cause the same von Mises stress, in which a"
                " torque counts $\\sqrt{0.75}$ times."
            )
        yield from (lead, working(*lines.loads))
        return
    if lines.strengths_in_shear:
        yield _("In torsion, the steel yields at $S_{sy}$ and its endurance limit is $S_{se}$:")
        yield working(*lines.strengths_in_shear)
    lead = _(
        "We replace each varying load by an *equivalent steady load*, marked with a star. In it the"
        " amplitude, with any notch factor, counts by the yield strength over the endurance limit."
    )
    if shaft.twists and shaft.method == VON_MISES:
        lead += " " + _("The theory of von Mises then gives one moment $M_e^*$ for the section.")
    elif shaft.twists:
        lead += " " + _(
            "The theory of maximum shear stress then gives one moment $M_e^*$ for the section,"
            " whose bending stress is twice the greatest shear stress."
        )
    yield from (lead, working(*lines.loads))


def _about_the_line(shaft: Shaft, lines: CycleLines) -> str:
    if shaft.fatigue_line == EQUIVALENT_STEADY:
        return _("This is a form of Soderberg's rule, so that load is judged against yield.")
    if not lines.has_a_mean:
        return _("With no mean stress, the steel lasts if the amplitude is below $S_e$.")
    return {
        GOODMAN: _(
            "By Goodman's rule, the safety factor $n_f$ satisfies $1/n_f = \\sigma_a/S_e +"
            " \\sigma_m/S_{ut}$."
        ),
        SODERBERG: _(
            "By Soderberg's rule, the safety factor $n_f$ satisfies $1/n_f = \\sigma_a/S_e +"
            " \\sigma_m/S_y$."
        ),
        GERBER: _(
            "By Gerber's rule, the safety factor $n_f$ is the positive root of $n_f\\,\\sigma_a/S_e"
            " + (n_f\\,\\sigma_m/S_{ut})^2 = 1$."
        ),
        ELLIPTIC: _(
            "By the elliptic rule, the safety factor $n_f$ satisfies $1/n_f^2 = (\\sigma_a/S_e)^2"
            " + (\\sigma_m/S_y)^2$."
        ),
    }[shaft.fatigue_line]


def _outcome(safety_factor: float, target: float, passes: bool) -> str:
    if passes:
        text = _("The factor of {value} meets the target of {target}, so **fatigue passes**.")
    elif safety_factor < 1:
        text = _(
            "The factor of {value} is below 1, so a crack is to be expected: **fatigue fails**."
        )
    else:
        text = _(
            "The factor of {value} is above 1, so no crack is expected. But it is short of the"
            " target of {target}, so the margin is too small and **fatigue fails**."
        )
    return text.format(value=factor(safety_factor, [target]), target=number(target))


def _first_cycle(shaft: Shaft) -> Iterator[str]:
    cycle, yield_mpa = shaft.first_to_yield, shaft.yield_strength_mpa
    if not (cycle and cycle.mean_mpa and yield_mpa) or shaft.fatigue_line == EQUIVALENT_STEADY:
        return
    yield NextResult(_("The safety factor against yield"))
    yield _(
        "The steel must not yield in the first cycle either. On the safe side, we take its peak"
        " stress as the amplitude plus the mean, and the factor against yield must be at least 1:"
    )
    stresses = (
        as_given("S_y", yield_mpa, "MPa"),
        Quantity(r"\sigma_a", cycle.amplitude_mpa, "MPa"),
        Quantity(r"\sigma_m", cycle.mean_mpa, "MPa"),
    )
    formula = formula_of(formulas.first_cycle_factor, *stresses)
    yield working(worked(as_factor("n_y", formula.unrounded, [1]), formula))


def _least_diameter(shaft: Shaft, as_checked: Fatigue) -> Iterator[str]:
    least = shaft.at_the_least_for(FATIGUE)
    if not (least and (cycle := least.worst_fatigue)):
        return
    lines, before = CycleLines(least, cycle), CycleLines(sized(shaft), as_checked)
    yield NextResult(_("The least diameter for fatigue"))
    yield _(
        "**The least diameter.** We write each stress in terms of its load, set the factor equal"
        " to its target, and solve for $d$."
    )
    changed = [line for line in lines.loads if line not in before.loads]
    if changed or not shaft.endurance_limit_mpa:
        yield _(
            "The endurance limit and a notch's factor may change with $d$, so we repeat this until"
            " $d$ no longer changes. The last round is:"
        )
        ranges = [line for line in lines.ranges if line not in before.ranges]
        yield working([lines.limit.symbol, lines.limit.tex()], *ranges, *changed)
    key = (
        "fatigue_target_safety_factor"
        if shaft.fatigue_target_safety_factor
        else "target_safety_factor"
    )
    target, bore_ratio = ShaftSheet(shaft)[key], shaft.bore_ratio
    usage = lines.usage(lines.as_loads)
    ratio = as_given("k", bore_ratio) if bore_ratio else None
    cubed = formula_of(formulas.cubed_for_fatigue, target, usage, ratio)
    yield from last_round(least, cycle.section, cubed)


def _every_section(shaft: Shaft) -> Iterator[str]:
    if len(shaft.fatigue) < 2:
        return
    has_notches = any(cycle.section.notches for cycle in shaft.fatigue)
    by_stresses = shaft.fatigue_line != EQUIVALENT_STEADY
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
        k_bending=number_column("$K_f$" if has_notches and shaft.bends else ""),
        k_torsion=number_column("$K_{fs}$" if has_notches and shaft.twists else ""),
        limit_mpa=number_column("$S_e$"),
        amplitude_mpa=number_column(r"$\sigma_a$" if by_stresses else ""),
        mean_mpa=number_column(r"$\sigma_m$" if by_stresses else ""),
        safety_factor=in_bold_if_worst(factor_column("$n_f$", shaft.fatigue_target)),
        is_worst=Column(""),
    ).markdown()
