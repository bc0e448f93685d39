"""Which vessels of a type are on hire, and what that costs."""

import math

from simcore.calendar import HOURS_PER_DAY, INSTANT_H
from simcore.engines.twin.causes import count_waits
from simcore.engines.twin.clock import at
from simcore.engines.twin.ledger import HIRED, MOBILISED, NO_NAME, add, log, spread
from simcore.engines.twin.native import rare_step, step
from simcore.engines.twin.state import NO_BOAT, Arrival, Boat, Fleet
from simcore.engines.twin.windows import count_up_to, end_of, next_start_h


@step
def start_hire(fleet: Fleet) -> None:
    for number in range(1, fleet.spec.count + 1):
        boat = Boat(fleet.sim.arena)
        boat.fleet, boat.name = fleet, fleet.spec.name + number
        fleet.boats.append(boat)
        if not fleet.spec.charter:
            _start(boat, math.inf)


@step
def uncalled(fleet: Fleet) -> int:
    return max(len(fleet.boats) - fleet.on_hire - fleet.mobilising, 0)


@step
def call(fleet: Fleet, count: int, arrival_h: float, length_h: float) -> None:
    """Vessels that arrived before the start are paid for from the start on."""
    sim, spec = fleet.sim, fleet.spec
    fleet.mobilising += count
    if arrival_h >= 0:
        add(sim, spec.charters, count)
        add(sim, spec.mobilisation, count * spec.charter.mobilisation_cost)
        log(sim, sim.now, min(arrival_h, sim.end_h), MOBILISED, NO_NAME, NO_NAME, spec.name, 0)
    arrival = Arrival(sim.arena)
    arrival.fleet, arrival.count = fleet, count
    arrival.until_h = min(arrival_h + length_h, next_start_h(spec.closed, arrival_h))
    at(sim, arrival_h, _arrive, arrival)


@step
def occupy(boat: Boat) -> None:
    boat.busy = True
    boat.fleet.idle.remove(boat)


@step
def free(boat: Boat) -> None:
    boat.busy = False
    boat.fleet.idle.append(boat)
    end_if_due(boat)


@step
def end_if_due(boat: Boat) -> None:
    fleet, sim = boat.fleet, boat.fleet.sim
    is_due = boat.is_hired and sim.now + INSTANT_H >= boat.hired_until_h
    if is_due and not boat.busy and fleet.may_leave(boat, end_of(fleet.spec.closed, sim.now) > sim.now):
        fleet.idle.remove(boat)
        end_hire(boat)
        at(sim, sim.now, sim.consider_charters, sim)


@step
def release_due(fleet: Fleet) -> None:
    """A vessel that was kept on goes once its season has closed, or its job has gone."""
    turn = 0
    while turn < len(fleet.idle):
        boat = fleet.idle[turn]
        end_if_due(boat)
        turn += boat.is_hired


@rare_step
def end_hire(boat: Boat) -> None:
    fleet, sim, spec = boat.fleet, boat.fleet.sim, boat.fleet.spec
    since_h, now_h, shifts = boat.hired_since_h, min(sim.now, sim.end_h), spec.shifts
    spread(sim, spec.hired_h, since_h, now_h, 1)
    spread(sim, spec.cost, since_h, now_h, spec.day_rate / HOURS_PER_DAY)
    for shift in range(count_up_to(shifts.ends, since_h), count_up_to(shifts.starts, now_h)):
        spread(sim, spec.hired_shift_h, max(shifts.starts[shift], since_h), min(shifts.ends[shift], now_h), 1)
    log(sim, since_h, now_h, HIRED, NO_NAME, NO_NAME, boat.name, 0)
    count_waits(fleet)
    boat.is_hired, boat.hired_until_h = False, 0
    fleet.on_hire -= 1


@step
def _arrive(arrival: Arrival) -> None:
    """A charter that finds every vessel still on hire extends those that would leave first."""
    fleet = arrival.fleet
    fleet.mobilising -= arrival.count
    for _ in range(min(arrival.count, len(fleet.boats))):
        boat = _first_to_leave(fleet)
        if not boat.is_hired:
            _start(boat, arrival.until_h)
        boat.hired_until_h, boat.is_arriving = max(boat.hired_until_h, arrival.until_h), True
        at(fleet.sim, arrival.until_h, end_if_due, boat)
    for boat in fleet.boats:
        boat.is_arriving = False
    fleet.wake(fleet)


@step
def _first_to_leave(fleet: Fleet) -> Boat:
    first = NO_BOAT
    for boat in fleet.boats:
        if not boat.is_arriving and (not first or boat.hired_until_h < first.hired_until_h):
            first = boat
    return first


@step
def _start(boat: Boat, until_h: float) -> None:
    fleet = boat.fleet
    count_waits(fleet)
    boat.is_hired, boat.hired_since_h, boat.hired_until_h = True, fleet.sim.now, until_h
    fleet.idle.append(boat)
    fleet.on_hire += 1
