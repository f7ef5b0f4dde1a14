"""A study's runs in worker processes, for Python code that threads could only take turns at."""

import contextlib
import queue
import threading

from paretowalk.declarations.problems.base import Problem
from paretowalk.execution.backends import Finished, Threads
from paretowalk.execution.child import Child, UnusableError
from paretowalk.execution.config import Settings
from paretowalk.execution.parcel import KEPT_PROBLEMS, Parcel, SettingsPacker, pack
from paretowalk.execution.single import say

_QUEUED_PER_PROCESS = 2
_POLL_SECONDS = 0.05
# Each worker has one core, which a numerical library should not try to share out.
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


class Processes:
    """A run that cannot be sent to a worker, or rebuilt there, is computed in this process."""

    def __init__(self, count: int) -> None:
        self.capacity = _QUEUED_PER_PROCESS * count
        self._count = count
        self._here = Threads(count)
        self._running_here: set[int] = set()
        self._has_fallen_back = False
        self._sent: dict[int, tuple[Problem, Settings]] = {}
        self._parcels: dict[int, tuple[Problem, Parcel]] = {}
        self._packer = SettingsPacker()
        self._requests: queue.SimpleQueue[tuple[int, Parcel, Settings] | None] = queue.SimpleQueue()
        self._finished: queue.SimpleQueue[Finished] = queue.SimpleQueue()
        self._feeders: list[threading.Thread] = []
        self._children: list[Child] = []
        self._starting = threading.Lock()
        self._is_cancelled = False

    def submit(self, ticket: int, problem: Problem, settings: Settings) -> None:
        try:
            request = (ticket, self._parcel(problem), self._packer.pack(settings))
        except ValueError as error:
            self._fall_back(ticket, problem, settings, error)
            return
        self._sent[ticket] = (problem, settings)
        self._requests.put(request)
        if len(self._feeders) < min(self._count, len(self._sent)):
            self._feeders.append(threading.Thread(target=self._feed, daemon=True))
            self._feeders[-1].start()

    def _parcel(self, problem: Problem) -> Parcel:
        if id(problem) not in self._parcels:
            self._parcels[id(problem)] = (problem, pack(problem))
            if len(self._parcels) > KEPT_PROBLEMS:
                del self._parcels[next(iter(self._parcels))]
        return self._parcels[id(problem)][1]

    def _fall_back(
        self, ticket: int, problem: Problem, settings: Settings, cause: Exception
    ) -> None:
        if not self._has_fallen_back:
            say(f"some runs stay in this process, where Python code has one core: {cause}")
        self._has_fallen_back = True
        self._here.submit(ticket, problem, settings)
        self._running_here.add(ticket)

    def _feed(self) -> None:
        """Hands one child a run at a time, and replaces it if it dies."""
        child = None
        while request := self._requests.get():
            ticket, parcel, settings = request
            try:
                with self._starting:
                    if self._is_cancelled:
                        break
                    if child is None or not child.is_alive:
                        child = Child(_ONE_THREAD)
                        self._children.append(child)
                self._finished.put((ticket, child.search(parcel, settings)))
            except Exception as error:
                self._finished.put((ticket, error))

    def poll(self) -> Finished | None:
        if self._running_here and self._finished.empty():
            finished = self._here.poll()
            self._running_here -= {finished[0]} if finished else set()
            return finished
        try:
            ticket, outcome = self._finished.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            return None
        problem, settings = self._sent.pop(ticket)
        if isinstance(outcome, UnusableError):
            self._fall_back(ticket, problem, settings, outcome)
            return None
        return ticket, outcome

    def cancel(self) -> None:
        self._here.cancel()
        with self._starting:
            self._is_cancelled = True
        for child in self._children:
            child.process.kill()
        for _ in self._feeders:
            self._requests.put(None)
        # A process that the user's code started may keep a pipe open, so the wait is limited.
        for feeder in self._feeders:
            feeder.join(timeout=1)
        if not any(feeder.is_alive() for feeder in self._feeders):
            for child in self._children:
                with contextlib.suppress(OSError):
                    child.close()
