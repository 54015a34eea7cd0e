"""Seeded random shafts, in the form that `plain_shaft` takes, and as files."""

import json
from pathlib import Path
from random import Random

import plain_shaft

from axlelib.shaft.file.reading import read_shaft_file

DRIVES = "gear", "pulley", "sprocket", "wheel", "coupling"


def random_shaft(seed, gravity=True, steps=True):
    """A shaft that bends. Without `gravity` it has no weight and no wheel."""
    dice = Random(seed)
    while True:
        shaft = _any_shaft(dice, gravity, steps)
        if any(
            abs(f) > 1 and x not in shaft["supports_mm"] for x, f in plain_shaft.loads_of(shaft)
        ):
            return shaft


def _any_shaft(dice, gravity, steps):
    def between(low, high):
        return round(dice.uniform(low, high), 2)

    # There are few places, so that parts often stand on a support, at an end or on each other.
    length = dice.choice([200, 450, 900, 1500])
    places = [0, length, *(length * n / 40 for n in dice.sample(range(1, 40), 5))]
    diameter = between(14, 75)
    shaft = {
        "length_mm": length,
        "supports_mm": sorted(dice.sample(places, 2)),
        "diameter_mm": diameter,
        "inner_diameter_mm": dice.choice([0, 0, round(0.5 * diameter, 2)]),
        "method": dice.choice(["max_shear", "von_mises", "sularso"]),
        "km": between(1, 2),
        "kt": between(1, 2),
        "yield_strength_mpa": between(300, 480),
        "tensile_strength_mpa": between(500, 1500),
        "target_safety_factor": between(1.2, 3),
        "elastic_modulus_gpa": between(190, 215),
        "shear_modulus_gpa": between(75, 85),
    }
    if shaft["method"] == "sularso":
        shaft |= {"sf1": 6, "sf2": between(1.8, 3)}
    if dice.random() < 0.5:
        shaft["torque_nmm"] = dice.randint(5000, 400_000)
    else:
        shaft |= {"power_kw": between(1, 20), "speed_rpm": dice.randint(400, 3000)}
        shaft["correction_factor"] = between(0.8, 2)

    shares = dice.choice([[], [1, -1], [1, -1], [1, -0.25, -0.75], [0.6, 0.4, -0.3, -0.7]])
    if shares and dice.random() < 0.3:
        shaft["hub_bearings_mm"] = sorted(dice.sample(places, 2))
    parts = []
    for share in shares:
        table = dice.choice([one for one in DRIVES if one != "wheel" or (gravity and share < 0)])
        part = {"at_mm": dice.choice(places), "share": share}
        part["weight_n"] = dice.choice([0, between(10, 300)]) if gravity else 0
        if table != "coupling":
            part["diameter_mm"] = between(80, 600)
        if table in ("gear", "pulley", "sprocket"):
            part["direction_deg"] = dice.choice([0, 90, 180, 270, between(-180, 360)])
        if table == "gear":
            part["pressure_angle_deg"] = dice.choice([14.5, 20, 25])
            if dice.random() < 0.5:
                part["radial_direction_deg"] = round(part["direction_deg"] - 90, 2)
        if table == "pulley":
            part["tension_ratio"] = between(1.5, 5)
        if table == "wheel":
            part["load_n"] = between(300, 2000)
        parts.append((table, part))
    for _ in range(dice.randint(0, 3)):
        force = {"down_n": between(-2000, 2000), "forward_n": dice.choice([0, between(-900, 900)])}
        parts.append(("force", {"at_mm": dice.choice(places), **force}))
    for at in dice.sample(places[2:], dice.randint(0, 3) if steps else 0):
        parts.append(
            ("step", {"from_mm": at, "diameter_mm": round(diameter * between(0.7, 1.4), 2)})
        )
    for _ in range(dice.randint(0, 3)):
        given = {
            "k_bending": between(1, 3),
            "k_torsion": between(1, 3),
            "fillet_mm": between(0.2, 3),
        }
        # Sularso's method has its own factors for a keyseat, which the plain solver lacks.
        kinds = ["shoulder"] if shaft["method"] == "sularso" else ["shoulder", "keyseat"]
        notch = dice.choice([given, *({"kind": kind} for kind in kinds)])
        parts.append(("notch", {"at_mm": dice.choice(places), **notch}))
    dice.shuffle(parts)
    return shaft | {"parts": parts}


