"""A shaft's conclusion, and the headline of its report."""

from collections.abc import Iterator

from axlelib.digits import factor, quantity
from axlelib.display.markup import Markdown, boxed, literal
from axlelib.language import _, in_a_list
from axlelib.shaft.file.notices import notices_of
from axlelib.shaft.mechanics.formulas import SULARSO, VON_MISES
from axlelib.shaft.mechanics.notches import KEYSEAT
from axlelib.shaft.mechanics.parts import Gear, Pulley, Sprocket
from axlelib.shaft.names import file_of, part_name, where
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.steps.notches import notches_that_count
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
    return Markdown(" ".join(_results(shaft)), *verdict_on(shaft), " ".join(_left_out(shaft)))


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
    if shaft.safety_factor:
        value = factor(shaft.safety_factor, [shaft.target_safety_factor])
        yield _("The safety factor against yield is {value}.", value=value)
    if cycle := shaft.worst_fatigue:
        value = factor(cycle.safety_factor, [shaft.target_safety_factor])
        yield _("The safety factor against fatigue is {value}.", value=value)


def _left_out(shaft: Shaft) -> Iterator[str]:
    checked = sized(shaft)
    if shaft.turns:
        yield _(
            "This calculation leaves out the critical speed, any force along the shaft, and the"
            " strength of its keys and bearings."
        )
        keyed = {notch.at_mm for notch in shaft.notches if notch.kind in (KEYSEAT, None)}
        bare = [
            part_name(part, n)
            for n, part in enumerate(shaft.mounted, start=1)
            if isinstance(part, Gear | Pulley | Sprocket) and part.at_mm not in keyed
        ]
        if bare and (checked.fatigue or shaft.method == SULARSO):
            yield _(
                "No keyseat is given under {parts}. A real one would weaken the shaft there, so add"
                " it as a notch.",
                parts=in_a_list(bare),
            )
    else:
        yield _(
            "This calculation leaves out braking, bumps and any force along the axle. It also"
            " leaves out the help of the spacers, which the nut clamps round a real axle."
        )
    if shaft.method == SULARSO and shaft.twists and not checked.notch_checks:
        if not shaft.bends:
            yield _("No notch is given, so Sularso's check of the notches is not made.")
        elif notches_that_count(checked):
            yield _("Sularso checks the notches in torsion alone, so here they count in fatigue.")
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
    methods = {VON_MISES: _("the theory of von Mises"), SULARSO: _("Sularso's method")}
    method = methods.get(shaft.method) or _("the theory of maximum shear stress")
    first, *rest = verdict_on(shaft) or [""]
    lead = _("The strength is worked by {method}.", method=method) if shaft.allowable_mpa else ""
    audit = f"{_('**The audit.**')} {file.audit().summary}" if file.audit else ""
    notices = map(str, notices_of(shaft, file.values))
    return Markdown(
        boxed(
            first, " ".join([lead, *rest]).strip(), " ".join([*_changes(shaft), *notices]), audit
        ),
        byline=" · ".join(filter(None, [file.name, file.author])),
        course=file.course,
        conditions=conditions_of(shaft),
    )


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
    return {
        "has-torque": bool(shaft.design_torque_nmm),
        "has-forces": bool(shaft.planes),
        "vertical-forces": loaded.get("vertical", False),
        "horizontal-forces": loaded.get("horizontal", False),
        "many-sections": not shaft.is_one_section,
        "has-notches": bool(notches_that_count(checked)),
        "notch-check": bool(checked.notch_checks),
        "has-fatigue": bool(checked.fatigue),
        "bends": shaft.bends,
        "twists": shaft.twists,
        "deflects": shaft.bends and bool(checked.elastic_lines),
        "cites-shigley": bool(checked.fatigue or notches_that_count(checked)),
        "cites-sularso": shaft.method == SULARSO or (shaft.twists and not has_a_limit_of_twist),
    }
