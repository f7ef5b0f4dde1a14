"""The runs of a study, scored."""

import collections
import functools
from pathlib import Path
from typing import TYPE_CHECKING

from paretowalk import checks
from paretowalk.analysis.scores import Scale, score
from paretowalk.declarations.study import RUN_COLUMNS, Study
from paretowalk.execution.result import Result
from paretowalk.storage.store import Reader

if TYPE_CHECKING:
    import pandas as pd


class Results:
    """What `run` and `load` return. Fronts are read from the output folder when asked for."""

    def __init__(self, store: Reader, threads: int) -> None:
        self._store = store
        self._threads = threads

    @property
    def study(self) -> Study:
        """The declaration."""
        return self._store.study

    @property
    def folder(self) -> Path:
        """The output folder."""
        return self._store.folder

    @functools.cached_property
    def runs(self) -> "pd.DataFrame":
        """A row for each finished run.

        The columns are problem, algorithm, run, seed, evaluations, seconds, stop_reason and points
        (the size of the front), then the study's indicators, then the algorithms' counters.
        """
        import pandas as pd

        table = pd.DataFrame(self._store.rows, columns=None if self._store.rows else RUN_COLUMNS)
        for offset, indicator in enumerate(self.study.indicators):
            values: list[float] = []
            for problem, keys in self._keys_by_problem.items():
                fronts = self._store.objectives(keys)
                values.extend(score(indicator, fronts, self._scales[problem], self._threads))
            table = table.drop(columns=indicator.name, errors="ignore")
            table.insert(len(RUN_COLUMNS) + offset, indicator.name, pd.Series(values, dtype=float))
        return table

    @functools.cached_property
    def verdicts(self) -> "pd.DataFrame":
        """A row for each of the study's claims: claim, verdict, agreeing, cases and evidence."""
        from paretowalk.analysis.verdicts import verdicts

        return verdicts(self.study, self.runs)

    def front(self, problem: str, algorithm: str, run: int = 0) -> Result:
        """One run's result, by the labels of its problem and algorithm and its 0-based number."""
        checks.choice(problem, "problem", self.study.problems)
        checks.choice(algorithm, "algorithm", self.study.algorithms)
        cell = (problem, algorithm, checks.whole(run, "run", 0, self.study.runs - 1))
        if cell not in self._store.keys:
            raise ValueError(f"run {run} of {algorithm!r} on {problem!r} has not finished")
        return self._store.result(self._store.keys[cell], self.study.problems[problem])

    def write_report(self) -> Path:
        """Write `runs.csv`, `report.html`, and the tables and figures. Returns the page's path."""
        from paretowalk.report.page import write_report

        return write_report(self)

    @functools.cached_property
    def _keys_by_problem(self) -> dict[str, list[str]]:
        keys = collections.defaultdict(list)
        for (problem, _, _), key in self._store.keys.items():
            keys[problem].append(key)
        return dict(keys)

    @functools.cached_property
    def _scales(self) -> dict[str, Scale]:
        return {
            label: Scale.spanning(self._store.objectives(keys), self.study.problems[label].maximise)
            for label, keys in self._keys_by_problem.items()
        }

    def _keys(self, problem: str, algorithm: str) -> list[str]:
        """Of the finished runs of one pair."""
        keys = (self._store.keys.get((problem, algorithm, run)) for run in range(self.study.runs))
        return [key for key in keys if key]

    @property
    def _planned(self) -> int:
        return len(self.study.problems) * len(self.study.algorithms) * self.study.runs

    def __repr__(self) -> str:
        return f"Results({self.study.name!r}, {len(self._store.rows):,} of {self._planned:,} runs)"
