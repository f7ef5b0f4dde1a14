"""Sections 3 and 4 of Verel et al., "On the effect of connectedness"."""

import itertools
from collections.abc import Iterator, Sequence

import attrs

import paretowalk as pw

KINDS: dict[str, type[pw.LongPath | pw.MultiplePath]] = {
    "long": pw.LongPath,
    "multiple": pw.MultiplePath,
}
CAPACITY = 100
METRIC = "evaluations_to_target"

PAPER = pw.Paper(
    'Verel, Liefooghe, Humeau, Jourdan and Dhaenens, "On the effect of connectedness for '
    'biobjective multiple and long path problems"',
    figures={METRIC: {"long l=19": {"SEMO": (20_000,)}, "long l=59": {"SEMO": (250_000,)}}},
    captions={METRIC: "Figures 2 and 5"},
)


def protocol(label: str, problem: pw.LongPath | pw.MultiplePath, cap: int) -> pw.Override:
    """From all zeros, with the paper's archive, to 98% of what 100 evenly spaced points cover."""
    spacing = (problem.path_length - 1) / (CAPACITY - 1)
    bound = spacing**2 * CAPACITY * (CAPACITY + 1) / 2
    # The bound belongs to this point. From the paper's (l, l), no 100 points pass 96.1% of it.
    target = pw.Target(0.98 * bound, ref=[problem.size - spacing] * 2)
    return pw.Override(
        problems=[label],
        start=[[0] * problem.size],
        archive=pw.SpacedArchive(CAPACITY, spacing=spacing),
        budget=pw.Budget(evaluations=cap, target=target),
    )


def claims(lengths: Sequence[int]) -> Iterator[pw.Claim]:
    if longer := [f"long l={length}" for length in lengths if length > 19]:
        text = "On the long path SEMO needs fewer evaluations than PLS, beyond l = 19."
        yield pw.Outperforms(text, [("SEMO", "PLS")], groups=longer)
    text = "On the multiple path PLS needs fewer evaluations than SEMO."
    yield pw.Outperforms(text, [("PLS", "SEMO")], groups=["multiple"])
    for needed, claim in [
        (
            {29, 39},
            pw.Ratio(
                "PLS on the long path is exponential: 10 more bits take 32 times as long, or more.",
                ("long l=39", "PLS"),
                ("long l=29", "PLS"),
                low=32,
            ),
        ),
        (
            {29, 59},
            pw.Ratio(
                "PLS on the multiple path is near linear: doubling l less than triples its work.",
                ("multiple l=59", "PLS"),
                ("multiple l=29", "PLS"),
                high=3,
            ),
        ),
        (
            {49},
            pw.Ratio(
                "On the multiple path at l = 49 SEMO needs 3 times what PLS needs, within 25%.",
                ("multiple l=49", "SEMO"),
                ("multiple l=49", "PLS"),
                low=2.25,
                high=3.75,
            ),
        ),
        (
            {49},
            pw.Ratio(
                "At l = 49 long SEMO needs 27 times what multiple PLS needs, within 25%.",
                ("long l=49", "SEMO"),
                ("multiple l=49", "PLS"),
                low=20.25,
                high=33.75,
            ),
        ),
        (
            {19},
            pw.MatchesPaper(
                "SEMO on the long path needs 20,000 at l = 19, within 25%.", groups=["long l=19"]
            ),
        ),
        (
            {59},
            pw.MatchesPaper(
                "SEMO on the long path needs 250,000 at l = 59, within 25%.", groups=["long l=59"]
            ),
        ),
    ]:
        if needed <= set(lengths):
            yield claim


@attrs.frozen
class Connectedness:
    """Verel et al.: PLS against SEMO on the long and the multiple path problems.

    The default is the paper's protocol, but caps each run so as to take two minutes on two cores.
    """

    lengths: tuple[int, ...] = (19, 29, 39, 49, 59)
    """Bits, each one more than a multiple of k."""
    k: int = 2
    """The flips in a shortcut; even."""
    runs: int = 30
    """Of each algorithm on each problem."""
    cap: int | None = None
    """The most evaluations in a run. By default 10^8; with --paper 10^11."""
    seed: int = 0
    """Decides the runs."""
    paper: bool = False
    """Lets PLS finish the longest path, which takes about 8 hours on two cores."""

    def study(self) -> pw.Study:
        lengths = sorted(self.lengths)
        cap = 10 ** (11 if self.paper else 8) if self.cap is None else self.cap
        problems = {
            f"{kind} l={length}": KINDS[kind](length, self.k)
            for kind, length in itertools.product(KINDS, lengths)
        }
        along = {label: problem.size for label, problem in problems.items()}
        figures = {
            "The long path (Figure 2)": ["long"],
            "The multiple path (Figure 5)": ["multiple"],
            "Both (Figure 6)": [*KINDS],
        }
        return pw.Study(
            name="connectedness",
            description=(
                f"Evaluations until an archive of {CAPACITY} has 98% of the best hypervolume, with "
                f"k = {self.k}. A run is capped at {cap:,} evaluations. Two things are corrected, "
                "or the paper's results do not appear: the reference point is (l - delta, "
                "l - delta), and extra paths join only the efficient solutions of the path."
            ),
            problems=problems,
            algorithms={"PLS": pw.PLS(), "SEMO": pw.SEMO()},
            budget=pw.Budget(evaluations=cap),
            overrides=[protocol(label, problem, cap) for label, problem in problems.items()],
            runs=self.runs,
            seed=self.seed,
            indicators=[pw.EvaluationsToTarget()],
            groups={kind: [f"{kind} l={length}" for length in lengths] for kind in KINDS},
            claims=list(claims(lengths if self.k == 2 else [])),
            paper=PAPER if self.k == 2 else None,
            plots=[
                pw.Plot(title, [METRIC], along, "length l", groups=groups, log=True)
                for title, groups in figures.items()
            ],
            standard_plots=False,
        )
