"""A formula and its row are all that `solve`, the working and the audit need."""

import inspect
from math import pi

import pytest
from shaft_files import sample, saved

from axlelib import Shaft
from axlelib.display.algebra import Quantity
from axlelib.display.plain_function import formula_of
from axlelib.inputs.results import Result
from axlelib.notebook import draw, read_shaft, read_thesis, steps
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.quantities import SHAFT_KEYS, SHAFT_PRINTABLE, SHAFT_RESULTS
from axlelib.shaft.results import Values
from axlelib.shaft.sheet import SHAFT_ROWS, ShaftSheet
from axlelib.thesis.audit import FileAudit
from axlelib.thesis.shaft.rules import RULES

WITH_A_FORMULA = [result for result in SHAFT_RESULTS.values() if result.formula]


@pytest.mark.parametrize("result", WITH_A_FORMULA, ids=lambda result: result.name)
def test_a_formulas_arguments_are_in_the_table(result):
    known = {*SHAFT_KEYS, *SHAFT_RESULTS, "loading"}
    assert {*inspect.signature(result.formula).parameters} <= known


def test_the_audit_has_a_rule_for_each_result():
    lists = {"support_reactions_n", "support_slopes_rad"}  # Their items have keys of their own.
    assert SHAFT_PRINTABLE.keys() - RULES.keys() == lists


def seconds_for_a_turn(speed_rpm, inner_diameter_mm):
    return 60 / speed_rpm if inner_diameter_mm < 20 else 1 / (inner_diameter_mm - 20)


def test_a_new_row_is_computed_and_printed(monkeypatch):
    row = Result("turn_s", "Time of a turn", "s", "t", formula=seconds_for_a_turn)
    for table in SHAFT_RESULTS, SHAFT_ROWS:
        monkeypatch.setitem(table, row.name, row)
    line = ShaftSheet(Shaft(power_kw=1, speed_rpm=120)).line("turn_s")
    assert line == ["t", r"\frac{60}{n}", r"\frac{60}{120\,\text{rpm}}", r"0.5\,\text{s}"]
    assert Values(Shaft(torque_nmm=1000))["turn_s"] is None
    assert Values(Shaft(power_kw=1, speed_rpm=120, inner_diameter_mm=20))["turn_s"] is None


@pytest.mark.parametrize(
    "bore_mm, written",
    [
        (0, r"\frac{16\,T}{\pi\,d^{3}}"),
        (10, r"\frac{16\,T\,d}{\pi\,(d^{4} - d_i^{4})}"),
    ],
)
def test_a_formula_prints_its_branch_and_the_formulas_that_it_calls(bore_mm, written):
    terms = Quantity("T", 50_000), Quantity("d", 20), Quantity("d_i", bore_mm)
    formula = formula_of(formulas.shear_stress, "max_shear", *terms)
    assert formula.tex(None) == written
    assert formula.unrounded == pytest.approx(16 * 50_000 * 20 / (pi * (20**4 - bore_mm**4)))


def test_a_report_works_its_audit_once(axlelib, monkeypatch):
    audits, start = [], FileAudit.__init__
    monkeypatch.setattr(FileAudit, "__init__", lambda *given: audits.append(start(*given)))
    file = saved(sample("supra_x_100_torsion"))
    thesis = read_thesis(file, {})
    for step in steps.thesis.given, steps.thesis.calculation, steps.thesis.summary, steps.audit:
        step(thesis)
    draw.thesis(thesis)
    assert len(audits) == 1
    given = read_shaft(file, {})
    for step in steps.audit, steps.shaft.summary:
        assert "The verdict **changes**" in str(step(given.with_parts(given.parts)))
    assert len(audits) == 2
