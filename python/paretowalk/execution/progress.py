"""A progress bar for a study."""

import collections
import contextlib
import datetime
import time
from collections.abc import Callable, Iterator, Sequence

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from paretowalk.execution.plan import Job


class Forecast:
    """The time left, from how long each algorithm has taken on each problem.

    Runs can differ a thousandfold, so counting them would mislead. A pair that has not run yet is
    taken to last as long as the mean of the algorithm's runs so far.
    """

    def __init__(self, pending: Sequence[Job]) -> None:
        self._left = collections.Counter(job.cell[:2] for job in pending)
        self._seconds: dict[object, list[float]] = collections.defaultdict(lambda: [0.0, 0])

    def record(self, job: Job, seconds: float) -> None:
        self._left[job.cell[:2]] -= 1
        for group in (job.cell[:2], job.cell.algorithm, None):
            self._seconds[group][0] += seconds
            self._seconds[group][1] += 1

    def seconds_left(self, elapsed: float) -> float:
        work = 0.0
        for pair, count in self._left.items():
            known = next(group for group in (pair, pair[1], None) if group in self._seconds)
            total, runs = self._seconds[known]
            work += count * total / runs
        return work * elapsed / max(self._seconds[None][0], 1e-9)


@contextlib.contextmanager
def progress_bar(
    name: str, jobs: Sequence[Job], pending: Sequence[Job], visible: bool
) -> Iterator[Callable[[Job, float], None]]:
    """Yields the function to call, with its seconds, as each of `pending` finishes."""
    if not visible:
        yield lambda job, seconds: None
        return
    forecast, started, refreshed = Forecast(pending), time.monotonic(), 0.0
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        MofNCompleteColumn(),
        TextColumn("runs"),
        TimeElapsedColumn(),
        TextColumn("{task.fields[left]}"),
    )
    with Progress(*columns, console=Console(stderr=True), refresh_per_second=4) as bar:
        task = bar.add_task(name, total=len(jobs), completed=len(jobs) - len(pending), left="")

        def advance(job: Job, seconds: float) -> None:
            nonlocal refreshed
            forecast.record(job, seconds)
            bar.advance(task)
            if (elapsed := time.monotonic() - started) > refreshed + 0.5:
                refreshed = elapsed
                left = datetime.timedelta(seconds=round(forecast.seconds_left(elapsed)))
                bar.update(task, left=f"about {left} left")

        yield advance
        bar.update(task, left="")
