"""A study's claims against its runs."""

import itertools
import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from paretowalk.analysis.comparison import Comparison
from paretowalk.declarations.claims import (
    Between,
    Claim,
    Grows,
    Leads,
    MatchesPaper,
    Outperforms,
    Ratio,
    Rises,
)
from paretowalk.declarations.study import Study

_LISTED_EXCEPTIONS = 4
_TOO_FEW = "Too few runs or problems to tell; a test at the level 0.05 needs four runs of each."


class Case(NamedTuple):
    agrees: bool
    observation: str


def verdicts(study: Study, runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each claim: its text, the verdict, the counts of cases and the evidence."""
    rows = [_judge(claim, study, runs) for claim in study.claims]
    return pd.DataFrame(rows, columns=["claim", "verdict", "agreeing", "cases", "evidence"])


def _judge(claim: Claim, study: Study, runs: pd.DataFrame) -> tuple[str, str, int, int, str]:
    try:
        comparison = Comparison(study, runs, claim.metric or study.indicators[0].name)
    except ValueError as error:
        return claim.text, "not tested", 0, 0, str(error)
    cases = list(_cases(claim, comparison))
    if not cases:
        return claim.text, "not tested", 0, 0, _TOO_FEW
    exceptions = [case.observation for case in cases if not case.agrees]
    agreeing = len(cases) - len(exceptions)
    needed = math.ceil(claim.share * len(cases) - 1e-9)
    verdict = "reproduced" if study.paper else "supported"
    evidence = f"{agreeing} of {len(cases)} cases agree; {needed} needed."
    if len(cases) == 1:
        evidence = f"{cases[0].observation}."
    elif exceptions:
        hidden = len(exceptions) - _LISTED_EXCEPTIONS
        listed = exceptions[:_LISTED_EXCEPTIONS] + [f"and {hidden} more"] * (hidden > 0)
        evidence += f" Against: {'; '.join(listed)}."
    verdict = verdict if agreeing >= needed else f"not {verdict}"
    return claim.text, verdict, agreeing, len(cases), evidence


def _cases(claim: Claim, comparison: Comparison) -> Iterator[Case]:
    problems = comparison.study._select(claim.groups)
    match claim:
        case Outperforms():
            return _outperforms(claim, comparison, problems)
        case Leads():
            return _leads(claim, comparison, problems)
        case Grows():
            return _grows(claim, comparison)
        case MatchesPaper():
            return _matches_paper(claim, comparison, problems)
        case Between():
            return _between(claim, comparison, problems)
        case Ratio():
            return _ratio(claim, comparison)
        case Rises():
            return _rises(claim, comparison)
    raise TypeError(f"no verdict is defined for {claim!r}")


def _outperforms(claim: Outperforms, comparison: Comparison, problems: list[str]) -> Iterator[Case]:
    for problem, (better, worse) in itertools.product(problems, claim.pairs):
        if comparison.is_testable(problem, better, worse):
            outcome = comparison.outcome(problem, better, worse)
            verb = {1: "beats", 0: "ties with", -1: "loses to"}[outcome]
            agrees = outcome == 1 or (outcome == 0 and claim.or_equals)
            yield Case(agrees, f"{better} {verb} {worse} on {problem}")


def _leads(claim: Leads, comparison: Comparison, problems: list[str]) -> Iterator[Case]:
    rivals = [
        name for name in claim.among or comparison.study.algorithms if name != claim.algorithm
    ]
    scopes = {"overall": problems} if claim.overall else {f"on {p}": [p] for p in problems}
    for where, scope in scopes.items():
        means = {name: comparison.mean_over(scope, name) for name in (claim.algorithm, *rivals)}
        if rivals and not any(map(math.isnan, means.values())):
            rival = max(rivals, key=lambda name: comparison.sign * means[name])
            own, other = means[claim.algorithm], means[rival]
            agrees = comparison.sign * (own - other) > 0 or math.isclose(own, other, abs_tol=1e-12)
            yield Case(agrees, f"{claim.algorithm} has {own:.4g} and {rival} {other:.4g} {where}")


def _grows(claim: Grows, comparison: Comparison) -> Iterator[Case]:
    for better, worse in claim.pairs:
        gaps = {}
        for group in claim.groups or comparison.study.problems:
            scope = comparison.study._select([group])
            gap = comparison.mean_over(scope, better) - comparison.mean_over(scope, worse)
            if not math.isnan(gap):
                gaps[group] = comparison.sign * gap
        for (before, low), (after, high) in itertools.pairwise(gaps.items()):
            lead = f"{low:.3g} at {before} and {high:.3g} at {after}"
            yield Case(high > low, f"{better} leads {worse} by {lead}")


def _matches_paper(
    claim: MatchesPaper, comparison: Comparison, problems: list[str]
) -> Iterator[Case]:
    study = comparison.study
    figures = study.paper.figures.get(comparison.metric, {}) if study.paper else {}
    for problem, name in itertools.product(problems, claim.algorithms or study.algorithms):
        mean, figure = comparison.mean(problem, name), figures.get(problem, {}).get(name)
        if figure and math.isfinite(mean):
            agrees = abs(mean - figure[0]) <= claim.tolerance * abs(figure[0])
            yield Case(agrees, f"{name} has {mean:.4g} for the paper's {figure[0]:g} on {problem}")


def _between(claim: Between, comparison: Comparison, problems: list[str]) -> Iterator[Case]:
    names = claim.algorithms or comparison.study.algorithms
    for problem, name in itertools.product(problems, names):
        if (sample := comparison.sample(problem, name)).size:
            method: Literal["higher", "linear"] = "higher" if np.isinf(sample).any() else "linear"
            value = float(np.quantile(sample, claim.quantile, method=method))
            yield Case(claim._holds(value), f"{name} has {value:.4g} on {problem}")


def _rises(claim: Rises, comparison: Comparison) -> Iterator[Case]:
    study = comparison.study
    for name in claim.algorithms or study.algorithms:
        groups = claim.groups or study.problems
        means = [(group, comparison.mean_over(study._select([group]), name)) for group in groups]
        known = [(group, mean) for group, mean in means if not math.isnan(mean)]
        for (before, low), (after, high) in itertools.pairwise(known):
            yield Case(high > low, f"{name} has {low:.4g} at {before} and {high:.4g} at {after}")


def _ratio(claim: Ratio, comparison: Comparison) -> Iterator[Case]:
    above, below = (
        comparison.mean_over(comparison.study._select([group]), name)
        for group, name in (claim.numerator, claim.denominator)
    )
    if math.isfinite(above) and math.isfinite(below) and below != 0:
        yield Case(
            claim._holds(above / below), f"{above:,.6g} over {below:,.6g} is {above / below:.3g}"
        )
