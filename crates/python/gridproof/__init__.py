"""An exact solver, analyser and level designer for grid puzzles.

>>> import gridproof
>>> answer = gridproof.lights.solve([[1] * 5] * 5)
>>> answer.length, bool(gridproof.verify(answer))
(15, True)

Each verb of the command line is a function, and each option a keyword.
"""

from . import lights, pegs, seki, tape, tiling
from ._answer import Answer, Checked, verify, write_pack
from ._native import UndecidedError, __version__
from ._request import InputWarning, run

__all__ = [
    "Answer",
    "Checked",
    "InputWarning",
    "UndecidedError",
    "__version__",
    "lights",
    "pegs",
    "run",
    "seki",
    "tape",
    "tiling",
    "verify",
    "write_pack",
]
