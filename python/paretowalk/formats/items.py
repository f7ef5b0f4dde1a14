"""A spreadsheet with a row for each item that may be chosen."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.formats.numerals import is_numeral
from paretowalk.formats.sheet import Row, Sheet
from paretowalk.formats.table import TOTAL
from paretowalk.labels import unique_names

_LIMITS = "capacity|capacities|limits?|budgets?"
_CAPACITY = re.compile(rf"(?i)\W*({_LIMITS})\W*")
# The row of capacities is empty under the profits, unlike a job that happens to have its name.
MARK = rf"""(?im:^[ ,;\t"]*({_LIMITS})[: "]*[,;\t](.*[,;\t])?[ "]*([,;\t]|$))"""
_LABEL = re.compile(
    r"(?i)(item|project|feature|site)?s?[\W_]*(id|name|number|no|nr|index|code)?\W*"
)
_PROFIT = re.compile(
    r"(?i)(?<![a-z])(profit|value|benefit|gain|revenue|return|score|utility|npv|impact)s?(?![a-z])"
    r"|^(p|v|f|obj|objective)[\W_]*[0-9]+$"
)
_WEIGHT = re.compile(r"(?i)(?<![a-z])(weight|size|volume|cost)s?(?![a-z])|^w[\W_]*[0-9]*$")

Capacities = Mapping[str, float] | Sequence[float] | float


class Items(NamedTuple):
    """`values` has the columns to maximise, and then those to minimise."""

    values: NDArray[Any]
    maximise: tuple[bool, ...]
    weights: NDArray[Any]
    capacities: NDArray[Any]
    names: dict[str, tuple[str, ...]]
    notes: tuple[str, ...] = ()


def read_items(
    sheet: Sheet,
    profits: Sequence[str] | None = None,
    costs: Sequence[str] | None = None,
    capacities: Capacities | None = None,
) -> Items:
    """A column with a capacity is a weight. Unless objectives are named, the others are profits."""
    header, rows, capacity_row = _table(sheet)
    names, width = header.cells, len(header.cells)
    texts = [at for at in range(width) if not any(is_numeral(row.cell(at)) for row in rows)]
    labels = [at for at in range(width) if at in texts or _LABEL.fullmatch(names[at])]

    def column(name: str) -> int:
        if names.count(name) > 1:
            raise sheet.error(header.line, f"two columns are called {name!r}")
        if name not in names:
            raise sheet.error(header.line, checks.unknown("column", name, names))
        return names.index(name)

    limits = _stated_capacities(sheet, capacity_row, labels, width)
    if isinstance(capacities, Mapping):
        limits |= {column(name): limit for name, limit in capacities.items()}
    elif capacities is not None:
        limits |= _by_weight_columns(sheet, header, np.ravel(capacities).tolist())
    if not limits:
        raise sheet.error(
            header.line,
            "no column has a capacity; add a row called 'capacity' with one under each weight, or "
            "give `capacities`",
        )
    maximised, minimised = ([column(name) for name in each or ()] for each in (profits, costs))
    if profits is None:
        others = [at for at in range(width) if at not in (*labels, *limits, *minimised)]
        maximised = _surely_profits(sheet, header, others)
    if not maximised + minimised:
        raise sheet.error(header.line, "expected a column of profits, without a capacity")
    found = {
        "objective_names": tuple(names[at] for at in maximised + minimised),
        "constraint_names": tuple(names[at] for at in limits),
    }
    for at in labels:
        if cells := unique_names([row.cell(at) for row in rows]):
            found.setdefault("variable_names", cells)
    notes = [f"sheet: {sheet.name!r}"] if sheet.name else []
    notes.append("limits: " + ", ".join(f"{names[at]!r} {limit}" for at, limit in limits.items()))
    used = {*maximised, *minimised, *limits, *labels[:1]}
    if unused := [name for at, name in enumerate(names) if at not in used]:
        notes.append(f"left out: {checks.listed(unused)}")
    return Items(
        values=sheet.numbers(rows, maximised + minimised, width),
        maximise=(True,) * len(maximised) + (False,) * len(minimised),
        weights=sheet.numbers(rows, list(limits), width),
        capacities=checks.numeric(list(limits.values()), "capacities"),
        names=found,
        notes=tuple(notes),
    )


def _table(sheet: Sheet) -> tuple[Row, list[Row], Row | None]:
    """The header, the items, and the row of capacities if there is one."""
    rows = [row for row in sheet.rows if row.cells]
    is_header = (len(row.cells) > 1 and not any(map(is_numeral, row.cells)) for row in rows)
    start = next((at for at, is_one in enumerate(is_header) if is_one), len(rows))
    if start + 1 >= len(rows) or any(row.is_data for row in rows[:start]):
        raise ValueError(
            f"{sheet.where}: expected a header that names the columns, and a row for each item"
        )
    # Titles may have commas, so the header is the last row above the numbers.
    while start + 2 < len(rows) and len(rows[start].cells) < len(rows[start + 1].cells):
        if any(map(is_numeral, rows[start + 1].cells)):
            break
        start += 1
    items: list[Row] = []
    limits: list[Row] = []
    for row in rows[start + 1 :]:
        label = next(cell for cell in row.cells if cell)
        if TOTAL.fullmatch(label):
            raise sheet.error(row.line, f"expected only items and capacities; remove {label!r}")
        # An item may be of the kind "budget", but then none of its cells is empty.
        has_gaps = "" in row.cells or len(row.cells) < len(rows[start].cells)
        is_limits = any(map(_CAPACITY.fullmatch, row.cells if has_gaps else [label]))
        (limits if is_limits else items).append(row)
    if len(limits) > 1:
        raise sheet.error(limits[1].line, "a second row of capacities")
    if not items:
        raise sheet.error(rows[start].line, "expected a row for each item")
    return rows[start], items, limits[0] if limits else None


def _stated_capacities(
    sheet: Sheet, row: Row | None, labels: list[int], width: int
) -> dict[int, float]:
    if row is None:
        return {}
    filled = [at for at, cell in enumerate(row.cells) if cell.strip("-") and at not in labels]
    filled = [at for at in filled if not _CAPACITY.fullmatch(row.cells[at])]
    return dict(zip(filled, sheet.numbers([row], filled, width)[0].tolist(), strict=True))


def _by_weight_columns(sheet: Sheet, header: Row, capacities: list[float]) -> dict[int, float]:
    weights = [at for at, name in enumerate(header.cells) if _WEIGHT.search(name)]
    if len(weights) != len(capacities):
        raise sheet.error(
            header.line,
            f"{len(weights)} columns look like weights, for {len(capacities)} capacities; give "
            "each capacity under its column's name",
        )
    return dict(zip(weights, capacities, strict=True))


def _surely_profits(sheet: Sheet, header: Row, columns: list[int]) -> list[int]:
    """Maximising a risk or a part number in silence would be worse than asking."""
    for name in (header.cells[at] for at in columns):
        if not _PROFIT.search(name):
            raise sheet.error(
                header.line,
                f"the column {name!r} has no capacity, and its name does not show it to be a "
                "profit; name the columns to maximise as `profits`, and any to minimise as `costs`",
            )
    return columns
