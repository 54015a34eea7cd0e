"""What the steps share where they find a diameter, or first use one that was not given."""

from collections.abc import Iterator
from math import isclose

from axlelib.digits import quantity
from axlelib.display.algebra import Expression, Quantity, root, worked
from axlelib.display.markup import working
from axlelib.display.plain_function import formula_of
from axlelib.display.steps.strength import as_least
from axlelib.language import _
from axlelib.mechanics.strength import next_diameter
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.notches import Concentration
from axlelib.shaft.mechanics.sections import Section, diameter_of
from axlelib.shaft.mechanics.stresses import DEFLECTION, FATIGUE, NOTCH, STRENGTH, TWIST
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet
from axlelib.shaft.verdict import sized

CONCENTRATION, ENDURANCE = "concentration", "endurance"


def notches_that_count(shaft: Shaft) -> list[Concentration]:
    """Each notch once, if the shaft has a check that notches enter."""
    if not (shaft.fatigue or (shaft.diameter_mm and shaft.notch_outcomes())):
        return []
    every = [found for section in shaft.sections for found in section.notches]
    return [*{(found.notch, found.diameter_mm): found for found in every}.values()]


def first_to_need_a_size(shaft: Shaft) -> str | None:
    """The first step that works with a diameter, if the shaft has none of its own."""
    checked = sized(shaft)
    if shaft.diameter_mm or not checked.diameter_mm:
        return None
    needs_one = {
        STRENGTH: shaft.required_diameter_mm,
        CONCENTRATION: any(found.fillet_mm for found in notches_that_count(checked)),
        NOTCH: checked.notch_outcomes(),
        ENDURANCE: checked.fatigue and not shaft.endurance_limit_mpa,
        FATIGUE: checked.fatigue,
        TWIST: shaft.twists and shaft.asks_for(TWIST),
        DEFLECTION: True,
    }
    return next(step for step in needs_one if needs_one[step])


def size_chosen(shaft: Shaft, step: str) -> str:
    """The sentence that names the diameter which we chose, if this is the step to say so."""
    if first_to_need_a_size(shaft) != step:
        return ""
    checked = sized(shaft)
    text = _(
        "No diameter is given. From here on we use **{size}**, which is the first size that passes"
        " each check.",
        size=quantity(diameter_of(checked), "mm"),
    )
    if checked.bore_ratio:
        bore = ShaftSheet(checked)["inner_diameter_mm"]
        text += " " + _("The bore is then {bore}.", bore=f"$d_i = {bore.tex()}$")
    return text


def solved_for_the_diameter(shaft: Shaft, cubed: Expression) -> Iterator[str]:
    """The lines that give the diameter, from the formula for the cube of a solid shaft's."""
    needed = as_least("d", _diameter_from(shaft, cubed), "mm")
    if shaft.bore_ratio or not shaft.inner_diameter_mm:
        yield working(worked(needed, root(cubed, 3)))
        return
    solid, trial = (
        Quantity("d_0", root(cubed, 3).unrounded, "mm"),
        Quantity("d", needed.value, "mm"),
    )
    bore = ShaftSheet(shaft)["inner_diameter_mm"]
    yield working(worked(solid, root(cubed, 3)))
    yield _(
        "That is for a solid shaft. With the bore, $d$ stands on both sides of the equation, so we"
        " repeat it from $d_0$ until it no longer changes. The last round is:"
    )
    yield working(worked(trial, formula_of(next_diameter, solid**3, trial, bore)))


def last_round(least: Shaft, section: Section, cubed: Expression) -> Iterator[str]:
    """The same for a shaft at its least diameter, where the formula's factors depend on that."""
    yield from solved_for_the_diameter(least, cubed)
    if not isclose(_diameter_from(least, cubed), diameter_of(section), rel_tol=1e-5):
        yield _(
            "A thinner shaft falls in another row of a table, where its factors are worse. So the"
            " least diameter stays {size}.",
            size=f"${as_least('', diameter_of(section), 'mm').tex()}$",
        )
    if least.steps:
        yield _("That is the diameter at this section, with all the steps kept in proportion.")


def _diameter_from(shaft: Shaft, cubed: Expression) -> float:
    return formulas.diameter_from(cubed.unrounded, shaft.inner_diameter_mm, shaft.bore_ratio)
