"""Service operation vessels: they stay on site with their technicians, but for port calls."""

from simcore.calendar import INSTANT_H
from simcore.engines.twin.clock import at
from simcore.engines.twin.ledger import NO_NAME, add, log
from simcore.engines.twin.logistics.fleet import request
from simcore.engines.twin.logistics.pace import hop_h
from simcore.engines.twin.logistics.pool import grow, new_pool
from simcore.engines.twin.logistics.queue import first
from simcore.engines.twin.logistics.vessels import book_sailing, spare_boat, vessels_are_ready, wake
from simcore.engines.twin.native import step
from simcore.engines.twin.state import NO_ASSET, Boat, Fleet


@step
def live_aboard(fleet: Fleet) -> None:
    """The technicians who live aboard are a pool of their own, which no other vessel can draw on."""
    for watch in range(len(fleet.pools)):
        fleet.pool = fleet.pools[watch] = new_pool(fleet.pools[watch].duty)
    fleet.is_ready = _is_ready
    fleet.wake = _wake
    fleet.may_leave = _may_leave
    _muster(fleet, fleet.on_hire)
    for pause in fleet.spec.pauses:
        at(fleet.sim, pause.start_h, _take_break, fleet)


@step
def _is_ready(fleet: Fleet) -> bool:
    _muster(fleet, fleet.on_hire)
    is_ready = vessels_are_ready(fleet)
    if is_ready and fleet.sim.now <= fleet.window.start_h + INSTANT_H:
        _move_up(fleet)
    return is_ready


@step
def _move_up(fleet: Fleet) -> None:
    """While it could not work, the vessel has sailed to its first job."""
    boat, order = spare_boat(fleet), first(fleet, fleet.spec.seats)
    if boat and boat.last_at and order:
        book_sailing(fleet, fleet.sim.now, hop_h(fleet.pace.h_per_km, boat.last_at, order.asset))
        boat.last_at = order.asset


@step
def _wake(fleet: Fleet) -> None:
    _muster(fleet, fleet.on_hire)
    wake(fleet)


@step
def _may_leave(boat: Boat, must: bool) -> bool:
    _muster(boat.fleet, boat.fleet.on_hire - 1)
    boat.last_at = NO_ASSET
    request(boat.fleet.sim)
    return True


@step
def _muster(fleet: Fleet, vessels: int) -> None:
    """Fill the seats of so many vessels from those who are free ashore, or send ashore any too many."""
    berths = vessels * fleet.spec.berths
    for watch in range(len(fleet.pools)):
        ashore, aboard = fleet.sim.ashore[watch], fleet.pools[watch]
        coming = max(min(berths - aboard.size, ashore.free), -aboard.free)
        grow(ashore, -coming)
        grow(aboard, coming)
        berths -= aboard.size


@step
def _take_break(fleet: Fleet) -> None:
    sim, pause = fleet.sim, fleet.spec.pauses[fleet.pauses]
    fleet.pauses += 1
    for boat in fleet.boats:
        if boat.is_hired:
            book_sailing(fleet, sim.now, pause.sailing_h)
            add(sim, fleet.spec.cost, pause.cost)
            log(sim, sim.now, min(pause.end_h, sim.end_h), pause.kind, NO_NAME, NO_NAME, boat.name, 0)
