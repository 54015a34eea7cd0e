"""Time the reports and a class against a loop of papermill and nbconvert, on the same cores."""

import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from axlelib.inputs.files import NOTEBOOKS
from axlelib.inputs.vehicles import papers
from axlelib.publish.batch import default_workers

VEHICLES = [*papers()]


class ClassRun(NamedTuple):
    seconds_a_solution: float  # with all of the start-up
    seconds_a_student: float  # the worksheet too
    peak_megabytes: float


def run(folder: Path, *command: object) -> None:
    line = [sys.executable, "-m", *map(str, command)]
    subprocess.run(line, cwd=folder, check=True, capture_output=True)


def loop_seconds(folder: Path, count: int, formats: list[str]) -> float:
    """What users do without us: a new process for each step, one report for each core."""

    def report(n: int) -> None:
        notebook = NOTEBOOKS / f"{VEHICLES[n % len(VEHICLES)]}.ipynb"
        run(folder, "papermill", notebook, f"{n}.ipynb", "-p", "passenger_mass_kg", 60 + n)
        for suffix in formats:
            run(folder, "nbconvert", "--to", f"axlelib_{suffix}", f"{n}.ipynb")

    start = time.perf_counter()
    with ThreadPoolExecutor(default_workers()) as pool:
        list(pool.map(report, range(count)))
    return time.perf_counter() - start


def five_seconds(folder: Path) -> float:
    start = time.perf_counter()
    run(folder, "axlelib", "report", *VEHICLES, "--out", "five")
    return time.perf_counter() - start


def class_run(folder: Path, students: int) -> ClassRun:
    """Measured up to the last sheet, so without the merged PDF."""
    rows = [f"Student {n:02},{n},{VEHICLES[n % len(VEHICLES)]}" for n in range(1, students + 1)]
    (folder / "roster.csv").write_text("\n".join(["name,id,vehicle", *rows]), encoding="utf-8")
    command = [sys.executable, "-m", "axlelib", "class", "roster.csv", "--out", f"class{students}"]
    start, marks, sizes, done = time.perf_counter(), [], [0], threading.Event()

    def watch(process: psutil.Process) -> None:
        while not done.wait(0.25):
            with suppress(psutil.Error):  # a child may end while it is measured
                # Until it has become pandoc, a child reports its parent's memory as its own.
                children = [child for child in process.children(True) if child.cmdline() != command]
                sizes.append(sum(each.memory_info().rss for each in [process, *children]))

    with psutil.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        threading.Thread(target=watch, args=[process], daemon=True).start()
        for line in process.stdout:
            if line.startswith("["):
                marks.append(time.perf_counter() - start)
            if len(marks) == 2 * students:
                done.set()
        assert process.wait() == 0
    # The worksheets come first; the wait for the first of them is the start-up.
    solutions = marks[0] + marks[-1] - marks[students - 1]
    return ClassRun(solutions / students, marks[-1] / students, max(sizes) / 1e6)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        print(f"{default_workers()} at a time")
        five_seconds(folder)  # fill the disk and font caches for both sides
        loop, ours = loop_seconds(folder, 5, ["pdf", "html"]), five_seconds(folder)
        print(f"Five reports: {loop:.1f} s against {ours:.1f} s: {loop / ours:.1f} times (aim: 5)")
        loop, small = loop_seconds(folder, 6, ["pdf"]) / 6, class_run(folder, 40)
        print(
            f"40 solutions: {loop:.2f} s against {small.seconds_a_solution:.2f} s each:"
            f" {loop / small.seconds_a_solution:.1f} times (aim: 8)",
            flush=True,
        )
        large = class_run(folder, 400)
        for name in "seconds_a_student", "peak_megabytes":
            few, many = getattr(small, name), getattr(large, name)
            print(f"40 to 400, {name}: {few:.3g} to {many:.3g}: {many / few - 1:+.0%} (aim: 20%)")
