"""A Moodle XML file with the questions of an exam as STACK questions.

Maxima draws nothing. The key's variants are written out, and the seed picks one of them, so the
questions, solutions and diagnoses are eigendrill's own. STACK's parser needs memory in proportion
to all that a question holds, so many variants are shared out among several STACK questions.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from eigendrill import Rubric
from eigendrill.asks.ask import Ask
from eigendrill.asks.kinds import ASKS
from eigendrill.asks.problem import Problem, asked
from eigendrill.documents.built_in import templates_in
from eigendrill.exams.digests import fingerprints
from eigendrill.exams.key import Key, Slot
from eigendrill.exports.mathjax import Pages, inert, part_heading
from eigendrill.exports.maxima import Unfaithful, listed
from eigendrill.exports.stack_memory import MOODLE_MEGABYTES, PHP_MEGABYTES, megabytes
from eigendrill.exports.stack_parts import Part, part_of
from eigendrill.notation.question_labels import question_label

Hand = tuple[Problem, ...]

_TEMPLATES = templates_in("platforms/stack", keep_trailing_newline=True)
_MOST_MEGABYTES = PHP_MEGABYTES - MOODLE_MEGABYTES
_VERDICTS = ("correct", "partiallycorrect", "incorrect")


class Export(NamedTuple):
    xml: str
    questions: int
    notes: list[str]


class Texts(NamedTuple):
    """What a student sees of one variant."""

    diagram: str
    statements: list[str]
    legends: list[str]
    solution: str


class Case(NamedTuple):
    """A question test's answer to one part. With no score, it is to be refused as invalid."""

    value: str
    score: float | None = None
    outcome: str = ""


def moodle_xml(key: Key) -> Export:
    pages, groups, notes = Pages(key.settings), [], []
    digests = fingerprints(key)
    for places in key.questions:
        slots = [key.slots[place] for place in places]
        hands = [tuple(variant.problems[place] for place in places) for variant in key.variants]
        number = slots[0].question
        try:
            questions = _questions(slots, hands, digests, pages)
        except Unfaithful as reason:
            notes.append(f"Question {number} is left out, because {reason}.")
            continue
        category = [pages.title]
        if len(questions) > 1:
            category.append(question_label(number))
            notes.append(
                f"Question {number} is split into {len(questions)} by its variants; add it to the "
                f"quiz as a random question from the category q{number}."
            )
        if (needed := max(question["megabytes"] for question in questions)) > _MOST_MEGABYTES:
            notes.append(
                f"Question {number} is so large that even one variant may not fit PHP's default "
                f"memory; set memory_limit to {math.ceil(needed) + MOODLE_MEGABYTES}M or more, or "
                "give the question fewer parts."
            )
        groups.append(("/".join(name.replace("/", "//") for name in category), questions))
        if _has_follow_through(slots, hands[0]):
            notes.append(f"Question {number}: STACK marks each part alone, with no follow-through.")
    xml = _TEMPLATES.get_template("quiz.xml.j2").render(
        imaginary="j" if pages.letters.get("i") == "j" else "i",
        verdicts={f"prt{name}": pages.sentence(f"platform-{name}") for name in _VERDICTS},
        groups=groups,
    )
    return Export(xml, len(groups), notes)


def _has_follow_through(slots: list[Slot], hand: Hand) -> bool:
    kinds = [ASKS[problem.ask] for problem in hand]
    return any(
        kinds[place].follow is not Ask.follow
        and any(earlier.learn is not Ask.learn for earlier in kinds[:place])
        and Rubric.from_dict(slot.rubric).credit_for("follow-through") > 0
        for place, slot in enumerate(slots)
    )


