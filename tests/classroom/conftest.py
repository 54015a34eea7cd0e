import pytest
from lecturer import THREE, VARY
from students import write_csv


@pytest.fixture
def run(axlelib):
    def said(*arguments):
        status, out, error = axlelib(*arguments)
        assert (status, error) == (0, "")
        return out

    return said


@pytest.fixture
def set_class(run):
    """A class of three is set already. Call this to set it again with another roster."""

    def said(students, *flags, header=("NIM", "Nama")):
        return run("class", write_csv("roster.csv", [header, *students]), "--key-only", *flags)

    said(THREE, "--vehicle", "vario_110", *VARY)
    return said
