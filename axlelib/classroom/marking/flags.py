"""What the lecturer should look at, though no points are taken for it."""

from collections.abc import Iterator, Sequence

from axlelib.checking.boxes import BOXES, RIGHT, WHEEL_LOADS, WRONG, is_near
from axlelib.classroom.marking.sheets import TELLING_BOXES, Sheets
from axlelib.classroom.marking.submission import MarkedSubmission, Query
from axlelib.classroom.record.contents import FEEDBACK, MARK, NOTE_PREFIX
from axlelib.inputs.case import make_case
from axlelib.inputs.vehicles import papers
from axlelib.language import _

_TELLING_FIGURES = 4  # fewer shared figures than this may be chance


def about_the_inputs(submission: MarkedSubmission) -> Iterator[Query]:
    """A query if the student was marked by other inputs than the key has."""
    if not submission.typed or submission.inputs is submission.student.deal.issued[-1]:
        return
    if submission.inputs.is_printed:
        why = _("Marked by the inputs of the printed worksheet, which the key no longer has.")
    else:
        why = _("Marked by inputs that were issued earlier, which the key no longer has.")
    yield submission.query(why)


def about_decisions(submission: MarkedSubmission) -> Iterator[Query]:
    """A query for each of the lecturer's decisions that does not count just as it was typed."""
    if FEEDBACK in submission.outdated_decisions:
        why = _("The answers are new since you typed the feedback, which was kept.")
        yield submission.query(why)
    for about, decision in submission.decisions.items():
        if about in (MARK, FEEDBACK) or about.startswith(NOTE_PREFIX):
            continue
        if about not in submission.items:
            why = _("This is no longer in points.csv, so your points for it do not count.")
        elif decision.about != about:
            why = _(
                "Your points for “{old}” count for this item, which took its place in points.csv."
                " If it is another item, type over them.",
                old=decision.about,
            )
        elif 0 < decision.out_of != submission.worth[about]:
            why = _("Its worth has changed, and your points were scaled with it.")
        elif about in BOXES and not 0 <= float(decision.value or 0) <= decision.out_of:
            why = _("Your points lie outside the box's worth, and were kept.")
        else:
            continue
        yield submission.query(why, about)


def borrowed_numbers(submissions: Sequence[MarkedSubmission], sheets: Sheets) -> Iterator[Query]:
    """A query for each student whose numbers are the paper's, a classmate's, or invented."""
    for one in submissions:
        if query := _like_the_papers(one) or _like_a_classmates(one, sheets) or _invented(one):
            yield query


def _like_the_papers(submission: MarkedSubmission) -> Query | None:
    verdicts = [submission.verdicts[box] for box in WHEEL_LOADS]
    paper = papers().get(submission.inputs.vehicle)
    if paper is None or all(one.earns or one.read is None for one in verdicts):
        return None
    loads_n = make_case(paper).model.wheel_loads_n.values()
    if not all(is_near(one.read or 0, n) for one, n in zip(verdicts, loads_n, strict=True)):
        return None
    why = _(
        "These wheel loads are those of the paper's example, and do not come from the student's own"
        " masses. No further points were taken."
    )
    return submission.query(why, ", ".join(WHEEL_LOADS))


def _invented(submission: MarkedSubmission) -> Query | None:
    """A query if every wheel load that was read is wrong, and is no known slip.

    Two that add up to the whole weight are not flagged, since the second follows from the first.
    """
    typed = [box for box in WHEEL_LOADS if submission.verdicts[box].read is not None]
    if not typed or any(submission.verdicts[box].name != WRONG for box in typed):
        return None
    why = _(
        "These wheel loads do not come from the student's own masses. Later boxes that follow from"
        " them still earn credit."
    )
    return submission.query(why, ", ".join(typed))


def _like_a_classmates(submission: MarkedSubmission, sheets: Sheets) -> Query | None:
    """A query if the first numbers that are not right are those of a classmate's key."""
    not_right = {
        box: verdict.read
        for box, verdict in submission.verdicts.items()
        if box in TELLING_BOXES and verdict.name != RIGHT and isinstance(verdict.read, float)
    }
    if all(submission.verdicts[box].name != WRONG for box in not_right):
        return None
    if not (owners := sheets.owners(dict([*not_right.items()][:2]), _TELLING_FIGURES)):
        return None
    why = _(
        "These fit the key of {classmate}, and not their own. No penalty was added.",
        classmate=owners[0],
    )
    return submission.query(why, ", ".join(not_right))
