"""The kernel's random numbers.

Each is a hash of the lifetime, its purpose, its place and its turn. So every policy meets the same luck, a
draw that cannot matter is skipped without moving the others, and threads share no state.
"""

import math

import numpy as np
from numba import njit

from simcore.engines.ideal.layout import (
    OUTCOME_BITS,
    SCORE_BITS,
    UNIFORM,
    WEIBULL,
    WEIBULL_STEPS,
    Model,
    State,
)
from simcore.lifetime.ageing_draws import SHORTEST_LIFE_H

LIFE, SHAPE, SHOCK_TIME, SHOCK_PLACE, SHOCK_KIND, PREDICTION, REPAIR, WEATHER = range(8)

OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
"""Shortcut for speed: without numba's runtime, passing an array counts no references."""
step = njit(forceinline=True, no_cpython_wrapper=True, **OPTIONS)  # type: ignore[call-overload]
summing_step = njit(forceinline=True, no_cpython_wrapper=True, fastmath={"reassoc"}, **OPTIONS)  # type: ignore[call-overload]
"""A step whose sums may be taken in any order."""
outer_step = njit(inline="always", **OPTIONS)  # type: ignore[call-overload]
"""A step that holds most of the others. It is not compiled on its own too, which shortens the first start."""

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
    """Strictly between 0 and 1. The bits become the fraction of a float from 1 to 2, in vector code."""
    return Bits(bits >> Bits(12) | Bits(0x3FF << 52)).view(np.float64) - (1 - 2.0**-53)


@step
def weibull_quantile(model: Model, state: State, kind: int, chance: float) -> float:
    """Of scale 1 (eq. 3). Shortcut for speed: it is read from a table, but in the tails, where it bends."""
    if not 1 / 64 < chance < 63 / 64:
        return (-math.log1p(-chance)) ** state.power[kind]
    below = int(chance * WEIBULL_STEPS)
    part, table = chance * WEIBULL_STEPS - below, model.weibull_quantiles
    value = table[kind, Bits(below)] * (1 - part) + table[kind, Bits(below + 1)] * part
    law = model.types[kind]
    return value if law.low_shape == law.high_shape else math.exp(state.power[kind] * value)


@step
def draw_life_chance(luck: Bits, place: int, turn: int) -> float:
    return even(draw(luck, LIFE, place, turn))


@step
def life_at(model: Model, state: State, kind: int, chance: float) -> float:
    """The quantile of a type's life, in hours."""
    law = model.types[kind]
    if law.family == WEIBULL:
        life_h = state.scale_h[kind] * weibull_quantile(model, state, kind, chance)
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
    return math.copysign(1.0, model.optimistic_share * 2.0**52 - 0.5 - np.int64(bits >> Bits(12))) * size


@step
def draw_outcome(model: Model, luck: Bits, place: int, point: int, action: int) -> tuple[float, float, float]:
    """A job's age factor, and its parts and hours as shares of those that are stated for it."""
    outcome = model.outcomes[action, draw(luck, REPAIR, place, point) >> Bits(64 - OUTCOME_BITS)]
    return float(outcome[0]), float(outcome[1]), float(outcome[2])
