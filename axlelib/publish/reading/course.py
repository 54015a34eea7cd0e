"""The course that a notebook's parameters name, which is printed under its title."""

import ast
from contextlib import suppress

from axlelib.files.assignments import names_in, parsed
from axlelib.files.notebooks import is_for_parameters
from axlelib.publish.document import Document
from axlelib.publish.reading.code import NumberedCells


def course_in(cells: NumberedCells, document: Document, is_our_notebook: bool) -> str:
    """The text of the last `course = "..."` in the parameter cells, or "" if there is none.

    An export runs no code, so it cannot know a value that is worked out, and warns of that.
    """
    settings = []
    for number, cell in cells:
        if is_for_parameters(cell):
            with suppress(SyntaxError):  # a cell in another language
                lines = parsed(cell["source"])
                settings += [(number, one) for one in lines if "course" in names_in(one, ast.Store)]
    if not settings:
        return ""
    number, statement = settings[-1]
    value = statement.value if isinstance(statement, ast.Assign | ast.AnnAssign) else None
    if isinstance(value, ast.Constant) and isinstance(value.value, str | None):
        return value.value or ""
    # In a user's own notebook, a course that is not text may well be a ship's heading.
    if is_our_notebook or isinstance(value, ast.JoinedStr):
        document.warn(
            number, 'the course is left out: write it as plain text, as course = "Elemen Mesin 1".'
        )
    return ""
