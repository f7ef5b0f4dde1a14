"""The core's configuration of a run."""

import functools
import json
from typing import Any

from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.budget import Budget


def config(
    algorithm: Algorithm,
    budget: Budget,
    seed: int = 0,
    kernel: str | None = None,
    matched_evaluations: int | None = None,
) -> str:
    """JSON for the core. `matched_evaluations` is what `budget.evaluations_of` came to."""
    limits = dict(_plain(budget))
    if limits.pop("evaluations_of", None) is not None:
        matched = matched_evaluations or 1
        limits["evaluations"] = min(matched, budget.evaluations or matched)
    return json.dumps(
        {"algorithm": _plain(algorithm), "budget": limits, "seed": seed, "kernel": kernel}
    )


@functools.lru_cache(maxsize=1024)
def _plain(value: Algorithm | Budget) -> Any:
    from paretowalk.declarations.serialise import unstructure

    return unstructure(value)
