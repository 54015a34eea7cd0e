"""The audit of anyone's paper, from a vehicle file or a shaft file with a [printed] table.

The values are only read as numbers. Nothing in the file is evaluated.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import isclose
from typing import TYPE_CHECKING, Any, NamedTuple

from axlelib.checking.boxes import YES, Answer, is_near
from axlelib.checking.follow_through import times_off
from axlelib.digits import as_printed, number
from axlelib.errors import InputError
from axlelib.language import _, in_a_list
from axlelib.thesis.explaining import Explainer
from axlelib.thesis.printed_values import PrintedValue, read_printed
from axlelib.thesis.shaft.problem import SHAFT
from axlelib.thesis.vehicle.problem import VEHICLE
from axlelib.thesis.working import Working

if TYPE_CHECKING:
    from axlelib.thesis.file import Thesis

_VERDICTS = "meets_target", "is_safe"
_PROBLEMS = {"vehicle": VEHICLE, "shaft": SHAFT}
# A paper may well have other values of these than our defaults, so a reader is told of each.
_TELLING_DEFAULTS = (
    "method target_safety_factor correction_factor km kt cb elastic_modulus_gpa shear_modulus_gpa"
)
_MOST_CARRIED_ROUNDING = 0.02
_MOST_OWN_ROUNDING = 0.05  # the most that rounding to two figures can do


class AuditRow(NamedTuple):
    """One printed value beside ours, which is in the paper's unit."""

    value: PrintedValue
    name: str  # of the quantity that it is taken for, which is its key unless the note says not
    quantity: str  # its label
    recomputed: Answer
    status: str
    note: str
    is_explained: bool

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


