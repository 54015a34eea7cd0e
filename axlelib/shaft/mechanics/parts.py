"""The parts on a shaft, and the forces that each puts on it.

A direction is an angle round the shaft in degrees: 0 is down, 90 is forward and 180 is up.
"""

from dataclasses import dataclass
from math import atan2, cos, degrees, hypot, radians, sin
from typing import ClassVar, NamedTuple

from axlelib.shaft.mechanics import formulas

DOWN, FORWARD, UP = 0.0, 90.0, 180.0


class Pull(NamedTuple):
    """One force across the shaft. `cause` says which of its part's forces it is."""

    cause: str
    force_n: float
    direction_deg: float

    # Rounding makes the cosine of a right angle exactly zero.
    @property
    def down_n(self) -> float:
        return self.force_n * round(cos(radians(self.direction_deg)), 15) + 0.0

    @property
    def forward_n(self) -> float:
        return self.force_n * round(sin(radians(self.direction_deg)), 15) + 0.0


@dataclass(frozen=True, kw_only=True)
class Force:
    """A force across the shaft, given by its two components.

    Args:
        at_mm: Its position, from the left end of the shaft.
        down_n: Its downward component. An upward force is negative.
        forward_n: Its forward component. A backward force is negative.

    Example:
        >>> Force(at_mm=100, down_n=300, forward_n=400).pulls(torque_nmm=0)[0].force_n
        500.0
    """

    table: ClassVar[str] = "force"
    at_mm: float
    down_n: float = 0.0
    forward_n: float = 0.0

    def pulls(self, torque_nmm: float) -> list[Pull]:
        direction_deg = degrees(atan2(self.forward_n, self.down_n)) % 360
        force_n = hypot(self.down_n, self.forward_n)
        return [Pull("given", force_n, direction_deg)] if force_n else []

    def components_n(self, torque_nmm: float) -> tuple[float, float]:
        return self.down_n, self.forward_n


@dataclass(frozen=True, kw_only=True)
class DrivePart:
    """A part at which a `share` of the design torque enters (+) or leaves (-)."""

    table: ClassVar[str]
    at_mm: float
    share: float | None = None
    weight_n: float = 0.0

    @property
    def fraction(self) -> float:
        """Its share. The only part that passes torque needs none, and passes all of it."""
        return 1.0 if self.share is None else self.share

    def pulls(self, torque_nmm: float) -> list[Pull]:
        """Return each force that the part puts on the shaft under this design torque."""
        pulls = [*self._working_pulls(torque_nmm), Pull("weight", self.weight_n, DOWN)]
        return [pull for pull in pulls if pull.force_n]

    def components_n(self, torque_nmm: float) -> tuple[float, float]:
        """Return the sum of those forces, as its downward and its forward component."""
        pulls = self.pulls(torque_nmm)
        noise_n = 1e-12 * sum(pull.force_n for pull in pulls)
        down_n, forward_n = sum(p.down_n for p in pulls), sum(p.forward_n for p in pulls)
        return (
            down_n if abs(down_n) > noise_n else 0.0,
            forward_n if abs(forward_n) > noise_n else 0.0,
        )

    def rim_force_n(self, torque_nmm: float, diameter_mm: float) -> float:
        """Return the force at the rim that passes on this part's share of the torque."""
        return formulas.rim_force(abs(self.fraction) * torque_nmm, diameter_mm)

    def _working_pulls(self, torque_nmm: float) -> list[Pull]:
        return []


@dataclass(frozen=True, kw_only=True)
class Coupling(DrivePart):
    """A coupling, which passes on torque and puts no force on the shaft but its weight.

    Args:
        at_mm: Its position, from the left end of the shaft.
        share: The fraction of the design torque that enters here (+) or leaves (-). The only part
            that passes torque needs none.
        weight_n: Its weight, which acts down.

    Example:
        >>> Coupling(at_mm=0, share=1, weight_n=20).components_n(torque_nmm=50_000)
        (20.0, 0.0)
    """

    table: ClassVar[str] = "coupling"


