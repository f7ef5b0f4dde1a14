"""The figures that every report has: grids with a panel for each problem."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes

from paretowalk.analysis.comparison import Comparison
from paretowalk.analysis.curves import Curve, anytime, attainment
from paretowalk.analysis.scored import ScoredRuns
from paretowalk.declarations.measures import Hypervolume
from paretowalk.drawing.front import draw_fronts
from paretowalk.report.critical_difference import critical_difference_figure
from paretowalk.report.meanings import scaled_hypervolume
from paretowalk.report.names import metric_file
from paretowalk.report.panels import Drawing, colour, dash, grid, mark_capped, short

# The curves of more runs than this look no different, and take longer.
_MAX_RUNS = 100
_MAX_POINTS = 300
# Each snapshot of each run needs a hypervolume, which gets dear with more objectives.
_MAX_ANYTIME_OBJECTIVES = 5


def standard_figures(results: ScoredRuns, comparisons: Sequence[Comparison]) -> Iterator[Drawing]:
    """Box plots of each indicator, then the fronts and anytime curves where they apply."""
    study, names = results.study, list(results.study.algorithms)
    labels = results.runs["problem"].unique()
    counts = {label: len(study._instance(label, 0).maximise) for label in labels}
    surfaces = [p for p, count in counts.items() if count == 2 and len(study._instances(p)) == 1]
    for comparison in comparisons:
        yield from grid(
            (f"boxes-{metric_file(study, comparison.metric)}", f"Box plots of {comparison.metric}"),
            "Boxes span the quartiles of the runs; whiskers reach 1.5 times that span further.",
            list(counts),
            functools.partial(_boxes, comparison),
        )
    yield from critical_difference_figure(comparisons[0])
    yield from grid(
        ("attainment", "Attainment surfaces"),
        "Each line bounds what half of the runs attain; its band runs from the best to the worst.",
        surfaces,
        functools.partial(_surfaces, results),
        names,
    )
    yield from grid(
        ("fronts", "Fronts"),
        f"Up to {_MAX_POINTS} points of each algorithm's first run. With more than three "
        "objectives, a point is a line across them.",
        [label for label in counts if label not in surfaces],
        functools.partial(_fronts, results),
        names,
        solid=[label for label, count in counts.items() if count == 3],
    )
    volumes = (each for each in study.indicators if isinstance(each, Hypervolume))
    margin = next(volumes, Hypervolume()).margin
    curves = functools.cache(functools.partial(_curves_of, results, margin))
    traced = results.runs.loc[results.runs["stop_reason"] != "recorded", "problem"].unique()
    for file, axis in [("anytime", "evaluations"), ("anytime-seconds", "seconds")]:
        yield from grid(
            (file, f"Hypervolume against {axis}"),
            f"The median and the quartiles of the runs. {scaled_hypervolume(margin)}",
            [label for label in traced if counts[label] <= _MAX_ANYTIME_OBJECTIVES],
            functools.partial(_curves, curves, axis),
            names,
        )


def _fronts(results: ScoredRuns, ax: Axes, problem: str) -> None:
    fronts = []
    for index, keys in _keys(results, problem):
        for points in results.store.objectives([keys[0]] if 0 in keys else []):
            shown = points[:: math.ceil(len(points) / _MAX_POINTS) or 1]
            fronts.append((shown, {"color": colour(index), "markersize": 2, "alpha": 0.6}))
    draw_fronts(ax, fronts, results.study._instance(problem, 0).objective_names)


def _boxes(comparison: Comparison, ax: Axes, problem: str) -> None:
    names = list(comparison.study.algorithms)
    samples = [comparison.sample(problem, name) for name in names]
    capped = [bool(np.isinf(sample).any()) for sample in samples]
    parts = ax.boxplot(
        [[] if is_capped else sample for sample, is_capped in zip(samples, capped, strict=True)],
        patch_artist=True,
        widths=0.6,
        medianprops={"color": "black"},
        flierprops={"markersize": 3},
    )
    for index, box in enumerate(parts["boxes"]):
        box.set(facecolor=colour(index), alpha=0.7)
        if capped[index]:
            mark_capped(ax, [index + 1], index)
    crowded = len(names) * max(map(len, names)) > 32
    labels = [short(name, 24) for name in names]
    ax.set_xticks(
        range(1, len(names) + 1), labels, rotation=35 * crowded, ha="right" if crowded else "center"
    )
    ax.set_ylabel(comparison.metric)


def _keys(results: ScoredRuns, problem: str) -> Iterator[tuple[int, dict[int, str]]]:
    for index, name in enumerate(results.study.algorithms):
        if keys := dict(itertools.islice(results.keys(problem, name).items(), _MAX_RUNS)):
            yield index, keys


def _surfaces(results: ScoredRuns, ax: Axes, problem: str) -> None:
    declared, scale = results.study._instance(problem, 0), results.scale(problem)
    if scale is None:
        return
    span = scale.worst.astype(float) - scale.best
    padding = 0.04 * np.where(span == 0, np.where(scale.maximise, -1, 1), span)
    near, far = scale.best - padding, scale.worst + padding

    def staircase(corners: np.ndarray) -> np.ndarray:
        """The outline of what the corners dominate, out to the edges of the panel."""
        x = np.append(np.repeat(corners[:, 0], 2), far[0])
        y = np.insert(np.repeat(corners[:, 1], 2), 0, far[1])
        return np.column_stack([x, y])

    for index, keys in _keys(results, problem):
        # A run with no feasible solution attains only the far corner.
        fronts = [f if len(f) else far[None] for f in results.store.objectives(keys.values())]
        surfaces = attainment(fronts, declared.maximise)
        best, median, worst = map(staircase, surfaces)
        ax.fill(*np.concatenate([best, worst[::-1]]).T, color=colour(index), alpha=0.12, lw=0)
        ax.plot(*median.T, color=colour(index), ls=dash(index), lw=1.1)
    ax.set(xlim=sorted([near[0], far[0]]), ylim=sorted([near[1], far[1]]))
    ax.locator_params(nbins=4)
    ax.set_xlabel(declared.objective_names[0])
    ax.set_ylabel(declared.objective_names[1])


def _curves_of(results: ScoredRuns, margin: float, problem: str) -> dict[int, dict[str, Curve]]:
    """By the number of the algorithm. Recorded fronts have none."""
    curves = {}
    for index, keys in _keys(results, problem):
        traces = results.store.traces(keys.values())
        scales = [scale for run in keys if (scale := results.scale(problem, run))]
        if all(traces):
            curves[index] = anytime(traces, scales, margin, results.threads)
    return curves


def _curves(
    curves: Callable[[str], dict[int, dict[str, Curve]]], axis: str, ax: Axes, problem: str
) -> None:
    starts = []
    for index, by_axis in curves(problem).items():
        moments, (low, median, high) = by_axis[axis]
        ax.fill_between(moments, low, high, color=colour(index), alpha=0.15, lw=0)
        ax.plot(moments, median, color=colour(index), ls=dash(index), lw=1.1)
        starts.append(moments[np.argmax(high > 0)])
    # Until a run first gets inside the reference point there is nothing to see.
    ax.set_xscale("log")
    ax.set_xlim(left=min(starts) / 2)
    ax.xaxis.set_major_formatter(lambda value, _: f"1e{round(math.log10(value))}")
    ax.xaxis.set_minor_formatter("")
    ax.set(xlabel=axis, ylabel="hypervolume")
