"""A Python process that computes runs for this one.

Unlike those of `multiprocessing`, it does not import the user's script again, so scripts need no
guard and notebooks work. Its death fails only the run that it had.
"""

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Iterator, Mapping
from typing import Any

from paretowalk.execution.config import Settings
from paretowalk.execution.parcel import Parcel, unpack, unpack_settings
from paretowalk.execution.result import Result
from paretowalk.execution.single import search

_STANDARD_OUTPUT = 1
_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from paretowalk.execution.child import serve; serve()"
)


class RemoteError(RuntimeError):
    """An exception in a child, as its last line and its traceback."""

    def __init__(self, summary: str, details: str) -> None:
        super().__init__(summary, details)
        self.summary, self.details = summary, details

    def __str__(self) -> str:
        return f"{self.summary}\n{self.details}"


class UnusableError(Exception):
    """The child cannot rebuild the problem or the algorithm as they are here."""


@contextlib.contextmanager
def _lent_output() -> Iterator[list[int]]:
    """A copy of the standard output for a child to print to, where the system can pass one on."""
    lent = []
    if os.name == "posix":
        with contextlib.suppress(OSError):
            lent.append(os.dup(_STANDARD_OUTPUT))
    try:
        yield lent
    finally:
        for descriptor in lent:
            os.close(descriptor)


class Child:
    def __init__(self, defaults: Mapping[str, str] | None = None) -> None:
        """`defaults` are for its environment."""
        with _lent_output() as lent:
            self.process = subprocess.Popen(
                [sys.executable, "-c", _START, *map(str, lent)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**(defaults or {}), **os.environ},
                pass_fds=lent,
            )
        self._send(sys.path)

    @property
    def is_alive(self) -> bool:
        return self.process.poll() is None

    def search(self, parcel: Parcel, settings: Settings) -> Result:
        """Raises `ChildProcessError` if the run kills the process."""
        assert self.process.stdout
        try:
            self._send((parcel, settings))
            outcome: Result | Exception = pickle.load(self.process.stdout)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            status = self.close()
            cause = f"signal {-status}" if status < 0 else f"exit status {status}"
            raise ChildProcessError(
                f"the run killed its process, which ended with {cause}"
            ) from None
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def _send(self, message: object) -> None:
        assert self.process.stdin
        pickle.dump(message, self.process.stdin)
        self.process.stdin.flush()

    def close(self) -> int:
        """Returns its exit status. It ends when its input does."""
        with contextlib.suppress(BrokenPipeError), self.process:
            pass
        return self.process.wait()


def serve() -> None:
    """The child's loop."""
    # Ctrl-C at a terminal reaches the children too, and is for the parent to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The user's code may print, and must not do so among the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(int(sys.argv.pop()) if sys.argv[1:] else sys.stderr.fileno(), _STANDARD_OUTPUT)
    requests: queue.SimpleQueue[tuple[Parcel, Settings]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    while True:
        answer = _answer(*requests.get())
        sys.stdout.flush()
        pickle.dump(answer, answers)
        answers.flush()


def _listen(requests: "queue.SimpleQueue[Any]") -> None:
    """Ends the child as soon as its parent has gone, even in the middle of a run."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _answer(parcel: Parcel, settings: Settings) -> Result | Exception:
    try:
        problem, settings = unpack(parcel), unpack_settings(settings)
    except Exception as error:
        return UnusableError(str(error))
    try:
        return search(problem, settings)
    except BaseException as error:
        return RemoteError(
            traceback.format_exception_only(error)[0].strip(), traceback.format_exc()
        )
