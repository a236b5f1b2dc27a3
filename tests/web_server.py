"""A real `eigendrill serve` on a free loopback port, for tests."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import httpx

COMMAND = [sys.executable, "-c", "from eigendrill.launch import main; main()"]


def environment(**variables):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("EIGENDRILL_")}
    return inherited | variables


@contextmanager
def serving(*options, **variables):
    """Yields a client whose base address is the server's."""
    command = [*COMMAND, "serve", "--port", "0", *options]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env=environment(**variables)
    ) as process:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]
            with httpx.Client(base_url=address, timeout=120, trust_env=False) as client:
                _wait_until_up(client, process)
                yield client
        finally:
            process.terminate()


def _wait_until_up(client, process):
    deadline = time.monotonic() + 120
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(httpx.TransportError):
            client.get("/healthz")
            return
        time.sleep(0.1)
    raise RuntimeError("The server did not start.")
