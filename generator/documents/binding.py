"""The batches' PDFs bound into one, and one student's pages taken out again."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from io import BytesIO

from pypdf import PdfReader, PdfWriter

from eigendrill.generator.documents.papers import Compiled, Rendered


class Binder:
    def __init__(self, title: str, fresh_leaf: bool) -> None:
        self.pages: list[range] = []
        self._fresh_leaf = fresh_leaf
        self._writer = PdfWriter()
        self._writer.add_metadata({"/Title": title, "/Producer": "eigendrill"})

    def add(self, compiled: Compiled, bookmarks: Sequence[str]) -> None:
        writer, reader = self._writer, PdfReader(BytesIO(compiled.pdf))
        if not compiled.pages:
            for page in reader.pages:
                writer.add_page(page)
        for pages, bookmark in zip(compiled.pages, bookmarks, strict=False):
            start = len(writer.pages)
            for number in pages:
                writer.add_page(reader.pages[number])
            self.pages.append(range(start, len(writer.pages)))
            if bookmark:
                writer.add_outline_item(title=bookmark, page_number=start)
            if self._fresh_leaf and len(pages) % 2:
                writer.add_blank_page()
        writer.reset_translation(reader)

    def finish(self) -> bytes:
        output = BytesIO()
        self._writer.write(output)
        return output.getvalue()


def split(rendered: Rendered) -> Iterator[bytes]:
    """One PDF for each paper of a set of sheets or solutions, in order."""
    reader = PdfReader(BytesIO(rendered.pdf))
    for pages in rendered.pages:
        writer, output = PdfWriter(), BytesIO()
        for number in pages:
            writer.add_page(reader.pages[number])
        writer.write(output)
        yield output.getvalue()
