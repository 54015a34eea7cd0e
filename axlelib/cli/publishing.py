"""The commands that write files. Each checks all its input before it imports Jupyter."""

import json
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from axlelib.cli.comparisons import Comparisons
from axlelib.cli.figure_files import draft_figures, figures_folder
from axlelib.cli.plan import plan_reports
from axlelib.errors import InputError, OverrunError, ReportError
from axlelib.files.notebooks import read_notebook
from axlelib.files.paths import check_folder
from axlelib.files.shipped import DATA, NOTEBOOKS
from axlelib.files.writing import Drafts, check_unlocked, write_whole
from axlelib.language import LANGUAGES
from axlelib.publish.running.callers import is_calling_us
from axlelib.publish.running.jobs import Job
from axlelib.publish.running.progress import run_with_progress
from axlelib.publish.translation import starter_file

DEFAULT_FORMATS = ("pdf", "html")
FORMATS = (*DEFAULT_FORMATS, "ipynb", "docx", "png")


def report(
    names: list[str],
    changes: dict[str, str],
    passengers: list[str],
    formats: list[str],
    out: Path,
    language: str | None,
    workers: int | None,
    limit_s: int,
) -> None:
    """Run the notebooks, and typeset them as PDF, HTML or Word."""
    jobs = plan_reports(names, changes, passengers, formats or DEFAULT_FORMATS, out, language)
    if any(is_calling_us(job.notebook) for job in jobs):
        return  # a cell asks for its own notebook's report, which is being made
    comparisons = Comparisons(jobs if passengers else [])
    documents = [*jobs, *comparisons.planned]
    check_unlocked(job.path(kind) for job in documents for kind in job.formats if kind != "png")
    overruns = []
    written = []
    with Drafts() as drafts, closing(run_with_progress(jobs, workers, limit_s)) as outcomes:
        for job, outcome in comparisons.after(outcomes, limit_s):
            if isinstance(outcome, OverrunError):
                overruns.append(f"{job.notebook.name}: {outcome} {job.stem} was not written.")
            elif isinstance(outcome, ReportError):
                raise ReportError(f"{job.notebook.name}: {outcome}\nNo report was written.")
            else:
                for suffix, content in outcome.files.items():
                    drafts.write(job.path(suffix), content)
                if "png" in job.formats:
                    draft_figures(job, outcome.figures, drafts)
                written.append(job)
        drafts.commit()
    if folders := sorted({str(job.stem.parent) for job in written}):
        print(f"The reports are in {', '.join(folders)}")
    for path in _left_from_earlier(written, comparisons, drafts):
        print(f"{path} is from an earlier run, and may not agree with these reports.")
    if overruns:
        raise ReportError("\n".join(overruns))


def _left_from_earlier(written: list[Job], comparisons: Comparisons, drafts: Drafts) -> list[Path]:
    """The figures and comparisons that go with these reports, but that this run did not renew."""
    paths = [figures_folder(job.stem) for job in written if "png" not in job.formats]
    for stem in comparisons.stems:
        paths += [stem.with_suffix(f".{suffix}") for suffix in ("pdf", "html", "docx")]
        if not any(job.stem == stem for job in written):
            paths.append(figures_folder(stem))
    return [path for path in paths if path not in drafts.draft_paths and path.exists()]


def init(folder: Path, language: str | None) -> None:
    """Copy the notebooks and examples into a folder, to step through and to edit."""
    check_folder(folder)
    shipped = [*sorted(NOTEBOOKS.glob("[!.]*.*")), *sorted(DATA.glob("example_*.csv"))]
    files = {folder / path.name: starter_file(path, language or "en") for path in shipped}
    remarks = {path: _remark_on_kept(path) for path in files if path.exists()}
    for path, remark in remarks.items():
        print(f"Kept your {path}{remark}")
        del files[path]
    if language not in (None, "en"):  # the stored results are in English
        from axlelib.publish.running.kernel import Kernel
        from axlelib.publish.running.stored_results import with_results

        with Kernel() as kernel:
            for path in [path for path in files if path.suffix == ".ipynb"]:
                files[path] = with_results(files[path].decode(), NOTEBOOKS / path.name, kernel)
    write_whole(files)
    count = "1 file" if len(files) == 1 else f"{len(files)} files"
    print(f"Wrote {count} in {folder.resolve()}. Run `jupyter lab` or `axlelib report` there.")
    print("In JupyterLab, open 00_start_here.ipynb first.")
    if any(remarks.values()):
        print(
            "To get our new notebooks and keep yours, run `axlelib init` with another folder, or"
            " rename yours and run this again."
        )


def _remark_on_kept(path: Path) -> str:
    """How a user's notebook stands to ours of the same name. Running it makes no difference."""
    if path.suffix != ".ipynb":
        return ""
    ours = NOTEBOOKS / path.name
    with suppress(InputError, ValueError, LookupError, TypeError, AttributeError):  # it is damaged
        kept = read_notebook(path)
        if any(
            _sources(kept) == _sources(json.loads(starter_file(ours, one))) for one in LANGUAGES
        ):
            return ""
        # The stored stamp is of the code as it was shipped, so a user's edits leave it alone.
        present_stamp = read_notebook(ours)["metadata"]["axlelib"]["stamp"]
        if kept["metadata"]["axlelib"].get("stamp") != present_stamp:
            return ", which is from an older release"
    return ", which differs from ours"


def _sources(notebook: dict[str, Any]) -> list[str]:
    """The text of each cell, less the empty ones that Jupyter adds at the end."""
    return [source for cell in notebook["cells"] if (source := "".join(cell["source"]))]
