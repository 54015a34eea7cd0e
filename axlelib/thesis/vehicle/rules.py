"""How each result of a vehicle depends on its inputs, and on the results before it."""

from dataclasses import fields, replace
from typing import Any

from axlelib.checking.boxes import NO, NONE, YES, Answer
from axlelib.inputs.engineering_tables import torsion_shaft
from axlelib.inputs.parameters import ASSUMPTIONS, BASIC, MASSES
from axlelib.mechanics import strength
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import Pin, PointLoad
from axlelib.mechanics.model import AxleModel, Mass
from axlelib.mechanics.motorcycle import on_wheels
from axlelib.mechanics.road import Road
from axlelib.shaft.mechanics.formulas import allowable_stress
from axlelib.thesis.problem import MomentDiagram
from axlelib.thesis.working import Rules

RULES = Rules()
gives, by_formula, reads = RULES.gives, RULES.by_formula, RULES.reads


# The motorcycle


def _total_mass(
    motorcycle_mass_kg: float,
    passenger_mass_kg: float,
    pillion_mass_kg: float,
    cargo_mass_kg: float,
) -> float:
    """A mass of zero is left out, so that it is not printed."""
    total_kg = motorcycle_mass_kg + passenger_mass_kg if passenger_mass_kg else motorcycle_mass_kg
    total_kg = total_kg + pillion_mass_kg if pillion_mass_kg else total_kg
    return total_kg + cargo_mass_kg if cargo_mass_kg else total_kg


def _total_weight(total_mass_kg: float, gravity_m_s2: float) -> float:
    return total_mass_kg * gravity_m_s2


by_formula("total_mass_kg", _total_mass)
by_formula("total_weight_n", _total_weight)


@gives(
    "masses",
    needs=[
        *(f"{name}_mass_kg" for name in MASSES),
        "motorcycle_position_mm",
        "passenger_position_mm",
    ],
    may_use=["pillion_position_mm", "cargo_position_mm"],
)
def _masses(**given: float) -> list[Mass]:
    aboard = [name for name in MASSES if name in MASSES[:2] or given[f"{name}_mass_kg"]]
    for name in (name for name in aboard if f"{name}_position_mm" not in given):
        raise ValueError(f"{name}_mass_kg needs a place: give {name}_position_mm")
    return [Mass(name, given[f"{name}_mass_kg"], given[f"{name}_position_mm"]) for name in aboard]


@gives("motorcycle")
def _motorcycle(masses: list[Mass], wheelbase_mm: float, total_weight_n: float) -> Beam:
    """The weights are shares of the total, so that a paper's wrong total reaches both wheels."""
    per_kg = total_weight_n / sum(mass.kg for mass in masses)
    return on_wheels(wheelbase_mm, [PointLoad(m.kg * per_kg, m.position_mm) for m in masses])


def _side_load(axle_load_n: float) -> float:
    return axle_load_n / 2


reads("front_wheel_load_n", "motorcycle.reactions.0.force")
reads("rear_wheel_load_n", "motorcycle.reactions.1.force")
reads("axle_load_n", "front_wheel_load_n", wheel="front")
reads("axle_load_n", "rear_wheel_load_n", wheel="rear")
by_formula("side_load_n", _side_load)


# The axle


@gives("unit_axle")
def _unit_axle(
    left_load_mm: float,
    right_load_mm: float,
    left_support_mm: float,
    right_support_mm: float,
    axle_length_mm: float | None = None,
) -> Beam:
    """The axle under 1 N on each side."""
    if left_load_mm > right_load_mm or left_support_mm > right_support_mm:
        raise ValueError("a left position is to the right of its fellow: measure from the left end")
    length_mm = axle_length_mm or max(right_load_mm, right_support_mm)
    supports = [Pin(left_support_mm), Pin(right_support_mm)]
    return Beam(length_mm, supports, [PointLoad(1, left_load_mm), PointLoad(1, right_load_mm)])


@gives("axle")
def _axle(unit_axle: Beam, side_load_n: float) -> Beam:
    loads = [
        replace(load, force=side_load_n) for load in unit_axle.loads if isinstance(load, PointLoad)
    ]
    return replace(unit_axle, loads=loads)


