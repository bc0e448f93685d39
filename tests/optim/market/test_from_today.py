"""The present hour, a job that pauses, and several jobs a turbine."""

import itertools
import random
from dataclasses import replace

import numpy as np
import pytest

import windkeep
from optim.market.case import Job, Turbine
from optim.market.planner import METHODS, plan_market
from optim.milp import Solver
from scenarios.documents import read_document
from scenarios.market.loading import load_case
from scenarios.market.writing import case_keys
from tests.markets import OBJECTIVES, tiny

HOURS, NOW = 14, 4
JOBS = {"A/oil": 3, "A/blade": 1, "B": 2}


def case(seed, **changes):
    """A's oil change left in hour 1, in waves that were too high, to work in hours 2 to 4."""
    draw, hours = random.Random(seed), list(range(1, HOURS + 1))
    waves = [9, 1, 1, 1, 1 + seed % 2, *[1] * (HOURS - 5)]
    return {
        "turbines": {"name": ["A", "A", "B"], "job": ["oil", "blade", None], "work_h": list(JOBS.values())},
        "vessels": [{"name": "ctv", "transfer_h": 1, "cost_factor": 0.5, "max_wave_height_m": 1.5}],
        "weather": {"hour": hours, "clock": hours, "wind_mw": [2] * HOURS, "wave_height_m": waves},
        "price_per_mwh": {"hour": hours, "price_per_mwh": [draw.randint(-30, 90) for _ in hours]},
        "work_cost_per_h": 10,
        "crews": 2 + seed % 3 // 2,
        "fixed": {"jobs": [{"unit": "A/oil", "start_hour": 2, "vessel": "ctv"}], "free": "turbines"},
        "replan": {"from_hour": NOW},
    } | changes


def brute_force(data):
    waves, prices = [0, *data["weather"]["wave_height_m"]], [0, *data["price_per_mwh"]["price_per_mwh"]]
    pauses = waves[5] > 1.5
    left = [("A", 1), ("B", 2), *[("A", 1)] * pauses]
    choices = [
        [
            (name, range(t, t + h))
            for t in range(NOW + 1, HOURS - h + 1)
            if max(waves[t - 1 : t + h + 1]) <= 1.5
        ]
        for name, h in left
    ]
    profits = []
    for plan in itertools.product([("A", range(2, 5 - pauses))], *choices):
        stops = [(name, t) for name, work in plan for t in work]
        away = [t for _, work in plan for t in range(work.start - 1, work.stop + 1)]
        if len(set(stops)) == len(stops) and max(map(away.count, away)) <= data["crews"]:
            sold = 4 * sum(max(0, price) for price in prices) - 2 * sum(max(0, prices[t]) for _, t in stops)
            profits.append(sold - 10 * (len(stops) + 0.5 * len(away)))
    return max(profits)


@pytest.mark.parametrize("seed", range(6))
def test_a_plan_from_the_present_hour_equals_brute_force(seed):
    result = windkeep.plan_market(case(seed), time_limit=60 if seed > 2 else None)
    assert result.facts["status"] == "optimal"
    assert result.facts["objective"] == pytest.approx(brute_force(case(seed)))
    assert result.facts["bound"] == pytest.approx(result.facts["objective"], abs=0.02)
    hours = (result.jobs["end_hour"] - result.jobs["start_hour"] + 1).groupby(result.jobs["unit"]).sum()
    assert hours.to_dict() == JOBS
    assert any("paused" in note for note in result.notes) == seed % 2


@pytest.mark.parametrize("from_hour", [NOW, 8, HOURS])
def test_a_plan_with_a_pause_can_be_kept(tmp_path, from_hour):
    first = windkeep.plan_market(case(1))
    first.jobs.to_csv(file := tmp_path / "jobs.csv", index=False)
    again = windkeep.plan_market(case(1, fixed={"jobs": str(file)}, replan={"from_hour": from_hour}))
    assert again.jobs.equals(first.jobs)


def test_a_case_with_a_history_and_named_jobs_is_written_as_it_was_read():
    typed = load_case(read_document(case(1))).case
    again = load_case(read_document(case_keys(typed))).case
    assert (again.turbines, again.fixed, again.from_hour) == (typed.turbines, typed.fixed, NOW)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("method", METHODS)
def test_on_a_grid_the_rest_of_a_best_plan_is_still_the_best(objective, method):
    whole = plan_market(tiny(objective=objective), Solver()).settlement
    begun = tuple(Job(*each[:2], each.vessel) for each in whole.bookings if each.departure_hour < 4)
    again = plan_market(tiny(objective=objective, fixed=begun, from_hour=4), Solver(), method)
    assert begun and again.status == "optimal"
    assert again.settlement.objective == pytest.approx(whole.objective)


@pytest.mark.parametrize("method", METHODS)
def test_two_like_jobs_on_a_turbine_are_two_rounds(method):
    grid = replace(tiny().grid, generators=tuple(unit._replace(outage_h=0) for unit in tiny().generators))
    jobs = tuple(Turbine(f"{name}/{job}", 1, owner=name) for name in "AB" for job in "xy")
    rounds = tiny(market=grid, crews=3, turbines=(Turbine("A", 1), Turbine("B", 1)), rounds=2)
    found = plan_market(tiny(market=grid, crews=3, turbines=jobs), Solver(), method).settlement
    assert found.objective == pytest.approx(plan_market(rounds, Solver()).settlement.objective)


def test_load_that_could_not_be_served_in_the_past_is_not_judged():
    load = tiny().grid.load_mw * np.array([[9]] + [[1]] * 7)
    plan = plan_market(tiny(market=replace(tiny().grid, load_mw=load), from_hour=2), Solver())
    assert plan.status == "optimal"
    assert min(booking.departure_hour for booking in plan.settlement.bookings) >= 2
