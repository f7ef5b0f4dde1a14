"""Indicator values, on one scale for all the runs on a problem."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk import _core
from paretowalk.declarations.measures import Hypervolume, HypervolumeDifference, Indicator

Front = NDArray[Any]


class Scale(NamedTuple):
    """The best and the worst value of each objective in any final front on a problem."""

    best: NDArray[Any]
    worst: NDArray[Any]
    maximise: tuple[bool, ...]

    @classmethod
    def spanning(cls, fronts: Sequence[Front], maximise: tuple[bool, ...]) -> "Scale":
        points = np.concatenate(fronts)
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
    indicator: Indicator, fronts: Sequence[Front], scale: Scale, threads: int
) -> NDArray[np.float64]:
    """The indicator's value for each of the fronts on one problem."""
    match indicator:
        case Hypervolume():
            return hypervolumes(fronts, scale, indicator.margin, threads)
        case HypervolumeDifference():
            sets = [np.concatenate(fronts), *fronts]
            volumes = hypervolumes(sets, scale, indicator.margin, threads)
            differences: NDArray[np.float64] = volumes[0] - volumes[1:]
            # Rounding must not rank runs that all found the pooled front.
            return np.where(differences > 1e-12 * volumes[0], differences, 0.0)
    raise TypeError(f"no score is defined for {indicator!r}")


def hypervolumes(
    fronts: Sequence[Front], scale: Scale, margin: float, threads: int
) -> NDArray[np.float64]:
    reference = [1 + margin] * len(scale.best)
    return np.array(_core.hypervolumes([scale.apply(f) for f in fronts], reference, threads))
