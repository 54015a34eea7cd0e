"""The exercises on a paper's axle. Those about a box are judged as a worksheet's answers are."""

from collections.abc import Sequence

from axlelib.checking.boxes import BLANK, BOXES, CHECK, RIGHT, SLIP, UNSIGNED, range_near
from axlelib.checking.judge import Judge, judge_number
from axlelib.checking.lessons import Exercise, exercises_on
from axlelib.checking.slips import SLIPS
from axlelib.digits import number, quantity
from axlelib.display.markup import Markdown
from axlelib.display.questions import Questions, reply, slip_reply
from axlelib.display.recording import expecting, showing_inputs
from axlelib.errors import unknown
from axlelib.inputs.case import Case
from axlelib.language import _

# The questions about the carried box, each with the id of the answer box that judges it.
_BOXES = {"side_load": "2a", "peak_moment": "4a", "stress": "5a", "diameter": "6"}


class Exercises(Questions):
    """Numbered questions for the student, which Jupyter shows as the result of a cell.

    Use `check` to try an answer, and `answers` to list the right ones.

    Args:
        case: The notebook's `work`, or what `check_parameters` returned.
        box_kg: The mass in kg of a box that is put aboard.
        ask: The questions in order. Those on the box are "side_load", "peak_moment", "stress" and
            "diameter". Each paper also has its own, which its notebook names.
        box_at_mm: The box's distance behind the front axle. By default, it is a quarter of the
            wheelbase.

    Example:
        The box adds 3/4 × 25 × 9.8 N to the front wheel's 494.1 N, and each side takes half.

        >>> from axlelib.notebook import check_parameters
        >>> exercises = Exercises(check_parameters("vario_110", {}), 25, ask=["side_load"])
        >>> print(exercises.check(1, (494.1 + 183.75) / 2))
        **Right.**
    """

    def __init__(
        self, case: Case, box_kg: float, ask: Sequence[str], box_at_mm: float | None = None
    ) -> None:
        given = case.as_given.model
        place_mm = given.wheelbase_mm / 4 if box_at_mm is None else box_at_mm
        # The box and any cargo load the wheels as one mass at their common centre would.
        together_kg, centre_mm = given.cargo_mass_kg + box_kg, place_mm
        if given.cargo_mass_kg:
            centre_mm += given.cargo_mass_kg * (given.cargo_position_mm - place_mm) / together_kg
        cargo = {"cargo_mass_kg": together_kg, "cargo_position_mm": centre_mm}
        with_the_box = Case(case.vehicle, {**case.as_given.values, **cargo})
        self._judge = Judge(with_the_box)
        known = exercises_on(case.vehicle.id) | self._on_the_box(with_the_box)
        for name in ask:
            if name not in known:
                raise unknown("exercise", name, known)
        self._names = list(ask)
        asked = [known[name] for name in ask]
        on_the_box = [n for n, name in enumerate(ask) if name in _BOXES]
        if on_the_box:  # The first question about the box introduces it.
            setting = _(
                "A box of {mass} is now carried {place} behind the front axle, and all else"
                " stays as in the table of inputs.",
                mass=quantity(box_kg, "kg"),
                place=quantity(place_mm, "mm"),
            )
            first = asked[on_the_box[0]]
            asked[on_the_box[0]] = first._replace(question=f"{setting} {first.question}")
        note = ""
        if case.is_edited:
            note = _("The exercises leave out the changes in the notebook's cells.")
        super().__init__(asked, with_the_box.model.gravity_m_s2, note)
        self._asked = [box_kg, place_mm, *ask]
        self._given = case.as_given
        recorded = showing_inputs(self, "exercises", case)
        expecting(recorded, "answers", "exercises", self._asked)

    def answers(self) -> Markdown:
        return showing_inputs(super().answers(), "answers", self._given, exercises=self._asked)

    def _reply_to(self, index: int, typed: object) -> str:
        if not (box := _BOXES.get(self._names[index])):
            return super()._reply_to(index, typed)
        verdict, exercise = self._judge.judge(box, typed), self._exercises[index]
        low, high = self._judge.accepted(box)  # so that a nearer answer is never the worse one
        for ends in [(low, high), (-high, -low)] if box in UNSIGNED else [(low, high)]:
            if judge_number(typed, ends, exercise.unit, self._gravity_m_s2) == RIGHT:
                return reply(exercise, RIGHT)
        if verdict.name == SLIP:
            return slip_reply(_named(verdict.slip))
        is_only_words = verdict.name == BLANK and typed not in ("", "-")
        return reply(exercise, CHECK if is_only_words else verdict.name)

    def _for_a_page(self, index: int) -> dict[str, object]:
        page = super()._for_a_page(index)
        if box := _BOXES.get(self._names[index]):
            slips = [
                [*range_near(float(value)), slip_reply(_named(slip))]
                for slip, value in self._judge.slips(box)
            ]
            page |= {"unsigned": box in UNSIGNED, "accepted": [self._judge.accepted(box)]}
            page["slips"] = slips
        return page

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
                *questions_and_hints[name],
                float(self._judge.right[box]),
                BOXES[box].unit,
                is_least=name == "diameter",
            )
            for name, box in _BOXES.items()
        }


def _named(slip: str) -> str:
    return f"**{_(slip)}**. {_(SLIPS[slip])}"
