"""Demšar's plot of mean ranks, with bars over those that do not differ."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from paretowalk.analysis.comparison import Comparison
from paretowalk.analysis.ranks import Ranks, friedman_ranks
from paretowalk.report.panels import Drawing, colour, short

_ROW_INCHES = 0.22


def alike(ranks: Ranks) -> list[tuple[float, float]]:
    """The longest stretches of two or more ranks within the critical difference."""
    means = list(ranks.means.values())
    ends = [
        max(at for at, mean in enumerate(means) if mean - first < ranks.critical_difference)
        for first in means
    ]
    return [
        (means[start], means[end])
        for start, end in enumerate(ends)
        if end > start and (start == 0 or end > ends[start - 1])
    ]


def critical_difference_figure(comparison: Comparison) -> Iterator[Drawing]:
    ranks = friedman_ranks(comparison)
    if ranks is None or not ranks.critical_difference > 0:
        return
    names, bars = list(comparison.study.algorithms), alike(ranks)
    count, half = len(names), (len(names) + 1) // 2
    depth = half + 0.5 * len(bars) + 1
    figure = Figure(figsize=(7.5, 0.7 + _ROW_INCHES * depth), layout="constrained")
    ax = figure.add_subplot()
    margin = 0.04 * count
    for place, (name, mean) in enumerate(ranks.means.items()):
        is_left = place < half
        row = 0.5 * len(bars) + 1 + (place if is_left else count - 1 - place)
        edge = 1 - margin if is_left else count + margin
        ax.plot([mean, mean, edge], [0, row, row], color=colour(names.index(name)), clip_on=False)
        ax.text(
            edge,
            row,
            f" {short(name, 30)} ({mean:.2f}) ",
            va="center",
            ha="right" if is_left else "left",
        )
    for row, (low, high) in enumerate(bars, 1):
        ax.plot([low, high], [0.5 * row] * 2, color="black", lw=3, clip_on=False)
    ax.set(xlim=(1, count), ylim=(depth, 0), yticks=[], xticks=range(1, count + 1))
    ax.xaxis.tick_top()
    ax.set_title("mean rank; 1 is the best")
    ax.spines[["left", "bottom"]].set_visible(False)
    ax.spines["top"].set_visible(True)
    note = (
        f"Mean ranks over {ranks.problems} problems. A bar joins algorithms that Nemenyi's test at "
        f"{comparison.study.significance:g} does not tell apart, since they differ by under "
        f"{ranks.critical_difference:.2f}."
    )
    yield Drawing(
        "critical-difference", f"Critical differences in {comparison.metric}", note, figure
    )
