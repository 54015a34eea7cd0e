"""A report's headline and its conclusion, both from this run."""

from collections.abc import Callable
from math import inf, isclose

from axlelib.calculation.calculation import Calculation
from axlelib.calculation.case import NotebookCase
from axlelib.calculation.conditions import conditions_of
from axlelib.checking.audit import findings
from axlelib.digits import factor, number, quantity
from axlelib.display.case_names import stress_text
from axlelib.display.cautions import (
    doubtful_strength,
    drive_left_out,
    outside_the_model,
    without_the_drive,
)
from axlelib.display.markup import Markdown, boxed, byline_of, literal
from axlelib.display.recording import checks_of, of_the_calculation, warning_of
from axlelib.display.steps.changes import departure, what_was_changed
from axlelib.display.steps.design import below_one, diameter_sentence
from axlelib.display.steps.governing import (
    cases_that_miss,
    road_diameter_sentence,
    road_limit_sentence,
)
from axlelib.display.steps.headline_notes import headline_notes
from axlelib.display.steps.passenger import limit_sentence
from axlelib.display.steps.road import governing
from axlelib.display.steps.sections import why_the_peak_is_there
from axlelib.display.steps.torsion import torsion_result
from axlelib.display.verdicts import cautions_on_the_verdict, nothing_bends, result
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.model import AxleModel
from axlelib.notices import CannotFollowError, Notice


def summary(case: Case) -> Markdown:
    """Show a report's headline: the stress, the safety factor and whether the axle is safe.

    It ends with our verdict on the paper, or says how this run differs from the paper's. If the
    notebook has values or functions of your own, a section that shows them follows.

    Args:
        case: What `check_parameters` returned for one of the five papers, or the notebook's `work`.
            For a vehicle file of your own, use `steps.road_summary`.

    Example:
        The Vario's factor is 343 / 163.6, and its target is 2.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> "**2.097**, which meets the target of 2" in str(steps.summary(vario))
        True
    """
    if case.is_judged_on_the_road:
        return road_summary(case)
    found, departs = _Sentences(case), departure(case)
    if case.has_torsion:
        found.add(lambda: torsion_result(case.torsion))
    # What we make of a paper on torsion leads up to the check of bending, which it does not make.
    paper_comes_first = case.has_torsion and not departs
    if paper_comes_first:
        found.add(lambda: findings(case.vehicle.id).conclusion)
    found.add(lambda: result(case))
    if case.model.wheel == "rear":
        found.add(lambda: drive_left_out(case))
    if not paper_comes_first:
        found.add(lambda: departs or findings(case.vehicle.id).conclusion)
    notes = headline_notes(case, found.can_give(lambda: result(case)), on_the_road=False)
    headline = boxed(*found.sentences, *found.notices)
    return found.step("summary", headline, *what_was_changed(case), **notes)


def road_summary(case: Case) -> Markdown:
    """Show the headline for any motorcycle, with the load case that governs on the road.

    Args:
        case: What `check_parameters` returned with `road=True`, or the `work` that was made from
            it.

    Example:
        The Vario's axle is safe when parked, but braking loads it about 2.5 times as much.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "On the road it is **not safe**" in str(steps.road_summary(vario))
        True
    """
    vehicle, found = case.vehicle, _Sentences(case)
    name, part = literal(vehicle.name), literal(_(case.part))
    if case.is_judged_on_the_road:
        found.add(lambda: f"**{name}**, {part}. {result(case)}")
        found.add(lambda: road_diameter_sentence(case.road))
        found.add(lambda: road_limit_sentence(case.road))
    elif case.is_outside_the_model:
        found.sentences.append(f"**{name}**, {part}. {outside_the_model()}")
        found.add(lambda: _parked_alone(case))
    else:
        lead = _("**{name}**, {part}, parked.", name=name, part=part)
        found.add(lambda: f"{lead} {result(case)}")
        found.add(lambda: governing(case.road))
    if case.model.wheel == "rear":
        found.add(lambda: without_the_drive(case))
    found.add(lambda: departure(case))
    if vehicle.audit:
        found.sentences.append(vehicle.audit().summary)
    byline = byline_of(vehicle.name, vehicle.author)
    headline = boxed(*found.sentences, *found.notices)
    notes = headline_notes(case, found.can_give(lambda: result(case)), on_the_road=True)
    return found.step("summary", headline, *what_was_changed(case), byline=byline, **notes)


def _parked_alone(case: Case) -> str:
    """Give the parked result for an axle outside the model, without calling it safe or unsafe."""
    model = case.model
    if case.is_edited:
        text = _(
            "By this notebook's own calculation, the stress peaks at {stress}. That gives a"
            " safety factor of **{value}**, against a target of {target}."
        )
    else:
        text = _(
            "With the motorcycle at rest, the stress from bending alone peaks at {stress}. That"
            " gives a safety factor of **{value}**, against a target of {target}."
        )
    return text.format(
        stress=stress_text(model),
        value=factor(model.safety_factor, [model.target_safety_factor]),
        target=number(model.target_safety_factor),
    )


