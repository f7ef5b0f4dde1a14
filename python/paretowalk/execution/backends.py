"""Where a study's runs are computed, and the usual place: this machine's threads."""

import collections
from typing import Protocol

from paretowalk import _core
from paretowalk.declarations.problems.base import Problem
from paretowalk.execution.config import Settings
from paretowalk.execution.parcel import KEPT_PROBLEMS
from paretowalk.execution.result import Result, from_outcome
from paretowalk.execution.single import search

Finished = tuple[int, Result | BaseException]

# Queued runs keep the threads busy while this one stores a result.
_QUEUED_PER_THREAD = 4


class Backend(Protocol):
    capacity: int
    """How many runs to hand it at once."""

    def submit(self, ticket: int, problem: Problem, settings: Settings) -> None: ...

    def poll(self) -> Finished | None:
        """`None` after a short wait."""

    def cancel(self) -> None: ...


class Threads:
    """An algorithm in Python runs on the calling thread, where Ctrl-C can stop it."""

    def __init__(self, threads: int) -> None:
        self.capacity = _QUEUED_PER_THREAD * threads
        self._pool = _core.Pool(threads)
        self._running: dict[int, Problem] = {}
        self._own: collections.deque[tuple[int, Problem, Settings]] = collections.deque()
        self._built: dict[int, tuple[Problem, _core.Problem]] = {}

    def submit(self, ticket: int, problem: Problem, settings: Settings) -> None:
        if settings.own:
            self._own.append((ticket, problem, settings))
            return
        if id(problem) not in self._built:
            self._built[id(problem)] = (problem, problem._fresh())
            if len(self._built) > KEPT_PROBLEMS:
                del self._built[next(iter(self._built))]
        self._pool.submit(ticket, self._built[id(problem)][1], settings.json, settings.start)
        self._running[ticket] = problem

    def poll(self) -> Finished | None:
        if self._own and not self._running:
            ticket, problem, settings = self._own.popleft()
            try:
                return ticket, search(problem, settings)
            except (Exception, SystemExit) as error:
                return ticket, error
        if (finished := self._pool.poll()) is None:
            return None
        ticket, outcome = finished
        return ticket, from_outcome(outcome, self._running.pop(ticket))

    def cancel(self) -> None:
        self._pool.cancel()
