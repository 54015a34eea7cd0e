"""The pages that compare the reports of several passengers. They calculate nothing."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from axlelib.digits import bare, factor, number, unit_text
from axlelib.display.case_names import LOAD_CASES
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.overlay import overlaid_diagrams
from axlelib.display.headline_results import HeadlineResults, Parked, Verdict
from axlelib.display.markup import literal
from axlelib.language import _, in_a_list

_BLANK = "–"


class Run(NamedTuple):
    """One report, for one mass."""

    mass_kg: float
    headline: HeadlineResults | None  # None if it has no one headline, or was not finished
    is_finished: bool = True

    @property
    def results(self) -> HeadlineResults | None:
        """The headline, if it gives results and they are for this mass."""
        headline = self.headline
        is_usable = headline and headline.parked and headline.passenger_mass_kg == self.mass_kg
        return headline if is_usable else None


class Report(NamedTuple):
    """The runs of one notebook, from the lightest passenger to the heaviest."""

    name: str
    runs: Sequence[Run]


def comparison(reports: Sequence[Report], left_out: Sequence[str]) -> Iterator[str | Canvas]:
    """The document's Markdown and drawings. `left_out` names reports that have no headline."""
    yield f"# {_('The passengers compared')}"
    yield _(
        "Each row is taken from the report for that passenger, which shows the working. This is a"
        " teaching model, and not a verdict on a real motorcycle."
    )
    if left_out:
        yield _(
            "These reports have no single headline to compare, so they are left out: {names}.",
            names=in_a_list([literal(name) for name in left_out]),
        )
    # One document keeps to one convention. If the reports differ, it is that of most textbooks.
    every = [parked for report in reports for run in report.runs if (parked := _parked(run))]
    positive = "hogging" if all(parked.positive == "hogging" for parked in every) else "sagging"
    for report in reports:
        yield from _section(report, positive)


def _section(report: Report, positive: str) -> Iterator[str | Canvas]:
    headline = next((run.headline for run in report.runs if run.headline), None)
    if headline:
        yield f"## {literal(headline.vehicle_name)}, {literal(_(headline.part))}"
    else:
        yield f"## {literal(report.name)}"
    if notes := " ".join(_notes(report.runs)):
        yield notes
    yield _table(report)
    parked = {
        run.mass_kg: found.with_positive(positive) for run in report.runs if (found := _parked(run))
    }
    if headline and parked:
        yield overlaid_diagrams(headline.vehicle_name, parked)


def _parked(run: Run) -> Parked | None:
    return run.results.parked if run.results else None


def _verdict(run: Run) -> Verdict | None:
    return run.results.verdict if run.results else None


def _notes(runs: Sequence[Run]) -> Iterator[str]:
    """Each note once. One that is true of only some of the runs says which."""
    masses_kg: dict[str, list[float]] = {}
    for run in runs:
        for note in run.results.notes if run.results else [_why_no_result(run)]:
            masses_kg.setdefault(note, []).append(run.mass_kg)
    with_results = [run.mass_kg for run in runs if run.results]
    for note, concerned in masses_kg.items():
        if len(concerned) == len(runs) or concerned == with_results:
            yield note
        else:
            masses = in_a_list([number(mass_kg, 10) for mass_kg in concerned])
            yield _("For {masses} kg: {note}", masses=masses, note=note)


def _why_no_result(run: Run) -> str:
    if not run.is_finished:
        return _("**The run passed its time limit, so there is no report and no verdict.**")
    if not run.headline:
        return _("**The report has no single headline, so there is no verdict here.**")
    if not run.headline.parked:
        return _("**The report cannot follow the notebook's cells, so it gives no verdict.**")
    return _(
        "**The notebook sets a passenger of {mass} kg instead, so there is no verdict here.**",
        mass=number(run.headline.passenger_mass_kg, 10),
    )


def _table(report: Report) -> str:
    results = [*filter(None, map(_parked, report.runs))]
    verdicts = [*filter(None, map(_verdict, report.runs))]
    on_the_road = any(verdict.load_case for verdict in verdicts)
    # A column has a unit only if that is known in every run.
    moment_unit = "N.mm" if all(one.moment_unit for one in results) else ""
    stress_unit = "MPa" if all(one.stress_unit for one in results) else ""
    headings = [
        _with_unit(_("Passenger"), "kg"),
        _with_unit(_("Load"), "N"),
        _with_unit(_("Moment"), moment_unit),
        _with_unit(_("Stress"), stress_unit),
    ]
    name = literal(report.name)
    if on_the_road:
        headings += [_("Parked factor"), _("Case that governs"), _("Its factor"), _("Its target")]
        sides = "rrrrrlrrl"
        caption = _(
            "The results of the report {name}. The load, moment, stress and diagrams are those of"
            " the parked case, and the verdict is that of the case that governs.",
            name=name,
        )
    else:
        headings += [_("Safety factor"), _("Target")]
        sides = "rrrrrrl"
        caption = _("The results of the report {name}.", name=name)
    lines = [[*headings, _("Verdict")], ["--:" if side == "r" else ":--" for side in sides]]
    for run in report.runs:
        cells = [number(run.mass_kg, 10), *_numbers(run, on_the_road)]
        cells += [_BLANK] * (len(headings) - len(cells))
        lines.append([*cells, _in_words(_verdict(run))])
    return f"*{caption}*\n\n" + "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _numbers(run: Run, on_the_road: bool) -> list[str]:
    """A row's cells between the mass and the verdict, as far as the run has them."""
    parked, verdict = _parked(run), _verdict(run)
    if not parked:
        return []
    cells = [
        bare(parked.load_n, "N"),
        bare(parked.moment, parked.moment_unit),
        bare(parked.stress, parked.stress_unit),
        _BLANK if parked.safety_factor == inf else factor(parked.safety_factor, [parked.target]),
    ]
    if not on_the_road:
        cells.append(number(parked.target))
    elif verdict:
        value = factor(verdict.safety_factor, [verdict.target])
        cells += [_(LOAD_CASES[verdict.load_case or "parked"]), value, number(verdict.target)]
    return cells


def _in_words(verdict: Verdict | None) -> str:
    if verdict is None:
        return _("no verdict")
    return _("safe") if verdict.is_safe else f"**{_('not safe')}**".replace(" ", "\u00a0")


def _with_unit(heading: str, unit: str) -> str:
    return f"{heading} ({unit_text(unit)})" if unit else heading
