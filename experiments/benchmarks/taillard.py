"""The ends of Auto's front on large flow shops: `python -m experiments.benchmarks.taillard -h`."""

import csv
from pathlib import Path

import numpy as np
import tyro

import paretowalk as pw
from experiments.benchmarks.auto import front_of
from experiments.benchmarks.timing import print_header, print_row
from experiments.hbmopr import find

CRITERIA = ("makespan", "flowtime")


def main(
    data: Path,
    jobs: tuple[int, ...] = (100, 200, 500),
    seconds: float = 10,
    threads: int = 2,
    runs: int = 1,
) -> None:
    """The mean and the worst excess over the best known values, on ten instances of each size.

    Args:
        data: A folder with Taillard's files, such as tai100_20.txt, and best_known.csv. That has
            the columns file, index, makespan and flowtime.
        jobs: The sizes, each with 20 machines.
        seconds: Of each run.
        threads: Of each run.
        runs: An instance counts with the median of this many.
    """
    with find(data, "best_known.csv").open(newline="") as file:
        records = list(csv.DictReader(file))
    columns = [f"{criterion}, {each}" for criterion in CRITERIA for each in ("mean", "worst")]
    print_header(["jobs", *columns, "points"])
    for size in jobs:
        name, excesses = f"tai{size}_20.txt", []
        points: list[int] = []
        for record in (each for each in records if each["file"] == name):
            shop = pw.FlowShop.read(find(data, name), index=int(record["index"]))
            fronts = [front_of(shop, seconds, threads, seed) for seed in range(runs)]
            ends = np.median([front.min(axis=0) for front in fronts], axis=0)
            excesses.append(ends / [int(record[criterion]) for criterion in CRITERIA] - 1)
            points.extend(map(len, fronts))
        figures = [f(column) for column in np.transpose(excesses) for f in (np.mean, np.max)]
        print_row([size, *(f"{figure:.2%}" for figure in figures), int(np.median(points))])


if __name__ == "__main__":
    tyro.cli(main)
