"""All that a web page's slider will show, worked out beforehand for each whole kilogram."""

from collections.abc import Sequence
from typing import Any

from axlelib.digits import factor, quantity
from axlelib.display.case_names import moment_name, stress_name
from axlelib.display.draw.plot import Plot
from axlelib.display.verdicts import governing_words, road_verdict, safe_or_not
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.motorcycle import LiftOffError

_MOST_KG = 400  # the widest range in which a finger can still pick out one kilogram


def slider_frames(cases: Sequence[Case], plot: Plot) -> dict[str, Any]:
    """A table's fixed cells, and for each mass its other cells, a verdict and markers."""
    mass, heaviest = cases[0].model.passenger_mass_kg, int(plot.x_limits[1])
    lightest = max(min(round(mass) - _MOST_KG // 2, heaviest - _MOST_KG), 0)
    table: list[list[str | None]] = []
    for case in cases:
        title = case.vehicle.name if len(cases) > 1 else ""
        table.append([title, _("Slider"), _("This report")])
        table += [[name, None, own] for name, own in _cells(case, None)[0].items()]
    masses = range(lightest, min(lightest + _MOST_KG, heaviest) + 1)
    return {
        "label": _("Try another passenger's mass"),
        "note": _(
            "The slider changes only its own column of this table and the ring on the"
            " chart. The rest of the report stays as it is."
        ),
        "lightest": lightest,
        "start": round(mass),
        "table": table,
        "frames": [_frame(cases, plot, mass_kg) for mass_kg in masses],
    }


def _frame(cases: Sequence[Case], plot: Plot, mass_kg: int) -> dict[str, Any]:
    cells, marks, sentence, trouble = [], [], "", ""
    for case in cases:
        try:
            rows, value, sentence = _cells(case, float(mass_kg))
        except LiftOffError:
            trouble = _("With this passenger a wheel would lift off.")
            cells += [quantity(mass_kg, "kg"), *"–" * 5]
            continue
        cells += rows.values()
        if value <= plot.y_limits[1]:
            marks.append([mass_kg, round(value, 4)])
    return {
        "cells": cells,
        "says": trouble or (sentence if len(cases) == 1 else ""),
        "marks": marks,
    }


def _cells(case: Case, mass_kg: float | None) -> tuple[dict[str, str], float, str]:
    """The table's rows, the factor and the verdict, for this run's passenger or another."""
    if case.is_judged_on_the_road:
        road = case.road if mass_kg is None else case.road.with_passenger(mass_kg)
        model, words = road.parked, governing_words(road)
        value, is_safe = road.cases[road.governing_case].safety_factor, road.is_safe
        rows = {
            _("Parked load"): quantity(model.axle_load_n, "N"),
            _("Case that governs"): words["case"],
            _("Safety factor"): words["value"],
            _("Target"): words["target"],
        }
        sentence = road_verdict(road)
    else:
        model = case.model if mass_kg is None else case.model.with_passenger(mass_kg)
        value, target = model.safety_factor, model.target_safety_factor
        is_safe = value >= max(target, 1)
        units = case.model.moment_unit, case.model.stress_unit
        rows = {
            _("Load on the axle"): quantity(model.axle_load_n, "N"),
            moment_name(case.model): quantity(model.peak_moment_nmm, units[0]),
            stress_name(case.model): quantity(model.bending_stress_mpa, units[1]),
            _("Safety factor"): factor(value, [target]),
        }
        sentence = safe_or_not(model)
    passenger = {_("Passenger"): quantity(model.passenger_mass_kg, "kg")}
    verdict = {_("Verdict"): _("safe") if is_safe else _("not safe")}
    return passenger | rows | verdict, value, sentence
