"""Means, ranks and rank-sum tests of one column of a study's runs."""

import functools
import itertools
import math

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from paretowalk import checks
from paretowalk.analysis import ranksum
from paretowalk.declarations.study import Study

_COSTS = ("seconds", "evaluations", "violation")


class Comparison:
    """How the algorithms of a study compare on `metric`; `sign` is 1 where larger is better."""

    def __init__(self, study: Study, runs: pd.DataFrame, metric: str) -> None:
        self.study = study
        self.metric = checks.choice(metric, "metric", runs.select_dtypes("number").columns)
        directions = {each.name: each.larger_is_better for each in study.indicators}
        self.sign = 1 if directions.get(metric, metric not in _COSTS) else -1
        if metric in ("seconds", "evaluations"):
            runs = runs[runs["stop_reason"] != "recorded"]
        grouped = runs.dropna(subset=[metric]).groupby(["problem", "algorithm"], sort=False)
        self._samples = {key: part.to_numpy(dtype=float) for key, part in grouped[metric]}
        self.p_values = functools.cache(self._p_values)

    def sample(self, problem: str, algorithm: str) -> NDArray[np.float64]:
        return self._samples.get((problem, algorithm), np.empty(0))

    def mean(self, problem: str, algorithm: str) -> float:
        """NaN where there are no runs, and infinite where one is capped."""
        sample = self.sample(problem, algorithm)
        return float(sample.mean()) if sample.size else math.nan

    def mean_over(self, problems: list[str], algorithm: str) -> float:
        """The mean of the problems' means; NaN if any has no runs."""
        return sum(self.mean(p, algorithm) for p in problems) / (len(problems) or math.nan)

    def leader(self, problem: str) -> str | None:
        """The algorithm with the best mean."""
        present = [
            name for name in self.study.algorithms if math.isfinite(self.mean(problem, name))
        ]
        return max(present, key=lambda name: self.sign * self.mean(problem, name), default=None)

    def is_testable(self, problem: str, first: str, second: str) -> bool:
        """Whether there are enough runs for any outcome to be significant."""
        a, b = self.sample(problem, first).size, self.sample(problem, second).size
        tests = len(self.pairs(problem)) if self.study.correction else 1
        return min(a, b) > 0 and 2 * tests / math.comb(a + b, a) < self.study.significance

    def outcome(self, problem: str, first: str, second: str) -> int:
        """1 if `first` is significantly better, -1 if it is worse, else 0."""
        if not self.p_value(problem, first, second) < self.study.significance:
            return 0
        return 1 if self.effect_size(problem, first, second) > 0.5 else -1

    def wins(self, first: str, second: str) -> int:
        return sum(self.outcome(problem, first, second) == 1 for problem in self.study.problems)

    def effect_size(self, problem: str, first: str, second: str) -> float:
        """Vargha and Delaney's A: the chance that a run of `first` is better. A tie is half."""
        a, b = (self.sign * self.sample(problem, name) for name in (first, second))
        own_ranks = stats.rankdata(np.concatenate([a, b]))[: a.size]
        return float((own_ranks.mean() - (a.size + 1) / 2) / b.size)

    def pairs(self, problem: str) -> list[tuple[str, str]]:
        """Of the algorithms that have runs there."""
        present = (name for name in self.study.algorithms if self.sample(problem, name).size)
        return list(itertools.combinations(present, 2))

    def p_value(self, problem: str, first: str, second: str) -> float:
        """Of the two-sided Wilcoxon rank-sum (Mann-Whitney) test, with the study's correction."""
        return self.p_values(problem).get(frozenset((first, second)), math.nan)

    def _p_values(self, problem: str) -> dict[frozenset[str], float]:
        pairs = self.pairs(problem)
        values = [
            _p_value(*(self.sample(problem, name) for name in sorted(pair))) for pair in pairs
        ]
        values = holm(values) if self.study.correction else values
        return dict(zip(map(frozenset, pairs), values, strict=True))

    def tests(self) -> pd.DataFrame:
        rows = [
            (problem, *pair, self.p_value(problem, *pair), self.effect_size(problem, *pair))
            for problem in self.study.problems
            for pair in self.pairs(problem)
        ]
        return pd.DataFrame(rows, columns=["problem", "first", "second", "p_value", "effect_size"])


def _p_value(a: NDArray[np.float64], b: NDArray[np.float64]) -> float:
    return 1.0 if (a == a[0]).all() and (b == a[0]).all() else ranksum.p_value(a, b)


def holm(p_values: list[float]) -> list[float]:
    """Adjusted so that the chance of any false win is at most the level (Holm, 1979).

    >>> holm([0.125, 0.5, 0.25])
    [0.375, 0.5, 0.5]
    """
    order = np.argsort(p_values, kind="stable")
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(np.take(p_values, order) * np.arange(len(order), 0, -1))
    return [float(value) for value in adjusted.clip(max=1)]
