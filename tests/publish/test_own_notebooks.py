"""A user's own notebook: its parameters, its kernel and its mistakes."""

import sys
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from exporting import save
from helpers import pdf_text, run
from nbformat.v4 import new_code_cell, new_markdown_cell

from axlelib.errors import InputError
from axlelib.inputs.report_source import open_source

CELL = """import math, numpy as np
%precision 3
d = 10; ratio: float = 0.5
span = 1273
name, hollow = "007", True
sizes = [10, 12]
bore = None
vehicle, language = "my scooter", "Jawa"
inertia = np.pi * d**4 / 64
"""


@pytest.mark.parametrize(
    "name, typed, value",
    [
        ("d", "12", 12),
        ("d", "72,5", 72.5),
        ("d", "1.125", 1.125),
        ("ratio", "2", 2.0),
        ("name", "012", "012"),
        ("hollow", "false", False),
        ("hollow", "Tidak", False),
        ("sizes", "14, 16", [14, 16]),
        ("bore", "4,5", 4.5),
        ("inertia", "1e3", 1000.0),
        ("vehicle", "Vespa", "Vespa"),
    ],
)
def test_a_change_takes_the_type_of_the_default(tmp_path, name, typed, value):
    source = open_source(str(save(tmp_path / "work.ipynb", parameters=CELL)))
    given = source.run({name: typed}).parameters[name]
    assert (given, type(given)) == (value, type(value))


@pytest.mark.parametrize(
    "change, words",
    [
        ("d=thick", "not a number"),
        ("d=1,250", "could mean 1.25 or 1250"),
        ("span=1.273", "could mean"),
        ("hollow=maybe", "true or false"),
        ("sizes=big", "as [10, 12]"),
        ("ration=1", "did you mean ratio"),
    ],
)
def test_a_change_of_another_type_is_refused(axlelib, change, words):
    status, _, error = axlelib("report", save("work.ipynb", parameters=CELL), "--set", change)
    assert status == 2 and words in error


@pytest.mark.builds_reports
def test_what_the_cell_works_out_follows_a_change(axlelib):
    save("work.ipynb", "print(d * 2, round(inertia), not hollow)", parameters=CELL)
    changes = "--set", "d=12", "--set", "hollow=false"
    assert axlelib("report", "work.ipynb", *changes, "--out", "out")[::2] == (0, "")
    assert "241018True" in pdf_text("out/work.pdf")


@pytest.mark.builds_reports
def test_one_notebook_never_sees_anothers_modules_or_settings(axlelib):
    for name, setting in (
        ("a", "%precision 2\nimport os; os.environ['MINE'] = 'a'"),
        ("b", "import os"),
    ):
        Path(name).mkdir()
        Path(name, "mine.py").write_text(f"who = '{name}'", encoding="utf-8")
        save(
            f"{name}/{name}.ipynb",
            setting,
            "import mine; print(mine.who, os.getenv('MINE'))",
            "1 / 8",
        )
    assert axlelib("report", "a/a.ipynb", "b/b.ipynb", "--jobs", 1)[0] == 0
    assert pdf_text("reports/b.pdf").startswith("bNone0.125")


@pytest.mark.builds_reports
def test_a_cell_that_never_ends_fails_its_report_alone(axlelib):
    names = save("slow.ipynb", "1", "while True: pass"), save("quick.ipynb", "print('done')")
    status, _, error = axlelib("report", *names, "--jobs", 1, "--timeout", 3, "--format", "pdf")
    assert status == 1
    assert "slow.ipynb: cell 2 `while True: pass` ran past the limit of 3 s" in error
    assert [path.name for path in Path("reports").iterdir()] == ["quick.pdf"]


