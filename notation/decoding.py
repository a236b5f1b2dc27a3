"""Bytes to text, as far as that can be done without guessing, in the standard library alone."""

from __future__ import annotations

import codecs
import unicodedata

from eigendrill.algebra.errors import AuthorError
from eigendrill.notation.messages import said

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    b"%PDF": "file-is-pdf",
    b"{\\rtf": "file-is-rich-text",
    b"PK\x03\x04": "file-is-zip",
    b"\xd0\xcf\x11\xe0": "file-is-old-office",
    b"\x89PNG": "file-is-picture",
    b"\xff\xd8\xff": "file-is-picture",
}


def decode_unicode(data: bytes, source: str) -> str | None:
    """The text of a UTF-8, UTF-16 or UTF-32 file; None if it is in some legacy code page."""
    for signature, key in _NOT_TEXT.items():
        if data.startswith(signature):
            raise AuthorError(said(key, file=source))
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data.count(0) > len(data) // 8:
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None and 0 not in data:
            return None
        raise AuthorError(said("file-damaged", file=source, byte=error.start)) from None
    if "\0" in text.rstrip("\0"):
        raise AuthorError(said("file-not-text", file=source))
    return tidy(text)


def tidy(text: str) -> str:
    """One kind of line end, and no marks of the start or end of a file."""
    return text.replace("\ufeff", "").rstrip("\0\x1a").replace("\r\n", "\n").replace("\r", "\n")


def folded(text: str) -> str:
    """Without case, accents, spaces or punctuation.

    >>> folded("Número de ID:")
    'numerodeid'
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))
