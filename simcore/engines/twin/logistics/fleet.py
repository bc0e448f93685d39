"""What any means of doing jobs has, and how it asks for a round of dispatch."""

import math

from simcore.accounts.causes import TOO_LATE
from simcore.calendar import INSTANT_H
from simcore.engines.twin.causes import OFF_SHIFT, TECHNICIANS, set_shortage
from simcore.engines.twin.clock import at, when
from simcore.engines.twin.native import step
from simcore.engines.twin.state import NO_USE, Fleet, Order, Simulation, Task, Use


@step
def new_fleet(sim: Simulation, kind: int) -> Fleet:
    fleet = Fleet(sim.arena)
    fleet.sim, fleet.kind, fleet.wake_h, fleet.shortage = sim, kind, -math.inf, TOO_LATE
    for pool in sim.ashore:
        fleet.pools.append(pool)
        fleet.pool = pool
    fleet.depart = _do_nothing
    fleet.let_go = _do_nothing
    fleet.call_back = _do_nothing
    fleet.drop = _keep_nothing
    fleet.note_jobs_left = _note_lack_of_team
    return fleet


@step
def has_jobs(fleet: Fleet) -> bool:
    return fleet.queued + len(fleet.holding) + len(fleet.visits) > 0


@step
def request(sim: Simulation) -> None:
    """Dispatch once everything else at this moment has happened."""
    if not sim.is_requested:
        for fleet in sim.fleets:
            if fleet.asleep_until_h <= sim.now and has_jobs(fleet):
                sim.is_requested = True
                when(sim, sim.now, sim.dispatch, sim)
                return


@step
def sleep_until(fleet: Fleet, time_h: float) -> None:
    fleet.asleep_until_h = time_h - INSTANT_H
    wake_at(fleet, time_h)


@step
def wake_at(fleet: Fleet, time_h: float) -> None:
    if time_h > fleet.wake_h:
        fleet.wake_h = time_h
        at(fleet.sim, time_h, request, fleet.sim)


@step
def is_unmanned(fleet: Fleet) -> bool:
    return len(fleet.pools) > 1 and fleet.pool is fleet.pools[len(fleet.pools) - 1]


@step
def use_of(task: Task, fleet: Fleet) -> Use:
    for use in task.uses:
        if use.fleet is fleet:
            return use
    return NO_USE


@step
def _note_lack_of_team(fleet: Fleet) -> None:
    set_shortage(fleet, OFF_SHIFT if is_unmanned(fleet) else TECHNICIANS)


@step
def _do_nothing(fleet: Fleet) -> None:
    pass


@step
def _keep_nothing(fleet: Fleet, order: Order) -> None:
    pass
