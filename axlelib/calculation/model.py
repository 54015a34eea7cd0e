"""The calculation as a notebook's cells do it, in place of the one that its inputs imply."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from math import isclose
from typing import NamedTuple, Protocol

from axlelib.mechanics import strength
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import Couple, PointLoad
from axlelib.mechanics.model import AxleModel, Mass
from axlelib.mechanics.motorcycle import LiftOffError
from axlelib.mechanics.search import heaviest_to_pass, thinnest_to_pass
from axlelib.notices import CannotFollowError, Notice
from axlelib.records import CALCULATION, AsRun, OutputRecord, as_recorded


class CellResults(NamedTuple):
    """The cells' results, under the names that the notebooks give them."""

    motorcycle: Beam
    wheel_load_n: float
    axle: Beam
    moment_nmm: float
    stress_mpa: float
    factor: float

    def as_shown(self) -> dict[str, object]:
        """The results by name as the steps print them, with the moment and stress unsigned."""
        unsigned = self._replace(moment_nmm=abs(self.moment_nmm), stress_mpa=abs(self.stress_mpa))
        return unsigned._asdict()


class Recompute(Protocol):
    """Repeats the calculation. A wheel load or an axle, if given, replaces the one worked out."""

    def __call__(
        self,
        passenger_mass_kg: float,
        diameter_mm: float,
        wheel_load_n: float | None = None,
        axle: Beam | None = None,
    ) -> CellResults: ...


@dataclass(frozen=True)
class CalculationChecks:
    """What was found when a notebook's calculation was put together."""

    values: Mapping[str, str]  # each input and result, as recorded
    faults: Sequence[Notice] = ()  # with any of these, no result is given
    remarks: Sequence[Notice] = ()  # these are printed beside the results
    read_outside: Mapping[str, str] = field(default_factory=dict)  # as in `Functions`
    confirm: Callable[[], None] = lambda: None  # raises if the results have since changed
    as_run: AsRun | None = None

    def record(self, step: str) -> OutputRecord:
        """The record of an output that is made from the calculation."""
        notices = *self.remarks, *self.faults
        return OutputRecord(
            step,
            CALCULATION,
            dict(self.values),
            warnings=[(notice.name, notice.in_language("en")) for notice in notices],
            read_outside=dict(self.read_outside),
            as_run=asdict(self.as_run) if self.as_run else {},
            is_withheld=bool(self.faults),
        )


