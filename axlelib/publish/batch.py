"""Run many notebooks side by side, with one warm kernel for each worker."""

import os
import threading
from collections.abc import Generator, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue

import nbformat

from axlelib.inputs.files import decode, read_bytes
from axlelib.publish.document import is_for_reports, read_document
from axlelib.publish.errors import ReportError
from axlelib.publish.jobs import Job, Outcome
from axlelib.publish.kernel import Kernel
from axlelib.publish.translation import language_of, translated
from axlelib.publish.typeset import typeset


def run_all(
    jobs: Sequence[Job], workers: int | None = None
) -> Generator[tuple[Job, Outcome], None, None]:
    """Each job as it finishes, with its files by format or its failure.

    Close the generator, and no kernel is left running.
    """
    waiting, stop = iter(jobs), threading.Event()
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

    kernels = [Kernel() for _ in range(min(workers or default_workers(), len(jobs)))]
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


def build(job: Job, kernel: Kernel) -> dict[str, bytes]:
    """Run one notebook, and make its file in each format."""
    notebook = nbformat.reads(decode(read_bytes(job.notebook)), as_version=4)
    notebook.cells = [cell for cell in notebook.cells if is_for_reports(cell)]
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = []  # papermill would copy and check them several times over
    if job.byline:
        notebook.metadata.setdefault("axlelib", {})["byline"] = job.byline
    executed = kernel.run(notebook, job.parameters, job.notebook.parent)
    files = typeset(read_document(executed, job.notebook.parent), job.formats)
    if "ipynb" in job.formats:
        files["ipynb"] = (
            nbformat.writes(translated(executed, language_of(executed))) + "\n"
        ).encode()
    return files


def default_workers() -> int:
    """One for each core that we may use, but each takes some 300 MB, so no more than eight."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 8)
