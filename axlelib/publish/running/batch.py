"""Run many notebooks side by side, on warm kernels, and typeset each while the next one runs."""

import os
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from math import ceil
from queue import Empty, SimpleQueue

from axlelib.errors import ReportError
from axlelib.files.notebooks import read_notebook
from axlelib.publish.running.jobs import CELL_LIMIT_S, Job, Outcome, ReportFiles
from axlelib.publish.running.kernel import Kernel
from axlelib.publish.running.open_files import make_room_for
from axlelib.publish.running.stamp import is_as_shipped
from axlelib.publish.running.typesetter import Typesetter

_SHORT_BATCH = 4  # jobs for each worker
_MOST_WORKERS = 8  # by default, since each takes some 300 MB


def run_all(
    jobs: Sequence[Job], workers: int | None = None, limit_s: int = CELL_LIMIT_S
) -> Generator[tuple[Job, Outcome], None, None]:
    """Run the jobs, and yield each as it finishes, with its files or its error.

    Closing the generator stops every kernel and typesetter.
    """
    notebooks = {path: read_notebook(path) for path in dict.fromkeys(job.notebook for job in jobs)}
    is_edited = {path: not is_as_shipped(notebook) for path, notebook in notebooks.items()}

    def priority(job: Job) -> tuple[bool, int]:
        # Shipped notebooks share warm kernels, so they go first and together. The longest lead,
        # so that the batch does not end by waiting for one of them.
        return is_edited[job.notebook], -len(notebooks[job.notebook]["cells"])

    waiting = iter(sorted(jobs, key=priority))
    stop = threading.Event()
    finished: SimpleQueue[tuple[Job, Outcome]] = SimpleQueue()

    workers = make_room_for(min(workers or default_workers(), len(jobs)))
    pairs = workers  # of a kernel and a typesetter
    if len(jobs) > _SHORT_BATCH * workers and not any(is_edited.values()):
        # A shipped notebook takes about as long to run as to typeset, so each gets half of the
        # cores. A short batch would leave cores idle while it starts, and is over before its
        # typesetters grow in memory.
        pairs = ceil(workers / 2)
    typesetters = [Typesetter() for _ in range(pairs)]
    pool = ThreadPoolExecutor(pairs)
    backlog = threading.Semaphore(workers + 1)  # limits the notebooks that are run but not typeset
    idle: SimpleQueue[Typesetter] = SimpleQueue()

    @contextmanager
    def errors_as_outcome(job: Job) -> Iterator[None]:
        """Make any error the outcome of this job, and let the other jobs go on."""
        try:
            yield
        except ReportError as error:
            finished.put((job, error))
        except BaseException as error:  # a job with no outcome would be waited for without end
            finished.put((job, ReportError(f"{type(error).__name__}: {error}")))

    def finish(job: Job, step: Callable[[Typesetter, int], ReportFiles]) -> None:
        typesetter = idle.get()
        with errors_as_outcome(job):
            if not stop.is_set():
                finished.put((job, step(typesetter, limit_s)))
        idle.put(typesetter)
        backlog.release()

    def run_jobs(kernel: Kernel) -> None:
        with kernel:
            while not stop.is_set() and (job := next(waiting, None)):
                with errors_as_outcome(job):
                    kernel.prepare(notebooks[job.notebook], job.notebook)
                    # This import is slow, so it is done while the kernel starts.
                    from axlelib.publish.running import one_job

                    executed = one_job.run(job, kernel)
                    backlog.acquire()
                    pool.submit(finish, job, partial(one_job.finish, job, executed))

    for_slides = any("png" in job.formats for job in jobs)
    kernels = [Kernel(limit_s, for_slides) for _ in range(pairs)]
    threads = [threading.Thread(target=run_jobs, args=[kernel]) for kernel in kernels]
    try:
        for typesetter in typesetters:
            idle.put(typesetter)
            if any({*job.formats} != {"ipynb"} for job in jobs):
                with suppress(ReportError):  # its first job tries again, and reports it
                    typesetter.start()
        for thread in threads:
            thread.start()
        left = len(jobs)
        while left:
            with suppress(Empty):  # Windows notices Ctrl-C only between waits
                yield finished.get(timeout=0.5)
                left -= 1
    finally:
        stop.set()
        for thread in threads:
            _kill_until_it_ends(thread, [*kernels, *typesetters])
        closing = threading.Thread(target=pool.shutdown)
        closing.start()
        _kill_until_it_ends(closing, typesetters)
        for typesetter in typesetters:
            typesetter.close()


def _kill_until_it_ends(thread: threading.Thread, processes: Sequence[Kernel | Typesetter]) -> None:
    """Kill the processes over and over until the thread ends, since it may start one again."""
    while thread.is_alive():
        for process in processes:
            process.kill()
        thread.join(0.05)


def default_workers() -> int:
    """One worker for each core that we may use, up to `_MOST_WORKERS`."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_WORKERS)
