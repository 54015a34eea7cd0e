"""A run's files are written all together or not at all."""

import atexit
import os
import shutil
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing, suppress
from itertools import count
from pathlib import Path
from typing import ClassVar, Self

from axlelib.errors import ReportError
from axlelib.files.interruptions import Uninterrupted
from axlelib.files.journal import Change, Journal, digest

_WINDOWS_FOLDER_LIMIT = 248  # characters in a folder's path; a file's may have 260
_JOURNALS = f".{'[0-9a-f]' * 8}.journal"
_LONGEST_WHOLE_STEM = 6  # letters; Office may shorten a longer name in that of its lock file


class Drafts:
    """Files that are written under temporary names, and moved into place together by `commit`.

    Drafts that were not committed are deleted when the `with` block ends.

    With a `journal_folder`, which must hold all the files, even a killed command does no harm:
    the next `Drafts` for that folder begins by finishing its commit, or by deleting its drafts.
    """

    commits_made: ClassVar[int] = 0  # by this process, which must know what to say if it is stopped

    def __init__(self, journal_folder: Path | None = None) -> None:
        self.draft_paths: dict[Path, Path] = {}  # each file's final path, and its draft
        self._unwanted: dict[Path, None] = {}  # a set that keeps its order
        self._scratch: list[Path] = []  # drafts and backups, to be deleted at the end
        self._new_folders: list[Path] = []
        self._prefix = f".{os.urandom(4).hex()}"  # of the names of the journal and the scratch
        self._numbers = count()
        self._journal_folder = journal_folder
        self._journal: Journal | None = None
        for path in sorted(journal_folder.glob(_JOURNALS)) if journal_folder else ():
            with closing(Journal(path)) as journal:
                if journal.lock():
                    _recover(journal)

    def __enter__(self) -> Self:
        atexit.register(self._tidy)  # a second Ctrl-C may come just as `__exit__` begins
        return self

    def __exit__(self, *_error: object) -> None:
        with Uninterrupted() as work:
            work.finish(self._tidy)
            atexit.unregister(self._tidy)

    def write(self, path: Path, content: bytes) -> None:
        """Draft the file at `path`, in place of any earlier draft, and make its folders."""
        self.draft_paths[path] = self._draft(path, content)

    def discard(self, path: Path) -> None:
        """Forget the draft of this file, if it has one."""
        self.draft_paths.pop(path, None)

    def remove(self, path: Path) -> None:
        """Have `commit` delete this file, unless it has a draft."""
        self._unwanted[path] = None

    def commit(self, first: Sequence[Path] = ()) -> None:
        """Move the drafts into place and delete the unwanted files, or on failure undo it all.

        The files in `first` are moved before any other change, in the order given. Once the first
        has moved, an interruption waits for the last.
        """
        check_unlocked([*self._unwanted, *self.draft_paths])
        backups = {change: self._scratch_beside(change.path) for change in self._changes(first)}
        with Uninterrupted() as work:
            try:
                work.finish(lambda: self._record(backups))
                work.finish(lambda: _make_all(backups))
                Drafts.commits_made += 1
            except Exception:
                work.finish(lambda: self._undo(backups))
                raise
            finally:
                work.finish(self._tidy)

    def _changes(self, first: Sequence[Path]) -> list[Change]:
        # Removals come before the rest: on Windows an old name may be a new one in other capitals.
        unwanted = [path for path in self._unwanted if path not in self.draft_paths]
        changes = []
        for path in dict.fromkeys([*first, *unwanted, *self.draft_paths]):
            if path in self.draft_paths:
                if not self.draft_paths[path].exists():
                    raise ReportError(
                        f"the draft of {path} was deleted: run this again. No file was changed."
                    )
                changes.append(Change(path, self.draft_paths[path], is_a_removal=False))
            elif path in self._unwanted and os.path.lexists(path):
                changes.append(Change(path, self._draft(path, b""), is_a_removal=True))
        return changes

    def _record(self, changes: Iterable[Change]) -> None:
        if self._journal:
            try:
                self._journal.record(changes)
            except OSError as error:
                raise _write_error(self._journal.path, error) from None

    def _undo(self, backups: Mapping[Change, Path]) -> None:
        """Put each draft back too, so that the journal stays true if this is cut short."""
        for (path, draft, is_a_removal), backup in reversed([*backups.items()]):
            try:
                if is_a_removal and not draft.exists():
                    draft.touch()
                elif not draft.exists():
                    path.replace(draft)
                if backup.exists() and not path.exists():
                    backup.replace(path)
            except OSError as error:
                self._scratch.clear()  # they are all that is left of the old files
                if self._journal:
                    self._journal.close()
                    self._journal = None
                raise _half_written_error(path, error) from None

    def _tidy(self) -> None:
        if self._journal:
            with suppress(OSError):
                self._journal.clear()
        for path in self._scratch:
            with suppress(OSError):
                path.unlink()
        if self._journal:
            self._journal.delete()
        for folder in reversed(self._new_folders):
            with suppress(OSError):  # a folder that holds a committed file stays
                folder.rmdir()
        self._scratch, self._new_folders, self._journal = [], [], None

    def _draft(self, path: Path, content: bytes) -> Path:
        try:
            for folder in reversed(path.parents):
                if not folder.exists():
                    self._new_folders.append(folder)
                    folder.mkdir()
            while self._journal_folder and not self._journal:
                with Uninterrupted():
                    self._journal = Journal(self._journal_folder / f"{self._prefix}.journal")
                    if not self._journal.lock():  # another command took it for a dead one's
                        self._journal.close()
                        self._journal = None
            draft = self._scratch_beside(path)
            draft.write_bytes(content)
        except OSError as error:
            raise _write_error(path, error) from None
        return draft

    def _scratch_beside(self, path: Path) -> Path:
        scratch = path.with_name(f"{self._prefix}-{next(self._numbers)}.part")
        self._scratch.append(scratch)
        return scratch


def _make_all(backups: Mapping[Change, Path]) -> None:
    """Make each change that is still to be made, after backing up its file."""
    for change, backup in backups.items():
        try:
            if change.draft.exists():
                _back_up(change.path, backup)
                change.make()
        except OSError as error:
            raise _write_error(change.path, error) from None


def _back_up(path: Path, backup: Path) -> None:
    if path.exists():
        backup.unlink(missing_ok=True)  # from an attempt that was interrupted
        try:
            backup.hardlink_to(path)
        except OSError:  # a memory stick has no links
            shutil.copy2(path, backup)


def _recover(journal: Journal) -> None:
    """Finish the commit of a command that was killed, and delete what else it left."""
    check_unlocked(change.path for change in journal.unfinished())
    with Uninterrupted() as work:
        work.finish(lambda: _roll_forward(journal))
        work.finish(lambda: _delete_leftovers(journal))


def _roll_forward(journal: Journal) -> None:
    changes = journal.unfinished()
    for change, old_digest in changes.items():
        path = change.path
        try:
            if digest(path) not in (old_digest, ""):
                choices = (path.with_stem(f"{path.stem} (yours {n})") for n in count(1))
                kept = next(choice for choice in choices if not choice.exists())
                path.replace(kept)
                print(f"You changed {path} after a command was cut short. It is kept as {kept}.")
            change.make()
        except OSError as error:
            raise _half_written_error(path, error) from None
    if changes:
        print(f"An earlier command in {journal.path.parent} was cut short, and is now finished.")


def _delete_leftovers(journal: Journal) -> None:
    top = journal.path.parent
    for path in [*top.rglob(f"{journal.path.stem}-*.part")]:
        with suppress(OSError):
            path.unlink()
            for folder in path.relative_to(top).parents[:-1]:
                (top / folder).rmdir()  # if it was made only for drafts
    journal.delete()


def write_whole(files: Mapping[Path, bytes]) -> None:
    """Write all of these files, or none of them."""
    with Drafts() as drafts:
        for path, content in files.items():
            drafts.write(path, content)
        drafts.commit()


def check_unlocked(paths: Iterable[Path]) -> None:
    """Refuse files that cannot be replaced, or that an office program has open.

    On Windows, Excel, Word and Acrobat lock theirs. Elsewhere, only a lock file shows it.
    """
    locked: list[str] = []
    lock_files: list[str] = []
    for path in filter(os.path.isfile, dict.fromkeys(paths)):
        beside = _lock_files_of(path)
        lock_files += map(str, beside)
        if beside or not _is_writable(path):
            locked.append(str(path))
    if locked:
        raise _locked_error(locked, lock_files)


def _is_writable(path: Path) -> bool:
    try:
        path.open("r+b").close()
    except OSError:
        return False
    return True


def _lock_files_of(path: Path) -> list[Path]:
    names = [f".~lock.{path.name}#", f"~${path.name}"]  # LibreOffice's, and Microsoft Office's
    if len(path.stem) > _LONGEST_WHOLE_STEM:
        shortened = path.name[1:], path.name[2:]
        names += [f"~${name}" for name in shortened if not path.with_name(name).exists()]
    return [*filter(os.path.isfile, map(path.with_name, names))]


def _locked_error(names: Sequence[str], lock_files: Sequence[str] = ()) -> ReportError:
    advice = f" If it is not open, delete {', '.join(lock_files)}, which a crash left behind."
    return ReportError(
        f"close {', '.join(names)} and run this again: a file that is open in another program, or"
        f" read-only, cannot be replaced.{advice if lock_files else ''} No file was changed."
    )


def _half_written_error(path: Path, error: OSError) -> ReportError:
    return ReportError(
        f"cannot write {path}: {error.strerror}. Only some files were changed, so keep the hidden"
        " .part files, which hold the other versions, and run this again."
    )


def _write_error(path: Path, error: OSError) -> ReportError:
    if isinstance(error, PermissionError) and os.path.isfile(path):  # noqa: PTH113 (never raises)
        return _locked_error([str(path)])
    too_long = len(str(path.absolute())) >= _WINDOWS_FOLDER_LIMIT
    advice = " Its path is too long for Windows: give a shorter --out." if too_long else ""
    return ReportError(f"cannot write {path}: {error.strerror}.{advice} No file was changed.")
