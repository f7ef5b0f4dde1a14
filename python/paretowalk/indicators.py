"""Quality indicators of sets of points."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks


def hypervolume(
    points: ArrayLike, ref: ArrayLike, maximise: bool | Sequence[bool] = False
) -> float:
    """The exact volume that `points` dominate, bounded by the reference point.

    Repeated and dominated points add nothing, nor do those that are not better than `ref` in
    every objective. Takes O(n log n) up to three objectives; above that the worst case grows
    exponentially with their number. Ctrl-C interrupts it.

    Args:
        points: A (points, objectives) array; it may have no points.
        ref: One value per objective.
        maximise: One flag, or one per objective.

    >>> hypervolume([[1, 3], [2, 2], [3, 1]], ref=[4, 4])
    6.0
    """
    reference = checks.numeric(ref, "ref")
    if reference.ndim != 1 or reference.size == 0:
        raise ValueError(f"ref must have one value per objective, not shape {reference.shape}")
    array = checks.numeric(points, "points")
    if array.ndim == 1 and array.size in (0, reference.size):
        array = array.reshape(-1, reference.size)
    if array.ndim != 2 or array.shape[1] != reference.size:
        raise ValueError(
            f"points must have shape (points, {reference.size}) to match ref, not {array.shape}"
        )
    sign = signs(maximise, reference.size)
    return _core.hypervolumes([array * sign], (reference * sign).tolist(), 1)[0]


def signs(maximise: bool | Sequence[bool], objectives: int) -> NDArray[np.float64]:
    """The factors that turn each objective into one to minimise."""
    flags = np.asarray(maximise)
    if flags.dtype != np.bool_:
        raise TypeError(f"maximise must be True, False or a sequence of them, not {maximise!r}")
    if flags.shape not in ((), (objectives,)):
        raise ValueError(f"maximise must be one flag or {objectives}, not {maximise!r}")
    return np.where(flags, -1.0, np.ones(objectives))
