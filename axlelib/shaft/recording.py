"""Attach to each of a shaft's steps and drawings the record of which shaft it shows."""

from collections.abc import Callable
from dataclasses import asdict
from functools import wraps
from typing import Any, TypeVar, cast

from axlelib.display.markup import Markdown
from axlelib.errors import InputError
from axlelib.records import CALCULATION, OutputRecord, as_recorded
from axlelib.shaft.names import file_of
from axlelib.shaft.shaft import Shaft

_Step = TypeVar("_Step", bound=Callable[..., Any])


def about_a_shaft(step: _Step) -> _Step:
    """Decorate a step or a drawing, so that a report can tell if cells show different shafts."""

    @wraps(step)
    def recorded(shaft: Shaft, *given: Any, **named: Any) -> Any:
        if shaft is None:
            raise InputError("there is no shaft, because the cell that makes it failed: mend that.")
        if not isinstance(shaft, Shaft):
            raise InputError(
                f"{step.__name__} takes a shaft, and not a {type(shaft).__name__}: make one with"
                " shaft = given.with_parts(parts)."
            )
        output = step(shaft, *given, **named)
        if output is not None and not (output.record and output.record.is_notebook_only):
            record = output.record or OutputRecord(made_from=CALCULATION)
            record.step = " ".join([step.__module__, step.__name__, *given, *named.values()])
            record.as_run = asdict(file_of(shaft).as_run)
            record.shows["shaft"] = as_recorded([repr(shaft)])
            object.__setattr__(output, "record", record)  # a DataFrame would take it for a column
        return output

    return cast(_Step, recorded)


def nothing_to_work(why: str) -> Markdown:
    """A note for a step that this shaft does not need. A report leaves the whole step out."""
    note = Markdown(f"*{why}*")
    note.record = OutputRecord(is_notebook_only=True)
    return note
