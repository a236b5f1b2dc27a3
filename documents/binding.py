"""The batches' PDFs bound into one, and one student's pages taken out again.

pypdf's own writer keeps every object until the end, which for 3,000 students is most of a gigabyte.
The binder lets pypdf read and spell the objects, and only numbers them and writes each out at once.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NullObject,
    StreamObject,
)

from eigendrill.documents.papers import Compiled, Rendered


class Binder:
    def __init__(self, title: str, fresh_leaf: bool) -> None:
        self.pages: list[range] = []
        self._title, self._fresh_leaf = title, fresh_leaf
        self._file = BytesIO()
        self._file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
        self._offsets = array("q", [0])  # of each object, by its number
        self._root = self._reserve()
        self._sections: list[int] = []  # one node of the page tree for each batch
        self._length = 0
        self._bookmarks: list[tuple[str, int]] = []

    def add(self, compiled: Compiled, bookmarks: Sequence[str]) -> None:
        pages = PdfReader(BytesIO(compiled.pdf)).pages
        papers = compiled.pages or [range(len(pages))]
        section, kids = self._reserve(), list[int]()
        numbers = {_number_of(pages[k]): self._reserve() for paper in papers for k in paper}
        for paper, bookmark in zip(papers, bookmarks, strict=False):
            for index in paper:
                kids.append(numbers[_number_of(pages[index])])
                self._copy_page(pages[index], section, numbers)
            if compiled.pages and paper:
                end = self._length + len(kids)
                self.pages.append(range(end - len(paper), end))
                self._bookmarks += [(bookmark, kids[-len(paper)])] if bookmark else []
            if self._fresh_leaf and len(paper) % 2:
                box = " ".join(map(str, pages[paper[-1]].mediabox))
                blank = f"/Type/Page/Parent {section} 0 R/MediaBox[{box}]/Resources<<>>"
                kids.append(self._write(self._reserve(), blank))
        tree = f"/Type/Pages/Parent {self._root} 0 R/Count {len(kids)}/Kids{_references(kids)}"
        self._sections.append(self._write(section, tree))
        self._length += len(kids)

    def finish(self) -> bytes:
        tree = f"/Type/Pages/Count {self._length}/Kids{_references(self._sections)}"
        self._write(self._root, tree)
        outline = f"/Outlines {self._outline()} 0 R" if self._bookmarks else ""
        catalog = self._write(self._reserve(), f"/Type/Catalog/Pages {self._root} 0 R{outline}")
        about = self._write(self._reserve(), f"/Title{_string(self._title)}/Producer(eigendrill)")
        start, size = self._file.tell(), len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        trailer = f"trailer\n<</Size {size}/Root {catalog} 0 R/Info {about} 0 R>>"
        self._file.write(f"{trailer}\nstartxref\n{start}\n%%EOF\n".encode())
        return self._file.getvalue()

    def _reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets) - 1

    def _write(self, number: int, content: Any) -> int:
        """`content` is one of pypdf's objects, or the inside of a dictionary as text."""
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj\n" % number)
        if type(content) is str:
            self._file.write(f"<<{content}>>".encode())
        else:
            content.write_to_stream(self._file)
        self._file.write(b"\nendobj\n")
        return number

    def _copy_page(self, page: DictionaryObject, section: int, numbers: dict[int, int]) -> None:
        """The page and all it refers to. `numbers` maps the batch's object numbers to ours."""
        waiting: list[IndirectObject] = []

        def renumbered(value: Any) -> Any:
            if isinstance(value, IndirectObject):
                if value.idnum not in numbers:
                    numbers[value.idnum] = self._reserve()
                    waiting.append(value)
                return IndirectObject(numbers[value.idnum], 0, None)
            if isinstance(value, ArrayObject):
                return ArrayObject(map(renumbered, value))
            if isinstance(value, DictionaryObject):
                entries = {key: renumbered(entry) for key, entry in value.items()}
                if not isinstance(value, StreamObject):
                    return DictionaryObject(entries)
                value.update(entries)
            return NullObject() if value is None else value

        copy = renumbered(DictionaryObject({k: v for k, v in page.items() if k != "/Parent"}))
        copy[NameObject("/Parent")] = IndirectObject(section, 0, None)
        self._write(numbers[_number_of(page)], copy)
        while waiting:
            reference = waiting.pop()
            self._write(numbers[reference.idnum], renumbered(reference.get_object()))

    def _outline(self) -> int:
        root, *items = (self._reserve() for _ in range(len(self._bookmarks) + 1))
        for item, (title, page) in zip(items, self._bookmarks, strict=True):
            before = f"/Prev {item - 1} 0 R" if item > items[0] else ""
            after = f"/Next {item + 1} 0 R" if item < items[-1] else ""
            entry = f"/Title{_string(title)}/Parent {root} 0 R/Dest[{page} 0 R/Fit]"
            self._write(item, entry + before + after)
        ends = f"/First {items[0]} 0 R/Last {items[-1]} 0 R"
        return self._write(root, f"/Type/Outlines/Count {len(items)}{ends}")


def _number_of(page: DictionaryObject) -> int:
    assert page.indirect_reference is not None
    return page.indirect_reference.idnum


def _references(numbers: Sequence[int]) -> str:
    return f"[{' '.join(f'{number} 0 R' for number in numbers)}]"


def _string(text: str) -> str:
    return f"<FEFF{text.encode('utf-16-be').hex()}>"


def split(rendered: Rendered) -> Iterator[bytes]:
    """One PDF for each paper of a set of sheets or solutions, in order."""
    reader = PdfReader(BytesIO(rendered.pdf))
    for pages in rendered.pages:
        writer, output = PdfWriter(), BytesIO()
        for number in pages:
            writer.add_page(reader.pages[number])
        writer.write(output)
        yield output.getvalue()
