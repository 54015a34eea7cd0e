"""Which of the lecturer's decisions are in force, under today's names of the items."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise

from axlelib.classroom.points import items_by_hand
from axlelib.classroom.record.contents import NOTE_PREFIX, ClassRecord, Decision
from axlelib.classroom.record.people import Person
from axlelib.inputs.values import letters

Decisions = dict[str, Decision]  # by what each is about now


def decisions_in_force(
    record: ClassRecord, people: Mapping[int, Person]
) -> dict[Person, Decisions]:
    new_names = renamed_items(record)
    in_force: dict[Person, Decisions] = defaultdict(dict)
    for decision in record.decisions:
        theirs, about = in_force[people[decision.student]], decision.about
        theirs[new_names.get(about, about)] = decision
        if decision.value is None:
            del theirs[new_names.get(about, about)]
    return in_force


def renamed_items(record: ClassRecord) -> dict[str, str]:
    """The present name of each item that points.csv once had under another.

    An item was renamed if, in one change of that file, an item of the same worth took its place.
    A column that the lecturer added is an item in its own right.
    """
    own_columns = {
        letters(decision.about.removeprefix(NOTE_PREFIX))
        for decision in record.decisions
        if decision.about.startswith(NOTE_PREFIX)
    }
    new_names: dict[str, str] = {}
    for before, after in pairwise(record.points):
        gone = [item for item in items_by_hand(before) if item not in after]
        added = [item for item in items_by_hand(after) if item not in before]
        step = {old: new for old in gone for new in added if letters(old) == letters(new)}
        for worth in {before[item] for item in gone}:
            olds = [item for item in gone if before[item] == worth and item not in step]
            news = [
                item
                for item in added
                if after[item] == worth
                and item not in step.values()
                and letters(item) not in own_columns
            ]
            if len(olds) == len(news):
                step |= zip(olds, news, strict=True)
        new_names = {old: step.get(new, new) for old, new in new_names.items()} | step
    return {old: new for old, new in new_names.items() if old not in record.points[-1]}
