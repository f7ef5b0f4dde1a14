"""A sheet as named columns: where its header is, and which of its cells are no data."""

import collections
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.formats.numerals import is_numeral
from paretowalk.formats.sheet import Row, Sheet
from paretowalk.labels import unique_names

TOTAL = re.compile(r"(?i)\W*((grand|sub|row|column)\W*)?(totals?|sum|summe|gesamt|mean|average)\W*")
_THINGS = (
    "job|(work|sales|production)?[ _]?order|task|item|part|product|plan|solution|point|row|line"
    "|customer|client|lot|wo|po|ticket|auftrag"
)
_CODES = "id|name|number|num|no|nr|index|idx|code|ref|sku|label"
# The whole name must say so: "Order no" is an identifier, but "Order picking" is work.
IDENTIFIER = re.compile(
    rf"(?i)(({_THINGS})s?)?[\W_]*({_CODES})?\W*|.*[\W_]({_CODES}|#)\W*|unnamed: [0-9]+|\.\.\.1"
)
_HEADING = re.compile(r"(?i)(machine|stage|process|operation|run|seed|set|algorithm|due)s?")
# What people and programs write where a number is missing.
_MISSING = re.compile(r"(?i)[+-]?(nan|inf|infinity)|#?n/?a|null|none|tbd|#[a-z/0]+[!?]|=.+|\?+|-+")
_SPELT_NUMBER = re.compile(
    r"(?i)[-+(]?[$€£¥]? ?[-+]?[0-9]([0-9,:'\s]|\.(?![0-9]+\.))*"
    r"([%$€£¥)]|s|sec|m|mins?|h|hrs?|kg|km|k|\s[a-z]{1,7})?"
)


