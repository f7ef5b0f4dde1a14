"""Quality indicators of sets of points."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks, labels

Directions = bool | Sequence[bool]


@checks.keywords
def hypervolume(points: ArrayLike, ref: ArrayLike, maximise: Directions = False) -> float:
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
    return _core.hypervolumes([_minimised(points, ref, maximise)], 1)[0]


@checks.keywords
def hypervolume_contributions(
    points: ArrayLike, ref: ArrayLike, maximise: Directions = False
) -> NDArray[np.float64]:
    """For each point, by how much the `hypervolume` would fall without it.

    So a repeated or dominated point has 0. Takes O(n log n) with two objectives, and otherwise
    a hypervolume for each point.

    >>> hypervolume_contributions([[1, 3], [2, 1], [3, 3]], ref=[4, 4]).tolist()
    [1.0, 4.0, 0.0]
    """
    return _core.contributions(*_minimised(points, ref, maximise))


@checks.keywords
def coverage(first: ArrayLike, second: ArrayLike, maximise: Directions = False) -> float:
    """The share of the points of `second` that some point of `first` is nowhere worse than.

    From Zitzler and Thiele, "Multiobjective evolutionary algorithms: a comparative case study and
    the strength Pareto approach".

    >>> coverage([[1, 3], [2, 2]], [[2, 2], [3, 1]])
    0.5
    """
    covered = _some_points(_like(second, "second", first), "second")
    covering = _points(first, "first", covered.shape[1], "second")
    costs = _costs(np.concatenate([covering, covered]), maximise)
    return float(_core.covered(costs[len(covering) :], costs[: len(covering)]).mean())


@checks.keywords
def is_nondominated(points: ArrayLike, maximise: Directions = False) -> NDArray[np.bool_]:
    """For each point, whether it belongs to their front; of equal points, the first does.

    >>> is_nondominated([[1, 3], [2, 3], [3, 1], [1, 3]]).tolist()
    [True, False, True, False]
    """
    return _core.nondominated(_costs(_some_points(points, "points"), maximise))


def _costs(points: NDArray[Any], maximise: Directions) -> NDArray[np.int64]:
    """Integers to minimise, ordered as the points are."""
    if points.dtype != np.int64:
        bits = (points + 0.0).view(np.int64)
        points = np.where(bits < 0, bits ^ np.iinfo(np.int64).max, bits)
    return np.where(signs(maximise, points.shape[1]) < 0, ~points, points)


def summed_maxima(points: ArrayLike) -> float:
    """The sum of each objective's largest value: how far a maximised front reaches.

    >>> summed_maxima([[1, 3], [2, 2], [4, 1]])
    7.0
    """
    return float(_some_points(points, "points").max(axis=0).sum(dtype=np.float64))


@checks.keywords
def igd_plus(points: ArrayLike, reference: ArrayLike, maximise: Directions = False) -> float:
    """The mean distance by which the nearest of `points` falls short of each reference point.

    From Ishibuchi, Masuda, Tanigaki and Nojima, "Modified distance calculation in generational
    distance and inverted generational distance". Smaller is better. Computed by moocore.

    >>> igd_plus([[4, 5]], reference=[[1, 1]])
    5.0
    """
    import moocore

    return float(moocore.igd_plus(*_for_moocore(points, reference, maximise)))


@checks.keywords
def epsilon(points: ArrayLike, reference: ArrayLike, maximise: Directions = False) -> float:
    """By how much `points` must improve in every objective to cover the reference points.

    This is the additive epsilon indicator. Smaller is better. Computed by moocore.

    >>> epsilon([[4, 5]], reference=[[1, 1]])
    4.0
    """
    import moocore

    return float(moocore.epsilon_additive(*_for_moocore(points, reference, maximise)))


def _for_moocore(
    points: ArrayLike, reference: ArrayLike, maximise: Directions
) -> list[NDArray[np.float64]]:
    targets = _some_points(_like(reference, "reference", points), "reference")
    sets = [
        _points(_some_points(points, "points"), "points", targets.shape[1], "reference"),
        targets,
    ]
    sign = signs(maximise, targets.shape[1])
    if len(sign) > 1:
        return [each * sign for each in sets]
    # moocore needs two objectives. A second in which the points excel adds nothing to either.
    lead = float(np.ptp(np.concatenate(sets) * sign)) + 1
    return [
        np.column_stack([each * sign, np.full(len(each), value)])
        for each, value in zip(sets, (0.0, lead), strict=True)
    ]


def _minimised(
    points: ArrayLike, ref: ArrayLike, maximise: Directions
) -> tuple[NDArray[np.float64], list[float]]:
    reference = checks.numeric(_like(ref, "ref", points), "ref")
    if reference.ndim != 1 or reference.size == 0:
        raise ValueError(f"ref must have one value per objective, not shape {reference.shape}")
    array, sign = _points(points, "points", reference.size, "ref"), signs(maximise, reference.size)
    if array.dtype == reference.dtype == np.int64 and 2**53 < abs(reference * sign).max() < 2**62:
        # Doubles would round such integers, but hold their distances from the reference.
        array, reference = np.clip(array, -(2**62), 2**62) - reference, reference * 0
    return array * sign, (reference * sign).tolist()


def _like(other: Any, name: str, points: ArrayLike) -> Any:
    """With its objectives in the order of the points', if both have labels."""
    axis: labels.Axis = "columns" if hasattr(other, "columns") else "index"
    return labels.matched(other, labels.labels_of(points, "columns"), name, axis)


def _points(points: ArrayLike, name: str, objectives: int, other: str) -> NDArray[Any]:
    array = checks.numeric(points, name)
    if array.ndim == 1 and array.size in (0, objectives):
        array = array.reshape(-1, objectives)
    if array.ndim != 2 or array.shape[1] != objectives:
        raise ValueError(
            f"{name} must have shape (points, {objectives}) to match {other}, not {array.shape}"
        )
    return array


def _some_points(points: ArrayLike, name: str) -> NDArray[Any]:
    array = np.atleast_2d(checks.numeric(points, name))
    if array.ndim != 2 or array.size == 0:
        raise ValueError(f"{name} must be a (points, objectives) array with at least one point")
    return array


def signs(maximise: Directions, objectives: int) -> NDArray[np.float64]:
    """The factors that turn each objective into one to minimise."""
    flags = np.asarray(maximise)
    if flags.dtype != np.bool_:
        raise TypeError(f"maximise must be True, False or a sequence of them, not {maximise!r}")
    if flags.shape not in ((), (objectives,)):
        raise ValueError(f"maximise must be one flag or {objectives}, not {maximise!r}")
    return np.where(flags, -1.0, np.ones(objectives))
