"""Tugs: they tow a floating turbine to the quay for its repair, and back again."""

from simcore.engines.twin.causes import BERTH, VESSEL
from simcore.engines.twin.clock import start_process, when
from simcore.engines.twin.hindrances import show
from simcore.engines.twin.ledger import add
from simcore.engines.twin.logistics.charters import charter, could_do_on_arrival
from simcore.engines.twin.logistics.fleet import request
from simcore.engines.twin.logistics.hire import occupy
from simcore.engines.twin.logistics.outlook import meet
from simcore.engines.twin.logistics.pool import most_ashore
from simcore.engines.twin.logistics.quay import cast_off, end_visit, leave_moorings, moor
from simcore.engines.twin.logistics.queue import first
from simcore.engines.twin.logistics.vessels import end_trip, leave_asset, leaves_time, vessels_are_ready
from simcore.engines.twin.native import step
from simcore.engines.twin.state import NO_BOAT, NO_ORDER, Boat, Fleet, Order, Simulation, Visit


@step
def be_tugs(fleet: Fleet) -> None:
    """Each tow takes one unbroken window. Turbines that are ready to go back come first."""
    fleet.is_ready = _is_ready
    fleet.offer = _offer
    fleet.take = _take
    fleet.depart = _depart
    fleet.may_leave = _may_leave
    fleet.why_left = _shortage
    fleet.call_back = _call_back


@step
def _may_leave(boat: Boat, must: bool) -> bool:
    fleet = boat.fleet
    is_needed = len(fleet.visits) > 0 or (fleet.spec.finishes_job and fleet.turbines_away > 0)
    return must or not is_needed or fleet.on_hire > 1


@step
def _is_ready(fleet: Fleet) -> bool:
    """A tow is too long to turn back from, so the true weather must allow it as well as the forecast."""
    if not vessels_are_ready(fleet):
        return False
    return leaves_time(fleet, meet(fleet, fleet.sim.now)) or vessels_are_ready(fleet)


@step
def _offer(fleet: Fleet, technicians: int) -> Order:
    """The tug's own crew does the towing, so technicians are needed only at the quay."""
    if fleet.sim.quay.free_berths and len(fleet.idle) > len(fleet.visits) and _fresh_tug(fleet):
        return first(fleet, most_ashore(fleet.sim))
    return NO_ORDER


@step
def _take(fleet: Fleet, order: Order) -> None:
    visit = Visit(fleet.sim.arena)
    visit.tugs, visit.boat, visit.order = fleet, _fresh_tug(fleet), order
    visit.on_repaired = _await_tow
    fleet.pool.free += order.technicians
    occupy(visit.boat)
    fleet.sim.quay.free_berths -= 1
    fleet.turbines_away += 1
    order.asset.occupied = True
    start_process(fleet.sim, _sail_out, visit)


@step
def _depart(fleet: Fleet) -> None:
    while fleet.visits and fleet.idle:
        visit = fleet.visits.pop(0)
        visit.boat = fleet.idle[0]
        occupy(visit.boat)
        start_process(fleet.sim, _tow_back, visit)


@step
def _shortage(fleet: Fleet) -> int:
    return VESSEL if fleet.sim.quay.free_berths or fleet.visits else BERTH


@step
def _fresh_tug(fleet: Fleet) -> Boat:
    for boat in fleet.idle:
        if boat.hired_until_h > fleet.sim.now:
            return boat
    return NO_BOAT


@step
def _set_out(visit: Visit) -> Simulation:
    tugs = visit.tugs
    visit.start_h, visit.sailing_h, visit.towing_h = tugs.sim.now, tugs.pace.sailing_h, tugs.pace.towing_h
    return tugs.sim


@step
def _sail_out(visit: Visit) -> None:
    sim = _set_out(visit)
    when(sim, sim.now + visit.sailing_h, _tow_in, visit)


@step
def _tow_in(visit: Visit) -> None:
    sim, spec = visit.tugs.sim, visit.tugs.spec
    leave_moorings(visit)
    add(sim, spec.tows, 1)
    when(sim, sim.now + (spec.disconnect_h + visit.towing_h), _reach_quay, visit)


@step
def _reach_quay(visit: Visit) -> None:
    moor(visit.tugs.sim.quay, visit)
    _end_tow(visit)


@step
def _await_tow(visit: Visit) -> None:
    show(visit.hindrance, 1, visit.tugs.blame)
    visit.tugs.visits.append(visit)
    _call_back(visit.tugs)
    request(visit.tugs.sim)


@step
def _call_back(fleet: Fleet) -> None:
    is_needed = len(fleet.visits) > 0 and not (fleet.on_hire or fleet.mobilising)
    if is_needed and fleet.spec.charter and could_do_on_arrival(fleet, fleet.visits[0].hindrance):
        charter(fleet, 1, fleet.sim.now + fleet.spec.charter.mobilisation_h)


@step
def _tow_back(visit: Visit) -> None:
    sim = _set_out(visit)
    cast_off(sim.quay, visit)
    when(sim, sim.now + (visit.towing_h + visit.tugs.spec.reconnect_h), _hook_up, visit)


@step
def _hook_up(visit: Visit) -> None:
    sim = visit.tugs.sim
    end_visit(visit)
    leave_asset(visit.hindrance.asset)
    when(sim, sim.now + visit.sailing_h, _reach_port, visit)


@step
def _reach_port(visit: Visit) -> None:
    visit.tugs.turbines_away -= 1
    _end_tow(visit)


@step
def _end_tow(visit: Visit) -> None:
    end_trip(visit.boat, visit.start_h, visit.tugs.pool, 0, visit.sailing_h + visit.towing_h)
