"""Steps of strength: stress, safety factor, allowable stress and diameter."""

from collections.abc import Iterable
from math import inf, isclose, isfinite

from axlelib.digits import at_least, number, quantity, tex
from axlelib.digits import factor as factor_text
from axlelib.display.algebra import PI, Quantity, root, worked
from axlelib.display.cautions import factor_of_the_weaker_steel
from axlelib.display.markup import Markdown, NextResult, subscripted, working
from axlelib.display.recording import from_the_calculation, rewording, showing
from axlelib.display.steps.shear import in_shear
from axlelib.display.table import Column, Table
from axlelib.display.verdicts import load_allowed_by, nothing_bends
from axlelib.inputs.case import Case
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics import strength
from axlelib.notices import CannotFollowError, Notice


def stress(
    moment_nmm: float,
    diameter_mm: float,
    notation: Notation = PLAIN,
    inner_diameter_mm: float = 0,
    stress_mpa: float | None = None,
    *,
    shear_n: float | None = None,
) -> Markdown:
    """Show the second moment of area I of a round axle, and the bending stress M y / I in MPa.

    Args:
        moment_nmm: The bending moment in N.mm. Its sign is ignored.
        diameter_mm: The outer diameter in mm.
        notation: The symbols to use, such as a paper's `case.notation`.
        inner_diameter_mm: The diameter of the bore in mm, or 0 for a solid axle.
        stress_mpa: The stress in MPa that the notebook found. Its sign is ignored. If it is not M y
            / I, the step shows this value in place of the working.
        shear_n: The largest shear force in N. If it is given, the step also works out the shear
            stress, to show whether it may be left out.

    Example:
        For the Vario's axle, the stress is 32 × 16,059 / (π × 10³).

        >>> from axlelib.notebook import steps
        >>> "163.6" in str(steps.stress(16_059, diameter_mm=10))
        True
    """
    value = strength.bending_stress(moment_nmm, diameter_mm, inner_diameter_mm)
    if stress_mpa is not None and not isclose(abs(stress_mpa), value):
        lead = _("The notebook finds the stress by a formula of its own.")
        step = Markdown(lead, working([notation.stress, tex(abs(stress_mpa))], number=1))
        # Its unit is known only further down, from what the safety factor is worked against.
        rewording(step, "stress-in-mpa", lead, lead + " " + _("The result is in MPa."))
        rewording(step, "has-changes", lead, f"{lead} {_where_it_is_printed()}")
        return showing(
            step,
            "stress",
            moment_nmm=abs(moment_nmm),
            diameter_mm=diameter_mm,
            stress_mpa=abs(stress_mpa),
        )
    outer, bore = Quantity("d", diameter_mm, "mm"), Quantity("d_i", inner_diameter_mm, "mm")
    inertia = Quantity("I", strength.second_moment(diameter_mm, inner_diameter_mm), "mm4")
    moment, y = Quantity("M", abs(moment_nmm), "N.mm"), Quantity("y", diameter_mm / 2, "mm")
    step = Markdown(
        NextResult(_("The second moment of area")),
        _(
            "The *second moment of area* $I$ measures how well a cross-section resists"
            " bending. For a round section:"
        ),
        working(worked(inertia, PI * (outer**4 - bore**4 if inner_diameter_mm else outer**4) / 64)),
        NextResult(_("The bending stress")),
        _(
            "The *flexure formula* gives the bending stress at a distance $y$ from the"
            " neutral axis. We use the moment just found for $M$, and $y = d/2$ for the surface:"
        ),
        working(worked(Quantity(notation.stress, value, "MPa"), moment * y / inertia), number=1),
    )
    if shear_n and value:
        step = Markdown(
            str(step), *in_shear(shear_n, diameter_mm, inner_diameter_mm, value, notation)
        )
    return showing(step, "stress", stress_mpa=abs(stress_mpa or value))


def _where_it_is_printed() -> str:
    return _("The section “What was changed” has that formula.")


