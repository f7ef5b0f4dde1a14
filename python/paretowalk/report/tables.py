"""The tables of a report."""

import math

from scipy import stats

from paretowalk.analysis.comparison import Comparison
from paretowalk.analysis.ranks import friedman_ranks
from paretowalk.analysis.scored import ScoredRuns
from paretowalk.declarations.recorded import Recorded
from paretowalk.declarations.study import Study
from paretowalk.execution.config import Setup
from paretowalk.execution.plan import setups_of
from paretowalk.report.meanings import meaning, restart_units
from paretowalk.report.names import metric_file
from paretowalk.report.table import Cell, Table, decimals_for, number, published

_TITLES = {
    "calls_per_pls": "Exploration calls per local search",
    "set_size": "Size of each local search's output",
    "solution_distance": "Moves between consecutive outputs",
    "objective_distance": "Euclidean distance between consecutive outputs",
    "points": "Points in the final front",
}

# Beyond this, a column per group would no longer fit a page.
_MAX_GROUP_COLUMNS = 10

# From this many on, one false win at the usual level is no surprise.
_MANY_TESTS = 6

# Vargha and Delaney's words for how far an effect size is from a half.
_EFFECTS = ((0.21, "large"), (0.14, "medium"), (0.06, "small"), (0.0, "negligible"))


def metric_table(comparison: Comparison, *, tested: bool) -> Table:
    """Mean and deviation by problem and algorithm; if `tested`, with the best marked."""
    study, metric = comparison.study, comparison.metric
    figures = study.paper.figures.get(metric, {}) if study.paper else {}

    def has_value(problem: str, name: str) -> bool:
        return comparison.sample(problem, name).size > 0 or name in figures.get(problem, {})

    names = [n for n in study.algorithms if any(has_value(p, n) for p in study.problems)]
    rows = []
    for problem in (p for p in study.problems if any(has_value(p, name) for name in names)):
        means = {name: comparison.mean(problem, name) for name in names}
        largest = max((abs(mean) for mean in means.values() if math.isfinite(mean)), default=0)
        decimals = decimals_for(largest, 4 if tested and largest >= 1 else 3)
        leader = comparison.leader(problem) if tested else None
        row = [Cell(problem)]
        for name, mean in means.items():
            sample = comparison.sample(problem, name)
            text = number(mean, decimals)
            if mean == math.inf:
                text = f"capped ({(sample == math.inf).sum()} of {sample.size})"
            elif sample.size > 1:
                text += f" ± {number(sample.std(ddof=1), decimals)}"
            best = leader is not None and math.isclose(mean, means[leader], abs_tol=1e-12)
            tied = (
                leader is not None
                and not best
                and comparison.is_testable(problem, leader, name)
                and comparison.outcome(problem, leader, name) != 1
            )
            row.append(Cell(text, published(figures.get(problem, {}).get(name, ())), best, tied))
        rows.append(row)
    title = _TITLES.get(metric, _heading(metric))
    if metric == "restarts":
        units = " or ".join(restart_units(study, names))
        title = f"{units.capitalize()} per run"
    if study.paper and metric in study.paper.captions:
        title += f" ({study.paper.captions[metric]})"
    note = f"{meaning(study, metric, names)} Mean ± standard deviation over the runs."
    if tested:
        note += (
            f" {'Larger' if comparison.sign > 0 else 'Smaller'} is better. Bold: the best mean."
            f" Italic: not worse than it by {_the_test(study)}."
        )
    note += " In brackets: the paper." if figures else ""
    return Table(metric_file(study, metric), title, note, ["problem", *names], rows)


def _the_test(study: Study) -> str:
    corrected = ", with Holm's correction on each problem" if study.correction else ""
    return f"a two-sided rank-sum test at {study.significance:g}{corrected}"


def caution(comparison: Comparison) -> str:
    """A warning if many tests are shown without a correction, and otherwise nothing."""
    study = comparison.study
    count = sum(len(comparison.pairs(problem)) for problem in study.problems)
    if study.correction or count < _MANY_TESTS:
        return ""
    return (
        f"This report shows {count:,} tests of {comparison.metric}, not corrected for multiple "
        f"comparisons. If all the algorithms were alike, up to {study.significance * count:.2g} "
        'of them would be expected to show a win. Study(correction="holm") corrects for that.'
    )


def _heading(metric: str) -> str:
    """The case of a Greek letter or of an abbreviation is part of its meaning."""
    words = metric.replace("_", " ")
    return words.capitalize() if words.isascii() and words.islower() else words


def summary_tables(comparison: Comparison) -> list[Table]:
    """The wins, after the ranks if some problem has runs of every algorithm."""
    study = comparison.study
    finished = [
        problem
        for problem in study.problems
        if all(comparison.sample(problem, name).size for name in study.algorithms)
    ]
    ranks = [_ranking_table(comparison, finished)] if finished else []
    wins = [_wins_table(comparison)] if len(study.algorithms) > 1 else []
    return [*ranks, *_friedman_table(comparison), *wins]


def _friedman_table(comparison: Comparison) -> list[Table]:
    ranks = friedman_ranks(comparison)
    if ranks is None:
        return []
    rows = [[Cell(name), Cell(f"{mean:.2f}")] for name, mean in ranks.means.items()]
    note = (
        f"The mean over {ranks.problems} problems of each algorithm's rank by its mean "
        f"{comparison.metric}; 1 is the best. Friedman's test that all are alike gives "
        f"p = {ranks.p_value:.2g}. The critical difference is {ranks.critical_difference:.2f}."
    )
    return [Table("summary-friedman", "Friedman ranks", note, ["algorithm", "mean rank"], rows)]


