"""Bytes to text, as far as that can be done without guessing, in the standard library alone."""

from __future__ import annotations

import codecs

from eigendrill.algebra.errors import AuthorError

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an old-style office document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}


def decode_unicode(data: bytes, source: str) -> str | None:
    """The text of a UTF-8, UTF-16 or UTF-32 file; None if it is in some legacy code page."""
    for signature, kind in _NOT_TEXT.items():
        if data.startswith(signature):
            raise AuthorError(f"{source} is {kind}; save it as plain text.")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data.count(0) > len(data) // 8:
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None and 0 not in data:
            return None
        raise AuthorError(
            f"{source} is not plain text, or is damaged at byte {error.start}."
        ) from None
    if "\0" in text.rstrip("\0"):
        raise AuthorError(f"{source} is not plain text.")
    return tidy(text)


def tidy(text: str) -> str:
    """One kind of line end, and no marks of the start or end of a file."""
    return text.replace("\ufeff", "").rstrip("\0\x1a").replace("\r\n", "\n").replace("\r", "\n")
