"""Why a value that a paper prints is not ours: an earlier value of its own, or a likely slip."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from math import isclose
from typing import Any

from axlelib.checking.boxes import Answer
from axlelib.checking.follow_through import times_off
from axlelib.digits import number, unit_text
from axlelib.language import _
from axlelib.thesis.printed_values import PrintedValue
from axlelib.thesis.problem import Problem
from axlelib.thesis.slips import FIRST, Printed, Slip
from axlelib.thesis.working import Working

# A paper's values need not make a problem that can be worked at all.
_UNWORKABLE = ValueError, ArithmeticError, KeyError


class Explainer:
    """Explains the values of one paper. `printed` has them by their quantities, earliest first."""

    def __init__(
        self, problem: Problem, ours: Working, printed: Printed, labels: Mapping[str, str]
    ) -> None:
        self._problem, self._ours, self._printed, self._labels = problem, ours, printed, labels

    def note(self, name: str, value: PrintedValue) -> tuple[str, bool]:
        """The first explanation that fits a value that differs, and whether there is one."""
        if value.digits:
            fits = self._slips_that_fit(name, value)
            by_likelihood = sorted(fits, key=lambda fit: (fit[0].rank, fit[1]))
            slips = [slip for slip, _miss in by_likelihood]
            notes = [slip.note for slip in slips if slip.rank == FIRST]
            notes += [
                _("It follows from an earlier printed value, “{name}”.", name=self._labels[earlier])
                for earlier in self.follows_from(name, value)
            ]
            if notes := notes or [slip.note for slip in slips]:
                return notes[0], True
        return self._unexplained(name, value), False

    def follows_from(self, name: str, value: PrintedValue) -> Iterator[str]:
        """Each earlier value from which this one was worked rightly, the latest first."""
        sources, own = self._sources(name), self.as_the_paper_has_it(name)
        for earlier in reversed(self._earlier(name)):
            with suppress(*_UNWORKABLE):
                by_a_rule = earlier in sources and self._gives(
                    value, name, self._ours, sources[earlier]
                )
                if by_a_rule or self._follows_another_way(name, value, earlier, own):
                    yield earlier
        # It may also take several of the paper's values together.
        together = {other: values[other] for other, values in sources.items() if other in values}
        if len(together) > 1 and self._gives(value, name, self._ours, together):
            yield next(filter(self._differs, together), next(iter(together)))

    def _follows_another_way(
        self, name: str, value: PrintedValue, earlier: str, own: Working
    ) -> bool:
        if not (way := self._way(name, earlier)):
            return False
        by_that_alone = way(self._ours, self._ours.with_values({earlier: own[earlier]}))
        return not isclose(by_that_alone, self._ours[name]) and value.fits(way(self._ours, own))

    def as_the_paper_has_it(self, name: str) -> Working:
        """The working with the paper's own value of everything that it prints before this."""
        values = {other: self._printed[other].in_our_unit for other in self._earlier(name)}
        return self._ours.with_values(values | next(iter(self._sources(name).values()), {}))

    def _differs(self, name: str) -> bool:
        return not self._printed[name].fits(self._ours[name])

    def _earlier(self, name: str) -> list[str]:
        """The numbers that are printed before a quantity. One that is not printed comes last."""
        names = [*self._printed]
        before = names[: names.index(name)] if name in names else names
        return [
            other
            for other in before
            if not isinstance(self._printed[other].digits, str)
            and not isinstance(self._ours[other], str)
            and float(self._printed[other].in_our_unit) * self._ours[other] > 0
            and not other.endswith("position_mm")
        ]

    def _sources(self, name: str) -> dict[str, dict[str, Any]]:
        """Each earlier value that bears on a quantity, latest first, with what it would replace."""
        behind, sources = self._ours.behind(name), {}
        for earlier in reversed(self._earlier(name)):
            own = float(self._printed[earlier].in_our_unit)
            if earlier in behind and self._ours.rule_for(earlier):
                if self._bears_on(name, earlier):
                    sources[earlier] = {earlier: own}
            elif earlier in self._problem.not_in_proportion:
                continue
            elif values := self._the_load_that_gives(earlier, own, behind):
                sources[earlier] = values
        return sources

    def _bears_on(self, name: str, earlier: str) -> bool:
        """A rule may read a value that has no effect, as the statics reads an idle torque."""
        ours = self._ours[name]
        if not isinstance(ours, float) or name.endswith("position_mm"):
            return True
        changed = (_worked(name, self._ours, {earlier: self._ours[earlier] * n}) for n in (0.5, 2))
        return not all(isinstance(found, float) and isclose(found, ours) for found in changed)

    def _the_load_that_gives(self, name: str, own: float, behind: list[str]) -> dict[str, Any]:
        """The value of a load in `behind` at which a quantity would be the paper's own."""
        ratio = own / self._ours[name]
        for load in self._problem.loads:
            if load in behind and load in self._ours.behind(name):
                for values in {load: self._ours[load] * ratio}, {load: self._ours[load] / ratio}:
                    found = _worked(name, self._ours, values)
                    if isinstance(found, float) and isclose(found, own):
                        return values
        return {}

    def _slips_that_fit(self, name: str, value: PrintedValue) -> Iterator[tuple[Slip, float]]:
        """Each slip that gives the value, in either working, and by how much it misses."""
        sources = self._sources(name)
        shown_already = self._ours.behind(*sources)
        value = value._replace(key=name)
        for working in [self.as_the_paper_has_it(name)] * bool(sources) + [self._ours]:
            with suppress(*_UNWORKABLE):
                for slip in self._problem.slips(value, working, self._printed):
                    if any(quantity in shown_already for quantity in slip.shows_in):
                        continue
                    found = _worked(name, working, slip.values)
                    if found is not None and value.fits(found) and found != working[name]:
                        is_exact = value.status_beside(found) == "agrees"
                        yield slip, 0 if is_exact else times_off(value.in_our_unit, found)

    def _gives(self, value: PrintedValue, name: str, working: Working, values: Any) -> bool:
        found = _worked(name, working, values)
        return found is not None and value.fits(found)

    def _unexplained(self, name: str, value: PrintedValue) -> str:
        if advice := self._problem.advice(name, self._ours):
            return advice
        note = _("No slip that we know gives this value.")
        for earlier, expected in self._expected(name):
            if isinstance(expected, float) and not isclose(
                expected, self._ours[name], rel_tol=1e-3
            ):
                shown = f"{number(float(value.in_its_unit(expected)))} {unit_text(value.unit)}"
                return f"{note} " + _(
                    "The paper's own “{name}” would give {value}.",
                    name=self._labels[earlier],
                    value=shown.strip(),
                )
        return note

    def _expected(self, name: str) -> Iterator[tuple[str, Answer | None]]:
        """What each earlier value that differs would give by a rule, the latest first."""
        sources = self._sources(name)
        for earlier in filter(self._differs, reversed(self._earlier(name))):
            own = {earlier: self._printed[earlier].in_our_unit}
            if way := self._way(name, earlier):
                with suppress(*_UNWORKABLE):
                    yield earlier, way(self._ours, self._ours.with_values(own))
            elif earlier in sources.get(earlier, {}):
                yield earlier, _worked(name, self._ours, own)

    def _way(self, name: str, earlier: str) -> Callable[[Working, Working], float] | None:
        """A way that would not give our value from ours is another method, and does not count."""
        for way in self._problem.other_ways:
            with suppress(*_UNWORKABLE):
                if (way.key, way.earlier) == (name, earlier) and isclose(
                    way.value(self._ours, self._ours), self._ours[name], abs_tol=1e-9
                ):
                    return way.value
        return None


def _worked(name: str, working: Working, values: Mapping[str, Any]) -> Answer | None:
    with suppress(*_UNWORKABLE):
        found: Answer = working.with_values(values)[name]
        return found
    return None
