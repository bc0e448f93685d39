from itertools import product

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from optim.pareto import crowding, hypervolume, knee, non_dominated, ranks

clouds = st.integers(1, 4).flatmap(
    lambda size: st.lists(st.tuples(*[st.integers(0, 4)] * size), min_size=1, max_size=12)
)


def beats(one, other):
    return one != other and all(a <= b for a, b in zip(one, other, strict=True))


@settings(max_examples=60)
@given(clouds)
def test_the_front_and_its_volume_match_brute_force(points):
    front = sorted({point for point in points if not any(beats(other, point) for other in points)})
    assert non_dominated(points).tolist() == [points.index(point) for point in front]
    assert [rank == 0 for rank in ranks(np.array(points, float))] == [point in front for point in points]
    cells = product(range(4), repeat=len(points[0]))
    covered = sum(any(point == cell or beats(point, cell) for point in front) for cell in cells)
    assert hypervolume(points, [4] * len(points[0])) == covered


def test_crowding_is_the_gap_between_neighbours():
    front = np.array([[0, 4], [1, 2], [3, 1], [4, 0]], float)
    assert crowding(front).tolist() == [np.inf, 1.5, 1.25, np.inf]


def test_the_knee_is_the_bend_whatever_the_units():
    assert knee([[0, 1000], [0.1, 200], [0.4, 150], [1, 0]]) == 1
    assert knee([[0, 1], [0.2, 0.8], [0.5, 0.5], [1, 0]]) == 2
    assert knee([[3, 3]]) == 0
