"""The commands that write files. Each checks all its input before it imports Jupyter."""

from contextlib import closing
from pathlib import Path

from axlelib.cli.comparisons import Comparisons
from axlelib.cli.figure_files import draft_figures, figures_folder
from axlelib.cli.plan import plan_reports
from axlelib.errors import OverrunError, ReportError
from axlelib.files.paths import check_folder
from axlelib.files.shipped import DATA, NOTEBOOKS
from axlelib.files.writing import Drafts, check_unlocked, write_whole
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
    for path in [path for path in files if path.exists()]:
        print(f"Kept your {path}")
        del files[path]
    if language not in (None, "en"):  # the stored results are in English
        from axlelib.publish.running.kernel import Kernel
        from axlelib.publish.running.stored_results import with_results

        with Kernel() as kernel:
            for path in [path for path in files if path.suffix == ".ipynb"]:
                files[path] = with_results(files[path].decode(), NOTEBOOKS / path.name, kernel)
    write_whole(files)
    print(f"Wrote {len(files)} files in {folder}. Run `jupyter lab` or `axlelib report` there.")