@dataclass(frozen=True, kw_only=True)
class Gear(DrivePart):
    """A spur gear, which puts a tangential and a radial force on the shaft.

    Args:
        at_mm: Its position, from the left end of the shaft.
        share: The fraction of the design torque that enters here (+) or leaves (-). The only part
            that passes torque needs none.
        weight_n: Its weight, which acts down.
        diameter_mm: Its pitch diameter.
        direction_deg: The direction of the tangential force: 0 is down, 90 forward and 180 up.
        pressure_angle_deg: The pressure angle of its teeth.
        radial_direction_deg: The direction of the radial force, which is away from the other gear.
            If it is None, it follows from the way that the shaft turns.
        tangential_force_n: The force on its teeth, which gives the torque if nothing else does.

    Example:
        The tangential force is 2 × 50,000 / 100 N, and the radial one is tan 20° times that.

        >>> gear = Gear(at_mm=40, share=1, diameter_mm=100, direction_deg=0)
        >>> [round(force_n) for force_n in gear.components_n(torque_nmm=50_000)]
        [1000, 364]
    """

    table: ClassVar[str] = "gear"
    diameter_mm: float
    direction_deg: float
    pressure_angle_deg: float = 20.0
    radial_direction_deg: float | None = None
    tangential_force_n: float | None = None

    def _working_pulls(self, torque_nmm: float) -> list[Pull]:
        tangential_n = self.rim_force_n(torque_nmm, self.diameter_mm)
        radial_n = formulas.radial_force(tangential_n, self.pressure_angle_deg)
        radial_deg = self.radial_direction_deg
        if radial_deg is None:
            radial_deg = (self.direction_deg + 90) % 360
        return [
            Pull("tangential", tangential_n, self.direction_deg),
            Pull("radial", radial_n, radial_deg),
        ]


@dataclass(frozen=True, kw_only=True)
class Pulley(DrivePart):
    """A pulley, whose belt pulls with the sum of the tensions in its two parallel sides.

    Args:
        at_mm: Its position, from the left end of the shaft.
        share: The fraction of the design torque that enters here (+) or leaves (-). The only part
            that passes torque needs none.
        weight_n: Its weight, which acts down.
        diameter_mm: Its diameter.
        direction_deg: The direction in which the belt pulls: 0 is down, 90 forward and 180 up.
        tension_ratio: The tension in the tight side divided by that in the slack side, above 1.
        friction: The belt's coefficient of friction, which with `wrap_deg` gives that ratio.
        wrap_deg: The angle over which the belt touches the pulley.
        groove_deg: The whole angle of a V belt's groove.
        tight_side_n: The tension in the tight side. The tensions give the torque if nothing else
            does.
        slack_side_n: The tension in the slack side.

    Example:
        The tensions differ by 2 × 50,000 / 200 N, so they are 750 N and 250 N.

        >>> pulley = Pulley(at_mm=0, share=1, diameter_mm=200, direction_deg=0, tension_ratio=3)
        >>> pulley.components_n(torque_nmm=50_000)
        (1000.0, 0.0)
    """

    table: ClassVar[str] = "pulley"
    diameter_mm: float
    direction_deg: float
    tension_ratio: float | None = None
    friction: float | None = None
    wrap_deg: float | None = None
    groove_deg: float | None = None
    tight_side_n: float | None = None
    slack_side_n: float | None = None

    @property
    def known_ratio(self) -> float | None:
        """The ratio of the tensions, if the pulley's own values give it."""
        if self.tight_side_n and self.slack_side_n:
            return self.tight_side_n / self.slack_side_n
        if self.friction and self.wrap_deg:
            half_groove_deg = self.groove_deg and self.groove_deg / 2
            return formulas.tension_ratio(self.friction, self.wrap_deg, half_groove_deg)
        return self.tension_ratio

    def tensions_n(self, torque_nmm: float) -> tuple[float, float]:
        """Return the tensions in the tight side and in the slack side."""
        rim_force_n = self.rim_force_n(torque_nmm, self.diameter_mm)
        if not rim_force_n:
            return 0.0, 0.0
        if not (ratio := self.known_ratio):
            raise ValueError("the pulley needs a tension_ratio")
        slack_n = formulas.slack_side(rim_force_n, ratio)
        return formulas.tight_side(ratio, slack_n), slack_n

    def _working_pulls(self, torque_nmm: float) -> list[Pull]:
        return [Pull("belt", formulas.belt_pull(*self.tensions_n(torque_nmm)), self.direction_deg)]


