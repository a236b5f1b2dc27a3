import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from eigendrill.algebra.intervals import NoEnclosure, enclose

FUNCTIONS = (
    "exp log sqrt cbrt sin cos tan sinh cosh atan acot asin acos asinh acosh atanh Abs re im"
)
leaves = st.sampled_from(sympy.sympify("-3, -1/3, 2/7, 5/2, pi, I, 1 - 2*I, -E"))
expressions = st.recursive(
    leaves,
    lambda inner: (
        st.builds(
            lambda name, x: getattr(sympy, name)(x), st.sampled_from(FUNCTIONS.split()), inner
        )
        | st.builds(sympy.Add, inner, inner)
        | st.builds(sympy.Mul, inner, inner)
        | st.builds(sympy.Pow, inner, leaves)
    ),
    max_leaves=4,
)


@settings(max_examples=max(250, settings().max_examples))
@given(expressions)
def test_an_enclosure_holds_the_value_on_sympys_branch(expression):
    try:
        box = enclose(expression, {})
    except (NoEnclosure, ArithmeticError, ValueError, TypeError, NotImplementedError):
        box = None
    assume(box is not None and abs(box).b < 1e100 and abs(box).delta < 1e-20)
    wanted = complex(expression.evalf(30))
    assert abs(complex(float(box.real.mid), float(box.imag.mid)) - wanted) <= 1e-12 * (
        1 + abs(wanted)
    )
