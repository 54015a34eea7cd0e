"""A vehicle as the audit sees it: its file, and the words for its verdict."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from axlelib.digits import factor, number, quantity
from axlelib.display.cautions import outside_the_model
from axlelib.inputs.case import make_case, make_cases
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.results import PRINTABLE, checked_table
from axlelib.inputs.vehicles import find_vehicle, missing_from, read_vehicle_values, vehicle_keys_in
from axlelib.language import _
from axlelib.shaft.sheet import Rows
from axlelib.thesis.printed_values import PrintedValue
from axlelib.thesis.problem import Paper, Problem, defaults_of
from axlelib.thesis.slips import Printed, Slip, rest_of_a_sum
from axlelib.thesis.vehicle.rules import RULES
from axlelib.thesis.vehicle.slips import REACTIONS, WHEELS, slips
from axlelib.thesis.working import Working

_ROWS: Rows = {**PARAMETERS, **PRINTABLE}


class VehicleProblem(Problem):
    inputs = PARAMETERS
    printable = PRINTABLE
    rows = _ROWS
    loads = "peak_moment_nmm", "side_load_n"
    other_ways = rest_of_a_sum(*WHEELS), rest_of_a_sum(*REACTIONS)
    telling = "safety_factor", "required_diameter_mm", "bending_stress_mpa", "peak_moment_nmm"

    def read(self, path: Path, content: Mapping[str, Any]) -> Paper:
        printed, typed = checked_table(content["printed"]), vehicle_keys_in(content)
        starts = self.starts(typed)
        values = read_vehicle_values({name: typed[name] for name in typed if name not in starts})
        given = {name: value for name, value in values.items() if value is not None}
        return Paper(typed, given | starts, (), printed)

    def is_whole(self, path: Path, paper: Paper) -> bool:
        if missing_from(paper.values) or paper.values.keys() - PARAMETERS.keys():
            return False
        make_cases([find_vehicle(str(path))], {})  # This refuses inputs that do not fit together.
        return True

    def working(self, paper: Paper) -> Working:
        defaults = defaults_of(PARAMETERS)
        defaults["has_own_allowable"] = "allowable_stress_mpa" in paper.values
        return Working(RULES, paper.values, defaults)

    def slips(self, value: PrintedValue, working: Working, printed: Printed) -> Iterable[Slip]:
        return slips(value, working, printed)

    def advice(self, name: str, working: Working) -> str:
        if name.endswith("_safety_factor") and "model" in working.behind(name):
            return _("Check that the file has the paper's assumptions for the road and its target.")
        return ""

    def caution(self, path: Path) -> str:
        return (
            outside_the_model() if make_case(find_vehicle(str(path))).is_outside_the_model else ""
        )

    def other_meanings(self, working: Working) -> dict[str, dict[str, str]]:
        for_torque = _(
            "This is taken as Sularso's diameter for the torque, from power_kw and speed_rpm, and"
            " not as the one for bending. To check his other steps, write the paper as a shaft"
            " file."
        )
        return {"required_diameter_mm": {"diameter_for_torque_mm": for_torque}}

    def verdict(self, working: Working, it_passes: bool | None, is_stated: bool) -> str:
        we_pass = working["meets_target"] == "yes"
        if working["has_own_allowable"]:
            stress = quantity(working["bending_stress_mpa"], "MPa")
            allowed = quantity(working["allowable_stress_mpa"], "MPa")
            ours = _(
                "Our stress is {stress}, and {allowed} is allowed.", stress=stress, allowed=allowed
            )
            leads = {
                None: _("The paper's values give no verdict on the axle."),
                we_pass: _("The verdict on the parked axle **does not change**."),
                not we_pass: _("The verdict on the parked axle **changes**."),
            }
            return f"{leads[it_passes]} {ours}"
        texts = {
            (True, True): _(
                "The verdict on the parked axle **does not change**. It meets the target of"
                " {target} by the paper, and also by our safety factor of {ours}."
            ),
            (False, False): _(
                "The verdict on the parked axle **does not change**. It misses the target of"
                " {target} by the paper, and also by our safety factor of {ours}."
            ),
            (True, False): _(
                "The verdict on the parked axle **changes**. By the paper it meets the target"
                " of {target}, but our safety factor is only {ours}."
            ),
            (False, True): _(
                "The verdict on the parked axle **changes**. By the paper it misses the target"
                " of {target}, but our safety factor is {ours}, which meets it."
            ),
        }
        if it_passes is None:
            text = _(
                "The paper's values give no verdict on the axle. Parked, it has a safety factor"
                " of {ours} against a target of {target}."
            )
        else:
            text = texts[it_passes, we_pass]
        target = working["target_safety_factor"]
        return text.format(target=number(target), ours=factor(working["safety_factor"], [target]))
