"""The market's rules once more, as plainly as possible: dispatch LPs in angles, and every schedule tried."""

import itertools
from collections import Counter
from functools import lru_cache

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from optim.market.case import Job

SHED = 1e5


def dispatch(case, states):
    """For each (hour, generator out, farm's offer): the cost, the farm's output, and the bus prices."""
    grid, lean = case.grid, -1 if case.prices == "optimistic" else 1
    buses, units = len(grid.buses), len(grid.generators) + 1
    homes = [unit.bus for unit in grid.generators] + [grid.farm_bus]
    feeds = np.equal.outer(grid.buses, homes) * 1.0
    ends = np.array(
        [[(bus == line.from_bus) - (bus == line.to_bus) for bus in grid.buses] for line in grid.lines]
    )
    flows = ends / np.array([[line.reactance] for line in grid.lines])
    balance = np.hstack([feeds, np.eye(buses), -ends.T @ flows])
    limits = np.hstack([np.zeros((2 * len(ends), units + buses)), np.vstack([flows, -flows])])
    costs = np.array([unit.cost_per_mwh for unit in grid.generators] + [case.farm_cost_per_mwh])
    bids = np.concatenate([costs[:-1], [costs[-1] + lean * 1e-4], [SHED] * buses, [0] * buses])

    def solve(nudge):
        bounds = []
        for _, out, offer in states:
            bounds += [(0, unit.capacity_mw * (unit.name != out)) for unit in grid.generators]
            bounds += [
                (0, max(0, offer + nudge)),
                *[(0, None)] * buses,
                (0, 0),
                *[(None, None)] * (buses - 1),
            ]
        each = sparse.eye_array(len(states))
        found = linprog(
            np.tile(bids, len(states)),
            sparse.kron(each, limits),
            np.tile([line.capacity_mw for line in grid.lines], 2 * len(states)),
            sparse.kron(each, balance),
            grid.load_mw[[hour for hour, _, _ in states]].ravel(),
            bounds,
        )
        x = found.x.reshape(len(states), -1)
        short = x[:, units : units + buses].sum(axis=1) > 1e-6
        return x[:, :units], short, found.eqlin.marginals.reshape(len(states), -1)

    outputs, short, _ = solve(0)
    _, on_the_edge, prices = solve(lean * 1e-4)
    if (on_the_edge & ~short).any():  # with any less, the price would have no limit
        prices[on_the_edge] = solve(1e-4)[2][on_the_edge]
    return dict(
        zip(
            states,
            zip(np.where(short, np.nan, outputs @ costs), outputs[:, -1], prices, strict=True),
            strict=True,
        )
    )


def levels(case):
    return case.levels if case.stochastic else [(0, 1)]


@lru_cache(maxsize=1000)
def spans(case, job):
    """The hours of the work and of the trip, from 1, and the job's cost."""
    if job.vessel is None:
        (length,) = (unit.outage_h for unit in case.generators if unit.name == job.unit)
        return range(job.start_hour, job.start_hour + length), range(0), case.work_cost_per_h * length
    (work_h,) = (turbine.work_h for turbine in case.turbines if turbine.name == job.unit)
    (vessel,) = (vessel for vessel in case.vessels if vessel.name == job.vessel)
    transfer = case.transfers_h.get((job.unit, job.vessel), vessel.transfer_h)
    trip = range(job.start_hour - transfer, job.start_hour + work_h + transfer)
    cost = case.work_cost_per_h * (work_h + vessel.cost_factor * len(trip))
    return range(job.start_hour, job.start_hour + work_h), trip, cost


def allowed(case, job):
    work, trip, _ = spans(case, job)
    if not all(1 <= hour <= case.hours for hour in (*work, *trip)):
        return False
    if job.vessel is None:
        return True
    opens, closes = (int(time[:2]) for time in case.shift.split("-"))
    (limit,) = (vessel.max_wave_height_m for vessel in case.vessels if vessel.name == job.vessel)
    waves = [case.wave_height_m[hour - 1] + z * case.wave_sd_m for hour in trip for z, _ in levels(case)]
    return max(waves) <= limit + 1e-9 and all(opens <= case.clock[hour - 1] < closes for hour in work)


