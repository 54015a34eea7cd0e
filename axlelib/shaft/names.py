"""What a shaft's parts, forces, sections and checks are called, in its steps and its drawings."""

from axlelib.digits import quantity
from axlelib.errors import unknown
from axlelib.inputs.notation import Notation
from axlelib.language import _
from axlelib.shaft.file.reading import GivenShaft, ShaftFile
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.parts import Part
from axlelib.shaft.mechanics.planes import PLANES, Plane
from axlelib.shaft.mechanics.sections import LEFT, RIGHT
from axlelib.shaft.shaft import Shaft

SUPPORTS, HUB_BEARINGS = ("A", "B"), ("C", "D")
# The symbol of each of a part's forces, by its cause. The part's number completes it.
_PULLS = {
    "given": "F_{%d}",
    "tangential": "F_{t%d}",
    "radial": "F_{r%d}",
    "belt": "F_{b%d}",
    "chain": "F_{c%d}",
    "road": "N_{%d}",
    "drive": "F_{d%d}",
    "weight": "W_{%d}",
}


def file_of(shaft: Shaft) -> ShaftFile:
    """The file that a shaft came from. One that was made in Python has an empty one."""
    return shaft.file if isinstance(shaft, GivenShaft) else ShaftFile(parts=tuple(shaft.parts))


def kind_of_part(part: Part) -> str:
    names = {
        "force": _("force"),
        "gear": _("gear"),
        "pulley": _("pulley"),
        "sprocket": _("sprocket"),
        "wheel": _("wheel"),
        "coupling": _("coupling"),
        "step": _("step"),
        "notch": _("notch"),
    }
    return names[part.table]


def part_name(part: Part, number: int) -> str:
    """A part of `shaft.mounted` with its number, such as "gear 1"."""
    return f"{kind_of_part(part)}\u00a0{number}"


def kind_of_notch(kind: str | None) -> str:
    return {"shoulder": _("shoulder"), "keyseat": _("keyseat")}.get(kind or "", _("notch"))


def pull_symbol(cause: str, number: int) -> str:
    return _PULLS[cause] % number


def in_plane(symbol: str, index: object, plane: str) -> str:
    """A symbol for one plane, such as R_{Av} for the vertical reaction at A."""
    return f"{symbol}_{{{index}{plane[0]}}}"


def notation_of(plane: Plane, of_the_hub: bool = False) -> Notation:
    """The symbols for the loads and the reactions of a plane's `beam`, or of its `hub`."""
    forces = [in_plane("F", number, plane.name) for number in plane.numbers]
    hub_points = HUB_BEARINGS[: len(plane.hub.reactions)] if plane.hub else ()
    bearings = [in_plane("R", point, plane.name) for point in hub_points]
    shear = in_plane("V", "", plane.name)
    if of_the_hub:
        return Notation(loads=forces, supports=bearings, points=hub_points, shear=shear)
    supports = [in_plane("R", point, plane.name) for point in SUPPORTS]
    passed_on = [in_plane("F", point, plane.name) for point in hub_points]
    return Notation(loads=passed_on or forces, supports=supports, points=SUPPORTS, shear=shear)


def where(at_mm: float | None, side: str = "") -> str:
    """A section's place as a phrase, such as "just to the left of x = 600 mm"."""
    if at_mm is None:
        return ""
    texts = {
        LEFT: _("just to the left of {place}"),
        RIGHT: _("just to the right of {place}"),
        "": _("at {place}"),
    }
    return texts[side].format(place=f"x\u00a0=\u00a0{quantity(at_mm, 'mm')}")


def loaded_plane(shaft: Shaft, plane: str) -> Plane | None:
    if plane not in PLANES:
        raise unknown("plane", plane, PLANES)
    found = shaft.planes.get(plane)
    return found if found and found.is_loaded else None


def as_typed(shaft: Shaft, name: str) -> str:
    """What was typed for one of the shaft's inputs, if that was not a number in its key's unit."""
    file = file_of(shaft)
    is_the_files = getattr(shaft, name, None) == file.values.get(name)
    return file.as_typed.get((name, None), "") if is_the_files else ""


def is_typed_in_kgf(shaft: Shaft, name: str) -> bool:
    """Whether an input to Sularso's method came in his own units, and so needs no conversion."""
    return shaft.method == SULARSO and "kg" in as_typed(shaft, name).lower()


def capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def choice_name(choice: str) -> str:
    """The value of an input that is one of a few words, as a report prints it."""
    return {
        "strength": _("strength"),
        "notch": _("notches"),
        "fatigue": _("fatigue"),
        "twist": _("twist"),
        "deflection": _("deflection"),
        "max_shear": _("maximum shear"),
        "von_mises": "von Mises",
        "asme": "ASME",
        "asme keyed": _("ASME, with a keyway"),
        "ground": _("ground"),
        "machined": _("machined"),
        "hot-rolled": _("hot rolled"),
        "forged": _("forged"),
        "elliptic": _("elliptic"),
        "equivalent_steady": _("equivalent steady loads"),
    }.get(choice, choice.title())
