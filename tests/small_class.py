"""A class of three whose answers can be checked by eye, for the tests of marking."""

import csv
import json

from eigendrill.asks.problem import Problem
from eigendrill.exams.key import Key, Slot, Variant

STUDENTS = ["007", "008", "009"]
NAMES = ["Ana Núñez", "Bo Lee", "Cy Park"]
EMAILS = ["ana@example.edu", "bo@example.edu", "cy@example.edu"]
CODES = ["AAA-BBB", "CCC-DDD", "EEE-FFF"]
LABELS = ["q1", "q2a", "q2b"]
SLOTS = (Slot("q1", 1, 4), Slot("q2a", 2, 2), Slot("q2b", 2, 4))


def system(k):
    return [[-k, 0], [1, -k - 1]]


def transition(k):
    return f"[e^(-{k}t), 0; e^(-{k}t) - e^(-{k + 1}t), e^(-{k + 1}t)]"


def transposed(k):
    return f"[e^(-{k}t), e^(-{k}t) - e^(-{k + 1}t); 0, e^(-{k + 1}t)]"


def state(k):
    return f"[e^(-{k}t); e^(-{k}t) + 2e^(-{k + 1}t)]"


def problems(place):
    return (
        Problem(ask="transition", A=system(place + 1)),
        Problem(ask="transition", A=system(place + 5)),
        Problem(ask="state", A=system(place + 5), x0=[1, 3]),
    )


def right(place):
    return [transition(place + 1), transition(place + 5), state(place + 5)]


def named_key():
    people = zip(STUDENTS, NAMES, EMAILS, CODES, strict=True)
    variants = (Variant(*person, problems(place)) for place, person in enumerate(people))
    return Key(tuple(variants), SLOTS, {"title": "Quiz"})


def unnamed_key():
    variants = (Variant(f"v00{k + 1}", "", "", CODES[k], problems(k)) for k in range(3))
    return Key(tuple(variants), SLOTS)


def write_csv(path, rows, encoding="utf-8", delimiter=","):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def read_details(folder):
    return [json.loads(line) for line in (folder / "details.jsonl").read_text().splitlines()]
