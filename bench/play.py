"""The playground's hints: the page's own request after a first move, over HTTP."""

import json
import statistics
import subprocess
import sys
import time
from http.client import HTTPConnection

from harness import BINARY, main, row, show

TARGET = 0.05
REPEATS = 9

ENGLISH = "__ooo__/__o.o__/ooo.ooo/ooooooo/ooooooo/__ooo__/__ooo__"

# Each family's opening puzzle, its options, and the verdict to expect. Tape's hints all come from
# the first answer, so that is what is timed.
HINTS: list[tuple[str, str, dict[str, object], str]] = [
    ("Lights Out", "lights", {"input": "10010/01011/01010/10101/10101"}, "solved"),
    ("the English board", "pegs", {"input": ENGLISH, "finish": "d4"}, "solved"),
    (
        "the mutilated chessboard",
        "tiling",
        {"size": "8x8", "remove": "a1,b1,c1,h8", "tile": "domino"},
        "impossible",
    ),
    ("nuclear pennies", "tape", {"set": "-1,1", "shift": 6}, "solved"),
    ("a semi-complete seki", "seki", {"input": "023/403/430"}, "solved"),
]


def ask(connection: HTTPConnection, request: dict[str, object], verdict: str) -> float:
    """The seconds to the last byte of an answer, which must have this verdict."""
    began = time.perf_counter()
    connection.request(
        "POST", "/api/run", json.dumps(request).encode(), {"Content-Type": "application/json"}
    )
    response = connection.getresponse()
    body = response.read()
    seconds = time.perf_counter() - began
    if response.status != 200 or json.loads(body)["answers"][0]["verdict"] != verdict:
        sys.exit(f"{request}: {body[:500]!r}")
    return seconds


def hints() -> None:
    with subprocess.Popen([BINARY, "play", "--port", "0"], stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout is not None
            connection = HTTPConnection(server.stdout.readline().decode().split("/")[2])
            for name, family, options, verdict in HINTS:
                request = {"family": family, "verb": "solve", **options}
                times = [ask(connection, request, verdict) for _ in range(REPEATS)]
                note = f"median of {REPEATS}; slowest {show(max(times))}"
                row(f"play: a hint in {name}", statistics.median(times), TARGET, note)
        finally:
            server.terminate()


if __name__ == "__main__":
    main(hints)
