"""The steps of Sularso's procedure, in his symbols and units."""

from collections.abc import Iterator

from axlelib.digits import at_least, number, quantity, tex
from axlelib.display.markup import Markdown
from axlelib.display.recording import showing
from axlelib.display.steps.own_function import lines_of
from axlelib.display.table import Column, Table, number_column
from axlelib.language import _
from axlelib.mechanics.sularso import TorsionShaft, Trial, shoulder_factor

_STRESS_UNIT = "kgf/mm2"


def torque(shaft: TorsionShaft) -> Markdown:
    """Show the design power in kW and the design torque in kgf.mm, by Sularso's method.

    Args:
        shaft: What `torsion_shaft` returned, or `case.torsion`. It is in kW, rpm, kgf and mm.

    Example:
        The Supra X 100 gives 5.6 kW at 5000 rpm, so the torque is 974,000 × 5.6 / 5000.

        >>> from axlelib.notebook import check_parameters, steps
        >>> supra = check_parameters("supra_x_100", {})
        >>> "1090.88" in str(steps.torque(supra.torsion))
        True
    """
    given = shaft.power_kw, shaft.correction_factor, shaft.speed_rpm
    return _showing(shaft, "torque", lines_of(shaft.formulas.design_torque, given))


def shaft_diameter(shaft: TorsionShaft) -> Markdown:
    """Show the allowable shear stress, the least diameter, and the first standard size to try.

    Args:
        shaft: What `torsion_shaft` returned, or `case.torsion`. It is in kW, rpm, kgf and mm.

    Example:
        The least diameter in mm is the cube root of 5.1 × 1.5 × 1.5 × 1090.88 / 4.583.

        >>> from axlelib.notebook import check_parameters, steps
        >>> supra = check_parameters("supra_x_100", {})
        >>> "13.98" in str(steps.shaft_diameter(supra.torsion))
        True
    """
    steel = shaft.tensile_strength_kgf_mm2, shaft.sf1, shaft.sf2
    loading = shaft.torque_kgf_mm, shaft.allowable_shear_kgf_mm2, shaft.kt, shaft.cb
    rounded_up = number(at_least(shaft.least_diameter_mm, "mm"))
    return _showing(
        shaft,
        "shaft_diameter",
        lines_of(shaft.formulas.allowable_shear, steel),
        lines_of(shaft.formulas.least_diameter, loading, rounded_up),
        _(
            "The first standard size to try is {size}.",
            size=quantity(shaft.trials[0].diameter_mm, "mm"),
        ),
    )


def notch_check(shaft: TorsionShaft, trial: Trial) -> Markdown:
    """Show whether one diameter passes Sularso's check at its keyway and its shoulder.

    The check uses the larger of the two stress concentrations. Stresses are in kgf/mm2.

    Args:
        shaft: What `torsion_shaft` returned, or `case.torsion`. It is in kW, rpm, kgf and mm.
        trial: The diameter to check: one of `shaft.trials`, or `shaft.trial(diameter_mm)`.

    Example:
        At 14 mm the keyway allows 4.583 × 2 / 2.9 kgf/mm2, which is less than the working 4.562.

        >>> from axlelib.notebook import check_parameters, steps
        >>> supra = check_parameters("supra_x_100", {})
        >>> "3.161" in str(steps.notch_check(supra.torsion, supra.torsion.trials[0]))
        True
    """
    sizes = _(
        "For this diameter the standard key is {width} × {height}, and the corners of"
        " its keyway have a radius of {fillet}. The shoulder steps up to a bearing seat"
        " of {seat}, with a fillet radius of {shoulder}.",
        width=number(trial.key.width),
        height=quantity(trial.key.height, "mm"),
        fillet=quantity(trial.key.fillet, "mm"),
        seat=quantity(trial.seat_mm, "mm"),
        shoulder=quantity(trial.shoulder_fillet_mm, "mm"),
    )
    formulas = shaft.formulas
    notches = shaft.allowable_shear_kgf_mm2, shaft.sf2, trial.alpha, trial.beta
    return _showing(
        shaft,
        "notch_check",
        " ".join([sizes, *_sources_of_the_factors(shaft, trial)]),
        _("The shear stress that the torque causes is:"),
        lines_of(formulas.shear_stress, [shaft.torque_kgf_mm, trial.diameter_mm]),
        _("The corrected allowable stress and the corrected working stress are then:"),
        lines_of(formulas.corrected_allowable, notches),
        lines_of(formulas.corrected_working, [trial.shear_stress, shaft.cb, shaft.kt]),
        outcome_of_the_check(trial.passes, quantity(trial.diameter_mm, "mm")),
    )


