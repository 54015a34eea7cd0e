"""A worksheet and a worked solution for each student."""

import io
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import count
from pathlib import Path

from axlelib.inputs.roster import Student
from axlelib.inputs.source import open_source
from axlelib.publish.jobs import Job
from axlelib.publish.paths import safe_name


def plan_class(
    students: Sequence[Student], out: Path, language: str
) -> tuple[list[Job], list[Job]]:
    """The worksheets and the solutions, in the order of the roster."""
    worksheets, solutions, taken = [], [], set[str]()
    source_of = cache(open_source)
    for student in students:
        case, byline = student.case, " · ".join(filter(None, [student.name, student.id]))
        base = safe_name(f"{student.id} {student.name}")
        # Windows and macOS do not tell capitals from small letters.
        names = (f"{base}-{n}" if n > 1 else base for n in count(1))
        name = next(name for name in names if name.casefold() not in taken)
        taken.add(name.casefold())
        # Every value is given, so that an edited parameters cell cannot part a sheet from the key.
        values = {**case.values, "language": language}
        asked = {"vehicle": case.vehicle.id, **values}
        sheet, worked = source_of("worksheet").notebook, source_of(case.vehicle.id).notebook
        worksheets.append(Job(sheet, asked, out / "worksheets" / name, ["pdf"], byline))
        solutions.append(Job(worked, values, out / "solutions" / name, ["pdf"], byline))
    return worksheets, solutions


def merged(pdfs: Iterable[Path]) -> bytes:
    """One PDF of them all, for printing."""
    from pypdf import PdfWriter  # only a class needs it

    writer, content = PdfWriter(), io.BytesIO()
    for pdf in pdfs:
        writer.append(pdf, import_outline=False)
    writer.write(content)
    return content.getvalue()
