"""Files of answers enter the record here, and are withdrawn here. No response is ever deleted."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from itertools import takewhile
from pathlib import Path

from axlelib.classroom.marking.editions import content_of, files_among, signs_of
from axlelib.classroom.marking.read_answers import read_answers
from axlelib.classroom.marking.senders import Senders
from axlelib.classroom.record.contents import ClassRecord, Edition
from axlelib.classroom.record.file_names import path_from
from axlelib.errors import InputError


def receive(record: ClassRecord, folder: Path, path: Path) -> tuple[Edition, list[str]]:
    """Add the file as an edition, unless it is as it was last marked. Returns it, and notes."""
    edition, notes = _read(folder, path)
    signs = _signs(edition)
    for known in reversed(record.editions):
        if _has_the_name(known, path) and not known.is_withdrawn and signs & _signs(known):
            if known.responses == edition.responses:
                return known, notes
            break
    else:
        senders = {content_of(response).sender for response in edition.responses}
        there = (
            one for one in record.editions if one.path == edition.path and not one.is_withdrawn
        )
        if any(
            content_of(response).sender in senders for one in there for response in one.responses
        ):
            notes.append(
                f"{path.name} shares no row with the file that was marked from there before, so"
                f" both count. If it replaces that one, move it away, run `axlelib mark --withdraw"
                f" {path}`, put it back, and mark it again."
            )
    record.editions.append(edition)
    return edition, notes


def withdraw(record: ClassRecord, folder: Path, path: Path) -> str:
    """Stop counting a file's answers in all its editions, and return a note that says so.

    The answers stay in the record. The file need not exist any more.
    """
    of_that_name = [edition for edition in record.editions if _has_the_name(edition, path)]
    if not of_that_name:
        names = ", ".join(dict.fromkeys(edition.name for edition in record.editions))
        raise InputError(f"{path} is not one of the files that were marked: choose from {names}.")
    meant = _with_its_contents(of_that_name, folder, path) or _at_its_path(
        of_that_name, folder, path
    )
    files, _other_reading = files_among(of_that_name, Senders({}))
    for file in files:
        if any(edition in meant for edition in file.editions):
            for edition in file.editions:
                edition.is_withdrawn = True
    note = f"{path} is withdrawn. Its answers stay in the record, but do not count."
    if not all(edition.is_withdrawn for edition in of_that_name):
        note += " Another file of that name, with other rows, still counts."
    return note


def _read(folder: Path, path: Path) -> tuple[Edition, list[str]]:
    responses, time_heading, notes = read_answers(path)
    place = path_from(folder, path.parent)
    return Edition(f"{place}/{path.name}", time_heading, responses=responses), notes


def _has_the_name(edition: Edition, path: Path) -> bool:
    return edition.name.casefold() == path.name.casefold()


def _signs(edition: Edition) -> set[Hashable]:
    return {*signs_of(edition, [*map(content_of, edition.responses)])}


def _with_its_contents(editions: Sequence[Edition], folder: Path, path: Path) -> list[Edition]:
    with suppress(InputError):  # the file is gone, or can no longer be read
        signs = _signs(_read(folder, path)[0])
        return [edition for edition in editions if signs & _signs(edition)]
    return []


def _at_its_path(editions: Sequence[Edition], folder: Path, path: Path) -> list[Edition]:
    """The editions whose path ends most like this one, since any folder may have been moved."""

    def likeness(edition: Edition) -> int:
        then, now = (one.resolve().parts[::-1] for one in (folder / edition.path, path))
        return sum(takewhile(bool, (this == that for this, that in zip(then, now, strict=False))))

    best = max(map(likeness, editions))
    alike = [edition for edition in editions if likeness(edition) == best]
    places = dict.fromkeys(path_from(Path(), folder / one.path) for one in alike)
    if len(places) > 1 and len(files_among(alike, Senders({}))[0]) > 1:
        raise InputError(
            f"several files called {path.name} were marked: name one of {', '.join(places)}."
        )
    return alike
