"""Text files in any encoding. A legacy code page can only be guessed, so the guess is reported."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.limits import check_size
from eigendrill.notation.decoding import decode_unicode, tidy

Warn = Callable[[str], None]

_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüÿßœ"
# Code pages for Latin letters, each with the letters that its users write, commonest first.
_ALPHABETS = (
    ("cp1252", _WESTERN),
    ("cp1250", "áäčďéěíĺľňóôŕřšťúůýžąćęłńśźżőűöüăâîşţđ"),
    ("cp1254", "âçğıİîöşûü"),
    ("cp1252", f"{_WESTERN}ðþýšž"),
    ("cp1257", "āčēģīķļņšūžąęėįųõäöü"),
    ("mac_roman", _WESTERN),
    ("cp850", _WESTERN),
)
_SIGNS = "±×÷·•°º²³¹¼½¾µ–—‘’“”„«»´ˆ…€§\u00a0"
_OTHER_PAGES = "cp1251 cp1253 cp1255 cp1256 cp932 cp949 cp874 gb18030 big5".split()
# What such text does not have: a long run of accents, or a capital or a sign within a word.
_GARBLED = re.compile(
    r"[À-ž]{5}|\b[À-ž]{3,4}\b|[a-z][À-ÖØ-ÞŠŒŽŸ]|[A-Za-z]{3}[³¹]|[A-Za-z]{2}[±¾º][a-z]{2}"
)


def read_bytes(path: Path | str) -> bytes:
    path = Path(path)
    if path.is_dir():
        raise AuthorError(f"{path} is a folder, where a file is needed.")
    try:
        check_size(path.stat().st_size, f"{path} holds")
        return path.read_bytes()
    except FileNotFoundError:
        raise AuthorError(f"There is no file {path}.") from None
    except OSError as error:
        raise AuthorError(f"Cannot read {path}: {error.strerror}.") from None


def read_text(path: Path | str, warn: Warn | None = None) -> str:
    return decode(read_bytes(path), str(path), warn=warn)


def decode(data: bytes, source: str, encoding: str | None = None, warn: Warn | None = None) -> str:
    """Text with "\\n" line ends. `encoding` names the code page of a file that is not Unicode."""
    text = decode_unicode(data, source)
    if text is not None:
        return text
    encoding = encoding or _declared_charset(data)
    chosen = encoding or _guess_code_page(data, source)
    try:
        text = tidy(data.decode(chosen))
    except LookupError:
        raise AuthorError(f"There is no encoding {chosen}; try one such as cp1252.") from None
    except UnicodeError:
        raise AuthorError(f"{source} is not in the encoding {chosen}.") from None
    if warn and not encoding:
        word = next((word for word in re.split(r"[\s,;]+", text) if not word.isascii()), "")
        warn(
            f'{source} is not in UTF-8 and was read as {chosen}, giving "{word[:40]}"; '
            "if that is wrong, save it as UTF-8."
        )
    return text


def _declared_charset(data: bytes) -> str | None:
    """The code page that a web page names, if the page can be read in it."""
    found = re.search(rb"""<meta[^<>]+charset=["']?([\w-]+)""", data[:4096], re.IGNORECASE)
    if not found:
        return None
    try:
        data.decode(name := found[1].decode())
    except (LookupError, UnicodeError):
        return None
    return name


def _guess_code_page(data: bytes, source: str) -> str:
    # A few accented names are too little for statistics, so Latin letters are tried by alphabet.
    for page, alphabet in _ALPHABETS:
        text = data.decode(page, errors="replace")
        foreign = {character for character in set(text) if not character.isascii()}
        if foreign <= {*alphabet, *alphabet.upper(), *_SIGNS} and not _GARBLED.search(text):
            return page
    from charset_normalizer import from_bytes

    words = b" ".join(word for word in re.split(rb"[\s,;\"]+", data) if not word.isascii())
    best = from_bytes(words, cp_isolation=_OTHER_PAGES).best()
    # A word that mixes Latin letters with another script shows a wrong guess.
    if best is not None and not re.search(r"[A-Za-z][^\x00-\x7f]", str(best)):
        return best.encoding
    line = next(n for n, raw in enumerate(data.splitlines(), 1) if not raw.isascii())
    raise AuthorError(
        f"{source} is not in UTF-8 from line {line} on, and its code page cannot be told; save it "
        "as UTF-8."
    )
