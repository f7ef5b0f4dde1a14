"""The layouts of flow shop files."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk import _core
from paretowalk.formats.jobs import Choices, Shop, read_jobs
from paretowalk.formats.numbers import Numbers
from paretowalk.formats.sheet import Sheet, from_one_sheet
from paretowalk.formats.table import find_header
from paretowalk.formats.text import Source

_TAILLARD_LINES = re.compile(r"number\W+of\W+jobs|processing\W+times", re.IGNORECASE)
_MINELLA_LINE = re.compile(r"^\W*reldue\W*$", re.IGNORECASE)
# The jobs and the machines on a line of their own, perhaps with the instance's name.
_SHAPE_LINE = re.compile(r'(?m)^[ \t"]*([0-9]+)[ \t,;"]+([0-9]+)([ \t]+[^\W\d]\S*)?[ \t,;"]*$')
_OR_LIBRARY_RULE = re.compile(r"(?m)^[ \t]*\+{5}.*$")


def read_flow_shop(source: Source, index: int, choices: Choices) -> Shop:
    is_chosen = any(choice is not None for choice in choices)
    if (
        source.tabs
        or is_chosen
        or not re.search(r"(?m)(^|[\s,;\"])[0-9]", source.text)
        or _is_table(source)
    ):
        shops = [from_one_sheet(source, choices.sheet, lambda sheet: read_jobs(sheet, choices))]
    else:
        texts = _or_library_instances(source.text) or [_without_name(source.text)]
        shops = [shop for text in texts for shop in _benchmarks(Numbers(Source(source.path, text)))]
    if index >= len(shops):
        raise ValueError(
            f"{source.path}: index must be below {len(shops)}, its number of instances"
        )
    return shops[index]


def _is_table(source: Source) -> bool:
    text = source.text
    is_taillards = _TAILLARD_LINES.search(text) and re.search(r"(?i)\bseed\b", text)
    if is_taillards or "reldue" in text.lower() or _or_library_instances(text):
        return False
    sheet = Sheet(source)
    header, rows = find_header(sheet)
    if header and sheet.separator and len(header.cells) > 1:
        return len(rows[0].cells) > 1
    if shape := _first_shape(text):
        count = len(re.findall(r"[^\s,;]+", text[shape.end() :]))
        if count / max(1, int(shape[1][:9]) * int(shape[2][:9])) in (1, 2):
            return False
    return sheet.is_one_table


def _first_shape(text: str) -> re.Match[str] | None:
    """The first line that starts with a number, if it is a shape."""
    first = re.search(r'(?m)^[ \t"]*[0-9]', text)
    return _SHAPE_LINE.match(text, first.start()) if first else None


def _without_name(text: str) -> str:
    shape = _first_shape(text)
    return text[: shape.start(3)] + text[shape.end(3) :] if shape and shape[3] else text


def _or_library_instances(text: str) -> list[str]:
    """In its one file, each instance follows a row of plus signs and a line of description."""
    parts, instances, lines = _OR_LIBRARY_RULE.split(text), [], 0
    for at, part in enumerate(parts):
        if at and (shape := _SHAPE_LINE.search(part)):
            # Blank lines in place of all before it keep the line numbers of errors true.
            instances.append(
                "\n" * (lines + part.count("\n", 0, shape.start())) + part[shape.start() :]
            )
        lines += part.count("\n")
    return instances


def _benchmarks(numbers: Numbers) -> list[Shop]:
    if any(_MINELLA_LINE.search(text) for _, _, text in numbers.remarks):
        numbers.refuse_remarks_inside(_MINELLA_LINE)
        shops = [_minella(numbers)]
    elif numbers.left_on_line == 5:
        numbers.refuse_remarks_inside(_TAILLARD_LINES)
        shops = [_taillard(numbers)]
        while numbers.left:
            shops.append(_taillard(numbers))
    else:
        numbers.refuse_remarks_inside()
        shops = [_unmarked(numbers)]
    numbers.finish(f"the {len(shops[-1].times)} jobs")
    return shops


def _unmarked(numbers: Numbers) -> Shop:
    """The count of the numbers tells the layout. If it fits none, the next line's length does."""
    is_pair = numbers.left_on_line == 2
    jobs, machines = _shape(numbers)
    counts = {
        "pairs": 2 * jobs * machines,
        "matrix": jobs * machines,
        "seeded": 1 + jobs * (machines + 2),
    }
    widths = {"seeded": 1, "pairs": 2 * machines, "matrix": jobs}
    fitting = [name for name, count in counts.items() if count == numbers.left]
    fitting += [name for name, width in widths.items() if width == numbers.left_on_line]
    layout = fitting[0] if fitting and is_pair else "seeded"
    if layout == "pairs":
        return Shop(_pairs(numbers, jobs, machines))
    if layout == "seeded":
        return _liefooghe(numbers, jobs, machines)
    if numbers.left_on_line == machines != jobs:
        return Shop(numbers.take(jobs * machines, "the processing times").reshape(jobs, machines))
    return Shop(_by_machine(numbers, jobs, machines))


def _shape(numbers: Numbers) -> tuple[int, int]:
    jobs, machines = numbers.count("the number of jobs"), numbers.count("the number of machines")
    try:
        _core.check_shape("flow_shop", jobs=jobs, machines=machines)
    except ValueError as error:
        raise numbers.error(str(error)) from None
    return jobs, machines


def _liefooghe(numbers: Numbers, jobs: int, machines: int) -> Shop:
    numbers.take(1, "the seed")
    rows: list[NDArray[Any]] = []
    first = 0
    for job in range(jobs):
        label = numbers.take(1, f"job {job}'s index")[0]
        first = 1 if job == 0 and label == 1 else first
        if label != first + job:
            raise numbers.error(f"expected the job index {first + job}, found {label}")
        rows.append(numbers.take(1 + machines, f"job {label}'s due date and times"))
    table = np.array(rows)
    return Shop(table[:, 1:], table[:, 0])


def _taillard(numbers: Numbers) -> Shop:
    jobs, machines = _shape(numbers)
    numbers.take(3, "the seed and the two bounds")
    return Shop(_by_machine(numbers, jobs, machines))


def _by_machine(numbers: Numbers, jobs: int, machines: int) -> NDArray[Any]:
    times = numbers.take(jobs * machines, "the processing times")
    if not numbers.is_at_line_start:
        raise numbers.error(f"expected {machines} rows of {jobs} times, which end within this line")
    return times.reshape(machines, jobs).T


def _pairs(numbers: Numbers, jobs: int, machines: int) -> NDArray[Any]:
    times = []
    for job in range(jobs):
        pairs = numbers.take(2 * machines, f"job {job}'s machines and times")
        if not any(np.array_equal(pairs[::2], np.arange(machines) + first) for first in (0, 1)):
            raise numbers.error(f"expected job {job} to list machines 0 to {machines - 1} in order")
        times.append(pairs[1::2])
    return np.array(times)


def _minella(numbers: Numbers) -> Shop:
    jobs, machines = _shape(numbers)
    times, due_dates = _pairs(numbers, jobs, machines), []
    for job in range(jobs):
        release, due_date, _, _ = numbers.take(4, f"job {job}'s dates and weights")
        if release > 0:
            raise numbers.error(f"expected -1, found {release}: release dates are not supported")
        due_dates.append(due_date)
    return Shop(times, np.array(due_dates))
