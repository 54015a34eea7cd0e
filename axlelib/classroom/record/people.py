"""Which listings are one student, worked out from all the rosters that were given.

A listing that is new on a roster may be the correction of an earlier one. Two listings that were
ever on a roster together are two students, so a later roster can undo such a pairing.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from axlelib.classroom.identity import bare_id, bare_name, is_a_slip
from axlelib.classroom.record.contents import ClassRecord, Listing
from axlelib.inputs.values import plain

_LONG_ID = 5  # characters. A shorter id may be a running number, which any class can have.
_SHORTEST_PART_OF_AN_ID = 3  # characters


@dataclass(eq=False)
class Person:
    """One student, under all the ids and names that they have had."""

    number: int  # of their latest listing, in `ClassRecord.students`
    listing: Listing
    is_present: bool
    listings: dict[int, Listing] = field(default_factory=dict)
    perhaps_anothers: set[int] = field(default_factory=set)  # listings that may not be theirs

    def __str__(self) -> str:
        return str(self.listing)


class _PairingRule(NamedTuple):
    """A reason to take a new listing for an earlier one: they share a text, and they fit."""

    texts_of: Callable[[Listing], Iterable[str]]
    fits: Callable[[Listing, Listing], bool] = lambda _new, _old: True
    only_if_just_left: bool = False
    is_beyond_doubt: bool = True
    texts_of_the_earlier: Callable[[Listing], Iterable[str]] | None = None  # if they are others


def people_in(record: ClassRecord) -> dict[int, Person]:
    """The person of each listing, by its place in `record.students`."""
    pairing = _Pairing(record)
    people: dict[int, Person] = {}
    by_group: dict[int, Person] = {}
    for number in sorted(pairing.rosters_of, key=pairing.rosters_of.__getitem__, reverse=True):
        listing = record.students[number]
        is_present = pairing.rosters_of[number].bit_length() == len(record.rosters)
        person = by_group.setdefault(pairing.group(number), Person(number, listing, is_present))
        person.listings[number] = listing
        if pairing.sure_group(number) != pairing.sure_group(person.number):
            person.perhaps_anothers.add(number)
        people[number] = person
    return people


def is_the_same_class(record: ClassRecord) -> bool:
    """Whether the record's last roster is of the same class as those before it.

    It is if at least half of the shorter list is known, and someone is known beyond doubt or both
    lists have only one student.
    """
    pairing, (*_older, before, now) = _Pairing(record), record.rosters
    earlier = {number for roster in record.rosters[:-1] for number in roster}
    known = [number for number in now if number in earlier or number in pairing.signs]
    is_anyone_beyond_doubt = any(
        number in earlier or pairing.signs[number].is_beyond_doubt for number in known
    )
    is_mostly_known = 2 * len(known) >= min(len(before), len(now))
    return is_mostly_known and (is_anyone_beyond_doubt or len(before) == len(now) == 1)


class _Pairing:
    """Pairs each new listing with an earlier one, trying the surest signs first."""

    def __init__(self, record: ClassRecord) -> None:
        self._listings = record.students
        self.rosters_of: dict[int, int] = defaultdict(int)  # a bit for each roster that has it
        self._first_roster: dict[int, int] = {}
        for place, roster in enumerate(record.rosters):
            for number in roster:
                self.rosters_of[number] |= 1 << place
                self._first_roster.setdefault(number, place)
        self.signs: dict[int, _PairingRule] = {}  # by which each listing was paired
        self._earlier: dict[int, int] = {}
        self._surely_earlier: dict[int, int] = {}
        self._rosters_of_group = dict(self.rosters_of)
        for rule in _PAIRING_RULES:
            self._pair_by(rule)

    def group(self, number: int) -> int:
        """The first listing of the same student."""
        while number in self._earlier:
            number = self._earlier[number]
        return number

    def sure_group(self, number: int) -> int:
        while number in self._surely_earlier:
            number = self._surely_earlier[number]
        return number

    def _pair_by(self, rule: _PairingRule) -> None:
        unpaired = [n for n, first in self._first_roster.items() if first and n not in self.signs]
        if not unpaired:
            return
        by_text, texts_of = defaultdict(list), rule.texts_of_the_earlier or rule.texts_of
        for number in self._first_roster:
            for text in filter(None, texts_of(self._listings[number])):
                by_text[text].append(number)
        for new in unpaired:
            sharing = (old for text in rule.texts_of(self._listings[new]) for old in by_text[text])
            old = next((old for old in sharing if self._may_be_one(new, old, rule)), None)
            if old is None:
                continue
            self._rosters_of_group[self.group(old)] |= self._rosters_of_group[new]
            self.signs[new], self._earlier[new] = rule, old
            if rule.is_beyond_doubt or _has_a_corrected_id(
                self._listings[new], self._listings[old]
            ):
                self._surely_earlier[new] = old

    def _may_be_one(self, new: int, old: int, rule: _PairingRule) -> bool:
        joined = self._first_roster[new]
        has_just_left = self.rosters_of[old] & (1 << (joined - 1))
        were_together = self._rosters_of_group[new] & self._rosters_of_group[self.group(old)]
        if self._first_roster[old] >= joined or were_together:
            return False
        if rule.only_if_just_left and not has_just_left:
            return False
        return rule.fits(self._listings[new], self._listings[old])


def _id(listing: Listing) -> list[str]:
    return [plain(listing.id)]


def _name(listing: Listing) -> list[str]:
    return [bare_name(listing.name)]


def _name_less_a_word(listing: Listing) -> list[str]:
    words = bare_name(listing.name).split()
    return [" ".join(words[:n] + words[n + 1 :]) for n in range(len(words))]


def _name_less_a_letter(listing: Listing) -> list[str]:
    """Two names that differ by one letter have one of these in common. A digit is no slip."""
    name = plain(listing.name)
    return [name, *(name[:n] + name[n + 1 :] for n, letter in enumerate(name) if letter.isalpha())]


def _every_id(listing: Listing) -> list[str]:
    """A roster may come with another column of ids first."""
    return [plain(one) for one in (listing.id, *listing.other_ids)]


def _anything(listing: Listing) -> list[str]:
    """The first release may have kept only the id or name from which a student's mass was dealt."""
    return [*_every_id(listing), plain(listing.name)] if str(listing) else [listing.deal.dealt_by]


