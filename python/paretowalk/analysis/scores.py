"""Indicator values, on one scale for all the runs on a problem."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk import _core, indicators
from paretowalk.declarations import measures
from paretowalk.execution.plan import Cell

Front = NDArray[Any]

# In distances, a run with nothing feasible stands at this scaled value in every objective. That is
# the default reference point, where it has no hypervolume either, and worse than any run's point.
_INFEASIBLE_POINT = 1.1
# Real values in a file have been rounded, so they are matched within this share of the largest.
_PRINTED_PRECISION = 1e-9


class Scale(NamedTuple):
    """The best and the worst value of each objective in any final front on a problem."""

    best: NDArray[Any]
    worst: NDArray[Any]
    maximise: tuple[bool, ...]

    @classmethod
    def spanning(cls, fronts: Sequence[Front], maximise: tuple[bool, ...]) -> "Scale":
        points = np.concatenate(fronts)
        points = points if len(points) else np.zeros((1, len(maximise)))
        low, high = points.min(axis=0), points.max(axis=0)
        return cls(np.where(maximise, high, low), np.where(maximise, low, high), maximise)

    def apply(self, front: Front) -> NDArray[np.float64]:
        """Points to minimise, 0 at the best and 1 at the worst. A zero range counts as 1."""
        span = _difference(self.worst, self.best)
        span = np.where(span == 0, np.where(self.maximise, -1.0, 1.0), span)
        return _difference(front, self.best) / span


def _difference(a: NDArray[Any], b: NDArray[Any]) -> NDArray[np.float64]:
    """Exact where it is small, as large integers need, and without overflow where it is not."""
    rough = a.astype(np.float64) - b
    return np.asarray(np.where(abs(rough) < 2.0**62, a - b, rough), dtype=np.float64)


def score(
    indicator: measures.Indicator,
    runs: Mapping[Cell, Front],
    scale: Scale,
    threads: int,
    given: Front | None = None,
) -> list[float]:
    """The indicator's value for each of the runs on one problem; NaN where it has none.

    A run with no feasible solution gets a value that no other run's is worse than. `given` is
    the study's reference front, if it has one.
    """
    fronts = list(runs.values())
    best = fronts if given is None else [given]
    match indicator:
        case measures.Hypervolume():
            return hypervolumes(fronts, scale, indicator.margin, threads)
        case measures.HypervolumeDifference():
            sets = [_pooled(best, scale), *fronts]
            pooled, *volumes = hypervolumes(sets, scale, indicator.margin, threads)
            # Rounding must not rank runs that all found the pooled front.
            return [pooled - own if abs(pooled - own) > 1e-12 * pooled else 0.0 for own in volumes]
        case measures.IGDPlus() | measures.Epsilon():
            is_igd = isinstance(indicator, measures.IGDPlus)
            distance = indicators.igd_plus if is_igd else indicators.epsilon
            beyond_worst = np.full((1, len(scale.best)), _INFEASIBLE_POINT)
            pooled_front = _pooled(best, scale)
            reference = scale.apply(pooled_front) if len(pooled_front) else 0 * beyond_worst
            scaled = (scale.apply(front) if len(front) else beyond_worst for front in fronts)
            return [distance(front, reference) for front in scaled]
        case measures.ReferenceShare():
            return _shares(fronts, _pooled(best, scale), scale)
        case measures.HypervolumeRatio():
            return _hypervolume_ratios(indicator, runs, scale, threads)
        case measures.Coverage():

            def coverage(own: Front, other: Front) -> float:
                if len(own) == 0:
                    return float(indicator.reverse)
                if len(other) == 0:
                    return float(not indicator.reverse)
                first, second = (other, own) if indicator.reverse else (own, other)
                return indicators.coverage(first, second, scale.maximise)

            return _against(indicator.against, runs, coverage, itself=math.nan)
        case measures.SummedMaxima():

            def reach(front: Front) -> float:
                if len(front) == 0:
                    return min(0.0, float(scale.worst.sum())) if all(scale.maximise) else 0.0
                values = front if all(scale.maximise) else 1 - scale.apply(front)
                return indicators.summed_maxima(values)

            if indicator.against is None:
                return list(map(reach, fronts))
            return _against(indicator.against, runs, lambda a, b: _ratio(reach(a), reach(b)), 1.0)
    raise TypeError(f"no score is defined for {indicator!r}")


def hypervolumes(fronts: Sequence[Front], scale: Scale, margin: float, threads: int) -> list[float]:
    reference = [1 + margin] * len(scale.best)
    return _core.hypervolumes([(scale.apply(front), reference) for front in fronts], threads)


def _pooled(fronts: Sequence[Front], scale: Scale) -> Front:
    points = np.concatenate(fronts)
    return points[indicators.is_nondominated(points, scale.maximise)] if len(points) else points


def _shares(fronts: Sequence[Front], reference: Front, scale: Scale) -> list[float]:
    if reference.dtype.kind == "f" and (reference % 1).any():
        allowance = _PRINTED_PRECISION * abs(reference).max(axis=0)
        reference = reference + allowance * indicators.signs(scale.maximise, len(scale.maximise))
    return [
        indicators.coverage(front, reference, scale.maximise) if len(front) else 0.0
        for front in fronts
    ]


def _ratio(own: float, other: float) -> float:
    return own / other if other > 0 else math.nan


def _against(
    label: str, runs: Mapping[Cell, Front], compare: Callable[[Front, Front], float], itself: float
) -> list[float]:
    """Compares each run with that of the labelled algorithm which has the same number."""

    def value(cell: Cell, front: Front) -> float:
        other = runs.get(cell._replace(algorithm=label))
        if cell.algorithm == label:
            return itself
        return math.nan if other is None else compare(front, other)

    return [value(*run) for run in runs.items()]


def _hypervolume_ratios(
    indicator: measures.HypervolumeRatio, runs: Mapping[Cell, Front], scale: Scale, threads: int
) -> list[float]:
    sign = indicators.signs(scale.maximise, len(scale.maximise))
    pairs = {}
    for cell, front in runs.items():
        rival = cell._replace(algorithm=indicator.against)
        if rival != cell and len(front) and len(runs.get(rival, ())):
            worst = (np.concatenate([front, runs[rival]]) * sign).max(axis=0)
            reference = tuple(worst + (1 - indicator.alpha) * abs(worst))
            pairs[cell] = ((cell, reference), (rival, reference))
    # Several runs often give their rival the same reference point.
    wanted = list(dict.fromkeys(task for pair in pairs.values() for task in pair))
    sets = [(runs[cell] * sign, reference) for cell, reference in wanted]
    volumes = dict(zip(wanted, _core.hypervolumes(sets, threads), strict=True))
    ratios = {cell: _ratio(volumes[own], volumes[other]) for cell, (own, other) in pairs.items()}
    ratios |= {cell: 1.0 for cell in runs if cell.algorithm == indicator.against}
    ratios |= {cell: 0.0 for cell, front in runs.items() if len(front) == 0}
    return [ratios.get(cell, math.nan) for cell in runs]