@pytest.mark.builds_reports
@pytest.mark.parametrize(
    "source, words",
    [
        ("span = 0\nload = 1 / span\nload", "`load = 1 / span` ended in ZeroDivisionError"),
        ("import sys; sys.exit()", "SystemExit"),
        ("input('mass?')", "cannot ask for input"),
    ],
)
def test_a_cell_that_raised_is_named_by_its_place_in_jupyterlab(axlelib, source, words):
    before = [new_markdown_cell("# Mine"), new_code_cell("1", metadata={"tags": ["notebook-only"]})]
    before.append(new_code_cell("1 / 0", metadata={"tags": ["raises-exception"]}))
    save("work.ipynb", *before, source, parameters="d = 1")
    status, _, error = axlelib("report", "work.ipynb", "--set", "d=2")
    assert status == 1
    assert "work.ipynb: cell 5: " in error and words in error and "Traceback" not in error


@pytest.mark.builds_reports
def test_a_warning_names_the_notebook_and_the_cell(axlelib):
    save("work.ipynb", "1", "import ipywidgets; ipywidgets.IntSlider()")
    status, _, error = axlelib("report", "work.ipynb")
    assert status == 0 and "warning: work.ipynb: cell 2: " in error


@pytest.mark.builds_reports
def test_a_kernel_that_cannot_start_says_why(axlelib, monkeypatch):
    Path("ipykernel_launcher.py").write_text("raise ImportError('no zmq here')", encoding="utf-8")
    assert "no zmq here" in axlelib("report", save("work.ipynb", "1"))[2]
    monkeypatch.setattr(sys, "executable", "no-such-python")
    assert "no-such-python" in axlelib("report", "work.ipynb")[2]


@pytest.mark.builds_reports
def test_each_run_is_as_a_new_kernel_would_give_it(axlelib):
    Path("mine.py").write_text("masses = [99.3]", encoding="utf-8")
    count = "import mine; mine.masses.append(passenger_mass_kg); print(sum(mine.masses))"
    save("work.ipynb", count, parameters="passenger_mass_kg = 80")
    flags = "--passenger", 60, 70, 90, "--jobs", 1, "--format", "pdf"
    assert axlelib("report", "work.ipynb", *flags)[::2] == (0, "")
    for mass, total in (60, "159.3"), (70, "169.3"), (90, "189.3"):
        assert pdf_text(f"reports/passenger-{mass}kg/work.pdf").startswith(total)


@pytest.mark.builds_reports
def test_a_change_keeps_the_type_of_a_dict_a_tuple_and_a_set(axlelib):
    shown = "print(loads[55], type(span).__name__, span[1], sorted(sizes | {8}), pairs[0] + (3,))"
    cell = "loads = {0: 1}\nspan = (0, 200)\nsizes = {12}\npairs = [(0, 0)]"
    save("work.ipynb", shown, parameters=cell)
    changes = "loads={55: 300}", "span=(0, 150)", "sizes={10, 14}", "pairs=[(1, 2)]"
    flags = [word for change in changes for word in ("--set", change)]
    done = axlelib("report", "work.ipynb", *flags, "--out", "out", "--format", "pdf", "ipynb")
    assert done[::2] == (0, "")
    assert pdf_text("out/work.pdf").startswith("300tuple150[8,10,14](1,2,3)")


IMPORTS = """import datetime as dt, pandas as pd
from datetime import (date,
    timedelta)
from decimal import Decimal  # for money
from fractions import *
from pathlib import Path as P
from time import time
"""


