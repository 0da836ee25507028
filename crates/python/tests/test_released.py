"""Every released name, parameter and keyword. A release adds lines to released.txt."""

import inspect
import sys
from pathlib import Path
from typing import Any

import gridproof
import pytest

LINES = Path(__file__).with_name("released.txt").read_text().splitlines()


def parameters(function: Any) -> tuple[list[str], set[str]]:
    """The parameters in their order, and the keywords, with those of a typed `**options`."""
    ordered: list[str] = []
    keywords: set[str] = set()
    for each in inspect.signature(function).parameters.values():
        if each.kind is each.KEYWORD_ONLY:
            keywords.add(each.name)
        elif each.kind is not each.VAR_KEYWORD:
            ordered.append(each.name + ("" if each.default is each.empty else "?"))
        elif each.annotation.startswith("Unpack["):
            options = getattr(sys.modules[function.__module__], each.annotation[7:-1])
            keywords |= options.__annotations__.keys()
    return ordered, keywords


@pytest.mark.parametrize("line", LINES, ids=lambda line: line.split(":")[0])
def test_a_released_name_is_kept(line: str) -> None:
    path, _, signature = line.partition(":")
    item: Any = gridproof
    for name in path.split("."):
        item = getattr(item, name)
    if signature:
        released, keywords = (part.split() for part in signature.split("*"))
        ordered, known = parameters(item)
        for old, new in zip(released, ordered[: len(released)], strict=True):
            assert new in (old, old + "?")
        assert all(new.endswith("?") for new in ordered[len(released) :])
        assert set(keywords) <= known | {name.rstrip("?") for name in ordered}
