import itertools
import warnings

import numpy as np
import pytest

import paretowalk as pw
from experiments.black_boxes.problems import REPORTED, TUNING

pytest.importorskip("pymoo")
from experiments.benchmarks import peer_operators

IDENTITIES = np.tile(np.arange(5), (500, 1))


def outcomes(operator, parents):
    children = operator._do(None, parents, random_state=np.random.default_rng(0))
    return set(map(tuple, children.reshape(-1, 5).tolist()))


def test_the_mutations_reach_their_whole_neighbourhood_and_no_more():
    swaps, insertions = set(), set()
    for source, target in itertools.product(range(5), repeat=2):
        swapped, inserted = list(range(5)), list(range(5))
        swapped[source], swapped[target] = target, source
        inserted.insert(target, inserted.pop(source))
        swaps.add(tuple(swapped))
        insertions.add(tuple(inserted))
    assert outcomes(peer_operators.SwapMutation(), IDENTITIES) == swaps
    assert outcomes(peer_operators.InsertionMutation(), IDENTITIES) == insertions


def test_the_crossover_reaches_every_permutation_that_keeps_a_parents_positions():
    first = (2, 0, 4, 1, 3)
    orders = list(itertools.permutations(range(5)))
    for second in orders:
        expected = {
            child
            for child in orders
            if all(item in pair for item, *pair in zip(child, first, second, strict=True))
        }
        parents = np.array([[first] * 50, [second] * 50])
        assert outcomes(peer_operators.CycleCrossover(), parents) == expected


@pytest.mark.parametrize("name", [*REPORTED, *TUNING])
def test_pymoo_gets_only_valid_solutions_of_each_black_box(name):
    from experiments.black_boxes.rivals import pymoo_rival

    box = (REPORTED | TUNING)[name]()
    # The run refuses a solution that is not one of the problem's own.
    with warnings.catch_warnings(action="ignore"):
        result = pw.solve(box.problem(), pymoo_rival(box, 0, 20), pw.Budget(100))
    assert result.evaluations == 100
