"""Which of a student's rows is the latest."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from axlelib.classroom.marking.editions import Row, content_of
from axlelib.inputs.values import plain

_DAY_AND_MONTH = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.]")  # in either order
_INDONESIAN_DAY_OR_AT = re.compile(
    r"(?i)\b(senin|selasa|rabu|kamis|jum'?at|sabtu|minggu|pukul)\b,?"
)
_TIME_WITH_POINTS = re.compile(r" \d\d?(\.\d\d){1,2}(?![\d.])")  # as in 09.15 or 09.15.30
_TIME_ZONE = re.compile(r" (GMT|UTC|WI[BT]).*")
# The English month, by how its Indonesian name begins.
_MONTHS = {"jan": "Jan", "feb": "Feb", "mar": "Mar", "mei": "May", "jun": "Jun", "jul": "Jul"}
_MONTHS |= {"ag": "Aug", "okt": "Oct", "des": "Dec"}


class Clock:
    """Reads the times in a class's files. Where they do not tell, the order of arrival does."""

    def __init__(self, rows: Sequence[Row]) -> None:
        dates = (_DAY_AND_MONTH.match(row.response.time) for row in rows)
        pairs = {(int(date[1]), int(date[2])) for date in dates if date}
        firsts, seconds = {first for first, _ in pairs}, {second for _, second in pairs}
        is_month_first = any(second > 12 for second in seconds)
        headings = {row.edition.time_heading for row in rows}
        is_indonesian = any("waktu" in plain(heading) for heading in headings)
        self._is_day_first = not is_month_first and (is_indonesian or any(n > 12 for n in firsts))
        # Within one month, either reading gives the same order.
        is_within_a_month = min(len(firsts), len(seconds)) <= 1
        self._knows_the_date_order = self._is_day_first or is_month_first
        self._can_order_numeric_dates = self._knows_the_date_order or is_within_a_month

    def oldest_first(self, rows: Sequence[Row]) -> tuple[list[Row], bool]:
        """Sort by time, and say whether the times could be read with certainty.

        `rows` are in the order of their arrival, which is kept if they could not.
        """
        if len(rows) < 2:
            return [*rows], True
        rows = _without_repeats(rows)
        timed = {place: row.response.time for place, row in enumerate(rows) if row.response.time}
        times = {place: self._time(text) for place, text in timed.items()}
        if len(times) > 1 and (None in times.values() or self._are_ambiguous(timed.values())):
            return rows, False
        # A row with no time keeps its place, and the others are sorted round it.
        ordered = [*rows]
        for place, source in zip(times, sorted(times, key=times.__getitem__), strict=True):
            ordered[place] = rows[source]
        return ordered, True

    def _are_ambiguous(self, texts: Iterable[str]) -> bool:
        """Whether their order may depend on whether the day or the month is written first."""
        are_numeric = [bool(_DAY_AND_MONTH.match(text)) for text in texts]
        if all(are_numeric):
            return not self._can_order_numeric_dates
        return any(are_numeric) and not self._knows_the_date_order

    def _time(self, text: str) -> Any:
        """A time in English or Indonesian as a Timestamp, or None if it cannot be read."""
        text = _INDONESIAN_DAY_OR_AT.sub("", text)
        for indonesian, english in _MONTHS.items():
            text = re.sub(rf"(?i)\b{indonesian}[a-z]*", english, text)
        text = _TIME_WITH_POINTS.sub(lambda time: time[0].replace(".", ":"), text)
        text = _TIME_ZONE.sub("", text).strip()
        is_day_first = self._is_day_first and bool(_DAY_AND_MONTH.match(text))
        with warnings.catch_warnings(action="ignore"):
            time = pd.to_datetime(text, errors="coerce", dayfirst=is_day_first, utc=True)
        return time if pd.notna(time) else None


def by_arrival(rows: Iterable[Row]) -> list[Row]:
    """One student's rows in the order in which they came, given those of each file from the top.

    A row that was edited keeps its place above the later rows of its file.
    """
    latest: dict[int, int] = {}  # by the `id()` of an edition
    arrivals = {}
    for row in rows:
        arrivals[row] = latest[id(row.edition)] = max(latest.get(id(row.edition), 0), row.arrival)
    return sorted(arrivals, key=arrivals.__getitem__)


def as_first_seen(rows: Iterable[Row]) -> Iterator[Row]:
    """The rows as if no answer were new that had come before, in a copy or before an edit."""
    seen = set()
    for row in rows:
        if row.first_seen < row.arrival and row.content in seen:
            continue
        seen.add(row.content)
        yield replace(row, arrival=(row.original or row).first_seen)
        if row.original:
            changed = {
                box for box, *_answer in {*row.content.answers} - {*row.original.content.answers}
            }
            part = replace(
                row.response, answers={box: row.response.answers[box] for box in changed}
            )
            yield replace(row, response=part, content=content_of(part))


def _without_repeats(rows: Sequence[Row]) -> list[Row]:
    """Keep the first of those with the same time and answers, as in a form downloaded twice."""
    kept, seen = [], set()
    for row in rows:
        content = row.response.time, row.content.answers
        if not row.response.time or content not in seen:
            kept.append(row)
        seen.add(content)
    return kept
