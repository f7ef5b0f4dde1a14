"""Labels are matched, and names reach every table and picture without changing a result."""

import pickle

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot
from matplotlib.text import Text

import paretowalk as pw
from tests.helpers import fronts
from tests.named import BAYS, GOALS, NAMES, PROBLEMS, frame, solved, weighed

every_problem = pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)


def shuffled(data):
    data = data.iloc[::-1]
    return data if data.ndim == 1 else data.iloc[:, np.roll(range(data.shape[1]), 1)]


@pytest.mark.parametrize("labels", [NAMES, [3, 1, 4, 0, 2], range(5)])
def test_frames_are_matched_by_label(labels):
    a, b, items = frame(labels, labels), frame(labels, labels), frame(labels, GOALS)
    column, limits = items[GOALS[0]], pd.Series([50, 60], GOALS)
    for make in [
        lambda mix: pw.QAP(np.eye(5), [a, mix(b)]),
        lambda mix: pw.QAP(mix(a).loc[a.index], b),
        lambda mix: pw.TSP([a, mix(b)]),
        lambda mix: pw.TSP.from_points([items, mix(items)[GOALS]]),
        lambda mix: pw.UBQP([a, mix(b)]),
        lambda mix: pw.FlowShop(items.set_axis(["Cut", "Sew"], axis=1), mix(column)),
        lambda mix: pw.Knapsack(items, mix(items)[GOALS], mix(limits)),
        lambda mix: pw.BinaryModel([column, mix(column)], quadratic=[mix(a), None]),
    ]:
        assert make(shuffled) == make(lambda data: data)


def test_labels_that_differ_are_refused_and_strange_ones_warned_of():
    times = frame(columns=["Cut", "Sew"])
    with pytest.raises(ValueError, match=r"due_dates: .* has 'other' and lacks '#5'"):
        pw.FlowShop(times, pd.Series(range(5), [*NAMES[:4], "other"]))
    with pytest.warns(UserWarning, match="due_dates is matched by position"):
        pw.FlowShop(times, pd.Series(range(5), BAYS[:5]))
    with pytest.warns(UserWarning, match="'Order no' of times"):
        pw.FlowShop(frame(columns=["Order no", "Sew"]))


@every_problem
def test_a_frame_in_names_evaluates_to_its_own_objectives(problem):
    result = solved(problem)
    table = result.to_frame()
    assert set(NAMES) <= {*table.columns, *table.iloc[0]}
    assert problem.evaluate(table.iloc[:, ::-1]).tolist() == result.objectives.tolist()
    assert problem.evaluate(table.iloc[0].to_dict()).tolist() == result.objectives[0].tolist()


@every_problem
def test_names_are_in_the_description_and_the_picture(problem):
    solution = max(solved(problem).solutions, key=sum)
    described = set(problem.describe(solution).to_numpy().flat) & set(NAMES)
    figure = problem.plot(solution).figure
    figure.canvas.draw()
    texts = " ".join(text.get_text() for text in figure.findobj(Text))
    pyplot.close(figure)
    assert described
    assert all(name in texts for name in described)
    with pytest.raises(ValueError, match="solution"):
        problem.describe(np.full(5, 3))


@pytest.mark.parametrize(
    "problem",
    [
        PROBLEMS["qap"],
        PROBLEMS["tsp"],
        PROBLEMS["knapsack"],
        pw.UBQP.generate(9),
        pw.TSP.generate(300),
    ],
    ids=repr,
)
def test_a_description_adds_up_to_the_objectives(problem):
    result = solved(problem)
    table = problem.describe(result[-1])
    assert table[list(problem.objective_names)].sum().tolist() == result.objectives[-1].tolist()


def test_a_schedule_s_description():
    shop = pw.FlowShop([[3, 2], [1, 4]], [5, 5], job_names=["a", "b"])
    assert shop.describe(["b", "a"]).to_numpy().tolist() == [
        [1, "b", 0, 5, 5, 0],
        [2, "a", 1, 7, 5, 2],
    ]


def test_a_store_keeps_the_names_and_renaming_reruns_nothing(tmp_path, capsys):
    plain = {
        "qap": pw.QAP(PROBLEMS["qap"].distances, PROBLEMS["qap"].flows, fixed={4: 1}),
        "permutation": pw.PermutationProblem(5, weighed, GOALS),
    }
    settings = {"algorithms": {"a": pw.SEMO()}, "budget": pw.Budget(300), "runs": 1}
    before = fronts(pw.run(pw.Study("s", plain, **settings), tmp_path, threads=1, report=False))
    pw.run(pw.Study("s", PROBLEMS, **settings), tmp_path, threads=1, report=False)
    assert "2 of" in capsys.readouterr().err
    results = pw.load(tmp_path)
    assert before.items() <= fronts(results).items()
    for label, problem in PROBLEMS.items():
        table = results.front(label, "a").to_frame()
        assert set(NAMES) <= {*table.columns, *table.iloc[0]}
        assert pickle.loads(pickle.dumps(problem))._naming == problem._naming


@pytest.mark.parametrize(
    "call",
    [
        lambda: pw.BinaryProblem(5, weighed, 2, maximize=True),
        lambda: pw.PermutationProblem(5, weighed, 2, maximize=True),
        lambda: pw.IntegerProblem(5, weighed, 2, high=3, maximize=True),
        lambda: pw.BinaryModel([[1]], maximize=True),
        lambda: pw.hypervolume([[1]], [0], maximize=True),
    ],
)
def test_the_other_spelling_is_answered(call):
    with pytest.raises(TypeError, match="did you mean 'maximise'"):
        call()
