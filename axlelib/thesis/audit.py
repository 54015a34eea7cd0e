"""The audit of anyone's paper: where it departs from us, and whether its verdict holds."""

from pathlib import Path
from typing import Any

from axlelib.checking.boxes import YES
from axlelib.errors import InputError
from axlelib.inputs.toml_files import stem_of
from axlelib.language import _, in_a_list
from axlelib.thesis.explaining import Explainer
from axlelib.thesis.problem import Paper, Problem
from axlelib.thesis.rows import Comparison

_VERDICTS = "meets_target", "is_safe"
# A paper may well have other values of these than our defaults, so a reader is told of each.
_TELLING_DEFAULTS = (
    "method target_safety_factor correction_factor km kt cb elastic_modulus_gpa shear_modulus_gpa"
)


class FileAudit:
    """The paper's values in the order of a calculation, at the file's own inputs."""

    def __init__(self, problem: Problem, paper: Paper, path: Path) -> None:
        self._problem, self._paper, self._path = problem, paper, path
        try:
            comparison = Comparison(problem, paper)
            self._has_a_verdict = comparison.is_determined("meets_target")
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        self.working, self.rows = comparison.working, comparison.rows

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
        used = {*map(self._problem.spelt, self.worked)}
        if used & {"yield_strength_mpa", "tensile_strength_mpa"}:
            used.add("material")
        given = [name for name in self._paper.typed if name in self._paper.values]
        parts = [
            self._problem.spelt(name)
            for name in self._problem.groups_of_parts
            if name in self.working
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
            if any(row.is_a_choice for row in self.rows):
                departure = _(
                    "The paper's calculation is **sound**: every result that it prints agrees with"
                    " ours, and each size that it chooses is enough."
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
        if carried := sum(row.is_carried for row in differing):
            tally += " " + _("An earlier value accounts for {count} of them.", count=carried)
        return " ".join(filter(None, [departure, tally, self._verdict(), self._contradiction()]))

    def _passes_by_its_numbers(self) -> bool | None:
        """Whether the paper's own values pass, or None if they stop short of telling."""
        printed = {row.name: row.value for row in self.rows if row.name not in _VERDICTS}
        telling = [
            name for name in self._problem.telling if name in printed and printed[name].digits
        ]
        if not (telling and self._has_a_verdict):
            return None
        if telling[0] == "required_diameter_mm":
            is_explained = next(row.is_explained for row in self.rows if row.name == telling[0])
            meanings = self._problem.other_meanings(self.working).get(telling[0], {})
            may_be_another = not is_explained and any(name in self.working for name in meanings)
            if may_be_another or "uniform_diameter_mm" not in self.working:
                return None
            return bool(printed[telling[0]].in_our_unit <= self.working["uniform_diameter_mm"])
        behind = self.working.behind("meets_target")
        bearing = {name: printed[name] for name in (*behind, telling[0]) if name in printed}
        own = Explainer(self._problem, self.working, bearing, {}).as_the_paper_has_it(
            "meets_target"
        )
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
        return self._problem.verdict(self.working, it_passes, stated is not None)

    def records(self) -> list[dict[str, Any]]:
        """The rows as `audit --json` prints them. A row's place is its key in the file."""
        return [
            {
                "vehicle": stem_of(self._path),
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
