"""The core's configuration of a run."""

import functools
import json
from typing import Any, NamedTuple

from paretowalk import checks
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.archives import Archive
from paretowalk.declarations.budget import Budget
from paretowalk.declarations.study import Solutions


class Setup(NamedTuple):
    """All that decides a run on a problem, but its seed."""

    algorithm: Algorithm
    budget: Budget
    start: Solutions | None = None
    archive: Archive | None = None


def config(
    setup: Setup,
    seed: int = 0,
    kernel: str | None = None,
    matched_evaluations: int = checks.MAX_COUNT,
    threads: int = 1,
) -> str:
    """JSON for the core. `matched_evaluations` is what `budget.evaluations_of` came to."""
    limits = dict(_plain(setup.budget))
    if limits.pop("evaluations_of", None) is not None:
        limits["evaluations"] = min(
            matched_evaluations, setup.budget.evaluations or checks.MAX_COUNT
        )
    conditions = {"budget": limits, "start": setup.start or [], "archive": _plain(setup.archive)}
    return json.dumps(
        {
            "algorithm": _plain(setup.algorithm),
            "conditions": conditions,
            "seed": seed,
            "kernel": kernel,
            "threads": threads,
        }
    )


@functools.lru_cache(maxsize=1024)
def _plain(value: Algorithm | Budget | Archive | None) -> Any:
    from paretowalk.declarations.serialise import unstructure

    return unstructure(value)
