"""A shaft's conclusion, and the headline of its report."""

from collections.abc import Iterator

from axlelib.digits import factor, number, quantity
from axlelib.display.markup import Markdown, boxed, byline_of, literal
from axlelib.language import _, in_a_list
from axlelib.shaft.criteria import NORMAL, criteria_of, criterion_of
from axlelib.shaft.file.notices import notices_of
from axlelib.shaft.mechanics.formulas import SULARSO, VON_MISES
from axlelib.shaft.mechanics.notches import ESTIMATE, KEYSEAT, PETERSON, PILKEY
from axlelib.shaft.mechanics.parts import Gear, Pulley, Sprocket
from axlelib.shaft.mechanics.stresses import FATIGUE, NOTCH
from axlelib.shaft.names import file_of, part_name, where
from axlelib.shaft.quantities import CHECKS
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet
from axlelib.shaft.steps.deflection import USUAL_SLOPE_RAD
from axlelib.shaft.steps.sizing import notches_that_count
from axlelib.shaft.steps.twist import USUAL_TWIST_DEG_PER_M
from axlelib.shaft.verdict import sized, verdict_on


@about_a_shaft
def conclusion(shaft: Shaft) -> Markdown:
    """Show the main results, the verdict, and what the calculation leaves out.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(torque_nmm=50_000, diameter_mm=20, allowable_shear_mpa=40)
        >>> "**safe**" in str(steps.shaft.conclusion(shaft))
        True
    """
    remarks = " ".join(_beyond_the_usual(sized(shaft))), " ".join(_left_out(shaft))
    return Markdown(" ".join(_results(shaft)), *verdict_on(shaft), *remarks)


def _results(shaft: Shaft) -> Iterator[str]:
    if shaft.design_torque_nmm:
        torque = quantity(shaft.design_torque_nmm, "N.mm")
        if shaft.method == SULARSO:
            in_kgf = quantity(shaft.design_torque_nmm / shaft.gravity_m_s2, "kgf.mm")
            torque = f"{in_kgf} ({torque})"
        yield _("The design torque is {torque}.", torque=torque)
    if shaft.bends and shaft.planes:
        yield _(
            "The bending moment peaks at {moment}, {where}.",
            moment=quantity(shaft.most_bent.moment_nmm, "N.mm"),
            where=where(shaft.most_bent.at_mm),
        )
    if shaft.checks == () and shaft.diameter_mm:
        yield from _stresses(shaft)
    if shaft.safety_factor:
        value = factor(shaft.safety_factor, [shaft.target_safety_factor])
        yield _("The safety factor against yield is {value}.", value=value)
    governing = shaft.governing_check  # which the verdict gives
    if (cycle := shaft.worst_fatigue) and governing and governing.name != FATIGUE:
        value = factor(cycle.safety_factor, [shaft.fatigue_target])
        yield _("The safety factor against fatigue is {value}.", value=value)


def _stresses(shaft: Shaft) -> Iterator[str]:
    for criterion in criterion_of(shaft), NORMAL:
        stress = ShaftSheet(shaft)[criterion.stress]
        value = quantity(stress.value, stress.unit)
        yield _("The {stress} is **{value}**.", stress=criterion.name, value=value)


def _beyond_the_usual(shaft: Shaft) -> Iterator[str]:
    """Say if a result that has no limit exceeds the one that its step quotes for comparison."""
    rate = shaft.twist_deg_per_m or 0
    if rate > USUAL_TWIST_DEG_PER_M and not (shaft.max_twist_deg or shaft.max_twist_deg_per_m):
        yield _(
            "The twist of {rate}° a metre is not judged, but it is above the {usual}° that is usual"
            " in machinery.",
            rate=number(rate),
            usual=number(USUAL_TWIST_DEG_PER_M),
        )
    slope_rad = max(shaft.support_slopes_rad or [0])
    if shaft.turns and slope_rad > USUAL_SLOPE_RAD and not shaft.max_slope_rad:
        yield _(
            "The slope of {slope} is not judged, but it is above the {usual} that a ball bearing"
            " allows.",
            slope=quantity(slope_rad, "rad"),
            usual=quantity(USUAL_SLOPE_RAD, "rad"),
        )


