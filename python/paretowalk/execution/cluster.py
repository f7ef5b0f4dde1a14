"""A study's runs on the workers of a Dask cluster."""

import queue
import uuid
from typing import TYPE_CHECKING, Any

import attrs

from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.problems.custom import CustomProblem
from paretowalk.execution.backends import Finished
from paretowalk.execution.config import Settings
from paretowalk.execution.parcel import (
    KEPT_PROBLEMS,
    OTHER_CODE,
    Parcel,
    SettingsPacker,
    pack,
    unpack,
    unpack_settings,
)
from paretowalk.execution.quarantine import search_apart
from paretowalk.execution.result import Result
from paretowalk.execution.single import search
from paretowalk.execution.verify import Front, contradiction

if TYPE_CHECKING:
    from distributed import Client

# A cluster may grow, and decides whether to by the work that it can see.
_QUEUED_ON_CLUSTER = 2048
_POLL_SECONDS = 0.05


@attrs.define
class _Run:
    problem: Problem
    settings: Settings
    is_suspect: bool = False
    """True once Dask has blamed it for the deaths of workers."""
    future: Any = None


class Cluster:
    """Problems go out and results come back through Dask, so no file system is shared.

    Dask blames every task that a dead worker had been given, started or not, and fails it after a
    few deaths. Such a run is tried again in a child of the worker. It fails only if that child dies
    while the worker lives, which shows that the run is at fault.
    """

    capacity = _QUEUED_ON_CLUSTER

    def __init__(self, client: "Client") -> None:
        if not hasattr(client, "submit") or getattr(client, "asynchronous", False):
            raise TypeError(f"client must be like distributed.Client(address), not {client!r}")
        self._client: Any = client
        self._token = uuid.uuid4().hex
        self._running: dict[int, _Run] = {}
        self._done: queue.SimpleQueue[int] = queue.SimpleQueue()
        self._packer = SettingsPacker()
        self._sent: dict[int, tuple[Problem, Any]] = {}

    def submit(self, ticket: int, problem: Problem, settings: Settings) -> None:
        self._start(ticket, _Run(problem, self._packer.pack(settings)))

    def _start(self, ticket: int, run: _Run) -> None:
        arguments = [self._parcel(run.problem), run.settings]
        if run.is_suspect:
            run.future = self._client.submit(search_apart, *arguments, self._token, pure=False)
        else:
            run.future = self._client.submit(_compute, *arguments, pure=False)
        self._running[ticket] = run
        run.future.add_done_callback(lambda _: self._done.put(ticket))

    def _parcel(self, problem: Problem) -> Any:
        """As a task, and not as scattered data, a problem outlives the worker that held it."""
        _, future = self._sent.pop(id(problem), (None, None))
        if future is None or future.status == "error":
            future = self._client.submit(_Holder(pack(problem)).parcel, pure=False)
        self._sent[id(problem)] = (problem, future)
        if len(self._sent) > KEPT_PROBLEMS:
            del self._sent[next(iter(self._sent))]
        return future

    def poll(self) -> Finished | None:
        from distributed import KilledWorker

        try:
            ticket = self._done.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            return None
        run = self._running.pop(ticket)
        try:
            result = run.future.result()
        except KilledWorker:
            self._start(ticket, attrs.evolve(run, is_suspect=True))
            return None
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            if run.future.cancelled() or self._client.status != "running":
                raise ConnectionError(
                    "the connection to the Dask scheduler was lost. The finished runs are stored; "
                    "run the study again to resume"
                ) from None
            return ticket, error
        return ticket, _refusal(run.problem, result) or result

    def cancel(self) -> None:
        # Dask drops a task once nothing refers to it.
        for run in self._running.values():
            run.future.release()
        self._sent.clear()


@attrs.frozen
class _Holder:
    """Hides a parcel from Dask, which takes apart the tuples among a task's arguments."""

    content: Parcel

    def parcel(self) -> Parcel:
        return self.content


def _refusal(problem: Problem, result: Result) -> ValueError | None:
    if not isinstance(problem, CustomProblem):
        return None
    found = contradiction(problem, [Front(result.solutions, result.objectives, result.seconds)])
    if found is None:
        return None
    return ValueError(
        f"a worker's front is wrong on the client: {found}. {OTHER_CODE}. If the function is "
        "noisy, declare the problem with noisy=True"
    )


def _compute(parcel: Parcel, settings: Settings) -> Result:
    """Runs on a worker."""
    return search(unpack(parcel), unpack_settings(settings))
