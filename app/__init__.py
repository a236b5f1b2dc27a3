"""Generate and grade exercises on linear state equations."""
