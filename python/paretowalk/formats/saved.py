"""Reads back a front that `Result.save` wrote, in this release or an earlier one."""

import itertools
import json
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk.formats.naming import NamedFront, Naming, naming_from
from paretowalk.formats.output import unescaped
from paretowalk.formats.page import read_page
from paretowalk.formats.saving import FRONT_SHEET, NAMES_LINE, OBJECTIVES_SHEET, SOLUTIONS_LINE
from paretowalk.formats.sheet import Row, Sheet, sheets_of
from paretowalk.formats.text import Source

_DIRECTIONS = re.compile(r"(?i)directions:((?: +(?:min|max))+)")
# No problem names more values, so a larger one is damage that must not be allocated for.
_MOST_VALUES = 1 << 20


class Places(NamedTuple):
    """Which columns of a saved table hold what."""

    objectives: Sequence[int]
    genes: range
    variables: range


def read_saved(source: Source) -> NamedFront:
    if page := read_page(source):
        return page
    if SOLUTIONS_LINE in source.text and not source.tabs:
        return _from_moocore(source)
    if source.tabs and (front := saved_workbook(source)):
        return front
    sheet = sheets_of(source)[0]
    rows = [row for row in sheet.rows if row.cells]
    for at, row in enumerate(rows):
        if places := find_places(row.cells):
            stated = next(filter(None, map(_DIRECTIONS.fullmatch, row.cells)), None)
            maximise = _directions(stated, len(places.objectives), sheet.place(row.line))
            return _from_table(sheet, row, rows[at + 1 :], places, maximise)
    raise ValueError(
        f"{source.path}: expected a saved front, with the solutions in columns x0, x1 and so on; "
        "`read_fronts` reads points alone"
    )


def find_places(header: Sequence[str]) -> Places | None:
    """In a CSV file: the objectives, x0, x1 and so on, and then any names.

    Objectives and variables may be called x1 too, so the lengths of the parts decide.
    """
    named = itertools.takewhile(lambda name: not _DIRECTIONS.fullmatch(name), header)
    names = [name.lower() for name in named]
    starts = [at for at, name in enumerate(names) if at and name == "x0"]
    runs = {start: _run_of_genes(names[start:]) for start in starts}

    def is_exact(start: int) -> bool:
        genes, rest = names[start : start + runs[start]], names[start + runs[start] :]
        return not rest or (len(rest) == len(genes) and rest != genes)

    if not starts:
        return None
    start = next(filter(is_exact, starts), None) or max(starts, key=runs.__getitem__)
    end = start + runs[start]
    objectives = [at for at in range(start) if not re.fullmatch("|unnamed: 0", names[at])]
    variables = range(end, len(names) if is_exact(start) else end)
    return Places(objectives, range(start, end), variables) if objectives else None


def _run_of_genes(names: Sequence[str]) -> int:
    return next((at for at, name in enumerate(names) if name != f"x{at}"), len(names))


def saved_workbook(source: Source) -> NamedFront | None:
    sheets = {sheet.name: sheet for sheet in sheets_of(source)}
    if not {FRONT_SHEET, OBJECTIVES_SHEET} <= sheets.keys():
        return None
    sheet = sheets[FRONT_SHEET]
    listed = [row for row in sheets[OBJECTIVES_SHEET].rows if row.cells][1:]
    if not listed or any(row.cell(1) not in ("minimise", "maximise") for row in listed):
        return None
    header, *rows = (row for row in sheet.rows if row.cells)
    count = len(listed)
    names = header.cells
    start = max((at for at in range(count, len(names)) if names[at] == "x0"), default=len(names))
    genes = range(start, start + _run_of_genes(names[start:]))
    if names[:count] != [row.cells[0] for row in listed] or start - count not in (0, len(genes)):
        raise sheet.error(header.line, "columns were added, moved or renamed since it was saved")
    maximise = tuple(row.cells[1] == "maximise" for row in listed)
    return _from_table(
        sheet, header, rows, Places(range(count), genes, range(count, start)), maximise
    )


def _from_table(
    sheet: Sheet, header: Row, rows: Sequence[Row], places: Places, maximise: tuple[bool, ...]
) -> NamedFront:
    def text(cell: str) -> str:
        return cell if sheet.name else unescaped(cell)

    width = len(header.cells)
    solutions = _whole(sheet.numbers(rows, places.genes, width), sheet.where)
    variables = tuple(text(header.cells[at]) for at in places.variables)
    known: dict[int, str] = {}
    for row, solution in zip(rows, solutions.tolist(), strict=True):
        for column, value in zip(places.variables, solution, strict=False):
            if known.setdefault(value, row.cell(column)) != row.cell(column):
                raise ValueError(
                    f"{sheet.place(row.line, column)}: {row.cell(column)!r} does not agree with "
                    "the solution in the columns x0, x1 and so on; was it edited?"
                )
    naming = Naming(variables or None)
    if any(name != str(value) for value, name in known.items()):
        first, last = min(known), max(known)
        if last - first > _MOST_VALUES:
            raise sheet.error(header.line, f"the value {last} is too large to have a name")
        values = tuple(text(known.get(value, str(value))) for value in range(first, last + 1))
        naming = naming._replace(values=values, first_value=first)
    names = tuple(text(header.cells[at]) for at in places.objectives)
    objectives = sheet.numbers(rows, places.objectives, width)
    return NamedFront(names, maximise, objectives, solutions, naming)


def _whole(solutions: NDArray[Any], where: str) -> NDArray[np.int64]:
    if solutions.dtype != np.int64:
        raise ValueError(f"{where}: a solution has an entry that is no whole number")
    return solutions


def _directions(stated: re.Match[str] | None, count: int, where: str) -> tuple[bool, ...]:
    flags = (
        tuple(word == "max" for word in stated[1].lower().split()) if stated else (False,) * count
    )
    if len(flags) != count:
        raise ValueError(f"{where}: {len(flags)} directions are given for {count} objectives")
    return flags


def _from_moocore(source: Source) -> NamedFront:
    above, _, below = source.text.partition(SOLUTIONS_LINE)
    objectives = _numbers(source._replace(text=above))
    padding = "\n" * above.count("\n")
    solutions = _numbers(source._replace(text=padding + below.replace("#", "")))
    if len(solutions) != len(objectives) and solutions.size:
        raise ValueError(f"{source.path}: {len(objectives)} points, but {len(solutions)} solutions")
    names, naming = tuple(above.partition("\n")[0].lstrip("# ").split(", ")), Naming()
    if line := re.search(f"(?m)^{NAMES_LINE}(.*)", above):
        try:
            given = json.loads(line[1])
            names = tuple(given.pop("objectives"))
            naming = naming_from(given)
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            raise ValueError(f"{source.path}: the line of names is damaged: {error}") from None
    if not len(objectives):
        objectives = objectives.reshape(0, len(names))
    elif len(names) != objectives.shape[1]:
        names = tuple(f"objective {number + 1}" for number in range(objectives.shape[1]))
    if not solutions.size:
        solutions = np.zeros((len(objectives), len(naming.variables or ())), dtype=np.int64)
    stated = re.search(f"(?m)^# {_DIRECTIONS.pattern.removeprefix('(?i)')}$", above)
    maximise = _directions(stated, len(names), str(source.path))
    return NamedFront(names, maximise, objectives, _whole(solutions, str(source.path)), naming)


def _numbers(source: Source) -> NDArray[Any]:
    sheet = Sheet(source)
    rows = [row for row in sheet.rows if row.cells]
    width = len(rows[0].cells) if rows else 0
    return sheet.numbers(rows, range(width), width)
