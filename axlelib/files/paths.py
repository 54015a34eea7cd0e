"""Check an output folder, and make file names that are legal on every system."""

import hashlib
import os
import re
import unicodedata
from pathlib import Path

from axlelib.errors import InputError
from axlelib.files.interruptions import Uninterrupted

_LONGEST_NAME = 60
_DIGEST_LENGTH = 8
_WINDOWS_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")


def check_folder(folder: Path) -> None:
    """Refuse, before any work is done, a folder that cannot be made or written."""
    places = folder, *folder.absolute().parents
    existing = next((path for path in places if os.path.lexists(path)), None)
    if existing is None:
        raise InputError(f"there is no drive {folder.absolute().anchor}: name another folder.")
    if not existing.is_dir():
        raise InputError(f"{existing} is a file, not a folder: name another folder.")
    trial = existing / f".{os.getpid()}.part"
    try:  # Windows says that any folder may be written, so the only way to know is to try
        with Uninterrupted() as work:
            work.finish(trial.touch)
            work.finish(lambda: trial.unlink(missing_ok=True))
    except OSError:
        raise InputError(f"you may not write in {existing}: name another folder.") from None


def safe_name(text: str) -> str:
    """Text as one plain file name, legal on Windows too.

    >>> safe_name("../Student 01: é?"), safe_name("nul")
    ('Student-01-é', '_nul')
    """
    words = re.findall(r"\w+(?:\.\w+)*", unicodedata.normalize("NFKC", text))
    name = "-".join(words)
    if len(name) > _LONGEST_NAME:
        # The digest tells apart two long names that begin alike.
        ending = "-" + hashlib.sha256(text.encode()).hexdigest()[:_DIGEST_LENGTH]
        name = name[: _LONGEST_NAME - len(ending)] + ending
    return f"_{name}" if not name or _WINDOWS_DEVICE.match(name) else name
