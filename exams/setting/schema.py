"""The keys of an exam file and their types. Each description completes "must be …" in messages."""

from __future__ import annotations

import datetime
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

Text = Annotated[str, Field(description="text in quotes")]
OptionalText = Annotated[str | None, Field(description="text in quotes")]
Switch = Annotated[bool, Field(description="true or false")]
OptionalSwitch = Annotated[bool | None, Field(description="true or false")]
Count = Annotated[int | None, Field(description="a whole number")]
Points = Annotated[
    float | None, Field(ge=0, le=1e6, allow_inf_nan=False, description="a number, 0 or more")
]
RubricTable = Annotated[dict[str, Any], Field(description="a table, such as { tolerance = 0.01 }")]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)


class DrawOptions(Table):
    """The options of `generate`, which checks their values. None leaves its default."""

    size: Count = None
    eigenvalues: Annotated[
        str | list[Any] | None, Field(description='a name such as "complex", or a list of blocks')
    ] = None
    difficulty: OptionalText = None
    stable: OptionalSwitch = None
    eigenvalue_range: Annotated[
        list[int] | None,
        Field(min_length=2, max_length=2, description="two whole numbers, such as [-4, 2]"),
    ] = None
    max_entry: Count = None
    allow_simple: OptionalSwitch = None
    input: Annotated[
        str | list[str] | None, Field(description='a name such as "step", or a list of names')
    ] = None
    inputs: Count = None
    outputs: Count = None
    feedthrough: OptionalSwitch = None
    t0: Annotated[int | float | str | None, Field(description="a number")] = None
    at_rest: OptionalSwitch = None
    input_derivatives: Count = None
    model: OptionalText = None
    letters: OptionalSwitch = None


class OwnSystem(Table):
    """The fields of `Problem`, which checks them."""

    A: Any = None
    Phi: Any = None
    ode: Any = None
    B: Any = None
    C: Any = None
    D: Any = None
    x0: Any = None
    u: Any = None
    t0: Annotated[int | float | str | None, Field(description="a number")] = None
    t1: Any = None
    parameters: Any = None
    states: Any = None


class PartTable(Table):
    ask: OptionalText = None
    points: Points = None
    method: OptionalText = None
    rubric: RubricTable = {}


class QuestionTable(PartTable, DrawOptions, OwnSystem):
    part: Annotated[
        list[PartTable], Field(max_length=26, description="up to 26 [[question.part]] tables")
    ] = []
    allow_reuse: OptionalSwitch = None


class ExamTable(Table):
    title: Text = ""
    seed: Annotated[int | str | None, Field(description="a whole number, or text in quotes")] = None
    course: Text = ""
    date: Annotated[str | datetime.date, Field(description="text in quotes, or a date")] = ""
    instructions: Text = ""
    paper: Literal["a4", "letter"] = "a4"
    state: Literal["x", "q"] = "x"
    imaginary: Literal["i", "j"] = "i"
    plots: Switch = True
    duplex: Switch = True
    templates: OptionalText = None
    wording: Annotated[
        dict[str, Any] | str, Field(description="a table of sentences, or the name of a file")
    ] = {}
    method: OptionalText = None
    allow_reuse: Switch = False
    rubric: RubricTable = {}
    question: Annotated[
        list[QuestionTable],
        Field(min_length=1, description="one or more [[question]] tables, with double brackets"),
    ]
