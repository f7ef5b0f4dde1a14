"""Section 6 of Pasia, Aguirre and Tanaka, "Performance analysis of path relinking"."""

import itertools
from collections.abc import Iterator, Sequence

import attrs

import paretowalk as pw

BASELINE, AGGREGATE, INITIATING = "NSGA-II", "PRCycle2_aggr", "PRCycle2_w1.0"
LINKINGS = {
    "PRCycle1": pw.PathRelinking("cycle", both_ways=False),
    "PRCycle2": pw.PathRelinking("cycle"),
    "PRPair1": pw.PathRelinking("pair", both_ways=False),
    "PRPair2": pw.PathRelinking("pair"),
}
WEIGHTINGS = {
    "PRCycle2": pw.PathRelinking(),
    INITIATING: pw.PathRelinking(weights="initiating"),
    "PRCycle2_w0.5": pw.PathRelinking(weights="both"),
    AGGREGATE: pw.PathRelinking(weights="random"),
}
BY_EPISTASIS = ("PRCycle2", AGGREGATE)
RATIOS = {f"hypervolume_ratio_{alpha:g}": alpha for alpha in (0.99, 0.9, 0.5, 0.0)}
NEAR, *_, FAR = RATIOS
OTHER_METRICS = ("coverage", "covered", "summed_maxima")

PAPER = pw.Paper(
    'Pasia, Aguirre and Tanaka, "Performance analysis of path relinking on many-objective '
    'NK-landscapes"',
    figures={
        NEAR: {
            "M=10 K=0": {"PRCycle2": (1.4627,), AGGREGATE: (2.9325,)},
            "M=10 K=50": {"PRCycle2": (1.0531,), AGGREGATE: (1.8041,)},
        }
    },
)


def label(objectives: int, k: int) -> str:
    return f"M={objectives} K={k}"


def claims(settings: Sequence[tuple[int, int]]) -> Iterator[pw.Claim]:
    """Those about settings that the study has."""

    def at(objectives: Sequence[int], ks: Sequence[int] = (7,)) -> list[str]:
        return [label(m, k) for m, k in itertools.product(objectives, ks) if (m, k) in settings]

    plain, many, every_k = list(LINKINGS), range(6, 11), range(51)
    both_ways = [("PRCycle2", "PRCycle1"), ("PRPair2", "PRPair1")]
    for claim in (
        pw.Between(
            "NSGA-II has the larger hypervolume with 2 to 4 objectives.",
            plain,
            high=1,
            groups=at([2, 3, 4]),
        ),
        pw.Between(
            "With 2 objectives NSGA-II covers all that relinking finds.",
            plain,
            low=1,
            metric="covered",
            groups=at([2]),
        ),
        pw.Between(
            "From 6 objectives, 3 in 4 runs of relinking have the larger hypervolume.",
            plain,
            low=1,
            quantile=0.25,
            groups=at(many),
        ),
        pw.Between(
            "That holds with the reference point at the origin too.",
            plain,
            low=1,
            quantile=0.25,
            metric=FAR,
            groups=at(many),
        ),
        pw.Between(
            "From 6 objectives NSGA-II covers almost nothing (5%) of relinking's fronts.",
            [*plain, AGGREGATE],
            high=0.05,
            metric="covered",
            groups=at(many),
        ),
        pw.Outperforms(
            "Up to 5 objectives, walking both ways finds better extremes.",
            both_ways,
            metric="summed_maxima",
            groups=at(range(2, 6)),
            share=0.51,
        ),
        pw.Between(
            "Random weights double NSGA-II's hypervolume with 6 objectives.",
            [AGGREGATE],
            low=2,
            groups=at([6]),
        ),
        pw.Between(
            "Random weights reach 3.5 times its hypervolume with 10 objectives.",
            [AGGREGATE],
            low=3.5,
            groups=at([10]),
        ),
        pw.Between(
            "From 6 objectives random weights cover 40% to 60% of NSGA-II's front.",
            [AGGREGATE],
            low=0.4,
            high=0.6,
            metric="coverage",
            groups=at(many),
        ),
        pw.Between(
            "Random weights find worse extremes than NSGA-II.",
            [AGGREGATE],
            high=1,
            metric="summed_maxima",
            groups=at(range(2, 11)),
        ),
        pw.Between(
            "From 6 objectives the initiating weights find better extremes than NSGA-II.",
            [INITIATING],
            low=1,
            metric="summed_maxima",
            groups=at(many),
        ),
        pw.Rises(
            "With 10 objectives the edge over NSGA-II shrinks from K = 0 to K = 50.",
            BY_EPISTASIS,
            groups=at([10], [50, 0]),
        ),
        pw.Leads(
            "From 6 objectives random weights lead PRCycle2 at every K.",
            AGGREGATE,
            among=["PRCycle2"],
            groups=at(many, every_k),
        ),
        pw.MatchesPaper(
            "With 10 objectives the ratios at K = 0 and 50 are the paper's, within 25%.",
            groups=at([10], [0, 50]),
        ),
    ):
        if claim.groups:
            yield claim


