"""Where the square matrices of a sheet are, with or without labels."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paretowalk import checks
from paretowalk.formats.numerals import is_numeral
from paretowalk.formats.sheet import Row, Sheet
from paretowalk.formats.table import TOTAL, counts_up
from paretowalk.labels import order_of

# A closeness rating may have the codes of its reasons behind it, as in "A/1,2".
RATING = re.compile(r"(?i)([AEIOUX]|XX)(\W+[0-9][0-9,; ]*\W*)?")
DASH = re.compile(r"[-\u2010-\u2015\u2212]+|[*/\\]")

_MOST_TITLE_ROWS = 20


class Chart(NamedTuple):
    """A square of cells, with its columns in the order of its rows."""

    sheet: Sheet
    title: str
    """The line of text above it, if any."""
    labels: list[str] | None
    rows: list[Row]
    columns: list[int]

    @property
    def where(self) -> str:
        return self.sheet.place(self.rows[0].line)


def find_charts(sheet: Sheet) -> list[Chart]:
    """One or more, one below the other."""
    rows = [row for row in sheet.rows if row.cells and not _is_total(row, sheet)]
    charts: list[Chart] = []
    title, header, at = "", None, 0
    while at < len(rows):
        row = rows[at]
        if labels := _labels_above(rows, at):
            title = " ".join(header.cells) if header else ""
            end = at + 1 + len(labels)
            charts.append(_labelled(sheet, title, row, labels, rows[at + 1 : end]))
        elif chart := _numbered(sheet, " ".join(header.cells) if header else "", rows, at):
            end = at + 1 + len(chart.rows)
            charts.append(chart)
        elif _is_entries(rows, at, is_continued=header is not None):
            end = at + 1
            while end < len(rows) and _is_entries(rows, end) and not _labels_above(rows, end):
                end += 1
            charts += _split(sheet, title, header, rows[at:end])
        else:
            title, header, at = " ".join(header.cells) if header else "", row, at + 1
            continue
        title, header, at = "", None, end
    return charts


def has_labelled_chart(sheet: Sheet) -> bool:
    """Whether one of its first rows has names that start the rows below it, or a blank corner."""
    rows = [row for row in sheet.rows if row.cells]
    return any(
        _has_blank_diagonal(rows, at) or not counts_up(_labels_above(rows, at) or ())
        for at in range(min(len(rows), _MOST_TITLE_ROWS))
        if len(rows[at].cells) > 1
    )


def _is_total(row: Row, sheet: Sheet) -> bool:
    if is_total := len(row.cells) > 1 and bool(TOTAL.fullmatch(row.cells[0])):
        checks.warn(f"{sheet.place(row.line)}: the row {row.cells[0]!r} is left out")
    return is_total


def _is_entry(cell: str) -> bool:
    return is_numeral(cell) or bool(RATING.fullmatch(cell) or DASH.fullmatch(cell))


def _labels_above(rows: Sequence[Row], at: int) -> list[str] | None:
    """The labels in this row, if they are those that start the rows below it."""
    cells = rows[at].cells
    cells = cells[:-1] if TOTAL.fullmatch(cells[-1]) else cells
    if not cells or is_numeral(cells[0]) or _has_blank_diagonal(rows, at):
        return None
    # Some programs write no cell for the corner.
    for labels in (cells[1:], cells):
        below = [row.cells[0].casefold() for row in rows[at + 1 : at + 1 + len(labels)]]
        if labels and sorted(map(str.casefold, labels)) == sorted(below):
            return labels
    return None


def _has_blank_diagonal(rows: Sequence[Row], at: int) -> bool:
    """Whether a matrix without labels starts here. If symmetric, it looks like one with labels."""
    first, *rest = rows[at].cells
    if (first and not DASH.fullmatch(first)) or not all(map(_is_entry, rest)):
        return False
    below = rows[at + 1 : at + 1 + len(rest)]
    is_blank = all(row.cell(column) == first for column, row in enumerate(below, 1))
    return bool(below) and is_blank and (bool(first) or not counts_up(rest))


def _is_entries(rows: Sequence[Row], at: int, *, is_continued: bool = True) -> bool:
    """Also true of a damaged row, which must not pass for a title."""
    first, *rest = cells = rows[at].cells
    if not first:
        return _has_blank_diagonal(rows, at)
    filled = [cell for cell in cells if cell]
    is_damaged = is_continued and len(cells) > 2 and any(map(is_numeral, rest))
    return is_damaged or 2 * sum(map(_is_entry, filled)) > len(filled)


def _labelled(sheet: Sheet, title: str, header: Row, labels: list[str], rows: list[Row]) -> Chart:
    has_total = bool(TOTAL.fullmatch(header.cells[-1]))
    if has_total:
        checks.warn(f"{sheet.place(header.line)}: the column {header.cells[-1]!r} is left out")
    sheet.check_width(rows, 1 + len(labels) + has_total)
    names = [row.cells[0] for row in rows]
    order = order_of(labels, names, sheet.place(header.line))
    corner = header.cells[0] if len(header.cells) > len(labels) + has_total else ""
    return Chart(sheet, title or corner, names, rows, [1 + at for at in order])


def _numbered(sheet: Sheet, title: str, rows: Sequence[Row], at: int) -> Chart | None:
    """A textbook's chart, whose columns have only the numbers of the rows' names."""
    cells = rows[at].cells
    start = next((k for k, cell in enumerate(cells) if is_numeral(cell)), 0)
    size = len(cells) - start
    below = list(rows[at + 1 : at + 1 + size])
    if start not in (1, 2) or size < 2 or len(below) < size or not counts_up(cells[start:]):
        return None
    names = [row.cell(start - 1) for row in below]
    # In stacked charts without a header, a first row could count up too.
    is_followed = at + 1 + size < len(rows) and _is_entries(rows, at + 1 + size)
    is_followed = (
        is_followed
        and not _labels_above(rows, at + 1 + size)
        and not counts_up(rows[at + 1 + size].cells[start:])
    )
    if is_followed or not all(names) or any(is_numeral(n) or DASH.fullmatch(n) for n in names):
        return None
    sheet.check_width(below, len(cells))
    return Chart(sheet, title, names, below, list(range(start, len(cells))))


def _split(sheet: Sheet, title: str, header: Row | None, rows: list[Row]) -> Iterator[Chart]:
    """Rows of entries whose header, if any, does not repeat their labels."""
    width = len(rows[0].cells)
    names = header.cells if header and len(header.cells) in (width - 1, width) else []
    if [name.casefold() for name in names[:2]] == ["from", "to"]:
        raise sheet.error(rows[0].line, "expected a square chart, not a row for each pair")
    if header and len(names) < 2:
        title = " ".join(header.cells)
    is_labelled = _has_row_labels(rows) or bool(names and not names[0])
    size = width - is_labelled
    if not names and len(rows) == size + 1 and counts_up(rows[0].cells):
        rows = rows[1:]
    sheet.check_width(rows, width)
    if not size or len(rows) % size:
        down = [row.cells[0] for row in rows]
        if header and is_labelled and set(down) & set(names):
            order_of(down, names[-size:], f"{sheet.place(header.line)}: the rows below this header")
        found = len(rows) % size if size else len(rows)
        message = f"expected {size} rows for a matrix of {size} columns, found {found}"
        raise sheet.error(rows[-1].line, message)
    # Without a separator, a title's words cannot be told from labels.
    across = names[-size:] if len(names) >= size and (sheet.separator or is_labelled) else None
    for start in range(0, len(rows), size):
        part, order = rows[start : start + size], list(range(size))
        labels = [row.cells[0] for row in part] if is_labelled else across
        if labels and across and set(labels) & set(across):
            order = order_of(across, labels, sheet.place((header or part[0]).line))
        yield Chart(sheet, "" if start else title, labels, part, [is_labelled + k for k in order])


def _has_row_labels(rows: Sequence[Row]) -> bool:
    first, *rest = rows[0].cells
    if not first or is_numeral(first) or DASH.fullmatch(first):
        return False
    if not all(_is_entry(row.cells[0]) for row in rows):
        return True
    # Departments may be called A and E, like ratings.
    return any(map(is_numeral, rest)) and not any(is_numeral(row.cells[0]) for row in rows)