@gives("right_reaction_n")
def _right_reaction(axle: Beam) -> float:
    if len(axle.reactions) < 2:
        raise ValueError("the axle has only one support, so give only one reaction")
    return axle.reactions[1].force


@gives("peak_shear_n")
def _peak_shear(axle: Beam) -> float:
    return abs(axle.peak_shear.value)


@gives("peak_moment_nmm")
def _peak_moment(axle: Beam) -> float:
    return abs(axle.peak_moment.value)


@gives("moment_diagram")
def _moment_diagram(unit_axle: Beam) -> MomentDiagram:
    return MomentDiagram(unit_axle.moment, unit_axle.length)


reads("left_reaction_n", "axle.reactions.0.force")
reads("peak_moment_position_mm", "unit_axle.peak_moment.at")


# Its strength


def _section_modulus(second_moment_mm4: float, diameter_mm: float) -> float:
    return 2 * second_moment_mm4 / diameter_mm


def _bending_stress(peak_moment_nmm: float, section_modulus_mm3: float) -> float:
    return peak_moment_nmm / section_modulus_mm3


def _safety_factor(yield_strength_mpa: float, bending_stress_mpa: float) -> float:
    return yield_strength_mpa / bending_stress_mpa


reads("uniform_diameter_mm", "diameter_mm")
by_formula("second_moment_mm4", strength.second_moment)
by_formula("section_modulus_mm3", _section_modulus)
by_formula("bending_stress_mpa", _bending_stress)
by_formula("allowable_stress_mpa", allowable_stress)
by_formula("safety_factor", _safety_factor)
RULES.margin("margin", "allowable_stress_mpa", "bending_stress_mpa", has_own_allowable=True)
RULES.margin("margin", "safety_factor", "target_safety_factor", has_own_allowable=False)
by_formula(
    "required_diameter_mm", strength.diameter_for_bending, printed=strength.cubed_for_bending
)


@gives("meets_target")
def _meets_target(margin: float) -> str:
    return YES if margin >= 1 - 1e-12 else NO


_FOR_A_TORQUE = "power_kw speed_rpm correction_factor tensile_strength_kgf_mm2 sf1 sf2 kt cb"


@gives("diameter_for_torque_mm", needs=_FOR_A_TORQUE.split())
def _diameter_for_torque(**given: Any) -> float:
    return torsion_shaft(**given, bearing_seat_mm=0).least_diameter_mm


# What needs the whole vehicle. Each result is in proportion to the safety factor.

_OF_A_MODEL = [field.name for field in fields(AxleModel) if field.name != "tensile_strength_mpa"]


@gives("model", needs=[key.name for key in BASIC], may_use=_OF_A_MODEL[len(BASIC) :])
def _model(**given: Any) -> AxleModel:
    return AxleModel(**given)


@gives("max_passenger_mass_kg")
def _heaviest_passenger(model: AxleModel, safety_factor: float) -> Answer:
    target = model.target_safety_factor * model.safety_factor / safety_factor
    mass_kg = replace(model, target_safety_factor=target).max_passenger_mass_kg
    return NONE if mass_kg is None else mass_kg


def _on_the_road(case: str, *assumptions: str) -> None:
    @gives(f"{case}_safety_factor", may_use=assumptions)
    def factor(model: AxleModel, safety_factor: float, **given: Any) -> float:
        if model.is_held_on_one_side:
            raise ValueError(
                "an axle that is held on one side is outside the model of the road: delete that"
                " line"
            )
        values = {key.name: key.default for key in ASSUMPTIONS} | given
        values.setdefault("tensile_strength_mpa", model.yield_strength_mpa)
        heights_mm = {name: values.pop(f"{name}_height_mm") for name in MASSES}
        road = Road(model, heights_mm, **values)  # type: ignore[arg-type]
        if case == "braking" and road.deceleration_m_s2 >= road.lifting_deceleration_m_s2:
            raise ValueError("the rear wheel would lift off: give a smaller deceleration_m_s2")
        return road.cases[case].safety_factor * safety_factor / model.safety_factor


_on_the_road("braking", "deceleration_m_s2", *(f"{name}_height_mm" for name in MASSES))
_on_the_road("bump", "bump_factor")
_on_the_road("fatigue", "bump_factor", "fatigue_stress_ratio", "tensile_strength_mpa")
