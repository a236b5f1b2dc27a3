"""Text to tokens. Dialects differ mostly in spelling, and that difference ends here."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import accumulate
from typing import Final, TypeAlias

from eigendrill.notation.read import common_calls
from eigendrill.notation.read.choices import Choices
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.vocabulary import (
    BUILT_IN_LETTERS,
    COMMANDS,
    ENVIRONMENTS,
    SIGNS,
    split_word,
)

Token: TypeAlias = tuple[str, str, int, int]  # kind, text, place, and the gap before it
KIND: Final = 0
TEXT: Final = 1
PLACE: Final = 2
GAP: Final = 3
TIGHT, SPACE, WIDE, NEWLINE = 0, 1, 2, 3

_BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_TOKEN = re.compile(
    r"(\s*)(?:"
    r"(?P<degrees>\^ ?(?:\\circ|\{\\circ\})|\\degree|\\\[Degree\])"
    r"|(?P<inverse>\.inv\(\))"
    r"|(?P<plain>[(),;\[\]{&]|\^\^?|[-+](?!/)|\*(?![*^]))"
    rf"|(?P<common>{common_calls.PATTERN})"
    r"|(?P<number>(?:[0-9]+(?:\.(?![.*/^])[0-9]*|(?:\{,\}|·)[0-9]+)?|\.[0-9]+)(?:(?:[eE]|\*\^)[-+]?[0-9]+)?)"
    r"|(?P<ignored>(?:np|numpy|sp|sympy|sym|math|cmath|linalg)\.(?=[A-Za-z])"
    r"|(?:complex128|float64)(?=\()|\.\.\.[ \t]*\r?\n"
    rf"|\\(?:[hv]space\*?|label|tag\*?|color|textcolor|[hv]?phantom|noalign) ?{_BRACED}"
    r"|\\renewcommand ?\{?\\arraystretch\}?\{[0-9.]+\}|(?<=&)amp;|S(?=\([0-9]+\)/)"
    r"|\\placeholder(?:\[\w*\])?|\\m?kern ?-?[0-9.]+(?:mu|pt|em))"
    r"|(?P<word>s i n(?: h)?|c o s(?: h)?|e x p|s q r t|a(?:rc)?tan2(?=\()|log(?:10|2)(?=\()"
    r"|unit_step|dirac_delta|[A-Za-z]+)"
    rf"|(?P<subscript>_+ *(?:{_BRACED}|\(\w+\)|[0-9]+|\\[a-z]+ ?{_BRACED}|\\?[A-Za-z]+|π))"
    r"|(?P<environment>\\(?:begin|end) *\{ *[A-Za-z]+\*? *\})"
    r"|(?P<sized>\\m?(?:left|right)(?![A-Za-z]) *[.|]?)"
    r"|(?P<row>\\\\(?:\[ *-?[0-9.]+ *(?:pt|ex|em|mm|cm) *\])?)"
    r"|(?P<named>\\\[[A-Z][A-Za-z]{1,12}\])"
    r"|(?P<command>\\(?:[A-Za-z]+|[\s\S]))"
    r"|(?P<transpose>\.T\b)"
    r"|(?P<sign>\+/-|-/\+|\.[*/^']|\*\*|[=:<>]=|=>|\S)"
    r")"
)
_SIMPLE = re.compile(
    rf" {{0,40}}(?:[,;()\[\]]|\*[*^]?|[-+][/>]?|{common_calls.PATTERN}|[0-9]+"
    r"|(?:[tI]|Matrix)[\w.]?|[\s\S])"
)
_SIMPLE_MEANINGS = {sign: SIGNS[sign] for sign in ["**", *"()[],;+-*/^"]} | {
    "t": ("name", "t"),
    "I": ("name", "I"),
    "Matrix": ("function", "matrix"),
}
_COLUMN_SPECIFICATION = re.compile(r" *(?:\[[tbc]\])? *\{(?:[lcr|:*\d ]|[@p]?\{[^{}]*\})*\}")
_CONSTANT_NUMBER = re.compile(r"\[[0-9]\]|\([0-9]\)")  # Mathematica's C[1]
_ALIGNMENT = re.compile(r"\[[lcr]\]")
_LOST_EXPONENT = re.compile(r" ?-[0-9.]*[ij]?t| [0-9.]+[ij]?t")
_MATHEMATICA_NAMES = {"ExponentialE": "e", "ImaginaryI": "i", "CapitalPhi": "Phi"}
_SUBSCRIPT_DECORATION = re.compile(r"\\(?:text|math|operator)[a-z]*|\\rm|[\\{}()\[\]_\s]")
_TAKES_AN_ARGUMENT = ("^", "frac")


def _simple_tokens(text: str) -> list[Token] | None:
    """The tokens of a text made only of signs, whole numbers, t and common calls, found at once."""
    pieces = _SIMPLE.findall(text)
    meanings = list(map(_simple_meaning, pieces))
    if None in meanings:
        return None
    ends = accumulate(map(len, pieces))
    return [(m[0], m[1], end - m[2], m[3]) for m, end in zip(meanings, ends, strict=True) if m]


@lru_cache(maxsize=1024)
def _simple_meaning(piece: str) -> tuple[str, str, int, int] | None:
    """The kind, text, length and gap of one token with the spaces before it."""
    word = piece.lstrip(" ")
    kind = "number" if word.isascii() and word.isdigit() else "call" if word[-1:] == ")" else ""
    kind, text = _SIMPLE_MEANINGS.get(word, (kind, word))
    return (kind, text, len(word), min(len(piece) - len(word), WIDE)) if kind else None


class Lexer:
    """`letters` are the names that words may be split into; "*" among them allows any letter."""

    def __init__(self, choices: Choices, letters: frozenset[str], latex: bool) -> None:
        self.text = choices.text
        self.choices = choices
        self.letters = letters
        self.latex = latex
        self.tokens: list[Token] = []
        self.gap = TIGHT
        self.environments: list[str] = []

    def run(self) -> list[Token]:
        text, position = self.text.rstrip(), 0
        if not self.latex and (simple := _simple_tokens(text)) is not None:
            return simple
        while match := _TOKEN.match(text, position):
            position = match.end()
            space, group = match[1], match.lastgroup
            assert group is not None
            if space:
                breaks = "\n" in space or "\r" in space
                self.gap = max(self.gap, NEWLINE if breaks else SPACE if space == " " else WIDE)
            found = match[group]
            position = getattr(self, f"_{group}")(found, position - len(found)) or position
        return self.tokens

    def _emit(self, kind: str, text: str, place: int) -> None:
        if kind == "space":
            self.gap = max(self.gap, len(text))
        elif kind == "link":
            # A linking word separates, unless something else has just done so.
            in_braces = self._last()[TEXT] == "{"
            if self._last(1 + in_braces)[KIND] not in ("", ",", ";", "&", "."):
                self.tokens.insert(len(self.tokens) - in_braces, (",", ",", place, self.gap))
        elif kind != "skip":
            if text == "otherwise":
                self._emit("link", ",", place)
            self.tokens.append((kind, text, place, self.gap))
            self.gap = TIGHT

    def _last(self, back: int = 1) -> Token:
        return self.tokens[-back] if len(self.tokens) >= back else ("", "", 0, 0)

    def _in_lines(self) -> bool:
        return bool(self.environments) and self.environments[-1] == "lines"

    def _common(self, found: str, place: int) -> None:
        self._emit("call", found, place)

    def _ignored(self, found: str, place: int) -> None:
        if "placeholder" in found and re.match(r"\{\s*\}", self.text[place + len(found) :]):
            raise UnreadableAnswer("A box here is still empty. Fill it in.", place)
        if found.startswith("..."):
            self.gap = SPACE

    def _plain(self, found: str, place: int) -> int | None:
        if self.text.startswith("->", place):
            self._emit(*SIGNS["->"], place)
            return place + 2
        if self.gap == NEWLINE and found in "+-" and self._last()[TEXT] == found:
            self.gap = SPACE  # some books repeat the sign after a line break
            return None
        if self._in_lines() and found in "+-" and self.gap == NEWLINE:
            self.gap = SPACE  # an aligned line that begins with a sign continues the one above
        if found == "&" and self._in_lines():
            self.gap = max(self.gap, SPACE)
        else:
            self._emit(*SIGNS[found], place)
        return None

    def _sign(self, found: str, place: int) -> None:
        if found == "}" and self.latex and self._drop_needless_braces():
            return
        if found == "%" and not self.text[place + 1 : place + 2].isalpha():
            raise UnreadableAnswer("A percent sign cannot be read. Write the number itself.", place)
        if found not in SIGNS:
            shown = f'"{found}"' if found.isprintable() else f"The character U+{ord(found):04X}"
            raise UnreadableAnswer(f"{shown} has no meaning in a formula. Remove it.", place)
        self._emit(*SIGNS[found], place)

    def _drop_needless_braces(self) -> bool:
        """Editors write {}, {+} and \\mathrm{sin}, whose braces group nothing."""
        if self._last()[TEXT] == "{":
            if self._last(2)[KIND] in _TAKES_AN_ARGUMENT or self._last(2)[TEXT] == "root":
                raise UnreadableAnswer("These braces are empty. Fill them in.", self._last()[PLACE])
            if self._last(3)[KIND] == "frac":
                return False
            self.gap = max(self.gap, self.tokens.pop()[GAP])
            return True
        kind, text, place, _ = self._last()
        single = kind != "number" or len(text) == 1
        if self._last(2)[TEXT] != "{" or not single or self._last(3)[KIND] == "^" or text == "}":
            return False
        self.tokens[-2:] = [(kind, text, place, self._last(2)[GAP])]
        self.gap = TIGHT
        return True

    def _number(self, found: str, place: int) -> int | None:
        kind, name, start, gap = self._last()
        if found[0] == "." and not self.gap and kind in ("name", "number", ")"):
            raise UnreadableAnswer("This point is unclear. Write * for a product, or 0.5.", place)
        touching = self.text[place - 1 : place].isalpha() and kind == "name"
        is_argument = self._last(2)[KIND] == "frac"
        if touching and not is_argument:
            digits = re.match(r"[0-9]*", found)
            assert digits is not None
            in_tex_exponent = self.latex and self._last(2)[KIND] == "^"
            if (
                not in_tex_exponent
                and name in ("t", "s", "e", "E")
                and name not in self.letters - {"t", "s"}
            ):
                hint = f"{name}^({found}…)" if name in "eE" else f"{name}^{found} or {found}{name}"
                raise UnreadableAnswer(f'"{name}{found}" is unclear. Write {hint}.', start)
            if name not in BUILT_IN_LETTERS and "_" not in name and digits[0]:
                self.tokens[-1] = (kind, f"{name}_{digits[0]}", start, gap)
                return place + digits.end()
        if not found.isdigit():
            return self._decimal(found, place)
        self._emit("number", found, place)
        return None

    def _decimal(self, found: str, place: int) -> int | None:
        if "·" in found and not found.startswith("0·") and self.choices.usual("raised-dot", place):
            units = found.partition("·")[0]
            self._emit("number", units, place)
            self._emit("*", "*", place)
            return place + len(units) + 1
        found = found.replace("·", ".")
        mantissa, letter, exponent = found.lower().partition("e")
        if letter:
            is_scientific = "E" in found and "." in mantissa
            if not is_scientific and self.text[place + len(found) :][:1] in ("t", "."):
                reason = (
                    f'"{found}t" is unclear. For an exponential write {mantissa}*e^({exponent}t).'
                )
                raise UnreadableAnswer(reason, place)
            could_be_sum = exponent[0] in "+-" and exponent[1] != "0" and mantissa.isdigit()
            if could_be_sum and not self.choices.usual("e-notation", place):
                self._emit("number", mantissa, place)
                return place + len(mantissa)
        self._emit("number", found.replace("{,}", ".").replace("*^", "e").rstrip("."), place)
        return None

    def _word(self, found: str, place: int) -> int | None:
        if found.startswith("log") and found[-1].isdigit():
            raise UnreadableAnswer(
                "Only the natural logarithm is known. Write ln(x)/ln(10).", place
            )
        for offset, kind, text in split_word(found.replace(" ", ""), self.letters):
            self._emit(kind, text, place + offset)
        end = place + len(found)
        if found[-1] == "e" and self._last()[TEXT] == "e" and self._last(2)[KIND] != "^":
            if lost := _LOST_EXPONENT.match(self.text, end):
                reason = f'"e{lost[0]}" seems to have lost its ^. Write e^({lost[0].strip()}).'
                raise UnreadableAnswer(reason, end - 1)
        numbers_constants = (
            "*" in self.letters and found[-1] in "CcKk" and self._last()[KIND] == "name"
        )
        if numbers_constants and (number := _CONSTANT_NUMBER.match(self.text, end)):
            self._subscript(number[0], end)
            return number.end()
        return None

    def _subscript(self, found: str, place: int) -> int | None:
        kind, name, start, gap = self._last()
        if re.match(r"_C[0-9]", self.text[place : place + 3]) or (
            found[1:2] == "C" and kind != "name"
        ):
            return place + 1  # Maple's constants begin with an underscore
        if kind == "function" and name == "unworked":
            return None
        if kind != "name" or "_" in name:
            raise UnreadableAnswer("Only a letter can have a subscript.", place)
        single = re.fullmatch(r"_ *([A-Za-z])[A-Za-z]+", found) if self.latex else None
        subscript = single[1] if single else _SUBSCRIPT_DECORATION.sub("", found)
        subscript = {"-1": "s"}.get(subscript, subscript).replace("π", "pi").replace("*", "x")
        if not re.fullmatch(r"[A-Za-z0-9]+(,[0-9]+)*|∞", subscript):
            raise UnreadableAnswer("This subscript cannot be read. Use letters or digits.", place)
        self.tokens[-1] = (kind, f"{name}_{subscript.replace('∞', 'oo')}", start, gap)
        self.gap = TIGHT
        return place + single.end(1) if single else None

    def _environment(self, found: str, place: int) -> int | None:
        name = found[found.index("{") + 1 : -1].strip().rstrip("*")
        role = ENVIRONMENTS.get(name)
        if role is None:
            raise UnreadableAnswer(f"The environment {name} is not known. Use bmatrix.", place)
        opening = found.startswith(r"\begin")
        if opening:
            self.environments.append(role)
        elif not self.environments or self.environments.pop() != role:
            raise UnreadableAnswer(f"This \\end{{{name}}} has no \\begin to match it.", place)
        if role != "lines":
            self._emit("(" if opening else ")", role, place)
        has_columns = name in ("array", "tabular", "alignat", "alignedat")
        options = _COLUMN_SPECIFICATION if has_columns else _ALIGNMENT
        skipped = options.match(self.text, place + len(found)) if opening else None
        return skipped.end() if skipped else None

    def _sized(self, found: str, place: int) -> None:
        if found[-1] == "." and "left" in found and self._last()[:2] == (")", "."):
            self.tokens.pop()  # one pair of brackets, broken over two lines
        elif found[-1] in ".|":
            self._emit("(" if "left" in found else ")", found[-1], place)

    def _row(self, found: str, place: int) -> None:
        if self.environments and not self._in_lines():
            self._emit(";", ";", place)
        else:
            self.gap = NEWLINE

    def _named(self, found: str, place: int) -> None:
        name = found[2:-1]
        self._word(_MATHEMATICA_NAMES.get(name, name.lower()), place)

    def _command(self, found: str, place: int) -> None:
        meaning = COMMANDS.get(found[1:])
        if meaning is None:
            raise UnreadableAnswer(
                f"The command {found[:20]} is not known. Write it another way.", place
            )
        self._emit(*meaning, place)

    def _degrees(self, found: str, place: int) -> None:
        self._emit("name", "deg", place)

    def _inverse(self, found: str, place: int) -> None:
        for kind, text in (("^", "^"), ("(", "("), ("+", "-"), ("number", "1"), (")", ")")):
            self._emit(kind, text, place)

    def _transpose(self, found: str, place: int) -> None:
        self._emit("'", ".'", place)
