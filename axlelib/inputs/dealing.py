"""A passenger's mass of their own for each student, where the roster gives none."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from axlelib.inputs.case import make_case
from axlelib.inputs.errors import InputError
from axlelib.inputs.roster import Student
from axlelib.inputs.values import plain

# 45 to 120 kg in steps of 0.01. The count is prime and the stride is near its golden section,
# so ids that follow one another get masses far apart.
_LIGHTEST, _COUNT, _STRIDE = 4500, 7499, 4635


def deal(
    students: Sequence[Student], earlier: dict[str, float]
) -> tuple[list[Student], dict[str, float]]:
    """The students with their masses, and the masses to remember for the next run.

    A mass follows from the id, or else the name. Where two would be equal, `earlier` decides
    who keeps it.
    """
    keys, seen = [], Counter[str]()
    for student in students:
        key = plain(student.id or student.name)
        seen[key] += 1
        keys.append(key if seen[key] == 1 else f"{key}\n{seen[key]}")

    masses = {key: earlier[key] for key in keys if key in earlier}
    taken = set(masses.values())
    for key in sorted(set(keys) - set(masses)):
        number = int(key) if key.isdecimal() else int(hashlib.sha256(key.encode()).hexdigest(), 16)
        choices = ((_LIGHTEST + (number * _STRIDE + n) % _COUNT) / 100 for n in range(_COUNT))
        masses[key] = next(mass for mass in choices if mass not in taken)
        taken.add(masses[key])
    return [_with_mass(s, masses[key]) for s, key in zip(students, keys, strict=True)], masses


def _with_mass(student: Student, mass_kg: float) -> Student:
    changes = student.case.changed | {"passenger_mass_kg": mass_kg}
    try:
        return replace(student, case=make_case(student.case.vehicle, changes))
    except InputError as error:
        who = student.id or student.name
        raise InputError(f"{who}, with the {mass_kg:g} kg that was dealt: {error}") from None