def safety_factor(
    yield_strength_mpa: float,
    stress_mpa: float,
    notation: Notation = PLAIN,
    factor: float | None = None,
    *,
    with_band: bool = True,
) -> Markdown:
    """Show the safety factor, which is the yield strength over the stress, and what it allows.

    Args:
        yield_strength_mpa: The yield strength of the steel in MPa, above 0.
        stress_mpa: The stress in MPa. Its sign is ignored.
        notation: The symbols to use, such as a paper's `case.notation`.
        factor: The safety factor that the notebook found. If it is not the yield strength over the
            stress, the step shows this value in place of the working.
        with_band: Whether to add a sentence on the kind of load that the factor is enough for.

    Example:
        >>> from axlelib.notebook import steps
        >>> "2.45" in str(steps.safety_factor(343, stress_mpa=140))  # 343 / 140
        True
    """
    value = strength.safety_factor(yield_strength_mpa, stress_mpa)
    factor = value if factor is None else factor
    band = str(verdict(factor)) if with_band or factor == inf else ""
    if not isclose(factor, value):
        lead = _("The notebook finds the safety factor by a formula of its own.")
        step = Markdown(lead, working([notation.factor, tex(factor_text(factor))], number=2))
        rewording(step, "has-changes", lead, f"{lead} {_where_it_is_printed()}")
        return showing(step, "safety_factor", stress_mpa=abs(stress_mpa), factor=factor)
    equation = against_yield(yield_strength_mpa, stress_mpa, notation) if stress_mpa else None
    step = Markdown(working(equation, number=2) if equation else "", band)
    return showing(step, "safety_factor", factor=factor)


def against_yield(yield_strength_mpa: float, stress_mpa: float, notation: Notation) -> list[str]:
    """Return the yield strength over the stress, as an equation for `working`."""
    result = as_factor(notation.factor, strength.safety_factor(yield_strength_mpa, stress_mpa))
    return worked(
        result,
        _yield_strength(yield_strength_mpa) / Quantity(notation.stress, abs(stress_mpa), "MPa"),
    )


def as_factor(symbol: str, value: float, limits: Iterable[float] = ()) -> Quantity:
    """Return a quantity that prints with the digits of a safety factor, as `factor` gives them."""
    return Quantity(symbol, value, text=factor_text(value, limits))


def verdict(safety_factor: float) -> Markdown:
    """Show in one sentence what kind of load a safety factor is enough for.

    Args:
        safety_factor: The safety factor, which has no unit and must be above 0.

    Example:
        A factor from 2 up to 2.5 is enough for a dynamic load.

        >>> from axlelib.notebook import steps
        >>> "enough for a dynamic load" in str(steps.verdict(2.1))
        True
    """
    if safety_factor == inf:
        return Markdown(nothing_bends())
    band, value = strength.safety_band(safety_factor), factor_text(safety_factor)
    if band == strength.BANDS[0]:
        text = _("A safety factor of {value} is below 1, so in this model **the steel yields**.")
    elif band == strength.BANDS[1]:
        text = _(
            "With a safety factor of {value} the steel does not yield, but the margin is"
            " **too small even for a static load**, for which our sources' table asks 1.25."
        )
    else:
        text = _("By the table in our sources, a safety factor of {value} is enough for {load}.")
    return Markdown(text.format(value=value, load=load_allowed_by(band)))


def bands() -> Table:
    """Show a table of the kind of load that each range of safety factors is enough for.

    A range includes its lower edge, but not its upper one.

    Example:
        These are the lower edges in Table 3 of the Vario paper.

        >>> from axlelib.notebook import steps
        >>> steps.bands()["least"].tolist()
        [1.25, 2.0, 2.5, 4.0]
    """

    def span(low: float, row: dict[str, float]) -> str:
        if isfinite(row["below"]):
            return _("{low} to {high}", low=number(low), high=number(row["below"]))
        return _("{low} and over", low=number(low))

    return Table.of(
        [(band.low, band.high, load_allowed_by(band)) for band in strength.BANDS[2:]],
        _(
            "The safety factor that each kind of load calls for in a ductile material. The source"
            " is Yasin, Setiawan and Fauji (2022), who quote it from Pangestu."
        ),
        least=Column(_("Safety factor"), span),
        below=Column(""),
        enough_for=Column(_("Enough for")),
    )


