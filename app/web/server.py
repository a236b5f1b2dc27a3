"""The web application: the practice pages and the API, with no state between requests."""

from __future__ import annotations

import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI, Request
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from eigendrill.web.api import DESCRIPTION, add_api
from eigendrill.web.operations import warm_up
from eigendrill.web.pages import add_pages
from eigendrill.web.refusal import Refusal
from eigendrill.web.schemas import Health
from eigendrill.web.settings import Settings
from eigendrill.web.solvers import Solvers


def create_app(settings: Settings | None = None) -> FastAPI:
    """With no argument the settings come from the environment, which is how workers get them."""
    settings = settings or Settings.from_environment(os.environ)
    # FastAPI's own documentation pages load their scripts from the internet.
    app = FastAPI(
        title="eigendrill",
        version=version("eigendrill"),
        description=DESCRIPTION,
        docs_url=None,
        redoc_url=None,
        lifespan=_lifespan,
    )
    if settings.api:
        add_api(app, settings.token, settings.solving)
    add_pages(app, settings.solving)

    @app.get("/healthz", summary="Whether the server is up", operation_id="health")
    async def health() -> Health:
        return Health(status="ok")

    @app.exception_handler(Refusal)
    async def refused(_: Request, refusal: Refusal) -> JSONResponse:
        headers = {401: {"WWW-Authenticate": "Bearer"}, 503: {"Retry-After": "1"}}
        return JSONResponse(refusal.to_dict(), refusal.status, headers.get(refusal.status))

    @app.exception_handler(HTTPException)
    async def unrouted(_: Request, error: HTTPException) -> JSONResponse:
        refusal = Refusal(f"{error.detail.capitalize()}.")
        return JSONResponse(refusal.to_dict(), error.status_code, error.headers)

    if settings.token is not None:
        # The description is built once, and this is the copy that is served.
        schemes = {"token": {"type": "http", "scheme": "bearer"}}
        app.openapi()["components"]["securitySchemes"] = schemes
    return app


@asynccontextmanager
async def _lifespan(_: FastAPI) -> AsyncIterator[dict[str, Solvers]]:
    solvers = Solvers(warm_up)
    try:
        yield {"solvers": solvers}
    finally:
        solvers.close()