@attrs.frozen
class RelinkingMNK:
    """Pasia, Aguirre and Tanaka: pure path relinking against NSGA-II on MNK-landscapes.

    The default is scaled down to about three minutes on two cores: fewer landscapes and settings.
    """

    objectives: tuple[int, ...] | None = None
    """At K = 7, for all seven variants. By default 2, 4, 6 and 10; with --paper 2 to 10."""
    epistasis: tuple[int, ...] | None = None
    """Further values of K, for two variants. By default 0 and 50; with --paper ten from 0 to 50."""
    landscapes: int | None = None
    """For each setting, with one run on each. By default 8; with --paper 50."""
    size: int = 100
    """Bits."""
    evaluations: int = 300_000
    """For each run. The paper does not state its budget."""
    seed: int = 0
    """Decides the landscapes and the runs."""
    paper: bool = False
    """The paper's full protocol, which takes several hours on two cores."""

    def study(self) -> pw.Study:
        counts = sorted(self.objectives or (range(2, 11) if self.paper else (2, 4, 6, 10)))
        usual = (0, 1, 2, 3, 5, 10, 15, 25, 35, 50) if self.paper else (0, 50)
        ks = sorted({7, *(usual if self.epistasis is None else self.epistasis)})
        # The third experiment takes the even numbers of objectives, or by default the two ends.
        rugged = (
            [m for m in counts if m % 2 == 0] if self.paper else sorted({counts[0], counts[-1]})
        )
        settings = [(m, k) for m in counts for k in ks if k == 7 or m in rugged]
        runs = (50 if self.paper else 8) if self.landscapes is None else self.landscapes
        seeds = [(self.seed << 20) + run for run in range(runs)]
        algorithms = LINKINGS | WEIGHTINGS
        by_objectives = {label(m, 7): m for m in counts}
        by_epistasis = {label(m, k): k for m, k in settings if m in rugged}
        other_ks = [label(m, k) for m, k in settings if k != 7]
        groups = {f"M={m}": [label(m, k) for k in ks] for m in rugged}
        unused = [name for name in algorithms if name not in BY_EPISTASIS]
        return pw.Study(
            name="relinking_mnk",
            description=(
                f"Seven variants of path relinking, each relative to NSGA-II on the same landscape "
                f"of {self.size} bits. There are {runs} landscapes for each of {len(settings)} "
                f"settings; the paper has 50. It states neither a budget nor NSGA-II's settings: "
                f"a run has {self.evaluations:,} evaluations, and NSGA-II a population of 100, "
                "two-point crossover at 0.6 and flips at 1/N. 'coverage' is the share of NSGA-II's "
                "front that a variant covers, and 'covered' the reverse."
            ),
            problems={
                label(m, k): [pw.MNK.generate(m, self.size, k, seed) for seed in seeds]
                for m, k in settings
            },
            algorithms={**algorithms, BASELINE: pw.NSGA2(distinct=False)},
            budget=pw.Budget(evaluations=self.evaluations),
            overrides=[pw.Override(problems=other_ks, algorithms=unused, skip=True)]
            * bool(other_ks),
            runs=runs,
            seed=self.seed,
            indicators=[
                *(pw.HypervolumeRatio(BASELINE, alpha=a, name=name) for name, a in RATIOS.items()),
                pw.Coverage(BASELINE),
                pw.Coverage(BASELINE, reverse=True),
                pw.SummedMaxima(BASELINE),
            ],
            groups=groups,
            claims=list(claims(settings)),
            paper=PAPER,
            plots=[
                *(
                    pw.Plot(
                        title,
                        [*RATIOS, *OTHER_METRICS],
                        by_objectives,
                        "M",
                        algorithms=[*names],
                        boxes=True,
                    )
                    for title, names in [
                        ("Pairing and direction at K = 7 (Figure 5)", LINKINGS),
                        ("Weights at K = 7 (Figure 7)", WEIGHTINGS),
                    ]
                ),
                *(
                    pw.Plot(
                        f"{name} by epistasis (Figures 8 and 9)",
                        [NEAR, *OTHER_METRICS],
                        by_epistasis,
                        "K",
                        algorithms=[name],
                        groups=[*groups],
                        boxes=True,
                    )
                    for name in BY_EPISTASIS
                ),
            ],
            standard_plots=False,
        )
