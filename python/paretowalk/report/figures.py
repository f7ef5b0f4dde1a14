"""The figures of a report: grids with a panel for each problem."""

import contextlib
import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from paretowalk.analysis.comparison import Comparison
from paretowalk.analysis.curves import anytime, attainment
from paretowalk.analysis.results import Results
from paretowalk.declarations.measures import Hypervolume
from paretowalk.report.tables import file_name

MAX_PANELS = 24
# The curves of more runs than this look no different, and take longer.
_MAX_RUNS = 100
# Each snapshot of each run needs a hypervolume, which gets dear with more objectives.
_MAX_ANYTIME_OBJECTIVES = 4

# Okabe and Ito's colours, which stay apart for colour-blind readers.
_COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#000000", "#999999")
_DASHES = ("-", "--", ":", "-.")


class Plot(NamedTuple):
    name: str
    title: str
    note: str
    figure: Figure


@contextlib.contextmanager
def report_style() -> Iterator[None]:
    """Must surround both the drawing and the saving."""
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(
            {
                "text.parse_math": False,
                "font.size": 8,
                "axes.titlesize": 9,
                "axes.spines.top": False,
                "axes.spines.right": False,
                "axes.formatter.useoffset": False,
                "pdf.fonttype": 42,
                "svg.hashsalt": "paretowalk",
            }
        )
        warnings.filterwarnings("ignore", "Glyph .* missing|constrained_layout not applied")
        yield


def plots(results: Results, comparisons: Sequence[Comparison]) -> Iterator[Plot]:
    """Box plots of each indicator, then attainment surfaces and anytime curves where they apply."""
    study = results.study
    counts = {label: len(study.problems[label].maximise) for label in results._scales}
    for comparison in comparisons:
        yield from _grid(
            (f"boxes-{file_name(comparison.metric)}", f"Box plots of {comparison.metric}"),
            "Boxes span the quartiles of the runs; whiskers reach 1.5 times that span further.",
            list(counts),
            lambda ax, problem, comparison=comparison: _boxes(ax, comparison, problem),  # type: ignore[misc]
        )
    yield from _grid(
        ("attainment", "Attainment surfaces"),
        "Each line bounds what half of the runs attain; its band runs from the best to the worst.",
        [label for label, count in counts.items() if count == 2],
        lambda ax, problem: _surfaces(ax, results, problem),
        list(study.algorithms),
    )
    yield from _grid(
        ("anytime", "Hypervolume against evaluations"),
        "The median and the quartiles of the runs, on the scale of the final fronts.",
        [label for label, count in counts.items() if count <= _MAX_ANYTIME_OBJECTIVES],
        lambda ax, problem: _curves(ax, results, problem),
        list(study.algorithms),
    )


def _grid(
    names: tuple[str, str],
    note: str,
    problems: list[str],
    draw: Callable[[Axes, str], None],
    legend: Sequence[str] = (),
) -> Iterator[Plot]:
    if not problems:
        return
    if len(problems) > MAX_PANELS:
        note += f" Shown: {MAX_PANELS} of the {len(problems)} problems, evenly spaced."
        problems = [problems[round(at)] for at in np.linspace(0, len(problems) - 1, MAX_PANELS)]
    columns = 2 if len(problems) == 4 else min(3, len(problems))
    rows = math.ceil(len(problems) / columns)
    width, height = (3.4, 2.4) if columns == 3 else (5.1, 3.2)
    figure = Figure(figsize=(width * columns, height * rows + 0.4), layout="constrained")
    for index, problem in enumerate(problems):
        ax = figure.add_subplot(rows, columns, index + 1)
        ax.set_title(_short(problem, 45))
        draw(ax, problem)
    if legend:
        handles = [Line2D([], [], color=_colour(at), ls=_dash(at)) for at in range(len(legend))]
        labels = [_short(label, 24) for label in legend]
        figure.legend(handles, labels, loc="outside upper center", ncols=3 * columns, frameon=False)
    yield Plot(*names, note, figure)


def _short(label: str, length: int) -> str:
    return label if len(label) <= length else label[: length - 3] + "..."


def _colour(index: int) -> str:
    return _COLOURS[index % len(_COLOURS)]


def _dash(index: int) -> str:
    return _DASHES[index // len(_COLOURS) % len(_DASHES)]


def _boxes(ax: Axes, comparison: Comparison, problem: str) -> None:
    names = list(comparison.study.algorithms)
    parts = ax.boxplot(
        [comparison.sample(problem, name) for name in names],
        patch_artist=True,
        widths=0.6,
        medianprops={"color": "black"},
        flierprops={"markersize": 3},
    )
    for index, box in enumerate(parts["boxes"]):
        box.set(facecolor=_colour(index), alpha=0.7)
    crowded = len(names) * max(map(len, names)) > 32
    labels = [_short(name, 24) for name in names]
    ax.set_xticks(
        range(1, len(names) + 1), labels, rotation=35 * crowded, ha="right" if crowded else "center"
    )
    ax.set_ylabel(comparison.metric)


def _keys(results: Results, problem: str) -> Iterator[tuple[int, list[str]]]:
    for index, name in enumerate(results.study.algorithms):
        if keys := results._keys(problem, name)[:_MAX_RUNS]:
            yield index, keys


def _surfaces(ax: Axes, results: Results, problem: str) -> None:
    declared, scale = results.study.problems[problem], results._scales[problem]
    span = scale.worst.astype(float) - scale.best
    padding = 0.04 * np.where(span == 0, np.where(scale.maximise, -1, 1), span)
    near, far = scale.best - padding, scale.worst + padding

    def staircase(corners: np.ndarray) -> np.ndarray:
        """The outline of what the corners dominate, out to the edges of the panel."""
        x = np.append(np.repeat(corners[:, 0], 2), far[0])
        y = np.insert(np.repeat(corners[:, 1], 2), 0, far[1])
        return np.column_stack([x, y])

    for index, keys in _keys(results, problem):
        surfaces = attainment(results._store.objectives(keys), declared.maximise)
        best, median, worst = map(staircase, surfaces)
        ax.fill(*np.concatenate([best, worst[::-1]]).T, color=_colour(index), alpha=0.12, lw=0)
        ax.plot(*median.T, color=_colour(index), ls=_dash(index), lw=1.1)
    ax.set(xlim=sorted([near[0], far[0]]), ylim=sorted([near[1], far[1]]))
    ax.locator_params(nbins=4)
    ax.set_xlabel(declared.objective_names[0])
    ax.set_ylabel(declared.objective_names[1])


def _curves(ax: Axes, results: Results, problem: str) -> None:
    volumes = (each for each in results.study.indicators if isinstance(each, Hypervolume))
    margin = next(volumes, Hypervolume()).margin
    starts = []
    for index, keys in _keys(results, problem):
        traces = results._store.traces(keys)
        grid, (low, median, high) = anytime(
            traces, results._scales[problem], margin, results._threads
        )
        ax.fill_between(grid, low, high, color=_colour(index), alpha=0.15, lw=0)
        ax.plot(grid, median, color=_colour(index), ls=_dash(index), lw=1.1)
        starts.append(grid[np.argmax(high > 0)])
    # Until a run first gets inside the reference point there is nothing to see.
    ax.set_xscale("log")
    ax.set_xlim(left=min(starts) / 2)
    ax.xaxis.set_major_formatter(lambda value, _: f"1e{round(math.log10(value))}")
    ax.xaxis.set_minor_formatter("")
    ax.set(xlabel="evaluations", ylabel="hypervolume")
