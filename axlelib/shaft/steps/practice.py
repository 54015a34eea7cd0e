"""Exercises on a shaft, each with the slips that are likely in it."""

from collections.abc import Iterator
from math import pi

from axlelib.checking.lessons import Exercise
from axlelib.digits import quantity, unit_text
from axlelib.display.questions import Questions
from axlelib.language import _
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.sections import Section, diameter_of
from axlelib.shaft.mechanics.shaft import varied
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet
from axlelib.shaft.verdict import sized

_MORE_TORQUE = 1.25


@about_a_shaft
def exercises(shaft: Shaft) -> Questions:
    """Show numbered questions on this shaft. Its `check` tries an answer, and `answers` lists them.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        The first question gives the power at half the speed, which doubles the torque.

        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(power_kw=25, speed_rpm=600, allowable_shear_mpa=40)
        >>> print(steps.shaft.exercises(shaft).check(1, 2 * 397_887))
        **Right.**
    """
    asked = [*_on_the_torque(shaft), *_on_the_moment(shaft), *_on_the_section(shaft)]
    asked += _on_the_steel(shaft)
    note = _("Each exercise starts afresh from the shaft in this report.")
    return Questions(asked, shaft.gravity_m_s2, note)


def _on_the_torque(shaft: Shaft) -> Iterator[Exercise]:
    if not (shaft.power_kw and shaft.speed_rpm):
        return
    slower = ShaftSheet(varied(shaft, speed_rpm=shaft.speed_rpm / 2))["torque_nmm"]
    right, unit = slower.value, slower.unit
    yield Exercise(
        _(
            "The same power is passed at {speed}. What is the design torque, in {unit}?",
            speed=quantity(shaft.speed_rpm / 2, "rpm"),
            unit=unit_text(unit),
        ),
        _("The torque is the power divided by the angular speed."),
        right,
        unit,
        [
            (right / 4, _("A slower shaft needs more torque for the same power, and not less.")),
            (right / 1000, _("That is the torque with its length in metres.")),
            (right * pi / 30, _("The speed is in rpm, and must be turned into radians a second.")),
            (right / shaft.correction_factor, _("The correction factor is left out.")),
        ],
    )


def _on_the_moment(shaft: Shaft) -> Iterator[Exercise]:
    if not (shaft.planes and shaft.bends and shaft.drive and shaft.design_torque_nmm):
        return
    harder = varied(shaft, correction_factor=_MORE_TORQUE * shaft.correction_factor)
    peak, before_nmm = harder.most_bent, shaft.most_bent.moment_nmm
    if peak.at_mm is None or abs(peak.moment_nmm / before_nmm - 1) < 0.01:
        return
    in_planes = [abs(plane.moment(peak.at_mm)) for plane in harder.planes.values()]
    yield Exercise(
        _("The torque grows by a quarter. What is the greatest resultant moment, in N·mm?"),
        _("Work the forces of the parts again, and then each plane."),
        peak.moment_nmm,
        "N.mm",
        [
            (sum(in_planes), _("The two planes' moments are added, but they are at right angles.")),
            *((moment, _("That is the moment in only one plane.")) for moment in in_planes),
            (_MORE_TORQUE * before_nmm, _("Only the forces that come from the torque grow.")),
            (before_nmm, _("The forces of the drive grow with the torque.")),
            (peak.moment_nmm / 1000, _("A metre is 1000 mm.")),
        ],
    )


def _on_the_section(given: Shaft) -> Iterator[Exercise]:
    shaft = sized(given)
    if not shaft.shear_stress_mpa or shaft.method == formulas.VON_MISES:
        return
    section, sheet = shaft.most_stressed, ShaftSheet(shaft)
    diameter_mm, unit = diameter_of(section), sheet["shear_stress_mpa"].unit
    bore_mm = 0.0 if shaft.inner_diameter_mm else diameter_mm / 2

    def stress(torque_nmm: float, bore_mm: float = bore_mm) -> float:
        stress_mpa = formulas.shear_stress(shaft.method, torque_nmm, diameter_mm, bore_mm)
        return sheet.quantity("shear_stress_mpa", stress_mpa).value

    torque_nmm = shaft.equivalent_torque_at(section)
    question = _(
        "The bore is filled in. What is the design shear stress at the same section, in {unit}?"
    )
    if bore_mm:
        question = _(
            "The most stressed section is given a bore of {bore}. What is its design shear stress,"
            " in {unit}?"
        )
    yield Exercise(
        question.format(bore=quantity(bore_mm, "mm"), unit=unit_text(unit)),
        _("A bore takes the fourth power of its diameter from that of the shaft."),
        stress(torque_nmm),
        unit,
        [
            (
                stress(torque_nmm, shaft.inner_diameter_mm),
                _("That is the stress as it was before."),
            ),
            (8 * stress(torque_nmm), _("The radius is used in place of the diameter.")),
            *((stress(load), slip) for load, slip in _mistaken_loads(shaft, section)),
        ],
        quoted=[] if given.diameter_mm else [quantity(bore_mm, "mm")],
    )


def _on_the_steel(shaft: Shaft) -> Iterator[Exercise]:
    if not (shaft.allowable_mpa and shaft.required_diameter_mm) or shaft.allowable_normal_mpa:
        return
    allowable_mpa, section = 0.8 * shaft.allowable_mpa, shaft.most_loaded

    def needed(torque_nmm: float) -> float:
        bore = shaft.inner_diameter_mm, shaft.bore_ratio
        return formulas.required_diameter(shaft.method, torque_nmm, allowable_mpa, *bore)

    yield Exercise(
        _(
            "A cheaper steel allows only four fifths of the shear stress. What diameter does a"
            " uniform shaft then need for strength, in mm?"
        ),
        _("Put the new allowable stress into the formula for the diameter."),
        needed(shaft.equivalent_torque_at(section)),
        "mm",
        [
            (shaft.required_diameter_mm / 0.8, _("The diameter goes as a cube root.")),
            *((needed(load), slip) for load, slip in _mistaken_loads(shaft, section)),
        ],
        is_least=True,
    )


def _mistaken_loads(shaft: Shaft, section: Section) -> Iterator[tuple[float, str]]:
    """Each equivalent torque that a likely slip would give, with that slip."""
    yield (
        2 * shaft.equivalent_torque_at(section),
        _("A shear stress has 16 in its formula, not 32."),
    )
    bare = formulas.combined(shaft.method, section.moment_nmm, section.torque_nmm)
    yield bare, _("The factors on the load are left out.")
    if section.moment_nmm and section.torque_nmm:
        added = shaft.km * section.moment_nmm + shaft.kt * section.torque_nmm
        yield added, _("The moment and the torque are added, but they combine by their squares.")
