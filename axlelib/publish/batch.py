"""Run many notebooks side by side, with one warm kernel for each worker."""

import json
import os
import threading
from collections.abc import Generator, Sequence
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

import nbformat

from axlelib.inputs.assignments import with_changes
from axlelib.inputs.notebooks import is_for_parameters, notebook_text
from axlelib.publish.errors import ReportError
from axlelib.publish.jobs import CELL_LIMIT_S, Job, Made, Outcome
from axlelib.publish.kernel import Kernel
from axlelib.publish.reading.cells import NUMBER, is_for_reports, read_document
from axlelib.publish.stamp import is_as_shipped
from axlelib.publish.translation import language_of, translated
from axlelib.publish.typeset import typeset


def run_all(
    jobs: Sequence[Job], workers: int | None = None, limit_s: int = CELL_LIMIT_S
) -> Generator[tuple[Job, Outcome], None, None]:
    """Each job as it finishes, with its files by format or its failure.

    Close the generator, and no kernel is left running.
    """
    waiting, stop = iter(_by_kernel(jobs)), threading.Event()
    finished: SimpleQueue[tuple[Job, Outcome]] = SimpleQueue()

    def work(kernel: Kernel) -> None:
        with kernel:
            while not stop.is_set() and (job := next(waiting, None)):
                try:
                    finished.put((job, build(job, kernel)))
                except ReportError as error:
                    finished.put((job, error))
                except Exception as error:  # whatever it was, the other jobs must go on
                    finished.put((job, ReportError(f"{type(error).__name__}: {error}")))

    kernels = [Kernel(limit_s) for _ in range(min(workers or default_workers(), len(jobs)))]
    threads = [threading.Thread(target=work, args=[kernel]) for kernel in kernels]
    try:
        for thread in threads:
            thread.start()
        left = len(jobs)
        while left:
            with suppress(Empty):  # Windows notices Ctrl-C only between waits
                yield finished.get(timeout=0.5)
                left -= 1
    finally:
        stop.set()
        for kernel, thread in zip(kernels, threads, strict=True):
            while thread.is_alive():
                kernel.kill()
                thread.join(0.1)


def build(job: Job, kernel: Kernel) -> Made:
    """Run one notebook, and make its file in each format."""
    notebook = _read(job.notebook)
    for number, cell in enumerate(notebook.cells, start=1):
        cell.metadata[NUMBER] = number
        if cell.cell_type == "code":
            cell.outputs = []  # papermill would copy and check them several times over
        if is_for_parameters(cell):
            cell.source = with_changes(cell.source, job.parameters)
    notebook.cells = [cell for cell in notebook.cells if is_for_reports(cell)]
    if job.byline:
        notebook.metadata.setdefault("axlelib", {})["byline"] = job.byline
    executed = kernel.run(notebook, job.parameters, job.notebook)
    files, warnings = {}, []
    if {*job.formats} != {"ipynb"}:
        document = read_document(executed, job.notebook.parent)
        files, warnings = typeset(document, job.formats), document.warnings
    if "ipynb" in job.formats:
        for cell in executed.cells:
            cell.metadata.pop(NUMBER, None)
        files["ipynb"] = (
            f"{nbformat.writes(translated(executed, language_of(executed)))}\n".encode()
        )
    return Made(files, warnings)


def _read(path: Path) -> Any:
    return nbformat.v4.to_notebook_json(json.loads(notebook_text(path)))


def _by_kernel(jobs: Sequence[Job]) -> list[Job]:
    """The runs of each of the user's own notebooks together, since each needs its own kernel."""
    paths = dict.fromkeys(job.notebook for job in jobs)
    turns = {path: 0 if is_as_shipped(_read(path)) else n for n, path in enumerate(paths, start=1)}
    return sorted(jobs, key=lambda job: turns[job.notebook])


def default_workers() -> int:
    """One for each core that we may use, but each takes some 300 MB, so no more than eight."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 8)
