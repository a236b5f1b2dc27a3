"""The page templates, with an instructor's own in front of ours.

Every text that a template is given is already inert in its engine's language, so a template
never has to escape anything.
"""

from __future__ import annotations

import re
import shutil
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

from jinja2 import FunctionLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.papers import KINDS
from eigendrill.notation.decoding import decode_unicode
from eigendrill.systems.errors import suggestion

_SUFFIXES = {"latex": "tex", "typst": "typ"}
_BUILT_IN_PREFIX = "eigendrill/"
_NAMES = [
    f"{engine}/{stem}.{suffix}.j2"
    for engine, suffix in _SUFFIXES.items()
    for stem in ("preamble", *KINDS)
]


def overridden_engines(folder: Path | None) -> set[str]:
    """The engines that the folder has templates for. A misnamed template would do nothing."""
    if folder is None:
        return set()
    if not folder.is_dir():
        raise AuthorError(f"The templates folder {folder} does not exist.")
    found = [path for pattern in ("*.j2", "latex/*", "typst/*") for path in folder.glob(pattern)]
    names = [path.relative_to(folder).as_posix() for path in sorted(found) if path.name[0] != "."]
    for name in names:
        meant_as_template = ".j2" in name or f"{name}.j2" in _NAMES
        if meant_as_template and name not in _NAMES and not name.endswith(("~", ".bak")):
            raise AuthorError(
                f"{folder / name} is not one of the templates; {suggestion(name, _NAMES)}"
            )
    return {name.partition("/")[0] for name in names if name in _NAMES}


@contextmanager
def workspace(engine: str, folder: Path | None) -> Iterator[Path]:
    """A scratch folder with the instructor's logos and packages, so no engine sees their path."""
    # On Windows a virus scanner may still hold the PDF, which must not fail the exam.
    with TemporaryDirectory(prefix="eigendrill-", ignore_cleanup_errors=True) as name:
        own = Path(folder or name, engine)
        try:
            for path in sorted(own.rglob("*")):
                target = name / path.relative_to(own)
                if path.is_dir():
                    target.mkdir()
                elif path.is_file():
                    shutil.copyfile(path, target)
        except OSError as error:
            raise AuthorError(f"{error.filename} cannot be copied: {error.strerror}.") from None
        yield Path(name)


class Templates:
    def __init__(self, engine: str, folder: Path | None) -> None:
        self._engine, self._folder = engine, folder
        # Jinja's own braces and # would clash with both languages.
        self._environment = SandboxedEnvironment(
            loader=FunctionLoader(self._load),
            block_start_string="<%",
            block_end_string="%>",
            variable_start_string="<<",
            variable_end_string=">>",
            comment_start_string="<#",
            comment_end_string="#>",
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            undefined=StrictUndefined,
        )

    def fill(self, stem: str, values: Mapping[str, object]) -> str:
        name = f"{stem}.{_SUFFIXES[self._engine]}.j2"
        try:
            return self._environment.get_template(name).render(values)
        except TemplateSyntaxError as error:
            raise AuthorError(f"{error.filename}, line {error.lineno}: {error.message}") from None
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            own = str(self._own(name))
            if not (lines := [frame.lineno for frame in frames if frame.filename == own]):
                raise
            missing = "there is no template " if isinstance(error, TemplateNotFound) else ""
            raise AuthorError(f"{own}, line {lines[-1]}: {missing}{error}") from None

    def _own(self, name: str) -> Path | None:
        return self._folder and self._folder / self._engine / name

    def _load(self, name: str) -> tuple[str, str, None] | None:
        plain = name.removeprefix(_BUILT_IN_PREFIX)
        if f"{self._engine}/{plain}" not in _NAMES:
            return None
        own = self._own(name) if name == plain else None
        if own is None or not own.is_file():
            built_in = files("eigendrill.templates") / self._engine / plain
            return built_in.read_text(encoding="utf-8"), str(built_in), None
        try:
            text = decode_unicode(own.read_bytes(), str(own))
        except OSError as error:
            raise AuthorError(f"{own} cannot be read: {error.strerror}.") from None
        if text is None:
            raise AuthorError(f"{own} is not in UTF-8; save it as UTF-8.")
        # Spaces after a statement would leave a blank line, which starts a paragraph.
        return re.sub(r"%>[ \t]+\n", "%>\n", text), str(own), None
