"""A spreadsheet of jobs and machines."""

import re
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.formats import job_columns
from paretowalk.formats.dates import Moment, elapsed, has_dates, unit_in
from paretowalk.formats.job_columns import DUE, JOB, MACHINE, MACHINES
from paretowalk.formats.operations import by_job, find_operations
from paretowalk.formats.sheet import Sheet
from paretowalk.formats.table import Column, Table, find_header

JobsIn = Literal["rows", "columns"]

_NUMBERED_JOB = re.compile(
    r"(?i)(j|job|order|task|product|part|item|lot)([\W_]*[0-9]+|[\W_]+[a-z])"
)


class Choices(NamedTuple):
    """The arguments of `FlowShop.read` that say how to read a table."""

    job: str | None = None
    machines: Sequence[str] | None = None
    due: str | None = None
    operations: Sequence[str] | None = None
    jobs_in: str | None = None
    start: Moment | None = None
    unit: str | None = None
    sheet: str | None = None


class Shop(NamedTuple):
    times: NDArray[Any]
    """By job and machine."""
    due_dates: NDArray[Any] | None = None
    job_names: tuple[str, ...] | None = None
    machine_names: tuple[str, ...] | None = None
    notes: tuple[str, ...] = ()
    """Which columns were used for what."""


class _Roles(NamedTuple):
    job: Column | None
    machines: list[Column]
    due: Column | None
    notes: list[str]


def read_jobs(sheet: Sheet, choices: Choices) -> Shop:
    header, rows = find_header(sheet)
    if not rows:
        raise ValueError(f"{sheet.where}: expected a row of times for each job, found no numbers")
    if header is None:
        raise sheet.error(
            rows[0].line,
            "expected a header above the jobs with a name for each column, such as 'job, M1, M2, "
            "due'; without one, due dates and job numbers cannot be told from times",
        )
    table = Table(sheet, header, rows)
    if not table.rows:
        raise table.error("expected a row for each job")
    job, machines, due, notes = _roles(table, choices)
    if job and job.names is None:
        table.warn(
            f"{job.name!r} has repeated or empty cells; each row is read as a job of its own"
        )
    names = tuple(each.name for each in machines)
    _check_units(table, names, choices.unit)
    if job and any(map(DUE.fullmatch, job.cells)):
        table.warn(f"{job.name!r} has due dates among its jobs; if those are columns, put it first")
    notes.append(f"machines, in order: {checks.listed(names)}")
    notes.append(f"due dates: {repr(due.name) if due else 'none'}")
    if due and has_dates(due):
        notes.append("work goes on around the clock, and a date without a time means 00:00")
    return Shop(
        table.numbers(machines),
        _due_dates(table, due, choices) if due else None,
        job.names if job else None,
        names if len(set(names)) == len(names) else None,
        (f"sheet: {sheet.name!r}", *notes) if sheet.name else tuple(notes),
    )


def _roles(table: Table, choices: Choices) -> _Roles:
    is_stated = choices.machines or choices.jobs_in
    if not is_stated and (operations := find_operations(table, choices.job, choices.operations)):
        due = _due(table, table.columns, choices)
        names, *rest = by_job(table, operations, due)
        used = (operations.job, operations.machine, operations.time)
        note = "a row for each operation, with job {!r}, machine {!r} and time {!r}"
        machines, due = (rest[:-1], rest[-1]) if due else (rest, None)
        return _Roles(names, machines, due, [note.format(*(each.name for each in used))])
    is_turned = _has_jobs_in_columns(table, choices)
    columns = table.transposed() if is_turned else table.columns
    if not columns[0].cells:
        raise table.error("expected a column for each job")
    due = _due(table, columns, choices)
    job = table.named(choices.job, columns) if choices.job else None
    if choices.machines:
        machines = [table.named(name, columns) for name in choices.machines]
        job = job or job_columns.job_names([each for each in columns if each not in machines])
    else:
        job = job or job_columns.job_names(columns)
        after_due = columns[columns.index(due) :] if due else []
        machines = job_columns.machines(
            table, [c for c in columns if c is not job and c is not due], after_due
        )
    notes = ["a column for each job"] if is_turned else []
    if job and job.name:
        notes.append(f"jobs: {job.name!r}")
    if unused := [c.name for c in columns if c.name and c not in (job, due, *machines)]:
        notes.append(f"left out: {checks.listed(unused)}")
    return _Roles(job, machines, due, notes)


def _due(table: Table, columns: Sequence[Column], choices: Choices) -> Column | None:
    if choices.due:
        return table.named(choices.due, columns)
    others = [each for each in columns if each.name not in (choices.machines or ())]
    return job_columns.due_dates(table, others)


def _has_jobs_in_columns(table: Table, choices: Choices) -> bool:
    corner, *across = (each.name for each in table.columns)
    down = table.columns[0].cells
    if choices.jobs_in:
        return choices.jobs_in == "columns"
    if choices.machines:
        return choices.machines[0] in down and choices.machines[0] not in (corner, *across)

    def mostly(pattern: re.Pattern[str], names: Sequence[str]) -> bool:
        return 2 * sum(bool(pattern.fullmatch(name)) for name in names) > len(names)

    if mostly(MACHINE, across) or mostly(_NUMBERED_JOB, down) or any(map(DUE.search, across)):
        return False
    if mostly(MACHINE, down) or mostly(_NUMBERED_JOB, across) or any(map(DUE.search, down)):
        return True
    # A corner such as "Machine \ Job" names the rows first.
    return bool(MACHINES.fullmatch(re.split(r"[/\\]", corner)[0]))


def _due_dates(table: Table, due: Column, choices: Choices) -> NDArray[Any]:
    if not has_dates(due):
        if choices.start is not None:
            raise table.error(
                f"`start` is for calendar dates, such as 2025-03-14, but {due.name!r} has none"
            )
        return table.numbers([due])[:, 0]
    if choices.start is None or choices.unit is None:
        raise table.error(
            f"{due.name!r} has calendar dates; give `start`, when the first job begins, and also "
            "`unit`, that of the times, such as 'minutes'"
        )
    times = np.array(elapsed(due, choices.start, choices.unit))
    for row in np.flatnonzero(times < 0).tolist()[:1]:
        checks.warn(
            f"{due.place(row)}: {due.cells[row]} is before the start; a date without a time means "
            "00:00 on that day"
        )
    return times


def _check_units(table: Table, machines: Sequence[str], unit: str | None) -> None:
    stated = {unit_in(name): name for name in machines}
    if unit:
        stated.setdefault(unit_in(f"({unit})"), f"unit={unit}")
    stated.pop(None, None)
    if len(stated) > 1:
        table.warn(f"{checks.listed(stated.values())} differ in their units; none is converted")


def has_named_jobs(sheet: Sheet) -> bool:
    """Whether a header speaks of jobs or machines."""
    header, _ = find_header(sheet)
    names = header.cells if header and sheet.separator else []
    return any(JOB.match(n) or MACHINE.fullmatch(n) or MACHINES.fullmatch(n) for n in names)
