"""The functions as our notebooks ship them, against which a student's own are held.

They are kept here because a student may edit the shipped notebooks themselves, as in a clone.
"""

_OF_THE_PAPERS = """
def motorcycle_with(passenger_mass_kg):
    weights = [
        PointLoad(motorcycle_mass_kg * gravity_m_s2, at=motorcycle_position_mm),
        PointLoad(passenger_mass_kg * gravity_m_s2, at=passenger_position_mm),
    ]
    return on_wheels(wheelbase_mm, weights)

def wheel_load(motorcycle):
    front, rear = motorcycle.reactions
    return front.force if wheel == "front" else rear.force

def axle_under(wheel_load_n):
    side_loads = [PointLoad(wheel_load_n / 2, at=x) for x in (left_load_mm, right_load_mm)]
    return Beam(axle_length_mm, [Pin(left_support_mm), Pin(right_support_mm)], side_loads)

def moment_in(axle):
    return abs(axle.peak_moment.value)

def stress_in(axle, diameter_mm):
    return bending_stress(moment_in(axle), diameter_mm)

def factor_of(stress_mpa):
    return safety_factor(yield_strength_mpa, stress_mpa)
"""

_OF_YOUR_MOTORCYCLE = """
def motorcycle_with(passenger_mass_kg):
    masses = bike.with_passenger(passenger_mass_kg).masses
    weights = [PointLoad(mass.kg * bike.gravity_m_s2, at=mass.position_mm) for mass in masses]
    return on_wheels(bike.wheelbase_mm, weights)

def wheel_load(motorcycle):
    front, rear = motorcycle.reactions
    return front.force if bike.wheel == "front" else rear.force

def axle_under(wheel_load_n):
    side_loads = [PointLoad(wheel_load_n / 2, at=x) for x in sides_mm]
    bearings = [Pin(bike.left_support_mm), Pin(bike.right_support_mm)]
    return Beam(bike.axle_length_mm, bearings, side_loads)

def moment_in(axle):
    return abs(axle.peak_moment.value)

def stress_in(axle, diameter_mm):
    return bending_stress(moment_in(axle), diameter_mm, bore_mm)

def factor_of(stress_mpa):
    return safety_factor(bike.yield_strength_mpa, stress_mpa)

def bump_load(wheel_load_n):
    return case.road.bump_factor * wheel_load_n
"""

# The names that your_motorcycle sets outside its functions, and the inputs that each one holds.
SHORTHANDS = {"sides_mm": ("left_load_mm", "right_load_mm"), "bore_mm": ("inner_diameter_mm",)}


def shipped_source(for_the_road: bool) -> str:
    return _OF_YOUR_MOTORCYCLE if for_the_road else _OF_THE_PAPERS
