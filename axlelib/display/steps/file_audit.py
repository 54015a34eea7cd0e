"""The audit of the [printed] table in a user's vehicle file."""

from axlelib.checking.file_audit import FileAudit
from axlelib.digits import unit_text
from axlelib.display.markup import Markdown, literal
from axlelib.display.table import Column, Table
from axlelib.inputs.case import Case
from axlelib.language import _


def audit(case: Case) -> Markdown | None:
    """Show the results in a vehicle file's [printed] table beside ours, at the file's own inputs.

    To see such an audit, pass the case of the sample file, `my_paper.toml`.

    Args:
        case: What `check_parameters` returned. If its file has no [printed] table, the step returns
            None and nothing shows.

    Example:
        Our five papers have no such table, since `steps.comparison` checks them instead.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> steps.audit(vario) is None
        True
    """
    if not case.vehicle.printed:
        return None
    found = FileAudit(case.vehicle)
    table = Table.of(
        [
            (row.quantity, row.printed_text, row.recomputed_text, row.value.unit, row.status)
            for row in found.rows
        ],
        _("Each result that the paper prints, beside ours, in the paper's own unit."),
        quantity=Column(_("Quantity")),
        printed=Column(_("Printed"), side="r"),
        recomputed=Column(_("Ours"), side="r"),
        unit=Column(_("Unit"), lambda unit, _row: literal(unit_text(unit))),
        status=Column(
            _("Status"), lambda name, _row: f"**{_(name)}**" if name == "differs" else _(name)
        ),
    )
    lead = _(
        '<span class="next-table">The table below</span>'
        " sets the paper's results beside ours. It always"
        " uses the inputs in the vehicle file. A result agrees if ours rounds to the"
        " same digits, and we treat a difference of up to 0.5\u00a0% as rounding. A"
        " load in kg is taken as kilograms-force."
    )
    notes = "\n".join(
        f"- **{row.quantity}.** {literal(row.note)}" for row in found.rows if row.note
    )
    return Markdown(_("## Checking the paper"), found.summary, lead, table.markdown(), notes)
