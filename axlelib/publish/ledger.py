"""A record of what we wrote in a class folder, so that a rerun touches nothing else."""

import hashlib
import json
from collections.abc import Collection
from contextlib import suppress
from itertools import count
from pathlib import Path

from axlelib.publish.writing import Drafts


class Ledger(Drafts):
    """Drafts whose digests are kept, a line each, so that a lecturer's own changes are known."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.folder, self._path = folder, folder / ".axlelib-ledger"
        self.masses: dict[str, float] = {}
        self.notes: list[str] = []
        self._lines = self._path.read_bytes().splitlines() if self._path.is_file() else []
        self._names: set[str] = set()
        self._digests: set[tuple[str, str]] = set()
        for line in self._lines:
            with suppress(ValueError, KeyError, TypeError):  # a line cut short
                entry = json.loads(line)
                if "masses" in entry:
                    self.masses = entry["masses"]
                else:
                    self._names.add(entry["file"])
                    self._digests.add((entry["file"].casefold(), entry["sha256"]))

    def remember_masses(self, masses: dict[str, float]) -> None:
        if masses != self.masses:
            self._lines.append(json.dumps({"masses": masses}).encode())

    def stale(self, wanted: Collection[Path]) -> list[Path]:
        """The files that we wrote before and that are not wanted now."""
        twins = {str(path).casefold(): path for path in wanted}

        def is_wanted(path: Path) -> bool:
            """Where capitals do not count, an old name may be that of a wanted file."""
            twin = twins.get(str(path).casefold())
            return bool(twin and twin.exists() and twin.samefile(path))

        recorded = (self.folder / name for name in sorted(self._names))
        return [path for path in recorded if path.is_file() and not is_wanted(path)]

    def remove(self, path: Path) -> None:
        if self._is_ours(path):
            super().remove(path)
        else:
            self.notes.append(f"{path} is out of date, but you changed it, so it stays.")

    def commit(self) -> None:
        """A file that is not as we wrote it is first copied aside."""
        ours, self.waiting = self.waiting, {}
        for path, draft in ours.items():
            name, digest = path.relative_to(self.folder).as_posix(), _digest(draft)
            if name not in self._names or (name.casefold(), digest) not in self._digests:
                self._lines.append(json.dumps({"file": name, "sha256": digest}).encode())
                self._digests.add((name.casefold(), digest))
            if path.is_file() and not self._is_ours(path):
                asides = (path.with_stem(f"{path.stem} (yours {n})") for n in count(1))
                self.write(
                    aside := next(one for one in asides if not one.exists()), path.read_bytes()
                )
                self.notes.append(f"Your own {path.name} is kept as {aside}.")
        self.write(self._path, b"\n".join(self._lines))
        self.waiting |= ours  # last, so that a power cut leaves nothing unrecorded or lost
        super().commit()

    def _is_ours(self, path: Path) -> bool:
        if not path.parent.resolve().is_relative_to(self.folder.resolve()):
            return False
        return (path.relative_to(self.folder).as_posix().casefold(), _digest(path)) in self._digests


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
