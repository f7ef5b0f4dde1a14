"""What each column of the runs means, for the note above its table."""

from paretowalk.declarations import measures
from paretowalk.declarations.study import Study

_COUNTERS = {
    "points": "The size of the final front.",
    "evaluations": "The solutions that a run looked at.",
    "seconds": "The wall-clock time of a run.",
    "calls_per_pls": "How many members' neighbourhoods each local search explored.",
    "set_size": "How many solutions each local search ended with.",
    "solution_distance": "The mean number of moves between the outputs of consecutive searches.",
    "objective_distance": "The mean Euclidean distance between their points.",
    "passes_per_restart": "The passes over the population in each local search.",
    "start_distance": "The mean number of moves from a walk's origin to its end.",
    "start_objective_distance": "The mean Euclidean distance between those two points.",
    "steps": "The solutions on the paths that were walked.",
    "entries": "How many solutions entered the front, for however long.",
    "escaped": "The share of the runs whose search did not come back to the walk's origin.",
    "incomparable": "How many known solutions were incomparable with the walk's end.",
    "weighted_share": "The share of the two-phase search's work that went to weighted sums.",
    "thinned": "The points that were dropped to bound the front's memory.",
    "screened": "The solutions that a model chose among many candidates.",
    "thrifty_share": "The share of the evaluations that the search for small budgets made.",
    "generations": "The generations that were completed.",
    "failures": "The solutions on which the function failed.",
    "violation": "Where nothing was feasible, by how much the nearest solution missed.",
}

_OF_ANY_ALGORITHM = ("points", "evaluations", "seconds", "failures", "violation", "generations")

_INDICATORS: dict[type, str] = {
    measures.HypervolumeDifference: "The reference front's scaled hypervolume, less the run's.",
    measures.IGDPlus: "The mean scaled distance by which the run misses the reference's points.",
    measures.Epsilon: "The largest scaled amount by which the run misses a reference point.",
    measures.ReferenceShare: "The share of the reference's points that are matched or dominated.",
    measures.HypervolumeRatio: "The run's hypervolume over that of {against}.",
    measures.Coverage: "The share of one front that another covers, between a run and {against}.",
    measures.SummedMaxima: "The sum of the best values of the objectives.",
    measures.EvaluationsToTarget: "The evaluations until the target was reached.",
}


def scaled_hypervolume(margin: float) -> str:
    return (
        f"Objectives are scaled from 0 (best) to 1 (worst), and the reference point is at "
        f"{1 + margin:g}. So a hypervolume can exceed 1: with two objectives, up to "
        f"{(1 + margin) ** 2:.4g}."
    )


def meaning(study: Study, metric: str, algorithms: list[str]) -> str:
    """`algorithms` are those that have the metric."""
    for indicator in study.indicators:
        if indicator.name != metric:
            continue
        if isinstance(indicator, measures.Hypervolume):
            return scaled_hypervolume(indicator.margin)
        against = getattr(indicator, "against", "")
        return _INDICATORS.get(type(indicator), "").format(against=against)
    if metric == "restarts":
        units = restart_units(study, algorithms).items()
        parts = [f"{unit} for {', '.join(names)}" for unit, names in units]
        return f"Counts {'; '.join(parts)}."
    is_own = not any(metric in study.algorithms[name]._counters for name in algorithms)
    if is_own and metric not in _OF_ANY_ALGORITHM:
        return "As the algorithm's own search method returns it."
    return _COUNTERS[metric]


def restart_units(study: Study, algorithms: list[str]) -> dict[str, list[str]]:
    """The algorithms, by what their `restarts` are."""
    units: dict[str, list[str]] = {}
    for name in algorithms:
        units.setdefault(study.algorithms[name]._restarts, []).append(name)
    return units
