"""The statement of a shaft's problem: what it is, what is to be found, and what is assumed."""

from collections.abc import Iterator

from axlelib.digits import quantity
from axlelib.display.markup import Markdown
from axlelib.language import _, in_a_list
from axlelib.shaft.file.notices import unused_keys
from axlelib.shaft.mechanics.formulas import BOTH
from axlelib.shaft.mechanics.parts import Gear, Pulley, Sprocket, Wheel
from axlelib.shaft.names import SUPPORTS, part_name
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.verdict import sized


@about_a_shaft
def problem(shaft: Shaft) -> Markdown:
    """Show a paragraph that says what kind of shaft this is, and what loads it.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> "torque alone" in str(steps.shaft.problem(Shaft(torque_nmm=50_000)))
        True
    """
    sentences = []
    named = in_a_list([part_name(part, n) for n, part in enumerate(shaft.mounted, start=1)])
    supports = in_a_list([f"${point}$" for point in SUPPORTS[: len(shaft.supports_mm or SUPPORTS)]])
    if not shaft.turns:
        sentences.append(
            _(
                "A fixed axle is held at {supports}, and a hub turns round it on bearings. The hub"
                " carries {parts}. Their forces reach the axle through those bearings and bend it,"
                " but the axle does not turn and carries no torque.",
                supports=supports,
                parts=named,
            )
        )
    elif shaft.planes and shaft.is_an_overhang:
        sentences.append(_("A shaft overhangs a bearing $A$, and carries {parts}.", parts=named))
    elif shaft.planes:
        sentences.append(
            _("A shaft is held in two bearings, $A$ and $B$, and carries {parts}.", parts=named)
        )
    elif shaft.mounted:
        sentences.append(_("A shaft turns, and carries {parts}.", parts=named))
    if shaft.turns and shaft.bends and shaft.twists:
        sentences.append(_("The shaft is bent and twisted at once, so we must combine the two."))
    elif shaft.turns and shaft.bends:
        sentences.append(_("The shaft is bent, but it carries no torque."))
    elif shaft.turns:
        sentences.append(_("The shaft is worked for its torque alone, since no bending is given."))
    if shaft.peak_moment_nmm:
        sentences.append(_("Its bending moment is given, so we check that one section."))
    if shaft.length_mm:
        sentences.append(_("The figure below shows its layout."))
    return Markdown(" ".join(sentences))


@about_a_shaft
def assumptions(shaft: Shaft) -> Markdown:
    """Show what is to be found for this shaft, and the assumptions that its calculation makes.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> "stays elastic" in str(steps.shaft.assumptions(Shaft(torque_nmm=50_000)))
        True
    """
    results = in_a_list([*_to_find(shaft)])
    find = _("**Find:** {results}.", results=results) if results else ""
    if shaft.diameter_mm and shaft.outcomes:
        find += " " + _("Then decide whether it is safe.")
    listed = "\n".join(f"{n}. {text}" for n, text in enumerate(_assumed(shaft), start=1))
    return Markdown(find, _("**Assumptions:**"), listed)


def _to_find(shaft: Shaft) -> Iterator[str]:
    checked = sized(shaft)
    if shaft.design_torque_nmm and (shaft.torque_nmm is None or shaft.correction_factor != 1):
        yield _("the design torque")
    if shaft.planes:
        yield from (_("the reactions"), _("the bending moments"))
    if shaft.required_diameter_mm or (checked.diameter_mm and not shaft.diameter_mm):
        yield _("the diameter that is needed")
    if checked.diameter_mm and shaft.has_static_stresses:
        yield _("the greatest stress")
    if checked.fatigue:
        yield _("the safety factor against fatigue")
    if shaft.twists and checked.twist_deg_per_m:
        yield _("the twist")
    if shaft.bends and checked.elastic_lines:
        yield _("the deflection")


def _assumed(shaft: Shaft) -> Iterator[str]:
    driven = [type(part) for part in shaft.drive if shaft.design_torque_nmm]
    yield _("The section is round, and the steel stays elastic.")
    if shaft.planes and shaft.is_an_overhang:
        yield _(
            "Each force acts at a single point, and the one support holds the shaft as a clamp."
        )
    elif shaft.planes:
        yield _("Each force acts at a single point, and the supports allow a free tilt.")
    if shaft.planes:
        yield _("We leave out the shaft's own weight, and any part's weight that is not given.")
        yield _(
            "We leave out the stress from the shear force. It is zero at the fibres that are bent"
            " most."
        )
    if shaft.design_torque_nmm and shaft.torque_ratio == 1:
        yield _("The torque is steady, and none of it is lost to friction.")
    if shaft.has_fatigue and shaft.loading == BOTH and shaft.torque_ratio < 1:
        yield _("The moment and the torque reach their greatest values together.")
    if shaft.twists and len(shaft.drive) < 2 and (shaft.length_mm or shaft.planes):
        yield _(
            "Nothing says where the torque enters and leaves, so we take the whole length to carry"
            " all of it."
        )
    if any(isinstance(part, Gear) and part.radial_direction_deg is None for part in shaft.as_given):
        yield _(
            "Where a gear's radial direction is not given, we take the one that suits an outside"
            " mesh and one sense of turning for the whole shaft."
        )
    if Gear in driven:
        yield _("Each gear is a spur gear, so it puts no force along the shaft.")
    if Pulley in driven:
        yield _("The two sides of a belt are parallel, so their tensions add.")
    if Sprocket in driven:
        yield _(
            "The slack side of a chain carries no tension, so the tight side passes the torque."
        )
    if Wheel in driven:
        yield _("The tyre does not slip, so the road pushes a wheel forward against its torque.")
    if not shaft.turns:
        yield _("The hub is rigid, and shares each force between its bearings by the lever rule.")
    lacks_it = not (shaft.tensile_strength_mpa or "tensile_strength_mpa" in unused_keys(shaft))
    if shaft.has_fatigue and lacks_it and shaft.yield_strength_mpa:
        yield _(
            "No tensile strength is given, so the check of fatigue uses the yield strength, {size},"
            " in its place. That errs on the safe side.",
            size=quantity(shaft.yield_strength_mpa, "MPa"),
        )
