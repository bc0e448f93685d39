"""Transfer vessels: sail out, drop the teams in turn, and collect them before the window closes."""

from simcore.calendar import INSTANT_H
from simcore.engines.twin.clock import when
from simcore.engines.twin.hindrances import assign
from simcore.engines.twin.logistics.backlog import take_from_backlog
from simcore.engines.twin.logistics.hire import occupy
from simcore.engines.twin.logistics.outlook import meet
from simcore.engines.twin.logistics.queue import first
from simcore.engines.twin.logistics.team import disband, go_to, new_team
from simcore.engines.twin.logistics.vessels import (
    end_trip,
    fair_until_h,
    least_work_h,
    leave_asset,
    spare_boat,
    waste_trip,
)
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import put_back, recycle
from simcore.engines.twin.state import NO_ASSET, Boat, Fleet, Order, Pickups, Team, Trip


@step
def be_transfer_vessels(fleet: Fleet) -> None:
    fleet.offer = _offer
    fleet.take = _take
    fleet.depart = _depart
    fleet.has_room = has_seats
    fleet.has_time_for_all = _has_time_for_all
    fleet.drop_teams = _drop_teams
    fleet.move_on = _move_on
    fleet.collect_teams = _collect_teams
    for boat in fleet.boats:
        boat.trip = trip = Trip(fleet.sim.arena)
        trip.fleet, trip.boat, trip.pickups = fleet, boat, Pickups(fleet.sim.arena)


@step
def most_seats(fleet: Fleet) -> int:
    """On any one vessel. With no vessel it is -1, since a job may need no seats."""
    if spare_boat(fleet):
        return fleet.spec.seats
    most = -1
    for trip in fleet.boarding:
        most = max(most, trip.free_seats)
    return most


