"""`paretowalk run`: a study's fields become flags."""

import contextlib
import inspect
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

import attrs
import tyro

from paretowalk import checks, workflow
from paretowalk.cli.discovery import find
from paretowalk.cli.parsing import parse
from paretowalk.declarations.study import Study
from paretowalk.execution.single import Kernel


@attrs.frozen
class Options:
    out: Annotated[Path | None, tyro.conf.arg(metavar="DIR")] = None
    """The output folder (by default results/NAME). Running again resumes."""
    threads: Annotated[int | None, tyro.conf.arg(metavar="N")] = None
    """By default one per core. The results do not depend on it."""
    scheduler: Annotated[str | None, tyro.conf.arg(metavar="ADDRESS")] = None
    """Compute the runs on the workers of this Dask scheduler."""
    kernel: Kernel | None = None
    """Force an implementation. The results do not depend on it."""


@attrs.frozen
class _WithWorkers(Options):
    """Apart, because a study may have a field called `workers`, which then keeps the flag."""

    workers: Literal["threads", "processes"] | None = None
    """By default processes, if an algorithm or a problem's function is in Python."""


def run_study(target: str, flags: Sequence[str], program: str) -> int:
    """Returns the exit status."""
    study, options = _parse(find(target), flags, f"{program} {target}")
    workers = getattr(options, "workers", None)
    try:
        with _client(options.scheduler) as client:
            results = workflow.run(
                study,
                options.out,
                threads=options.threads,
                processes=None if workers is None else workers == "processes",
                client=client,
                kernel=options.kernel,
                progress=True,
            )
    except KeyboardInterrupt as interrupt:
        interrupt.add_note("The finished runs are stored; the same command resumes.")
        raise
    from paretowalk.cli.summary import print_summary

    print_summary(results)
    return int(len(results.failures) > 0)


def _client(address: str | None) -> contextlib.AbstractContextManager[Any]:
    if address is None:
        return contextlib.nullcontext()
    try:
        from distributed import Client
    except ImportError:
        raise ValueError("--scheduler needs Dask: install paretowalk's extra 'cluster'") from None
    return Client(address, timeout=10)  # type: ignore[no-untyped-call]


def _parse(
    declared: Study | type[Any], flags: Sequence[str], program: str
) -> tuple[Study, Options]:
    if isinstance(declared, Study):
        return declared, parse(_WithWorkers, flags, program, declared.description)
    fields = inspect.signature(declared).parameters.keys()
    if taken := fields & attrs.fields_dict(Options).keys():
        raise ValueError(
            f"the field {min(taken)!r} clashes with an option of the command; rename it"
        )

    def command(parameters: Any, options: Options) -> tuple[Any, Options]:
        return parameters, options

    unprefixed = tyro.conf.arg(name="")
    command.__annotations__["parameters"] = Annotated[declared, unprefixed]
    offered: Any = Options if "workers" in fields else _WithWorkers
    command.__annotations__["options"] = Annotated[offered, unprefixed]
    description = inspect.cleandoc(declared.__doc__ or "")
    parameters, options = parse(command, flags, program, description)
    study = checks.instance(parameters.study(), "what study() returns", Study, "pw.Study(...)")
    return study, options
