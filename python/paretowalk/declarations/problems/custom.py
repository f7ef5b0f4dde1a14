"""What the problems that are given by the user's own function share."""

import abc
import functools
import hashlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks
from paretowalk.declarations.functions import compiled
from paretowalk.declarations.functions.calls import OneAtATime, Tolerant
from paretowalk.declarations.functions.examination import FUNCTIONS, Examination, examine
from paretowalk.declarations.functions.identity import Stored
from paretowalk.declarations.functions.probes import Probes, probe, probe_keys
from paretowalk.declarations.functions.referee import Referee
from paretowalk.declarations.problems.base import Names, Problem, in_sequence, numbered
from paretowalk.formats.naming import Naming
from paretowalk.indicators import signs

Failures = Literal["raise", "infeasible"]


class Layout(NamedTuple):
    """All that the core needs to know of a problem but its function."""

    size: int
    neighbourhoods: tuple[str, ...]
    maximise: tuple[bool, ...]
    constraints: int
    tolerates_failures: bool
    ones: tuple[int, int] | None = None
    integers: tuple[list[int], list[int], bool] | None = None
    """The lower bounds, the ranges, and whether the values are ordered."""


class CustomProblem(Problem):
    """A problem whose objectives and constraints are what a function returns."""

    _name: str
    _is_permutation = False

    @property
    @abc.abstractmethod
    def _moves(self) -> tuple[str, ...]:
        """The kinds of move that suit its solutions."""

    @abc.abstractmethod
    def _from_keys(self, keys: NDArray[np.float64]) -> NDArray[np.int64]:
        """A solution for each row of numbers from 0 to 1."""

    @checks.keywords
    def __init__(
        self,
        size: int,
        evaluate: Callable[..., Any],
        objectives: int | Sequence[str],
        maximise: bool | Sequence[bool] = False,
        *,
        constraints: int = 0,
        neighbourhoods: Sequence[str] | None = None,
        batch: bool = True,
        delta: Callable[..., Any] | None = None,
        version: str | None = None,
        noisy: bool = False,
        failures: Failures = "raise",
        variable_names: Names = None,
        value_names: Names = None,
    ) -> None:
        if isinstance(objectives, Iterable):
            names = checks.texts(objectives, "objectives")
        else:
            names = numbered("objective", checks.whole(objectives, "objectives", 1, 256))
        given = self._default_moves() if neighbourhoods is None else neighbourhoods
        moves = checks.texts(given, "neighbourhoods")
        directions = tuple((signs(maximise, len(names)) < 0).tolist())
        arguments = {
            "size": checks.whole(size, "size", 1),
            "evaluate": _function(evaluate, "evaluate"),
            "objectives": names,
            "maximise": directions,
            "constraints": _constraint_count(constraints),
            "neighbourhoods": tuple(
                checks.choice(move, "neighbourhood", self._moves) for move in moves
            ),
            "batch": checks.flag(batch, "batch"),
        }
        if delta is not None:
            arguments["delta"] = _function(delta, "delta")
        if version is not None:
            arguments["version"] = checks.text(version, "version")
        if checks.flag(noisy, "noisy"):
            arguments["noisy"] = True
        if checks.choice(failures, "failures", get_args(Failures)) != "raise":
            arguments["failures"] = failures
        arguments |= self._own_arguments()
        self._declare(self._name, arguments, checks.whole(size, "size"), names, directions)
        low, high = self._gene_bounds()
        count = self.size if self._is_permutation else int(np.max(high) - np.min(low)) + 1
        self._label(variable_names=(variable_names, self.size), value_names=(value_names, count))
        self._custom  # noqa: B018 - building refuses what is beyond the limits

    @property
    def _naming(self) -> Naming:
        naming, values = super()._naming, self._labels.get("value_names")
        if values is None:
            return naming
        if self._is_permutation and naming.variables is None:
            return in_sequence(values, self.size, "position", "item")
        variables = naming.variables or tuple(f"variable {at}" for at in range(self.size))
        first = int(np.min(self._gene_bounds()[0]))
        return naming._replace(variables=variables, values=values, first_value=first)

    def _default_moves(self) -> tuple[str, ...]:
        return self._moves

    def _own_arguments(self) -> dict[str, Any]:
        """Those of a subclass, which it has checked."""
        return {}

    def evaluate(self, solutions: ArrayLike) -> NDArray[Any]:
        """The objective values of one solution or of a batch, feasible or not.

        With `failures="infeasible"`, they are NaN where the function fails.
        """
        return self._values(solutions)[..., : len(self._names)]

    def violations(self, solutions: ArrayLike) -> NDArray[Any]:
        """For each constraint, by how much one solution, or each of a batch, exceeds it."""
        return self._values(solutions)[..., len(self._names) :].clip(min=0)

    def _values(self, solutions: ArrayLike) -> NDArray[Any]:
        genes = self._genes(solutions, "solutions")
        self._watch()
        values = self._typed(self._custom.values(genes.reshape(-1, self.size)))
        return values.reshape(*genes.shape[:-1], values.shape[1])

    def _typed(self, values: NDArray[Any]) -> NDArray[Any]:
        is_whole = self._custom.is_integral() and not np.isnan(values).any()
        return values.astype(np.int64) if is_whole else values

    def _build(self) -> _core.Problem:
        self._watch()
        return self._custom.problem()

    def _watch(self) -> None:
        if self._addresses:
            compiled.watch_for_exceptions()

    @property
    def _width(self) -> int:
        """Of a row of values."""
        return len(self._names) + int(self._arguments["constraints"])

    @functools.cached_property
    def _addresses(self) -> tuple[int, int] | None:
        evaluate, delta = (compiled.address(self._arguments.get(name), name) for name in FUNCTIONS)
        given = self._arguments.get("delta")
        if given is not None and not isinstance(given, Stored) and None in (evaluate, delta):
            raise TypeError("with a delta, both it and evaluate must be compiled")
        return None if evaluate is None else (evaluate, delta or 0)

    def _layout(self) -> Layout:
        given = self._arguments
        moves, constraints = given["neighbourhoods"], given["constraints"]
        return Layout(self.size, moves, self.maximise, constraints, "failures" in given)

    @functools.cached_property
    def _custom(self) -> _core.CustomProblem:
        function, tolerates_failures = self._arguments["evaluate"], "failures" in self._arguments
        if self._addresses:
            owners = (function, self._arguments.get("delta"))
            return _core.CustomProblem(owners, None, self._addresses, self._layout(), 1)
        if isinstance(function, Stored):
            return self._calling(function.__call__)
        if not self._arguments["batch"]:
            return self._calling(OneAtATime(function, tolerates_failures))
        return self._calling(Tolerant(function) if tolerates_failures else function)

    def _calling(self, function: Callable[..., Any], least_batch: int = 1) -> _core.CustomProblem:
        """The core's form of this problem, with `function` of a batch in place of its own."""
        layout = self._layout()
        referee = Referee(function, self._names, layout.constraints, layout.tolerates_failures)
        return _core.CustomProblem(function, referee, None, layout, least_batch)

    @property
    def _suits_threads(self) -> bool:
        return self._addresses is not None

    @property
    def _is_constrained(self) -> bool:
        return self._width > len(self._names) or "failures" in self._arguments

    @functools.cached_property
    def _examination(self) -> Examination:
        return examine(self._arguments, self._probe)

    def _probe(self) -> Probes:
        return probe(self._values, self._from_keys(probe_keys(self.size)), self._width)

    def _stored_arguments(self) -> Mapping[str, Any]:
        functions = self._examination.functions
        described = {name: each._asdict() for name, each in functions.items()}
        return {**self._arguments, **described, **self._labels}

    def _identities(self) -> tuple[str, str]:
        """Seeds ignore the function, whose hash differs between versions of Python."""
        stored = {k: v for k, v in self._stored_arguments().items() if k not in self._labels}
        shape = {name: stored[name] for name in stored if name not in (*FUNCTIONS, "noisy")}
        seeds, keys = (
            hashlib.sha256(repr((self._kind, each)).encode()) for each in (shape, stored)
        )
        return seeds.hexdigest(), keys.hexdigest()

    @functools.cached_property
    def _fingerprint(self) -> str:
        return self._identities()[1]

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        arguments = {
            name: compiled.Recompiled(value) if compiled.is_numba(value) else value
            for name, value in self._arguments.items()
        }
        return _unpickle, (type(self), cloudpickle.dumps({**arguments, **self._labels}))


