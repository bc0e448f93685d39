"""Services that fall due by the calendar."""

from collections.abc import Callable
from typing import Any

from simcore.calendar import HOURS_PER_DAY
from simcore.engines.twin.clock import at, start_process, when
from simcore.engines.twin.failures import hasten
from simcore.engines.twin.ledger import FELL_DUE, add, log_moment
from simcore.engines.twin.native import as_a, step
from simcore.engines.twin.orders import book_undone, carry_over, raise_order, release, stop_turbines
from simcore.engines.twin.specs import CarriedSpec, ServiceSpec
from simcore.engines.twin.state import NO_ORDER, Asset, Order, Reminder, ServiceDuty, Simulation


@step
def start_service(sim: Simulation, spec: ServiceSpec) -> None:
    task = sim.tasks[spec.task]
    for turn in range(len(task.spec.sites)):
        duty = ServiceDuty(sim.arena)
        duty.spec, duty.task, duty.asset = spec, task, sim.assets[task.spec.sites[turn]]
        duty.due_h = spec.first_due_h[turn]
        sim.duties.append(duty)
        start_process(sim, _await_date, duty)


@step
def carry_service(duty: ServiceDuty, carried: CarriedSpec) -> None:
    add(duty.task.sim, duty.spec.services_due, 1)
    carry_over(_open_order(duty), carried)
    _owe(duty, carried.since_h)
    release(duty.order)


@step
def close_service(duty: ServiceDuty) -> None:
    if duty.is_owed:
        book_undone(duty.task, duty.asset, duty.task.spec.parts_cost, duty.order.remaining_h)


@step
def _await_date(duty: ServiceDuty) -> None:
    sim, next_open_h = duty.task.sim, duty.spec.next_open_h
    if next_open_h and duty.due_h < sim.end_h:
        duty.due_h = max(duty.due_h, next_open_h[int(duty.due_h // HOURS_PER_DAY)])
    at(sim, duty.due_h, _fall_due, duty)


@step
def _fall_due(duty: ServiceDuty) -> None:
    sim = duty.task.sim
    add(sim, duty.spec.services_due, 1)
    log_moment(sim, FELL_DUE, duty.asset, duty.task)
    _owe(duty, duty.due_h)
    if not duty.order:
        release(_open_order(duty))
    duty.due_h += duty.spec.every_h
    _await_date(duty)


@step
def _open_order(duty: ServiceDuty) -> Order:
    duty.order = raise_order(duty.task, duty.asset, 0, _done, duty)
    return duty.order


@step
def _owe(duty: ServiceDuty, due_h: float) -> None:
    if duty.is_owed:
        book_undone(duty.task, duty.asset, duty.task.spec.parts_cost, duty.task.spec.work_h)
    else:
        duty.is_owed, duty.owed_since_h = True, due_h
        _remind(duty, due_h + duty.spec.hasten_after_h, _hasten)
        _remind(duty, due_h + duty.spec.stop_after_h, _stop)


@step
def _remind(duty: ServiceDuty, time_h: float, action: Callable[[Any], None]) -> None:
    sim = duty.task.sim
    if time_h < sim.end_h:
        reminder = Reminder(sim.arena)
        reminder.duty, reminder.due_h = duty, duty.owed_since_h
        when(sim, time_h, action, reminder)


@step
def _is_still_owed(reminder: Reminder) -> bool:
    return reminder.duty.is_owed and reminder.duty.owed_since_h == reminder.due_h


@step
def _hasten(reminder: Reminder) -> None:
    if _is_still_owed(reminder):
        reminder.duty.is_hastened = True
        _multiply_rates(reminder.duty.asset, reminder.duty.spec.rate_factor)


@step
def _stop(reminder: Reminder) -> None:
    if _is_still_owed(reminder):
        stop_turbines(reminder.duty.order)


@step
def _multiply_rates(asset: Asset, factor: float) -> None:
    if asset.spec.is_whole_farm:
        for turbine in asset.turbines:
            hasten(turbine.failures, factor)
    else:
        hasten(asset.failures, factor)


@step
def _done(order: Order) -> None:
    duty = as_a(ServiceDuty, order.owner)
    duty.order, duty.is_owed = NO_ORDER, False
    if duty.is_hastened:
        duty.is_hastened = False
        _multiply_rates(duty.asset, 1 / duty.spec.rate_factor)
    add(order.sim, duty.spec.services_completed, 1)
