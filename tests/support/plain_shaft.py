"""A second solver of shafts, which shares no code and no method with the library.

A shaft is a dictionary with the keys of a file, and its "parts" are pairs (table, keys). A force is
a complex number, down + i forward. Stresses are sampled along the shaft, and the slopes and
deflections come from finite elements, which are exact at their nodes under point loads.
"""

import cmath
import math
from functools import partial
from itertools import pairwise

import numpy as np

HAIR_MM = 1e-7
# Shigley's Tables 6-2 and 6-5
SURFACES = {
    "ground": (1.58, -0.085),
    "machined": (4.51, -0.265),
    "hot-rolled": (57.7, -0.718),
    "forged": (272, -0.995),
}
RELIABILITIES = {50: 1, 90: 0.897, 95: 0.868, 99: 0.814, 99.9: 0.753}


def parts_of(shaft, *tables):
    return [part for table, part in shaft["parts"] if table in tables]


def share_of(part):
    return part.get("share", 1)


def ratio_of(pulley):
    """The ratio of a belt's tensions, or None if only one of them is known."""
    if "friction" in pulley:
        grip = pulley["friction"] / math.sin(math.pi * pulley.get("groove_deg", 180) / 360)
        return math.e ** (grip * math.pi * pulley["wrap_deg"] / 180)
    if "tight_side_n" in pulley and "slack_side_n" in pulley:
        return pulley["tight_side_n"] / pulley["slack_side_n"]
    return pulley.get("tension_ratio")


def torque_of(shaft):
    if "torque_nmm" in shaft:
        return shaft["torque_nmm"]
    if "power_kw" in shaft:
        kw = shaft["power_kw"] * shaft["correction_factor"]
        if shaft["method"] == "sularso":
            return 974_000 * kw / shaft["speed_rpm"] * 9.8
        return kw * 1e6 / (2 * math.pi * shaft["speed_rpm"] / 60)
    (part,) = (p for _, p in shaft["parts"] if p.keys() & {"tangential_force_n", "tight_side_n"})
    rim = part.get("tangential_force_n") or part["tight_side_n"] * (1 - 1 / ratio_of(part))
    return rim * part["diameter_mm"] / 2 / abs(share_of(part))


def turning_of(table, part):
    """The sense of turning that a part means. A radial force points away from its mesh."""
    mesh, push = 1, 1j  # A wheel stands on the road, which pushes it forward.
    if table == "gear":
        push = cmath.rect(1, math.radians(part["direction_deg"]))
        radial_deg = part.get("radial_direction_deg", part["direction_deg"] + 90)
        mesh = -cmath.rect(1, math.radians(radial_deg))
    return np.sign((mesh.conjugate() * push).imag * share_of(part))


def sense_of(shaft):
    gears = sorted(parts_of(shaft, "gear"), key=lambda gear: gear["at_mm"])
    senses = [turning_of("wheel", wheel) for wheel in parts_of(shaft, "wheel")]
    senses += [turning_of("gear", gear) for gear in gears if "radial_direction_deg" in gear]
    return [*senses, *(turning_of("gear", gear) for gear in gears)][0]


def force_of(table, part, shaft):
    if table == "force":
        return complex(part["down_n"], part["forward_n"])
    force = complex(part["weight_n"])
    if table == "coupling":
        return force
    rim = abs(share_of(part)) * torque_of(shaft) / (part["diameter_mm"] / 2)
    if table == "wheel":
        return force + complex(-part["load_n"], rim)
    along = cmath.rect(rim, math.radians(part["direction_deg"]))
    if table == "pulley":
        if ratio := ratio_of(part):
            return force + along * (ratio + 1) / (ratio - 1)
        slack = part["slack_side_n"] * shaft.get("correction_factor", 1)
        return force + along * (2 * slack + rim) / rim
    if table == "gear":
        radial = along * (1j if turning_of(table, part) == sense_of(shaft) else -1j)
        if "radial_direction_deg" in part:
            radial = cmath.rect(rim, math.radians(part["radial_direction_deg"]))
        return force + along + radial * math.tan(math.radians(part["pressure_angle_deg"]))
    return force + along


