import pandas as pd
import pytest

import paretowalk as pw
from paretowalk.analysis.comparison import Comparison
from paretowalk.analysis.verdicts import verdicts

MEANS = {"p": {"a": 10, "b": 10, "c": 0}, "q": {"a": 30, "b": 20, "c": 0}}


def example(claims=(), runs=5):
    study = pw.Study(
        "verdicts",
        dict.fromkeys(MEANS, pw.QAP.generate(3)),
        dict.fromkeys("abc", pw.PLS()),
        pw.Budget(),
        claims=claims,
        paper=pw.Paper("", figures={"hypervolume": {"p": {"a": 11, "b": 20}}}),
    )
    rows = [
        (problem, name, mean + run - (runs - 1) / 2)
        for problem, means in MEANS.items()
        for name, mean in means.items()
        for run in range(runs)
    ]
    return study, pd.DataFrame(rows, columns=["problem", "algorithm", "hypervolume"])


def test_the_rank_sum_test_gives_the_exact_two_sided_value():
    comparison = Comparison(*example(), "hypervolume")
    # Two of the 252 ways to split ten ranks in half separate the samples fully.
    assert comparison.p_value("q", "a", "b") == pytest.approx(2 / 252)
    assert [comparison.wins(*pair) for pair in ("ab", "ba", "ac")] == [1, 0, 2]


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        (pw.Outperforms("", [("a", "c"), ("b", "c")]), ("reproduced", 4, 4)),
        (pw.Outperforms("", [("a", "b")]), ("not reproduced", 1, 2)),
        (pw.Outperforms("", [("a", "b")], share=0.5), ("reproduced", 1, 2)),
        (pw.Outperforms("", [("a", "b")], groups="q"), ("reproduced", 1, 1)),
        (pw.Outperforms("", [("a", "b")], or_equals=True), ("reproduced", 2, 2)),
        (pw.Outperforms("", [("b", "a")], or_equals=True), ("not reproduced", 1, 2)),
        (pw.Leads("", "a"), ("reproduced", 2, 2)),
        (pw.Leads("", "b", overall=True), ("not reproduced", 0, 1)),
        (pw.Leads("", "b", among="c"), ("reproduced", 2, 2)),
        (pw.Leads("", "a", metric="restarts"), ("not tested", 0, 0)),
        (pw.Grows("", [("a", "b")], groups=["p", "q"]), ("reproduced", 1, 1)),
        (pw.Grows("", [("a", "b")], groups=["q", "p"]), ("not reproduced", 0, 1)),
        (pw.MatchesPaper(""), ("not reproduced", 1, 2)),
        (pw.MatchesPaper("", algorithms="a"), ("reproduced", 1, 1)),
    ],
)
def test_verdicts(claim, expected):
    assert tuple(verdicts(*example([claim])).loc[0, ["verdict", "agreeing", "cases"]]) == expected


def test_too_few_runs_test_nothing():
    claim = pw.Outperforms("", [("c", "a")], or_equals=True)
    assert verdicts(*example([claim], runs=3)).loc[0, "verdict"] == "not tested"


@pytest.mark.parametrize(
    ("metric", "winner"), [("seconds", "c"), ("evaluations", "c"), ("restarts", "a")]
)
def test_less_time_and_fewer_evaluations_are_better(metric, winner):
    study, runs = example([pw.Leads("", winner, metric=metric)])
    table = verdicts(study, runs.rename(columns={"hypervolume": metric}).assign(stop_reason=""))
    assert table.loc[0, "verdict"] == "reproduced"
