"""Text files in any encoding. A legacy code page can only be guessed, so the guess is reported."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

from eigendrill.systems.decoding import decode_unicode, tidy
from eigendrill.systems.errors import UserError

Warn = Callable[[str], None]

_CODE_PAGES = [
    *(f"cp125{digit}" for digit in "201345678"),
    *"cp932 cp949 cp874 gb18030 big5 mac_roman cp850".split(),
]
# What Western European text does not have: three accented letters in a row, an accented capital
# after a small letter, or a stray sign against a letter.
_NOT_WESTERN = re.compile(
    r"[À-ÖØ-öø-ÿ]{3}|[a-z][À-ÖØ-ÞŠŒŽŸ]|[ƒ†‡ˆ‰‹›˜™¡¢£¤¥¦¨¬¯¸¿‚][A-Za-z]|[A-Za-z][ƒ‡‰‚¢£¤¥¦¨¬¯¸]"
    r"|[A-Za-z]{2}[³¹¾][a-z]"
)


def read_bytes(path: Path | str) -> bytes:
    path = Path(path)
    if path.is_dir():
        raise UserError(f"{path} is a folder, where a file is needed.")
    try:
        return path.read_bytes()
    except FileNotFoundError:
        raise UserError(f"There is no file {path}.") from None
    except OSError as error:
        raise UserError(f"Cannot read {path}: {error.strerror}.") from None


def read_text(path: Path | str, encoding: str | None = None, warn: Warn | None = None) -> str:
    return decode(read_bytes(path), str(path), encoding, warn)


def decode(data: bytes, source: str, encoding: str | None = None, warn: Warn | None = None) -> str:
    """Text with "\\n" line ends. `encoding` names the code page of a file that is not Unicode."""
    text = decode_unicode(data, source)
    if text is not None:
        return text
    chosen = encoding or _guess_code_page(data, source)
    try:
        text = tidy(data.decode(chosen))
    except LookupError:
        raise UserError(f"There is no encoding {chosen}; try one such as cp1252.") from None
    except UnicodeError:
        raise UserError(f"{source} is not in the encoding {chosen}.") from None
    if warn and not encoding:
        word = next((word for word in re.split(r"[\s,;]+", text) if not word.isascii()), "")
        warn(
            f'{source} is not in UTF-8 and was read as {chosen}, giving "{word[:40]}"; '
            "if that is wrong, save it as UTF-8."
        )
    return text


def _guess_code_page(data: bytes, source: str) -> str:
    # A few accented names are too little for statistics, which then choose exotic code pages.
    western = data.decode("cp1252", errors="replace")
    if "\ufffd" not in western and not _NOT_WESTERN.search(western):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b" ".join(word for word in re.split(rb"[\s,;\"]+", data) if not word.isascii())
    best = from_bytes(words, cp_isolation=_CODE_PAGES).best()
    if best is not None:
        return best.encoding
    if "\ufffd" not in western:
        return "cp1252"
    raise UserError(f"The encoding of {source} cannot be told; save it as UTF-8.")
