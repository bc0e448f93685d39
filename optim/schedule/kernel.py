"""The compiled heart of the searches: period loads kept move by move, and an archive of the front.

Nothing here allocates, so the kernels run without reference counting (`_nrt=False`).
"""

import math
from typing import NamedTuple

from optim.schedule.case import TOLERANCE, Flags, Integers
from simcore.calendar import Floats
from simcore.compiling import compiled

_kernel = compiled(_nrt=False)
_inlined = compiled(_nrt=False, forceinline=True, no_cpython_wrapper=True)
_ROUNDING = 1e-12
_PENALTY_STEP = 1.15


class Landscape(NamedTuple):
    """A case as arrays. A load is the use of each limit, then the lost power at each credibility level."""

    duration: Integers
    allowed: Flags
    options: Integers
    """Each turbine's allowed starts come first in its row."""
    option_count: Integers
    job_cost: Floats
    during: Floats
    first: Floats
    last: Floats
    ceiling: Floats
    gross: Floats
    weights: Floats
    exponents: Floats
    squared: bool
    priorities: Integers
    apart: Integers
    has_priority: Flags
    """Whether it is in any pair of either."""


class Loads(NamedTuple):
    """By period."""

    load: Floats
    loss: Floats
    excess: Floats


class Archive(NamedTuple):
    """The first `size[0]` entries rise in cost and fall in loss. Each has its row of `starts` in `slot`."""

    size: Integers
    cost: Floats
    loss: Floats
    slot: Integers
    starts: Integers


@_inlined
def _add(land: Landscape, load: Floats, turbine: int, start: int, sign: float) -> None:
    end = start + land.duration[turbine]
    for period in range(start, end):
        for column in range(load.shape[1]):
            load[period, column] += sign * land.during[turbine, period, column]
    for column in range(land.ceiling.shape[1]):
        load[start, column] += sign * land.first[turbine, column]
        load[end - 1, column] += sign * land.last[turbine, column]


@_inlined
def _judge(land: Landscape, loads: Loads, period: int) -> None:
    limits, levels = land.ceiling.shape[1], len(land.weights)
    excess = loss = 0.0
    for column in range(limits):
        over = loads.load[period, column] - land.ceiling[period, column]
        if over > 0:
            excess += 0.3 + over  # the constant keeps a slight excess from being nearly free
    exponent = land.exponents[period]
    for level in range(levels):
        net = land.gross[period, level] - loads.load[period, limits + level]
        opposite = loads.load[period, limits + levels - 1 - level]  # the levels are symmetric about ½
        if land.squared:
            loss += land.weights[level] * net * net
        elif net <= TOLERANCE * abs(net + opposite):
            loss += land.weights[level] * (exponent > 0)
        elif opposite > 0:
            ratio = net / (net + opposite)
            loss += land.weights[level] * (
                1 - (ratio if exponent == 1 else math.exp(exponent * math.log(ratio)))
            )
    loads.loss[period], loads.excess[period] = loss, excess


@_inlined
def _disorder(land: Landscape, starts: Integers) -> float:
    total = 0.0
    for pair in range(len(land.priorities)):
        before, after = land.priorities[pair, 0], land.priorities[pair, 1]
        overlap = starts[before] + land.duration[before] - starts[after]
        if overlap > 0:
            total += 1 + 0.1 * overlap
    for pair in range(len(land.apart)):
        one, other = land.apart[pair, 0], land.apart[pair, 1]
        if -land.duration[other] < starts[other] - starts[one] < land.duration[one]:
            total += 1
    return total


@_inlined
def _totals(land: Landscape, loads: Loads, starts: Integers) -> tuple[float, float, float]:
    cost = loss = excess = 0.0
    for turbine in range(len(starts)):
        cost += land.job_cost[turbine, starts[turbine]]
    for period in range(len(loads.loss)):
        loss += loads.loss[period]
        excess += loads.excess[period]
    return cost, loss, excess + _disorder(land, starts)


