"""What must be said beside a verdict on an axle, wherever that verdict is given."""

from axlelib.checking.audit import notes_on
from axlelib.digits import factor, quantity
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.strength import shear_stress


def outside_the_model() -> str:
    return _(
        "**This axle is outside the model, so there is no verdict on the road.** It is"
        " held on one side only, as a scooter's rear shaft is. Such a shaft usually"
        " turns and carries torque, so its stress reverses at every turn. The model"
        " covers only an axle that is held on both sides and does not turn. To work"
        " this shaft, use the notebook `your_shaft` with the sample `scooter_shaft.toml`."
    )


def drive_left_out(case: Case) -> str:
    if case.is_edited:  # The student may have added it.
        return _(
            "Unless the notebook's changes add them, **the pull of the chain or belt is left out**,"
            " and so is the rear brake."
        )
    return _("**The pull of the chain or belt is left out**, and so is the rear brake.")


def without_the_drive(case: Case) -> str:
    why = _("In a low gear, a chain can bend a rear axle several times as much as the weight does.")
    where = _("The notebook `your_shaft` takes in the drive; see its sample `chain_axle.toml`.")
    return f"{drive_left_out(case)} {why} {where}"


def doubtful_strength(case: Case) -> str:
    """Say so if this run has a paper's yield strength, and the steel may well be weaker."""
    vehicle = case.vehicle
    doubt = None if vehicle.file else notes_on(vehicle.id).get("weaker_steel")
    if not doubt or "yield_strength_mpa" in case.changed:
        return ""
    return _(doubt["text"])


def with_the_weaker_steel(case: Case) -> str:
    """The same caution, with the parked factor that the weaker steel would have."""
    return f"{doubtful_strength(case)} {factor_of_the_weaker_steel(case)}".strip()


def factor_of_the_weaker_steel(case: Case) -> str:
    model = case.model
    if not (doubtful_strength(case) and model.is_against_yield and model.bending_stress_mpa):
        return ""
    weaker_mpa = notes_on(case.vehicle.id)["weaker_steel"]["yield_strength_mpa"]
    value, target = weaker_mpa / model.bending_stress_mpa, max(model.target_safety_factor, 1)
    if value >= target:
        outcome = _(
            "If the steel yields at {strength}, the factor is {value},"
            " which still meets the target."
        )
    else:
        outcome = _(
            "If the steel yields at {strength}, the factor is only {value},"
            " which **misses the target**."
        )
    return outcome.format(strength=quantity(weaker_mpa, "MPa"), value=factor(value, [target]))


def shear_that_is_not_small(model: AxleModel) -> str:
    """Steel yields in shear at half of its yield strength, by the cautious rule."""
    sizes_mm = model.diameter_mm, model.inner_diameter_mm
    shear_mpa = shear_stress(model.axle.peak_shear.value, *sizes_mm)
    if not model.is_flexure or shear_mpa <= model.bending_stress_mpa / 2:
        return ""
    return _("**The shear is not small here**, so a factor for bending alone is too favourable.")