@pytest.mark.parametrize(
    "default, typed, value",
    [
        ("date(2027, 1, 1)", "2027-02-15", date(2027, 2, 15)),
        ("timedelta(7) + date.today()", "2027-10-15", date(2027, 10, 15)),
        ("dt.datetime.now().date()", "20270215", date(2027, 2, 15)),
        ("dt.datetime(2027, 1, 1)", "2027-02-15 9:30", datetime(2027, 2, 15, 9, 30)),
        ("pd.Timestamp('2027')", "2027-02-15", datetime(2027, 2, 15)),
        ("dt.time(8)", "14:30", time(14, 30)),
        ("date.today() - date(2027, 1, 1)", "3 days, 1:30", timedelta(3, 5400)),
        ("P.home() / 'data'", "2027", Path("2027")),
        ("Decimal('1.5')", "0,10", Decimal("0.10")),
        ("Fraction(1, 2)", "1/3", Fraction(1, 3)),
        ("Fraction(1, 2)", "0.1", Fraction(1, 10)),
        ("date.today().year", "2027", 2027),
        ("P('a.csv').stem", "b", "b"),
        ("time()", "5", 5),
    ],
)
def test_a_date_and_its_kin_keep_their_type(tmp_path, default, typed, value):
    path = save(tmp_path / "work.ipynb", IMPORTS, parameters=f"first = {default}\nx = first")
    given = open_source(str(path)).run({"x": typed}).parameters["x"]
    assert (given, type(given)) == (value, type(value))


@pytest.mark.parametrize(
    "default, typed, words",
    [
        ("date.today()", "02/03/2027", "not a date: give one such as 2027-02-15"),
        ("date.today()", "2027-02-30", "not a date"),
        ("timedelta(1)", "3", "not a timedelta"),
        ("Fraction(1)", "1/0", "not a Fraction"),
        ("Decimal(1)", "1,250", "could mean"),
    ],
)
def test_what_is_no_date_is_refused(tmp_path, default, typed, words):
    path = save(tmp_path / "work.ipynb", IMPORTS, parameters=f"x = {default}")
    with pytest.raises(InputError, match=words):
        open_source(str(path)).run({"x": typed})


@pytest.mark.builds_reports
def test_a_date_reaches_the_kernel_and_lasts_through_a_second_run(axlelib):
    cell = """from datetime import date, timedelta
from pathlib import Path
due, log, n = date(2027, 1, 1), Path("a.csv"), 1
late = due + timedelta(14)"""
    save("work.ipynb", "print(due.isoweekday(), late, log.suffix, n)", parameters=cell)
    changes = "--set", "due=2027-02-15", "--set", "log=runs/b.txt"
    assert axlelib("report", "work.ipynb", *changes, "--out", "a", "--format", "ipynb")[0] == 0
    again = "--set", "n=2", "--set", "log=c.md"
    assert axlelib("report", "a/work.ipynb", *again, "--out", "b")[::2] == (0, "")
    assert pdf_text("b/work.pdf").startswith("12027-03-01.md2")  # 15 February 2027 is a Monday


@pytest.mark.parametrize(
    "cell, words",
    [
        ("x = " + "-" * 100_000 + "1", "cell 1: "),
        ("x = " + "1+" * 100_000 + "1", "cell 1: "),
        ("x = " + "[" * 1000 + "]" * 1000, "cell 1: "),
        ("x = 1\0", "cell 1: "),
        ("x = 1 #".ljust(250_001, "."), "cell 1: .* limit of 250,000 characters"),
    ],
    ids=range(5),
)
def test_a_cell_too_long_or_deep_to_read_is_refused_in_a_line(tmp_path, cell, words):
    with pytest.raises(InputError, match=words) as refusal:
        open_source(str(save(tmp_path / "work.ipynb", parameters=cell)))
    assert len(str(refusal.value)) < len(str(tmp_path)) + 200


@pytest.mark.builds_reports
def test_a_vast_value_and_a_long_line_are_held_to_the_timeout(tmp_path):
    cell = "d = 1\nx = 9**9**9\ntext = 'a".ljust(249_998) + "b'"
    save(tmp_path / "work.ipynb", "d", parameters=cell)
    flags = "--set", "d=2", "--timeout", "2"
    done = run("axlelib", "report", "work.ipynb", *flags, cwd=tmp_path, timeout=45)
    assert done.returncode == 1 and "cell 1" in done.stderr and "limit of 2 s" in done.stderr
