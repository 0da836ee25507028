"""Seki: censuses and single positions.

SEKI_BASELINE may name the C++ source of a census that takes its size as -DM, -DN and -DH. It is
then built with g++ and timed beside the paper's census.
"""

import os
import subprocess
import tempfile
from pathlib import Path

from harness import gridproof, main, row, run_once, show

# Rows, columns, height, and the number of classes.
PAPER: list[tuple[int, int, int, int]] = [
    (3, 3, 10, 65_534_645),
    (4, 4, 3, 7_625_686),
    (5, 5, 2, 62_009_682),
    (3, 4, 6, 96_771_437),
    (3, 5, 4, 44_174_614),
    (4, 5, 2, 1_323_527),
]

POSITIONS: list[tuple[str, str]] = [
    ("21111/22222/23233/13688", "from the paper"),
    ("21111/22222/23232/13688", "from the paper"),
    ("200010/020010/002010/111200/000233", "from the paper"),
    ("4444/4444/4444/4444", "a symmetric draw"),
    ("3323/3432/2333/4233", "a roomy draw"),
    ("3434/4343/4433/3444", "a roomy draw, near the worst case"),
]


def baseline_seconds(source: str) -> float:
    total = 0.0
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "census"
        for rows, columns, height, _ in PAPER:
            size = [f"-DM={max(rows, columns)}", f"-DN={min(rows, columns)}", f"-DH={height}"]
            flags = ["-O3", "-march=native", "-std=c++17", *size]
            subprocess.run(["g++", *flags, source, "-o", program], check=True)
            total += run_once([program]).seconds
    return total


def paper() -> None:
    total = 0.0
    for rows, columns, height, classes in PAPER:
        arguments = f"seki census --size {rows}x{columns} --height {height} --threads 2"
        total += gridproof(arguments, f"{classes:,} classes").seconds
    source = os.environ.get("SEKI_BASELINE")
    peer = f"C++, one thread, both variants: {show(baseline_seconds(source))}" if source else ""
    row("seki: the paper's six censuses, two threads", total, 15, peer)


def beyond() -> None:
    for height, target in [(4, 5), (5, 120)]:
        result = gridproof(f"seki census --size 4x4 --height {height} --threads 2", "classes")
        note = f"{result.output.split('.')[0]}, {result.megabytes:,.0f} MB"
        row(f"seki: census of 4x4, height {height}, two threads", result.seconds, target, note)


def positions() -> None:
    for matrix, note in POSITIONS:
        row(f"seki: {matrix}", gridproof(f"seki solve {matrix}", "outcome").seconds, 1, note)


if __name__ == "__main__":
    main(paper, beyond, positions)
