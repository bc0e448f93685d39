"""What every fleet of vessels shares: weather windows, hire, and the record of its trips."""

import math

from simcore.accounts.causes import TOO_LATE
from simcore.calendar import INSTANT_H
from simcore.engines.twin.causes import OFF_SHIFT, TECHNICIANS, VESSEL, add_waits, set_shortage
from simcore.engines.twin.clock import at
from simcore.engines.twin.ledger import NO_NAME, TRIP, add, add_at, log, spread
from simcore.engines.twin.logistics.fleet import (
    has_jobs,
    is_unmanned,
    new_fleet,
    request,
    sleep_until,
    use_of,
    wake_at,
)
from simcore.engines.twin.logistics.hire import free, start_hire
from simcore.engines.twin.logistics.outlook import start_outlook
from simcore.engines.twin.logistics.pace import start_pace
from simcore.engines.twin.logistics.pool import give_back
from simcore.engines.twin.logistics.queue import first, needs_more_than
from simcore.engines.twin.native import step
from simcore.engines.twin.specs import TUG, AccessSpec, VesselSpec
from simcore.engines.twin.state import NO_BOAT, Asset, Boat, Fleet, Order, Pool, Simulation
from simcore.engines.twin.windows import end_of, is_open


@step
def new_vessels(sim: Simulation, spec: VesselSpec, access: AccessSpec) -> Fleet:
    fleet = new_fleet(sim, spec.kind)
    fleet.spec, fleet.access = spec, access
    fleet.short_until_h = fleet.retry_h = fleet.reminder_h = -math.inf
    fleet.is_ready = vessels_are_ready
    fleet.note_jobs_left = _note_jobs_left
    fleet.wake = wake
    fleet.may_leave = _may_leave
    fleet.why_left = shortage
    start_pace(fleet)
    start_outlook(fleet)
    fleet.blame = add_waits(fleet, spec.shifts, access.usable, sim.spec.always)
    start_hire(fleet)
    if spec.charter:
        for _ in sim.assets:
            fleet.places.append(0)
    return fleet


@step
def fair_until_h(fleet: Fleet, order: Order, start_h: float) -> float:
    """How long the job's own limits let work go on that starts then."""
    if not fleet.has_own_weather:
        return math.inf
    own_weather = use_of(order.task, fleet).own_weather
    return end_of(own_weather, start_h) if own_weather else math.inf


@step
def weather_suits(fleet: Fleet, order: Order, start_h: float) -> bool:
    fair_h = fair_until_h(fleet, order, start_h) - start_h
    return fair_h > INSTANT_H and fair_h + INSTANT_H >= least_work_h(fleet, order)


@step
def least_work_h(fleet: Fleet, order: Order) -> float:
    """What makes a visit worth its while."""
    return order.unbroken_h if order.unbroken_h != 0 else min(fleet.spec.min_work_window_h, order.remaining_h)


@step
def wake(fleet: Fleet) -> None:
    fleet.asleep_until_h = 0
    request(fleet.sim)


@step
def lacks_technicians(fleet: Fleet) -> bool:
    """Whether the jobs left behind wait for technicians rather than for a vessel."""
    return needs_more_than(fleet, fleet.pool.free) and not first(fleet, fleet.pool.free)


@step
def shortage(fleet: Fleet) -> int:
    """Why the jobs left behind wait."""
    return TECHNICIANS if lacks_technicians(fleet) else VESSEL


@step
def shortage_or_lateness(fleet: Fleet) -> int:
    """For fleets that may pass over a job for which they have both a vessel and a team."""
    if spare_boat(fleet) and first(fleet, min(fleet.pool.free, fleet.spec.seats)):
        return TOO_LATE
    return shortage(fleet)


@step
def spare_boat(fleet: Fleet) -> Boat:
    if leaves_time(fleet, fleet.pool.duty.until_h):
        for boat in fleet.idle:
            if leaves_time(fleet, boat.hired_until_h):
                return boat
    return NO_BOAT


@step
def vessels_are_ready(fleet: Fleet) -> bool:
    window = fleet.window
    if not fleet.on_hire:
        fleet.asleep_until_h = math.inf
        return False
    if not is_open(window, fleet.sim.now):
        sleep_until(fleet, window.start_h)
        return False
    if leaves_time(fleet, window.end_h):
        return True
    if fleet.sim.now >= fleet.short_until_h:
        set_shortage(fleet, TOO_LATE)
    sleep_until(fleet, window.next_start_h)
    return False


@step
def leaves_time(fleet: Fleet, back_by_h: float) -> bool:
    return back_by_h - fleet.sim.now >= fleet.pace.least_window_h - INSTANT_H


@step
def leave_asset(asset: Asset) -> None:
    asset.occupied = False
    if asset.open_orders:
        request(asset.sim)


@step
def waste_trip(fleet: Fleet) -> None:
    add(fleet.sim, fleet.spec.trips_wasted, 1)


@step
def book_sailing(fleet: Fleet, time_h: float, hours: float) -> None:
    add_at(fleet.sim, fleet.spec.sailing_h, time_h, hours)
    if fleet.spec.cost_per_transit_h != 0:
        add_at(fleet.sim, fleet.spec.cost, time_h, hours * fleet.spec.cost_per_transit_h)


@step
def end_trip(boat: Boat, start_h: float, pool: Pool, technicians: int, sailing_h: float) -> None:
    fleet, sim = boat.fleet, boat.fleet.sim
    add(sim, fleet.spec.trips, 1)
    spread(sim, fleet.spec.busy_h, start_h, sim.now, 1)
    log(sim, start_h, sim.now, TRIP, NO_NAME, NO_NAME, boat.name, technicians)
    book_sailing(fleet, start_h, sailing_h)
    give_back(pool, technicians, start_h)
    free(boat)
    request(sim)


@step
def _may_leave(boat: Boat, must: bool) -> bool:
    return True


@step
def _note_jobs_left(fleet: Fleet) -> None:
    if not has_jobs(fleet):
        return
    sim, window = fleet.sim, fleet.window
    wake_at(fleet, window.next_start_h)
    fleet.short_until_h = window.end_h
    is_off = is_unmanned(fleet) or not leaves_time(fleet, fleet.pool.duty.until_h)
    set_shortage(fleet, OFF_SHIFT if is_off and _waits_for_team(fleet) else fleet.why_left(fleet))
    if fleet.has_own_weather and fleet.retry_h < sim.now // 1 + 1 < window.end_h:
        fleet.retry_h = sim.now // 1 + 1  # a job's own weather may come within the vessel's window
        at(sim, fleet.retry_h, request, sim)


@step
def _waits_for_team(fleet: Fleet) -> bool:
    for boat in fleet.holding:
        if boat.in_hand.technicians:
            return True
    return fleet.kind != TUG and needs_more_than(fleet, 0)
