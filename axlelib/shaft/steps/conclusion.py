"""The table of a shaft's checks, its conclusion, and the headline of its report."""

from collections.abc import Iterator

from axlelib.digits import factor, quantity
from axlelib.display.algebra import Quantity, root, worked
from axlelib.display.markup import Markdown, boxed, literal, working
from axlelib.display.steps.strength import as_least
from axlelib.display.table import Column, Table, factor_column, number_column
from axlelib.inputs.engineering_tables import standard_diameters_mm
from axlelib.language import _, in_a_list
from axlelib.shaft.file.notices import notices_of
from axlelib.shaft.mechanics.loading import SULARSO, VON_MISES
from axlelib.shaft.mechanics.notches import KEYSEAT
from axlelib.shaft.mechanics.parts import Gear, Pulley, Sprocket
from axlelib.shaft.mechanics.stresses import Check
from axlelib.shaft.names import file_of, part_name, where
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.results import check_name
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.steps.notches import notches_that_count
from axlelib.shaft.steps.symbols import in_bold_if_worst
from axlelib.shaft.verdict import (
    needs_more_than_strength,
    place_of,
    sized,
    value_and_limit,
    verdict_on,
)


@about_a_shaft
def checks(shaft: Shaft) -> Markdown:
    """Show a table of every check with its margin, and of the standard sizes up to one that passes.

    Args:
        shaft: A `Shaft`. If it has no diameter, the first standard size to pass is used.

    Example:
        The margin is the allowable 40 MPa over the stress of 31.83 MPa.

        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(torque_nmm=50_000, diameter_mm=20, allowable_shear_mpa=40)
        >>> "1.257" in str(steps.shaft.checks(shaft))
        True
    """
    checked = sized(shaft)
    if not checked.governing_check:
        return Markdown(_("Without a strength of the steel, there is no verdict."))
    table = Table.of(
        [
            (
                _title(one),
                place_of(checked, one) or "–",
                *value_and_limit(checked, one),
                one.margin,
                one.passes,
                one is checked.governing_check,
            )
            for one in checked.checks
        ],
        _("Each check at its worst place, with the least margin in bold."),
        check=Column(_("Check")),
        place=Column(_("Where") if any(place_of(checked, one) for one in checked.checks) else ""),
        value=Column(_("Result"), side="r"),
        limit=Column(_("Limit"), side="r"),
        margin=in_bold_if_worst(factor_column(_("Margin"))),
        passes=Column(_("Outcome"), lambda passes, _row: _("passes") if passes else _("fails")),
        is_worst=Column(""),
    )
    return Markdown(table.markdown(), *_least_to_pass(shaft, checked), *_trials(shaft))


def _title(check: Check) -> str:
    name = check_name(check.name)
    return name[0].upper() + name[1:]


def _least_to_pass(shaft: Shaft, checked: Shaft) -> Iterator[str]:
    """Show where the diameter for every check comes from, if it is not that for strength."""
    least_mm = shaft.diameter_for_all_checks_mm
    if not least_mm or (shaft.passes if shaft.steps else not needs_more_than_strength(shaft)):
        return
    at_the_limit = shaft.with_diameter(least_mm)
    if not (check := at_the_limit.governing_check):
        return
    needed = as_least("d", least_mm, "mm")
    if shaft.steps:
        yield _("We keep the steps in proportion, and look for the diameter $d$ of the left end.")
    has_a_fixed_bore = shaft.inner_diameter_mm and not shaft.bore_ratio
    if check.name in ("strength", "yield", "notch", "fatigue") or has_a_fixed_bore:
        _value, limit = value_and_limit(shaft, check._replace(value=2 * check.limit))
        yield _(
            "The check of {check} has no simple formula for the diameter, so we repeat it for"
            " others, and close in on the one at which its margin is 1. That is {size}, where its"
            " result just reaches the limit of {limit}.",
            check=check_name(check.name),
            size=f"$d = {needed.tex()}$",
            limit=limit,
        )
        return
    margin = Quantity("m", next(one.margin for one in checked.checks if one.name == check.name))
    yield _(
        "Stiffness grows with the fourth power of the diameter. So from the margin $m$ of {check}"
        " at the diameter $d_1$ that we checked, the least diameter is:",
        check=check_name(check.name),
    )
    yield working(worked(needed, Quantity("d_1", checked.diameter_mm or 0, "mm") / root(margin, 4)))


def _trials(shaft: Shaft) -> Iterator[str]:
    trials = shaft.trials(standard_diameters_mm())
    if len(trials) < 2:
        return
    yield _(
        "The first standard size that is strong enough fails another check. So we try each size in"
        " turn (the table below)."
    )
    margins = {one.name: factor_column(_title(one)) for one in trials[0].checks}
    yield Table.of(
        [(t.diameter_mm, *(one.margin for one in t.checks), t.passes) for t in trials],
        _("The margin of each check at each standard size."),
        diameter_mm=number_column("$d$", "mm"),
        **margins,
        passes=Column(_("Outcome"), lambda passes, _row: _("passes") if passes else _("fails")),
    ).markdown()


@about_a_shaft
def conclusion(shaft: Shaft) -> Markdown:
    """Show the main results, the verdict, and what the calculation leaves out.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(torque_nmm=50_000, diameter_mm=20, allowable_shear_mpa=40)
        >>> "**safe**" in str(steps.shaft.conclusion(shaft))
        True
    """
    return Markdown(" ".join(_results(shaft)), *verdict_on(shaft), " ".join(_left_out(shaft)))


