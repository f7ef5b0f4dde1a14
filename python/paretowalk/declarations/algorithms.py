"""The algorithms and their settings. The defaults are the papers' values."""

import functools
from collections.abc import Mapping
from typing import ClassVar, Literal, get_args

import attrs

from paretowalk.checks import checked, choice, flag, real, whole
from paretowalk.declarations.registry import members
from paretowalk.declarations.search import Search

Exploration = Literal["best", "first", "neutral"]
Order = Literal["random", "fixed"]
Restart = Literal["path_all", "path_best", "path_middle", "path_k_middle", "mutation", "crossover"]
Pairing = Literal["cycle", "pair"]
Operator = Literal["mutation", "path", "blind_mutation", "blind_path"]
Selection = Literal["random", "hypervolume"]
Weights = Literal["guiding", "initiating", "both", "random"]

Counters = Mapping[str, type]
"""The names in a result's `stats`, each with `int` or `float`."""


# The pickling that attrs writes would drop the attributes of a plain subclass.
@attrs.define(eq=False, repr=False, getstate_setstate=False)
class Algorithm:
    """The base class of all algorithms. For one of your own, subclass it and write `search`.

    Its settings are the fields of an attrs class or a dataclass, or else its attributes. A study
    runs it again when they or its code change, or when its attribute `version` does.
    """

    # Part of each stored run's key. A class raises its own when a seed gives it another result.
    _revision: ClassVar[int] = 1
    _counters: ClassVar[Counters] = {}
    # What its counter `restarts` counts.
    _restarts: ClassVar[str] = "restarts"

    def search(self, run: Search) -> Mapping[str, float] | None:
        """Evaluate solutions until `run.done`, or until there is nothing left to try.

        It may return counters, which become the result's `stats` and columns of a study's runs.
        Keep the state of a run in local variables, since one instance serves many runs.
        """
        raise NotImplementedError("a built-in algorithm runs in the core; use run.solve(algorithm)")

    def _surroundings(self) -> object:
        """What decides its results besides its own code and data."""
        return None


@attrs.frozen
class _ParetoLocalSearch(Algorithm):
    exploration: Exploration = attrs.field(
        default="best", validator=checked(choice, get_args(Exploration))
    )


@attrs.frozen
class _OrderedSearch(_ParetoLocalSearch):
    _restarts: ClassVar[str] = "local searches"
    _counters: ClassVar[Counters] = {
        "restarts": int,
        "calls_per_pls": float,
        "set_size": float,
        "solution_distance": float,
        "objective_distance": float,
    }

    order: Order = attrs.field(
        default="random", validator=checked(choice, get_args(Order)), kw_only=True
    )


@attrs.frozen
class PLS(_OrderedSearch):
    """One Pareto local search from a random solution, until every member is explored.

    From Drugan and Thierens, "Stochastic Pareto local search".

    Attributes:
        exploration: "best" offers all the neighbours of a solution to the archive. "first" offers
            them in turn until one dominates the solution, "neutral" until one enters.
        order: Of the neighbours in those two: "random" draws it afresh for each solution, and
            "fixed" always starts from the first position.
        selection: Which member to explore next: a "random" one, or one where the most
            "hypervolume" may be gained, which gives better fronts if the search is cut short.
    """

    selection: Selection = attrs.field(
        default="random", validator=checked(choice, get_args(Selection)), kw_only=True
    )


@attrs.frozen
class MPLS(_OrderedSearch):
    """Pareto local search, restarted from uniformly random solutions.

    Attributes:
        exploration: As in `PLS`.
        order: As in `PLS`.
        deactivation: Whether a restart begins beside the known solutions that are incomparable
            with its start, which prune it but are not explored again.
    """

    deactivation: bool = attrs.field(default=True, validator=checked(flag))


