"""Solutions that are given in the problem's names."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from paretowalk import checks, labels
from paretowalk.formats.naming import Naming, gene_names


def numbered_solutions(solutions: Any, names: Callable[[], tuple[Sequence[str], Naming]]) -> Any:
    """With the variables in order, and numbers for names. Anything else is left as it is.

    `names` gives the variables' names and the naming, which plain arrays need not wait for.
    """
    if isinstance(solutions, np.ndarray) and solutions.dtype.kind in "biuf":
        return solutions
    if hasattr(solutions, "solutions") and not hasattr(solutions, "iloc"):
        return _from_result(solutions, *names())
    variables, naming = names()
    solutions = _by_variable(solutions, variables)
    if naming.values is None:
        return solutions
    entries = np.array(solutions, dtype=object)
    if not any(isinstance(entry, str) for entry in entries.flat):
        return solutions
    numbers = {name: number for number, name in enumerate(naming.values, naming.first_value)}
    found = [
        numbers[checks.choice(str(entry), naming.headings[1], numbers)] for entry in entries.flat
    ]
    return np.reshape(found, entries.shape)


def _by_variable(solutions: Any, variables: Sequence[str]) -> Any:
    """Labelled data may have other columns too, as a saved front has."""
    axis: labels.Axis = "columns" if hasattr(solutions, "columns") else "index"
    given = labels.labels_of(solutions, axis)
    if given is None:
        return solutions
    places = {label: at for at, label in enumerate(given)}
    for wanted in (gene_names(len(variables)), variables):
        if places.keys() >= set(wanted) and (wanted is variables or set(wanted) != set(variables)):
            is_mapping = isinstance(solutions, Mapping)
            entries = np.array(list(solutions.values()) if is_mapping else solutions, dtype=object)
            return entries[..., [places[name] for name in wanted]]
    if isinstance(solutions, Mapping) or places.keys() & set(variables):
        missing = [name for name in variables if name not in places]
        raise ValueError(f"the solution has no entry for {checks.listed(missing, 4)}")
    return solutions


def _from_result(result: Any, variables: Sequence[str], naming: Naming) -> Any:
    """A result of the same problem with its rows in another order is matched by name."""
    own: Naming = getattr(result, "_naming", Naming())
    solutions = result.solutions
    if not own.variables or set(own.variables) != set(variables):
        return solutions
    solutions = solutions[:, labels.order_of(own.variables, variables, "the result")]
    if not own.values or not naming.values or own[1:3] == naming[1:3]:
        return solutions
    numbers = {name: number for number, name in enumerate(naming.values, naming.first_value)}
    spelt = own.spelt(solutions)
    if not numbers.keys() >= set(spelt.flat):
        return solutions
    return np.reshape([numbers[name] for name in spelt.flat], spelt.shape)
