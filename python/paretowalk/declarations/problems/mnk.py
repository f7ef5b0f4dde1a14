"""MNK-landscapes."""

import os
from collections.abc import Iterable, Sequence
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from paretowalk import _core, checks
from paretowalk.declarations.problems.base import Problem, numbered
from paretowalk.formats.kind import FileKind
from paretowalk.formats.rmnk import read_rmnk
from paretowalk.formats.text import read_source


class MNK(Problem):
    """M objectives over N bits, each the mean of a contribution per bit that K others affect.

    A solution is a row of 0 and 1, and its neighbours flip one bit. All objectives are maximised.

    Args:
        links: An (objectives, n, k + 1) array: the distinct bits that each contribution reads.
        tables: An (objectives, n, 2 ** (k + 1)) array of contributions. The first link is the
            least significant bit of the index.

    >>> MNK([[[0, 1], [1, 0]]], [[[0, 1, 2, 3], [0, 10, 20, 30]]]).evaluate([1, 0]).tolist()
    [10.5]
    """

    _has_bits = True
    _files = FileKind("mnk", "MNK-landscape", mark=r"(?im)^\W*p\W+rmnk\b")

    def __init__(self, links: ArrayLike, tables: ArrayLike) -> None:
        links, tables = checks.numeric(links, "links"), checks.numeric(tables, "tables")
        if links.ndim != 3 or links.size == 0:
            raise ValueError(f"links must have shape (objectives, n, k + 1), not {links.shape}")
        objectives, size, count = links.shape
        _core.check_shape("mnk", size=size, k=np.full(objectives, count - 1))
        if tables.shape != (objectives, size, 2**count):
            raise ValueError(
                f"tables must have shape ({objectives}, {size}, 2 ** {count}) to match links, "
                f"not {tables.shape}"
            )
        invalid = (links < 0) | (links >= size) | (links % 1 != 0)
        checks.refuse_where(invalid, links, "links", f"the bits are 0 to {size - 1}")
        arguments = {"links": links.astype(np.int64), "tables": tables.astype(np.float64)}
        self._declare("MNK", arguments, size, numbered("objective", objectives), maximise=True)
        self._built  # noqa: B018 - building refuses repeated links

    @classmethod
    def generate(cls, objectives: int, size: int, k: int | Sequence[int], seed: int = 0) -> Self:
        """Random links and uniform contributions, independent between the objectives.

        `k`, from 0 to `size - 1`, is one number or one per objective. Contributions are hashed
        when they are needed, so a large `k` takes no table.
        """
        objectives = checks.whole(objectives, "objectives", 1, 256)
        size = checks.whole(size, "size", 1, 2**63)
        given = k if isinstance(k, Iterable) else [k] * objectives
        each = tuple(checks.whole(value, "k", 0, size - 1) for value in given)
        if len(each) != objectives:
            raise ValueError(f"k must be one number or {objectives}, not {k!r}")
        _core.check_shape("mnk", size=size, k=np.array(each, dtype=np.int64))
        arguments = {
            "objectives": objectives,
            "size": size,
            "k": each if len(set(each)) > 1 else each[0],
            "seed": checks.whole(seed, "seed"),
        }
        names = numbered("objective", objectives)
        return cls.__new__(cls)._declare("MNK.generate", arguments, size, names, maximise=True)

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Self:
        """A file from the rMNK generator of Verel and Liefooghe."""
        links, tables = read_rmnk(read_source(path))
        try:
            return cls(links, tables)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None

    def _build(self) -> _core.Problem:
        given = self._arguments
        if self._kind == "MNK":
            return _core.build("mnk", **given)
        each = np.full(given["objectives"], given["k"])
        return _core.build("mnk", size=self.size, k=each, seed=given["seed"])

    def _summary(self) -> str:
        return f"an MNK-landscape of {checks.counted(self.size, 'bit')}"
