"""The kernel's accounts of stops and of what they lose."""

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.engines.ideal.chance import WEATHER, Bits, draw, even, step, summing_step
from simcore.engines.ideal.layout import (
    CHARTERS,
    DONE,
    FAILURES,
    FARM,
    PARTS,
    POTENTIAL_MWH,
    POTENTIAL_REVENUE,
    PREDICTIONS,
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
from simcore.engines.ideal.memory import LINE_BYTES, prefetch
from simcore.lifetime.ageing import FAILURE

FETCHED_H = 192
"""Most stops are shorter than this."""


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
def fetch_totals(model: Model, state: State, time_h: float) -> None:
    """Shortcut for speed: the totals outgrow the cache, so a cycle sends for its hours early."""
    year, hour = divmod(Bits(np.int64(time_h)), Bits(HOURS_PER_YEAR))
    totals = model.totals[Bits(state.year_rows[year]), hour]
    for offset in range(0, FETCHED_H * totals.nbytes, LINE_BYTES):
        prefetch(totals, offset)


@step
def period_of(model: Model, time_h: float) -> Bits:
    edges_h = model.period_edges_h
    last = len(edges_h) - 2
    if not last:
        return Bits(0)
    period = min(int(time_h / edges_h[-1] * (last + 1)) + 1, last)  # no month starts a whole month early
    while edges_h[period] > time_h:
        period -= 1
    return Bits(period)


@step
def open_books(model: Model, state: State, luck: Bits, replication: int) -> None:
    """Draw each year's weather, and book what the farm could produce in it."""
    years, choices = model.weather_years.shape
    turn = replication % choices
    for year in range(years):
        choice = int(even(draw(luck, WEATHER, 0, year)) * choices) if model.draws_years else turn
        row = model.weather_years[year, choice]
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
def close_books(model: Model, state: State) -> None:
    """Until now the hours and parts were counted in jobs, and only if they vary."""
    for period in range(len(state.books)):
        books = state.books[period]
        for number in range(len(model.tasks)):
            task, jobs = model.tasks[number], books[DONE, number]
            books[DONE, number] = jobs * task.exists
            books[WORK_H, number] = (books[WORK_H, number] if model.repairs_vary else jobs) * task.work_h
            books[PARTS, number] = (books[PARTS, number] if model.repairs_vary else jobs) * task.parts_cost


@step
def book_failures(model: Model, state: State, replaced: NDArray[np.uint64], now_h: float) -> None:
    """Each turbine has waited since its first failure, or since work on it ended (eqs. 11 and 20)."""
    for index in range(len(replaced)):
        place = replaced[index]
        if state.action[place] != FAILURE:
            continue
        kind, turbine = divmod(place, Bits(model.turbines))
        failed_h, task, first = state.fails_h[place], kind * Bits(model.actions), True
        state.books[period_of(model, failed_h), FAILURES, task] += 1
        state.books[period_of(model, now_h), FARM, PREDICTIONS] -= 1
        for other in range(len(model.types)):
            other_h = state.fails_h[Bits(other * model.turbines) + turbine]
            first &= other_h > failed_h if Bits(other) > kind else other_h >= failed_h
        if first:
            _book_wait(model, state, task, max(failed_h, state.stopped_until_h[turbine]), now_h)


@step
def _book_wait(model: Model, state: State, task: Bits, start_h: float, now_h: float) -> None:
    while start_h < now_h:
        period = period_of(model, start_h)
        end_h = min(now_h, model.period_edges_h[period + Bits(1)])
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
        task_stop_h = (state.time_shares[number] if model.repairs_vary else jobs) * task.stop_h
        mobilised |= (jobs > 0) * task.charter
        stop_h += task_stop_h
        state.task_stop_h[number] = task_stop_h
        books[period, DONE, number] += jobs
    if model.repairs_vary:
        for number in range(len(model.tasks)):
            books[period, WORK_H, number] += state.time_shares[number]
            books[period, PARTS, number] += state.parts_shares[number]
    vessel = 0
    while mobilised:
        books[period, CHARTERS, vessel] += mobilised & 1
        mobilised, vessel = mobilised >> 1, vessel + 1
    if stop_h > 0:
        _book_stops(model, state, now_h, stop_h)


@step
def _book_stops(model: Model, state: State, now_h: float, stop_h: float) -> None:
    """A turbine's jobs follow one another. What they lose is shared among the tasks by their hours."""
    starts_h, ends_h, queued = state.stop_h, state.stopped_until_h, 0
    for turbine in range(model.turbines):
        queued += ends_h[turbine] > now_h
        start_h = max(ends_h[turbine], now_h)
        starts_h[turbine], ends_h[turbine] = start_h, start_h + state.stop_h[turbine]
    from_h, last_h = now_h, min(latest(ends_h), model.period_edges_h[-1])
    while from_h < last_h:
        period, year = period_of(model, from_h), int(from_h) // HOURS_PER_YEAR
        to_h = min(model.period_edges_h[period + Bits(1)], (year + 1) * HOURS_PER_YEAR)
        after = _mean_totals(model, state, ends_h, year, from_h, to_h)
        before = _mean_totals(model, state, starts_h[: len(starts_h) if queued else 1], year, from_h, to_h)
        for task in range(len(model.tasks)):
            share = state.task_stop_h[task] * (model.turbines / stop_h)
            state.books[period, STOP_H, task] += share * (after[0] - before[0])
            state.books[period, STOP_MWH, task] += share * (after[1] - before[1])
            state.books[period, STOP_REVENUE, task] += share * (after[2] - before[2])
        from_h = to_h


@summing_step
def _mean_totals(
    model: Model, state: State, times_h: Floats, year: int, from_h: float, to_h: float
) -> tuple[float, float, float]:
    """The mean hours, energy and revenue since New Year at some times, each held within a period."""
    totals, hours, mwh, revenue = model.totals[state.year_rows[year]], 0.0, 0.0, 0.0
    for index in range(len(times_h)):  # apart from the look-ups, so that it takes vector code
        time_h = min(max(times_h[index], from_h), to_h) - year * HOURS_PER_YEAR
        whole = np.floor(time_h)
        state.whole_h[index], state.part_h[index] = whole, time_h - whole
        hours += time_h
    for index in range(len(times_h)):
        hour, part = Bits(np.uint32(state.whole_h[index])), state.part_h[index]
        mwh += _between(totals[hour, 0], totals[hour + Bits(1), 0], part)
        revenue += _between(totals[hour, 1], totals[hour + Bits(1), 1], part)
    return hours / len(times_h), mwh / len(times_h), revenue / len(times_h)


@step
def _between(earlier: float, later: float, part: float) -> float:
    return earlier + part * (later - earlier)


@step
def latest(times_h: Floats) -> float:
    """Shortcut for speed: positive floats sort as their bits, and whole numbers take vector code."""
    last = np.int64(0)
    for index in range(len(times_h)):
        last = max(last, np.float64(times_h[index]).view(np.int64))
    return np.int64(last).view(np.float64)
