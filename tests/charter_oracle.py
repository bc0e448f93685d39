"""Small charter cases and their optima by brute force, from a case's keys and with no product code."""

import itertools
import math
import random
from functools import cache

import numpy as np

TINY = {
    "name": "Two turbines",
    "currency": "EUR",
    "months": 4,
    "hours_per_month": 30,
    "commissioned": [2, 0, 0, 0],
    "turbine_output_mw": [2, 3, 1, 2],
    "price_per_mwh": 1,
    "planned": {"downtime_h": 5, "vessel_hours": {"boat": 4}, "min_gap_months": 1, "max_gap_months": 2},
    "vessels": {
        "boat": {
            "hours_per_charter": 10,
            "charter_cost": [100, 100, 120, 80],
            "available": 2,
            "used_by_installation": [0, 1, 0, 0],
            "spare_installation_hours": [0, 4, 0, 0],
        }
    },
    "failures": {"fault": {"vessel_hours": {"boat": 6}, "scenarios": [[1, 0, 1, 0], [0, 2, 0, 1]]}},
}


def random_case(seed, booking=False):
    """One or two vessel types, which tasks share at random."""
    draw = random.Random(seed)
    months, scenarios, names = draw.randint(3, 5), draw.randint(2, 3), ["a", "b"][: draw.randint(1, 2)]

    def monthly(*values):
        return draw.choices(values, k=months)

    def hours():
        return {name: draw.choice([2, 3, 4.5, 7]) for name in names if draw.random() < 0.75}

    def vessel():
        return {
            "hours_per_charter": monthly(0, 6, 8, 8, 10, 10, 10),
            "charter_cost": monthly(20, 50, 90, 160),
            "available": monthly(1, 2, 2),
            "used_by_installation": monthly(0, 0, 0, 1),
            "spare_installation_hours": monthly(0, 0, 0, 3, 5),
            "booked_ahead": booking and draw.random() < 0.7,
        }

    def failure():
        return {"vessel_hours": hours(), "scenarios": [monthly(0, 0, 1, 1, 2) for _ in range(scenarios)]}

    least = draw.randint(1, 2)
    gaps = {"min_gap_months": least, "max_gap_months": least + draw.randint(0, 2)}
    return {
        "months": months,
        "hours_per_month": monthly(20, 30),
        "commissioned": [1, *draw.choices([0, 0, 1], k=2), *[0] * (months - 3)],
        "last_serviced": draw.choice([[], [], [1], [0] * (gaps["max_gap_months"] - 1) + [1]]),
        "turbine_output_mw": monthly(0, 1, 1, 2, 3),
        "price_per_mwh": 1,
        "end_penalty_per_failure": draw.choice([0, 0, 70]),
        "planned": {"downtime_h": 5, "vessel_hours": hours(), **gaps},
        "vessels": {name: vessel() for name in names},
        "failures": {f"f{number}": failure() for number in range(draw.randint(1, 3 - booking))},
    }


def from_today(seed):
    """With turbines down, charters signed, visits that are owed, and a month of negative prices."""
    case, draw = random_case(seed, booking=seed % 2), random.Random(seed)
    next(iter(case["failures"].values()))["backlog"] = 1
    for vessel in case["vessels"].values():
        vessel["signed"] = draw.choices([0, 0, 1], k=case["months"])
    case["planned"]["min_visits"] = {case["months"]: draw.randint(0, 3)}
    return case | {"price_per_mwh": draw.choices([1, 1, 2, -1], k=case["months"])}


def at(value, month):
    return value[month] if isinstance(value, list) else value


def visit_plans(case):
    """Every count of visits by month that some calendar for each turbine adds up to."""
    months, planned = case["months"], case["planned"]

    def calendars(last):
        if last + planned["max_gap_months"] >= months:
            yield ()
        for month in range(last + planned["min_gap_months"], last + planned["max_gap_months"] + 1):
            if 0 <= month < months:
                yield from ((month, *rest) for rest in calendars(month))

    starts = [month for month, count in enumerate(case["commissioned"]) for _ in range(count)]
    starts += [-ago for ago, count in enumerate(case.get("last_serviced", []), 1) for _ in range(count)]
    plans = {(0,) * months}
    for start in starts:
        own = list(calendars(start))
        plans = {tuple(n + (m in each) for m, n in enumerate(plan)) for plan in plans for each in own}
    fewest = planned.get("min_visits", {})
    return {plan for plan in plans if all(sum(plan[:month]) >= count for month, count in fewest.items())}