def as_a_book_sets_it(seed):
    """A random shaft, with a random choice of the other ways to give its drive and its limits."""
    dice, shaft = Random(seed), random_shaft(seed)

    def between(low, high):
        return round(dice.uniform(low, high), 2)

    def perhaps(chance=0.4, **keys):
        if dice.random() < chance:
            shaft.update(keys)

    drive = [(table, part) for table, part in shaft["parts"] if "share" in part]
    if drive and drive[0][0] != "wheel" and "hub_bearings_mm" not in shaft and dice.random() < 0.3:
        shaft["parts"] = [entry for entry in shaft["parts"] if entry not in drive[1:]]
        del drive[0][1]["share"], drive[1:]
    for table, part in drive:
        if table == "pulley" and dice.random() < 0.7:
            del part["tension_ratio"]
            grip = {"friction": between(0.1, 0.4), "wrap_deg": dice.randint(120, 200)}
            part |= dice.choice(
                [grip, grip | {"groove_deg": 40}, {"slack_side_n": between(50, 900)}]
            )
    table, part = drive[0] if drive else (None, {})
    if table in ("gear", "pulley") and dice.random() < 0.6:
        for key in "torque_nmm", "power_kw", "speed_rpm", "correction_factor":
            shaft.pop(key, None)
        part["tangential_force_n" if table == "gear" else "tight_side_n"] = between(1000, 3000)
    if dice.random() < 0.3:
        places = [x for x, _force in plain_shaft.loads_of(shaft)]
        length = shaft["length_mm"]
        held = [
            at for at in (0, min(places), max(places), length) if places.count(at) < len(places)
        ]
        shaft["supports_mm"] = [dice.choice(held)] if "hub_bearings_mm" not in shaft else [0]
    perhaps(allowable_normal_mpa=between(40, 200))
    if shaft["method"] != "sularso" and dice.random() < 0.4:
        shaft["allowable_rule"] = dice.choice(["asme", "asme keyed"])
    else:
        perhaps(allowable_shear_mpa=between(30, 100))
    perhaps(endurance_limit_mpa=between(100, 240))
    if "endurance_limit_mpa" not in shaft:
        perhaps(surface=dice.choice([*plain_shaft.SURFACES]))
        perhaps(reliability_percent=dice.choice([*plain_shaft.RELIABILITIES]))
    perhaps(bending_ratio=dice.choice([-1, 0, between(-1, 0.9)]))
    perhaps(torque_ratio=dice.choice([-1, 0, between(-1, 0.9)]))
    lines = "goodman", "soderberg", "gerber", "elliptic", "equivalent_steady"
    perhaps(0.9, fatigue_line=dice.choice(lines))
    perhaps(fatigue_target_safety_factor=between(1, 2))
    if shaft.get("fatigue_line") == lines[-1]:
        perhaps(torsion_endurance_ratio=between(0.5, 0.7))
    return (
        shaft
        if plain_shaft.solve(shaft)[0]["peak_moment_nmm"] > 1
        else as_a_book_sets_it(seed + 10**6)
    )


def through_a_file(shaft, folder):
    """Our model of the shaft, read from a file."""

    def typed(value):
        # Three decimals could be a group of thousands, and would be refused.
        if isinstance(value, list):
            return f"[{', '.join(map(typed, value))}]"
        return f"{value:.12f}" if isinstance(value, float) else json.dumps(value)

    lines = ['kind = "shaft"', *(f"{k} = {typed(v)}" for k, v in shaft.items() if k != "parts")]
    for table, part in shaft["parts"]:
        lines += [f"[[{table}]]", *(f"{key} = {typed(value)}" for key, value in part.items())]
    path = Path(folder, "random.toml")
    path.write_text("\n".join(lines), encoding="utf-8")
    file = read_shaft_file(path)
    return file.with_parts(file.parts)
