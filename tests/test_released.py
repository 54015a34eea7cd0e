"""What was written against a release, or stored with one, keeps working. See tests/released/."""

import csv
import inspect
import json
import pkgutil
import re
import shutil
from pathlib import Path

import pytest
from helpers import ROOT, pdf_text

from axlelib.classroom.headings import meaning

RELEASED = ROOT / "tests" / "released"
INTERFACE = json.loads((RELEASED / "interface.json").read_bytes())
# The papers' safety factors with a passenger of 90 kg, from closed-form statics.
FACTORS = {
    "vario_110": "1,968",
    "beat_110": "2,33",
    "supra_x_125": "1,391",
    "jupiter_mx_135": "2,006",
    "supra_x_100": "2,613",
    "overview": "1,968",
}


@pytest.mark.parametrize("name, released", INTERFACE["python"].items())
def test_a_python_name_takes_the_same_arguments(name, released):
    parameters = inspect.signature(pkgutil.resolve_name(name)).parameters.values()
    named = [p for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
    assert [p.name for p in named[: len(released)]] == [one.rstrip("=") for one in released]
    needed = {p.name for p in named if p.default is p.empty}
    assert needed <= {one for one in released if not one.endswith("=")}


def test_the_json_has_the_same_names(axlelib):
    assert {*INTERFACE["solve"]} <= {
        *json.loads(axlelib("solve", "vario_110", "--road", "--json")[1])
    }
    assert {*INTERFACE["audit"]} <= {*json.loads(axlelib("audit", "--json")[1])[0]}


def test_a_rosters_headings_mean_the_same():
    assert {heading: meaning(heading) for heading in INTERFACE["headings"]} == INTERFACE["headings"]


def test_the_make_targets_are_there():
    targets = re.findall(r"(?m)^([\w-]+):", (ROOT / "Makefile").read_text(encoding="utf-8"))
    released = "reports class lab test test-browser lint notebooks catalogue bench clean"
    assert {*released.split()} <= {*targets}


def test_the_vehicle_file_gives_the_same_answer(axlelib):
    front_n = 9.8 * (112 * 620 + 65 * 440 + 55 * 150 - 8 * 140) / 1280
    results = json.loads(axlelib("solve", RELEASED / "notebooks" / "my_bike.toml", "--json")[1])
    assert results["peak_moment_nmm"] == pytest.approx(front_n / 2 * 60)


def test_the_notebooks_run_unchanged_and_are_translated(axlelib):
    shutil.copytree(RELEASED / "notebooks", ".", dirs_exist_ok=True)
    names = [*FACTORS, "your_motorcycle", "worksheet"]
    flags = "--passenger", 90, "--lang", "id", "--format", "pdf"
    assert axlelib("report", *names, *flags)[::2] == (0, "")
    for name in names:
        text = pdf_text(f"reports/id/passenger-90kg/{name}.pdf")
        assert FACTORS.get(name, "90kg") in text
        assert not re.search("themotorcycle|thepaper|Theshear", text), name


def test_a_class_folder_keeps_its_masses(axlelib):
    def key(folder):
        with Path(folder, "answer_key.csv").open(encoding="utf-8", newline="") as file:
            return [*csv.DictReader(file)]

    shutil.copytree(RELEASED / "class", "class")
    assert axlelib("class", RELEASED / "roster.csv", "--key-only")[0] == 0
    assert not [*Path("class").glob("*yours*")]
    for was, now in zip(key(RELEASED / "class"), key("class"), strict=True):
        assert was.items() <= now.items()
