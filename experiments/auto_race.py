"""`Auto` against the best algorithms of the papers, which get ten times as long."""

import attrs

import paretowalk as pw
from experiments.instances import structured_qap


@attrs.frozen
class AutoRace:
    """Auto against the papers' best algorithms with ten times its time, on one thread each.

    It takes about seven minutes on two cores. The budgets are in seconds, so keep the machine idle.
    """

    seconds: float = 0.5
    """For Auto."""
    factor: float = 10
    """How many times as long its rival gets."""
    runs: int = 10
    """Of each on each problem."""
    seed: int = 0
    """Decides the instances and the runs."""

    def study(self) -> pw.Study:
        shapes = [(50, 2), (100, 2), (50, 3), (100, 3)]
        shops = {
            f"flow shop {n}x{m}": pw.FlowShop.generate(n, m, self.seed)
            for n, m in [(50, 10), (100, 20)]
        }
        problems = {
            **{f"uniform QAP n={n} M={m}": pw.QAP.generate(n, 0, m, self.seed) for n, m in shapes},
            **{
                f"uniform QAP n={n} rho={rho}": pw.QAP.generate(n, rho, seed=self.seed)
                for n, rho in [(100, 0.5), (75, 0.75)]
            },
            **{f"structured QAP n={n} M={m}": structured_qap(n, m, self.seed) for n, m in shapes},
            **shops,
            **{
                f"MNK M={m} K={k}": pw.MNK.generate(m, 100, k, self.seed)
                for m, k in [(2, 7), (3, 4)]
            },
        }
        others = [label for label in problems if label not in shops]
        text = f"Auto reaches the hypervolume of {{}} with {self.factor:g} times its time."
        return pw.Study(
            name="auto_race",
            description=f"Auto gets {self.seconds:g} s, its rival {self.factor:g} times that.",
            problems=problems,
            algorithms={
                "Auto": pw.Auto(),
                "fGPLS": pw.GPLS("first"),
                "PR_KM": pw.HBMOLS(population=30),
            },
            budget=pw.Budget(seconds=self.factor * self.seconds),
            overrides=[
                pw.Override(algorithms=["Auto"], budget=pw.Budget(seconds=self.seconds)),
                pw.Override(problems=[*shops], algorithms=["fGPLS"], skip=True),
                pw.Override(problems=others, algorithms=["PR_KM"], skip=True),
            ],
            runs=self.runs,
            seed=self.seed,
            claims=[
                pw.Leads(text.format("fGPLS"), "Auto", among=["fGPLS"], groups=others),
                pw.Leads(text.format("PR_KM"), "Auto", among=["PR_KM"], groups=[*shops]),
            ],
        )
