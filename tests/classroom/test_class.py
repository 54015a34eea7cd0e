"""Class packs, made on real kernels."""

import os
import signal
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import nbformat
import psutil
import pytest
from exporting import save
from helpers import ROOT, case_of, files_in, pdf_pages, pdf_text, squeezed

from axlelib.classroom.record.contents import Settings
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.setting.handouts import sheet_jobs
from axlelib.classroom.setting.roster import Student
from axlelib.publish.running.jobs import Job
from axlelib.publish.running.kernel import Kernel
from axlelib.publish.running.one_job import finish, run
from axlelib.publish.running.typesetter import Typesetter

AWKWARD = "../=Student *02* $x$ #b"


def roster(*rows):
    Path("roster.csv").write_text("\n".join(["id;name;vehicle;passenger", *rows]), encoding="utf-8")
    return "roster.csv"


def quick_notebook(name, *sources):
    """Stands in for one of ours, as a lecturer's own copy would."""
    save(f"{name}.ipynb", *sources, parameters="")


@pytest.mark.builds_reports
def test_a_class_and_its_rerun(axlelib):
    first, second = "007;Student 01;vario;90", f"008;{AWKWARD};supra x 100;90"
    assert axlelib("class", roster(first, second))[0] == 0
    files = files_in(Path("class"))
    sheet, solution = (files[f"{kind}/007-Student-01.pdf"] for kind in ("worksheets", "solutions"))
    assert len(pdf_pages(files["worksheets.pdf"])) == 2 * len(pdf_pages(sheet)) == 8
    assert all(squeezed("Student 01 · 007") in pdf_text(pdf) for pdf in (sheet, solution))
    assert squeezed(AWKWARD) in pdf_text(files["worksheets.pdf"])
    assert "90kg" in pdf_text(sheet)
    for answer in "526.45", "263.22", "17110", "174.3", "1.968":
        assert answer in pdf_text(solution)
        assert answer not in pdf_text(sheet)
    for words in (
        "4a Peak moment",
        "13 points in all",
        "shear force is positive",
        "moment is positive",
    ):
        assert squeezed(words) in pdf_text(sheet)
    for words in "5c Meets the target: yes or no no", "for the target 10.06 mm", "87.4 kg 1":
        assert squeezed(words) in pdf_text(solution)
    assert "paper" not in pdf_text(solution) and "Exercises" not in pdf_text(solution)

    Path("class/solutions/marks.txt").write_bytes(b"mine")
    assert axlelib("class", roster(first))[0] == 0
    again = files_in(Path("class"))
    kept = {name: content for name, content in again.items() if name.startswith("earlier/")}
    assert {*kept.values()} == {content for name, content in files.items() if "008" in name}
    assert again.keys() - kept.keys() == {n for n in files if "008" not in n} | {
        "solutions/marks.txt"
    }
    assert len(pdf_pages(again["worksheets.pdf"])) == 4

    Path("class/points.csv").write_bytes(files["points.csv"] + b"The *diagrams*,5")
    assert "New inputs for 1 student" in axlelib("class", roster(first.replace("90", "70")))[1]
    assert Path("class/earlier/worksheets/007-Student-01 (1).pdf").read_bytes() == sheet
    for words in "70 kg", "The *diagrams* marked by hand 5", "18 points in all", "Course:", "sags":
        assert squeezed(words) in pdf_text("class/worksheets/007-Student-01.pdf")


@pytest.mark.builds_reports
def test_a_dead_kernel_and_a_failed_report_do_not_lose_the_rest(axlelib):
    quick_notebook("worksheet", "print(passenger_mass_kg)")
    quick_notebook(
        "solution",
        "import os\nif passenger_mass_kg == 1: os._exit(1)",
        "1 / (passenger_mass_kg - 2)",
    )
    status, _, error = axlelib("class", roster(*(f"{n};;beat;{n}" for n in (1, 2, 3))), "--jobs", 1)
    assert status == 1
    assert "1: solution.ipynb: the kernel died in cell 2" in error and "ZeroDivisionError" in error
    assert [path.name for path in Path("class/solutions").iterdir()] == ["3.pdf"]
    assert len(pdf_pages("class/worksheets.pdf")) == 3


