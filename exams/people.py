"""Finding a student by id, address or name, as these come back from spreadsheets and platforms.

Giving one student another's answers is worse than not knowing whose they are. So a loose match
must be unique, and a claim whose parts point at different students matches nobody.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from eigendrill.exams.key import Person


@dataclass(frozen=True, slots=True)
class Claim:
    """Who a row or a file says that it is from. Any field may be empty, or wrong."""

    ids: tuple[str, ...] = ()
    name: str = ""
    email: str = ""
    code: str = ""

    def __str__(self) -> str:
        said = dict.fromkeys(filter(None, (*self.ids, self.name, self.email, self.code)))
        return ", ".join(said) or "nobody"


@dataclass(frozen=True, slots=True)
class Match:
    """`doubt` says why nobody was found, or else on what weak ground somebody was."""

    person: Person | None
    doubt: str = ""
    conflicting: bool = False


def loose_id(text: str) -> str:
    """The same for "00123", "123", "123.0" and Brightspace's "#123", and for either case."""
    text = unicodedata.normalize("NFKC", text).strip().removeprefix("#").casefold()
    number = re.fullmatch(r"0*(\d+)(?:[.,]0+)?", text)
    return number[1] if number else text


def loose_name(text: str) -> str:
    """The same for "Ana Núñez" and "NUNEZ, Ana"."""
    return " ".join(sorted(_words(text)))


def _words(name: str) -> list[str]:
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", "".join(letters).casefold())


def _run_together(name: str) -> list[str]:
    """As in Canvas's file names, "nunezana", and as Korean names are written."""
    words = _words(name)
    return ["".join(words[start:] + words[:start]) for start in range(len(words))]


class Directory:
    def __init__(self, people: Iterable[Person]) -> None:
        self._exact = {person.student: person for person in people}
        self._ids = self._index(lambda person: [loose_id(person.student)])
        self._emails = self._index(lambda person: [loose_id(person.email)])
        self._logins = self._index(lambda person: [loose_id(person.email.partition("@")[0])])
        self._names = self._index(lambda person: [loose_name(person.name)])
        self._joined_names = self._index(lambda person: _run_together(person.name))

    def _index(self, keys: Callable[[Person], Iterable[str]]) -> dict[str, list[Person]]:
        index: dict[str, list[Person]] = {}
        for person in self._exact.values():
            for word in set(keys(person)) - {""}:
                index.setdefault(word, []).append(person)
        return index

    def named(self, name: str) -> list[Person]:
        joined = "".join(_words(name))
        return self._names.get(loose_name(name)) or self._joined_names.get(joined, [])

    def _with_login(self, text: str) -> list[Person]:
        """Those whose id starts this address, or whose address starts with this id."""
        login, at, _ = text.partition("@")
        return (self._ids if at else self._logins).get(loose_id(login), [])

    def by_id(self, text: str) -> Person | None:
        """The one student with this id or address."""
        if text in self._exact:
            return self._exact[text]
        found = self._ids.get(loose_id(text)) or self._emails.get(loose_id(text), [])
        return found[0] if len(found) == 1 else None

    def find(self, claim: Claim) -> Match:
        stated = (*claim.ids, claim.email)
        sure = list(dict.fromkeys(filter(None, map(self.by_id, stated))))
        named = self.named(claim.name)
        if len(sure) > 1 or (sure and named and sure[0] not in named):
            one, other = (*sure, *named)[:2]
            return Match(None, f"that could be {one} or {other}", conflicting=True)
        if sure:
            return Match(sure[0])
        logins = next(filter(None, map(self._with_login, stated)), [])
        if len(logins) == 1 and (not named or logins[0] in named):
            return Match(logins[0], "by the start of the address")
        if len(logins) == len(named) == 1:
            return Match(None, f"that could be {logins[0]} or {named[0]}", conflicting=True)
        for text in claim.ids:
            named = named or self.named(text)
        if len(named) > 1:
            return Match(None, f"{len(named)} students have that name", conflicting=True)
        return Match(named[0], "by name") if named else Match(None, "no such student is in the key")
