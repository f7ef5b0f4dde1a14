"""Which columns of a table of points are objectives, and which tell its sets apart."""

import re
from collections.abc import Sequence

import numpy as np

from paretowalk.formats.table import IDENTIFIER, TOTAL, Column, Table, counts_up

_SETS = re.compile(
    r"(?i)(run|seed|set|rep|replicat(e|ion)|repetition|trial|alg|algo|algorithm|method|solver"
    r"|optimi[sz]er|instance|problem|experiment|config|configuration)"
    r"[\W_]*(id|no|nr|num|number|name|index)?\W*"
)
_MOMENTS = re.compile(r"(?i)(gen|generation|iter|iteration|nfe|evaluations|evals)\W*")
_NO_OBJECTIVE = re.compile(
    r"(?i)(x|var|variable|constr|constraint)[\W_]*[0-9]+|cv|rank|crowding([\W_]*distance)?"
    r"|params_.*|(user|system)_attrs_.*"
)
_REMARKS = re.compile(r"(?i)(remark|note|comment|description)s?")
_SURE_IDENTIFIER = re.compile(r"(?i)(.*[\W_])?(id|#)|index|idx||unnamed: [0-9]+|\.\.\.1")
_LEAST_TELLING_ROWS = 3
_LEAST_ROWS_AGAINST_A_NAME = 6


def set_columns(columns: Sequence[Column]) -> list[Column]:
    """A count of generations or evaluations may be an objective, but would not then repeat."""
    return [
        column
        for column in columns
        if _SETS.fullmatch(column.name)
        or (_MOMENTS.fullmatch(column.name) and 2 * len(set(column.cells)) <= len(column.cells))
    ]


def objective_columns(table: Table, columns: Sequence[Column]) -> list[Column]:
    """Each doubtful one gets a warning, whether it is kept or not."""
    for column in columns:
        if column.has_spelt_numbers:
            raise column.no_number()
        is_repeating = all(column.cells) and column.names is None
        if is_repeating and not column.is_numeric and not _REMARKS.fullmatch(column.name):
            table.warn(
                f"the text in {_called(table, column)} is left out; `by` makes a set of each"
            )
    numeric = [column for column in columns if column.is_numeric]
    if table.header is None:
        kept = numeric
    else:
        named = [column for column in numeric if not _is_identifier(table, column)]
        kept = [column for column in named if not _NO_OBJECTIVE.fullmatch(column.name)] or named
        kept = [column for column in kept if not _is_total(table, column, kept)]
    if not kept:
        raise table.error("expected a column of numbers for each objective")
    for column in (kept[0], kept[-1]) if len(kept) > 2 else ():
        is_telling = not column.name or len(column.cells) >= _LEAST_ROWS_AGAINST_A_NAME
        if _numbers_rows_or_sets(column.cells, may_be_rows=is_telling and column is kept[0]):
            _ask(table, f"{_called(table, column)} is read as an objective, though it counts up")
    return kept


def _ask(table: Table, doubt: str) -> None:
    table.warn(f"{doubt}; name the `objectives` to be sure")


def _called(table: Table, column: Column) -> str:
    return repr(column.name) if column.name else f"column {table.columns.index(column) + 1}"


def _is_identifier(table: Table, column: Column) -> bool:
    name = column.name
    if not IDENTIFIER.fullmatch(name) and not (name == "X" and counts_up(column.cells)):
        return False
    is_fractional = any(re.search(r"[.,]0*[1-9]", cell) for cell in column.cells)
    if name and is_fractional:
        return False
    if counts_up(column.cells) or _SURE_IDENTIFIER.fullmatch(name):
        return True
    # "jobs" and "parts" are amounts.
    if name.lower().endswith("s"):
        return False
    _ask(table, f"{name!r} looks like an identifier, and is left out")
    return True


def _is_total(table: Table, column: Column, columns: Sequence[Column]) -> bool:
    if len(columns) < 3 or not TOTAL.fullmatch(column.name):
        return False
    others = table.numbers([each for each in columns if each is not column]).astype(float)
    if is_sum := bool(np.allclose(others.sum(axis=1), table.numbers([column])[:, 0])):
        _ask(table, f"{column.name!r} is the sum of the others, and is left out")
    return is_sum


def _numbers_rows_or_sets(cells: Sequence[str], *, may_be_rows: bool) -> bool:
    if len(cells) < _LEAST_TELLING_ROWS:
        return False
    changes = [cell for at, cell in enumerate(cells) if not at or cell != cells[at - 1]]
    is_repeating = 1 < len(changes) <= len(cells) // 2
    return counts_up(changes) and (is_repeating or (may_be_rows and len(changes) == len(cells)))
