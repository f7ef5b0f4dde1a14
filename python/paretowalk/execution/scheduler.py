"""Feeds a study's jobs to the core's threads."""

import collections
import functools
import itertools
from collections.abc import Iterator, Mapping, Sequence

from paretowalk import _core
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.study import Study
from paretowalk.execution.config import config
from paretowalk.execution.plan import Job
from paretowalk.execution.result import Result, from_outcome

# Queued jobs keep the threads busy while this one stores a result.
_QUEUED_PER_THREAD = 4


class Scheduler:
    """Runs the jobs that are not stored yet, each after the run whose evaluations it is given.

    Attributes:
        pending: Those jobs, without repeats.
    """

    def __init__(
        self,
        study: Study,
        jobs: Sequence[Job],
        stored_evaluations: Mapping[str, int],
        threads: int,
        kernel: str | None,
    ) -> None:
        self._study = study
        self._evaluations = dict(stored_evaluations)
        self._threads = threads
        self._kernel = kernel
        missing = {job.key: job for job in jobs if job.key not in self._evaluations}
        self.pending = sorted(missing.values(), key=self._turn)

    def _turn(self, job: Job) -> tuple[bool, int]:
        """First runs go first: they show how long each pair takes, and so the time left. Within a
        list of problems, the runs on one member go together."""
        label, _, run = job.cell
        return run > 0, run % len(self._study._instances(label))

    def _problem(self, job: Job) -> Problem:
        return self._study._instance(job.cell.problem, job.cell.run)

    def results(self) -> Iterator[tuple[Job, Result]]:
        """Each job with its result, as it finishes. Leaving early cancels the rest."""
        ready: collections.deque[Job] = collections.deque()
        waiting = collections.defaultdict(list)
        for job in self.pending:
            if job.leader is None or job.leader in self._evaluations:
                ready.append(job)
            else:
                waiting[job.leader].append(job)
        # Jobs come grouped by problem, so a few built problems at a time are enough.
        built = functools.lru_cache(maxsize=4)(lambda problem: problem._build())
        tickets = itertools.count()
        running: dict[int, Job] = {}
        pool = _core.Pool(self._threads)
        try:
            while ready or running:
                while ready and len(running) < _QUEUED_PER_THREAD * self._threads:
                    job, ticket = ready.popleft(), next(tickets)
                    matched = self._evaluations[job.leader] if job.leader else 0
                    settings = config(job.setup, job.seed, self._kernel, matched)
                    pool.submit(ticket, built(self._problem(job)), settings)
                    running[ticket] = job
                if (finished := pool.poll()) is None:
                    continue
                ticket, outcome = finished
                job = running.pop(ticket)
                if isinstance(outcome, BaseException):
                    outcome.add_note(f"in {job.cell}; the runs that finished are stored")
                    raise outcome
                self._evaluations[job.key] = outcome["evaluations"]
                ready.extendleft(waiting.pop(job.key, ()))
                yield job, from_outcome(outcome, self._problem(job))
        finally:
            pool.cancel()
