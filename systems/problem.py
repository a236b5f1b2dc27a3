"""A problem: a system, and what is asked about it."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from eigendrill.algebra.calculus import differentiate, value_at
from eigendrill.algebra.constant import Number
from eigendrill.algebra.equality import equal
from eigendrill.algebra.expsum import ZERO
from eigendrill.algebra.matrix import Matrix, size_of
from eigendrill.algebra.scalars import Scalar
from eigendrill.notation.read.scope import (
    Scope,
    canonical_name,
    scope_with_parameters,
    spelled_in_latin,
)
from eigendrill.systems.asks import ASKS
from eigendrill.systems.entries import (
    Entry,
    Rows,
    read_given,
    real_constant,
    real_number,
    signal,
    working_on,
)
from eigendrill.systems.errors import InvalidProblem, suggestion
from eigendrill.systems.system import MAX_SIZE, System, companion

_FIELDS = (
    "ask",
    "A",
    "B",
    "C",
    "D",
    "x0",
    "t0",
    "u",
    "ode",
    "parameters",
    "t1",
    "states",
    "story",
)
_NAME = re.compile(r"[A-Za-z]{1,12}(_?[0-9]{1,2}|_[A-Za-z]{1,8})?")
_RESERVED = frozenset("t s e i pi oo exp log ln sin cos tan sqrt delta step".split())
_MAX_PARAMETERS = 12


class Problem:
    """An immutable problem on x' = Ax + Bu, y = Cx + Du.

    Entries are numbers, or text in the answer notation. `x0` is the state just before `t0`.
    `parameters` names positive symbols. `ode`, or a transition matrix `Phi`, can stand in for `A`.
    `t1` is the time that `propagate` asks about. `states` names the components of x, and `story`
    holds the quantities of a problem in words, which grading ignores.
    """

    ask: str
    A: Rows | None = None
    B: Rows | None = None
    C: Rows | None = None
    D: Rows | None = None
    x0: tuple[Entry, ...] | None = None
    t0: Entry = 0
    u: tuple[Entry, ...] | None = None
    ode: str | None = None
    parameters: tuple[str, ...] = ()
    t1: Entry | None = None
    states: tuple[str, ...] = ()
    story: Mapping[str, str] | None = None
    system: System
    _identity: tuple[object, ...]
    _hash: int

    def __init__(
        self,
        ask: str,
        *,
        A: Any = None,
        B: Any = None,
        C: Any = None,
        D: Any = None,
        x0: Any = None,
        t0: Any = 0,
        u: Any = None,
        ode: str | None = None,
        parameters: Sequence[str] | None = None,
        t1: Any = None,
        Phi: Any = None,
        states: Sequence[str] | None = None,
        story: Mapping[str, str] | None = None,
    ) -> None:
        if not isinstance(ask, str) or ask not in ASKS:
            raise InvalidProblem(f"There is no ask {ask!r:.40}; {suggestion(ask, ASKS)}", "ask")
        given = {"A": A, "B": B, "C": C, "D": D, "x0": x0, "u": u, "ode": ode, "t1": t1, "Phi": Phi}
        _check_presence(ask, {name for name, value in given.items() if value is not None})
        builder = _Builder(_parameter_names(parameters))
        system = builder.system({**given, "t0": 0 if t0 is None else t0})
        names = _names("states", states)
        if names and len(names) != system.size:
            raise InvalidProblem(f"states must name all {system.size} states.", "states")
        stored = {"ask": ask, **builder.stored, "states": names, "story": _story(story)}
        vars(self).update(stored, system=system)
        story_items = tuple(sorted((self.story or {}).items()))
        identity = (ask, system, self.parameters, self.ode, names, story_items)
        vars(self).update(_identity=identity, _hash=hash(identity))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Problem cannot be changed; build a new one.")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._identity == other._identity

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem.from_dict, (self.to_dict(),)

    def __repr__(self) -> str:
        return f"Problem({', '.join(f'{k}={v!r}' for k, v in self.to_dict().items())})"

    def to_dict(self) -> dict[str, Any]:
        """Plain JSON with the constructor's names; what was left out stays out."""
        values = {name: getattr(self, name) for name in _FIELDS}
        return {
            name: _plain(value)
            for name, value in values.items()
            if value not in (None, ()) and (name, value) != ("t0", 0)
        }

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> Problem:
        if not isinstance(data, Mapping):
            raise InvalidProblem('A problem is an object with keys such as "ask" and "A".')
        known = (*_FIELDS, "Phi")
        for key in data:
            if key not in known:
                hint = suggestion(key, known)
                raise InvalidProblem(f"A problem has no key {key!r:.40}; {hint}", str(key))
        if "ask" not in data:
            raise InvalidProblem(f"ask is missing; choose from {', '.join(ASKS)}.", "ask")
        return Problem(**data)


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return dict(value) if isinstance(value, Mapping) else value


