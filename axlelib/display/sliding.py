"""All that a web page's slider will show, worked out beforehand for each whole kilogram."""

import json
from collections.abc import Sequence
from typing import Any

from axlelib.digits import factor, quantity
from axlelib.display.draw.plot import Plot
from axlelib.display.markup import cannot_follow
from axlelib.display.steps.summary import safe_or_not
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.built import CannotFollowError
from axlelib.mechanics.model import AxleModel

_MOST_KG = 400  # a finger could not pick out more


def slider_frames(cases: Sequence[Case], plot: Plot) -> str:
    """As JSON: a table's fixed cells, and for each mass its other cells, a verdict and markers."""
    mass, heaviest = cases[0].model.passenger_mass_kg, int(plot.x_ticks[-1])
    lightest = max(min(round(mass) - _MOST_KG // 2, heaviest - _MOST_KG), 0)
    names = _("Wheel load"), _("Peak moment"), _("Bending stress"), _("Safety factor"), _("Verdict")
    table: list[list[str | None]] = []
    for case in cases:
        title = case.vehicle.name if len(cases) > 1 else ""
        table.append([title, _("Slider"), _("This report")])
        rows = zip((_("Passenger"), *names), _cells(case.model), strict=True)
        table += [[name, None, own] for name, own in rows]
    masses = range(lightest, min(lightest + _MOST_KG, heaviest) + 1)
    slider = {
        "label": _("Try another passenger's mass"),
        "note": _(
            "Only the slider's column and its ring on the chart change. All else is the report's."
        ),
        "lightest": lightest,
        "start": round(mass),
        "table": table,
        "frames": [_frame(cases, plot, mass_kg) for mass_kg in masses],
    }
    return json.dumps(slider, ensure_ascii=False)


def _frame(cases: Sequence[Case], plot: Plot, mass_kg: int) -> dict[str, Any]:
    cells, marks, sentence, trouble = [], [], "", ""
    for case in cases:
        try:
            model = case.model.with_passenger(float(mass_kg))
            cells += _cells(model)
        except (ValueError, CannotFollowError) as error:
            lifts = _("With this passenger a wheel would lift off.")
            trouble = lifts if isinstance(error, ValueError) else str(cannot_follow())
            cells += [quantity(mass_kg, "kg"), *"–" * 5]
            continue
        if (value := model.safety_factor) <= plot.y_ticks[-1]:
            marks.append([round(n, 2) for n in plot.at(mass_kg, value)])
        sentence = safe_or_not(value, model.target_safety_factor) if len(cases) == 1 else ""
    return {"cells": cells, "says": trouble or sentence, "marks": marks}


def _cells(model: AxleModel) -> list[str]:
    value, target = model.safety_factor, model.target_safety_factor
    return [
        quantity(model.passenger_mass_kg, "kg"),
        quantity(model.axle_load_n, "N"),
        quantity(model.peak_moment_nmm, "N.mm"),
        quantity(model.bending_stress_mpa, "MPa"),
        factor(value, [target]),
        _("safe") if value >= max(target, 1) else _("not safe"),
    ]
