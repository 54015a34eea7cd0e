"""The papers side by side."""

from collections import Counter
from collections.abc import Sequence

from axlelib.audit import STATUSES, findings
from axlelib.display.markup import Markdown, boxed, table
from axlelib.display.numbers import bare, factor, number
from axlelib.display.steps.tables import shown
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.strength import safety_band


def conclusions(cases: Sequence[Case]) -> Markdown:
    """Whether each paper's conclusion holds, with a link to its report."""
    lines = (
        f"**[{v.name}]({v.id}.ipynb)**, {_(v.part)}. {findings(v.id).conclusion}"
        for v in (case.vehicle for case in cases)
    )
    return Markdown(boxed(_("At each paper's own inputs:"), *lines))


def side_by_side(cases: Sequence[Case]) -> Markdown:
    """The results of this run."""
    rows = [
        [
            case.vehicle.name.replace(" ", "\u00a0"),
            number(case.model.passenger_mass_kg),
            bare(case.model.axle_load_n, "N"),
            number(case.model.diameter_mm),
            number(case.model.bending_stress_mpa),
            factor(case.model.safety_factor),
            _(safety_band(case.model.safety_factor).name),
        ]
        for case in cases
    ]
    header = [
        _("Vehicle"),
        "$m$ (kg)",
        "$R$ (N)",
        "$D$ (mm)",
        r"$\sigma$ (MPa)",
        _("Factor"),
        _("Band"),
    ]
    changed = {name: value for case in cases for name, value in case.changed.items()}
    if changed:
        changes = "; ".join(f"`{name}` = {shown(value)}" for name, value in changed.items())
        caption = _("The axles in this run, with {changes}.", changes=changes)
    else:
        caption = _("The axles, each at its paper's own inputs.")
    return Markdown(table(caption, "lrrrrrl", header, rows))


def tally(cases: Sequence[Case]) -> Markdown:
    """How many of each paper's printed results agree with ours."""
    counts = {case.vehicle.name: findings(case.vehicle.id).counts for case in cases}
    counts[_("All")] = sum(counts.values(), Counter())
    rows = [
        [name, *(str(count[status]) for status in STATUSES), str(count.total())]
        for name, count in counts.items()
    ]
    header = [_("Vehicle"), *(_(status).capitalize() for status in STATUSES), _("All")]
    return Markdown(table(_("The printed results, counted by status."), "lrrrr", header, rows))
