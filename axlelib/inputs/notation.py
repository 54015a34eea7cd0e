"""The symbols and habits of a paper, so that its report reads as it does."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from axlelib.errors import InputError, unknown

POSITIVE_MOMENT = "positive_moment"  # the parameter by which a notebook chooses its signs
_CHOICES = {
    "positive": ("sagging", "hogging"),
    "body": ("underbone", "scooter"),
    "moments_in": ("N.mm", "N.m"),
}


@dataclass(frozen=True, repr=False)
class Notation:
    """A paper's symbols, in TeX, and its signs. The defaults serve where there is no paper."""

    weight: str = "W"
    wheels: Sequence[str] = ("R_A", "R_B")
    wheel_points: Sequence[str] = ("A", "B")
    loads: Sequence[str] = ("F_1", "F_2")
    supports: Sequence[str] = ("R_C", "R_D")
    points: Sequence[str] = ("C", "D")
    shear: str = "V"
    first_cut: int = 1  # the index of V and M at the first cut
    stress: str = r"\sigma"
    shear_stress: str = r"\tau"
    factor: str = r"\mathrm{FS}"
    positive: str = "sagging"  # or "hogging"
    body: str = "underbone"  # or "scooter"
    moments_in: str = "N.mm"  # or "N.m", to give the peak in that unit as well
    centre_mm: float | None = None  # tells the motorcycle's own weight from the others
    masses_kg: Sequence[float] | None = None  # those in the table of inputs, where there is one
    beam_name: str = "axle"  # what a notebook calls the beam that is drawn in this notation
    reactions_way: int = 1  # -1 where the supports are expected to press down

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in choices:
                raise unknown(f"value of {name}", getattr(self, name), choices)

    def __repr__(self) -> str:
        """Show only what is not the default, since each step's signature has a notation in it."""
        own = (one.name for one in fields(self) if getattr(self, one.name) != one.default)
        return f"Notation({', '.join(f'{name}={getattr(self, name)!r}' for name in own)})"

    @property
    def sign(self) -> int:
        """The factor, 1 or -1, that turns the solver's shear and moment into the paper's."""
        return -1 if self.positive == "hogging" else 1

    @property
    def motorcycle(self) -> "Notation":
        """The notation for the whole motorcycle as a beam."""
        weights = [w for n in range(1, 10) if (w := f"{self.weight}_{n}") not in self.loads]
        return replace(
            self,
            loads=weights,
            supports=self.wheels,
            points=self.wheel_points,
            beam_name="motorcycle",
        )

    @property
    def held_by_the_fork(self) -> "Notation":
        """The notation for the same axle, with the fork as supports and the bearings as loads."""
        primed = [f"{load}'" for load in self.loads]
        return replace(
            self, loads=self.supports, supports=primed, points=("P", "Q"), reactions_way=-1
        )

    @property
    def target(self) -> str:
        return f"{self.factor}^*"

    def as_shown(self, beam: object) -> dict[str, object]:
        """What an output with signs in it records, under the names that a notebook uses."""
        return {self.beam_name: beam, POSITIVE_MOMENT: self.positive}

    def wheel(self, wheel: str) -> str:
        return self.wheels[("front", "rear").index(wheel)]


PLAIN = Notation()


def checked_signs(positive_moment: object) -> str:
    """The word that says which bending moment is positive."""
    word = str(positive_moment).strip().lower()
    if word not in _CHOICES["positive"]:
        raise InputError(f'{POSITIVE_MOMENT} is {positive_moment!r}: give "sagging" or "hogging".')
    return word
