"""A file as rows of cells, the way a spreadsheet or a script saves a table."""

import csv
import io
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from numpy.typing import NDArray

from paretowalk.formats.numerals import as_array, canonical, is_numeral, thousands_mark
from paretowalk.formats.text import Source


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Trimmed, and without the empty ones at the end. A blank line or a comment has none."""

    @property
    def is_data(self) -> bool:
        """Whether it is mostly numbers, after a label if it has one."""
        return 2 * sum(map(is_numeral, self.cells)) > len(self.cells)


class Sheet:
    """The cells of a file, separated by semicolons, tabs, commas or spaces.

    Attributes:
        separator: The one that the file uses, or "" for white space.
        rows: One for each line.
    """

    def __init__(self, source: Source) -> None:
        self.path = source.path
        text = re.sub(r"(?m)^[ \t]*#.*$", "", source.text)
        if stated := re.match(r'(?i)"?sep=(.)"?\n', text):
            self.separator, text = stated[1], text[stated.end() - 1 :]
        else:
            self.separator = _separator(text)
        self._thousands = thousands_mark(text, semicolons=self.separator == ";")
        if not self.separator:
            lines = (line.partition("#")[0].replace('"', "") for line in text.split("\n"))
            self.rows = [Row(number, line.split()) for number, line in enumerate(lines, 1)]
            return
        reader = csv.reader(io.StringIO(text), delimiter=self.separator, skipinitialspace=True)
        try:
            self.rows = [Row(reader.line_num, _trimmed(cells)) for cells in reader]
        except csv.Error as error:
            raise self.error(reader.line_num, str(error)) from None
        # A table need not start in the first column.
        margin = min((_indent(row.cells) for row in self.rows if len(row.cells) > 1), default=0)
        self.rows = [
            Row(line, cells[margin:] if len(cells) > 1 else cells) for line, cells in self.rows
        ]

    @property
    def is_one_table(self) -> bool:
        """Whether its first row of numbers is as wide as one beside it, unlike a benchmark's."""
        rows = [row for row in self.rows if row.cells]
        first = next((at for at, row in enumerate(rows) if row.is_data), None)
        if first is None or (width := len(rows[first].cells)) == 1:
            return False
        above = rows[max(0, first - 1) : first] if self.separator else []
        return any(len(row.cells) == width for row in above + rows[first + 1 : first + 2])

    def numbers(self, rows: Sequence[Row], columns: Sequence[int], width: int) -> NDArray[Any]:
        """The chosen columns of rows that may be at most `width` wide: int64 if all are whole."""
        words = []
        for line, cells in rows:
            if len(cells) > width:
                raise self.error(line, f"expected {width} cells, found {len(cells)}")
            for column in columns:
                try:
                    cell = cells[column] if column < len(cells) else ""
                    words.append(canonical(cell, self._thousands))
                except ValueError as error:
                    raise self.error(line, f"column {column + 1}: {error}") from None
        array = as_array(words, lambda at, text: self.error(rows[at // len(columns)].line, text))
        return array.reshape(len(rows), len(columns))

    def error(self, line: int, message: str) -> ValueError:
        return ValueError(f"{self.path}, line {line}: {message}")


def _separator(text: str) -> str:
    """Titles and headers may hold anything, so the last rows with numbers decide."""
    lines = [line for line in text.rsplit("\n", 50)[-50:] if re.search("[0-9]", line)]
    lines = [re.sub(r'"[^"]*"', "0", line).strip(" ") for line in lines[-5:]]
    votes = [_separator_in(line) for line in lines]
    return max(reversed(votes), key=votes.count, default="")


def _separator_in(line: str) -> str:
    words = line.partition("#")[0].split()
    if len(words) > 1 and all(map(is_numeral, words)) and not ("\t" in line and " " not in line):
        return ""
    return next((mark for mark in ";\t," if mark in line.strip()), "")


def _trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _indent(cells: list[str]) -> int:
    return next(index for index, cell in enumerate(cells) if cell)