def conclusion(case: Case) -> Markdown:
    """Show a numbered list of the report's results, and say why the moment peaks where it does.

    Args:
        case: The notebook's `work`, or what `check_parameters` returned.

    Example:
        Half of the Vario's wheel load, 247.06 N, acts 65 mm beyond a support.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> "peaks at 16059" in str(steps.conclusion(vario))
        True
    """
    model, peak, found = case.model, case.model.axle.peak_moment, _Sentences(case)
    if case.has_torsion and not (case.is_outside_the_model or case.is_judged_on_the_road):
        found.add(lambda: torsion_result(case.torsion))
    found.add(lambda: _loads_and_moment(model))
    if case.is_outside_the_model:
        found.add(lambda: _parked_alone(case))
        found.add(outside_the_model)
    elif case.is_judged_on_the_road:
        found.add(lambda: f"{cases_that_miss(case.road)} {doubtful_strength(case)}".strip())
        found.add(lambda: road_diameter_sentence(case.road))
        found.add(lambda: road_limit_sentence(case.road))
    else:
        found.add(lambda: f"{_stress_and_factor(model)} {cautions_on_the_verdict(case)}".strip())
        if isinstance(case, Calculation):
            found.add(lambda: diameter_sentence(model, model.target_safety_factor))
        found.add(lambda: limit_sentence(model))
        if case.has_road:
            found.add(lambda: governing(case.road))
    listed = "\n".join(f"{n}. {point}" for n, point in enumerate(found.sentences, start=1))
    closing = [why_the_peak_is_there(model.axle) if peak.value else ""]
    if model.wheel == "rear" and not case.has_road:  # Otherwise the headline has all of this.
        closing.append(without_the_drive(case))
    closing.append(departure(case))
    return found.step("conclusion", listed, *(closing if listed else ()), *found.notices)


def _loads_and_moment(model: AxleModel) -> str:
    peak, wheel_n = model.axle.peak_moment, model.wheel_loads_n[model.wheel]
    sentences = [
        _("The parked motorcycle puts a load of {load} on the wheel.", load=quantity(wheel_n, "N"))
    ]
    if not model.is_at_rest:
        load = quantity(model.axle_load_n, "N")
        sentences.append(_("The notebook takes {load} for the load on the axle.", load=load))
    sentences.append(
        _(
            "The bending moment in the axle peaks at {moment}, at a point {where} from its left"
            " end.",
            moment=quantity(abs(peak.value), "N.mm"),
            where=quantity(peak.at, "mm"),
        )
    )
    if not isclose(abs(peak.value), model.peak_moment_nmm):
        moment = quantity(model.peak_moment_nmm, model.moment_unit)
        sentences.append(_("The notebook works from a moment of {moment} instead.", moment=moment))
    return " ".join(sentences)


def _stress_and_factor(model: AxleModel) -> str:
    value, target = model.safety_factor, model.target_safety_factor
    if value == inf:
        return nothing_bends()
    sentence = _(
        "The stress is {stress}, and the safety factor is **{value}** against a target of"
        " {target}: **{verdict}**.",
        stress=stress_text(model),
        value=factor(value, [target]),
        target=number(target),
        verdict=_("safe") if value >= max(target, 1) else _("not safe"),
    )
    return f"{sentence} {below_one()}" if target < 1 else sentence


class _Sentences:
    """Collects the sentences that can be given, and a notice for each one that cannot."""

    def __init__(self, case: Case) -> None:
        self.sentences: list[str] = []
        self._checks = checks_of(case)
        self._conditions = (
            case.conditions if isinstance(case, NotebookCase) else conditions_of(case)
        )
        self._missing: list[Notice] = []
        self._is_withheld = bool(self._checks and self._checks.faults)
        if self._checks and not self._is_withheld:
            try:
                self._checks.confirm()
            except CannotFollowError as error:
                self._missing.append(error.notice)
                self._is_withheld = True

    def add(self, sentence: Callable[[], str]) -> None:
        """Add a sentence. It comes as a function, because working it out may fail."""
        if not self._is_withheld:
            try:
                self.sentences.append(sentence())
            except CannotFollowError as error:
                self._missing.append(error.notice)

    def can_give(self, sentence: Callable[[], str]) -> bool:
        """Whether `add` would add this sentence."""
        try:
            return not self._is_withheld and bool(sentence())
        except CannotFollowError:
            return False

    @property
    def notices(self) -> list[str]:
        lead = ""
        if self._is_withheld:
            lead = _("**The report cannot follow the notebook's cells, so it gives no verdict.**")
        elif self._missing:
            lead = _("**A result is left out, because it cannot follow the notebook's cells.**")
        remarks = [*self._checks.remarks] if self._checks else []
        faults = [*self._checks.faults] if self._checks else []
        return [lead, *dict.fromkeys(map(str, [*remarks, *faults, *self._missing]))]

    def step(self, name: str, *paragraphs: str, **for_reports: object) -> Markdown:
        step = Markdown(*paragraphs, conditions=self._conditions, **for_reports)
        return of_the_calculation(warning_of(step, self._missing), name, self._checks)
