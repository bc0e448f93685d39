"""A period's loss in linear pieces. They never overstate it, so the solver's bounds stay valid.

In a crisp case the loss depends only on the share of the gross reserve that is stopped.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyomo.environ as pyo

from optim.schedule.case import Integers, ScheduleCase
from optim.schedule.scoring import stopped_by
from simcore.calendar import Floats

TANGENTS, CHORDS = 16, 6
NEARLY_ALL = 1 - 1e-7


def loss_block(case: ScheduleCase, share: Any, exact_at: Sequence[Integers]) -> Any:
    """`block.loss[t]` for the variables `share[t]`. It is exact for each schedule in `exact_at`.

    Every variable gets the value that follows from the share's, so that the solver has a whole start.
    """
    block = pyo.Block(concrete=True)
    block.loss = pyo.Var(range(case.periods), bounds=(0, None))
    block.rows = pyo.ConstraintList()
    block.fill, block.switch = pyo.VarList(bounds=(0, 1)), pyo.VarList(domain=pyo.Binary)
    stopped = stopped_by(case, np.array(exact_at, int).reshape(-1, len(case.turbines)))
    known = case.share_of_reserve((stopped * case.mean_power).sum(axis=1))
    for period, exponent in enumerate(case.attainment.tolist()):
        loss, most = block.loss[period], share[period].ub
        loss.set_value(1 - max(1 - share[period].value, 0) ** exponent)
        if case.objective == "squared_reserves":
            weight = case.periods * case.squared_reserves[period] / (case.squared_reserves.sum() or 1)
            loss.set_value(float(weight) * (1 - share[period].value) ** 2)
            for at in _points(np.linspace(0, most, TANGENTS), known[:, period]):
                block.rows.add(loss >= float(weight) * (1 - at) * (1 + at - 2 * share[period]))
        elif exponent > 1:
            even = 1 - np.linspace(1, max(1 - most, 0) ** (exponent / 2), CHORDS + 1) ** (2 / exponent)
            _chords(block, loss, share[period], exponent, _points(even, known[:, period], [most]))
        elif exponent > 0:
            points = _points(np.linspace(0, min(most, 0.99), TANGENTS), known[:, period].clip(0, 0.9999))
            _tangents(block, loss, share[period], exponent, points[:1] if exponent == 1 else points)
    return block


def most_share(case: ScheduleCase) -> Floats:
    """The most of each period's gross reserve that can be stopped."""
    ceilings = {limit.name: limit.ceiling for limit in case.limits}
    at_once = np.arange(len(case.turbines))[:, None] + 1 <= ceilings["max_turbines"] + 1e-6
    lost = (-np.sort(-case.mean_power, axis=0) * at_once).sum(axis=0)
    return case.share_of_reserve(np.minimum(lost, ceilings["supply"]).clip(0))


def _points(*groups: Floats | list[float]) -> list[float]:
    points = np.sort(np.concatenate(groups))
    return points[np.diff(points, prepend=-1) > 1e-9].tolist()


def _tangents(block: Any, loss: Any, share: Any, exponent: float, points: list[float]) -> None:
    """The loss is convex until the reserve is gone, and 1 from there on."""
    gone = 0
    if share.ub > NEARLY_ALL:
        gone = block.switch.add()
        gone.set_value(int(share.value > NEARLY_ALL))
        block.rows.add(share <= NEARLY_ALL + share.ub * gone)
        block.rows.add(loss >= gone)
    for at in points:
        slope = exponent * (1 - at) ** (exponent - 1)
        block.rows.add(loss >= 1 - (1 - at) ** exponent + slope * (share - at) - slope * share.ub * gone)


def _chords(block: Any, loss: Any, share: Any, exponent: float, points: list[float]) -> None:
    """The loss is concave, so a binary lets a segment fill only when the one before it is full."""
    fills = [block.fill.add() for _ in points[1:]]
    for fill, left, right in zip(fills, points, points[1:], strict=False):
        fill.set_value(min(max((share.value - left) / (right - left), 0), 1))
    for earlier, later in zip(fills, fills[1:], strict=False):
        is_full = block.switch.add()
        is_full.set_value(int(later.value > 0))
        block.rows.add(later <= is_full)
        block.rows.add(is_full <= earlier)
    rises = np.diff(1 - np.clip(1 - np.array(points), 0, 1) ** exponent)
    block.rows.add(share == pyo.sum_product(np.diff(points).tolist(), fills, index=range(len(fills))))
    block.rows.add(loss >= pyo.sum_product(rises.tolist(), fills, index=range(len(fills))))
