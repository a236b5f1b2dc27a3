"""Given Φ(t) and the state at t0, the state at t1, which may be the earlier time."""

from __future__ import annotations

from typing import TYPE_CHECKING

from eigendrill.algebra.calculus import value_at
from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, answer_scope, state_labels, state_names
from eigendrill.systems.errors import InvalidProblem

if TYPE_CHECKING:
    from eigendrill.systems.problem import Problem


def _solve(problem: Problem) -> Answer:
    system, end = problem.system, problem.system.t1
    assert end is not None
    if any(system.u):
        raise InvalidProblem("propagate carries the state by Φ alone; leave out u.", "u")
    return Answer(system.free_response.map(lambda entry: value_at(entry, end)))


ASK = Ask(
    needs=("A", "x0", "t1"),
    solve=_solve,
    scope=lambda problem: answer_scope(
        problem,
        problem.system.x0.shape,
        Asked("x", "state states", instant=problem.system.t1, is_constant=True),
        components=state_names(problem),
    ),
    labels=lambda problem: state_labels(problem, str(problem.t1)),
)
