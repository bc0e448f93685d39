"""Shocks, in the order of their times."""

import math

import numpy as np

from simcore.engines.ideal.chance import SHOCK_KIND, SHOCK_PLACE, SHOCK_TIME, Bits, draw, even, step
from simcore.engines.ideal.layout import SHOCKS_AHEAD, Model, State
from simcore.policy import rule

level_of = step(rule.level_of)


@step
def start_shocks(model: Model, state: State, luck: Bits) -> None:
    for kind in model.shocked:
        state.shocks[kind] = state.shocks_expected[kind] = 0
        await_shock(model, state, luck, kind)


@step
def next_shock(model: Model, state: State) -> tuple[float, Bits]:
    """Its time, and the type that it strikes."""
    first_h, first = np.inf, Bits(0)
    for index in range(len(model.shocked)):
        kind = model.shocked[index]
        if state.shock_h[kind] < first_h:
            first_h, first = state.shock_h[kind], kind
    return first_h, first


@step
def await_shock(model: Model, state: State, luck: Bits, kind: Bits) -> None:
    ahead = state.shocks[kind] % Bits(SHOCKS_AHEAD)
    if not ahead:
        draw_shocks(model, state, luck, kind)
    state.shock_h[kind] = state.coming_h[kind, ahead]


@step
def draw_shocks(model: Model, state: State, luck: Bits, kind: Bits) -> None:
    """Shortcut for speed: some are drawn at once, in short loops whose turns overlap in the processor."""
    law, turn, coming_h = model.types[kind], np.int64(state.shocks[kind]), state.coming_h[kind]
    for ahead in range(SHOCKS_AHEAD):
        coming_h[ahead] = even(draw(luck, SHOCK_TIME, kind, turn + ahead))
        turbine = np.int64(even(draw(luck, SHOCK_PLACE, kind, turn + ahead + 1)) * model.turbines)
        state.coming_place[kind, ahead] = np.int64(kind) * model.turbines + turbine
    expected = state.shocks_expected[kind]
    for ahead in range(SHOCKS_AHEAD):
        expected -= math.log(coming_h[ahead]) / law.shock_weight
        coming_h[ahead] = expected
    state.shocks_expected[kind] = expected
    scale_h, power = law.shock_scale_h, law.shock_power
    for ahead in range(SHOCKS_AHEAD):
        coming_h[ahead] = scale_h * root(coming_h[ahead], power)


@step
def root(value: float, power: float) -> float:
    return value if power == 1 else math.sqrt(value) if power == 0.5 else value**power


@step
def strike(model: Model, state: State, luck: Bits, kind: Bits) -> Bits:
    now_h, place = state.shock_h[kind], state.coming_place[kind, state.shocks[kind] % Bits(SHOCKS_AHEAD)]
    state.shocks[kind] += Bits(1)
    left_h, life_h = state.fails_h[place] - now_h, state.life_h[place]
    if left_h > 0:
        increase = model.shock_increases[kind, Bits(level_of(1 - left_h / life_h, model.shock_edges[kind]))]
        critical = even(draw(luck, SHOCK_KIND, kind, state.shocks[kind])) < model.types[kind].critical_share
        state.fails_h[place] -= left_h if critical else min(increase * (life_h - left_h), left_h)
    await_shock(model, state, luck, kind)
    return place
