"""Files of fronts: moocore's layout, tables, and the MOEA Framework's."""

import os
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.formats.front_columns import objective_columns, set_columns
from paretowalk.formats.moea import read_moea
from paretowalk.formats.numerals import is_numeral
from paretowalk.formats.page import read_page
from paretowalk.formats.saved import find_places, saved_workbook
from paretowalk.formats.sheet import Row, Sheet, sheets_with_numbers
from paretowalk.formats.table import Column, Table, find_header
from paretowalk.formats.text import read_source

Chosen = Sequence[str | int] | str | int | None


class Sets(NamedTuple):
    points: list[NDArray[Any]]
    labels: list[str]
    """What tells each set from the others, such as "algorithm=a, run=2"; or nothing."""
    notes: list[str]
    """Which columns were used for what."""
    maximise: tuple[bool, ...] | None = None
    """If the file records it."""


@checks.keywords
def read_fronts(
    path: str | os.PathLike[str],
    *,
    objectives: Chosen = None,
    by: Chosen = None,
    header: bool | None = None,
    sheet: str | None = None,
) -> list[NDArray[Any]]:
    """The sets of points in a file with a point on each line: text, CSV or a workbook.

    Where white space separates the numbers, a blank line or a comment separates sets, as in
    moocore. A table has a set for each value of its columns of runs and algorithms, in order of
    appearance, and a workbook for each sheet. A doubtful column gets a warning.

    Args:
        path: The layout is recognised from the content.
        objectives: The columns to read, by name or by number from 0.
        by: The columns that tell the sets apart; `[]` for none.
        header: Whether the first row names the columns, where that is in doubt.
        sheet: The only sheet to read.
    """
    return read_sets(path, objectives, by, header, sheet).points


def read_sets(
    path: str | os.PathLike[str],
    objectives: Chosen,
    by: Chosen,
    header: bool | None,
    sheet: str | None,
) -> Sets:
    source = read_source(path)
    if header is not None:
        checks.flag(header, "header")
    if objectives is None and by is None and sheet is None:
        if saved := saved_workbook(source) if source.tabs else read_page(source):
            notes = [f"objectives: {checks.listed(saved.names)}"]
            return Sets([saved.objectives], [""], notes, saved.maximise)
        if fronts := read_moea(source):
            return Sets(fronts, [""] * len(fronts), ["objectives: as the MOEA header states"])
    sets = Sets([], [], [], _stated_directions(source.text))
    for each in sheets_with_numbers(source, sheet):
        _add_sets(sets, _table(each, header), objectives, by)
    return sets


def _stated_directions(text: str) -> tuple[bool, ...] | None:
    stated = re.search(r"(?m)(^# |,)directions:((?: (?:min|max))+)(,|$)", text)
    return tuple(word == "max" for word in stated[2].split()) if stated else None


def _table(sheet: Sheet, has_header: bool | None) -> Table:
    filled = [row for row in sheet.rows if row.cells]
    if has_header is False:
        header, rows = None, filled
    elif filled and find_places(filled[0].cells):
        header, rows = filled[0], filled[1:]
    else:
        header, rows = find_header(sheet)
        if header is None and rows and (has_header or _starts_with_numbers_as_names(sheet, rows)):
            header, rows = rows[0], rows[1:]
    if not rows or not (table := Table(sheet, header, rows)).rows:
        raise ValueError(f"{sheet.where}: expected a row of numbers for each point, found none")
    return table


def _starts_with_numbers_as_names(sheet: Sheet, rows: Sequence[Row]) -> bool:
    """pandas calls the columns of a plain array 0, 1 and so on, which might also be a point."""
    first, rest = rows[0], rows[1:]
    width = len(first.cells)
    if not sheet.separator or not rest or width < 2 or first.cells != list(map(str, range(width))):
        return False
    if not all(len(row.cells) == width and all(map(is_numeral, row.cells)) for row in rest):
        return False
    points, own = sheet.numbers(rest, range(width), width), np.arange(width)
    is_comparable = (points >= own).all(axis=1) | (points <= own).all(axis=1)
    is_spelt_otherwise = not any(cell.isdigit() for row in rest for cell in row.cells)
    is_header = bool(is_comparable.any()) or is_spelt_otherwise
    reading = "a header, as pandas writes it" if is_header else "a point, not for pandas' header"
    checks.warn(
        f"{sheet.place(first.line)}: {','.join(first.cells)} is taken for {reading}; "
        "`header` says which it is"
    )
    return is_header


def _add_sets(sets: Sets, table: Table, objectives: Chosen, by: Chosen) -> None:
    places = find_places(table.header.cells) if table.header else None
    candidates = [table.columns[at] for at in places.objectives] if places else table.columns
    columns = None if objectives is None else _chosen(table, objectives, "objectives")
    if by is None:
        keys = set_columns([each for each in candidates if each not in (columns or ())])
    else:
        keys = _chosen(table, by, "by")
    if columns is None:
        others = [each for each in candidates if each not in keys]
        # What stands before the solutions of a saved front is an objective, whatever its name.
        is_saved = places and others and all(each.is_numeric for each in others)
        columns = others if is_saved else objective_columns(table, others)
    if not columns:
        raise ValueError("objectives must name at least one column")
    points = table.numbers(columns)
    for label, rows in _groups(table, keys):
        sets.points.append(points[rows])
        sets.labels.append(", ".join(filter(None, [table.sheet.name, label])))
    if table.header:
        unused = [each.name for each in candidates if each.name and each not in (*columns, *keys)]
        for role, names in [
            ("objectives", [each.name for each in columns]),
            ("sets by", [each.name for each in keys]),
            ("left out", unused),
        ]:
            if names and (note := f"{role}: {checks.listed(names)}") not in sets.notes:
                sets.notes.append(note)


def _chosen(table: Table, given: Chosen, name: str) -> list[Column]:
    def column(key: str | int) -> Column:
        if isinstance(key, str) and (table.header or not key.isdigit()):
            return table.named(key)
        number = int(key) if isinstance(key, str) else key
        return table.columns[checks.whole(number, f"each of {name}", 0, len(table.columns) - 1)]

    return list(map(column, [given] if isinstance(given, str | int) else given or ()))


def _groups(table: Table, keys: Sequence[Column]) -> list[tuple[str, list[int]]]:
    """The label and the rows of each set."""
    groups: dict[tuple[str, ...], list[int]] = {}
    if keys:
        for row, key in enumerate(zip(*(each.cells for each in keys), strict=True)):
            if "" in key:
                raise ValueError(f"{keys[key.index('')].place(row)}: expected the point's set")
            groups.setdefault(key, []).append(row)
        return [
            (", ".join(f"{each.name}={cell}" for each, cell in zip(keys, key, strict=True)), rows)
            for key, rows in groups.items()
        ]
    separator = table.sheet.separator
    is_one = (table.header and separator) or separator in (",", ";")
    runs: list[list[int]] = [[0]]
    for row in range(1, len(table.rows)):
        if not is_one and table.rows[row].line > table.rows[row - 1].line + 1:
            runs.append([])
        runs[-1].append(row)
    return [("", rows) for rows in runs]
