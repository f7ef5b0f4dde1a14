"""What all problems share."""

import abc
import functools
import hashlib
import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretowalk import _core, checks, labels
from paretowalk.declarations.problems.spelt import numbered_solutions
from paretowalk.declarations.registry import members
from paretowalk.formats.kind import FileKind
from paretowalk.formats.naming import Naming, gene_names

if TYPE_CHECKING:
    import pandas as pd

Names = Sequence[str] | None


class Problem(abc.ABC):
    """The base class of all problems, which are immutable and picklable.

    A problem is the call that made it: `_kind` names the constructor and `_arguments` are its
    checked arguments. That is what is compared, pickled and stored, so a generated problem stays a
    few numbers until a run needs it.
    """

    # Part of each stored run's key. A class raises its own when a change to its generator or
    # its moves gives another result for a seed. Its own searches count as part of `TwoPhase`.
    _revision: ClassVar[int] = 1
    # With this and a class method `read`, the command line takes the problem's files.
    _files: ClassVar[FileKind | None] = None

    # Whether its solutions are strings of 0 and 1.
    _has_bits: ClassVar[bool] = False

    _kind: str
    _arguments: Mapping[str, Any]
    _size: int
    _names: tuple[str, ...]
    _maximise: tuple[bool, ...]
    # The constructor's arguments that only name things. They change no seed and no stored key.
    _labels: Mapping[str, Any] = MappingProxyType({})
    # How its reader used the columns and sheets of a file, for the command line to say.
    _notes: tuple[str, ...] = ()

    def _declare(
        self,
        kind: str,
        arguments: Mapping[str, Any],
        size: int,
        names: tuple[str, ...],
        maximise: bool | tuple[bool, ...] = False,
    ) -> Self:
        """Sets all that a problem is.

        Args:
            kind: The constructor, such as "QAP" or "QAP.generate".
            arguments: Under the names of that constructor's parameters.
            size: Of a solution.
            names: Of the objectives.
            maximise: One flag, or one for each objective. The core's problem must agree.
        """
        vars(self).update(
            _kind=kind,
            _arguments=arguments,
            _size=size,
            _names=names,
            _maximise=maximise if isinstance(maximise, tuple) else (maximise,) * len(names),
        )
        return self

    def _label(self, **given: tuple[Names, int]) -> None:
        """Sets its labels, each from the names, if there are any, and how many there must be."""
        found = {
            key: labels.checked_names(names, key, count, are_unique=key != "constraint_names")
            for key, (names, count) in given.items()
            if names is not None
        }
        vars(self).update(_labels=found, _names=found.get("objective_names", self._names))

    def _names_or_numbers(self, key: str, count: int) -> tuple[str, ...]:
        names: tuple[str, ...] | None = self._labels.get(key)
        return names or tuple(map(str, range(count)))

    def _noting(self, notes: Sequence[str]) -> Self:
        vars(self)["_notes"] = tuple(notes)
        return self

    @property
    def _naming(self) -> Naming:
        headings = ("variable", "chosen" if self._has_bits else "value")
        return Naming(self._labels.get("variable_names"), None, 0, headings, self._has_bits)

    @abc.abstractmethod
    def _build(self) -> _core.Problem:
        """The core's form of the problem, made afresh."""

    @property
    def size(self) -> int:
        """The length of a solution."""
        return self._size

    @property
    def maximise(self) -> tuple[bool, ...]:
        """For each objective, whether larger is better."""
        return self._maximise

    @property
    def objective_names(self) -> tuple[str, ...]:
        """What plots and tables call the objectives."""
        return self._names

    @property
    def variable_names(self) -> tuple[str, ...]:
        """What tables call the entries of a solution: x0, x1 and so on, unless they have names."""
        return self._naming.variables or tuple(gene_names(self.size))

    def evaluate(self, solutions: ArrayLike) -> NDArray[Any]:
        """The objective values of one solution, or a row of them for each in a 2-D batch.

        They are exact int64 for an integer problem, and float64 otherwise. Where the problem has
        names, a solution may be given in them, as a list, a mapping, or rows of `Result.to_frame`.
        """
        genes = self._genes(solutions, "solutions")
        values = self._built.evaluate(np.atleast_2d(genes))
        return values.reshape(*genes.shape[:-1], len(self._names))

    def describe(self, solution: ArrayLike) -> "pd.DataFrame":
        """One solution as a table, in the problem's names. Of bits, it lists those that are 1."""
        import pandas as pd

        return pd.DataFrame(self._description(self._one(solution)))

    def _description(self, solution: NDArray[np.int64]) -> Mapping[str, Any]:
        """The columns of `describe`."""
        naming, names = self._naming, np.array(self.variable_names, dtype=object)
        variable, value = naming.headings
        if naming.is_choice:
            return {variable: names[solution == 1]}
        return {variable: names, value: naming.spelt(solution)}

    def plot(self, solution: ArrayLike, ax: Any = None) -> Any:
        """Draw one solution on `ax`, or on a new pyplot figure, and return the axes."""
        from paretowalk.drawing.entries import plot_entries

        one = self._one(solution)
        return plot_entries(one, self.variable_names, self._naming.spelt(one), ax)

    def _one(self, solution: ArrayLike) -> NDArray[np.int64]:
        """One valid solution, in numbers. It calls no function of the user's."""
        rows = checks.solution_rows(self._numbered(solution), "solution")
        if len(rows) != 1:
            raise ValueError(f"expected one solution, not a batch of {len(rows)}")
        genes = self._genes(rows, "solution")
        _core.components(self._built, genes, 0)
        return np.asarray(rows[0])

    def _numbered(self, solutions: Any) -> Any:
        return numbered_solutions(solutions, lambda: (self.variable_names, self._naming))

    def _title(self, solution: NDArray[np.int64]) -> str:
        pairs = zip(self._names, self.evaluate(solution), strict=True)
        return ", ".join(f"{name}: {value:,.10g}" for name, value in pairs)

    def _genes(self, solutions: ArrayLike, name: str) -> NDArray[np.uint32]:
        """One solution or a batch, in the core's type. The core checks that they are solutions."""
        genes = checks.numeric(self._numbered(solutions), name)
        if genes.ndim not in (1, 2) or genes.shape[-1] != self.size:
            raise ValueError(
                f"{name} must have shape ({self.size},) or (batch, {self.size}), not {genes.shape}"
            )
        if genes.dtype != np.int64:
            checks.refuse_where(genes % 1 != 0, genes, name, "no solution has such an entry")
        return self._encoded(genes, name).astype(np.uint32)

    def _encoded(self, solutions: NDArray[Any], name: str) -> NDArray[Any]:
        """Whole numbers as the core's genes, which count from 0. It need not be a copy."""
        largest = max(1, self.size)
        if solutions.min(initial=0) < 0 or solutions.max(initial=0) > largest:
            invalid = (solutions < 0) | (solutions > largest)
            checks.refuse_where(invalid, solutions, name, "no solution has such an entry")
        return solutions

    def _decoded(self, genes: NDArray[Any]) -> NDArray[np.int64]:
        """The inverse of `_encoded`."""
        return genes.astype(np.int64, copy=False)

    @functools.cached_property
    def _built(self) -> _core.Problem:
        return self._fresh()

    def _fresh(self) -> _core.Problem:
        """Wrong directions would reverse a study's ranking in silence, so they are checked."""
        built = self._build()
        if tuple(built.maximise()) != self.maximise:
            raise ValueError(
                f"{self._kind} declares maximise={self.maximise}, but the core's problem has "
                f"{tuple(built.maximise())}"
            )
        return built

    @functools.cached_property
    def _fingerprint(self) -> str:
        """A hash of the declaration, the same on every machine and in every release."""
        digest = hashlib.sha256(self._kind.encode())
        for name, value in _leaves(self._arguments):
            if isinstance(value, np.ndarray):
                digest.update(f"|{name}={value.dtype.name}{value.shape}".encode())
                digest.update(value.astype(value.dtype.newbyteorder("<"), copy=False).tobytes())
            else:
                digest.update(f"|{name}={value!r}".encode())
        return digest.hexdigest()

    def _identities(self) -> tuple[str, str]:
        """What the seeds of its runs depend on, and what their keys in a store do."""
        return self._fingerprint, self._fingerprint

    def _stored_arguments(self) -> Mapping[str, Any]:
        return {**self._arguments, **self._labels}

    def _gene_bounds(self) -> tuple[Any, Any]:
        """The least and the greatest entry of a solution, or of each of its places."""
        return 0, 1 if self._has_bits else max(1, self.size - 1)

    @property
    def _is_constrained(self) -> bool:
        return False

    def _constraint_name(self, row: int) -> str:
        return f"constraint {row}"

    def _summary(self) -> str:
        """What the command line says that it has read, which shows a wrong guess at the kind."""
        return f"a {type(self).__name__} of size {self.size}"

    def _watch(self) -> None:  # noqa: B027 - most problems need nothing
        """To be called before the core evaluates the problem."""

    def _typed(self, values: NDArray[Any]) -> NDArray[Any]:
        """Objective values from the core, in the type that the user should see."""
        return values

    @property
    def _suits_threads(self) -> bool:
        """Whether `solve` should use every core unless it is told otherwise."""
        return True

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._fingerprint == other._fingerprint

    def __hash__(self) -> int:
        return hash(self._fingerprint)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name!r}: problems are immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"cannot delete {name!r}: problems are immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        _, _, method = self._kind.partition(".")
        constructor = getattr(type(self), method) if method else type(self)
        return functools.partial(constructor, **self._arguments, **self._labels), ()

    def __repr__(self) -> str:
        def show(value: object) -> str:
            if isinstance(value, np.ndarray):
                return f"<{' x '.join(map(str, value.shape))} {value.dtype}>"
            if isinstance(value, Mapping) or _holds_tables(value):
                return "<sparse>"
            return getattr(value, "__name__", None) or getattr(value, "name", None) or repr(value)

        arguments = ", ".join(f"{name}={show(value)}" for name, value in self._arguments.items())
        return f"{self._kind}({arguments})"


