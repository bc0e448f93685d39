"""The kernel's random numbers.

Each is a hash of the lifetime, its purpose, its place and its turn. So every policy meets the same luck, a
draw that cannot matter is skipped without moving the others, and threads share no state.
"""

import math

import numpy as np
from numba import njit

from simcore.ageing.draws import SHORTEST_LIFE_H
from simcore.compiled.layout import REPAIR_BITS, SCORE_BITS, UNIFORM, WEIBULL, Model, State

LIFE, SHAPE, SHOCK_TIME, SHOCK_PLACE, SHOCK_KIND, PREDICTION, REPAIR, WEATHER = range(8)

OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
"""Shortcut for speed: without numba's runtime, passing an array counts no references."""
step = njit(forceinline=True, no_cpython_wrapper=True, **OPTIONS)  # type: ignore[call-overload]

Bits = np.uint64


@step
def mix(bits: Bits) -> Bits:
    """The output function of SplitMix64 (Steele, Lea and Flood 2014)."""
    bits = (bits ^ (bits >> Bits(30))) * Bits(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> Bits(27))) * Bits(0x94D049BB133111EB)
    return bits ^ (bits >> Bits(31))


@step
def draw(luck: Bits, purpose: int, place: int, turn: int) -> Bits:
    counter = (Bits(purpose) << Bits(60)) + (Bits(place) << Bits(32)) + Bits(turn)
    return mix(luck + counter * Bits(0x9E3779B97F4A7C15))


@step
def even(bits: Bits) -> float:
    """Strictly between 0 and 1."""
    return (float(np.int64(bits >> Bits(12))) + 0.5) * 2.0**-52


@step
def draw_life_h(model: Model, state: State, luck: Bits, kind: int, place: int) -> float:
    law = model.types[kind]
    chance = even(draw(luck, LIFE, place, state.lives[place]))
    if law.family == WEIBULL:
        life_h = state.scale_h[kind] * math.exp(state.power[kind] * math.log(-math.log(1 - chance)))
    elif law.family == UNIFORM:
        life_h = law.mean_h + law.width_h * (2 * chance - 1)
    else:
        quantile = (law.below_zero + chance * (1 - law.below_zero)) * len(model.scores)
        life_h = law.mean_h + law.width_h * model.scores[min(int(quantile), len(model.scores) - 1)]
    return max(life_h, SHORTEST_LIFE_H)


@step
def draw_error(model: Model, state: State, luck: Bits, place: int, point: int, left: float) -> float:
    """What a prediction adds to the share of life that is `left` (eq. 22)."""
    bits = draw(luck, PREDICTION, place, state.lives[place] if model.persistent else Bits(point))
    mean, mean_slope, sd, sd_slope = model.error
    size = mean + mean_slope * left + model.scores[bits & Bits(2**SCORE_BITS - 1)] * (sd + sd_slope * left)
    return math.copysign(1.0, model.optimistic_share - even(bits)) * size


@step
def draw_repair(model: Model, state: State, luck: Bits, place: int, level: int) -> tuple[float, float, float]:
    """An uncertain repair's age factor, and its shares of a replacement's parts and hours (eqs. 23-27)."""
    bits, mask = draw(luck, REPAIR, place, state.repairs[place]), Bits(2**REPAIR_BITS - 1)
    state.repairs[place] += Bits(1)
    cost_mean, cost_sd, time_mean, time_sd = model.exponents
    cost_exponent = max(cost_mean + cost_sd * model.repair_scores[(bits >> Bits(20)) & mask], 0.0)
    time_exponent = max(time_mean + time_sd * model.repair_scores[(bits >> Bits(40)) & mask], 0.0)
    factor, log_gain = model.age_factors[level, bits & mask, 0], model.age_factors[level, bits & mask, 1]
    return factor, math.exp(cost_exponent * log_gain), math.exp(time_exponent * log_gain)
