"""What can be held of the route for Colab without the network. `make colab` follows it all."""

import re
import tomllib

import pytest
from exporting import save
from helpers import ROOT, pdf_text
from try_colab import COLAB, cells_of_the_manual


def test_the_manual_installs_each_dependency_that_colab_lacks():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed = {*project["dependencies"]}
    listed = {*re.findall('"(.+?)"', cells_of_the_manual()[0])}
    assert listed <= needed
    assert {one.partition(">=")[0] for one in needed - listed} <= {*COLAB, "jupyterlab"}


@pytest.mark.builds_reports
def test_a_notebook_that_asks_for_its_own_report_is_run_once(axlelib, tmp_path):
    cell = """
import subprocess, sys
with open("runs.txt", "a") as runs:
    is_first = runs.tell() == 0
    runs.write("run")
if is_first:  # so that this test ends even if it fails
    command = [sys.executable, "-m", "axlelib", "report", "mine.ipynb"]
    print("Status", subprocess.run(command, stdin=subprocess.DEVNULL).returncode)
"""
    assert axlelib("report", save("mine.ipynb", cell))[0] == 0
    assert (tmp_path / "runs.txt").read_bytes() == b"run"
    assert "Status0" in pdf_text("reports/mine.pdf")
