"""The table of a shaft's checks, and the diameter that passes them all."""

from collections.abc import Iterator

from axlelib.display.algebra import Quantity, worked
from axlelib.display.markup import Markdown, NextResult, working
from axlelib.display.plain_function import formula_of
from axlelib.display.steps.strength import as_least
from axlelib.display.table import Column, Table, factor_column, number_column
from axlelib.inputs.engineering_tables import standard_diameters_mm
from axlelib.language import _
from axlelib.shaft.criteria import criterion_of
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.sections import diameter_of
from axlelib.shaft.mechanics.stresses import FATIGUE, NOTCH, Outcome
from axlelib.shaft.names import capitalised
from axlelib.shaft.quantities import CHECKS, SHAFT_RESULTS, check_name
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.steps.columns import in_bold_if_worst
from axlelib.shaft.steps.twist import diameter_from_the_twist
from axlelib.shaft.verdict import needs_more_than_strength, place_of, sized, value_and_limit

_MOST_TRIALS = 4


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
        return Markdown(_("Nothing is held against a limit, so there is no verdict."))
    table = Table.of(
        [
            (
                _title(checked, check),
                place_of(checked, check) or "–",
                *value_and_limit(checked, check),
                check.margin,
                check.passes,
                check is checked.governing_check,
            )
            for check in checked.outcomes
        ],
        _("Each check at its worst place, with the least margin in bold."),
        check=Column(_("Check")),
        place=Column(
            _("Where") if any(place_of(checked, check) for check in checked.outcomes) else ""
        ),
        value=Column(_("Result"), side="r"),
        limit=Column(_("Limit"), side="r"),
        margin=in_bold_if_worst(factor_column(_("Margin"))),
        passes=Column(_("Outcome"), lambda passes, _row: _("passes") if passes else _("fails")),
        is_worst=Column(""),
    )
    return Markdown(table.markdown(), *_least_to_pass(shaft, checked), *_trials(shaft))


def _title(shaft: Shaft, check: Outcome) -> str:
    name = capitalised(check_name(check.name))
    has_a_twin = sum(other.name == check.name for other in shaft.outcomes) > 1
    symbol = SHAFT_RESULTS[criterion_of(shaft, check.is_normal).stress].symbol
    return f"{name}, ${symbol}$" if has_a_twin else name


def _least_to_pass(shaft: Shaft, checked: Shaft) -> Iterator[str]:
    """Show where the diameter for every check comes from, unless that check's own step has."""
    least_mm = shaft.diameter_for_all_checks_mm
    if not least_mm or (shaft.passes if shaft.steps else not needs_more_than_strength(shaft)):
        return
    at_the_limit = shaft.with_diameter(least_mm)
    if not (check := at_the_limit.governing_check) or check.name in (NOTCH, FATIGUE):
        return
    needed = as_least("d", least_mm, "mm")
    yield NextResult(_("The least diameter for every check"))
    if shaft.steps:
        yield _("We keep the steps in proportion, and look for the diameter $d$ of the left end.")
    if shaft.inner_diameter_mm and not shaft.bore_ratio:
        _value, limit = value_and_limit(shaft, check._replace(value=2 * check.limit))
        yield _(
            "The bore stays as it is, so we repeat the check of {check} for other diameters, and"
            " close in on the one at which its margin is 1. That is {size}, where its result just"
            " reaches the limit of {limit}.",
            check=check_name(check.name),
            size=f"$d = {needed.tex()}$",
            limit=limit,
        )
        return
    if formula := diameter_from_the_twist(checked, check.name):
        yield _("We set the twist equal to its limit, and solve for $d$:")
        yield working(worked(needed, formula))
        return
    margin = min(same.margin for same in checked.outcomes if same.name == check.name)
    is_stiffness = bool(CHECKS[check.name].limit)
    if is_stiffness:
        law = _("Stiffness grows with the fourth power of the diameter.")
    else:
        law = _("Strength grows with the cube of the diameter.")
    yield (
        law
        + " "
        + _(
            "So from the margin $m$ of {check} at the diameter $d_1$ that we checked, the least"
            " diameter is:",
            check=check_name(check.name),
        )
    )
    checked_at, m = Quantity("d_1", diameter_of(checked), "mm"), Quantity("m", margin)
    formula = formula_of(formulas.diameter_for_a_margin, checked_at, m, is_stiffness)
    yield working(worked(needed, formula))


def _trials(shaft: Shaft) -> Iterator[str]:
    trials = shaft.trials(standard_diameters_mm())
    if len(trials) < 2:
        return
    lead = _(
        "The first standard size that is strong enough fails another check. So we try each size in"
        " turn (the table below)."
    )
    if len(trials) > _MOST_TRIALS:
        trials = [trials[0], *trials[1 - _MOST_TRIALS :]]
        lead += " " + _("The table has the first size and the last three. Those between fail too.")
    yield NextResult(_("The sizes that are tried"))
    yield lead
    margins = {
        f"margin_{n}": factor_column(_title(trials[0], check))
        for n, check in enumerate(trials[0].outcomes)
    }
    yield Table.of(
        [
            (trial.diameter_mm, *(check.margin for check in trial.outcomes), trial.passes)
            for trial in trials
        ],
        _("The margin of each check at each standard size."),
        diameter_mm=number_column("$d$", "mm"),
        **margins,
        passes=Column(_("Outcome"), lambda passes, _row: _("passes") if passes else _("fails")),
    ).markdown()
