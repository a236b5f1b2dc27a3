"""Jobs for the tests of the solvers, in a module that a new process can import."""

from eigendrill.web.refusal import Refusal


def spin_until(path):
    while not path.exists():
        sum(range(100_000))
    return "released"


def refuse():
    raise Refusal("No.", "problem.A")
