"""`Calculation`, through which a notebook hands its functions to the library."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from axlelib.calculation.case import NotebookCase, parameters_set_again
from axlelib.calculation.changes import changes_in
from axlelib.calculation.functions import Functions
from axlelib.calculation.model import CalculationChecks, NotebookModel
from axlelib.errors import InputError
from axlelib.inputs.case import Case
from axlelib.inputs.cells_run import cells_run
from axlelib.inputs.live_parameters import CheckedCase, looks_like_an_input
from axlelib.inputs.notation import POSITIVE_MOMENT
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import read_value
from axlelib.language import _
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.sularso import Formulas, TorsionShaft
from axlelib.notices import CannotFollowError, Notice
from axlelib.records import all_recorded, as_recorded, first_disagreement, steps_run

_ON_THE_ROAD = "braking_load", "endurance_limit", "fatigue_factor"


class Calculation(NotebookCase):
    """A notebook's functions put together, for the report to repeat with other inputs.

    The passenger table, the sliders, the required diameter, the road cases, the conclusion and
    the headline all call these functions. They see the notebook's names as they are at this line,
    so a cell further down may use those names for anything. The result, which the notebooks call
    `work`, is a case to pass to `steps`, `draw`, `slider` and `Exercises`.

    Args:
        case: What `check_parameters` returned.
        motorcycle_with: Takes the passenger's mass in kg, and returns the motorcycle as a Beam.
        wheel_load: Takes the motorcycle, and returns the load on the axle in N.
        axle_under: Takes that load, and returns the axle as a Beam.
        moment_in: Takes the axle, and returns the bending moment to design for, in N.mm.
        stress_in: Takes the axle and its diameter in mm, and returns the stress in MPa.
        factor_of: Takes the stress, and returns the safety factor.
        bump_load: Takes the parked wheel's load, and returns its load at a bump, both in N.
        braking_load: Takes the parked wheel's load in N, the sum of the masses in kg, the sum of
            each mass times its height in kg.mm, the deceleration in m/s2, and "front" or "rear". It
            returns the wheel's load in braking, in N.
        endurance_limit: Takes the tensile strength in MPa and the diameter in mm, and returns the
            endurance limit in MPa.
        fatigue_factor: Takes the stress's amplitude and mean, the endurance limit and the tensile
            strength, all in MPa. It returns the safety factor for fatigue.
        bore_mm: The bore in mm that `stress_in` uses, for the axle's stiffness.
        shaft: What `torsion_shaft` returned, where Sularso's method is worked too.

    Example:
        The front wheel carries 494.1 N, and half of that acts 65 mm beyond a support. So M is
        16,059 N.mm, the stress in a 10 mm axle is 163.6 MPa, and the factor is 343 / 163.6.

        >>> from axlelib import Beam, Pin, PointLoad, bending_stress, on_wheels, safety_factor
        >>> from axlelib.notebook import check_parameters
        >>> def motorcycle_with(mass_kg):
        ...     return on_wheels(1273, [PointLoad(99.3 * 9.8, 965), PointLoad(mass_kg * 9.8, 853)])
        >>> def wheel_load(motorcycle):
        ...     return motorcycle.reactions[0].force
        >>> def axle_under(load_n):
        ...     return Beam(200, [Pin(55), Pin(135)], [PointLoad(load_n / 2, x) for x in (0, 200)])
        >>> def moment_in(axle):
        ...     return abs(axle.peak_moment.value)
        >>> def stress_in(axle, diameter_mm):
        ...     return bending_stress(moment_in(axle), diameter_mm)
        >>> def factor_of(stress_mpa):
        ...     return safety_factor(343, stress_mpa)
        >>> case = check_parameters("vario_110", globals())
        >>> work = Calculation(
        ...     case, motorcycle_with, wheel_load, axle_under, moment_in, stress_in, factor_of
        ... )
        >>> round(work.model.safety_factor, 2)
        2.1
    """

    def __init__(
        self,
        case: Case,
        motorcycle_with: Callable[[float], Beam],
        wheel_load: Callable[[Beam], float],
        axle_under: Callable[[float], Beam],
        moment_in: Callable[[Beam], float],
        stress_in: Callable[[Beam, float], float],
        factor_of: Callable[[float], float],
        *,
        bump_load: Callable[[float], float] | None = None,
        braking_load: Callable[[float, float, float, float, str], float] | None = None,
        endurance_limit: Callable[[float, float], float] | None = None,
        fatigue_factor: Callable[[float, float, float, float], float] | None = None,
        bore_mm: float | None = None,
        shaft: TorsionShaft | None = None,
    ) -> None:
        if not isinstance(case, CheckedCase):
            raise InputError("Calculation needs the case that check_parameters returns.")
        by_role: dict[str, Callable[..., Any]] = {
            "motorcycle_with": motorcycle_with,
            "wheel_load": wheel_load,
            "axle_under": axle_under,
            "moment_in": moment_in,
            "stress_in": stress_in,
            "factor_of": factor_of,
        }
        if bump_load is not None:
            by_role["bump_load"] = bump_load
        given = zip(_ON_THE_ROAD, (braking_load, endurance_limit, fatigue_factor), strict=True)
        road_formulas = {role: formula for role, formula in given if formula}
        by_role |= road_formulas
        has_own_formulas = shaft is not None and shaft.formulas != Formulas()
        if shaft and has_own_formulas:
            by_role |= shaft.formulas._asdict()
        values = dict(case.values)
        if bore_mm is not None:
            values["inner_diameter_mm"] = read_value(PARAMETERS["inner_diameter_mm"], bore_mm)
        functions = Functions(by_role, case.namespace, case.values)
        values["wheel"] = functions.wheel
        if shaft and has_own_formulas:
            shaft = replace(shaft, formulas=Formulas(*map(functions.formula, Formulas._fields)))

        def at_a_bump(parked: AxleModel) -> float:
            given = parked.passenger_mass_kg, parked.diameter_mm, parked.axle_load_n
            return functions.bump_load(*given)

        super().__init__(
            case.vehicle,
            values,
            printed_inputs=case,
            cells=functions.results,
            recompute=functions.recompute,
            checks=_run_checks(case, functions, values.get("inner_diameter_mm", 0), shaft),
            shaft=shaft,
            bump_load=None if bump_load is None else at_a_bump,
            road_formulas={role: functions.formula(role) for role in road_formulas},
            judged_on_the_road=case.for_the_road,
            changes=changes_in(case, functions.scope, shaft),
        )

    def _repr_markdown_(self) -> tuple[str, dict[str, Any]]:
        """Show in Jupyter what the checks found. A report shows that in its headline instead."""
        assert self.checks is not None
        paragraphs = [f"**{notice}**" for notice in (*self.checks.remarks, *self.checks.faults)]
        if not paragraphs:
            paragraphs = [_("The functions give the results that the steps above show.")]
        paragraphs += self._unread_parameters()
        own = {one.name for one in self.changes.values} - self._checked.added.keys()
        outside = [name for name in self.checks.read_outside if name in own]
        if outside:
            paragraphs.append(
                _(
                    "They also read {names} from outside. Such a value stays the same for every"
                    " passenger, load and diameter. If it should change with them, work it out"
                    " inside the function.",
                    names=", ".join(f"`{name}`" for name in outside),
                )
            )
        record = self.checks.record("Calculation")
        record.is_notebook_only = True
        return "\n\n".join(paragraphs), {"record": record.as_json(), "conditions": self.conditions}

    @property
    def _checked(self) -> CheckedCase:
        assert isinstance(self.printed_inputs, CheckedCase)
        return self.printed_inputs

    def _unread_parameters(self) -> Iterator[str]:
        """Point out what may be a misspelt input. Only an export can see the cells further down."""
        read = {name for cell in cells_run(self._checked.namespace) for name in cell.reads}
        for name in self._checked.added:
            if name not in read and looks_like_an_input(name):
                yield _(
                    "**No cell so far reads `{name}`, and it is not in the table of inputs.** If it"
                    " should change the results, mend its spelling or use it in a function.",
                    name=name,
                )


def _run_checks(
    case: CheckedCase, functions: Functions, bore_mm: float, shaft: TorsionShaft | None
) -> CalculationChecks:
    """Check that the functions agree with the table of inputs and with the steps shown so far."""
    results = functions.results.as_shown() | {"bore_mm": bore_mm, "shaft": shaft}
    if shaft:
        results |= shaft.results()
    if functions.has_a_bump:
        with suppress(CannotFollowError):  # `functions.faults` names the cause.
            parked = case.model.passenger_mass_kg, case.model.diameter_mm
            results["bump_n"] = functions.bump_load(*parked, functions.results.wheel_load_n)
    if POSITIVE_MOMENT in case.as_run.parameters:
        results[POSITIVE_MOMENT] = case.notation.positive
    values = all_recorded({**case.values, **results})
    remarks = [*parameters_set_again(case, case.namespace)]
    faults = [*functions.faults()]
    if not faults and case.for_the_road and not case.is_outside_the_model:
        model = NotebookModel(
            **asdict(case.model),
            cells=functions.results,
            recompute=functions.recompute,
            checks=None,
        )
        if not model.stress_unit:
            faults.append(
                Notice(
                    "Both `stress_in` and `{name}` were changed, so the unit of the stress is not"
                    " known, and Goodman's rule needs it in MPa. Let `stress_in` return MPa, put"
                    " another steel in the parameters cell, and leave `{name}` as it was.",
                    name="factor_of",
                )
            )
        elif not model.is_against_yield:
            remarks.append(
                Notice(
                    "Your change to `{name}` does not reach the safety factor for fatigue, which"
                    " comes from Goodman's rule. To reach all four cases, put a notch factor in"
                    " `stress_in`, and another steel in the parameters cell.",
                    name="factor_of",
                )
            )
    if not faults and (found := first_disagreement(steps_run, values)):
        faults.append(
            Notice(
                "A step shows {shown}, which is not what the functions give for the table of"
                " inputs. Make your change inside a function or in the parameters cell. To try"
                " other values, use other names, and define each function only once. Then choose"
                " Run > Run All Cells.",
                name=found.name,
                shown=found.shown,
            )
        )
    if shaft and shaft != case.torsion and remarks:
        # Sularso's steps used a value that was set after the table, so the remarks become faults.
        faults = [*remarks, *faults]
        remarks = []
    if not faults:  # Otherwise this cell would find nothing wrong when it was run again.
        steps_run.clear()
    values["work"] = as_recorded(_samples(case, functions))
    # The samples are of the parked axle, so they would not show an edit to these.
    definitions = functions.definitions
    values |= {name: definitions[name] for name in _ON_THE_ROAD if name in definitions}
    as_run = replace(case.as_run, definitions=definitions)
    return CalculationChecks(
        values,
        faults,
        [*case.missing_parameters, *remarks],
        functions.read_outside,
        functions.confirm,
        as_run,
    )


def _samples(case: Case, functions: Functions) -> list[object]:
    """Return results for a few other inputs, so that an edit to the functions can be noticed."""
    diameter_mm = case.model.diameter_mm
    trials = [(0.0, diameter_mm), (150.0, diameter_mm), (150.0, 2 * diameter_mm)]
    samples: list[object] = []
    for mass_kg, trial_diameter_mm in trials:
        with suppress(CannotFollowError, ValueError):
            cells = functions.recompute(mass_kg, trial_diameter_mm)
            samples.append(cells.factor)
            if functions.has_a_bump:
                samples.append(functions.bump_load(mass_kg, trial_diameter_mm, cells.wheel_load_n))
    return samples
