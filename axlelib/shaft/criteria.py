"""The three stresses that a shaft's strength may be judged by, as a report names them."""

from typing import NamedTuple

from axlelib.language import _
from axlelib.shaft.mechanics.formulas import VON_MISES
from axlelib.shaft.shaft import Shaft


class Criterion(NamedTuple):
    """The rows of the table that one such stress is worked with."""

    load: str
    stress: str
    allowable: str

    @property
    def name(self) -> str:
        if self is NORMAL:
            return _("greatest normal stress")
        return _("design shear stress") if self is SHEAR else _("von Mises stress")


SHEAR = Criterion("equivalent_torque_nmm", "shear_stress_mpa", "design_allowable_mpa")
DISTORTION = Criterion("von_mises_moment_nmm", "von_mises_stress_mpa", "von_mises_allowable_mpa")
NORMAL = Criterion("equivalent_moment_nmm", "normal_stress_mpa", "allowable_normal_mpa")


def criterion_of(shaft: Shaft, is_normal: bool = False) -> Criterion:
    if is_normal:
        return NORMAL
    return DISTORTION if shaft.method == VON_MISES else SHEAR


def criteria_of(shaft: Shaft) -> list[Criterion]:
    """Those that have an allowable."""
    allowables = {criterion_of(shaft): shaft.allowable_mpa, NORMAL: shaft.allowable_normal_mpa}
    return [criterion for criterion, allowable_mpa in allowables.items() if allowable_mpa]
