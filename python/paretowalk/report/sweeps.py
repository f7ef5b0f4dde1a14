"""Metrics against a swept setting."""

import functools
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes

from paretowalk.analysis.comparison import Comparison
from paretowalk.analysis.scored import ScoredRuns
from paretowalk.declarations.swept import Sweep, swept_settings
from paretowalk.report.names import metric_file, stem
from paretowalk.report.panels import Drawing, colour, dash, grid, short

# Positive values that span at least this factor get a logarithmic axis.
_WIDE_FACTOR = 20


def sweep_figures(results: ScoredRuns) -> Iterator[Drawing]:
    """Those that the study declares, and with the standard plots its first indicator's."""
    study, sweeps = results.study, swept_settings(results.study.algorithms)
    first = study.indicators[0].name
    titles = {(name, first): f"{first} against {name}" for name in sweeps if study.standard_plots}
    for plot in study.plots:
        if isinstance(plot.along, str):
            for metric in plot.metrics:
                suffix = f": {metric}" if len(plot.metrics) > 1 else ""
                titles[plot.along, metric] = plot.title + suffix
    for (name, metric), title in titles.items():
        if metric not in results.runs.select_dtypes("number"):
            continue
        swept = {label for series in sweeps[name].values() for label in series.values()}
        others = [label for label in study.algorithms if label not in swept]
        comparison = Comparison(study, results.runs, metric)
        legend = {
            series or f"swept {name}": _style(comparison, *labels.values())
            for series, labels in sweeps[name].items()
        }
        legend |= {label: _style(comparison, label) for label in others}
        yield from grid(
            (f"sweep-{stem(name)}-{metric_file(study, metric)}", title[0].upper() + title[1:]),
            "Mean and one deviation. A level line is the mean of an algorithm outside the sweep.",
            list(results.runs["problem"].unique()),
            functools.partial(_panel, comparison, name, sweeps[name], others),
            legend,
        )


def _style(comparison: Comparison, *labels: str) -> int:
    """That of the first of these algorithms in the other figures."""
    return list(comparison.study.algorithms).index(labels[0])


def _places(values: list[str]) -> tuple[dict[str, float], bool]:
    """Where each goes on the axis, and whether that is logarithmic."""
    try:
        numbers = np.array(values, dtype=float)
    except ValueError:
        numbers = np.array([np.nan])
    if not np.isfinite(numbers).all():
        return {value: place for place, value in enumerate(values)}, False
    is_wide = numbers.min() > 0 and numbers.max() >= _WIDE_FACTOR * numbers.min()
    return dict(zip(values, numbers.tolist(), strict=True)), bool(is_wide)


def _panel(
    comparison: Comparison, name: str, sweep: Sweep, others: list[str], ax: Axes, problem: str
) -> None:
    places, is_wide = _places(list(dict.fromkeys(v for series in sweep.values() for v in series)))
    for series in sweep.values():
        index = _style(comparison, *series.values())
        samples = {places[v]: comparison.sample(problem, label) for v, label in series.items()}
        shown = [
            (at, s.mean(), s.std()) for at, s in samples.items() if s.size and np.isfinite(s).all()
        ]
        if shown:
            x, means, deviations = np.transpose(sorted(shown))
            ax.errorbar(x, means, deviations, marker="o", ms=3, color=colour(index), ls=dash(index))
    for label in others:
        index = _style(comparison, label)
        if np.isfinite(mean := comparison.mean(problem, label)):
            ax.axhline(mean, color=colour(index), ls=dash(index), lw=1)
    if is_wide:
        ax.set_xscale("log")
        ax.minorticks_off()
    ax.set_xticks(list(places.values()), [short(value, 12) for value in places])
    ax.set(xlabel=name, ylabel=comparison.metric)
