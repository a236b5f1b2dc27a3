"""Places where a text has two readings.

The reader asks at each one which to take. The first pass takes the usual reading everywhere and
lists the places; the grader can then have the text read again with some of them turned.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

Site = tuple[str, int]  # the kind of doubt, and its place in the text

_NOTES = {
    "exponent-joined": "all of it was read as the exponent: e^2t is e^(2t)",
    "exponent-ends": "the exponent ends before the next factor; brackets would extend it",
    "exponent-divided": "the whole power was divided: e^t/2 is (e^t)/2, not e^(t/2)",
    "tex-argument": "TeX takes one character where there are no braces: t^23 is t^{2}3",
    "denominator-ends": "only the first factor was read as the denominator: 1/2t is (1/2)t",
    "denominator-joined": "the factors after the slash were all read as the denominator",
    "argument-divided": "the whole function was divided: sin t/2 is sin(t)/2, not sin(t/2)",
    "argument-joined": "the product was read as the argument: sin 2*t is sin(2t)",
    "argument-power": "the power was read as part of the argument: sin t^2 is sin(t^2)",
    "root-ends": "the root was read as covering only the first factor: sqrt3t is sqrt(3)*t",
    "e-notation": "the e was read as a power of ten: 2e-3 is 0.002",
    "e-times": "e was read as a factor; for an exponential write e^(…)",
    "mixed-number": "a whole number before a fraction was added to it, as in one and a half",
    "one-as-step": "1(…) was read as the unit step",
    "numbered-step": "u with a number below it was read as the unit step at that time",
    "imaginary-I": "I was read as the imaginary unit; for the identity write eye(n)",
    "prime": "the prime was read as a plain transpose, without conjugation",
    "plus-minus": "+- was read as ±",
    "two-rows": "the second row was read as a value, not as a multiplicity",
    "logarithm-ends": "the logarithm was read as covering only the number: ln2 t is ln(2)*t",
    "raised-dot": "the raised dot was read as times, not as a decimal point",
    "argument-ends": "the argument was read as ending there, with what follows as a factor",
    "chain": "the expressions joined by = differ, and the last was read as the answer",
    "dash-as-bar": "the lone dash was read as a fraction bar",
    "dash-as-minus": "the lone dash was read as a minus; for a fraction write (…)/(…)",
    "raised": "the upper line was read as exponents",
    "cancelled": "what is cancelled was read as if it stood",
    "crossed-out": "what is crossed out was left out",
    "equation-number": "the number in brackets was read as numbering the equation",
    "bracketed-factor": "the number in brackets was read as a factor",
    "item-number": "the start of the line was read as numbering it",
    "leading-factor": "the start of the line was read as part of the formula",
    "leading-minus": "the dash was read as a minus",
    "bullet": "the dash was read as a bullet",
    "exclamation": "the exclamation mark was not read as a factorial",
    "unit": "this was read as a unit",
    "loose-condition": "this condition was read as a remark",
    "shared-condition": "this condition was read as holding for every component",
    "constant-value": "this value for a constant was read as a remark",
    "order-written": "the components were taken in the order written",
    "e-as-and": 'the letter was read as the word "and"',
    "over": 'all before "over" was divided by all after it',
    "remark": "this was read as a remark, and not as the answer",
}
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
            self.notes[kind] = f'At "{" ".join(rest.split())}", {_NOTES[kind]}.'
        return (kind, place) not in self.turned

    def trial(self) -> Choices:
        """The same choices, for a reading that may be thrown away."""
        return Choices(self.text, self.turned)

    def note(self, sentence: str) -> None:
        self.notes[sentence] = sentence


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