def hours_short(case, name, month, visits, repairs):
    tasks = zip([case["planned"], *case["failures"].values()], [visits, *repairs], strict=True)
    hours = sum(task["vessel_hours"].get(name, 0) * count for task, count in tasks)
    vessel = case["vessels"][name]
    signed_h = at(vessel.get("signed", 0), month) * at(vessel["hours_per_charter"], month)
    return hours - at(vessel.get("spare_installation_hours", 0), month) - signed_h


def for_hire(vessel, month):
    taken = at(vessel.get("used_by_installation", 0), month) + at(vessel.get("signed", 0), month)
    return max(0, at(vessel["available"], month) - taken)


def opening(case):
    return tuple(failure.get("backlog", 0) for failure in case["failures"].values())


def losses(case, month, visits, unrepaired):
    revenue = at(case["turbine_output_mw"], month) * max(0, at(case["price_per_mwh"], month))
    signed = sum(
        at(vessel.get("signed", 0), month) * at(vessel["charter_cost"], month)
        for vessel in case["vessels"].values()
    )
    stopped_h = visits * case["planned"]["downtime_h"] + unrepaired * at(case["hours_per_month"], month)
    return (
        signed
        + revenue * stopped_h
        + (month == case["months"] - 1) * unrepaired * case.get("end_penalty_per_failure", 0)
    )


def cost_table(case):
    """Each scenario's least cost, a row for every choice of visits and bookings."""
    months, vessels = case["months"], case["vessels"]
    ahead = [name for name in vessels if vessels[name].get("booked_ahead")]

    @cache
    def hire(month, visits, booked, repairs):
        cost = 0
        for name, vessel in vessels.items():
            counts = [booked[ahead.index(name)]] if name in ahead else range(for_hire(vessel, month) + 1)
            short = hours_short(case, name, month, visits, repairs)
            enough = [count for count in counts if count * at(vessel["hours_per_charter"], month) >= short]
            cost += enough[0] * at(vessel["charter_cost"], month) if enough else math.inf
        return cost

    @cache
    def least(scenario, choices, unrepaired):
        if not choices:
            return 0
        month, (visits, booked), costs = months - len(choices), choices[0], []
        new = [failure["scenarios"][scenario][month] for failure in case["failures"].values()]
        for repairs in itertools.product(*(range(count + 1) for count in unrepaired)):
            if (cost := hire(month, visits, booked, repairs)) < math.inf:
                left = tuple(a - b + c for a, b, c in zip(unrepaired, repairs, new, strict=True))
                costs.append(
                    cost + losses(case, month, visits, sum(left)) + least(scenario, choices[1:], left)
                )
        return min(costs, default=math.inf)

    by_month = [
        list(itertools.product(*(range(for_hire(vessels[name], month) + 1) for name in ahead)))
        for month in range(months)
    ]
    scenarios = len(next(iter(case["failures"].values()))["scenarios"])
    return np.array(
        [
            [
                least(scenario, tuple(zip(visits, booked, strict=True)), opening(case))
                for scenario in range(scenarios)
            ]
            for visits in visit_plans(case)
            for booked in itertools.product(*by_month)
        ]
    )


def checked_cost(case, visits, charters, repairs):
    """Asserts that a plan is whole and meets (2) to (6), and gives its (1)."""
    assert all(part.dtype.kind == "i" and (part >= 0).all() for part in (visits, charters, repairs))
    assert tuple(visits) in visit_plans(case)  # (4) and (5)
    total = 0
    for scenario, month in np.ndindex(charters.shape[:2]):
        failed = np.array([each["scenarios"][scenario] for each in case["failures"].values()])
        repaired = repairs[scenario, : month + 1].sum(axis=0) - opening(case)
        assert (repaired <= failed[:, :month].sum(axis=1)).all()  # (3)
        total += losses(case, month, visits[month], failed[:, : month + 1].sum() - repaired.sum())
        for index, (name, vessel) in enumerate(case["vessels"].items()):
            count = charters[scenario, month, index]
            short = hours_short(case, name, month, visits[month], repairs[scenario, month])
            assert count * at(vessel["hours_per_charter"], month) >= short  # (2)
            assert count <= for_hire(vessel, month)  # (6)
            assert count == charters[0, month, index] or not vessel.get("booked_ahead")
            total += count * at(vessel["charter_cost"], month)
    return total / len(charters)
