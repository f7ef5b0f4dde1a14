"""Which stored runs a study may reuse."""

import collections
from collections.abc import Iterator, Sequence

from paretowalk.checks import counted
from paretowalk.declarations.problems.custom import CustomProblem
from paretowalk.declarations.recorded import Recorded
from paretowalk.declarations.study import Study
from paretowalk.execution.plan import Job
from paretowalk.execution.verify import contradiction
from paretowalk.storage.writer import Writer


def review(study: Study, jobs: Sequence[Job], store: Writer) -> list[str]:
    """Sets aside the stored runs that a user's function contradicts. Returns what to tell the user.

    To be called before `study` is declared, while the store still shows the last one.
    """
    earlier = store.finished_cells()
    notices = list(_check_functions(study, jobs, store))
    stored = store.evaluations()
    missing = [job for job in jobs if job.key not in stored]
    if outdated := [job.cell for job in missing if earlier.get(job.cell, job.key) != job.key]:
        notices.append(
            f"{counted(len(outdated), 'stored run')} went stale, such as those of "
            f"{outdated[0].algorithm!r} on {outdated[0].problem!r}: the problem, the algorithm, "
            "the budget or the seed has changed"
        )
    if reused := len(jobs) - len(missing):
        notices.append(f"reusing {reused:,} of {counted(len(jobs), 'run')} from the store")
    return notices


def _check_functions(study: Study, jobs: Sequence[Job], store: Writer) -> Iterator[str]:
    by_problem = collections.defaultdict(list)
    for job in jobs:
        problem = study._instance(job.cell.problem, job.cell.run)
        if isinstance(problem, CustomProblem) and not isinstance(job.setup.algorithm, Recorded):
            by_problem[id(problem)].append((problem, job))
    for uses in by_problem.values():
        problem, first = uses[0]
        label = first.cell.problem
        if doubt := problem._examination.doubt:
            yield f"the function of {label!r} {doubt}"
        if problem._examination.probes is None:
            continue
        fronts = store.fronts(dict.fromkeys(job.key for _, job in uses))
        # One contradiction shows that the function has changed, so it counts against every run.
        if found := contradiction(problem, list(fronts.values())):
            store.set_aside(fronts)
            yield (
                f"{counted(len(fronts), 'stored run')} on {label!r} went stale: {found}. If the "
                "function is noisy, declare the problem with noisy=True"
            )
