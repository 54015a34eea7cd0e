"""Numbered questions that reply to an answer: they confirm it, name a slip, or give a hint."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace

from axlelib.checking.boxes import BLANK, CHECK, FOLLOWS, RIGHT, WRONG, is_near, range_near
from axlelib.checking.judge import judge_number
from axlelib.checking.lessons import Exercise
from axlelib.checking.sentences import LONGEST, PATTERNS
from axlelib.checking.typed_answers import NUMBER, answer_unit_sizes
from axlelib.digits import at_least, quantity
from axlelib.display.markup import Markdown
from axlelib.errors import InputError
from axlelib.language import _, decimal_mark


class Questions(Markdown):
    """Questions that Jupyter shows as the result of a cell, and a web page gives answer boxes."""

    def __init__(self, exercises: Sequence[Exercise], gravity_m_s2: float, note: str = "") -> None:
        self._exercises, self._gravity_m_s2 = [*exercises], gravity_m_s2
        listed = "\n".join(f"{n}. {one.question}" for n, one in enumerate(exercises, start=1))
        replies = [self._for_a_page(n) for n in range(len(exercises))]
        # The last bits differ between machines, and would change the stored notebooks.
        replies = json.loads(
            json.dumps(replies), parse_float=lambda text: float(f"{float(text):.14g}")
        )
        super().__init__(note, listed, exercises=json.dumps(replies, ensure_ascii=False))

    def check(self, question: int, answer: object, *decimals: object) -> Markdown:
        """Return a reply that confirms an answer, names the likely slip, or gives a hint.

        The reply never gives the answer away.

        Args:
            question: The number of the question, counting from 1.
            answer: A number in the unit that the question asks for, or text such as "338.9 N".
                None means that the question has not been tried yet.
            decimals: Python reads `90,88` as two arguments, which are taken here as one number.

        Example:
            >>> from axlelib.notebook import Exercises, check_parameters
            >>> exercises = Exercises(check_parameters("vario_110", {}), 25, ask=["side_load"])
            >>> print(exercises.check(1, "338.9 N"))  # (494.1 + 3/4 × 25 × 9.8) / 2
            **Right.**
            >>> print(exercises.check(1, None))
            Not tried yet.
        """
        if not 1 <= question <= len(self._exercises):
            raise InputError(
                f"there is no question {question}: choose 1 to {len(self._exercises)}."
            )
        if len(decimals) > 1 or (decimals and not all(type(x) is int for x in (answer, *decimals))):
            raise InputError('give one answer, as in check(1, 90.88) or check(1, "90,88").')
        if decimals:
            answer = float(f"{answer}.{decimals[0]}")
        index, typed = question - 1, "" if answer is None else answer
        if not isinstance(typed, str):
            return Markdown(self._reply_to(index, typed))
        exercise = self._exercises[index]
        said = self._reply_to(index, _as_this_language_writes(typed, bool(exercise.unit)))
        if said == reply(exercise, WRONG) and self._reply_to(index, typed) == reply(
            exercise, RIGHT
        ):
            said = _two_readings()
        return Markdown(said)

    def answers(self) -> Markdown:
        """Return the right answers as one paragraph, for the end of a report.

        A web page hides the paragraph until the reader asks for it.

        Example:
            >>> from axlelib.notebook import Exercises, check_parameters
            >>> exercises = Exercises(check_parameters("vario_110", {}), 25, ask=["side_load"])
            >>> "338.9" in str(exercises.answers())  # (494.1 + 3/4 × 25 × 9.8) / 2
            True
        """
        right = (
            quantity(at_least(one.answer, "mm") if one.is_least else one.answer, one.unit)
            for one in self._exercises
        )
        listed = "; ".join(f"({n})\u00a0{answer}" for n, answer in enumerate(right, start=1))
        step = Markdown(_("**Answers to the exercises:** {listed}.", listed=listed), role="answers")
        step.record = self.record and replace(self.record, step="answers")
        return step

    def _reply_to(self, index: int, typed: object) -> str:
        exercise = self._exercises[index]
        verdict = judge_number(
            typed, range_near(exercise.answer), exercise.unit, self._gravity_m_s2
        )
        for value, slip in self._slips(index) if verdict == WRONG else ():
            if judge_number(typed, range_near(value), exercise.unit, self._gravity_m_s2) == RIGHT:
                return slip_reply(slip)
        return reply(exercise, verdict)

    def _slips(self, index: int) -> list[tuple[float, str]]:
        """The mistaken values, but for any that a slip happens to leave right, or at zero."""
        exercise = self._exercises[index]
        return [(v, slip) for v, slip in exercise.slips if v and not is_near(v, exercise.answer)]

    def _for_a_page(self, index: int) -> dict[str, object]:
        """Return what a web page needs to check one exercise without Python.

        That is how to read the typed text, the ranges of right and mistaken values, and each reply.
        """
        exercise = self._exercises[index]
        return {
            "patterns": {"number": NUMBER, **PATTERNS},
            "longest": LONGEST,
            "one_reading": _one_reading(bool(exercise.unit)),
            "two_readings": _two_readings(),
            "units": answer_unit_sizes(exercise.unit, self._gravity_m_s2),
            "quoted": [*exercise.quoted],
            "unsigned": False,
            "accepted": [range_near(exercise.answer)],
            "slips": [[*range_near(value), slip_reply(slip)] for value, slip in self._slips(index)],
            **{verdict: reply(exercise, verdict) for verdict in (BLANK, CHECK, RIGHT, WRONG)},
        }


def _one_reading(has_a_unit: bool) -> list[tuple[str, str]]:
    """Patterns for a number such as 1.273, each with what leaves it one reading.

    This language's decimal mark never groups thousands. The other mark does, except in a factor.
    """
    own, other = (r"\.", ",") if decimal_mark() == "." else (",", r"\.")
    three_digits = r"(?<![\d.,])([1-9]\d{0,2})%s(\d{3})(?![.,]?\d)"
    as_decimals = three_digits % own, "{0}" + decimal_mark() + "{1}0"
    return [as_decimals, (three_digits % other, "{0}{1}")] if has_a_unit else [as_decimals]


def _as_this_language_writes(typed: str, has_a_unit: bool) -> str:
    for pattern, form in _one_reading(has_a_unit):
        typed = re.sub(pattern, form.format(r"\g<1>", r"\g<2>"), typed)
    return typed


def _two_readings() -> str:
    return _(
        "That could be two numbers. Type it with nothing between the thousands, and with “{mark}”"
        " before any decimals.",
        mark=decimal_mark(),
    )


def slip_reply(slip: str) -> str:
    return _("**Not yet.** The likely slip: {slip}", slip=slip)


def reply(exercise: Exercise, verdict: str) -> str:
    if verdict in (RIGHT, FOLLOWS):
        return _("**Right.**")
    if verdict == BLANK:
        return _("Not tried yet.")
    if verdict == CHECK:
        return _("That is not a number in the unit asked for. Type only the number.")
    return _("**Not yet.** A hint: {hint}", hint=exercise.hint)
