"""A record of what we wrote in a class folder, so that a rerun touches nothing else."""

import hashlib
import json
from collections.abc import Collection
from contextlib import suppress
from itertools import count
from pathlib import Path

from axlelib.publish.errors import ReportError
from axlelib.publish.writing import write_whole


class Ledger:
    """Each line of its file is added before the deed, so an interrupted run forgets nothing."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._path = folder, folder / ".axlelib-ledger"
        self.masses: dict[str, float] = {}
        self.notes: list[str] = []
        self._digests: dict[str, set[str]] = {}
        for line in self._path.read_bytes().splitlines() if self._path.is_file() else ():
            with suppress(ValueError, KeyError, TypeError):  # a line cut short
                entry = json.loads(line)
                if "masses" in entry:
                    self.masses = entry["masses"]
                else:
                    self._digests.setdefault(entry["file"], set()).add(entry["sha256"])

    def remember_masses(self, masses: dict[str, float]) -> None:
        if masses != self.masses:
            self._add({"masses": masses})

    def write(self, path: Path, content: bytes) -> None:
        """Write a file. One in its place that is not as we wrote it is first moved aside."""
        name, digest = path.relative_to(self.folder).as_posix(), _digest(content)
        if digest not in self._digests.setdefault(name, set()):
            self._add({"file": name, "sha256": digest})
            self._digests[name].add(digest)
        if path.is_file() and not self._is_ours(path):
            asides = (path.with_stem(f"{path.stem} (yours {n})") for n in count(1))
            aside = next(aside for aside in asides if not aside.exists())
            write_whole({aside: path.read_bytes()})
            self.notes.append(f"Your own {path.name} is kept as {aside}.")
        write_whole({path: content})

    def remove_all_but(self, wanted: Collection[Path]) -> list[Path]:
        """Remove the files that we wrote before and that are not wanted now."""
        recorded = (self.folder / name for name in self._digests)
        stale = [path for path in recorded if path not in wanted and path.is_file()]
        for path in stale:
            if not self._is_ours(path):
                self.notes.append(f"{path} is out of date, but you changed it, so it stays.")
                continue
            try:
                path.unlink()
            except OSError as error:
                raise ReportError(f"cannot remove the old {path}: {error.strerror}.") from None
        return stale

    def _is_ours(self, path: Path) -> bool:
        if not path.parent.resolve().is_relative_to(self.folder.resolve()):
            return False
        return _digest(path.read_bytes()) in self._digests[path.relative_to(self.folder).as_posix()]

    def _add(self, entry: dict[str, object]) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        with self._path.open("a", encoding="utf-8") as file:
            file.write("\n" + json.dumps(entry))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
