"""Each value that a paper prints, set beside ours. Nothing in the file is evaluated."""

from collections.abc import Iterator
from contextlib import suppress
from math import isclose
from typing import NamedTuple

from axlelib.checking.boxes import Answer, is_near
from axlelib.checking.follow_through import times_off
from axlelib.digits import as_printed, number
from axlelib.errors import InputError
from axlelib.language import _, in_a_list
from axlelib.thesis.explaining import Explainer
from axlelib.thesis.printed_values import MOST_OWN_ROUNDING, PrintedValue, read_printed
from axlelib.thesis.problem import Choice, Paper, Problem
from axlelib.thesis.working import Working

_MOST_CARRIED_ROUNDING = 0.02


class AuditRow(NamedTuple):
    """One printed value beside ours, which is in the paper's unit."""

    value: PrintedValue
    name: str  # of the quantity that it is taken for, which is its key unless the note says not
    quantity: str  # its label
    recomputed: Answer
    status: str
    note: str
    is_explained: bool
    is_a_choice: bool = False  # that is not ours, but is enough
    is_carried: bool = False  # whether it was worked rightly from an earlier value that differs

    @property
    def status_text(self) -> str:
        return _("enough") if self.is_a_choice else _(self.status)

    @property
    def printed_text(self) -> str:
        digits = self.value.digits
        return _(digits) if isinstance(digits, str) else as_printed(f"{digits:f}")

    @property
    def recomputed_text(self) -> str:
        """Our value, with at least as many figures as the paper prints."""
        if isinstance(self.recomputed, str):
            return _(self.recomputed)
        digits = self.value.digits
        figures = 0 if isinstance(digits, str) else len(digits.as_tuple().digits)
        return number(self.recomputed, min(max(figures, 4), 12))


