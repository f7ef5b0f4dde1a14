"""Result files of the MOEA Framework.

After a header, a line has a solution's variables, its objectives, and from version 5 on its
constraints. Lines with `//` hold metadata, and one with `#` ends a set.
"""

import re
from typing import Any

from numpy.typing import NDArray

from paretowalk import checks
from paretowalk.formats.sheet import Row, Sheet
from paretowalk.formats.text import Source


def _stated(text: str, name: str) -> int | None:
    match = re.search(rf"(?im)^#\s*(NumberOf)?{name}\s*=\s*([0-9]{{1,9}})\s*$", text)
    return int(match[2]) if match else None


def read_moea(source: Source) -> list[NDArray[Any]] | None:
    """The objectives of each set, or `None` if it is no such file."""
    text = source.text
    objectives, variables = _stated(text, "Objectives"), _stated(text, "Variables")
    if not objectives:
        if re.search(r"(?m)^//\w+ ?=", text):
            raise ValueError(
                f"{source.path}: a file of the MOEA Framework without its header, so variables "
                "cannot be told from objectives; add the lines '# NumberOfVariables=...' and "
                "'# NumberOfObjectives=...'"
            )
        return None
    sheet, constraints = Sheet(source._replace(text="")), _stated(text, "Constraints") or 0
    sets: list[list[Row]] = [[]]
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("#") or not line:
            sets.append([])
        elif not line.startswith("//"):
            sets[-1].append(Row(number, line.split()))
    fronts = []
    for rows in filter(None, sets):
        width = len(rows[0].cells)
        start = 0 if width == objectives else variables or 0
        if width < start + objectives or (variables is None and width > objectives + constraints):
            raise sheet.error(
                rows[0].line,
                f"expected {variables or 0} variables and {objectives} objectives, as the header "
                f"of this MOEA Framework file says, found {width} values",
            )
        end = start + objectives
        points = sheet.numbers(rows, range(start, end), width)
        is_feasible = ~sheet.numbers(rows, range(end, min(end + constraints, width)), width).any(
            axis=1
        )
        if not is_feasible.all():
            checks.warn(f"{sheet.place(rows[0].line)}: this set has points that break a constraint")
        fronts.append(points)
    if not fronts:
        raise ValueError(f"{source.path}: expected a row of numbers for each point, found none")
    return fronts
