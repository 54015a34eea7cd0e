"""Time the reports and a class against a loop of papermill and nbconvert, on the same cores."""

import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple

import psutil

from axlelib.files.shipped import NOTEBOOKS
from axlelib.inputs.vehicles import papers
from axlelib.publish.running.batch import default_workers

VEHICLES = [*papers()]


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # at the peak, with the kernels and pandoc


def run(folder: Path, *command: object) -> None:
    line = [sys.executable, "-m", *map(str, command)]
    subprocess.run(line, cwd=folder, check=True, capture_output=True)


def loop_seconds(folder: Path, count: int) -> float:
    """What users do without us: a new process for each step, one report for each core."""

    def report(n: int) -> None:
        notebook = NOTEBOOKS / f"{VEHICLES[n % len(VEHICLES)]}.ipynb"
        run(folder, "papermill", notebook, f"{n}.ipynb", "-p", "passenger_mass_kg", 60 + n)
        for suffix in "pdf", "html":
            run(folder, "nbconvert", "--to", f"axlelib_{suffix}", f"{n}.ipynb")

    start = time.perf_counter()
    with ThreadPoolExecutor(default_workers()) as pool:
        list(pool.map(report, range(count)))
    return time.perf_counter() - start


def cost(folder: Path, *arguments: object) -> Cost:
    command = [sys.executable, "-m", "axlelib", *map(str, arguments)]
    start, sizes, done = time.perf_counter(), [0], threading.Event()

    def watch(process: psutil.Process) -> None:
        while not done.wait(0.25):
            # A child may end while it is measured, and psutil lets the system's errors through.
            with suppress(Exception):
                # Until it has become pandoc, a child reports its parent's memory as its own.
                children = [child for child in process.children(True) if child.cmdline() != command]
                sizes.append(sum(each.memory_info().rss for each in [process, *children]))

    with psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        threading.Thread(target=watch, args=[process], daemon=True).start()
    done.set()
    assert process.returncode == 0
    return Cost(time.perf_counter() - start, max(sizes) / 1e6)


def reports(folder: Path, count: int) -> Cost:
    masses = range(60, 60 + count // len(VEHICLES))
    return cost(folder, "report", *VEHICLES, "--passenger", *masses, "--out", f"reports{count}")


def shaft_over_motorcycle(folder: Path) -> float:
    """How many times as long a shaft's report takes as your_motorcycle's, run in turns."""

    def seconds(name: str) -> float:
        return cost(folder, "report", name, "--out", "one").seconds

    return median(seconds("your_shaft") / seconds("your_motorcycle") for _ in range(5))


def quarto_seconds(folder: Path) -> float:
    """What a user would pick instead: the same notebook as a web page and a PDF."""
    shutil.copy(NOTEBOOKS / "vario_110.ipynb", folder / "by_quarto.ipynb")
    command = ["quarto", "render", "by_quarto.ipynb", "--execute", "--to", "html,typst"]
    with_this_python = os.environ | {"QUARTO_PYTHON": sys.executable}
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, env=with_this_python, check=True, capture_output=True)
    return time.perf_counter() - start


def compare_with_quarto(folder: Path) -> None:
    if not shutil.which("quarto"):
        print("Quarto is not on the PATH, so one report is not timed against it.")
        return
    quarto_seconds(folder)  # This fills its caches.
    one = "report", "vario_110", "--out", "one"
    pairs = [(quarto_seconds(folder), cost(folder, *one).seconds) for _ in range(5)]
    compare("One report, against Quarto", *map(median, zip(*pairs, strict=True)), aim=7)


def write_roster(folder: Path, students: int) -> None:
    rows = [f"Student {n:02},{n},{VEHICLES[n % len(VEHICLES)]}" for n in range(1, students + 1)]
    (folder / "roster.csv").write_text("\n".join(["name,id,vehicle", *rows]), encoding="utf-8")


def sheets(folder: Path, students: int) -> Cost:
    write_roster(folder, students)
    return cost(folder, "class", "roster.csv", "--out", f"class{students}")


def compare(what: str, loop: float, ours: float, aim: int) -> None:
    print(f"{what}: {loop:.1f} s against {ours:.1f} s: {loop / ours:.1f} times (aim: {aim})")


if __name__ == "__main__":
    # An installed package has its bytecode, so neither side should compile ours at every start.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        print(f"{default_workers()} at a time")
        reports(folder, 5)  # These two fill the caches of the disk, the fonts and the bytecode.
        loop_seconds(folder, 1)
        # The speed of shared cores drifts, so the loop and our command take turns.
        pairs = [(loop_seconds(folder, 5), reports(folder, 5).seconds) for _ in range(3)]
        compare("Five reports", *map(median, zip(*pairs, strict=True)), aim=8)
        compare_with_quarto(folder)
        ratio = shaft_over_motorcycle(folder)
        print(
            f"A shaft's report: {ratio:.2f} times as long as your_motorcycle's (aim: 1.5 at most)"
        )
        turns = [(reports(folder, 40), loop_seconds(folder, 10)) for _ in range(4)]
        loop = sum(seconds for _ours, seconds in turns)
        forty = Cost(
            mean(ours.seconds for ours, _seconds in turns),
            max(ours.megabytes for ours, _seconds in turns),
        )
        small = sheets(folder, 40)
        compare("Forty reports", loop, forty.seconds, 12)
        compare("Forty solutions, and their worksheets too", loop, small.seconds, 12)
        for what, few, many in (
            ("reports", forty, reports(folder, 400)),
            ("students", small, sheets(folder, 400)),
        ):
            print(
                f"40 to 400 {what}: {few.megabytes:.0f} MB to {many.megabytes:.0f} MB (aim: 1000),"
                f" and {few.seconds / 40:.2f} s to {many.seconds / 400:.2f} s each"
            )
