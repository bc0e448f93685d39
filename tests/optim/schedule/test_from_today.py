"""Pauses, several jobs a turbine, negative costs and periods that are not judged, against brute force."""

import itertools
import random

import numpy as np
import pytest

import windkeep

PERIODS, NOW = 7, 3
JOBS = [("A", "oil", 3), ("A", "blade", 1), ("B", "oil", 1), ("B", "bolts", 2), ("C", "", 1)]


def case(seed):
    """A's oil change began in period 2. Period 4 is closed, and neither it nor period 1 has a reserve."""
    draw, periods = random.Random(seed), range(1, PERIODS + 1)

    def table(names, low, high):
        return [{"turbine": name, **{f"w{t}": draw.uniform(low, high) for t in periods}} for name in names]

    return {
        "turbines": [{"turbine": a, "job": b, "duration": c, "crew_vessel": 2} for a, b, c in JOBS],
        "periods": [
            {"period": t, "demand": 90 if t in (1, 4) else 2, "allowed": int(t != 4), "crew": 4 * (t > 2)}
            for t in periods
        ],
        "power": table("ABC", 3, 9),
        "cost": table(["A", "B/oil", "B/bolts", "C"], -60, 40),
        "exponents": [{"period": t, "own": draw.choice([0.4, 1, 3])} for t in periods],
        "objective": "squared_reserves" if seed == 2 else "reliability",
        "replan": {"from_period": NOW, "schedule": [{"turbine": "A/oil", "start": 2}]},
    }


def brute_force(data):
    power = {row["turbine"]: row for row in data["power"]}
    cost = {row["turbine"]: row for row in data["cost"]}
    choices = [[range(t, t + length) for t in range(NOW, PERIODS - length + 2)] for _, _, length in JOBS[1:]]
    points = []
    for plan in itertools.product([(2, 3, 5)], *choices):
        work = [(name, job, t) for (name, job, _), weeks in zip(JOBS, plan, strict=True) for t in weeks]
        down = [[name for name, _, week in work if week == t] for t in range(PERIODS + 1)]
        if down[4] or any(len(names) > min(2, len(set(names))) for names in down):
            continue
        judged = [t for t in range(2, PERIODS + 1) if t != 4]
        gross = np.array([sum(row[f"w{t}"] for row in power.values()) - 2 for t in judged])
        net = gross - [sum(power[name][f"w{t}"] for name in down[t]) for t in judged]
        exponents = [data["exponents"][t - 1]["own"] for t in judged]
        loss = (1 - (net / gross) ** exponents).sum() / PERIODS
        if data["objective"] == "squared_reserves":
            loss = (net**2).sum() / (gross**2).sum()
        points.append((sum(cost.get(f"{a}/{b}", cost.get(a))[f"w{t}"] for a, b, t in work), loss))
    front = []
    for point in sorted(points):
        if not front or point[1] < front[-1][1] - 1e-9:
            front.append(point)
    return np.array(front)


@pytest.mark.parametrize(
    ("seed", "method", "evaluations"),
    [
        (0, "annealing", 30_000),
        (1, "nsga2", 2000),
        (2, "annealing", 30_000),
        (2, "milp", 40),
        (3, "milp", 40),
    ],
)
def test_every_method_finds_the_whole_front(seed, method, evaluations):
    data = case(seed)
    result = windkeep.plan_schedule(data, method=method, evaluations=evaluations)
    loss = result.front["squared_reserves"] if seed == 2 else 1 - result.front["reliability"]
    assert np.column_stack([result.front["cost"], loss]) == pytest.approx(brute_force(data))
    assert result.front["cost"].min() < 0
    assert result.facts.get("status", "optimal") == "optimal"


def test_a_paused_schedule_is_read_back_scored_and_planned_again(tmp_path):
    data = case(0)
    first = windkeep.plan_schedule(data, evaluations=5000)
    spells = first.schedule("cost_priority")
    assert spells[spells["turbine"] == "A/oil"].to_numpy().tolist() == [["A/oil", 2, 3], ["A/oil", 5, 5]]
    spells.to_csv(file := tmp_path / "plan.csv", index=False)
    assert windkeep.plan_schedule(data, score=file).violations.empty
    later = windkeep.plan_schedule(
        data | {"replan": {"from_period": 5, "schedule": str(file)}}, evaluations=5000
    )
    assert later.front["cost"].iloc[0] == pytest.approx(first.front["cost"].iloc[0])


def test_two_jobs_that_shared_a_past_period_stopped_their_turbine_once():
    data = {
        "turbines": [{"turbine": a, "job": b, "duration": 1} for a, b in ("Ax", "Ay", "Bx")],
        "periods": {"period": [1, 2]},
        "power": 10,
        "cost": 1,
        "replan": {"from_period": 2, "schedule": {"turbine": ["A/x", "A/y"], "start": [1, 1]}},
    }
    result = windkeep.plan_schedule(data, method="milp", evaluations=5)
    assert result.front["reliability"].tolist() == result.bound["reliability"].tolist() == [0.5]


def test_a_deadline_that_has_passed_is_named_and_set_aside():
    data = case(0)
    data["turbines"][4]["deadline"] = 2
    assert (
        "past their deadlines, and planned without one: C"
        in windkeep.plan_schedule(data, evaluations=99).notes
    )


def test_jobs_that_cannot_take_turns_are_named():
    turbines = [{"turbine": "A", "job": job, "duration": 2} for job in "xy"]
    with pytest.raises(windkeep.InfeasibleError, match="overlap: A/x apart from A/y"):
        data = {"turbines": turbines, "periods": {"period": [1, 2, 3]}, "power": 1, "cost": 1}
        windkeep.plan_schedule(data | {"ignore": ["supply"]}, evaluations=99)
