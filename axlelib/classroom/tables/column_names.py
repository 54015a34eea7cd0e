"""What the heading of a column means, in English or Indonesian, as campus systems write it."""

import re
from difflib import get_close_matches
from functools import cache, lru_cache

from axlelib.checking.boxes import BOXES
from axlelib.errors import InputError
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import is_unit, letters, plain
from axlelib.language import in_every_language

NAME, VEHICLE = "name", "vehicle"
NAME_PARTS = "first_name", "middle_name", "last_name"
# The campus's number for a student, then a learning system's copy of it, then its own.
IDS = "student_id", "id_number", "id", "username"
WHO = {NAME, *NAME_PARTS, *IDS}
EMAIL = "email"  # it says who sent a row of answers, but not who is in a roster

_OTHER_HEADINGS = {
    NAME: "student, student name, full name, display name, name and surname, nama, nama lengkap,"
    " nama mahasiswa, nama siswa, mahasiswa, peserta didik",
    "first_name": "given name, given names, forename, nama depan, nama awal",
    "middle_name": "nama tengah",
    "last_name": "surname, family name, nama akhir, nama belakang, nama keluarga",
    "student_id": "student no, student number, student id number, matric no, matriculation number,"
    " nim, npm, nrp, nis, nipd, no bp, stambuk, no induk, nomor induk, nomor induk mahasiswa,"
    " nomor pokok, no pokok, no mahasiswa, no mhs, nomor mahasiswa, id mahasiswa",
    "id_number": "nomor id, sis user id, id pengguna sis, sis id, org defined id, nisn",
    "id": "identifier",
    "username": "user name, user id, login, login id, sis login id, nama pengguna",
    VEHICLE: "vehicle id, vehicle file, motorcycle, bike, motor, sepeda motor, jenis motor,"
    " tipe motor, kendaraan, jenis kendaraan, berkas kendaraan",
    "passenger_mass_kg": "passenger, passenger weight, rider, rider mass, penumpang,"
    " berat penumpang, pengendara, berat pengendara",
    "passenger_position_mm": "posisi penumpang, posisi pengendara",
    "pillion_mass_kg": "pillion, pembonceng, berat pembonceng, boncengan",
    "pillion_position_mm": "posisi pembonceng",
    "cargo_mass_kg": "cargo, barang, berat barang, muatan, massa muatan, berat muatan",
    "cargo_position_mm": "posisi barang, posisi muatan",
    "motorcycle_mass_kg": "massa motor, berat motor, massa kendaraan, berat kendaraan",
    "wheelbase_mm": "jarak sumbu roda",
    "wheel": "roda",
    "diameter_mm": "diameter poros",
}
# The labels of earlier releases whose English has since changed. Lecturers still have them in their
# rosters. If only a label's translation changes, `in_every_language` knows the earlier one.
_FORMER_LABELS = {
    "motorcycle_position_mm": [
        "Its centre, from the front axle",
        "Titik beratnya, dari poros depan",
    ],
    "passenger_position_mm": ["Seat, from the front axle", "Jok, dari poros depan"],
    "pillion_position_mm": ["Pillion, from the front axle", "Pembonceng, dari poros depan"],
    "cargo_position_mm": ["Cargo, from the front axle", "Barang, dari poros depan"],
    "fatigue_stress_ratio": [
        "Least stress over greatest",
        "Tegangan terkecil dibagi terbesar",
        "Ratio of the lowest stress to the highest",
        "Rasio tegangan terendah terhadap tertinggi",
    ],
}
# What a form wraps round a heading, as in "1. Masukkan NIM Anda".
_QUESTION_WORDS = re.compile(
    r"^\d+[.)]|\b(what|is|your|please|enter|type|masukkan|tuliskan|tulis|isi|siapa|anda|kamu)\b"
)
# Words that add nothing to "name" or "id", as in "Nama lengkap peserta".
_FILLER_WORDS = re.compile(r"\b(student|mahasiswa|mhs|siswa|peserta|didik|full|lengkap)\b")
# A quiz's score for a question, and a gradebook's column for an assignment.
_A_GRADE = re.compile(
    r"\[(skor|score|masukan|feedback|total pts.*)\]|\((real|percentage|letter|nyata|\d+)\)"
    r"|^(points|feedback|poin|umpan balik) - "
)
_A_MASS = re.compile(r"passenger|penumpang|\b(mass|massa|weight|berat|bobot|beban|kg)\b")
_AN_INPUT = re.compile(r"diameter|\b(mm|mpa)\b")
# A box's digit and letter after up to three words such as "Question", but not a date or a time.
_A_BOX = re.compile(
    r"(?:(?:q|question|answer|to|for|box|soal|kotak|no|nomor|jawaban|untuk)[.:# ]*){0,3}"
    r"([1-7])(?:[. (]{0,2}([abc]))?(?![^\W_]|[-/.:]\d)"
)

