"""The drawn A, checked by SymPy and SciPy rather than by the code that built it."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse.csgraph import connected_components
from sympy.polys.matrices import DomainMatrix

from eigendrill.asks.drawing import generate
from eigendrill.asks.problem import reference
from eigendrill.generator.draw.spectra import STRUCTURES

SMALLEST = {"repeated-diagonalizable": 3, "repeated-complex": 4}
CASES = [(name, size) for name in STRUCTURES for size in range(SMALLEST.get(name, 2), 7)]
SEEDS = st.integers(0, 2**64)
I = sympy.I  # noqa: E741


def seeded(examples):
    return settings(max_examples=examples, deadline=None, derandomize=True, database=None)


def jordan_blocks(rows):
    """The block sizes of each eigenvalue, from the ranks of the powers of A - λI."""
    A, n = sympy.Matrix(rows), len(rows)
    found = sympy.roots(A.charpoly())
    assert sum(found.values()) == n
    blocks = {}
    for root, multiplicity in found.items():
        shifted = DomainMatrix.from_Matrix(A - root * sympy.eye(n)).to_field()
        ranks = [n] + [(shifted**k).rank() for k in range(1, multiplicity + 2)]
        blocks[root] = [
            k
            for k in range(multiplicity, 0, -1)
            for _ in range(ranks[k - 1] - 2 * ranks[k] + ranks[k + 1])
        ]
    return blocks


def kind_of(root):
    return "real" if root.is_real else "complex" if sympy.re(root) else "imaginary"


def expected_shape(structure, n):
    simple = [("real", [1])]
    return {
        "distinct": simple * n,
        "complex": [("complex", [1])] * 2 + simple * (n - 2),
        "repeated": [("real", [2])] + simple * (n - 2),
        "repeated-diagonalizable": [("real", [1, 1])] + simple * (n - 2),
        "imaginary": [("imaginary", [1])] * (n - n % 2) + simple * (n % 2),
        "repeated-complex": [("complex", [2])] * 2 + simple * (n - 4),
    }[structure]


def is_irreducible(rows):
    return connected_components(np.array(rows) != 0, connection="strong")[0] == 1


@pytest.mark.parametrize(("structure", "size"), CASES)
@seeded(5)
@given(seed=SEEDS)
def test_a_has_exactly_the_structure_asked_for_and_suits_pencil_and_paper(structure, size, seed):
    A = generate("transition", size, structure, seed).A
    shape = [(kind_of(root), blocks) for root, blocks in jordan_blocks(A).items()]
    assert sorted(shape) == sorted(expected_shape(structure, size))
    assert all(type(entry) is int and abs(entry) <= 9 for row in A for entry in row)
    assert is_irreducible(A)


@pytest.mark.parametrize(("structure", "size"), [case for case in CASES if case[1] <= 4])
@seeded(2)
@given(seed=SEEDS)
def test_the_transition_matrix_has_small_whole_coefficients(structure, size, seed):
    for entry in reference(generate("transition", size, structure, seed)).to_sympy():
        for term in sympy.Add.make_args(sympy.expand(entry)):
            coefficient = term.as_coeff_Mul()[0]
            assert abs(coefficient.p) <= 24
            assert coefficient.q == 1 or (size, structure) == (2, "imaginary")


@st.composite
def block_lists(draw):
    """Any Jordan form of size 2 to 5 but a multiple of the identity."""
    block = st.tuples(st.integers(-5, 3), st.sampled_from([0, 0, 0, 1, 2]), st.integers(1, 3))
    blocks = draw(st.lists(block, min_size=1, max_size=3))
    while sum(size * (2 if imag else 1) for _, imag, size in blocks) > 5:
        blocks.pop()
    if len(set(blocks)) < 2 and all(not imag and size == 1 for _, imag, size in blocks):
        blocks = [*blocks, (4, 0, 2)]
    return blocks


@seeded(20)
@given(blocks=block_lists(), seed=SEEDS)
def test_listed_blocks_are_the_jordan_form(blocks, seed):
    expected = {}
    for real, imag, size in sorted(blocks, key=lambda block: -block[2]):
        for root in {real + imag * I, real - imag * I}:
            expected.setdefault(root, []).append(size)
    listed = [(complex(real, imag), size) for real, imag, size in blocks]
    A = generate("eigenvalues", eigenvalues=listed, seed=seed).A
    assert jordan_blocks(A) == expected
    assert is_irreducible(A)


PAIR = {-1 + 2 * I: [1], -1 - 2 * I: [1]}
SPELLINGS = [
    ([-1, -2], {-1: [1], -2: [1]}),
    ((-1, 2), {-1: [1], 2: [1]}),
    (np.array([-1.0, -2.0]), {-1: [1], -2: [1]}),
    (["−1", Fraction(-4, 2)], {-1: [1], -2: [1]}),
    ("-1, -2", {-1: [1], -2: [1]}),
    ([(-1, 2)], {-1: [2]}),
    ([["-1", 3]], {-1: [3]}),
    ([{"eigenvalue": -1, "size": 2}, {"eigenvalue": 0}], {-1: [2], 0: [1]}),
    ([-1, -1, 2], {-1: [1, 1], 2: [1]}),
    (["-1+2i"], PAIR),
    (["-1 - 2j"], PAIR),
    (["-1 ± 2i"], PAIR),
    (["-1 +/- j2"], PAIR),
    (["-1+2i", "-1-2i"], PAIR),
    ([-1 + 2j], PAIR),
    ([-1 + 2 * I], PAIR),
    (["±i", "±i"], {I: [1, 1], -I: [1, 1]}),
    ([("2i", 2)], {2 * I: [2], -2 * I: [2]}),
]


@pytest.mark.parametrize(("listed", "expected"), SPELLINGS, ids=[str(s) for s, _ in SPELLINGS])
def test_eigenvalues_can_be_listed_as_people_write_them(listed, expected):
    assert jordan_blocks(generate("eigenvalues", eigenvalues=listed, seed=0).A) == expected


@pytest.mark.parametrize(
    ("listed", "bound"), [([-1, -8], 9), ([-1, -5, -9], 9), ([-10, -20], 30), ([-9, -12, -15], 15)]
)
def test_entries_grow_only_as_far_as_the_eigenvalues_demand(listed, bound):
    A = generate(eigenvalues=listed, seed=1).A
    assert jordan_blocks(A) == {root: [1] for root in listed}
    assert np.abs(A).max() <= bound
    assert is_irreducible(A)


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize("structure", ["distinct", "complex", "repeated"])
@seeded(5)
@given(seed=SEEDS)
def test_stable_range_and_max_entry_hold_together(size, structure, seed):
    options = {"stable": True, "eigenvalue_range": (-3, 2), "max_entry": 4}
    A = generate("transition", size, structure, seed, **options).A
    assert all(-3 <= sympy.re(root) < 0 for root in jordan_blocks(A))
    assert np.abs(A).max() <= 4


def test_simple_matrices_come_only_when_allowed():
    drawn = [generate(seed=seed, allow_simple=True).A for seed in range(30)]
    assert not all(map(is_irreducible, drawn))
    scalar = generate(eigenvalues="repeated-diagonalizable", seed=0, allow_simple=True).A
    assert list(jordan_blocks(scalar).values()) == [[1, 1]]


@pytest.mark.parametrize("structure", ["distinct", "complex", "repeated"])
def test_a_class_of_300_can_have_different_2x2_matrices(structure):
    seen = set()
    for seed in range(1500):
        seen.add(generate("transition", 2, structure, seed).A)
        if len(seen) == 300:
            break
    assert len(seen) == 300
