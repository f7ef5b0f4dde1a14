import attrs
import moocore
import numpy as np
import pytest

import paretowalk as pw
from paretowalk.analysis.curves import anytime, attainment
from paretowalk.analysis.scores import Scale, score
from paretowalk.execution.plan import Cell
from paretowalk.execution.result import Snapshot


def test_hypervolume_follows_the_papers_normalisation(study, tmp_path):
    results = pw.run(study, tmp_path, report=False)
    for problem, rows in results.runs.groupby("problem"):
        fronts = [
            results.front(problem, row.algorithm, row.run).objectives for row in rows.itertuples()
        ]
        low, span = np.concatenate(fronts).min(axis=0), np.ptp(np.concatenate(fronts), axis=0)
        expected = [moocore.hypervolume(1 + (f - low) / span, ref=[2.1, 2.1]) for f in fronts]
        assert rows["hypervolume"].tolist() == pytest.approx(expected)


@pytest.mark.parametrize("maximise", [False, True])
@pytest.mark.parametrize("offset", [0, 2**62])
def test_a_better_front_scores_higher_even_with_a_zero_range(maximise, offset):
    sign = -1 if maximise else 1
    fronts = [sign * (np.array([[value, 5]]) + offset) for value in (1, 3)]
    scale = Scale.spanning(fronts, (maximise, maximise))
    runs = {Cell("p", "a", run): front for run, front in enumerate(fronts)}
    assert score(pw.Hypervolume(), runs, scale, 1) == pytest.approx([1.1 * 1.1, 0.1 * 1.1])


def test_attainment_surfaces_of_three_runs():
    fronts = [np.array([[1, 4]]), np.array([[2, 2]]), np.array([[4, 1]])]
    best, median, worst = (each.tolist() for each in attainment(fronts, (False, False)))
    assert (best, median, worst) == ([[1, 4], [2, 2], [4, 1]], [[2, 4], [4, 2]], [[4, 4]])


def test_an_anytime_curve_holds_the_last_snapshot():
    trace = [Snapshot(10, 1, np.array([[2, 2]])), Snapshot(1000, 4, np.array([[0, 0]]))]
    scale = Scale(np.array([0, 0]), np.array([4, 4]), (False, False))
    curves = anytime([trace], [scale], 0, 1)
    for axis, end in [("evaluations", 1000), ("seconds", 4)]:
        grid, (_, median, _) = curves[axis]
        assert median.tolist() == [1 if moment == end else 0.25 for moment in grid]


def test_indicators_of_two_runs_by_hand():
    own, other = np.array([[2, 8], [6, 4]]), np.array([[4, 4], [10, 2]])
    runs = {Cell("p", "own", 0): own, Cell("p", "other", 0): other, Cell("p", "own", 1): own}
    scale = Scale.spanning([own, other], (True, True))
    expected = {
        pw.HypervolumeRatio("other", alpha=0): [32 / 28, 1, np.nan],
        pw.HypervolumeRatio("other", alpha=0.5): [19 / 15, 1, np.nan],
        pw.Coverage("other"): [0.5, np.nan, np.nan],
        pw.Coverage("other", reverse=True): [0, np.nan, np.nan],
        pw.SummedMaxima(): [14, 14, 14],
        pw.SummedMaxima("other"): [1, 1, np.nan],
        pw.Epsilon(): [4 / 8, 4 / 6, 4 / 8],
        pw.IGDPlus(): [4 / 8 / 3, (4 / 6 + 2 / 8) / 3, 4 / 8 / 3],
    }
    for indicator, values in expected.items():
        assert score(indicator, runs, scale, 1) == pytest.approx(values, nan_ok=True), indicator


def test_each_member_of_a_list_of_problems_has_its_own_runs_and_scale(tmp_path):
    members = [pw.MNK.generate(3, 12, 2, seed) for seed in range(3)]
    algorithms = {"a": pw.NSGA2(10), "b": pw.PathRelinking(), "unused": pw.PLS()}
    common = {"algorithms": algorithms, "budget": pw.Budget(300), "runs": 3}
    common["overrides"] = [pw.Override(algorithms="unused", skip=True)]
    study = pw.Study("list", {"kind": members}, **common)
    assert pw.Study.from_toml(study.to_toml()) == study
    results = pw.run(study, tmp_path)
    assert repr(results).endswith("6 of 6 runs)")
    for run, member in enumerate(members):
        fronts = [results.front("kind", name, run) for name in "ab"]
        assert (member.evaluate(fronts[0].solutions) == fronts[0].objectives).all()
        pooled = np.concatenate([front.objectives for front in fronts])
        scaled = (pooled.max(axis=0) - fronts[0].objectives) / np.ptp(pooled, axis=0)
        volume = moocore.hypervolume(scaled, ref=[1.1] * 3)
        assert results.runs["hypervolume"][run] == pytest.approx(volume)
    assert (tmp_path / "figures/fronts.pdf").is_file()


def test_slow_scores_are_kept_but_never_stale(study, tmp_path, monkeypatch):
    monkeypatch.setattr("paretowalk.analysis.cache._SLOW_SECONDS", -1)
    first = pw.run(study, tmp_path / "a", report=False).runs
    more = attrs.evolve(study, runs=6)
    grown, fresh = (pw.run(more, tmp_path / name, report=False).runs for name in "ab")
    assert grown["hypervolume"].tolist() == fresh["hypervolume"].tolist()
    monkeypatch.setattr("paretowalk.analysis.scored.score", lambda *_: pytest.fail("recomputed"))
    assert pw.run(study, tmp_path / "a", report=False).runs.equals(first)


@pytest.mark.parametrize("maximise", [False, True])
@pytest.mark.parametrize(
    "indicator",
    [
        pw.IGDPlus(),
        pw.Epsilon(),
        pw.Hypervolume(),
        pw.HypervolumeDifference(margin=0.1),
        pw.HypervolumeRatio("rival"),
        pw.SummedMaxima(),
    ],
    ids=repr,
)
def test_a_run_with_nothing_feasible_scores_worst(indicator, maximise):
    """Worse even than a run whose one point is the worst in both objectives."""
    good, poor, nothing = np.array([[2, 5], [5, 2]]), np.array([[9, 9]]), np.empty((0, 2), int)
    fronts = [10 - front if maximise else front for front in (good, poor, nothing)]
    runs = {Cell("p", "a", run): front for run, front in enumerate(fronts)}
    runs |= {Cell("p", "rival", run): fronts[0] for run in range(3)}
    values = score(indicator, runs, Scale.spanning(fronts, (maximise, maximise)), 1)[:3]
    merits = np.array(values) * (1 if indicator.larger_is_better else -1)
    assert np.isfinite(merits).all()
    assert merits[0] > merits[1] >= merits[2]


@pytest.mark.parametrize("indicator", [pw.IGDPlus(), pw.Epsilon()], ids=repr)
def test_distances_exist_when_no_run_is_feasible(indicator):
    nothing = np.empty((0, 2))
    scale = Scale.spanning([nothing], (False, False))
    assert score(indicator, {Cell("p", "a", 0): nothing}, scale, 1)[0] > 1
