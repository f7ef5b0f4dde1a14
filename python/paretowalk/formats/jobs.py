"""A spreadsheet of jobs by machines."""

import re
from typing import Any

from numpy.typing import NDArray

from paretowalk.formats.numerals import is_numeral
from paretowalk.formats.sheet import Row, Sheet

_DUE = re.compile(r"(?i)(?<![a-z])(due|deadline)")
_LABEL = re.compile(r"(?i)((job|order|task|item|part)s?)?[\W_]*(id|name|number|no|nr|index)?\W*")
_MACHINE = re.compile(r"(?i)(m|machine|stage|op)[\W_]*[0-9]+")
_MACHINES = re.compile(r"(?i)(machine|stage)s?")
_UNSUPPORTED = re.compile(r"(?i)(?<![a-z])(total|sum|weight|priority|release)(?![a-z])")


def read_jobs(sheet: Sheet) -> tuple[NDArray[Any], NDArray[Any] | None]:
    """The times, and the due dates if a column's name says "due" or "deadline"."""
    header, rows = _table(sheet)
    names, firsts = header.cells, [row.cells[0] for row in rows]
    if _MACHINES.fullmatch(names[0]) or all(map(_MACHINE.fullmatch, firsts)):
        raise sheet.error(header.line, "expected a row for each job, not for each machine")
    counts = any(firsts == [str(n) for n in range(low, low + len(rows))] for low in (0, 1))
    is_labelled = bool(
        _LABEL.fullmatch(names[0])
        or not any(map(is_numeral, firsts))
        or (counts and len(rows) > 3 and not _MACHINE.fullmatch(names[0]))
    )
    columns = range(is_labelled, len(names))
    for line, text in [
        *((header.line, names[at]) for at in columns),
        *((row.line, row.cells[0]) for row in rows),
    ]:
        if _UNSUPPORTED.search(text):
            raise sheet.error(line, f"expected only jobs, machines and due dates; remove {text!r}")
    due = [at for at in columns if _DUE.search(names[at])]
    if len(due) > 1 or len(due) == len(columns):
        raise sheet.error(header.line, "expected columns of times, and at most one of due dates")
    times = sheet.numbers(rows, [at for at in columns if at not in due], len(names))
    return times, sheet.numbers(rows, due, len(names))[:, 0] if due else None


def _table(sheet: Sheet) -> tuple[Row, list[Row]]:
    rows = [row for row in sheet.rows if row.cells]

    def is_job(row: Row) -> bool:
        is_header = _LABEL.fullmatch(row.cells[0]) or any(map(_DUE.search, row.cells))
        return row.is_data and not is_header

    start = next((at for at, row in enumerate(rows) if is_job(row)), None)
    if start is None or start == 0 or len(rows[start - 1].cells) != len(rows[start].cells):
        raise sheet.error(
            rows[start or 0].line,
            "expected a header above the jobs with a name for each column, such as 'job, M1, M2, "
            "due'; without one, due dates and job numbers cannot be told from times",
        )
    # A damaged first job must not pass for the header.
    while start > 1 and len(rows[start - 2].cells) == len(rows[start].cells):
        start -= 1
    return rows[start - 1], rows[start:]
