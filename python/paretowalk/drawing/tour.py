"""A tour in the plane of each objective."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from paretowalk.drawing.panels import Panels

_PANELS_PER_ROW = 3
_PANEL_INCHES = 4.5
# More numbers than this would hide the tour.
_MOST_NUMBERED = 40


def plot_tour(
    planes: Sequence[NDArray[Any]],
    tour: NDArray[Any],
    titles: Sequence[str],
    cities: Sequence[str],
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
            for city, point in zip(cities, plane[:, :2], strict=True):
                panel.annotate(
                    city, point, (3, 3), textcoords="offset points", fontsize=8, parse_math=False
                )
        panel.set_aspect("equal", adjustable="datalim")
        panel.set_title(title, parse_math=False)
        if not has_coordinates:
            panel.set(xticks=[], yticks=[], xlabel="cities placed by their costs")
    return panels.view(Panels)


def _new_panels(count: int) -> NDArray[Any]:
    from matplotlib import pyplot

    columns = min(count, _PANELS_PER_ROW)
    rows = math.ceil(count / columns)
    size = (_PANEL_INCHES * columns, _PANEL_INCHES * rows)
    figure = pyplot.figure(figsize=size, layout="constrained")
    return np.array([figure.add_subplot(rows, columns, at + 1) for at in range(count)])
