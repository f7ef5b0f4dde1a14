"""One run of one algorithm."""

from typing import Literal, cast

from numpy.typing import ArrayLike

from paretowalk import _core, checks
from paretowalk.declarations.algorithms import GPLS, Algorithm
from paretowalk.declarations.archives import Archive
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.problems.base import Problem
from paretowalk.execution.config import Setup, config
from paretowalk.execution.result import Result, from_outcome

Kernel = Literal["plain", "portable", "avx2", "avx512"]

DEFAULT_BUDGET = Budget(seconds=3)


def kernels() -> tuple[Kernel, ...]:
    """The implementations that this processor can run, slowest first. All give the same results.

    "plain" evaluates one neighbour at a time. The others are the tuned path, in the processor's
    baseline vectors ("portable") or a named instruction set.
    """
    return cast("tuple[Kernel, ...]", tuple(_core.kernels()))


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
) -> Result:
    """Search for the non-dominated solutions of `problem`. Ctrl-C interrupts it.

    Args:
        problem: What to solve.
        algorithm: By default `GPLS(exploration="first")`.
        budget: By default three seconds.
        seed: Unless the budget is in seconds, it decides the result on every machine.
        start: Solutions to start from, or an earlier result to continue.
        archive: A bound on the front, such as `BoundedArchive(100)`.
        threads: The most that the search may use. The papers' algorithms are sequential and use
            one; `run` spreads many searches over threads.
        kernel: Forces one of `kernels()`; by default the fastest.
    """
    checks.instance(problem, "problem", Problem, "pw.QAP.read(path)")
    algorithm = GPLS("first") if algorithm is None else algorithm
    checks.instance(algorithm, "algorithm", Algorithm, "pw.GPLS()")
    budget = DEFAULT_BUDGET if budget is None else budget
    checks.instance(budget, "budget", Budget, "pw.Budget(seconds=5)")
    if budget.evaluations_of is not None:
        raise ValueError("a budget's evaluations_of only has a meaning in a study")
    if archive is not None:
        checks.instance(archive, "archive", Archive, "pw.BoundedArchive(100)")
    setup = Setup(
        algorithm, budget, None if start is None else checks.solutions(start, "start"), archive
    )
    checks.thread_count(threads)
    if kernel is not None:
        checks.choice(kernel, "kernel", _core.kernels())
    pool = _core.Pool(1)
    try:
        pool.submit(0, problem._built, config(setup, checks.whole(seed, "seed"), kernel))
        while (finished := pool.poll()) is None:
            pass
    finally:
        pool.cancel()
    _, outcome = finished
    if isinstance(outcome, BaseException):
        raise outcome
    return from_outcome(outcome, problem)
