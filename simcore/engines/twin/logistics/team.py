"""The technicians who stay together for one trip."""

from collections.abc import Callable

from simcore.engines.twin.clock import when
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import start_work, stop_work
from simcore.engines.twin.state import Boat, Fleet, Order, Team


@step
def new_team(fleet: Fleet, boat: Boat, order: Order, on_stop: Callable[[Team], None]) -> Team:
    sim = fleet.sim
    team = sim.spare_teams.pop(len(sim.spare_teams) - 1) if sim.spare_teams else Team(sim.arena)
    team.sim, team.boat, team.order, team.asset = sim, boat, order, order.asset
    team.technicians, team.pool, team.left_h = order.technicians, fleet.pool, sim.now
    team.on_stop = on_stop
    return team


@step
def disband(team: Team) -> None:
    team.sim.spare_teams.append(team)


@step
def go_to(team: Team, order: Order, arrival_h: float, fair_until_h: float) -> None:
    team.order, team.asset, team.fair_until_h = order, order.asset, fair_until_h
    when(team.sim, arrival_h, _start, team)


@step
def _start(team: Team) -> None:
    when(
        team.sim, start_work(team.order, min(team.stop_by_h, team.fair_until_h), team.boat.name), _stop, team
    )


@step
def _stop(team: Team) -> None:
    stop_work(team.order)
    team.stopped_h = team.sim.now
    team.on_stop(team)
