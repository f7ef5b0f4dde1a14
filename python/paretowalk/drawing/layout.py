"""A layout: the facilities at their locations, and the heaviest flows between them."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from paretowalk.drawing.panels import given_or_new, literal, place_points

_COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9")
_MOST_FLOWS = 30
_MOST_NAMED = 60
_WIDEST_LINE = 6
_MARGIN = 0.06
# The flows of the objectives bend by different amounts, so that none hides another.
_BEND = 0.12


class Plant(NamedTuple):
    distances: NDArray[Any]
    flows: NDArray[Any]
    objectives: Sequence[str]
    facilities: Sequence[str]
    locations: Sequence[str]
    fixed: Collection[int]


def plot_layout(plant: Plant, solution: NDArray[Any], title: str, ax: Axes | None) -> Axes:
    ax = given_or_new(ax, 9, 6.5)
    points = place_points(plant.distances)
    shown = range(min(len(plant.flows), len(_COLOURS)))
    count = max(1, min(_MOST_FLOWS, 3 * len(solution) // 2) // len(shown))
    for objective in shown:
        _draw_flows(ax, plant.flows[objective], points[solution], count, objective)
    ax.plot(*points.T, linestyle="none", marker="s", markersize=5, color="0.6")
    if len(points) <= _MOST_NAMED:
        _name_locations(ax, plant, solution, points)
    handles = [Line2D([], [], color=_COLOURS[objective], linewidth=3) for objective in shown]
    names = literal([f"heaviest of {plant.objectives[objective]}" for objective in shown])
    ax.legend(
        handles, names, loc="upper center", bbox_to_anchor=(0.5, -0.04), ncols=3, frameon=False
    )
    ax.set(xticks=[], yticks=[], xlabel="locations placed by their distances")
    ax.set_aspect("equal", adjustable="datalim")
    margin = _MARGIN * (np.ptp(points, axis=0).max() or 1)
    ax.update_datalim([points.min(axis=0) - margin, points.max(axis=0) + margin])
    ax.autoscale_view()
    ax.set_title(title, parse_math=False, wrap="$" not in title)
    return ax


def _draw_flows(
    ax: Axes, flows: NDArray[Any], at: NDArray[Any], count: int, objective: int
) -> None:
    """A negative flow, which keeps two facilities apart, is dashed."""
    both_ways = np.triu(flows.astype(float) + flows.T, 1)
    weights = abs(both_ways)
    for pair in np.argsort(-weights, axis=None, kind="stable")[:count]:
        first, second = np.unravel_index(pair, weights.shape)
        if not weights[first, second]:
            break
        bend = _BEND * (objective // 2 + 1) * (-1) ** objective
        style = {
            "arrowstyle": "-",
            "connectionstyle": f"arc3,rad={bend}",
            "color": _COLOURS[objective],
            "alpha": 0.7,
            "linewidth": max(0.7, _WIDEST_LINE * weights[first, second] / weights.max()),
            "linestyle": "-" if both_ways[first, second] > 0 else ":",
        }
        ax.annotate("", at[first], at[second], arrowprops=style, zorder=1)


def _name_locations(ax: Axes, plant: Plant, solution: NDArray[Any], points: NDArray[Any]) -> None:
    tenants = {location: facility for facility, location in enumerate(solution.tolist())}
    for location, point in enumerate(points):
        facility = tenants.get(location)
        if facility is None:
            name, colour = "(empty)", "0.55"
        else:
            name, colour = (
                plant.facilities[facility] + " (fixed)" * (facility in plant.fixed),
                "0.1",
            )
        ax.annotate(
            f"{name}\n{plant.locations[location]}",
            point,
            ha="center",
            va="center",
            fontsize=8,
            color=colour,
            parse_math=False,
            bbox={"boxstyle": "round", "facecolor": "white", "edgecolor": colour, "linewidth": 0.6},
        )
