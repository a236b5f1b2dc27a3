"""The bodies of the API, and so its OpenAPI description.

The fields of a problem, a rubric and the generator are described here but judged by the core, so
that every way into the project refuses the same input with the same sentence.
"""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, WithJsonSchema

from eigendrill.generator.draw import DIFFICULTIES, INPUTS, MODELS, STRUCTURES
from eigendrill.generator.worked import METHODS
from eigendrill.systems.asks import ASKS
from eigendrill.web.guard import MAX_BATCH_ITEMS


def _list_of(item: dict[str, Any]) -> dict[str, Any]:
    return {"type": "array", "items": item}


def _one_of(names: Any) -> Any:
    return Field(json_schema_extra={"examples": list(names)})


_TEXT = {"type": "string"}
_ENTRY = {"type": ["number", "string"]}
_MATRIX = {"anyOf": [_list_of(_list_of(_ENTRY)), _list_of(_ENTRY), _ENTRY]}
_PROBLEM = {
    "type": "object",
    "description": 'The arguments of `Problem`. Entries are numbers, or text such as "1/2".',
    "required": ["ask"],
    "additionalProperties": False,
    "properties": {
        "ask": {"type": "string", "enum": list(ASKS)},
        **dict.fromkeys(["A", "B", "C", "D", "Phi", "x0", "u"], _MATRIX),
        **dict.fromkeys(["t0", "t1"], _ENTRY),
        **dict.fromkeys(["parameters", "states"], _list_of(_TEXT)),
        "ode": _TEXT,
        "story": {"type": "object", "additionalProperties": _TEXT},
    },
}
_EXAMPLE: dict[str, Any] = {"ask": "transition", "A": [[-2, 1], [0, -1]]}
_GRADING: dict[str, Any] = {"problem": _EXAMPLE, "answer": "[e^-2t, e^-t - e^-2t; 0, e^-t]"}

ProblemData = Annotated[dict[str, Any], WithJsonSchema(_PROBLEM)]
Cells = list[list[str]]
_Box = str | int | float | None
AnswerText = Annotated[
    _Box | list[list[_Box]] | list[_Box],
    Field(description="One text, or rows of texts, one per box. Numbers and nulls may stand in."),
]
Dialect = Literal["text", "latex"] | None
Side = Annotated[int, Field(ge=1, le=20)]


class Request(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)


class GradeRequest(Request):
    model_config = ConfigDict(json_schema_extra={"examples": [_GRADING]})

    id: str | int | None = Field(None, description="Sent back with the result.")
    problem: ProblemData
    answer: AnswerText
    rubric: dict[str, Any] | None = Field(None, description="The arguments of `Rubric`.")
    dialect: Dialect = None


class BatchRequest(Request):
    model_config = ConfigDict(json_schema_extra={"examples": [{"items": [{"id": 1, **_GRADING}]}]})

    items: list[GradeRequest] = Field(max_length=MAX_BATCH_ITEMS)


class GenerateRequest(Request):
    """The arguments of `generate`. Without a seed, one is drawn and sent back."""

    model_config = ConfigDict(json_schema_extra={"examples": [{"size": 3, "seed": 7}]})

    ask: Annotated[str, WithJsonSchema({"type": "string", "enum": list(ASKS)})] = "transition"
    size: int | None = None
    eigenvalues: Annotated[str | list[Any] | None, _one_of(STRUCTURES)] = None
    seed: int | None = None
    difficulty: Annotated[str | None, _one_of(DIFFICULTIES)] = None
    stable: bool | None = None
    eigenvalue_range: tuple[int, int] | None = None
    max_entry: int | None = None
    allow_simple: bool | None = None
    input: Annotated[str | list[str] | None, _one_of(INPUTS)] = None
    inputs: int | None = None
    outputs: int | None = None
    feedthrough: bool | None = None
    t0: int | float | str | None = None
    at_rest: bool | None = None
    input_derivatives: int | None = None
    model: Annotated[str | None, _one_of(MODELS)] = None
    letters: bool | None = None


class SolveRequest(Request):
    model_config = ConfigDict(json_schema_extra={"examples": [{"problem": _EXAMPLE}]})

    problem: ProblemData
    method: Annotated[str | None, _one_of(METHODS)] = None


class ReadRequest(Request):
    model_config = ConfigDict(json_schema_extra={"examples": [{"text": "te^-2t"}]})

    text: AnswerText
    shape: tuple[Side, Side] | None = Field(None, description="Rows and columns.")
    problem: ProblemData | None = Field(None, description="Gives the letters and the shape.")
    dialect: Dialect = None


class Refused(BaseModel):
    error: str
    field: str | None = Field(description='The place at fault, such as "problem.A".')


class RefusedItem(Refused):
    id: str | int | None = None


class Graded(BaseModel):
    """`Result.to_dict()`, and the `id` if one was sent."""

    model_config = ConfigDict(extra="allow")

    verdict: Literal["correct", "incorrect", "unreadable", "undecided"]
    score: float = Field(ge=0, le=1)
    proof: Literal["exact", "tolerance"] | None
    entries: list[list[bool | None]]
    diagnoses: list[str]
    feedback: list[str]


class GradedBatch(BaseModel):
    results: list[Graded | RefusedItem] = Field(description="In the order of the items.")


class Passage(BaseModel):
    text: str
    html: str = Field(description="With the formulas in MathML.")


class Generated(BaseModel):
    problem: ProblemData = Field(description="Keep it on your server: it can hold the answer.")
    seed: int
    statement: Passage
    labels: Cells = Field(description="One for each box of the answer.")


class FinalAnswer(BaseModel):
    text: str
    latex: str
    cells: Cells
    approximate: bool


class Solved(BaseModel):
    method: str
    answer: FinalAnswer
    steps: list[Passage]


class Read(BaseModel):
    readable: Literal[True]
    text: str
    latex: str
    html: str
    notes: list[str]


class Unread(BaseModel):
    readable: Literal[False]
    error: str
    place: int | None = Field(description="An index into the text.")


class Health(BaseModel):
    status: Literal["ok"]
