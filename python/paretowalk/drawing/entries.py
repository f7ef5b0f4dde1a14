"""Solutions that have no picture of their own, and the items that a model chooses."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from paretowalk.drawing.panels import given_or_new, literal

_MOST_NAMED = 60
_INCHES_PER_ROW = 0.22


def _rows(names: Sequence[str], ax: Axes | None) -> Axes:
    """Axes with a row for each name, from the top down."""
    ax = given_or_new(ax, 8, 1.8 + _INCHES_PER_ROW * min(len(names), _MOST_NAMED))
    if len(names) <= _MOST_NAMED:
        ax.set_yticks(range(len(names)), names, parse_math=False)
    ax.set_ylim(max(1, len(names)) - 0.5, -0.5)
    return ax


def plot_entries(
    solution: NDArray[Any], variables: Sequence[str], spelt: NDArray[Any], ax: Axes | None
) -> Axes:
    """A dot at each variable's value. `spelt` has what those values are called."""
    ax = _rows(variables, ax)
    ax.plot(
        solution, range(len(solution)), "o", markersize=5 if len(solution) <= _MOST_NAMED else 2
    )
    values, firsts = np.unique(solution, return_index=True)
    if len(values) <= _MOST_NAMED // 2:
        names = list(map(str, spelt[firsts]))
        is_long = max(map(len, names)) > 4
        style: dict[str, Any] = {"rotation": 40, "ha": "right"} if is_long else {}
        ax.set_xticks(values, names, parse_math=False, **style)
    ax.grid(alpha=0.3)
    return ax


def plot_items(
    names: Sequence[str],
    parts: NDArray[Any],
    objectives: Sequence[str],
    title: str,
    ax: Axes | None,
) -> Axes:
    """A bar for each chosen item's share of each objective. `parts` is (objectives, items)."""
    totals = abs(parts.astype(float)).sum(axis=1, keepdims=True)
    shares = 100 * parts / np.where(totals > 0, totals, 1)
    order = np.argsort(-abs(shares).sum(axis=0), kind="stable")[:_MOST_NAMED]
    ax = _rows([names[item] for item in order], ax)
    thickness = 0.8 / len(parts)
    bars = [
        ax.barh(np.arange(len(order)) - 0.4 + (at + 0.5) * thickness, share[order], thickness)
        for at, share in enumerate(shares)
    ]
    if len(order):
        ax.legend(bars, literal(objectives))
    chosen = f"{len(names):,} chosen" + f", of which the largest {len(order)}" * (
        len(order) < len(names)
    )
    ax.set(xlabel="share of the objective, %", ylabel=chosen)
    ax.set_title(title, parse_math=False)
    return ax
