"""One student's answers with their verdicts, points, mark and feedback."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import NamedTuple

from axlelib.checking.boxes import BLANK, BOXES, CHECK, RIGHT, SLIP, Verdict
from axlelib.classroom.marking.decisions import Decisions
from axlelib.classroom.marking.editions import Row
from axlelib.classroom.points import Points, items_by_hand
from axlelib.classroom.record.contents import FEEDBACK, MARK, Inputs, Listing
from axlelib.classroom.record.people import Person
from axlelib.classroom.record.workbook_baseline import all_answers, answer_kept
from axlelib.language import _

_LETTERS_SHOWN = 2000  # of an answer. The record has all of it.
_ROUND_HALVES_UP = 1e-9  # added before `round`, which would take some halves down


class Query(NamedTuple):
    """Something for the lecturer to look at."""

    id: str
    name: str
    why: str
    box: str = ""
    typed: str = ""
    row: str = ""  # of a file of answers


class Judged(NamedTuple):
    """Some rows of answers, judged by one set of inputs."""

    inputs: Inputs
    sources: dict[str, Row]  # by box, the row whose answer counts
    verdicts: dict[str, Verdict]

    @property
    def explained(self) -> int:
        """How many numbers earn credit or are a known slip. A yes or no may be a guess."""
        verdicts = (one for one in self.verdicts.values() if isinstance(one.read, float))
        return sum(verdict.earns or bool(verdict.slip) for verdict in verdicts)

    @property
    def fit(self) -> tuple[int, int]:
        return self.explained, sum(verdict.name == RIGHT for verdict in self.verdicts.values())


def judged(rows: Sequence[Row], inputs: Inputs) -> Judged:
    """Judge each box by the last of the rows that answers it, or else has anything in it."""
    judge, sources = inputs.judge, {}
    for box in judge.right:
        for row in rows:
            typed = row.response.answers.get(box)
            if typed is not None and not (box in sources and judge.is_blank(box, typed)):
                sources[box] = row
    answers = {box: row.response.answers[box] for box, row in sources.items()}
    units = {box: row.response.units.get(box, "") for box, row in sources.items()}
    return Judged(inputs, sources, judge.mark(answers, units))


@dataclass
class MarkedSubmission:
    """A student's answers and the lecturer's decisions, and the mark that they give."""

    person: Person
    rows: list[Row]  # those that count, the oldest first
    judged: Judged
    decisions: Decisions
    worth: Points
    doubts: list[Query] = field(default_factory=list)  # each keeps the mark out of upload.csv
    is_excused: bool = False  # they sent nothing in a later round, which they may not have to sit

    @property
    def student(self) -> Listing:
        return self.person.listing

    @property
    def inputs(self) -> Inputs:
        return self.judged.inputs

    @property
    def verdicts(self) -> dict[str, Verdict]:
        return self.judged.verdicts

    @property
    def has_work(self) -> bool:
        return bool(self.typed) or MARK in self.decisions

    @cached_property
    def typed(self) -> dict[str, str]:
        sources = self.judged.sources.items()
        return {box: str(row.response.answers[box])[:_LETTERS_SHOWN] for box, row in sources}

    @cached_property
    def outdated_decisions(self) -> list[str]:
        """What the lecturer decided for other answers than those that count now."""
        answers = {box: answer_kept(self.typed.get(box, "")) for box in self.verdicts}
        answers |= dict.fromkeys([MARK, FEEDBACK], all_answers(self.typed))
        return [
            about
            for about, decision in self.decisions.items()
            if decision.given_for != answers.get(about, decision.given_for)
        ]

    @cached_property
    def undecided(self) -> list[str]:
        """The items that earn nothing until the lecturer types their points."""
        return [item for item in self.items if self.points(item) is None]

    @cached_property
    def items(self) -> list[str]:
        """This student's boxes, and then whatever is marked by hand."""
        return [*self.verdicts, *items_by_hand(self.worth)]

    def points(self, item: str) -> float | None:
        """The points for an item: the lecturer's if they typed any, or else those of the rules.

        None means that the lecturer has yet to decide. Typed points are scaled if the item's worth
        has changed since. A penalty is not, since its worth is only a limit.
        """
        if decision := self.decisions.get(item):
            typed, worth = float(decision.value or 0), self.worth[item]
            if item not in BOXES and worth <= 0:
                return max(min(typed, 0), worth or -inf)
            if item not in BOXES and decision.out_of <= 0:
                return None  # it was typed for a penalty
            return typed * (worth / decision.out_of if decision.out_of else 1)
        if item not in self.verdicts or self.verdicts[item].name == CHECK:
            return None if self.worth[item] > 0 else 0.0
        return self.worth[item] if self.verdicts[item].earns else 0.0

    def full_points(self, item: str) -> float:
        """The most that an item can earn. A penalty's worth is the most that it can cost."""
        return max(self.worth[item], 0)

    @property
    def out_of(self) -> float:
        return sum(map(self.full_points, self.items))

    @cached_property
    def mark(self) -> float:
        """The mark out of 100, to one decimal, with halves rounded up as a spreadsheet does."""
        if MARK in self.decisions:
            return float(self.decisions[MARK].value or 0)
        total = max(sum(self.points(item) or 0 for item in self.items), 0)
        return round(100 * total / self.out_of + _ROUND_HALVES_UP, 1)

    @cached_property
    def feedback(self) -> str:
        """The lecturer's own feedback, or else a sentence on where points were first lost."""
        if FEEDBACK in self.decisions:
            return str(self.decisions[FEEDBACK].value)
        if MARK in self.decisions:
            return _("The lecturer set this mark by hand.")
        if not self.typed and not self.decisions.keys() & self.verdicts.keys():
            return _("No answers were received.")
        not_full = [
            item for item in self.items if (self.points(item) or 0) < self.full_points(item)
        ]
        if not not_full:
            return _("Every answer earns full credit.")
        decided = [item for item in not_full if self.points(item) is not None]
        return self._explain_loss(decided[0] if decided else not_full[0])

    def _explain_loss(self, item: str) -> str:
        if item not in BOXES:
            if self.points(item) is None:
                return _("The item “{item}” awaits the lecturer.", item=item)
            if self.worth[item] <= 0:
                return _("The lecturer took points off for “{item}”.", item=item)
            return _("The lecturer gave less than full points for “{item}”.", item=item)
        verdict = self.verdicts[item]
        if self.points(item) is None:
            text = _("The answer to {box} ({asks}) could not be read, and awaits the lecturer.")
        elif verdict.name == SLIP:
            text = _("The first mistake is in {box} ({asks}), and the likely slip is {slip}.")
        elif item in self.decisions:
            text = _("The lecturer gave less than full points for {box} ({asks}).")
        elif verdict.name == BLANK:
            text = _("The first mistake is that {box} ({asks}) was left blank.")
        else:
            text = _("The first mistake is in {box} ({asks}).")
        return text.format(box=item, asks=_(BOXES[item].asks).lower(), slip=_(verdict.slip))

    def query(self, why: str, box: str = "") -> Query:
        return Query(self.student.id, self.student.name, why, box, self.typed.get(box, ""))
