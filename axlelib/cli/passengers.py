"""The masses of `--passenger`, which `solve` and `report` read alike."""

from collections.abc import Mapping, Sequence
from typing import cast

from axlelib.errors import InputError
from axlelib.inputs.parameters import PARAMETERS, PASSENGER
from axlelib.inputs.values import read_value


def read_masses_kg(passengers: Sequence[str], changes: Mapping[str, str]) -> list[float]:
    """Each mass in the order in which it was typed. `changes` are those of `--set`."""
    if passengers and PASSENGER in changes:
        raise InputError(f"--passenger and --set {PASSENGER} clash: give one of them.")
    return [cast(float, read_value(PARAMETERS[PASSENGER], typed)) for typed in passengers]
