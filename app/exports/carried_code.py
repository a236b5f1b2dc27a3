"""The files of installed packages, for an export that must run where nothing can be installed.

Each package is found through the import system: in an editable install the sub-packages of
eigendrill are not inside its folder.
"""

from __future__ import annotations

from collections.abc import Iterator
from importlib.metadata import PackageNotFoundError, distribution
from importlib.util import find_spec
from pathlib import Path

GRADING = ("algebra", "notation", "systems", "grader", "generator", "asks", "templates")
_NOT_NEEDED = frozenset({"__pycache__", "tests", "benchmarks", "platforms"})


def own_code(packages: tuple[str, ...], modules: tuple[str, ...]) -> dict[str, bytes]:
    """These sub-packages of eigendrill in full, and these single modules, by relative path."""
    carried = _licence("eigendrill")
    for name in packages:
        carried.update(_package(f"eigendrill.{name}"))
    for name in (*packages, *modules):
        steps = f"eigendrill.{name}".split(".")
        for depth in range(1, len(steps)):
            parent = steps[:depth]
            carried["/".join([*parent, "__init__.py"])] = _origin(".".join(parent)).read_bytes()
    for name in modules:
        origin = _origin(f"eigendrill.{name}")
        path = f"eigendrill/{name.replace('.', '/')}"
        path += "/__init__.py" if origin.name == "__init__.py" else ".py"
        carried[path] = origin.read_bytes()
    return carried


def library(name: str) -> dict[str, bytes]:
    """A pure-Python library with its licence and without its tests."""
    return dict(_package(name)) | _licence(name)


def _origin(module: str) -> Path:
    spec = find_spec(module)
    assert spec is not None and spec.origin is not None, module
    return Path(spec.origin)


def _package(name: str) -> Iterator[tuple[str, bytes]]:
    folder = _origin(name).parent
    for file in sorted([*folder.rglob("*.py"), *folder.glob("wording/*/*.toml")]):
        inside = file.relative_to(folder)
        if _NOT_NEEDED.isdisjoint(inside.parts):
            yield f"{name.replace('.', '/')}/{inside.as_posix()}", file.read_bytes()


def _licence(name: str) -> dict[str, bytes]:
    try:
        installed = distribution(name)
    except PackageNotFoundError:
        return {}
    text = installed.read_text("licenses/LICENSE") or installed.read_text("LICENSE")
    return {f"{name}/LICENSE": text.encode()} if text else {}
