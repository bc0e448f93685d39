"""Work vessels, such as jack-ups: sail out once a hire, and stay with one job until it is done."""

import math

from simcore.accounts.causes import TOO_LATE
from simcore.calendar import INSTANT_H
from simcore.engines.twin.causes import TECHNICIANS, VESSEL
from simcore.engines.twin.clock import when
from simcore.engines.twin.hindrances import wait
from simcore.engines.twin.logistics.backlog import is_queued
from simcore.engines.twin.logistics.fleet import request, use_of
from simcore.engines.twin.logistics.hire import end_if_due, occupy
from simcore.engines.twin.logistics.outlook import meet
from simcore.engines.twin.logistics.pace import hop_h
from simcore.engines.twin.logistics.queue import first, first_that, is_choosy
from simcore.engines.twin.logistics.team import disband, go_to, new_team
from simcore.engines.twin.logistics.vessels import (
    end_trip,
    fair_until_h,
    least_work_h,
    leave_asset,
    leaves_time,
    shortage,
    waste_trip,
)
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import put_back, recycle
from simcore.engines.twin.state import NO_ASSET, NO_ORDER, Asset, Boat, Fleet, Order, Team
from simcore.engines.twin.windows import end_of, first_from, next_start_h


@step
def be_work_vessels(fleet: Fleet) -> None:
    """A vessel holds only a job that it has begun. One that it merely waits beside is anyone's to take."""
    fleet.offer = _offer
    fleet.take = _take
    fleet.drop = _drop
    fleet.let_go = _let_go
    fleet.may_leave = _may_leave
    fleet.why_left = _shortage


@step
def _drop(fleet: Fleet, order: Order) -> None:
    for boat in fleet.holding:
        if boat.in_hand is order:
            _hand_over(boat)
            end_if_due(boat)
            request(fleet.sim)
            return


@step
def _let_go(fleet: Fleet) -> None:
    turn = 0
    while turn < len(fleet.holding):
        if _can_resume(fleet, fleet.holding[turn].in_hand):
            turn += 1
        else:
            put_back(_hand_over(fleet.holding[turn]))


@step
def _hand_over(boat: Boat) -> Order:
    order, boat.in_hand = boat.in_hand, NO_ORDER
    boat.fleet.holding.remove(boat)
    return order


@step
def _shortage(fleet: Fleet) -> int:
    has_spare = False
    for boat in fleet.idle:
        has_spare |= _is_spare(boat)
    if has_spare and first(fleet, min(fleet.pool.free, fleet.spec.seats)):
        return TOO_LATE
    for boat in fleet.holding:
        if boat.in_hand.technicians > fleet.pool.free:
            return TECHNICIANS
    return shortage(fleet) if has_spare else VESSEL


@step
def _may_leave(boat: Boat, must: bool) -> bool:
    order = boat.in_hand if boat.in_hand else _awaited(boat)
    if order and boat.fleet.spec.finishes_job and not must and _can_resume(boat.fleet, order):
        return False
    if boat.in_hand:
        put_back(_hand_over(boat))
    boat.beside, boat.last_at = NO_ORDER, NO_ASSET
    return True


@step
def _offer(fleet: Fleet, technicians: int) -> Order:
    if not leaves_time(fleet, fleet.pool.duty.until_h):
        technicians = 0
    for boat in fleet.holding:
        order, fleet.offered_boat = boat.in_hand, boat
        if (
            order.technicians <= technicians
            and not order.asset.occupied
            and _has_time(boat)
            and _fits(boat, order)
        ):
            return order
    if not fleet.queued:
        return NO_ORDER
    team = min(technicians, fleet.spec.seats)
    for boat in fleet.idle:
        best, fleet.offered_boat = first_that(fleet, team, _fits, boat) if _is_spare(boat) else NO_ORDER, boat
        if best:
            return best
    # No job fits this window. A vessel goes to the best one, and waits there for a better window.
    for boat in fleet.idle:
        best, fleet.offered_boat = _job_to_go_to(boat, team) if _is_spare(boat) else NO_ORDER, boat
        if best:
            return best
    return NO_ORDER


@step
def _take(fleet: Fleet, order: Order) -> None:
    boat, start_h, transfer_h = fleet.offered_boat, fleet.sim.now, fleet.spec.transfer_h
    if boat.in_hand:
        _hand_over(boat)
    occupy(boat)
    order.asset.occupied = True
    fits, planned_end_h = _fits(boat, order), _end_for(boat, order)
    end_h = min(planned_end_h, meet(fleet, start_h))
    team, to_sail_h = new_team(fleet, boat, order, _collect), _passage_h(boat, order.asset)
    team.passage_h = max(min(to_sail_h, min(end_h, _sails_until_h(fleet)) - start_h), 0)
    boat.last_at, boat.left_to_sail_h = order.asset, to_sail_h - team.passage_h
    arrival_h = start_h + team.passage_h
    last_h = min(end_h, fair_until_h(fleet, order, arrival_h))
    if fits and arrival_h + 2 * transfer_h < last_h:
        team.stop_by_h = last_h - transfer_h
        go_to(team, order, arrival_h + transfer_h, math.inf)
    else:
        if end_h < planned_end_h:
            waste_trip(fleet)
        when(fleet.sim, arrival_h, _end_visit, team)


