"""The Gantt chart of a flow shop schedule."""

from collections.abc import Sequence
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from paretowalk.drawing.panels import given_or_new

# About so many characters fit across the chart.
_CHARACTERS_ACROSS = 130
_MOST_NAMED_MACHINES = 40


def plot_gantt(
    times: NDArray[Any],
    ends: NDArray[Any],
    due_dates: NDArray[Any] | None,
    job_names: Sequence[str],
    machine_names: Sequence[str] | None,
    ax: Axes | None,
) -> Axes:
    """A row of bars for each machine, a colour for each job, and its name where that fits."""
    jobs, machines = times.shape
    ax = given_or_new(ax, 11, min(9, 1.4 + (0.7 if machine_names else 0.35) * machines))
    late = np.zeros(jobs, dtype=bool) if due_dates is None else ends[:, -1] > due_dates
    # By place in the sequence, so that neighbours always differ.
    colours = matplotlib.colormaps["Set3"](ends[:, -1].argsort().argsort() % 12)
    makespan = ends.max()
    for machine in range(machines):
        spans = np.column_stack([ends[:, machine] - times[:, machine], times[:, machine]])
        for chosen, hatch in ((~late, ""), (late, "////")):
            style: dict[str, Any] = {"edgecolor": "0.55", "linewidth": 0.4, "hatch": hatch}
            ax.broken_barh(
                spans[chosen].tolist(), (machine - 0.4, 0.8), facecolor=colours[chosen], **style
            )
        room = _CHARACTERS_ACROSS * (times[:, machine] / (makespan or 1))
        for job in np.flatnonzero(room > 2).tolist():
            middle, name = spans[job, 0] + spans[job, 1] / 2, job_names[job]
            rotation = 0 if len(name) <= room[job] else 90
            ax.text(
                middle,
                machine,
                name,
                ha="center",
                va="center",
                fontsize=8,
                rotation=rotation,
                parse_math=False,
            )
    if machine_names and machines <= _MOST_NAMED_MACHINES:
        ax.set_yticks(range(machines), machine_names, parse_math=False)
    else:
        ax.yaxis.set_major_locator(MaxNLocator(20, integer=True, min_n_ticks=1))
    ax.set(xlabel="time", ylabel="machine", xlim=(0, makespan or 1), ylim=(machines - 0.5, -0.5))
    title = f"makespan {makespan:.10g}"
    if late.any():
        title += f"; late (hatched): {late.sum()} of {jobs} jobs"
    ax.set_title(title)
    return ax
