"""The two-player matrix game behind seki in Go."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from ._answer import Answer
from ._request import Board, Moves, Numbers, Settings, Size, one

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["apply", "census", "extend", "hint", "solve"]


class _Variant(Settings, total=False):
    variant: Literal["seki", "seki-i"]


class _Position(_Variant, total=False):
    row_eyes: Numbers
    column_eyes: Numbers
    groups: str
    size: Size


class _Census(_Variant, total=False):
    list: str
    magic: bool


def solve(matrix: Board, **options: Unpack[_Position]) -> Answer:
    """The outcome of a matrix or a Go position, and the value of each move."""
    return one("seki", "solve", matrix, options)


def extend(matrix: Board, **options: Unpack[_Position]) -> Answer:
    """The extensions at each cell, with their types."""
    return one("seki", "extend", matrix, options)


def census(size: Size, height: int, **options: Unpack[_Census]) -> Answer:
    """All matrices of a size and height, counted by type."""
    return one("seki", "census", None, {"size": size, "height": height, **options})


def apply(
    matrix: Board,
    *,
    moves: Moves | None = None,
    first: Literal["R", "C"] | None = None,
    **options: Unpack[_Position],
) -> Answer:
    """The position after some moves, and its legal moves."""
    own = {"moves": moves, "first": first}
    return one("seki", "apply", matrix, {**own, **options})


def hint(
    matrix: Board,
    *,
    moves: Moves | None = None,
    first: Literal["R", "C"] | None = None,
    fewest: bool = False,
    **options: Unpack[_Position],
) -> Answer:
    """A good next move, or the proof that the position is lost."""
    own = {"moves": moves, "first": first, "fewest": fewest}
    return one("seki", "hint", matrix, {**own, **options})
