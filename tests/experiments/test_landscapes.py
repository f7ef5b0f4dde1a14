import math

import pytest

import paretowalk as pw
from experiments.connectedness import Connectedness
from paretowalk.cli.main import main


def test_the_papers_figures_appear(tmp_path):
    study = Connectedness(lengths=(19, 49), runs=20, cap=10**6).study()
    results = pw.run(study, tmp_path)
    means = results.runs.groupby(["problem", "algorithm"])["evaluations_to_target"].mean()
    assert means["long l=19", "SEMO"] == pytest.approx(20_000, rel=0.2)
    assert means["long l=19", "PLS"] == pytest.approx(0.86 * 19 * 1535, rel=0.02)
    assert means["long l=49", "PLS"] == math.inf
    assert set(results.verdicts["verdict"]) == {"reproduced"}
    page = (tmp_path / "report.html").read_text()
    assert "capped (20 of 20)" in page
    assert "A triangle at the top" in page


def test_the_example_in_figure_3():
    strings = [list(map(int, bits)) for bits in ("0001110", "0011010", "1011110")]
    assert pw.MultiplePath(7).evaluate(strings).tolist() == [[12.5, 22.5]] * 3


@pytest.mark.parametrize(
    ("kind", "arguments", "message"),
    [
        (pw.LongPath, (8,), "one more than a multiple"),
        (pw.LongPath, (1001,), "at most 101"),
        (pw.MultiplePath, (7, 3), "even k"),
    ],
)
def test_an_invalid_path_is_refused(kind, arguments, message):
    with pytest.raises(ValueError, match=message):
        kind(*arguments)


def test_the_random_walk_study_runs_to_its_report(tmp_path):
    flags = ["--size", "14", "--correlations", "0.5", "--samples", "4", "--effort", "20000"]
    assert main(["run", "bqap_landscape", *flags, "--out", str(tmp_path)]) == 0
    walked = pw.load(tmp_path).runs.query("algorithm in ('mut', 'path')")
    assert (walked["problem"] == walked["start_distance"].map("rho=0.5 q={:.0f}".format)).all()
    assert len(list(tmp_path.glob("figures/*.pdf"))) == 3
