"""Excel's workbooks, to and from rows of cells."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

MOST_COLUMNS = 16_384
MOST_ROWS = 1_048_576

_FORMULA = re.compile(rb"<(\w+:)?f[ >]")


class Tab(NamedTuple):
    """A sheet of a workbook. Its numbers and dates are spelt as in a CSV file."""

    name: str
    rows: list[list[str]]


def read_tabs(path: Path, content: bytes, most_bytes: int) -> list[Tab]:
    """The visible sheets that hold anything."""
    # A damaged workbook fails in any of the layers of zip, XML and openpyxl, each in its own way.
    try:
        has_formulas = _inspect(content, most_bytes)
        tabs = list(_tabs(content, most_bytes, has_values=True))
        if has_formulas:
            tabs = list(map(_filled, tabs, _tabs(content, most_bytes, has_values=False)))
    except _RefusedError as refusal:
        raise ValueError(f"{path}: {refusal}") from None
    except Exception as error:
        raise ValueError(f"{path}: a damaged workbook or zip archive: {error}") from None
    if not (filled := [tab for tab in tabs if any(map(any, tab.rows))]):
        raise ValueError(f"{path}: the workbook is empty")
    return filled


class _RefusedError(Exception):
    pass


def _inspect(content: bytes, most_bytes: int) -> bool:
    """Refuses what is no workbook or too large, and returns whether there are formulas."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        if not any(name.endswith("workbook.xml") for name in names):
            raise _RefusedError(
                "a zip archive, but no .xlsx workbook; unpack it, or save it as one"
            )
        if sum(member.file_size for member in archive.infolist()) > most_bytes:
            raise _RefusedError(f"larger than the limit of {most_bytes >> 20} MiB once unpacked")
        return any(_FORMULA.search(archive.read(name)) for name in names if "worksheets/" in name)


def _tabs(content: bytes, most_bytes: int, *, has_values: bool) -> Iterator[Tab]:
    import openpyxl

    # It warns of styles and extensions that it drops, none of which matter here.
    with warnings.catch_warnings(action="ignore"):
        book: Any = openpyxl.load_workbook(io.BytesIO(content), True, data_only=has_values)
    # An empty cell takes no room in the file, but a pointer here.
    cells_left = most_bytes // 8
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        # Some programs state a wrong extent, which would cut the table short.
        sheet.reset_dimensions()
        rows = []
        with warnings.catch_warnings(action="ignore"):
            for row in sheet.iter_rows(values_only=True):
                cells_left -= len(row) + 1
                if cells_left < 0:
                    raise _RefusedError(f"more than the limit of {most_bytes // 8:,} cells")
                rows.append(list(map(_spelt, row)))
        yield Tab(sheet.title, rows)


def _spelt(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else str(value)


def _filled(values: Tab, formulas: Tab) -> Tab:
    """A formula that was never calculated must not pass for an empty cell.

    One that gives empty text looks the same, and is told by the quotes in it.
    """
    for row, written in zip(values.rows, formulas.rows, strict=False):
        for at, (value, formula) in enumerate(zip(row, written, strict=False)):
            if not value and '""' not in formula:
                row[at] = formula
    return values


def column_letter(number: int) -> str:
    from openpyxl.utils import get_column_letter

    return get_column_letter(number) if number <= MOST_COLUMNS else str(number)


def workbook_bytes(tabs: Mapping[str, Iterable[Sequence[str | float]]]) -> bytes:
    """The first row of each sheet is its header. Text is never a formula, and numbers are exact."""
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
    from openpyxl.styles import Font

    def cell(sheet: Any, value: str | float) -> Any:
        if isinstance(value, int) and abs(value) < 10**15:
            return value
        # openpyxl would round a number to 16 digits, so it gets the digits as they should stand.
        made = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", str(value)))
        made.data_type = "s" if isinstance(value, str) else "n"
        return made

    book: Any = openpyxl.Workbook(write_only=True)
    for name, table in tabs.items():
        sheet, rows = book.create_sheet(name), iter(table)
        sheet.freeze_panes = "A2"
        header = [cell(sheet, title) for title in next(rows)]
        for number, title in enumerate(header, 1):
            title.font = Font(bold=True)
            width = min(max(len(title.value or "") + 3, 13), 40)
            sheet.column_dimensions[column_letter(number)].width = width
        sheet.append(header)
        for row in rows:
            sheet.append([cell(sheet, value) for value in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
