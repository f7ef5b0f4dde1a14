"""Files of fronts: moocore's layout, and CSV."""

import csv
import io
import itertools
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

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
    if last > columns[0] and header[last:] == _gene_names(len(header) - last):
        return [at for at in columns if at < last and header[at]]
    return [at for at in columns if header[at] and not _GENE.fullmatch(header[at])] or columns


def _gene_names(size: int) -> list[str]:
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
    text = io.StringIO()
    if path.suffix.lower() == ".csv":
        table = csv.writer(text, lineterminator="\n")
        table.writerow([*map(inert, names), *_gene_names(solutions.shape[1])])
        table.writerows(a + b for a, b in zip(points.tolist(), solutions.tolist(), strict=True))
    else:
        print("#", " ".join(", ".join(names).split()), file=text)
        text.writelines(" ".join(map(repr, row)) + "\n" for row in points.tolist())
        print("# The solution of each point:", file=text)
        text.writelines(f"# {' '.join(map(str, row))}\n" for row in solutions.tolist())
    write_whole(path, text.getvalue().encode())
