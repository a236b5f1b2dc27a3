"""Written by `eigendrill export prairielearn`. The code is in serverFilesCourse/eigendrill."""

from pathlib import Path

from eigendrill.exports.prairielearn_runtime import Data, Question

QUESTION = Question(Path(__file__).with_name("question.json"))


def generate(data: Data) -> None:
    QUESTION.generate(data)


def parse(data: Data) -> None:
    QUESTION.parse(data)


def grade(data: Data) -> None:
    QUESTION.grade(data)


def test(data: Data) -> None:
    QUESTION.test(data)
