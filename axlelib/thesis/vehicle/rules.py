"""How each result of a vehicle depends on its inputs, and on the results before it."""

from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any

from axlelib.checking.boxes import NO, NONE, YES, Answer
from axlelib.inputs.engineering_tables import torsion_shaft
from axlelib.inputs.parameters import ASSUMPTIONS, BASIC, MASSES, PARAMETERS
from axlelib.mechanics import strength
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import Pin, PointLoad
from axlelib.mechanics.model import AxleModel, Mass
from axlelib.mechanics.motorcycle import on_wheels
from axlelib.mechanics.road import Road
from axlelib.thesis.working import Rules, Working

if TYPE_CHECKING:
    from axlelib.thesis.file import Thesis

RULES = Rules()
gives = RULES.gives


def working_of(thesis: "Thesis") -> Working:
    defaults: dict[str, Any] = {
        n: p.default for n, p in PARAMETERS.items() if p.default is not None
    }
    defaults["has_own_allowable"] = "allowable_stress_mpa" in thesis.values
    return Working(RULES, thesis.values, defaults)


# The motorcycle


@gives("total_mass_kg")
def _total_mass(
    motorcycle_mass_kg: float,
    passenger_mass_kg: float,
    pillion_mass_kg: float,
    cargo_mass_kg: float,
) -> float:
    return motorcycle_mass_kg + passenger_mass_kg + pillion_mass_kg + cargo_mass_kg


@gives("total_weight_n")
def _total_weight(total_mass_kg: float, gravity_m_s2: float) -> float:
    return total_mass_kg * gravity_m_s2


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


gives("front_wheel_load_n")(lambda motorcycle: motorcycle.reactions[0].force)
gives("rear_wheel_load_n")(lambda motorcycle: motorcycle.reactions[1].force)
gives("axle_load_n", wheel="front")(lambda front_wheel_load_n: front_wheel_load_n)
gives("axle_load_n", wheel="rear")(lambda rear_wheel_load_n: rear_wheel_load_n)
gives("side_load_n")(lambda axle_load_n: axle_load_n / 2)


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


gives("left_reaction_n")(lambda axle: axle.reactions[0].force)
gives("peak_shear_n")(lambda axle: abs(axle.peak_shear.value))
gives("peak_moment_nmm")(lambda axle: abs(axle.peak_moment.value))
gives("peak_moment_position_mm")(lambda unit_axle: unit_axle.peak_moment.at)


# Its strength

gives("second_moment_mm4")(
    lambda diameter_mm, inner_diameter_mm: strength.second_moment(diameter_mm, inner_diameter_mm)
)
gives("section_modulus_mm3")(
    lambda second_moment_mm4, diameter_mm: 2 * second_moment_mm4 / diameter_mm
)
gives("bending_stress_mpa")(
    lambda peak_moment_nmm, section_modulus_mm3: peak_moment_nmm / section_modulus_mm3
)
gives("allowable_stress_mpa")(
    lambda yield_strength_mpa, target_safety_factor: yield_strength_mpa / target_safety_factor
)
gives("safety_factor")(
    lambda yield_strength_mpa, bending_stress_mpa: yield_strength_mpa / bending_stress_mpa
)


@gives("margin", has_own_allowable=True)
def _margin_by_stress(allowable_stress_mpa: float, bending_stress_mpa: float) -> float:
    return allowable_stress_mpa / bending_stress_mpa


@gives("margin", has_own_allowable=False)
def _margin_by_factor(safety_factor: float, target_safety_factor: float) -> float:
    return safety_factor / target_safety_factor


gives("meets_target")(lambda margin: YES if margin >= 1 - 1e-12 else NO)


@gives("required_diameter_mm")
def _required_diameter(
    peak_moment_nmm: float, allowable_stress_mpa: float, inner_diameter_mm: float
) -> float:
    return strength.required_diameter(peak_moment_nmm, allowable_stress_mpa, 1, inner_diameter_mm)


_FOR_A_TORQUE = "power_kw speed_rpm correction_factor tensile_strength_kgf_mm2 sf1 sf2 kt cb"


@gives("diameter_for_torque_mm", needs=_FOR_A_TORQUE.split())
def _diameter_for_torque(**given: Any) -> float:
    return torsion_shaft(**given, bearing_seat_mm=0).least_diameter_mm


# What needs the whole vehicle. Each result is in proportion to the safety factor.

_OF_A_MODEL = [one.name for one in fields(AxleModel) if one.name != "tensile_strength_mpa"]


@gives("model", needs=[one.name for one in BASIC], may_use=_OF_A_MODEL[len(BASIC) :])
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
        values = {one.name: one.default for one in ASSUMPTIONS} | given
        values.setdefault("tensile_strength_mpa", model.yield_strength_mpa)
        heights_mm = {name: values.pop(f"{name}_height_mm") for name in MASSES}
        road = Road(model, heights_mm, **values)  # type: ignore[arg-type]
        if case == "braking" and road.deceleration_m_s2 >= road.lifting_deceleration_m_s2:
            raise ValueError("the rear wheel would lift off: give a smaller deceleration_m_s2")
        return road.cases[case].safety_factor * safety_factor / model.safety_factor


_on_the_road("braking", "deceleration_m_s2", *(f"{name}_height_mm" for name in MASSES))
_on_the_road("bump", "bump_factor")
_on_the_road("fatigue", "bump_factor", "fatigue_stress_ratio", "tensile_strength_mpa")
