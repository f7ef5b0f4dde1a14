"""Runs that the core does not drive: an algorithm in Python, and recorded fronts."""

import contextlib
import math
import numbers
from collections.abc import Callable, Mapping
from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from paretowalk import _core
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.own import check_algorithm, is_own
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.recorded import Points
from paretowalk.declarations.search import BudgetSpent, Search
from paretowalk.declarations.study import RUN_COLUMNS
from paretowalk.execution.config import OwnRun, Settings, Setup, config
from paretowalk.execution.result import Result, as_recorded, from_outcome
from paretowalk.formats.naming import NamedFront, Naming
from paretowalk.indicators import is_nondominated

Typed = Callable[[NDArray[Any]], NDArray[Any]]


def search_own(
    problem: Problem, core: _core.Problem, settings: Settings, own: OwnRun, typed: Typed
) -> Result:
    """On the calling thread, so that Ctrl-C and a debugger reach the user's code.

    An exception gets the front so far as its `result`.
    """
    session = settings.session(core)

    def known_typed(values: NDArray[Any]) -> NDArray[Any]:
        return values if values.dtype.kind == "f" and np.isnan(values).any() else typed(values)

    def solver(algorithm: Any, budget: Budget, start: Any, seed: int) -> Result:
        if is_own(check_algorithm(algorithm, "algorithm")):
            raise TypeError("run.solve takes a built-in algorithm; call your own's search(run)")
        inner = config(
            problem, Setup(algorithm, budget, start), seed, own.kernel, threads=own.threads
        )
        return _or_raised(from_outcome(session.solve(inner.json, inner.start), problem, typed))

    run, counters = Search(problem, own.budget, own.seed, session, known_typed, solver), None
    try:
        if settings.start is not None:
            session.evaluate(settings.start)
        with contextlib.suppress(BudgetSpent):
            counters = own.algorithm.search(run)
        stats = _checked_counters(counters)
    except BaseException as error:
        # There is no result if nothing was evaluated.
        with contextlib.suppress(ValueError):
            reason = "interrupted" if isinstance(error, KeyboardInterrupt) else "error"
            so_far = _or_raised(from_outcome(session.finish(), problem, typed))
            vars(error)["result"] = attrs.evolve(so_far, stop_reason=reason)
        raise
    result = _or_raised(from_outcome(session.finish(), problem, typed))
    return attrs.evolve(result, stats={**stats, **result.stats})


def _or_raised(outcome: Result | BaseException) -> Result:
    if isinstance(outcome, BaseException):
        raise outcome
    return outcome


def _checked_counters(returned: Any) -> dict[str, float]:
    if returned is None:
        return {}
    if not isinstance(returned, Mapping):
        raise TypeError(
            f"search must return None or a mapping of counters, not {type(returned).__name__}; "
            "the run keeps the front itself"
        )
    counters: dict[str, float] = {}
    for name, value in returned.items():
        if not isinstance(name, str) or name in RUN_COLUMNS:
            raise ValueError(
                f"a counter needs a name other than {', '.join(RUN_COLUMNS)}: {name!r}"
            )
        if not isinstance(value, numbers.Real | np.bool_) or math.isinf(value):
            raise TypeError(f"the counter {name!r} must be a finite number, not {value!r}")
        counters[name] = int(value) if isinstance(value, numbers.Integral) else float(value)
    return counters


def recorded_result(problem: Problem, points: Points) -> Result:
    values = np.reshape(points, (-1, len(problem.maximise)))
    front = (
        np.unique(values[is_nondominated(values, problem.maximise)], axis=0) if points else values
    )
    solutions = np.zeros((len(front), 0), dtype=np.int64)
    names, maximise = problem.objective_names, problem.maximise
    return as_recorded(NamedFront(names, maximise, front, solutions, Naming()))
