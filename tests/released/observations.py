"""What a user can see of eigendrill, through public paths alone.

The tests compare each observation with what version 0.1.0 gave. Never record one from a later
version: to add one, run this file with a Python in which commit 1dce47c is installed.
"""

import csv
import json
import re
import runpy
import shutil
import subprocess
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

from pypdf import PdfReader

from eigendrill import Problem, generate, solve
from eigendrill.generator.draw import generate_parts, hand_work

HERE = Path(__file__).parent
EXAM = HERE / "exam"
ENGINES = {"latex": "tex", "typst": "typ"}
DOCUMENTS = ("sheets", "solutions", "answers")


def run(folder, *words):
    command = [sys.executable, "-m", "eigendrill", *map(str, words)]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def build(folder, *words, file="exam.toml"):
    return run(folder, "exam", file, "--out", ".", "--engine", "typst", *words)


def load(path):
    return json.loads(path.read_bytes())


def recorded(name):
    return load(HERE / "recorded" / f"{name}.json")


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def drawn(ask, options):
    """For each of two seeds, the problems and their hand work. A list of asks is drawn as parts."""
    seeds = (11, "week 2")
    if isinstance(ask, str):
        problems = [generate(ask, seed=seed, **options) for seed in seeds]
    else:
        problems = [part for seed in seeds for part in generate_parts(ask, seed=seed, **options)]
    return [[problem.to_dict(), hand_work(problem)] for problem in problems]


def dealt_class(folder):
    build(folder, "--variants", 16, file=HERE / "class.toml")
    return load(folder / "key.json")["variants"]


def printed_wording(folder, blanks):
    """Overrides every key, with all its blanks, and gives the keys found in each kind of output."""
    shutil.copytree(EXAM, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("results"))
    keys = list(blanks)
    sentences = [
        f'"{key}" = "ZQ{number}Q' + "".join(f" {{{blank}}}" for blank in blanks[key]) + '"\n'
        for number, key in enumerate(keys)
    ]
    (folder / "wording.toml").write_text("".join(sentences))
    exam = (EXAM / "exam.toml").read_text().replace("plots = false", "plots = true")
    (folder / "exam.toml").write_text(f'wording = "wording.toml"\n{exam}')
    build(folder)
    run(folder, "grade", ".", "responses.csv", "--out", "results")
    run(folder, "export", "stack", ".", "--out", "stack.xml")

    def found(pattern):
        text = "".join(file.read_text(encoding="utf-8") for file in folder.glob(pattern))
        return sorted({keys[int(number)] for number in re.findall(r"ZQ(\d+)Q", text)})

    outputs = [f"{document}.tex" for document in DOCUMENTS]
    outputs += ["students/*.txt", "results/feedback/*.html", "stack.xml"]
    return {pattern: found(pattern) for pattern in outputs}


BLOCKS = {
    "sheets": "heading name_box instructions marks questions",
    "solutions": "heading questions",
    "answers": "",
}
SHOWN_EVERYWHERE = "title course date instructions[0] kind paper_size margin font_size"
SHOWN_FOR_A_STUDENT = (
    "student name code points say('question_number',number=7) questions|length "
    "q.number q.points q.worth q.has_diagram q.parts|length q.plots|length "
    "p.letter p.label p.points p.worth p.answer_rows"
)
# Markup may be reworded, so these are only seen to be filled or empty.
FILLED = "q.given p.statement p.steps p.answer"


def _probes(document):
    """Jinja that prints each documented value between marks that mean nothing to either engine."""

    def shown(value):
        name = re.sub(r"[^a-z]", "", value)
        return f"ZQ{name}IS<< {value} >>QZ\n\n"

    if document == "preamble":
        return "".join(map(shown, SHOWN_EVERYWHERE.split()))
    text = "<% set q = questions[0] %><% set p = q.parts[0] %>\n"
    text += "".join(map(shown, f"{SHOWN_EVERYWHERE} {SHOWN_FOR_A_STUDENT}".split()))
    values = FILLED.split()
    if document == "solutions":
        values += ["p.steps[0].title", "p.steps[0].body"]
        values += ["q.plots[0].drawing", "q.plots[0].caption"]
    if document == "answers":
        values += ["rows", "rows[0][0].label", "rows[0][0].answer"]
    return text + "".join(shown(f"1 if {value} else 0") for value in values)


def template_marks(folder):
    """Overrides every template and block, and gives the marks found in each engine's documents."""
    shutil.copy(HERE / "templates" / "exam.toml", folder)
    for engine, suffix in ENGINES.items():
        own = folder / "own" / engine
        own.mkdir(parents=True)
        for name in ("preamble", *DOCUMENTS):
            file = f"{name}.{suffix}.j2"
            probes = _probes(name).replace("ZQ", f"ZQ{name}")
            if blocks := BLOCKS.get(name, "").split():
                text = f'<% extends "eigendrill/{file}" %>\n' + "".join(
                    f"<% block {block} %>\nZQblock{block.replace('_', '')}ISQZ\n\n"
                    f"{probes if block == 'heading' else ''}<< super() >>\n<% endblock %>\n"
                    for block in blocks
                )
            else:
                text = f'<% include "eigendrill/{file}" %>\n\n{probes}'
            (own / file).write_text(text)
    build(folder, "--roster", EXAM / "roster.csv")
    texts = {}
    for name in DOCUMENTS:
        texts[f"{name}.tex"] = (folder / f"{name}.tex").read_text(encoding="utf-8")
        pages = PdfReader(folder / f"{name}.pdf").pages
        texts[f"{name}.pdf"] = "".join(page.extract_text() for page in pages)
    return {
        name: sorted(set(re.findall(r"ZQ(.*?)QZ", re.sub(r"\s", "", text))))
        for name, text in texts.items()
    }


