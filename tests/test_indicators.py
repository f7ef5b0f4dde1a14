import moocore
import numpy as np
import pytest

import paretowalk as pw
from tests.helpers import interrupted, nondominated

S = [(1, 3), (2, 2), (3, 1)]


@pytest.mark.parametrize(
    ("points", "ref", "maximise", "volume"),
    [
        ([*S, (2, 2)], (4, 4), False, 6),
        ([(1, 1), (2, 3)], (4, 0), [False, True], 7),
        ([(-1, -2, -3), (-3, -2, -1)], (0, 0, 0), False, 10),
        ([(1, 2, 3), (3, 2, 1)], (0, 0, 0), True, 10),
        (S, (3, 3), False, 1),
        ([*S, (0, 5), (4, 0)], (4, 4), False, 6),
        ([], (4, 4), False, 0),
        (np.empty((0, 7)), [1] * 7, False, 0),
        ([(3,), (1,)], (4,), False, 3),
    ],
)
def test_known_volumes(points, ref, maximise, volume):
    assert pw.hypervolume(points, ref, maximise) == volume


@pytest.mark.parametrize("objectives", [32, 256])
def test_very_many_objectives(objectives):
    # Each box is the unit cube stretched to 2 along an axis of its own.
    assert pw.hypervolume(1 + np.eye(objectives)[:9], np.zeros(objectives), maximise=True) == 10


@pytest.mark.parametrize(
    ("objectives", "count"), [(2, 3000), (3, 3000), (4, 400), (5, 150), (6, 60), (8, 25), (10, 14)]
)
def test_agrees_with_moocore_with_and_without_repeats(objectives, count):
    points = abs(np.random.default_rng(objectives).normal(size=(count, objectives)))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    ref = np.full(objectives, 1.1)
    expected = pytest.approx(moocore.hypervolume(points, ref=ref), rel=1e-9)
    assert pw.hypervolume(points, ref) == expected
    assert pw.hypervolume(np.concatenate([points, points[::2]]), ref) == expected


@pytest.mark.parametrize("dtype", [np.int8, np.uint64, np.float32, ">f8"])
@pytest.mark.parametrize("view", [np.asarray, np.asfortranarray, lambda a: a.repeat(2, 1)[:, ::2]])
def test_any_array_gives_the_same_value_and_is_untouched(dtype, view):
    points = view(np.array(S, dtype=dtype))
    points.flags.writeable = False
    assert pw.hypervolume(points, [0, 0], maximise=True) == 6
    assert points.tolist() == [list(point) for point in S]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([(1, 2), (np.nan, 1)], (4, 4)), r"points\[1, 0\] is nan"),
        ((S, (4, np.inf)), r"ref\[1\] is inf"),
        ((S, (4, 4, 4)), "to match ref"),
        (([(1, 2), (1,)], (4, 4)), "rectangular"),
        ((S, (4, 4), [True]), "one flag or 2"),
        (([(0, 0)], (1e200, 1e200)), "beyond the range"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        pw.hypervolume(*arguments)


def test_ctrl_c_interrupts_it():
    setup = "points = np.random.default_rng(0).dirichlet(np.ones(15), 3000)"
    assert "KeyboardInterrupt" in interrupted(setup, "pw.hypervolume(points, np.ones(15))")


@pytest.mark.parametrize("objectives", [1, 2, 3, 5])
def test_the_other_indicators_follow_their_definitions(objectives):
    rng = np.random.default_rng(objectives)
    first, second = rng.integers(-4, 5, (2, 40, objectives)) / 2
    maximise = (np.arange(objectives) % 2 == 0).tolist()
    sign, ref = np.where(maximise, -1, 1), np.where(maximise, -3, 3)
    shortfalls = (first * sign)[:, None] - second * sign
    assert pw.coverage(first, second, maximise) == (shortfalls <= 0).all(2).any(0).mean()
    assert pw.epsilon(first, second, maximise) == shortfalls.max(2).min(0).max()
    distances = np.linalg.norm(shortfalls.clip(0), axis=2)
    assert pw.igd_plus(first, second, maximise) == pytest.approx(distances.min(0).mean())
    front = first[pw.is_nondominated(first, maximise)] * sign
    assert sorted(front.tolist()) == nondominated(first * sign).tolist()
    whole = pw.hypervolume(first, ref, maximise)
    without = [pw.hypervolume(np.delete(first, at, 0), ref, maximise) for at in range(40)]
    assert (pw.hypervolume_contributions(first, ref, maximise) == whole - np.array(without)).all()


def test_integers_beyond_a_double_stay_apart():
    points = np.array(S) + 2**60
    assert pw.hypervolume(points, [2**60 + 4] * 2) == 6
    assert pw.coverage(points + 1, points) == 0


def test_a_large_staircase_in_three_objectives():
    # More points than two levels of 64-bit words can rank.
    points = np.random.default_rng(0).dirichlet(np.ones(3), 20_000).round(3)
    assert pw.hypervolume(points, [1] * 3) == pytest.approx(
        moocore.hypervolume(points, ref=[1] * 3)
    )
