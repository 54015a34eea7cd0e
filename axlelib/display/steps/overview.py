"""The papers side by side."""

from collections import Counter
from collections.abc import Sequence

from axlelib.checking.audit import STATUSES, findings
from axlelib.digits import as_printed
from axlelib.display.case_names import band_label
from axlelib.display.markup import Markdown
from axlelib.display.steps.input_tables import shown
from axlelib.display.table import Column, Table, factor_column, number_column
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.strength import safety_band


def conclusions(cases: Sequence[Case]) -> Markdown:
    """Show a table of what we make of each paper, at its own inputs, with a link to its report.

    Args:
        cases: What `check_papers` returned.

    Example:
        The Vario paper prints a safety factor of 2.1, where we find 343 / 163.6.

        >>> from axlelib.notebook import check_papers, steps
        >>> "| 2.1 | 2.097 |" in str(steps.conclusions(check_papers({})))
        True
    """
    rows = []
    for vehicle in (case.vehicle for case in cases):
        found = findings(vehicle.id)
        name = f"**[{vehicle.name}]({vehicle.id}.ipynb)**, {_(vehicle.part)}"
        printed = found.printed("Safety factor")
        rows.append(
            [name, as_printed(printed) if printed else _("none"), found.factor, found.in_short]
        )
    table = Table.of(
        rows,
        _("The safety factor that each paper prints, beside ours for that paper's own inputs."),
        paper=Column(_("Report")),
        printed=Column(_("Printed"), side="r"),
        ours=factor_column(_("Ours")),
        found=Column(_("What we found")),
    )
    return Markdown(table.markdown())


def side_by_side(cases: Sequence[Case]) -> Table:
    """Show a table of each vehicle's load, diameter, stress and safety factor in this run.

    Args:
        cases: What `check_papers` returned.

    Example:
        The first is the Vario's 343 / 163.6, and the fourth is the Jupiter's 490 / 201.3.

        >>> from axlelib.notebook import check_papers, steps
        >>> steps.side_by_side(check_papers({}))["safety_factor"].round(1).tolist()[:5]
        [2.1, 2.5, 1.5, 2.4, 2.5]
    """
    rows = [
        (
            case.vehicle.name,
            case.model.passenger_mass_kg,
            case.model.axle_load_n,
            case.model.diameter_mm,
            case.model.bending_stress_mpa,
            case.model.safety_factor,
            _(safety_band(case.model.safety_factor).name),
        )
        for case in cases
    ]
    changed = {name: value for case in cases for name, value in case.changed.items()}
    if changed:
        changes = "; ".join(f"`{name}` = {shown(value)}" for name, value in changed.items())
        caption = _("The axles in this run, with {changes}.", changes=changes)
    else:
        caption = _("The axles, each at its paper's own inputs.")
    return Table.of(
        rows,
        caption,
        vehicle=Column(_("Vehicle"), lambda name, _row: name.replace(" ", "\u00a0")),
        passenger_mass_kg=number_column("$m$", "kg"),
        axle_load_n=number_column("$R$", "N"),
        diameter_mm=number_column("$d$", "mm"),
        bending_stress_mpa=number_column(r"$\sigma$", "MPa"),
        safety_factor=factor_column(_("Factor")),
        band=Column(_("Band"), lambda _name, row: band_label(safety_band(row["safety_factor"]))),
    )


def tally(cases: Sequence[Case]) -> Table:
    """Show a table that counts how many of each paper's printed results agree with ours.

    Args:
        cases: What `check_papers` returned.

    Example:
        The Vario paper prints 28 results, and none of them carries a slip.

        >>> from axlelib.notebook import check_papers, steps
        >>> counts = steps.tally(check_papers({})).set_index("vehicle")
        >>> counts.loc["Honda Vario 110", ["differs", "all"]].tolist()
        [0, 28]
    """
    counts = {case.vehicle.name: findings(case.vehicle.id).counts for case in cases}
    counts[_("All")] = sum(counts.values(), Counter())
    return Table.of(
        [(name, *(count[s] for s in STATUSES), count.total()) for name, count in counts.items()],
        _("The printed results, counted by status."),
        vehicle=Column(_("Vehicle")),
        **{status: number_column(_(status).capitalize()) for status in STATUSES},
        all=number_column(_("All")),
    )
