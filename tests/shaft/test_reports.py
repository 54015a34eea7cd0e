"""`report` of a shaft file: where it goes, what it takes, and what it refuses before it starts."""

import shutil
import zipfile
from pathlib import Path

import pytest
from helpers import ROOT, pdf_text, squeezed
from shaft_files import sample

from axlelib.cli.plan import plan_reports


def planned(*names, passengers=(), **changes):
    jobs = plan_reports(names, changes, passengers, ["pdf"], Path("reports"))
    return {job.stem.as_posix(): job.parameters for job in jobs}


@pytest.mark.builds_reports
def test_the_samples_make_reports_in_every_format(axlelib):
    for name in "chain_axle", "scooter_shaft":
        Path(f"{name}.toml").write_text(sample(name), encoding="utf-8")
    arguments = "chain_axle.toml", "scooter_shaft.toml", "--format", "pdf", "html", "docx"
    assert axlelib("report", *arguments, "--set", "course=Elemen $Mesin$ <b>")[::2] == (0, "")
    (folder,) = Path("reports").iterdir()
    chain, scooter = pdf_text(folder / "chain_axle.pdf"), pdf_text(folder / "scooter_shaft.pdf")
    for words in "1489.20 N", "61698 N·mm", "1.347", "13.69 mm", "Elemen $Mesin$ <b>", "The hub.":
        assert squeezed(words) in chain
    assert "Twist" not in chain
    assert all(squeezed(words) in scooter for words in ("76235 N·mm", "4.607", "0.5517"))
    with zipfile.ZipFile(folder / "scooter_shaft.docx") as word:
        assert b"<m:oMath" in word.read("word/document.xml")
    assert "&lt;b&gt;" in (folder / "chain_axle.html").read_text(encoding="utf-8")


@pytest.mark.builds_reports
def test_the_moments_of_many_forces_fit_the_page(axlelib):
    forces = "".join(f"[[force]]\nat_mm = {50 * n}\ndown_n = 1000.25\n" for n in range(1, 11))
    shaft = 'kind = "shaft"\nlength_mm = 550\nsupports_mm = [0, 550]\nmaterial = "S45C"\n'
    Path("ten.toml").write_text(shaft + forces, encoding="utf-8")
    assert axlelib("report", "ten.toml", "--format", "pdf")[::2] == (0, "")
    assert "=5001.25N" in pdf_text("reports/ten.pdf")  # half of the ten


@pytest.mark.builds_reports
def test_a_change_reaches_the_report_and_has_a_folder_of_its_own(axlelib):
    changes = "--set", "diameter_mm=5,5 cm", "--set", "supports_mm=0; 750", "--format", "pdf"
    assert axlelib("report", "your_shaft", *changes, "--lang", "id")[::2] == (0, "")
    text = pdf_text("reports/id/diameter_mm-55-supports_mm-0-750/your_shaft.pdf")
    assert "596831" in text and "55mm" in text  # 3978.87 N × 150 mm


def test_changes_to_the_whole_pack_leave_the_shaft_out(axlelib):
    assert "reports/your_shaft" in planned()
    assert any("your_shaft" in stem for stem in planned(course="Elemen Mesin 1"))
    for jobs in planned(passengers=["90"]), planned(sf1="5.6"), planned(power_kw="6"):
        assert not any("your_shaft" in stem for stem in jobs)


def test_an_edited_sample_in_a_clone_never_replaces_the_reference(axlelib):
    shutil.copytree(ROOT / "notebooks", "notebooks")
    assert [*planned("your_shaft")] == ["reports/your_shaft"]
    file = Path("notebooks/pulley_shaft.toml")
    file.write_bytes(file.read_bytes().replace(b"power_kw = 25", b"power_kw = 30"))
    assert [*planned("your_shaft")] == ["reports/shaft-pulley_shaft/your_shaft"]


@pytest.mark.parametrize(
    ("old", "new"),
    [("# Force(", "Force("), ('"language = ', '"km = 3\\n", "language = ')],
)
def test_what_a_notebook_adds_stays_out_of_the_report_of_a_file(axlelib, capsys, old, new):
    axlelib("init", ".")
    notebook = Path("your_shaft.ipynb")
    text = notebook.read_text(encoding="utf-8")
    assert old in text
    notebook.write_text(text.replace(old, new), encoding="utf-8")
    (job,) = plan_reports(["chain_axle.toml"], {}, [], ["pdf"], Path("reports"))
    assert job.notebook.resolve() == (ROOT / "notebooks" / "your_shaft.ipynb").resolve()
    assert "your_shaft.ipynb adds parts or inputs" in capsys.readouterr().out
    (job,) = plan_reports(["your_shaft"], {}, [], ["pdf"], Path("reports"))
    assert job.notebook == notebook and not capsys.readouterr().out


@pytest.mark.parametrize("name", ["chain_axle", "my_thesis"])
def test_a_file_with_a_reports_name_never_replaces_the_reference(axlelib, name):
    shutil.copy(ROOT / "notebooks" / f"{name}.toml", "vario_110.toml")
    assert "reports/vario_110" not in planned("vario_110.toml")


@pytest.mark.builds_reports
def test_a_passenger_reaches_a_wheel_that_takes_its_load_from_a_vehicle(axlelib):
    axlelib("init", ".")
    file = Path("chain_axle.toml")
    text = file.read_text(encoding="utf-8")
    file.write_text(text.replace("load_n = 803.6", 'load_from = "vario_110 rear"'), "utf-8")
    assert axlelib("report", file, "--passenger", 0, "--format", "pdf")[::2] == (0, "")
    # With no passenger, the rear wheel carries 99.3 × 9.8 × 965 / 1273 N.
    assert "737.69N" in pdf_text("reports/passenger-0kg/chain_axle.pdf")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--set", "length_mm=500"], "off the shaft"),
        (["--set", "diametre=5"], "did you mean diameter_mm"),
        (["--set", "torque_nmm=5000"], "both give the torque"),
        (["--set", "km=heavy"], "not a number"),
        (["--passenger", "70"], "no wheel has load_from"),
    ],
)
def test_a_mistake_is_refused_before_any_notebook_runs(refusal, arguments, cause):
    assert cause in refusal("report", "your_shaft", *arguments)


def test_a_shaft_is_not_taken_for_a_vehicle(refusal):
    file = ROOT / "notebooks" / "chain_axle.toml"
    assert "is a shaft file" in refusal("report", "your_motorcycle", "--set", f"vehicle={file}")


def test_a_rear_axle_points_to_the_shaft():
    assert "your_shaft" in pdf_text(ROOT / "reports" / "jupiter_mx_135.pdf")
