"""Algorithms that are written in Python: who they are, and what a store has in their place."""

import copy
import dataclasses
import enum
import itertools
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, NoReturn

import attrs
import numpy as np

from paretowalk import checks
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.functions.identity import describe
from paretowalk.declarations.recorded import Recorded
from paretowalk.declarations.registry import members
from paretowalk.declarations.search import Search

# A longer list is a setting's data, which the hash covers and no table could show.
_LONGEST_SHOWN = 20


@attrs.frozen(repr=False)
class Described(Algorithm):
    """An algorithm in Python as plain data, so that opening a stored study runs no code.

    Attributes:
        name: Of its class. With the settings, it decides the seeds.
        settings: Its fields, with words in place of values that are not plain.
        digest: A hash of its code and data, which decides the keys.
    """

    _is_built_in: ClassVar[bool] = False

    name: str = attrs.field(validator=checks.checked(checks.text))
    settings: Mapping[str, Any] = attrs.field(
        validator=checks.checked(checks.labelled, lambda value, _: value)
    )
    digest: str = attrs.field(validator=checks.checked(checks.text))

    def search(self, run: Search) -> NoReturn:
        raise ValueError(
            f"the code of {self.name} is not stored with a study; declare it in Python to run it"
        )

    def __repr__(self) -> str:
        return f"{self.name}({', '.join(f'{k}={v!r}' for k, v in self.settings.items())})"


def is_own(algorithm: Algorithm) -> bool:
    """Whether it runs through its `search` method."""
    return type(algorithm).search is not Algorithm.search


def check_algorithm(algorithm: Any, name: str) -> Algorithm:
    if isinstance(algorithm, type) and issubclass(algorithm, Algorithm):
        raise TypeError(f"{name} is a class; give an instance, as in {algorithm.__name__}()")
    if type(algorithm).__module__.startswith("pymoo."):
        raise TypeError(f"{name} is one of pymoo's; give it as pw.Pymoo(...)")
    checked: Algorithm = checks.instance(algorithm, name, Algorithm, "pw.GPLS()")
    if not is_own(checked) and not isinstance(checked, (Recorded, *members(Algorithm).values())):
        raise TypeError(f"{type(checked).__name__} needs a method search(self, run)")
    return checked


def described(algorithm: Algorithm) -> Described:
    """As it is now. The code of `search` itself is hashed even in an installed package."""
    if isinstance(algorithm, Described):
        return algorithm
    code = getattr(type(algorithm).search, "__code__", None)
    ours = type(algorithm).__module__.startswith("paretowalk.")
    parts = (algorithm, algorithm._surroundings(), None if ours else code)
    settings = {name: _plain(value) for name, value in settings_of(algorithm).items()}
    if (version := getattr(algorithm, "version", None)) is None:
        settings.pop("version", None)
    else:
        settings["version"] = _plain(version)
    digest = describe((*parts, version), trusted=True).digest
    return Described(type(algorithm).__name__, settings, digest)


def settings_of(algorithm: Algorithm) -> dict[str, Any]:
    """The fields of an attrs class or a dataclass, and otherwise the attributes."""
    if isinstance(algorithm, Described):
        return dict(algorithm.settings)
    fields = dataclasses.fields(algorithm) if dataclasses.is_dataclass(algorithm) else ()
    names = [each.name for each in (*attrs.fields(type(algorithm)), *fields)]
    return {name: getattr(algorithm, name) for name in names or getattr(algorithm, "__dict__", [])}


def _plain(value: Any) -> Any:
    """The same in every process, as a `repr` with an address would not be."""
    if isinstance(value, np.generic):
        value = value.item()
    if type(value) in (bool, int, float, str):
        return value
    if isinstance(value, list | tuple) and len(value) <= _LONGEST_SHOWN:
        return list(map(_plain, value))
    if value is None or isinstance(value, enum.Enum):
        return str(value)
    if isinstance(value, Algorithm):
        return repr(described(value) if is_own(value) else value)
    return f"<{getattr(value, '__name__', type(value).__name__)}>"


def with_settings(algorithm: Algorithm, settings: Mapping[str, Any]) -> Algorithm:
    """A copy with other values for some fields."""
    for name in settings:
        checks.choice(name, "setting", settings_of(algorithm))
    if not settings:
        return algorithm
    if isinstance(algorithm, Described):
        return attrs.evolve(algorithm, settings={**algorithm.settings, **settings})
    if dataclasses.is_dataclass(algorithm):
        return dataclasses.replace(algorithm, **settings)
    if attrs.fields(type(algorithm)):
        return attrs.evolve(algorithm, **settings)
    changed = copy.copy(algorithm)
    vars(changed).update(settings)
    return changed


def sweep(algorithm: Algorithm, /, **values: Iterable[Any]) -> dict[str, Algorithm]:
    """The algorithm with every combination of some settings, by labels such as "count=8".

    A study with these gets a plot of its first indicator against each swept setting.

    >>> from paretowalk import GPLS
    >>> list(sweep(GPLS(), exploration=["best", "first"]))
    ['exploration=best', 'exploration=first']
    """
    check_algorithm(algorithm, "algorithm")
    lists = {}
    for name, given in values.items():
        if isinstance(given, str) or not isinstance(given, Iterable):
            raise TypeError(f"{name} must be a list of values, not {given!r}")
        lists[name] = [each.item() if isinstance(each, np.generic) else each for each in given]
    if not lists or not all(lists.values()):
        raise ValueError("give one or more values for a setting, as in count=[1, 8, 64]")
    swept = {}
    for combination in itertools.product(*lists.values()):
        settings = dict(zip(lists, combination, strict=True))
        label = ", ".join(f"{name}={_plain(value)}" for name, value in settings.items())
        if label in swept:
            raise ValueError(f"two combinations would both be labelled {label!r}")
        swept[label] = with_settings(algorithm, settings)
    return swept
