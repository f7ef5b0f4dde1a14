"""A table with a row for each operation: a job, a machine and a time."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from paretowalk.formats.job_columns import DUE, JOB, MACHINES, TIME
from paretowalk.formats.numerals import is_numeral
from paretowalk.formats.table import Column, Table

_STEP = re.compile(r"(?i)(step|seq|sequence|op|operation)[\W_]*(no|nr|number|id)?\W*")
_NOT_WORK = re.compile(r"(?i)set[\W_]*up|start|end|finish|release|total")


class Operations(NamedTuple):
    job: Column
    machine: Column
    time: Column
    step: Column | None
    """What numbers the operations of a job, if the order of the rows does not."""


def find_operations(
    table: Table, job: str | None, given: Sequence[str] | None
) -> Operations | None:
    """`given` names the columns of the machine and the time."""
    columns = table.columns
    found = (each for each in columns if JOB.match(each.name) and not TIME.search(each.name))
    jobs = table.named(job) if job else next(found, columns[0])
    others = [each for each in columns if each is not jobs and not DUE.search(each.name)]
    steps = [c for c in others if _STEP.fullmatch(c.name) and all(map(is_numeral, c.cells))]
    if given:
        machine, time = map(table.named, given)
    else:
        # A machine has a job once at most, and some job is on several.
        candidates = [each for each in others if jobs.names is None and _pairs_differ(jobs, each)]
        named = [each for each in candidates if MACHINES.fullmatch(each.name)]
        texts = [each for each in candidates if not each.is_numeric and each.names is None]
        if not named and not (texts and sum(each.is_numeric for each in others) == 1):
            return None
        machine = min(
            named or texts, key=lambda each: (each in steps, "mach" not in each.name.lower())
        )
        time = _time(table, [each for each in others if each is not machine and each not in steps])
    return Operations(jobs, machine, time, next((c for c in steps if c is not time), None))


def _pairs_differ(first: Column, second: Column) -> bool:
    return len(set(zip(first.cells, second.cells, strict=True))) == len(first.cells)


def _time(table: Table, columns: Sequence[Column]) -> Column:
    numeric = [each for each in columns if each.is_numeric]
    timed = [each for each in numeric if TIME.search(each.name) and not _NOT_WORK.search(each.name)]
    if len(timed or numeric) != 1:
        raise table.error(
            "this has a row for each operation, but which column has the time is not clear; name "
            "the columns of the machine and the time as `operations`, or give a row for each job"
        )
    time = (timed or numeric)[0]
    for column in numeric:
        if column is not time:
            table.warn(f"the column {column.name!r} is left out, and {time.name!r} has the times")
    return time


def by_job(table: Table, operations: Operations, due: Column | None) -> list[Column]:
    """The columns of a table with a row for each job: names, machines, and then any due dates."""
    routes = _routes(table, operations)
    order = max(map(list, routes.values()), key=lambda route: len(route))
    for job, route in routes.items():
        if list(route) != [machine for machine in order if machine in route]:
            raise table.error(
                f"job {job!r} visits {', '.join(route)}, but another {', '.join(order)}; in a flow "
                "shop each job takes the machines in one order"
            )
        if skipped := [machine for machine in order if machine not in route]:
            table.warn(f"job {job!r} has no row for {skipped[0]!r}, and takes no time there")
    rows = [list(route.values()) for route in routes.values()]
    columns = [_taken(operations.job, operations.job.name, [each[0] for each in rows])]
    for machine in order:
        chosen = [route.get(machine) for route in routes.values()]
        columns.append(_taken(operations.time, machine, chosen))
    if due:
        columns.append(_taken(due, due.name, [_dated_row(due, each) for each in rows]))
    return columns


def _routes(table: Table, operations: Operations) -> dict[str, dict[str, int]]:
    """For each job, the row of each of its machines in the order of its visits."""
    jobs, machines, _, step = operations
    routes: dict[str, dict[str, int]] = {job: {} for job in jobs.cells}
    rows = range(len(jobs.cells))
    for row in table.numbers([step])[:, 0].argsort(kind="stable").tolist() if step else rows:
        job, machine = jobs.cells[row], machines.cells[row]
        if not job or not machine:
            raise ValueError(f"{(machines if job else jobs).place(row)}: expected a name")
        if routes[job].setdefault(machine, row) != row:
            raise ValueError(f"{machines.place(row)}: job {job!r} is on {machine!r} twice")
    return routes


def _taken(column: Column, name: str, rows: Sequence[int | None]) -> Column:
    cells = ["0" if row is None else column.cells[row] for row in rows]
    return Column(name, cells, lambda at: column.place(rows[at] or 0))


def _dated_row(due: Column, rows: Sequence[int]) -> int:
    filled = [row for row in rows if due.cells[row]] or rows[:1]
    for row in filled:
        if due.cells[row] != due.cells[filled[0]]:
            raise ValueError(f"{due.place(row)}: expected one due date for each job")
    return filled[0]
