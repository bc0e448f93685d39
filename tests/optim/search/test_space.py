import random

import numpy as np
import pytest

from optim.nsga2 import Evolution, Score
from optim.search.goals import Statistic
from optim.search.space import Axis, Genetics, Space

AXES = [Axis("real", 0.0, 0.001, 1001), Axis("whole", 1, 1, 9), Axis("fixed", 2, 1, 1)]
PAPER = {
    "crossover": "intermediate",
    "crossover_probability": 0.67,
    "mutation": "gaussian",
    "mutation_probability": 0.17,
}


@pytest.mark.parametrize("settings", [{}, PAPER])
def test_both_sets_of_operators_find_a_mixed_optimum_and_keep_to_what_is_allowed(settings):
    space = Space(AXES, Genetics(**settings), lambda point: point["real"] < point["whole"] / 10)
    seen = []

    def evaluate(genomes):
        points = [space.point(genome) for genome in genomes]
        seen.extend(points)
        return [Score([abs(point["real"] - 0.321) + abs(point["whole"] - 7)]) for point in points]

    evolution = Evolution(space.create, space.breed, evaluate, population_size=20, seed=3)
    evolution.search(600)
    best = space.point(evolution.front[0].genome)
    assert best == {"real": pytest.approx(0.321, abs=0.003), "whole": 7, "fixed": 2}
    assert all(0 <= point["real"] < point["whole"] / 10 <= 0.9 for point in seen)
    assert {type(point["whole"]) for point in seen} == {int}


def test_the_papers_operators_cross_and_mutate_as_often_and_as_far_as_stated(monkeypatch):
    generator = random.Random(1)
    monkeypatch.setattr("optim.search.space.random", generator)

    def children(mother, father, **settings):
        space = Space(AXES[:1], Genetics(**PAPER | settings), lambda point: True)
        return np.array([space.breed((mother,), (father,))[0][0] for _ in range(4000)])

    crossed = children(200, 800, mutation_probability=0)
    assert np.mean(crossed != 200) == pytest.approx(0.67, abs=0.03)
    assert crossed[crossed != 200].std() == pytest.approx(600 / 12**0.5, rel=0.05)
    assert crossed.min() >= 200 and crossed.max() <= 800
    mutated = children(500, 500)
    assert np.mean(mutated != 500) == pytest.approx(0.17, abs=0.02)
    assert mutated[mutated != 500].std() == pytest.approx(100, rel=0.1)


def test_a_percentiles_interval_covers_the_truth_and_is_withheld_from_a_small_sample():
    generator, p90 = np.random.default_rng(1), Statistic("x", 90)
    intervals = np.array([p90.interval({"x": generator.random(300)}) for _ in range(400)])
    assert 0.93 <= np.mean((intervals[:, 0] <= 0.9) & (intervals[:, 1] >= 0.9)) <= 0.985
    assert np.isnan(p90.interval({"x": generator.random(10)})).all()