def by_the_lever_rule(loads, a, b):
    at_b = sum(force * (x - a) for x, force in loads) / (b - a)
    return [(a, sum(force for _, force in loads) - at_b), (b, at_b)]


def loads_of(shaft):
    """Each force on the shaft itself, as (x, force)."""
    mounted = [(table, part) for table, part in shaft["parts"] if table not in ("step", "notch")]
    loads = [(part["at_mm"], force_of(table, part, shaft)) for table, part in mounted]
    hub = shaft.get("hub_bearings_mm")
    return by_the_lever_rule(loads, *hub) if hub else loads


def diameters_at(shaft, x):
    d = np.full(np.shape(x), float(shaft["diameter_mm"]))
    for step in sorted(parts_of(shaft, "step"), key=lambda step: step["from_mm"]):
        d = np.where(x > step["from_mm"], step["diameter_mm"], d)
    return d


def torques_at(shaft, x):
    if "hub_bearings_mm" in shaft:
        return 0 * x
    drive = [part for _, part in shaft["parts"] if part.get("share")]  # A lone part has none.
    shares = sum(part["share"] * (x > part["at_mm"]) for part in drive) if drive else 1 + 0 * x
    return shares * torque_of(shaft)


def corners_of(shaft):
    places = [part.get("at_mm", part.get("from_mm")) for _, part in shaft["parts"]]
    ends = [0, shaft["length_mm"], *shaft["supports_mm"], *shaft.get("hub_bearings_mm", ())]
    return np.array(sorted({*places, *ends}), dtype=float)


def static_factors(notch, _d):
    """K in bending and in torsion, of a notch that has its own or is a keyseat or a shoulder."""
    estimates = {"keyseat": (2.14, 3.0), "shoulder": (1.7, 1.5)}
    return estimates[notch["kind"]] if "kind" in notch else (notch["k_bending"], notch["k_torsion"])


def fatigue_factors(tensile, notch, d):
    radius = notch.get("fillet_mm") or {"keyseat": 0.02, "shoulder": 0.1}[notch["kind"]] * d
    s = tensile / 6.894757
    in_bending = 0.246 - 3.08e-3 * s + 1.51e-5 * s**2 - 2.67e-8 * s**3
    in_torsion = 0.190 - 2.51e-3 * s + 1.35e-5 * s**2 - 2.67e-8 * s**3
    pairs = zip(static_factors(notch, d), (in_bending, in_torsion), strict=True)
    return [1 + (k - 1) / (1 + root / math.sqrt(radius / 25.4)) for k, root in pairs]


def notch_factors(shaft, x, d, factors_of):
    """Both factors at each x, and if it has a notch. A step's thick side has only keyseats."""
    factors, is_notched = np.ones((2, len(x))), np.zeros(len(x), bool)
    for corner in corners_of(shaft):
        near = np.flatnonzero(abs(x - corner) < 2 * HAIR_MM)
        for n in near:
            here = [one for one in parts_of(shaft, "notch") if one["at_mm"] == corner]
            keyseats = [one for one in here if one.get("kind") == "keyseat"]
            if d[n] > d[near].min():
                here = keyseats
            elif d[n] < d[near].max() and here == keyseats:
                here = [*here, {"kind": "shoulder"}]
            for notch in here:
                factors[:, n], is_notched[n] = (
                    np.maximum(factors[:, n], factors_of(notch, d[n])),
                    True,
                )
    return factors, is_notched


def allowable_of(shaft):
    yielding, tensile = shaft["yield_strength_mpa"], shaft["tensile_strength_mpa"]
    if "allowable_shear_mpa" in shaft:
        return shaft["allowable_shear_mpa"]
    if "allowable_rule" in shaft:
        return min(0.3 * yielding, 0.18 * tensile) * (
            1 if shaft["allowable_rule"] == "asme" else 0.75
        )
    if shaft["method"] == "sularso":
        return tensile / shaft["sf1"] / shaft["sf2"]
    return yielding / 2 / shaft["target_safety_factor"]


