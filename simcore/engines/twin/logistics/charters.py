"""When a chartered vessel is called, and when it is let go."""

import math

from simcore.calendar import INSTANT_H
from simcore.engines.twin.clock import at
from simcore.engines.twin.hindrances import turbines_lost
from simcore.engines.twin.logistics.backlog import is_out_of_season, is_queued
from simcore.engines.twin.logistics.fleet import use_of
from simcore.engines.twin.logistics.hire import call, release_due, uncalled
from simcore.engines.twin.native import step
from simcore.engines.twin.specs import TUG
from simcore.engines.twin.state import Asset, Fleet, Order, Simulation
from simcore.engines.twin.windows import end_of, first_from, next_start_h


@step
def consider(fleet: Fleet) -> None:
    sim = fleet.sim
    release_due(fleet)
    fleet.call_back(fleet)
    if not fleet.on_hire:
        fleet.asleep_until_h = math.inf
    has_room_for_work = fleet.kind != TUG or sim.quay.free_berths > 0
    if not (fleet.queued and uncalled(fleet) and has_room_for_work and _could_do_any(fleet)):
        return
    if _is_due(fleet):
        charter(fleet, uncalled(fleet), sim.now + fleet.spec.charter.mobilisation_h)
    elif sim.now < _last_call_h(fleet) != fleet.reminder_h:
        fleet.reminder_h = _last_call_h(fleet)
        at(sim, fleet.reminder_h, sim.consider_charters, sim)


@step
def charter(fleet: Fleet, count: int, arrival_h: float) -> None:
    """What a policy's `farm.charter` does."""
    sim, terms = fleet.sim, fleet.spec.charter
    if sim.now > 0:
        arrival_h = max(arrival_h, sim.now + terms.mobilisation_h)
    if min(count, fleet.spec.count) > 0 and arrival_h < sim.end_h:
        call(fleet, min(count, fleet.spec.count), max(arrival_h, 0), terms.duration_h)


@step
def could_do_on_arrival(fleet: Fleet, order: Order) -> bool:
    """Whether shift, crew and season would let a vessel that is called now do it in time."""
    terms, closed, use = fleet.spec.charter, fleet.spec.closed, use_of(order.task, fleet).spec
    arrival_h = fleet.sim.now + terms.mobilisation_h
    if end_of(closed, arrival_h) > arrival_h:
        return False
    start_h = first_from(use.starts, arrival_h)
    if start_h >= arrival_h + terms.duration_h or is_out_of_season(order, start_h):
        return False
    needs_h = use.slowed_needs_h if end_of(fleet.spec.slowed, start_h) > start_h else use.needs_h
    return start_h + needs_h <= min(arrival_h + terms.hire_h, next_start_h(closed, arrival_h)) + INSTANT_H


@step
def _could_do_any(fleet: Fleet) -> bool:
    for line in fleet.lines:
        for order in line.orders:
            if could_do_on_arrival(fleet, order):
                return True
    return False


@step
def _is_due(fleet: Fleet) -> bool:
    sim, terms = fleet.sim, fleet.spec.charter
    if sim.now >= _last_call_h(fleet):
        return True
    if terms.output_loss != 0 and _output_loss(sim) >= terms.output_loss - 1e-9:
        return True
    if terms.backlog == math.inf and terms.output_loss == 0:
        return False
    backlog = lost = 0.0
    for line in fleet.lines:
        for order in line.orders:
            backlog += max(turbines_lost(order), 1)
            lost += turbines_lost(order)
    return backlog >= terms.backlog - 1e-9 or lost >= sim.spec.turbines - 1e-9 or _no_more_can_come(fleet)


@step
def _last_call_h(fleet: Fleet) -> float:
    oldest_h = math.inf
    for line in fleet.lines:
        for order in line.orders:
            oldest_h = min(oldest_h, order.due_h)
    return oldest_h + fleet.spec.charter.max_wait_h


@step
def _no_more_can_come(fleet: Fleet) -> bool:
    """A turbine that stands does not fail, and no task has two jobs open on one asset."""
    if _all_are_stranded(fleet):
        return True
    for asset in fleet.sim.assets:
        waiting = 0
        for order in asset.open_orders:
            waiting += _is_own(fleet, order)
        if waiting < fleet.places[asset.place] and not _is_stranded(fleet, asset):
            return False
    return True


@step
def _all_are_stranded(fleet: Fleet) -> bool:
    for number in range(fleet.sim.spec.turbines):
        if not _is_stranded(fleet, fleet.sim.assets[number]):
            return False
    return True


@step
def _is_own(fleet: Fleet, order: Order) -> bool:
    for use in order.task.uses:
        if use.fleet is fleet:
            return is_queued(order)
    return False


@step
def _is_stranded(fleet: Fleet, asset: Asset) -> bool:
    """Whether it is a turbine that stands for this vessel, or for others that have not been called."""
    for order in asset.hindrances:
        if order.output_loss == 1 and (_is_own(fleet, order) or _awaits_call(order)):
            return True
    return False


@step
def _awaits_call(order: Order) -> bool:
    for use in order.task.uses:
        if use.fleet.on_hire or use.fleet.mobilising:
            return False
    return is_queued(order)


@step
def _output_loss(sim: Simulation) -> float:
    """The share of the farm's mean output that faults have taken. Stops for work do not count."""
    lost_mw = whole_mw = 0.0
    for number in range(sim.spec.turbines):
        turbine, output = sim.assets[number], 1.0
        for order in turbine.hindrances:
            output *= 1 - order.output_loss
        lost_mw += turbine.production.spec.mean_mw * (1 - output)
        whole_mw += turbine.production.spec.mean_mw
    return lost_mw / whole_mw if whole_mw != 0 else 0.0
