"""The cost of building, in CPU seconds, into an empty folder from a copy of the source."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from harness import ROOT, main, row


@contextmanager
def fresh_copy() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        built = shutil.ignore_patterns("target", "node_modules", ".git", ".venv")
        yield Path(shutil.copytree(ROOT, Path(folder) / "source", symlinks=True, ignore=built))


def cargo(source: Path, arguments: str) -> float:
    """The CPU seconds of a cargo command and all that it starts."""
    command = ["cargo", *arguments.split(), "--locked", "--target-dir", "target"]
    before = os.times()
    done = subprocess.run(command, cwd=source, capture_output=True, text=True)
    after = os.times()
    if done.returncode != 0:
        sys.exit(f"cargo {arguments}\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}")
    return sum(after[2:4]) - sum(before[2:4])


def release() -> None:
    with fresh_copy() as source:
        clean = cargo(source, "build --release")
        size = (source / "target/release/gridproof").stat().st_size
        row("A clean release build", clean, 300, f"the binary is {size / 1e6:.1f} MB")
        for family in ("lights", "pegs", "tiling", "tape", "seki"):
            with (source / f"crates/{family}/src/lib.rs").open("a") as file:
                file.write("const _: () = ();\n")
            row(
                f"A rebuild after a change to {family}", cargo(source, "build --release"), clean / 5
            )


def tests() -> None:
    with fresh_copy() as source:
        building = cargo(source, "test --no-run")
        row(
            "A first `cargo test`", building + cargo(source, "test"), 450, f"{building:.0f} s build"
        )


def lights_only() -> None:
    with fresh_copy() as source:
        library = "-p gridproof --no-default-features --features lights"
        seconds = cargo(source, f"build --release {library}")
        built = [path.name for path in (source / "target/release/deps").iterdir()]
        if any("clarabel" in name or "toml" in name for name in built):
            sys.exit("the lights-only library built clarabel or toml")
        row("The library with lights alone", seconds, None, "without clarabel or toml")


if __name__ == "__main__":
    main(release, tests, lights_only)
