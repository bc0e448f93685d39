"""One lifetime of one farm. Its parts start in the same order as in the SimPy engine, since ties go by it."""

from simcore.calendar import INSTANT_H
from simcore.engines.twin.ageing.monitor import start_monitor
from simcore.engines.twin.ageing.parts import carry_action
from simcore.engines.twin.assets import refresh
from simcore.engines.twin.clock import at, run_to, start_process, when, wind_up
from simcore.engines.twin.failures import carry_fault, new_mode, start_clock
from simcore.engines.twin.ledger import enter_month, spread
from simcore.engines.twin.logistics.backlog import await_midnight
from simcore.engines.twin.logistics.charters import charter
from simcore.engines.twin.logistics.dispatcher import close_fleets, start_dispatcher
from simcore.engines.twin.logistics.hire import call
from simcore.engines.twin.logistics.ideal import do_at_once
from simcore.engines.twin.logistics.pool import open_roster
from simcore.engines.twin.logistics.store import close_store, open_store
from simcore.engines.twin.losses import close_month, open_productions
from simcore.engines.twin.luck import open_streams
from simcore.engines.twin.native import Arena, address_of, as_a, rare_step, step
from simcore.engines.twin.orders import book_time_open, book_undone
from simcore.engines.twin.plant import build_assets, new_task
from simcore.engines.twin.policies.by_level import go_by_level
from simcore.engines.twin.policies.corrective import be_corrective
from simcore.engines.twin.policies.inspecting import decide_at_inspections
from simcore.engines.twin.policies.value_first import put_value_first
from simcore.engines.twin.services import carry_service, close_service, start_service
from simcore.engines.twin.specs import (
    BY_LEVEL,
    CORRECTIVE,
    LOG,
    SERVICE,
    SIMULATION,
    VALUE_FIRST,
    CarriedSpec,
    Run,
)
from simcore.engines.twin.state import Booking, Policy, Simulation

EVENTS_A_CALL = 2_000_000
"""The kernel then returns to Python, which may stop it."""


@step
def simulate(address: int) -> bool:
    """Go on with the lifetime of a `Run`, and return whether it is over."""
    run = as_a(Run, address)
    if not run.report[SIMULATION]:
        run.report[SIMULATION] = address_of(_start(run))
    sim = as_a(Simulation, run.report[SIMULATION])
    if not run_to(sim, sim.end_h + INSTANT_H, EVENTS_A_CALL):
        return False
    _close(sim)
    return True


@rare_step
def _start(run: Run) -> Simulation:
    arena, spec = as_a(Arena, run.arena), run.scenario
    sim = Simulation(arena)
    sim.arena, sim.run, sim.spec, sim.months = arena, run, spec, len(spec.month_edges_h) - 1
    sim.end_h, sim.accounts = spec.month_edges_h[sim.months], len(run.books) // sim.months
    wind_up(sim)
    _open_books(sim)
    open_streams(sim)
    _choose_policy(sim)
    build_assets(sim)
    _start_logistics(sim)
    for task in spec.tasks:
        sim.tasks.append(new_task(sim, task))
    for mode in spec.modes:
        sim.modes.append(new_mode(sim, mode))
    for asset in sim.assets:
        start_clock(asset.failures)
    start_monitor(sim)
    for service in spec.services:
        start_service(sim, service)
    for terms in spec.bookings:
        booking = Booking(arena)
        booking.sim, booking.spec = sim, terms
        at(sim, terms.call_h, _book_charter, booking)
    for carried in spec.carried:
        _carry_over(sim, carried)
    return sim


@step
def _open_books(sim: Simulation) -> None:
    enter_month(sim, 0)
    for month in range(1, sim.months):
        when(sim, sim.spec.month_edges_h[month], _turn_month, sim)
    for entry in sim.spec.charges:
        spread(sim, entry.account, entry.start_h, entry.end_h, entry.per_h)
    open_productions(sim)


@step
def _choose_policy(sim: Simulation) -> None:
    sim.policy = policy = Policy(sim.arena)
    policy.spec = sim.spec.policy
    be_corrective(policy)
    if policy.spec.kind == BY_LEVEL:
        go_by_level(policy)
    elif policy.spec.kind == VALUE_FIRST:
        put_value_first(policy)
    elif policy.spec.kind != CORRECTIVE:
        decide_at_inspections(policy)


@step
def _start_logistics(sim: Simulation) -> None:
    open_roster(sim)
    for store in sim.spec.stores:
        sim.stores.append(open_store(sim, store))
    start_process(sim, await_midnight, sim)
    sim.do_at_once = do_at_once
    for _ in range(sim.spec.vessel_types):
        sim.mobilised_h.append(-1)
    start_dispatcher(sim)


@step
def _book_charter(booking: Booking) -> None:
    terms, fleet = booking.spec, booking.sim.vessels[booking.spec.fleet]
    if terms.is_signed:
        call(fleet, terms.count, terms.arrival_h, terms.length_h)
    else:
        charter(fleet, terms.count, terms.arrival_h)


@step
def _carry_over(sim: Simulation, carried: CarriedSpec) -> None:
    task, asset = sim.tasks[carried.task], sim.assets[carried.site]
    for life in asset.failures.lives:
        if life.mode.task is task or life.mode.spec.early_repair == carried.task:
            carry_fault(life, carried)
    for part in asset.parts:
        for action in range(len(part.kind.tasks)):
            if part.kind.tasks[action] is task:
                carry_action(part, action, carried)
    for duty in sim.duties:
        if duty.task is task and duty.asset is asset:
            carry_service(duty, carried)


@step
def _turn_month(sim: Simulation) -> None:
    """At the turn of a year the spells also end in the log."""
    for number in range(sim.spec.turbines):
        turbine = sim.assets[number]
        if (sim.month + 1) % 12 == 0:
            refresh(turbine)
        close_month(turbine)
    enter_month(sim, sim.month + 1)


@rare_step
def _close(sim: Simulation) -> None:
    """Pay for whatever is still on hire or in stock, and price the work that is left."""
    for asset in sim.assets:
        if asset.is_turbine:
            refresh(asset)
            close_month(asset)
        for order in asset.open_orders:
            book_time_open(order)
            if order.task.spec.kind != SERVICE:
                book_undone(order.task, asset, order.parts_cost, order.remaining_h)
    for duty in sim.duties:
        close_service(duty)
    close_fleets(sim)
    for store in sim.stores:
        close_store(store)
    sim.run.report[LOG] = address_of(sim.log)
