"""Whose each row of answers is. Ids decide, and the wheel loads tell where the ids do not."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from axlelib.checking.boxes import WHEEL_LOADS
from axlelib.classroom.identity import bare_id, bare_name
from axlelib.classroom.marking.sheets import Sheets, has_strange_loads, has_their_wheel_loads
from axlelib.classroom.record.contents import Listing, Response
from axlelib.classroom.record.people import Person
from axlelib.inputs.values import plain


class Basis(Enum):
    """How a row names its sender."""

    SURELY = auto()
    UNKNOWN_ID = auto()  # with a student's name and their wheel loads
    IN_DOUBT = auto()  # its id, its name and its numbers do not agree
    NOBODY = auto()


class Sender(NamedTuple):
    basis: Basis
    person: Person | None = None  # for whom the row counts, unless their own rows come before it
    perhaps: Sequence[Person] = ()  # for each of whom it counts in one reading and not in another
    owners: Sequence[Person] = ()  # from whose sheet it was worked, if that is not `person`

    @property
    def everyone(self) -> set[Person]:
        return {*self.perhaps, *self.owners, *filter(None, [self.person])}


class Senders:
    """Finds the sender of a row among all who are or were on the roster."""

    def __init__(self, people: Mapping[int, Person]) -> None:
        self._by_id: dict[str, list[Person]] = defaultdict(list)
        self._by_bare_id: dict[str, list[Person]] = defaultdict(list)
        self._by_other_id: dict[str, list[Person]] = defaultdict(list)
        self._by_name: dict[str, list[Person]] = defaultdict(list)
        self.sheets = Sheets(one for one in dict.fromkeys(people.values()) if one.is_present)
        self._found: dict[int, Sender] = {}  # by the `id()` of a response
        for number, person in people.items():  # the latest listings come first
            listing = person.listings[number]
            entries = [
                (self._by_id, plain(listing.id)),
                (self._by_bare_id, bare_id(listing.id)),
                (self._by_name, bare_name(listing.name)),
                *((self._by_other_id, _other_id(one)) for one in listing.other_ids),
            ]
            for index, text in entries:
                if text and person not in index[text]:
                    index[text].append(person)

    def of(self, response: Response) -> Sender:
        if id(response) not in self._found:
            self._found[id(response)] = self._find(response)
        return self._found[id(response)]

    def doubt_strange_loads(self, responses: Sequence[Response]) -> None:
        """Put in doubt a row that may be a classmate's, though its loads are wrong for any sheet.

        Its loads are then another student's too, or it lies beside a row that has slipped.
        """
        found = [*map(self.of, responses)]
        loads = [(*map(one.answers.get, WHEEL_LOADS),) for one in responses]
        senders_of = defaultdict(set)
        for both, sender in zip(loads, found, strict=True):
            senders_of[both].add(sender.person)
        for n, (response, sender) in enumerate(zip(responses, found, strict=True)):
            has_slipped = any(one.owners for one in found[max(n - 1, 0) : n + 2])
            is_suspect = has_slipped or len(senders_of[loads[n]]) > 1
            if is_suspect and sender.person and has_strange_loads(response, sender.person):
                self._found[id(response)] = sender._replace(basis=Basis.IN_DOUBT)

    def knows(self, response: Response) -> bool:
        """Whether the row has any student's id, name or address."""
        return bool(self._named(response).everyone or bare_name(response.name) in self._by_name)

    def _find(self, response: Response) -> Sender:
        named = self._named(response)
        if not (owners := self.sheets.other_owners(response, named.person)):
            return named
        return named._replace(basis=Basis.IN_DOUBT if named.person else Basis.NOBODY, owners=owners)

    def _named(self, response: Response) -> Sender:
        by_name = self._by_name.get(bare_name(response.name), [])
        by_email = self._by_other_id.get(_other_id(response.email), [])
        by_id = (
            [one for one in self._by_bare_id.get(bare_id(response.id), []) if one in by_name]
            or self._by_id.get(plain(response.id))
            or self._by_bare_id.get(bare_id(response.id))
            or self._by_other_id.get(_other_id(response.id))
            or by_email
        )
        by_name = by_name or by_email  # in want of a name, the address can speak against the id
        by_both = [person for person in by_id if person in by_name]
        candidates = by_both or [*by_id, *by_name]
        if not candidates:
            return Sender(Basis.NOBODY)
        has_an_unknown_id = response.id and not by_id and all(one.listing.id for one in by_name)
        is_plain = by_both or not by_id or _shares_a_word(response.name, by_id[0])
        if len(candidates) == 1 and is_plain and not has_an_unknown_id:
            return Sender(Basis.SURELY, candidates[0])

        fitting = [person for person in candidates if has_their_wheel_loads(response, person)]
        the_one = fitting[0] if len(fitting) == 1 else None
        if has_an_unknown_id:
            return Sender(Basis.UNKNOWN_ID, the_one) if the_one else Sender(Basis.NOBODY)
        if the_one and (the_one in by_id or not by_id):
            return Sender(Basis.SURELY, the_one)
        if by_id:
            return Sender(Basis.IN_DOUBT, candidates[0], candidates)
        return Sender(Basis.NOBODY, None, candidates)


def _shares_a_word(name: str, person: Person) -> bool:
    """Whether a name could be the student's, in part. A missing one speaks against nobody."""
    typed = {*bare_name(name).split()}
    listed = {word for one in person.listings.values() for word in bare_name(one.name).split()}
    return bool(typed & listed) or not (typed and listed)


def may_be_anothers(response: Response, person: Person) -> bool:
    """Whether the row names a listing that may have been someone else's, and no other better."""

    def likeness(listing: Listing) -> int:
        ids = {_other_id(one) for one in (listing.id, *listing.other_ids) if one}
        has_the_id = _other_id(response.id) in ids or _other_id(response.email) in ids
        return has_the_id + (bare_name(response.name) == bare_name(listing.name))

    if not person.perhaps_anothers:
        return False
    best = max(map(likeness, person.listings.values()))
    return any(likeness(person.listings[number]) == best for number in person.perhaps_anothers)


def _other_id(text: str) -> str:
    """The points in an e-mail address count, though those in a number do not."""
    return plain(text) if "@" in text else bare_id(text)
