"""The topics that can be practised, and the problem that a choice among them gives."""

from __future__ import annotations

import re
import secrets
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from functools import cache, lru_cache
from urllib.parse import urlencode

from eigendrill.asks.ask import Ask
from eigendrill.asks.drawing import generate
from eigendrill.asks.kinds import ASKS
from eigendrill.asks.problem import Problem
from eigendrill.generator.draw.planning import make_recipe
from eigendrill.generator.draw.spectra import STRUCTURES
from eigendrill.notation.messages import said
from eigendrill.systems.errors import InvalidProblem
from eigendrill.systems.stated import FIELDS

SIZES = (2, 3, 4)
_BARE_ROW = re.compile(r"[-−+]?[\d./]+(?:[ \t]+[-−+]?[\d./]+)+")
_ROW_FIELDS = ("B", "C", "D", "x0")


def form_fields(ask: str) -> list[str]:
    """Those that a student may fill in for a problem of their own, the system first."""
    kind = ASKS[ask]
    system, *others = (*kind.fields, *kind.also_uses)
    return ["Phi" if kind.shows == "Φ" else system, *others]


def form_examples() -> dict[str, str]:
    """Every field of that form, in its order, with an example."""
    forms = list(map(form_fields, ASKS))
    names = [*(form[0] for form in forms), *(name for form in forms for name in form), "parameters"]
    return {name: FIELDS[name].metadata["example"] for name in names}


def new_seed() -> int:
    return secrets.randbelow(1_000_000)


@dataclass(frozen=True, slots=True)
class Choice:
    """Everything that an address says. The same choice always gives the same problem."""

    ask: str = "transition"
    eigenvalues: str = "distinct"
    size: int = 2
    difficulty: str = "medium"
    seed: int = field(default_factory=new_seed)

    @staticmethod
    def from_query(query: Mapping[str, str]) -> Choice:
        """Other keys are passed over, since mail and course sites add their own to links."""
        given = {f.name: query[f.name].strip() for f in fields(Choice) if query.get(f.name)}
        numbers = {
            name: _whole(name, given.pop(name)) for name in ("size", "seed") if name in given
        }
        return Choice(**given, **numbers)  # type: ignore[arg-type]

    @property
    def query(self) -> str:
        return urlencode(asdict(self))

    @property
    def problem(self) -> Problem:
        return _draw(self)

    @property
    def structures(self) -> list[str]:
        """The eigenvalue structures that exist for this topic and size."""
        return [name for name, sizes in possible_sizes()[self.ask].items() if self.size in sizes]


def _whole(name: str, text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 18):
        raise InvalidProblem(said("page-not-whole", name=name), name)
    return int(text)


@lru_cache(maxsize=256)
def _draw(choice: Choice) -> Problem:
    if choice.size not in SIZES:
        sizes = ", ".join(map(str, SIZES))
        raise InvalidProblem(said("page-no-size", size=choice.size, sizes=sizes), "size")
    inputs = ASKS.get(choice.ask, Ask).practice_inputs.get(choice.difficulty)
    return generate(
        choice.ask,
        choice.size,
        choice.eigenvalues,
        ("practice", choice.seed),  # so that no address gives what an exam or the API drew
        difficulty=choice.difficulty,
        input=inputs[choice.seed % len(inputs)] if inputs else None,
    )


@cache
def possible_sizes() -> dict[str, dict[str, list[int]]]:
    """By topic and eigenvalue structure. A complex pair cannot repeat in a 2×2 matrix, say."""
    return {
        ask: {name: [size for size in SIZES if _exists(ask, name, size)] for name in STRUCTURES}
        for ask in ASKS
    }


def _exists(ask: str, eigenvalues: str, size: int) -> bool:
    try:
        make_recipe((ASKS[ask],), {"eigenvalues": eigenvalues, "size": size})
    except InvalidProblem:
        return False
    return True


def own_problem(query: Mapping[str, str]) -> Problem:
    """The problem in the homework form, whose fields hold text in the answer notation."""
    ask = query.get("ask", "transition")
    wanted = form_fields(ask) if ask in ASKS else []
    given = {name: query[name] for name in (*wanted, "parameters") if query.get(name, "").strip()}
    if wanted and wanted[0] not in given:
        raise InvalidProblem(said("page-field-missing", field=wanted[0]), wanted[0])
    for name in _ROW_FIELDS:
        # "0 1; -2 -3" needs no brackets, so a student expects the same of "1 0".
        if _BARE_ROW.fullmatch(given.get(name, "").strip()):
            given[name] = f"[{given[name]}]"
    try:
        return Problem.from_dict({"ask": ask, **given})
    except InvalidProblem as error:
        # The form calls that field Letters.
        message = str(error).replace("list it in parameters", "list it under Letters")
        raise InvalidProblem(message, error.field) from None
