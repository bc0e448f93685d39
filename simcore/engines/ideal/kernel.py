"""One lifetime under a threshold rule.

It keeps the time at which each component will fail, and not its age. So nothing changes between cycles but
by a shock, and a quiet inspection looks only at the few components that are within reach of the threshold.
"""

import math

import numpy as np

from simcore.engines.ideal.books import (
    book_cycle,
    book_failures,
    close_books,
    fetch_totals,
    open_books,
    period_of,
)
from simcore.engines.ideal.chance import (
    SHAPE,
    Bits,
    draw,
    draw_error,
    draw_life_chance,
    even,
    life_at,
    outer_step,
    step,
)
from simcore.engines.ideal.cycle import change_ages, choose_actions, do_jobs, install, list_replaced
from simcore.engines.ideal.layout import (
    BY_CALENDAR,
    BY_PREDICTION,
    FARM,
    PREDICTION_ERROR,
    PREDICTIONS,
    Model,
    State,
)
from simcore.engines.ideal.shocks import next_shock, start_shocks, strike

ERROR_SAMPLE = 16
"""The average prediction error is taken over one in so many components at each inspection, in rotation."""


@outer_step
def lifetime(model: Model, state: State, luck: Bits, replication: int) -> None:
    """Shortcut for speed: while no inspection can find anything, the shocks run ahead of the clock."""
    open_books(model, state, luck, replication)
    commission(model, state, luck)
    start_shocks(model, state, luck)
    ahead_h = 0.0 if model.errs or model.basis == BY_CALENDAR else model.period_edges_h[-1]
    (shock_h, kind), watch_h = next_shock(model, state), first_watch_h(state)
    for point in range(len(model.inspections_h)):
        now_h = model.inspections_h[point]
        while shock_h <= max(now_h, min(watch_h, ahead_h)):
            place = strike(model, state, luck, kind)
            # A shock that is still to come can start no cycle before its time.
            watch_h = min(watch_h, max(watch_at(state, place), min(shock_h, state.fails_h[place])))
            shock_h, kind = next_shock(model, state)
        book_predictions(model, state, luck, point)
        if model.ends_block[point] or (watch_h <= now_h and needs_cycle(model, state, luck, point)):
            run_cycle(model, state, luck, point)
            watch_h = first_watch_h(state)
    close_books(model, state)


@outer_step
def run_cycle(model: Model, state: State, luck: Bits, point: int) -> None:
    now_h = model.inspections_h[point]
    fetch_totals(model, state, now_h)
    choose_actions(model, state, luck, point)
    do_jobs(model, state, luck, point)
    replaced = state.chosen[: list_replaced(model, state)]
    book_failures(model, state, replaced, now_h)
    change_ages(model, state, luck, replaced, now_h)
    book_cycle(model, state, now_h)


@step
def watch_at(state: State, place: int) -> float:
    """From when a component might start a cycle."""
    return state.fails_h[place] - state.notice_h[place]


@step
def first_watch_h(state: State) -> float:
    """Shortcut for speed: positive floats sort as their bits, in vector code. Any negative time is past."""
    first = np.float64(np.inf).view(np.int64)
    for place in range(len(state.fails_h)):
        first = min(first, np.float64(watch_at(state, place)).view(np.int64))
    return np.int64(first).view(np.float64)


@step
def commission(model: Model, state: State, luck: Bits) -> None:
    """Shortcut for speed: the turns of several short loops overlap in the processor."""
    for turbine in range(model.turbines):
        state.stopped_until_h[turbine] = 0
    for place in range(len(state.lives)):
        state.lives[place], state.seen[place] = 1, draw_life_chance(luck, place, 1)
    for kind in range(len(model.types)):
        law, first = model.types[kind], Bits(kind * model.turbines)
        shape = law.low_shape + (law.high_shape - law.low_shape) * even(draw(luck, SHAPE, kind, 0))
        state.power[kind] = 1 / shape
        state.scale_h[kind] = law.width_h if law.width_h else law.mean_h / math.gamma(1 + 1 / shape)
        for turbine in range(model.turbines):
            life_h = life_at(model, state, kind, state.seen[first + Bits(turbine)])
            install(model, state, kind, first + Bits(turbine), life_h, 0.0)


@step
def book_predictions(model: Model, state: State, luck: Bits, point: int) -> None:
    """Those that turn out to have failed are taken off again by `book_failures`."""
    now_h, places = model.inspections_h[point], len(state.fails_h)
    period = period_of(model, now_h)
    state.books[period, FARM, PREDICTIONS] += places
    if model.errs:
        errors, stride = 0.0, min(ERROR_SAMPLE, 1 + places // ERROR_SAMPLE)
        for place in range((point + np.int64(luck >> Bits(32))) % stride, places, stride):
            left = (state.fails_h[place] - now_h) / state.life_h[place]
            errors += (left > 0) * abs(draw_error(model, state, luck, place, point, left))
        state.books[period, FARM, PREDICTION_ERROR] += stride * errors


@step
def needs_cycle(model: Model, state: State, luck: Bits, point: int) -> bool:
    """Whether a component has failed, or enough are seen to have aged."""
    now_h, near, failed, aged = model.inspections_h[point], Bits(0), 0, 0
    if not model.errs or model.basis != BY_PREDICTION:
        if model.aged_count == 1:
            return True
        for place in range(len(state.fails_h)):
            failed += state.fails_h[place] <= now_h
            aged += watch_at(state, place) <= now_h
        return failed > 0 or aged >= model.aged_count
    within_reach = state.action  # free until the cycle
    for place in range(len(state.fails_h)):  # apart from the listing, so that it takes vector code
        within_reach[place] = watch_at(state, place) <= now_h
    for place in range(len(state.fails_h)):
        state.chosen[near] = place
        near += Bits(within_reach[place])
    for index in range(near):
        place = state.chosen[index]
        left = (state.fails_h[place] - now_h) / state.life_h[place]
        aged += 1 - left - draw_error(model, state, luck, place, point, left) >= model.trigger
        failed += left <= 0
    return failed > 0 or aged >= model.aged_count
