"""A file as rows of cells, the way a spreadsheet or a script saves a table."""

import csv
import io
import itertools
import re
import unicodedata
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.formats.numerals import as_array, canonical, is_numeral, thousands_mark
from paretowalk.formats.text import Source
from paretowalk.formats.workbook import Tab, column_letter

T = TypeVar("T")

# No comment is a header with a column called "#", or a row that starts with a spreadsheet's error.
_NO_COMMENT = r'[,;] ?"?[^\W\d]|(N/A|[A-Z/0]+[!?])[,;\t]'
_COMMENT = re.compile(rf"(?m)^[ \t]*#(?!{_NO_COMMENT}).*$")
# Where the first column names the rows, "#12" is a name.
_NAMED_ROWS = re.compile(r'(?im)^"?(job|order|task|item|part|plan|id|name)[^,;\t\n]*[,;\t]')
_WORDY_COMMENT = re.compile(rf"(?m)^[ \t]*#(?!{_NO_COMMENT}|[0-9]+[,;\t]).*$")


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Trimmed, and without the empty ones at the end. A blank line or a comment has none."""

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def is_data(self) -> bool:
        """Whether it is mostly numbers, after a label if it has one."""
        return 2 * sum(map(is_numeral, self.cells)) > len(self.cells)


class Sheet:
    """The cells of a workbook's sheet, or of text with semicolons, tabs, commas or spaces.

    Attributes:
        name: In a workbook; otherwise "".
        where: What messages call it.
        separator: The one that the file uses, or "" for white space.
        rows: One for each line.
    """

    def __init__(self, source: Source, tab: Tab | None = None) -> None:
        self.path = source.path
        self.name = tab.name if tab else ""
        self.where = f"{self.path}, sheet {tab.name!r}" if tab else str(self.path)
        if tab:
            self.separator = self._thousands = ","
            rows = [Row(number, _trimmed(cells)) for number, cells in enumerate(tab.rows, 1)]
        else:
            comment = _WORDY_COMMENT if _NAMED_ROWS.search(source.text) else _COMMENT
            rows = self._split(comment.sub("", source.text))
        # A table need not start in the first column.
        self._margin = min((_indent(row.cells) for row in rows if len(row.cells) > 1), default=0)
        self.rows = [Row(line, cells[min(self._margin, len(cells) - 1) :]) for line, cells in rows]

    def _split(self, text: str) -> list[Row]:
        if stated := re.match(r'(?i)"?sep=(.)"?\n', text):
            self.separator, text = stated[1], text[stated.end() - 1 :]
        else:
            self.separator = _separator(text)
        self._thousands = thousands_mark(text, semicolons=self.separator == ";")
        if not self.separator:
            return [Row(number, _words(line)) for number, line in enumerate(text.split("\n"), 1)]
        reader = csv.reader(io.StringIO(text), delimiter=self.separator, skipinitialspace=True)
        try:
            return [Row(reader.line_num, _trimmed(cells)) for cells in reader]
        except csv.Error as error:
            raise self.error(reader.line_num, str(error)) from None

    @property
    def has_numbers(self) -> bool:
        """Whether two rows of several cells have one, unlike a page of notes."""
        rows = (row for row in self.rows if len(row.cells) > 1 and any(map(is_numeral, row.cells)))
        return len(list(itertools.islice(rows, 2))) == 2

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
        self.check_width(rows, width)
        cells = [row.cell(column) for row in rows for column in columns]

        def place(at: int) -> str:
            row, column = divmod(at, len(columns))
            return self.place(rows[row].line, columns[column])

        return self.parsed(cells, place).reshape(len(rows), len(columns))

    def check_width(self, rows: Iterable[Row], width: int) -> None:
        for line, cells in rows:
            if len(cells) > width:
                raise self.error(line, f"expected {width} cells, found {len(cells)}")

    def parsed(self, cells: Iterable[str], place: Callable[[int], str]) -> NDArray[Any]:
        """The cells as numbers. `place` says where one stands, given its index."""
        words: list[str] = []
        try:
            for cell in cells:
                is_plain = cell.isdigit() and cell.isascii()
                words.append(cell if is_plain else canonical(cell, self._thousands))
        except ValueError as error:
            hint = "; open and save the workbook to calculate it" if cell[:1] == "=" else ""
            raise ValueError(f"{place(len(words))}: {error}{hint}") from None
        return as_array(words, lambda at, text: ValueError(f"{place(at)}: {text}"))

    def place(self, line: int, column: int | None = None) -> str:
        text = f"{self.where}, {'row' if self.name else 'line'} {line}"
        if column is None:
            return text
        number = column + self._margin + 1
        return f"{text}: column {column_letter(number) if self.name else number}"

    def error(self, line: int, message: str) -> ValueError:
        return ValueError(f"{self.place(line)}: {message}")


def sheets_of(source: Source) -> list[Sheet]:
    return [Sheet(source, tab) for tab in source.tabs] or [Sheet(source)]


def sheets_with_numbers(source: Source, name: str | None) -> list[Sheet]:
    """The one with that name; or else all but those of mere notes."""
    sheets = sheets_of(source)
    if name is not None:
        return [named_sheet(sheets, name)]
    return [sheet for sheet in sheets if sheet.has_numbers] or sheets[:1]


def named_sheet(sheets: Sequence[Sheet], name: str) -> Sheet:
    if not sheets[0].name:
        raise ValueError(f"{sheets[0].path}: only a workbook has sheets to choose from")
    for sheet in sheets:
        if sheet.name.casefold() == name.casefold():
            return sheet
    raise ValueError(f"{sheets[0].path}: {checks.unknown('sheet', name, (s.name for s in sheets))}")


def from_one_sheet(source: Source, name: str | None, read: Callable[[Sheet], T]) -> T:
    """What `read` makes of the named sheet, or of the only one that it takes."""
    sheets = sheets_with_numbers(source, name)
    if len(sheets) == 1:
        return read(sheets[0])
    fitting, faults = [], []
    for sheet in sheets:
        try:
            with warnings.catch_warnings(action="ignore"):
                read(sheet)
        except ValueError as fault:
            faults.append(str(fault))
        else:
            fitting.append(sheet)
    if not fitting:
        raise ValueError("\n  ".join([f"{source.path}: no sheet can be read", *faults]))
    if len(fitting) > 1:
        names = checks.listed(sheet.name for sheet in fitting)
        raise ValueError(f"{source.path}: the sheets {names} all fit; choose one with `sheet`")
    others = checks.listed(sheet.name for sheet in sheets if sheet is not fitting[0])
    checks.warn(f"{fitting[0].where} is read, and not {others}; `sheet` chooses one")
    return read(fitting[0])


def _words(line: str) -> list[str]:
    """Quotes keep words together, as R writes them."""
    if '"' not in line:
        return line.partition("#")[0].split()
    words = (quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|([^\s"]+)', line))
    kept = itertools.takewhile(lambda word: not word.startswith("#"), words)
    return [part for word in kept for part in _unless_numbers(word)]


def _unless_numbers(quoted: str) -> list[str]:
    """A spreadsheet may put a whole line of numbers in quotes."""
    parts = quoted.split()
    return parts if parts and all(map(is_numeral, parts)) else [quoted]


def _separator(text: str) -> str:
    """Titles and headers may hold anything, so the last rows with numbers decide."""
    last = [line for line in text.rstrip().rsplit("\n", 50)[-50:] if line.strip()]
    lines = [line for line in last if re.search("[0-9]", line)]
    # A chart of ratings has no numbers, but perhaps in its title.
    if len(lines) < 2 and sum(bool(_separator_in(line)) for line in last) > 2:
        lines = last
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
    if not "".join(cells).isascii():
        # An accent may be stored with its letter or after it.
        cells = [unicodedata.normalize("NFC", cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _indent(cells: list[str]) -> int:
    return next(index for index, cell in enumerate(cells) if cell)
