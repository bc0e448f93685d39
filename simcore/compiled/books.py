"""The kernel's accounts of stops and of what they lose."""

import numpy as np

from simcore.calendar import HOURS_PER_YEAR
from simcore.compiled.chance import WEATHER, Bits, draw, even, step
from simcore.compiled.layout import (
    CHARTERS,
    DONE,
    FAILURES,
    FARM,
    PARTS,
    POTENTIAL_MWH,
    POTENTIAL_REVENUE,
    STOP_H,
    STOP_MWH,
    STOP_REVENUE,
    WAIT_H,
    WAIT_MWH,
    WAIT_REVENUE,
    WORK_H,
    Model,
    State,
)


@step
def total_at(model: Model, state: State, time_h: float) -> tuple[float, float]:
    """One turbine's potential energy and revenue since commissioning."""
    hours = np.uint32(np.int64(time_h))
    year = hours // np.uint32(HOURS_PER_YEAR)
    row, hour, part = Bits(state.year_rows[year]), Bits(hours - year * HOURS_PER_YEAR), time_h - hours
    totals, later = model.totals, hour + Bits(1)
    return (
        state.year_totals[year, 0] + totals[row, hour, 0] * (1 - part) + totals[row, later, 0] * part,
        state.year_totals[year, 1] + totals[row, hour, 1] * (1 - part) + totals[row, later, 1] * part,
    )


@step
def period_of(model: Model, time_h: float) -> int:
    edges_h = model.period_edges_h
    last = len(edges_h) - 2
    period = min(int(time_h / edges_h[-1] * (last + 1)) + 1, last)  # no month starts a whole month early
    while edges_h[period] > time_h:
        period -= 1
    return period


@step
def open_books(model: Model, state: State, luck: Bits) -> None:
    """Draw each year's weather, and book what the farm could produce in it."""
    years, choices = model.weather_years.shape
    for year in range(years):
        row = model.weather_years[year, int(even(draw(luck, WEATHER, 0, year)) * choices)]
        state.year_rows[year] = row
        for column in range(2):
            state.year_totals[year + 1, column] = (
                state.year_totals[year, column] + model.totals[row, HOURS_PER_YEAR, column]
            )
    mwh_before = revenue_before = 0.0
    for period in range(len(state.books)):
        for row in range(state.books.shape[1]):
            for column in range(state.books.shape[2]):
                state.books[period, row, column] = 0
        mwh, revenue = total_at(model, state, model.period_edges_h[period + 1])
        state.books[period, FARM, POTENTIAL_MWH] = model.turbines * (mwh - mwh_before)
        state.books[period, FARM, POTENTIAL_REVENUE] = model.turbines * (revenue - revenue_before)
        mwh_before, revenue_before = mwh, revenue


@step
def book_failures(model: Model, state: State, now_h: float) -> None:
    """Each turbine has waited since its first failure, or since work on it ended (eqs. 11 and 20)."""
    turbines, actions, edges_h = model.turbines, model.actions, model.period_edges_h
    for turbine in range(turbines):
        first_h, task = np.inf, 0
        for kind in range(len(model.types)):
            failed_h = state.fails_h[Bits(kind * turbines + turbine)]
            if failed_h <= now_h:
                state.books[period_of(model, failed_h), FAILURES, kind * actions] += 1
                if failed_h < first_h:
                    first_h, task = failed_h, kind * actions
        start_h = max(first_h, state.stopped_until_h[turbine])
        while start_h < now_h:
            period = period_of(model, start_h)
            end_h = min(now_h, edges_h[period + 1])
            before, after = total_at(model, state, start_h), total_at(model, state, end_h)
            state.books[period, WAIT_H, task] += end_h - start_h
            state.books[period, WAIT_MWH, task] += after[0] - before[0]
            state.books[period, WAIT_REVENUE, task] += after[1] - before[1]
            start_h = end_h


@step
def book_cycle(model: Model, state: State, now_h: float) -> None:
    books, period = state.books, period_of(model, now_h)
    stop_h, mobilised = 0.0, 0
    for number in range(len(model.tasks)):
        task, jobs = model.tasks[number], state.jobs[number]
        if not model.repairs_vary:
            state.time_shares[number] = state.parts_shares[number] = jobs
        books[period, DONE, number] += jobs * task.exists
        books[period, WORK_H, number] += state.time_shares[number] * task.work_h
        books[period, PARTS, number] += state.parts_shares[number] * task.parts_cost
        stop_h += state.time_shares[number] * task.stop_h
        mobilised |= (jobs > 0) * task.charter
    vessel = 0
    while mobilised:
        books[period, CHARTERS, vessel] += mobilised & 1
        mobilised, vessel = mobilised >> 1, vessel + 1
    if stop_h > 0:
        _book_stops(model, state, now_h, period, stop_h)


@step
def _book_stops(model: Model, state: State, now_h: float, period: int, stop_h: float) -> None:
    """A turbine's jobs follow one another. What they lose is shared among the tasks by their hours."""
    until_h, last_h = state.stopped_until_h, now_h
    for turbine in range(model.turbines):
        start_h = max(until_h[turbine], now_h)
        until_h[turbine] = start_h + state.stop_h[turbine]
        state.stop_h[turbine] = start_h
        last_h = max(last_h, until_h[turbine])
    from_h = now_h
    while from_h < min(last_h, model.period_edges_h[-1]):
        to_h, opening = model.period_edges_h[period + 1], total_at(model, state, from_h)
        hours = mwh = revenue = 0.0
        for turbine in range(model.turbines):
            start_h, end_h = max(state.stop_h[turbine], from_h), min(until_h[turbine], to_h)
            if end_h > start_h:
                before = opening if start_h == from_h else total_at(model, state, start_h)
                after = total_at(model, state, end_h)
                hours += end_h - start_h
                mwh += after[0] - before[0]
                revenue += after[1] - before[1]
        hours, mwh, revenue = hours / stop_h, mwh / stop_h, revenue / stop_h
        for task in range(len(model.tasks)):
            own_h = state.time_shares[task] * model.tasks[task].stop_h
            state.books[period, STOP_H, task] += hours * own_h
            state.books[period, STOP_MWH, task] += mwh * own_h
            state.books[period, STOP_REVENUE, task] += revenue * own_h
        from_h, period = to_h, period + 1
