"""Gradings a second, latency and memory of `eigendrill serve`, with 20 clients on loopback.

    python benchmarks/server.py [--requests 50000] [--workers 1] [--problems 200]

It starts its own server. The clients are bare keep-alive sockets, because they share the cores
with the server and an HTTP library would cost more than the grading. Memory is read from /proc.
"""

import argparse
import asyncio
import json
import re
import socket
import statistics
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

from eigendrill import generate
from eigendrill.asks.problem import reference

CLIENTS = 20
WARM_UP = 2000
SAMPLES = 5


def gradings(problems):
    """3×3 transition matrices of three structures, each with a right and a wrong answer."""
    cases = []
    for seed in range(problems):
        structure = ("distinct", "complex", "repeated")[seed % 3]
        problem = generate("transition", 3, structure, seed)
        right = [list(row) for row in reference(problem).cells]
        wrong = [[f"{right[0][0]} + e^(-7t)", *right[0][1:]], *right[1:]]
        for cells, verdict in ((right, "correct"), (wrong, "incorrect")):
            cases.append((json.dumps(problem.to_dict()), cells, verdict))
    return cases


def request(case, number):
    """Every answer is a new text, so that no cache of readings could help."""
    problem, cells, _ = case
    answer = f"[{'; '.join(map(', '.join, cells))} + {number} - {number}]"
    body = f'{{"problem": {problem}, "answer": {json.dumps(answer)}}}'.encode()
    head = f"POST /v1/grade HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
    return head.encode() + body


async def load(port, cases, numbers, deadline):
    """The latency of each request, and how many got anything but the right verdict."""
    waiting, latencies, errors = iter(numbers), [], 0

    async def client():
        nonlocal errors
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        for number in waiting:
            if time.monotonic() > deadline:
                break
            case = cases[number % len(cases)]
            started = time.perf_counter()
            writer.write(request(case, number))
            head = await reader.readuntil(b"\r\n\r\n")
            body = await reader.readexactly(int(re.search(rb"content-length: (\d+)", head)[1]))
            latencies.append(time.perf_counter() - started)
            errors += not head.startswith(b"HTTP/1.1 200") or json.loads(body)["verdict"] != case[2]
        writer.close()

    clients = asyncio.gather(*(client() for _ in range(CLIENTS)))
    await asyncio.wait_for(clients, max(deadline - time.monotonic(), 0) + 60)
    return latencies, errors


def megabytes(pid):
    """Resident memory of a process and all its descendants."""
    folder = Path(f"/proc/{pid}")
    own = int(re.search(r"VmRSS:\s+(\d+)", (folder / "status").read_text())[1]) / 1024
    children = [c for task in folder.glob("task/*/children") for c in task.read_text().split()]
    return own + sum(map(megabytes, children))


def wait_for(port):
    for _ in range(600):
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.1)
    sys.exit("The server did not start.")


def measure(pid, port, cases, options):
    deadline = time.monotonic() + options.seconds
    warm_up = min(WARM_UP, options.requests)
    _, errors = asyncio.run(load(port, cases, range(warm_up), deadline))
    latencies, memory, seconds = [], [megabytes(pid)], 0.0
    for sample in range(SAMPLES):
        numbers = range(*(warm_up + options.requests * k // SAMPLES for k in (sample, sample + 1)))
        started = time.perf_counter()
        more, failed = asyncio.run(load(port, cases, numbers, deadline))
        seconds += time.perf_counter() - started
        latencies += more
        errors += failed
        memory.append(megabytes(pid))
    if len(latencies) < options.requests:
        sys.exit(f"Only {len(latencies)} requests were answered in {options.seconds} s.")
    percentiles = statistics.quantiles(latencies, n=100)
    print(f"{len(latencies)} gradings of 3×3 answers, {CLIENTS} clients, {options.workers} workers")
    print(f"rate     {len(latencies) / seconds:.0f} a second")
    print(f"latency  median {1000 * percentiles[49]:.1f} ms, p99 {1000 * percentiles[98]:.1f} ms")
    print(f"errors   {errors}")
    print(f"memory   {', '.join(f'{m:.0f}' for m in memory)} MB, after warming and each fifth")
    return errors


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--requests", type=int, default=50_000, help="500000 for ten times as long")
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--problems", type=int, default=200, help="different problems to cycle")
    parser.add_argument("--seconds", type=int, default=1800, help="give up after this long")
    options = parser.parse_args()
    cases = gradings(options.problems)
    command = [sys.executable, "-c", "from eigendrill.launch import main; main()", "serve"]
    command += ["--port", "0", "--workers", str(options.workers)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            port = int(re.search(r":(\d+)/", server.stdout.readline())[1])
            wait_for(port)
            errors = measure(server.pid, port, cases, options)
        finally:
            server.terminate()
    sys.exit(1 if errors else 0)


if __name__ == "__main__":
    main()
