import attrs
import pytest

import paretowalk as pw
from paretowalk.execution.plan import plan


def identities(study):
    return {job.cell: (job.seed, job.key) for job in plan(study)}


def test_every_run_has_its_own_seed_and_key(study):
    seeds, keys = zip(*identities(study).values(), strict=True)
    assert len(set(seeds)) == len(set(keys)) == 2 * 3 * 4


def test_order_and_additions_change_no_run(study):
    algorithms = {"new": pw.PLS(), **dict(reversed(study.algorithms.items()))}
    problems = dict(reversed(study.problems.items()))
    larger = attrs.evolve(study, name="other", algorithms=algorithms, problems=problems, runs=9)
    assert identities(study).items() <= identities(larger).items()


@pytest.mark.parametrize(
    "change",
    [
        {"seed": 1},
        {"problems": {f"n={n}": pw.QAP.generate(n, 0.3, seed=1) for n in (8, 14)}},
        {"overrides": [pw.Override(algorithms="multi", budget=pw.Budget(restarts=13))]},
        {"algorithms": {"multi": pw.MPLS(deactivation=False), "genetic": pw.GPLS("first")}},
    ],
)
def test_a_change_to_a_run_or_its_leader_changes_its_key(study, change):
    keys = [{job.key for job in plan(each)} for each in (study, attrs.evolve(study, **change))]
    assert not keys[0] & keys[1]


def test_later_overrides_win(study):
    overrides = [
        pw.Override(budget=pw.Budget(evaluations=5), settings={"exploration": "neutral"}),
        pw.Override(problems="large", algorithms="genetic", budget=pw.Budget(evaluations=7)),
    ]
    jobs = plan(attrs.evolve(study, groups={"large": ["n=14"]}, overrides=overrides))
    assert {job.setup.algorithm.exploration for job in jobs} == {"neutral"}
    assert {job.cell[:2] for job in jobs if job.setup.budget.evaluations == 7} == {
        ("n=14", "genetic")
    }


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"overrides": []}, "multi -> multi"),
        ({"budget": pw.Budget(evaluations_of="mutli")}, "did you mean 'multi'"),
        ({"budget": pw.Budget()}, "'genetic' on 'n=8': GPLS never ends"),
        (
            {"overrides": [pw.Override(settings={"exploraton": "best"})]},
            "did you mean 'exploration'",
        ),
    ],
)
def test_a_senseless_study_is_refused_before_any_work(study, tmp_path, change, message):
    with pytest.raises(ValueError, match=message):
        pw.run(attrs.evolve(study, **change), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_later_member_of_a_list_is_checked_too():
    problems = {"mixed": [pw.QAP.generate(3), pw.QAP.generate(4), pw.QAP.generate(3, seed=1)]}
    study = pw.Study("list", problems, {"PLS": pw.PLS()}, pw.Budget(), runs=3, start=[[0, 1, 2]])
    with pytest.raises(ValueError, match=r"'PLS' on 'mixed': .* 4 entries"):
        plan(study)