@step
def make_trip(boat: Boat) -> Trip:
    fleet, trip, now_h = boat.fleet, boat.trip, boat.fleet.sim.now
    trip.orders.clear()
    trip.free_seats, trip.pool, trip.at = fleet.spec.seats, fleet.pool, NO_ASSET
    trip.start_h, trip.sailing_h, trip.pickups.h_per_km = now_h, fleet.pace.sailing_h, fleet.pace.h_per_km
    trip.under_way_h, trip.boat_free_h = 2 * trip.sailing_h, now_h + trip.sailing_h
    trip.leave_by_h = (
        min(min(fleet.window.end_h, boat.hired_until_h), fleet.pool.duty.until_h) - trip.sailing_h
    )
    trip.max_teams = fleet.spec.max_teams
    if fleet.spec.transfer_h != 0:
        trip.max_teams = min(trip.max_teams, (on_site_h(trip) + INSTANT_H) // (2 * fleet.spec.transfer_h))
    return trip


@step
def has_seats(trip: Trip, order: Order) -> bool:
    return trip.free_seats >= order.technicians


@step
def on_site_h(trip: Trip) -> float:
    return trip.leave_by_h - trip.boat_free_h


@step
def drop_team(trip: Trip, order: Order, stop_by_h: float) -> None:
    team = new_team(trip.fleet, trip.boat, order, _team_stopped)
    team.stop_by_h = stop_by_h
    trip.pickups.teams.append(team)
    go_to(team, order, trip.boat_free_h, fair_until_h(trip.fleet, order, trip.boat_free_h))


@step
def send_on(trip: Trip, team: Team, order: Order, start_h: float) -> None:
    take_from_backlog(order)
    assign(order)
    order.asset.occupied, trip.boat_free_h = True, start_h
    go_to(team, order, start_h, fair_until_h(trip.fleet, order, start_h))


@step
def _offer(fleet: Fleet, technicians: int) -> Order:
    return first(fleet, min(technicians, most_seats(fleet)))


@step
def _take(fleet: Fleet, order: Order) -> None:
    trip = _trip_for(fleet, order)
    order.asset.occupied = True
    trip.orders.append(order)
    trip.free_seats -= order.technicians
    if not trip.free_seats or len(trip.orders) >= trip.max_teams:
        fleet.boarding.remove(trip)


@step
def _trip_for(fleet: Fleet, order: Order) -> Trip:
    """A vessel is filled before the next is used, which leaves the others free for later failures."""
    for trip in fleet.boarding:
        if fleet.has_room(trip, order):
            return trip
    trip = make_trip(spare_boat(fleet))
    occupy(trip.boat)
    fleet.trips.append(trip)
    fleet.boarding.append(trip)
    return trip


@step
def _depart(fleet: Fleet) -> None:
    for trip in fleet.trips:
        leave_by_h = meet(fleet, trip.boat_free_h) - trip.sailing_h
        if leave_by_h < trip.leave_by_h:
            _cut_short(trip, leave_by_h)
        fleet.drop_teams(trip)
    fleet.trips.clear()
    fleet.boarding.clear()


@step
def _team_stopped(team: Team) -> None:
    trip, fleet = team.boat.trip, team.boat.fleet
    if team.order.is_open:
        trip.unfinished.append(team.order)
    else:
        leave_asset(team.asset)
        recycle(team.order)
        if fleet.spec.second_job and fleet.move_on(trip, team):
            return
    trip.ready_h.append(fleet.sim.now)
    if len(trip.ready_h) == len(trip.orders):
        fleet.collect_teams(trip)
        _sail_home(trip)


@step
def _cut_short(trip: Trip, leave_by_h: float) -> None:
    """The teams for which there is no longer time stay on board."""
    trip.leave_by_h = leave_by_h
    while trip.orders and not (on_site_h(trip) > INSTANT_H and trip.fleet.has_time_for_all(trip)):
        trip.unfinished.append(trip.orders.pop(len(trip.orders) - 1))
    if not trip.orders:
        waste_trip(trip.fleet)
        _sail_home(trip)


@step
def _has_time_for_all(trip: Trip) -> bool:
    return 2 * len(trip.orders) * trip.fleet.spec.transfer_h <= on_site_h(trip) + INSTANT_H


@step
def _drop_teams(trip: Trip) -> None:
    transfer_h, teams = trip.fleet.spec.transfer_h, len(trip.orders)
    for turn in range(teams):
        trip.boat_free_h += transfer_h
        drop_team(trip, trip.orders[turn], trip.leave_by_h - (teams - turn) * transfer_h)


@step
def _move_on(trip: Trip, team: Team) -> bool:
    """Take a team to the best waiting job, if the vessel has time and the visit is worth making."""
    fleet, transfer_h = trip.fleet, trip.fleet.spec.transfer_h
    start_h = max(fleet.sim.now, trip.boat_free_h) + 2 * transfer_h
    if start_h >= trip.leave_by_h - len(trip.orders) * transfer_h:
        return False
    order = first(fleet, team.technicians)
    if not order or team.stop_by_h - start_h < least_work_h(fleet, order):
        return False
    send_on(trip, team, order, start_h)
    return True


@step
def _collect_teams(trip: Trip) -> None:
    for ready_h in trip.ready_h:
        trip.boat_free_h = max(trip.boat_free_h, ready_h) + trip.fleet.spec.transfer_h


@step
def _sail_home(trip: Trip) -> None:
    when(trip.fleet.sim, trip.boat_free_h + trip.sailing_h, _reach_port, trip)


@step
def _reach_port(trip: Trip) -> None:
    for order in trip.unfinished:
        order.asset.occupied = False
        put_back(order)
    for team in trip.pickups.teams:
        disband(team)
    trip.unfinished.clear()
    trip.pickups.teams.clear()
    trip.ready_h.clear()
    end_trip(trip.boat, trip.start_h, trip.pool, trip.fleet.spec.seats - trip.free_seats, trip.under_way_h)
