"""What a request must pass before any work is done on it: the token, the size and the schema."""

from __future__ import annotations

import hmac
import re
from typing import TypeVar

from pydantic import BaseModel, ValidationError
from starlette.requests import ClientDisconnect, Request

from eigendrill.web.refusal import Refusal

Body = TypeVar("Body", bound=BaseModel)

MAX_BODY_BYTES = 128 * 1024
MAX_BATCH_BYTES = 2 * 1024 * 1024
MAX_BATCH_ITEMS = 1000
# Within a JSON text a quote is escaped, so this finds keys only, and one for each item.
_ITEM = b'"problem":'
_SPACE = re.compile(rb"\s+")
_EXPECTED = {
    "answer": "a text, or rows of texts",
    "text": "a text, or rows of texts",
    "id": "a text or a whole number",
    "eigenvalues": "the name of a structure, or a list of eigenvalues",
    "input": "a name, or a list of names",
    "t0": "a number or a text",
}


def check_token(request: Request, token: str | None) -> None:
    if token is None:
        return
    scheme, _, given = request.headers.get("authorization", "").partition(" ")
    matches = hmac.compare_digest(given.strip().encode("latin-1"), token.encode())
    if scheme.lower() != "bearer" or not matches:
        raise Refusal("Send this server's token as 'Authorization: Bearer TOKEN'.", status=401)


async def read_body(request: Request, model: type[Body], limit: int = MAX_BODY_BYTES) -> Body:
    """The body as JSON, whatever its declared type. Reading stops where a limit is passed."""
    too_long = Refusal(f"The body is over the limit of {limit} bytes.", status=413)
    if int(request.headers.get("content-length", 0)) > limit:
        raise too_long
    body, items, tail = bytearray(), 0, b""
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > limit:
                raise too_long
            seen = tail + _SPACE.sub(b"", chunk)
            items, tail = items + seen.count(_ITEM), seen[1 - len(_ITEM) :]
            if items > MAX_BATCH_ITEMS:
                raise Refusal(f"A batch holds at most {MAX_BATCH_ITEMS} items.", "items", 413)
    except ClientDisconnect:
        raise Refusal("The body was cut off.", status=400) from None
    try:
        return model.model_validate_json(body.removeprefix(b"\xef\xbb\xbf"))
    except ValidationError as error:
        raise _explained(error) from None


def _explained(error: ValidationError) -> Refusal:
    faults = error.errors(include_input=False)
    first = faults[0]
    if first["type"] == "json_invalid":
        return Refusal(f"The body is not JSON: {first['ctx']['error']}.", status=400)
    # Pydantic puts the alternatives of a union, such as "str" or "list[…]", into the path.
    path, places = list[str](), iter(first["loc"])
    for place in map(str, places):
        if path and (place in ("str", "int", "float") or "[" in place) and len(faults) > 1:
            field = ".".join(path)
            return Refusal(
                f"{field} should be {_EXPECTED.get(path[-1], 'of another type')}.", field
            )
        path.append(place)
    field = ".".join(path)
    sentences = {"missing": "is missing", "extra_forbidden": "is not a known field"}
    fault = sentences.get(first["type"], first["msg"].removeprefix("Input "))
    return Refusal(f"{field or 'The body'} {fault}.", field or None)
