"""The figures that a study declares: metrics against a number that its problems stand for."""

import functools
import warnings
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.analysis.comparison import Comparison
from paretowalk.analysis.scored import ScoredRuns
from paretowalk.declarations.plots import Plot
from paretowalk.report.names import stem
from paretowalk.report.panels import Drawing, colour, dash, grid, mark_capped

Samples = dict[float, NDArray[np.float64]]


def declared_figures(results: ScoredRuns) -> Iterator[Drawing]:
    columns = results.runs.select_dtypes("number").columns
    for number, plot in enumerate(results.study.plots, 1):
        # Which counters the algorithms keep is known only once they have run.
        for metric in set(plot.metrics) - set(columns) if len(results.runs) else ():
            warnings.warn(
                f"{plot.title}: {checks.unknown('metric', metric, columns)}", stacklevel=1
            )
        if isinstance(plot.along, str):
            continue
        metrics = [metric for metric in plot.metrics if metric in columns]
        note = "Boxes span the quartiles of the runs." if plot.boxes else "Mean and one deviation."
        if np.isinf(results.runs.loc[results.runs["problem"].isin(plot.along), metrics]).any(
            axis=None
        ):
            note += " A triangle at the top marks runs that were capped before their target."
        yield from grid(
            (f"{number}-{stem(plot.title)}", plot.title),
            note,
            metrics,
            functools.partial(_panel, results, plot),
            list(_series(results, plot)),
        )


def _series(results: ScoredRuns, plot: Plot) -> dict[str, tuple[str, list[str]]]:
    """By its name in the legend, an algorithm and the problems that it is shown on."""
    study, series = results.study, {}
    names = plot.algorithms or list(study.algorithms)
    for group in plot.groups or [""]:
        members = set(study._select([group]) if group else plot.along)
        for name in names:
            label = ", ".join(filter(None, [group, name if len(names) > 1 or not group else ""]))
            series[label] = (name, [problem for problem in plot.along if problem in members])
    return series


def _panel(results: ScoredRuns, plot: Plot, ax: Axes, metric: str) -> None:
    comparison, series = Comparison(results.study, results.runs, metric), _series(results, plot)
    along = plot.along
    assert not isinstance(along, str)
    places = sorted(set(along.values()))
    width = 0.8 / len(series)
    for index, (name, problems) in enumerate(series.values()):
        samples: Samples = {}
        for problem in sorted(problems, key=along.__getitem__):
            if (sample := comparison.sample(problem, name)).size:
                place = along[problem]
                samples[place] = np.append(samples.get(place, []), sample)
        if plot.boxes:
            offset = (index + 0.5) * width - 0.4
            samples = {places.index(at) + offset: sample for at, sample in samples.items()}
        if capped := [at for at, sample in samples.items() if np.isinf(sample).any()]:
            mark_capped(ax, capped, index)
            samples = {at: sample for at, sample in samples.items() if at not in capped}
        if plot.boxes:
            _boxes(ax, samples, index, width)
        else:
            _line(ax, samples, index)
    if plot.boxes:
        ax.set_xticks(range(len(places)), [f"{place:g}" for place in places])
        ax.set_xlim(-0.5, len(places) - 0.5)
    elif len(places) <= 8:
        ax.set_xticks(places)
        ax.update_datalim([(place, 1) for place in places], updatey=False)
        ax.autoscale_view()
    if plot.log:
        ax.set_yscale("log")
        ax.yaxis.set_major_formatter(lambda value, _: f"{value:.0e}".replace("e+0", "e"))
        ax.yaxis.set_minor_formatter("")
    ax.set_xlabel(plot.axis)
    ax.grid(axis="y", lw=0.3)


def _boxes(ax: Axes, samples: Samples, index: int, width: float) -> None:
    if samples:
        line = {"color": colour(index), "lw": 0.7}
        ax.boxplot(
            list(samples.values()),
            positions=list(samples),
            widths=0.85 * width,
            patch_artist=True,
            manage_ticks=False,
            showcaps=False,
            boxprops={"facecolor": colour(index), "edgecolor": colour(index), "alpha": 0.75},
            medianprops={"color": "black", "lw": 0.7},
            whiskerprops=line,
            flierprops={"markersize": 1.5, "markeredgecolor": colour(index)},
        )


def _line(ax: Axes, samples: Samples, index: int) -> None:
    if samples:
        means, deviations = np.array([(each.mean(), each.std()) for each in samples.values()]).T
        style = {"color": colour(index), "ls": dash(index), "lw": 1.1, "elinewidth": 0.5}
        ax.errorbar(list(samples), means, deviations, marker="o", markersize=2.5, **style)  # type: ignore[arg-type]
