"""`eigendrill serve`: the practice pages and the HTTP API."""

import os
from typing import Annotated

import typer


def command(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other machines in.")] = "127.0.0.1",
    workers: Annotated[int, typer.Option(min=1, help="Copies of the server on this port.")] = 1,
    no_solve: Annotated[
        bool,
        typer.Option(
            "--no-solve", help="For a take-home exam: neither solve nor check a visitor's problem."
        ),
    ] = False,
) -> None:
    """Serve the practice page and the HTTP API. Set EIGENDRILL_TOKEN to guard the API."""
    import socket

    import uvicorn

    from eigendrill.algebra.errors import AuthorError
    from eigendrill.web.settings import NO_SOLVE_VARIABLE, TOKEN_VARIABLE, Settings

    if no_solve:
        os.environ[NO_SOLVE_VARIABLE] = "1"
    settings = Settings.from_environment(os.environ)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        with socket.create_server((host, port), family=family) as trial:
            port = trial.getsockname()[1]
    except (OSError, TypeError) as error:
        cause = (getattr(error, "strerror", None) or "unknown address").partition(" (while")[0]
        raise AuthorError(
            f"Cannot listen on {host} port {port} ({cause}); choose another --host or --port."
        ) from None

    address = f"http://{f'[{host}]' if family == socket.AF_INET6 else host}:{port}/"
    typer.echo(f"Practice page: {address}")
    if settings.api:
        guard = "needs the token" if settings.token else "open"
        typer.echo(f"API ({guard}): {address}openapi.json")
    else:
        typer.echo(f"API: off, since grading gives answers away; set {TOKEN_VARIABLE} to keep it.")
    uvicorn.run(
        "eigendrill.web.server:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        log_level="warning",
        ws="none",
        timeout_graceful_shutdown=5,
    )
