"""The plot of one front."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from paretowalk.execution.result import Result


def plot_front(result: Result, ax: Axes | None, style: dict[str, Any]) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(layout="constrained")
    points, names = result.objectives, result.objective_names
    if len(names) == 2:
        ax.plot(*points.T, **{"marker": "o", "markersize": 4, "linestyle": "none", **style})
        ax.set_xlabel(names[0], parse_math=False)
        ax.set_ylabel(names[1], parse_math=False)
        return ax
    low, high = points.min(axis=0), points.max(axis=0)
    scaled = (points - low) / np.where(high > low, high - low, 1)
    # One line, broken between the points, draws far faster than a line for each.
    heights = np.column_stack([scaled, np.full(len(points), np.nan)]).ravel()
    across = np.tile(np.arange(len(names) + 1), len(points))
    width = float(np.clip(10 / np.sqrt(len(points)), 0.05, 1.2))
    ax.plot(across, heights, **{"linewidth": width, "marker": ".", "markersize": 2, **style})
    ranges = [f"{name}\n{a:.6g}\nto {b:.6g}" for name, a, b in zip(names, low, high, strict=True)]
    ax.set_xticks(range(len(names)), ranges, parse_math=False)
    ax.set_ylabel("share of the front's range")
    return ax
