"""The audit of the [printed] table in a user's file."""

from typing import cast

from axlelib.digits import unit_text
from axlelib.display.markup import Markdown, literal
from axlelib.display.table import Column, Table
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.shaft.names import file_of
from axlelib.shaft.shaft import Shaft
from axlelib.thesis.audit import FileAudit
from axlelib.thesis.file import Thesis


def audit(case: Case | Shaft | Thesis) -> Markdown | None:
    """Show the results in a file's [printed] table beside ours, at the file's own inputs.

    To see such an audit, pass the case of the sample file, `my_paper.toml`.

    Args:
        case: What `check_parameters` or `read_thesis` returned, or a shaft from a file. If the file
            has no [printed] table, the step returns None and nothing shows.

    Example:
        Our five papers have no such table, since `steps.comparison` checks them instead.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> steps.audit(vario) is None
        True
    """
    if not (found := _audit_of(case)):
        return None
    table = Table.of(
        [
            (
                row.quantity,
                literal(row.printed_text) if row.name == "governing_check" else row.printed_text,
                row.recomputed_text,
                row.value.unit,
                f"**{row.status_text}**" if row.status == "differs" else row.status_text,
            )
            for row in found.rows
        ],
        _("Each result that the paper prints, beside ours, in the paper's own unit."),
        quantity=Column(_("Quantity")),
        printed=Column(_("Printed"), side="r"),
        recomputed=Column(_("Ours"), side="r"),
        unit=Column(_("Unit"), lambda unit, _row: literal(unit_text(unit))),
        status=Column(_("Status")),
    )
    lead = _(
        "The table below sets the paper's results beside ours. It always"
        " uses the inputs in the file. A result agrees if ours rounds to the"
        " same digits, and we treat a difference of up to 0.5\u00a0% as rounding. A"
        " load in kg is taken as kilograms-force."
    )
    notes = "\n".join(
        f"- **{row.quantity}.** {literal(row.note)}" for row in found.rows if row.note
    )
    return Markdown(
        _("## Checking the paper"),
        found.summary,
        found.about_the_inputs,
        lead,
        table.markdown(),
        notes,
    )


def _audit_of(case: Case | Shaft | Thesis) -> FileAudit | None:
    """The audit of the file that a case or a shaft came from, if that has a [printed] table."""
    if isinstance(case, Thesis):
        return case.audit
    audit = case.vehicle.audit if isinstance(case, Case) else file_of(case).audit
    return cast(FileAudit, audit()) if audit else None
