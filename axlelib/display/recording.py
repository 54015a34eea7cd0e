"""Attach to each step and drawing the record of what it shows."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import ParamSpec, TypeVar

from axlelib.calculation.model import CalculationChecks, NotebookModel
from axlelib.display.cautions import outside_the_model
from axlelib.display.markup import Markdown
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.road import Road
from axlelib.notices import CannotFollowError, Notice
from axlelib.records import INPUTS, OutputRecord, all_recorded, as_recorded, steps_run

_Arguments = ParamSpec("_Arguments")
_Output = TypeVar("_Output")


def showing(output: _Output, step: str, /, **values: object) -> _Output:
    """Record that an output shows these values, each under its name in the notebook."""
    record = _record_of(output)
    record.step, record.shows = step, all_recorded(values)
    steps_run.append(record)
    return output


def showing_inputs(output: _Output, step: str, case: Case, **more: object) -> _Output:
    """Record that an output was made from the table of inputs alone."""
    return _with_record(
        output, OutputRecord(step, INPUTS, all_recorded({**case.as_given.values, **more}))
    )


def rewording(output: _Output, condition: str, words: str, new_words: str) -> _Output:
    """Have a report print other words if a condition holds, which only later cells can tell."""
    _record_of(output).rewordings.append((condition, words, new_words))
    return output


def expecting(output: _Output, step: str, name: str, *values: object) -> _Output:
    """Record that an output is true only if another step shows each of these values."""
    _record_of(output).expects += [(step, name, as_recorded(value)) for value in values]
    return output


def warning_of(output: _Output, notices: Iterable[Notice]) -> _Output:
    """Record that an output prints these notices, so that the exporter repeats them."""
    _record_of(output).warnings += [(notice.name, notice.in_language("en")) for notice in notices]
    return output


def from_the_calculation(
    step: Callable[_Arguments, _Output],
) -> Callable[_Arguments, _Output | Markdown]:
    """Decorate a step that rests on a notebook's calculation.

    If the calculation has a fault, or the axle is outside the model, the step says so and gives
    no number. Otherwise its output records what the calculation was when it was made.
    """
    name = f"{step.__module__.removeprefix('axlelib.display.')}.{step.__name__}"

    @wraps(step)
    def checked(*given: _Arguments.args, **named: _Arguments.kwargs) -> _Output | Markdown:
        checks = checks_of(*given, *named.values())
        output: _Output | Markdown
        try:
            if any(map(_is_outside_the_model, (*given, *named.values()))):
                output = Markdown(outside_the_model())
            elif checks and checks.faults:
                output = Markdown(_no_number() + " " + _("The headline says why."))
            else:
                if checks:
                    checks.confirm()
                output = step(*given, **named)
        except CannotFollowError as error:
            output = cannot_follow(error.notice)
        return of_the_calculation(output, name, checks)

    return checked


def of_the_calculation(output: _Output, step: str, checks: CalculationChecks | None) -> _Output:
    """Add the state of the notebook's calculation to an output's record."""
    if checks is None:
        return output
    record = checks.record(step)
    if own := getattr(output, "record", None):
        record.step = own.step or step
        record.shows |= own.shows
        record.expects += own.expects
        record.warnings += own.warnings
    return _with_record(output, record)


def checks_of(*arguments: object) -> CalculationChecks | None:
    """The checks of the first argument that comes from a notebook's calculation, if any does."""
    for argument in arguments:
        model = argument.model if isinstance(argument, Case) else argument
        model = model.parked if isinstance(model, Road) else model
        if isinstance(model, NotebookModel):
            return model.checks
    return None


def _is_outside_the_model(argument: object) -> bool:
    if isinstance(argument, Road):
        return argument.parked.is_held_on_one_side
    return isinstance(argument, Case) and argument.is_outside_the_model


def cannot_follow(notice: Notice) -> Markdown:
    return warning_of(Markdown(f"{_no_number()} {notice}"), [notice])


def _no_number() -> str:
    return _(
        "**This step cannot follow the changes in the notebook's cells**, so it gives no number."
    )


def _record_of(output: object) -> OutputRecord:
    record = getattr(output, "record", None) or OutputRecord()
    _with_record(output, record)
    return record


def _with_record(output: _Output, record: OutputRecord) -> _Output:
    object.__setattr__(output, "record", record)  # a DataFrame would take it for a column
    return output