def _names_agree(new: Listing, old: Listing) -> bool:
    """Whether one name has all the words of the other. An empty name agrees with any."""
    these, those = {*bare_name(new.name).split()}, {*bare_name(old.name).split()}
    return these <= those or those <= these


def _one_id_holds_the_other(new: Listing, old: Listing) -> bool:
    shorter, longer = sorted([plain(new.id), plain(old.id)], key=len)
    return len(shorter) >= _SHORTEST_PART_OF_AN_ID and shorter in longer


def _lacks_an_id(new: Listing, old: Listing) -> bool:
    return not (new.id and old.id)


def _has_other_addresses(new: Listing, old: Listing) -> bool:
    these, those = ({text for text in _every_id(one) if "@" in text} for one in (new, old))
    return bool(these and those and not these & those)


def _may_have_a_corrected_name(new: Listing, old: Listing) -> bool:
    return _lacks_an_id(new, old) and not _has_other_addresses(new, old)


def _has_a_corrected_id(new: Listing, old: Listing) -> bool:
    return is_a_slip(new.id, old.id) and not _has_other_addresses(new, old)


_A_CORRECTED_NAME = _PairingRule(
    _name_less_a_letter, _may_have_a_corrected_name, only_if_just_left=True
)
_PAIRING_RULES = (
    _PairingRule(_id, _names_agree),
    _PairingRule(lambda listing: [bare_id(listing.id)], _names_agree),
    _PairingRule(_every_id, _names_agree),
    _PairingRule(_anything, lambda _new, old: not str(old)),
    _PairingRule(_name, _lacks_an_id),
    _PairingRule(_name, _one_id_holds_the_other, only_if_just_left=True),
    # What is left may be a corrected id or a corrected name. Sheets are handed out by name.
    _PairingRule(_name, only_if_just_left=True, is_beyond_doubt=False),
    _PairingRule(_id, lambda new, _old: len(new.id) >= _LONG_ID),
    _PairingRule(_id, only_if_just_left=True, is_beyond_doubt=False),
    # Without ids, a name may have been corrected by a word or by a letter.
    _A_CORRECTED_NAME._replace(texts_of=_name_less_a_word, texts_of_the_earlier=_name),
    _A_CORRECTED_NAME._replace(texts_of=_name, texts_of_the_earlier=_name_less_a_word),
    _A_CORRECTED_NAME,
)
