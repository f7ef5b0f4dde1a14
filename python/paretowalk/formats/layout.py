"""A plant's layout from charts: which has the distances, and which the flows."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.formats.charts import CLOSENESS, distances_of, flows_of, is_rated
from paretowalk.formats.matrices import Chart, find_charts, has_labelled_chart
from paretowalk.formats.sheet import Sheet, named_sheet, sheets_of
from paretowalk.formats.text import Source
from paretowalk.labels import order_of, unique_names

_DISTANCES = re.compile(r"(?i)(?<![a-z])(dist(an[cz]\w*|s)?|entfernung\w*)(?![a-z])")
_FIXED = re.compile(r"(?i)fixed\b")

Names = tuple[str, ...] | None


class Choices(NamedTuple):
    """The arguments of `QAP.read` that say how to read charts."""

    distances: str | None = None
    flows: Sequence[str] | None = None
    scale: Mapping[str, float] | None = None


class Layout(NamedTuple):
    distances: NDArray[Any]
    flows: NDArray[Any]
    objective_names: Names = None
    facility_names: Names = None
    location_names: Names = None
    fixed: Mapping[str, str] | None = None
    notes: tuple[str, ...] = ()
    """Which charts were used for what."""


def read_layout(sources: Sequence[Source], choices: Choices) -> Layout:
    """Facilities and locations have labels of their own, so only the flows must share theirs."""
    sheets = [sheet for source in sources for sheet in sheets_of(source)]
    fixing = [sheet for sheet in sheets if _FIXED.match(sheet.name) and not _is_chart(sheet)]
    sheets = [sheet for sheet in sheets if sheet not in fixing] or sheets
    distances, flows = _roles(sheets, choices)
    if not flows:
        raise ValueError(
            f"{sources[0].path} holds one matrix; give the distances, then each objective's flows"
        )
    scale = CLOSENESS | {key.upper(): value for key, value in (choices.scale or {}).items()}
    matrices, facilities = aligned(flows, lambda chart: flows_of(chart, scale))
    if len(matrices[0]) > len(distances.rows):
        raise ValueError(
            f"{flows[0].where}: {len(matrices[0])} facilities do not fit the "
            f"{len(distances.rows)} locations of {distances.where}"
        )
    notes = [f"distances: {_called(distances)}"]
    for chart in flows:
        values = ", ".join(f"{letter} = {value:g}" for letter, value in scale.items())
        notes.append(f"flows: {_called(chart)}" + (f", with {values}" if is_rated(chart) else ""))
    used = {chart.sheet for chart in (distances, *flows)}
    if unused := [sheet for sheet in sheets if sheet not in used]:
        notes.append(f"left out: {checks.listed(sheet.name for sheet in unused)}")
    for sheet in unused:
        if any(
            row.cell(0) in (facilities or ()) and row.cell(1) in (distances.labels or ())
            for row in sheet.rows
        ):
            checks.warn(f"{sheet.where} is left out; if it pins facilities, call it 'Fixed'")
    return Layout(
        distances_of(distances),
        matrices,
        objective_names(flows),
        facilities,
        unique_names(distances.labels),
        _fixed(fixing, facilities),
        tuple(notes),
    )


def aligned(
    charts: Sequence[Chart], read: Callable[[Chart], NDArray[Any]]
) -> tuple[NDArray[Any], Names]:
    """The matrices of the charts, in the order of the first that has labels, and those labels."""
    labels = next((chart.labels for chart in charts if chart.labels), None)
    size, matrices = len(charts[0].rows), []
    for chart in charts:
        if len(chart.rows) != size and not (chart.labels and charts[0].labels):
            raise ValueError(f"{chart.where}: expected {size} rows, as in {charts[0].where}")
        order = (
            order_of(chart.labels, labels, chart.where) if chart.labels and labels else range(size)
        )
        matrices.append(read(chart)[np.ix_(order, order)])
    return np.array(matrices), unique_names(labels)


def objective_names(charts: Sequence[Chart]) -> Names:
    """Those of the sheets, if each chart has its own."""
    return unique_names([chart.sheet.name for chart in charts])


def has_charts(source: Source) -> bool:
    return any(sheet.is_one_table or has_labelled_chart(sheet) for sheet in sheets_of(source))


def charts_in(sheets: Sequence[Sheet], *, are_chosen: bool = False) -> list[Chart]:
    """A workbook may have sheets of mere notes."""
    charts = []
    for sheet in sheets:
        if sheet.name and not are_chosen and not sheet.has_numbers and not _is_chart(sheet):
            continue
        try:
            found = find_charts(sheet)
        except ValueError as error:
            is_other = sheet.name and "same labels" not in str(error)
            hint = "; if it is no chart, name the sheets to use as `flows`" if is_other else ""
            raise ValueError(f"{error}{hint}") from None
        if not found and sheet.name and not are_chosen:
            checks.warn(f"{sheet.where} has no square matrix, and is left out")
        elif not found:
            raise ValueError(f"{sheet.where}: expected a square matrix, found no rows of numbers")
        charts += found
    if not charts:
        raise ValueError(f"{sheets[0].path}: no sheet has a square matrix")
    return charts


def _is_chart(sheet: Sheet) -> bool:
    """Whether it has the look of one, even of ratings alone."""
    return sum(len(row.cells) > 2 for row in sheet.rows) > 1 and any(
        len(cell) == 1 for row in sheet.rows for cell in row.cells[2:]
    )


def _roles(sheets: Sequence[Sheet], choices: Choices) -> tuple[Chart, list[Chart]]:
    def chosen(names: Sequence[str]) -> list[Chart]:
        return charts_in([named_sheet(sheets, name) for name in names], are_chosen=True)

    flows = chosen(choices.flows) if choices.flows else None
    if choices.distances:
        distances, *below = chosen([choices.distances])
        others = [sheet for sheet in sheets if sheet is not distances.sheet]
        return distances, flows or below + (charts_in(others) if others else [])
    if flows:
        rest = [sheet for sheet in sheets if all(sheet is not chart.sheet for chart in flows)]
        if not rest:
            raise ValueError(f"{sheets[0].path}: no sheet is left for the distances")
        return _distances(charts_in([s for s in rest if _DISTANCES.search(s.name)] or rest)), flows
    charts = charts_in(sheets)
    distances = _distances(charts)
    return distances, [chart for chart in charts if chart is not distances]


def _distances(charts: Sequence[Chart]) -> Chart:
    """The one that is called so, or else the first."""
    called = [chart for chart in charts if _DISTANCES.search(_title(chart, charts))]
    if len(called) == 1:
        return called[0]
    first = next((chart for chart in called or charts if not is_rated(chart)), charts[0])
    if len({chart.sheet.name for chart in charts}) > 1:
        checks.warn(f"{first.sheet.where} is taken for the distances; `distances` names another")
    return first


def _title(chart: Chart, charts: Sequence[Chart]) -> str:
    is_alone = sum(other.sheet is chart.sheet for other in charts) == 1
    return f"{chart.title} {chart.sheet.name or chart.sheet.path.stem}" if is_alone else chart.title


def _called(chart: Chart) -> str:
    return f"sheet {chart.sheet.name!r}" if chart.sheet.name else chart.where


def _fixed(sheets: Sequence[Sheet], facilities: Names) -> dict[str, str]:
    """From rows of a facility and its location, below any title and header."""
    known = {name.casefold() for name in facilities or ()}
    pairs: dict[str, str] = {}
    for sheet in sheets:
        rows = [row for row in sheet.rows if len(row.cells) > 1]
        has_header = rows and rows[0].cells[0].casefold() not in known and len(rows) > 1
        pairs |= {row.cells[0]: row.cells[1] for row in rows[1 if has_header else 0 :]}
    return pairs
