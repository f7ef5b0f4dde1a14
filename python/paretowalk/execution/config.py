"""The core's configuration of a run."""

import functools
import json
from typing import Any, NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from paretowalk import _core, checks
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.archives import Archive
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.own import is_own
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.study import Solutions


class Setup(NamedTuple):
    """All that decides a run on a problem, but its seed."""

    algorithm: Algorithm
    budget: Budget
    start: Solutions | None = None
    archive: Archive | None = None


@attrs.frozen(eq=False)
class OwnRun:
    """The rest of a run whose algorithm is in Python."""

    algorithm: Any
    """On the way to another process, its pickles."""
    budget: Budget
    seed: int
    kernel: str | None
    threads: int


@attrs.frozen(eq=False)
class Settings:
    """A run as the core takes it. For an algorithm in Python, `json` has only the conditions."""

    json: str
    start: NDArray[np.int64] | None
    own: OwnRun | None = None

    def check(self, core: _core.Problem) -> None:
        """Refuses a run that makes no sense, without starting it."""
        if self.own:
            self.session(core)
        else:
            core.check(self.json, self.start)

    def session(self, core: _core.Problem) -> _core.Session:
        assert self.own
        return _core.Session(core, self.json, self.start, self.own.seed, self.own.kernel)


def config(
    problem: Problem,
    setup: Setup,
    seed: int = 0,
    kernel: str | None = None,
    matched_evaluations: int = checks.MAX_COUNT,
    threads: int = 1,
) -> Settings:
    """`matched_evaluations` is what `budget.evaluations_of` came to."""
    limits = dict(_plain(setup.budget))
    if limits.pop("evaluations_of", None) is not None:
        limits["evaluations"] = min(
            matched_evaluations, setup.budget.evaluations or checks.MAX_COUNT
        )
    conditions = {"budget": limits, "archive": _plain(setup.archive)}
    given = np.asarray(() if setup.start is None else setup.start, dtype=np.int64)
    start = problem._encoded(given, "start") if given.size else None
    if is_own(setup.algorithm):
        evaluations = limits.get("evaluations") or None
        budget = attrs.evolve(setup.budget, evaluations=evaluations, evaluations_of=None)
        own = OwnRun(setup.algorithm, budget, seed, kernel, threads)
        return Settings(json.dumps(conditions), start, own)
    text = json.dumps(
        {
            "algorithm": _plain(setup.algorithm),
            "conditions": conditions,
            "seed": seed,
            "kernel": kernel,
            "threads": threads,
        }
    )
    return Settings(text, start)


@functools.lru_cache(maxsize=1024)
def _plain(value: Algorithm | Budget | Archive | None) -> Any:
    from paretowalk.declarations.serialise import unstructure

    return unstructure(value)
