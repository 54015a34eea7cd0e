"""Gather the results of the reports for several passengers, and typeset their comparison.

The numbers come from the executed notebooks, since a student may have changed their functions.
"""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from axlelib.cli.figure_files import figures_folder
from axlelib.display.headline_results import HeadlineResults
from axlelib.errors import ReportError
from axlelib.files.paths import check_folder
from axlelib.inputs.parameters import PASSENGER
from axlelib.language import in_language
from axlelib.publish.document import PAGES_KEY
from axlelib.publish.running.jobs import Job, Outcome, ReportFiles

_NAME, _OTHER_NAME = "passengers", "passengers-compared"


@dataclass
class _Series:
    """The jobs of one report, which differ in the passenger's mass, and what each has found."""

    jobs: list[Job] = field(default_factory=list)
    finished: dict[Path, HeadlineResults | None] = field(default_factory=dict)  # by a job's stem
    courses: set[str] = field(default_factory=set)

    @property
    def folder(self) -> Path:
        """The folder above the runs. An input that follows the mass may have set them far apart."""
        return Path(os.path.commonpath([job.stem.parent.parent for job in self.jobs]))

    @property
    def has_headlines(self) -> bool:
        return any(self.finished.values())


class Comparisons:
    """One comparison for each folder that holds the runs of several masses."""

    def __init__(self, jobs: Sequence[Job]) -> None:
        self._series: dict[tuple[object, ...], _Series] = {}
        for job in jobs:
            if PASSENGER in job.parameters:
                self._series.setdefault(_report_of(job), _Series()).jobs.append(job)
        # A report of the user's own that has this name is written to the same place.
        places = [Path(_NAME), Path("notebooks", _NAME)]
        is_taken = any(job.stem.name.casefold() == _NAME for job in jobs) or any(
            place.with_suffix(suffix).exists() for place in places for suffix in (".ipynb", ".toml")
        )
        self._by_stem: dict[Path, list[_Series]] = {}
        for series in self._series.values():
            stem = series.folder / (_OTHER_NAME if is_taken else _NAME)
            self._by_stem.setdefault(stem, []).append(series)
        self.stems = [*self._by_stem]  # where a comparison goes, or went in an earlier run
        self.planned: list[Job] = []
        for stem, (series, *_others) in self._by_stem.items():
            formats = [name for name in series.jobs[0].formats if name != "ipynb"]
            if formats and len(series.jobs) > 1:
                check_folder(figures_folder(stem) if "png" in formats else stem.parent)
                self.planned.append(Job(stem, {}, stem, formats))

    def after(
        self, outcomes: Iterable[tuple[Job, Outcome]], limit_s: int
    ) -> Iterator[tuple[Job, Outcome]]:
        """Yield the reports' outcomes while taking note of them, and then the comparisons'."""
        for job, outcome in outcomes:
            if isinstance(outcome, ReportFiles) and (series := self._series.get(_report_of(job))):
                series.finished[job.stem] = _headline_of(outcome)
                series.courses.add(outcome.course)
            yield job, outcome
        for job in self.planned:
            every = self._by_stem[job.stem]
            if first := next((series for series in every if series.has_headlines), None):
                job = replace(job, language=first.jobs[0].language)
                yield job, _typeset(job, every, limit_s)
            else:
                print(f"{job.stem} is not written, since no report has a headline to compare.")


def _report_of(job: Job) -> tuple[object, ...]:
    return job.notebook, job.stem.name, str(job.parameters.get("vehicle"))


def _headline_of(outcome: ReportFiles) -> HeadlineResults | None:
    """The report's one headline, less its numbers if the export left those off the page."""
    if len({*outcome.results}) != 1:
        return None
    try:
        headline = HeadlineResults.from_json(outcome.results[0])
    except (ValueError, TypeError, KeyError):  # a user's own output has a note of the same name
        return None
    return replace(headline, parked=None, verdict=None) if outcome.withholds_results else headline


def _typeset(job: Job, every: Sequence[_Series], limit_s: int) -> Outcome:
    from axlelib.publish.running.typesetter import Typesetter  # the other commands do without it

    print(f"Comparing the passengers in {job.stem}")
    try:
        with closing(Typesetter()) as typesetter:
            typesetter.start()  # it gets ready while the diagrams are drawn
            notebook = _as_a_notebook(every, job.language)
            return typesetter.typeset(notebook, Path(), job.formats, limit_s)
    except ReportError as error:
        return error


def _as_a_notebook(every: Sequence[_Series], language: str) -> dict[str, Any]:
    """The comparison in the form of an executed notebook, which is what the typesetter reads."""
    # Imported here because it loads matplotlib.
    from axlelib.display.passenger_comparison import Report, Run, comparison

    names = [series.jobs[0].stem.name for series in every]
    reports, left_out, courses = [], [], set[str]()
    for name, series in zip(names, every, strict=True):
        if names.count(name) > 1:
            name = series.jobs[0].stem.parent.parent.joinpath(name).as_posix()
        if series.finished and not series.has_headlines:
            left_out.append(name)
            continue
        runs = [
            Run(
                job.parameters[PASSENGER],
                series.finished.get(job.stem),
                job.stem in series.finished,
            )
            for job in sorted(series.jobs, key=lambda job: job.parameters[PASSENGER])
        ]
        reports.append(Report(name, runs))
        courses |= series.courses
    course = courses.pop() if len(courses) == 1 else ""
    cells = [_code_cell(f'language = "{language}"\ncourse = {course!r}', tags=["parameters"])]
    with in_language(language):
        for part in comparison(reports, left_out):
            if isinstance(part, str):
                cells.append({"cell_type": "markdown", "metadata": {}, "source": part})
            else:
                data, metadata = part._repr_mimebundle_()
                output = {"output_type": "display_data", "data": data, "metadata": metadata}
                cells.append(_code_cell("", outputs=[output]))
    # On a page of its own, no vehicle's diagram can be taken for the next one's.
    return {"metadata": {PAGES_KEY: True}, "cells": cells}


def _code_cell(
    source: str, tags: Sequence[str] = (), outputs: Sequence[Any] = ()
) -> dict[str, Any]:
    cell = {"cell_type": "code", "metadata": {"tags": tags}, "source": source}
    return cell | {"execution_count": 1, "outputs": outputs}
