"""Tools for drawing systems that an instructor would set for pencil and paper."""

from importlib import import_module
from typing import Any


def __getattr__(name: str) -> Any:
    """A released import path. This is the only import that runs up the layers."""
    if name not in ("generate", "generate_parts", "hand_work"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("eigendrill.asks.drawing"), name)
