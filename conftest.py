"""Settings that the notebooks' checks need as well as the tests."""

import gc
import os
import sys

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# The tests start hundreds of processes. Without these lines, each might compile the library again,
# start a thread for each core, and build a parser that nothing here uses.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.modules.setdefault("rfc3987_syntax", None)


@pytest.hookimpl(trylast=True)
def pytest_collectstart(collector):
    # A figure is compared by its text form, which is read back from the matplotlib Figure.
    # Its SVG, which is inside the HTML, changes with matplotlib's version.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.suffix == ".ipynb":
            item.add_marker("builds_reports")


def pytest_collection_finish():
    # Spare the garbage collector from going through every module and every test, over and over.
    gc.freeze()
    gc.set_threshold(50_000)
