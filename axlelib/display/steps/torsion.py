"""The steps of Sularso's procedure, in his symbols and units."""

from axlelib.display.markup import Markdown, fraction, product, table, working
from axlelib.display.numbers import number, quantity, tex
from axlelib.language import _
from axlelib.mechanics.sularso import TorsionShaft, Trial

_STRESS, _TORQUE = "kgf/mm2", "kgf.mm"
_SF1, _SF2 = r"\mathit{Sf}_1", r"\mathit{Sf}_2"
_CAPACITY, _DEMAND = fraction(rf"\tau_a\,{_SF2}", r"\max(\alpha, \beta)"), r"\tau\,C_b K_t"


def torque(shaft: TorsionShaft) -> Markdown:
    """The design power and the design torque."""
    power, constant = tex(shaft.design_power_kw, "kW"), product(tex(9.74), "10^5")
    corrected = product(tex(shaft.correction_factor), tex(shaft.power_kw, "kW"))
    numbers = product(constant, fraction(power, tex(shaft.speed_rpm, "rpm")))
    formula = product(constant, fraction("P_d", "n_1"))
    return Markdown(
        working(
            ["P_d", "f_c P", corrected, power],
            ["T", formula, numbers, tex(shaft.torque_kgf_mm, _TORQUE)],
        )
    )


def shaft_diameter(shaft: TorsionShaft) -> Markdown:
    """The allowable shear stress, the least diameter and the first standard size."""
    allowed = tex(shaft.allowable_shear_kgf_mm2, _STRESS)
    strength = tex(shaft.tensile_strength_kgf_mm2, _STRESS)
    divided = fraction(strength, product(tex(shaft.sf1), tex(shaft.sf2)))
    loading = product(tex(5.1), tex(shaft.kt), tex(shaft.cb), tex(shaft.torque_kgf_mm, _TORQUE))
    cubes = fraction(rf"{tex(5.1)}\,K_t C_b T", r"\tau_a"), fraction(loading, allowed)
    return Markdown(
        working(
            [r"\tau_a", fraction(r"\sigma_B", rf"{_SF1}\,{_SF2}"), divided, allowed],
            [
                "d_s",
                *(rf"\sqrt[3]{{{cube}}}" for cube in cubes),
                tex(shaft.least_diameter_mm, "mm"),
            ],
        ),
        _(
            "The first standard size to try is {size}.",
            size=quantity(shaft.trials[0].diameter_mm, "mm"),
        ),
    )


def notch_check(shaft: TorsionShaft, trial: Trial) -> Markdown:
    """One diameter checked at its keyway and its shoulder."""
    size, stress = tex(trial.diameter_mm, "mm"), tex(trial.shear_stress, _STRESS)
    twisting = fraction(product(tex(5.1), tex(shaft.torque_kgf_mm, _TORQUE)), f"({size})^3")
    allowed = product(tex(shaft.allowable_shear_kgf_mm2, _STRESS), tex(shaft.sf2))
    notched = fraction(allowed, tex(max(trial.alpha, trial.beta)))
    if trial.passes:
        outcome = _("The capacity is at least the demand, so **{size} passes**.")
    else:
        outcome = _("The capacity is less than the demand, so **{size} fails**.")
    return Markdown(
        _(
            "The key is {width} × {height}, and the fillet of its keyway is {fillet}. That gives"
            " {alpha} ({alpha_source}). The shoulder up to the {seat} bearing seat has a fillet of"
            " {shoulder}. That gives {beta} ({beta_source}).",
            width=number(trial.key.width),
            height=quantity(trial.key.height, "mm"),
            fillet=quantity(trial.key.fillet, "mm"),
            alpha=rf"$\alpha = {tex(trial.alpha)}$",
            alpha_source=_("read from the chart") if shaft.alpha_reading else _("Peterson's fit"),
            seat=quantity(trial.seat_mm, "mm"),
            shoulder=quantity(trial.shoulder_fillet_mm, "mm"),
            beta=rf"$\beta = {tex(trial.beta)}$",
            beta_source=_("read from the chart") if shaft.beta_reading else _("Pilkey's fit"),
        ),
        working(
            [r"\tau", fraction(rf"{tex(5.1)}\,T", "d_s^3"), twisting, stress],
            [_CAPACITY, notched, tex(trial.capacity, _STRESS)],
            [_DEMAND, product(stress, tex(shaft.cb), tex(shaft.kt)), tex(trial.demand, _STRESS)],
        ),
        outcome.format(size=quantity(trial.diameter_mm, "mm")),
    )


def trials(shaft: TorsionShaft) -> Markdown:
    """The step up through the standard sizes, and the one that passes."""
    rows = []
    for t in shaft.trials:
        values = t.diameter_mm, t.seat_mm, t.alpha, t.beta, t.shear_stress, t.capacity, t.demand
        rows.append([*map(number, values), _("passes") if t.passes else _("fails")])
    header = ["$d_s$", _("Seat"), r"$\alpha$", r"$\beta$", r"$\tau$", _("Capacity"), _("Demand")]
    caption = _("The standard sizes in turn. Diameters are in mm and stresses in kgf/mm².")
    return Markdown(table(caption, "rrrrrrrl", [*header, _("Check")], rows), torsion_result(shaft))


def torsion_result(shaft: TorsionShaft) -> str:
    size = quantity(shaft.trials[-1].diameter_mm, "mm")
    return _("Sularso's method for torsion gives a diameter of **{size}**.", size=size)
