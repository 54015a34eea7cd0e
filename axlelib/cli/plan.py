"""Turn what the user asked for into checked jobs with their paths. Nothing is run or written."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path

from axlelib.cli.figure_files import figures_folder
from axlelib.cli.passengers import read_masses_kg
from axlelib.cli.sources import open_any_source
from axlelib.errors import InputError
from axlelib.files.paths import check_folder, safe_name
from axlelib.files.shipped import NOTEBOOKS
from axlelib.inputs.pack import OWN_SHAFT, pack
from axlelib.inputs.parameters import PASSENGER
from axlelib.publish.document import OVERVIEW
from axlelib.publish.running.jobs import Job

REFERENCE = Path("reports")


def plan_reports(
    names: Sequence[str],
    changes: Mapping[str, str],
    passengers: Sequence[str],
    formats: Sequence[str],
    out: Path,
    language: str | None = None,
) -> list[Job]:
    """A job for each report and each passenger. With no names, the whole pack."""
    if not names:
        # A change to the pack is meant for its motorcycles, though the shaft shares some keys.
        is_changed = passengers or changes.keys() - {"course"}
        names = [name for name in pack() if not (is_changed and name == OWN_SHAFT)]
    sources = [open_any_source(name, changes) for name in names]
    for source in sources:
        if source.passed_over:
            print(
                f"{source.passed_over} adds parts or inputs of its own, or is too old for this"
                f" file, so the report of {source.name} is made with the notebook that we ship."
            )
    for path in (path for source in sources for path in source.audited_files):
        from axlelib.thesis.file import read_thesis_file  # Most reports need not wait for this.

        _ = read_thesis_file(path).audit  # refuses a value that cannot be checked
    if "language" in changes:
        raise InputError("--set does not take the language: give --lang.")
    masses_kg = read_masses_kg(passengers, changes)
    # Each report is run once for each variant. Without --passenger there is one, and it is empty.
    variants = [{PASSENGER: mass_kg} for mass_kg in masses_kg] or [{}]
    for name in (*changes, *variants[0]):
        if not any(source.takes(name) for source in sources):
            raise sources[0].refusal_of(name)

    runs = [
        (variant, source, source.run({**changes, **variant}))
        for variant, source in product(variants, sources)
    ]
    # A report that a change does not touch still goes with the others.
    asked: dict[str, object] = {}
    for _variant, _source, (_parameters, departures) in runs:
        asked |= {name: value for name, value in departures.items() if name in changes}
    jobs: dict[str, Job] = {}
    for variant, source, (parameters, departures) in runs:
        apart = {name: value for name, value in (asked | departures).items() if name not in variant}
        folder = _beside_the_references(out, language or source.language, apart) / _named(variant)
        if language:
            parameters["language"] = language
        job = Job(
            source.notebook,
            parameters,
            folder / source.name,
            formats,
            language=language or source.language,
        )
        if "ipynb" in formats and job.path("ipynb").resolve() == source.notebook.resolve():
            raise InputError(f"that would overwrite {source.notebook}: give another --out.")
        # Windows and macOS do not tell capitals from small letters.
        if jobs.setdefault(str(job.stem).casefold(), job) != job:
            raise InputError(f"two reports would both be {job.stem}: make them one at a time.")
    for folder in {job.stem.parent for job in jobs.values()}:
        check_folder(folder)
    if "png" in formats:
        for job in jobs.values():
            check_folder(figures_folder(job.stem))
    stems = [job.stem for job in jobs.values()]
    return [replace(job, links=_links_from(job.stem, stems)) for job in jobs.values()]


def _links_from(stem: Path, stems: Sequence[Path]) -> tuple[str, ...]:
    """The overview links to the reports that are made in its folder, and they link back."""
    others = [other.name for other in stems if other.parent == stem.parent and other != stem]
    return tuple(name for name in others if OVERVIEW in (name, stem.name))


def _beside_the_references(out: Path, language: str, departures: Mapping[str, object]) -> Path:
    """Where a run goes, so that one with other inputs never overwrites a reference report."""
    if out.resolve() not in (REFERENCE.resolve(), NOTEBOOKS.parent / REFERENCE):
        return out
    return out / ("" if language == "en" else language) / _named(departures)


def _named(changes: Mapping[str, object]) -> str:
    """The name of the folder for a run with these changes.

    >>> _named({"passenger_mass_kg": 72.5, "diameter_mm": 12.0})
    'diameter_mm-12-passenger-72.5kg'
    """
    words = []
    for name, value in sorted(changes.items()):
        each = value if isinstance(value, tuple) else [value]
        shown = " ".join(f"{item:.10g}" if isinstance(item, float) else str(item) for item in each)
        words.append(f"passenger {shown}kg" if name == PASSENGER else f"{name} {shown}")
    return safe_name(" ".join(words)) if words else ""
