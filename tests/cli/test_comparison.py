"""The comparison that `report --passenger` writes above its runs."""

import os
import re
import shutil
from math import hypot, pi
from pathlib import Path

import pytest
from figure_checks import collisions
from helpers import ROOT, TWO_PASSENGERS, case_of, files_in, pdf_text, squeezed
from saved_notebooks import edited_copy, own_notebook

from axlelib.cli import comparisons
from axlelib.cli.plan import plan_reports
from axlelib.display.draw.overlay import overlaid_diagrams
from axlelib.display.headline_results import HeadlineResults
from axlelib.errors import ReportError
from axlelib.notebook import steps

pytestmark = pytest.mark.builds_reports

STRESS = "return M_nmm * y_mm / I_mm4"


def without_figures(name, *edits, save_as=None):
    """The comparison reads only a run's headline, and most of a run's time goes on its figures."""
    edited_copy(name, *edits, save_as=save_as, keeps=lambda code: not code.startswith("draw."))


def vario(mass_kg):
    """The load, moment, stress and factor. Half of the load acts 65 mm beyond a support."""
    load_n = 9.8 * (99.3 * (1273 - 965) + mass_kg * (1273 - 853)) / 1273
    stress_mpa = 32 * (load_n / 2 * 65) / (pi * 10**3)
    return load_n, load_n / 2 * 65, stress_mpa, 343 / stress_mpa


def tables_in(path):
    """Each table of a web page as rows of cells, with the numbers as numbers."""

    def read(cell):
        text = " ".join(re.sub("<[^>]*>", "", cell).split())
        return float(text) if re.fullmatch(r"[\d.]+", text) else text

    tables = re.findall(r"(?s)<table.*?</table>", Path(path).read_text(encoding="utf-8"))
    return [
        [[*map(read, re.findall(r"(?s)<t[hd][ >].*?</t[hd]>", row))] for row in t.split("<tr")[1:]]
        for t in tables
    ]


def near(*cells):
    return [cell if isinstance(cell, str) else pytest.approx(cell, rel=6e-4) for cell in cells]


def compare(axlelib, *names, flags=()):
    status, _out, error = axlelib(
        "report", *names, "--passenger", 90, 60, "--format", "html", *flags
    )
    assert status == 0, error


def test_each_mass_has_one_row_in_each_format(built, monkeypatch):
    monkeypatch.chdir(built(*TWO_PASSENGERS))
    written = sorted(path.name for path in Path("reports").glob("*.*"))
    assert written == ["passengers.docx", "passengers.html", "passengers.pdf"]
    ((_headings, *rows),) = tables_in("reports/passengers.html")
    assert rows == [near(0, *vario(0), 2, "safe"), near(90, *vario(90), 2, "not safe")]
    text = pdf_text("reports/passengers.pdf")
    assert "1.968" in text and squeezed("Hogging is drawn as positive") in text
    assert squeezed("left out: overview") in text


def test_it_follows_an_edited_function_and_drops_an_unknown_unit(axlelib):
    without_figures(
        "vario_110", (STRESS, STRESS.replace("return", "return 1.5 *")), save_as="notched"
    )
    in_kgf = ("yield_strength_mpa / stress_mpa", "35 / stress_mpa")
    without_figures("vario_110", (STRESS, f"{STRESS} / 9.8"), in_kgf, save_as="kgf")
    compare(axlelib, "notched", "kgf")
    notched, kgf = tables_in("reports/passengers.html")
    load_n, moment_nmm, stress_mpa, factor = vario(60)
    assert notched[1] == near(60, load_n, moment_nmm, 1.5 * stress_mpa, factor / 1.5, 2, "not safe")
    assert kgf[1] == near(60, load_n, moment_nmm, stress_mpa / 9.8, factor, 2, "safe")
    assert (notched[0][3], kgf[0][3]) == ("Stress (MPa)", "Stress")


@pytest.mark.parametrize(
    "edit",
    [
        # The kernel finds the first fault, and only the export can find the second.
        ("stress_mpa = stress_in(axle, diameter_mm)", "stress_mpa = stress_in(axle, 12)"),
        (
            "def factor_of(stress_mpa):\n    return",
            "k = 1 + passenger_mass_kg / 1000\ndef factor_of(stress_mpa):\n    return k *",
        ),
    ],
)
def test_a_verdict_that_the_report_withholds_is_not_given(axlelib, edit):
    without_figures("vario_110", edit)
    compare(axlelib, "vario_110")
    for page in "passenger-60kg/vario_110", "passengers":
        assert "gives no verdict" in Path(f"reports/{page}.html").read_text(encoding="utf-8")
    assert tables_in("reports/passengers.html")[0][1] == [60, *"–" * 5, "no verdict"]


def test_a_run_that_set_another_mass_is_not_passed_off_as_this_one(axlelib):
    without_figures("vario_110", ("case = check_", "passenger_mass_kg = 60\ncase = check_"))
    compare(axlelib, "vario_110")
    assert [row[-1] for row in tables_in("reports/passengers.html")[0][1:]] == [
        "safe",
        "no verdict",
    ]


