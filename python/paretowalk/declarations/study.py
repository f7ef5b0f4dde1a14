"""A comparison of algorithms on problems, as a plain value."""

import json
import os
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import attrs
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.checks import checked, flag, instance, labelled, real, text, texts, whole
from paretowalk.declarations.algorithms import Algorithm, counters
from paretowalk.declarations.archives import Archive
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.claims import Claim
from paretowalk.declarations.measures import Hypervolume, Indicator
from paretowalk.declarations.own import check_algorithm, is_own
from paretowalk.declarations.plots import Plot
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.recorded import NAMES_FILES, Recorded, points
from paretowalk.declarations.swept import swept_settings
from paretowalk.formats.text import read_source

Solutions = Sequence[Sequence[int]] | NDArray[Any]

MAX_RUNS = 10_000_000

RUN_COLUMNS = (
    "problem",
    "algorithm",
    "run",
    "seed",
    "evaluations",
    "seconds",
    "stop_reason",
    "points",
)


def _several(items: Any, name: str, kind: type, example: str) -> tuple[Any, ...]:
    items = items if isinstance(items, Iterable) and not isinstance(items, str) else [items]
    return tuple(instance(item, f"each of {name}", kind, example) for item in items)


def _instances(value: Any, name: str) -> Problem | tuple[Problem, ...]:
    example = "pw.QAP.generate(25), or a list of such"
    if not isinstance(value, list | tuple):
        problem: Problem = instance(value, name, Problem, example)
        return problem
    problems = _several(value, name, Problem, example)
    if len({problem.maximise for problem in problems}) != 1:
        raise ValueError(f"{name} must list one or more problems with the same objectives")
    return problems


def _figure(figure: Any, name: str) -> tuple[float, ...]:
    values = tuple(figure) if isinstance(figure, Iterable) else (figure,)
    if len(values) not in (1, 2):
        raise ValueError(f"{name} must be a mean, or a mean and a deviation, not {figure!r}")
    return tuple(real(value, name) for value in values)


@attrs.frozen(kw_only=True)
class Override:
    """Another budget or other settings for some of a study's runs. Later overrides win.

    Attributes:
        problems: Labels of problems or of groups; by default all.
        algorithms: Labels of algorithms; by default all.
        budget: Replaces the study's budget.
        settings: New values for fields of the algorithms.
        start: Replaces the study's starting solutions.
        archive: Replaces the study's archive.
        skip: Whether to leave these runs out of the study.
    """

    problems: Sequence[str] = attrs.field(default=(), validator=checked(texts))
    algorithms: Sequence[str] = attrs.field(default=(), validator=checked(texts))
    budget: Budget | None = attrs.field(
        default=None, validator=checked(instance, Budget, "pw.Budget(...)", optional=True)
    )
    settings: Mapping[str, Any] = attrs.field(
        factory=dict, validator=checked(labelled, lambda value, _: value)
    )
    start: Solutions | None = attrs.field(
        default=None, validator=checked(checks.solutions, optional=True)
    )
    archive: Archive | None = attrs.field(
        default=None,
        validator=checked(instance, Archive, "pw.BoundedArchive(100)", optional=True),
    )
    skip: bool = attrs.field(default=False, validator=checked(flag))


@attrs.frozen
class Paper:
    """Published results, which the report sets beside the measured ones.

    Attributes:
        citation: Authors and title.
        figures: By metric, problem and algorithm: a mean, or a mean and a deviation.
        captions: By metric, what the paper calls its table.
        wins: By winner and loser, on how many problems the one beat the other.
    """

    citation: str = attrs.field(validator=checked(text))
    figures: Mapping[str, Mapping[str, Mapping[str, tuple[float, ...]]]] = attrs.field(
        factory=dict, validator=checked(labelled, labelled, labelled, _figure), kw_only=True
    )
    captions: Mapping[str, str] = attrs.field(
        factory=dict, validator=checked(labelled, text), kw_only=True
    )
    wins: Mapping[str, Mapping[str, int]] = attrs.field(
        factory=dict, validator=checked(labelled, labelled, whole), kw_only=True
    )


