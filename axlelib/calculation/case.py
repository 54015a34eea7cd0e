"""A case whose results are those of a notebook's own cells."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

from axlelib.calculation.changes import Changes
from axlelib.calculation.conditions import conditions_of
from axlelib.calculation.model import CalculationChecks, CellResults, NotebookModel, Recompute
from axlelib.inputs.case import Case
from axlelib.inputs.parameters import PASSENGER
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.road import Road
from axlelib.mechanics.sularso import TorsionShaft
from axlelib.notices import Notice, as_code
from axlelib.records import as_recorded


@dataclass(frozen=True, repr=False)
class NotebookCase(Case):
    """A case whose model takes its results from a notebook's cells.

    `values` are the inputs that the cells use, and `printed_inputs` those in the table of inputs.
    """

    printed_inputs: Case
    cells: CellResults
    recompute: Recompute
    checks: CalculationChecks | None
    shaft: TorsionShaft | None = None
    bump_load: Callable[[AxleModel], float] | None = None
    road_formulas: Mapping[str, Callable[..., float]] = field(default_factory=dict)
    judged_on_the_road: bool = False
    changes: Changes = field(default_factory=Changes)

    @property
    def as_given(self) -> Case:
        return self.printed_inputs

    @property
    def is_judged_on_the_road(self) -> bool:
        return self.judged_on_the_road and not self.is_outside_the_model

    @cached_property
    def model(self) -> NotebookModel:
        return NotebookModel(
            **self._given(AxleModel), cells=self.cells, recompute=self.recompute, checks=self.checks
        )

    @cached_property
    def road(self) -> Road:
        own: dict[str, Any] = {"bump_load": self.bump_load, **self.road_formulas}
        return replace(super().road, **own)

    @cached_property
    def torsion(self) -> TorsionShaft:
        return self.shaft or self.as_given.torsion

    @cached_property
    def conditions(self) -> dict[str, bool]:
        """What is true of this run, for the prose that depends on it."""
        unread = {f"unread-{name}": True for name in self.changes.unread_inputs}
        changed = {
            f"changed-{name}": name in self.changes.sources for name in ("wheel_load", "moment_in")
        }
        return conditions_of(self) | unread | changed | {"has-changes": bool(self.changes)}

    @property
    def is_edited(self) -> bool:
        return not self.conditions["as-given"]

    def with_passenger(self, mass_kg: float) -> "NotebookCase":
        same = {one.name: getattr(self, one.name) for one in fields(NotebookCase)}
        other: dict[str, Any] = {
            "values": {**self.values, PASSENGER: mass_kg},
            "printed_inputs": Case(self.vehicle, {**self.as_given.values, PASSENGER: mass_kg}),
            "cells": self.model.with_passenger(mass_kg).cells,
            "checks": None,
        }
        return NotebookCase(**(same | other))

    def __repr__(self) -> str:
        return f"<the calculation for {self.vehicle.id}>"


def parameters_set_again(table: Case, namespace: Mapping[str, Any]) -> Iterator[Notice]:
    """A notice for each parameter that no longer has its value in the table of inputs."""
    for name, value in table.values.items():
        if name in namespace and as_recorded(namespace[name]) != as_recorded(value):
            yield Notice(
                "The table of inputs has {given}, but `{name}` was set again after that table was"
                " made. Set it only in the parameters cell, and use another name to try other"
                " values. Then choose Run > Run All Cells.",
                name=name,
                given=as_code(name, value),
            )