@_kernel
def assess(land: Landscape, loads: Loads, starts: Integers) -> tuple[float, float, float]:
    """Fills the loads afresh, and gives the cost, the loss and the excess over the limits."""
    for period in range(len(loads.loss)):
        for column in range(loads.load.shape[1]):
            loads.load[period, column] = 0
    for turbine in range(len(starts)):
        _add(land, loads.load, turbine, starts[turbine], 1.0)
    for period in range(len(loads.loss)):
        _judge(land, loads, period)
    return _totals(land, loads, starts)


@_inlined
def _remove(archive: Archive, place: int) -> None:
    archive.size[0] -= 1
    freed = archive.slot[place]
    for index in range(place, archive.size[0]):
        archive.cost[index], archive.loss[index] = archive.cost[index + 1], archive.loss[index + 1]
        archive.slot[index] = archive.slot[index + 1]
    archive.slot[archive.size[0]] = freed


@_inlined
def _thin(archive: Archive) -> None:
    """Drops the inner point that adds least to the hypervolume."""
    least, place = math.inf, 1
    for index in range(1, archive.size[0] - 1):
        area = (archive.cost[index + 1] - archive.cost[index]) * (
            archive.loss[index - 1] - archive.loss[index]
        )
        if area < least:
            least, place = area, index
    _remove(archive, place)


@_inlined
def _offer(archive: Archive, cost: float, loss: float, starts: Integers) -> None:
    margin = _ROUNDING * abs(cost)
    place, high = 0, archive.size[0]
    while place < high:
        middle = (place + high) // 2
        if archive.cost[middle] <= cost + margin:
            place = middle + 1
        else:
            high = middle
    if place and archive.loss[place - 1] <= loss + _ROUNDING:
        return
    if place and archive.cost[place - 1] >= cost - margin:
        place -= 1
    while place < archive.size[0] and archive.loss[place] >= loss - _ROUNDING:
        _remove(archive, place)
    slot = archive.slot[archive.size[0]]
    for index in range(archive.size[0], place, -1):
        archive.cost[index], archive.loss[index] = archive.cost[index - 1], archive.loss[index - 1]
        archive.slot[index] = archive.slot[index - 1]
    archive.cost[place], archive.loss[place], archive.slot[place] = cost, loss, slot
    for turbine in range(len(starts)):
        archive.starts[slot, turbine] = starts[turbine]
    archive.size[0] += 1
    if archive.size[0] == len(archive.cost):
        _thin(archive)


@_kernel
def assess_all(land: Landscape, loads: Loads, archive: Archive, schedules: Integers, scores: Floats) -> None:
    """Puts each schedule's cost, loss and excess in `scores`, and offers the feasible to the archive."""
    for row in range(len(schedules)):
        cost, loss, excess = assess(land, loads, schedules[row])
        scores[row, 0], scores[row, 1], scores[row, 2] = cost, loss, excess
        if excess == 0:
            _offer(archive, cost, loss, schedules[row])


@_inlined
def _propose(land: Landscape, starts: Integers, draws: Floats) -> tuple[int, int, int, int]:
    """Two turbines and their new starts. The second is the first again if only one moves."""
    one, other = int(draws[1] * len(starts)), int(draws[2] * len(starts))
    if draws[0] < 0.35:  # relocate
        start = land.options[one, int(draws[2] * land.option_count[one])]
        return one, start, one, start
    if draws[0] < 0.55 or one == other:  # shift by one
        start = min(max(starts[one] + (1 if draws[2] < 0.5 else -1), 0), land.allowed.shape[1] - 1)
        return one, start, one, start
    if draws[0] < 0.8:  # swap
        return one, starts[other], other, starts[one]
    elsewhere = land.options[
        other, min(int((draws[0] - 0.8) * 5 * land.option_count[other]), land.option_count[other] - 1)
    ]
    return one, starts[other], other, elsewhere  # take another's place


