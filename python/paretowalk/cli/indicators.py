"""`paretowalk indicators`: the quality of fronts in files."""

import csv
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal

import attrs
import numpy as np
from tyro.conf import Positional, arg

from paretowalk import indicators
from paretowalk.cli.parsing import parse, spelt_out
from paretowalk.formats.fronts import Sets, read_sets
from paretowalk.formats.kind import NAMES


@attrs.frozen
class Options:
    """Score the fronts in files. Prints CSV, with a row for each set of points."""

    files: Annotated[Positional[list[Path]], arg(metavar="FILE [FILE ...]")]
    ref: Annotated[list[float] | None, arg(metavar="VALUE [VALUE ...]")] = None
    """The hypervolume's reference point. By default a tenth of the range beyond the worst."""
    reference: Annotated[Path | None, arg(metavar="FILE")] = None
    """The points to compare with. By default the best of all the sets together."""
    maximise: Annotated[list[int] | None, arg(metavar="[K ...]", aliases=["--maximize"])] = None
    """Maximise these objectives, counted from 1, or all if none is named."""
    objectives: Annotated[list[str] | None, arg(metavar=NAMES)] = None
    """The columns of a table to score; without a header, their numbers from 0."""
    by: Annotated[list[str] | None, arg(metavar="[NAME ...]")] = None
    """The columns that tell its sets apart, such as the algorithm and the run."""
    header: Annotated[Literal["yes", "no"] | None, arg(metavar="{yes,no}")] = None
    """Whether the first row names the columns, where that is in doubt."""
    sheet: Annotated[str | None, arg(metavar="NAME")] = None
    """The only sheet of a workbook to read."""


def _read(path: Path, parsed: Options) -> Sets:
    header = None if parsed.header is None else parsed.header == "yes"
    sets = read_sets(path, parsed.objectives, parsed.by, header, parsed.sheet)
    labels = [f"set {at}: {label}" for at, label in enumerate(sets.labels, 1) if label]
    if sets.notes or labels:
        print(f"Read {path}.", *sets.notes, *labels, sep="\n  ", file=sys.stderr)
    return sets


def main(arguments: Sequence[str], program: str) -> None:
    parsed = parse(Options, spelt_out(arguments, ["--ref", "--reference", "--maximise"]), program)
    if not parsed.files:
        raise ValueError("give a file that holds a front")
    files = [(path, _read(path, parsed)) for path in parsed.files]
    sets = [(path, *each) for path, found in files for each in enumerate(found.points, 1)]
    given = _read(parsed.reference, Options([])).points if parsed.reference else []
    count = sets[0][2].shape[1]
    for path, _, points in [*sets, *((parsed.reference, 0, points) for points in given)]:
        if points.shape[1] != count:
            raise ValueError(
                f"{path} has {points.shape[1]} objectives, but {sets[0][0]} has {count}"
            )
    numbers = range(1, count + 1)
    if not set(parsed.maximise or ()) <= set(numbers):
        raise ValueError(f"--maximise takes numbers of objectives, from 1 to {count}")
    if parsed.ref is not None and len(parsed.ref) != count:
        raise ValueError(f"--ref needs {count} values, one for each objective")
    maximise = [parsed.maximise == [] or k in (parsed.maximise or ()) for k in numbers]
    recorded = {found.maximise for _, found in files if len(found.maximise or ()) == count}
    if parsed.maximise is None and len(recorded) > 1:
        raise ValueError("the files record different directions; give --maximise")
    if parsed.maximise is None and recorded:
        maximise = list(recorded.pop() or ())
    pooled = np.concatenate([points for _, _, points in sets])
    best = np.concatenate(given) if given else pooled[indicators.is_nondominated(pooled, maximise)]
    if (ref := parsed.ref) is None:
        low, high = pooled.min(axis=0).astype(float), pooled.max(axis=0).astype(float)
        margin = np.where(high > low, (high - low) / 10, 1)
        ref = np.where(maximise, low - margin, high + margin).tolist()
        print("Reference point: --ref", *ref, file=sys.stderr)
    if parsed.maximise is None and any(maximise):
        chosen = (k for k, flag in zip(numbers, maximise, strict=True) if flag)
        print("As the files record: --maximise", *chosen, file=sys.stderr)
    elif parsed.maximise is None:
        print("All objectives are minimised; --maximise changes that.", file=sys.stderr)
    table = csv.writer(sys.stdout, lineterminator="\n")
    columns = ["file", "set", "points", "hypervolume", "igd_plus", "epsilon", "coverage"]
    if all(maximise):
        columns.append("summed_maxima")
    table.writerow(columns)
    for path, number, points in sets:
        values = [
            indicators.hypervolume(points, ref, maximise),
            indicators.igd_plus(points, best, maximise),
            indicators.epsilon(points, best, maximise),
            indicators.coverage(points, best, maximise),
        ]
        if all(maximise):
            values.append(indicators.summed_maxima(points))
        table.writerow([path, number, len(points), *(f"{value:.15g}" for value in values)])
