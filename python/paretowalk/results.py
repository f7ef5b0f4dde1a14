"""A study's results as users get them."""

import functools
from pathlib import Path
from typing import TYPE_CHECKING

from paretowalk import checks
from paretowalk.analysis.scored import ScoredRuns
from paretowalk.declarations.study import Study
from paretowalk.execution.result import Result
from paretowalk.storage.reader import Reader

if TYPE_CHECKING:
    import pandas as pd

    from paretowalk.analysis.comparison import Comparison


class Results:
    """What `run` and `load` return. Fronts are read from the output folder when asked for."""

    def __init__(self, store: Reader, threads: int) -> None:
        self._store = store
        self._scored = ScoredRuns(store, threads)

    @property
    def study(self) -> Study:
        """The declaration."""
        return self._store.study

    @property
    def folder(self) -> Path:
        """The output folder."""
        return self._store.folder

    @property
    def planned(self) -> int:
        """How many runs the study has, finished or not."""
        return self._store.planned

    @property
    def runs(self) -> "pd.DataFrame":
        """A row for each finished run.

        The columns are problem, algorithm, run, seed, evaluations, seconds, stop_reason and points
        (the size of the front), then the study's indicators, then the algorithms' counters.
        """
        return self._scored.runs

    @property
    def verdicts(self) -> "pd.DataFrame":
        """A row for each of the study's claims: claim, verdict, agreeing, cases and evidence."""
        return self._scored.verdicts

    def tests(self, metric: str | None = None) -> "pd.DataFrame":
        """A row for each pair of algorithms on each problem, by default on the first indicator.

        The columns are problem, first, second, p_value (with the study's correction) and
        effect_size: the chance that a run of the first is better than one of the second.
        """
        return self._comparison(metric).tests()

    def ranks(self, metric: str | None = None) -> "pd.Series[float]":
        """Each algorithm's mean rank over the problems that all have run on; 1 is the best.

        Its `attrs` have Friedman's `p_value` and Nemenyi's `critical_difference`.
        """
        import pandas as pd

        from paretowalk.analysis.ranks import friedman_ranks

        ranks = friedman_ranks(self._comparison(metric))
        if ranks is None:
            raise ValueError("ranks need two or more algorithms that have run on two problems")
        means = pd.Series(ranks.means, name="mean rank")
        means.attrs = {"p_value": ranks.p_value, "critical_difference": ranks.critical_difference}
        return means

    def _comparison(self, metric: str | None) -> "Comparison":
        from paretowalk.analysis.comparison import Comparison

        return Comparison(self.study, self.runs, metric or self.study.indicators[0].name)

    @functools.cached_property
    def failures(self) -> "pd.DataFrame":
        """A row for each run that failed: problem, algorithm, run, error and traceback."""
        import pandas as pd

        columns = ["problem", "algorithm", "run", "error", "traceback"]
        return pd.DataFrame(self._store.failures, columns=columns)

    def front(self, problem: str, algorithm: str, run: int = 0) -> Result:
        """One run's result, by the labels of its problem and algorithm and its 0-based number."""
        checks.choice(problem, "problem", self.study.problems)
        checks.choice(algorithm, "algorithm", self.study.algorithms)
        cell = (problem, algorithm, checks.whole(run, "run", 0, self.study.runs - 1))
        if cell not in self._store.keys:
            raise ValueError(
                f"run {run} of {algorithm!r} on {problem!r} is skipped, failed or unfinished"
            )
        return self._store.result(self._store.keys[cell], self.study._instance(problem, cell[2]))

    def write_report(self) -> Path:
        """Write `runs.csv`, `report.html`, and the tables and figures. Returns the page's path."""
        from paretowalk.report.page import write_report

        return write_report(self._scored)

    def __repr__(self) -> str:
        return f"Results({self.study.name!r}, {len(self._store.rows):,} of {self.planned:,} runs)"
