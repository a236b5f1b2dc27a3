"""Written by `eigendrill export prairielearn`. The code is in serverFilesCourse/eigendrill."""

from pathlib import Path

from eigendrill.exports.prairielearn_runtime import Question

QUESTION = Question(Path(__file__).with_name("question.json"))


def generate(data):
    QUESTION.generate(data)


def parse(data):
    QUESTION.parse(data)


def grade(data):
    QUESTION.grade(data)


def test(data):
    QUESTION.test(data)
