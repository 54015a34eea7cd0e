"""The TOML files that users type: reading one, its kind and its headings."""

import json
import re
import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Protocol

from axlelib.errors import InputError, excerpt
from axlelib.files.reading import decode, read_bytes
from axlelib.inputs.values import plain

FORMAT = 1
VEHICLE, SHAFT = "vehicle", "shaft"
# A line that begins with a brace is an inline table, whose values are left to TOML.
_BARE_VALUE = re.compile(r"""(?m)^([^#={\n]+=[ \t]*)([^\s"'\[{#][^#\n]*?)[ \t]*(#.*)?$""")
_IN_CURLY_QUOTES = re.compile(r"(?m)^([^#={\n]+=[ \t]*)[“”„‘’](.*?)[“”‘’\"][ \t]*(#.*)?$")
_CURLY_LIST = re.compile(r"""(?m)^[^#={\n]+=[ \t]*\[[^"'#\n]*\]""")
_BARE_CHECKS = re.compile(r"(?m)^([ \t]*checks *= *)(\[[^#\"'\n\]]+\])")
_BARE_PAIR = re.compile(
    r"(?m)^([ \t]*(?:supports|hub_bearings)_mm *= *)([\[(][^#\"'\\\n]*[\])][^#\"\\\n]*?) *(#.*)?$"
)


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file with its numbers left as typed, so that `72,5` and `1.273` can be judged.

    Text may have a word processor's quotation marks, or none.
    """
    if not path.exists() and (by_notepad := path.with_name(f"{path.name}.txt")).is_file():
        raise InputError(f"there is no {path}, but there is {by_notepad}: give that name.")
    text = decode(read_bytes(path)).replace("\u00a0", " ")
    if not re.search(r"(?m)^\s*[^#\s]", text):
        raise InputError(f"{path} is empty: save it, or start from a sample of `axlelib init`.")
    quoted = _IN_CURLY_QUOTES.sub(_quoted, text)
    quoted = _CURLY_LIST.sub(lambda line: re.sub("[“”„‘’]", '"', line[0]), quoted)
    for bare in _BARE_VALUE, _BARE_PAIR, _BARE_CHECKS:
        quoted = bare.sub(_quoted, quoted)
    try:
        return tomllib.loads(quoted, parse_float=str)
    except ValueError as error:
        raise InputError(f"{path}: {error}. {_remedy_for(str(error), text)}") from None


def _quoted(line: re.Match[str]) -> str:
    is_toml = line[2] in ("true", "false")
    return line[1] + (line[2] if is_toml else json.dumps(line[2], ensure_ascii=False))


def is_a_toml_file(name: str) -> bool:
    """Notepad adds .txt to the name that it is given."""
    return name.lower().endswith((".toml", ".toml.txt"))


def stem_of(path: Path) -> str:
    return Path(path.stem).stem if path.name.lower().endswith(".toml.txt") else path.stem


def _remedy_for(error: str, text: str) -> str:
    """What to do about the line that TOML could not read."""
    number = re.search(r"at line (\d+)", error)
    line = text.split("\n")[int(number[1]) - 1] if number else text.rstrip().rpartition("\n")[2]
    lead, line = f"The line is {excerpt(line)}.", line.strip()
    if error.startswith(("Cannot declare", "Cannot overwrite")) and line.startswith("["):
        return f"{lead} Begin each of several parts with double brackets, as in [[gear]]."
    if error.startswith("Cannot overwrite"):
        return f"{lead} Its key is given twice: keep one, or move it above the first table."
    if "{" in line:
        return f'{lead} Inside braces, put any value but a plain number in quotes, as "2,5 cm".'
    return f'{lead} Write each line as name = 12 or name = "text".'


def kind_of(path: Path, content: Mapping[str, Any]) -> str:
    """Whether a file describes a vehicle or a shaft. One that does not say is a vehicle."""
    kind = plain(str(content.get("kind", VEHICLE)))
    if kind not in (VEHICLE, SHAFT):
        raise InputError(f'{path}: kind is {kind!r}: write kind = "shaft", or none for a vehicle.')
    return kind


def is_a_shaft_file(name: str) -> bool:
    return is_a_toml_file(name) and kind_of(Path(name), read_toml(Path(name))) == SHAFT


def has_a_printed_table(name: str) -> bool:
    return is_a_toml_file(name) and bool(read_toml(Path(name)).get("printed"))


def read_headings(path: Path, content: Mapping[str, Any]) -> tuple[str, str, str]:
    """The name, the author and the course that a file of either kind gives."""
    if str(content.get("format", FORMAT)) != str(FORMAT):
        raise InputError(f"{path} is in format {content['format']}: upgrade axlelib to read it.")
    course = content.get("course", "")
    if not isinstance(course, str):
        raise InputError(f'{path}: the course is not text: write it as course = "Elemen Mesin 1".')
    return str(content.get("name") or stem_of(path)), str(content.get("author", "")), course


class Audit(Protocol):
    """The audit of a file's [printed] table, as far as a headline needs it."""

    @property
    def summary(self) -> str: ...


# `axlelib.notebook` hands one to the vehicle or the shaft, which know nothing of audits.
LazyAudit = Callable[[], Audit]
