"""A study from its declaration to its report."""

import os
import re
import sys
import traceback
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from paretowalk import _core, checks
from paretowalk.declarations.own import is_own
from paretowalk.declarations.study import Study
from paretowalk.execution.backends import Backend, Threads
from paretowalk.execution.child import RemoteError
from paretowalk.execution.cluster import Cluster
from paretowalk.execution.plan import Job, plan
from paretowalk.execution.processes import Processes
from paretowalk.execution.result import Result
from paretowalk.execution.scheduler import Scheduler
from paretowalk.execution.single import Kernel, say
from paretowalk.results import Results
from paretowalk.storage.reader import Reader
from paretowalk.storage.reuse import review
from paretowalk.storage.writer import TooLargeError, Writer

if TYPE_CHECKING:
    from distributed import Client


def run(
    study: Study,
    out: str | os.PathLike[str] | None = None,
    *,
    threads: int | None = None,
    processes: bool | None = None,
    client: "Client | None" = None,
    kernel: Kernel | None = None,
    report: bool = True,
    progress: bool | None = None,
) -> Results:
    """Compute the runs of `study` that `out` does not hold yet, and write its report.

    Each run is stored as it finishes, so after an interruption the same call resumes. A run that
    fails does not stop the others: there is a warning, and `Results.failures` lists it. Runs that
    are reused or found stale are counted on standard error.

    Args:
        study: What to run.
        out: The output folder; by default `results/<name>`.
        threads: By default, one per core. The results do not depend on it.
        processes: Whether those are worker processes. By default they are if there are several,
            and an algorithm or a problem's function is in Python.
        client: Of Dask distributed, to compute the runs on its workers. The store stays here.
        kernel: Forces one of `kernels()`. The results do not depend on it.
        report: Whether to write `runs.csv`, `report.html`, and the tables and figures.
        progress: Whether to show a progress bar; by default, on a terminal.
    """
    from paretowalk.execution.progress import progress_bar

    checks.instance(study, "study", Study, "pw.Study(...), or what its study() method returns")
    threads = checks.thread_count(threads)
    if kernel is not None:
        checks.choice(kernel, "kernel", _core.kernels())
    folder = default_folder(study) if out is None else Path(out)
    backend = _backend(study, threads, processes) if client is None else Cluster(client)
    jobs = plan(study)
    with Writer(folder) as store:
        for notice in review(study, jobs, store):
            say(notice)
        store.declare(study, [(*job.cell, job.key) for job in jobs])
        scheduler = Scheduler(study, jobs, store.evaluations(), kernel)
        visible = sys.stderr.isatty() if progress is None else progress
        with progress_bar(study.name, jobs, scheduler.pending, visible) as advance:
            for job, outcome in scheduler.results(backend, store.commit_if_due):
                _keep(store, job, outcome)
                advance(job, outcome.seconds if isinstance(outcome, Result) else 0)
        store.commit()
        reader = Reader(folder)
        results = Results(reader, threads)
        if report:
            results.write_report()
    if failures := reader.failures:
        problem, algorithm, number, _, details = failures[0]
        warnings.warn(
            f"{len(failures):,} of {len(jobs):,} runs failed. The others are stored, and running "
            f"again retries these. Run {number} of {algorithm!r} on {problem!r}:\n{details}",
            stacklevel=2,
        )
    return results


def _backend(study: Study, threads: int, processes: bool | None) -> Backend:
    if processes is None:
        problems = (each for label in study.problems for each in study._instances(label))
        has_functions = not all(problem._suits_threads for problem in problems)
        processes = threads > 1 and (has_functions or any(map(is_own, study.algorithms.values())))
    return Processes(threads) if checks.flag(processes, "processes") else Threads(threads)


def _keep(store: Writer, job: Job, outcome: Result | BaseException) -> None:
    if isinstance(outcome, Result):
        try:
            store.add(job.key, job.seed, outcome)
        except TooLargeError as error:
            _keep(store, job, error)
    elif isinstance(outcome, RemoteError):
        store.fail(job.key, outcome.summary, outcome.details)
    else:
        summary = traceback.format_exception_only(outcome)[0].strip()
        store.fail(job.key, summary, "".join(traceback.format_exception(outcome)))


def load(out: str | os.PathLike[str]) -> Results:
    """The results in an output folder, as far as its study has run."""
    return Results(Reader(Path(out)), checks.thread_count(None))


def default_folder(study: Study) -> Path:
    return Path("results") / (re.sub(r"[^\w-]+", "_", study.name)[:100].strip("_") or "study")
