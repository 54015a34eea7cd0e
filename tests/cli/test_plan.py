"""Where each report goes."""

import shutil
from pathlib import Path

import pytest
from helpers import ROOT
from saved_notebooks import edited_copy

from axlelib.cli.plan import plan_reports
from axlelib.errors import InputError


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


def test_editing_a_clones_sample_never_overwrites_the_reference():
    shutil.copytree(ROOT / "notebooks", "notebooks")
    assert paths(plan(names=["your_motorcycle"])) == ["reports/your_motorcycle.pdf"]
    sample = Path("notebooks/my_bike.toml")
    sample.write_bytes(sample.read_bytes().replace(b"Demo 125", b"Mine"))
    assert paths(plan(names=["your_motorcycle"])) == ["reports/vehicle-my_bike/your_motorcycle.pdf"]


def test_a_students_own_parameter_may_stand_among_ours():
    copy_with("passenger_mass_kg = 80", "box_kg = 30; passenger_mass_kg = 80 + box_kg")
    (job,) = plan({"box_kg": "10"})
    assert job.stem.parent.name == "box_kg-10-passenger-90kg"


def test_names_that_differ_only_in_capitals_would_be_one_file():
    for folder, name in ("a", "work"), ("b", "Work"):
        Path(folder).mkdir()
        shutil.copy(ROOT / "notebooks" / "vario_110.ipynb", f"{folder}/{name}.ipynb")
    with pytest.raises(InputError, match="would both be"):
        plan(names=["a/work.ipynb", "b/Work.ipynb"])


def test_a_report_links_only_to_an_overview_that_is_made_with_it():
    names = ["vario_110", "beat_110", "overview"]
    assert [job.links for job in plan(names=names[:2])] == [(), ()]
    links = [job.links for job in plan(names=names, passengers=["60", "70"])]
    assert links == [("overview",), ("overview",), ("vario_110", "beat_110")] * 2


def test_a_file_or_an_input_may_be_worked_out_in_the_parameters_cell(axlelib):
    """This is why `small_values.py` takes more than literals and arithmetic."""
    axlelib("init", ".")
    edited_copy("your_motorcycle", ('"my_bike.toml"', "f\"{'my_bike'}.toml\""), save_as="named")
    summed = "passenger_mass_kg = sum(mass_kg for mass_kg in (60, 15))"
    edited_copy("vario_110", ("passenger_mass_kg = 80", summed), save_as="summed")
    (named,) = plan_reports(["named"], {}, ["70"], ["pdf"], Path("reports"))
    (summed,) = plan_reports(["summed"], {}, [], ["pdf"], Path("reports"))
    assert (named.stem.parent.name, summed.stem.parent.name) == ("passenger-70kg", "passenger-75kg")
