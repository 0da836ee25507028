"""Auditing a large pack of levels, in each form that a game might store it."""

import json
import random
import tempfile
from pathlib import Path

from harness import gridproof, main, row

LEVELS = 100_000


def pack() -> None:
    """Random 5x5 boards with a stated par, of which three in four are impossible."""
    chance = random.Random(1)
    boards = [[chance.randrange(2) for _ in range(25)] for _ in range(LEVELS)]
    levels = [
        {"name": f"Level {number}", "size": 5, "par": 10, "cells": cells}
        for number, cells in enumerate(boards, 1)
    ]
    strings = "".join(
        "<string>"
        + "".join("-x"[cell] + "|" * (at % 5 == 4) for at, cell in enumerate(cells))
        + "</string>\n"
        for cells in boards
    )
    forms = [
        ("JSON on one line", json.dumps({"levels": levels}), 2),
        ("JSON with a cell on each line", json.dumps({"levels": levels}, indent=2), 2),
        ("a plist", f"<plist><array>\n{strings}</array></plist>", None),
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "levels"
        for form, text, target in forms:
            path.write_text(text)
            audit = gridproof(f"lights audit {path}", f"of {LEVELS:,} impossible", status=1)
            note = f"{len(text) / 1e6:.0f} MB"
            row(f"Audit {LEVELS:,} levels in {form}", audit.seconds, target, note)


if __name__ == "__main__":
    main(pack)