class FileAudit:
    """The paper's values in the order of a calculation, at the file's own inputs."""

    def __init__(self, thesis: "Thesis") -> None:
        self.thesis, self.problem = thesis, _PROBLEMS[thesis.kind]
        self.working = self.problem.working(thesis)
        self.rows: list[AuditRow] = []
        try:
            self._refuse_a_start_that_is_a_result()
            for key in (key for key in thesis.printable if key in thesis.printed):
                self.rows.append(min(self._readings_of(key), key=_unlikeliness))
            self._has_a_verdict = self._is_determined("meets_target")
        except InputError as error:
            raise InputError(f"{thesis.path}: {error}") from None

    def _refuse_a_start_that_is_a_result(self) -> None:
        """The other inputs must not determine a starting value, or it could contradict them."""
        working, inputs = self.working, {*self.thesis.inputs, "allowable_stress_mpa"}
        for name in (name for name in self.thesis.values if name not in inputs):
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

    def _is_determined(self, name: str) -> bool:
        """Whether the file determines a quantity. A printed one that cannot be worked raises."""
        try:
            return name in self.working and self.working[name] is not None
        except ZeroDivisionError:
            cause = "nothing loads the section: check the loads and their positions"
        except ValueError as error:
            cause = str(error).rstrip(".")
        if name in self.thesis.printed:
            raise InputError(f"{name} in [printed] cannot be checked, because {cause}.")
        return False

    def _readings_of(self, key: str) -> Iterator[AuditRow]:
        """A row for the key's own quantity, and one for each other that a paper may mean by it."""
        others = self.problem.readings(self.working).get(key, {})
        names = [name for name in (key, *others) if self._is_determined(name)]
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
        inputs = self.thesis.inputs.keys() | self.problem.spelling.keys()
        if not missing or not {*missing} <= inputs:
            return InputError(
                f"{key} in [printed] is not a result of these inputs: add the loads that it needs,"
                " or delete its line."
            )
        return InputError(
            f"{key} in [printed] needs {in_a_list([*map(self._spelt, missing)])}, which the file"
            " lacks. Add what is missing or, if the paper starts from a load, a moment or a stress,"
            " give that above [printed]."
        )

    def _spelt(self, name: str) -> str:
        return self.problem.spelling.get(name, name)

    def _explainer(self, *more: tuple[str, PrintedValue]) -> Explainer:
        printed = {row.name: row.value for row in self.rows} | dict(more)
        labels = {name: _(self.thesis.printable[value.key][0]) for name, value in printed.items()}
        # A slip may rest on a later value too, as a wrong mass does on both wheel loads.
        later = self.thesis.printed.keys() - {value.key for value in printed.values()}
        for key in (key for key in self.thesis.printable if key in later):
            if self._is_determined(key):
                printed[key] = self._read(key, self.working[key])
        return Explainer(self.problem, self.working, printed, labels)

    def _read(self, key: str, right: Answer) -> PrintedValue:
        unit, gravity_m_s2 = self.thesis.printable[key][1], self.working["gravity_m_s2"]
        return read_printed(key, self.thesis.printed[key], unit, right, gravity_m_s2)

    def _row(self, key: str, name: str) -> AuditRow:
        right = self.working[name]
        value = self._read(key, right)
        if key == "peak_moment_position_mm" and not value.fits(right) and self._peaks_at(value):
            right = value.in_our_unit
        status, note = value.status_beside(right), ""
        is_explained = status != "differs"
        if status == "differs":
            explainer = self._explainer((name, value))
            note, is_explained = explainer.note(name, value)
            if self._is_near_and_sound(value, right) and any(explainer.follows_from(name, value)):
                status = "rounding"  # as when 39.76 kg is carried on as 40
        if status == "agrees" and _is_too_coarse(value, right):
            status, note = "differs", _("This is our value, but rounded to too few figures.")
        label = _(self.thesis.printable[key][0])
        return AuditRow(value, name, label, value.in_its_unit(right), status, note, is_explained)

    def _peaks_at(self, value: PrintedValue) -> bool:
        """Whether the moment peaks here too. It may peak in two places, or all along a stretch."""
        at_mm = float(value.in_our_unit)
        if "unit_axle" in self.working:
            beam = self.working["unit_axle"]
            moment_at, length_mm = beam.moment, beam.length
        else:
            moment_at, length_mm = self.working["statics"].moment_at, self.working["length_mm"]
        peak_nmm = abs(moment_at(self.working["peak_moment_position_mm"]))
        nearby_mm = (min(max(at_mm * ratio, 0), length_mm) for ratio in (1, 0.995, 1.005))
        return at_mm <= 1.005 * length_mm and any(
            isclose(abs(moment_at(x_mm)), peak_nmm) for x_mm in nearby_mm
        )

    def _is_near_and_sound(self, value: PrintedValue, right: Answer) -> bool:
        is_sound_so_far = all(row.status != "differs" for row in self.rows)
        return is_sound_so_far and times_off(value.in_our_unit, right) < _MOST_CARRIED_ROUNDING

    @property
    def worked(self) -> list[str]:
        """All that a printed value or the paper's verdict depends on, in the order of working."""
        names = [row.name for row in self.rows]
        if self._has_a_verdict and self._passes_by_its_numbers() is not None:
            names.append("meets_target")
        return self.working.behind(*names)

    @property
    def unused(self) -> list[str]:
        """The inputs that no printed value depends on, as the file spells them."""
        used = {*map(self._spelt, self.worked)}
        if used & {"yield_strength_mpa", "tensile_strength_mpa"}:
            used.add("material")
        given = [name for name in self.thesis.typed if name in self.thesis.values]
        parts = [
            self._spelt(name) for name in ("parts", "steps", "notches") if name in self.working
        ]
        # Gravity also converts whatever is typed in kilograms-force.
        return [name for name in (*given, *parts) if name not in (*used, "gravity_m_s2")]

    @property
    def about_the_inputs(self) -> str:
        """Which inputs play no part, and which defaults stand in for the paper's own values."""
        sentences = []
        if unused := self.unused:
            names = in_a_list([f"`{name}`" for name in unused])
            sentences.append(_("No printed value depends on {names}.", names=names))
        worked, defaults = self.worked, self.working.defaults
        assumed = [
            f"`{name} = {defaults[name] if name == 'method' else format(defaults[name], 'g')}`"
            for name in _TELLING_DEFAULTS.split()
            if name in worked and name not in self.working.known
        ]
        if assumed:
            sentences.append(_("The file leaves us to assume {values}.", values=in_a_list(assumed)))
        return " ".join(sentences)

    @property
    def summary(self) -> str:
        """Where the paper first departs from us, and whether that changes its verdict."""
        differing = [row for row in self.rows if row.status == "differs"]
        if not differing:
            departure = _(
                "The paper's calculation is **sound**: every value that it prints agrees with"
                " ours, or differs only by rounding."
            )
        else:
            departure = _(
                "The paper's first departure from our results is at **{name}**.",
                name=differing[0].quantity,
            )
        tally = ""
        if differing and len(self.rows) > 1:
            tally = _(
                "In all, we find a difference in {count} of its {total} values.",
                count=len(differing),
                total=len(self.rows),
            )
        return " ".join(filter(None, [departure, tally, self._verdict(), self._contradiction()]))

    def _passes_by_its_numbers(self) -> bool | None:
        """Whether the paper's own values pass, or None if they stop short of telling."""
        printed = {row.name: row.value for row in self.rows if row.name not in _VERDICTS}
        telling = [
            name for name in self.problem.telling if name in printed and printed[name].digits
        ]
        if not (telling and self._has_a_verdict):
            return None
        if telling[0] == "required_diameter_mm":
            is_uniform = "diameter_mm" in self.working and "steps" not in self.working
            is_explained = next(row.is_explained for row in self.rows if row.name == telling[0])
            if "diameter_for_torque_mm" in self.working and not is_explained:
                return None  # It may be the diameter for either load.
            needed_mm = float(printed[telling[0]].in_our_unit)
            return needed_mm <= self.working["diameter_mm"] if is_uniform else None
        behind = self.working.behind("meets_target")
        bearing = {name: printed[name] for name in (*behind, telling[0]) if name in printed}
        own = Explainer(self.problem, self.working, bearing, {}).as_the_paper_has_it("meets_target")
        return bool(own["meets_target"] == YES)

    def _stated(self) -> bool | None:
        stated = [row.value.digits == YES for row in self.rows if row.name in _VERDICTS]
        return stated[0] if stated else None

    def _contradiction(self) -> str:
        stated, by_numbers = self._stated(), self._passes_by_its_numbers()
        if None in (stated, by_numbers) or stated == by_numbers:
            return ""
        if "target_safety_factor" not in self.working.behind("meets_target"):
            return _("The paper's own numbers do not support its verdict.")
        return _("The paper's own numbers do not support its verdict at that target.")

    def _verdict(self) -> str:
        if not self._has_a_verdict:
            return _(
                "The file does not determine whether the part is safe, so there is no verdict."
            )
        stated = self._stated()
        it_passes = self._passes_by_its_numbers() if stated is None else stated
        return self.problem.verdict(self.working, it_passes, stated is not None)

    def records(self) -> list[dict[str, Any]]:
        """The rows as `audit --json` prints them. A row's place is its key in the file."""
        return [
            {
                "vehicle": self.thesis.path.stem,
                "quantity": row.quantity,
                "where": row.value.key,
                "unit": row.value.unit,
                "printed": digits if isinstance(digits := row.value.digits, str) else float(digits),
                "recomputed": row.recomputed,
                "status": row.status,
                "note": row.note,
            }
            for row in self.rows
        ]


def _unlikeliness(row: AuditRow) -> tuple[bool, bool]:
    """Of a key's readings, prefer one that agrees, then one that is explained, then the first."""
    return row.status == "differs", not row.is_explained


def _is_too_coarse(value: PrintedValue, right: Answer) -> bool:
    """Whether a value is rounded so far that it misleads, as a factor of 1.63 is by 2."""
    printed = value.in_our_unit
    if isinstance(printed, str) or isinstance(right, str):
        return False
    return not is_near(printed, right, _MOST_OWN_ROUNDING)
