"""A tour in the plane of each objective."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

_PANELS_PER_ROW = 3
_PANEL_INCHES = 4.5
# More numbers than this would hide the tour.
_MOST_NUMBERED = 40


def plot_tour(
    planes: Sequence[NDArray[Any]],
    tour: NDArray[Any],
    titles: Sequence[str],
    ax: Sequence[Axes] | None,
    has_coordinates: bool,
) -> NDArray[Any]:
    """A panel for each plane. A star marks the first city, and an arrow the way on from it."""
    panels = _new_panels(len(planes)) if ax is None else np.array(ax, dtype=object).ravel()
    if len(panels) != len(planes):
        raise ValueError(
            f"ax must hold {len(planes)} axes, one for each objective, not {len(panels)}"
        )
    closed = np.append(tour, tour[0])
    thickness = min(1.2, 15 / math.sqrt(len(tour)))
    for panel, plane, title in zip(panels, planes, titles, strict=True):
        stops = plane[closed, :2]
        panel.plot(*stops.T, marker="o", markersize=3 * thickness, linewidth=thickness)
        panel.plot(*stops[0], marker="*", markersize=12, color="C3")
        panel.annotate("", stops[1], stops[0], arrowprops={"arrowstyle": "->", "color": "C3"})
        if len(tour) <= _MOST_NUMBERED:
            for city, point in enumerate(plane[:, :2]):
                panel.annotate(str(city), point, (3, 3), textcoords="offset points", fontsize=8)
        panel.set_aspect("equal", adjustable="datalim")
        panel.set_title(title)
        if not has_coordinates:
            panel.set(xticks=[], yticks=[], xlabel="cities placed by their costs")
    return panels


def _new_panels(count: int) -> NDArray[Any]:
    from matplotlib import pyplot

    columns = min(count, _PANELS_PER_ROW)
    rows = math.ceil(count / columns)
    size = (_PANEL_INCHES * columns, _PANEL_INCHES * rows)
    figure = pyplot.figure(figsize=size, layout="constrained")
    return np.array([figure.add_subplot(rows, columns, at + 1) for at in range(count)])


def place_cities(costs: NDArray[Any]) -> NDArray[np.float64]:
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
