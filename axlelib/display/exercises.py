"""Exercises that reply to an answer: they confirm it, name the likely slip, or give a hint."""

import json
from collections.abc import Sequence

from axlelib.checking.boxes import (
    BLANK,
    BOXES,
    CHECK,
    FOLLOWS,
    RIGHT,
    SLIP,
    UNSIGNED,
    WRONG,
    range_near,
)
from axlelib.checking.judge import Judge, judge_number
from axlelib.checking.lessons import Exercise, exercises_on
from axlelib.checking.sentences import LONGEST, PATTERNS
from axlelib.checking.slips import SLIPS
from axlelib.checking.typed_answers import NUMBER, answer_unit_sizes
from axlelib.digits import at_least, number, quantity
from axlelib.display.markup import Markdown
from axlelib.display.recording import expecting, showing_inputs
from axlelib.errors import InputError, unknown
from axlelib.inputs.case import Case
from axlelib.language import _

# The questions about the carried box, each with the id of the answer box that judges it.
_BOXES = {"side_load": "2a", "peak_moment": "4a", "stress": "5a", "diameter": "6"}


class Exercises(Markdown):
    """Numbered questions for the student, which Jupyter shows as the result of a cell.

    Use `check` to try an answer, and `answers` to list the right ones.

    Args:
        case: The notebook's `work`, or what `check_parameters` returned.
        box_kg: The mass in kg of a box that is put aboard, a quarter of the wheelbase behind
            the front axle.
        ask: The questions in order. Those on the box are "side_load", "peak_moment", "stress" and
            "diameter". Each paper also has its own, which its notebook names.

    Example:
        The box adds 3/4 × 25 × 9.8 N to the front wheel's 494.1 N, and each side takes half.

        >>> from axlelib.notebook import check_parameters
        >>> exercises = Exercises(check_parameters("vario_110", {}), 25, ask=["side_load"])
        >>> print(exercises.check(1, (494.1 + 183.75) / 2))
        **Right.**
    """

    def __init__(self, case: Case, box_kg: float, ask: Sequence[str]) -> None:
        given = case.as_given.model
        place_mm = given.wheelbase_mm / 4
        # The box and any cargo load the wheels as one mass at their common centre would.
        together_kg, centre_mm = given.cargo_mass_kg + box_kg, place_mm
        if given.cargo_mass_kg:
            centre_mm += given.cargo_mass_kg * (given.cargo_position_mm - place_mm) / together_kg
        cargo = {"cargo_mass_kg": together_kg, "cargo_position_mm": centre_mm}
        with_the_box = Case(case.vehicle, {**case.as_given.values, **cargo})
        self._judge = Judge(with_the_box)
        self._gravity_m_s2 = with_the_box.model.gravity_m_s2
        known = exercises_on(case.vehicle.id) | self._on_the_box(with_the_box)
        for name in ask:
            if name not in known:
                raise unknown("exercise", name, known)
        self._names = list(ask)
        self._exercises = [known[name] for name in ask]
        questions = [exercise.question for exercise in self._exercises]
        on_the_box = [n for n, name in enumerate(ask) if name in _BOXES]
        if on_the_box:  # The first question about the box introduces it.
            setting = _(
                "A box of {mass} is now carried {place} behind the front axle, and all else"
                " stays as in the table of inputs.",
                mass=quantity(box_kg, "kg"),
                place=quantity(place_mm, "mm"),
            )
            first = on_the_box[0]
            questions[first] = f"{setting} {questions[first]}"
        note = ""
        if case.is_edited:
            note = _("The exercises leave out the changes in the notebook's cells.")
        listed = "\n".join(f"{n}. {question}" for n, question in enumerate(questions, start=1))
        replies = json.dumps([*map(self._for_a_page, ask, self._exercises)], ensure_ascii=False)
        super().__init__(note, listed, exercises=replies)
        self._asked = [box_kg, *ask]
        self._given = case.as_given
        recorded = showing_inputs(self, "exercises", case)
        expecting(recorded, "answers", "exercises", self._asked)

    def check(self, question: int, answer: object) -> Markdown:
        """Return a reply that confirms an answer, names the likely slip, or gives a hint.

        The reply never gives the answer away.

        Args:
            question: The number of the question, counting from 1.
            answer: A number in the unit that the question asks for, or text such as "338.9 N".
                None means that the question has not been tried yet.

        Example:
            >>> from axlelib.notebook import check_parameters
            >>> exercises = Exercises(check_parameters("vario_110", {}), 25, ask=["side_load"])
            >>> print(exercises.check(1, "338.9 N"))  # (494.1 + 3/4 × 25 × 9.8) / 2
            **Right.**
            >>> print(exercises.check(1, None))
            Not tried yet.
        """
        if not 1 <= question <= len(self._names):
            raise InputError(f"there is no question {question}: choose 1 to {len(self._names)}.")
        name = self._names[question - 1]
        exercise = self._exercises[question - 1]
        typed = "" if answer is None else answer
        if name in _BOXES:
            verdict = self._judge.judge(_BOXES[name], typed)
            return Markdown(_reply(exercise, verdict.name, verdict.slip))
        verdict_name = judge_number(typed, exercise.answer, exercise.unit, self._gravity_m_s2)
        return Markdown(_reply(exercise, verdict_name))

    def answers(self) -> Markdown:
        """Return the right answers as one paragraph, for the end of a report.

        A web page hides the paragraph until the reader asks for it.

        Example:
            >>> from axlelib.notebook import check_parameters
            >>> exercises = Exercises(check_parameters("vario_110", {}), 25, ask=["side_load"])
            >>> "338.9" in str(exercises.answers())  # (494.1 + 3/4 × 25 × 9.8) / 2
            True
        """
        right = (
            quantity(at_least(one.answer, "mm") if name == "diameter" else one.answer, one.unit)
            for name, one in zip(self._names, self._exercises, strict=True)
        )
        listed = "; ".join(f"({n})\u00a0{answer}" for n, answer in enumerate(right, start=1))
        step = Markdown(_("**Answers to the exercises:** {listed}.", listed=listed), role="answers")
        return showing_inputs(step, "answers", self._given, exercises=self._asked)

    def _for_a_page(self, name: str, exercise: Exercise) -> dict[str, object]:
        """Return what a web page needs to check one exercise without Python.

        That is how to read the typed text, the ranges of right and mistaken values, and each reply.
        """
        box = _BOXES.get(name)
        slips = []
        accepted = [range_near(exercise.answer)]
        if box:
            accepted = self._judge.accepted(box)
            slips = [
                [*range_near(float(value)), _reply(exercise, SLIP, slip)]
                for slip, value in self._judge.slips(box)
            ]
        return {
            "patterns": {"number": NUMBER, **PATTERNS},
            "longest": LONGEST,
            "units": answer_unit_sizes(exercise.unit, self._gravity_m_s2),
            "unsigned": box in UNSIGNED,
            "accepted": accepted,
            "slips": slips,
            **{verdict: _reply(exercise, verdict) for verdict in (BLANK, CHECK, RIGHT, WRONG)},
        }

    def _on_the_box(self, case: Case) -> dict[str, Exercise]:
        """Return the exercises about the box by name, for a case that has the box aboard."""
        questions_and_hints = {
            "side_load": (
                _("With the box aboard, what is the load on each side of the axle, in N?"),
                _("Take moments about the other wheel, with all the weights."),
            ),
            "peak_moment": (
                _("With the box aboard, what is the peak bending moment, in N·mm?"),
                _("Find the moment at each support and each load, and take the largest."),
            ),
            "stress": (
                _("With the box aboard, what is the peak bending stress, in MPa?"),
                _("Find the new peak moment, and then use σ = 32 M / (π d³)."),
            ),
            "diameter": (
                _(
                    "With the box aboard, what diameter gives a safety factor of exactly {target},"
                    " in mm?",
                    target=number(case.model.target_safety_factor),
                ),
                _("Set 32 M / (π d³) equal to the yield strength divided by the factor."),
            ),
        }
        return {
            name: Exercise(
                *questions_and_hints[name], float(self._judge.right[box]), BOXES[box].unit
            )
            for name, box in _BOXES.items()
        }


def _reply(exercise: Exercise, verdict: str, slip: str = "") -> str:
    if verdict in (RIGHT, FOLLOWS):
        return _("**Right.**")
    if verdict == BLANK:
        return _("Not tried yet.")
    if verdict == CHECK:
        return _("That is not a number in the unit asked for. Type only the number.")
    if verdict == SLIP:
        return _("**Not yet.** The likely slip: {slip}", slip=f"**{_(slip)}**. {_(SLIPS[slip])}")
    return _("**Not yet.** A hint: {hint}", hint=exercise.hint)
