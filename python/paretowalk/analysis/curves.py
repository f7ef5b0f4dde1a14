"""Attainment surfaces and anytime curves of one algorithm on one problem."""

from collections.abc import Sequence
from typing import NamedTuple

import moocore
import numpy as np
from numpy.typing import NDArray

from paretowalk.analysis.scores import Front, Scale, hypervolumes
from paretowalk.execution.result import Snapshot
from paretowalk.indicators import signs

_GRID_POINTS = 60
# A logarithmic axis has no zero.
_LEAST_MOMENT = 1e-6


class Curve(NamedTuple):
    moments: NDArray[np.float64]
    quartiles: NDArray[np.float64]
    """Of the runs' hypervolumes, at each moment."""


def attainment(fronts: Sequence[Front], maximise: tuple[bool, ...]) -> list[NDArray[np.float64]]:
    """The corners of what the best run, half the runs and every run attain, in two objectives."""
    sign = signs(maximise, 2)
    sets = np.repeat(np.arange(1, len(fronts) + 1), [len(front) for front in fronts])
    points = np.concatenate(fronts) * sign
    surfaces = []
    for percentile in (0, 50, 100):
        corners = moocore.eaf(points, sets=sets, percentiles=[percentile])[:, :2]
        surfaces.append(corners[np.argsort(corners[:, 0])] * sign)
    return surfaces


def anytime(
    traces: Sequence[Sequence[Snapshot]], scales: Sequence[Scale], margin: float, threads: int
) -> dict[str, Curve]:
    """Against "evaluations" and against "seconds".

    Between snapshots a run keeps the value of the earlier one, and after its end the last.
    """
    volumes = [
        np.array([0.0, *hypervolumes([each.objectives for each in trace], scale, margin, threads)])
        for trace, scale in zip(traces, scales, strict=True)
    ]
    curves = {}
    for axis in ("evaluations", "seconds"):
        moments = [np.maximum([getattr(each, axis) for each in t], _LEAST_MOMENT) for t in traces]
        first, last = min(each[0] for each in moments), max(each[-1] for each in moments)
        grid = np.geomspace(first, last, _GRID_POINTS)
        grid = grid.round() if axis == "evaluations" else grid
        pairs = zip(volumes, moments, strict=True)
        reached = [own[np.searchsorted(times, grid, "right")] for own, times in pairs]
        curves[axis] = Curve(grid, np.percentile(reached, [25, 50, 75], axis=0))
    return curves
