"""Setting an exam: a key for the class that keeps whatever an earlier key gave out."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.papers import Paper, Part, Question
from eigendrill.documents.processes import Workers
from eigendrill.exams.digests import code_mismatches, variant_code
from eigendrill.exams.key import Key, Person, Variant
from eigendrill.exams.notices import located
from eigendrill.exams.setting.dealing import Dealer, Hands
from eigendrill.exams.setting.exam_file import Exam
from eigendrill.exams.setting.recipe import Recipe

_WAYS_OUT = "undo the change, choose another --out, or replace the problems with --force."


@dataclass(frozen=True, slots=True)
class Setting:
    key: Key
    notes: tuple[str, ...]
    replaces: bool  # whether the earlier key holds problems or codes that this one does not


def set_exam(
    exam: Exam,
    students: Sequence[Person],
    earlier: Key | None = None,
    force: bool = False,
    progress: Callable[[int], None] = lambda _: None,
) -> Setting:
    """`progress` counts to the number of students times the number of questions."""
    ids = [person.student for person in students]
    stored = _stored_hands(earlier, set(ids)) if earlier else []
    if earlier and len(stored) != len(exam.recipes) and not force:
        raise AuthorError(
            f"The number of questions was {len(stored)} when the key in this folder was made and "
            f"is now {len(exam.recipes)}; {_WAYS_OUT}"
        )
    changes = [_change(recipe, earlier) for recipe in exam.recipes]
    kept = [
        {} if change else stored[recipe.number - 1]
        for recipe, change in zip(exam.recipes, changes, strict=True)
    ]
    dealt, notes = [], []
    with Workers() as workers:
        dealer = Dealer(workers, progress)
        for recipe, hands in zip(exam.recipes, kept, strict=True):
            dealer.remember(recipe, hands or dict.fromkeys(ids if recipe.own else (), recipe.own))
        for index, recipe in enumerate(exam.recipes):
            with located(f"Question {recipe.number}"):
                dealt.append(dealer.deal(recipe, ids, kept[index]))
            # A change in the file that alters no problem, such as stating a default, is harmless.
            if index < len(stored) and not stored[index].items() <= dealt[index].items():
                if not force:
                    raise AuthorError(
                        f"Question {recipe.number} would get other problems than the key in this "
                        f"folder holds, since {changes[index]}; {_WAYS_OUT}"
                    )
                notes.append(f"Question {recipe.number} has new problems: {changes[index]}.")
    recipes = tuple(recipe.to_dict() for recipe in exam.recipes)
    edited = code_mismatches(earlier) if earlier else {}
    recoded = edited if force else {}
    key = Key(_variants(students, dealt, earlier, recoded), exam.slots, exam.settings, recipes)
    given = {(variant.student, variant.problems) for variant in key.variants}
    before = {(v.student, v.problems) for v in earlier.variants} if earlier else set()
    advice = "That sheet now has a new code." if force else "If that is meant, use --force."
    notes += [f"{message} {advice}" for message in edited.values()]
    return Setting(key, (*notes, *dealer.notes), bool(recoded) or not before <= given)


def _stored_hands(key: Key, students: set[str]) -> list[Hands]:
    return [
        {
            variant.student: tuple(variant.problems[place] for place in places)
            for variant in key.variants
            if variant.student in students
        }
        for places in key.questions
    ]


def _change(recipe: Recipe, earlier: Key | None) -> str | None:
    """Why the earlier problems of this question cannot simply be kept."""
    if earlier is None or recipe.number > len(earlier.questions):
        return "it is new"
    if len(earlier.recipes) != len(earlier.questions):
        return "that key does not say how its problems were drawn"
    return recipe.change_from(earlier.recipes[recipe.number - 1])


def _variants(
    students: Sequence[Person],
    dealt: Sequence[Hands],
    earlier: Key | None,
    recoded: Container[str],
) -> tuple[Variant, ...]:
    before = earlier.variants if earlier else ()
    codes = {(v.student, v.problems): v.code for v in before if v.student not in recoded}
    taken = {variant.code for variant in before}
    variants = []
    for person in students:
        problems = tuple(problem for hands in dealt for problem in hands[person.student])
        kept = codes.get((person.student, problems))
        code = kept or variant_code(person.student, problems, taken)
        taken.add(code)
        variants.append(Variant(person.student, person.name, person.email, code, problems))
    return tuple(variants)


def papers_of(key: Key) -> list[Paper]:
    questions = key.questions
    papers = []
    for variant in key.variants:
        pairs = zip(variant.problems, key.slots, strict=True)
        parts = [Part(problem, slot.points, slot.method, slot.form) for problem, slot in pairs]
        grouped = (Question(tuple(parts[place] for place in places)) for places in questions)
        papers.append(Paper(variant.student, variant.name, variant.code, tuple(grouped)))
    return papers
