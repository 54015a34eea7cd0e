"""What the heading of a roster's column means, in English or Indonesian."""

import re
from difflib import get_close_matches
from functools import cache

from axlelib.inputs.errors import InputError
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import is_unit, letters, plain
from axlelib.language import catalogue

NAME, STUDENT_ID, VEHICLE = "name", "student_id", "vehicle"

_OTHER_HEADINGS = {
    NAME: "student, student name, full name, nama, nama lengkap, nama mahasiswa, nama siswa,"
    " mahasiswa",
    STUDENT_ID: "id, student no, student number, nim, npm, nrp, nis, nim/npm, npm/nim, no induk,"
    " nomor induk, nomor induk mahasiswa, no mahasiswa, nomor mahasiswa, id mahasiswa",
    VEHICLE: "vehicle id, motorcycle, bike, motor, sepeda motor, jenis motor, tipe motor,"
    " kendaraan, jenis kendaraan",
    "passenger_mass_kg": "passenger, passenger weight, penumpang, massa penumpang, berat penumpang,"
    " pengendara, berat pengendara",
    "passenger_position_mm": "posisi penumpang",
    "motorcycle_mass_kg": "massa motor, berat motor, massa kendaraan, berat kendaraan",
    "wheelbase_mm": "jarak sumbu roda",
    "wheel": "roda",
    "gravity_m_s2": "gravitasi",
    "passenger_height_mm": "tinggi titik berat penumpang",
    "keyway_fillet_mm": "filet alur pasak",
    "beta_reading": "bacaan grafik untuk tangga poros",
    "diameter_mm": "diameter poros",
}
_SOUNDS_LIKE_AN_INPUT = re.compile(
    r"passenger|penumpang|diameter|\b(mass|massa|weight|berat|bobot|beban|kg|mm|mpa)\b"
)


def meaning(heading: str) -> str | None:
    """The parameter or field that a heading names exactly, its unit aside."""
    return _known().get(letters(_without_unit(heading)[0]))


def check_heading(heading: str) -> None:
    """Refuse a wrong unit, and a heading so near an input's that to skip it would mislead."""
    words, unit = _without_unit(heading)
    if field := meaning(heading):
        right = PARAMETERS[field].unit if field in PARAMETERS else ""
        if unit and right and not is_unit(unit, right):
            raise InputError(f"the column {heading!r} must be in {right}: convert it.")
        return
    inputs = [key for key, of in _known().items() if len(key) > 4 and of not in (NAME, STUDENT_ID)]
    sure = _SOUNDS_LIKE_AN_INPUT.search(plain(heading).replace("_", " "))
    near = get_close_matches(letters(words), inputs, n=1, cutoff=0 if sure else 0.8)
    if near:
        raise InputError(
            f"the column {heading!r} is not known: did you mean {_known()[near[0]]}?"
            " Rename it or remove it."
        )


def _without_unit(heading: str) -> tuple[str, str]:
    bracketed = re.fullmatch(r"(?s)(.+?)[(\[](.*)[)\]]\W*", plain(heading))
    return (bracketed[1], bracketed[2]) if bracketed else (plain(heading), "")


@cache
def _known() -> dict[str, str]:
    known = {}
    for field in NAME, STUDENT_ID, VEHICLE, *PARAMETERS:
        unit, labels = "", []
        if parameter := PARAMETERS.get(field):
            unit, labels = (
                letters(parameter.unit),
                [parameter.label, catalogue("id").get(parameter.label, field)],
            )
        for heading in field, *labels, *_OTHER_HEADINGS.get(field, field).split(", "):
            stem = letters(heading).removesuffix(unit)
            known[stem] = known[stem + unit] = field
    return known