@attrs.frozen
class Study:
    """Every algorithm on every problem, a number of times.

    Attributes:
        name: Titles the report and names the default output folder.
        problems: By label. A list stands for a kind of problem: the runs take its members in turn.
        algorithms: By label.
        budget: For each run.
        runs: Repetitions of each algorithm on each problem.
        seed: With the problem, the algorithm and the run's number, it decides a run's seed.
        start: Solutions to start each run from, as in `solve`.
        archive: A bound on each run's front, as in `solve`.
        overrides: Exceptions to `budget`, `start`, `archive` and the algorithms' settings.
        indicators: How runs are scored. The first leads the report.
        significance: The level of the rank-sum tests.
        correction: "holm" corrects those for the number of pairs that are tested on each problem.
        references: By the label of a problem, a front or its file. It fixes the problem's scale.
            `ReferenceShare`, `IGDPlus`, `Epsilon` and `HypervolumeDifference` measure to it.
        scales: By the label of a problem, its best point and its worst, which become 0 and 1.
            With either of these, adding runs moves no earlier score.
        groups: Named sets of problems, for summaries, overrides and claims.
        claims: Statements to judge.
        paper: Published results to compare with.
        description: Opens the report.
        plots: Figures of the study's own.
        standard_plots: Whether the report also has box plots, fronts and anytime curves.
    """

    name: str = attrs.field(validator=checked(text))
    problems: Mapping[str, Problem | Sequence[Problem]] = attrs.field(
        validator=checked(labelled, _instances)
    )
    algorithms: Mapping[str, Algorithm] = attrs.field(validator=checked(labelled, check_algorithm))
    budget: Budget = attrs.field(validator=checked(instance, Budget, "pw.Budget(...)"))
    runs: int = attrs.field(default=10, validator=checked(whole, 1))
    seed: int = attrs.field(default=0, validator=checked(whole), kw_only=True)
    start: Solutions | None = attrs.field(
        default=None, validator=checked(checks.solutions, optional=True), kw_only=True
    )
    archive: Archive | None = attrs.field(
        default=None,
        validator=checked(instance, Archive, "pw.BoundedArchive(100)", optional=True),
        kw_only=True,
    )
    overrides: Sequence[Override] = attrs.field(
        default=(), validator=checked(_several, Override, "pw.Override(...)"), kw_only=True
    )
    indicators: Sequence[Indicator] = attrs.field(
        default=(Hypervolume(),),
        validator=checked(_several, Indicator, "pw.Hypervolume()"),
        kw_only=True,
    )
    significance: float = attrs.field(default=0.05, validator=checked(real, 0, 1), kw_only=True)
    correction: Literal["holm"] | None = attrs.field(
        default=None, validator=checked(checks.choice, ["holm"], optional=True), kw_only=True
    )
    references: Mapping[str, Any] | None = attrs.field(
        default=None,
        validator=checked(labelled, points, optional=True),
        kw_only=True,
        metadata=NAMES_FILES,
    )
    scales: Mapping[str, Any] | None = attrs.field(
        default=None, validator=checked(labelled, points, optional=True), kw_only=True
    )
    groups: Mapping[str, Sequence[str]] = attrs.field(
        factory=dict, validator=checked(labelled, texts), kw_only=True
    )
    claims: Sequence[Claim] = attrs.field(
        default=(), validator=checked(_several, Claim, "pw.Outperforms(...)"), kw_only=True
    )
    paper: Paper | None = attrs.field(
        default=None,
        validator=checked(instance, Paper, "pw.Paper(...)", optional=True),
        kw_only=True,
    )
    description: str = attrs.field(default="", validator=checked(text), kw_only=True)
    plots: Sequence[Plot] = attrs.field(
        default=(), validator=checked(_several, Plot, "pw.Plot(...)"), kw_only=True
    )
    standard_plots: bool = attrs.field(default=True, validator=checked(flag), kw_only=True)

    def __attrs_post_init__(self) -> None:
        for name in ("problems", "algorithms", "indicators"):
            if not getattr(self, name):
                raise ValueError(f"{name} must not be empty")
        if len(self.problems) * len(self.algorithms) * self.runs > MAX_RUNS:
            raise ValueError(f"a study may have at most {MAX_RUNS:,} runs in all")
        columns = [*RUN_COLUMNS, *(indicator.name for indicator in self.indicators)]
        if len(set(columns)) < len(columns):
            raise ValueError(f"indicators need names that differ, also from {RUN_COLUMNS}")
        metrics = {"evaluations", "seconds", "points", *columns[len(RUN_COLUMNS) :], *counters()}
        # What an algorithm in Python counts is known only once it has run.
        if any(map(is_own, self.algorithms.values())):
            metrics |= {claim.metric for claim in self.claims if claim.metric}
            metrics |= {metric for plot in self.plots for metric in plot.metrics}
        self._check_given_fronts()
        selectable = self.problems.keys() | self.groups.keys()
        for group, members in self.groups.items():
            _check_known(members, self.problems, f"groups[{group!r}]", "problem")
        for index, override in enumerate(self.overrides):
            _check_known(override.problems, selectable, f"overrides[{index}]", "problem or group")
            _check_known(override.algorithms, self.algorithms, f"overrides[{index}]", "algorithm")
        for index, claim in enumerate(self.claims):
            _check_known(claim._problems(), selectable, f"claims[{index}]", "problem or group")
            _check_known(claim._algorithms(), self.algorithms, f"claims[{index}]", "algorithm")
            _check_known(filter(None, [claim.metric]), metrics, f"claims[{index}]", "metric")
        for index, indicator in enumerate(self.indicators):
            if (against := getattr(indicator, "against", None)) is not None:
                _check_known([against], self.algorithms, f"indicators[{index}]", "algorithm")
        for index, plot in enumerate(self.plots):
            if isinstance(plot.along, str):
                swept = swept_settings(self.algorithms)
                _check_known([plot.along], swept, f"plots[{index}]", "swept setting")
            else:
                _check_known(plot.along, self.problems, f"plots[{index}]", "problem")
            _check_known(plot.groups, selectable, f"plots[{index}]", "problem or group")
            _check_known(plot.algorithms, self.algorithms, f"plots[{index}]", "algorithm")
            _check_known(plot.metrics, metrics, f"plots[{index}]", "metric")

    def _check_given_fronts(self) -> None:
        given = [
            (f"{field}[{label!r}]", label, front)
            for field in ("references", "scales")
            for label, front in (getattr(self, field) or {}).items()
        ]
        for where, _, front in given:
            if not front:
                raise ValueError(f"{where} has no points")
        for name, algorithm in self.algorithms.items():
            for label, sets in algorithm.fronts.items() if isinstance(algorithm, Recorded) else ():
                given += [(f"algorithms[{name!r}]", label, front) for front in sets]
        for where, label, front in given:
            _check_known([label], self.problems, where, "problem")
            count = len(self._instance(label, 0).maximise)
            if front and len(front[0]) != count:
                raise ValueError(
                    f"{where} has points of {len(front[0])} values, but {label!r} has "
                    f"{checks.counted(count, 'objective')}"
                )
        for label in self.references or ():
            if len(set(self._instances(label))) > 1:
                raise ValueError(f"references: {label!r} is several problems, with no one front")

    def _instances(self, label: str) -> Sequence[Problem]:
        """The problems under a label that some run uses."""
        declared = self.problems[label]
        return (declared,) if isinstance(declared, Problem) else declared[: self.runs]

    def _instance(self, label: str, run: int) -> Problem:
        declared = self.problems[label]
        return declared if isinstance(declared, Problem) else declared[run % len(declared)]

    def _select(self, labels: Iterable[str]) -> list[str]:
        """The problems that labels of problems and groups stand for; all, given no labels."""
        if not labels:
            return list(self.problems)
        return list(dict.fromkeys(p for label in labels for p in self.groups.get(label, [label])))

    def to_json(self) -> str:
        """The declaration as JSON, with the data of problems that were not generated."""
        from paretowalk.declarations.serialise import unstructure

        return json.dumps(unstructure(self))

    def to_toml(self) -> str:
        """The declaration as TOML."""
        import tomli_w

        from paretowalk.declarations.serialise import unstructure

        return tomli_w.dumps(unstructure(self))

    @staticmethod
    def from_json(text: str) -> "Study":
        """The inverse of `to_json`. For a file, use `read`."""
        return _structure(json.loads(text), Path())

    @staticmethod
    def from_toml(text: str) -> "Study":
        """The inverse of `to_toml`. For a file, use `read`."""
        return _structure(tomllib.loads(text), Path())

    @staticmethod
    def read(path: str | os.PathLike[str]) -> "Study":
        """A `.toml` or `.json` declaration. Paths inside it are relative to its folder."""
        path = Path(path)
        if path.suffix == ".py":
            raise ValueError(f"{path} is a program: import it, or give it to `paretowalk run`")
        content = read_source(path).text
        try:
            parse = json.loads if path.suffix.lower() == ".json" else tomllib.loads
            return _structure(parse(content), path.parent)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None


def _structure(data: object, folder: Path) -> Study:
    from paretowalk.declarations.serialise import structure

    return structure(data, Study, folder)


def _check_known(labels: Iterable[str], known: Any, where: str, what: str) -> None:
    for label in labels:
        if label not in known:
            raise ValueError(f"{where}: {checks.unknown(what, label, sorted(known))}")