@dataclass(frozen=True, kw_only=True)
class NotebookModel(AxleModel):
    """An `AxleModel` whose results come from a notebook's cells, and not from its inputs."""

    cells: CellResults
    recompute: Recompute
    checks: CalculationChecks | None  # None in a variation, such as that for another passenger

    @property
    def given_masses(self) -> list[Mass]:
        """The masses in the table of inputs."""
        return super().masses

    @property
    def masses(self) -> list[Mass]:
        """Each weight on the motorcycle as a mass. One that matches no given mass is cargo."""
        return [
            Mass(given.name if given else "cargo", weight.force / self.gravity_m_s2, weight.at)
            for weight, given in self.weights_and_given_masses
        ]

    @property
    def has_the_given_masses(self) -> bool:
        return as_recorded(self.masses) == as_recorded(self.given_masses)

    @cached_property
    def weights_and_given_masses(self) -> list[tuple[PointLoad, Mass | None]]:
        """Each weight on the motorcycle, with the mass in the table that has its place or size."""
        loads = self.motorcycle.loads
        weights = [PointLoad(load.force, load.at) for load in loads if not isinstance(load, Couple)]

        def has_its_place(weight: PointLoad, mass: Mass) -> bool:
            return weight.at == mass.position_mm

        def has_its_size(weight: PointLoad, mass: Mass) -> bool:
            return isclose(weight.force, mass.kg * self.gravity_m_s2)

        def has_both(weight: PointLoad, mass: Mass) -> bool:
            return has_its_place(weight, mass) and has_its_size(weight, mass)

        unmatched = self.given_masses
        matched: dict[int, Mass] = {}
        for fits in has_both, has_its_place, has_its_size:  # the surest sign first
            for n, weight in enumerate(weights):
                if n in matched:
                    continue
                if mass := next((one for one in unmatched if fits(weight, one)), None):
                    matched[n] = mass
                    unmatched.remove(mass)
        return [(weight, matched.get(n)) for n, weight in enumerate(weights)]

    @cached_property
    def motorcycle(self) -> Beam:
        return self.cells.motorcycle

    @property
    def axle_load_n(self) -> float:
        return self.cells.wheel_load_n

    @cached_property
    def axle(self) -> Beam:
        return self.cells.axle

    @property
    def peak_moment_nmm(self) -> float:
        return abs(self.cells.moment_nmm)

    @property
    def bending_stress_mpa(self) -> float:
        return abs(self.cells.stress_mpa)

    @property
    def safety_factor(self) -> float:
        return self.cells.factor

    @property
    def is_by_the_book(self) -> bool:
        stress, factor = super().stress_and_factor_in(self.axle)
        return isclose(stress, self.bending_stress_mpa) and isclose(factor, self.safety_factor)

    @property
    def moment_unit(self) -> str:
        """N.mm if the moment is the peak, or if it gives a stress in MPa by the usual formula."""
        stress_mpa = strength.bending_stress(
            self.peak_moment_nmm, self.diameter_mm, self.inner_diameter_mm
        )
        is_the_peak = _agree(self.peak_moment_nmm, abs(self.axle.peak_moment.value))
        gives_the_stress = self.stress_unit and _agree(stress_mpa, self.bending_stress_mpa)
        return "N.mm" if is_the_peak or gives_the_stress else ""

    @property
    def stress_unit(self) -> str:
        """MPa if the stress is the usual one, or if it is held against the yield strength.

        A student who changes both formulas may well be working in kgf/mm2.
        """
        usual_mpa, _factor = super().stress_and_factor_in(self.axle)
        return "MPa" if self.is_against_yield or _agree(self.bending_stress_mpa, usual_mpa) else ""

    @property
    def is_against_yield(self) -> bool:
        """Whether the factor is the yield strength over the stress, but for rounding."""
        factor = strength.safety_factor(self.yield_strength_mpa, self.bending_stress_mpa)
        return _agree(self.safety_factor, factor)

    @property
    def can_vary_the_passenger(self) -> bool:
        with suppress(CannotFollowError):
            self.factor_with(self.passenger_mass_kg + 1)
            return True
        return False

    @property
    def load_per_passenger_kg(self) -> float:
        for step_kg in 1, -1:
            with suppress(LiftOffError):
                heavier = self.with_passenger(self.passenger_mass_kg + step_kg)
                return (heavier.axle_load_n - self.axle_load_n) / step_kg
        raise CannotFollowError

    @cached_property
    def max_passenger_mass_kg(self) -> float | None:
        """The closed form's mass if the cells bear it out, or else the one that a search finds."""
        found, closed_form = heaviest_to_pass(self.passes_with), super().max_passenger_mass_kg
        if found is not None and closed_form is not None and abs(found - closed_form) < 1e-6:
            return closed_form
        return found

    def diameter_for(self, factor: float) -> float | None:
        """The closed form's diameter if the cells bear it out, or else the one found by trial."""

        def is_enough(diameter_mm: float) -> bool:
            with suppress(ValueError):
                return self.with_diameter(diameter_mm).safety_factor >= factor
            return False

        self._require_bending()
        closed_form = strength.required_diameter(
            self.peak_moment_nmm, self.yield_strength_mpa, factor, self.inner_diameter_mm
        )
        with suppress(ValueError):
            is_met = isclose(self.with_diameter(closed_form).safety_factor, factor)
            if is_met and not is_enough(0.9999 * closed_form):
                return closed_form
        return thinnest_to_pass(is_enough)

    def with_passenger(self, mass_kg: float) -> "NotebookModel":
        self._require_bending()
        cells = self.recompute(mass_kg, self.diameter_mm)
        return replace(self, passenger_mass_kg=mass_kg, cells=cells, checks=None)

    def with_diameter(self, diameter_mm: float) -> "NotebookModel":
        """Raises ValueError for a diameter that the cells refuse, such as one within the bore."""
        cells = self.recompute(self.passenger_mass_kg, diameter_mm)
        return replace(self, diameter_mm=diameter_mm, cells=cells, checks=None)

    def under(self, load_n: float) -> tuple[float, float]:
        self._require_bending()
        cells = self.recompute(self.passenger_mass_kg, self.diameter_mm, wheel_load_n=load_n)
        return abs(cells.stress_mpa), cells.factor

    def stress_and_factor_in(self, axle: Beam) -> tuple[float, float]:
        cells = self.recompute(self.passenger_mass_kg, self.diameter_mm, axle=axle)
        return abs(cells.stress_mpa), cells.factor

    def _require_bending(self) -> None:
        if self.checks and not self.bending_stress_mpa:  # a trial's may be rounded to nothing
            raise CannotFollowError(
                Notice("The axle has no stress. Move its loads off its supports.", name="axle")
            )


def _agree(first: float, second: float) -> bool:
    """Whether two results are the same but for a student's rounding."""
    return isclose(first, second, rel_tol=0.05, abs_tol=0.051)
