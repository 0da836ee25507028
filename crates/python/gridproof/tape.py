"""Replacement-set games, such as nuclear pennies."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from ._answer import Answer
from ._request import Moves, Numbers, Saved, Settings, one, run

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["analyze", "apply", "generate", "hint", "solve"]


class _Game(Settings, total=False):
    game: str


class _Solve(_Game, total=False):
    fewest: bool
    shortest: bool


class _Generate(Settings, total=False):
    kind: Literal["true", "monotonic"]
    shift: int
    degree: int
    pairs: str
    offset: int
    primes: Numbers
    count: int
    fewest: bool


def solve(
    set: Numbers | None = None, shift: int | None = None, **options: Unpack[_Solve]
) -> Answer:
    """A short list of moves, or the reason there is none."""
    return one("tape", "solve", None, {"set": set, "shift": shift, **options})


def analyze(
    set: Numbers | None = None, shift: int | None = None, **options: Unpack[_Game]
) -> Answer:
    """The polynomial of a set, its factors, and the least shift."""
    return one("tape", "analyze", None, {"set": set, "shift": shift, **options})


def generate(**options: Unpack[_Generate]) -> list[Answer]:
    """Games that can be won."""
    return run("tape", "generate", **options)


def apply(
    set: Numbers | None = None,
    shift: int | None = None,
    *,
    moves: Moves | None = None,
    proof: Saved | None = None,
    **options: Unpack[_Game],
) -> Answer:
    """The position after some moves, and its legal moves."""
    own = {"set": set, "shift": shift, "moves": moves, "proof": proof}
    return one("tape", "apply", None, {**own, **options})


def hint(
    set: Numbers | None = None,
    shift: int | None = None,
    *,
    moves: Moves | None = None,
    fewest: bool = False,
    **options: Unpack[_Game],
) -> Answer:
    """A good next move, or the proof that the position is lost."""
    own = {"set": set, "shift": shift, "moves": moves, "fewest": fewest}
    return one("tape", "hint", None, {**own, **options})
