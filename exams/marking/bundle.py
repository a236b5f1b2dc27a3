"""The answers in the files of one attempt."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from eigendrill.exams.answer_template import parse_template
from eigendrill.exams.files.markup import is_html
from eigendrill.exams.marking.handed_in import Origin, read_receipt, without_canvas_title
from eigendrill.exams.marking.labelled import html_answer, parse_html
from eigendrill.exams.results.records import Claim, Notice, Response, Submission

PAGE_SUFFIXES = (".html", ".htm")


@dataclass(slots=True)
class Bundle:
    """It is a single file, unless a platform says that several go together."""

    labels: list[str]
    students: dict[str, str]  # by the stem of their file's name
    notices: list[Notice]
    origin: Origin
    read: list[PurePosixPath] = field(default_factory=list)
    unread: list[PurePosixPath] = field(default_factory=list)
    ids: list[str] = field(default_factory=list)
    code: str = ""
    strays: list[str] = field(default_factory=list)  # notes on text that is in no answer
    answers: dict[str, dict[str, None]] = field(default_factory=dict)  # each label's, in order

    def add(self, name: PurePosixPath, text: str, wrapper: str) -> None:
        source, notes = str(name), []
        if wrapper == "receipt" and (receipt := read_receipt(text)):
            self.origin = replace(self.origin, name=receipt.name, id=receipt.id)
            text = receipt.text
            notes += [f"{source} has the comment: {receipt.comments}"] if receipt.comments else []
        is_page = name.suffix.lower() in PAGE_SUFFIXES or (bool(wrapper) and is_html(text))
        text = without_canvas_title(text) if is_page else text
        filled = parse_html(text, source) if is_page else parse_template(text, source)
        answers = filled.answers
        if len(self.labels) == 1 and not (answers or filled.student or filled.code):
            answers = {self.labels[0]: html_answer(text) if is_page else text.strip()}
        else:
            notes += filled.notes
        for label, answer in answers.items():
            if label in self.labels:
                self.answers.setdefault(label, {}).update({answer: None} if answer else {})
            elif answer:
                notes.append(f"{source} answers {label}, which is not in the exam: {answer}")
        self.notices += [Notice("stray-text", note) for note in sorted(notes)]
        self.strays += notes
        places = (place for place in (name.stem, *name.parts[:-1]) if place in self.students)
        self.ids += filter(None, (filled.student, *map(self.students.get, places)))
        self.code = self.code or filled.code
        self.read.append(name)

    def submission(self) -> Submission:
        ids = tuple(dict.fromkeys(filter(None, (*self.ids, self.origin.id))))
        # A file called 1.txt says less about its author than the line "student: …" within it does.
        if not (ids or self.code or self.origin.attempt):
            ids = (self.read[0].stem,)
        responses = {label: each for label in self.labels if (each := self._response(label))}
        source = " and ".join(map(str, self.read or self.unread))
        claim = Claim(ids, self.origin.name, "", self.code)
        # A loose file with no answers in it must not displace the one that has them.
        is_attempt = bool(self.origin.attempt or self.answers)
        return Submission(claim, source, responses, self.origin.order, finished=is_attempt)

    def _response(self, label: str) -> Response | None:
        given = list(self.answers.get(label, ()))
        if len(given) > 1:
            return Response(
                "\n\n".join(given), damage="The student's files give different answers."
            )
        if self.unread and not given:
            names = ", ".join(name.name for name in self.unread)
            return Response(names, damage="The answer may be in a file that could not be read.")
        if self.strays and label not in self.answers:
            damage = f"There is no line “{label}:”, but there is text outside the other answers."
            return Response("\n".join(self.strays), damage=damage)
        return Response("".join(given)) if label in self.answers else None
