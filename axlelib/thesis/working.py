"""What depends on what: a table of rules, and the working that they give from some inputs."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from math import inf
from typing import Any, NamedTuple, TypeVar

from axlelib.shaft.results import attribute_at

_Function = TypeVar("_Function", bound=Callable[..., Any])


class Rule(NamedTuple):
    """One way to find a quantity from others."""

    compute: Callable[..., Any]
    needs: tuple[str, ...]
    may_use: tuple[str, ...]  # only if they are determined
    when: Mapping[str, object]  # the value that each of these must have, for the rule to apply
    fixed: Mapping[str, object] = {}  # the arguments that play no part where the rule applies
    printed: Callable[..., Any] | None = None  # the formula that a report shows for it


class Rules(dict[str, list[Rule]]):
    """The rules for each quantity, by its name. The first that can be used is."""

    def gives(
        self, name: str, needs: Sequence[str] = (), may_use: Sequence[str] = (), **when: object
    ) -> Callable[[_Function], _Function]:
        """Add the decorated function as a rule. Its arguments name what it depends on.

        An argument with a default is optional. The further names in `needs` and `may_use` reach
        its `**` argument. With `is_bent=True`, say, it applies only where that quantity is True.
        """

        def add(compute: _Function) -> _Function:
            arguments = inspect.signature(compute).parameters.values()
            named = [argument for argument in arguments if argument.kind != argument.VAR_KEYWORD]
            required = [argument.name for argument in named if argument.default is argument.empty]
            optional = [argument.name for argument in named if argument.name not in required]
            rule = Rule(compute, (*required, *needs), (*optional, *may_use), when)
            self.setdefault(name, []).append(rule)
            return compute

        return add

    def by_formula(
        self,
        name: str,
        formula: Callable[..., Any],
        fixed: Mapping[str, object] = {},
        printed: Callable[..., Any] | None = None,
        **when: object,
    ) -> None:
        """Add a closed formula as a rule. A report prints it, or else the one that is `printed`."""
        arguments = inspect.signature(formula).parameters
        needs = tuple(argument for argument in arguments if argument not in fixed)
        self.setdefault(name, []).append(Rule(formula, needs, (), when, fixed, printed or formula))

    def reads(self, name: str, path: str, needs: Sequence[str] = (), **when: object) -> None:
        """Add the rule that a quantity is another, or is an attribute such as "shaft.twist"."""
        owner, _dot, attribute = path.partition(".")

        @self.gives(name, [owner, *needs], (), **when)
        def read(**given: object) -> Any:
            return attribute_at(given[owner], attribute)

    def margin(self, name: str, has: str, needs: str, **when: object) -> None:
        """Add the rule that a margin is what the part has over what it needs."""

        @self.gives(name, [has, needs], (), **when)
        def ratio(**values: float) -> float:
            return values[has] / values[needs] if values[needs] else inf


class Working:
    """Every quantity that follows from some known values. Each is found when it is first asked for.

    A known value is taken as it is, even if a rule could find it. A default is the last resort.

    >>> rules = Rules()
    >>> _ = rules.gives("area")(lambda width, height: width * height)
    >>> Working(rules, {"width": 2}, {"height": 3})["area"]
    6
    >>> Working(rules, {"width": 2}, {}).missing("area")
    ['height']
    """

    def __init__(self, rules: Rules, known: Mapping[str, Any], defaults: Mapping[str, Any]) -> None:
        self.rules, self.known, self.defaults = rules, known, defaults
        self._values = dict(known)
        self._chosen: dict[str, Rule | None] = {}
        self._missing: dict[str, list[str]] = {}

    def with_values(self, values: Mapping[str, Any]) -> "Working":
        return Working(self.rules, {**self.known, **values}, self.defaults)

    def __contains__(self, name: str) -> bool:
        """Whether the quantity is determined."""
        return name in self.known or bool(self.rule_for(name)) or name in self.defaults

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            if rule := self.rule_for(name):
                arguments = {argument: self[argument] for argument in self._read_by(rule)}
                self._values[name] = rule.compute(**arguments, **rule.fixed)
            else:
                self._values[name] = self.defaults[name]
        return self._values[name]

    def apply(self, formula: Callable[..., float]) -> float:
        """What a formula gives for these values, whichever rule finds its result."""
        return formula(*(self[name] for name in inspect.signature(formula).parameters))

    def rule_for(self, name: str) -> Rule | None:
        """The rule that finds a quantity, unless it is known or cannot be found."""
        if name not in self._chosen:
            self._chosen[name] = None  # so that no quantity is found from itself
            rules = [] if name in self.known else self._rules_that_may_apply(name)
            usable = (
                rule for rule in rules if all(map(self.__contains__, (*rule.when, *rule.needs)))
            )
            self._chosen[name] = next(usable, None)
        return self._chosen[name]

    def behind(self, *names: str) -> list[str]:
        """These quantities and all that they depend on, with each after those that it needs."""
        found: dict[str, None] = {}

        def visit(name: str) -> None:
            if name not in found:
                if rule := self.rule_for(name):
                    for earlier in (*rule.when, *self._read_by(rule)):
                        visit(earlier)
                found[name] = None

        for name in names:
            visit(name)
        return [*found]

    def missing(self, name: str) -> list[str]:
        """The inputs that a quantity lacks, by the rule that is nearest to having them all."""
        if name in self:
            return []

        def lacks(rule: Rule) -> list[str]:
            wanted = *rule.when, *rule.needs
            return [*dict.fromkeys(lack for need in wanted for lack in self.missing(need))]

        def nearness(rule: Rule) -> tuple[int, int]:
            at_hand = self.behind(*(need for need in rule.needs if need in self))
            return -len(self.known.keys() & at_hand), len(lacks(rule))

        if name not in self._missing:
            self._missing[name], rules = [name], self._rules_that_may_apply(name)
            self._missing[name] = lacks(min(rules, key=nearness)) if rules else [name]
        return self._missing[name]

    def _rules_that_may_apply(self, name: str) -> list[Rule]:
        return [
            rule
            for rule in self.rules.get(name, ())
            if all(other not in self or self[other] == value for other, value in rule.when.items())
        ]

    def _read_by(self, rule: Rule) -> list[str]:
        return [*rule.needs, *(name for name in rule.may_use if name in self)]
