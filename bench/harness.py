"""What the benchmarks share: timing a whole process, and printing a row of a Markdown table."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BINARY = Path(os.environ.get("GRIDPROOF", ROOT / "target" / "release" / "gridproof"))


@dataclass
class Run:
    """One finished process."""

    seconds: float
    megabytes: float
    status: int
    output: str


def run_once(command: Sequence[str | Path]) -> Run:
    """Times a command by the wall clock, from start to exit."""
    with tempfile.TemporaryFile() as output:
        began = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stdin=subprocess.DEVNULL, cwd=ROOT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read().decode(errors="replace")
    return Run(seconds, usage.ru_maxrss / 1024, process.returncode, text)


def run(command: Sequence[str | Path]) -> Run:
    """The fastest of up to five runs; no new one starts after eight seconds."""
    runs = [run_once(command)]
    while len(runs) < 5 and sum(each.seconds for each in runs) < 8:
        runs.append(run_once(command))
    return min(runs, key=lambda each: each.seconds)


def gridproof(arguments: str, expect: str = "", status: int = 0) -> Run:
    """Times gridproof, and stops the benchmark unless the answer is the expected one."""
    result = run([BINARY, *arguments.split()])
    if result.status != status or expect not in result.output:
        sys.exit(f"gridproof {arguments}: exit {result.status}\n{result.output[:500]}")
    return result


@cache
def library() -> str:
    """Builds the program that times library calls."""
    command = ["cargo", "bench", "-q", "--bench", "library", "--no-run", "--message-format=json"]
    messages = map(json.loads, subprocess.check_output(command, cwd=ROOT).splitlines())
    return str(
        next(m["executable"] for m in messages if m.get("target", {}).get("name") == "library")
    )


def show(seconds: float) -> str:
    """A time to about two figures."""
    if seconds < 1e-4:
        return f"{seconds * 1e6:.2f} µs"
    if seconds < 0.001:
        return f"{seconds * 1000:.2f} ms"
    if seconds < 0.01:
        return f"{seconds * 1000:.1f} ms"
    if seconds < 1:
        return f"{seconds * 1000:.0f} ms"
    return f"{seconds:.1f} s"


def row(work: str, seconds: float, target: float | None, peer: str = "") -> None:
    """Prints one measurement beside its target and its peer."""
    goal = "" if target is None else show(target) + ("" if seconds <= target else " (missed)")
    print(f"| {work} | {show(seconds)} | {goal} | {peer} |", flush=True)


def main(*benchmarks: Callable[[], None]) -> None:
    """Runs the benchmarks that the command line names, or all, as one table."""
    print("| Work | gridproof | Target | Peer, or note |\n|---|---|---|---|")
    for benchmark in benchmarks:
        if len(sys.argv) == 1 or benchmark.__name__ in sys.argv[1:]:
            benchmark()
