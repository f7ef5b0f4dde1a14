"""A table of text, ready for any output format."""

import math
from typing import NamedTuple


class Cell(NamedTuple):
    text: str
    paper: str = ""
    """The published figure, shown beside the text."""
    best: bool = False
    tied: bool = False


class Table(NamedTuple):
    name: str
    """Safe as a file name."""
    title: str
    note: str
    header: list[str]
    rows: list[list[Cell]]


def decimals_for(largest: float, digits: int = 3) -> int:
    """How many decimals give `largest` that many significant digits."""
    if not math.isfinite(largest) or largest == 0:
        return 0
    return min(9, max(0, digits - 1 - math.floor(math.log10(abs(largest)))))


def number(value: float, decimals: int) -> str:
    return "-" if math.isnan(value) else "capped" if value == math.inf else f"{value:,.{decimals}f}"


def published(figure: tuple[float, ...]) -> str:
    return " ± ".join(f"{value:,.9f}".rstrip("0").rstrip(".") for value in figure)
