"""The permutation flow shop."""

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, Self, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks, labels
from paretowalk.checks import counted
from paretowalk.declarations.problems.base import (
    Names,
    Problem,
    as_integers,
    first_given,
    in_sequence,
)
from paretowalk.formats.dates import Moment
from paretowalk.formats.flow_shop import read_flow_shop
from paretowalk.formats.job_columns import is_no_machine
from paretowalk.formats.jobs import Choices, JobsIn, has_named_jobs
from paretowalk.formats.kind import NAMES, SHEET, FileKind, Flag
from paretowalk.formats.naming import Naming
from paretowalk.formats.sheet import sheets_of
from paretowalk.formats.text import read_source

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Criterion = Literal["makespan", "tardiness", "flowtime"]


class FlowShop(Problem):
    """Order jobs that each visit every machine in turn.

    A solution lists the 0-based jobs in the order in which they run. Its neighbours move one job
    to another position. All objectives are minimised, and whole numbers are solved exactly.

    Args:
        times: A (jobs, machines) array of processing times.
        due_dates: One for each job. A Series or a mapping is matched to the labels of `times`.
        objectives: Any of "makespan", "tardiness" (the total) and "flowtime" (the sum of the
            completion times). By default makespan with tardiness, or with flowtime where there are
            no due dates.
        job_names: By default the index of `times`, if it has one. Names change no result.
        machine_names: By default its columns.

    >>> FlowShop([[3, 2], [1, 4]], due_dates=[5, 5]).evaluate([1, 0]).tolist()
    [7, 2]
    """

    _files = FileKind(
        "flowshop",
        "flow shop",
        mark=r"(?i)number\W+of\W+jobs|\breldue\b|\bdue\b",
        is_mark_vague=True,
        trial=lambda source: read_flow_shop(source, 0, Choices()),
        resembles=lambda source: any(map(has_named_jobs, sheets_of(source))),
        flags={
            "objectives": Flag(list[str], NAMES, "Of a flow shop."),
            "index": Flag(int, "N", "Which of the flow shops in a file, from 0."),
            "job": Flag(str, "NAME", "Of a table of jobs: the column that names them.", True),
            "machines": Flag(list[str], NAMES, "The columns of times, in order.", True),
            "due": Flag(str, "NAME", "The column of due dates.", True),
            "operations": Flag(
                tuple[str, str], "MACHINE TIME", "Those columns, with a row per operation.", True
            ),
            "jobs_in": Flag(JobsIn, "{rows,columns}", "Whether a job is a row or a column.", True),
            "start": Flag(str, "DATE", "When work begins, for calendar due dates.", True),
            "unit": Flag(str, "UNIT", "Of the times, such as minutes, for those dates.", True),
            "sheet": SHEET,
        },
    )

    @checks.keywords
    def __init__(
        self,
        times: ArrayLike,
        due_dates: ArrayLike | None = None,
        objectives: Sequence[Criterion] | None = None,
        *,
        job_names: Names = None,
        machine_names: Names = None,
    ) -> None:
        jobs, machines = labels.labels_of(times), labels.labels_of(times, "columns")
        for name in filter(is_no_machine, labels.as_names(machines) or ()):
            checks.warn(
                f"the column {name!r} of times does not look like a machine, but counts as one"
            )
        due_dates = labels.matched(due_dates, jobs, "due_dates")
        arrays = {"times": checks.numeric(times, "times")}
        if due_dates is not None:
            arrays["due_dates"] = checks.numeric(due_dates, "due_dates")
        arrays = dict(zip(arrays, as_integers(*arrays.values()), strict=True))
        times = arrays["times"]
        if times.ndim != 2:
            raise ValueError(f"times must have shape (jobs, machines), not {times.shape}")
        checks.refuse_where(times < 0, times, "times", "must not be negative")
        if due_dates is not None and arrays["due_dates"].shape != (len(times),):
            raise ValueError(
                f"due_dates must have one entry for each of the {len(times)} jobs, "
                f"not shape {arrays['due_dates'].shape}"
            )
        names = _names(objectives, has_due_dates=due_dates is not None)
        self._declare("FlowShop", {**arrays, "objectives": names}, len(times), names)
        self._label(
            job_names=(first_given(job_names, labels.as_names(jobs)), len(times)),
            machine_names=(first_given(machine_names, labels.as_names(machines)), times.shape[1]),
        )
        self._built  # noqa: B018 - building refuses what is beyond the limits

    @classmethod
    def generate(
        cls, jobs: int, machines: int, seed: int = 0, objectives: Sequence[Criterion] | None = None
    ) -> Self:
        """Times from 1 to 99 by Taillard's generator: his seeds give his instances.

        Due dates are uniform between p * machines and p * (jobs + machines - 1), for a mean time p.
        """
        jobs, machines = checks.whole(jobs, "jobs", 1), checks.whole(machines, "machines", 1)
        _core.check_shape("flow_shop", jobs=jobs, machines=machines)
        names = _names(objectives, has_due_dates=True)
        seed = checks.whole(seed, "seed")
        arguments = {"jobs": jobs, "machines": machines, "seed": seed, "objectives": names}
        return cls.__new__(cls)._declare("FlowShop.generate", arguments, jobs, names)

    @classmethod
    def read(
        cls,
        path: str | os.PathLike[str],
        objectives: Sequence[Criterion] | None = None,
        index: int = 0,
        *,
        job: str | None = None,
        machines: Names = None,
        due: str | None = None,
        operations: Names = None,
        jobs_in: JobsIn | None = None,
        start: Moment | None = None,
        unit: str | None = None,
        sheet: str | None = None,
    ) -> Self:
        """A table of jobs, as CSV or a workbook, or a benchmark's file.

        What is not named below is told from the table, with a warning where it is in doubt.

        Args:
            path: The layout is recognised from the content.
            objectives: As in `FlowShop`.
            index: Which of a benchmark file's instances.
            job: The column that names the jobs.
            machines: The columns of times, in the order in which the jobs visit them.
            due: The column of due dates.
            operations: For a table with a row for each operation, the columns of its machine and of
                its time.
            jobs_in: "rows" or "columns". With "columns", `machines` and `due` name rows.
            start: For calendar due dates, when the first job begins, such as "2025-03-10 08:00".
            unit: For those too, the unit of the times: "seconds", "minutes", "hours", "days" or
                "weeks". Work goes on around the clock.
            sheet: Of a workbook.
        """
        for name, value in {"job": job, "due": due, "unit": unit, "sheet": sheet}.items():
            checks.text("" if value is None else value, name)
        choices = Choices(
            job,
            None if machines is None else checks.texts(machines, "machines"),
            due,
            None if operations is None else labels.checked_names(operations, "operations", 2),
            None if jobs_in is None else checks.choice(jobs_in, "jobs_in", get_args(JobsIn)),
            start,
            unit,
            sheet,
        )
        shop = read_flow_shop(read_source(path), checks.whole(index, "index"), choices)
        names = {"job_names": shop.job_names, "machine_names": shop.machine_names}
        try:
            return cls(shop.times, shop.due_dates, objectives, **names)._noting(shop.notes)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None

    @property
    def times(self) -> NDArray[Any]:
        """The read-only (jobs, machines) processing times."""
        return self._arrays()[0]

    @property
    def due_dates(self) -> NDArray[Any] | None:
        """The read-only due dates, if there are any."""
        return self._arrays()[1]

    @property
    def job_names(self) -> tuple[str, ...]:
        """Their numbers, unless they have names."""
        return self._names_or_numbers("job_names", self.size)

    @property
    def machine_names(self) -> tuple[str, ...]:
        """Their numbers, unless they have names."""
        return self._names_or_numbers("machine_names", self.times.shape[1])

    def schedule(self, solution: ArrayLike) -> NDArray[Any]:
        """When each job (a row, as in `times`) finishes on each machine."""
        times = self.times
        ends, free = np.empty_like(times), np.zeros_like(times[0])
        for job in self._one(solution):
            # A job ends after its own work since the last machine for which it had to wait.
            work = times[job].cumsum()
            free = ends[job] = work + np.maximum.accumulate(free - work + times[job])
        return ends

    def gantt(self, solution: ArrayLike, ax: "Axes | None" = None) -> "Axes":
        """Draw the schedule on `ax`, or on a new pyplot figure. Late jobs are hatched."""
        from paretowalk.drawing.gantt import plot_gantt

        ends, machines = self.schedule(solution), self._labels.get("machine_names")
        return plot_gantt(self.times, ends, self.due_dates, self.job_names, machines, ax)

    def plot(self, solution: ArrayLike, ax: "Axes | None" = None) -> "Axes":
        """The same as `gantt`."""
        return self.gantt(solution, ax)

    def _description(self, solution: NDArray[np.int64]) -> Mapping[str, Any]:
        times, due_dates = self._arrays()
        ends = self.schedule(solution)[solution]
        columns = {
            "position": range(1, self.size + 1),
            "job": self._naming.spelt(solution),
            "start": ends[:, 0] - times[solution, 0],
            "end": ends[:, -1],
        }
        if due_dates is not None:
            columns["due"] = due_dates[solution]
            columns["tardiness"] = (ends[:, -1] - due_dates[solution]).clip(min=0)
        return columns

    @property
    def _naming(self) -> Naming:
        return in_sequence(self._labels.get("job_names"), self.size, "position", "job")

    def _arrays(self) -> tuple[NDArray[Any], NDArray[Any] | None]:
        given = self._arguments
        if self._kind == "FlowShop":
            return given["times"], given.get("due_dates")
        sizes = {name: given[name] for name in ("jobs", "machines")}
        generated = _core.generate("flow_shop", **sizes, seed=given["seed"])
        times, due_dates = as_integers(generated["times"], generated["due_dates"])
        return times, due_dates

    def _build(self) -> _core.Problem:
        times, due_dates = self._arrays()
        return _core.build("flow_shop", times=times, due_dates=due_dates, objectives=self._names)

    def _summary(self) -> str:
        jobs, machines = self.times.shape
        return f"a flow shop of {counted(jobs, 'job')} on {counted(machines, 'machine')}"


def _names(objectives: Sequence[str] | None, *, has_due_dates: bool) -> tuple[str, ...]:
    if objectives is None:
        return ("makespan", "tardiness" if has_due_dates else "flowtime")
    names = tuple(
        checks.choice(name, "objective", get_args(Criterion))
        for name in checks.texts(objectives, "objectives")
    )
    if not names or len(set(names)) < len(names):
        raise ValueError(f"objectives must name at least one, and each once, not {objectives!r}")
    return names