def fit_together(case, jobs):
    away, busy, ends = Counter(), Counter(), {}
    for job in jobs:
        work, trip, _ = spans(case, job)
        away.update(trip)
        busy.update((job.unit if job.vessel else None, hour) for hour in work)
        ends[job.unit] = min(work[-1], ends.get(job.unit, case.hours))
    in_time = all(ends[name] <= deadline for name, deadline in case.alarms.items())
    return (
        in_time
        and max(away.values()) <= case.crews
        and max(busy.values()) == 1
        and set(case.fixed) <= set(jobs)
    )


def units_with_work(case):
    vessels = [vessel.name for vessel in case.vessels]
    turbines = {turbine.name: vessels for turbine in case.turbines if turbine.work_h}
    return turbines | {unit.name: [None] for unit in case.generators if unit.outage_h}


def states_of(case, jobs):
    idle, out = set(case.forced_outages), {}
    for job in jobs:
        for hour in spans(case, job)[0]:
            idle.add((job.unit, hour))
            out |= {} if job.vessel else {hour: job.unit}
    for hour, wind in enumerate(case.wind_mw.tolist(), 1):
        wakes = [turbine.wake_mw * case.wake for turbine in case.turbines if (turbine.name, hour) not in idle]
        for z, chance in levels(case):
            yield (
                chance,
                (hour - 1, out.get(hour), sum(max(0, wind + z * case.wind_sd_mw - wake) for wake in wakes)),
            )


def figures(case, jobs, states, market):
    system_cost = revenue = margin = 0
    farm = case.grid.buses.index(case.grid.farm_bus)
    for chance, state in states:
        cost, output, prices = market[state]
        price = prices[farm] if prices[farm] > case.farm_cost_per_mwh + 2e-4 else case.farm_cost_per_mwh
        system_cost += chance * cost
        revenue += chance * price * output
        margin += chance * (price - case.farm_cost_per_mwh) * output
    own, others = (
        sum(spans(case, job)[2] for job in jobs if bool(job.vessel) == kind) for kind in (True, False)
    )
    total = system_cost + own + others
    objective = {"system-cost": total, "cooperative": revenue - total, "profit": margin - own}[case.objective]
    return objective + 0 * system_cost, margin - own, system_cost


def check_plan(case, plan, unique_prices=False):
    """The plan keeps every rule, and is worth what it claims."""
    settled, jobs = plan.settlement, plan.settlement.jobs
    assert Counter(job.unit for job in jobs) == dict.fromkeys(units_with_work(case), case.rounds)
    assert all(allowed(case, job) for job in jobs) and fit_together(case, jobs)
    states = list(states_of(case, jobs))
    market = dispatch(case, list({state: None for _, state in states}))
    claimed = settled.objective, settled.farm_profit, settled.system_cost.sum()
    assert claimed == pytest.approx(figures(case, jobs, states, market), abs=0.02)
    if unique_prices:
        mean_price = sum(chance * market[state][2].mean() for chance, state in states) / case.hours
        assert settled.bus_prices.mean() == pytest.approx(mean_price, abs=1e-3)


def brute_force(case):
    """The best objective, or None, and how many schedules there are."""
    choices = []
    for unit, vessels in units_with_work(case).items():
        jobs = (Job(unit, hour + 1, vessel) for hour in range(case.hours) for vessel in vessels)
        choices.append(itertools.combinations([job for job in jobs if allowed(case, job)], case.rounds))
    plans = [jobs for each in itertools.product(*choices) if fit_together(case, jobs := sum(each, ()))]
    if not plans:
        return None, 0
    states = [list(states_of(case, jobs)) for jobs in plans]
    market = dispatch(case, list({state: None for each in states for _, state in each}))
    values = [figures(case, *plan, market)[0] for plan in zip(plans, states, strict=True)]
    best = min if case.objective == "system-cost" else max
    return best((value for value in values if not np.isnan(value)), default=None), len(plans)
