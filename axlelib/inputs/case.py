"""A vehicle with the user's changes, checked as a whole and ready to calculate."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

from axlelib.errors import InputError, unknown
from axlelib.inputs.engineering_tables import torsion_shaft
from axlelib.inputs.notation import Notation
from axlelib.inputs.parameters import ASSUMPTIONS, MASSES, PARAMETERS, SULARSO, Parameter, Value
from axlelib.inputs.values import gravity_among, parameter_among, read_value, with_material
from axlelib.inputs.vehicles import Vehicle
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.motorcycle import LiftOffError
from axlelib.mechanics.road import Road
from axlelib.mechanics.sularso import TorsionShaft
from axlelib.notices import CannotFollowError

SWING_ARM_SHAFT = "swing-arm shaft"


@dataclass(frozen=True)
class Case:
    """A vehicle and the value of each of its inputs. Build it with `make_case`, which checks it."""

    vehicle: Vehicle
    values: Mapping[str, Any]

    @property
    def notation(self) -> Notation:
        return replace(
            self.vehicle.notation,
            centre_mm=self.values["motorcycle_position_mm"],
            masses_kg=tuple(self.values.get(f"{name}_mass_kg", 0) for name in MASSES),
        )

    @property
    def part(self) -> str:
        """What the axle is called. A swing arm's shaft is that, whichever wheel's load it takes."""
        if "wheel" in self.changed and self.vehicle.part != SWING_ARM_SHAFT:
            return f"{self.values['wheel']} axle"
        return self.vehicle.part

    @property
    def changed(self) -> dict[str, Value]:
        """The values that are not the vehicle's own."""
        own = self.vehicle.values
        return {name: value for name, value in self.values.items() if value != own.get(name)}

    @cached_property
    def model(self) -> AxleModel:
        return AxleModel(**self._given(AxleModel))

    @cached_property
    def road(self) -> Road:
        """The loads of the road, for a vehicle that has their inputs."""
        self.require_the_road()
        model, given = self.model, self._given(Road)
        # Without a tensile strength, the yield strength errs on the safe side.
        tensile = given.setdefault("tensile_strength_mpa", model.yield_strength_mpa)
        heights = {name: self.values[f"{name}_height_mm"] for name in MASSES}
        road = Road(model, heights, **given)
        if tensile < model.yield_strength_mpa:
            raise InputError(
                f"tensile_strength_mpa ({tensile:g}) is below yield_strength_mpa"
                f" ({model.yield_strength_mpa:g}): give both for the same steel."
            )
        if road.deceleration_m_s2 >= road.lifting_deceleration_m_s2:
            raise InputError(
                f"the rear wheel would lift off at {road.lifting_deceleration_m_s2:.2f} m/s2:"
                f" give a deceleration_m_s2 below that, not {road.deceleration_m_s2:g}."
            )
        return road

    @cached_property
    def torsion(self) -> TorsionShaft:
        """Sularso's procedure, for a vehicle that has its inputs."""
        return torsion_shaft(*(self.values[parameter.name] for parameter in SULARSO))

    @property
    def is_edited(self) -> bool:
        """Whether a notebook's cells give other results than these values do."""
        return False

    @property
    def as_given(self) -> "Case":
        """The case in the table of inputs, without any change that a notebook's cells make."""
        return self

    @property
    def is_judged_on_the_road(self) -> bool:
        """Whether the verdict comes from the case that governs, and not from the parked axle."""
        return False

    @property
    def is_outside_the_model(self) -> bool:
        """Whether the road's cases were asked of an axle that they do not describe."""
        return self.has_road and self.model.is_held_on_one_side

    @property
    def has_road(self) -> bool:
        return self._has_all_of(ASSUMPTIONS)

    def require_the_road(self) -> None:
        if not self.has_road:
            raise InputError(
                "this needs the inputs for the road: give check_parameters road=True, as"
                " your_motorcycle.ipynb does."
            )

    def with_passenger(self, mass_kg: float) -> "Case":
        return make_case(self.vehicle, {**self.values, "passenger_mass_kg": mass_kg})

    def results(self, passenger_mass_kg: float) -> dict[str, float]:
        """A row for a table of passengers. It has only the mass if a wheel would lift off."""
        row = {"passenger_mass_kg": passenger_mass_kg}
        with suppress(LiftOffError, CannotFollowError):
            model = self.model.with_passenger(passenger_mass_kg)
            names = "axle_load_n", "peak_moment_nmm", "bending_stress_mpa", "safety_factor"
            row |= {name: getattr(model, name) for name in names}
            if self.is_judged_on_the_road:
                row |= self.road.with_passenger(passenger_mass_kg).results()
        return row

    @property
    def has_torsion(self) -> bool:
        return self._has_all_of(SULARSO)

    def _has_all_of(self, group: Sequence[Parameter]) -> bool:
        return all(parameter.name in self.values for parameter in group)

    def _given(self, inputs: Any) -> dict[str, Any]:
        """Those of our values that the dataclass `inputs` has a field for."""
        names = (field.name for field in fields(inputs))
        return {name: self.values[name] for name in names if self.values.get(name) is not None}


