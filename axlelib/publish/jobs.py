"""One report to make: which notebook, with which parameters, and where it goes."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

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
