"""However a command is stopped, it leaves the old files or the new ones."""

import json
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from axlelib.errors import ReportError
from axlelib.files.paths import check_folder
from axlelib.files.writing import Drafts, check_unlocked, write_whole

OLD = {"a.txt": b"old a", "b.txt": b"old b", "gone.txt": b"old gone"}
NEW = {"a.txt": b"new a", "b.txt": b"new b", "sub/c.txt": b"new c"}
CALLS = "replace", "unlink", "hardlink_to", "write_bytes", "mkdir", "rmdir", "touch"
# It drafts NEW, and dies without tidying up just before the given call of a Path's method.
KILLED = f"""
import os, sys
from pathlib import Path
from axlelib.files.writing import Drafts

folder, fatal, calls = Path(sys.argv[1]), sys.argv[2], []

def mortal(name, method):
    def call(path, *more, **options):
        calls.append(name)
        if fatal in (str(len(calls)), name):
            os._exit(9)
        if name == "replace" and more[0].name == sys.argv[3]:
            raise PermissionError(13, "Permission denied")
        return method(path, *more, **options)
    return call

for name in {CALLS}:
    setattr(Path, name, mortal(name, getattr(Path, name)))
with Drafts(journal_folder=folder) as drafts:
    for name, content in {NEW}.items():
        drafts.write(folder / name, content)
    drafts.remove(folder / "gone.txt")
    drafts.commit(first=[folder / "b.txt"])
"""


