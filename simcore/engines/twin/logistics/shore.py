"""Jobs that need no vessel, such as remote resets."""

from simcore.calendar import INSTANT_H
from simcore.engines.twin.causes import TECHNICIANS, add_waits
from simcore.engines.twin.clock import when
from simcore.engines.twin.ledger import NO_NAME
from simcore.engines.twin.logistics.fleet import new_fleet, request
from simcore.engines.twin.logistics.pool import give_back
from simcore.engines.twin.logistics.queue import first_that
from simcore.engines.twin.logistics.team import disband, new_team
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import put_back, recycle, start_work, stop_work
from simcore.engines.twin.specs import SHORE
from simcore.engines.twin.state import NO_BOAT, Fleet, Order, Simulation, Team


@step
def new_shore(sim: Simulation) -> Fleet:
    shore = new_fleet(sim, SHORE)
    shore.on_hire, shore.shortage = 1, TECHNICIANS
    shore.blame = add_waits(shore, sim.spec.always, sim.spec.always, sim.spec.always)
    shore.is_ready = _is_ready
    shore.offer = _offer
    shore.take = _take
    return shore


@step
def _is_ready(shore: Fleet) -> bool:
    return True


@step
def _offer(shore: Fleet, technicians: int) -> Order:
    return first_that(shore, technicians, _fits, shore)


@step
def _fits(shore: Fleet, order: Order) -> bool:
    return shore.sim.now + order.unbroken_h <= shore.pool.duty.until_h + INSTANT_H


@step
def _take(shore: Fleet, order: Order) -> None:
    sim = shore.sim
    stop_by_h = min(sim.end_h, shore.pool.duty.until_h) if order.technicians else sim.end_h
    when(sim, start_work(order, stop_by_h, NO_NAME), _stop, new_team(shore, NO_BOAT, order, _stop))


@step
def _stop(team: Team) -> None:
    order = team.order
    stop_work(order)
    if order.technicians:
        give_back(team.pool, order.technicians, team.left_h)
        if order.is_open:
            put_back(order)
        request(team.sim)
    recycle(order)
    disband(team)
