"""The numbers of a chart whose cells may be blank, dashed or closeness ratings."""

import functools
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.formats.matrices import DASH, RATING, Chart
from paretowalk.formats.numerals import is_numeral

# Muther's ratings: absolutely necessary, especially important, important, ordinary, unimportant,
# and undesirable.
CLOSENESS = {"A": 4, "E": 3, "I": 2, "O": 1, "U": 0, "X": -1}


def distances_of(chart: Chart) -> NDArray[Any]:
    """A triangle stands for a symmetric matrix. Any other gap is refused."""
    cells = _cells(chart)
    return _numbers(chart, _mirrored(cells) if _is_triangle(cells) else cells)


def flows_of(chart: Chart, scale: Mapping[str, float]) -> NDArray[Any]:
    """A dash is no flow. So is a blank in a chart with labels, where no cell can have slipped."""
    cells = _cells(chart)
    if is_rated(chart):
        # A relationship holds both ways, and is usually written once.
        cells = _mirrored(cells)
        for (row, column), cell in np.ndenumerate(cells):
            cells[row, column] = _rated(cell, scale, functools.partial(_place, chart, row, column))
        for row, column in np.argwhere(cells != cells.T)[:1]:
            checks.warn(
                f"{_place(chart, row, column)}: the pair is rated differently the other way round"
            )
    blanks = np.argwhere(cells == "")
    if len(blanks) and chart.labels:
        checks.warn(
            f"{_place(chart, *blanks[0])}: this and all other empty cells, {len(blanks):,} in all, "
            "are read as 0"
        )
        cells[cells == ""] = "0"
    for mark in filter(DASH.fullmatch, set(cells.flat)):
        cells[cells == mark] = "0"
    return _numbers(chart, cells)


def is_rated(chart: Chart) -> bool:
    """Whether it has more ratings than numbers, apart from its diagonal."""
    cells = _cells(chart)[~np.eye(len(chart.rows), dtype=bool)]
    return sum(bool(RATING.fullmatch(cell)) for cell in cells) > sum(map(is_numeral, cells))


def _rated(cell: str, scale: Mapping[str, float], place: Callable[[], str]) -> str:
    if not cell or is_numeral(cell) or DASH.fullmatch(cell):
        return cell
    letter = (rating[1] if (rating := RATING.fullmatch(cell)) else cell).upper()
    if letter not in scale:
        raise ValueError(
            f"{place()}: expected one of {', '.join(scale)}, found {cell[:40]!r}; "
            "`scale` adds others"
        )
    # With an exponent, the point cannot be taken for a mark of thousands.
    return f"{scale[letter]:.17e}"


def _cells(chart: Chart) -> NDArray[Any]:
    """With 0 where the diagonal is blank or struck out."""
    cells = np.array([list(map(row.cell, chart.columns)) for row in chart.rows], dtype=object)
    for at, cell in enumerate(cells.diagonal()):
        if cell.casefold() in ("", "x", "n/a", "\u00d7") or DASH.fullmatch(cell):
            cells[at, at] = "0"
    return cells


def _gaps(cells: NDArray[Any]) -> NDArray[np.bool_]:
    return np.isin(cells, ["", *filter(DASH.fullmatch, set(cells.flat))])


def _is_triangle(cells: NDArray[Any]) -> bool:
    gaps, lower = _gaps(cells), np.tri(len(cells), k=-1, dtype=bool)
    return bool(gaps[lower].all() or gaps[lower.T].all())


def _mirrored(cells: NDArray[Any]) -> NDArray[Any]:
    return np.where(_gaps(cells) & (cells.T != ""), cells.T, cells)


def _numbers(chart: Chart, cells: NDArray[Any]) -> NDArray[Any]:
    values = chart.sheet.parsed(cells.flat, lambda at: _place(chart, *divmod(at, len(cells))))
    return values.reshape(cells.shape)


def _place(chart: Chart, row: int, column: int) -> str:
    return chart.sheet.place(chart.rows[row].line, chart.columns[column])
