"""What a worksheet and its solution share: the signs, and the answer boxes."""

from collections.abc import Mapping
from typing import Any

from axlelib.checking.boxes import BOXES
from axlelib.checking.right_answers import RightAnswers
from axlelib.digits import at_least, at_most, bare, factor, number, unit_text
from axlelib.display.markup import Markdown, literal
from axlelib.display.table import Column, Table
from axlelib.inputs.case import Case
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _

_BOX = (
    '<span class="answer-box" style="display:inline-block;width:8em;border:1px solid;'
    'text-align:center">{}</span>'
)
_EMPTY = "\u00a0" * 24
_LIMITS = {"6": at_least, "7": at_most}  # the diameter, and the heaviest passenger


def signs(notation: Notation = PLAIN) -> Markdown:
    """Show in words which shear force and which bending moment count as positive.

    Args:
        notation: The symbols and signs to use, such as a paper's `case.notation`. By default,
            sagging is positive and the shear is dM/dx. A notation that takes hogging as positive
            reverses both signs.

    Example:
        >>> from axlelib.notebook import steps
        >>> "positive where the axle sags" in str(steps.signs())
        True
    """
    if notation.positive == "hogging":
        return Markdown(
            _(
                "**Signs.** The shear force is positive where the forces to the left of the cut"
                " add up to a downward force. The bending moment is positive where the axle"
                " hogs, curving like an arch."
            )
        )
    return Markdown(
        _(
            "**Signs.** The shear force is positive where the forces to the left of the cut"
            " add up to an upward force. The bending moment is positive where the axle"
            " sags, curving like a bowl."
        )
    )


def boxes(case: Case, points: Mapping[str, float] | None = None, answering: int = 0) -> Markdown:
    """Show a worksheet's empty answer boxes, or one question's boxes with their answers.

    Args:
        case: What `check_parameters` returned.
        points: What each box is worth, by its id, such as "1a". It must name every box; any other
            name is an item that the lecturer marks by hand. By default, each box is worth 1.
        answering: The number of the question, from 1 to 7, whose boxes are to be filled in. With 0,
            all the boxes are shown empty.

    Example:
        Question 5 asks for the stress, which is 163.6 MPa in the Vario's axle.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> "163.6" in str(steps.boxes(vario, answering=5))
        True
    """
    rows: list[list[Any]] = []
    target = case.model.target_safety_factor
    for box, right in RightAnswers(case).by_box.items():
        unit = BOXES[box].unit
        if isinstance(right, str):
            shown = _(right)
            if answering:  # An answer in words has no unit, but an empty box must not hint at that.
                unit = ""
        elif box == "5b":
            shown = factor(right, [target])
        elif box in _LIMITS:
            shown = bare(_LIMITS[box](right, unit), unit)
        else:
            shown = bare(right, unit)
        if not answering or box.startswith(str(answering)):
            answer = _BOX.format(shown if answering else _EMPTY)
            worth = points[box] if points else 1
            rows.append([f"**{box}**", _(BOXES[box].asks), answer, unit_text(unit), worth])
    caption = ""
    if not answering:
        for item, worth in (points or {}).items():
            if item not in BOXES:
                rows.append(["", literal(item), _("marked by hand"), "", worth])
        total = sum(row[-1] for row in rows)
        caption = _("Your answers, for {total} points in all.", total=number(total))
    table = Table.of(
        rows,
        caption,
        box=Column(_("Box")),
        asks=Column(_("Asks")),
        answer=Column(_("Answer")),
        unit=Column(_("Unit")),
        points=Column(_("Points"), lambda value, _row: number(value), "r"),
    )
    return Markdown(table.markdown())
