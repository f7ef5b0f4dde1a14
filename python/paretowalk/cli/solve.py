"""`paretowalk solve`: the front of a problem in files."""

import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

import attrs
import numpy as np
from tyro.conf import Positional, UseAppendAction, arg

from paretowalk import checks
from paretowalk.checks import counted
from paretowalk.cli.algorithms import algorithm_named
from paretowalk.cli.kinds import read_problem, readables
from paretowalk.cli.parsing import parse, spelt_out
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.problems.base import Problem
from paretowalk.execution.result import Result
from paretowalk.execution.single import solve
from paretowalk.formats.output import write_whole
from paretowalk.formats.saving import check_fits, check_front_name

_PICTURES = (".png", ".pdf", ".svg", ".jpg", ".jpeg")
# A shortened flag that fits just one of these means it, whatever others start alike.
_FIRST_FLAGS = (
    "seconds",
    "evaluations",
    "threads",
    "seed",
    "out",
    "plot",
    "problem",
    "objectives",
    "index",
)


@attrs.frozen
class Options:
    """Find the front of a problem in files."""

    files: Annotated[Positional[list[Path]], arg(metavar="FILE [FILE ...]")]
    """A workbook, CSV or a benchmark's file. A TSP, a QAP or an MPS model may take several."""
    algorithm: Annotated[str, arg(metavar="NAME[:SETTING=VALUE,...]")] = "Auto"
    """Such as GPLS, or GPLS:exploration=first."""
    seconds: Annotated[float | None, arg(metavar="S")] = None
    """By default 3."""
    evaluations: Annotated[float | None, arg(metavar="N")] = None
    """A budget that makes the run reproducible."""
    threads: Annotated[int | None, arg(metavar="N")] = None
    """By default one per core."""
    seed: int = 0
    """With --evaluations, it decides the result."""
    pick: Annotated[int | None, arg(metavar="N")] = None
    """Keep only the N plans that represent the front best, and print them."""
    out: Annotated[UseAppendAction[list[Path]], arg(metavar="FILE")] = attrs.field(factory=list)
    """.xlsx, .csv, .html for a page to choose on, or any other for moocore's layout."""
    plot: Annotated[Path | None, arg(metavar="FILE")] = None
    """A picture of the front, or with --pick 1 of that plan: .png, .pdf, .svg or .jpg."""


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
    for known in (_FIRST_FLAGS, attrs.fields_dict(declared).keys() - {"files"}):
        arguments = spelt_out(arguments, (f"--{name.replace('_', '-')}" for name in known))
    parsed = parse(declared, arguments, program, Options.__doc__)
    if not parsed.files:
        raise ValueError("give the file that holds the problem")
    _check_outputs(parsed.out, parsed.plot, parsed.files)
    algorithm = algorithm_named(parsed.algorithm)
    if parsed.pick is not None:
        checks.whole(parsed.pick, "--pick", 1)
    given = {name: value for name in flags if (value := getattr(parsed, name)) is not None}
    _solve(read_problem(parsed.files, parsed.problem, given), algorithm, parsed)


def _solve(problem: Problem, algorithm: Algorithm, parsed: Options) -> None:
    objectives = counted(len(problem.maximise), "objective")
    print(f"Read {problem._summary()}, with {objectives}.", file=sys.stderr)
    for note in problem._notes:
        print(f"  {note}", file=sys.stderr)
    for path in parsed.out:
        copies = 2 if problem._naming.variables else 1
        check_fits(path, len(problem.maximise) + copies * problem.size)
    limited = parsed.seconds is not None or parsed.evaluations is not None
    # Budget takes a whole float, such as 1e6.
    evaluations: Any = parsed.evaluations
    budget = Budget(evaluations=evaluations, seconds=parsed.seconds) if limited else None
    try:
        result = solve(problem, algorithm, budget, seed=parsed.seed, threads=parsed.threads)
    except KeyboardInterrupt as interrupt:
        if so_far := getattr(interrupt, "result", None):
            _deliver(so_far, problem, parsed)
        raise
    _deliver(result, problem, parsed)


def _check_outputs(out: Sequence[Path], plot: Path | None, inputs: Sequence[Path]) -> None:
    """Before the search, whose result would otherwise be lost."""
    if plot and plot.suffix.lower() not in _PICTURES:
        raise ValueError(f"--plot needs a name that ends in one of {', '.join(_PICTURES)}")
    for path in out:
        check_front_name(path)
    for path in filter(None, [*out, plot]):
        if path.resolve() in {each.resolve() for each in inputs}:
            raise ValueError(f"{path} is an input, and would be overwritten")
        if path.is_dir():
            raise IsADirectoryError(f"{path} is a folder; give the name of a file")
        if not path.exists():
            write_whole(path, b"").unlink()


def _deliver(found: Result, problem: Problem, parsed: Options) -> None:
    out, plot = parsed.out, parsed.plot
    result = found if parsed.pick is None else found.pick(parsed.pick)
    for path in out:
        result.save(path)
    if parsed.pick is not None:
        _print_plans(result)
    elif not out:
        print("#", ", ".join(result.objective_names))
        for point in result.objectives.tolist():
            print(*point)
    if plot:
        _draw(result, problem if parsed.pick == 1 and len(result) else None, plot)
    written = "".join(f"; wrote {path}" for path in (*out, plot) if path)
    picked = f"; picked {len(result)}" if parsed.pick else ""
    hint = "" if out or parsed.pick else " For the solutions, add --out front.csv."
    print(
        f"{counted(len(found), 'point')} after "
        f"{counted(result.evaluations, 'evaluation')} in {result.seconds:.2f} s"
        f"{picked}{written}.{hint}",
        file=sys.stderr,
    )


def _draw(result: Result, problem: Problem | None, path: Path) -> None:
    """The front, or with a problem its one plan."""
    import matplotlib

    matplotlib.use("agg")
    from matplotlib import pyplot

    figure: Any = (problem.plot(result.solutions[0]) if problem else result.plot()).figure
    picture = io.BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=150)
    pyplot.close(figure)
    write_whole(path, picture.getvalue())


def _print_plans(result: Result) -> None:
    """A column for each plan. Of bits, only those that some plan has."""
    plans = result.to_frame().astype(object).T
    if result._naming.is_choice:
        plans = plans[np.r_[[True] * len(result.maximise), result.solutions.any(axis=0)]]
    print(plans.rename(columns=lambda row: f"plan {row}").to_string())
