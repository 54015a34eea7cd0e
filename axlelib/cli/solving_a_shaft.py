"""The command `solve`, for a shaft file."""

import json
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from axlelib.cli.passengers import read_masses_kg
from axlelib.cli.terminal import print_table, print_text
from axlelib.digits import at_least, bare, factor, number
from axlelib.errors import InputError
from axlelib.inputs.parameters import PASSENGER
from axlelib.shaft.file.notices import notices_of
from axlelib.shaft.file.reading import GivenShaft, read_shaft_file
from axlelib.shaft.mechanics.formulas import VON_MISES
from axlelib.shaft.names import SUPPORTS
from axlelib.shaft.quantities import SHAFT_RESULTS
from axlelib.shaft.results import shaft_results
from axlelib.shaft.verdict import verdict_on

_LEAST_DIAMETERS = "required_diameter_mm", "diameter_for_all_checks_mm"
# The results keep their meaning in JSON, where von Mises's stress is twice `shear_stress_mpa`.
_FOR_VON_MISES = {
    "equivalent_torque_nmm": ("Moment with the same von Mises stress", 1),
    "shear_stress_mpa": ("Von Mises stress", 2),
}
_IN_THE_VERDICT = "governing_check", "governing_section_mm", "is_safe"


def solve_a_shaft(
    path: Path, changes: Mapping[str, str], passengers: Sequence[str], road: bool, as_json: bool
) -> None:
    if road:
        raise InputError(f"--road is for a vehicle, and {path} is a shaft: leave it out.")
    variants = [{PASSENGER: mass_kg} for mass_kg in read_masses_kg(passengers, changes)] or [{}]
    files = [read_shaft_file(path, {**changes, **variant}) for variant in variants]
    shafts = [file.with_parts(file.parts) for file in files]
    for notice in notices_of(shafts[0], files[0]):
        print(f"axlelib: {path}: {notice}", file=sys.stderr)
    if as_json:
        results = [*map(shaft_results, shafts)]
        print(json.dumps(results if passengers else results[0], indent=2))
        return
    for shaft, variant in zip(shafts, variants, strict=True):
        print(", ".join([shaft.file.name, *(f"passenger {kg:.10g} kg" for kg in variant.values())]))
        print_table("lrl", _rows(shaft))
        for paragraph in verdict_on(shaft):
            print_text(paragraph.replace("\u00a0", " "))


def _rows(shaft: GivenShaft) -> Iterator[list[str]]:
    for name, value in shaft_results(shaft).items():
        label, unit = SHAFT_RESULTS[name].label, SHAFT_RESULTS[name].unit
        if value is None or name in _IN_THE_VERDICT:
            continue
        if name in _FOR_VON_MISES and shaft.method == VON_MISES:
            label, scale = _FOR_VON_MISES[name]
            yield [label, bare(scale * value, unit), unit]
        elif name == "allowable_shear_mpa" and shaft.method == VON_MISES:
            yield [
                "Allowable von Mises stress",
                bare(shaft.von_mises_allowable_mpa or 0, unit),
                unit,
            ]
        elif name == "support_reactions_n":
            for point, forces_n in zip(SUPPORTS, value, strict=False):
                for way, force_n in zip(("upward", "backward"), forces_n, strict=True):
                    yield [f"Reaction at {point}, {way}", bare(force_n, unit), unit]
        elif name == "support_slopes_rad":
            for point, slope_rad in zip(SUPPORTS, value, strict=False):
                yield [f"Slope at {point}", bare(slope_rad, unit), unit]
        elif name == "diameter_for_all_checks_mm" and shaft.steps:
            # Alone it would not pass, so the label says that the steps change with it.
            yield [
                "Left end for every check, steps in proportion",
                number(at_least(value, unit)),
                unit,
            ]
        elif name in _LEAST_DIAMETERS:
            yield [label, number(at_least(value, unit)), unit]
        else:
            targets = [shaft.target_safety_factor, shaft.fatigue_target]
            shown = bare(value, unit) if unit else factor(value, targets)
            yield [label, shown, unit]
