"""The verdict on what was typed in a box. docs/marking.md has the rules in words."""

import re
from collections.abc import Iterator, Mapping
from math import ceil

from axlelib.checking.boxes import (
    BLANK,
    BOXES,
    CHECK,
    FOLLOWS,
    NO,
    NONE,
    RIGHT,
    SLIP,
    UNSIGNED,
    WRONG,
    YES,
    Answer,
    Verdict,
    is_near,
    range_near,
)
from axlelib.checking.follow_through import DRIFT, FollowThrough, times_off
from axlelib.checking.right_answers import RightAnswers
from axlelib.checking.sentences import (
    LONGEST,
    asserted_numbers,
    asserted_verdict,
    asserts_none,
    gives_no_answer,
)
from axlelib.checking.slips import GRAVITY_OF, METRES_FOR_MM, SLIPS_OF_THE_LOAD, results_of_slips
from axlelib.checking.typed_answers import normalised, read_numbers, read_word
from axlelib.inputs.case import Case


class Judge:
    """Judges answers for one case. `right` holds the right answer to each box."""

    def __init__(self, case: Case) -> None:
        self._answers, self._model = RightAnswers(case), case.model
        self.right = self._answers.by_box

    def mark(
        self, typed: Mapping[str, object], units: Mapping[str, str] = {}
    ) -> dict[str, Verdict]:
        """Return a verdict for each box, in order.

        `units` holds, by box, the unit that a form's heading asked for, if it named one.
        """
        verdicts: dict[str, Verdict] = {}
        earlier = FollowThrough(self._answers)
        # The front wheel is often found by taking the rear one, rounded, from the whole weight.
        rear_verdict = self.judge("1b", typed.get("1b", ""), unit=units.get("1b", ""))
        rear = rear_verdict.read
        if isinstance(rear, float) and is_near(rear, self.right["1b"], DRIFT):
            earlier.numbers["1b"] = rear
        elif rear_verdict.slip in GRAVITY_OF:
            earlier.take("1b", rear_verdict)
        for box in self.right:
            answer = typed.get(box, "")
            verdict = self.judge(box, answer, earlier, units.get(box, ""))
            if box == "1a" and verdict.name == FOLLOWS and rear_verdict.slip in GRAVITY_OF:
                verdict = Verdict(SLIP, self.right[box], verdict.read, rear_verdict.slip)
            if self._has_been_charged(box, verdict, verdicts, earlier):
                verdict = Verdict(FOLLOWS, verdict.read or 0, verdict.read)
            # The lecturer decides on a misread number, but later boxes may follow from it.
            meant = self._credit_if_misread(box, verdict, typed, earlier)
            earlier.take(box, meant or verdict)
            verdicts[box] = Verdict(CHECK, verdict.expected, verdict.read) if meant else verdict
        return verdicts

    def judge(
        self, box: str, typed: object, earlier: FollowThrough | None = None, unit: str = ""
    ) -> Verdict:
        """Return the kindest verdict that fits any reading of what was typed in one box."""
        right = self.right[box]
        if self.is_blank(box, typed):
            return Verdict(BLANK, right)
        earlier = earlier or FollowThrough(self._answers)
        if isinstance(typed, str) and len(typed) > LONGEST:
            return Verdict(CHECK, right)
        meanings = self._plain_meanings(box, typed, unit)
        if not meanings:  # a sentence earns credit, or else waits for the lecturer
            credit = self._credit(box, self._asserted(box, str(typed), unit), earlier)
            if not credit or self._calls_a_force_a_mass(box, typed, unit, credit):
                return Verdict(CHECK, right)
            return credit
        if credit := self._credit(box, meanings, earlier):
            is_miscalled = self._calls_a_force_a_mass(box, typed, unit, credit)
            return Verdict(CHECK, right) if is_miscalled else credit
        slips = [*self.slips(box, earlier)]
        for value in meanings:
            named = {slip for slip, result in slips if is_near(value, result)}
            # A diameter that is rounded up to a whole mm fits some slip only by chance.
            is_rounded_up = box == "6" and value == ceil(float(right))
            if len(named) == 1 and not is_rounded_up:
                return Verdict(SLIP, right, value, named.pop())
        if re.search(r"\d \d", str(typed)):  # the space may mark thousands, or part two numbers
            return Verdict(CHECK, right)
        return Verdict(WRONG, right, min(meanings, key=lambda value: times_off(value, right)))

    def is_blank(self, box: str, typed: object) -> bool:
        """An answer with no number is a blank, but for words in a box that asks for them."""
        if not isinstance(typed, str) or typed[:1].isdecimal():
            return False
        if self.right[box] == NONE and normalised(typed) == "-":  # which may mean "none"
            return False
        return gives_no_answer(typed, may_be_words=box in ("5c", "7"))

    def accepted(self, box: str) -> tuple[float, float]:
        """From the least to the greatest number that earns credit when no earlier box is known."""
        ends = range_near(float(self.right[box]))
        rounded = (float(f"{end:.3g}") for end in ends)
        earning = [*ends, *(value for value in rounded if self.judge(box, value).earns)]
        return min(earning), max(earning)

    def slips(self, box: str, earlier: FollowThrough | None = None) -> Iterator[tuple[str, Answer]]:
        """What each slip would give, from the right answers or the student's own earlier box."""
        earlier = earlier or FollowThrough(self._answers)
        return results_of_slips(self._answers, box, [1, *earlier.scales(box)], earlier.numbers)

    def _has_been_charged(
        self, box: str, verdict: Verdict, before: Mapping[str, Verdict], earlier: FollowThrough
    ) -> bool:
        """Whether this box only shows a slip again that has already cost an earlier box."""
        if not verdict.slip or verdict.read is None:
            return False
        twin = BOXES[box].twin
        if twin in earlier.numbers and verdict.slip == before[twin].slip:
            return True
        charged = {one.slip for name, one in before.items() if name in earlier.numbers}
        if verdict.slip not in charged & SLIPS_OF_THE_LOAD or verdict.read in earlier.stock_answers:
            return False
        # These start from the right answers, so a slip that was made twice over is not among them.
        results = (result for slip, result in self.slips(box) if slip == verdict.slip)
        return any(is_near(verdict.read, result) for result in results)

    def _credit(self, box: str, meanings: list[Answer], earlier: FollowThrough) -> Verdict | None:
        for value in meanings:
            if self._answers.is_right(box, value):
                return Verdict(RIGHT, self.right[box], value)
        for value in meanings:
            if (expected := earlier.met_by(box, value)) is not None:
                return Verdict(FOLLOWS, expected, value)
        return None

    def _calls_a_force_a_mass(self, box: str, typed: object, unit: str, credit: Verdict) -> bool:
        """Whether a number that would earn credit as newtons was given in kg.

        One that is of the size of the mass is no such number: it follows from an earlier mass.
        """
        has_a_unit = unit or not str(typed)[-1:].isdecimal() or "k" in str(typed).lower()
        if BOXES[box].unit != "N" or not isinstance(credit.read, float) or not has_a_unit:
            return False
        gravity_m_s2, right = self._model.gravity_m_s2, self.right[box]
        is_a_mass = times_off(credit.read * gravity_m_s2, right) < times_off(credit.read, right)
        return not is_a_mass and _is_a_force_in_kg(typed, "N", gravity_m_s2, unit)

    def _plain_meanings(self, box: str, typed: object, unit: str) -> list[Answer]:
        """What an answer could mean, if it is only a number with its unit, or a known phrase."""
        if box == "5c":
            return [*read_word(typed, YES, NO)]
        numbers = read_numbers(typed, BOXES[box].unit, self._model.gravity_m_s2, unit)
        words = read_word(typed, NONE) if box == "7" else []
        return [*words, *_signed(box, numbers)]

    def _asserted(self, box: str, text: str, unit: str) -> list[Answer]:
        """What an answer could mean, if it is a sentence or a line of working."""
        if box == "5c":
            return [*asserted_verdict(text)]
        if box == "7" and (is_none := asserts_none(text)) is not False:
            return [NONE] if is_none else []
        numbers = asserted_numbers(text, BOXES[box].unit, self._model.gravity_m_s2, unit)
        if box == "5b":  # "less than 2" only repeats the target
            numbers = [number for number in numbers if number != self._model.target_safety_factor]
        return _signed(box, numbers)

    def _credit_if_misread(
        self, box: str, verdict: Verdict, typed: Mapping[str, object], earlier: FollowThrough
    ) -> Verdict | None:
        """The credit that a bare number would earn, if a spreadsheet misread its point or comma.

        One locale stores 2.139 as 2139, and another stores 15.740 as 15.74.
        """
        answer, value = typed.get(box, ""), verdict.read
        if verdict.earns or not isinstance(value, float):
            return None
        if re.fullmatch(r"-?\d{4,6}(\.0)?", str(answer)):
            meant = value / 1000
        elif re.fullmatch(r"-?[1-9]\d{0,2}([.,]\d{1,3})?", str(answer)):
            meant = value * 1000
        else:
            return None
        if verdict.slip == METRES_FOR_MM and self._may_have_worked_in_metres(box, typed, earlier):
            return None
        return self._credit(box, [meant], earlier)

    def _may_have_worked_in_metres(
        self, box: str, typed: Mapping[str, object], earlier: FollowThrough
    ) -> bool:
        """Whether an answer that is out by 1000 may be the student's slip, not a spreadsheet's.

        A student who worked in metres would have carried the slip into the stress. A moment that
        is stored as text, such as 16,06, was never read as a number, so it was not misread.
        """
        if box == "5a":
            return "4a" not in earlier.numbers
        if box != "4a":
            return "5a" not in earlier.numbers
        stress = self.judge("5a", typed.get("5a", "")).read
        has_a_stress_in_mpa = stress is not None and times_off(stress, self.right["5a"]) < 3
        return isinstance(typed[box], str) or not has_a_stress_in_mpa


def _signed(box: str, numbers: list[float]) -> list[Answer]:
    return [abs(number) if box in UNSIGNED else number for number in numbers]


def _is_a_force_in_kg(typed: object, unit: str, gravity_m_s2: float, asked_in: str = "") -> bool:
    """Whether an answer that can be read is unreadable once kg cannot stand for N."""
    if read_numbers(typed, unit, gravity_m_s2, asked_in):
        return not read_numbers(typed, unit, gravity_m_s2, asked_in, with_masses=False)
    return not asserted_numbers(str(typed), unit, gravity_m_s2, asked_in, with_masses=False)


def judge_number(
    typed: object, accepted: tuple[float, float], unit: str, gravity_m_s2: float
) -> str:
    """The verdict in an exercise that stands by itself. It reads as a worksheet's box does."""
    if typed in ("", "-"):
        return BLANK
    low, high = accepted
    plain = read_numbers(typed, unit, gravity_m_s2)
    meanings = plain or asserted_numbers(str(typed), unit, gravity_m_s2)
    if any(low <= meaning <= high for meaning in meanings):
        return CHECK if _is_a_force_in_kg(typed, unit, gravity_m_s2) else RIGHT
    return WRONG if plain and not re.search(r"\d \d", str(typed)) else CHECK
