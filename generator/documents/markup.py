"""What the two engines' sources have in common: sentences and displays, in reading order."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from eigendrill.algebra.tree import Node
from eigendrill.algebra.writers import Writer
from eigendrill.generator.documents.breaking import Display
from eigendrill.generator.documents.splitting import IntegralSign, Mark, Token
from eigendrill.generator.plots.drawing import Content, Drawing
from eigendrill.generator.wording import Catalogue, Phrase


@dataclass(frozen=True, slots=True)
class Sentence:
    pieces: Sequence[str | Node]


Block: TypeAlias = Sentence | Display | Drawing


class Markup(ABC):
    """Content as one engine's source. Every text passes through `text`, which makes it inert."""

    engine: str
    suffix: str
    writer_type: type[Writer]
    marks: Mapping[str, str]

    def __init__(self, catalogue: Catalogue, letters: Mapping[str, str]) -> None:
        self.catalogue = catalogue
        self.writer = self.writer_type(letters)

    @abstractmethod
    def text(self, text: str) -> str: ...

    @abstractmethod
    def display(self, display: Display) -> str: ...

    @abstractmethod
    def drawing(self, drawing: Drawing) -> str: ...

    @abstractmethod
    def figure(self, drawing: Drawing) -> str:
        """The drawing as a paragraph of its own."""

    def inline(self, node: Node) -> str:
        return f"${self.writer.write(node).strip()}$"

    def sentence(self, pieces: Iterable[str | Node]) -> str:
        return "".join(self.text(p) if isinstance(p, str) else self.inline(p) for p in pieces)

    def content(self, content: Content) -> str:
        pieces = self.catalogue.pieces(content) if isinstance(content, Phrase) else [content]
        return self.sentence(pieces)

    def tokens(self, tokens: Iterable[Token]) -> str:
        return " ".join(filter(None, map(self._token, tokens)))

    def _token(self, token: Token) -> str:
        if isinstance(token, Mark):
            return self.marks.get(token.name, token.name)
        if isinstance(token, IntegralSign):
            lower, upper = self.writer.write(token.of.lower), self.writer.write(token.of.upper)
            return self.marks["integral"] % (lower, upper)
        return self.writer.write(token)

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "\n".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        if isinstance(block, Sentence):
            return self.sentence(block.pieces)
        return self.display(block) if isinstance(block, Display) else self.figure(block)
