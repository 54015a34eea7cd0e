"""A page for each student: what they typed, the verdict, the right value and the advice."""

from collections.abc import Sequence
from functools import cache
from html import escape
from pathlib import Path
from string import Template

from axlelib.checking.boxes import BOXES, CHECK, FOLLOWS, RIGHT, Answer, is_near
from axlelib.checking.slips import SLIPS
from axlelib.classroom.marking.submission import MarkedSubmission
from axlelib.classroom.record.contents import ClassRecord, FeedbackPage
from axlelib.digits import factor, number, quantity
from axlelib.language import _, current_language


def feedback_page(submission: MarkedSubmission) -> bytes:
    """One HTML file with no script, which opens on a phone and prints on a page."""
    student = submission.student
    headings = _("Box"), _("You typed"), _("Verdict"), _("Right answer"), _("Points")
    mass_kg = submission.inputs.values["passenger_mass_kg"]
    if submission.doubts:
        mark = _("The lecturer has yet to settle your mark.")
    elif submission.is_excused:
        mark = _("You have no mark in this round.")
    else:
        mark = _("Your mark is {mark} out of 100.", mark=number(submission.mark))
    words = {
        "language": current_language(),
        "title": _("Feedback: the strength of an axle"),
        "student": " · ".join(filter(None, [student.name, student.id])),
        "mark": mark,
        "feedback": submission.feedback,
        "explanation": _(
            "Your sheet had a passenger of {mass}. A mistake costs points only once: an answer that"
            " follows rightly from your own earlier answer earns full credit.",
            mass=quantity(mass_kg, "kg"),
        ),
    }
    page = _template().substitute(
        {name: escape(text) for name, text in words.items()},
        headings="".join(f"<th>{escape(heading)}</th>" for heading in headings),
        rows="\n".join(_item_rows(submission, item) for item in submission.items),
    )
    return page.encode(errors="replace")


def note_the_pages(record: ClassRecord, submissions: Sequence[MarkedSubmission]) -> None:
    """Record the answers on each student's first page that shows them the right values."""
    have_one = {page.student for page in record.pages}
    for one in submissions:
        if one.typed and have_one.isdisjoint(one.person.listings):
            sources = {box: row.response for box, row in one.judged.sources.items()}
            answers = {box: source.answers[box] for box, source in sources.items()}
            units = {
                box: source.units[box] for box, source in sources.items() if box in source.units
            }
            record.pages.append(
                FeedbackPage(one.person.number, len(record.editions), answers, units)
            )


def _item_rows(submission: MarkedSubmission, item: str) -> str:
    """An item's row of the table, and a row of advice under it if there is any."""
    points, worth = submission.points(item), submission.full_points(item)
    points_text = "–" if points is None else number(round(points, 2))
    earned = f"{points_text} / {number(worth)}"
    if verdict := submission.verdicts.get(item):
        label = f"<b>{item}</b> {escape(_(BOXES[item].asks))}"
        # Someone who sent nothing may yet hand it in late.
        right = _answer_text(item, submission.inputs.judge.right[item]) if submission.typed else "–"
        cells = submission.typed.get(item, ""), _(verdict.name), right, earned
    else:
        label, cells = escape(item), ("", _("marked by hand"), "", earned)
    if points is None:
        look = "waiting"
    elif points >= worth:
        look = "full"
    else:
        look = "short"
    data_cells = "".join(f"<td>{escape(cell)}</td>" for cell in cells)
    row = f"<tr><th>{label}</th>{data_cells}</tr>"
    if advice := _advice(submission, item):
        row += f'<tr class="advice"><td colspan="5">{escape(advice)}</td></tr>'
    return f'<tbody class="{look}">{row}</tbody>'


def _advice(submission: MarkedSubmission, item: str) -> str:
    verdict = submission.verdicts.get(item)
    sentences: list[str] = []
    if verdict and verdict.slip:
        sentences += _("The likely slip is {slip}.", slip=_(verdict.slip)), _(SLIPS[verdict.slip])
    elif (
        verdict
        and verdict.name == FOLLOWS
        and not is_near(verdict.expected, submission.inputs.judge.right[item])
    ):
        expected = _answer_text(item, verdict.expected)
        sentences.append(_("Your own earlier answers lead to {expected}.", expected=expected))
    elif verdict and verdict.name == RIGHT and _is_a_sentence(submission.typed[item]):
        sentences.append(_("It was read as {read}.", read=_answer_text(item, verdict.read or 0)))
    if item in submission.decisions and verdict:
        sentences.append(_("The lecturer set these points."))
    elif submission.points(item) is None and (not verdict or verdict.name == CHECK):
        sentences.append(_("The lecturer has yet to mark this."))
    return " ".join(sentences)


def _is_a_sentence(typed: str) -> bool:
    return len(typed.split()) > 2


def _answer_text(box: str, answer: Answer) -> str:
    if isinstance(answer, str):
        return _(answer)
    return factor(answer) if box == "5b" else quantity(answer, BOXES[box].unit)


@cache
def _template() -> Template:
    return Template(Path(__file__).with_suffix(".html").read_text(encoding="utf-8"))
