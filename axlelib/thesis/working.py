"""What depends on what: a table of rules, and the working that they give from some inputs."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

_Function = TypeVar("_Function", bound=Callable[..., Any])


class Rule(NamedTuple):
    """One way to find a quantity from others."""

    compute: Callable[..., Any]
    needs: tuple[str, ...]
    may_use: tuple[str, ...]  # only if they are determined
    when: Mapping[str, object]  # the value that each of these must have, for the rule to apply


class Rules(dict[str, list[Rule]]):
    """The rules for each quantity, by its name. The first that can be used is."""

    def gives(
        self, name: str, needs: Sequence[str] = (), may_use: Sequence[str] = (), **when: object
    ) -> Callable[[_Function], _Function]:
        """Add the decorated function as a rule. Its arguments name what it depends on.

        An argument with a default is optional. Any further names reach its `**` argument.
        """

        def add(compute: _Function) -> _Function:
            arguments = inspect.signature(compute).parameters.values()
            named = [one for one in arguments if one.kind != one.VAR_KEYWORD]
            required = [one.name for one in named if one.default is one.empty]
            optional = [one.name for one in named if one.default is not one.empty]
            rule = Rule(compute, (*required, *needs), (*optional, *may_use), when)
            self.setdefault(name, []).append(rule)
            return compute

        return add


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

    def with_values(self, values: Mapping[str, Any]) -> "Working":
        return Working(self.rules, {**self.known, **values}, self.defaults)

    def __contains__(self, name: str) -> bool:
        """Whether the quantity is determined."""
        return name in self.known or bool(self.rule_for(name)) or name in self.defaults

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            if rule := self.rule_for(name):
                self._values[name] = rule.compute(**{one: self[one] for one in self._read_by(rule)})
            else:
                self._values[name] = self.defaults[name]
        return self._values[name]

    def rule_for(self, name: str) -> Rule | None:
        """The rule that finds a quantity, unless it is known or cannot be found."""
        if name not in self._chosen:
            rules = [] if name in self.known else self._rules_that_may_apply(name)
            usable = (one for one in rules if all(n in self for n in (*one.when, *one.needs)))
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
            return [
                *dict.fromkeys(n for one in (*rule.when, *rule.needs) for n in self.missing(one))
            ]

        def nearness(rule: Rule) -> tuple[int, int]:
            at_hand = self.behind(*(one for one in rule.needs if one in self))
            return -len(self.known.keys() & at_hand), len(lacks(rule))

        rules = self._rules_that_may_apply(name)
        return lacks(min(rules, key=nearness)) if rules else [name]

    def _rules_that_may_apply(self, name: str) -> list[Rule]:
        return [
            rule
            for rule in self.rules.get(name, ())
            if all(one not in self or self[one] == value for one, value in rule.when.items())
        ]

    def _read_by(self, rule: Rule) -> list[str]:
        return [*rule.needs, *(name for name in rule.may_use if name in self)]
