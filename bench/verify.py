"""`verify` on saved answers whose claims it has to recompute."""

import tempfile
from pathlib import Path

from harness import BINARY, gridproof, main, row, run_once


def recomputed(work: str, command: str, claim: str, limit: int = 10) -> None:
    """Saves the answers of a command, and times `verify`, which must recompute `claim`."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "answers.json"
        run_once([BINARY, *command.split(), "--json", "--output", path])
        check = gridproof(f"verify {path} --time-limit {limit}", f"recomputed: {claim}")
    row(work, check.seconds, limit)


def lights() -> None:
    """The fewest presses among 2^24 solutions, a pack, and a worst case."""
    fewest = "that it is optimal"
    square = "lights solve --rule row-column --fill 1 --size"
    recomputed("Fewest presses among 2^24 solutions", f"{square} 13x13", fewest)
    recomputed("The same among 4^12, with 4 states", f"{square} 5x9 --states 4", fewest)
    with tempfile.TemporaryDirectory() as folder:
        pack = Path(folder) / "pack.txt"
        command = "lights generate --size 5x5 --count 100000"
        run_once([BINARY, *command.split(), "--output", pack])
        recomputed("The pars of 100,000 5x5 levels", f"lights solve {pack}", fewest)
    recomputed("The 5x5 worst case", "lights analyze --size 5x5 --worst-case", "the worst case")


def others() -> None:
    """Counts and shortest solutions in the other families."""
    fewest = "that it is optimal"
    recomputed("Pentominoes on 6x10", "tiling count --size 6x10 --tile pentominoes", "the count")
    triangle = "pegs count --board triangle:5 --vacancy a1"
    recomputed("The 15-hole triangle, counted", triangle, "the count")
    english = "pegs solve --board english --vacancy d4 --finish d4 --fewest"
    recomputed("English in 18 moves", english, fewest, limit=45)
    recomputed("Nuclear pennies in 18 moves", "tape solve --game nuclear-pennies", fewest)
    recomputed("Census of 3x3, height 4", "seki census --size 3x3 --height 4", "the census")


if __name__ == "__main__":
    main(lights, others)
