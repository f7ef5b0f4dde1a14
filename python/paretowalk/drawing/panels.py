"""What the drawings of solutions share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray


class Panels(np.ndarray[Any, Any]):
    """An array of axes, which has their `figure` as a single one does."""

    @property
    def figure(self) -> Figure:
        figure: Figure = self.flat[0].figure
        return figure


def given_or_new(ax: Axes | None, width: float, height: float) -> Axes:
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(width, height), layout="constrained")[1]


def literal(texts: Sequence[str]) -> list[str]:
    """For a legend, which would set what stands between dollar signs as a formula."""
    return [text.replace("$", r"\$") for text in texts]


def place_points(costs: NDArray[Any]) -> NDArray[np.float64]:
    """Points whose distances come near the costs, by classical multidimensional scaling."""
    from scipy.linalg import eigh

    size = len(costs)
    distances = costs / 2 + costs.T / 2
    np.fill_diagonal(distances, 0)
    distances -= distances.min()
    np.fill_diagonal(distances, 0)
    squares = (distances / (distances.max() or 1)) ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    variances, axes = eigh(-squares, subset_by_index=(max(0, size - 2), size - 1))
    points = np.zeros((size, 2))
    points[:, : len(variances)] = (axes * np.sqrt(variances.clip(0)))[:, ::-1]
    return points
