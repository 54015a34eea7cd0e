"""The limits hold whatever psutil does, and a program that cannot start is named."""

import subprocess
import sys
import threading
from contextlib import closing
from pathlib import Path
from unittest.mock import Mock

import nbformat
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from axlelib.errors import OverrunError, ReportError
from axlelib.publish.running import kernel, typesetter
from axlelib.publish.running.kernel import Kernel

pytestmark = pytest.mark.builds_reports

# It takes 60 MB and reports progress, but gives no answer. If nothing stops it, it quits.
STUCK = """
import pickle, sys, time
from axlelib.publish.running.jobs import TypesetterProgress
ballast = b"x" * 60_000_000
pickle.dump(TypesetterProgress(2), sys.stdout.buffer)
sys.stdout.flush()
time.sleep(20)
"""
ERRORS = [OSError(87, "The parameter is incorrect"), psutil.AccessDenied(), RuntimeError("odd")]


@pytest.fixture
def stuck(monkeypatch):
    """Typeset in a process that never answers, and see that the process has ended afterwards."""
    monkeypatch.setattr(typesetter, "_LAUNCH", STUCK)
    with closing(typesetter.Typesetter()) as one:
        one.start()
        process = one._process
        yield lambda limit_s: one.typeset(new_notebook(), Path(), ["pdf"], limit_s)
        assert process.poll() not in (None, 0)


@pytest.mark.parametrize(
    "method, error",
    [
        *(("cmdline", error) for error in ERRORS),
        *((method, ERRORS[0]) for method in ("__init__", "children", "memory_info", "kill")),
    ],
)
def test_the_time_limit_survives_any_error_from_psutil(stuck, monkeypatch, method, error):
    monkeypatch.setattr(psutil.Process, method, Mock(side_effect=error))
    with pytest.raises(OverrunError, match=r"cell 2: .* limit of 1 s"):
        stuck(limit_s=1)


@pytest.mark.parametrize("error", ERRORS)
@pytest.mark.parametrize("method", ["cmdline", "kill"])
def test_the_memory_limit_holds_while_memory_can_be_read(stuck, monkeypatch, method, error):
    monkeypatch.setattr(psutil.Process, method, Mock(side_effect=error))
    monkeypatch.setattr(typesetter, "MEMORY_LIMIT_MB", 40)
    with pytest.raises(ReportError, match="more than the limit of 40 MB"):
        stuck(limit_s=10)


def test_memory_that_earlier_notebooks_left_is_not_held_against_the_next(monkeypatch):
    notebook = new_notebook(cells=[new_markdown_cell("# Title")])
    with closing(typesetter.Typesetter()) as one:
        first = one.typeset(notebook, Path(), ["pdf"])
        swollen = one._process
        monkeypatch.setattr(typesetter, "_WATCH_EVERY_S", 0.001)
        monkeypatch.setattr(typesetter, "bytes_in_memory", lambda now: 10**10 * (now is swollen))
        assert one.typeset(notebook, Path(), ["pdf"]) == first
        assert swollen.poll() is not None


def test_a_watch_that_fails_takes_the_typesetter_with_it(stuck, monkeypatch):
    monkeypatch.setattr(typesetter, "bytes_in_memory", Mock(side_effect=MemoryError))
    with pytest.raises(MemoryError):
        stuck(limit_s=10)


def test_a_thread_that_dies_leaves_no_typesetter_running(stuck, monkeypatch):
    monkeypatch.setattr(typesetter, "_exchange", Mock(side_effect=MemoryError))
    monkeypatch.setattr(threading, "excepthook", Mock())
    with pytest.raises(ReportError, match="stopped the typesetter"):
        stuck(limit_s=10)


def test_a_program_that_cannot_start_is_named_though_the_system_does_not(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", "no-such-python")
    as_on_windows = FileNotFoundError(2, "File not found")
    monkeypatch.setattr(subprocess.Popen, "_execute_child", Mock(side_effect=as_on_windows))
    message = r"did not start \(no-such-python: File not found\)"
    with Kernel() as one, pytest.raises(ReportError, match=f"kernel {message}"):
        one.prepare(new_notebook(cells=[new_code_cell("1")]), tmp_path / "work.ipynb")
    with pytest.raises(ReportError, match=f"typesetter {message}"):
        typesetter.Typesetter().start()


HOARDING = """
import time
hoard = []
for _ in range(40):
    hoard.append(b"x" * 10_000_000)
time.sleep(20)
"""


@pytest.mark.parametrize("tags", [[], ["parameters"]])
def test_a_cell_is_stopped_at_the_limit_of_memory(axlelib, monkeypatch, tmp_path, tags):
    monkeypatch.setattr(kernel, "MEMORY_LIMIT_MB", 300)
    cells = [new_code_cell("1 + 1"), new_code_cell(HOARDING, metadata={"tags": tags})]
    nbformat.write(new_notebook(cells=cells), tmp_path / "work.ipynb")
    status, _printed, error = axlelib("report", "work.ipynb")
    assert status == 1 and "cell 2 `import time" in error and "limit of 300 MB" in error
    assert not (tmp_path / "reports").exists()
