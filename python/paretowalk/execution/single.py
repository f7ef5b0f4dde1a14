"""One run of one algorithm."""

import math
import sys
import time
import warnings
from typing import TYPE_CHECKING, Literal, cast

from numpy.typing import ArrayLike

from paretowalk import _core, checks
from paretowalk.declarations.algorithms import Algorithm, Auto
from paretowalk.declarations.archives import Archive
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.own import check_algorithm
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.recorded import Recorded
from paretowalk.execution.clock import clock
from paretowalk.execution.config import Settings, Setup, config
from paretowalk.execution.own import search_own
from paretowalk.execution.result import Result, from_outcome
from paretowalk.execution.spread import Spread

if TYPE_CHECKING:
    from concurrent.futures import Executor

Kernel = Literal["plain", "portable", "neon", "avx2", "avx512"]

DEFAULT_BUDGET = Budget(seconds=3)
_SECONDS_TO_WIND_DOWN = 0.8
_NAMED_ROWS = 10


def kernels() -> tuple[Kernel, ...]:
    """The implementations that this processor can run, slowest first. All give the same results.

    "plain" evaluates one neighbour at a time. The others are the tuned path, in the processor's
    baseline vectors ("portable") or a named instruction set.
    """
    return cast("tuple[Kernel, ...]", tuple(_core.kernels()))


@checks.keywords
def solve(
    problem: Problem,
    algorithm: Algorithm | None = None,
    budget: Budget | None = None,
    *,
    seed: int = 0,
    start: ArrayLike | Result | None = None,
    archive: Archive | None = None,
    threads: int | None = None,
    kernel: Kernel | None = None,
    progress: bool | None = None,
    executor: "Executor | None" = None,
) -> Result:
    """Search for the non-dominated solutions of `problem`.

    Ctrl-C raises `KeyboardInterrupt`, whose `result` attribute holds the front so far. So does that
    of any exception from your own function.

    Args:
        problem: What to solve.
        algorithm: By default `Auto()`. It may be your own.
        budget: By default three seconds, which is said on standard error.
        seed: Unless the budget is in seconds, it decides the result on every machine.
        start: Solutions to start from, or an earlier result to continue.
        archive: A bound on the front, such as `BoundedArchive(100)`.
        threads: For `Auto` and `TwoPhase`; by default one per core, or one for a problem given
            by a Python function. The papers' algorithms are sequential.
        kernel: Forces one of `kernels()`; by default the fastest.
        progress: Whether to show the time passing; by default, on a terminal.
        executor: Spreads the evaluations of a slow function over its workers, with the same
            result. Any `concurrent.futures.Executor` serves, and a Dask client's `get_executor()`.
    """
    checks.instance(problem, "problem", Problem, "pw.QAP.read(path)")
    if isinstance(algorithm, Budget):
        raise TypeError("the second argument is the algorithm; give a budget as budget=...")
    algorithm = Auto() if algorithm is None else algorithm
    if isinstance(check_algorithm(algorithm, "algorithm"), Recorded):
        raise ValueError("recorded fronts only have a meaning in a study")
    budget = DEFAULT_BUDGET if budget is None else budget
    checks.instance(budget, "budget", Budget, "pw.Budget(seconds=5)")
    if budget.evaluations_of is not None:
        raise ValueError("a budget's evaluations_of only has a meaning in a study")
    if archive is not None:
        checks.instance(archive, "archive", Archive, "pw.BoundedArchive(100)")
    starts = None if start is None else checks.solution_rows(problem._numbered(start), "start")
    setup = Setup(algorithm, budget, starts, archive)
    threads = checks.thread_count(1 if threads is None and not problem._suits_threads else threads)
    if kernel is not None:
        checks.choice(kernel, "kernel", _core.kernels())
    settings = config(problem, setup, checks.whole(seed, "seed"), kernel, threads=threads)
    settings.check(problem._built)
    spread = None if executor is None else Spread(problem, executor)
    if budget is DEFAULT_BUDGET:
        say(f"no budget was given, so the search takes up to {budget}")
    visible = sys.stderr is not None and sys.stderr.isatty() if progress is None else progress
    result = search(problem, settings, budget.seconds, visible=visible, spread=spread)
    if archive is None and result.stats.get("thinned"):
        say(
            f"the front was thinned to bound its memory; {len(result.objectives):,} points are "
            "left. TwoPhase(capacity=...) sets the bound"
        )
    if not len(result.objectives):
        warnings.warn(_why_empty(result, problem), stacklevel=2)
    return result


def _why_empty(result: Result, problem: Problem) -> str:
    if math.isinf(violation := result.stats["violation"]):
        return (
            "the function failed on every solution, so the front is empty; without "
            'failures="infeasible" it shows its error'
        )
    missed = sorted((-amount, row) for row, amount in enumerate(result._violations) if amount)
    named = [f"{problem._constraint_name(row)} by {-by:.6g}" for by, row in missed[:_NAMED_ROWS]]
    if len(missed) > _NAMED_ROWS:
        named.append(f"and {len(missed) - _NAMED_ROWS:,} more")
    detail = f": {', '.join(named)}" if named else ""
    return (
        "no feasible solution was found, so the front is empty; the nearest broke the "
        f"constraints by {violation:.6g} in all{detail}"
    )


def search(
    problem: Problem,
    settings: Settings,
    seconds: float | None = None,
    *,
    visible: bool = False,
    spread: Spread | None = None,
) -> Result:
    """Runs the core on another thread, so that this one can take Ctrl-C and show the time."""
    problem._watch()
    typed = spread.typed if spread else None
    core = spread.core.problem() if spread else problem._built
    if settings.own:
        return search_own(problem, core, settings, settings.own, typed or problem._typed)
    pool, finished = _core.Pool(1), None
    try:
        pool.submit(0, core, settings.json, settings.start)
        with clock(seconds, visible) as tick:
            while (finished := pool.poll()) is None:
                tick()
    except KeyboardInterrupt as interrupt:
        pool.cancel()
        # A user's own function may be stuck, so the wait for the front so far is limited.
        deadline = time.monotonic() + _SECONDS_TO_WIND_DOWN
        while finished is None and time.monotonic() < deadline:
            finished = pool.poll()
        if finished and isinstance(so_far := from_outcome(finished[1], problem, typed), Result):
            interrupt.result = so_far  # type: ignore[attr-defined]
        raise
    finally:
        pool.cancel()
    if isinstance(result := from_outcome(finished[1], problem, typed), BaseException):
        raise result
    return result


def say(text: str) -> None:
    """Tells the user something that is no warning."""
    print(f"paretowalk: {text}.", file=sys.stderr)
