"""The command `solve`: one vehicle's results, for one passenger or for several side by side."""

import json
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from textwrap import fill
from typing import Any, NamedTuple

from axlelib.cli.passengers import read_masses_kg
from axlelib.cli.terminal import print_table
from axlelib.digits import at_least, at_most, bare, factor, number
from axlelib.display.cautions import doubtful_strength, outside_the_model
from axlelib.errors import InputError
from axlelib.inputs.case import Case, make_cases
from axlelib.inputs.parameters import ASSUMPTIONS, EXTRAS, PARAMETERS, PASSENGER
from axlelib.inputs.results import RESULTS
from axlelib.inputs.toml_files import is_a_shaft_file
from axlelib.inputs.vehicles import Vehicle, find_vehicle
from axlelib.language import in_a_list
from axlelib.mechanics.strength import safety_band

# Beside the results on the road, these could be taken for the road's own.
_FOR_THE_PARKED_AXLE = "target_safety_factor", "required_diameter_mm", "max_passenger_mass_kg"
# Each limit is rounded to its safe side, so that it passes when it is typed back in.
_LIMITS = {"required_diameter_mm": at_least, "max_passenger_mass_kg": at_most}
_TERMINAL_WIDTH = 80


class _Row(NamedTuple):
    label: str
    value: str
    unit: str = ""


def solve(
    vehicle: str, changes: dict[str, str], passengers: list[str], road: bool, as_json: bool
) -> None:
    """Print the loads, the stress and the safety factor of one vehicle or shaft."""
    if "course" in changes:
        raise InputError("--set course is for the title of a report: leave it out of solve.")
    if is_a_shaft_file(vehicle):
        from axlelib.cli.solving_a_shaft import solve_a_shaft

        solve_a_shaft(Path(vehicle), changes, passengers, road, as_json)
        return
    masses_kg = read_masses_kg(passengers, changes)
    beyond_paper = road or any(p.name in changes for p in (*EXTRAS, *ASSUMPTIONS))
    found = find_vehicle(vehicle, beyond_paper)
    cases = _cases_with(masses_kg, found, changes, road) or make_cases([found], changes, road)
    first = cases[0]
    if road and first.is_outside_the_model:
        print(f"axlelib: {outside_the_model().replace('**', '')}", file=sys.stderr)
    if as_json:
        results = [_results(case, road) for case in cases]
        print(json.dumps(results if passengers else results[0], indent=2))
        return
    print(f"{first.vehicle.name}, {first.part}")
    if passengers:
        _print_side_by_side([_rows(case, road, in_a_column=True) for case in cases])
        _print_bands(cases, road)
    else:
        print_table("lrl", _rows(first, road, in_a_column=False))
    if road and not first.is_outside_the_model:
        for case in cases:
            print(_verdict_on_the_road(case))
    if caution := doubtful_strength(first):
        print(fill(caution.replace("**", ""), _TERMINAL_WIDTH))
    if first.model.wheel == "rear":
        print("The pull of the chain or belt and the force of the rear brake are left out.")
        print("A shaft file, such as the sample chain_axle.toml, takes in the drive.")


def _cases_with(
    masses_kg: Sequence[float], vehicle: Vehicle, changes: Mapping[str, str], road: bool
) -> list[Case]:
    """A case for each mass. An error names the mass, unless it is the same for all of them."""
    cases, errors = [], []
    for mass_kg in masses_kg:
        try:
            cases += make_cases([vehicle], {**changes, PASSENGER: mass_kg}, road)
        except InputError as error:
            errors.append((mass_kg, str(error)))
    if errors:
        mass_kg, cause = errors[0]
        is_for_all = not cases and all(other == cause for _mass_kg, other in errors)
        raise InputError(cause if is_for_all else f"with --passenger {mass_kg:.10g}, {cause}")
    return cases


def _results(case: Case, road: bool) -> dict[str, Any]:
    results = case.model.results()
    if road and case.is_outside_the_model:
        results |= dict.fromkeys(case.road.results())
    elif road:
        results |= case.road.results()
    return results


def _rows(case: Case, road: bool, in_a_column: bool) -> list[_Row]:
    """The results as text. In a column of a wider table, the mass and each reaction have a row."""
    rows = []
    if in_a_column:
        rows.append(_Row("Passenger", number(case.model.passenger_mass_kg, 10), "kg"))
    for name, value in _results(case, road).items():
        label, unit = RESULTS[name].label, RESULTS[name].unit
        if road and name in _FOR_THE_PARKED_AXLE:
            label += ", parked"
        if value is None:
            rows.append(_Row(label, "none"))
        elif isinstance(value, list):
            rows += _reaction_rows(value, in_a_column)
        elif name in _LIMITS:
            rows.append(_Row(label, bare(_LIMITS[name](value, unit), unit), unit))
        elif unit or name in PARAMETERS:
            rows.append(_Row(label, bare(value, unit), unit))
        elif name == "safety_factor":
            band = "" if in_a_column else f"({safety_band(value).name})"
            label += ", parked" if road else ""
            rows.append(_Row(label, factor(value, [case.model.target_safety_factor]), band))
        else:
            rows.append(_Row(label, factor(value, [case.road.road_target_safety_factor])))
    if case.has_torsion:
        diameter_mm = case.torsion.trials[-1].diameter_mm
        rows.append(_Row("Diameter by Sularso's method", number(diameter_mm), "mm"))
    if road and not case.is_outside_the_model:
        target = PARAMETERS["road_target_safety_factor"]
        rows.append(_Row(target.label, number(case.values[target.name])))
    return rows


def _reaction_rows(forces_n: Sequence[float], in_a_column: bool) -> list[_Row]:
    result = RESULTS["support_reactions_n"]
    label, unit = result.label, result.unit
    shown = [bare(force_n, unit) for force_n in forces_n]
    if in_a_column and len(shown) == 2:
        return [_Row("Left reaction", shown[0], unit), _Row("Right reaction", shown[1], unit)]
    return [_Row(label, ", ".join(shown), unit)]


def _print_side_by_side(columns: Sequence[Sequence[_Row]]) -> None:
    """Print a column for each mass. Those that would not fit a terminal go in further tables."""
    labels = [row.label for row in columns[0]]
    room = _TERMINAL_WIDTH - len(f"  {max(labels, key=len)}  N.mm")
    tables: list[list[Sequence[_Row]]] = []
    used = 0
    for column in columns:
        width = 2 + max(len(row.value) for row in column)
        if not tables or used + width > room:
            tables.append([])
            used = 0
        tables[-1].append(column)
        used += width
    for table in tables:
        if table is not tables[0]:
            print()
        lines = []
        for label, *rows in zip(labels, *table, strict=True):
            unit = max(row.unit for row in rows)  # a value of "none" has no unit
            lines.append([label, *(row.value for row in rows), unit])
        print_table(f"l{'r' * len(table)}l", lines)


def _verdict_on_the_road(case: Case) -> str:
    return (
        f"With {number(case.model.passenger_mass_kg, 10)} kg the axle is"
        f" {'safe' if case.road.is_safe else 'not safe'}, and the case that governs is"
        f" {case.road.governing_case}."
    )


def _print_bands(cases: Sequence[Case], road: bool) -> None:
    """Print the band of each safety factor. The names are too long for the table's columns."""
    masses: dict[str, list[str]] = {}
    for case in cases:
        band = safety_band(case.model.safety_factor).name
        masses.setdefault(band, []).append(number(case.model.passenger_mass_kg, 10))
    for band, shown in masses.items():
        lead = "Band when parked" if road else "Band"
        print(fill(f"{lead} with {in_a_list(shown)} kg: {band}.", _TERMINAL_WIDTH))
