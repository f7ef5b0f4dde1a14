"""Matching data by its labels: those of a chart, or of pandas' DataFrames and Series.

pandas is recognised by its attributes, so that it need not be imported.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np

from paretowalk import checks

Labels = tuple[str, ...] | None
Axis = Literal["index", "columns"]


def order_of(labels: Sequence[str], wanted: Sequence[str], where: str) -> list[int]:
    """Where each wanted label is among `labels`. Letter case matters only where it has to."""
    spelling = {label.casefold(): label for label in (*wanted, *labels)}
    if sorted(labels) != sorted(wanted):
        labels, wanted = ([label.casefold() for label in each] for each in (labels, wanted))
    if list(labels) == list(wanted):
        return list(range(len(labels)))
    if sorted(labels) != sorted(wanted) or len(set(labels)) < len(labels):
        sides = {"has": set(labels) - set(wanted), "lacks": set(wanted) - set(labels)}
        faults = [
            f"{verb} {checks.listed((spelling[each.casefold()] for each in sorted(odd)), 4)}"
            for verb, odd in sides.items()
            if odd
        ]
        fault = " and ".join(faults) or "repeats one"
        raise ValueError(f"{where}: expected the same labels throughout, but this {fault}")
    places = {label: at for at, label in enumerate(labels)}
    return [places[label] for label in wanted]


def labels_of(data: Any, axis: Axis = "index") -> Labels:
    """`None` for plain arrays. The keys of a mapping count as its index."""
    if isinstance(data, Mapping):
        return tuple(map(str, data)) if axis == "index" else None
    if not hasattr(data, "iloc") or not hasattr(data, axis):
        return None
    return tuple(map(str, getattr(data, axis)))


def as_names(labels: Labels) -> Labels:
    """Labels that say something, unlike the 0, 1, 2 that pandas gives by default."""
    if labels is None or _is_default(labels) or len(set(labels)) < len(labels):
        return None
    return labels


def unique_names(names: Sequence[str] | None) -> Labels:
    """The names, unless one is empty or repeated."""
    return tuple(names) if names and all(names) and len(set(names)) == len(names) else None


def _is_default(labels: Sequence[str]) -> bool:
    return all(label == str(at) for at, label in enumerate(labels))


def matched(data: Any, wanted: Labels, name: str, axis: Axis = "index") -> Any:
    """`data` with an axis in the order of `wanted`, if both have labels."""
    labels = labels_of(data, axis)
    if isinstance(data, Mapping):
        values = list(data.values())
        return [values[at] for at in _order(labels, wanted, name) or range(len(values))]
    if (order := _order(labels, wanted, name)) is None:
        return data
    return data.take(order, axis=axis)


def _order(labels: Labels, wanted: Labels, name: str) -> list[int] | None:
    if labels is None or wanted is None:
        return None
    if sorted(labels) != sorted(wanted) and (_is_default(labels) or _is_default(wanted)):
        return None
    if not {each.casefold() for each in labels} & {each.casefold() for each in wanted}:
        checks.warn(
            f"{name} is matched by position: its labels, such as {checks.listed(labels[:2])}, are "
            f"not among {checks.listed(wanted, 3)}"
        )
        return None
    return order_of(labels, wanted, name)


def square(matrix: Any, name: str, wanted: Labels = None) -> tuple[Any, Labels]:
    """With its columns in the order of its rows, both as `wanted`, and 0 for a missing diagonal."""
    rows, columns = labels_of(matrix), labels_of(matrix, "columns")
    if rows is None or columns is None or len(rows) != len(columns):
        return matrix, None
    if {each.casefold() for each in rows} & {each.casefold() for each in columns}:
        matrix = matched(matrix, rows, f"the columns of {name}", "columns")
    labels = columns if _is_default(rows) and sorted(rows) != sorted(columns) else rows
    is_gap = np.eye(len(rows), dtype=bool) & (matrix.isna() | matrix.isin(["-"])).to_numpy()
    entries = np.where(is_gap, 0, matrix.to_numpy()) if is_gap.any() else matrix.to_numpy()
    if (order := _order(labels, wanted, name)) is None:
        return entries, labels
    return entries[np.ix_(order, order)], wanted


def squares(matrices: Any, name: str, wanted: Labels = None) -> tuple[Any, Labels, Labels]:
    """One matrix, a list or a mapping of them: the entries, their labels, and any keys."""
    if not isinstance(matrices, Mapping | list | tuple):
        return *square(matrices, name, wanted), None
    keys, entries = labels_of(matrices), []
    for at, matrix in enumerate(matrices.values() if isinstance(matrices, Mapping) else matrices):
        values, labels = square(matrix, f"{name}[{keys[at] if keys else at!r}]", wanted)
        wanted = wanted if as_names(wanted) else labels or wanted
        entries.append(values)
    return entries, wanted, keys


def stacked(parts: Any, name: str) -> tuple[Any, Labels, Labels]:
    """The same for a list or a mapping of Series or DataFrames, matched by their index."""
    if not isinstance(parts, Mapping | list | tuple):
        return parts, labels_of(parts, "columns"), labels_of(parts)
    keys, given = labels_of(parts), list(parts.values() if isinstance(parts, Mapping) else parts)
    wanted = next(filter(None, map(labels_of, given)), None)
    if wanted is None:
        return given, None, keys
    rows = [np.asarray(matched(part, wanted, f"{name}[{at}]")) for at, part in enumerate(given)]
    return rows, wanted, keys


def checked_names(given: Any, key: str, count: int, *, are_unique: bool = True) -> tuple[str, ...]:
    names = checks.texts(given, key)
    if len(names) != count:
        raise ValueError(f"{key} must have {checks.counted(count, 'name')}, not {len(names)}")
    uses = Counter(names)
    if are_unique and len(uses) < count:
        raise ValueError(f"{key} has {next(name for name in names if uses[name] > 1)!r} twice")
    return names
