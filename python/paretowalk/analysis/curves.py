"""Attainment surfaces and anytime curves of one algorithm on one problem."""

from collections.abc import Sequence

import moocore
import numpy as np
from numpy.typing import NDArray

from paretowalk.analysis.scores import Front, Scale, hypervolumes
from paretowalk.execution.result import Snapshot
from paretowalk.indicators import signs

_GRID_POINTS = 60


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
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Evaluation counts, and the quartiles of the runs' hypervolume at each.

    Between snapshots a run keeps the value of the earlier one, and after its end the last.
    """
    first = min(trace[0].evaluations for trace in traces)
    last = max(trace[-1].evaluations for trace in traces)
    grid = np.geomspace(first, last, _GRID_POINTS).round()
    curves = []
    for trace, scale in zip(traces, scales, strict=True):
        volumes = hypervolumes([snapshot.objectives for snapshot in trace], scale, margin, threads)
        reached = np.searchsorted([snapshot.evaluations for snapshot in trace], grid, "right")
        curves.append(np.concatenate([[0.0], volumes])[reached])
    return grid, np.percentile(curves, [25, 50, 75], axis=0)