def trials(shaft: TorsionShaft) -> Markdown:
    """Show a table of the standard diameters that were tried, up to the first one that passes.

    Args:
        shaft: What `torsion_shaft` returned, or `case.torsion`. It is in kW, rpm, kgf and mm.

    Example:
        The keyway allows 3.161 kgf/mm2. The working stress is 3.709 at 15 mm, and 3.056 at 16 mm.

        >>> from axlelib.notebook import check_parameters, steps
        >>> supra = check_parameters("supra_x_100", {})
        >>> "a diameter of **16" in str(steps.trials(supra.torsion))
        True
    """
    table = Table.of(
        [
            (
                t.diameter_mm,
                t.seat_mm,
                t.alpha,
                t.beta,
                t.shear_stress,
                t.capacity,
                t.demand,
                t.passes,
            )
            for t in shaft.trials
        ],
        _(
            "The standard sizes in turn, with the corrected allowable and working stresses."
            " Diameters are in mm, and stresses in kgf/mm²."
        ),
        diameter_mm=number_column("$d_s$"),
        seat_mm=number_column(_("Seat")),
        alpha=number_column(r"$\alpha$"),
        beta=number_column(r"$\beta$"),
        stress_kgf_mm2=number_column(r"$\tau$"),
        capacity_kgf_mm2=number_column(_("Allowable stress")),
        demand_kgf_mm2=number_column(_("Working stress")),
        passes=Column(_("Check"), lambda passes, _row: _("passes") if passes else _("fails")),
    )
    return _showing(shaft, "trials", table.markdown(), torsion_result(shaft))


def _showing(shaft: TorsionShaft, step: str, *paragraphs: str) -> Markdown:
    return showing(Markdown(*paragraphs), step, shaft=shaft, **shaft.results())


def outcome_of_the_check(passes: bool, size: str) -> str:
    if passes:
        return _("The first is at least as large as the second, so **{size} passes**.", size=size)
    return _("The first is smaller than the second, so **{size} fails**.", size=size)


def torsion_result(shaft: TorsionShaft) -> str:
    return _(
        "Sularso's method sizes the axle as a shaft that transmits {power} at {speed}, and calls"
        " for a diameter of **{size}**.",
        power=quantity(shaft.power_kw, "kW"),
        speed=quantity(shaft.speed_rpm, "rpm"),
        size=quantity(shaft.trials[-1].diameter_mm, "mm"),
    )


def _sources_of_the_factors(shaft: TorsionShaft, trial: Trial) -> Iterator[str]:
    """Say whether alpha and beta each come from a chart reading or from a formula.

    A reading is an input, and need not fit the diameter that is being checked. So Pilkey's value is
    given beside a reading of beta.
    """
    alpha, beta = rf"$\alpha = {tex(trial.alpha)}$", rf"$\beta = {tex(trial.beta)}$"
    if shaft.alpha_reading:
        yield _("For the keyway, the table of inputs gives the reading {alpha}.", alpha=alpha)
    else:
        yield _(
            "For the keyway, Peterson's formula, which stands in for the chart, gives {alpha}.",
            alpha=alpha,
        )
    if shaft.beta_reading:
        fitted = shoulder_factor(trial.seat_mm, trial.diameter_mm, trial.shoulder_fillet_mm)
        yield _(
            "For the shoulder, the table of inputs gives the reading {beta}."
            " For comparison, the handbook formula for such a shoulder, which is Pilkey's, gives"
            " {fitted} for these dimensions.",
            beta=beta,
            fitted=rf"$\beta = {tex(fitted)}$",
        )
    else:
        yield _(
            "For the shoulder, Pilkey's formula, which stands in for the chart, gives {beta}.",
            beta=beta,
        )
