"""The first stage of reading: from what an editor or a program made of an answer to plain text."""

from __future__ import annotations

import re

from eigendrill.notation.read import displays, markdown
from eigendrill.notation.read.account import Account
from eigendrill.notation.read.characters import refuse_damaged, spell_plainly
from eigendrill.notation.read.choices import Choices
from eigendrill.notation.read.drawn import refuse_undrawn, unwrap_drawings

# Maple writes a vector as <a, b>, so a lone tag proves nothing unless it can have no partner.
_HTML = re.compile(r"</[A-Za-z][\w:-]*>|<(?:br|p|hr|img)\b[^<>]*>|&#?\w{2,30};", re.IGNORECASE)
_LATEX = re.compile(r"\\(?!\[[A-Z])[A-Za-z(\[,;]|[\^_] ?\{|^\s*\$")
_MOST_LAYERS_OF_HTML = 3  # an LMS escapes an editor's markup, and an image may hold MathML


def unwrap(account: Account, choices: Choices, drawings: bool) -> bool:
    """Brings the account's text to its plain form, and says whether that looks like LaTeX."""
    text = account.text.chars
    if not text.isprintable():
        refuse_damaged(text)
    for _ in range(_MOST_LAYERS_OF_HTML):
        if not (("<" in text or "&" in text) and _HTML.search(text)):
            break
        from eigendrill.notation.read.html_markup import unwrap_html

        unwrap_html(account)
        text = account.text.chars
    if ":" in text and (listed := displays.ATTACHMENTS.search(text)):
        displays.unwrap_attachments(account, listed)
    if "j" in text and displays.COMPLEX_ARRAY.search(text):
        displays.unwrap_complex_arrays(account)
    if markdown.has_signs(text):
        markdown.unwrap_marks(account)
    if "\n" in account.text.chars.strip():
        if displays.SIGNS.search(text):
            displays.unwrap_displays(account)
        choices.text = account.text.chars
        if drawings:
            unwrap_drawings(account, choices)
        if "|" in text:
            markdown.unwrap_tables(account)
    text = account.text.chars
    if not text.isascii():
        refuse_undrawn(text)
        spell_plainly(account)
    choices.text = account.text.chars
    return ("\\" in text or "{" in text or "$" in text) and _LATEX.search(text) is not None
