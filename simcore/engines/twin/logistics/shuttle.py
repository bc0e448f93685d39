"""Service vessels and helicopters: they take teams out one by one, and fetch each as it finishes."""

from simcore.calendar import INSTANT_H
from simcore.engines.twin.clock import when
from simcore.engines.twin.ledger import NO_NAME, TEAM_OUT, log
from simcore.engines.twin.logistics.fleet import request
from simcore.engines.twin.logistics.hire import occupy
from simcore.engines.twin.logistics.outlook import meet
from simcore.engines.twin.logistics.pickups import can_reach_first, find_latest_slot, gap_h, leg_h
from simcore.engines.twin.logistics.pool import give_back
from simcore.engines.twin.logistics.queue import first_that
from simcore.engines.twin.logistics.team import disband, go_to, new_team
from simcore.engines.twin.logistics.vessels import (
    end_trip,
    fair_until_h,
    leave_asset,
    shortage_or_lateness,
    spare_boat,
    waste_trip,
    weather_suits,
)
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import put_back, recycle
from simcore.engines.twin.specs import HELICOPTER
from simcore.engines.twin.state import NO_ORDER, NO_ROUND, Asset, Boat, Fleet, Order, Pickups, Round, Team


@step
def be_shuttles(fleet: Fleet) -> None:
    fleet.offer = _offer
    fleet.take = _take
    fleet.why_left = shortage_or_lateness
    for boat in fleet.boats:
        boat.round = round_ = Round(fleet.sim.arena)
        round_.fleet, round_.boat, round_.pickups = fleet, boat, Pickups(fleet.sim.arena)
        round_.pickups.flies, round_.pickups.transfer_h = fleet.kind == HELICOPTER, fleet.spec.transfer_h


@step
def _seats_left(fleet: Fleet, technicians_out: int) -> int:
    return fleet.spec.seats if fleet.kind == HELICOPTER else fleet.spec.seats - technicians_out


@step
def _offer(fleet: Fleet, technicians: int) -> Order:
    seats = fleet.spec.seats if spare_boat(fleet) else -1
    for round_ in fleet.rounds:
        seats = max(seats, _seats_left(fleet, round_.technicians_out))
    order = first_that(fleet, min(technicians, seats), _has_round_for, fleet)
    return order if order and _has_round_for(fleet, order) else NO_ORDER


@step
def _take(fleet: Fleet, order: Order) -> None:
    round_ = _round_for(fleet, order)
    if not round_.boat.busy:
        fleet.rounds.append(round_)
        occupy(round_.boat)
    order.asset.occupied = True
    _send(round_, order)


@step
def _has_round_for(fleet: Fleet, order: Order) -> bool:
    return bool(_round_for(fleet, order))


@step
def _round_for(fleet: Fleet, order: Order) -> Round:
    for round_ in fleet.rounds:
        if _plan(round_, order, order.unbroken_h):
            return round_
    boat = spare_boat(fleet)
    return boat.round if boat and _plan(_fresh_round(boat), order, order.unbroken_h) else NO_ROUND


@step
def _fresh_round(boat: Boat) -> Round:
    fleet, round_, pickups = boat.fleet, boat.round, boat.round.pickups
    round_.start_h, round_.free_h, round_.under_way_h = fleet.sim.now, fleet.sim.now, 0
    pickups.return_h, pickups.h_per_km = fleet.pace.sailing_h if pickups.flies else 0.0, fleet.pace.h_per_km
    pickups.leave_by_h = min(fleet.window.end_h, boat.hired_until_h) - pickups.return_h
    return round_


@step
def _plan(round_: Round, order: Order, work_h: float) -> bool:
    """Whether to send a team now, to work for at least `work_h`. The pickups then hold its slot."""
    fleet, pickups = round_.fleet, round_.pickups
    if (
        order.technicians > _seats_left(fleet, round_.technicians_out)
        or round_.teams_out >= fleet.spec.max_teams
    ):
        return False
    start_h = _arrival_h(round_, order.asset) + fleet.spec.transfer_h
    if not find_latest_slot(pickups, order.asset, start_h, fleet.pool.duty.until_h - pickups.return_h):
        return False
    needed_h = max(max(fleet.spec.min_work_window_h, work_h), gap_h(pickups, order.asset, order.asset))
    return pickups.stop_by_h - start_h >= needed_h - INSTANT_H and weather_suits(fleet, order, start_h)


@step
def _send(round_: Round, order: Order) -> None:
    fleet, pickups, arrival_h = round_.fleet, round_.pickups, _arrival_h(round_, order.asset)
    if not pickups.teams:
        pickups.leave_by_h = min(pickups.leave_by_h, meet(fleet, arrival_h) - pickups.return_h)
    is_planned, team = _plan(round_, order, 0), new_team(fleet, round_.boat, order, _team_stopped)
    round_.teams_out += 1
    round_.technicians_out += order.technicians
    if is_planned:
        _run_errand(round_, order.asset, pickups.start_h)
        team.stop_by_h = pickups.stop_by_h
        pickups.teams.insert(pickups.turn, team)
        go_to(team, order, pickups.start_h, fair_until_h(fleet, order, pickups.start_h))
    else:
        waste_trip(fleet)
        _run_errand(round_, order.asset, arrival_h)
        when(fleet.sim, round_.free_h, _come_home, team)


@step
def _team_stopped(team: Team) -> None:
    if not team.order.is_open:
        leave_asset(team.asset)
    _fetch(team)


@step
def _fetch(team: Team) -> None:
    """At once, unless that would make the vessel late for another team: then at the time planned."""
    sim, round_, pickups = team.sim, team.boat.round, team.boat.round.pickups
    off_h = max(sim.now, round_.free_h + _approach_h(round_, team.asset)) + pickups.transfer_h
    is_due = team is pickups.teams[0] or sim.now >= team.stop_by_h - INSTANT_H
    if is_due or can_reach_first(pickups, team.asset, off_h):
        pickups.teams.remove(team)
        _run_errand(round_, team.asset, off_h)
        when(sim, round_.free_h, _come_home, team)
    else:
        when(sim, team.stop_by_h, _fetch, team)


@step
def _come_home(team: Team) -> None:
    sim, round_, order = team.sim, team.boat.round, team.order
    if order.is_open:
        team.asset.occupied = False
        put_back(order)
    give_back(team.pool, team.technicians, team.left_h)
    log(sim, team.left_h, sim.now, TEAM_OUT, NO_NAME, NO_NAME, team.boat.name, team.technicians)
    round_.technicians_out -= team.technicians
    round_.teams_out -= 1
    if not round_.teams_out:
        round_.fleet.rounds.remove(round_)
        end_trip(team.boat, round_.start_h, team.pool, 0, round_.under_way_h)
    request(sim)
    recycle(order)
    disband(team)


@step
def _run_errand(round_: Round, asset: Asset, done_h: float) -> None:
    round_.under_way_h += _approach_h(round_, asset) + round_.pickups.return_h
    round_.boat.last_at, round_.free_h = asset, done_h + round_.pickups.return_h


@step
def _arrival_h(round_: Round, asset: Asset) -> float:
    return max(round_.fleet.sim.now, round_.free_h) + _approach_h(round_, asset)


@step
def _approach_h(round_: Round, asset: Asset) -> float:
    return leg_h(round_.pickups, round_.boat.last_at, asset)
