"""Places where a text has two readings.

The reader asks at each one which to take. The first pass takes the usual reading everywhere and
lists the places; the grader can then have the text read again with some of them turned. Each
kind of doubt has the sentence `doubt-KIND`, which says what the usual reading is.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations

from eigendrill.notation.messages import Phrase, Sentence, said

Site = tuple[str, int]  # the kind of doubt, and its place in the text

_MOST_SITES_IN_ALL_COMBINATIONS = 4


class Choices:
    __slots__ = ("notes", "sites", "text", "turned")

    def __init__(self, text: str = "", turned: frozenset[Site] = frozenset()) -> None:
        self.text = text
        self.turned = turned
        self.sites: dict[Site, None] = {}
        self.notes: dict[str, str] = {}

    def usual(self, kind: str, place: int) -> bool:
        """Record a doubt, and say whether to take the usual reading of it."""
        self.sites[kind, place] = None
        if kind not in self.notes:
            rest = self.text[max(place, 0) :][:14].replace("^⁽", "^(").replace("⁾", ")")
            self.notes[kind] = _note(kind, " ".join(rest.split()))
        return (kind, place) not in self.turned

    def trial(self) -> Choices:
        """The same choices, for a reading that may be thrown away."""
        return Choices(self.text, self.turned)

    def note(self, sentence: str) -> None:
        self.notes[sentence] = sentence


@lru_cache(maxsize=256)
def _note(kind: str, text: str) -> Sentence:
    return said("doubt", text=text, doubt=Phrase(f"doubt-{kind}"))


def other_turnings(sites: tuple[Site, ...]) -> Iterator[frozenset[Site]]:
    """Sets of places to turn, the likeliest first: people are consistent within one answer."""
    kinds = sorted({kind for kind, _ in sites})
    turnings = [
        frozenset(site for site in sites if site[0] in chosen)
        for count in range(1, min(len(kinds), 3) + 1)
        for chosen in combinations(kinds, count)
    ]
    largest = len(sites) if len(sites) <= _MOST_SITES_IN_ALL_COMBINATIONS else 1
    for count in range(1, largest + 1):
        turnings.extend(map(frozenset, combinations(sites, count)))
    yield from dict.fromkeys(turnings)
