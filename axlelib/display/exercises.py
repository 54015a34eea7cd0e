"""Exercises that answer back: right, the likely slip by name, or a hint."""

from collections.abc import Sequence
from dataclasses import replace
from math import isclose

from axlelib.display.markup import Markdown
from axlelib.display.numbers import number, quantity
from axlelib.inputs.case import Case
from axlelib.inputs.errors import InputError, unknown
from axlelib.inputs.parameters import CUTS
from axlelib.inputs.values import readings
from axlelib.language import _

_TOLERANCE = 0.005  # room for rounding on the way, and for 3.14
_UNITS = {"side_load": "N", "peak_moment": "N.mm", "stress": "MPa", "diameter": "mm"}


class Exercises(Markdown):
    """Questions on the same motorcycle with a box aboard, so that the report answers none.

    `ask` is any of "side_load", "peak_moment", "stress" and "diameter".
    """

    def __init__(self, case: Case, box_kg: float, ask: Sequence[str]) -> None:
        for kind in ask:
            if kind not in _UNITS:
                raise unknown("exercise", kind, _UNITS)
        edited, case = case.edits, Case(case.vehicle, case.values)
        place = case.model.wheelbase_mm / 4
        self._case, self._kinds = case, ask
        self._model = replace(case.model, cargo_mass_kg=box_kg, cargo_position_mm=place)
        setting = _(
            "A box of {mass} is now carried {place} behind the front axle. All else stays as in"
            " the table of inputs.",
            mass=quantity(box_kg, "kg"),
            place=quantity(place, "mm"),
        )
        if edited:
            setting += " " + _("The exercises leave out the changes in the notebook's cells.")
        questions = (f"{n}. {self._texts(kind)[0]}" for n, kind in enumerate(ask, start=1))
        super().__init__(setting, "\n".join(questions))

    def check(self, question: int, answer: object) -> Markdown:
        """The reply to an answer. It never holds the right number."""
        if not 1 <= question <= len(self._kinds):
            raise InputError(f"there is no question {question}: choose 1 to {len(self._kinds)}.")
        if answer is None:
            return Markdown(_("Not tried yet."))
        kind = self._kinds[question - 1]
        typed = [abs(value) for value in readings(answer, _UNITS[kind])]  # either sign convention
        if not typed:
            return Markdown(_("That is not a number in the unit asked for. Type only the number."))
        right, slips = self._answers(kind)
        if any(isclose(value, right, rel_tol=_TOLERANCE) for value in typed):
            return Markdown(_("**Right.**"))
        gap, slip = min((abs(value / wrong - 1), slip) for value in typed for wrong, slip in slips)
        if gap <= _TOLERANCE:
            return Markdown(_("**Not yet.** The likely slip: {slip}", slip=slip))
        return Markdown(_("**Not yet.** A hint: {hint}", hint=self._texts(kind)[1]))

    def answers(self) -> Markdown:
        """For the end of a printed report, which cannot answer back."""
        right = (quantity(self._answers(kind)[0], _UNITS[kind]) for kind in self._kinds)
        listed = "; ".join(f"({n})\u00a0{answer}" for n, answer in enumerate(right, start=1))
        return Markdown(_("**Answers to the exercises:** {listed}.", listed=listed))

    def _texts(self, kind: str) -> tuple[str, str]:
        """The question and its hint."""
        return {
            "side_load": (
                _("What is the load on each side of the axle, in N?"),
                _("take moments about the other wheel, with all three weights."),
            ),
            "peak_moment": (
                _("What is the peak bending moment, in N·mm?"),
                _("find the moment at each support and each load, and take the greatest."),
            ),
            "stress": (
                _("What is the peak bending stress, in MPa?"),
                _(r"find the new peak moment, then use $\sigma = 32 M / (\pi d^3)$."),
            ),
            "diameter": (
                _(
                    "What diameter gives a safety factor of exactly {target}, in mm?",
                    target=number(self._model.target_safety_factor),
                ),
                _(r"set $32 M / (\pi d^3)$ equal to the yield strength over the factor."),
            ),
        }[kind]

    def _answers(self, kind: str) -> tuple[float, list[tuple[float, str]]]:
        """The right answer, and the answer that each slip leads to."""
        model, load = self._model, self._model.axle_load_n
        other_wheel = sum(model.wheel_loads_n.values()) - load
        # Each of these multiplies the moment by some number.
        times = [
            (1 / model.gravity_m_s2, _("**kg for N**. A mass must be multiplied by gravity.")),
            (other_wheel / load, _("**the wrong wheel**. See which one loads this axle.")),
            (2, _("**the whole load on each side**. Each side carries half.")),
            (self._case.model.axle_load_n / load, _("**the box left out**.")),
        ]
        if kind != "side_load":
            section = _("**the moment at the wrong section**. Look where the shear changes sign.")
            cuts = [self._case.values.get(cut.name, 0) for cut in CUTS]
            places = [*(s.end for s in model.axle.segments), model.axle_length_mm / 2, *cuts]
            moments = filter(None, model.axle.moment(places).tolist())
            times += [(abs(moment) / model.peak_moment_nmm, section) for moment in moments]
            times.append((1e-3, _("**N·m for N·mm**. A metre is 1000 mm.")))
        radius = _("**the radius for the diameter**.")
        if kind == "diameter":
            right = model.required_diameter_mm
            own = [(right / 2, radius), (right**1.5, _("**a square root for a cube root**."))]
            return right, own + [(right * ratio ** (1 / 3), slip) for ratio, slip in times]
        if kind == "stress":
            times.append((8, radius))
        rights = {"side_load": load / 2, "peak_moment": model.peak_moment_nmm}
        right = rights.get(kind, model.bending_stress_mpa)
        return right, [(right * ratio, slip) for ratio, slip in times]
