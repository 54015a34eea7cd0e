"""What differs on Windows, simulated: locked files, capitals in names, code pages."""

import os
from pathlib import Path

import pytest
from exporting import save
from helpers import files_in, run
from install import obstacle

from axlelib.classroom.record.ledger import Ledger


@pytest.fixture(params=["found before", "opened meanwhile"])
def lock(request, monkeypatch):
    """Lock a file as Excel does. If it is opened during the run, only replacing it fails."""
    locked = set()

    def guarded(function, is_barred):
        def call(path, *more, **options):
            if is_barred(*more) and locked & {Path(p).name for p in (path, *more)}:
                raise PermissionError(13, "Permission denied")
            return function(path, *more, **options)

        return call

    for name in "replace", "unlink":
        monkeypatch.setattr(Path, name, guarded(getattr(Path, name), lambda *_: True))
    if request.param == "found before":
        monkeypatch.setattr(Path, "open", guarded(Path.open, lambda mode="r", *_: "+" in mode))
    return locked.add


def roster(*rows):
    Path("roster.csv").write_text("\n".join(["id,name,vehicle", *rows]), encoding="utf-8")
    return "roster.csv"


def test_a_class_with_its_key_open_changes_no_file(axlelib, lock):
    axlelib("class", roster("1,Student 01,vario"), "--key-only")
    Path("class/answer_key.xlsx").write_bytes(b"marked")
    before = files_in(Path("class"))
    lock("answer_key.xlsx")
    status, _, error = axlelib("class", roster("1,Student 01,beat"), "--key-only")
    assert status == 1 and f"close {Path('class/answer_key.xlsx')}" in error
    assert files_in(Path("class")) == before


@pytest.mark.builds_reports
def test_a_report_that_is_open_changes_no_file(axlelib, lock):
    Path("out").mkdir()
    Path("out/work.html").write_bytes(b"earlier")
    lock("work.html")
    status, _, error = axlelib("report", save("work.ipynb", "1"), "--out", "out")
    assert status == 1 and f"close {Path('out/work.html')}" in error
    assert files_in(Path("out")) == {"work.html": b"earlier"}


def test_a_name_that_changes_only_its_capitals_is_one_file(tmp_path):
    old, new = tmp_path / "student-01.pdf", tmp_path / "Student-01.pdf"
    with Ledger(tmp_path) as ledger:
        ledger.write(old, b"first")
        ledger.commit_with(b"")
    if not new.exists():
        new.hardlink_to(old)
    with Ledger(tmp_path) as ledger:
        ledger.retire_all_but({new}, ".")
        ledger.write(new, b"second")
        ledger.commit_with(b"")
    assert (new.read_bytes(), ledger.notes) == (b"second", [])


def test_excel_can_read_the_key_and_is_warned_off_its_ids(axlelib):
    out = axlelib("class", roster("1234567890123456,Étudiant 01,vario"), "--key-only")[1]
    assert Path("class/answer_key.csv").read_bytes().startswith(b"\xef\xbb\xbfstudent_id")
    assert "open answer_key.xlsx" in out


@pytest.mark.builds_reports
def test_piped_output_is_utf8_in_any_locale(tmp_path):
    plain = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    printed = run("axlelib", "audit", "beat_110", cwd=tmp_path, env=os.environ | plain).stdout
    assert "§1" in printed


def test_a_folder_that_only_seems_writable_is_refused(refusal, monkeypatch):
    def denied(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "touch", denied)
    assert "may not write" in refusal("report", "vario_110")


@pytest.mark.parametrize(
    "version, platform, has_venv, words",
    [
        ((3, 10, 9), "linux-x86_64", True, "PYTHON="),
        ((3, 13, 0), "win-arm64", True, "64-bit"),
        ((3, 13, 0), "win32", True, "64-bit"),
        ((3, 11, 2), "linux-x86_64", False, "python3-venv"),
    ],
)
def test_a_python_that_cannot_work_is_told_what_to_do(version, platform, has_venv, words):
    assert words in obstacle(version, platform, has_venv)
    assert obstacle((3, 11, 0), "win-amd64", True) == ""