def examine_afresh(problems: Iterable[Problem]) -> None:
    """Renews the identities of a study's problems, since the data behind a function may change.

    Two functions that look alike and agree on the probes may still differ elsewhere, so the later
    one is set apart. Only problems with the very same functions share their runs.
    """
    lookalikes: dict[str, list[list[int]]] = {}
    for problem in {id(each): each for each in problems}.values():
        if not isinstance(problem, CustomProblem):
            continue
        if isinstance(problem._arguments["evaluate"], Stored):
            continue
        examination = vars(problem)["_examination"] = examine(problem._arguments, problem._probe)
        seen = lookalikes.setdefault(problem._identities()[1], [])
        functions = [id(problem._arguments.get(name)) for name in FUNCTIONS]
        if functions not in seen:
            seen.append(functions)
        if place := seen.index(functions):
            vars(problem)["_examination"] = examination.salted(place)


def _unpickle(kind: type[CustomProblem], arguments: bytes) -> CustomProblem:
    import cloudpickle

    return kind(**cloudpickle.loads(arguments))


def _constraint_count(given: Any) -> int:
    if callable(given) or isinstance(given, Iterable):
        raise TypeError(
            "constraints must be a whole number: how many more columns the function returns, each "
            "at most 0 for a feasible solution"
        )
    return checks.whole(given, "constraints")


def _function(function: Any, name: str) -> Any:
    if isinstance(function, Mapping) and function.keys() == set(Stored._fields):
        return Stored(**function)
    if not callable(function):
        raise TypeError(f"{name} must be a function, not {function!r}")
    return function
