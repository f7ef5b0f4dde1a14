"""Square matrices as a spreadsheet saves them, with or without labels."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk.formats.numerals import is_numeral
from paretowalk.formats.sheet import Row, Sheet


class Matrix(NamedTuple):
    entries: NDArray[Any]
    labels: list[str] | None
    where: str

    def in_order_of(self, other: "Matrix") -> NDArray[Any]:
        """The entries, rearranged if both have labels."""
        if self.entries.shape != other.entries.shape:
            raise ValueError(
                f"{self.where}: expected {len(other.entries)} rows, as in {other.where}"
            )
        if self.labels is None or other.labels is None:
            return self.entries
        order = _order(self.labels, other.labels, self.where)
        return self.entries[np.ix_(order, order)]


def read_matrices(sheet: Sheet) -> list[Matrix]:
    """One or more, one below the other."""
    return [matrix for header, rows in _blocks(sheet) for matrix in _split(sheet, header, rows)]


def _blocks(sheet: Sheet) -> Iterator[tuple[Row | None, list[Row]]]:
    """Each run of data rows, after the line of text above it."""
    rows = [row for row in sheet.rows if row.cells]
    header: Row | None = None
    block: list[Row] = []
    for at, row in enumerate(rows):
        first, *rest = row.cells
        below = [each.cells[0] for each in rows[at + 1 : at + 1 + len(rest)]]
        is_header = not first or (not is_numeral(first) and sorted(rest) == sorted(below))
        is_damaged = (block or header) and len(row.cells) > 2 and any(map(is_numeral, rest))
        if is_header or not (row.is_data or is_damaged):
            if block:
                yield header, block
            header, block = row, []
        else:
            block.append(row)
    if block:
        yield header, block


def _split(sheet: Sheet, header: Row | None, rows: list[Row]) -> Iterator[Matrix]:
    width = len(rows[0].cells)
    names = header.cells if header and len(header.cells) in (width - 1, width) else []
    is_labelled = not is_numeral(rows[0].cells[0]) or bool(
        names
        and (
            not names[0]
            or (
                len(rows) == width - 1
                and sorted(names[1 - width :]) == sorted(row.cells[0] for row in rows)
            )
        )
    )
    size = width - is_labelled
    counting = [[str(number) for number in range(first, first + size)] for first in (0, 1)]
    if not names and len(rows) == size + 1 and rows[0].cells in counting:
        rows = rows[1:]
    entries = sheet.numbers(rows, range(is_labelled, width), width)
    if len(rows) % size:
        raise sheet.error(
            rows[-1].line,
            f"expected {size} rows for a matrix of {size} columns, found {len(rows) % size}",
        )
    # Without a separator, a title's words cannot be told from labels.
    columns = names[-size:] if len(names) >= size and (sheet.separator or is_labelled) else None
    for start in range(0, len(rows), size):
        where, part = f"{sheet.path}, line {rows[start].line}", entries[start : start + size]
        labels = [row.cells[0] for row in rows[start : start + size]] if is_labelled else columns
        if labels and columns and set(labels) & set(columns):
            part = part[:, _order(columns, labels, where)]
        yield Matrix(part, labels, where)


def _order(labels: Sequence[str], wanted: Sequence[str], where: str) -> list[int]:
    own, other = ([label.casefold() for label in each] for each in (labels, wanted))
    if own == other:
        return list(range(len(own)))
    if sorted(own) != sorted(other) or len(set(own)) < len(own):
        odd = ", ".join(map(repr, sorted(set(own) ^ set(other))[:4])) or "a repeated one"
        raise ValueError(f"{where}: expected the same labels throughout, but they differ in {odd}")
    places = {label: at for at, label in enumerate(own)}
    return [places[label] for label in other]