@_inlined
def _copy(source: Loads, target: Loads, period: int) -> None:
    for column in range(source.load.shape[1]):
        target.load[period, column] = source.load[period, column]
    target.loss[period], target.excess[period] = source.loss[period], source.excess[period]


@_inlined
def _note(touched: Integers, count: int, start: int, duration: int) -> int:
    """Adds a job's periods to the first `count` of `touched`, and gives their new number."""
    for period in range(start, start + duration):
        is_new = True
        for index in range(count):
            is_new &= touched[index] != period
        if is_new:
            touched[count] = period
            count += 1
    return count


@_inlined
def _relocate(land: Landscape, loads: Loads, starts: Integers, turbine: int, start: int) -> None:
    if start != starts[turbine]:
        _add(land, loads.load, turbine, starts[turbine], -1.0)
        _add(land, loads.load, turbine, start, 1.0)
        starts[turbine] = start


@_inlined
def _sum_over(values: Floats, start: int, duration: int) -> float:
    total = 0.0
    for period in range(start, start + duration):
        total += values[period]
    return total


@_kernel
def walk(
    land: Landscape, loads: Loads, saved: Loads, touched: Integers, archive: Archive, starts: Integers,
    draws: Floats, allowances: Floats, cost_weight: float, loss_weight: float, penalty: float,
) -> float:  # fmt: skip
    """One move for each row of `draws`, kept if it worsens the weighted sum by less than its allowance.

    The penalty on excess rises while the walk is infeasible and falls while it is not. It is returned.
    """
    cost, loss, excess = assess(land, loads, starts)
    if excess == 0:
        _offer(archive, cost, loss, starts)
    for step in range(len(draws)):
        if step % max(128, 4 * len(starts)) == 0:
            penalty = min(penalty * _PENALTY_STEP, 1e4) if excess else max(penalty / _PENALTY_STEP, 0.02)
        one, start, other, other_start = _propose(land, starts, draws[step])
        old, other_old = starts[one], starts[other]
        if start == old or not (land.allowed[one, start] and land.allowed[other, other_start]):
            continue
        more_cost = land.job_cost[one, start] - land.job_cost[one, old]
        at_stake = _sum_over(loads.loss, old, land.duration[one])
        if other != one:
            more_cost += land.job_cost[other, other_start] - land.job_cost[other, other_old]
            at_stake += _sum_over(loads.loss, other_old, land.duration[other])
        allowance = allowances[step] - cost_weight * more_cost
        # A shortcut: the move is too dear even if the periods that it leaves were to lose nothing.
        if not land.squared and allowance + loss_weight * at_stake + penalty * excess < 0:
            continue
        count = _note(touched, 0, old, land.duration[one])
        count = _note(touched, count, start, land.duration[one])
        if other != one:
            count = _note(touched, count, other_old, land.duration[other])
            count = _note(touched, count, other_start, land.duration[other])
        for index in range(count):
            _copy(loads, saved, touched[index])
        is_ordered = land.has_priority[one] or land.has_priority[other]
        more_loss, more_excess = 0.0, -_disorder(land, starts) if is_ordered else 0.0
        _relocate(land, loads, starts, one, start)
        _relocate(land, loads, starts, other, other_start)
        more_excess += _disorder(land, starts) if is_ordered else 0.0
        for index in range(count):
            period = touched[index]
            _judge(land, loads, period)
            more_loss += loads.loss[period] - saved.loss[period]
            more_excess += loads.excess[period] - saved.excess[period]
        is_feasible = excess + more_excess < 0.1  # any real excess is at least 0.3
        if is_feasible:
            _offer(archive, cost + more_cost, loss + more_loss, starts)
        if loss_weight * more_loss + penalty * more_excess <= allowance:
            cost, loss = cost + more_cost, loss + more_loss
            excess = 0.0 if is_feasible else excess + more_excess
        else:
            starts[one], starts[other] = old, other_old
            for index in range(count):
                _copy(saved, loads, touched[index])
    return penalty
