"""Choosing the answer among the statements of a text.

The choice goes by what was asked: its name, its variable and its shape. The right answer is not
known here, so a statement can never be chosen for being right. Two that differ go to a person.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from eigendrill.notation.read import words
from eigendrill.notation.read.candidates import (
    Candidate,
    component_sets,
    lists,
    realizations,
)
from eigendrill.notation.read.claims import (
    is_infinite,
    main_clauses,
    refuse_if_changed_in_words,
    says_there_is_none,
)
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.draft import order_of
from eigendrill.notation.read.errors import NeedsReview, NotWorkedOut, UnreadableAnswer, WrongShape
from eigendrill.notation.read.labels import labels_in
from eigendrill.notation.read.naming import Naming, component_of
from eigendrill.notation.read.standing import Standing
from eigendrill.notation.read.statements import Statement
from eigendrill.notation.read.tokens import KIND, TEXT, Token
from eigendrill.notation.read.trials import Trials

_TWICE = "The answer is given twice, and the two differ. Keep one."
_NOT_A_LABEL = "Only a name, such as x(t) or e^(At), can stand before the first equals sign."
_MOST_REMARKS_TRIED = 6


class Chooser:
    def __init__(self, statements: list[Statement], prose: list[Token], setting: Setting) -> None:
        self.statements, self.prose, self.setting = statements, prose, setting
        self.scope = setting.scope
        self.standing = Standing(statements, setting)
        self.trials = Trials(statements, setting)

    def answer(self) -> Candidate | None:
        """None where the text says that what is asked for does not exist."""
        candidates = list(self._candidates())
        if self.scope.may_be_none and self._says_none(candidates):
            return None
        if not candidates:
            raise self._nothing_to_read()
        chosen = self._best(candidates)
        self._refuse_restated_entries(chosen)
        self._refuse_another_order(chosen)
        is_agreed = [
            s for c in candidates if self.trials.has_agreed(c, chosen) for s in c.statements
        ]
        others = [
            s
            for s, naming in self.standing.namings.items()
            if s not in is_agreed and naming < Naming.OTHER
        ]
        refuse_if_changed_in_words(chosen.statements, others, self.standing.contexts)
        return self._or_a_remark(chosen, candidates)

    def _candidates(self) -> Iterator[Candidate]:
        namings, labels = self.standing.namings, self.standing.labels
        singles = [
            Candidate([s], naming) for s, naming in namings.items() if naming != Naming.NEVER
        ]
        if self.scope.form == "list":
            yield from self._lists(singles)
            return
        if self.scope.form == "realization":
            sets = list(realizations(labels, self._only_one))
        elif self.scope.size == 1:
            sets = []
        else:
            sets = list(component_sets(labels, self.scope, self._best_for_an_entry))
        if self.scope.size is None:
            sets = [c for c in sets if not (c.is_order_guessed and self._has_helpers(c, singles))]
            singles = [
                c
                for c in singles
                if not any(c.statements[0] in (*s.statements, *s.restated) for s in sets)
            ]
        yield from sorted(singles + sets, key=lambda candidate: candidate.place)

    def _has_helpers(self, group: Candidate, singles: list[Candidate]) -> bool:
        return any(s in group.statements for c in singles for s in self.trials.helpers(c))

    def _best_for_an_entry(self, rivals: list[Statement]) -> Statement:
        """The last that is more than a step on the way, and no remark."""
        if len(rivals) == 1:
            return rivals[0]
        stated = [
            s for s in rivals if not self.standing.is_remark(Candidate([s], Naming.ASKED))
        ] or rivals
        usable = [
            s for s in stated if not isinstance(self.trials.entry(s), NotWorkedOut | WrongShape)
        ]
        return (usable or stated)[-1]

    def _only_one(self, rivals: list[Statement]) -> Statement:
        """Of a realization's lines; x' = Ax + Bu may come before the same with numbers in it."""
        own = [s for s in rivals if self.standing.looks_worked_out(Candidate([s], Naming.ASKED))]
        values = {tuple(token[TEXT] for token in s.members[-1]) for s in own}
        if len(values) > 1 and not all(s.label and s.label.key == "y" for s in own):
            raise NeedsReview(_TWICE, own[-1].place)
        return (own or rivals)[-1]

    def _lists(self, singles: list[Candidate]) -> Iterator[Candidate]:
        """Values that are listed in several statements, gathered into whole lists."""
        if len(singles) == 1:
            yield from singles
            return
        stated = [
            c
            for c in singles
            if c.naming <= Naming.BARE
            and (c.naming == Naming.ASKED or not self.standing.is_remark(c))
        ]
        pool = {
            c.statements[0]: c
            for c in stated or [c for c in singles if c.naming <= Naming.UNKNOWN] or singles
        }
        counts = {s: count for s in pool if (count := self.trials.count(s))}
        unexplained = {s: n for s, n in counts.items() if not self.standing.contexts[s].is_remark}
        first_named = min((s.place for s in counts if pool[s].naming == Naming.ASKED), default=0)
        for subset in (
            counts,
            unexplained,
            *(
                {s: n for s, n in own.items() if s.place >= first_named}
                for own in (counts, unexplained)
            ),
        ):
            if groups := lists(subset, self.scope.size):
                break
        else:
            groups = [list(counts)] if counts else []
        for group in groups:
            yield Candidate(group, min(pool[s].naming for s in group))
        yield from (c for s, c in pool.items() if s not in counts)

    def _says_none(self, candidates: list[Candidate]) -> bool:
        infinite = [s for s in self.statements if is_infinite(s)]
        values = [
            c
            for c in candidates
            if c.naming != Naming.OTHER
            and not self.standing.is_remark(c)
            and self.standing.looks_worked_out(c)
            if not isinstance(self.trials.outcome(c), NotWorkedOut)
        ]
        prose = main_clauses(self.prose) if values else self.prose
        try:
            is_claimed = says_there_is_none(prose, bool(infinite))
        except UnreadableAnswer:
            if values and not infinite and not {"or", "unless"} & {token[TEXT] for token in prose}:
                return False  # as in "…, it is not unstable"
            raise
        if is_claimed and values:
            raise UnreadableAnswer(
                "This gives a limit, and says there is none. Keep one.", values[0].place
            )
        return is_claimed

    def _nothing_to_read(self) -> UnreadableAnswer:
        for statement in reversed(self.statements):
            label = statement.label
            if not statement.members[-1]:
                return UnreadableAnswer(
                    "The answer is missing after the equals sign.", statement.end - 1
                )
            if label and label.name == "t":
                continue
            if (label and not label.primes) or (not label and len(statement.members) == 1):
                return NeedsReview(
                    "This is the value at another time than the one asked for.", statement.place
                )
            return UnreadableAnswer(_NOT_A_LABEL, statement.place)
        if self.setting.account.has("crossed-out"):
            return NeedsReview("All of the answer is crossed out.")
        if any(token[TEXT] in words.ATTACHING for token in self.prose):
            return NeedsReview("The answer seems to be in an attachment.")
        has_words = any(token[KIND] == "word" for token in self.prose)
        return UnreadableAnswer(
            "There is no formula in the answer." if has_words else "The answer is empty."
        )

    def _best(self, candidates: list[Candidate]) -> Candidate:
        standing = self.standing
        own = [c for c in candidates if c.naming != Naming.OTHER]
        stated = [c for c in own if not standing.is_remark(c)]
        if len(candidates) == 1 and stated:
            return stated[0]
        others = [c for c in candidates if c.naming == Naming.OTHER]
        remarks = [c for c in own if c not in stated]
        passed_over: list[Candidate] = []
        for rank in (stated, remarks, [c for c in others if not standing.is_remark(c)], others):
            if fitting := [c for c in rank if self.trials.fits(c)]:
                chosen = self._agreed(self._strongest(fitting))
                failed = [c for c in (*passed_over, *rank) if not self.trials.fits(c)]
                self._refuse_if_hidden(chosen, failed, rank is stated)
                if rank is not stated:
                    self._refuse_if_incidental(chosen)
                return chosen
            passed_over += rank
        raise self._likeliest_error(stated or candidates)

    def _strongest(self, fitting: list[Candidate]) -> list[Candidate]:
        standing = self.standing
        helpers = {s for c in fitting for s in self.trials.helpers(c) if s not in c.statements}
        fitting = [c for c in fitting if not helpers.issuperset(c.statements)] or fitting
        if any(not c.is_order_guessed for c in fitting):
            fitting = [c for c in fitting if not c.is_order_guessed]
        asked = [c for c in fitting if c.naming == Naming.ASKED]
        if any(standing.has_variable(s) for c in asked for s in c.statements):
            fitting = [
                c
                for c in fitting
                if c in asked
                or standing.contexts[c.statements[0]].is_alternative
                or (c.naming == Naming.BARE and any(map(standing.has_variable, c.statements)))
            ]
        elif asked:
            fitting = [
                c
                for c in fitting
                if c.naming <= Naming.BARE or any(map(standing.has_variable, c.statements))
            ]
        finals = [index for index, c in enumerate(fitting) if standing.is_final(c)]
        return fitting[finals[0] :] if finals else fitting

    def _agreed(self, rivals: list[Candidate]) -> Candidate:
        """The last, or the last exact one where the others are roundings of it."""
        chosen = next((c for c in reversed(rivals) if self.trials.is_exact(c)), rivals[-1])
        for rival in rivals:
            if not self.trials.agree(rival, chosen):
                raise NeedsReview(_TWICE, max(rival.place, chosen.place))
        return chosen

    def _refuse_if_hidden(
        self, chosen: Candidate, failed: list[Candidate], is_stated: bool
    ) -> None:
        """What cannot be read may be the real answer, unless it is working that led to this one."""
        standing = self.standing
        has_variable = any(map(standing.has_variable, chosen.statements))
        for other in failed:
            error = self.trials.outcome(other)
            assert isinstance(error, UnreadableAnswer)
            if (
                not standing.looks_worked_out(other)
                or other.is_order_guessed
                or other.naming == Naming.OTHER
            ):
                continue
            if set(other.statements) & {
                *chosen.statements,
                *chosen.restated,
                *self.trials.helpers(chosen),
            }:
                continue
            is_weaker = (
                other.naming > chosen.naming
                and chosen.naming == Naming.ASKED
                and other.naming != Naming.BARE
            )
            is_named = other.naming == Naming.ASKED != chosen.naming
            if any(map(standing.has_variable, other.statements)) < has_variable or is_weaker:
                continue
            if isinstance(error, WrongShape):
                hides = is_named or (
                    not has_variable and any(map(standing.has_variable, other.statements))
                )
                hides |= (
                    not is_stated and not standing.is_remark(other) and self.scope.variable == ""
                )
            elif other.place > chosen.place or not is_stated:
                hides = not standing.is_remark(other) or not has_variable
            else:
                is_working = isinstance(error, NotWorkedOut) and has_variable
                hides = (
                    chosen.naming != Naming.ASKED
                    and not is_working
                    and not standing.contexts[chosen.statements[0]].is_concluded
                )
            if hides:
                raise error

    def _refuse_if_incidental(self, chosen: Candidate) -> None:
        """A remark or another quantity is the answer only where it can be nothing else."""
        first = chosen.statements[0]
        context = self.standing.contexts[first]
        if chosen.naming == Naming.OTHER and self.setting.layout.lines in ("signs", "never"):
            raise UnreadableAnswer("It is not clear which part of this is the answer.")
        if self.scope.asked is None or (
            self.standing.has_variable(first)
            and self.scope.variable
            and not context.is_check
            and not self.scope.asked.is_constant
        ):
            return
        is_alone = all(
            s in chosen.statements
            or s in self.trials.helpers(chosen)
            or (s.label and s.label.name == "t")
            for s in self.statements
        )
        if chosen.naming == Naming.OTHER:
            is_plausible = (
                is_alone
                and first.label is not None
                and first.label.stem in ("x", "y", "z", "v", "a", "q")
            )
        else:
            is_number = all(token[KIND] == "number" for token in first.tokens)
            is_plausible = not context.is_check and not (
                is_number and context.clause and not context.is_concluded
            )
        if not is_plausible and not any(
            s in self.standing._with_variable for s in chosen.statements if not context.is_check
        ):
            raise NeedsReview("It is not clear that this is meant as the answer.", first.place)

    def _likeliest_error(self, candidates: list[Candidate]) -> UnreadableAnswer:
        def likelihood(candidate: Candidate) -> tuple[object, ...]:
            is_attempt = self.standing.looks_worked_out(candidate)
            return is_attempt, len(candidate.statements), -candidate.naming, candidate.place

        error = self.trials.outcome(max(candidates, key=likelihood))
        assert isinstance(error, UnreadableAnswer)
        return error

    def _refuse_restated_entries(self, chosen: Candidate) -> None:
        """x = [a; b] beside x2 = c is two answers."""
        if self.scope.form not in ("matrix", "general") or self.scope.size == 1:
            return
        restated = dict(chosen.restated)
        symbols = (
            self.scope.asked.symbols.split()
            if self.scope.asked and 1 in (self.scope.shape or ())
            else []
        )
        for statement, label in self.standing.labels.items():
            entry = component_of(label, self.scope.components)
            if (
                entry is None
                and label.stem in symbols
                and not label.primes
                and len(label.index) == 1
            ):
                entry = int(label.index) - (not self.scope.asked or self.scope.asked.first_index)
            is_later = statement.place > chosen.place and statement not in self.trials.helpers(
                chosen
            )
            if is_later and entry is not None and 0 <= entry < (self.scope.size or 0):
                restated.setdefault(statement, entry)
        for statement, entry in restated.items():
            is_remark = self.standing.is_remark(Candidate([statement], Naming.ASKED))
            if not is_remark and self.trials.contradicts(statement, chosen, entry):
                raise NeedsReview(_TWICE, statement.place)

    def _refuse_another_order(self, chosen: Candidate) -> None:
        """A vector beside "where x = [i_L; v_C]" is not in the order that was asked for."""
        if len(chosen.statements) > 1 or self.scope.form == "realization":
            return
        for statement in self.statements:
            if statement not in chosen.statements and len(statement.members) == 1:
                heading = labels_in(statement.members[0])
                if len(heading) == self.scope.size and order_of(heading, self.setting):
                    raise NeedsReview(
                        "The states are taken in another order than the problem's.", statement.place
                    )

    def _or_a_remark(self, chosen: Candidate, candidates: Sequence[Candidate]) -> Candidate:
        """The other readings: each takes for the answer something that was set aside."""
        doubtful = [
            c
            for c in candidates
            if c is not chosen
            and c.naming != Naming.OTHER
            and not self.trials.has_agreed(c, chosen)
            if not self.standing.contexts[c.statements[0]].is_check
            and self.standing.looks_worked_out(c)
            if not set(c.statements) & {*chosen.statements, *self.trials.helpers(chosen)}
        ]
        for candidate in doubtful[-_MOST_REMARKS_TRIED:]:
            if self.trials.fits(candidate) and not self.setting.choices.usual(
                "remark", candidate.statements[0].place
            ):
                return candidate
        return chosen
