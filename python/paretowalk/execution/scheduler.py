"""Feeds a study's jobs to a backend."""

import collections
import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence

from paretowalk.declarations.recorded import Recorded
from paretowalk.declarations.study import Study
from paretowalk.execution.backends import Backend
from paretowalk.execution.config import config
from paretowalk.execution.own import recorded_result
from paretowalk.execution.plan import Job
from paretowalk.execution.result import Result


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
        kernel: str | None,
    ) -> None:
        self._study = study
        self._evaluations = dict(stored_evaluations)
        self._kernel = kernel
        missing = {job.key: job for job in jobs if job.key not in self._evaluations}
        self.pending = sorted(missing.values(), key=self._turn)

    def _turn(self, job: Job) -> tuple[bool, int]:
        """First runs go first: they show how long each pair takes, and so the time left. Within a
        list of problems, the runs on one member go together."""
        label, _, run = job.cell
        return run > 0, run % len(self._study._instances(label))

    def results(
        self, backend: Backend, tick: Callable[[], None]
    ) -> Iterator[tuple[Job, Result | BaseException]]:
        """Each job with its result or its failure, as it ends. Leaving early cancels the rest.

        `tick` is called between all steps, and many times a second while the runs are waited for.
        """
        ready: collections.deque[Job] = collections.deque()
        waiting = collections.defaultdict(list)
        for job in self.pending:
            if job.leader is None or job.leader in self._evaluations:
                ready.append(job)
            else:
                waiting[job.leader].append(job)
        tickets = itertools.count()
        running: dict[int, Job] = {}
        try:
            while ready or running:
                tick()
                if ready and len(running) < backend.capacity:
                    job, ticket = ready.popleft(), next(tickets)
                    if at_once := self._submit(backend, ticket, job):
                        ready.extendleft(waiting.pop(job.key, ()))
                        yield job, at_once
                    else:
                        running[ticket] = job
                elif finished := backend.poll():
                    job, outcome = running.pop(finished[0]), finished[1]
                    if isinstance(outcome, Result):
                        self._evaluations[job.key] = outcome.evaluations
                    ready.extendleft(waiting.pop(job.key, ()))
                    yield job, outcome
        finally:
            backend.cancel()

    def _submit(self, backend: Backend, ticket: int, job: Job) -> Result | ValueError | None:
        """Returns the outcome of a job that the backend does not get."""
        if job.leader and job.leader not in self._evaluations:
            leader = job.setup.budget.evaluations_of
            return ValueError(f"its budget is that of the run of {leader!r}, which failed")
        matched = self._evaluations[job.leader] if job.leader else 0
        problem = self._study._instance(job.cell.problem, job.cell.run)
        if isinstance(job.setup.algorithm, Recorded):
            return recorded_result(
                problem, job.setup.algorithm.fronts[job.cell.problem][job.cell.run]
            )
        try:
            settings = config(problem, job.setup, job.seed, self._kernel, matched)
            backend.submit(ticket, problem, settings)
        except ValueError as refusal:
            return refusal
        return None
