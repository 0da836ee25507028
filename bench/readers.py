"""Each reader on a large input and on ten times as much, and how fast a limit refuses."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import BINARY, gridproof, main, row, run, show

FOLDER = tempfile.TemporaryDirectory()
INPUT = Path(FOLDER.name) / "input"
LIGHTS = "lights solve {} --any --json"
ANSWER = gridproof("lights solve 110/011/000 --json").output


def chain(line: str, count: int) -> str:
    """A line for each link of a chain of lights."""
    return "".join(line.format(at, at + 1) for at in range(count))


# What is read, the command, and the input for a given number of items.
READERS: list[tuple[str, str, Callable[[int], str]]] = [
    ("named boards", LIGHTS, lambda n: "Level\n#.#\n.#.\n##.\n\n" * n),
    ("rows of one CSV board", LIGHTS + " --rule lines", lambda n: ('"1.0",' * 9 + "1\r\n") * n),
    ("nested lists on one line", LIGHTS, lambda n: "[" + "[[1,0],[0,1]]," * n + "]"),
    (
        "levels in a script",
        LIGHTS,
        lambda n: "levels = [\n" + "{grid: ['10', '01']}, // a\n" * n + "]",
    ),
    (
        "levels in XML",
        LIGHTS,
        lambda n: "<a>" + "<level><row>10</row><row>01</row></level>" * n + "</a>",
    ),
    ("records in CSV", LIGHTS, lambda n: "name,par,board\n" + "Level,2,10/01\n" * n),
    ("rows of P1", LIGHTS + " --rule lines", lambda n: f"P1 10 {n}\n" + ("1 " * 10 + "\n") * n),
    ("Flip IDs", LIGHTS, lambda n: "3x3:d074191345d1644c17058,880\n" * n),
    ("machines", LIGHTS, lambda n: "[#.#] (0,1) (1,2) (1) {4,4,4}\n" * n),
    ("graphs in graph6", LIGHTS, lambda n: "DQc\n" * n),
    ("edges", LIGHTS, lambda n: chain("v{} v{}\n", n)),
    ("buttons in TOML", LIGHTS, lambda n: "[buttons]\n" + chain('b{0} = ["{0}", "{1}"]\n', n)),
    ("snapshots", LIGHTS, lambda n: "A: 000/000 -> 100/100\n" * n),
    ("Pegs IDs", "pegs solve {} --json", lambda n: "3x1:PPH\n" * n),
    ("tiling regions", "tiling solve {} --tile domino --json", lambda n: "##\n##\n\n" * n),
    ("Seki matrices", "seki solve {} --json", lambda n: "11\n11\n\n" * n),
    ("saved answers", "verify {}", lambda n: ANSWER * n),
]


def growth() -> None:
    """Reading and answering should take time in proportion to the input."""
    for what, command, make in READERS:
        seconds = []
        for count in (5000, 50_000):
            INPUT.write_text(make(count))
            seconds.append(gridproof(command.format(INPUT)).seconds)
        row(f"50,000 {what}", seconds[1], None, f"a tenth as many: {show(seconds[0])}")


def refusals() -> None:
    """Inputs past a limit."""
    runs = [gridproof("lights solve --size 999999999x999999999 --fill 1", status=2)]
    for command, status, content in (
        (LIGHTS, 2, "P4 60000 60000\n\0"),
        ("verify {}", 2, '{"a":' * 1_000_000),
        ("verify {}", 1, ANSWER.replace("[3,3]", "[60000,60000]")),
    ):
        INPUT.write_text(content)
        runs.append(gridproof(command.format(INPUT), status=status))
    row("Refusing a huge size, header, nesting or claim", max(r.seconds for r in runs), 1)
    endless = run(["sh", "-c", f"yes 0101 | {BINARY} lights solve -"])
    row("Refusing an endless standard input", endless.seconds, 1, f"{endless.megabytes:.0f} MB")


if __name__ == "__main__":
    main(refusals, growth)
