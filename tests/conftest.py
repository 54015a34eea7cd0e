import os
import re
import subprocess
import sys
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from helpers import run
from warm_processes import warm_processes

from axlelib.cli import main
from axlelib.language import use_language
from axlelib.shaft.shaft import Shaft


@pytest.fixture(autouse=True)
def back_to_english():
    yield
    use_language("en")


@pytest.fixture(scope="session")
def use_warm_processes():
    with warm_processes() as use:
        yield use


@pytest.fixture
def axlelib(tmp_path, monkeypatch, capsys, request):
    """Run the command in an empty folder, and get its status, output and errors."""
    monkeypatch.chdir(tmp_path)
    if request.node.get_closest_marker("builds_reports") and sys.platform == "linux":
        request.getfixturevalue("use_warm_processes")(monkeypatch)

    def command(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return command


@pytest.fixture
def refusal(axlelib, tmp_path):
    """Run a command that must be refused and write nothing, and get its message."""

    def message(*arguments):
        before = set(tmp_path.rglob("*"))
        status, out, error = axlelib(*arguments)
        assert (status, out) == (2, "")
        assert set(tmp_path.rglob("*")) == before
        return error

    return message


@pytest.fixture
def without_the_search(monkeypatch):
    """The search for a shaft's diameter takes most of the time, and has tests of its own."""
    monkeypatch.setattr(Shaft, "diameter_for_all_checks_mm", None)


@pytest.fixture
def folder_in_memory(tmp_path):
    """For a test that makes thousands of files, which is far quicker where they need no disk."""
    with TemporaryDirectory(dir="/dev/shm" if os.access("/dev/shm", os.W_OK) else tmp_path) as name:
        yield Path(name)


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """Get the folder of a report command, which is run only once for all modules and workers."""
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent

    def folder_of(*arguments):
        folder = shared / f"built-{sha256(repr(arguments).encode()).hexdigest()[:12]}"
        if not folder.exists():
            # An awkward name and an empty PATH, since a report must depend on neither.
            fresh = tmp_path_factory.mktemp("reports {x} é")
            done = run("axlelib", "report", *arguments, cwd=fresh, env=os.environ | {"PATH": ""})
            assert (done.returncode, done.stderr) == (0, "")
            (fresh / "printed.txt").write_text(done.stdout, encoding="utf-8")
            with suppress(OSError):  # Another worker may have finished it first.
                fresh.rename(folder)
        return folder

    return folder_of


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """Keep `make quick` quick: only a test with the mark may start a kernel or a typesetter."""
    if item.get_closest_marker("builds_reports"):
        return (yield)

    start = subprocess.Popen.__init__

    def refuse(self, args, *given, **named):
        if re.search("python|pandoc", str(args)):
            pytest.fail(f"This test starts {args}: mark it with pytest.mark.builds_reports.")
        start(self, args, *given, **named)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(subprocess.Popen, "__init__", refuse)
        return (yield)
