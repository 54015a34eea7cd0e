"""One report to make: which notebook, with which parameters, and where it goes."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from axlelib.inputs.errors import unknown
from axlelib.inputs.files import NOTEBOOKS
from axlelib.publish.errors import ReportError

Outcome = dict[str, bytes] | ReportError  # a job's files by format, or why it failed


@dataclass(frozen=True)
class Job:
    notebook: Path
    parameters: dict[str, Any]
    stem: Path  # the files' path, less the suffix
    formats: Sequence[str]
    byline: str = ""

    def path(self, suffix: str) -> Path:
        return self.stem.with_name(f"{self.stem.name}.{suffix}")


def find_notebook(name: str) -> Path:
    """The user's own copy of a notebook if there is one here, or else the one that we ship."""
    if name.lower().endswith(".ipynb"):
        return Path(name)
    folders = Path(), Path("notebooks"), NOTEBOOKS
    for folder in folders:
        if (path := folder / f"{name}.ipynb").is_file():
            return path
    raise unknown("report", name, {p.stem for folder in folders for p in folder.glob("*.ipynb")})
