"""The changes that a command is about to make, kept so that the next can finish them."""

import hashlib
import json
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

if sys.platform == "win32":
    import msvcrt
else:
    import fcntl


class Change(NamedTuple):
    """A file to write or to remove. It is still to be done for as long as its draft exists."""

    path: Path
    draft: Path  # an empty file, for a removal
    is_a_removal: bool

    def make(self) -> None:
        if self.is_a_removal:
            self.path.unlink(missing_ok=True)
            self.draft.unlink()
        else:
            self.draft.replace(self.path)


class Journal:
    """One command's journal, which is empty until it commits.

    The command holds a lock on it. The system frees that lock when the command dies, so an
    unlocked journal is a dead command's, even on a memory stick from another computer.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._file = path.open("a+b")

    def lock(self) -> bool:
        """Take the lock, and say whether the journal is now ours."""
        self._file.seek(0)
        try:
            if sys.platform == "win32":
                msvcrt.locking(self._file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:  # any other error is from a drive that has no locks
            if isinstance(error, BlockingIOError | PermissionError):
                return False
        return self.path.exists()

    def record(self, changes: Iterable[Change]) -> None:
        folder = self.path.parent.absolute()
        entries = [
            [path.absolute().relative_to(folder).as_posix(), draft.name, is_a_removal, digest(path)]
            for path, draft, is_a_removal in changes
        ]
        self.clear()
        self._file.write(json.dumps(entries).encode())
        self._file.flush()

    def unfinished(self) -> dict[Change, str]:
        """Each change that is still to be made, and the digest that its file had."""
        folder, changes = self.path.parent, {}
        self._file.seek(0)
        try:
            for name, draft_name, is_a_removal, old_digest in json.loads(self._file.read()):
                path = folder / name
                draft = path.with_name(draft_name)
                is_inside = path.parent.resolve().is_relative_to(folder.resolve())
                if is_inside and draft.match(f"{self.path.stem}-*.part") and draft.is_file():
                    changes[Change(path, draft, is_a_removal)] = old_digest
        except (ValueError, TypeError):  # it is empty or cut short, so no change was begun
            return {}
        return changes

    def clear(self) -> None:
        if not self._file.closed:
            self._file.truncate(0)

    def close(self) -> None:
        with suppress(OSError):  # on a full disk, it tries again to write what it could not
            self._file.close()

    def delete(self) -> None:
        self.close()  # Windows cannot delete an open file
        with suppress(OSError):
            self.path.unlink()


def digest(path: Path) -> str:
    """The digest of a file's content, or an empty string if there is no such file."""
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
