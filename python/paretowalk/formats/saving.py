"""Writes a front with its solutions, in the format that its file's name asks for."""

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk.formats.naming import NamedFront, gene_names
from paretowalk.formats.output import inert, write_whole
from paretowalk.formats.page import page_bytes
from paretowalk.formats.workbook import MOST_COLUMNS, MOST_ROWS, workbook_bytes

FRONT_SHEET, OBJECTIVES_SHEET = "Front", "Objectives"
NAMES_LINE, SOLUTIONS_LINE = "# names: ", "# The solution of each point:"

_OTHER_FORMATS = (".xls", ".ods", ".json", ".npy", ".npz", ".parquet", ".png", ".pdf")


def check_front_name(path: Path) -> None:
    if path.suffix.lower() in _OTHER_FORMATS:
        raise ValueError(
            f"{path}: a front cannot be saved as {path.suffix}; use .xlsx, .csv, .html, or .dat "
            "for moocore"
        )


def check_fits(path: Path, columns: int, rows: int = 0) -> None:
    if path.suffix.lower() == ".xlsx" and (columns > MOST_COLUMNS or rows >= MOST_ROWS):
        raise ValueError(
            f"{path}: a workbook has room for {MOST_COLUMNS:,} columns and {MOST_ROWS:,} rows, "
            "which is too few; use .csv"
        )


def write_front(path: Path, front: NamedFront) -> None:
    check_front_name(path)
    points, size = front.solutions.shape
    check_fits(path, len(front.names) + len(front.variables) + size, points)
    match path.suffix.lower():
        case ".csv":
            content = _as_csv(front)
        case ".xlsx":
            content = _as_workbook(front)
        case ".html" | ".htm":
            content = page_bytes(front, path.stem)
        case _:
            content = _for_moocore(front)
    write_whole(path, content)


def _as_csv(front: NamedFront) -> bytes:
    header = [*front.names, *gene_names(front.solutions.shape[1]), *front.variables]
    if any(front.maximise):
        # In the header alone, so that the rows stay what a reader of plain numbers expects.
        header.append(front.directions)
    parts = [_point_lines(front.objectives, ",")]
    if front.solutions.shape[1]:
        parts.append(_solution_lines(front.solutions, b","))
    if front.variables and front.naming.values:
        spelt = front.naming._replace(values=tuple(map(_csv_cell, front.naming.values)))
        parts.append(",".join(spelt.spelt(row)).encode() for row in front.solutions)
    elif front.variables:
        parts.append(_solution_lines(front.solutions, b","))
    rows = map(b",".join, zip(*parts, strict=True))
    return b"\n".join([",".join(map(_csv_cell, header)).encode(), *rows, b""])


def _csv_cell(text: str) -> str:
    """Quotes also keep a name from passing for a comment, or for another separator."""
    text = inert(text)
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;#\t\r\n]', text) else text


def _as_workbook(front: NamedFront) -> bytes:
    """For people, so the names come before the columns x0, x1 and so on."""

    def rows() -> Iterator[Sequence[Any]]:
        yield [*front.names, *front.variables, *gene_names(front.solutions.shape[1])]
        for point, solution in zip(front.objectives.tolist(), front.solutions, strict=True):
            spelt = front.naming.spelt(solution).tolist() if front.variables else []
            yield [*point, *spelt, *solution.tolist()]

    directions = ("maximise" if flag else "minimise" for flag in front.maximise)
    objectives = [("objective", "direction"), *zip(front.names, directions, strict=True)]
    return workbook_bytes({FRONT_SHEET: rows(), OBJECTIVES_SHEET: objectives})


def _for_moocore(front: NamedFront) -> bytes:
    names = {"objectives": front.names, **front.naming._asdict()}
    lines = [
        f"# {' '.join(', '.join(front.names).split())}".encode(),
        *_point_lines(front.objectives, " "),
        f"# {front.directions}".encode(),
        (NAMES_LINE + json.dumps(names)).encode(),
        SOLUTIONS_LINE.encode(),
        *(b"# " + line for line in _solution_lines(front.solutions, b" ")),
    ]
    return b"\n".join([*lines, b""])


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
