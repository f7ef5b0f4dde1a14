import numpy as np
import pytest

import paretowalk as pw
from experiments.models.exact import epsilon_front, highs


@pytest.mark.parametrize("objectives", [2, 3, 4])
def test_the_rival_finds_the_whole_front_given_the_time(objectives):
    model = pw.Knapsack.generate(11, objectives, 1, seed=objectives)
    exact = np.unique(pw.efficient_set(model).objectives, axis=0)
    assert epsilon_front(model, highs, 600).tolist() == exact.tolist()
