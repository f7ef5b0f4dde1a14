"""An algorithm of pymoo, as one of ours."""

import contextlib
import copy
import importlib.metadata
from collections.abc import Iterator
from typing import Any, ClassVar

import attrs
import numpy as np
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.search import BudgetSpent, Search

# What pymoo is told of a solution on which the function failed.
_WORST = 1e30


def _checked(algorithm: Any, name: str) -> Any:
    if isinstance(algorithm, type) or not all(hasattr(algorithm, m) for m in ("setup", "next")):
        raise TypeError(f"{name} must be one of pymoo's, such as NSGA2(), not {algorithm!r}")
    if getattr(algorithm, "is_initialized", False):
        raise ValueError(f"{name} has already run; give a new one")
    return algorithm


@attrs.frozen(repr=False)
class Pymoo(Algorithm):
    """A pymoo algorithm, with the budget and the seed that any other gets.

    Its front is the best of all that it evaluates, and not only its last population. Constraints
    reach it as one inequality, the total violation.

    Attributes:
        algorithm: Such as `NSGA2(pop_size=100)`. Operators for real numbers, which are pymoo's
            defaults, give way to the problem's own sampling, crossover and mutation.
        version: Change it to run again after an edit in an installed package.
    """

    _is_built_in: ClassVar[bool] = False

    algorithm: Any = attrs.field(validator=checks.checked(_checked))
    version: str | None = attrs.field(
        default=None, validator=checks.checked(checks.text, optional=True), kw_only=True
    )

    def search(self, run: Search) -> dict[str, float]:
        from pymoo.core.termination import NoTermination

        algorithm = copy.deepcopy(self.algorithm)
        _replace_real_operators(algorithm, run)
        # Some algorithms, such as RVEA, change their course by the share of the budget gone.
        limit = run.budget.evaluations
        termination = ("n_eval", limit) if limit else NoTermination()
        seed, generations = run._seed % 2**32, 0
        with _global_seed(seed), contextlib.suppress(BudgetSpent):
            algorithm.setup(_as_pymoo_problem(run), termination=termination, seed=seed)
            while not run.done and algorithm.has_next():
                algorithm.next()
                generations = algorithm.n_iter - 1
        return {"generations": generations}

    def _surroundings(self) -> object:
        return importlib.metadata.version("pymoo")

    def __repr__(self) -> str:
        return f"Pymoo({type(self.algorithm).__name__}(...))"


@contextlib.contextmanager
def _global_seed(seed: int) -> Iterator[None]:
    """Many users' operators draw from NumPy's global generator, as older pymoo does."""
    state = np.random.get_state()
    np.random.seed(seed)
    try:
        yield
    finally:
        np.random.set_state(state)


def _as_pymoo_problem(run: Search) -> Any:
    from pymoo.core.problem import Problem

    problem = run.problem
    sign, is_constrained = np.where(problem.maximise, -1, 1), problem._is_constrained

    class Counted(Problem):  # type: ignore[misc]
        def _evaluate(self, x: NDArray[Any], out: dict[str, Any], *_: Any, **__: Any) -> None:
            try:
                values = run.evaluate(x)
            except ValueError as error:
                error.add_note("If pymoo made a wrong solution, give it operators that suit these.")
                raise
            if len(values) < len(x):
                raise BudgetSpent
            out["F"] = np.nan_to_num(values * sign, nan=_WORST)
            if is_constrained:
                out["G"] = run.violations.clip(max=_WORST)[:, np.newaxis]

    low, high = problem._gene_bounds()
    return Counted(problem.size, len(sign), int(is_constrained), xl=low, xu=high)


def _replace_real_operators(algorithm: Any, run: Search) -> None:
    """Unless something rounds or repairs their children, which shows that they are meant."""
    from pymoo.core.crossover import Crossover
    from pymoo.core.mutation import Mutation
    from pymoo.core.sampling import Sampling

    class OwnSampling(Sampling):  # type: ignore[misc]
        def _do(self, _: Any, count: int, *__: Any, **___: Any) -> NDArray[Any]:
            return run.random(count)

    class OwnCrossover(Crossover):  # type: ignore[misc]
        def _do(self, _: Any, x: NDArray[Any], *__: Any, **___: Any) -> NDArray[Any]:
            return np.stack([run.crossover(x[0], x[1]), run.crossover(x[1], x[0])])

    class OwnMutation(Mutation):  # type: ignore[misc]
        def _do(self, _: Any, x: NDArray[Any], *__: Any, **___: Any) -> NDArray[Any]:
            return run.mutate(x)

    def is_repaired(owner: Any) -> bool:
        return type(getattr(owner, "repair", None)).__name__ not in ("NoneType", "NoRepair")

    for part, role, default, own in [
        ("initialization", "sampling", "FloatRandomSampling", OwnSampling()),
        ("mating", "crossover", "SBX", OwnCrossover(2, 2)),
        ("mating", "mutation", "PM", OwnMutation()),
    ]:
        owner = getattr(algorithm, part, None)
        operator = getattr(owner, role, None)
        if type(operator).__name__ == default and not any(map(is_repaired, (owner, operator))):
            setattr(owner, role, own)
