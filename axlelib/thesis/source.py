"""What the short report of a thesis is made from."""

from collections.abc import Mapping
from pathlib import Path

from axlelib.errors import InputError
from axlelib.files.notebooks import read_saved
from axlelib.inputs.pack import pack
from axlelib.inputs.report_source import RunParameters, Source, find_notebook
from axlelib.inputs.toml_files import stem_of
from axlelib.thesis.file import read_thesis_file

THESIS = "thesis"


class ThesisSource(Source):
    """The short report of a file that works only a part of its problem. It takes no changes."""

    @property
    def audited_files(self) -> list[Path]:
        return [self._file]

    @property
    def _file(self) -> Path:
        return Path(str(self.chosen))

    def takes(self, name: str) -> bool:
        return name == "course"

    def refusal_of(self, name: str) -> InputError:
        return InputError(f"{self._file} is audited at its own inputs: change {name} in the file.")

    def run(self, typed: Mapping[str, object]) -> RunParameters:
        changes = {name: str(value) for name, value in typed.items() if self.takes(name)}
        departures = changes | ({THESIS: self.name} if self.name.lower() in pack() else {})
        return RunParameters(changes | {"thesis_file": str(self._file.absolute())}, departures)


def source_of_a_thesis(path: Path) -> ThesisSource | None:
    """The source of a file's short report, or None if the file has all that a full one needs."""
    if read_thesis_file(path).is_whole:
        return None
    notebook = find_notebook(THESIS)
    return ThesisSource(stem_of(path), notebook, read_saved(notebook), str(path))
