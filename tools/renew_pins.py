"""Write constraints.txt: the newest versions that have wheels everywhere. `make pins` calls this.

With --check it only checks the pins as they are.
"""

import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

from install import NEWEST, OLDEST, ROOT

PINS = ROOT / "constraints.txt"
HEADING = (
    "# The tested versions, with wheels for each platform and Python. `make pins` renews them.\n"
)
PLATFORMS = (
    "x86_64-manylinux_2_28",
    "aarch64-manylinux_2_28",
    "x86_64-pc-windows-msvc",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
)
# A package may leave out the first releases of a Python, so both ends of each are tried.
PYTHONS = [f"3.{minor}.{patch}" for minor in range(OLDEST[1], NEWEST[1] + 1) for patch in (0, 99)]
TARGETS = [
    ["--only-binary", ":all:", "--python-platform", platform, "--python-version", python]
    for platform, python in product(PLATFORMS, PYTHONS)
]


def resolve(flags: list[str], constraints: str = "") -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "constraints.txt")).write_text(constraints, encoding="utf-8")
        command = [sys.executable, "-m", "uv", "pip", "compile", "pyproject.toml", "--extra", "dev"]
        command += ["--quiet", "--no-header", "--no-annotate", "--constraints", str(file), *flags]
        options = {"cwd": ROOT, "capture_output": True, "encoding": "utf-8"}
        # The first, universal round has fetched what the fifty others need.
        cached = "--universal" not in flags and subprocess.run([*command, "--offline"], **options)
        return cached if cached and not cached.returncode else subprocess.run(command, **options)


def versions(flags: list[str], constraints: str = "") -> str:
    resolved = resolve(flags, constraints)
    if resolved.returncode:
        sys.exit(f"{' '.join(flags)}\n{resolved.stderr}")
    return resolved.stdout


def not_among(pins: str, chosen: str) -> set[str]:
    return {*chosen.splitlines()} - {line.partition(" ;")[0] for line in pins.splitlines()}


def renewed() -> str:
    """A package that one platform lacks is held back on all, so that all run what is tested."""
    held: set[str] = set()
    while True:
        limits = "\n".join(held)
        pins = versions(["--universal", "--python-version", PYTHONS[0]], limits)
        lacking = (target for target in TARGETS if resolve(target, pins).returncode)
        older = {pin for target in lacking for pin in not_among(pins, versions(target, limits))}
        more = {pin.replace("==", "<=") for pin in older} - held
        if not more:
            return HEADING + pins
        held |= more


if __name__ == "__main__":
    pins = PINS.read_text(encoding="utf-8") if "--check" in sys.argv else renewed()
    for target in TARGETS:
        if loose := not_among(pins, versions(target, pins)):
            sys.exit(f"{' '.join(target)}: not pinned: {', '.join(sorted(loose))}")
    PINS.write_text(pins, encoding="utf-8", newline="\n")
    print(f"The pins have wheels on {len(PLATFORMS)} platforms, from Python {PYTHONS[0]} on.")
