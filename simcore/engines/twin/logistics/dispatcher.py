"""Hands waiting jobs to the fleets, best first, while technicians and vessels last."""

from simcore.engines.twin.hindrances import assign
from simcore.engines.twin.logistics.backlog import take_from_backlog
from simcore.engines.twin.logistics.charters import consider
from simcore.engines.twin.logistics.fleet import has_jobs, request, use_of
from simcore.engines.twin.logistics.hire import end_hire
from simcore.engines.twin.logistics.pool import on_duty
from simcore.engines.twin.logistics.quay import charge, new_quay
from simcore.engines.twin.logistics.queue import ranks_before
from simcore.engines.twin.logistics.routes import plan_routes
from simcore.engines.twin.logistics.service_vessel import live_aboard
from simcore.engines.twin.logistics.shore import new_shore
from simcore.engines.twin.logistics.shuttle import be_shuttles
from simcore.engines.twin.logistics.towing import be_tugs
from simcore.engines.twin.logistics.transfer import be_transfer_vessels
from simcore.engines.twin.logistics.vessels import new_vessels
from simcore.engines.twin.logistics.work_vessel import be_work_vessels
from simcore.engines.twin.native import step
from simcore.engines.twin.specs import ROUTED, SERVICE_VESSEL, TUG, WORK
from simcore.engines.twin.state import NO_ORDER, Fleet, Simulation, Task


@step
def start_dispatcher(sim: Simulation) -> None:
    sim.dispatch = _dispatch
    sim.consider_charters = _consider_charters
    sim.on_change_of_watch = _change_watch
    for number in range(len(sim.spec.vessels)):
        fleet = new_vessels(sim, sim.spec.vessels[number], sim.run.lifetime.access[number])
        _equip(fleet)
        sim.vessels.append(fleet)
        sim.fleets.append(fleet)
    if sim.spec.port:
        sim.quay = new_quay(sim)
        sim.fleets.append(sim.quay)
    sim.shore = new_shore(sim)
    sim.fleets.append(sim.shore)


@step
def close_fleets(sim: Simulation) -> None:
    """Pay for whatever is still in use when the lifetime ends."""
    for fleet in sim.fleets:
        for boat in fleet.boats:
            if boat.is_hired:
                end_hire(boat)
        while fleet.moored:
            charge(fleet, fleet.moored[0])


@step
def _equip(fleet: Fleet) -> None:
    if fleet.kind == WORK:
        be_work_vessels(fleet)
    elif fleet.kind == TUG:
        be_tugs(fleet)
    elif fleet.kind <= ROUTED:
        be_transfer_vessels(fleet)
    else:
        be_shuttles(fleet)
    if fleet.kind == ROUTED:
        plan_routes(fleet)
    elif fleet.kind == SERVICE_VESSEL:
        live_aboard(fleet)


@step
def _consider_charters(sim: Simulation) -> None:
    for fleet in sim.vessels:
        fleet.let_go(fleet)
        if fleet.spec.charter:
            consider(fleet)


@step
def _dispatch(sim: Simulation) -> None:
    sim.is_requested, ready = False, sim.ready
    ready.clear()
    for fleet in sim.fleets:
        if fleet.asleep_until_h <= sim.now and has_jobs(fleet) and fleet.is_ready(fleet):
            ready.append(fleet)
    if ready and sim.now < sim.end_h:
        if len(sim.ashore) > 1:
            _send_each_watch(sim, ready)
        else:
            _send(ready)
        for fleet in ready:
            fleet.note_jobs_left(fleet)


@step
def _send(fleets: list[Fleet]) -> None:
    while _assign_best(fleets):
        pass
    for fleet in fleets:
        fleet.depart(fleet)


@step
def _send_each_watch(sim: Simulation, fleets: list[Fleet]) -> None:
    """Jobs that are left are then explained by the watch that is on duty longest."""
    watches = on_duty(sim)
    for watch in watches:
        for fleet in fleets:
            fleet.pool = fleet.pools[watch]
        _send(fleets)
    for fleet in fleets:
        fleet.pool = fleet.pools[watches[0]]


@step
def _change_watch(sim: Simulation) -> None:
    for fleet in sim.vessels:
        fleet.wake(fleet)
    request(sim)


@step
def _assign_best(fleets: list[Fleet]) -> bool:
    best, taker = NO_ORDER, fleets[0]
    for fleet in fleets:
        order = fleet.offer(fleet, fleet.pool.free)
        if order and (
            not best or ranks_before(order, best) or (order is best and _prefers(order.task, fleet, taker))
        ):
            best, taker = order, fleet
    if not best:
        return False
    take_from_backlog(best)
    taker.pool.free -= best.technicians
    assign(best)
    taker.take(taker, best)
    return True


@step
def _prefers(task: Task, fleet: Fleet, other: Fleet) -> bool:
    return task.uses.index(use_of(task, fleet)) < task.uses.index(use_of(task, other))
