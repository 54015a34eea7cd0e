"""What a lecturer does with a class folder, for the tests of a term."""

from pathlib import Path

from helpers import case_of
from openpyxl import load_workbook
from students import BOXES, read_csv, work, write_csv

VARY = "--vary", "diameter_mm=10..14", "axle_length_mm"
THREE = [[f"00260{n}", f"Student 0{n}"] for n in (1, 2, 3)]


def inputs_in_the_key(folder="class"):
    """Each student's inputs by id, read from the answer key as a student would from a sheet."""
    inputs = {}
    for row in read_csv(f"{folder}/answer_key.csv"):
        own = case_of(row["vehicle"]).values
        inputs[row["student_id"]] = own | {name: float(row[name]) for name in own if row.get(name)}
    return inputs


def marks(folder="class"):
    return {row["student_id"]: float(row["mark"]) for row in read_csv(f"{folder}/gradebook.csv")}


def uploaded(folder="class"):
    """The marks in upload.csv, by the roster's first column."""
    rows = ([*row.values()] for row in read_csv(f"{folder}/upload.csv"))
    return {cells[0]: float(cells[-1]) for cells in rows}


def answer_file(name, answers_by_id):
    rows = ([id_, *(typed.get(box, "") for box in BOXES)] for id_, typed in answers_by_id.items())
    return write_csv(name, [["NIM", *BOXES], *rows])


def perfect(name, *ids, folder="class"):
    inputs = inputs_in_the_key(folder)
    return answer_file(name, {id_: work(inputs[id_]) for id_ in ids or inputs})


def type_in(student, heading, value, folder="class"):
    """In the first sheet of marks.xlsx. A heading that is not there becomes a new column."""
    path = Path(folder, "marks.xlsx")
    book = load_workbook(path)
    sheet = book.worksheets[0]
    headings = [cell.value for cell in sheet[1]]
    column = headings.index(heading) + 1 if heading in headings else len(headings) + 1
    row = next(row[0].row for row in sheet.iter_rows() if student in (row[0].value, row[1].value))
    sheet.cell(1, column).value, sheet.cell(row, column).value = heading, value
    book.save(path)
