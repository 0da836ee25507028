"""`apply` and `hint` as a game calls them: a whole request to the library, verified."""

import json
import subprocess

from harness import library, main, row

TARGET = 0.001

GAMES: list[tuple[str, dict[str, object]]] = [
    ("Lights Out", {"family": "lights", "size": "5x5", "fill": 1}),
    ("the peg triangle", {"family": "pegs", "board": "triangle:5", "vacancy": "a1"}),
    ("English pegs", {"family": "pegs", "board": "english", "vacancy": "d4", "finish": "d4"}),
    ("dominoes on 8x8", {"family": "tiling", "size": "8x8", "tile": "domino"}),
    ("pentominoes on 6x10", {"family": "tiling", "size": "6x10", "tile": "pentominoes"}),
    ("nuclear pennies", {"family": "tape", "game": "nuclear-pennies"}),
    ("Seki on 023/403/430", {"family": "seki", "input": "023/403/430", "first": "C"}),
]


def whole_games() -> None:
    """Each game is played to its end by hints, and both verbs are timed at every position."""
    for name, puzzle in GAMES:
        printed = subprocess.check_output([library(), "play", json.dumps(puzzle)])
        for verb, times in json.loads(printed).items():
            note = f"the mean of {len(times)} positions; at worst {max(times) * 1000:.2f} ms"
            row(f"`{verb}` in {name}", sum(times) / len(times), TARGET, note)


if __name__ == "__main__":
    main(whole_games)
