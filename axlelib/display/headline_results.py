"""The numbers behind a report's headline, as they travel from its kernel to a comparison."""

import json
from dataclasses import asdict, dataclass, field, replace

Outline = list[tuple[float, float]]  # the corners of a diagram, each as a place in mm and a value


@dataclass(frozen=True)
class Parked:
    """The results for the motorcycle at rest. A unit is "" if an edit has left it unknown."""

    load_n: float
    moment: float
    moment_unit: str
    stress: float
    stress_unit: str
    safety_factor: float
    target: float
    # The diagrams, with the signs of the vehicle's own notation.
    shears_n: Outline
    moments_nmm: Outline
    positive: str  # "sagging" or "hogging"

    def with_positive(self, positive: str) -> "Parked":
        """The same results, with the diagrams in this convention of signs."""
        sign = 1 if positive == self.positive else -1
        return replace(
            self,
            shears_n=[(place, sign * shear) for place, shear in self.shears_n],
            moments_nmm=[(place, sign * moment) for place, moment in self.moments_nmm],
            positive=positive,
        )


@dataclass(frozen=True)
class Verdict:
    """The safety factor that decides whether the axle is safe."""

    safety_factor: float
    target: float
    load_case: str = ""  # the one that governs, if the axle is judged on the road

    @property
    def is_safe(self) -> bool:
        return self.safety_factor >= max(self.target, 1)


@dataclass(frozen=True)
class HeadlineResults:
    """What one run found. Without `parked` it gives no result, and without `verdict` no verdict."""

    vehicle_name: str
    part: str
    passenger_mass_kg: float
    parked: Parked | None = None
    verdict: Verdict | None = None
    notes: list[str] = field(default_factory=list)  # sentences in Markdown

    def as_json(self) -> str:
        return json.dumps(asdict(self), default=float, ensure_ascii=False)

    @classmethod
    def from_json(cls, text: str) -> "HeadlineResults":
        stored = json.loads(text)
        stored["parked"] = stored["parked"] and Parked(**stored["parked"])
        stored["verdict"] = stored["verdict"] and Verdict(**stored["verdict"])
        return cls(**stored)
