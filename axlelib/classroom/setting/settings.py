"""A run's settings: each flag that is given, and otherwise what the folder recorded."""

import shlex
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from axlelib.classroom.record.contents import Settings
from axlelib.classroom.record.file_names import path_from
from axlelib.errors import InputError
from axlelib.inputs.toml_files import is_a_toml_file
from axlelib.inputs.vehicles import Vehicle, find_vehicle

_CLEARS = "", "none"
_TITLES = "course", "assignment"
_LONGEST_TITLE = 60  # so that both fit in the head of a printed page, which Excel limits


def with_flags(
    recorded: Settings,
    folder: Path,
    vehicle: str | None,
    vary: list[str],
    seed: str | None,
    language: str | None,
    titles: Mapping[str, str],
) -> tuple[Settings, str]:
    """The settings, and a sentence on those that come from the record. `none` clears one."""
    settings = replace(recorded)
    reused: list[str] = []
    if vehicle is not None:
        settings.vehicle = "" if _clears(vehicle) else _reference(find_vehicle(vehicle), folder)
    elif recorded.vehicle:
        reused += "--vehicle", _as_typed(recorded.vehicle, folder)
    if vary:
        settings.vary = [] if len(vary) == 1 and _clears(vary[0]) else [*vary]
    elif recorded.vary:
        reused += "--vary", *recorded.vary
    if seed is not None:
        settings.seed = "" if _clears(seed) else seed.strip()
    elif recorded.seed:
        reused += "--seed", recorded.seed
    if language is not None:
        settings.language = language
    elif recorded.language not in ("", "en"):
        reused += "--lang", recorded.language
    for name in titles.keys() - {*_TITLES}:
        raise InputError(
            f"a class takes --set course and --set assignment, but not {name}: give an input in"
            " the roster, or deal it with --vary."
        )
    for name in _TITLES:
        if len(typed := " ".join(titles.get(name, "").split())) > _LONGEST_TITLE:
            raise InputError(f"the {name} is over {_LONGEST_TITLE} characters: shorten it.")
        if name in titles:
            setattr(settings, name, "" if _clears(typed) else typed)
        elif getattr(recorded, name):
            reused += "--set", f"{name}={getattr(recorded, name)}"
    if not reused:
        return settings, ""
    return settings, (
        f"Using what {folder} recorded: {shlex.join(reused)}. Give a flag again to change it, or"
        " clear it as in `--vary none`."
    )


def default_vehicle(settings: Settings, folder: Path) -> Vehicle | None:
    """The vehicle for a student whose row names none."""
    try:
        return find_vehicle(_as_typed(settings.vehicle, folder)) if settings.vehicle else None
    except InputError as error:
        raise InputError(
            f"{error} {folder} recorded it: give another --vehicle, or none."
        ) from None


def _clears(typed: str) -> bool:
    return typed.strip().lower() in _CLEARS


def _reference(vehicle: Vehicle, folder: Path) -> str:
    """The vehicle as the record names it: its id, or its file's path from the class folder."""
    return path_from(folder, vehicle.file) if vehicle.file else vehicle.id


def _as_typed(reference: str, folder: Path) -> str:
    """A recorded vehicle as --vehicle would name it from the current folder."""
    is_a_file = is_a_toml_file(reference)
    return path_from(Path(), folder / reference) if is_a_file else reference
