"""How a run differs from its paper, and what a student changed in the notebook."""

from numbers import Real

from axlelib.calculation.case import NotebookCase
from axlelib.calculation.changes import AddedValue
from axlelib.digits import quantity
from axlelib.display.markup import fenced, literal
from axlelib.display.table import Column, Table
from axlelib.inputs.case import Case
from axlelib.inputs.parameters import PASSENGER
from axlelib.language import _, in_a_list

_LONGEST_VALUE = 300  # characters


def departure(case: Case) -> str:
    """Say that this run departs from the paper or its inputs, or return "" if it does not."""
    if case.has_road:
        text = _(
            "**The notebook's cells change the calculation**, so the results are not those of the"
            " table of inputs alone."
        )
        return text if case.is_edited else ""
    sentences = []
    changed = case.as_given.changed
    if changed.keys() == {PASSENGER}:
        sentences.append(
            _(
                "The passenger is {mass} here; the paper has {papers}.",
                mass=quantity(case.values[PASSENGER], "kg"),
                papers=quantity(float(case.vehicle.values[PASSENGER] or 0), "kg"),
            )
        )
    elif changed:
        sentences.append(
            _("Some inputs are not the paper's. They are in bold in the table of inputs.")
        )
    if case.is_edited or (case.changed and not changed):
        sentences.append(_("The notebook's cells change the calculation."))
        if case.has_torsion:
            sentences.append(
                _(
                    "Sularso's method and the check of bending have separate functions, so a change"
                    " to one does not reach the other."
                )
            )
    if not sentences:
        return ""
    lead = _("**This is not the paper's own calculation.**")
    end = _("The section “Checking the paper” still uses the paper's own inputs.")
    return " ".join([lead, *sentences, end])


def what_was_changed(case: Case) -> list[str]:
    """The paragraphs of a section with the student's own values and functions, if there are any."""
    if not (isinstance(case, NotebookCase) and case.changes):
        return []
    changes = case.changes
    paragraphs = [_("## What was changed")]
    if changes.values:
        table = Table.of(
            [(f"`{one.name}`", _as_typed(one.value), _readers(one)) for one in changes.values],
            _("The values that were added to the notebook, or changed outside its parameters."),
            name=Column(_("Name")),
            value=Column(_("Value")),
            readers=Column(_("Read by")),
        )
        paragraphs.append(table.markdown())
    if changes.sources:
        paragraphs.append(_("These functions were changed or added, and the report uses them:"))
        paragraphs.append(fenced("\n\n".join(changes.sources.values())))
    if changes.unread_inputs:
        paragraphs.append(
            _(
                "The inputs still include {names}, which no function reads.",
                names=in_a_list([f"`{name}`" for name in changes.unread_inputs]),
            )
        )
    return paragraphs


def _as_typed(value: object) -> str:
    is_a_fraction = isinstance(value, Real) and not isinstance(value, int)
    text = f"{float(value):.10g}" if is_a_fraction else repr(value)  # type: ignore[arg-type]
    return literal(text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}…")


def _readers(added: AddedValue) -> str:
    return ", ".join(f"`{name}`" for name in added.readers) or _("no function of the calculation")