class Comparison:
    """Finds a row for each of a paper's values, in the order of a calculation."""

    def __init__(self, problem: Problem, paper: Paper) -> None:
        self._problem, self._paper = problem, paper
        self.working = problem.working(paper)
        self._refuse_a_start_that_is_a_result()
        self.rows: list[AuditRow] = []
        for key in (key for key in problem.printable if key in paper.printed):
            self.rows.append(min(self._possible_rows(key), key=_unlikeliness))

    def _refuse_a_start_that_is_a_result(self) -> None:
        """The other inputs must not determine a starting value, or it could contradict them."""
        working, inputs = self.working, {*self._problem.inputs, "allowable_stress_mpa"}
        for name in (name for name in self._paper.values if name not in inputs):
            others = {other: value for other, value in working.known.items() if other != name}
            is_a_result = False
            with suppress(ValueError, ZeroDivisionError):  # Then the others do not give it.
                without = Working(working.rules, others, working.defaults)
                is_a_result = bool(without.rule_for(name)) and without[name] is not None
            if is_a_result:
                raise InputError(
                    f"{name} is a result of the other inputs: put it under a line that says"
                    " [printed], or delete the inputs that the paper does not use."
                )

    def is_determined(self, name: str) -> bool:
        """Whether the file determines a quantity. A printed one that cannot be worked raises."""
        try:
            return name in self.working and self.working[name] is not None
        except ZeroDivisionError:
            cause = "nothing loads the section: check the loads and their positions"
        except ValueError as error:
            cause = str(error).rstrip(".")
        if name in self._paper.printed:
            raise InputError(f"{name} in [printed] cannot be checked, because {cause}.")
        return False

    def _possible_rows(self, key: str) -> Iterator[AuditRow]:
        """A row for the key's own quantity, and one for each other that a paper may mean by it."""
        others = self._problem.other_meanings(self.working).get(key, {})
        names = [name for name in (key, *others) if self.is_determined(name)]
        if not names:
            raise self._lacking(key)
        for name in names:
            row = self._row(key, name)
            if name == key:
                yield row
            elif key not in names or not isclose(self.working[name], self.working[key]):
                yield row._replace(note=f"{others[name]} {row.note}".strip())

    def _lacking(self, key: str) -> InputError:
        missing = self.working.missing(key)
        inputs = self._problem.inputs.keys() | self._problem.spelling.keys()
        needs_itself = key in map(self._problem.spelt, missing)
        if not missing or needs_itself or not {*missing} <= inputs:
            return InputError(
                f"{key} in [printed] is not a result of these inputs: add the loads that it needs,"
                " or delete its line."
            )
        needed = in_a_list([*map(self._problem.spelt, missing)])
        return InputError(
            f"{key} in [printed] needs {needed}, which the file lacks. Add what is missing or, if"
            " the paper starts from a load, a moment or a stress, give that above [printed]."
        )

    def _explainer(self, *more: tuple[str, PrintedValue]) -> Explainer:
        printed = {row.name: row.value for row in self.rows} | dict(more)
        labels = {
            name: _(self._problem.printable[value.key].label) for name, value in printed.items()
        }
        # A slip may rest on a later value too, as a wrong mass does on both wheel loads.
        later = self._paper.printed.keys() - {value.key for value in printed.values()}
        for key in (key for key in self._problem.printable if key in later):
            if self.is_determined(key):
                printed[key] = self._read(key, self.working[key])
        return Explainer(self._problem, self.working, printed, labels)

    def _read(self, key: str, right: Answer) -> PrintedValue:
        unit, gravity_m_s2 = self._problem.printable[key].unit, self.working["gravity_m_s2"]
        return read_printed(key, self._paper.printed[key], unit, right, gravity_m_s2)

    def _row(self, key: str, name: str) -> AuditRow:
        right = self.working[name]
        value = self._read(key, right)
        if key == "peak_moment_position_mm" and not value.fits(right) and self._peaks_at(value):
            right = value.in_our_unit
        label, status = _(self._problem.printable[key].label), value.status_beside(right)
        row = AuditRow(value, name, label, value.in_its_unit(right), status, "", is_explained=True)
        if status == "agrees" and _is_too_coarse(value, right):
            note = _("This is our value, but rounded to too few figures.")
            return row._replace(status="differs", note=note)
        if status == "agrees":
            return row
        choice = self._problem.choice(value, self.working)
        if choice and choice.is_enough:
            return row._replace(status="agrees", note=choice.note, is_a_choice=True)
        if status == "rounding" and not choice:
            is_far = not is_near(value.in_our_unit, right, 0.005) and value.is_cut_from(right)
            return row._replace(note=_("Its last digits are cut off.") if is_far else "")
        return self._explained(row._replace(status="differs"), right, choice)

    def _explained(self, row: AuditRow, right: Answer, choice: Choice | None) -> AuditRow:
        explainer = self._explainer((row.name, row.value))
        note, is_explained = explainer.note(row.name, row.value)
        is_carried = any(explainer.follows_from(row.name, row.value))
        if choice:
            note = f"{choice.note} {note}" if is_explained else choice.note
        elif not is_explained:
            note = f"{note} {self._about_the_steel(row.name)}".strip()
        elif is_carried and self._is_near_and_sound(row.value, right):
            return row._replace(status="rounding", note=note)  # as when 39.76 kg goes on as 40
        return row._replace(note=note, is_explained=is_explained, is_carried=is_carried)

    def _about_the_steel(self, name: str) -> str:
        """Which strengths we took, if a value rests on our table of steels."""
        behind, paper = self.working.behind(name), self._paper
        tabled = [
            f"{key} = {number(paper.values[key])}"
            for key in ("yield_strength_mpa", "tensile_strength_mpa")
            if key in behind and key in paper.values and key not in paper.typed
        ]
        if not (tabled and "material" in paper.values):
            return ""
        return _(
            "For {steel} we took {values} from our table. If the paper has its own, type that.",
            steel=paper.values["material"],
            values=in_a_list(tabled),
        )

    def _peaks_at(self, value: PrintedValue) -> bool:
        """Whether the moment peaks here too. It may peak in two places, or all along a stretch."""
        at_mm = float(value.in_our_unit)
        moment_at, length_mm = self.working["moment_diagram"]
        peak_nmm = abs(moment_at(self.working["peak_moment_position_mm"]))
        nearby_mm = (min(max(at_mm * ratio, 0), length_mm) for ratio in (1, 0.995, 1.005))
        return at_mm <= 1.005 * length_mm and any(
            isclose(abs(moment_at(x_mm)), peak_nmm) for x_mm in nearby_mm
        )

    def _is_near_and_sound(self, value: PrintedValue, right: Answer) -> bool:
        is_sound_so_far = all(row.status != "differs" for row in self.rows)
        return is_sound_so_far and times_off(value.in_our_unit, right) < _MOST_CARRIED_ROUNDING


def _unlikeliness(row: AuditRow) -> tuple[bool, bool]:
    """Of a key's meanings, prefer one that agrees, then one that is explained, then the first."""
    return row.status == "differs", not row.is_explained


def _is_too_coarse(value: PrintedValue, right: Answer) -> bool:
    """Whether a value is rounded so far that it misleads, as a factor of 1.63 is by 2."""
    printed = value.in_our_unit
    if isinstance(printed, str) or isinstance(right, str):
        return False
    return not is_near(printed, right, MOST_OWN_ROUNDING)