@from_the_calculation
def allowable(case: Case) -> Markdown:
    """Show the allowable stress in MPa, and whether the parked axle's stress is within it.

    The allowable stress is the yield strength over the target safety factor.

    Args:
        case: The notebook's `work`, or what `check_parameters` returned.

    Example:
        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> "171.5" in str(steps.allowable(vario))  # 343 / 2
        True
    """
    model, names = case.model, case.notation
    if not isclose(
        model.safety_factor,
        strength.safety_factor(model.yield_strength_mpa, model.bending_stress_mpa),
    ):
        return Markdown(
            _(
                "The notebook's safety factor is not the yield strength over the stress, so no"
                " allowable stress is worked out from it."
            )
        )
    most = Quantity(
        subscripted(r"\sigma", _("allow")),
        model.yield_strength_mpa / model.target_safety_factor,
        "MPa",
    )
    target = Quantity(names.target, model.target_safety_factor)
    if model.safety_factor >= model.target_safety_factor:
        outcome = _(
            "The stress that we found, {stress}, is within this limit, so the axle meets"
            " the target."
        )
    else:
        outcome = _(
            "The stress that we found, {stress}, is above this limit, so the axle misses"
            " the target."
        )
    outcome = outcome.format(stress=quantity(model.bending_stress_mpa, "MPa"))
    return Markdown(
        working(worked(most, _yield_strength(model.yield_strength_mpa) / target)),
        f"{outcome} {factor_of_the_weaker_steel(case)}".strip(),
    )


@from_the_calculation
def diameter(
    moment_nmm: float,
    yield_strength_mpa: float,
    safety_factor: float,
    notation: Notation = PLAIN,
    inner_diameter_mm: float = 0,
    work: Case | None = None,
) -> Markdown:
    """Show the least outer diameter, in mm, at which a round axle has this safety factor.

    It is rounded up, so that the printed diameter is enough.

    Args:
        moment_nmm: The bending moment in N.mm, which must not be 0. Its sign is ignored.
        yield_strength_mpa: The yield strength of the steel in MPa, above 0.
        safety_factor: The safety factor that is wanted, above 0.
        notation: The symbols to use, such as a paper's `case.notation`.
        inner_diameter_mm: The diameter of the bore in mm, or 0 for a solid axle.
        work: The notebook's `work`. If it is given and has a formula of its own, this step gives no
            number; use `steps.required_diameter` then.

    Example:
        For the Vario's axle, d³ = 32 × 2 × 16,059 / (π × 343).

        >>> from axlelib.notebook import steps
        >>> "9.844" in str(steps.diameter(16_059, yield_strength_mpa=343, safety_factor=2))
        True
    """
    if not moment_nmm:
        raise CannotFollowError(Notice("The axle has no stress. Move its loads off its supports."))
    if work and not work.model.is_by_the_book:
        raise CannotFollowError(
            Notice(
                "This step solves only the usual formula for the diameter. For a formula of your"
                " own, use `steps.required_diameter` in a notebook that `axlelib init` lays out."
            )
        )
    wanted = as_factor(notation.factor, safety_factor)
    moment = Quantity("M", abs(moment_nmm), "N.mm")
    formula = root(32 * wanted * moment / (PI * _yield_strength(yield_strength_mpa)), 3)
    given = moment_nmm, yield_strength_mpa, safety_factor
    solid = as_least("d_s" if inner_diameter_mm else "d", strength.required_diameter(*given), "mm")
    outer_mm = strength.required_diameter(*given, inner_diameter_mm)
    hollow = _(
        "That diameter, $d_s$, is for a solid axle. A hollow one with a bore $d_i$ of"
        " {bore} is as strong if $d^4 - d_i^4 = d_s^3 d$. Solving this by trial gives"
        " an outer diameter of {outer}.",
        bore=quantity(inner_diameter_mm, "mm"),
        outer=quantity(at_least(outer_mm, "mm"), "mm"),
    )
    is_rounded = not isclose(at_least(outer_mm, "mm"), outer_mm)
    notes = hollow if inner_diameter_mm else "", rounded_up() if is_rounded else ""
    return Markdown(working(worked(solid, formula)), " ".join(notes).strip())


def as_least(symbol: str, value: float, unit: str) -> Quantity:
    """Return a lower limit as a quantity that prints rounded up."""
    return Quantity(symbol, value, unit, number(at_least(value, unit)))


def rounded_up() -> str:
    return _("The last digit is rounded up, because a thinner axle would fall short.")


def _yield_strength(strength_mpa: float) -> Quantity:
    return Quantity("S_y", strength_mpa, "MPa")
