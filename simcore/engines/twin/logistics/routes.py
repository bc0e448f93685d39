"""Day trips that are planned job by job: for travel between turbines, and for jobs that are choosy."""

import math

from simcore.calendar import INSTANT_H
from simcore.engines.twin.logistics.pickups import find_latest_slot, leg_h
from simcore.engines.twin.logistics.queue import first_that
from simcore.engines.twin.logistics.transfer import (
    drop_team,
    has_seats,
    make_trip,
    most_seats,
    on_site_h,
    send_on,
)
from simcore.engines.twin.logistics.vessels import (
    least_work_h,
    shortage_or_lateness,
    spare_boat,
    weather_suits,
)
from simcore.engines.twin.native import step
from simcore.engines.twin.state import NO_ASSET, NO_ORDER, Asset, Fleet, Order, Team, Trip


@step
def plan_routes(fleet: Fleet) -> None:
    """Teams are dropped in the order of their jobs, and collected along the same route."""
    fleet.offer = _offer
    fleet.why_left = shortage_or_lateness
    fleet.has_room = _has_room
    fleet.has_time_for_all = _has_time_for_all
    fleet.drop_teams = _drop_teams
    fleet.move_on = _move_on
    fleet.collect_teams = _collect_teams


@step
def _offer(fleet: Fleet, technicians: int) -> Order:
    order = first_that(fleet, min(technicians, most_seats(fleet)), _any_has_room, fleet)
    return order if order and _any_has_room(fleet, order) else NO_ORDER


@step
def _any_has_room(fleet: Fleet, order: Order) -> bool:
    for trip in fleet.boarding:
        if _has_room(trip, order):
            return True
    boat = spare_boat(fleet)
    return bool(boat) and _has_room(make_trip(boat), order)


@step
def _has_room(trip: Trip, order: Order) -> bool:
    if not has_seats(trip, order):
        return False
    orders, transfer_h, unbroken_h = trip.orders, trip.fleet.spec.transfer_h, 0.0
    orders.append(order)
    for each in orders:
        unbroken_h = max(unbroken_h, each.unbroken_h)
    route_h = _route_h(trip)
    work_h = on_site_h(trip) - (len(orders) + 1) * transfer_h - route_h
    start_h = trip.boat_free_h + len(orders) * transfer_h + route_h
    fits = (
        work_h + INSTANT_H >= unbroken_h
        and _has_time_for_all(trip)
        and weather_suits(trip.fleet, order, start_h)
    )
    orders.pop(len(orders) - 1)
    return fits


@step
def _has_time_for_all(trip: Trip) -> bool:
    orders = trip.orders
    round_h = len(orders) * trip.fleet.spec.transfer_h + _route_h(trip)
    back_h = leg_h(trip.pickups, orders[len(orders) - 1].asset, orders[0].asset)
    return 2 * round_h + back_h <= on_site_h(trip) + INSTANT_H


@step
def _route_h(trip: Trip) -> float:
    route_h, last = 0.0, NO_ASSET
    for order in trip.orders:
        route_h, last = route_h + leg_h(trip.pickups, last, order.asset), order.asset
    return route_h


@step
def _drop_teams(trip: Trip) -> None:
    transfer_h = trip.fleet.spec.transfer_h
    stop_by_h = trip.leave_by_h - (len(trip.orders) + 1) * transfer_h - _route_h(trip)
    for order in trip.orders:
        step_h = _sail_to(trip, order.asset) + transfer_h
        trip.boat_free_h += step_h
        stop_by_h += step_h
        drop_team(trip, order, stop_by_h)


@step
def _move_on(trip: Trip, team: Team) -> bool:
    fleet, pickups, turn = trip.fleet, trip.pickups, trip.pickups.teams.index(team)
    pickups.teams.pop(turn)
    pickups.leave_by_h, pickups.transfer_h, trip.here = trip.leave_by_h, fleet.spec.transfer_h, team.asset
    trip.aboard_h = (
        max(fleet.sim.now, trip.boat_free_h + leg_h(pickups, trip.at, trip.here)) + pickups.transfer_h
    )
    order = first_that(fleet, team.technicians, _plan_move, trip)
    if not (order and _plan_move(trip, order)):
        pickups.teams.insert(turn, team)
        return False
    team.stop_by_h = pickups.stop_by_h
    pickups.teams.insert(pickups.turn, team)
    _sail_to(trip, trip.here)
    _sail_to(trip, order.asset)
    send_on(trip, team, order, pickups.start_h)
    return True


@step
def _plan_move(trip: Trip, order: Order) -> bool:
    fleet, pickups = trip.fleet, trip.pickups
    start_h = trip.aboard_h + leg_h(pickups, trip.here, order.asset) + pickups.transfer_h
    if not find_latest_slot(pickups, order.asset, start_h, math.inf):
        return False
    return pickups.stop_by_h - start_h >= least_work_h(fleet, order) and weather_suits(fleet, order, start_h)


@step
def _collect_teams(trip: Trip) -> None:
    """By the plan, or as the teams finished if that is quicker."""
    by_plan, by_finish = trip.pickups.teams, _by_finish(trip)
    for team in by_finish if _collected_h(trip, by_finish) < _collected_h(trip, by_plan) else by_plan:
        trip.boat_free_h = _aboard_h(trip, trip.boat_free_h, trip.at, team)
        _sail_to(trip, team.asset)


@step
def _by_finish(trip: Trip) -> list[Team]:
    teams = trip.by_finish
    teams.clear()
    for team in trip.pickups.teams:
        turn = len(teams)
        while turn and teams[turn - 1].stopped_h > team.stopped_h:
            turn -= 1
        teams.insert(turn, team)
    return teams


@step
def _collected_h(trip: Trip, teams: list[Team]) -> float:
    free_h, last = trip.boat_free_h, trip.at
    for team in teams:
        free_h, last = _aboard_h(trip, free_h, last, team), team.asset
    return free_h


@step
def _aboard_h(trip: Trip, free_h: float, last: Asset, team: Team) -> float:
    return max(free_h + leg_h(trip.pickups, last, team.asset), team.stopped_h) + trip.fleet.spec.transfer_h


@step
def _sail_to(trip: Trip, asset: Asset) -> float:
    hours = leg_h(trip.pickups, trip.at, asset)
    trip.at = asset
    trip.under_way_h += hours
    return hours
