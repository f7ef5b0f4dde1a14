"""`paretowalk indicators`: the quality of fronts in files."""

import argparse
import csv
import sys
from pathlib import Path

import numpy as np

from paretowalk import indicators
from paretowalk.formats.fronts import read_fronts


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument(
        "--ref",
        nargs="+",
        type=float,
        metavar="VALUE",
        help="the hypervolume's reference point (default: a tenth of the range beyond the worst)",
    )
    parser.add_argument(
        "--reference",
        type=Path,
        metavar="FILE",
        help="the points to compare with (default: the best of all the sets together)",
    )
    parser.add_argument(
        "--maximise",
        "--maximize",
        nargs="*",
        type=int,
        metavar="K",
        help="maximise these objectives, counted from 1, or all if none is named",
    )
    parser.set_defaults(command=_indicators)


def _indicators(parsed: argparse.Namespace) -> None:
    """Prints CSV, a row for each set."""
    sets = [(path, *each) for path in parsed.files for each in enumerate(read_fronts(path), 1)]
    given = read_fronts(parsed.reference) if parsed.reference else []
    count = sets[0][2].shape[1]
    for path, _, points in [*sets, *((parsed.reference, 0, points) for points in given)]:
        if points.shape[1] != count:
            raise ValueError(
                f"{path} has {points.shape[1]} objectives, but {sets[0][0]} has {count}"
            )
    numbers = range(1, count + 1)
    if not set(parsed.maximise or ()) <= set(numbers):
        raise ValueError(f"--maximise takes numbers of objectives, from 1 to {count}")
    if parsed.ref and len(parsed.ref) != count:
        raise ValueError(f"--ref needs {count} values, one for each objective")
    maximise = [parsed.maximise == [] or k in (parsed.maximise or ()) for k in numbers]
    pooled = np.concatenate([points for _, _, points in sets])
    best = np.concatenate(given) if given else pooled[indicators.is_nondominated(pooled, maximise)]
    if (ref := parsed.ref) is None:
        low, high = pooled.min(axis=0).astype(float), pooled.max(axis=0).astype(float)
        margin = np.where(high > low, (high - low) / 10, 1)
        ref = np.where(maximise, low - margin, high + margin).tolist()
        print("Reference point: --ref", *ref, file=sys.stderr)
    if parsed.maximise is None:
        print("All objectives are minimised; --maximise changes that.", file=sys.stderr)
    table = csv.writer(sys.stdout, lineterminator="\n")
    columns = ["file", "set", "points", "hypervolume", "igd_plus", "epsilon", "coverage"]
    table.writerow(columns + ["summed_maxima"] * all(maximise))
    for path, number, points in sets:
        values = [
            indicators.hypervolume(points, ref, maximise),
            indicators.igd_plus(points, best, maximise),
            indicators.epsilon(points, best, maximise),
            indicators.coverage(points, best, maximise),
            *[indicators.summed_maxima(points)] * all(maximise),
        ]
        table.writerow([path, number, len(points), *(f"{value:.15g}" for value in values)])
