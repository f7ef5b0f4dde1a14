"""Which kind of problem some files hold."""

import inspect
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.registry import members
from paretowalk.formats.kind import FileKind
from paretowalk.formats.text import Source, read_source


class Readable(NamedTuple):
    files: FileKind
    read: Callable[..., Problem]

    @property
    def takes_several(self) -> bool:
        parameters = inspect.signature(self.read).parameters.values()
        return any(each.kind is each.VAR_POSITIONAL for each in parameters)

    def is_told_by(self, flags: Mapping[str, Any]) -> bool:
        return any(flag.tells_kind and name in flags for name, flag in self.files.flags.items())


def readables() -> dict[str, Readable]:
    """By the value of `--problem`, in the order in which their marks are looked for."""
    found = [Readable(each._files, each.read) for each in members(Problem).values() if each._files]
    found.sort(key=lambda each: each.files.is_mark_vague)
    return {each.files.name: each for each in found}


def read_problem(paths: Sequence[Path], name: str | None, flags: Mapping[str, Any]) -> Problem:
    """`name` is the kind, if the user gave it. `flags` are the arguments for its `read`."""
    candidates = [each for each in readables().values() if name in (None, each.files.name)]
    told = [each for each in candidates if each.is_told_by(flags)]
    candidates = told or candidates
    if len(paths) > 1:
        candidates = [each for each in candidates if each.takes_several]
    if not candidates:
        nouns = (f"{each.files.noun}s" for each in readables().values() if each.takes_several)
        raise ValueError(f"only {' and '.join(nouns)} are read from several files")
    chosen = candidates[0]
    if len(candidates) > 1 and len(paths) > 1:
        chosen = _recognise_several(paths[0], candidates)
    elif len(candidates) > 1:
        if paths[0].is_fifo():
            raise ValueError(f"{paths[0]} is a pipe, which cannot be read twice; add --problem")
        chosen = _recognise(read_source(paths[0]), candidates)
    for flag in sorted(flags.keys() - chosen.files.flags.keys()):
        nouns = (f"{each.files.noun}s" for each in readables().values() if flag in each.files.flags)
        raise ValueError(
            f"--{flag.replace('_', '-')} is for {' and '.join(nouns)}, but {paths[0]} is "
            f"read as {chosen.files.name}"
        )
    return chosen.read(*paths, **flags)


def _marked(source: Source, candidates: Sequence[Readable]) -> Readable | None:
    return next((each for each in candidates if re.search(each.files.mark, source.text)), None)


def _recognise_several(first: Path, candidates: Sequence[Readable]) -> Readable:
    """One file of several need not fit a layout, so without a mark they are bare matrices."""
    marked = None if first.is_fifo() else _marked(read_source(first), candidates)
    return marked or next(each for each in candidates if each.files.trial)


def _recognise(source: Source, candidates: Sequence[Readable]) -> Readable:
    """By its words, by its look, or else by which layout its numbers fit."""
    marked = _marked(source, candidates)
    if marked and not marked.files.is_mark_vague:
        return marked
    # Such a file may be faulty, and its own reader then says best how.
    resembled = (
        each for each in candidates if each.files.resembles and each.files.resembles(source)
    )
    if meant := min(resembled, key=lambda each: each.files.is_mark_vague, default=marked):
        return meant
    fitting, faults = [], []
    for candidate in candidates:
        if candidate.files.trial is None:
            continue
        try:
            with warnings.catch_warnings(action="ignore"):
                candidate.files.trial(source)
        except ValueError as fault:
            faults.append(f"as {candidate.files.name}: {fault}")
        else:
            fitting.append(candidate)
    if not fitting:
        raise ValueError("\n  ".join([f"{source.path} fits no known layout", *faults]))
    if len(fitting) > 1:
        nouns = " or a ".join(each.files.noun for each in fitting)
        raise ValueError(f"{source.path} could be a {nouns}; say which with --problem")
    return fitting[0]
