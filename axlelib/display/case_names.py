"""What the load cases, the models of the axle and the bands of safety are called."""

from axlelib.language import _
from axlelib.mechanics.strength import BANDS, Band

LOAD_CASES = {"parked": "Parked", "braking": "Braking", "bump": "Bump", "fatigue": "Fatigue"}


def model_names() -> tuple[str, str, str]:
    return _("Bare beam"), _("Clamped ends"), _("Spread supports")


def band_label(band: Band) -> str:
    """What a page calls a band. The name "below the bands" would puzzle beside a drawn band."""
    return _("too little margin") if band is BANDS[1] else _(band.name)


def outside_the_model() -> str:
    return _(
        "**This axle is outside the model, so there is no verdict on the road.** It is"
        " held on one side only, as a scooter's rear shaft is. Such a shaft usually"
        " turns and carries torque, so its stress reverses at every turn. The model"
        " covers only an axle that is held on both sides and does not turn."
    )


def without_the_drive() -> str:
    return _(
        "**The pull of the chain or belt is left out**, and so is the rear brake. In a low gear,"
        " a chain can bend a rear axle several times as much as the weight does."
    )
