"""record.json: an edit by hand, and the third format."""

import copy
import json
import shutil
from pathlib import Path

import pytest
from helpers import ROOT, files_in
from lecturer import THREE, marks, perfect, type_in, uploaded
from students import read_csv

from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.storage import open_record
from axlelib.errors import InputError
from axlelib.inputs.vehicles import papers

THIRD = ROOT / "tests" / "released" / "7a34adc"
RECORD = Path("class/record.json")
GONE = object()


def stored():
    return json.loads(RECORD.read_text("utf-8"))


def store(record, place=(), value=GONE):
    record = parent = copy.deepcopy(record)
    for step in place[:-1]:
        parent = parent[step]
    if place and value is GONE:
        del parent[place[-1]]
    elif place:
        parent[place[-1]] = value
    RECORD.write_text(json.dumps(record), "utf-8")


def places_in(value, place=()):
    """Each key, and the first item of each list."""
    steps = value if isinstance(value, dict) else [0] if isinstance(value, list) and value else []
    for step in steps:
        yield (*place, step)
        yield from places_in(value[step], (*place, step))


@pytest.fixture
def marked(set_class, run):
    run("mark", perfect("answers.csv"))
    type_in(THREE[0][0], "Mark", 50)
    run("mark")
    return stored()


VALUES = "students", 1, "deal", "issued", 0, "values"


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "place, value, words",
    [
        (("decisions", 0, "value"), "fifty", "decisions[0].value should be a number"),
        (("decisions", 0, "value"), 500, "decisions[0].value should be a mark"),
        (("decisions", 0, "student"), -1, "decisions[0].student is no place"),
        (("decisions",), GONE, "decisions is missing"),
        (("students", 2), GONE, "rosters[0] should have places"),
        (("students", 1, "id"), 2602, "students[1].id is 2602, but should be text"),
        (("students", 1, "mark"), 90, "students[1].mark does not belong"),
        ((*VALUES, "diameter_mm"), "12", "values.diameter_mm is not a value"),
        ((*VALUES, "diameter_mm"), float("nan"), "values.diameter_mm is not a value"),
        ((*VALUES, "left_support_mm"), 900.0, "students[1].deal.issued[0].values is no axle"),
        (("editions", 0, "responses", 1, "answers", "9z"), "1", "responses[1] has '9z'"),
        (("settings", "language"), "fr", "settings.language"),
    ],
)
def test_an_edit_by_hand_is_refused_with_its_place(marked, refusal, place, value, words):
    store(marked, place, value)
    before = files_in(Path("class"))
    assert words in refusal("mark") and words in refusal("class", "roster.csv", "--key-only")
    assert files_in(Path("class")) == before


def test_a_record_that_is_cut_short_is_refused_with_its_line(marked, refusal):
    RECORD.write_text("".join(RECORD.read_text("utf-8").splitlines(keepends=True)[:6]), "utf-8")
    assert "line 7 is not JSON" in refusal("mark")


@pytest.mark.exhaustive
@pytest.mark.parametrize("is_of_the_third_format", [False, True])
def test_no_edit_by_hand_gives_a_traceback(marked, axlelib, is_of_the_third_format):
    if is_of_the_third_format:
        shutil.rmtree("class")
        shutil.copytree(THIRD / "class", "class")
    record = stored()
    shutil.copytree("class", "before")
    values = [GONE, None, "x", -1, [], {}]
    for n, place in enumerate(places_in(record)):
        store(record, place, values[n % len(values)])
        try:
            open_record(Ledger(Path("class")))
        except InputError as error:
            assert "record.json" in str(error)
            continue
        assert axlelib("mark", "answers.csv")[0] in (0, 2)
        assert axlelib("class", "roster.csv", "--key-only")[0] in (0, 2)
        shutil.rmtree("class")
        shutil.copytree("before", "class")


@pytest.mark.parametrize("vehicle", [*papers(), "my_bike.toml"])
def test_a_record_that_was_only_saved_again_is_sound(set_class, run, vehicle):
    shutil.copy(THIRD / "notebooks" / "my_bike.toml", ".")
    vary = "diameter_mm=1.001..1.009", "wheel", "material"
    listed = [[*who, "1.273,5"] for who in THREE]
    set_class(listed, "--vehicle", vehicle, "--vary", *vary, header=("NIM", "Nama", "wheelbase_mm"))
    store(stored())
    assert "not the one that axlelib last wrote" in set_class(THREE)


@pytest.mark.parametrize("lost", ["nothing", "points.csv", ".axlelib-ledger"])
def test_a_folder_of_the_third_format_keeps_its_marks(run, lost):
    shutil.copytree(THIRD / "class", "class")
    Path("class", lost).unlink(missing_ok=True)
    before, feedback = marks(), read_csv("class/gradebook.csv")[1]["feedback"]
    typed_since = {"0026004": 40}
    said = run("mark")
    assert marks() == before | typed_since and stored()["format"] == 5
    assert read_csv("class/gradebook.csv")[1]["feedback"] == feedback
    assert said.count(": the mark ") == 1 and "0026004 Student 04: the mark rises" in said
    run("class", THIRD / "roster.csv", "--key-only")
    run("mark", THIRD / "answers.csv", THIRD / "late.csv")
    assert [*uploaded().values()] == [*(before | typed_since).values()]
    assert len(stored()["editions"]) == 2
    assert "0026001 Student 01: the mark falls" in run("mark", "--withdraw", "late.csv")


def test_a_deleted_row_that_the_third_format_counted_is_dropped_and_named(run):
    shutil.copytree(THIRD / "class", "class")
    record = stored()
    assert record["students"][0]["marks"] == [87.5, 100]
    (late,) = (one for one in record["responses"] if (one["file"], one["id"]) == (1, "0026001"))
    late |= {"file": 0, "row": 9, "is_in_its_file": False}
    store(record)
    assert "0026001 Student 01: the mark falls from 100 to 87.5" in run("mark")


def test_a_namesake_who_had_anothers_mark_in_the_third_format_loses_it(run):
    shutil.copytree(THIRD / "class", "class")
    record = stored()
    first = record["students"][0]
    listed_again = copy.deepcopy(first) | {"marks": [0]}
    listed_again["issued"][0]["values"]["passenger_mass_kg"] = 50.0
    first |= {"id": "0026777", "known_before_as": [["0026001", "Student 01"]]}
    record["students"].append(listed_again)
    record["roster"].append(4)
    store(record)
    run("mark")
    assert (marks()["0026001"], marks()["0026777"]) == (100, 0)
