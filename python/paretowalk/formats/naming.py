"""What the entries of a solution and their values are called."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Naming(NamedTuple):
    variables: tuple[str, ...] | None = None
    """Without them, the entries are x0, x1 and so on."""
    values: tuple[str, ...] | None = None
    """What each value stands for, from `first_value` on. There are then `variables` too."""
    first_value: int = 0
    headings: tuple[str, str] = ("variable", "value")
    """For a table with a row for each entry."""
    is_choice: bool = False
    """Whether a solution chooses the entries that are 1."""

    def spelt(self, solutions: NDArray[Any]) -> NDArray[Any]:
        """With names in place of the values that have them."""
        if self.values is None:
            return solutions
        return np.asarray(np.array(self.values, dtype=object)[solutions - self.first_value])


def naming_from(fields: Mapping[str, Any]) -> Naming:
    """From JSON, which has lists for tuples."""
    given: Any = {
        key: tuple(each) if isinstance(each, list) else each for key, each in fields.items()
    }
    return Naming(**given)


def gene_names(size: int) -> list[str]:
    return [f"x{at}" for at in range(size)]


class NamedFront(NamedTuple):
    """All that a saved front holds."""

    names: tuple[str, ...]
    maximise: tuple[bool, ...]
    objectives: NDArray[Any]
    solutions: NDArray[np.int64]
    naming: Naming

    @property
    def variables(self) -> tuple[str, ...]:
        """The columns that stand beside x0, x1 and so on; none if they would repeat those."""
        names = self.naming.variables or ()
        is_repeated = self.naming.values is None and list(names) == gene_names(len(names))
        return () if is_repeated else names

    @property
    def directions(self) -> str:
        return "directions: " + " ".join("max" if flag else "min" for flag in self.maximise)
