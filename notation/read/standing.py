"""How strong a claim each statement has to be the answer, judged without working anything out."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from eigendrill.notation.read import words
from eigendrill.notation.read.candidates import Candidate, index_of
from eigendrill.notation.read.context import contexts_of
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.draft import parse
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.evaluate import Evaluator
from eigendrill.notation.read.labels import Label, labels_in
from eigendrill.notation.read.naming import (
    Naming,
    is_part_of_a_response,
    label_in_words,
    naming_in_words,
    naming_of_heading,
    naming_of_label,
)
from eigendrill.notation.read.statements import Statement
from eigendrill.notation.read.tokens import KIND, TEXT, Token, spelled


class Standing:
    def __init__(self, statements: list[Statement], setting: Setting) -> None:
        self.statements, self.setting, self.scope = statements, setting, setting.scope
        self.contexts = contexts_of(statements)
        self.namings = {statement: self._naming(statement) for statement in statements}

    @cached_property
    def labels(self) -> dict[Statement, Label]:
        """The name of each statement that could be a component."""
        labels = {}
        for statement in self.statements:
            label = statement.label or label_in_words(self.contexts[statement], statement.trail)
            heading = labels_in(statement.members[0]) if len(statement.members) > 1 else []
            if not label and heading and all(own.primes for own in heading):
                label = Label(heading[0].stem, primes=1)
            if label and label.name != "t" and statement.members[-1]:
                is_entry = not label.index and index_of(label) and self._is_in_a_series(label)
                if is_entry or not self._is_at_another_time(statement):
                    labels[statement] = label
        return labels

    def _is_in_a_series(self, label: Label) -> bool:
        """x(1) and x(2) are entries, where x(0) beside x(t) is the initial state."""
        series = {
            index_of(s.label) for s in self.statements if s.label and s.label.key == label.key
        }
        return len(series - {""}) == (self.scope.size or max(len(series), 2))

    def _naming(self, statement: Statement) -> Naming:
        context, members = self.contexts[statement], statement.members
        if not members[-1] or self._is_at_another_time(statement):
            return Naming.NEVER
        if statement.label:
            return naming_of_label(statement.label, self.scope)
        if len(members) > 1 and members[0]:
            if heading := labels_in(members[0]):
                return min(naming_of_label(Label(label.stem), self.scope) for label in heading)
            naming = naming_of_heading(members[0], members[-1], self.scope)
            if naming != Naming.BARE:
                return naming
        return naming_in_words(context, self.scope)

    def _is_at_another_time(self, statement: Statement) -> bool:
        """As y(0) = 1, x0 = [1; 0] and "y = 1 at t = 0" are."""
        asked, label = self.scope.asked, statement.label
        if (
            asked is None
            or self.scope.form in ("list", "realization")
            or statement in self._with_variable
        ):
            return False
        if label and label.primes and label.stem == "phi":
            return False
        if label and label.key in ("x0", "y0") and not label.argument:
            return True
        time: Sequence[Token] = (
            label.argument if label and not {"t", "s"} & {t[TEXT] for t in label.argument} else ()
        )
        time = time or self._time_in_words(statement)
        if not time or (label and "," in label.argument_text):
            return False
        if any(token[TEXT] in ("oo", "unworked") for token in time):
            return not self.scope.may_be_none
        try:
            trial = self.setting.trial()
            value = Evaluator(self.scope, trial.choices, {}).value(parse(list(time), trial))
        except (UnreadableAnswer, ArithmeticError):
            return spelled(time) == "t_0 "
        return bool(value != asked.instant)

    def _time_in_words(self, statement: Statement) -> Sequence[Token]:
        """From the "t = …" that follows it, or else from the one that opens its line."""
        index, line = self.statements.index(statement), self.contexts[statement].line
        before = [s for s in self.statements[:index] if self.contexts[s].line == line]
        following = [
            s
            for s in self.statements[index + 1 : index + 2]
            if s.lead and s.lead[-1][TEXT] in ("at", "as", "when", "for")
        ]
        for other in (*following, *before[-1:]):
            if other.label and other.label.name == "t" and self.contexts[other].line == line:
                is_taken = (
                    other in before
                    and len(before) > 1
                    and all(t[KIND] == "word" for t in other.lead)
                )
                if not is_taken and not (other in following and self._opens_clause(other)):
                    return other.members[-1]
        return ()

    def _opens_clause(self, time: Statement) -> bool:
        return len(time.lead) > 1 and any(
            t[TEXT] in (".", *words.CONJUNCTIONS, *words.CHECKING, "which") for t in time.lead
        )

    def has_variable(self, statement: Statement) -> bool:
        """Or uses a helper that has it. True where the answer has no variable."""
        return (
            statement in self._with_variable or not self.scope.variable or self._is_constant_asked
        )

    @property
    def _is_constant_asked(self) -> bool:
        return self.scope.asked is not None and self.scope.asked.is_constant

    @cached_property
    def _with_variable(self) -> set[Statement]:
        found: set[Statement] = set()
        names = {self.scope.variable}
        for _ in range(4):
            found = {
                s
                for s in self.statements
                if any(
                    t[KIND] == "call" or (t[KIND] == "name" and t[TEXT] in names)
                    for t in s.members[-1]
                )
            }
            names |= {s.label.name for s in found if s.label}
        return found

    def is_remark(self, candidate: Candidate) -> bool:
        return all(self._is_remark(s, candidate) for s in candidate.statements) or (
            candidate.naming >= Naming.UNKNOWN
            and not any(map(self.has_variable, candidate.statements))
            and not any(s.label == candidate.statements[0].label for s in self._with_variable)
        )

    def _is_remark(self, statement: Statement, candidate: Candidate) -> bool:
        context = self.contexts[statement]
        has_variable = any(map(self.has_variable, candidate.statements))
        if context.is_alternative:
            return False
        if self._is_constant_asked and statement in self._with_variable:
            return True
        if context.is_command or is_part_of_a_response(context, self.scope):
            return True
        if context.is_remark:
            is_own = candidate.naming == Naming.ASKED and has_variable
            return not is_own or (context.is_check and statement not in self._with_variable)
        if not statement.label and context.clause and context.clause[-1] in words.PREPOSITIONS:
            return candidate.naming != Naming.ASKED
        if (
            candidate.naming == Naming.ASKED
            and statement.signs[-1] != "->"
            and (context.is_concluded or not context.is_among_words)
        ):
            return False
        is_mention = (
            context.is_among_words or len(statement.members) > 1 or statement.signs[-1] == "->"
        )
        if not has_variable:
            return is_mention
        # A number can turn up in any sentence.
        is_number = not statement.label and all(
            token[KIND] == "number" for token in statement.tokens
        )
        return (
            is_number
            and candidate.naming == Naming.BARE
            and bool(context.clause)
            and not context.is_concluded
        )

    def is_final(self, candidate: Candidate) -> bool:
        def is_marked(statement: Statement) -> bool:
            clause, index = self.contexts[statement].clause, self.statements.index(statement)
            start = self.statements[index - 1].end if index else 0
            is_boxed = any(start <= place < statement.end for place in self.setting.boxes)
            return is_boxed or (
                "final" in clause and len(words.THE_ANSWER.intersection(clause)) > 1
            )

        return candidate.naming <= Naming.BARE and any(map(is_marked, candidate.statements))

    def looks_worked_out(self, candidate: Candidate) -> bool:
        """Whether it is an attempt at the answer, as opposed to a formula for finding it."""
        tokens = [token for s in candidate.statements for token in s.members[-1]]
        is_general = any(
            token[TEXT] in ("A", "B", "C", "Phi", "unworked", "x_0", "lambda", "L", "det", "tau")
            and token[TEXT] not in self.scope.letters
            for token in tokens
        )
        is_transform = self.scope.variable != "s" and any(token[TEXT] == "s" for token in tokens)
        has_number = any(
            token[KIND] in ("number", "call") or token[TEXT] in ("e", "exp") for token in tokens
        )
        return has_number and not (is_general or is_transform)
