"""The class's record as record.json, which is checked whenever it is read."""

import json
from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from axlelib.classroom.record.contents import ClassRecord, Edition
from axlelib.classroom.record.file_names import GRADEBOOK, RECORD
from axlelib.classroom.record.first_formats import from_the_first_formats
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.soundness import check_record, check_values
from axlelib.classroom.record.third_format import from_the_third_format
from axlelib.classroom.record.typed_json import DamageError, built
from axlelib.errors import InputError
from axlelib.files.reading import decode

FORMAT = 5
_MEND = "put it back from a backup, or else set the class in another folder"


def open_record(ledger: Ledger) -> ClassRecord | None:
    """The record in the ledger's folder, of any format. None if the folder holds no class."""
    path = ledger.folder / RECORD
    if ledger.record_as_found is None:
        if ledger.facts.get("record"):
            raise InputError(f"{path} is missing, and it held the class's record: {_MEND}.")
        return from_the_first_formats(ledger)
    try:
        stored = _parsed(ledger.record_as_found)
        found_format = stored.pop("format", None)
        if type(found_format) is int and found_format > FORMAT:
            raise InputError(f"{path} is in format {found_format}: upgrade axlelib to read it.")
        if found_format not in (3, 4, FORMAT):
            raise DamageError("format", f"should be {FORMAT}")
        if found_format < FORMAT and isinstance(stored.get("settings"), dict):
            stored["settings"] |= {"course": "", "assignment": ""}
        if found_format == 4:
            stored["pages"] = []
        record: ClassRecord = (
            from_the_third_format(stored, ledger.folder)
            if found_format == 3
            else built(ClassRecord, stored)
        )
        if found_format == 4 and (ledger.folder / GRADEBOOK).exists():
            record.was_last_marked_by_an_earlier_release = True
        check_record(record)
        if not ledger.wrote_the_record:  # which spares working every student's axle once more
            check_values(record)
    except DamageError as error:
        raise InputError(f"{path} is damaged: {error}. Correct that, or {_MEND}.") from None
    return record


def about_other_records(ledger: Ledger) -> Iterator[str]:
    """Sentences on a record that is not the last that was written, and on its rivals."""
    if ledger.record_was_replaced:
        yield (
            f"{ledger.folder / RECORD} is not the one that axlelib last wrote. If it is an older"
            " one, it lacks the answers and the decisions that came later."
        )
    for path in sorted(ledger.folder.glob("*record*.json*")):
        if path.name != RECORD:
            yield (
                f"{path} is not read, but may be a later copy of the record that a sync or a"
                f" backup left. If it is, put it in the place of {RECORD}; if not, move it away."
            )


def as_json(record: ClassRecord) -> bytes:
    """The content of record.json, with a line for each student, roster, response and decision."""
    parts = [f'"format": {FORMAT}']
    for name, value in _as_dict(record).items():
        has_lines = name in ("points", "students", "rosters", "editions", "decisions", "pages")
        parts.append(f'"{name}": {_lines(value) if has_lines else _line(value)}')
    return ("{\n" + ",\n".join(parts) + "\n}\n").encode(errors="backslashreplace")


def _parsed(content: bytes) -> dict[str, Any]:
    try:
        stored: dict[str, Any] = built(dict[str, Any], json.loads(decode(content)))
    except json.JSONDecodeError as error:
        raise DamageError(f"line {error.lineno}", f"is not JSON ({error.msg})") from None
    except (InputError, RecursionError, ValueError):
        raise DamageError("", "is not JSON") from None
    return stored


def _as_dict(value: Any) -> dict[str, Any]:
    return {field.name: getattr(value, field.name) for field in fields(value)}


def _lines(values: list[Any]) -> str:
    return "[\n" + ",\n".join(map(_line, values)) + "\n]" if values else "[]"


def _line(value: Any) -> str:
    if isinstance(value, Edition):
        about_it = _as_dict(value)
        responses = about_it.pop("responses")
        return f'{_line(about_it).removesuffix("}")}, "responses": {_lines(responses)}}}'
    return json.dumps(value, default=_as_dict, ensure_ascii=False)
