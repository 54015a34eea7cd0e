"""Run many notebooks side by side, on warm kernels, and typeset each while the next one runs."""

import os
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from math import ceil
from queue import Empty, SimpleQueue

from axlelib.inputs.notebooks import read_notebook
from axlelib.publish.errors import ReportError
from axlelib.publish.jobs import CELL_LIMIT_S, Job, Made, Outcome
from axlelib.publish.kernel import Kernel
from axlelib.publish.stamp import is_as_shipped


def run_all(
    jobs: Sequence[Job], workers: int | None = None, limit_s: int = CELL_LIMIT_S
) -> Generator[tuple[Job, Outcome], None, None]:
    """Each job as it finishes, with its files by format or its failure.

    Close the generator, and no kernel is left running.
    """
    notebooks = {path: read_notebook(path) for path in dict.fromkeys(job.notebook for job in jobs)}
    # Each of the user's own notebooks needs its own kernel, so its runs go together.
    own = [path for path, notebook in notebooks.items() if not is_as_shipped(notebook)]
    turns = dict.fromkeys(notebooks, 0) | {path: n for n, path in enumerate(own, start=1)}
    sizes = {path: len(one["cells"]) for path, one in notebooks.items()}  # no long one comes last
    waiting = iter(sorted(jobs, key=lambda job: (turns[job.notebook], -sizes[job.notebook])))
    stop = threading.Event()
    finished: SimpleQueue[tuple[Job, Outcome]] = SimpleQueue()

    workers = min(workers or default_workers(), len(jobs))
    typesetters, room = ThreadPoolExecutor(workers), threading.Semaphore(workers + 1)

    @contextmanager
    def failing_alone(job: Job) -> Iterator[None]:
        try:
            yield
        except ReportError as error:
            finished.put((job, error))
        except Exception as error:  # whatever it was, the other jobs must go on
            finished.put((job, ReportError(f"{type(error).__name__}: {error}")))

    def finish(job: Job, step: Callable[[], Made]) -> None:
        with failing_alone(job):
            if not stop.is_set():
                finished.put((job, step()))
        room.release()

    def work(kernel: Kernel) -> None:
        with kernel:
            while not stop.is_set() and (job := next(waiting, None)):
                with failing_alone(job):
                    kernel.prepare(notebooks[job.notebook], job.notebook)
                    from axlelib.publish import build  # slow, so while the kernel starts

                    executed = build.run(job, kernel)
                    room.acquire()  # or executed notebooks would pile up
                    typesetters.submit(finish, job, partial(build.finish, job, executed))

    # One of ours takes a third of its time to run, and the rest to typeset.
    kernels = [Kernel(limit_s) for _ in range(workers if own else ceil(workers / 2))]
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
        typesetters.shutdown()


def default_workers() -> int:
    """One for each core that we may use, but each takes some 300 MB, so no more than eight."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 8)
