"""The tables of what the runs counted."""

import collections
from collections.abc import Iterable

from paretowalk.analysis.comparison import Comparison
from paretowalk.report.meanings import meaning
from paretowalk.report.table import Cell, Table
from paretowalk.report.tables import metric_table


def counter_tables(comparisons: Iterable[Comparison]) -> tuple[list[Table], list[Table]]:
    """A table for each counter, and those to show on the page.

    There, the counters that only one algorithm keeps share a table.
    """
    separate, shown = [], []
    of_one: dict[str, list[tuple[Comparison, Table]]] = collections.defaultdict(list)
    for comparison in comparisons:
        table = metric_table(comparison, tested=False)
        separate.append(table)
        _, *names = table.header
        paper = comparison.study.paper
        if len(names) == 1 and not (paper and comparison.metric in paper.figures):
            of_one[names[0]].append((comparison, table))
        elif names:
            shown.append(table)
    return separate, shown + [_merged(name, parts) for name, parts in of_one.items()]


def _merged(algorithm: str, parts: list[tuple[Comparison, Table]]) -> Table:
    study = parts[0][0].study
    columns = [{row[0].text: row[1] for row in table.rows} for _, table in parts]
    rows = [
        [Cell(problem), *(column.get(problem, Cell("-")) for column in columns)]
        for problem in study.problems
        if any(problem in column for column in columns)
    ]
    metrics = [comparison.metric for comparison, _ in parts]
    notes = [f"{metric}: {meaning(study, metric, [algorithm])}" for metric in metrics]
    note = " ".join(["Mean ± standard deviation over the runs.", *notes])
    return Table("", f"Counters of {algorithm}", note, ["problem", *metrics], rows)
