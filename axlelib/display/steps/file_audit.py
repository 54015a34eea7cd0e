"""The audit of the [printed] table in a user's file."""

from axlelib.checking.thesis.audit import FileAudit
from axlelib.digits import unit_text
from axlelib.display.markup import Markdown, literal
from axlelib.display.shaft_names import file_of
from axlelib.display.table import Column, Table
from axlelib.inputs.case import Case
from axlelib.inputs.shaft import Shaft
from axlelib.inputs.thesis import Thesis, read_thesis_file
from axlelib.inputs.vehicles import has_a_printed_table
from axlelib.language import _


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
    if not (thesis := thesis_of(case)):
        return None
    found = FileAudit(thesis)
    table = Table.of(
        [
            (
                row.quantity,
                literal(row.printed_text) if row.name == "governing_check" else row.printed_text,
                row.recomputed_text,
                row.value.unit,
                row.status,
            )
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


def thesis_of(case: Case | Shaft | Thesis) -> Thesis | None:
    """The paper in the file that a case or a shaft came from, if that has a [printed] table."""
    if isinstance(case, Thesis):
        return case
    path = case.vehicle.file if isinstance(case, Case) else file_of(case).path
    return read_thesis_file(path) if path and has_a_printed_table(str(path)) else None
