"""Writes the files of a report."""

import base64
import io
import itertools
from importlib import resources
from pathlib import Path

import jinja2
import pandas as pd

from paretowalk import _core
from paretowalk.analysis.comparison import Comparison
from paretowalk.analysis.scored import ScoredRuns
from paretowalk.declarations.study import RUN_COLUMNS
from paretowalk.formats.output import inert, write_whole
from paretowalk.report import tables
from paretowalk.report.counters import counter_tables
from paretowalk.report.figures import standard_figures
from paretowalk.report.latex import to_latex
from paretowalk.report.names import stem
from paretowalk.report.panels import report_style
from paretowalk.report.series import declared_figures
from paretowalk.report.sweeps import sweep_figures

# A longer table is whole only in its LaTeX file.
_MAX_ROWS = 200


def write_report(results: ScoredRuns) -> Path:
    study, runs, folder = results.study, results.runs, results.store.folder
    write_whole(folder / "runs.csv", _as_csv(runs))
    comparisons = [Comparison(study, runs, indicator.name) for indicator in study.indicators]
    counters = list(runs.columns[len(RUN_COLUMNS) + len(comparisons) :])
    counters += ["points", "evaluations", "seconds"] if len(runs) else []
    separate, merged = counter_tables(Comparison(study, runs, name) for name in counters)
    sections = {
        "quality": [tables.metric_table(comparison, tested=True) for comparison in comparisons]
        + tables.summary_tables(comparisons[0]),
        "tests": [tables.p_value_table(comparisons[0])],
        "counters": separate,
        "setup": tables.setup_tables(results),
    }
    for section in sections.values():
        for table in section:
            latex = to_latex(table, stem(study.name))
            write_whole(folder / "tables" / f"{table.name}.tex", latex.encode())

    images = []
    standard = standard_figures(results, comparisons) if study.standard_plots else ()
    with report_style():
        for plot in itertools.chain(declared_figures(results), sweep_figures(results), standard):
            pdf, svg = io.BytesIO(), io.BytesIO()
            plot.figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
            plot.figure.set_layout_engine("none")
            plot.figure.savefig(svg, format="svg", metadata={"Date": None})
            write_whole(folder / "figures" / f"{plot.name}.pdf", pdf.getvalue())
            images.append((plot.title, plot.note, base64.b64encode(svg.getvalue()).decode()))

    source = resources.files(__package__).joinpath("templates/report.html").read_text("utf-8")
    template = jinja2.Template(
        source, autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined
    )
    page = template.render(
        study=study,
        finished=len(runs),
        planned=results.store.planned,
        seconds=runs["seconds"].sum(),
        version=_core.__version__,
        verdicts=list(results.verdicts.itertuples()),
        images=images,
        failures=results.store.failures,
        infeasible=int((runs["points"] == 0).sum()),
        most_rows=_MAX_ROWS,
        caution=tables.caution(comparisons[0]),
        **{**sections, "counters": merged},
    )
    return write_whole(folder / "report.html", page.encode())


def _as_csv(runs: pd.DataFrame) -> bytes:
    labels = {column: runs[column].map(inert) for column in ("problem", "algorithm")}
    return runs.assign(**labels).rename(columns=inert).to_csv(index=False).encode()