def _check_presence(ask: str, present: set[str]) -> None:
    if "ode" in present:
        if clash := sorted(present & {"A", "B", "C", "D", "Phi"}):
            raise InvalidProblem(f"Give either ode or {clash[0]}, not both.", clash[0])
        present = present | {"A", "B", "C", "D"}
    if "Phi" in present:
        if "A" in present:
            raise InvalidProblem("Give either A or Phi, not both.", "Phi")
        present = present | {"A"}
    for field in ASKS[ask].needs:
        if field not in present:
            raise InvalidProblem(f"{field} is missing, and ask={ask!r} needs it.", field)
    if "u" in present and not present & {"B", "D"}:
        raise InvalidProblem("B is missing, so the input u has no way into the system.", "B")


def _names(field: str, given: Any) -> tuple[str, ...]:
    if given is None:
        return ()
    if isinstance(given, str):
        given = given.replace(",", " ").split()
    if not isinstance(given, list | tuple):
        raise InvalidProblem(f"{field} must be a list of names.", field)
    named = (getattr(name, "name", name) for name in given)
    names: tuple[Any, ...] = tuple(spelled_in_latin(n) if isinstance(n, str) else n for n in named)
    for name in names:
        if not isinstance(name, str) or not _NAME.fullmatch(name):
            raise InvalidProblem(f"{name!r:.40} in {field} is not a name such as k or m_1.", field)
    if len(set(map(canonical_name, names))) < len(names):
        raise InvalidProblem(f"{field} has a name twice.", field)
    return names


def _parameter_names(given: Any) -> tuple[str, ...]:
    names = _names("parameters", given)
    if taken := sorted(_RESERVED.intersection(names)):
        raise InvalidProblem(f"{taken[0]!r} has a meaning of its own in formulas.", "parameters")
    if len(names) > _MAX_PARAMETERS:
        raise InvalidProblem(f"At most {_MAX_PARAMETERS} parameters are allowed.", "parameters")
    return names


def _story(given: Any) -> dict[str, str] | None:
    if not given:
        return None
    if not isinstance(given, Mapping) or not all(
        isinstance(x, str) for x in (*given, *given.values())
    ):
        raise InvalidProblem("story must map names to texts.", "story")
    return dict(given)


