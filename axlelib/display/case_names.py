"""What the load cases, the models of the axle and the bands of safety are called."""

from math import isclose

from axlelib.digits import quantity
from axlelib.language import _
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.strength import BANDS, Band

LOAD_CASES = {"parked": "Parked", "braking": "Braking", "bump": "Bump", "fatigue": "Fatigue"}


def model_names() -> tuple[str, str, str]:
    return _("Bare beam"), _("Clamped ends"), _("Spread supports")


def band_label(band: Band) -> str:
    """What a page calls a band. The name "below the bands" would puzzle beside a drawn band."""
    return _("too little margin") if band is BANDS[1] else _(band.name)


def moment_name(model: AxleModel) -> str:
    """What a table calls the moment. A notebook's own need not be the peak."""
    is_the_peak = isclose(model.peak_moment_nmm, abs(model.axle.peak_moment.value))
    return _("Peak moment") if is_the_peak else _("Moment")


def stress_name(model: AxleModel) -> str:
    """What a table calls the stress. A notebook's own formula may take in more than bending."""
    return _("Bending stress") if model.is_flexure else _("Stress")


def stress_text(model: AxleModel) -> str:
    """The stress in bold, with its unit or with the fact that its unit is not known."""
    stress = f"**{quantity(model.bending_stress_mpa, model.stress_unit)}**"
    if model.stress_unit:
        return stress
    return _("{stress} (in the notebook's own unit)", stress=stress)