def _results(shaft: Shaft) -> Iterator[str]:
    if shaft.design_torque_nmm:
        torque = quantity(shaft.design_torque_nmm, "N.mm")
        if shaft.method == SULARSO:
            in_kgf = quantity(shaft.design_torque_nmm / shaft.gravity_m_s2, "kgf.mm")
            torque = f"{in_kgf} ({torque})"
        yield _("The design torque is {torque}.", torque=torque)
    if shaft.bends and shaft.planes:
        yield _(
            "The bending moment peaks at {moment}, {where}.",
            moment=quantity(shaft.most_bent.moment_nmm, "N.mm"),
            where=where(shaft.most_bent.at_mm),
        )
    if shaft.safety_factor:
        value = factor(shaft.safety_factor, [shaft.target_safety_factor])
        yield _("The safety factor against yield is {value}.", value=value)
    if cycle := shaft.worst_fatigue:
        value = factor(cycle.safety_factor, [shaft.target_safety_factor])
        yield _("The safety factor against fatigue is {value}.", value=value)


def _left_out(shaft: Shaft) -> Iterator[str]:
    checked = sized(shaft)
    if shaft.turns:
        yield _(
            "This calculation leaves out the critical speed, any force along the shaft, and the"
            " strength of its keys and bearings."
        )
        keyed = {notch.at_mm for notch in shaft.notches if notch.kind in (KEYSEAT, None)}
        bare = [
            part_name(part, n)
            for n, part in enumerate(shaft.mounted, start=1)
            if isinstance(part, Gear | Pulley | Sprocket) and part.at_mm not in keyed
        ]
        if bare and (checked.fatigue or shaft.method == SULARSO):
            yield _(
                "No keyseat is given under {parts}. A real one would weaken the shaft there, so add"
                " it as a notch.",
                parts=in_a_list(bare),
            )
    else:
        yield _(
            "This calculation leaves out braking, bumps and any force along the axle. It also"
            " leaves out the help of the spacers, which the nut clamps round a real axle."
        )
    if shaft.method == SULARSO and shaft.twists and not checked.has_notch_check:
        if not shaft.bends:
            yield _("No notch is given, so Sularso's check of the notches is not made.")
        elif notches_that_count(checked):
            yield _("Sularso checks the notches in torsion alone, so here they count in fatigue.")
    yield _("It is a teaching model, and not a verdict on a real machine.")


@about_a_shaft
def summary(shaft: Shaft) -> Markdown:
    """Show the verdict in a box, which the tag `headline` puts under a report's title.

    It also tells the report which of the notebook's sections this shaft needs.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(torque_nmm=50_000, diameter_mm=16, allowable_shear_mpa=40)
        >>> "**not safe**" in str(steps.shaft.summary(shaft))
        True
    """
    file = file_of(shaft)
    methods = {VON_MISES: _("the theory of von Mises"), SULARSO: _("Sularso's method")}
    method = methods.get(shaft.method) or _("the theory of maximum shear stress")
    first, *rest = verdict_on(shaft) or [""]
    lead = _("The strength is worked by {method}.", method=method) if shaft.allowable_mpa else ""
    audit = f"{_('**The audit.**')} {file.audit().summary}" if file.audit else ""
    notices = map(str, notices_of(shaft, file.values))
    return Markdown(
        boxed(
            first, " ".join([lead, *rest]).strip(), " ".join([*_changes(shaft), *notices]), audit
        ),
        byline=" · ".join(filter(None, [file.name, file.author])),
        course=file.course,
        conditions=conditions_of(shaft),
    )


def _changes(shaft: Shaft) -> Iterator[str]:
    file = file_of(shaft)
    if file.was:
        names = in_a_list([f"`{name}`" for name in file.was])
        yield _(
            "These inputs are not those of {file}: {names}.",
            file=literal(file.path.name),
            names=names,
        )
    if sorted(map(repr, file.parts)) != sorted(map(repr, shaft.parts)):
        yield _("A cell of the notebook changes the parts, as their table shows.")


def conditions_of(shaft: Shaft) -> dict[str, bool]:
    """What is true of this shaft, by the names that the notebook's cells have in their tags."""
    checked = sized(shaft)
    has_a_limit_of_twist = shaft.max_twist_deg or shaft.max_twist_deg_per_m
    loaded = {name: plane.is_loaded for name, plane in shaft.planes.items()}
    return {
        "has-torque": bool(shaft.design_torque_nmm),
        "has-forces": bool(shaft.planes),
        "vertical-forces": loaded.get("vertical", False),
        "horizontal-forces": loaded.get("horizontal", False),
        "many-sections": not shaft.is_one_section,
        "has-notches": bool(notches_that_count(checked)),
        "notch-check": checked.has_notch_check,
        "has-fatigue": bool(checked.fatigue),
        "bends": shaft.bends,
        "twists": shaft.twists,
        "deflects": shaft.bends and bool(checked.elastic_lines),
        "cites-shigley": bool(checked.fatigue or notches_that_count(checked)),
        "cites-sularso": shaft.method == SULARSO or (shaft.twists and not has_a_limit_of_twist),
    }