def _ranking_table(comparison: Comparison, finished: list[str]) -> Table:
    """Each algorithm's mean over the finished problems and over each group, best first."""
    study = comparison.study
    groups = list(study.groups) if len(study.groups) <= _MAX_GROUP_COLUMNS else []
    scopes = [finished, *([p for p in study.groups[group] if p in finished] for group in groups)]
    means = {name: [comparison.mean_over(s, name) for s in scopes] for name in study.algorithms}
    paper = {
        name: [_paper_mean(study, comparison.metric, scope, name) for scope in scopes]
        for name in study.algorithms
    }
    ranks, paper_ranks = (_ranks(table, comparison.sign) for table in (means, paper))

    def cell(value: float, figure: float, decimals: int) -> Cell:
        return Cell(number(value, decimals), "" if math.isnan(figure) else number(figure, decimals))

    rows = [
        [
            Cell(name),
            cell(ranks[name], paper_ranks[name], 0),
            *(cell(*pair, 3) for pair in zip(means[name], paper[name], strict=True)),
        ]
        for name in sorted(study.algorithms, key=ranks.__getitem__)
    ]
    note = "The mean of the problems' means."
    note += " In brackets: the paper, on the same problems." if rows[0][1].paper else ""
    header = ["algorithm", "rank", "all", *groups]
    return Table("summary-ranks", f"Ranks by {comparison.metric}", note, header, rows)


def _paper_mean(study: Study, metric: str, problems: list[str], algorithm: str) -> float:
    figures = study.paper.figures.get(metric, {}) if study.paper else {}
    means = [figures.get(problem, {}).get(algorithm, [math.nan])[0] for problem in problems]
    return sum(means) / (len(means) or math.nan)


def _ranks(means: dict[str, list[float]], sign: int) -> dict[str, float]:
    ranks = stats.rankdata([-sign * row[0] for row in means.values()], method="min")
    return dict(zip(means, map(float, ranks), strict=True))


def _wins_table(comparison: Comparison) -> Table:
    study = comparison.study
    paper = study.paper.wins if study.paper else {}

    def cell(winner: str, loser: str) -> Cell:
        if winner == loser:
            return Cell("")
        return Cell(str(comparison.wins(winner, loser)), str(paper.get(winner, {}).get(loser, "")))

    rows = [
        [Cell(row), *(cell(row, column) for column in study.algorithms)] for row in study.algorithms
    ]
    note = (
        f"On how many of the {len(study.problems)} problems the row beats the column in "
        f"{comparison.metric}, by {_the_test(study)}."
    )
    note += " In brackets: the paper, on all of its problems." if paper else ""
    return Table("summary-wins", "Wins", note, ["algorithm", *study.algorithms], rows)


def p_value_table(comparison: Comparison) -> Table:
    rows = []
    for problem, first, second, p_value, effect in comparison.tests().itertuples(index=False):
        outcome = comparison.outcome(problem, first, second)
        size = next(word for least, word in _EFFECTS if abs(effect - 0.5) >= least)
        names = [Cell(problem), Cell(first, best=outcome == 1), Cell(second, best=outcome == -1)]
        rows.append([*names, Cell(f"{p_value:.2g}"), Cell(f"{effect:.2f}"), Cell(size)])
    is_corrected = comparison.study.correction is not None
    corrected = "with Holm's correction on each problem" if is_corrected else "not corrected"
    note = (
        f"Two-sided p-values, {corrected}. Bold: a winner. A is Vargha and Delaney's effect size: "
        "the chance that a run of the first is better than one of the second."
    )
    header = ["problem", "first", "second", "p", "A", "effect"]
    title = f"Rank-sum tests and effect sizes of {comparison.metric}"
    return Table("summary-tests", title, note, header, rows)


def _describe(setup: Setup) -> tuple[str, str]:
    if isinstance(setup.algorithm, Recorded):
        return repr(setup.algorithm), "as recorded"
    parts = [repr(setup.algorithm)]
    if setup.archive:
        parts.append(repr(setup.archive))
    if setup.start:
        parts.append(f"{len(setup.start)} starting solutions")
    return ", ".join(parts), str(setup.budget)


def setup_tables(results: ScoredRuns) -> list[Table]:
    """The problems with the scale of each, and the algorithms with their budgets."""
    study = results.study
    problems = []
    for label in study.problems:
        first, *others = study._instances(label)
        declared = f"{first!r} and {len(others)} more" if others else repr(first)
        scale = None if others else results.scale(label)
        ends = [scale.best.tolist(), scale.worst.tolist()] if scale else [[], []]
        texts = [", ".join(f"{value:.12g}" for value in end) or "-" for end in ends]
        problems.append([Cell(text) for text in (label, declared, *texts)])
    algorithms = []
    setups = setups_of(study)
    for name in study.algorithms:
        uses: dict[tuple[str, str], list[str]] = {}
        for label in (label for label in study.problems if name in setups[label]):
            uses.setdefault(_describe(setups[label][name]), []).append(label)
        for setup, labels in uses.items():
            where = "all" if len(labels) == len(study.problems) else "; ".join(labels)
            algorithms.append([Cell(text) for text in (name, *setup, where)])
    note = "Indicators scale each objective from its best to its worst value"
    if study.references or study.scales:
        note += " in the study's own scale or reference front, and where it has none,"
    note += " in any final front."
    return [
        Table(
            "setup-problems",
            "Problems",
            note,
            ["problem", "declaration", "best", "worst"],
            problems,
        ),
        Table(
            "setup-algorithms",
            "Algorithms",
            "",
            ["algorithm", "declaration", "budget", "problems"],
            algorithms,
        ),
    ]
