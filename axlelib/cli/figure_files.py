"""The folder of a report's figures: what each file is called, and which old files may go.

Each file that we write ends with a seal, which is a digest of its name and its content. A file
whose seal fits is ours and unchanged, so it can be replaced. Any other file is the user's.
"""

import hashlib
import re
import zlib
from collections import Counter
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from textwrap import shorten

from axlelib.files.paths import safe_name
from axlelib.files.writing import Drafts
from axlelib.language import _, in_language
from axlelib.publish.running.jobs import FigureFile, Job

_LONGEST_TITLE = 72  # characters
_END_CHUNK_BYTES = 12  # of the chunk with which every PNG ends


def figures_folder(stem: Path) -> Path:
    return stem.with_name(f"{stem.name}-figures")


def draft_figures(job: Job, figures: Sequence[FigureFile], drafts: Drafts) -> None:
    """Draft a report's figures in place of those from an earlier run."""
    folder = figures_folder(job.stem)
    with in_language(job.language):
        paths = [folder / name for name in _file_names(figures)]
    for path in sorted(folder.glob("*.png")):
        if not _is_ours(path):
            if path in paths:
                _keep_aside(path, drafts)
        elif path not in paths:
            drafts.remove(path)
    for path, figure in zip(paths, figures, strict=True):
        drafts.write(path, _sealed(figure.png, path.name))
    if not figures:
        print(f"{job.stem} has no figures.")


def _file_names(figures: Sequence[FigureFile]) -> list[str]:
    """A figure's name begins with its number in the PDF or, if it has none, with its cell's."""
    # The captions of these steps would make poor names, unless they are needed to tell two apart.
    titles = {"diagrams": _("shear and moment diagrams"), "part": _("real part and its model")}
    steps = Counter(figure.step for figure in figures)
    names = []
    seen: Counter[str] = Counter()
    for figure in figures:
        title = titles.get(figure.step) if steps[figure.step] == 1 else None
        place = f"{figure.number:02}" if figure.number else f"cell-{figure.cell:02}"
        name = "-".join([place, *_first_words(title or figure.words)])
        seen[name] += 1
        names.append(f"{name}.png" if seen[name] == 1 else f"{name}.{seen[name]}.png")
    return names


def _first_words(text: str) -> list[str]:
    """The words of the first sentence, as far as its first comma after a few words.

    >>> _first_words("The rider's free-body diagram of forces, with more. And more.")
    ['riders', 'free', 'body', 'diagram', 'of', 'forces']
    """
    sentence = re.split(r"(?<=\D)[.:](?:\s|$)", text)[0]
    sentence = re.sub(r"(?i)^the\s|['’]", "", sentence).lower()
    if clause := re.match(r"(\S+\s+){4}[^,]*", sentence):
        sentence = clause[0]
    words = shorten(" ".join(re.findall(r"[^\W_]+", sentence)), _LONGEST_TITLE, placeholder="")
    return [*map(safe_name, words.split())]


def _keep_aside(path: Path, drafts: Drafts) -> None:
    """Keep a file of the user's under another name, since a figure is about to take its place."""
    choices = (path.with_stem(f"{path.stem} (yours {n})") for n in count(1))
    kept = next(choice for choice in choices if not choice.exists())
    drafts.write(kept, path.read_bytes())
    print(f"You changed {path}, so it is kept as {kept.name}.")


def _sealed(png: bytes, name: str) -> bytes:
    """The picture with its seal, as a chunk of text before the closing chunk."""
    text = b"axlelib\0" + hashlib.sha256(name.encode() + png).hexdigest().encode()
    chunk = len(text).to_bytes(4) + b"tEXt" + text + zlib.crc32(b"tEXt" + text).to_bytes(4)
    return png[:-_END_CHUNK_BYTES] + chunk + png[-_END_CHUNK_BYTES:]


def _is_ours(path: Path) -> bool:
    try:
        content = path.read_bytes()
    except OSError:
        return False
    seal_bytes = len(_sealed(b"", ""))
    unsealed = content[: -_END_CHUNK_BYTES - seal_bytes] + content[-_END_CHUNK_BYTES:]
    return _sealed(unsealed, path.name) == content
