"""The roll call: which submissions are whose, who has none, and which attempts may count."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from eigendrill.exams.key import Key, Person, loose_code
from eigendrill.exams.notices import Notices
from eigendrill.exams.people import Claim, Directory, Match, loose_id
from eigendrill.exams.responses.submissions import Candidate, Submission
from eigendrill.notation.messages import said


@dataclass(slots=True)
class Roll:
    candidates: list[Candidate] = field(default_factory=list)
    unmatched: list[Submission] = field(default_factory=list)
    set_aside: dict[str, list[Submission]] = field(default_factory=dict)  # by student
    notices: Notices = field(default_factory=Notices)


def call_roll(key: Key, submissions: Iterable[Submission], rule: str = "last") -> Roll:
    """Each candidate keeps one attempt, or under "best" all that have to be marked to choose."""
    seats, roll = _Seats(key), Roll()
    handed_in: dict[str, list[tuple[Submission, bool]]] = {}
    for submission in submissions:
        claim, source = submission.claim, submission.source
        match = seats.find(claim)
        if submission.dealt and not match.person and not match.conflicting and seats.are_unnamed:
            match = seats.seat_by_seed(submission) or match
            submission = _without_unplaced_answers(submission, seats.varying)
        if match.person is None:
            roll.unmatched.append(submission)
            message = f"Not marked: {source} is from {claim}, and {match.doubt}."
            roll.notices.add("unknown-student", message)
            continue
        if match.doubt:
            message = f"{source} ({claim}) was matched to {match.person} {match.doubt}."
            roll.notices.add("loose-match", message)
        own_code = not claim.code or seats.holds(match.person, claim.code)
        if not own_code:
            message = (
                f"{source} gives the variant {claim.code}, but was marked against the variant of "
                f"{match.person}, {match.person.code or match.person.student}."
            )
            roll.notices.add("other-code", message)
        if submission.answered:
            sure = own_code and not match.doubt
            handed_in.setdefault(match.person.student, []).append((submission, sure))
    roll.candidates = seats.candidates(handed_in)
    for candidate in roll.candidates:
        attempts = handed_in.get(candidate.person.student, [])
        candidate.attempts = _eligible(attempts, rule)
        if candidate.attempts and not candidate.person.name:
            candidate.person = replace(candidate.person, name=candidate.attempts[-1].claim.name)
        if len(attempts) > 1:
            roll.set_aside[candidate.person.student] = [attempt for attempt, _ in attempts]
    return roll


def _without_unplaced_answers(submission: Submission, varying: set[str]) -> Submission:
    """Beside the questions that STACK dealt, a quiz may have an essay, which has no seed."""
    damage = said("damage-no-variant")
    responses = {
        label: replace(response, damage=response.damage or damage)
        for label, response in submission.responses.items()
        if label in varying and response.answer and response.variant is None
    }
    return replace(submission, responses=submission.responses | responses)


def _eligible(attempts: list[tuple[Submission, bool]], rule: str) -> list[Submission]:
    """An attempt that is unfinished, or only perhaps this student's, yields to one that is not."""
    best = max(((sure, attempt.finished) for attempt, sure in attempts), default=None)
    kept = [attempt for attempt, sure in attempts if (sure, attempt.finished) == best]
    if all(attempt.order is not None for attempt in kept):
        kept.sort(key=lambda attempt: attempt.order or 0)
    return {"last": kept[-1:], "first": kept[:1], "best": kept}[rule]


class _Seats:
    """The key's students, and those who sat a variant that was printed without a name."""

    def __init__(self, key: Key) -> None:
        self._listed = [Candidate(v.person, place) for place, v in enumerate(key.variants)]
        self._directory = Directory(seat.person for seat in self._listed)
        self._by_code = {
            loose_code(word): seat
            for seat in self._listed
            for word in (seat.person.student, seat.person.code)
            if loose_code(word)
        }
        self._guests: dict[str, Candidate] = {}
        self._key, self._by_seed = key, False
        self.are_unnamed = all(_is_unnamed(seat.person) for seat in self._listed)

    @cached_property
    def varying(self) -> set[str]:
        """The labels whose problem is not the same in every variant."""
        first, *others = (variant.problems for variant in self._key.variants)
        places = enumerate(self._key.slots)
        return {s.label for at, s in places if any(other[at] != first[at] for other in others)}

    def holds(self, person: Person, code: str) -> bool:
        seat = self._seat_with(code)
        if seat is None or seat.person.code != person.code:
            return False
        # A key made by hand may have no codes, and then all of them are equal.
        guest = self._guests.get(loose_id(person.student))
        return seat.person == person or (guest is not None and guest.variant == seat.variant)

    def find(self, claim: Claim) -> Match:
        seat = self._seat_with(claim.code)
        own_ids = [text for text in claim.ids if not self._seat_with(text)]
        who = next(filter(None, (*own_ids, claim.email, claim.name)), "")
        match = self._directory.find(claim)
        if match.person or match.conflicting:
            return match
        if seat is None:
            seat = next(filter(None, map(self._seat_with, claim.ids)), None)
            return Match(seat.person) if seat else match
        if not who:
            return Match(seat.person)
        if not _is_unnamed(seat.person):
            return Match(seat.person, "by the variant's code")
        person = replace(seat.person, student=who, name=claim.name, email=claim.email)
        guest = self._guests.setdefault(loose_id(who), Candidate(person, seat.variant))
        if guest.variant != seat.variant:
            held = f"the variant {guest.person.code}" if guest.person.code else "another variant"
            return Match(None, f"{who} has already handed in {held}")
        return Match(guest.person)

    def seat_by_seed(self, submission: Submission) -> Match | None:
        """Each response names its own variant, so a student needs no code."""
        claim = submission.claim
        who = next(filter(None, (*claim.ids, claim.email, claim.name)), "")
        if not who:
            return None
        dealt = (r.variant for r in submission.responses.values() if r.variant is not None)
        guest = Candidate(Person(who, claim.name, claim.email), next(dealt, 0))
        self._by_seed = True
        return Match(self._guests.setdefault(loose_id(who), guest).person)

    def _seat_with(self, code: str) -> Candidate | None:
        """By the code or the id that is printed on the sheet."""
        return self._by_code.get(loose_code(code))

    def candidates(self, present: Iterable[str]) -> list[Candidate]:
        """An unnamed variant that somebody sat under their own id is not missing."""
        lent, here = {guest.variant for guest in self._guests.values()}, set(present)
        lent = set(range(len(self._listed))) if self._by_seed else lent
        listed = (s for s in self._listed if s.variant not in lent or s.person.student in here)
        return [*listed, *self._guests.values()]


def _is_unnamed(person: Person) -> bool:
    return not person.name and not person.email and bool(re.fullmatch(r"v\d+", person.student))
