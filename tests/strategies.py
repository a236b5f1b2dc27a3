"""Hypothesis strategies for exact values."""

from hypothesis import strategies as st

from eigendrill.algebra.expsum import Gate, collect
from eigendrill.algebra.surd import ratio

rationals = st.builds(ratio, st.integers(-6, 6), st.integers(1, 3))
roots = st.builds(ratio, st.integers(-3, 3), st.integers(1, 2), st.sampled_from([-1, 2, 3, -3, 6]))
surds = st.lists(rationals | roots, min_size=1, max_size=3).map(sum)
delays = st.builds(ratio, st.integers(1, 5), st.just(2))


def sums(gates=False, size=3):
    gate = st.none() | st.builds(Gate, delays, st.just(0)) if gates else st.none()
    modes = st.tuples(st.integers(-2, 2) | surds, st.integers(0, 2), st.integers(-1, 1), gate)
    return st.lists(st.tuples(modes, surds), max_size=size).map(collect)
