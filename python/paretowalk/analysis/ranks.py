"""Friedman's ranks over problems, as in Demšar, "Statistical comparisons of classifiers over
multiple data sets" (2006)."""

import math
from typing import NamedTuple

import numpy as np
from scipy import stats

from paretowalk.analysis.comparison import Comparison


class Ranks(NamedTuple):
    means: dict[str, float]
    """By algorithm, best first. On each problem, the best mean has rank 1."""
    problems: int
    p_value: float
    """Of Friedman's test that all the algorithms are alike, corrected for ties."""
    critical_difference: float
    """Two mean ranks differ by Nemenyi's test if they are at least this far apart."""


def friedman_ranks(comparison: Comparison) -> Ranks | None:
    """Over the problems with runs of every algorithm; `None` without two of each."""
    study = comparison.study
    names = list(study.algorithms)
    table = np.array([[comparison.mean(p, name) for name in names] for p in study.problems])
    table = table[~np.isnan(table).any(axis=1)]
    problems, count = table.shape
    if min(problems, count) < 2:
        return None
    ranks = stats.rankdata(-comparison.sign * table, axis=1)
    centred = ranks - (count + 1) / 2
    spread = (centred**2).sum()
    statistic = (count - 1) * (centred.sum(axis=0) ** 2).sum() / spread if spread else 0.0
    quantile = stats.studentized_range.ppf(1 - study.significance, count, np.inf) / math.sqrt(2)
    means = sorted(zip(names, ranks.mean(axis=0).tolist(), strict=True), key=lambda pair: pair[1])
    return Ranks(
        dict(means),
        problems,
        float(stats.chi2.sf(statistic, count - 1)),
        float(quantile) * math.sqrt(count * (count + 1) / (6 * problems)),
    )
