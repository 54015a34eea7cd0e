"""A worksheet and a worked solution for each student."""

import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from axlelib.checking.boxes import BOXES
from axlelib.classroom.points import Points
from axlelib.classroom.record.contents import Settings
from axlelib.classroom.record.file_names import SOLUTIONS, WORKSHEETS, names_for
from axlelib.classroom.setting.roster import Student
from axlelib.inputs.report_source import find_notebook
from axlelib.publish.running.jobs import Job


def sheet_jobs(
    students: Sequence[Student], out: Path, settings: Settings, points: Points
) -> tuple[list[Job], list[Job]]:
    """The worksheets and the solutions, in the order of the roster."""
    worksheets, solutions = [], []
    but_penalties = {item: worth for item, worth in points.items() if worth > 0 or item in BOXES}
    sheet, worked = find_notebook("worksheet"), find_notebook("solution")
    for student, name in zip(students, names_for(students), strict=True):
        about = student.name, student.id, settings.course, settings.assignment
        vehicle, byline = student.case.vehicle, " · ".join(filter(None, about))
        # Every value is given, so that an edited parameters cell cannot part a sheet from the key.
        values = {"vehicle": vehicle.reference, **student.case.values}
        values |= {"language": settings.language, "points": {**but_penalties}}
        worksheets.append(Job(sheet, values, out / WORKSHEETS / name, ["pdf"], byline))
        solutions.append(Job(worked, values, out / SOLUTIONS / name, ["pdf"], byline))
    return worksheets, solutions


def merged(pdfs: Iterable[Path]) -> bytes:
    """One PDF of them all, padded so that each begins a new leaf when printed on both sides."""
    from pypdf import PdfReader, PdfWriter  # only a class needs it

    writer, content = PdfWriter(), io.BytesIO()
    for pdf in pdfs:
        writer.append(pdf, import_outline=False)
        if len(writer.pages) % 2 and len(PdfReader(pdf).pages) > 1:
            writer.add_blank_page()
    writer.write(content)
    return content.getvalue()
