"""The names of the results, and the table in which a vehicle file gives a paper's."""

from collections.abc import Callable, Collection, Sequence
from typing import Any, NamedTuple

from axlelib.errors import InputError, unknown
from axlelib.inputs.parameters import PARAMETERS


class Result(NamedTuple):
    """A row in a table of results. One without a label is only a step on the way to another."""

    name: str  # in `solve --json` and in a [printed] table
    label: str
    unit: str = ""
    symbol: str = ""  # in TeX
    is_solved: bool = True  # whether `solve` prints it
    formula: Callable[..., Any] | None = None  # whose arguments are named for other rows
    found_at: str = ""  # or else the attribute that holds it, such as "shaft.twist.degrees"


def by_name(*results: Result) -> dict[str, Result]:
    return {result.name: result for result in results}


# A vehicle's, in the order in which a calculation finds them.
PRINTABLE = by_name(
    Result("target_safety_factor", "Target safety factor", "", r"\mathrm{FS}^*"),
    Result("total_mass_kg", "Total mass", "kg", "m", is_solved=False),
    Result("total_weight_n", "Total weight", "N", "W", is_solved=False),
    Result("front_wheel_load_n", "Front wheel load", "N"),
    Result("rear_wheel_load_n", "Rear wheel load", "N"),
    Result("axle_load_n", "Load on the axle", "N", "R"),
    Result("side_load_n", "Load on each side", "N", "F_1 = F_2", is_solved=False),
    Result("support_reactions_n", "Support reactions", "N"),
    Result("left_reaction_n", "Left reaction", "N", is_solved=False),
    Result("right_reaction_n", "Right reaction", "N", is_solved=False),
    Result("peak_shear_n", "Peak shear", "N"),
    Result("peak_moment_nmm", "Peak moment", "N.mm", "M"),
    Result("peak_moment_position_mm", "Position of the peak moment", "mm"),
    Result("second_moment_mm4", "Second moment of area", "mm4", "I", is_solved=False),
    Result("section_modulus_mm3", "Section modulus", "mm3", "Z", is_solved=False),
    Result("allowable_stress_mpa", "Allowable stress", "MPa", r"\sigma_a", is_solved=False),
    Result("bending_stress_mpa", "Bending stress", "MPa", r"\sigma"),
    Result("safety_factor", "Safety factor", "", r"\mathrm{FS}"),
    Result("meets_target", "Meets the target", is_solved=False),
    Result("required_diameter_mm", "Diameter for the target", "mm", "d_s"),
    Result("max_passenger_mass_kg", "Heaviest passenger for the target", "kg"),
    Result("braking_safety_factor", "Safety factor in braking"),
    Result("bump_safety_factor", "Safety factor at a bump"),
    Result("fatigue_safety_factor", "Safety factor against fatigue"),
)
RESULTS = {name: result for name, result in PRINTABLE.items() if result.is_solved}


def checked_table(table: object) -> dict[str, object]:
    """A [printed] table whose keys are all known, with a key of its own for each reaction."""
    printed = with_known_keys(table, PRINTABLE, PARAMETERS)
    sides = "left_reaction_n", "right_reaction_n"
    return spread_out(printed, "support_reactions_n", sides, '["216,2 N", "277,9 N"]')


def with_known_keys(
    table: object, results: Collection[str], inputs: Collection[str]
) -> dict[str, object]:
    if not isinstance(table, dict):
        raise InputError("write [printed] on a line of its own, with the paper's results under it.")
    for key in (key for key in table if key not in results):
        if key in inputs:
            raise InputError(f"{key} is an input: move its line above [printed].")
        raise unknown("result in [printed]", key, results)
    return dict(table)


def spread_out(
    printed: dict[str, object], key: str, names: Sequence[str], example: str
) -> dict[str, object]:
    """The table with each value of a list under a key of its own."""
    if key not in printed:
        return printed
    typed = printed[key]
    values = typed if isinstance(typed, list) else [typed]
    if not 1 <= len(values) <= len(names) or any(name in printed for name in names):
        what = key.split("_")[1]
        raise InputError(f"give the {what} once, as in {key} = {example}.")
    others = {name: value for name, value in printed.items() if name != key}
    return others | dict(zip(names, values, strict=False))
