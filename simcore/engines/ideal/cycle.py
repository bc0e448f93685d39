"""The work at one decision point.

Indices are made unsigned in the inner loops, which spares numba's check for negative ones.
"""

import numpy as np
from numpy.typing import NDArray

from simcore.engines.ideal.chance import (
    Bits,
    draw_error,
    draw_life_chance,
    draw_outcome,
    life_at,
    step,
)
from simcore.engines.ideal.layout import (
    BY_AGE,
    BY_CALENDAR,
    Model,
    State,
)
from simcore.lifetime.ageing import FAILURE, FIRST_REPAIR, REPLACEMENT


@step
def choose_actions(model: Model, state: State, luck: Bits, point: int) -> None:
    now_h, seen, fails_h = model.inspections_h[point], state.seen, state.fails_h
    if now_h >= model.period_edges_h[-1]:  # at the end, only failures are made good
        for place in range(len(seen)):
            seen[place] = -np.inf
    elif model.basis == BY_AGE:
        for place in range(len(seen)):
            seen[place] = fails_h[place] - state.notice_h[place] <= now_h
    elif model.basis == BY_CALENDAR:
        for place in range(len(seen)):
            seen[place] = model.ends_block[point]
    elif model.errs:
        for place in range(len(seen)):
            left = (fails_h[place] - now_h) / state.life_h[place]
            seen[place] = 1 - left - draw_error(model, state, luck, place, point, left)
    else:
        for place in range(len(seen)):
            seen[place] = 1 - (fails_h[place] - now_h) / state.life_h[place]
    for place in range(len(seen)):
        state.action[place] = action_at(model, seen[place], fails_h[place] <= now_h)


@step
def action_at(model: Model, seen: float, failed: bool) -> np.int32:
    """The edges of the levels are evenly spaced, so a level is found by division (eq. 5)."""
    action = REPLACEMENT + np.ceil((model.replace_above - seen) * model.levels_per_share)
    action = action if action > REPLACEMENT else REPLACEMENT
    action = action if action < model.actions - 1.0 else model.actions - 1.0
    return np.int32(FAILURE if failed else action)


@step
def do_jobs(model: Model, state: State, luck: Bits, point: int) -> None:
    """Count the jobs, and find each component's age factor and each turbine's stop."""
    for turbine in range(model.turbines):
        state.stop_h[turbine] = 0
    for kind in range(len(model.types)):
        if model.repairs_vary:
            do_uncertain_jobs(model, state, luck, point, kind)
        else:
            do_certain_jobs(model, state, kind)
        if model.inspections_h[point] >= model.period_edges_h[-1]:
            care = (kind + 1) * model.actions - 1
            state.jobs[care] = state.time_shares[care] = state.parts_shares[care] = 0


@step
def do_certain_jobs(model: Model, state: State, kind: int) -> None:
    """Shortcut for speed: the counts of the actions share one word, which stays in a register."""
    first, first_task, counts = Bits(kind * model.turbines), Bits(kind * model.actions), 0
    tasks = model.tasks[first_task:]
    for turbine in range(model.turbines):
        task = tasks[np.uint32(state.action[first + Bits(turbine)])]
        state.factor[first + Bits(turbine)] = task.age_factor
        state.stop_h[turbine] += task.stop_h
        counts += task.count_one
    for action in range(model.actions):
        if tasks[action].count_one:
            jobs, counts = counts & ((1 << model.count_bits) - 1), counts >> model.count_bits
        else:  # the word is full
            jobs = 0
            for turbine in range(model.turbines):
                jobs += state.action[first + Bits(turbine)] == action
        state.jobs[first_task + Bits(action)] = jobs


@step
def do_uncertain_jobs(model: Model, state: State, luck: Bits, point: int, kind: int) -> None:
    for task in range(kind * model.actions, (kind + 1) * model.actions):
        state.jobs[task] = state.time_shares[task] = state.parts_shares[task] = 0
    for turbine in range(model.turbines):
        place = Bits(kind * model.turbines + turbine)
        action = np.uint32(state.action[place])
        number = Bits(kind * model.actions) + action
        state.factor[place], parts_share, time_share = draw_outcome(model, luck, place, point, action)
        state.jobs[number] += 1
        state.parts_shares[number] += parts_share
        state.time_shares[number] += time_share
        state.stop_h[turbine] += time_share * model.tasks[number].stop_h


@step
def list_replaced(model: Model, state: State) -> Bits:
    """Put in `state.chosen` the places that get a new component, and return how many they are."""
    count = Bits(0)
    for kind in range(len(model.types)):
        first_task, place = Bits(kind * model.actions), Bits(kind * model.turbines)
        jobs = state.jobs[first_task:]
        until = count + Bits(jobs[FAILURE] + jobs[REPLACEMENT])
        while count < until:
            if state.action[place] < FIRST_REPAIR:
                state.chosen[count] = place
                count += Bits(1)
            place += Bits(1)
    return count


@step
def change_ages(model: Model, state: State, luck: Bits, replaced: NDArray[np.uint64], now_h: float) -> None:
    for place in range(len(state.life_h)):
        age_h = now_h + state.life_h[place] - state.fails_h[place]
        state.fails_h[place] += (1 - state.factor[place]) * age_h  # eq. 4
    for index in range(len(replaced)):
        place = replaced[index]
        kind = place // Bits(model.turbines)
        state.lives[place] += Bits(1)
        life_h = life_at(model, state, kind, draw_life_chance(luck, place, state.lives[place]))
        install(model, state, kind, place, life_h, now_h)


@step
def install(model: Model, state: State, kind: int, place: int, life_h: float, now_h: float) -> None:
    state.life_h[place], state.fails_h[place] = life_h, now_h + life_h
    state.notice_h[place] = max(model.reach * life_h - model.types[kind].limit_h, 0.0)
