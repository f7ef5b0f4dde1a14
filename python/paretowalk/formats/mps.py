"""0-1 models in MPS. Every N row is an objective, as in a .mop file."""

import math
import warnings
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk import _core
from paretowalk.formats.model import NO_ENTRIES, UNBOUNDED, Entries, Matrices, Model
from paretowalk.formats.mps_sections import LineError, Sections, read_sections
from paretowalk.formats.text import Source

MARK = r"(?im:^[ \t]*ROWS[ \t]*\n(?:[ \t]*(?:\*.*)?\n)*[ \t]*[NLGE][ \t])"

# A row's name, its bounds, and its variables with their coefficients.
_Row = tuple[str, float, float, NDArray[np.int64], NDArray[Any]]


def read_mps(sources: Sequence[Source]) -> Model:
    """The objectives of all the files, under all their rows. Variables are matched by name."""
    models = [_read_one(source) for source in sources]
    return models[0] if len(models) == 1 else _joined(models, sources)


def _read_one(source: Source) -> Model:
    try:
        return _model(read_sections(source))
    except LineError as error:
        raise ValueError(f"{source.path}, line {error.line}: {error}") from None
    except ValueError as error:
        raise ValueError(f"{source.path}: {error}") from None


def _model(file: Sections) -> Model:
    is_objective = np.array(file.kinds) == "N"
    objectives, constraints = (np.flatnonzero(f).tolist() for f in (is_objective, ~is_objective))
    if not objectives:
        raise ValueError("expected an N row for each objective, found none")
    size, rows, columns = len(file.columns), np.array(file.entry_rows), np.array(file.entry_columns)
    _core.check_shape("model", size=size, objectives=len(objectives), entries=0)
    # Objectives and constraints are each numbered from 0.
    places = np.where(is_objective, is_objective.cumsum(), (~is_objective).cumsum()) - 1
    is_cost = is_objective[rows]
    costs = file.values(is_cost)
    linear = np.zeros((len(objectives), size), costs.dtype)
    linear[places[rows[is_cost]], columns[is_cost]] = costs
    fixed = dict(_fixed_variables(file))
    entries = Entries(
        np.concatenate([places[rows[~is_cost]], len(constraints) + np.arange(len(fixed))]),
        np.concatenate([columns[~is_cost], np.array(list(fixed), dtype=np.int64)]),
        np.concatenate([file.values(~is_cost), np.ones(len(fixed), dtype=np.int64)]),
    )
    bounds = [*(_bounds(file, row) for row in constraints), *((v, v) for v in fixed.values())]
    low, high = np.reshape(bounds, (-1, 2)).T.clip(-UNBOUNDED, UNBOUNDED)
    constant = -np.array([file.sides.get(row, 0.0) for row in objectives])
    quadratic = tuple(_products(file.products.get(row)) for row in objectives)
    row_names, variables = list(file.rows), tuple(file.columns)
    names = {
        "objective_names": tuple(row_names[row] for row in objectives),
        "variable_names": variables,
        "constraint_names": (
            *(row_names[row] for row in constraints),
            *(f"{variables[column]} is fixed" for column in fixed),
        ),
    }
    maximise = tuple(file.maximise != (row in file.reversed_rows) for row in objectives)
    return Model(Matrices(linear, quadratic, constant, entries, low, high), maximise, names)


def _products(terms: list[tuple[int, int, float]] | None) -> Entries:
    return Entries(*map(np.array, zip(*terms, strict=True))) if terms else NO_ENTRIES


def _fixed_variables(file: Sections) -> Iterator[tuple[int, float]]:
    """Those that have only one value. Any that may be other than 0 or 1 is refused."""
    for name, column in file.columns.items():
        is_integer = file.is_integer[column]
        # By custom, an integer variable with no bound at all is binary.
        default = 1 if is_integer and column not in file.low else math.inf
        low, high = file.low.get(column, 0), file.high.get(column, default)
        values = [value for value in (0, 1) if low <= value <= high]
        if not values or not ((is_integer and low > -1 and high < 2) or low == high):
            kind = "an integer" if is_integer else "continuous,"
            raise ValueError(
                f"the variable {name[:40]!r} is {kind} from {low:g} to {high:g}, but a model has "
                "only 0-1 variables; for whole amounts, use IntegerProblem"
            )
        if len(values) == 1:
            yield column, values[0]


def _bounds(file: Sections, row: int) -> tuple[float, float]:
    kind, side, width = file.kinds[row], file.sides.get(row, 0.0), file.ranges.get(row)
    if kind == "E":
        low, high = sorted([side, side + (width or 0)])
        return low, high
    reach = math.inf if width is None else abs(width)
    if abs(side) >= UNBOUNDED:
        return (-math.inf, side) if kind == "L" else (side, math.inf)
    return (side - reach, side) if kind == "L" else (side, side + reach)


def _joined(models: Sequence[Model], sources: Sequence[Source]) -> Model:
    variables = dict.fromkeys(name for model in models for name in model.names["variable_names"])
    numbers = {name: number for number, name in enumerate(variables)}
    linear, quadratic = [], []
    rows: dict[Hashable, _Row] = {}
    for model, source in zip(models, sources, strict=True):
        places = np.array([numbers[name] for name in model.names["variable_names"]])
        widened = np.zeros((len(model.maximise), len(numbers)), model.matrices.linear.dtype)
        widened[:, places] = model.matrices.linear
        linear.append(widened)
        quadratic += [Entries(places[a], places[b], v) for a, b, v in model.matrices.quadratic]
        own = {(*row[1:3], row[3].tobytes(), row[4].tobytes()): row for row in _rows(model, places)}
        if rows and own and own.keys() != rows.keys():
            warnings.warn(
                f"{source.path} has other constraints than the files before it; all of them apply",
                stacklevel=2,
            )
        rows |= {key: row for key, row in own.items() if key not in rows}
    labels, low, high, columns, values = ([row[at] for row in rows.values()] for at in range(5))
    entries = Entries(
        np.repeat(np.arange(len(rows)), [len(each) for each in columns]),  # type: ignore[arg-type]
        np.concatenate([NO_ENTRIES.columns, *columns]),
        np.concatenate([NO_ENTRIES.values, *values]),
    )
    constant = np.concatenate([model.matrices.constant for model in models])
    matrices = Matrices(
        np.concatenate(linear), tuple(quadratic), constant, entries, np.array(low), np.array(high)
    )
    names = {
        "objective_names": _objective_names(models, sources),
        "variable_names": tuple(variables),
        "constraint_names": tuple(map(str, labels)),
    }
    return Model(matrices, tuple(flag for model in models for flag in model.maximise), names)


def _rows(model: Model, places: NDArray[np.int64]) -> Iterator[_Row]:
    """With the variables renumbered, and in order."""
    matrices = model.matrices
    rows, columns, values = matrices.rows
    order = np.lexsort([places[columns], rows])
    columns, values = places[columns[order]], values[order].astype(np.float64)
    starts = np.searchsorted(rows[order], np.arange(len(matrices.low) + 1))
    for row, name in enumerate(model.names["constraint_names"]):
        own = slice(starts[row], starts[row + 1])
        yield name, matrices.low[row], matrices.high[row], columns[own], values[own]


def _objective_names(models: Sequence[Model], sources: Sequence[Source]) -> tuple[str, ...]:
    """Tools give every objective the same name, so the files' own may tell more."""
    stated = [name for model in models for name in model.names["objective_names"]]
    for names in (stated, [source.path.stem for source in sources]):
        if len(set(names)) == len(stated):
            return tuple(names)
    return tuple(f"{name} {number}" for number, name in enumerate(stated, 1))
