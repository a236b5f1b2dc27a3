"""e^(At) as the inverse transform of the resolvent (sI - A)⁻¹."""

from __future__ import annotations

from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked.characteristic import determinant, laplace_pencil
from eigendrill.generator.worked.partial_fractions import invert
from eigendrill.generator.worked.spectrum import list_roots
from eigendrill.generator.worked.working import Working
from eigendrill.notation.tree import Call, Name, Node, Value

CHARACTERISTIC = f.call("p", f.S)
ADJUGATE = f.call("N", f.S)


def resolvent(w: Working) -> Node:
    return f.raised(laplace_pencil(w).name, -1)


def find_resolvent(w: Working, with_poles: bool = True) -> Matrix:
    """Show (sI - A)⁻¹ = N(s)/p(s), and return N as a matrix of sums in s."""
    pencil, n = laplace_pencil(w), w.system.size
    w.step("step-resolvent", resolvent=resolvent(w))
    w.say("resolvent-formula")
    w.show(
        resolvent(w),
        f.over(Call("adj", [pencil.name]), Call("det", [pencil.name])),
        f.over(ADJUGATE, CHARACTERISTIC),
    )
    w.say("resolvent-determinant")
    determinant(pencil, CHARACTERISTIC)
    if with_poles:
        list_roots(w, f.S)
    adjugate = Matrix.of(
        [Polynomial.of(m[i, j] for m in w.system.adjugate).as_sum() for j in range(n)]
        for i in range(n)
    )
    w.say("adjugate-of-two" if n == 2 else "adjugate")
    w.show(ADJUGATE, Call("adj", [pencil.name]), f.shown(adjugate, "s"))
    return adjugate


def find_transition(w: Working) -> Matrix:
    adjugate = find_resolvent(w)
    w.step("step-partial-fractions")
    formula, phi = invert(w, resolvent(w), Name(ADJUGATE.name), adjugate, w.system.roots)
    w.step("step-invert-transform")
    w.say("transition-is-inverse")
    w.show(f.transition(), f.inverse_transform(resolvent(w)), formula, f.shown(phi))
    return phi


def find_transfer_numerator(w: Working, with_poles: bool) -> tuple[Name, Matrix]:
    """Show C·adj(sI - A)·B, and return it with its name."""
    system, adjugate = w.system, find_resolvent(w, with_poles)
    reached, name = (adjugate @ system.B).map(as_sum), w.name("P")
    numerator = (system.C @ reached).map(as_sum)
    w.step("step-input-to-output", B=w.B, C=w.C)
    w.say("multiply-adjugate", B=w.B, C=w.C)
    spelled = f.times(Value(adjugate, "s"), Value(system.B))
    w.show(f.times(ADJUGATE, w.B), *f.if_it_fits(spelled), f.shown(reached, "s"))
    spelled = f.times(Value(system.C), Value(reached, "s"))
    formula = f.times(w.C, ADJUGATE, w.B)
    w.show(f.call(name, f.S), formula, *f.if_it_fits(spelled), f.shown_bare(numerator, "s"))
    return name, numerator