class _Builder:
    """Reads the fields one by one, keeping their JSON form and checking that the sizes agree."""

    def __init__(self, parameters: tuple[str, ...]) -> None:
        self.scope: Scope = scope_with_parameters(parameters)
        self.stored: dict[str, Any] = {"parameters": parameters}

    def system(self, given: Mapping[str, Any]) -> System:
        A, B, C, D = self._from_ode(given["ode"]) if given["ode"] is not None else self._own(given)
        n, inputs = B.shape
        x0 = self._vector("x0", given["x0"], real_constant, n, "state")
        u = self._vector("u", given["u"], signal, inputs, "column of B")
        t1 = None if given["t1"] is None else self._time("t1", given["t1"])
        return System(A, B, C, D, x0, u, self._time("t0", given["t0"]), t1)

    def _own(self, given: Mapping[str, Any]) -> tuple[Matrix, Matrix, Matrix, Matrix]:
        A = self._matrix("A", given["A"] if given["Phi"] is None else self._from_phi(given["Phi"]))
        n = A.shape[0]
        if A.shape[1] != n:
            raise InvalidProblem(f"A must be square, but it is {size_of(A)}.", "A")
        C = Matrix.identity(n) if given["C"] is None else self._matrix("C", given["C"])
        if C.shape[1] != n:
            raise InvalidProblem(f"C must have {n} columns, as A does, but is {size_of(C)}.", "C")
        B = None if given["B"] is None else self._matrix("B", given["B"], column=n > 1)
        if B is not None and B.shape[0] != n:
            raise InvalidProblem(f"B must have {n} rows, as A does, but is {size_of(B)}.", "B")
        outputs = C.shape[0]
        D = None if given["D"] is None else self._matrix("D", given["D"], column=outputs > 1)
        B = B or Matrix.zeros(n, D.shape[1] if D else 1)
        if D is None or Matrix.zeros(1, 1) == D:
            D = Matrix.zeros(outputs, B.shape[1])
        if D.shape != (outputs, B.shape[1]):
            needed = f"{outputs}×{B.shape[1]}"
            raise InvalidProblem(f"D must be {needed} to fit C and B, but is {size_of(D)}.", "D")
        return A, B, C, D

    def _matrix(self, field: str, given: Any, column: bool = False) -> Matrix:
        self.stored[field], values = read_given(field, given, self.scope, real_number, column)
        return values

    def _vector(
        self, field: str, given: Any, check: Callable[[str, Scalar], Scalar], size: int, each: str
    ) -> Matrix:
        if given is None:
            return Matrix.column([ZERO] * size)
        rows, values = read_given(field, given, self.scope, check, column=True)
        if sorted(values.shape) != [1, size]:
            message = f"{field} must have one entry per {each} ({size}), but is {size_of(values)}."
            raise InvalidProblem(message, field)
        self.stored[field] = sum(rows, ())
        return Matrix.column(values)

    def _time(self, field: str, given: Any) -> Number:
        rows, values = read_given(field, given, self.scope, real_number, column=True)
        if values.shape != (1, 1):
            raise InvalidProblem(f"{field} must be one number.", field)
        self.stored[field] = rows[0][0]
        time: Number = values[0, 0]
        return time

    def _from_ode(self, ode: Any) -> tuple[Matrix, Matrix, Matrix, Matrix]:
        from eigendrill.notation.read.ode import read_ode

        if not isinstance(ode, str):
            raise InvalidProblem("ode must be text, such as \"y'' + 3y' + 2y = u\".", "ode")
        self.stored["ode"] = ode.strip()
        with working_on("ode"):
            left, right = read_ode(ode, self.scope)
            if not 1 <= left.degree <= MAX_SIZE:
                raise InvalidProblem(f"ode must have an order from 1 to {MAX_SIZE}.", "ode")
            if right.degree > left.degree:
                message = "ode has a higher derivative of u than of y, so it has no realization."
                raise InvalidProblem(message, "ode")
            A, B, C, D = (
                matrix.map(lambda entry: real_number("ode", entry))
                for matrix in companion(left, right)
            )
        return A, B, C, D

    def _from_phi(self, given: Any) -> Matrix:
        phi = read_given("Phi", given, self.scope, signal, column=False).values
        if phi.shape[0] != phi.shape[1]:
            raise InvalidProblem(f"Phi must be square, but it is {size_of(phi)}.", "Phi")
        with working_on("Phi"):
            slope = phi.map(differentiate)
            A = slope.map(lambda entry: real_number("Phi", value_at(entry, 0)))
            start = phi.map(lambda entry: value_at(entry, 0))
            checks = (
                (start, Matrix.identity(len(A.rows)), "Φ(0) = I"),
                (slope, A @ phi, "Φ' = AΦ"),
            )
            for found, needed, law in checks:
                if not all(map(equal, found, needed)):
                    raise InvalidProblem(f"Phi is no transition matrix: {law} fails.", "Phi")
        return A
