"""Writing in a class folder, so that nothing is lost and the lecturer's own changes are known."""

import hashlib
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from axlelib.classroom.record.file_names import (
    EARLIER,
    FILES_OF_A_ROUND,
    FOLDERS_OF_A_ROUND,
    GRADEBOOK,
    LEDGER,
    POINTS,
    RECORD,
)
from axlelib.errors import ReportError
from axlelib.files.journal import digest
from axlelib.files.writing import Drafts

_KEPT_COPY = re.compile(r" \(yours \d+\)$")


class Ledger(Drafts):
    """Drafts for a class folder, which lose no file that the lecturer changed.

    The file .axlelib-ledger has the digest of each file that we wrote. One that no longer has its
    digest is copied before it is replaced.
    """

    def __init__(self, folder: Path) -> None:
        super().__init__(journal_folder=folder)
        self.folder = folder
        self.notes: list[str] = []
        self.facts: dict[str, Any] = {}  # the ledger's lines that are not about a file
        self.record_as_found = _content(folder / RECORD)
        self._copies: dict[Path, Path] = {}  # each file of which this run keeps a copy, and where
        self._unlisted: set[Path] = set()
        # The name of each file that we wrote, by that name in small letters and a digest.
        self._names: dict[tuple[str, str], str] = {}
        for line in (_content(folder / LEDGER) or b"").splitlines():
            with suppress(ValueError, KeyError, TypeError):  # a line cut short
                entry = json.loads(line)
                if "file" in entry:
                    self._names[entry["file"].casefold(), entry["sha256"]] = entry["file"]
                else:
                    self.facts |= entry
        last_written = self.facts.get("record_sha256")  # which earlier releases did not keep
        self.wrote_the_record = last_written == _sha256(self.record_as_found or b"")
        self.record_was_replaced = bool(last_written) and not self.wrote_the_record

    def write_unlisted(self, path: Path, content: bytes) -> None:
        """Write a file without listing it in the ledger, so that it counts as the lecturer's."""
        self.write(path, content)
        self._unlisted.add(path)

    def is_ours(self, path: Path) -> bool:
        """Whether the file is just as we wrote it."""
        name = path.relative_to(self.folder).as_posix()
        return (name.casefold(), digest(path)) in self._names

    def is_unchanged(self, path: Path) -> bool:
        """Whether this run's draft of an existing file is the same as that file."""
        return digest(path) == digest(self.draft_paths[path])

    def will_stay(self, path: Path) -> bool:
        """Whether the file exists, and this run has not moved it aside."""
        return path.is_file() and path not in self._copies

    def keep_a_copy(self, path: Path) -> Path:
        """Copy a file that is about to be replaced or removed, and return the copy's path."""
        if path not in self._copies and self.is_ours(path):
            self.keep_in_earlier(path, path.relative_to(self.folder))
        elif path not in self._copies:
            choices = (path.with_stem(f"{path.stem} (yours {n})") for n in count(1))
            self._copy(path, next(choice for choice in choices if not choice.exists()))
        return self._copies[path]

    def keep_in_earlier(self, path: Path, name: Path) -> Path:
        """Copy a file into earlier/, under `name` and a number, and return the copy's path."""
        place = self.folder / EARLIER / name
        choices = (place.with_stem(f"{place.stem} ({n})") for n in count(1))
        self._copy(path, next(choice for choice in choices if not choice.exists()))
        return self._copies[path]

    def retire_all_but(self, wanted: set[Path], subfolder: str) -> None:
        """Move what we wrote in a subfolder, and do not want now, into earlier/."""
        twins = {str(path).casefold(): path for path in wanted}
        for path in self._written_files():
            # Where capitals do not count, an old name may be that of a wanted file.
            twin = twins.get(str(path).casefold())
            is_wanted = twin and twin.exists() and twin.samefile(path)
            if path.parent != self.folder / subfolder or is_wanted or path in self._unwanted:
                continue
            if self.is_ours(path):
                self.notes.append(f"{path} is out of date, and is now {self.keep_a_copy(path)}.")
                self.remove(path)
            else:
                self.notes.append(f"{path} is out of date, but you changed it, so it stays.")

    def move_the_round_aside(self) -> Path:
        """Make a class folder in earlier/ of this round's files, and return its path.

        A file that this run has drafted goes there as drafted.
        """
        choices = (self.folder / EARLIER / f"round-{n}" for n in count(1))
        aside = next(choice for choice in choices if not choice.exists())
        paths = {*self._written_files(), *(self.folder / name for name in FILES_OF_A_ROUND)}
        for subfolder in (self.folder / name for name in FOLDERS_OF_A_ROUND):
            if not subfolder.is_symlink():  # what lies outside the class folder is not ours to move
                paths |= {path for path in subfolder.rglob("*") if path.suffix != ".part"}
        paths |= {path for path in self.folder.iterdir() if _KEPT_COPY.search(path.stem)}
        paths |= {path for path in self.draft_paths if self.folder / EARLIER not in path.parents}
        self._copies = {path: copy for path, copy in self._copies.items() if copy not in paths}
        for path in sorted({*paths, self.folder / POINTS}):
            content = _content(self.draft_paths.get(path, path))
            if content is None or (path in self._unwanted and path not in self.draft_paths):
                continue
            place = aside / path.relative_to(self.folder)
            self.write_unlisted(place, content)
            self._copies[path] = place
            if path.name != POINTS:  # which holds for the next round too
                self.discard(path)
            if path.name not in (POINTS, RECORD, LEDGER):
                self.remove(path)
        self.notes, self.record_was_replaced = [], False
        return aside

    def draft_record(self, record: bytes) -> None:
        """Draft record.json, and the ledger of it and of all the other drafts."""
        for path in [path for path in self.draft_paths if path not in self._unlisted]:
            name = path.relative_to(self.folder).as_posix()
            self._names[name.casefold(), digest(self.draft_paths[path])] = name
            if self.will_stay(path) and not self.is_ours(path):
                self.notes.append(f"Your own {path.name} is kept as {self.keep_a_copy(path)}.")
        # A record that was replaced stays known as such, until its marks have been written.
        is_unmarked = self.record_was_replaced and self.folder / GRADEBOOK not in self.draft_paths
        record_digest = self.facts["record_sha256"] if is_unmarked else _sha256(record)
        entries = [{"record": RECORD, "record_sha256": record_digest}]
        entries += [{"file": name, "sha256": sha256} for (_, sha256), name in self._names.items()]
        self.write_unlisted(self.folder / RECORD, record)
        self.write_unlisted(self.folder / LEDGER, "\n".join(map(json.dumps, entries)).encode())

    def commit_with(self, record: bytes) -> None:
        """Write `record` as record.json, and make all the other changes with it."""
        if _content(self.folder / RECORD) != self.record_as_found:
            raise ReportError(
                f"another command changed {self.folder} while this one ran: run it again. No file"
                " was changed."
            )
        self.draft_record(record)
        self.commit(first=[*self._copies.values(), self.folder / RECORD, self.folder / LEDGER])

    def _copy(self, path: Path, place: Path) -> None:
        self.write_unlisted(place, path.read_bytes())
        self._copies[path] = place

    def _written_files(self) -> Iterator[Path]:
        """The files that we wrote and that are still there, changed or not."""
        for path in (self.folder / name for name in sorted({*self._names.values()})):
            if path.is_file() and path.parent.resolve().is_relative_to(self.folder.resolve()):
                yield path


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
