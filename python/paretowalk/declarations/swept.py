"""The settings that a study sweeps, as its labels show them."""

import collections
import re
from collections.abc import Iterable

_SETTING = re.compile(r"(\w+)=(\[.*?\]|[^,]+)")

Sweep = dict[str, dict[str, str]]
"""For each series, which is the rest of a label, the whole label by the setting's value."""


def swept_settings(labels: Iterable[str]) -> dict[str, Sweep]:
    """Those that have two or more values, by name.

    >>> swept_settings(["count=1", "count=8", "auto"])
    {'count': {'': {'1': 'count=1', '8': 'count=8'}}}
    """
    found: dict[str, Sweep] = collections.defaultdict(dict)
    for label in labels:
        for match in _SETTING.finditer(label):
            rest = (label[: match.start()].strip(", "), label[match.end() :].strip(", "))
            found[match[1]].setdefault(", ".join(filter(None, rest)), {})[match[2]] = label
    return {name: each for name, each in found.items() if max(map(len, each.values())) > 1}
