"""`paretowalk solve`: the front of a problem in files."""

import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

import attrs
from tyro.conf import Positional, arg

from paretowalk.checks import counted
from paretowalk.cli.kinds import read_problem, readables
from paretowalk.cli.parsing import parse, spelt_out
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.problems.base import Problem
from paretowalk.execution.result import Result
from paretowalk.execution.single import solve
from paretowalk.formats.fronts import check_front_name
from paretowalk.formats.output import write_whole

_PICTURES = (".png", ".pdf", ".svg", ".jpg", ".jpeg")


@attrs.frozen
class Options:
    """Find the front of a problem in files."""

    files: Annotated[Positional[list[Path]], arg(metavar="FILE [FILE ...]")]
    """A TSP takes one for each objective, and a QAP or an MPS model may take several."""
    seconds: Annotated[float | None, arg(metavar="S")] = None
    """By default 3."""
    evaluations: Annotated[float | None, arg(metavar="N")] = None
    """A budget that makes the run reproducible."""
    threads: Annotated[int | None, arg(metavar="N")] = None
    """By default one per core."""
    seed: int = 0
    """With --evaluations, it decides the result."""
    out: Annotated[Path | None, arg(metavar="FILE")] = None
    """front.csv, or any other name for moocore's layout."""
    plot: Annotated[Path | None, arg(metavar="FILE")] = None
    """A picture: .png, .pdf, .svg or .jpg."""


def main(arguments: Sequence[str], program: str) -> None:
    """Takes the `Options`, `--problem`, and the flags that the kinds of problem declare."""
    flags = {name: flag for each in readables().values() for name, flag in each.files.flags.items()}
    annotate: Any = Annotated
    choice: Any = Literal[tuple(readables())]
    types = {
        "problem": annotate[choice | None, arg(help="By default recognised from the content.")],
        **{
            name: annotate[flag.type | None, arg(metavar=flag.metavar, help=flag.help)]
            for name, flag in flags.items()
        },
    }
    fields = {name: attrs.field(default=None, type=kind) for name, kind in types.items()}
    declared: Any = attrs.make_class("Solve", fields, bases=(Options,), frozen=True)
    known = (f"--{name}" for name in attrs.fields_dict(declared) if name != "files")
    parsed = parse(declared, spelt_out(arguments, known), program, Options.__doc__)
    if not parsed.files:
        raise ValueError("give the file that holds the problem")
    _check_outputs(parsed.out, parsed.plot, parsed.files)
    given = {name: value for name in flags if (value := getattr(parsed, name)) is not None}
    _solve(read_problem(parsed.files, parsed.problem, given), parsed)


def _solve(problem: Problem, parsed: Options) -> None:
    objectives = counted(len(problem.maximise), "objective")
    print(f"Read {problem._summary()}, with {objectives}.", file=sys.stderr)
    limited = parsed.seconds is not None or parsed.evaluations is not None
    # Budget takes a whole float, such as 1e6.
    evaluations: Any = parsed.evaluations
    budget = Budget(evaluations=evaluations, seconds=parsed.seconds) if limited else None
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
