"""`paretowalk solve`: the front of a problem in files."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from paretowalk.checks import counted
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.problems.flow_shop import FlowShop
from paretowalk.declarations.problems.mnk import MNK
from paretowalk.declarations.problems.qap import QAP
from paretowalk.execution.result import Result
from paretowalk.execution.single import solve
from paretowalk.formats.fronts import check_front_name
from paretowalk.formats.kinds import KINDS, kind_of
from paretowalk.formats.output import write_whole
from paretowalk.formats.text import read_source

_PICTURES = (".png", ".pdf", ".svg", ".jpg", ".jpeg")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE", help="a QAP may take several")
    add("--seconds", type=float, metavar="S", help="by default 3")
    add("--evaluations", type=float, metavar="N", help="a budget that makes the run reproducible")
    add("--threads", type=int, metavar="N", help="by default one per core")
    add("--seed", type=int, default=0)
    add(
        "--out", type=Path, metavar="FILE", help="front.csv, or any other name for moocore's layout"
    )
    add("--plot", type=Path, metavar="FILE", help=f"a picture: {', '.join(_PICTURES)}")
    add("--problem", choices=KINDS, help="by default recognised from the first file's content")
    add("--objectives", nargs="+", metavar="NAME", help="of a flow shop")
    add("--index", type=int, help="which of the flow shops in a file, from 0")
    parser.set_defaults(command=_solve)


def _solve(parsed: argparse.Namespace) -> None:
    _check_outputs(parsed.out, parsed.plot, parsed.files)
    problem = _read(parsed)
    print(f"Read {_description(problem)}.", file=sys.stderr)
    limited = parsed.seconds is not None or parsed.evaluations is not None
    budget = Budget(evaluations=parsed.evaluations, seconds=parsed.seconds) if limited else None
    try:
        result = solve(problem, budget=budget, seed=parsed.seed, threads=parsed.threads)
    except KeyboardInterrupt as interrupt:
        if so_far := getattr(interrupt, "result", None):
            _deliver(so_far, parsed.out, parsed.plot)
        raise
    _deliver(result, parsed.out, parsed.plot)


def _check_outputs(out: Path | None, plot: Path | None, inputs: Sequence[Path]) -> None:
    """Before the search, whose result would otherwise be lost."""
    if plot and plot.suffix.lower() not in _PICTURES:
        raise ValueError(f"--plot needs a name that ends in one of {', '.join(_PICTURES)}")
    if out:
        check_front_name(out)
    for path in filter(None, [out, plot]):
        if path.resolve() in {each.resolve() for each in inputs}:
            raise ValueError(f"{path} is an input, and would be overwritten")
        if path.is_dir():
            raise IsADirectoryError(f"{path} is a folder; give the name of a file")
        if not path.exists():
            write_whole(path, b"").unlink()


def _read(parsed: argparse.Namespace) -> Problem:
    first, *more = parsed.files
    if not (parsed.problem or more) and first.is_fifo():
        raise ValueError(f"{first} is a pipe, which cannot be read twice; add --problem")
    kind = parsed.problem or ("qap" if more else kind_of(read_source(first)))
    options: dict[str, Any] = {"objectives": parsed.objectives, "index": parsed.index}
    options = {name: value for name, value in options.items() if value is not None}
    if options and kind != "flowshop":
        raise ValueError(f"--{min(options)} is for flow shops, but {first} is read as {kind}")
    if more and kind != "qap":
        raise ValueError("only a QAP is read from several files")
    if kind == "qap":
        return QAP.read(first, *more)
    return FlowShop.read(first, **options) if kind == "flowshop" else MNK.read(first)


def _description(problem: Problem) -> str:
    """Shows a wrong guess at the kind of file."""
    if isinstance(problem, FlowShop):
        jobs, machines = problem.times.shape
        what = f"a flow shop of {counted(jobs, 'job')} on {counted(machines, 'machine')}"
    elif isinstance(problem, QAP):
        what = f"a QAP of size {problem.size}"
    else:
        what = f"an MNK-landscape of {counted(problem.size, 'bit')}"
    return f"{what}, with {counted(len(problem.maximise), 'objective')}"


def _deliver(result: Result, out: Path | None, plot: Path | None) -> None:
    if out:
        result.save(out)
    else:
        print("#", ", ".join(result.objective_names))
        for point in result.objectives.tolist():
            print(*point)
    if plot:
        from matplotlib.figure import Figure

        figure, picture = Figure(layout="constrained"), io.BytesIO()
        result.plot(figure.add_subplot(projection="3d" if len(result.maximise) == 3 else None))
        figure.savefig(picture, format=plot.suffix[1:].lower(), dpi=150)
        write_whole(plot, picture.getvalue())
    written = "".join(f"; wrote {path}" for path in (out, plot) if path)
    hint = "" if out else " For the solutions, add --out front.csv."
    print(
        f"{counted(len(result.objectives), 'point')} after "
        f"{counted(result.evaluations, 'evaluation')} in {result.seconds:.2f} s{written}.{hint}",
        file=sys.stderr,
    )
