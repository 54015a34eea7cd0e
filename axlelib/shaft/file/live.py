"""The shaft file and the parameters of a notebook that is running."""

from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from axlelib.inputs.cells_run import parameter_cells
from axlelib.inputs.live_parameters import language_in
from axlelib.inputs.parameters import PASSENGER
from axlelib.inputs.values import whole_if_it_is
from axlelib.language import use_language
from axlelib.records import AsRun, all_recorded, digest_of_file
from axlelib.shaft.file.reading import ShaftFile, is_the_sample, read_shaft_file
from axlelib.shaft.quantities import PAIRS, SHAFT_KEYS


def shaft_file_in(shaft_file: str, namespace: dict[str, Any]) -> ShaftFile:
    """The file, with any of its keys that the notebook sets in place of its own values."""
    use_language(language_in(namespace))
    typed = {name: namespace[name] for name in (*SHAFT_KEYS, PASSENGER) if name in namespace}
    found = read_shaft_file(Path(shaft_file), typed)
    # A value such as `72,5` is put back as the number that it was read as.
    read = {name: found.values.get(name) for name in typed if name not in PAIRS}
    namespace.update({name: whole_if_it_is(value) for name, value in read.items()})
    if "shaft_file" in namespace:
        read["shaft_file"] = namespace["shaft_file"]
    as_run = AsRun(all_recorded(read), [*found.was])
    for path in found.path, *(load.file for load in found.borrowed_loads):
        if path and not path.is_absolute() and (digest := digest_of_file(path)):
            as_run.files[path.as_posix()] = digest
    is_the_lesson = not found.path.is_absolute() and is_the_sample(found.path)
    return replace(found, as_run=as_run, misspelt=_misspelt(namespace), is_the_lesson=is_the_lesson)


def _misspelt(namespace: dict[str, Any]) -> dict[str, str]:
    """Each name among the parameters that is nearly a key, with that key."""
    names = {name for cell in parameter_cells(namespace) for name in cell.sets}
    misspelt = {}
    for name in sorted(names & namespace.keys() - SHAFT_KEYS.keys()):
        longer = [key for key in SHAFT_KEYS if key.startswith(f"{name.lower()}_")]
        if keys := longer or get_close_matches(name.lower(), SHAFT_KEYS, cutoff=0.85):
            misspelt[name] = keys[0]
    return misspelt