def make_case(vehicle: Vehicle, changes: Mapping[str, object] | None = None) -> Case:
    """The vehicle with `changes`, as typed, in place of its own values."""
    values = dict(vehicle.values)
    for name in changes or ():
        if name not in values:
            raise unused(name, vehicle)
    gravity_m_s2 = gravity_among({**values, **(changes or {})})
    for name, typed in with_material(changes or {}).items():
        parameter = parameter_among(name, {**values, **(changes or {})})
        values[name] = read_value(parameter, typed, gravity_m_s2)
    case = Case(vehicle, values)
    _check_positions(case)
    _check_mechanics(case)
    return case


def make_cases(
    vehicles: Sequence[Vehicle], changes: Mapping[str, object], road: bool = False
) -> list[Case]:
    """A case for each vehicle, with those of the changes that the vehicle has an input for.

    Where there are several vehicles, a change to None leaves each with its own value.
    """
    if len(vehicles) > 1:
        changes = {name: typed for name, typed in changes.items() if typed is not None}
    for name in changes:
        if not any(name in vehicle.values for vehicle in vehicles):
            raise unused(name, vehicles[0])
    cases = []
    for vehicle in vehicles:
        own = {name: typed for name, typed in changes.items() if name in vehicle.values}
        try:
            cases.append(make_case(vehicle, own))
            if road:
                _ = cases[-1].road  # raises if the assumptions for the road do not fit
        except InputError as error:
            raise InputError(f"{vehicle.file or vehicle.id}: {error}") from None
    return cases


def as_read(changes: Mapping[str, object], cases: Sequence[Case]) -> dict[str, Any]:
    """The changes as the cases took them: `72,5` is 72.5."""
    read = {name: value for case in cases for name, value in case.values.items()}
    return {name: None if typed is None else read[name] for name, typed in changes.items()}


def unused(name: str, vehicle: Vehicle) -> InputError:
    """The error for a name that would have no effect on this vehicle."""
    listing = f"`axlelib list {vehicle.file or vehicle.id}` shows its parameters"
    if name not in PARAMETERS:
        return unknown("parameter", name, vehicle.values, listing)
    return InputError(f"{vehicle.id} does not use {name}: {listing}.")


def _check_positions(case: Case) -> None:
    values, length = case.values, case.model.axle_length_mm
    pairs = [("left_load_mm", "right_load_mm"), ("left_support_mm", "right_support_mm")]
    if "first_cut_mm" in values:
        pairs.append(("first_cut_mm", "second_cut_mm"))
    for left, right in pairs:
        for name in left, right:
            if values[name] > length:
                raise InputError(
                    f"{name} is {values[name]:g}, which is off the axle:"
                    f" give 0 to {length:g} mm, or a longer axle_length_mm."
                )
            if 1 <= 1000 * values[name] <= length:
                raise _not_in_mm(name, values[name])
        if values[left] > values[right]:
            raise InputError(
                f"{left} ({values[left]:g}) is to the right of {right} ({values[right]:g}):"
                " measure both from the left end."
            )
    for mass in case.model.masses:
        if values[f"{mass.name}_position_mm"] is None:
            raise InputError(f"{mass.name}_mass_kg needs a place: give {mass.name}_position_mm.")
        if 0 < mass.position_mm < 10:
            raise _not_in_mm(f"{mass.name}_position_mm", mass.position_mm)


def _not_in_mm(name: str, position: float) -> InputError:
    return InputError(
        f"{name} is {position:g}, which looks like metres or a thousands mark: write it in mm, as"
        f" {position * 1000:g}."
    )


def _check_mechanics(case: Case) -> None:
    """Solve the case, and put what the mechanics refuses in terms of the parameters."""
    model = case.model
    if model.inner_diameter_mm >= model.diameter_mm:
        raise InputError(
            f"inner_diameter_mm ({model.inner_diameter_mm:g}) leaves no steel: give less than"
            f" diameter_mm ({model.diameter_mm:g})."
        )
    try:
        _ = model.motorcycle
    except ValueError as error:
        positions = " or ".join(f"{mass.name}_position_mm" for mass in model.masses)
        raise InputError(f"{error}. Bring {positions} within wheelbase_mm.") from None
    try:
        _ = model.axle
    except ValueError:
        middle = (model.left_load_mm + model.right_load_mm) / 2
        raise InputError(
            f"the loads cannot balance on one support at {model.left_support_mm:g} mm: put"
            f" left_support_mm and right_support_mm midway, at {middle:g}, or set them apart."
        ) from None
    if not model.peak_moment_nmm:
        raise InputError(
            "the loads stand right on the supports, so the axle does not bend and has no safety"
            " factor: move left_load_mm or right_load_mm."
        )
    try:
        if case.has_torsion:
            _ = case.torsion.trials
    except ValueError as error:
        raise InputError(
            f"{error}: check power_kw, speed_rpm, keyway_fillet_mm and alpha_reading."
        ) from None
