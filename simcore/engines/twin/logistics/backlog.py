"""The jobs that the policy has released to the fleets."""

import math

from simcore.calendar import HOURS_PER_DAY
from simcore.engines.twin.causes import POLICY
from simcore.engines.twin.clock import at, when
from simcore.engines.twin.hindrances import assign, turbines_lost, wait
from simcore.engines.twin.logistics.fleet import request
from simcore.engines.twin.logistics.queue import dequeue, enqueue
from simcore.engines.twin.native import step
from simcore.engines.twin.state import NO_ORDER, Order, Simulation

HELD = -math.inf
"""The priority of a job that is held back."""


@step
def let_wait(order: Order) -> None:
    """Let a job wait for a team."""
    _place(order, _priority(order))


@step
def is_queued(order: Order) -> bool:
    return order.is_waiting and order.priority != HELD


@step
def is_out_of_season(order: Order, time_h: float) -> bool:
    """A service goes on out of season once it has been begun, or stops its turbine."""
    in_season = order.task.spec.in_season
    if not in_season or order.started or order.output_loss != 0:
        return False
    return not in_season[int(time_h // HOURS_PER_DAY)]


@step
def take_from_backlog(order: Order) -> None:
    """Remove a job from every queue."""
    if order.is_waiting:
        _unlink(order)
        if order.priority != HELD:
            for use in order.task.uses:
                dequeue(use.fleet, order)


@step
def rank_again(order: Order) -> None:
    if order.is_waiting:
        priority = _priority(order)
        if priority != order.priority:
            take_from_backlog(order)
            _place(order, priority)


@step
def rank_afresh(order: Order) -> None:
    """For a job whose loss has changed."""
    if order.is_waiting:
        take_from_backlog(order)
        let_wait(order)


@step
def await_midnight(sim: Simulation) -> None:
    at(sim, sim.now + HOURS_PER_DAY, _rank_daily, sim)


@step
def _rank_daily(sim: Simulation) -> None:
    if sim.policy.spec.priorities_drift or sim.has_seasons:
        order, last = sim.first_waiting, sim.last_waiting
        while order:  # a job that is placed again goes to the end
            later = NO_ORDER if order is last else order.later
            rank_again(order)
            order = later
    sim.consider_charters(sim)
    await_midnight(sim)


@step
def _priority(order: Order) -> float:
    return HELD if is_out_of_season(order, order.sim.now) else order.sim.policy.priority(order)


@step
def _place(order: Order, priority: float) -> None:
    sim, task = order.sim, order.task
    order.priority = priority
    if priority == HELD:
        _link(order)
        wait(order, POLICY)
    elif sim.spec.is_ideal:
        order.assigned = True
        when(sim, sim.now, sim.do_at_once, order)
    elif task.spec.needs_nothing:
        assign(order)
        sim.shore.take(sim.shore, order)
    else:
        _link(order)
        order.turbines_lost = turbines_lost(order) if turbines_lost(order) > 1 else 0.0
        for use in task.uses:
            enqueue(use.fleet, order)
        wait(order, task.blame)
        request(sim)
        if task.can_charter:
            at(sim, sim.now, sim.consider_charters, sim)


@step
def _link(order: Order) -> None:
    sim = order.sim
    order.is_waiting, order.earlier, order.later = True, sim.last_waiting, NO_ORDER
    if sim.last_waiting:
        sim.last_waiting.later = order
    else:
        sim.first_waiting = order
    sim.last_waiting = order


@step
def _unlink(order: Order) -> None:
    sim, order.is_waiting = order.sim, False
    if order.earlier:
        order.earlier.later = order.later
    else:
        sim.first_waiting = order.later
    if order.later:
        order.later.earlier = order.earlier
    else:
        sim.last_waiting = order.earlier