def prairielearn_variant():
    """The hooks of an exported server.py, and the data once `generate` has filled it."""
    hooks = runpy.run_path(str(HERE / "prairielearn" / "server.py"))
    parts = "params correct_answers submitted_answers raw_submitted_answers format_errors"
    data = {name: {} for name in f"{parts} partial_scores feedback".split()}
    data |= {"variant_seed": 5, "score": 0, "gradable": True}
    hooks["generate"](data)
    return hooks, data


ASKS = (
    "eigenvalues coefficients transition general state output impulse transfer steady "
    "realization system-matrix inverse propagate"
).split()
SIGNALS = "none ramp impulse exponential sinusoidal resonant delayed".split()
DRAWS = [
    *((ask, {}) for ask in ASKS),
    *((ask, {"eigenvalues": ("complex", "repeated")[k % 2]}) for k, ask in enumerate(ASKS)),
    *(("state", {"input": signal}) for signal in SIGNALS),
    *(("transition", {"difficulty": level}) for level in ("easy", "medium", "hard")),
    ("transition", {"eigenvalues": "imaginary"}),
    ("transition", {"size": 3, "eigenvalues": "repeated-diagonalizable"}),
    ("transition", {"eigenvalues": ["-1+2i"], "max_entry": 12}),
    ("transition", {"stable": True, "allow_simple": True}),
    ("eigenvalues", {"size": 5}),
    ("eigenvalues", {"eigenvalue_range": [-4, -1]}),
    ("coefficients", {"eigenvalues": [[-1, 3]]}),
    ("general", {"input": "step"}),
    ("state", {"at_rest": True, "t0": 2, "inputs": 2, "input": ["step", "ramp"]}),
    ("impulse", {"outputs": 2, "feedthrough": True}),
    ("realization", {"input_derivatives": 2}),
    ("propagate", {"t0": 1}),
    ("state", {"model": "mass-spring"}),
    ("output", {"model": "mass-spring-damper", "eigenvalues": "critically-damped"}),
    ("steady", {"model": "rlc", "eigenvalues": "overdamped"}),
    ("transfer", {"model": "rlc", "letters": True}),
    (["eigenvalues", "transition", "state"], {"stable": True}),
    (["impulse", "transfer"], {}),
    (["system-matrix", "inverse", "propagate"], {}),
]


def _save(name, value):
    """JSON with one line for each member."""
    if isinstance(value, dict):
        brackets, rows = "{}", [json.dumps({key: each})[1:-1] for key, each in value.items()]
    else:
        brackets, rows = "[]", map(json.dumps, value)
    (HERE / "recorded").mkdir(exist_ok=True)
    text = brackets[0] + "\n" + ",\n".join(rows) + "\n" + brackets[1] + "\n"
    (HERE / "recorded" / f"{name}.json").write_text(text)


def _record_exam(folder):
    """The first student is always right. The second errs, and three marks are overridden."""
    build(folder, "--roster", EXAM / "roster.csv", file=EXAM / "exam.toml")
    key = load(folder / "key.json")
    right, second = (
        [solve(Problem.from_dict(problem)).answer for problem in variant["problems"]]
        for variant in key["variants"]
    )
    wrong = [
        "[" + "; ".join(", ".join(f"-({cell})" for cell in row) for row in answer.cells) + "]"
        for answer in second
    ]
    wrong[1], wrong[3], wrong[6], wrong[9] = "[1 +", "", "[1, 2", ""
    with (folder / "responses.csv").open("w", encoding="utf-8", newline="") as file:
        heading = ["student", *(slot["label"] for slot in key["slots"])]
        csv.writer(file).writerows([heading, ["001", *right], ["002", *wrong]])
    marking = ("grade", ".", "responses.csv", "--out", "results", "--no-feedback")
    run(folder, *marking)
    with (folder / "results" / "overrides.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [
                ["student", "question", "points", "answer", "comment"],
                ["002", "q1b", "", second[1], "Taken from your paper."],
                ["002", "q3", "1.5", "", "Only the sign."],
                ["002", "q4b", "0", "", ""],
            ]
        )
    run(folder, *marking)
    (EXAM / "results").mkdir(exist_ok=True)
    results = [f"results/{name}" for name in ("details.jsonl", "overrides.csv", "grades.csv")]
    for name in ("key.json", "responses.csv", *results):
        shutil.copy(folder / name, EXAM / name)
    run(folder, "export", "prairielearn", ".", "--out", "course")
    (HERE / "prairielearn").mkdir(exist_ok=True)
    for name in ("server.py", "question.json", "info.json"):
        shutil.copy(folder / "course/questions/every-kind/q1" / name, HERE / "prairielearn")


def _record(scratch):
    import tomllib

    def folder(name):
        (scratch / name).mkdir()
        return scratch / name

    built_in = files("eigendrill.templates")
    for engine in ENGINES:
        shutil.copytree(built_in / engine, HERE / "templates" / "own" / engine, dirs_exist_ok=True)
    blanks = {
        key: sorted(set(re.findall(r"\{(\w+)\}", sentence)))
        for file in sorted((built_in / "wording").glob("*.toml"))
        for key, sentence in tomllib.loads(file.read_text(encoding="utf-8")).items()
    }
    _record_exam(folder("exam"))
    _save("wording", blanks)
    _save("printed-wording", printed_wording(folder("wording"), blanks))
    _save("template-marks", template_marks(folder("templates")))
    _save("class", dealt_class(folder("class")))
    _save("draws", [[ask, options, drawn(ask, options)] for ask, options in DRAWS])
    _save("prairielearn", json.loads(prairielearn_variant()[1]["correct_answers"]["problems"]))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        _record(Path(name))
