"""Problem statements and worked solutions."""

from eigendrill.generator.worked.solution import (
    METHODS,
    Solution,
    answer_line,
    demands,
    methods_for,
    solve,
    statement,
)

__all__ = ["METHODS", "Solution", "answer_line", "demands", "methods_for", "solve", "statement"]