# A question such as "3. Class", whose number is the form's own and not a box's.
_ABOUT_THE_STUDENT = re.compile(
    r"\d\W+(kelas|class|section|kelompok|group|prodi|program studi|jurusan|angkatan|semester"
    r"|e-?mail|email address|alamat email|tanggal|date)( anda)?\W*"
)
_AN_EMAIL = re.compile(r"(alamat )?(e-?mail|surel)( address)?")
_OF_CANVAS = "section", "integration id", "root account"
_LONGEST_HEADING, _LONGEST_QUESTION = 200, 1000  # letters


@lru_cache(maxsize=1024)
def field_called(heading: str) -> str | None:
    """The parameter or field that a heading names, its unit aside."""
    if len(heading) > _LONGEST_HEADING or _A_GRADE.search(plain(heading)):
        return None
    known = _fields_by_heading()
    words, _unit = _split_unit(heading)
    if field := known.get(letters(words)):
        return field
    # Only an id or a name is looked for in a looser wording.
    bare = _QUESTION_WORDS.sub("", words)
    fields = {known.get(letters(part)) for part in bare.split("/")}  # as in NIM/NPM
    if len(fields) == 1 and None not in fields:
        field = fields.pop()
    else:
        field = known.get(letters(_FILLER_WORDS.sub("", bare)))
    return field if field in WHO else None


def box_called(heading: str) -> str | None:
    """The box whose label a heading is or starts with.

    >>> [box_called(heading) for heading in ("4A) Momen", "3. A shear", "3/10/26", "7 [Skor]")]
    ['4a', '3', None, None]
    """
    text = plain(heading[:_LONGEST_QUESTION])
    if _A_GRADE.search(text) or _ABOUT_THE_STUDENT.fullmatch(text):
        return None
    found = _A_BOX.match(text)
    if not found:
        return None
    digit, letter = found[1], found[2] or ""
    return next((label for label in (digit + letter, digit) if label in BOXES), None)


def is_an_email(heading: str) -> bool:
    return bool(_AN_EMAIL.fullmatch(plain(heading)))


def is_of_canvas(heading: str) -> bool:
    """Whether Canvas wants this column back, beside the student's name and ids."""
    return plain(heading) in _OF_CANVAS


def check_heading(heading: str) -> None:
    """Refuse a wrong unit, and a heading so near an input's that to skip it would mislead."""
    heading = heading[:_LONGEST_QUESTION]
    words, unit = _split_unit(heading)
    if field := field_called(heading):
        right = PARAMETERS[field].unit if field in PARAMETERS else ""
        if unit and right and not is_unit(unit, right):
            raise InputError(f"the column {heading!r} must be in {right}: convert it.")
        return
    if _A_GRADE.search(plain(heading)) or box_called(heading):
        return
    text = plain(heading).replace("_", " ")
    likely = _nearest_input(words)
    if likely and re.search("badan|tubuh|body", text):
        likely = "passenger_mass_kg"
    if likely or _A_MASS.search(text):
        hint = f"did you mean {likely or 'passenger_mass_kg'}? Rename it or remove it."
    elif _AN_INPUT.search(text):
        hint = "give it a name from `axlelib list vario_110`, or remove it."
    else:
        return
    raise InputError(f"the column {heading!r} is not known: {hint}")


def _nearest_input(words: str) -> str | None:
    """The input or the vehicle, if the words look like a misspelling of its heading."""
    known = _fields_by_heading()
    headings = [key for key, field in known.items() if len(key) > 4 and field not in WHO]
    near = get_close_matches(letters(words), headings, n=1, cutoff=0.8)
    return known[near[0]] if near else None


def _split_unit(heading: str) -> tuple[str, str]:
    """A heading's words, and what is in the brackets that end it, if it has any."""
    text = plain(heading)
    opens = re.search(r"(?<=.)[(\[]", text, re.S)  # the first bracket that is not at the start
    closes = max(text.rfind(")"), text.rfind("]"))
    if not opens or closes < opens.start() or re.search(r"\w", text[closes:]):
        return text, ""
    return text[: opens.start()], text[opens.end() : closes]


@cache
def _fields_by_heading() -> dict[str, str]:
    """The field for the `letters` of each heading that we know, with and without its unit."""
    known = {}
    for field in *sorted(WHO), VEHICLE, *PARAMETERS:
        unit, labels = "", []
        if parameter := PARAMETERS.get(field):
            unit = letters(parameter.unit)
            labels = [*sorted(in_every_language(parameter.label)), *_FORMER_LABELS.get(field, ())]
        for heading in field, *labels, *_OTHER_HEADINGS.get(field, field).split(", "):
            stem = letters(heading).removesuffix(unit)
            known[stem] = known[stem + unit] = field
    return known