@pytest.mark.parametrize("release", [None, "7a34adc", "6e1ef86", "8736d41"])
def test_the_road_gives_the_verdict_of_the_case_that_governs(axlelib, release):
    if release:
        shutil.copytree(ROOT / "tests/released" / release / "notebooks", ".", dirs_exist_ok=True)
    compare(axlelib, "your_motorcycle", flags=["--set", "vehicle=vario_110", "--out", "out"])
    parked_n, _moment_nmm, _stress_mpa, factor = vario(60)
    transfer_n = 4.4 * (99.3 * 485 + 60 * 950) / 1273
    braking = factor * parked_n / hypot(parked_n + transfer_n, 4.4 * (99.3 + 60))
    row = tables_in("out/passengers.html")[0][1]
    assert row == near(60, *vario(60), "Braking", braking, 1.25, "not safe")


def test_an_axle_outside_the_model_has_no_verdict(axlelib):
    one_sided = ["--set", "left_load_mm=0", "--set", "right_load_mm=20", "--out", "out"]
    compare(axlelib, "your_motorcycle", flags=one_sided)
    assert [row[-1] for row in tables_in("out/passengers.html")[0][1:]] == ["no verdict"] * 2
    assert "outside the model" in Path("out/passengers.html").read_text(encoding="utf-8")


def test_a_run_that_overran_has_no_numbers(axlelib):
    slow = "import time\ntime.sleep(600 * (passenger_mass_kg == 90))\ncase = check_"
    without_figures("vario_110", ("case = check_", slow))
    flags = "--passenger", 60, 90, "--format", "html", "--timeout", 20 if os.name == "nt" else 8
    assert axlelib("report", "vario_110", *flags)[0] == 1
    rows = tables_in("reports/passengers.html")[0][1:]
    assert rows == [near(60, *vario(60), 2, "safe"), [90, *"–" * 5, "no verdict"]]


def test_without_a_headline_there_is_no_comparison_and_an_old_one_is_named(axlelib):
    own_notebook("mine", "passenger_mass_kg", parameters="passenger_mass_kg = 1")
    Path("reports").mkdir()
    Path("reports/passengers.pdf").write_bytes(b"earlier")
    status, out, _ = axlelib("report", "mine", "--passenger", 60, 90, "--format", "html")
    assert status == 0 and "no report has a headline" in out
    assert "passengers.pdf is from an earlier run" in out
    assert [path.name for path in Path("reports").glob("*.*")] == ["passengers.pdf"]


def test_if_the_comparison_fails_no_report_is_written(axlelib, monkeypatch, tmp_path):
    monkeypatch.setattr(comparisons, "_typeset", lambda *_given: ReportError("it failed."))
    assert axlelib("report", "vario_110", "--passenger", 60, 90, "--format", "html")[0] == 1
    assert files_in(tmp_path) == {}


def planned(names, masses=("60", "90"), language=None):
    jobs = plan_reports(names, {}, masses, ["pdf"], Path("reports"), language)
    return [job.stem.as_posix() for job in comparisons.Comparisons(jobs).planned]


def test_where_it_goes(axlelib):
    assert planned(["vario_110"], masses=["60", "60.0"]) == []
    assert planned(["vario_110"], language="id") == ["reports/id/passengers"]
    edited_copy("vario_110", ("diameter_mm = 10", "diameter_mm = 12"))
    both = ["reports/diameter_mm-12/passengers", "reports/passengers"]
    assert planned(["vario_110", "beat_110"]) == both
    edited_copy("beat_110", save_as="passengers")
    assert planned(["passengers"]) == ["reports/passengers-compared"]


def drawing_for(vehicle, masses_kg):
    def parked(mass_kg):
        _text, notes = steps.summary(case_of(vehicle, passenger_mass_kg=mass_kg))._repr_markdown_()
        return HeadlineResults.from_json(notes["results"]).parked

    return overlaid_diagrams("Motorcycle", {mass_kg: parked(mass_kg) for mass_kg in masses_kg})


@pytest.mark.parametrize(
    "vehicle, peak_nmm", [("vario_110", 16058.70), ("jupiter_mx_135", -34153.00)]
)
def test_the_diagrams_have_the_papers_own_signs(vehicle, peak_nmm):
    """Both axles hog, which only the Vario's paper draws as positive."""
    mass_kg = case_of(vehicle).model.passenger_mass_kg
    _shear, moment = drawing_for(vehicle, [0, mass_kg]).figure().axes
    assert max(moment.lines[-1].get_ydata(), key=abs) == pytest.approx(peak_nmm)


@pytest.mark.parametrize(
    "masses_kg", [[60, 90], [0, 72.125, 1000.625, 9999.875], range(5), range(41, 121, 2)]
)
def test_no_label_touches_another(masses_kg):
    drawing = drawing_for("supra_x_100", masses_kg)
    assert collisions(drawing) == []
    assert len(drawing.figure().axes[1].lines) == len(masses_kg) + 1  # one is the line of zero
