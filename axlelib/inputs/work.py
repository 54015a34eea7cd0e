"""What a notebook's own cells have built, which is the only source of its report's results."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from math import isclose
from typing import Any

from axlelib.inputs.case import Case
from axlelib.inputs.cells import history
from axlelib.inputs.errors import InputError
from axlelib.inputs.parameters import PASSENGER
from axlelib.inputs.replay import Replay
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.built import Built, BuiltModel, CannotFollowError
from axlelib.mechanics.loads import Pin, PointLoad
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.sularso import TorsionShaft


@dataclass(frozen=True)
class Work(Case):
    """A case whose model is the cells' own. Build it with `follow`."""

    built: Built
    again: Callable[..., Built]
    shaft: TorsionShaft | None

    @cached_property
    def model(self) -> BuiltModel:
        return BuiltModel(**self._given(AxleModel), built=self.built, again=self.again)

    @cached_property
    def torsion(self) -> TorsionShaft:
        return self.shaft or Case(self.vehicle, self.values).torsion

    @cached_property
    def edits(self) -> list[str]:
        """Where the cells depart from what the inputs alone would give."""
        model, built = self.model, self.built
        weights = [PointLoad(m.kg * model.gravity_m_s2, m.position_mm) for m in model.given_masses]
        half = model.wheel_loads_n[model.wheel] / 2
        sides = [PointLoad(half, model.left_load_mm), PointLoad(half, model.right_load_mm)]
        pins = [Pin(model.left_support_mm), Pin(model.right_support_mm)]
        same = {
            "weights": _holds(built.motorcycle, [Pin(0), Pin(model.wheelbase_mm), *weights]),
            "loads": _alike(built.axle.loads, sides),
            "supports": _alike(built.axle.supports, pins)
            and built.axle.length == model.axle_length_mm,
            "formula": model.is_by_the_book,
            "torsion": not self.shaft or self.shaft == Case(self.vehicle, self.values).torsion,
        }
        return [name for name, is_same in same.items() if not is_same]

    def with_passenger(self, mass_kg: float) -> "Work":
        values = {**self.values, PASSENGER: mass_kg}
        return replace(self, values=values, built=self.model.with_passenger(mass_kg).built)


def follow(namespace: dict[str, Any]) -> Work:
    """The results in a notebook's `globals()`, and the way to get them for another passenger."""
    for name in "case", *Built._fields:
        if name not in namespace:
            raise InputError(f"the report needs the name {name}: keep it, and run the cells above.")
    case, built = namespace["case"], Built(*(namespace[name] for name in Built._fields))
    replay = Replay(history(namespace), Built._fields)
    # A later cell may have set a parameter anew.
    values = {n: namespace.get(n, v) if n in replay.reads else v for n, v in case.values.items()}

    @lru_cache(maxsize=1024)
    def run(mass_kg: float, wheel_load_n: float | None) -> Built:
        def checked(_vehicle: str, names: dict[str, Any], **_road: bool) -> Case:
            names.update({name: value for name, value in case.values.items() if name in names})
            return Case(case.vehicle, {**case.values, PASSENGER: mass_kg})

        held = {PASSENGER: mass_kg, "check_parameters": checked}
        names = replay.run(held | ({} if wheel_load_n is None else {"wheel_load_n": wheel_load_n}))
        return Built(*(names[name] for name in Built._fields))

    try:
        repeats = isclose(run(values[PASSENGER], None).stress_mpa, built.stress_mpa)
        repeats &= isclose(run(values[PASSENGER], None).factor, built.factor)
    except Exception:  # the cells are the student's, and may fail in any way
        repeats = False

    def again(mass_kg: float, wheel_load_n: float | None = None) -> Built:
        if not repeats:
            raise CannotFollowError
        try:
            return run(mass_kg, wheel_load_n)
        except ValueError:  # a wheel lifts off
            raise
        except Exception:
            raise CannotFollowError from None

    return Work(
        case.vehicle, values, built, again, namespace.get("shaft") if case.has_torsion else None
    )


def _holds(beam: Beam, items: list[Any]) -> bool:
    return _alike([*beam.supports, *beam.loads], items)


def _alike(these: Any, those: Any) -> bool:
    """In any order, and but for rounding."""

    def key(item: Any) -> list[str]:
        return [type(item).__name__, *(f"{getattr(item, f.name):.9g}" for f in fields(item))]

    return sorted(map(key, these)) == sorted(map(key, those))
