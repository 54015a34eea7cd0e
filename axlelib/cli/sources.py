"""Find what a report is made from, be it of a vehicle, a shaft or a thesis."""

from collections.abc import Mapping
from pathlib import Path

from axlelib.inputs.pack import SHAFT_FILE
from axlelib.inputs.report_source import Source, open_source
from axlelib.inputs.toml_files import has_a_printed_table, is_a_shaft_file


def open_any_source(name: str, changes: Mapping[str, str]) -> Source:
    """Each wing is imported only when it is needed, so that a motorcycle's report need not wait."""
    if has_a_printed_table(name):
        from axlelib.thesis.source import source_of_a_thesis

        if thesis := source_of_a_thesis(Path(name)):
            return thesis
    if is_a_shaft_file(name):
        from axlelib.shaft.file.source import source_of_a_shaft

        return source_of_a_shaft(name)
    source = open_source(name, changes.get("vehicle"))
    if isinstance(source.defaults.get(SHAFT_FILE), str) and "read_shaft(" in source.saved.code:
        from axlelib.shaft.file.source import ShaftSource

        return ShaftSource(source.name, source.notebook, source.saved, changes.get(SHAFT_FILE))
    return source
