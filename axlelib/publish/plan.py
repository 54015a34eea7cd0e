"""From what the user asked for to checked jobs. Nothing is run or written here."""

from collections.abc import Mapping, Sequence
from itertools import product
from pathlib import Path

from axlelib.inputs.errors import InputError
from axlelib.inputs.files import NOTEBOOKS
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import read_value
from axlelib.publish.jobs import Job
from axlelib.publish.source import open_source, pack
from axlelib.publish.writing import check_folder, safe_name

REFERENCE = Path("reports")
_PASSENGER = PARAMETERS["passenger_mass_kg"]


def plan_reports(
    names: Sequence[str],
    changes: Mapping[str, object],
    passengers: Sequence[str],
    formats: Sequence[str],
    out: Path,
    language: str | None = None,
) -> list[Job]:
    """A job for each report and each passenger. With no names, the whole pack."""
    sources = [open_source(name, changes.get("vehicle")) for name in names or pack()]
    if "language" in changes:
        raise InputError("--set does not take the language: give --lang.")
    if passengers and _PASSENGER.name in changes:
        raise InputError(f"--passenger and --set {_PASSENGER.name} clash: give one of them.")
    runs = [{_PASSENGER.name: read_value(_PASSENGER, typed)} for typed in passengers] or [{}]
    for name in (*changes, *runs[0]):
        if not any(source.takes(name) for source in sources):
            raise sources[0].refusal_of(name)

    jobs: dict[Path, Job] = {}
    for run, source in product(runs, sources):
        parameters, changed = source.check({**changes, **run})
        folder, spoken = out, language or source.language
        if language:
            parameters["language"] = language
        if out.resolve() in (REFERENCE.resolve(), NOTEBOOKS.parent / REFERENCE):
            # The reference reports live here, so any other run goes into a folder beside them.
            asked = {name: _as_read(name, typed) for name, typed in changes.items()} | changed
            folder /= "" if spoken == "en" else spoken
            folder /= _folder_name({name: asked[name] for name in asked.keys() - run.keys()})
        job = Job(source.notebook, parameters, folder / _folder_name(run) / source.name, formats)
        check_folder(job.stem.parent)
        if "ipynb" in formats and job.path("ipynb").resolve() == source.notebook.resolve():
            raise InputError(f"that would overwrite {source.notebook}: give another --out.")
        if jobs.setdefault(job.stem, job) != job:
            raise InputError(f"two reports would both be {job.stem}: make them one at a time.")
    return [*jobs.values()]


def _as_read(name: str, typed: object) -> object:
    return read_value(PARAMETERS[name], typed) if name in PARAMETERS else typed


def _folder_name(changes: Mapping[str, object]) -> str:
    """
    >>> _folder_name({"passenger_mass_kg": 72.5, "diameter_mm": 12.0})
    'diameter_mm-12-passenger-72.5kg'
    """
    words = []
    for name, value in sorted(changes.items()):
        shown = f"{value:.10g}" if isinstance(value, float) else value
        words.append(f"passenger {shown}kg" if name == _PASSENGER.name else f"{name} {shown}")
    return safe_name(" ".join(words)) if words else ""