def static_stresses(shaft, moment, torque, cube):
    """The stress that the method holds against its limit on shear, and the greatest normal one."""
    bending = 32 / math.pi * shaft["km"] * moment / cube
    shear = 16 / math.pi * shaft["kt"] * torque / cube
    radius = np.hypot(bending / 2, shear)  # of Mohr's circle
    by_method = {
        "max_shear": radius,
        "von_mises": np.sqrt(bending**2 + 3 * shear**2) / 2,
        "sularso": radius * 5.1 * math.pi / 16,
    }
    return by_method[shaft["method"]], bending / 2 + radius


def endurance_limits(shaft, d):
    if "endurance_limit_mpa" in shaft:
        return shaft["endurance_limit_mpa"] + 0 * d
    tensile, size = shaft["tensile_strength_mpa"], 0.37 * d if "hub_bearings_mm" in shaft else d
    a, b = SURFACES[shaft.get("surface", "machined")]
    kb = np.where(size > 51, 1.51 * size**-0.157, np.minimum((size / 7.62) ** -0.107, 1))
    ke = RELIABILITIES[shaft.get("reliability_percent", 99)]
    return min(a * tensile**b, 1) * kb * ke * min(tensile / 2, 700)


def fatigue_safety_factors(shaft, stresses, factors, limit):
    """From the greatest bending and torsional stress, by a search along the load line."""
    yielding, tensile = shaft["yield_strength_mpa"], shaft["tensile_strength_mpa"]
    usual = 0 if "hub_bearings_mm" in shaft else -1
    least = stresses * [[shaft.get("bending_ratio", usual)], [shaft.get("torque_ratio", 1)]]
    swings, means = factors * (stresses - least) / 2, (stresses + least) / 2
    line = shaft.get("fatigue_line", "goodman")
    if line == "equivalent_steady":
        weight = 3 if shaft["method"] == "von_mises" else 4
        in_shear = yielding / weight**0.5
        shear_limit = shaft.get("torsion_endurance_ratio", in_shear / yielding) * limit
        normal, shear = means + swings * [yielding / limit, in_shear / shear_limit]
        return yielding / np.maximum(np.sqrt(normal**2 + weight * shear**2), 1e-30)
    a, m = (np.sqrt(s[0] ** 2 + 3 * s[1] ** 2) for s in (swings, factors * means))
    used = {
        "goodman": lambda n: n * a / limit + n * m / tensile,
        "soderberg": lambda n: n * a / limit + n * m / yielding,
        "gerber": lambda n: n * a / limit + (n * m / tensile) ** 2,
        "elliptic": lambda n: (n * a / limit) ** 2 + (n * m / yielding) ** 2,
    }[line]
    low, high = 1e-6 + 0 * a, 1e12 + 0 * a
    for _ in range(40):
        middle = np.sqrt(low * high)
        low, high = np.where(used(middle) < 1, (middle, high), (low, middle))
    return low


def elastic_curve(shaft):
    """The slope at each support, and the deflection at many places."""
    nodes = corners_of(shaft)
    index = {x: 2 * n for n, x in enumerate(nodes)}
    stiffness, forces = np.zeros((2 * len(nodes),) * 2), np.zeros(2 * len(nodes), complex)
    for start, end in pairwise(nodes):
        h, n = end - start, index[start]
        inertia = math.pi / 64 * (diameters_at(shaft, start + h / 2) ** 4 - bore_of(shaft) ** 4)
        element = [
            [12, 6 * h, -12, 6 * h],
            [6 * h, 4 * h * h, -6 * h, 2 * h * h],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, 2 * h * h, -6 * h, 4 * h * h],
        ]
        rigidity = 1000 * shaft["elastic_modulus_gpa"] * inertia
        stiffness[n : n + 4, n : n + 4] += rigidity / h**3 * np.array(element)
    for x, force in loads_of(shaft):
        forces[index[x]] += force
    held = [index[x] for x in shaft["supports_mm"]]
    clamped = [held[0] + 1] if len(held) == 1 else []
    free = [n for n in range(len(forces)) if n not in held + clamped]
    moved = np.zeros_like(forces)
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    t, places, deflections = np.linspace(0, 1, 4001), [], []
    shapes = [1 - 3 * t**2 + 2 * t**3, t * (1 - t) ** 2, 3 * t**2 - 2 * t**3, t**2 * (t - 1)]
    for start, end in pairwise(nodes):
        h, n = end - start, index[start]
        places += [start + h * t]
        deflections += [abs(moved[n : n + 4] * [1, h, 1, h] @ np.array(shapes))]
    return [abs(moved[n + 1]) for n in held], np.concatenate(places), np.concatenate(deflections)


