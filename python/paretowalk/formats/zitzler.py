"""The knapsack files of Zitzler and Thiele."""

import re
from collections.abc import Iterator
from typing import Any

from numpy.typing import NDArray

from paretowalk.formats.numerals import as_array, canonical
from paretowalk.formats.text import Source

MARK = r"(?im:^\W*knapsack\s+1\s*:)"
_SIZES = re.compile(r"(?i)([0-9]{1,9})\s+knapsacks?\W+([0-9]{1,9})\s+items?")
_FIELD = re.compile(r"(?i)(capacity|weight|profit)\s*[:=]\s*(\S*)")
_HEADING = re.compile(r"(?i)(knapsack|item)\s+[0-9]+\s*:?|=*")


def read_zitzler(source: Source) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """The profits and the weights, with a row for each item, and the capacities."""
    path, fields = source.path, list(_fields(source))
    sizes = _SIZES.search(source.text)
    knapsacks = int(sizes[1]) if sizes else max(1, sum(kind == "capacity" for _, kind, _ in fields))
    items = int(sizes[2]) if sizes else len(fields) // knapsacks // 2
    length = 1 + 2 * items
    for at, (line, kind, _) in enumerate(fields):
        place = at % length
        expected = "capacity" if place == 0 else "weight" if place % 2 else "profit"
        if kind != expected:
            raise ValueError(f"{path}, line {line}: expected a {expected}, found a {kind}")
    if not items or len(fields) != knapsacks * length:
        raise ValueError(
            f"{path}: {knapsacks} knapsacks of {items} items have {knapsacks * length} numbers, "
            f"but the file has {len(fields)}"
        )

    def table(wanted: str) -> NDArray[Any]:
        lines, words = zip(*((n, word) for n, kind, word in fields if kind == wanted), strict=True)
        numbers = as_array(words, lambda at, text: ValueError(f"{path}, line {lines[at]}: {text}"))
        return numbers.reshape(knapsacks, -1).T

    return table("profit"), table("weight"), table("capacity")[0]


def _fields(source: Source) -> Iterator[tuple[int, str, str]]:
    """The line, the name and the number of each."""
    has_begun = False
    for line, raw in enumerate(source.text.split("\n"), 1):
        text = raw.partition("#")[0].strip()
        try:
            if field := _FIELD.fullmatch(text):
                has_begun = True
                yield line, field[1].lower(), canonical(field[2], thousands=",")
            elif has_begun and not _HEADING.fullmatch(text):
                raise ValueError(f"expected a capacity, a weight or a profit, found {text[:40]!r}")
        except ValueError as error:
            raise ValueError(f"{source.path}, line {line}: {error}") from None