@pytest.mark.builds_reports
@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_ctrl_c_leaves_no_kernel_and_no_half_written_file(axlelib):
    quick_notebook("worksheet", "print(1)")
    quick_notebook("solution", "import time; time.sleep(600)")
    command = [sys.executable, "-m", "axlelib", "class", roster("1;;beat;60", "2;;beat;70")]

    def as_in_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with psutil.Popen(
        command, stdout=subprocess.PIPE, text=True, preexec_fn=as_in_a_terminal
    ) as process:
        next(line for line in process.stdout if line.startswith("[2/4]"))
        kernels = process.children()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    assert kernels
    assert not any(kernel.is_running() for kernel in kernels)
    assert not [*Path("class").rglob("*.part")]
    assert all(pdf_pages(pdf) for pdf in Path("class").rglob("*.pdf"))


@pytest.mark.builds_reports
def test_a_warm_kernel_gives_the_report_of_a_fresh_one(axlelib):
    def job(notebook, **parameters):
        return Job(Path(notebook), parameters, Path("report"), ["pdf", "html", "docx"])

    def build(job, kernel):
        return finish(job, run(job, kernel), typesetter, 300)

    wanted = job(ROOT / "notebooks" / "vario_110.ipynb", passenger_mass_kg=90)
    with Kernel() as kernel, closing(Typesetter()) as typesetter:
        fresh, process = build(wanted, kernel), kernel._process
        build(job(ROOT / "notebooks" / "jupiter_mx_135.ipynb", passenger_mass_kg=5), kernel)
        build(job(ROOT / "notebooks" / "worksheet.ipynb", language="id"), kernel)
        assert build(wanted, kernel) == fresh
        assert kernel._process is process
        quick_notebook("messy", "import axlelib.digits as n; n._DIGITS['N'] = 2")
        build(job("messy.ipynb"), kernel)
        assert build(wanted, kernel) == fresh


@pytest.mark.builds_reports
def test_our_cells_give_the_same_at_once_as_one_by_one(tmp_path):
    notebook = nbformat.read(ROOT / "notebooks" / "supra_x_100.ipynb", as_version=4)
    with Kernel() as kernel:

        def cells():
            nbformat.write(notebook, tmp_path / "copy.ipynb")
            return run(Job(tmp_path / "copy.ipynb", {}, Path("report"), []), kernel).cells

        at_once = cells()
        del notebook.metadata.axlelib["stamp"]
        assert cells() == at_once


def test_file_names_are_legal_and_never_collide():
    names = [
        "a/b",
        "A\\B",
        "a b",
        "a-b-2",
        "CON",
        "nul.txt",
        "..",
        "",
        "x" * 150,
        "x" * 149,
        "学" * 150,
    ]
    jobs = sheet_jobs(
        [Student("", name, case_of("beat_110")) for name in names], Path("out"), Settings(), {}
    )[0]
    files = [job.path("pdf") for job in jobs]
    assert {path.parent for path in files} == {Path("out/worksheets")}
    assert len({path.name.lower() for path in files}) == len(names)
    assert all(
        len(path.name.encode()) < 200 and not set(path.name) & set('<>:"/\\|?*') for path in files
    )
    assert not {path.name.split(".")[0].lower() for path in files} & {"con", "nul", ""}


def test_a_file_that_the_lecturer_changed_is_never_lost(tmp_path):
    key, sheet = tmp_path / "key.xlsx", tmp_path / "sheet.pdf"
    with Ledger(tmp_path) as first:
        for path in key, sheet:
            first.write(path, b"ours")
        first.commit_with(b"")
    for path in key, sheet:
        path.write_bytes(b"marked")
    with Ledger(tmp_path) as rerun:
        rerun.write(key, b"new")
        rerun.retire_all_but({key}, ".")
        rerun.commit_with(b"")
    found = {
        name: content for name, content in files_in(tmp_path).items() if name[0] != "." and content
    }
    assert found == {"key.xlsx": b"new", "key (yours 1).xlsx": b"marked", "sheet.pdf": b"marked"}
