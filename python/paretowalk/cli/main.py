"""The `paretowalk` command."""

import inspect
import re
import sys
import traceback
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Literal

from paretowalk import _core, workflow
from paretowalk.cli import indicators, solve
from paretowalk.cli.discovery import installed
from paretowalk.cli.parsing import parse, spelt_out
from paretowalk.cli.run import run_study

# The readers' messages name their arguments as Python has them, and here those are flags.
_ARGUMENT = re.compile(
    "`(by|capacities|costs|distances|due|flows|header|jobs_in|machines|objectives|operations|profits"
    "|scale|sheet|start|unit)`"
)


def main(arguments: Sequence[str] | None = None) -> int:
    """The exit status: 1 for bad input or a failed run, 2 for bad usage, 130 after Ctrl-C."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            return _dispatch(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt as interrupt:
        _say("Interrupted.", *getattr(interrupt, "__notes__", ()))
        return 130
    except (ValueError, TypeError, OSError) as error:
        notes = getattr(error, "__notes__", ())
        _say(f"error: {_cause(error)}", *notes, *_place_in_study_file(error))
        return 1


def _say(*lines: str) -> None:
    print(*(_ARGUMENT.sub(_as_flag, line) for line in lines), sep="\n", file=sys.stderr)


def _as_flag(argument: re.Match[str]) -> str:
    return "--" + argument[1].replace("_", "-")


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


def _dispatch(arguments: Sequence[str]) -> int:
    """Each command reads its own flags, since those of `run` depend on the study."""
    if spelt_out(arguments[:1], ["--version"]) == ["--version"]:
        print(_core.__version__)
        raise SystemExit(0)
    name = parse(_command, arguments[:1], "paretowalk")
    commands: dict[str, Callable[[Sequence[str], str], int | None]] = {
        "run": _run,
        "list": _list,
        "report": _report,
        "solve": solve.main,
        "indicators": indicators.main,
    }
    return commands[name](arguments[1:], f"paretowalk {name}") or 0


def _command(command: Literal["run", "list", "report", "solve", "indicators"], /) -> str:
    """Multi-objective local search and path relinking. --version prints the version.

    Args:
        command: run: run or resume a study, and write its report. list: list the installed studies.
            report: write the report of an output folder again. solve: find the front of a problem
            in files. indicators: score the fronts in files. Add --help after one for its flags.
    """
    return command


def _run(arguments: Sequence[str], program: str) -> int:
    def target(study: str, /) -> str:
        """Run or resume a study, and write its report. Add --help after the study for its flags.

        Args:
            study: A name from `paretowalk list`, or a .py, .toml or .json file.
        """
        return study

    return run_study(parse(target, arguments[:1], program), arguments[1:], program)


def _list(arguments: Sequence[str], program: str) -> None:
    def command() -> None:
        """List the installed studies."""
        for name, point in installed().items():
            print(f"{name:<18}", (inspect.getdoc(point.load()) or "").partition("\n")[0])

    parse(command, arguments, program)


def _report(arguments: Sequence[str], program: str) -> None:
    def command(folder: Path, /) -> None:
        """Write the report of an output folder again."""
        from paretowalk.cli.summary import print_summary

        results = workflow.load(folder)
        results.write_report()
        print_summary(results)

    parse(command, arguments, program)
