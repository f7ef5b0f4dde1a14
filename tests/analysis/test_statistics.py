"""Corrections, effect sizes, ranks and fixed scales, on fronts that are given outright."""

import attrs
import numpy as np
import pytest
from scipy import stats

import paretowalk as pw
from paretowalk.analysis.comparison import holm

# By algorithm, problem and run: a front is the one point (value, value).
VALUES = np.random.default_rng(1).integers(0, 12, (4, 5, 8)) + 2 * np.arange(4)[:, None, None]


def recorded(values):
    fronts = {f"p{at}": [[[v, v]] for v in runs] for at, runs in enumerate(values.tolist())}
    return pw.Recorded(fronts)


STUDY = pw.Study(
    "given",
    {f"p{at}": pw.QAP.generate(4, seed=at) for at in range(5)},
    dict(zip("abcd", map(recorded, VALUES), strict=True)),
    pw.Budget(1),
    runs=8,
    standard_plots=False,
)


def test_holm_steps_down():
    # Sorted, the values are multiplied by 4, 3, 2 and 1, and may not fall.
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])


def test_the_correction_covers_each_problem_s_pairs_and_ends_the_caution(tmp_path):
    plain = pw.run(STUDY, tmp_path / "plain")
    corrected = pw.run(attrs.evolve(STUDY, correction="holm"), tmp_path / "holm")
    expected = plain.tests().groupby("problem")["p_value"].transform(lambda p: holm(list(p)))
    assert corrected.tests()["p_value"].tolist() == pytest.approx(expected.tolist())
    assert "multiple comparisons" in (plain.folder / "report.html").read_text()
    assert "multiple comparisons" not in (corrected.folder / "report.html").read_text()


def test_an_effect_size_is_the_share_of_pairs_of_runs_won(tmp_path):
    first, second = VALUES[0, 0][:, None], VALUES[1, 0]
    expected = (first < second).mean() + (first == second).mean() / 2
    tests = pw.run(STUDY, tmp_path, report=False).tests()
    assert tests["effect_size"][0] == pytest.approx(expected)


def test_friedman_s_test_is_scipy_s_and_the_critical_difference_demsar_s(tmp_path):
    results = pw.run(STUDY, tmp_path, report=False)
    means = results.runs.pivot_table("hypervolume", "problem", "algorithm")
    ranks = results.ranks()
    assert ranks.to_dict() == pytest.approx(means.rank(axis=1, ascending=False).mean().to_dict())
    assert ranks.attrs["p_value"] == pytest.approx(stats.friedmanchisquare(*means.T.values).pvalue)
    # His Table 5 gives q = 2.569 for four algorithms.
    assert ranks.attrs["critical_difference"] == pytest.approx(2.569 * (20 / 30) ** 0.5, abs=1e-3)


@pytest.mark.parametrize("field", ["scales", "references", None])
def test_adding_runs_moves_earlier_scores_only_without_a_fixed_scale(field, tmp_path):
    ends = [[0, 0], [30, 30]] if field == "scales" else [[0, 30], [30, 0]]
    study = attrs.evolve(STUDY, **({field: dict.fromkeys(STUDY.problems, ends)} if field else {}))
    fewer = attrs.evolve(study, algorithms={"a": study.algorithms["a"]})
    before = pw.run(fewer, tmp_path, report=False).runs["hypervolume"]
    after = pw.run(study, tmp_path, report=False).runs.query("algorithm == 'a'")["hypervolume"]
    assert (before.tolist() == after.tolist()) == (field is not None)


def test_the_share_of_a_reference_counts_points_matched_or_dominated(tmp_path):
    study = pw.Study(
        "share",
        {"p": pw.QAP.generate(4)},
        {"a": pw.Recorded({"p": [[[1, 9], [4, 4], [9, 2]]]})},
        pw.Budget(1),
        references={"p": [[1, 9], [3, 6], [5, 5], [9, 1]]},
        indicators=[pw.ReferenceShare()],
    )
    assert pw.run(study, tmp_path, report=False).runs["reference_share"].tolist() == [0.5]
