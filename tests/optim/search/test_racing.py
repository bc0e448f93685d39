"""The search on a formula with noise, whose true best is known."""

from itertools import product

import numpy as np
import pytest

from optim.search.bench import Bench
from optim.search.goals import LOSS_OF_PROFIT, Constraint, Goals, Objective, Statistic, Term
from optim.search.racing import Race, ladder
from optim.search.space import UNUSED, Axis, Genetics, Options, Space
from optim.search.trials import Search
from simcore.accounts.services import SHARE_DONE
from simcore.running.replications import Runner

AXES = [Axis("boats", 1, 1, 8), Axis("crew", 8, 4, 12), Axis("days", 4, 2, 12), Options("policy", "abc")]
LOSS = Goals((Objective(Statistic(LOSS_OF_PROFIT)),))
FRONT = Goals((Objective(Statistic("cost_per_year")), Objective(Statistic("lost_revenue_per_year"))))
MOST = 64


def truth(point):
    """Boats and crew help only together, and too little of them skips services, which saves money."""
    capacity = min(point["boats"] * 9, point["crew"])
    done = min(1, capacity / 37)
    cost = 10 + 0.6 * point["boats"] + 0.08 * point["crew"] + 0.15 * point["days"] + 5 * done
    return cost, 60 / capacity + 25 / point["days"] + {"a": 0.4, "b": 0, "c": 0.2}[point["policy"]], done


def loss(point):
    cost, lost, done = truth(point)
    return cost + lost if done >= 0.95 else np.inf


class Formula(Bench):
    """Luck that all candidates share moves the loss by 10 %, and their own by 1.5 %."""

    seed = 0

    def samples(self, runs, digest):
        shared = np.random.default_rng(self.seed).normal(size=MOST)
        for run in runs:
            point, rows = run.scenario, list(run.replications)
            own = np.random.default_rng([self.seed, *repr(point).encode()]).normal(size=MOST)[rows]
            cost, lost, done = truth(point)
            lost = lost + 2 * shared[rows] + 0.35 * own
            values = {"cost_per_year": cost, "lost_revenue_per_year": lost, LOSS_OF_PROFIT: cost + lost}
            self.lifetimes += len(rows)
            yield digest({name: value + 0 * own for name, value in (values | {SHARE_DONE: done}).items()})


def searched(goals, seed, evaluations=192):
    bench = Formula(Runner(), None)
    bench.seed = seed
    space = Space(AXES, Genetics(population=16), lambda point: True)
    search = Search(space, Race(goals, ladder(MOST, goals)), dict, bench, front_size=6)
    assert search.run(seed, evaluations, [], lambda: None)
    return search


@pytest.mark.parametrize("goals", [LOSS, FRONT])
def test_it_finds_the_best_that_does_its_services_with_few_lifetimes_for_losers(goals):
    points = [
        dict(zip(("boats", "crew", "days", "policy"), values, strict=True))
        for values in product(*([axis.value(index) for index in range(axis.size)] for axis in AXES))
    ]
    least = min(map(loss, points))
    for seed in range(3):
        search = searched(goals, seed)
        leader = search.race.ranked(search.trials)[0]
        assert loss(leader.point) < 1.005 * least and leader.replications == MOST
        assert search.bench.lifetimes == sum(trial.replications for trial in search.trials) < 192 * MOST / 4
        near, far = (
            [t.replications for t in search.trials if low <= loss(t.point) / least < high]
            for low, high in ((1, 1.005), (1.05, 9))
        )
        assert np.mean(near) > 4 * np.mean(far)


def test_luck_that_all_share_does_not_flatter_those_that_stopped_early():
    search = searched(LOSS, seed=1)
    errors = [trial.values[LOSS_OF_PROFIT] - sum(truth(trial.point)[:2]) for trial in search.trials]
    raw = [trial.means[LOSS_OF_PROFIT] - sum(truth(trial.point)[:2]) for trial in search.trials]
    short = np.array([trial.replications == 4 for trial in search.trials])
    full = np.array([trial.replications == MOST for trial in search.trials])

    def gap(values):
        return abs(np.mean(values, where=short) - np.mean(values, where=full))

    assert gap(errors) < 0.25 < gap(raw)


def test_a_constraint_on_a_noisy_metric_holds_over_all_the_lifetimes():
    lost = Statistic("lost_revenue_per_year")
    limit = Constraint("", (Term(1, (lost.name,)),), (Term(3),), statistics=(lost,))
    search = searched(Goals((Objective(Statistic("cost_per_year")),), (limit,)), seed=2, evaluations=96)
    leader = search.race.ranked(search.trials)[0]
    assert leader.replications == MOST and 2.7 < leader.means[lost.name] <= 3


def test_a_percentile_is_not_judged_before_its_tail_has_been_seen():
    assert (
        ladder(64, LOSS) == [4, 8, 16, 32, 64]
        and ladder(20, LOSS) == [3, 5, 10, 20]
        and ladder(4, LOSS) == [4]
    )
    assert ladder(160, Goals((Objective(Statistic(LOSS_OF_PROFIT, 95)),))) == [40, 80, 160]


@pytest.mark.parametrize("percentile", [None, 90])
def test_a_paired_difference_covers_the_truth(percentile):
    """The candidate's spread is 1.2 times the base's, so its P90 lies 0.2 × 1.2816 higher."""
    generator, true, covered = np.random.default_rng(1), 0.2 * 1.2816 * bool(percentile), []
    for _ in range(300):
        base = generator.normal(size=200)
        other = 1.2 * (0.8 * base + 0.6 * generator.normal(size=200))
        change = Statistic("x", percentile).change({"x": other}, {"x": base})
        covered.append(abs(change.mean - true) <= change.margin())
    assert 0.92 <= np.mean(covered) <= 0.985


def test_an_unused_gene_tells_no_two_candidates_apart_and_comes_back_when_needed():
    axes = [Options("policy", ["plain", "calm"]), Axis("wind", 5, 1, 4)]
    space = Space(axes, Genetics(), lambda point: True, lambda values: {1} if values[0] == "plain" else ())
    everything = {(0, UNUSED), (1, 0), (1, 1), (1, 2), (1, 3)}
    assert {space.create() for _ in range(400)} == everything
    assert {space.breed((0, UNUSED), (0, UNUSED))[0] for _ in range(400)} == everything
    assert space.point((0, UNUSED)) == {"policy": "plain"}
    assert list(space.neighbours([0, 2])) == [(1, 2)]