def _left_out(shaft: Shaft) -> Iterator[str]:
    checked = sized(shaft)
    if shaft.turns:
        yield _(
            "This result for the shaft does not cover the critical speed, any force along it,"
            " or the strength of its keys and bearings."
        )
        keyed = {notch.at_mm for notch in shaft.notches if notch.kind in (KEYSEAT, None)}
        bare = [
            part_name(part, n)
            for n, part in enumerate(shaft.mounted, start=1)
            if isinstance(part, Gear | Pulley | Sprocket) and part.at_mm not in keyed
        ]
        if bare and (checked.fatigue or shaft.asks_for(NOTCH)):
            yield _(
                "No keyseat is given under {parts}. A real one would weaken the shaft there.",
                parts=in_a_list(bare),
            )
    else:
        yield _(
            "This calculation leaves out braking, bumps and any force along the axle. It also"
            " leaves out the help of the spacers, which the nut clamps round a real axle."
        )
    if shaft.checks is None and shaft.method == SULARSO and not (shaft.notches or shaft.steps):
        yield _("No notch is given, so Sularso's check of the notches is not made.")
    yield _("It is a teaching model, and not a verdict on a real machine.")


@about_a_shaft
def summary(shaft: Shaft) -> Markdown:
    """Show the verdict in a box, which the tag `headline` puts under a report's title.

    It also tells the report which of the notebook's sections this shaft needs.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(torque_nmm=50_000, diameter_mm=16, allowable_shear_mpa=40)
        >>> "**not safe**" in str(steps.shaft.summary(shaft))
        True
    """
    file = file_of(shaft)
    first, *rest = verdict_on(shaft) or [""]
    lead = (
        " ".join(_stresses(shaft)) if shaft.checks == () and shaft.diameter_mm else _method(shaft)
    )
    audit = f"{_('**The audit.**')} {file.audit().summary}" if file.audit else ""
    notices = map(str, notices_of(shaft, file))
    return Markdown(
        boxed(
            first, " ".join([lead, *rest]).strip(), " ".join([*_changes(shaft), *notices]), audit
        ),
        byline=byline_of(file.name, file.author),
        course=file.course,
        conditions=conditions_of(shaft),
    )


def _method(shaft: Shaft) -> str:
    names = {VON_MISES: _("the theory of von Mises"), SULARSO: _("Sularso's method")}
    name = names.get(shaft.method) or _("the theory of maximum shear stress")
    each = [
        _("the theory of maximum normal stress") if criterion is NORMAL else name
        for criterion in criteria_of(shaft)
    ]
    if not (each and shaft.has_static_stresses):
        return ""
    return _("The strength is worked by {method}.", method=in_a_list(each))


def _changes(shaft: Shaft) -> Iterator[str]:
    file = file_of(shaft)
    if file.was:
        names = in_a_list([f"`{name}`" for name in file.was])
        yield _(
            "These inputs are not those of {file}: {names}.",
            file=literal(file.path.name),
            names=names,
        )
    if sorted(map(repr, file.parts)) != sorted(map(repr, shaft.parts)):
        yield _("A cell of the notebook changes the parts, as their table shows.")


def conditions_of(shaft: Shaft) -> dict[str, bool]:
    """What is true of this shaft, by the names that the notebook's cells have in their tags."""
    checked = sized(shaft)
    has_a_limit_of_twist = shaft.max_twist_deg or shaft.max_twist_deg_per_m
    loaded = {name: plane.is_loaded for name, plane in shaft.planes.items()}
    twists = shaft.twists and bool(checked.twist_deg_per_m)
    notches = notches_that_count(checked)
    sources = {found.sources[load] for found in notches for load in shaft.loads}
    has_a_fit = not shaft.endurance_limit_mpa or any(found.fillet_mm for found in notches)
    cites_shigley = ESTIMATE in sources or bool(checked.fatigue and has_a_fit)
    cites_peterson = bool(sources & {PETERSON, PILKEY})
    cites_sularso = shaft.method == SULARSO or (twists and not has_a_limit_of_twist)
    return {
        "lesson": file_of(shaft).is_the_lesson,
        "has-torque": bool(shaft.design_torque_nmm),
        "has-forces": bool(shaft.planes),
        "two-planes": shaft.has_two_planes,
        "vertical-forces": loaded.get("vertical", False),
        "horizontal-forces": loaded.get("horizontal", False),
        "many-sections": not shaft.is_one_section,
        "sized-for-strength": bool(shaft.required_diameter_mm),
        "has-stress": bool(
            checked.diameter_mm and (shaft.required_diameter_mm or shaft.checks == ())
        ),
        "has-notches": bool(notches),
        "notch-check": bool(checked.diameter_mm and checked.notch_outcomes()),
        "has-fatigue": bool(checked.fatigue),
        "fatigue-diagram": bool(checked.fatigue and shaft.line_strength_mpa),
        "bends": shaft.bends,
        "twists": twists,
        "deflects": shaft.bends and bool(checked.elastic_lines),
        "has-checks": len(checked.outcomes) > 1
        or any(CHECKS[made.name].limit for made in checked.outcomes),
        "cites-a-book": cites_shigley or cites_peterson or cites_sularso,
        "cites-shigley": cites_shigley,
        "cites-peterson": cites_peterson,
        "cites-sularso": cites_sularso,
    }
