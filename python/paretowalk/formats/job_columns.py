"""What each column of a table of jobs holds, as far as its name and its cells show."""

import re
from collections.abc import Sequence

import numpy as np

from paretowalk.formats.dates import has_dates
from paretowalk.formats.table import IDENTIFIER, TOTAL, Column, Table, counts_up


def _word(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?i)(?<![^\W\d_])({words})(?![^\W\d_])")


DUE = re.compile(
    r"(?i)(?<![a-z])(due|deadline|promise|f(ä|ae)llig|liefertermin|échéance)|^(dd|d_?j)$"
    r"|(delivery|ship|target|required|finish)[\W_]*date|(deliver|ship|need|finish)(ed)?[\W_]*by"
)
JOB = re.compile(
    r"(?i)(job|(work)?[\W_]*order|task|product|part|item|lot|auftrag|[pw]o\b)s?(?![a-z]{5})"
)
MACHINE = re.compile(r"(?i)(m|mc|machine|stage|op|station)[\W_]*[0-9]+")
MACHINES = re.compile(
    r"(?i)(machine|stage|process|operation|op|step|station|resource|work[\W_]*cent(er|re))(e?s)?"
    r"[\W_]*(id|name|no|nr|number|code)?\W*"
)
TIME = _word("time|duration|minutes|mins?|hours|hrs|seconds|days|processing|p|pij")
_NO_TIME = _word(
    "total|sum|weight|priority|prio|release|ready|arrival|qty|quantity|count|pcs|pieces|amount"
    "|volume|demand|size|menge|costs?|price|value|profit|revenue|penalty|year|week|date|sequence|seq"
    "|margin|pallets|boxes|rank|position|^(start|end)([ _]time)?$|slack|^units|^batch$"
)
# A column whose middle value is this many times all the others together is hardly a machine.
_OUTSIZED, _OUTSIZED_OF_TWO = 3, 20
_LEAST_TELLING_ROWS = 4


def is_no_machine(name: str) -> bool:
    """Whether a column's name alone speaks against it."""
    return any(
        (IDENTIFIER.fullmatch(name), TOTAL.fullmatch(name), DUE.search(name), _NO_TIME.search(name))
    )


def job_names(columns: Sequence[Column]) -> Column | None:
    """The column that says which job a row is."""
    labels = [each for each in columns if _is_label(each, is_first=each is columns[0])]
    ranked = sorted(
        labels, key=lambda each: (each.names is None, not JOB.match(each.name), each.is_numeric)
    )
    return ranked[0] if ranked and (ranked[0].names or JOB.match(ranked[0].name)) else None


def _is_label(column: Column, *, is_first: bool) -> bool:
    if (
        not any(column.cells)
        or DUE.search(column.name)
        or has_dates(column)
        or column.has_spelt_numbers
    ):
        return False
    if not column.is_numeric or (column.name and IDENTIFIER.fullmatch(column.name)):
        return True
    if not is_first or MACHINE.fullmatch(column.name):
        return False
    is_counting = len(column.cells) >= _LEAST_TELLING_ROWS and counts_up(column.cells)
    return not column.name or is_counting or bool(re.match(r"(?i)jobs?\W*[/\\]", column.name))


def due_dates(table: Table, columns: Sequence[Column]) -> Column | None:
    found = [each for each in columns if DUE.search(each.name) and any(each.cells)]
    if len(found) > 1:
        names = " and ".join(repr(each.name) for each in found)
        raise table.error(f"{names} all look like due dates; name the one to use as `due`")
    if not found and (dated := next(filter(has_dates, columns), None)):
        table.warn(f"the dates in {dated.name!r} are left out; to use them, name them as `due`")
    return found[0] if found else None


def machines(table: Table, columns: Sequence[Column], after_due: Sequence[Column]) -> list[Column]:
    """Those with times. Each doubtful one gets a warning, whether it is kept or not."""
    kept = []
    for column in columns:
        name = column.name
        if column.has_spelt_numbers and not is_no_machine(name):
            raise column.no_number()
        if not column.is_numeric:
            continue
        if name and IDENTIFIER.fullmatch(name):
            continue
        if is_no_machine(name):
            _ask(table, f"{name!r} does not look like a machine, and is left out")
        else:
            kept.append(column)
    if not kept:
        raise table.error("expected a column of times for each machine; name them as `machines`")
    for column, doubt in _doubts(table, kept, after_due):
        _ask(table, f"{column.name!r} is read as a machine, though {doubt}")
    return kept


def _ask(table: Table, doubt: str) -> None:
    table.warn(f"{doubt}; name the times as `machines` to be sure")


def _doubts(
    table: Table, columns: Sequence[Column], after_due: Sequence[Column]
) -> list[tuple[Column, str]]:
    times = table.numbers(columns).astype(float)
    middles = np.median(times, axis=0)
    factor = _OUTSIZED if len(columns) > 2 else _OUTSIZED_OF_TWO
    numbered = [bool(MACHINE.match(each.name)) for each in columns]
    are_numbered = sum(numbered) >= max(2, len(columns) - 2)
    doubts = []
    for at, column in enumerate(columns):
        if numbered[at]:
            continue
        if are_numbered:
            doubts.append((column, "its name is unlike those of the others"))
        elif column in after_due and columns[0] not in after_due:
            doubts.append((column, "the due dates stand between it and the others"))
        elif len(times) >= _LEAST_TELLING_ROWS and (np.diff(times[:, at]) == 1).all():
            doubts.append((column, "its values count up"))
        elif 0 < factor * (middles.sum() - middles[at]) < middles[at]:
            doubts.append((column, "its values are far above those of the others"))
    return doubts
