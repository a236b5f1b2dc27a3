"""What programs add: captions, padding, an LMS's list of files."""

from __future__ import annotations

import re

from eigendrill.notation.read.account import Account, Rewriting

SIGNS = re.compile(r"[Ii]nput|  [xu]1\b")
# Moodle puts it straight after the answer, in the language of the site.
ATTACHMENTS = re.compile(
    r"(?:Attachments?|Archivos adjuntos|Anhänge|Annexes ?|Anexos|Allegati|المرفقات|첨부 ?파일):"
    r"(?=.*\.\w{1,5}\b).*"
)
_FLOAT = r"\d{1,20}\.\d{0,20}(?:e[-+]\d+)?"
# NumPy lines up the parts of complex numbers, so a space need not end an entry: [3.  +0.j 2.5 +1.j]
_COMPLEX = re.compile(rf"(-?{_FLOAT})( *)([-+]{_FLOAT}j)(\s*)")
COMPLEX_ARRAY = re.compile(rf"(?<=\[)\s*(?:{_COMPLEX.pattern}){{2,}}(?=\])")
_LINE = re.compile(
    r"^[ \t]*(?:"
    r"(?P<heading><(?:TransferFunction|StateSpace)>?.*|(?:Inputs|Outputs|States) \(\d+\): \[.*)"
    r"|(?:From i|I)nput ?(?P<input>\d)? to output ?(?P<output>\d)?(?P<ending>:|\.\.\.)"
    r"|(?P<columns>[xu]1(?: +[xu]\d)*)(?=[ \t]*\r?\n[ \t]*[xy]1 +[-\d])"
    r"|(?P<row>[xy]\d)(?= +[-\d])"
    r"|(?P<numbered>\d): {1,2}"
    r")",
    re.MULTILINE,
)


def unwrap_attachments(account: Account, listed: re.Match[str]) -> None:
    out = Rewriting(account)
    out.keep(0, listed.start())
    out.set_aside(*listed.span(), "attachment")
    out.keep(listed.end(), len(out.source))
    out.finish()


def unwrap_complex_arrays(account: Account) -> None:
    out, kept = Rewriting(account), 0
    for array in COMPLEX_ARRAY.finditer(out.source):
        for entry in _COMPLEX.finditer(out.source, *array.span()):
            out.keep(kept, entry.start(2))
            out.set_aside(*entry.span(2), "space")
            out.keep(*entry.span(3))
            out.set_aside(*entry.span(4), "space", ", " if entry.end() < array.end() else "")
            kept = entry.end()
    out.keep(kept, len(out.source))
    out.finish()


def unwrap_displays(account: Account) -> None:
    out = Rewriting(account)
    text, kept = out.source, 0
    in_table, from_input = False, ""
    for line in _LINE.finditer(text):
        start, end = line.span()
        in_table = bool(line["columns"] or (line["row"] and in_table))
        if line["numbered"] and from_input:
            # As wide as what it replaces, so that a fraction stays in line with its bar.
            instead = f"G{line['numbered']}{from_input}=".rjust(end - start)
        elif line["ending"]:
            from_input = line["input"] or "1"
            instead = f"G{line['output'] or 1}{from_input} =" if line["ending"] == ":" else ""
        elif line["heading"] or in_table:
            instead = ""
        else:
            continue
        out.keep(kept, start)
        out.set_aside(start, end, "display", instead)
        kept = end
    out.keep(kept, len(text))
    out.finish()
