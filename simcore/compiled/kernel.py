"""One lifetime under a threshold rule.

It keeps the time at which each component will fail, and not its age. So nothing changes between cycles but
by a shock, and a quiet inspection looks only at the few components that are within reach of the threshold.
Indices are made unsigned in the inner loops, which spares numba's check for negative ones.
"""

import math

import numpy as np

from simcore.ageing import rules
from simcore.ageing.rules import FAILURE, FIRST_REPAIR, REPLACEMENT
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
    draw_life_h,
    draw_repair,
    even,
    step,
)
from simcore.compiled.layout import (
    BY_AGE,
    BY_CALENDAR,
    BY_PREDICTION,
    DONE,
    FARM,
    PARTS,
    PREDICTION_ERROR,
    PREDICTIONS,
    WORK_H,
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
    """Shortcut for speed: floats that are not negative sort as their bits, and those take vector code."""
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
        await_shock(model, state, luck, kind)
        for place in range(kind * model.turbines, (kind + 1) * model.turbines):
            state.lives[place] = state.repairs[place] = 0
            renew(model, state, luck, kind, Bits(place), 0.0)


@step
def renew(model: Model, state: State, luck: Bits, kind: int, place: int, now_h: float) -> None:
    state.lives[place] += Bits(1)
    state.life_h[place] = draw_life_h(model, state, luck, kind, place)
    set_failure(model, state, kind, place, now_h + state.life_h[place])


@step
def set_failure(model: Model, state: State, kind: int, place: int, fails_h: float) -> None:
    state.fails_h[place] = fails_h
    watch_h = fails_h - model.reach * state.life_h[place] + model.types[kind].limit_h
    state.watch_h[place] = max(watch_h, 0.0)


@step
def await_shock(model: Model, state: State, luck: Bits, kind: int) -> None:
    law = model.types[kind]
    state.shocks[kind] += Bits(1)
    gap = -math.log(even(draw(luck, SHOCK_TIME, kind, state.shocks[kind])))
    state.shocks_expected[kind] += gap / law.shock_weight
    state.shock_h[kind] = law.shock_scale_h * state.shocks_expected[kind] ** law.shock_power


@step
def strike(model: Model, state: State, luck: Bits, kind: int) -> int:
    now_h, turn = state.shock_h[kind], state.shocks[kind]
    place = kind * model.turbines + int(even(draw(luck, SHOCK_PLACE, kind, turn)) * model.turbines)
    fails_h, life_h = state.fails_h[place], state.life_h[place]
    if fails_h > now_h:
        age_h = now_h + life_h - fails_h
        fails_h -= age_h * model.shock_increases[kind, level_of(age_h / life_h, model.shock_edges[kind])]
        critical = even(draw(luck, SHOCK_KIND, kind, turn)) < model.types[kind].critical_share
        set_failure(model, state, kind, place, now_h if critical else max(fails_h, now_h))
    await_shock(model, state, luck, kind)
    return place


@step
def book_predictions(model: Model, state: State, luck: Bits, point: int, failed: bool) -> None:
    now_h, places = model.inspections_h[point], len(state.fails_h)
    period, working = period_of(model, now_h) if len(state.books) > 1 else 0, places
    if failed:
        for place in range(places):
            working -= state.fails_h[place] <= now_h
    state.books[period, FARM, PREDICTIONS] += working
    if model.errs:
        errors, stride = 0.0, min(ERROR_SAMPLE, 1 + places // ERROR_SAMPLE)
        for place in range(point % stride, places, stride):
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


@step
def look(model: Model, state: State, luck: Bits, point: int) -> None:
    """What the rule compares with its edges. A failed component is above them all."""
    now_h, seen = model.inspections_h[point], state.seen
    if model.basis == BY_AGE:
        for place in range(len(seen)):
            seen[place] = state.watch_h[place] <= now_h
    elif model.basis == BY_CALENDAR:
        for place in range(len(seen)):
            seen[place] = model.ends_block[point]
    else:
        for place in range(len(seen)):
            seen[place] = 1 - (state.fails_h[place] - now_h) / state.life_h[place]
        if model.errs:
            for place in range(len(seen)):
                seen[place] -= draw_error(model, state, luck, place, point, 1 - seen[place])
    for place in range(len(seen)):
        seen[place] = np.inf if state.fails_h[place] <= now_h else seen[place]


@step
def run_cycle(model: Model, state: State, luck: Bits, point: int) -> None:
    """Basic care is booked for the whole farm, and taken back from the components that get more."""
    look(model, state, luck, point)
    now_h, turbines, cycle = model.inspections_h[point], model.turbines, state.cycle
    actions, lowest_edge, care_stop_h = len(model.edges) + 2, model.edges[-1], 0.0
    for task in range(len(model.tasks)):
        cycle[DONE, task] = cycle[WORK_H, task] = cycle[PARTS, task] = 0
    for turbine in range(turbines):
        state.stop_h[turbine] = 0
    for kind in range(len(model.types)):
        first, count, care = Bits(kind * turbines), Bits(0), (kind + 1) * actions - 1
        for turbine in range(turbines):
            state.chosen[count] = turbine
            count += Bits(state.seen[first + Bits(turbine)] >= lowest_edge)
        task = model.tasks[care]
        cared_for, spared_h = task.exists * (turbines - np.int64(count)), task.work_h * task.stop_per_h
        cycle[DONE, care] = cared_for
        cycle[WORK_H, care] = cared_for * task.work_h
        cycle[PARTS, care] = cared_for * task.parts_cost
        care_stop_h += spared_h
        for index in range(count):
            turbine = state.chosen[index]
            state.stop_h[turbine] += treat(model, state, luck, kind, first + turbine, now_h) - spared_h
    for turbine in range(turbines):
        state.stop_h[turbine] += care_stop_h


@step
def treat(model: Model, state: State, luck: Bits, kind: int, place: int, now_h: float) -> float:
    """Replace or repair one component, and return the hours that this stops its turbine."""
    first = kind * (len(model.edges) + 2)
    fails_h, life_h = state.fails_h[place], state.life_h[place]
    action = FAILURE if fails_h <= now_h else REPLACEMENT + level_of(state.seen[place], model.edges)
    number = Bits(first + action)
    task = model.tasks[number]
    factor, work_h, parts_cost = task.age_factor, task.work_h, task.parts_cost
    if action < FIRST_REPAIR:
        renew(model, state, luck, kind, place, now_h)
    else:
        if model.repairs_vary:
            factor, parts_share, time_share = draw_repair(model, state, luck, place, action - FIRST_REPAIR)
            full = model.tasks[first + REPLACEMENT]
            work_h, parts_cost = full.work_h * time_share, full.parts_cost * parts_share
        set_failure(model, state, kind, place, now_h + life_h - factor * (now_h + life_h - fails_h))  # eq. 4
    state.cycle[DONE, number] += 1
    state.cycle[WORK_H, number] += work_h
    state.cycle[PARTS, number] += parts_cost
    return work_h * task.stop_per_h
