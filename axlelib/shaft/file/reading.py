"""Shaft files: one shaft's keys and the tables of its parts, with the user's changes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar

from axlelib.errors import InputError, unknown
from axlelib.files.shipped import DATA
from axlelib.inputs.parameters import PARAMETERS, PASSENGER
from axlelib.inputs.toml_files import SHAFT, LazyAudit, kind_of, read_headings, read_toml
from axlelib.inputs.values import gravity_among, plain, read_value, with_material
from axlelib.records import AsRun, digest_of_file
from axlelib.shaft.file.parts import (
    HEADINGS,
    KEYS_OF_A_NOTCH,
    BorrowedLoad,
    checked_part,
    not_plainly_typed,
    read_parts,
    unknown_key,
)
from axlelib.shaft.file.values import read_shaft_value
from axlelib.shaft.mechanics.parts import KINDS_OF_PART, Part
from axlelib.shaft.quantities import PART_KEYS, SHAFT_KEYS, SHAFT_PRINTABLE
from axlelib.shaft.refusals import check_the_method, require_something_to_check
from axlelib.shaft.shaft import Shaft

SAMPLE = "pulley_shaft.toml"


@dataclass(frozen=True)
class ShaftFile:
    """What a shaft file says. Each value is checked, but not yet whether they make a shaft."""

    path: Path = Path()
    name: str = ""
    author: str = ""
    course: str = ""
    values: Mapping[str, Any] = field(default_factory=dict)  # those that were given, as read
    was: Mapping[str, Any] = field(default_factory=dict)  # the file's own, of each that is changed
    parts: tuple[Part, ...] = ()
    borrowed_loads: tuple[BorrowedLoad, ...] = ()
    # As typed, by the key and any part that has it, if in another unit or as arithmetic.
    as_typed: Mapping[tuple[str, Part | None], str] = field(default_factory=dict)
    misspelt: Mapping[str, str] = field(default_factory=dict)  # a notebook's names, and what for
    is_the_lesson: bool = False  # whether it is our sample, in the notebook that teaches
    as_run: AsRun = field(default_factory=AsRun, compare=False, repr=False)
    audit: LazyAudit | None = field(default=None, compare=False, repr=False)  # of [printed]

    # A scratch cell that sets one of these must not pass for a cell above the notebook's start.
    input_names: ClassVar = (*SHAFT_KEYS, PASSENGER)

    @property
    def changed(self) -> dict[str, Any]:
        """The values that are not the file's own."""
        return {name: self.values.get(name) for name in self.was}

    def with_parts(self, parts: Iterable[Part]) -> "GivenShaft":
        """Return the shaft that has this file's values and these parts, or say why there is none.

        Args:
            parts: Every part on the shaft. Those of the file are in its `parts`. A value may be
                typed with its unit, as in a file.
        """
        inputs = {name: value for name, value in self.values.items() if name in SHAFT_KEYS}
        inputs.pop("material", None)
        gravity_m_s2 = gravity_among(self.values)
        parts = [part if part in self.parts else checked_part(part, gravity_m_s2) for part in parts]
        try:
            shaft = GivenShaft(**inputs, parts=parts, file=self)
            check_the_method(shaft, self.values)  # A file may also give a key its default value.
            require_something_to_check(shaft)
        except ValueError as error:
            is_the_files = all(part in self.parts for part in parts)
            where = self.path if is_the_files else "the list of parts in this cell"
            raise InputError(f"{where}: {error}") from None
        return shaft


@dataclass(frozen=True, kw_only=True)
class GivenShaft(Shaft):
    """A shaft that knows the file which it came from."""

    file: ShaftFile = field(repr=False, compare=False)


def read_shaft_file(path: Path, changes: Mapping[str, object] | None = None) -> ShaftFile:
    """The file at `path`, with `changes`, as typed, in place of its own values."""
    content, changes = read_toml(path), dict(changes or {})
    if kind_of(path, content) != SHAFT:
        raise InputError(f'{path} is not a shaft file: begin it with the line kind = "shaft".')
    headings = read_headings(path, content)
    typed = shaft_keys_in(content)
    passenger = changes.pop(PASSENGER, None)
    try:
        own = read_shaft_values(typed, gravity_among(typed))
        gravity_m_s2 = gravity_among({**typed, **changes})
        # The strengths of the file's material go with it, if it is changed to none.
        kept = typed if "material" in changes else with_material(typed)
        values = read_shaft_values(kept | with_material(changes), gravity_m_s2)
        parts, borrowed, parts_as_typed = read_parts(content, gravity_m_s2, path.parent, passenger)
        if passenger is not None:
            if not borrowed:
                raise InputError(f"it does not use {PASSENGER}, since no wheel has load_from.")
            values[PASSENGER] = read_value(PARAMETERS[PASSENGER], passenger, gravity_m_s2)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    defaults = {name: key.default for name, key in SHAFT_KEYS.items()}
    before, after = defaults | own, defaults | values
    was = {name: before.get(name) for name in after if before.get(name) != after[name]}
    kept_as_typed = {name: text for name, text in typed.items() if name not in was} | changes
    as_typed = not_plainly_typed(kept_as_typed, values, None) | parts_as_typed
    return ShaftFile(path, *headings, values, was, parts, borrowed, as_typed)


def is_the_sample(path: Path) -> bool:
    """Whether this is the file that the lesson works, as we ship it."""
    return digest_of_file(path) == digest_of_file(DATA / SAMPLE)


def shaft_keys_in(content: Mapping[str, Any]) -> dict[str, Any]:
    others = *HEADINGS, *KINDS_OF_PART, *KEYS_OF_A_NOTCH, "printed"
    return {key: value for key, value in content.items() if key not in others}


def read_shaft_values(typed: Mapping[str, object], gravity_m_s2: float) -> dict[str, Any]:
    """Each value that is given and is not `none`, in the order of the table of keys."""
    for name in (name for name in typed if name not in SHAFT_KEYS):
        if isinstance(typed[name], dict | list) and "{" in str(typed[name]):
            raise unknown("table", name, KINDS_OF_PART)
        if name == "allowable_stress_mpa":
            raise InputError(f"{name} is only for an audit: give it as allowable_normal_mpa.")
        if name in SHAFT_PRINTABLE:
            raise InputError(
                f"{name} is a result: put it under a line that says [printed]. If a paper starts"
                " from it, use `axlelib audit`."
            )
        if name in PART_KEYS:
            raise InputError(f"{name} is a key of a part: put it under a line such as [[force]].")
        listing = "the manual's page on shafts lists the keys"
        raise unknown_key("parameter", name, SHAFT_KEYS, listing)
    typed = with_material(typed)
    return {
        name: read_shaft_value(key, typed[name], gravity_m_s2)
        for name, key in SHAFT_KEYS.items()
        if name in typed and plain(str(typed[name])) != "none"
    }