@attrs.frozen
class GPLS(_OrderedSearch):
    """Genetic Pareto local search, restarted from perturbed members of the front.

    Attributes:
        exploration: As in `PLS`.
        order: As in `PLS`.
        deactivation: As in `MPLS`.
        initial_restarts: How many searches start from random solutions first.
        mutation_probability: The chance of a random mutation, as opposed to a path-guided one,
            which moves toward another member.
        min_strength: A perturbation draws its strength q from here up, and makes q - 1 moves.
        max_strength: By default a third of the problem's size.
    """

    deactivation: bool = attrs.field(default=True, validator=checked(flag), kw_only=True)
    initial_restarts: int = attrs.field(default=10, validator=checked(whole, 1), kw_only=True)
    mutation_probability: float = attrs.field(
        default=0.5, validator=checked(real, 0, 1), kw_only=True
    )
    min_strength: int = attrs.field(default=3, validator=checked(whole, 2), kw_only=True)
    max_strength: int | None = attrs.field(
        default=None, validator=checked(whole, 2, optional=True), kw_only=True
    )

    def __attrs_post_init__(self) -> None:
        if self.max_strength is not None and self.max_strength < self.min_strength:
            raise ValueError(f"max_strength must be at least min_strength, {self.min_strength}")


@attrs.frozen
class HBMOLS(Algorithm):
    """Local search on a population, in which a neighbour replaces the member of least hypervolume.

    From Zeng, Basseur and Hao, "Hypervolume-based multi-objective path relinking algorithm". A
    local search ends when a pass over the population adds nothing to what that search has found.

    Attributes:
        restart: How the next population is built from the front. The four "path_" restarts offer
            a random population solutions from a path between two members: all, the non-dominated
            ones, the middle one, or the square root of their count around the middle. "mutation"
            and "crossover" derive the whole population from members.
        population: The paper uses 10 to 40, rising with the size of the problem.
    """

    _revision: ClassVar[int] = 2
    _restarts: ClassVar[str] = "local searches"
    _counters: ClassVar[Counters] = {"restarts": int, "passes_per_restart": float}

    restart: Restart = attrs.field(
        default="path_k_middle", validator=checked(choice, get_args(Restart))
    )
    population: int = attrs.field(default=20, validator=checked(whole, 1, 10_000))


@attrs.frozen
class PathRelinking(Algorithm):
    """Greedy walks between the best solutions of the objectives, with no local search.

    From Pasia, Aguirre and Tanaka, "Performance analysis of path relinking on many-objective
    NK-landscapes".

    Attributes:
        pairing: "cycle" links each extreme to the next in a random order; "pair" makes disjoint
            pairs.
        both_ways: Whether each link is also walked backwards.
        weights: A step takes the best move toward the guide: in the "guiding" solution's
            objective, the "initiating" one's, "both" equally, or all by "random" weights.
        population: Beyond this size the front keeps its extremes and a random sample.
    """

    _restarts: ClassVar[str] = "iterations"
    _counters: ClassVar[Counters] = {"restarts": int, "steps": int}

    pairing: Pairing = attrs.field(default="cycle", validator=checked(choice, get_args(Pairing)))
    both_ways: bool = attrs.field(default=True, validator=checked(flag))
    weights: Weights = attrs.field(default="guiding", validator=checked(choice, get_args(Weights)))
    population: int = attrs.field(default=100, validator=checked(whole, 2), kw_only=True)


@attrs.frozen
class NSGA2(Algorithm):
    """The genetic algorithm NSGA-II, with operators that suit the problem's space.

    From Deb, Pratap, Agarwal and Meyarivan, "A fast and elitist multiobjective genetic algorithm".
    The result is the non-dominated part of the last population.

    Attributes:
        population: Also the number of children in each generation.
        crossover_probability: Of two-point crossover on bits, cycle crossover under swaps, and
            order crossover under insertions.
        mutation_rate: The mean number of moves that mutate a child; each of n bits flips with this
            chance over n.
        distinct: Whether a child that repeats a parent or a sibling is moved on until it does not.
    """

    _restarts: ClassVar[str] = "generations"
    _counters: ClassVar[Counters] = {"restarts": int}

    population: int = attrs.field(default=100, validator=checked(whole, 2, 10_000))
    crossover_probability: float = attrs.field(
        default=0.6, validator=checked(real, 0, 1), kw_only=True
    )
    mutation_rate: float = attrs.field(default=1.0, validator=checked(real, 0), kw_only=True)
    distinct: bool = attrs.field(default=True, validator=checked(flag), kw_only=True)


