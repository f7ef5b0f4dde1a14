"""Figures that a study asks for, beyond those that every report has."""

from collections.abc import Mapping, Sequence
from typing import Any

import attrs

from paretowalk.checks import checked, flag, labelled, real, text, texts


def _along(value: Any, name: str) -> Mapping[str, float] | str:
    return value if isinstance(value, str) else labelled(value, name, real)


@attrs.frozen
class Plot:
    """Columns of the runs against a number that each problem stands for, or against a setting.

    Attributes:
        title: Of the figure.
        metrics: Columns of `Results.runs`, a panel for each.
        along: For each problem to show, by label, its place on the horizontal axis. Or the name
            of a setting that `sweep` has varied, which gives a figure for each metric with a panel
            for each problem. The fields below do not apply to that.
        axis: What that axis is called.
        algorithms: Their labels; by default all.
        groups: Of problems. If any are given, each algorithm has a series for each.
        boxes: Box plots, in place of lines through the means with bars of one deviation.
        log: Whether the vertical axis is logarithmic.
    """

    title: str = attrs.field(validator=checked(text))
    metrics: Sequence[str] = attrs.field(validator=checked(texts))
    along: Mapping[str, float] | str = attrs.field(validator=checked(_along))
    axis: str = attrs.field(default="", validator=checked(text))
    algorithms: Sequence[str] = attrs.field(default=(), validator=checked(texts), kw_only=True)
    groups: Sequence[str] = attrs.field(default=(), validator=checked(texts), kw_only=True)
    boxes: bool = attrs.field(default=False, validator=checked(flag), kw_only=True)
    log: bool = attrs.field(default=False, validator=checked(flag), kw_only=True)
