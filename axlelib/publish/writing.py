"""Files are written whole or not at all, under names that every system takes."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path

from axlelib.inputs.errors import InputError
from axlelib.publish.errors import ReportError

_LONGEST_NAME = 60
_WINDOWS_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")


def write_whole(files: Mapping[Path, bytes]) -> None:
    """Write each file beside its place, and only then move them all in."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.part") for path in files}
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(files[path])
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise ReportError(
            f"cannot write {path}: {error.strerror}. If a program has it open, close it."
        ) from None
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()


def check_folder(folder: Path) -> None:
    """Refuse, before any work is done, a folder that cannot be made or written."""
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"{existing} is a file, not a folder: name another folder.")
    if not os.access(existing, os.W_OK):
        raise InputError(f"you may not write in {existing}: name another folder.")


def safe_name(text: str) -> str:
    """Text as one plain file name, legal on Windows too.

    >>> safe_name("../Student 01: é?"), safe_name("nul")
    ('Student-01-é', '_nul')
    """
    words = re.findall(r"\w+(?:\.\w+)*", unicodedata.normalize("NFKC", text))
    name = "-".join(words)
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME - 9]}-{hashlib.sha256(text.encode()).hexdigest()[:8]}"
    return f"_{name}" if not name or _WINDOWS_DEVICE.match(name) else name
