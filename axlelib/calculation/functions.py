"""A notebook's functions, called one after another, and the checks that each uses its argument."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, wraps
from math import inf, isclose
from typing import Any

from axlelib.calculation.model import CellResults
from axlelib.calculation.scope import Scope, quietly
from axlelib.errors import InputError
from axlelib.inputs.parameters import PASSENGER
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import PointLoad
from axlelib.mechanics.motorcycle import LiftOffError, on_wheels
from axlelib.notices import CannotFollowError, Notice
from axlelib.records import as_recorded

_GIVES_A_BEAM = "motorcycle_with", "axle_under"
# What the notebooks call each function's first argument, both inside the function and outside it.
_ARGUMENTS = {
    "motorcycle_with": PASSENGER,
    "wheel_load": "motorcycle",
    "axle_under": "wheel_load_n",
    "moment_in": "axle",
    "stress_in": "axle",
    "factor_of": "stress_mpa",
    "bump_load": "wheel_load_n",
    "braking_load": "wheel_load_n",
}


class Functions:
    """The functions by their roles, which are the names that our notebooks give them."""

    def __init__(
        self,
        functions: Mapping[str, Callable[..., Any]],
        namespace: dict[str, Any],
        parameters: Mapping[str, Any],
    ) -> None:
        for role, function in functions.items():
            if not callable(function):
                raise InputError(f"Calculation needs the function {role} itself, not its result.")
        self.scope = Scope(namespace, parameters)
        self._functions = {role: self.scope.own_copy(one, role) for role, one in functions.items()}
        self._names = {role: getattr(one, "__name__", role) for role, one in functions.items()}
        self._parameters = parameters
        self.has_a_bump = "bump_load" in functions
        self._mass_kg, self._diameter_mm = parameters[PASSENGER], parameters["diameter_mm"]
        try:
            self.results = self._run(self._mass_kg, self._diameter_mm)
        except (LiftOffError, CannotFollowError) as error:
            raise InputError(f"the functions fail for the table of inputs. {error}") from None

    @property
    def read_outside(self) -> dict[str, str]:
        """Each value that the functions read from the notebook, with a function that reads it.

        These stay as they are, whatever the passenger, the load and the diameter.
        """
        varied, readers = {"diameter_mm", *_ARGUMENTS.values()}, self.scope.read_outside
        if readers.get("motorcycle") != self._names["wheel_load"]:
            varied.remove("motorcycle")  # It stays parked while a load on the road is tried.
        return {name: reader for name, reader in readers.items() if name not in varied}

    @property
    def definitions(self) -> dict[str, str]:
        """A record of each function, and of each value that they read other than a parameter."""
        records = self.scope.definitions
        return {name: record for name, record in records.items() if name not in self._parameters}

    @cached_property
    def wheel(self) -> str:
        """The wheel whose load `wheel_load` gives: the one that a weight near it loads more."""
        length = self.results.motorcycle.length
        with suppress(CannotFollowError):
            near_front, near_rear = (
                self._call("wheel_load", on_wheels(length, [PointLoad(1000, share * length)]))
                for share in (0.1, 0.9)
            )
            if not isclose(near_front, near_rear):
                return "rear" if near_rear > near_front else "front"
        return str(self._parameters["wheel"])

    def recompute(
        self,
        passenger_mass_kg: float,
        diameter_mm: float,
        wheel_load_n: float | None = None,
        axle: Beam | None = None,
    ) -> CellResults:
        if diameter_mm == self._diameter_mm:
            return self._run(passenger_mass_kg, diameter_mm, wheel_load_n, axle)
        if not self._uses_the_diameter:
            raise CannotFollowError(
                Notice(
                    "`{name}` does not give a lower stress for a thicker axle. Work I and y out"
                    " inside it from its `diameter_mm`, and not from a typed number. Then choose"
                    " Run > Run All Cells.",
                    name=self._names["stress_in"],
                )
            )
        try:
            return self._run(passenger_mass_kg, diameter_mm, wheel_load_n, axle)
        except CannotFollowError as error:  # a search tries diameters that make no sense
            raise ValueError(str(error)) from None

    def bump_load(self, passenger_mass_kg: float, diameter_mm: float, wheel_load_n: float) -> float:
        self.scope.vary(passenger_mass_kg=passenger_mass_kg, diameter_mm=diameter_mm)
        return float(self._call("bump_load", wheel_load_n))

    def formula(self, role: str) -> Callable[..., float]:
        """One of the functions that takes plain values, for the library to call by itself."""

        @wraps(self._functions[role])
        def call(*arguments: object) -> float:
            return float(self._call(role, *arguments))

        return call

    def confirm(self) -> None:
        """Raise CannotFollowError if the functions no longer give their first results.

        That happens when one adds to a list that is kept outside it, for example.
        """
        repeated = self._run(self._mass_kg, self._diameter_mm)
        for role, first, second in zip(self._functions, self.results, repeated, strict=False):
            if as_recorded(first) != as_recorded(second):
                raise CannotFollowError(
                    Notice(
                        "`{name}` does not give the same result each time that it is called. Make"
                        " its lists and other values inside it, and then choose Run > Run All"
                        " Cells.",
                        name=self._names[role],
                    )
                )

    def faults(self) -> Iterator[Notice]:
        """A notice for the first function that cannot be repeated, or that ignores its argument."""
        try:
            self.confirm()
            for role, values in self._probes():
                if not self._depends_on_its_argument(role, values):
                    yield self._ignored_argument_notice(role)
                    return
            self._check_the_factor()
        except CannotFollowError as error:
            yield error.notice

    def _check_the_factor(self) -> None:
        """A safety factor is above zero, and does not grow with the stress."""
        stress_mpa, factor = self.results.stress_mpa, self.results.factor
        if not factor > 0:
            raise CannotFollowError(
                Notice(
                    "`{name}` gives {stress}, so the safety factor is not above zero. Use the size"
                    " of the moment, with `abs`, and keep any bore smaller than the diameter.",
                    name=self._names["stress_in"],
                    stress=f"{stress_mpa:.4g}",
                )
            )
        if stress_mpa and self._call("factor_of", 2 * stress_mpa) > factor:
            raise CannotFollowError(
                Notice(
                    "`{name}` gives a larger factor for a larger stress. Divide the strength by the"
                    " stress, and then choose Run > Run All Cells.",
                    name=self._names["factor_of"],
                )
            )

    def _probes(self) -> Iterator[tuple[str, list[Any]]]:
        """Each function, and values for its argument: this run's, and then others."""
        mass_kg = self._mass_kg
        motorcycle, load_n, axle, _moment, stress_mpa, _factor = self.results
        yield "motorcycle_with", [mass_kg, mass_kg + 20, mass_kg / 2, mass_kg + 200]
        # A seat right over one wheel adds nothing to the other, so double every weight too.
        doubled = Beam(motorcycle.length, motorcycle.supports, [*motorcycle.loads] * 2)
        motorcycles = [motorcycle, doubled]
        with suppress(LiftOffError):
            motorcycles.append(self._call("motorcycle_with", mass_kg + 20))
        yield "wheel_load", motorcycles
        yield "axle_under", [load_n, 2 * load_n]
        if axle.peak_moment.value:
            axles = [axle, *(self._call("axle_under", times * load_n) for times in (2, 10))]
            yield "moment_in", axles
            yield "stress_in", axles
            yield "factor_of", [stress_mpa, 2 * stress_mpa, 100 * stress_mpa]
        if self.has_a_bump:
            yield "bump_load", [load_n, 2 * load_n]

    def _depends_on_its_argument(self, role: str, values: list[Any]) -> bool:
        results = set()
        for value in values:
            mass_kg = value if role == "motorcycle_with" else self._mass_kg
            self.scope.vary(passenger_mass_kg=mass_kg, diameter_mm=self._diameter_mm)
            arguments = [value, self._diameter_mm] if role == "stress_in" else [value]
            try:
                results.add(as_recorded(self._call(role, *arguments)))
            except LiftOffError:
                return True
            if len(results) > 1:
                return True
        return False

    @cached_property
    def _uses_the_diameter(self) -> bool:
        thicker = self._run(self._mass_kg, 1.5 * self._diameter_mm)
        return thicker.factor > self.results.factor

    def _ignored_argument_notice(self, role: str) -> Notice:
        return Notice(
            "`{name}` gives the same result for any `{argument}`. Work its result out from that"
            " argument, and not from a typed number or a result outside the function. Then choose"
            " Run > Run All Cells.",
            name=self._names[role],
            argument=_ARGUMENTS[role],
        )

    def _run(
        self,
        passenger_mass_kg: float,
        diameter_mm: float,
        wheel_load_n: float | None = None,
        axle: Beam | None = None,
    ) -> CellResults:
        self.scope.vary(passenger_mass_kg=passenger_mass_kg, diameter_mm=diameter_mm)
        motorcycle = self._call("motorcycle_with", passenger_mass_kg)
        if wheel_load_n is None:
            wheel_load_n = self._call("wheel_load", motorcycle)
        self.scope.bind("wheel_load_n", wheel_load_n)
        if axle is None:
            axle = self._call("axle_under", wheel_load_n)
        moment_nmm = self._call("moment_in", axle)
        stress_mpa = self._call("stress_in", axle, diameter_mm)
        factor = self._call("factor_of", stress_mpa) if stress_mpa else inf
        return CellResults(motorcycle, wheel_load_n, axle, moment_nmm, stress_mpa, factor)

    def _call(self, role: str, *arguments: object) -> Any:
        if role in _ARGUMENTS:
            self.scope.bind(_ARGUMENTS[role], arguments[0])  # in case the argument was renamed
        try:
            with quietly():
                result = self._functions[role](*arguments)
            if role not in _GIVES_A_BEAM:
                return float(result)
            if not isinstance(result, Beam):
                raise TypeError(f"it must return a Beam, not {type(result).__name__}")
            return result
        except LiftOffError:
            raise
        except Exception as error:  # the functions are the student's, and may fail in any way
            shown = [f"{one:.6g}" if isinstance(one, float) else "..." for one in arguments]
            cause = " ".join(f"{type(error).__name__}: {error}".replace("`", "'").split())
            raise CannotFollowError(
                Notice(
                    "The report calls `{name}({arguments})`, which ends in `{cause}`. Mend the"
                    " function so that it works for any load.",
                    name=self._names[role],
                    arguments=", ".join(shown),
                    cause=cause[:200],
                )
            ) from None
