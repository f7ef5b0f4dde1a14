"""What an algorithm in Python costs: `python -m experiments.benchmarks.own_algorithm --help`."""

import functools
import multiprocessing
import statistics
import tempfile
import time

import attrs
import tyro
from numpy.typing import ArrayLike

import paretowalk as pw
from experiments.benchmarks.timing import print_header, print_row, side_by_side

_NEIGHBOURS = 8


@attrs.frozen
class Stopwatch(pw.Algorithm):
    """Times `run.evaluate` and `problem.evaluate` on the same batches, in turns."""

    batch: int
    takes_neighbours: bool

    def search(self, run: pw.Search) -> dict[str, float]:
        ratios: list[float] = []
        while not run.done:
            if self.takes_neighbours:
                solutions = run.neighbours(run.random()[0], self.batch)
            else:
                solutions = run.random(self.batch)
            ratios.append(self._ratio(run, solutions, is_run_first=len(ratios) % 2 == 0))
        return {"ratio": statistics.median(ratios)}

    @staticmethod
    def _ratio(run: pw.Search, solutions: ArrayLike, *, is_run_first: bool) -> float:
        seconds = {}
        for name in ("run", "problem") if is_run_first else ("problem", "run"):
            evaluate = run.evaluate if name == "run" else run.problem.evaluate
            started = time.perf_counter()
            evaluate(solutions)
            seconds[name] = time.perf_counter() - started
        return seconds["run"] / seconds["problem"]


def overhead(batch: int = 1000, batches: int = 200) -> None:
    """The time of `run.evaluate` over that of `problem.evaluate`."""
    problems = {
        "QAP, n = 50": pw.QAP.generate(50),
        "Flow shop 50 x 10": pw.FlowShop.generate(50, 10),
        "TSP, 100 cities": pw.TSP.generate(100),
        "Knapsack, 250 items": pw.Knapsack.generate(250),
        "MNK, 100 bits": pw.MNK.generate(2, 100, 4),
        "NumPy function, 100 bits": pw.BinaryProblem(100, lambda x: x.reshape(-1, 2, 50).sum(2), 2),
    }
    print_header(["Problem", "Random solutions", "Neighbours"])
    for name, problem in problems.items():
        watches = (Stopwatch(batch, takes_neighbours) for takes_neighbours in (False, True))
        results = (pw.solve(problem, each, pw.Budget(batch * batches)) for each in watches)
        print_row([name, *(f"{result.stats['ratio']:.2f}" for result in results)])


class RandomNeighbours(pw.Algorithm):
    def search(self, run: pw.Search) -> None:
        run.evaluate(run.random())
        while not run.done:
            run.evaluate(run.neighbours(run.rng.choice(run.front.solutions), _NEIGHBOURS))


def study_seconds(workers: int, evaluations: int, seed: int) -> float:
    problems, algorithms = {"tsp": pw.TSP.generate(50)}, {"own": RandomNeighbours()}
    study = pw.Study("own", problems, algorithms, pw.Budget(evaluations), runs=16, seed=seed)
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        pw.run(study, folder, threads=workers, report=False, progress=False)
        return time.perf_counter() - started


def processes(workers: int = 2, evaluations: int = 400_000, rounds: int = 3) -> None:
    """Times a study of 16 runs in this process and in several workers, their start included."""
    with multiprocessing.get_context("spawn").Pool(workers) as pool:

        def independent(seed: int) -> float:
            """What the machine allows: as many processes, sharing nothing."""
            times = pool.starmap(study_seconds, [(1, evaluations, seed)] * workers)
            return statistics.mean(times) / workers

        seconds = side_by_side(
            {
                "one process": functools.partial(study_seconds, 1, evaluations),
                f"{workers} workers": functools.partial(study_seconds, workers, evaluations),
                f"{workers} independent processes": independent,
            },
            rounds,
        )
    print_header(["Run by", "Seconds per study", "Speed-up"])
    for name, taken in seconds.items():
        print_row([name, f"{taken:.1f}", f"{seconds['one process'] / taken:.2f}x"])


if __name__ == "__main__":
    tyro.extras.subcommand_cli_from_dict({"overhead": overhead, "processes": processes})