@step
def _is_spare(boat: Boat) -> bool:
    return not boat.in_hand and _has_time(boat)


@step
def _can_resume(fleet: Fleet, order: Order) -> bool:
    """Whether only the weather could keep it from the job."""
    sim = fleet.sim
    return first_from(use_of(order.task, fleet).spec.starts, sim.now) <= sim.now + sim.spec.longest_hold_h


@step
def _awaited(boat: Boat) -> Order:
    return boat.beside if boat.beside and is_queued(boat.beside) else NO_ORDER


@step
def _job_to_go_to(boat: Boat, team: int) -> Order:
    """The one that it waits for, until it is there, or else the best that no other vessel waits for."""
    can_sail = _sails_until_h(boat.fleet) > boat.fleet.sim.now + INSTANT_H
    order = _awaited(boat)
    if order:
        is_far = _passage_h(boat, order.asset) > INSTANT_H
        return (
            order
            if is_far and can_sail and order.technicians <= team and not order.asset.occupied
            else NO_ORDER
        )
    order = first_that(boat.fleet, team, _could_stay_for, boat)
    return order if order and (can_sail or _passage_h(boat, order.asset) <= INSTANT_H) else NO_ORDER


@step
def _could_stay_for(boat: Boat, order: Order) -> bool:
    """Whether no other vessel does, and its shift, crew and season leave time before it has to go."""
    fleet, now_h, use = boat.fleet, boat.fleet.sim.now, use_of(order.task, boat.fleet).spec
    for other in fleet.boats:
        if other.beside is order:
            return False
    last_h = min(
        next_start_h(fleet.spec.closed, now_h), math.inf if fleet.spec.finishes_job else boat.hired_until_h
    )
    start_h = first_from(use.starts, now_h)
    return start_h < boat.hired_until_h and start_h + use.needs_h <= last_h + INSTANT_H


@step
def _collect(team: Team) -> None:
    when(team.sim, team.sim.now + team.boat.fleet.spec.transfer_h, _end_visit, team)


@step
def _end_visit(team: Team) -> None:
    boat, order = team.boat, team.order
    leave_asset(order.asset)
    if boat.beside is order:
        boat.beside = NO_ORDER
    is_there = _passage_h(boat, order.asset) <= INSTANT_H
    is_begun = order.started and is_there and not (order.unbroken_h != 0 or order.withdrawn)
    if order.is_open and is_begun and _can_resume(boat.fleet, order):
        boat.in_hand = order
        boat.fleet.holding.append(boat)
        wait(order, use_of(order.task, boat.fleet).blame)
    elif order.is_open:
        boat.beside, order.is_kept = order, True
        put_back(order)
    end_trip(boat, team.left_h, team.pool, team.technicians, team.passage_h)
    recycle(order)
    disband(team)


@step
def _end_h(boat: Boat) -> float:
    window = boat.fleet.window
    return window.end_h if boat.fleet.spec.finishes_job else min(window.end_h, boat.hired_until_h)


@step
def _end_for(boat: Boat, order: Order) -> float:
    return min(_end_h(boat), boat.fleet.pool.duty.until_h) if order.technicians else _end_h(boat)


@step
def _has_time(boat: Boat) -> bool:
    return leaves_time(boat.fleet, _end_h(boat))


@step
def _sails_until_h(fleet: Fleet) -> float:
    return end_of(fleet.access.passages, fleet.sim.now) if fleet.access.passages else math.inf


@step
def _passage_h(boat: Boat, asset: Asset) -> float:
    pace = boat.fleet.pace
    return boat.left_to_sail_h + hop_h(pace.h_per_km, boat.last_at, asset) if boat.last_at else pace.sailing_h


@step
def _fits(boat: Boat, order: Order) -> bool:
    """Whether it could be worked on in this window, if it needs an unbroken one or weather of its own."""
    if not is_choosy(order):
        return True
    fleet = boat.fleet
    arrival_h = fleet.sim.now + _passage_h(boat, order.asset)
    last_h = min(_end_for(boat, order), fair_until_h(fleet, order, arrival_h))
    work_h = last_h - arrival_h - 2 * fleet.spec.transfer_h
    can_arrive = arrival_h <= _sails_until_h(fleet) + INSTANT_H
    return can_arrive and work_h > INSTANT_H and work_h + INSTANT_H >= least_work_h(fleet, order)