def _questions(
    slots: list[Slot], hands: list[Hand], digests: dict[str, list[str]], pages: Pages
) -> list[dict[str, Any]]:
    """Few enough shares of the variants, and equal ones, so that each has the same chance."""
    title, counted = pages.question_title(slots[0].question), any(slot.points for slot in slots)
    parts = [
        part_of(slot, problems, slot.points if counted else 1, digests[slot.label], pages)
        for slot, problems in zip(slots, zip(*hands, strict=True), strict=True)
    ]
    texts = {hand: _texts(slots, hand, pages) for hand in dict.fromkeys(hands)}

    def question(name: str, start: int, stop: int) -> dict[str, Any]:
        seeds = range(start + 1, stop + 1) if len(texts) > 1 else range(0)
        shown = [texts[hand] for hand in hands[start:stop]]
        own = [part.only(slice(start, stop)) for part in parts]
        return _question(name, slots, own, shown, seeds, pages)

    count = len(hands) if len(texts) > 1 else 1
    questions = [question(title, 0, count)]
    while len(questions) < count:
        excess = max(each["megabytes"] for each in questions) / _MOST_MEGABYTES
        if excess <= 1:
            break
        shares = min(count, max(len(questions) + 1, int(len(questions) * excess)))
        bounds = pairwise(count * share // shares for share in range(shares + 1))
        questions = [question(f"{title} ({a + 1}–{b})", a, b) for a, b in bounds]
    return questions


def _texts(slots: list[Slot], hand: Hand, pages: Pages) -> Texts:
    legends = [_legend(problem, pages) for problem in hand]
    statements = pages.statements(slots, hand)
    return Texts(pages.diagram(hand[0]), statements, legends, pages.solutions(slots, hand))


def _question(
    name: str, slots: list[Slot], parts: list[Part], texts: list[Texts], seeds: range, pages: Pages
) -> dict[str, Any]:
    text, variables = "".join(_text(slots, parts, texts, seeds, pages)), _variables(parts, seeds)
    solution = _by_seed([each.solution for each in texts], seeds)
    feedback = _TEMPLATES.get_template("feedback.mac.j2")
    return {
        "name": name,
        "text": text,
        "solution": solution,
        "points": sum(slot.points for slot in slots),
        "variables": variables,
        "megabytes": megabytes(variables, text + solution),
        "note": "Variant {#ed_seed#}" if seeds else "The only variant",
        "parts": parts,
        "feedback_variables": {part.label: feedback.render(part=part) for part in parts},
        "seeds": seeds,
        "tests": [{"description": name, "cases": cases} for name, cases in _tests(parts)],
    }


def _text(
    slots: list[Slot], parts: list[Part], texts: list[Texts], seeds: range, pages: Pages
) -> Iterator[str]:
    yield _by_seed([each.diagram for each in texts], seeds)
    for place, (slot, part) in enumerate(zip(slots, parts, strict=True)):
        yield part_heading(slots, slot)
        yield _by_seed([each.statements[place] for each in texts], seeds)
        yield _by_seed([each.legends[place] for each in texts], seeds)
        yield f"<div>[[input:{part.label}]] [[validation:{part.label}]]</div>"
        yield f"[[feedback:{part.tree}]]"
    advice = [] if all(part.is_choice for part in parts) else [pages.sentence("platform-exact")]
    if any(part.has_gates for part in parts):
        advice.append(pages.sentence("platform-steps", step="unit_step(t-1)", impulse="delta(t-1)"))
    if any(part.has_constants for part in parts):
        advice.append(pages.sentence("platform-constants"))
    yield f"<p><small>{' '.join(advice)}</small></p>"


def _legend(problem: Problem, pages: Pages) -> str:
    rows = "; ".join(", ".join(row) for row in pages.labels(problem))
    return "" if asked(problem).type.options else f"<p>{inert(rows)}:</p>"


def _conditions(keys: Sequence[object], seeds: range) -> dict[int, str]:
    """For the first place of each distinct key, a Maxima test for all the seeds that have it."""
    alike: dict[object, list[int]] = {}
    for seed, key in zip(seeds, keys, strict=True):
        alike.setdefault(key, []).append(seed)
    return {
        seeds.index(same[0]): f"member(ed_seed, {listed(map(str, same))})"
        for same in alike.values()
    }


def _by_seed(texts: Sequence[str], seeds: range) -> str:
    if len(set(texts)) == 1:
        return texts[0]
    tests = _conditions(texts, seeds).items()
    return "".join(f'[[if test="{test}"]]{texts[place]}[[/if]]' for place, test in tests)


def _variables(parts: list[Part], seeds: range) -> str:
    """Each variant's values are behind a test, so that Maxima works out only those in use."""
    rows = [
        {name: value for values in variant for name, value in values.items()}
        for variant in zip(*(part.values for part in parts), strict=True)
    ]
    shared = {n: value for n, value in rows[0].items() if all(row[n] == value for row in rows)}
    own = [{name: value for name, value in row.items() if name not in shared} for row in rows]
    tests = _conditions([tuple(row.values()) for row in own], seeds) if own[0] else {}
    return _TEMPLATES.get_template("variables.mac.j2").render(
        seeds=seeds,
        shared=shared,
        varying=[(test, own[place]) for place, test in tests.items()],
        parts=parts,
    )


def _tests(parts: list[Part]) -> Iterator[tuple[str, dict[str, Case]]]:
    """STACK runs every test on every seed, so each must come out alike on all of them."""

    right = {p.label: Case(f"ed_{p.label}_model", 1, "correct") for p in parts}
    wrong = {p.label: Case(f"ed_{p.label}_wrong", 0, "entries") for p in parts}
    typed = [part.label for part in parts if not part.is_choice]

    def each(pattern: str, score: float | None, outcome: str = "") -> dict[str, Case]:
        return {label: Case(pattern.format(right[label].value), score, outcome) for label in typed}

    yield "The model answer", right
    if typed and not any(part.unreal_credit for part in parts):
        rewritten = each("ev(expand(exponentialize({})), simp)", 1, "correct")
        yield "The same in exponentials", right | rewritten
    yield "Every entry wrong", wrong | each("ev(0*{} + 9973, simp)", 0, "entries")
    if typed:
        yield "A stray letter costs no mark", right | each("ev({} + zz, simp)", None)
    for part in parts:
        found = [{slip.outcome: slip.score for slip in reversed(slips)} for slips in part.slips]
        for outcome, score in found[0].items():
            if all(scores.get(outcome) == score for scores in found):
                value = f'ev(ed_slip_called("{outcome}", ed_{part.label}_slips), simp)'
                yield f"{part.label}: {outcome}", right | {part.label: Case(value, score, outcome)}
