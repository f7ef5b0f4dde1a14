"""File names for a report's tables and figures."""

import hashlib
import re

from paretowalk.declarations.algorithms import counters
from paretowalk.declarations.study import RUN_COLUMNS, Study

_MAX_LENGTH = 60


def stem(text: str) -> str:
    """ASCII letters, digits and underscores, which every file system and LaTeX accept."""
    return re.sub(r"\W+", "_", text, flags=re.ASCII)[:_MAX_LENGTH]


def metric_file(study: Study, metric: str) -> str:
    """The stem, and a hash of the name where the stem alone could stand for another metric."""
    metrics = [*RUN_COLUMNS, *counters(), *(indicator.name for indicator in study.indicators)]
    # Some file systems ignore case.
    rivals = (each for each in metrics if each.isascii() and _folded(each) == _folded(metric))
    if next(rivals, _folded(metric)) == metric:
        return stem(metric)
    digest = hashlib.sha256(metric.encode(errors="surrogatepass")).hexdigest()
    return f"{stem(metric)}-{digest[:8]}"


def _folded(metric: str) -> str:
    return stem(metric).lower()