def is_value(cell: str) -> bool:
    """Whether it is a number, or stands where one should."""
    return is_numeral(cell) or bool(_MISSING.fullmatch(cell))


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2 and so on, or 1, 2, 3."""
    first = 0 if cells and cells[0] == "0" else 1
    return all(cell == str(number) for number, cell in enumerate(cells, first))


class Column(NamedTuple):
    name: str
    cells: list[str]
    place: Callable[[int], str]
    """Where the cell with an index stands, for a message."""

    @property
    def is_numeric(self) -> bool:
        """One number is enough, since the other cells may be damaged."""
        filled = [cell for cell in self.cells if cell]
        return any(map(is_numeral, filled)) or (bool(filled) and all(map(is_value, filled)))

    @property
    def has_spelt_numbers(self) -> bool:
        """Such as "5 min", "$12" or "0:05:00", which must not pass for remarks."""
        is_code = self.name and IDENTIFIER.fullmatch(self.name)
        return not (is_code or self.is_numeric) and all(map(_SPELT_NUMBER.fullmatch, self.cells))

    def no_number(self) -> ValueError:
        return ValueError(f"{self.place(0)}: expected a plain number, found {self.cells[0][:40]!r}")

    @property
    def names(self) -> tuple[str, ...] | None:
        """The cells, if each row has one of its own."""
        return unique_names(self.cells)


class Table:
    """The rows below a header, without any of totals.

    Attributes:
        header: `None` if the numbers have none.
        rows: Without blank ones.
        columns: Their names are empty without a header.
    """

    def __init__(self, sheet: Sheet, header: Row | None, rows: Sequence[Row]) -> None:
        self.sheet, self.header = sheet, header
        self.rows = [row for row in rows if not self._is_total(row)]
        width = len((header or rows[0]).cells)
        sheet.check_width(self.rows, width)
        self.columns = [self._column(at) for at in range(width)]

    def _is_total(self, row: Row) -> bool:
        label = next(cell for cell in row.cells if cell)
        if is_total := bool(TOTAL.fullmatch(label)):
            checks.warn(f"{self.sheet.place(row.line)}: the row {label!r} is left out")
        return is_total

    def _column(self, at: int) -> Column:
        name = " ".join(self.header.cells[at].split()) if self.header else ""
        rows, called = self.rows, f" ({name!r})" if name else ""
        cells = [row.cell(at) for row in rows]
        return Column(name, cells, lambda row: self.sheet.place(rows[row].line, at) + called)

    def transposed(self) -> list[Column]:
        """The rows as columns, named by their first cells. The header becomes the first."""
        assert self.header
        width = len(self.columns)
        kept = [at for at in range(1, width) if not self._is_total_column(self.columns[at])]

        def turned(row: Row) -> Column:
            cells = [row.cell(at) for at in kept]
            return Column(row.cells[0], cells, lambda at: self.sheet.place(row.line, kept[at]))

        return [turned(self.header)._replace(name=""), *map(turned, self.rows)]

    def _is_total_column(self, column: Column) -> bool:
        if is_total := bool(TOTAL.fullmatch(column.name)):
            self.warn(f"the column {column.name!r} is left out")
        return is_total

    def numbers(self, columns: Sequence[Column]) -> NDArray[Any]:
        """With a column for each of those: int64 if all are whole."""
        width = len(columns)
        cells = (
            cell for row in zip(*(each.cells for each in columns), strict=True) for cell in row
        )
        values = self.sheet.parsed(cells, lambda at: columns[at % width].place(at // width))
        return np.reshape(values, (-1, width))

    def named(self, name: str, columns: Sequence[Column] | None = None) -> Column:
        """Letter case matters only where it has to."""
        columns = self.columns if columns is None else columns
        found = [each for each in columns if each.name == name]
        found = found or [each for each in columns if each.name.casefold() == name.casefold()]
        if len(found) > 1:
            raise self.error(f"two columns are called {name!r}")
        if not found:
            raise self.error(checks.unknown("column", name, (c.name for c in columns if c.name)))
        return found[0]

    def error(self, message: str) -> ValueError:
        return self.sheet.error((self.header or self.rows[0]).line, message)

    def warn(self, message: str) -> None:
        checks.warn(f"{self.sheet.where}: {message}")


def find_header(sheet: Sheet) -> tuple[Row | None, list[Row]]:
    """The header if there is one, and the rows of data. Titles and footnotes are left out."""
    rows = [row for row in sheet.rows if row.cells]
    widths = collections.Counter(len(row.cells) for row in rows if _is_record(row, sheet))
    if not widths:
        return None, []
    width = max(widths, key=lambda each: (widths[each], each))
    while width > 1 and _is_footnote(rows):
        rows.pop()
    first = next(
        at for at, row in enumerate(rows) if len(row.cells) >= width and _is_record(row, sheet)
    )
    for at in reversed(range(first)):
        if header := _as_header(rows[at], rows[at + 1 :], width, sheet):
            above = rows[at - 1] if at else None
            if above and _is_damaged_record(above, header, rows[at + 1 :]):
                return above, rows[at:]
            return _with_row_above(header, above, sheet), rows[at + 1 :]
    return None, rows[next(at for at, row in enumerate(rows) if _is_record(row, sheet)) :]


def _is_footnote(rows: Sequence[Row]) -> bool:
    """Whether the last row is a lone text, apart from the table."""
    if len(rows) < 2 or len(rows[-1].cells) > 1 or is_value(rows[-1].cells[0]):
        return False
    return rows[-1].line > rows[-2].line + 1 and " " in rows[-1].cells[0]


def _is_numbered_header(row: Row) -> bool:
    """Such as ",0,1", which pandas writes, or "Job,1,2,3,Due"."""
    first, numerals = row.cells[0], [cell for cell in row.cells if is_value(cell)]
    is_corner = IDENTIFIER.fullmatch(first) or "/" in first or "\\" in first
    has_heading = bool(is_corner) or any(map(_HEADING.fullmatch, row.cells))
    # "Run 1" is a title.
    return has_heading and counts_up(numerals) and (len(numerals) > 1 or not first)


def _is_record(row: Row, sheet: Sheet) -> bool:
    """Also true of a damaged one, which must not pass for a title."""
    count = sum(map(is_value, row.cells))
    if not count or _is_numbered_header(row):
        return False
    return bool(sheet.separator) or 2 * count > len(row.cells) or is_numeral(row.cells[0])


def _as_header(row: Row, below: Sequence[Row], width: int, sheet: Sheet) -> Row | None:
    if any(map(is_value, row.cells)) and not _is_numbered_header(row):
        return None
    # The lower row of a header starts with a blank, and may end early.
    if len(row.cells) == width or (
        sheet.separator and (len(row.cells) > width or not row.cells[0])
    ):
        return row
    # R and pandas may give no name to the column that names the rows.
    firsts = [each.cells[0] for each in below]
    is_index = not any(map(is_value, firsts)) or (len(firsts) > 1 and counts_up(firsts))
    if len(row.cells) == width - 1 and width > 2 and is_index:
        return Row(row.line, ["", *row.cells])
    return None


def _is_damaged_record(above: Row, row: Row, below: Sequence[Row]) -> bool:
    """A row without numbers is no header if its cells come again in their columns."""
    cells = [(at, cell) for at, cell in enumerate(row.cells) if cell and not is_value(cell)]
    is_repeated = any(each.cell(at) == cell for each in below for at, cell in cells)
    return is_repeated and len(above.cells) >= len(row.cells)


def _with_row_above(header: Row, above: Row | None, sheet: Sheet) -> Row:
    """A header may have two rows: groups above names, or names above units."""
    if above is None or above.line + 1 < header.line or len(above.cells) < 2 or not sheet.separator:
        return header
    if any(map(is_value, above.cells)):
        return header
    width = max(len(above.cells), len(header.cells))
    if not header.cells[0] and above.cells[0]:
        is_grouped = "" in above.cells or len(above.cells) < len(header.cells)
        first, second = (header, above) if is_grouped else (above, header)
        return Row(header.line, [first.cell(at) or second.cell(at) for at in range(width)])
    if len(above.cells) == len(header.cells) and all(above.cells):
        checks.warn(
            f"{sheet.place(header.line)}: the row {header.cells[0]!r} has no numbers, and is taken "
            "for the header"
        )
    return header
