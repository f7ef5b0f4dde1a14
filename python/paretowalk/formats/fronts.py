"""Files of fronts: moocore's layout, and CSV."""

import csv
import io
import itertools
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk.formats.numerals import is_numeral
from paretowalk.formats.output import inert, write_whole
from paretowalk.formats.sheet import Row, Sheet
from paretowalk.formats.text import read_source

# What `Result.save` calls the columns of a solution.
_GENE = re.compile(r"x[0-9]+", re.IGNORECASE)
_OTHER_FORMATS = (".xlsx", ".xls", ".ods", ".json", ".npy", ".npz", ".parquet", ".png", ".pdf")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)", re.IGNORECASE)


def read_fronts(path: str | os.PathLike[str]) -> list[NDArray[Any]]:
    """The sets of points in a file with a point on each line.

    Where white space separates the numbers, a blank line or a comment separates sets, as in
    moocore. A CSV file holds one set; it may have a header, and a first column of labels.
    """
    sheet = Sheet(read_source(path))
    start = next((at for at, row in enumerate(sheet.rows) if _is_point(row, sheet)), None)
    if start is None:
        raise ValueError(f"{path}: expected a row of numbers for each point, found none")
    above, rows = [row.cells for row in sheet.rows[:start] if row.cells], sheet.rows[start:]
    first = rows[0].cells
    # In a CSV file, a first point with an empty cell must not hide the header.
    fits = above and (
        len(above[-1]) >= len(first) > 0 if sheet.separator else len(above[-1]) == len(first)
    )
    header = above[-1] if fits else None
    width = len(header or first)
    is_labelled = header is not None and not _is_value(first[0])
    columns = list(range(is_labelled, width))
    if header:
        columns = _objective_columns(header, columns)
    if (header and sheet.separator) or sheet.separator in (",", ";"):
        sets = [[row for row in rows if row.cells]]
    else:
        runs = itertools.groupby(rows, lambda row: bool(row.cells))
        sets = [list(run) for filled, run in runs if filled]
    return [sheet.numbers(each, columns, width) for each in sets]


def _objective_columns(header: list[str], columns: list[int]) -> list[int]:
    # In a saved front the solution comes last, so an objective may be called x1 too.
    last = max((at for at in columns if header[at] == "x0"), default=0)
    if last > columns[0] and header[last:] == gene_names(len(header) - last):
        return [at for at in columns if at < last and header[at]]
    return [at for at in columns if header[at] and not _GENE.fullmatch(header[at])] or columns


def gene_names(size: int) -> list[str]:
    return [f"x{at}" for at in range(size)]


def _is_value(cell: str) -> bool:
    return is_numeral(cell) or bool(_NOT_FINITE.fullmatch(cell))


def _is_point(row: Row, sheet: Sheet) -> bool:
    """Also true of a damaged point, which must not pass for a title."""
    count = sum(map(_is_value, row.cells))
    is_labelled = bool(sheet.separator) and count > 1
    return count > 0 and (is_labelled or 2 * count > len(row.cells) or is_numeral(row.cells[0]))


def check_front_name(path: Path) -> None:
    if path.suffix.lower() in _OTHER_FORMATS:
        raise ValueError(
            f"{path}: a front cannot be saved as {path.suffix}; use .csv, or .dat for moocore"
        )


def write_front(
    path: Path, names: Sequence[str], points: NDArray[Any], solutions: NDArray[Any]
) -> None:
    check_front_name(path)
    if path.suffix.lower() == ".csv":
        header = io.StringIO()
        table = csv.writer(header, lineterminator="\n")
        table.writerow([*map(inert, names), *gene_names(solutions.shape[1])])
        rows = zip(_point_lines(points, ","), _solution_lines(solutions, b","), strict=True)
        lines = [header.getvalue()[:-1].encode(), *map(b",".join, rows)]
    else:
        lines = [
            f"# {' '.join(', '.join(names).split())}".encode(),
            *_point_lines(points, " "),
            b"# The solution of each point:",
            *(b"# " + line for line in _solution_lines(solutions, b" ")),
        ]
    write_whole(path, b"\n".join([*lines, b""]))


def _point_lines(points: NDArray[Any], separator: str) -> Iterator[bytes]:
    return (separator.join(map(repr, row)).encode() for row in points.tolist())


def _solution_lines(solutions: NDArray[Any], separator: bytes) -> Iterator[bytes]:
    """A large front has tens of millions of entries but few values, so each is spelt only once."""
    low, high = int(solutions.min(initial=0)), int(solutions.max(initial=0))
    if high - low > solutions.size:
        return _point_lines(solutions, separator.decode())
    # NumPy pads the shorter numerals with zero bytes.
    numerals = np.array([b"%d" % value + separator for value in range(low, high + 1)])
    return (numerals[row - low].tobytes().translate(None, b"\0")[:-1] for row in solutions)
