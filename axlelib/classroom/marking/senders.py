"""Whose each row of answers is. Ids decide, and the wheel loads tell where the ids do not."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from axlelib.checking.boxes import WHEEL_LOADS, is_near
from axlelib.classroom.identity import bare_id, bare_name, is_a_slip
from axlelib.classroom.record.contents import Listing, Response
from axlelib.classroom.record.people import Person
from axlelib.inputs.values import plain


class Basis(Enum):
    """How a row names its sender."""

    SURELY = auto()
    NOBODY = auto()
    UNKNOWN_ID = auto()  # with a student's name
    TWO_STUDENTS = auto()  # one by its id, and another by its name or its wheel loads
    NAMESAKES = auto()  # with no id


class Sender(NamedTuple):
    basis: Basis
    person: Person | None = None  # for whom the row counts, unless their own rows come before it
    perhaps: Sequence[Person] = ()  # for each of whom it counts in one reading and not in another

    @property
    def everyone(self) -> set[Person]:
        return {*self.perhaps, self.person} if self.person else {*self.perhaps}


class Senders:
    """Finds the sender of a row among all who are or were on the roster."""

    def __init__(self, people: Mapping[int, Person]) -> None:
        self._by_id: dict[str, list[Person]] = defaultdict(list)
        self._by_bare_id: dict[str, list[Person]] = defaultdict(list)
        self._by_other_id: dict[str, list[Person]] = defaultdict(list)
        self._by_name: dict[str, list[Person]] = defaultdict(list)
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

    def doubt_mistyped_ids(self, responses: Sequence[Response], present: Sequence[Person]) -> None:
        """Put in doubt each row whose wheel loads suggest that its sender mistyped who they are.

        That is a nameless row with a classmate's loads, beside one with those of the id's owner. Or
        it is nobody's row with the loads of a student who sent nothing.
        """
        sent = defaultdict(list)
        for response in responses:
            if (sender := self.of(response)).basis is Basis.SURELY and sender.person:
                sent[sender.person].append(response)
        for person, theirs in sent.items():
            if len(theirs) == 1 or not person.is_present:
                continue
            others = [one for one in theirs if not has_their_wheel_loads(one, person)]
            for response in others if len(others) < len(theirs) else []:
                owners = [] if response.name else _with_its_wheel_loads(response, present)
                if owners:
                    self._found[id(response)] = Sender(
                        Basis.TWO_STUDENTS, person, [person, *owners]
                    )
        silent = [person for person in present if person not in sent]
        for response in responses:
            if self.of(response).basis is not Basis.NOBODY:
                continue
            owners = _with_its_wheel_loads(response, silent)
            if response.id and response.name:  # it takes two slips to mistype both
                owners = [one for one in owners if is_a_slip(response.id, one.listing.id)]
            self._found[id(response)] = Sender(Basis.NOBODY, None, owners)

    def _find(self, response: Response) -> Sender:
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
        if len(candidates) == 1 and not has_an_unknown_id:
            return Sender(Basis.SURELY, candidates[0])

        fitting = [person for person in candidates if has_their_wheel_loads(response, person)]
        the_one = fitting[0] if len(fitting) == 1 else None
        if has_an_unknown_id:
            return Sender(Basis.UNKNOWN_ID, the_one, [] if the_one else candidates)
        if not by_id:
            return Sender(Basis.NAMESAKES, the_one, candidates)
        if the_one in by_id:
            return Sender(Basis.SURELY, the_one)
        return Sender(Basis.TWO_STUDENTS, candidates[0], candidates)


def has_their_wheel_loads(response: Response, person: Person) -> bool:
    """Whether the row has wheel loads, and they come from one of the student's sheets."""
    typed = [box for box in WHEEL_LOADS if box in response.answers]
    for inputs in person.listing.deal.issued if typed else []:
        verdicts = (
            inputs.judge.judge(box, response.answers[box], unit=response.units.get(box, ""))
            for box in typed
        )
        if all(verdict.earns or verdict.slip for verdict in verdicts):
            return True
    return False


def _with_its_wheel_loads(response: Response, students: Sequence[Person]) -> list[Person]:
    """Those of the students whose two wheel loads the row has."""
    if not students:
        return []
    judge = students[0].listing.deal.issued[-1].judge  # only to read the numbers
    read = {
        box: judge.judge(box, response.answers.get(box, ""), unit=response.units.get(box, "")).read
        for box in WHEEL_LOADS
    }

    def has_them(person: Person) -> bool:
        right = person.listing.deal.issued[-1].judge.right
        return all(load is not None and is_near(load, right[box]) for box, load in read.items())

    return [*filter(has_them, students)]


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