def bore_of(shaft):
    return shaft["inner_diameter_mm"]


def solve(shaft):
    """The results by their names in `solve`, some curves, and the most that a notch uses."""
    length, method, bore = shaft["length_mm"], shaft["method"], bore_of(shaft)
    corners, loads = corners_of(shaft), loads_of(shaft)
    x = np.concatenate([np.linspace(0.123, length, 997), corners - HAIR_MM, corners + HAIR_MM])
    x = np.sort(x[(x > 0) & (x < length)])
    x = x[abs(x[:, None] - corners).min(axis=1) > HAIR_MM / 2]
    supports = shaft["supports_mm"]
    if len(supports) == 2:
        reactions = by_the_lever_rule(loads, *supports)
        forces = [*loads, *((at, -force) for at, force in reactions)]
        moment = abs(sum(force * np.maximum(x - at, 0) for at, force in forces))
    else:  # Each section carries the loads that lie beyond it, as seen from the clamp.
        reactions, outward = [(supports[0], sum(f for _, f in loads))], np.sign(x - supports[0])
        moment = abs(sum(force * np.maximum(outward * (at - x), 0) for at, force in loads))
    torque, d = abs(torques_at(shaft, x)), diameters_at(shaft, x)
    cube = (d**4 - bore**4) / d

    yielding, tensile = shaft["yield_strength_mpa"], shaft["tensile_strength_mpa"]
    allowable = limit = allowable_of(shaft)
    if method == "von_mises" and shaft.keys() & {"allowable_shear_mpa", "allowable_rule"}:
        limit *= 3**0.5 / 2
    limits = np.array([[limit], [shaft.get("allowable_normal_mpa", np.inf)]])
    shear, normal = static_stresses(shaft, moment, torque, cube)
    roots = np.roots([1, 0, 0, -(np.array([shear, normal]) * cube / limits).max(), -(bore**4)])

    k, is_notched = notch_factors(shaft, x, d, static_factors)
    if method == "sularso":
        acting = k[[moment.any(), torque.any()]]
        at_notches = shear * acting.max(axis=0) / (limit * shaft["sf2"])
    else:
        at_notches = (static_stresses(shaft, k[0] * moment, k[1] * torque, cube) / limits).max(
            axis=0
        )

    stresses = np.array([32 * moment, 16 * torque]) / (math.pi * cube)
    factors, _ = notch_factors(shaft, x, d, partial(fatigue_factors, tensile))
    against_fatigue = fatigue_safety_factors(shaft, stresses, factors, endurance_limits(shaft, d))

    middles = (corners[1:] + corners[:-1]) / 2
    fourth = diameters_at(shaft, middles) ** 4 - bore**4
    in_degrees = 584 if method == "sularso" else 32 / math.pi * 180 / math.pi
    rates = in_degrees * torques_at(shaft, middles) / (1000 * shaft["shear_modulus_gpa"] * fourth)
    slopes, places, deflections = elastic_curve(shaft)
    results = {
        "torque_nmm": torque_of(shaft),
        "support_reactions_n": [[force.real, force.imag] for _, force in reactions],
        "peak_moment_nmm": moment.max(),
        "shear_stress_mpa": shear.max(),
        "allowable_shear_mpa": allowable,
        "safety_factor": yielding / 2 / shear.max(),
        "required_diameter_mm": roots.real.max(),
        "normal_stress_mpa": normal.max(),
        "fatigue_safety_factor": against_fatigue.min(),
        "twist_deg": np.ptp([0, *np.cumsum(rates * np.diff(corners))]),
        "twist_deg_per_m": 1000 * abs(rates).max(),
        "support_slopes_rad": slopes,
        "peak_deflection_mm": deflections.max(),
    }
    curves = {
        "peak_moment_position_mm": (x, moment),
        "worst_section_mm": (x, shear),
        "peak_deflection_position_mm": (places, deflections),
    }
    return results, curves, at_notches[is_notched].max(initial=0)
