"""What a paper has to teach: its tables, its lines beside ours, its moments, and exercises on it.

They are in data/printed/<id>.toml. In a line of TeX, `<<expression|figures>>` is computed.
"""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from axlelib.checking.audit import expression_names, notes_on, with_values
from axlelib.digits import number, rounded, tex
from axlelib.errors import InputError, unknown
from axlelib.inputs.case import make_case
from axlelib.inputs.vehicles import papers
from axlelib.language import _


class Working(NamedTuple):
    caption: str
    lines: list[tuple[str, str, str]]  # each a step's name, and the paper's TeX and ours


class PrintedMoments(NamedTuple):
    caption: str
    points: list[tuple[float, float]]  # in mm and N.mm
    is_joined: bool


class Exercise(NamedTuple):
    question: str
    hint: str
    answer: float
    unit: str
    slips: Sequence[tuple[float, str]] = ()  # each mistaken answer, and a sentence on its cause
    is_least: bool = False  # a lower limit, which is printed rounded up
    quoted: Sequence[str] = ()  # the report's results in the question, which a web page can blank


def working_of(vehicle_id: str, name: str) -> Working:
    stored, names = _entry(vehicle_id, "workings", name), _names(vehicle_id)

    def computed(found: re.Match[str]) -> str:
        value = eval(found[1], names)
        first_place = rounded(abs(value), -9).adjusted()
        return f"{rounded(value, first_place + 1 - int(found[2])):f}"

    def typeset(line: str) -> str:
        line = re.sub(r"<<(?!<)(.+?)\|(\d+)>>", computed, line)
        return re.sub(r"\d+\.\d+", lambda digits: tex(digits[0]), line)

    lines = [
        (_(one["step"]), typeset(one["paper"]), typeset(one["ours"])) for one in stored["lines"]
    ]
    return Working(_(stored["caption"]), lines)


def table_of(vehicle_id: str, name: str) -> tuple[str, list[list[str]]]:
    """The caption of one of a paper's tables of data, and each item in it with its value."""
    stored = _entry(vehicle_id, "tables", name)
    return _(stored["caption"]), stored["rows"]


def printed_moments(vehicle_id: str, beam: str) -> PrintedMoments:
    stored = _entry(vehicle_id, "diagrams", beam)
    points = [(float(x), float(moment)) for x, moment in stored["moments"]]
    return PrintedMoments(_(stored["caption"]), points, stored.get("is_joined", False))


def exercises_on(vehicle_id: str) -> dict[str, Exercise]:
    """A paper's own exercises, by name. They are worked at the paper's inputs."""
    if vehicle_id not in papers():
        return {}
    names = _names(vehicle_id)
    return {
        name: Exercise(
            with_values(one["question"], names),
            with_values(one["hint"], names),
            float(eval(one["answer"], names)),
            one["unit"],
            [
                (float(eval(slip["value"], names)), with_values(slip["text"], names))
                for slip in one.get("slips", ())
            ],
            quoted=_quoted_in(one, names),
        )
        for name, one in notes_on(vehicle_id).get("exercises", {}).items()
    }


def _quoted_in(exercise: dict[str, Any], names: dict[str, Any]) -> list[str]:
    """Each value that a question computes, and each that it `quotes` in digits, as printed."""
    computed = re.findall(r"\{.+?\|.*?\}", exercise["question"])
    in_digits = [number(value, digits=10) for value in exercise.get("quotes", ())]
    return [*(with_values(value, names) for value in computed), *in_digits]


def _entry(vehicle_id: str, kind: str, name: str) -> Any:
    entries = notes_on(vehicle_id).get(kind, {})
    if not entries:
        raise InputError(f"data/printed/{vehicle_id}.toml has no {kind}, so delete this cell.")
    if name not in entries:
        raise unknown(f"name among the paper's {kind}:", name, entries)
    return entries[name]


@cache
def _names(vehicle_id: str) -> dict[str, Any]:
    return expression_names(make_case(papers()[vehicle_id]))
