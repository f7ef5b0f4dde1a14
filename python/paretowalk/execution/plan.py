"""The runs that a study asks for, each with its seed and the key that it is stored under."""

import hashlib
import json
from typing import NamedTuple

import attrs

from paretowalk import checks
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.own import with_settings
from paretowalk.declarations.problems.custom import examine_afresh
from paretowalk.declarations.recorded import Recorded
from paretowalk.declarations.study import Study
from paretowalk.execution.config import Setup, config

# Format 1 began with one revision for all searches. Keys keep it while the algorithm and the
# problem are both at their first, so that the runs stored then are reused.
_SHARED_REVISION = 2


class Cell(NamedTuple):
    """A run's place in its study."""

    problem: str
    algorithm: str
    run: int


class Job(NamedTuple):
    cell: Cell
    setup: Setup
    seed: int
    key: str
    """A hash of all that decides the run. Labels, order, threads and kernel do not."""
    leader: str | None
    """The key of the run whose evaluations this one is given."""


class _Instance(NamedTuple):
    """What a problem adds to the seeds and the keys of its runs."""

    seeding: str
    content: str
    revision: int


def plan(study: Study) -> list[Job]:
    """Every run, by problem, algorithm and number. Refuses a study in which any makes no sense."""
    examine_afresh(each for label in study.problems for each in study._instances(label))
    jobs = []
    for label, setups in setups_of(study).items():
        _check(study, label, setups)
        planned: dict[str, list[Job]] = {}
        members = [
            _Instance(*each._identities(), each._revision) for each in study._instances(label)
        ]
        for name in setups:
            jobs += _jobs_of(study, label, members, (name,), setups, planned)
    return jobs


def _check(study: Study, label: str, setups: dict[str, Setup]) -> None:
    # The members of a list have the same objectives, so one of each kind and size stands for all.
    for problem in {(each._kind, each.size): each for each in study._instances(label)}.values():
        built = problem._fresh()
        for name, setup in setups.items():
            if isinstance(setup.algorithm, Recorded):
                continue
            try:
                config(problem, setup).check(built)
            except ValueError as error:
                raise ValueError(f"{name!r} on {label!r}: {error}") from None


def setups_of(study: Study) -> dict[str, dict[str, Setup]]:
    """By the labels of problem and algorithm, without the pairs that are skipped."""
    plain = {
        name: Setup(algorithm, study.budget, study.start, study.archive)
        for name, algorithm in study.algorithms.items()
    }
    setups = {label: dict(plain) for label in study.problems}
    skipped = {
        (label, name)
        for name, algorithm in study.algorithms.items()
        for label in study.problems
        if isinstance(algorithm, Recorded) and label not in algorithm.fronts
    }
    for index, override in enumerate(study.overrides):
        for label in study._select(override.problems):
            for name in override.algorithms or study.algorithms:
                algorithm, budget, start, archive = setups[label][name]
                try:
                    algorithm = with_settings(algorithm, override.settings)
                except (TypeError, ValueError) as error:
                    raise ValueError(f"overrides[{index}], for {name!r}: {error}") from None
                setups[label][name] = Setup(
                    algorithm,
                    override.budget or budget,
                    start if override.start is None else override.start,
                    override.archive or archive,
                )
                if override.skip:
                    skipped.add((label, name))
    for label, name in skipped:
        del setups[label][name]
    return setups


def _jobs_of(
    study: Study,
    label: str,
    members: list[_Instance],
    chain: tuple[str, ...],
    setups: dict[str, Setup],
    planned: dict[str, list[Job]],
) -> list[Job]:
    """The jobs of the last algorithm in `chain`; each before it waits for the next."""
    from paretowalk.declarations.serialise import unstructure

    name = chain[-1]
    if name in planned:
        return planned[name]
    setup = setups[name]
    if isinstance(setup.algorithm, Recorded):
        sets, directions = setup.algorithm.fronts[label], study._instance(label, 0).maximise
        keys = [_digest("recorded", front, directions)[:32] for front in sets[: study.runs]]
        planned[name] = [
            Job(Cell(label, name, run), setup, 0, k, None) for run, k in enumerate(keys)
        ]
        return planned[name]
    leaders: list[str | None] = [None] * study.runs
    if (leader := setup.budget.evaluations_of) is not None:
        checks.choice(leader, "algorithm in evaluations_of:", setups)
        if isinstance(setups[leader].algorithm, Recorded):
            raise ValueError(f"evaluations_of: the recorded fronts {leader!r} have no evaluations")
        if leader in chain:
            raise ValueError(
                f"the budgets wait for each other ({' -> '.join((*chain, leader))}); "
                f"give {leader!r} a budget of its own with an Override"
            )
        leaders = [
            job.key for job in _jobs_of(study, label, members, (*chain, leader), setups, planned)
        ]
    # Defaults are left out, so that a field added in a later release changes no seed and no key.
    algorithm = unstructure(setup.algorithm, defaults=False)
    # An edit to an algorithm in Python changes its keys, and leaves its seeds.
    code = [algorithm.pop("digest")] if "digest" in algorithm else []
    algorithm.get("settings", {}).pop("version", None)
    limits = unstructure(attrs.evolve(setup.budget, evaluations_of=None), defaults=False)
    options = [setup.start or None, unstructure(setup.archive, defaults=False), *code]
    identities = [
        json.dumps([study.seed, member.seeding, algorithm], sort_keys=True) for member in members
    ]
    conditions = {
        revision: _digest(
            json.dumps([limits, options, _revisions(setup.algorithm, revision)], sort_keys=True)
        )
        for revision in {member.revision for member in members}
    }
    planned[name] = []
    for run, leader_key in enumerate(leaders):
        identity, member = identities[run % len(members)], members[run % len(members)]
        seed = int(_digest(identity, run)[:16], 16) >> 1
        key = _digest(identity, run, member.content, conditions[member.revision], leader_key)[:32]
        planned[name].append(Job(Cell(label, name, run), setup, seed, key, leader_key))
    return planned[name]


def _revisions(algorithm: Algorithm, of_problem: int) -> int | list[int]:
    revisions = [algorithm._revision, of_problem]
    return _SHARED_REVISION if revisions == [1, 1] else revisions


def _digest(*parts: object) -> str:
    return hashlib.sha256("|".join(map(str, parts)).encode()).hexdigest()
