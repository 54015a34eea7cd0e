"""Reading back a CSV file that we wrote."""

import csv
import io
from contextlib import suppress
from pathlib import Path

from axlelib.files.reading import decode, read_bytes


def read_own_csv(path: Path) -> list[dict[str, str]]:
    """The rows by heading, though a spreadsheet may have saved them with semicolons.

    A file that is not there has no rows, and one that is damaged has those before the damage.
    """
    text = decode(read_bytes(path, megabytes=100)) if path.is_file() else ""
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    rows = []
    with suppress(csv.Error):
        for row in csv.DictReader(io.StringIO(text), delimiter=delimiter, restval=""):
            rows.append({name: _as_typed(cell) for name, cell in row.items() if name})
    return rows


def _as_typed(cell: str) -> str:
    """The cell without the apostrophe that kept it from being taken for a formula."""
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell
