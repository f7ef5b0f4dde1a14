"""The runs of a study, scored."""

import collections
import functools
import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from paretowalk.analysis.cache import ScoreCache, digest
from paretowalk.analysis.scores import Scale, score
from paretowalk.declarations.measures import EvaluationsToTarget
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.recorded import Points
from paretowalk.declarations.study import RUN_COLUMNS
from paretowalk.execution.plan import Cell
from paretowalk.storage.reader import Reader

if TYPE_CHECKING:
    import pandas as pd


class _Group(NamedTuple):
    """Runs that share a scale. Labels that stand for the same problem do."""

    problem: Problem
    reference: Points | None
    span: Points | None


class ScoredRuns:
    """A store's runs with their indicators: all that a report is made from."""

    def __init__(self, store: Reader, threads: int) -> None:
        self.store = store
        self.study = store.study
        self.threads = threads
        self._scales: dict[_Group, Scale] = {}

    @functools.cached_property
    def runs(self) -> "pd.DataFrame":
        """A row for each finished run: `RUN_COLUMNS`, the indicators, and the counters."""
        import pandas as pd

        table = pd.DataFrame(self.store.rows, columns=None if self.store.rows else RUN_COLUMNS)
        for offset, (name, values) in enumerate(self._scores().items()):
            table = table.drop(columns=name, errors="ignore")
            column = pd.Series([values[cell] for cell in self.store.keys], dtype=float)
            table.insert(len(RUN_COLUMNS) + offset, name, column)
        return table

    @functools.cached_property
    def verdicts(self) -> "pd.DataFrame":
        from paretowalk.analysis.verdicts import verdicts

        return verdicts(self.study, self.runs)

    def _scores(self) -> dict[str, dict[tuple[str, str, int], float]]:
        """By the indicator's name and the run's cell."""
        cache = ScoreCache(self.store.folder)
        scores: dict[str, dict[tuple[str, str, int], float]] = collections.defaultdict(dict)
        of_fronts = []
        for indicator in self.study.indicators:
            if isinstance(indicator, EvaluationsToTarget):
                for cell, row in zip(self.store.keys, self.store.rows, strict=True):
                    reached = row["stop_reason"] == "target"
                    scores[indicator.name][cell] = row["evaluations"] if reached else math.inf
            else:
                of_fronts.append(indicator)
        for group, keys in self._keys_by_group.items():
            problem, reference, span = group
            given, fixed = (None if each is None else np.array(each) for each in (reference, span))
            runs = dict(zip(keys, self.store.objectives(keys.values()), strict=True))
            spanned = list(runs.values()) if fixed is None else [fixed]
            scale = self._scales[group] = Scale.spanning(spanned, problem.maximise)
            inputs: tuple[object, ...] = (list(runs), problem.maximise, digest(runs.values()))
            if fixed is not None:
                inputs += (reference, span)
            for indicator in of_fronts:
                compute = functools.partial(score, indicator, runs, scale, self.threads, given)
                values = cache.get((indicator, inputs), compute)
                scores[indicator.name].update(zip(keys, values, strict=True))
        return {indicator.name: scores[indicator.name] for indicator in self.study.indicators}

    @functools.cached_property
    def _keys_by_group(self) -> dict[_Group, dict[Cell, str]]:
        keys: dict[_Group, dict[Cell, str]] = collections.defaultdict(dict)
        # A reference may be long, so each label's group is looked up once.
        known: dict[tuple[str, int], dict[Cell, str]] = {}
        for (label, name, run), key in self.store.keys.items():
            member = (label, id(self.study._instance(label, run)))
            if member not in known:
                known[member] = keys[self._group(label, run)]
            known[member][Cell(label, name, run)] = key
        return dict(keys)

    def _group(self, label: str, run: int) -> _Group:
        reference = (self.study.references or {}).get(label)
        span = (self.study.scales or {}).get(label, reference)
        return _Group(self.study._instance(label, run), reference, span)

    def scale(self, label: str, run: int = 0) -> Scale | None:
        """`None` until a run on that problem has finished."""
        self.runs  # noqa: B018 - scoring finds the scales
        return self._scales.get(self._group(label, run))

    def keys(self, problem: str, algorithm: str) -> dict[int, str]:
        """Of the finished runs of one pair, by number."""
        keys = (self.store.keys.get((problem, algorithm, run)) for run in range(self.study.runs))
        return {run: key for run, key in enumerate(keys) if key}
