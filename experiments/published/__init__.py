"""The figures that the papers print, a CSV file for each study."""

import csv
from importlib import resources

Figures = dict[str, dict[str, dict[str, tuple[float, ...]]]]


def figures(study: str) -> Figures:
    """By metric, problem and algorithm. A cell is a mean, or a mean and a deviation."""
    lines = resources.files(__name__).joinpath(f"{study}.csv").read_text("utf-8").splitlines()
    table: Figures = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        metric, problem = row.pop("metric"), row.pop("problem")
        cells = {name: tuple(map(float, cell.split("±"))) for name, cell in row.items() if cell}
        table.setdefault(metric, {})[problem] = cells
    return table
