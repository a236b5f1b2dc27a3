"""What each kind of question states, and what a student writes down on the way to its answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from eigendrill.algebra.scalars import Scalar
from eigendrill.generator.draw.signals import INPUTS
from eigendrill.systems.system import System


@dataclass(frozen=True, slots=True)
class Kind:
    fields: tuple[str, ...]  # of Problem, filled in where the options call for them
    working: Callable[[System], Iterable[Scalar]]  # the answer aside
    shows: str = "A"  # how the statement gives the system: "A", "Φ" or "an equation"
    inputs: tuple[str, ...] = ()  # the signals it can take, the usual one first
    stable: bool = False
    needs_roots: bool = True
    needs_transition: bool = True
    shows_modes: bool = False  # whether the answer is a response, with every mode in it
    largest: int | None = 24  # the bound on the numbers in the answer


def _characteristic(system: System) -> Iterator[Scalar]:
    yield from system.A
    yield from system.characteristic.coefficients


def _eigenvalues(system: System) -> Iterator[Scalar]:
    return (root for root, count in system.roots for _ in range(count))


def _roots(system: System) -> Iterator[Scalar]:
    yield from _characteristic(system)
    yield from _eigenvalues(system)


def _powers(system: System) -> Iterator[Scalar]:
    yield from _roots(system)
    power = system.A
    for _ in range(system.size - 2):
        power = power @ system.A
        yield from power


def _given_transition(system: System) -> Iterator[Scalar]:
    yield from _eigenvalues(system)
    yield from system.transition


def _impulse(system: System) -> Iterator[Scalar]:
    yield from _powers(system)
    for matrix in (system.transition, system.B, system.C, system.D):
        yield from matrix


def _state(system: System) -> Iterator[Scalar]:
    yield from _powers(system)
    for matrix in (system.transition, system.B, system.u, system.x0):
        yield from matrix
    yield from (*system.free_response, *system.forced_response)


def _transfer(system: System) -> Iterator[Scalar]:
    yield from _characteristic(system)
    for matrix in (*system.adjugate, system.B, system.C, system.D):
        yield from matrix


def _steady(system: System) -> Iterator[Scalar]:
    yield from _characteristic(system)
    yield from (*system.adjugate[0], *system.B, *system.u)


_ANY_INPUT = ("step", *(name for name in INPUTS if name != "step"))
_SMOOTH_INPUT = tuple(name for name in INPUTS if name not in ("impulse", "delayed"))

KINDS: dict[str, Kind] = {
    "transition": Kind(("A",), _powers),
    "state": Kind(("A", "B", "u", "x0", "t0"), _state, inputs=_ANY_INPUT, shows_modes=True),
    "output": Kind(
        ("A", "B", "C", "D", "u", "x0", "t0"),
        lambda system: (*_state(system), *system.state, *system.C, *system.D),
        inputs=_ANY_INPUT,
        shows_modes=True,
    ),
    "eigenvalues": Kind(("A",), _characteristic, needs_transition=False),
    "coefficients": Kind(("A",), _roots, needs_transition=False, largest=36),
    "general": Kind(
        ("A", "B", "u"),
        lambda system: (*_powers(system), *system.B, *system.u),
        inputs=_SMOOTH_INPUT,
    ),
    "impulse": Kind(("A", "B", "C", "D"), _impulse, shows_modes=True),
    "steady": Kind(
        ("A", "B", "u"),
        _steady,
        inputs=("step",),
        stable=True,
        needs_roots=False,
        needs_transition=False,
    ),
    "transfer": Kind(
        ("A", "B", "C", "D"), _transfer, needs_roots=False, needs_transition=False, largest=60
    ),
    "realization": Kind(("ode",), _characteristic, shows="an equation", largest=60),
    "system-matrix": Kind(("A",), _given_transition, shows="Φ", largest=None),
    "inverse": Kind(("A",), _given_transition, shows="Φ"),
    "propagate": Kind(
        ("A", "x0", "t0", "t1"), lambda system: (*_given_transition(system), *system.x0), shows="Φ"
    ),
}
