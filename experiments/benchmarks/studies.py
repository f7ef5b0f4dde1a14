"""Threads, memory and scale: `python -m experiments.benchmarks.studies --help`."""

import functools
import multiprocessing
import statistics
import tempfile
import time
from collections.abc import Callable

import tyro

import paretowalk as pw
from experiments.benchmarks.timing import peak_megabytes, print_header, print_row, side_by_side
from experiments.spls_bqap import StochasticPLS


def study_seconds(threads: int, seed: int) -> float:
    study = StochasticPLS(sizes=(20,), runs=16, seed=seed).study()
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        pw.run(study, folder, threads=threads, report=False, progress=False)
        return time.perf_counter() - started


def peak_memory(correlation: float, seconds: float) -> tuple[int, int]:
    """The points found and the megabytes used, by a process that does nothing else."""
    result = pw.solve(pw.QAP.generate(100, correlation), pw.GPLS(), pw.Budget(seconds=seconds))
    return len(result.objectives), peak_megabytes()


def many_runs(problems: int, runs: int) -> list[object]:
    """Short runs on one thread: what each costs outside its search, the report, and the memory."""
    instances = {str(seed): pw.QAP.generate(6, seed=seed) for seed in range(problems)}
    algorithms = {"best": pw.PLS(), "first": pw.PLS("first")}
    study = pw.Study("many", instances, algorithms, pw.Budget(), runs // problems // 2)
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        results = pw.run(study, folder, threads=1, report=False, progress=False)
        ended = time.perf_counter()
        outside = (ended - started - results.runs["seconds"].sum()) / runs
        kilobytes = results.write_report().stat().st_size >> 10
    report = time.perf_counter() - ended
    return [f"{runs:,}", f"{1000 * outside:.2f}", f"{report:.0f}", kilobytes, peak_megabytes()]


def large(name: str, seconds: float) -> list[object]:
    problem = (
        pw.QAP.generate(1000, 0.5) if name.startswith("QAP") else pw.FlowShop.generate(500, 20)
    )
    result = pw.solve(problem, budget=pw.Budget(seconds=seconds), threads=1, progress=False)
    rate = result.evaluations / result.seconds / 1e6
    return [name, f"{result.seconds:.2f}", f"{rate:.0f}", len(result.objectives), peak_megabytes()]


def scale(seconds: float = 5) -> None:
    """Studies of many runs, and Auto on large instances, each in a process of its own."""
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        print_header(["runs", "ms per run outside the search", "report, s", "page, kB", "peak MB"])
        for runs in (10_000, 100_000):
            print_row(pool.apply(many_runs, (4, runs)))
        print()
        print_header(["instance", "seconds", "M evaluations/s", "points", "peak MB"])
        for name in ("QAP, n = 1,000", "flow shop 500 x 20"):
            print_row(pool.apply(large, (name, seconds)))


def threads(threads: int = 2, rounds: int = 5) -> None:
    """Times a study on one thread and on several, then measures searches with large fronts."""
    with multiprocessing.get_context("spawn").Pool(threads) as pool:

        def independent(seed: int) -> float:
            """What the machine allows: as many one-thread processes, sharing nothing."""
            return statistics.mean(pool.starmap(study_seconds, [(1, seed)] * threads)) / threads

        measures: dict[str, Callable[[int], float]] = {
            "1 thread": functools.partial(study_seconds, 1),
            f"{threads} threads": functools.partial(study_seconds, threads),
            f"{threads} independent processes": independent,
        }
        seconds = side_by_side(measures, rounds)
    print_header(["run by", "seconds per study", "speed-up"])
    for name, taken in seconds.items():
        print_row([name, f"{taken:.1f}", f"{seconds['1 thread'] / taken:.2f}x"])
    print()
    print_header(["correlation", "seconds", "points", "peak MB"])
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for case in [(0.0, 10), (-0.75, 5), (-0.75, 20)]:
            print_row([*case, *pool.apply(peak_memory, case)])


if __name__ == "__main__":
    tyro.extras.subcommand_cli_from_dict({"threads": threads, "scale": scale})
