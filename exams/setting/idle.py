"""What an author states that a question has no use for. It does no harm, so a note is enough."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from eigendrill.asks.kinds import ASKS
from eigendrill.asks.problem import Problem


def idle_data(parts: Sequence[Problem]) -> Iterator[str]:
    """The matrices are printed with every question, so only the start and the input can be idle."""
    asks, given = [part.ask for part in parts], parts[0].to_dict()
    used = {field for ask in asks for field in ASKS[ask].fields + ASKS[ask].also_uses}
    return _notes([name for name in ("x0", "u", "t0", "t1") if name in given.keys() - used], asks)


def idle_demands(asks: Sequence[str], method: str | None, form: str | None) -> Iterator[str]:
    idle = {
        "method": method and not any(ASKS[ask].has_methods for ask in asks),
        "form": form and not any(ASKS[ask].has_forms for ask in asks),
    }
    return _notes([name for name, is_idle in idle.items() if is_idle], asks)


def _notes(names: list[str], asks: Sequence[str]) -> Iterator[str]:
    return (f"{name} has no bearing on {' or '.join(asks)}." for name in names)
