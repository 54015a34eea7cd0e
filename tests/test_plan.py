"""Where each report goes."""

from pathlib import Path

import pytest
from helpers import ROOT

from axlelib.inputs.errors import InputError
from axlelib.publish.plan import plan_reports


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def plan(changes=None, passengers=(), out="reports", names=("vario_110",), formats=("pdf",)):
    return plan_reports(names, changes or {}, passengers, formats, Path(out))


def paths(jobs):
    return [job.path("pdf").as_posix() for job in jobs]


def copy_with(old, new):
    text = (ROOT / "notebooks" / "vario_110.ipynb").read_text(encoding="utf-8")
    Path("vario_110.ipynb").write_text(text.replace(old, new, 1), encoding="utf-8")


def test_each_passenger_has_a_folder():
    assert paths(plan(passengers=["0", "72,5", "72.5"])) == [
        "reports/passenger-0kg/vario_110.pdf",
        "reports/passenger-72.5kg/vario_110.pdf",
    ]


@pytest.mark.parametrize("out", ["reports", "./reports/../reports"])
def test_changed_inputs_never_overwrite_the_reference(out):
    assert plan({"diameter_mm": "12"}, out=out)[0].stem.parent.name == "diameter_mm-12"


def test_another_folder_is_used_as_given():
    assert paths(plan({"diameter_mm": "12"}, out="mine")) == ["mine/vario_110.pdf"]


def test_an_edited_cell_is_a_change_too():
    copy_with("passenger_mass_kg = 80", "passenger_mass_kg = 72,5")
    assert paths(plan()) == ["reports/passenger-72.5kg/vario_110.pdf"]


def test_a_misspelt_name_in_the_cell_is_refused():
    copy_with("passenger_mass_kg = 80", "pasenger_mass_kg = 80")
    with pytest.raises(InputError, match="did you mean passenger_mass_kg"):
        plan()


def test_a_change_goes_to_the_notebooks_that_have_it():
    vario, supra = plan({"power_kw": "7"}, names=["vario_110", "supra_x_100"])
    assert "power_kw" not in vario.parameters
    assert supra.parameters["power_kw"] == 7


def test_a_notebook_is_never_written_over_itself():
    copy_with("", "")
    with pytest.raises(InputError, match="overwrite"):
        plan(out=".", formats=["ipynb"])
