"""What the figures of a report share: their style, and a grid of panels."""

import contextlib
import math
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

MAX_PANELS = 24

# The first five are Okabe and Ito's, which stay apart for colour-blind readers. Only one is blue.
_COLOURS = (
    *("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#000000", "#B2182B", "#999999", "#8C510A"),
    *("#762A83", "#A6B800", "#FF6E54", "#00441B", "#E7298A", "#D8B365", "#555555", "#7FBC41"),
)
_SERIES_PER_DASH = 8
_DASHES = ("-", "--", ":", "-.")


class Drawing(NamedTuple):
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


def grid(
    names: tuple[str, str],
    note: str,
    problems: list[str],
    draw: Callable[[Axes, str], None],
    legend: Sequence[str] | Mapping[str, int] = (),
    solid: Collection[str] = (),
) -> Iterator[Drawing]:
    """A panel for each of `problems`; the `solid` ones have three axes.

    The legend's labels take the colours in turn, unless each comes with the index of its own.
    """
    if not problems:
        return
    if len(problems) > MAX_PANELS:
        note += f" Shown: {MAX_PANELS} of the {len(problems)} problems, evenly spaced."
        problems = [problems[round(at)] for at in np.linspace(0, len(problems) - 1, MAX_PANELS)]
    columns = 2 if len(problems) == 4 else min(3, len(problems))
    rows = math.ceil(len(problems) / columns)
    width, height = (3.4, 2.4) if columns == 3 else (5.1, 3.2)
    height += 0.8 * bool(solid)
    figure = Figure(figsize=(width * columns, height * rows + 0.4), layout="constrained")
    for index, problem in enumerate(problems):
        ax = figure.add_subplot(
            rows, columns, index + 1, projection="3d" if problem in solid else None
        )
        ax.set_title(short(problem, 45))
        draw(ax, problem)
    if legend:
        styles = legend.values() if isinstance(legend, Mapping) else range(len(legend))
        handles = [Line2D([], [], color=colour(at), ls=dash(at)) for at in styles]
        labels = [short(label, 24) for label in legend]
        figure.legend(handles, labels, loc="outside upper center", ncols=3 * columns, frameon=False)
    yield Drawing(*names, note, figure)


def short(label: str, length: int) -> str:
    return label if len(label) <= length else label[: length - 3] + "..."


def colour(index: int) -> str:
    return _COLOURS[index and 1 + (index - 1) % (len(_COLOURS) - 1)]


def dash(index: int) -> str:
    return _DASHES[index // _SERIES_PER_DASH % len(_DASHES)]


def mark_capped(ax: Axes, places: Sequence[float], index: int) -> None:
    """Open triangles on the top edge: what capped runs would have needed is off the scale."""
    ax.plot(
        places,
        [1] * len(places),
        "^",
        color=colour(index),
        fillstyle="none",
        clip_on=False,
        transform=ax.get_xaxis_transform(),
    )