@attrs.frozen
class SEMO(Algorithm):
    """The simple evolutionary optimiser: mutate a random member of the front, and offer the child.

    Attributes:
        mutation_rate: As in `NSGA2`. A child with no moves counts as an evaluation too.
    """

    _counters: ClassVar[Counters] = {"entries": int}

    mutation_rate: float = attrs.field(default=1.0, validator=checked(real, 1e-9), kw_only=True)


@attrs.frozen
class WalkPLS(_ParetoLocalSearch):
    """A probe of the landscape: a `random_walk`, then one `PLS` from where it ends.

    From section 6 of Drugan and Thierens. Its `start` is a set of good solutions, and the walk
    leads from the first toward the second. The result is the local search's output alone.

    Attributes:
        exploration: As in `PLS`.
        operator: As in `random_walk`.
        steps: Of the walk.
        deactivation: Whether the search begins beside those of `start` that are incomparable with
            the walk's end.
    """

    _counters: ClassVar[Counters] = {
        "start_distance": float,
        "start_objective_distance": float,
        "incomparable": float,
        "calls_per_pls": float,
        "set_size": float,
        "escaped": float,
    }

    operator: Operator = attrs.field(
        default="path", validator=checked(choice, get_args(Operator)), kw_only=True
    )
    steps: int = attrs.field(default=1, validator=checked(whole), kw_only=True)
    deactivation: bool = attrs.field(default=False, validator=checked(flag), kw_only=True)


@attrs.frozen(kw_only=True)
class TwoPhase(Algorithm):
    """Searches on weighted sums reach the front, and Pareto local search fills it in.

    After Dubois-Lacoste, Lopez-Ibanez and Stuetzle, "A hybrid TP+PLS algorithm for bi-objective
    flow-shop scheduling problems". It uses all the threads that `solve` gives it.

    Attributes:
        weighted_share: The share of the budget for the first phase, after which the second has
            the rest. By default they alternate, by the hypervolume that each is gaining.
        selection: As in `PLS`.
        perturbation: Whether the second phase, once converged, descends from mutated and relinked
            members.
        capacity: Beyond this many points the front is thinned. By default 100,000, or 20,000 with
            four or more objectives, and fewer where the solutions would exceed 128 MiB.
    """

    _revision: ClassVar[int] = 3
    _restarts: ClassVar[str] = "rounds"
    _counters: ClassVar[Counters] = {"restarts": int, "weighted_share": float, "thinned": int}

    weighted_share: float | None = attrs.field(
        default=None, validator=checked(real, 0, 1, optional=True)
    )
    selection: Selection = attrs.field(
        default="hypervolume", validator=checked(choice, get_args(Selection))
    )
    perturbation: bool = attrs.field(default=True, validator=checked(flag))
    capacity: int | None = attrs.field(default=None, validator=checked(whole, 5, optional=True))


@attrs.frozen(kw_only=True)
class Thrifty(Algorithm):
    """A search for when evaluations are scarce. It never evaluates a solution twice.

    It mutates and recombines members of the front, and learns which of those operators pay.

    Attributes:
        model: Whether a linear model screens many candidates for each one that is evaluated, which
            takes up to a millisecond. By default it does throughout a budget of up to 20,000
            evaluations, at the start of a larger one, and against the clock if the function is
            slow.
        batch: How many solutions are evaluated together, which is the most workers that an
            `executor` can use. By default from 4 to 64, rising with the budget.
    """

    _restarts: ClassVar[str] = "batches"
    _counters: ClassVar[Counters] = {"restarts": int, "screened": int}

    model: bool | None = attrs.field(default=None, validator=checked(flag, optional=True))
    batch: int | None = attrs.field(
        default=None, validator=checked(whole, 1, 10_000, optional=True)
    )


@attrs.frozen
class Auto(Algorithm):
    """The default: `Thrifty` while evaluations are scarce, and `TwoPhase` where they are plentiful.

    A tiny problem is enumerated.
    """

    _revision: ClassVar[int] = 3
    _restarts: ClassVar[str] = "rounds"
    _counters: ClassVar[Counters] = {**TwoPhase._counters, "screened": int, "thrifty_share": float}


@functools.cache
def counters() -> Counters:
    """All that any algorithm counts, so that a misspelt metric is refused before a study runs."""
    known: dict[str, type] = {"violation": float, "failures": int}
    for algorithm in members(Algorithm).values():
        known.update(algorithm._counters)
    return known