@dataclass(frozen=True, kw_only=True)
class Sprocket(DrivePart):
    """A sprocket, whose chain pulls with its tight side alone.

    Args:
        at_mm: Its position, from the left end of the shaft.
        share: The fraction of the design torque that enters here (+) or leaves (-). The only part
            that passes torque needs none.
        weight_n: Its weight, which acts down.
        diameter_mm: Its pitch diameter.
        direction_deg: The direction in which the chain pulls: 0 is down, 90 forward and 180 up.

    Example:
        >>> sprocket = Sprocket(at_mm=45, share=1, diameter_mm=160, direction_deg=90)
        >>> sprocket.components_n(torque_nmm=120_000)  # 2 × 120,000 / 160, forward
        (0.0, 1500.0)
    """

    table: ClassVar[str] = "sprocket"
    diameter_mm: float
    direction_deg: float

    def _working_pulls(self, torque_nmm: float) -> list[Pull]:
        return [Pull("chain", self.rim_force_n(torque_nmm, self.diameter_mm), self.direction_deg)]


@dataclass(frozen=True, kw_only=True)
class Wheel(DrivePart):
    """A road wheel. The road pushes it up with its load, and forward as it drives.

    Args:
        at_mm: Its position, from the left end of the shaft.
        share: The fraction of the design torque that leaves here, as a negative number.
        weight_n: Its weight, which acts down.
        diameter_mm: The diameter of its tyre. A wheel with no share of the torque needs none.
        load_n: The load that it carries.

    Example:
        >>> Wheel(at_mm=105, share=-1, diameter_mm=500, load_n=800).components_n(torque_nmm=100_000)
        (-800.0, 400.0)
    """

    table: ClassVar[str] = "wheel"
    share: float | None = 0.0
    diameter_mm: float | None = None
    load_n: float

    def _working_pulls(self, torque_nmm: float) -> list[Pull]:
        drive_n = self.rim_force_n(torque_nmm, self.diameter_mm) if self.diameter_mm else 0.0
        return [Pull("road", self.load_n, UP), Pull("drive", drive_n, FORWARD)]


@dataclass(frozen=True, kw_only=True)
class Step:
    """A change of the shaft's diameter.

    Args:
        from_mm: Where it changes, from the left end of the shaft.
        diameter_mm: The diameter from there on, as far as the next step.

    Example:
        >>> Step(from_mm=50, diameter_mm=25).at_mm
        50
    """

    table: ClassVar[str] = "step"
    from_mm: float
    diameter_mm: float

    @property
    def at_mm(self) -> float:
        return self.from_mm


@dataclass(frozen=True, kw_only=True)
class Notch:
    """A place where the stress is concentrated. Give its `kind`, or its two factors, or both.

    Args:
        at_mm: Its position, from the left end. A shaft that is checked at one section needs none.
        kind: "shoulder" or "keyseat".
        fillet_mm: The radius of its fillet.
        bearing_seat_mm: The thicker diameter at a shoulder, if there is no step to give it.
        k_bending: Its stress concentration factor in bending, as read from a chart.
        k_torsion: Its stress concentration factor in torsion, which is Sularso's α or β.

    Example:
        >>> Notch(at_mm=50, kind="shoulder", fillet_mm=1).fillet_mm
        1
    """

    table: ClassVar[str] = "notch"
    at_mm: float | None = None
    kind: str | None = None
    fillet_mm: float | None = None
    bearing_seat_mm: float | None = None
    k_bending: float | None = None
    k_torsion: float | None = None


Mounted = Force | DrivePart
Part = Mounted | Step | Notch
KINDS_OF_PART = {
    kind.table: kind for kind in (Force, Gear, Pulley, Sprocket, Wheel, Coupling, Step, Notch)
}
