"""The step that works a student's own function, line by line."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

from axlelib.calculation.scope import quietly
from axlelib.digits import factor, tex
from axlelib.display.formula_reading import is_a_number
from axlelib.display.markup import Markdown
from axlelib.display.plain_function import function_worked
from axlelib.display.recording import rewording, showing
from axlelib.display.symbols import Label
from axlelib.errors import InputError
from axlelib.inputs.case import Case
from axlelib.inputs.notation import PLAIN, Notation

# The notebooks' functions that a report rests on, each with the name of its result there.
_RESULTS = {
    "wheel_load": "wheel_load_n",
    "moment_in": "moment_nmm",
    "stress_in": "stress_mpa",
    "factor_of": "factor",
    "bump_load": "bump_n",
    "design_torque": "T_kgf_mm",
    "allowable_shear": "tau_a_kgf_mm2",
    "least_diameter": "d_s_mm",
}
# A student may work in other units. That shows only further down, so the report drops the unit.
_UNITS_IN_DOUBT = {
    "moment_in": ("not-moment-in-nmm", "N.mm"),
    "stress_in": ("not-stress-in-mpa", "MPa"),
    "factor_of": ("not-stress-in-mpa", "MPa"),
}


def worked(function: Callable[..., Any], *arguments: object) -> Markdown:
    r"""Call a function, and show each of its lines as symbol = formula = numbers = result.

    A name's ending is its unit, and the rest is its symbol: `sigma_m_mpa` is σ with the subscript
    m, in MPa. Units are only labels, and are never converted. What the function returns takes the
    function's name. A function that cannot be shown as formulas, such as one with a loop, is shown
    as its code, with its result.

    Args:
        function: The function itself, without brackets after its name.
        *arguments: The values to call it with.

    Example:
        A force of 4000 N shears a key that is 5 mm wide, at an allowable stress of 40 MPa.

        >>> from axlelib.notebook import steps
        >>> def l_mm(F_n, b_mm, tau_a_mpa):
        ...     return F_n / (b_mm * tau_a_mpa)
        >>> r"= 20\,\text{mm}" in str(steps.worked(l_mm, 4000, 5, 40))
        True
    """
    if not callable(function):
        raise InputError(
            "steps.worked needs the function itself and then its arguments, as in"
            " steps.worked(stress_in, axle, diameter_mm), and not the function's result."
        )
    with quietly():
        result = function(*arguments)
    name = getattr(function, "__name__", "")
    case = getattr(function, "__globals__", {}).get("case")
    notation, digits = case.notation if isinstance(case, Case) else PLAIN, ""
    if name == "factor_of" and is_a_number(result):
        digits = factor(result, [case.model.target_safety_factor] if isinstance(case, Case) else [])
    step = Markdown(function_worked(function, arguments, result, _labels(notation), digits))
    if name in _UNITS_IN_DOUBT:
        condition, unit = _UNITS_IN_DOUBT[name]
        rewording(step, condition, tex("", unit), "")
    if name in _RESULTS:
        shown = dict(inspect.signature(function).bind(*arguments).arguments)
        shown[_RESULTS[name]] = result
        for unsigned in shown.keys() & {"moment_nmm", "stress_mpa"}:
            shown[unsigned] = abs(shown[unsigned])
        showing(step, f"worked {name}", **shown)
    return step


def lines_of(function: Callable[..., float], arguments: Sequence[object], digits: str = "") -> str:
    """The working of a function that a step has been handed, for that step to print."""
    with quietly():
        result = function(*arguments)
    return function_worked(function, arguments, result, _labels(PLAIN), digits)


def _labels(notation: Notation) -> dict[str, Label]:
    """The notebooks' names and functions whose symbols their spelling does not give."""
    moment, stress = Label("M", "N.mm"), Label(notation.stress, "MPa")
    return {
        "wheel_load": Label("R_0", "N"),
        "wheel_load_n": Label("R_0", "N"),
        "moment_in": moment,
        "moment_nmm": moment,
        "stress_in": stress,
        "stress_mpa": stress,
        "factor_of": Label(notation.factor),
        "target_safety_factor": Label(notation.target),
        "bump_load": Label("R", "N"),
        "braking_load": Label("R", "N"),
        "endurance_limit": Label("S_e", "MPa"),
        "fatigue_factor": Label("n"),
        "design_torque": Label("T", "kgf.mm"),
        "allowable_shear": Label(r"\tau_a", "kgf/mm2"),
        "least_diameter": Label("d_s", "mm"),
        "shear_stress": Label(r"\tau", "kgf/mm2"),
        "corrected_allowable": Label(r"\tau_a'", "kgf/mm2"),
        "corrected_working": Label(r"\tau'", "kgf/mm2"),
    }
