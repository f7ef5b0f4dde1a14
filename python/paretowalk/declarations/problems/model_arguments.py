"""A model's matrices from what users pass, and back to arguments that are fit for TOML."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks
from paretowalk.declarations.problems.base import as_integers
from paretowalk.formats.model import NO_ENTRIES, UNBOUNDED, Entries, Matrices

_LARGEST_EXACT = 2**53
# Two entries of this size can be added in 64 bits.
_LARGEST_ENTRY = 2**61


def checked_matrices(linear: Any, constraints: Any, quadratic: Any, constant: Any) -> Matrices:
    linear = _linear(linear)
    objectives, size = linear.shape
    constant = checks.numeric(constant, "constant")
    if constant.shape not in ((), (objectives,)):
        raise ValueError(f"constant must be one number, or one for each of {objectives} objectives")
    products = _quadratic(quadratic, objectives, size)
    linear, constant, *values = as_integers(
        linear, np.resize(constant, objectives), *(each.values for each in products)
    )
    products = [each._replace(values=v) for each, v in zip(products, values, strict=True)]
    return Matrices(linear, tuple(products), constant, *_rows(constraints, size))


def as_arguments(matrices: Matrices) -> dict[str, Any]:
    """What `checked_matrices` takes."""
    arguments: dict[str, Any] = {"linear": matrices.linear}
    if len(matrices.low):
        bounds = {"lb": matrices.low, "ub": matrices.high}
        arguments["constraints"] = {"A": matrices.rows._asdict(), **bounds}
    if any(len(each.values) for each in matrices.quadratic):
        arguments["quadratic"] = tuple(each._asdict() for each in matrices.quadratic)
    if matrices.constant.any():
        arguments["constant"] = matrices.constant
    return arguments


def _linear(linear: Any) -> NDArray[Any]:
    shape: Sequence[int] = getattr(linear, "shape", ())
    if len(shape) == 2:
        _core.check_shape("model", size=shape[1], objectives=shape[0], entries=0)
    array = np.atleast_2d(
        checks.numeric(linear.toarray() if _is_sparse(linear) else linear, "linear")
    )
    if array.ndim != 2:
        raise ValueError(f"linear must have shape (objectives, variables), not {array.shape}")
    _core.check_shape("model", size=array.shape[1], objectives=len(array), entries=0)
    return array


def _is_sparse(matrix: Any) -> bool:
    return hasattr(matrix, "tocoo")


def _quadratic(quadratic: Any, objectives: int, size: int) -> list[Entries]:
    if quadratic is None:
        return [NO_ENTRIES] * objectives
    if _is_sparse(quadratic) or not hasattr(quadratic, "__len__") or len(quadratic) != objectives:
        raise ValueError(
            f"quadratic must have a matrix or None for each of {objectives} objectives"
        )
    found = []
    for number, matrix in enumerate(quadratic):
        name = f"quadratic[{number}]"
        entries, height = (NO_ENTRIES, size) if matrix is None else _entries(matrix, name, size)
        if height != size and not (isinstance(matrix, Mapping) and height < size):
            raise ValueError(f"{name} must have shape ({size}, {size}), not ({height}, {size})")
        found.append(entries)
    return found


def _entries(matrix: Any, name: str, width: int) -> tuple[Entries, int]:
    """Those that are not zero, and the number of rows."""
    if isinstance(matrix, Mapping):
        entries = _listed(matrix, name, width)
        return entries, int(entries.rows.max(initial=-1)) + 1
    if not _is_sparse(matrix) and not isinstance(matrix, np.ndarray):
        matrix = checks.numeric(matrix, name)
    matrix = matrix.reshape(1, -1) if matrix.ndim == 1 else matrix
    if matrix.ndim != 2 or matrix.shape[1] != width:
        raise ValueError(
            f"{name} must have a column for each of the {width} variables, not shape {matrix.shape}"
        )
    count = matrix.nnz if _is_sparse(matrix) else int(np.count_nonzero(matrix))
    # The core is given only one side of a quadratic matrix.
    _core.check_shape("model", size=width, objectives=1, entries=max(count // 2, matrix.shape[0]))
    if not _is_sparse(matrix):
        return Entries.of(checks.numeric(matrix, name)), len(matrix)
    ordered = matrix.tocsr(copy=True)
    ordered.sum_duplicates()
    ordered.eliminate_zeros()
    listed = ordered.tocoo()
    values = checks.numeric(listed.data, f"{name}.data")
    return Entries(listed.row.astype(np.int64), listed.col.astype(np.int64), values), matrix.shape[
        0
    ]


def _listed(matrix: Mapping[str, ArrayLike], name: str, width: int) -> Entries:
    if set(matrix) != set(Entries._fields):
        raise ValueError(f"{name} as a table must have the keys rows, columns and values")
    rows, columns, values = (
        checks.numeric(matrix[key], f"{name}.{key}") for key in Entries._fields
    )
    if rows.ndim != 1 or not rows.shape == columns.shape == values.shape:
        raise ValueError(f"the rows, columns and values of {name} must be lists of one length")
    for key, indices, limit in [("rows", rows, _LARGEST_EXACT), ("columns", columns, width)]:
        is_wrong = (indices % 1 != 0) | (indices < 0) | (indices >= limit)
        checks.refuse_where(is_wrong, indices, f"{name}.{key}", "must be an index of the matrix")
    order = np.lexsort([columns, rows])
    order = order[values[order] != 0]
    return Entries(rows[order].astype(np.int64), columns[order].astype(np.int64), values[order])


def _rows(constraints: Any, size: int) -> tuple[Entries, NDArray[np.float64], NDArray[np.float64]]:
    """All the constraints, one below another."""
    parts, lows, highs, count = [NO_ENTRIES], [np.zeros(0)], [np.zeros(0)], 0
    for number, constraint in enumerate(_each_constraint(constraints)):
        name = f"constraints[{number}]"
        matrix, low, high = _parts(constraint, name)
        entries, height = _entries(matrix, f"{name}.A", size)
        if isinstance(matrix, Mapping):
            height = max(height, np.size(low), np.size(high))
            _core.check_shape("model", size=size, objectives=1, entries=height)
        if entries.values.dtype == np.int64:
            is_inexact = abs(entries.values) > _LARGEST_EXACT
            checks.refuse_where(is_inexact, entries.values, f"{name}.A.data", "must be within 2^53")
        lows.append(_bound(low, f"{name}.lb", height))
        highs.append(_bound(high, f"{name}.ub", height))
        checks.refuse_where(lows[-1] > highs[-1], lows[-1], f"{name}.lb", "must not exceed ub")
        parts.append(entries._replace(rows=entries.rows + count))
        count += height
    rows, columns, values = map(np.concatenate, zip(*parts, strict=True))
    entries = Entries(rows, columns, values.astype(np.float64))
    return entries, np.concatenate(lows), np.concatenate(highs)


def _each_constraint(constraints: Any) -> Sequence[Any]:
    """As `scipy.optimize.milp` takes them: one or several, and (A, lb, ub) stands for one."""
    if constraints is None:
        return ()
    if not isinstance(constraints, list | tuple):
        return [constraints]
    is_triple = len(constraints) == 3 and not any(map(_is_constraint, constraints))
    return [tuple(constraints)] if is_triple else constraints


def _is_constraint(given: Any) -> bool:
    is_triple = isinstance(given, tuple) and len(given) == 3 and not np.isscalar(given[0])
    return is_triple or hasattr(given, "lb") or (isinstance(given, Mapping) and "A" in given)


def _parts(constraint: Any, name: str) -> tuple[Any, Any, Any]:
    if isinstance(constraint, Mapping) and "A" in constraint:
        for key in constraint:
            checks.choice(key, f"key of {name}", ("A", "lb", "ub"))
        return constraint["A"], constraint.get("lb", -np.inf), constraint.get("ub", np.inf)
    if isinstance(constraint, tuple) and len(constraint) == 3:
        return constraint
    if not all(hasattr(constraint, part) for part in ("A", "lb", "ub")):
        raise TypeError(
            f"{name} must be a scipy.optimize.LinearConstraint, not {type(constraint).__name__}"
        )
    return constraint.A, constraint.lb, constraint.ub


def _bound(given: Any, name: str, height: int) -> NDArray[np.float64]:
    try:
        bound = np.broadcast_to(np.asarray(given, dtype=np.float64), (height,))
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a number, or one for each of {height} rows") from None
    checks.refuse_where(np.isnan(bound), bound, name, "must be a number")
    # Adding zero makes -0.0 plain, so that equal bounds have equal bytes.
    return np.asarray(bound.clip(-UNBOUNDED, UNBOUNDED) + 0.0)


def built(matrices: Matrices, maximise: Sequence[bool]) -> _core.Problem:
    """The core's form."""
    linear, quadratic, constant, rows, low, high = matrices
    data: dict[str, NDArray[Any]] = {}
    for number, entries in enumerate(quadratic):
        own, pairs, products = _folded(linear[number], entries)
        coefficients = np.concatenate([constant[number : number + 1], own, products])
        data |= {f"coefficients_{number}": coefficients, f"pairs_{number}": pairs}
    return _core.build(
        "model",
        size=linear.shape[1],
        maximise=np.array(maximise, dtype=np.int64),
        rows=rows.rows,
        columns=rows.columns,
        values=rows.values.astype(np.float64, copy=False),
        low=low,
        high=high,
        **data,
    )


def _folded(linear: NDArray[Any], entries: Entries) -> tuple[NDArray[Any], ...]:
    """The linear terms with the diagonal, since x * x is x; each pair once; and its coefficient."""
    rows, columns, values = entries
    if not len(values):
        return linear, np.zeros((0, 2), dtype=np.int64), linear[:0]
    from scipy.sparse import coo_array

    if sum(abs(each.astype(np.float64)).sum() for each in (linear, values)) > _LARGEST_ENTRY and (
        values.dtype == np.int64
    ):
        raise ValueError("an objective could exceed 2^60; scale it down")
    places = (np.minimum(rows, columns), np.maximum(rows, columns))
    upper = coo_array((values, places), shape=(len(linear),) * 2).tocsr()
    listed = upper.tocoo()
    is_pair = listed.row != listed.col
    pairs = np.column_stack([listed.row[is_pair], listed.col[is_pair]]).astype(np.int64)
    return linear + upper.diagonal(), pairs, listed.data[is_pair]