def _holds_tables(value: object) -> bool:
    return isinstance(value, tuple) and any(isinstance(each, Mapping) for each in value)


def _leaves(arguments: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """The arguments in order of name, with the contents of any tables in their place."""
    for name, value in sorted(arguments.items()):
        if _holds_tables(value):
            value = {str(at): each for at, each in enumerate(value)}
        if isinstance(value, Mapping):
            yield from _leaves(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


@functools.cache
def constructors() -> dict[str, Callable[..., Problem]]:
    """What a declaration may name as a `kind`: each class, and its public class methods."""
    found: dict[str, Callable[..., Problem]] = {}
    for name, kind in members(Problem).items():
        found[name] = kind
        for method_name, method in inspect.getmembers(kind, inspect.ismethod):
            if not method_name.startswith("_"):
                found[f"{name}.{method_name}"] = method
    return found


def as_integers(*arrays: NDArray[Any]) -> tuple[NDArray[Any], ...]:
    """Read-only int64 arrays if every entry is a whole number that a double holds, else float64."""
    exact = all(a.dtype == np.int64 or ((a % 1 == 0) & (abs(a) <= 2**53)).all() for a in arrays)
    converted = tuple(a.astype(np.int64 if exact else np.float64, copy=False) for a in arrays)
    for array in converted:
        array.flags.writeable = False
    return converted


def first_given(*names: Names) -> Names:
    return next((each for each in names if each is not None), None)


def with_columns(columns: Mapping[str, Any], names: Sequence[str], values: Any) -> dict[str, Any]:
    """Adds a column for each objective, which must not replace one that has its name."""
    added = (f"{name} (objective)" if name in columns else name for name in names)
    return {**columns, **dict(zip(added, values, strict=True))}


def in_sequence(items: Names, size: int, place: str, item: str) -> Naming:
    """For solutions that list items in order."""
    places = tuple(f"{place} {number}" for number in range(1, size + 1)) if items else None
    return Naming(places, tuple(items) if items else None, 0, (place, item))


def numbered(noun: str, objectives: int) -> tuple[str, ...]:
    """Names for objectives that have none of their own."""
    return tuple(f"{noun} {number}" for number in range(1, objectives + 1))
