"""How strong a claim each statement has to be the answer, judged without working anything out."""

from __future__ import annotations

from functools import cached_property

from eigendrill.algebra.limits import spend
from eigendrill.notation.read import words
from eigendrill.notation.read.candidates import Candidate, index_of
from eigendrill.notation.read.context import Context, contexts_of
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.instants import is_at_another_time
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
from eigendrill.notation.read.tokens import KIND, TEXT

# A formula with one of these in it tells how to find the answer.
_GENERAL_LETTERS = frozenset("A B C Phi unworked x_0 lambda L det tau".split())
_DEEPEST_HELPERS = 4


class Standing:
    def __init__(self, statements: list[Statement], setting: Setting) -> None:
        spend(len(statements) ** 2 // 2)
        self.statements, self.setting, self.scope = statements, setting, setting.scope
        asked = self.scope.asked
        self.wants_variable = bool(self.scope.variable) and not (asked and asked.is_constant)
        self.contexts = contexts_of(statements)
        self._with_variable = self._statements_with_variable()
        self.namings = {statement: self._naming(statement) for statement in statements}

    def _statements_with_variable(self) -> set[Statement]:
        """In themselves, or through a helper."""
        found: set[Statement] = set()
        names = {self.scope.variable}
        for _ in range(_DEEPEST_HELPERS):
            found = {
                statement
                for statement in self.statements
                if any(t[KIND] == "call" or t[TEXT] in names - {""} for t in statement.members[-1])
            }
            names |= {statement.label.name for statement in found if statement.label}
        return found

    def _naming(self, statement: Statement) -> Naming:
        members = statement.members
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
        return naming_in_words(self.contexts[statement], self.scope)

    def _is_at_another_time(self, statement: Statement) -> bool:
        is_constant = statement not in self._with_variable
        return is_constant and is_at_another_time(statement, self.contexts, self.setting)

    @cached_property
    def labels(self) -> dict[Statement, Label]:
        """The name of each statement that could be a component."""
        labels = {}
        for statement in self.statements:
            label = statement.label or label_in_words(self.contexts[statement], statement.trail)
            heading = labels_in(statement.members[0]) if len(statement.members) > 1 else []
            if not label and heading and all(own.primes for own in heading):
                label = Label(heading[0].stem, primes=1)
            if label and not statement.gives_time and statement.members[-1]:
                if self._is_in_a_series(label) or not self._is_at_another_time(statement):
                    labels[statement] = label
        return labels

    def _is_in_a_series(self, label: Label) -> bool:
        """x(1) and x(2) are entries, where x(0) beside x(t) is the initial state."""
        if label.index or not index_of(label):
            return False
        alike = (s.label for s in self.statements if s.label and s.label.key == label.key)
        series = set(map(index_of, alike)) - {""}
        return len(series) == (self.scope.size or max(len(series), 2))

    def context(self, candidate: Candidate) -> Context:
        return self.contexts[min(candidate.statements, key=lambda statement: statement.place)]

    def has_variable(self, candidate: Candidate) -> bool:
        return not self._with_variable.isdisjoint(candidate.statements)

    def lacks_variable(self, candidate: Candidate) -> bool:
        return self.wants_variable and not self.has_variable(candidate)

    def is_remark(self, candidate: Candidate) -> bool:
        return all(self._is_remark(statement, candidate) for statement in candidate.statements)

    def _is_remark(self, statement: Statement, candidate: Candidate) -> bool:
        context, is_asked = self.contexts[statement], candidate.naming == Naming.ASKED
        lacks_variable, is_a_limit = self.lacks_variable(candidate), statement.signs[-1] == "->"
        if context.is_alternative and candidate.naming <= Naming.BARE:
            return False
        if context.is_command or is_part_of_a_response(context, self.scope):
            return True
        if self.has_variable(candidate) and not self.wants_variable:
            return True
        if context.is_remark:
            is_tested = context.is_check and not self.has_variable(candidate)
            return not is_asked or lacks_variable or is_tested
        if is_asked:
            is_stated = context.is_concluded or not context.is_among_words
            return lacks_variable and (is_a_limit or not is_stated)
        if lacks_variable:
            is_only_name = all(s.label != statement.label for s in self._with_variable)
            is_chain = len(statement.members) > 1 or is_a_limit
            return is_only_name if statement.label else context.is_among_words or is_chain
        return self.is_mention(statement)

    def is_mention(self, statement: Statement) -> bool:
        """Whether it only turns up in a sentence: "starting from (1, 1)", "give me 2 points"."""
        context = self.contexts[statement]
        if (
            statement.label
            or len(statement.members) > 1
            or not context.clause
            or context.is_concluded
        ):
            return False
        is_number = all(token[KIND] == "number" for token in statement.tokens)
        is_object = context.clause[-1] in words.PREPOSITIONS or context.is_inside_clause
        return is_number or is_object or not words.ASKING.isdisjoint(context.clause)

    def is_final(self, candidate: Candidate) -> bool:
        """Whether it is boxed, called the final answer, or said to correct what came before."""

        def is_marked(statement: Statement) -> bool:
            context, index = self.contexts[statement], self.statements.index(statement)
            start = self.statements[index - 1].end if index else 0
            is_boxed = any(start <= place < statement.end for place in self.setting.boxes)
            said = {*context.clause, *context.predicate}
            return is_boxed or context.is_correction or ("final" in said and "value" not in said)

        return candidate.naming <= Naming.BARE and any(map(is_marked, candidate.statements))

    def is_attempt(self, candidate: Candidate) -> bool:
        """Whether it tries to give the answer, as opposed to a formula for finding it."""
        tokens = [token for s in candidate.statements for token in s.members[-1]]
        general = _GENERAL_LETTERS - self.scope.letters.keys() | {"s"} - {self.scope.variable}
        has_value = any(t[KIND] in ("number", "call") or t[TEXT] in ("e", "exp") for t in tokens)
        return has_value and general.isdisjoint(token[TEXT] for token in tokens)

    def gives_way(self, candidate: Candidate, other: Candidate) -> bool:
        """Whether the other one has the better claim, so that the two need not agree."""
        context, is_earlier = self.context(candidate), candidate.place < other.place
        if is_earlier and self.is_final(other):
            return True
        if candidate.naming == Naming.ASKED or (context.is_alternative and not is_earlier):
            # "The response is …, so y = …": the symbol is the more exact name.
            is_in_words = not any(s.label or len(s.members) > 1 for s in candidate.statements)
            has_symbol = other.naming == Naming.ASKED and other.statements[0].label is not None
            return is_earlier and is_in_words and has_symbol and not self._is_offered(other)
        if self.lacks_variable(other) and not self.lacks_variable(candidate):
            return False
        if candidate.is_order_guessed and not other.is_order_guessed:
            return True
        if candidate.naming == Naming.UNKNOWN and other.naming <= Naming.BARE:
            is_led_up_to = other.naming == Naming.ASKED or self.context(other).is_concluded
            if is_earlier:
                return is_led_up_to
            return not context.is_concluded or (is_led_up_to and context.has_subject)
        if other.naming == Naming.ASKED and self.lacks_variable(candidate) > self.lacks_variable(
            other
        ):
            return True
        is_working = is_earlier and context.is_among_words and not self._is_offered(other)
        return is_working and other.naming == Naming.ASKED

    def _is_offered(self, candidate: Candidate) -> bool:
        return self.context(candidate).is_alternative
