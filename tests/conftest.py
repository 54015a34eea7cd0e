import pytest

from axlelib.cli import main
from axlelib.language import use_language
from axlelib.shaft.shaft import Shaft


@pytest.fixture(autouse=True)
def back_to_english():
    yield
    use_language("en")


@pytest.fixture
def axlelib(tmp_path, monkeypatch, capsys):
    """Run the command in an empty folder, and get its status, output and errors."""
    monkeypatch.chdir(tmp_path)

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
