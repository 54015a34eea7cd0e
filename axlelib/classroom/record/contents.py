"""The facts that a class folder remembers. The marks are worked out from these on every run.

Nothing here is a conclusion: not who is the same student, nor whose a row is, nor any mark. The
lists only grow, so a place in one is a lasting number. The fields of these classes are the keys in
record.json, so to rename one changes that format.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from axlelib.checking.judge import Judge
from axlelib.inputs.case import Case
from axlelib.inputs.notation import PLAIN
from axlelib.inputs.vehicles import Vehicle

# What a lecturer's decision can be about, besides a box or a further item in points.csv.
MARK, FEEDBACK, NOTE_PREFIX = "the mark", "the feedback", "the column "


@dataclass
class Settings:
    """The flags of `class`, which hold until they are given again."""

    vehicle: str = ""  # an id, or a file's path from the class folder
    vary: list[str] | None = field(default_factory=list)  # None if an earlier release set the class
    seed: str = ""
    language: str = ""
    course: str = ""
    assignment: str = ""


@dataclass
class Inputs:
    """One set of inputs that was issued to a student."""

    vehicle: str
    values: dict[str, Any]
    is_printed: bool = False  # a worksheet was made with them, and not only the key
    folder: str = ""  # for those of another round: where that round is

    def as_case(self) -> Case:
        return Case(Vehicle(self.vehicle, "", "", self.values, PLAIN), self.values)

    @cached_property
    def judge(self) -> Judge:
        return Judge(self.as_case())


@dataclass
class Deal:
    """The inputs that were issued to a student, and what they were dealt from."""

    dealt_by: str  # their first id or name, from which all that is dealt to them follows
    mass_kg: float | None = None
    roster_values: dict[str, Any] = field(default_factory=dict)  # the inputs that the roster set
    vary: list[str] | None = None  # the setting with which their inputs were dealt
    vehicle_file: str = ""  # a digest of the vehicle file's values when their inputs were dealt
    issued: list[Inputs] = field(default_factory=list)  # the last is in the answer key
    other_rounds: list[Inputs] = field(default_factory=list)


@dataclass
class Listing:
    """A student as one or more rosters gave them. A corrected id or name is another listing."""

    id: str
    name: str
    deal: Deal
    other_ids: list[str] = field(default_factory=list)  # such as a username or an e-mail address
    roster_cells: dict[str, str] = field(default_factory=dict)  # for upload.csv, by heading

    def __str__(self) -> str:
        return " ".join(filter(None, [self.id, self.name]))


@dataclass
class Decision:
    """Something that the lecturer typed in marks.xlsx."""

    student: int  # a place in `ClassRecord.students`
    about: str  # a box, an item of points.csv, MARK, FEEDBACK, or NOTE_PREFIX and a heading
    value: float | str | None  # None takes back an earlier decision
    given_for: str = ""  # the student's answer at the time
    out_of: float = 0  # what the box or the item was worth at the time


@dataclass
class Response:
    """A row of a file of answers."""

    row: int
    id: str
    name: str
    time: str
    answers: dict[str, str | float]  # by box; a float where a spreadsheet stored one
    units: dict[str, str]  # by box, where its heading asked for another unit than the sheet's
    email: str = ""


@dataclass
class Edition:
    """A file of answers, as it was when it was marked."""

    path: str  # from the class folder. Only --withdraw may need more of it than the name.
    time_heading: str = ""  # whose language says whether the day comes first
    is_withdrawn: bool = False
    responses: list[Response] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]


@dataclass
class FeedbackPage:
    """The first page that showed a student the right values, and the answers that it had."""

    student: int  # a place in `ClassRecord.students`
    editions: int  # how many had been marked by then
    answers: dict[str, str | float]
    units: dict[str, str]


@dataclass
class ClassRecord:
    """One round of one class, as record.json holds it. Each list has the oldest first."""

    round_id: str  # tells this round's marks.xlsx from another's; empty in an earlier release
    settings: Settings
    is_a_later_round: bool = False
    writes_feedback: bool = False
    was_last_marked_by_an_earlier_release: bool = False
    id_headings: list[str] = field(default_factory=list)  # of the `roster_cells` that hold an id
    points: list[dict[str, float]] = field(default_factory=list)  # each edition of points.csv
    students: list[Listing] = field(default_factory=list)
    rosters: list[list[int]] = field(default_factory=list)  # each as places in `students`
    editions: list[Edition] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    pages: list[FeedbackPage] = field(default_factory=list)
    # The folder of another round that received a row of answers, by a digest of that row.
    rows_of_other_rounds: dict[str, str] = field(default_factory=dict)

    @property
    def present(self) -> list[Listing]:
        return [self.students[number] for number in self.rosters[-1]]
