"""The `paretowalk` command."""

import argparse
import inspect
import sys
import traceback
import warnings
from collections.abc import Sequence
from pathlib import Path

from paretowalk import _core, workflow
from paretowalk.cli import indicators, solve
from paretowalk.cli.discovery import installed


def main(arguments: Sequence[str] | None = None) -> int:
    """The exit status: 1 for bad input or a failed run, 2 for bad usage, 130 after Ctrl-C."""
    parsed = _parser().parse_args(arguments)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            return parsed.command(parsed) or 0
    except KeyboardInterrupt as interrupt:
        _say("Interrupted.", *getattr(interrupt, "__notes__", ()))
        return 130
    except (ValueError, TypeError, OSError) as error:
        notes = getattr(error, "__notes__", ())
        _say(f"error: {_cause(error)}", *notes, *_place_in_study_file(error))
        return 1


def _say(*lines: str) -> None:
    print(*lines, sep="\n", file=sys.stderr)


def _cause(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename and error.strerror:
        return f"{error.filename}: {error.strerror}"
    return str(error)


def _place_in_study_file(error: Exception) -> list[str]:
    """The last line of the user's own file on the way to the error, if there is one."""
    places = [
        f"  at {frame.f_code.co_filename}, line {line}"
        for frame, line in traceback.walk_tb(error.__traceback__)
        if frame.f_globals.get("__name__") == "_paretowalk_study"
    ]
    return places[-1:]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="paretowalk", description="Multi-objective local search and path relinking."
    )
    parser.add_argument("--version", action="version", version=_core.__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    run = commands.add_parser("run", help="run or resume a study, and write its report")
    run.add_argument("study", help="a name from `paretowalk list`, or a .py, .toml or .json file")
    run.add_argument("flags", nargs=argparse.REMAINDER, help="add --help after the study for these")
    run.set_defaults(command=_run)

    commands.add_parser("list", help="list the installed studies").set_defaults(command=_list)

    report = commands.add_parser("report", help="write the report of an output folder again")
    report.add_argument("folder", type=Path)
    report.set_defaults(command=_report)

    solve.add_arguments(commands.add_parser("solve", help="find the front of a problem in files"))
    indicators.add_arguments(commands.add_parser("indicators", help="score the fronts in files"))
    return parser


def _run(parsed: argparse.Namespace) -> int:
    from paretowalk.cli.run import run_study

    return run_study(parsed.study, parsed.flags, "paretowalk run")


def _list(_: argparse.Namespace) -> None:
    for name, point in installed().items():
        print(f"{name:<18}", (inspect.getdoc(point.load()) or "").partition("\n")[0])


def _report(parsed: argparse.Namespace) -> None:
    from paretowalk.report.summary import print_summary

    results = workflow.load(parsed.folder)
    results.write_report()
    print_summary(results)
