"""One lifetime under a threshold rule.

It keeps the time at which each component will fail, and not its age. So nothing changes between cycles but
by a shock, and a quiet inspection looks only at the few components that are within reach of the threshold.
"""

import math

import numpy as np

from simcore.ageing import rules
from simcore.calendar import Floats
from simcore.compiled.books import book_cycle, book_failures, open_books, period_of
from simcore.compiled.chance import (
    SHAPE,
    SHOCK_KIND,
    SHOCK_PLACE,
    SHOCK_TIME,
    Bits,
    draw,
    draw_error,
    even,
    step,
)
from simcore.compiled.cycle import postpone, renew, run_cycle
from simcore.compiled.layout import (
    BY_PREDICTION,
    FARM,
    PREDICTION_ERROR,
    PREDICTIONS,
    SHOCKS_AHEAD,
    Model,
    State,
)

ERROR_SAMPLE = 16
"""The average prediction error is taken over one in so many components at each inspection, in rotation."""

level_of = step(rules.level_of)


@step
def lifetime(model: Model, state: State, luck: Bits) -> None:
    open_books(model, state, luck)
    commission(model, state, luck)
    failure_h, watch_h = earliest(state.fails_h), earliest(state.watch_h)
    shock_h = earliest(state.shock_h)
    for point in range(len(model.inspections_h)):
        now_h = model.inspections_h[point]
        if shock_h <= now_h:
            for kind in range(len(model.types)):
                while state.shock_h[kind] <= now_h:
                    place = strike(model, state, luck, kind)
                    failure_h = min(failure_h, state.fails_h[place])
                    watch_h = min(watch_h, state.watch_h[place])
            shock_h = earliest(state.shock_h)
        failed = failure_h <= now_h
        book_predictions(model, state, luck, point, failed)
        if failed or model.ends_block[point] or (watch_h <= now_h and enough_aged(model, state, luck, point)):
            if failed:
                book_failures(model, state, now_h)
            run_cycle(model, state, luck, point)
            book_cycle(model, state, now_h)
            failure_h, watch_h = earliest(state.fails_h), earliest(state.watch_h)


@step
def earliest(times_h: Floats) -> float:
    """Shortcut for speed: positive floats sort as their bits, in vector code. Any negative time is past."""
    first = np.float64(np.inf).view(np.int64)
    for index in range(len(times_h)):
        first = min(first, np.float64(times_h[index]).view(np.int64))
    return np.int64(first).view(np.float64)


@step
def commission(model: Model, state: State, luck: Bits) -> None:
    for turbine in range(model.turbines):
        state.stopped_until_h[turbine] = 0
    for kind in range(len(model.types)):
        law = model.types[kind]
        shape = law.low_shape + (law.high_shape - law.low_shape) * even(draw(luck, SHAPE, kind, 0))
        state.power[kind] = 1 / shape
        state.scale_h[kind] = law.width_h if law.width_h else law.mean_h / math.gamma(1 + 1 / shape)
        state.shocks[kind] = state.shocks_expected[kind] = 0
        state.shock_h[kind] = np.inf
        if law.shock_weight:
            await_shock(model, state, luck, kind)
        for place in range(kind * model.turbines, (kind + 1) * model.turbines):
            state.lives[place] = 0
            renew(model, state, luck, kind, Bits(place), 0.0)


@step
def await_shock(model: Model, state: State, luck: Bits, kind: int) -> None:
    """Shortcut for speed: times are drawn some at once, so that their powers overlap in the processor."""
    law, turn = model.types[kind], state.shocks[kind]
    if turn % SHOCKS_AHEAD == 0:
        for ahead in range(SHOCKS_AHEAD):
            gap = -math.log(even(draw(luck, SHOCK_TIME, kind, turn + ahead)))
            state.shocks_expected[kind] += gap / law.shock_weight
            state.coming_h[kind, ahead] = law.shock_scale_h * root(
                state.shocks_expected[kind], law.shock_power
            )
    state.shock_h[kind] = state.coming_h[kind, turn % SHOCKS_AHEAD]
    state.shocks[kind] += 1


@step
def root(value: float, power: float) -> float:
    return value if power == 1 else math.sqrt(value) if power == 0.5 else value**power


@step
def strike(model: Model, state: State, luck: Bits, kind: int) -> int:
    now_h, turn = state.shock_h[kind], state.shocks[kind]
    place = kind * model.turbines + int(even(draw(luck, SHOCK_PLACE, kind, turn)) * model.turbines)
    left_h, life_h = state.fails_h[place] - now_h, state.life_h[place]
    if left_h > 0:
        increase = model.shock_increases[kind, level_of(1 - left_h / life_h, model.shock_edges[kind])]
        critical = even(draw(luck, SHOCK_KIND, kind, turn)) < model.types[kind].critical_share
        postpone(state, place, -(left_h if critical else min(increase * (life_h - left_h), left_h)))
    await_shock(model, state, luck, kind)
    return place


@step
def book_predictions(model: Model, state: State, luck: Bits, point: int, failed: bool) -> None:
    now_h, places = model.inspections_h[point], len(state.fails_h)
    period, working = period_of(model, now_h), places
    if failed:
        for place in range(places):
            working -= state.fails_h[place] <= now_h
    state.books[period, FARM, PREDICTIONS] += working
    if model.errs:
        errors, stride = 0.0, min(ERROR_SAMPLE, 1 + places // ERROR_SAMPLE)
        for place in range((point + np.int64(luck >> Bits(32))) % stride, places, stride):
            left = (state.fails_h[place] - now_h) / state.life_h[place]
            errors += (left > 0) * abs(draw_error(model, state, luck, place, point, left))
        state.books[period, FARM, PREDICTION_ERROR] += stride * errors


@step
def enough_aged(model: Model, state: State, luck: Bits, point: int) -> bool:
    now_h, near = model.inspections_h[point], Bits(0)
    if not model.errs or model.basis != BY_PREDICTION:
        aged = 0
        for place in range(len(state.watch_h)):
            aged += state.watch_h[place] <= now_h
        return aged >= model.aged_count
    for place in range(len(state.watch_h)):
        state.chosen[near] = place
        near += Bits(state.watch_h[place] <= now_h)
    aged = 0
    for index in range(near):
        place = state.chosen[index]
        left = (state.fails_h[place] - now_h) / state.life_h[place]
        aged += 1 - left - draw_error(model, state, luck, place, point, left) >= model.trigger
    return aged >= model.aged_count