def contents(folder):
    files = filter(Path.is_file, folder.rglob("*"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def old_folder(folder):
    folder.mkdir()
    for name, content in OLD.items():
        (folder / name).write_bytes(content)
    return folder


def renew(folder, **options):
    with Drafts(**options) as drafts:
        for name, content in NEW.items():
            drafts.write(folder / name, content)
        drafts.remove(folder / "gone.txt")
        drafts.commit(first=[folder / "b.txt"])


def is_killed(folder, call, locked=""):
    command = [sys.executable, "-c", KILLED, old_folder(folder), str(call), locked]
    return subprocess.run(command, capture_output=True, check=False).returncode == 9


def interrupt():
    raise KeyboardInterrupt


def stop_at(patch, moments, stop, fails=lambda *_: False):
    """Call `stop` at these moments, of which there is one before and one after each call."""
    clock = count()

    def watched(name, method):
        def call(path, *more, **options):
            if next(clock) in moments:
                stop()
            if fails(name, *more):
                raise PermissionError(13, "Permission denied")
            result = method(path, *more, **options)
            if next(clock) in moments:
                stop()
            return result

        return call

    for name in CALLS:
        patch.setattr(Path, name, watched(name, getattr(Path, name)))


@pytest.fixture
def signals_as_in_the_command():
    numbers = signal.SIGINT, signal.SIGTERM
    before = [signal.signal(number, signal.default_int_handler) for number in numbers]
    yield
    for number, handler in zip(numbers, before, strict=True):
        assert signal.signal(number, handler) is signal.default_int_handler


STOPS = {
    "raised": interrupt,
    "SIGINT": lambda: signal.raise_signal(signal.SIGINT),
    "SIGTERM": lambda: signal.raise_signal(signal.SIGTERM),
}
FAILURES = {
    "none": lambda *_: False,
    "no links": lambda name, *_: name == "hardlink_to",
    "locked": lambda name, *more: name == "replace" and more[0].name == "c.txt",
}


@pytest.mark.exhaustive
@pytest.mark.usefixtures("signals_as_in_the_command")
@pytest.mark.parametrize("stop", STOPS)
@pytest.mark.parametrize("failure", FAILURES)
@pytest.mark.parametrize("again_after", [0, 1, 2, 5])
@pytest.mark.parametrize("has_a_journal", [False, True])
def test_an_interruption_leaves_all_old_or_all_new(
    folder_in_memory, stop, failure, again_after, has_a_journal
):
    stopped = 0
    for moment in range(100):
        folder = old_folder(folder_in_memory / str(moment))
        options = {"journal_folder": folder} if has_a_journal else {}
        with pytest.MonkeyPatch.context() as patch:
            stop_at(patch, {moment, moment + again_after}, STOPS[stop], FAILURES[failure])
            try:
                renew(folder, **options)
            except KeyboardInterrupt:
                stopped += 1
            except ReportError as error:
                assert failure == "locked" and "No file was changed" in str(error)
        assert contents(folder) in ([OLD] if failure == "locked" else [OLD, NEW]), moment
        assert (folder / "sub").exists() == (contents(folder) == NEW)
    assert 5 < stopped < 100


@pytest.mark.exhaustive
@pytest.mark.usefixtures("signals_as_in_the_command")
def test_the_command_says_whether_it_was_stopped_too_late(axlelib):
    said = set()
    for moment in count():
        folder = Path(f"out-{moment}")
        with pytest.MonkeyPatch.context() as patch:
            stop_at(patch, {moment}, STOPS["SIGINT"])
            status, _, error = axlelib("init", folder)
        if status == 0:
            break
        assert ("No file was changed" in error) == (not folder.exists())
        said.add(error)
    assert len(said) == 2


@pytest.mark.parametrize("moment", range(4))
def test_an_interrupted_trial_of_a_folder_leaves_nothing(tmp_path, monkeypatch, moment):
    stop_at(monkeypatch, {moment}, interrupt)
    with pytest.raises(KeyboardInterrupt):
        check_folder(tmp_path)
    assert contents(tmp_path) == {}


def test_a_change_that_cannot_be_undone_is_admitted_and_can_be_finished(tmp_path):
    folder, renames = old_folder(tmp_path / "class"), count()
    with pytest.MonkeyPatch.context() as patch:
        stop_at(patch, (), interrupt, lambda name, *_: name == "replace" and next(renames) > 0)
        with pytest.raises(ReportError, match="Only some files were changed"):
            renew(folder, journal_folder=folder)
    assert {*OLD.values()} <= {*contents(folder).values()}
    Drafts(journal_folder=folder)
    assert contents(folder) == NEW


@pytest.mark.builds_reports
@pytest.mark.parametrize("locked", ["", "c.txt"])
def test_a_killed_command_is_finished_or_forgotten_though_its_folder_moved(tmp_path, locked):
    outcomes = []
    while is_killed(tmp_path / "class", len(outcomes) + 1, locked):
        moved = (tmp_path / "class").rename(tmp_path / str(len(outcomes)))
        Drafts(journal_folder=moved)
        outcomes.append(contents(moved))
        assert outcomes[-1] in (OLD, NEW), len(outcomes)
    assert OLD in outcomes and NEW in outcomes


@pytest.mark.builds_reports
def test_what_the_user_changed_after_a_kill_is_kept(tmp_path, capsys):
    folder = tmp_path / "class"
    assert is_killed(folder, "replace")
    for name in "a.txt", "gone.txt", "sub/c.txt":
        (folder / name).write_bytes(b"typed")
    Drafts(journal_folder=folder)
    kept = "a (yours 1).txt", "gone (yours 1).txt", "sub/c (yours 1).txt"
    assert contents(folder) == NEW | dict.fromkeys(kept, b"typed")
    assert "a (yours 1).txt" in capsys.readouterr().out


@pytest.mark.builds_reports
def test_nothing_is_removed_if_the_user_deleted_the_drafts(tmp_path):
    folder = tmp_path / "class"
    assert is_killed(folder, "replace")
    for path in [*folder.rglob("*.part")]:
        path.unlink()
    Drafts(journal_folder=folder)
    assert contents(folder) == OLD


@pytest.mark.builds_reports
def test_a_killed_command_is_not_finished_over_an_open_file(tmp_path):
    folder = tmp_path / "class"
    assert is_killed(folder, "replace")
    (folder / "~$a.txt").touch()
    with pytest.raises(ReportError, match="close"):
        Drafts(journal_folder=folder)
    (folder / "~$a.txt").unlink()
    Drafts(journal_folder=folder)
    assert contents(folder) == NEW


@pytest.mark.builds_reports
@pytest.mark.parametrize("is_absolute", [False, True])
def test_a_journal_reaches_nothing_outside_its_folder(tmp_path, is_absolute):
    folder, outside = tmp_path / "class", tmp_path / "a.txt"
    assert is_killed(folder, "replace")
    outside.write_bytes(OLD["a.txt"])
    for draft in folder.glob("*.part"):
        (tmp_path / draft.name).write_bytes(draft.read_bytes())
    (journal,) = folder.glob(".*.journal")
    name = json.dumps(str(outside) if is_absolute else "../a.txt")
    journal.write_bytes(journal.read_bytes().replace(b'"a.txt"', name.encode()))
    Drafts(journal_folder=folder)
    assert outside.read_bytes() == OLD["a.txt"]


@pytest.mark.parametrize("has_a_journal", [False, True])
def test_the_drafts_of_a_running_command_are_left_alone(tmp_path, has_a_journal):
    with Drafts(journal_folder=tmp_path if has_a_journal else None) as running:
        running.write(tmp_path / "a.txt", b"first")
        renew(tmp_path, journal_folder=tmp_path)
        running.commit()
    assert contents(tmp_path) == NEW | {"a.txt": b"first"}


def test_a_folder_is_not_made_until_it_is_written(tmp_path):
    with Drafts(journal_folder=tmp_path / "class") as drafts:
        drafts.commit()
        assert [*tmp_path.iterdir()] == []
    renew(tmp_path / "class", journal_folder=tmp_path / "class")
    assert contents(tmp_path / "class") == NEW


def test_the_last_draft_of_a_path_counts_unless_it_is_discarded(tmp_path):
    folder = old_folder(tmp_path / "class")
    a, b = folder / "a.txt", folder / "b.txt"
    with Drafts() as drafts:
        for path, content in (a, b"first"), (a, b"second"), (b, b"unwanted"):
            drafts.write(path, content)
        drafts.discard(b)
        drafts.discard(folder / "never drafted")
        drafts.commit(first=[a, a, b])
    assert contents(folder) == OLD | {"a.txt": b"second"}


def test_a_draft_that_has_vanished_stops_the_commit(tmp_path):
    folder = old_folder(tmp_path / "class")
    with Drafts() as drafts:
        for name, content in NEW.items():
            drafts.write(folder / name, content)
        drafts.draft_paths[folder / "b.txt"].unlink()
        with pytest.raises(ReportError, match="No file was changed"):
            drafts.commit()
    assert contents(folder) == OLD


@pytest.mark.parametrize(
    "name, lock",
    [
        ("marks.xlsx", "~$marks.xlsx"),
        ("marks.csv", ".~lock.marks.csv#"),
        ("answer_key.xlsx", "~$swer_key.xlsx"),
        ("reports.docx", "~$eports.docx"),
    ],
)
def test_a_file_with_an_office_lock_is_refused(tmp_path, name, lock):
    for one in name, lock:
        (tmp_path / one).write_bytes(b"old")
    with pytest.raises(ReportError) as refusal:
        write_whole({tmp_path / name: b"new"})
    assert f"close {tmp_path / name}" in str(refusal.value)
    assert f"delete {tmp_path / lock}" in str(refusal.value)
    assert contents(tmp_path) == {name: b"old", lock: b"old"}


def test_the_lock_of_another_file_is_no_obstacle(tmp_path):
    names = "a-marks.xlsx", "marks.xlsx"
    for name in *names, "~$marks.xlsx":
        (tmp_path / name).touch()
    with pytest.raises(ReportError) as refusal:
        check_unlocked(tmp_path / name for name in names)
    assert "a-marks" not in str(refusal.value)
