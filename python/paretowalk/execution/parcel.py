"""A problem on its way to another machine."""

import contextlib
import functools
import io
import marshal
import pickle
import sys
import threading
import types
import uuid
from collections.abc import Iterator
from typing import NamedTuple

import attrs

from paretowalk import _core
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.functions.modules import is_users
from paretowalk.declarations.functions.probes import Probes, differing_rows, values_or_nan
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.problems.custom import CustomProblem
from paretowalk.declarations.registry import members
from paretowalk.execution.config import Settings

# Runs come grouped by problem, so a few problems at a time are enough.
KEPT_PROBLEMS = 4

OTHER_CODE = (
    "The worker may have an old copy of a module or a file: restart it. A Numba function is "
    "compiled there with its globals as they are now, so make each one in a function of its own"
)

_unpacking = threading.Lock()


class Parcel(NamedTuple):
    token: str
    """Tells it from all others."""
    pickles: tuple[bytes, ...]
    """Forms of the problem, to try in turn."""
    probes: Probes | None
    revisions: tuple[int, ...]

    def __hash__(self) -> int:
        return hash(self.token)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Parcel) and self.token == other.token


def pack(problem: Problem) -> Parcel:
    if isinstance(problem, CustomProblem):
        probes, pickles = problem._examination.probes, _pickles(problem, "the problem")
    else:
        probes, pickles = None, (pickle.dumps(problem),)
    return Parcel(uuid.uuid4().hex, pickles, probes, _revisions(problem))


def _pickles(value: object, noun: str) -> tuple[bytes, ...]:
    """The user's own modules travel with their code: a worker may have none, or an old copy.

    Where they cannot, as with a module that holds a lock, the worker imports its own.
    """
    pickles = []
    with contextlib.suppress(Exception), _own_modules_by_value():
        pickles.append(_dumps(value))
    try:
        pickles.append(_dumps(value))
    except Exception as error:
        if not pickles:
            raise ValueError(f"{noun} cannot be sent to a worker: {error}") from error
    return tuple(dict.fromkeys(pickles))


def _dumps(value: object) -> bytes:
    import cloudpickle

    class Pickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, value: object) -> object:
            # cloudpickle drops the name of the code's file, without which a traceback has no lines.
            if isinstance(value, types.CodeType):
                return marshal.loads, (marshal.dumps(value),)
            return super().reducer_override(value)

    stream = io.BytesIO()
    Pickler(stream).dump(value)
    return stream.getvalue()


def unpack(parcel: Parcel) -> Problem:
    """Raises `ValueError` unless the problem behaves here as it does where it was packed."""
    with _unpacking:
        return _unpack(parcel)


@functools.lru_cache(KEPT_PROBLEMS)
def _unpack(parcel: Parcel) -> Problem:
    failures = []
    for form in parcel.pickles:
        try:
            return _checked(pickle.loads(form), parcel)
        except Exception as failure:
            failures.append(failure)
    raise failures[0]


class SettingsPacker:
    """Makes settings fit to travel. It pickles each algorithm once."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[object, tuple[bytes, ...]]] = {}

    def pack(self, settings: Settings) -> Settings:
        if settings.own is None:
            return settings
        algorithm = settings.own.algorithm
        if id(algorithm) not in self._known:
            self._known[id(algorithm)] = (algorithm, _pickles(algorithm, "the algorithm"))
        own = attrs.evolve(settings.own, algorithm=self._known[id(algorithm)][1])
        return attrs.evolve(settings, own=own)


def unpack_settings(settings: Settings) -> Settings:
    if settings.own is None:
        return settings
    failures = []
    for form in settings.own.algorithm:
        try:
            with _unpacking:
                own = attrs.evolve(settings.own, algorithm=pickle.loads(form))
            return attrs.evolve(settings, own=own)
        except Exception as failure:
            failures.append(failure)
    raise failures[0]


def _checked(problem: Problem, parcel: Parcel) -> Problem:
    if _revisions(problem) != parcel.revisions:
        raise ValueError(
            f"this worker has paretowalk {_core.__version__}, whose searches differ from the "
            "client's; install the same version on both"
        )
    if isinstance(problem, CustomProblem) and (probes := parcel.probes):
        values = values_or_nan(problem._values, probes.solutions, problem._width)
        for row in differing_rows(values, probes.values).nonzero()[0]:
            # If the function fails here, its own error says more.
            problem._values(probes.solutions[row])
            raise ValueError(
                f"the function gives {values[row].tolist()} on this worker, where it gives "
                f"{probes.values[row].tolist()} on the client. {OTHER_CODE}"
            )
    return problem


def _revisions(problem: Problem) -> tuple[int, ...]:
    """As the code that is installed in this process has them."""
    return problem._revision, *(algorithm._revision for algorithm in members(Algorithm).values())


@contextlib.contextmanager
def _own_modules_by_value() -> Iterator[None]:
    import cloudpickle

    registered = cloudpickle.list_registry_pickle_by_value()
    modules = {
        module
        for name, module in list(sys.modules.items())
        if type(module) is types.ModuleType
        and name == module.__name__
        and name not in registered
        and str(vars(module).get("__file__")).endswith(".py")
        and is_users(name)
    }
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
