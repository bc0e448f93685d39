"""A job: the work truly left, and what it does to output meanwhile."""

from collections.abc import Callable
from typing import Any

from simcore.calendar import INSTANT_H
from simcore.engines.twin.causes import PARTS, POLICY, TRAVEL, WORKING
from simcore.engines.twin.clock import at
from simcore.engines.twin.hindrances import show, wait
from simcore.engines.twin.ledger import DONE, NO_NAME, WORKED, add, log, log_moment, spread
from simcore.engines.twin.logistics.backlog import let_wait, rank_afresh, take_from_backlog
from simcore.engines.twin.logistics.store import give_up_part, request_part
from simcore.engines.twin.luck import draw
from simcore.engines.twin.native import address_of, rare_step, step
from simcore.engines.twin.specs import NEVER, UNTIL_DONE, CarriedSpec
from simcore.engines.twin.state import Asset, Order, Task


@step
def raise_order(
    task: Task, asset: Asset, output_loss: float, on_done: Callable[[Order], None], owner: Any
) -> Order:
    """Open a job. It is not dispatched until the policy orders it."""
    sim, spec = task.sim, task.spec
    order = sim.spare_orders.pop(len(sim.spare_orders) - 1) if sim.spare_orders else Order(sim.arena)
    sim.order_serials += 1
    order.sim, order.task, order.seen, order.asset = sim, task, sim.tasks[spec.looks_like], asset
    order.serial, order.due_h, order.owner = sim.order_serials, sim.now, address_of(owner)
    order.on_done = on_done
    order.technicians, order.unbroken_h, order.parts_cost = spec.technicians, spec.unbroken_h, spec.parts_cost
    order.remaining_h, order.worked_h = draw(task.work_times, asset) if task.work_times else spec.work_h, 0
    order.output_loss = order.loss_between_visits = output_loss
    order.started = order.assigned = order.is_ordered = order.has_part = False
    order.is_open = True
    asset.open_orders.append(order)
    show(order, output_loss, POLICY)
    return order


@step
def recycle(order: Order) -> None:
    """Shortcut for speed: called by the last that refers to a job, so that memory does not grow with jobs."""
    if not (order.is_open or order.is_kept):
        order.sim.spare_orders.append(order)


@step
def carry_over(order: Order, carried: CarriedSpec) -> None:
    """Make this a job from before the start, if it is one."""
    if carried:
        order.due_h, order.worked_h, order.started = carried.since_h, carried.worked_h, carried.worked_h > 0
        order.remaining_h = max(order.remaining_h - carried.worked_h, 0)
        if order.started and order.task.spec.stops_turbine == UNTIL_DONE:
            order.loss_between_visits = 1
            show(order, 1, POLICY)


@step
def release(order: Order) -> None:
    """What a policy's `farm.order` does. A job that has been begun has its `wait_h` behind it."""
    if order.is_open and not order.is_ordered:
        order.is_ordered = True
        sim, waits_h = order.sim, order.task.waits_h
        ready_h = order.due_h + draw(waits_h, order.asset) if waits_h else sim.now
        if ready_h > sim.now and not order.started:
            wait(order, PARTS)
            at(sim, ready_h, _go_ahead, order)
        else:
            _go_ahead(order)


@step
def _go_ahead(order: Order) -> None:
    if order.is_open:
        if order.task.store:
            request_part(order.task.store, order)
        else:
            let_wait(order)


@step
def put_back(order: Order) -> None:
    """For a job that a team hands back unfinished."""
    if order.withdrawn:
        cancel(order)
    else:
        let_wait(order)


@step
def start_work(order: Order, stop_by_h: float, vessel: int) -> float:
    """Begin a stint, and return when it will end: with the job, or at `stop_by_h`."""
    sim, spec = order.sim, order.task.spec
    left_h = stop_by_h - sim.now
    order.stint_h = order.remaining_h if order.remaining_h <= left_h else max(left_h, 0)
    end_h = sim.now + order.stint_h
    spread(sim, spec.worked_h, sim.now, end_h, 1)
    if vessel != NO_NAME:
        add(sim, sim.spec.transfers, 1)
    log(sim, sim.now, end_h, WORKED, order.asset.spec.name, spec.name, vessel, order.technicians)
    order.started = True
    if spec.stops_turbine == UNTIL_DONE:
        order.loss_between_visits = 1
    show(order, order.loss_between_visits if spec.stops_turbine == NEVER else 1.0, WORKING)
    return end_h


@step
def stop_work(order: Order) -> None:
    """Work that cannot be broken off is lost if it is."""
    is_done = order.remaining_h - order.stint_h <= 2 * INSTANT_H
    if order.unbroken_h != 0 and not is_done:
        order.unbroken_h = max(order.unbroken_h, order.remaining_h)
    else:
        order.remaining_h -= order.stint_h
        order.worked_h += order.stint_h
    if is_done:
        finish(order)
    else:
        show(order, order.loss_between_visits, TRAVEL)


@step
def stop_turbines(order: Order) -> None:
    """From now until it is done."""
    order.output_loss = order.loss_between_visits = 1
    show(order, 1, order.blame)
    rank_afresh(order)


@step
def finish(order: Order) -> None:
    sim, task = order.sim, order.task
    add(sim, task.spec.completed, 1)
    add(sim, task.spec.parts, order.parts_cost)
    log_moment(sim, DONE, order.asset, task)
    order.on_done(order)
    _close(order)
    sim.policy.on_done(order)


@rare_step
def cancel(order: Order) -> None:
    """Take a job that no team has off the books, undone."""
    _close(order)
    for use in order.task.uses:
        use.fleet.drop(use.fleet, order)
    if order.task.store:
        give_up_part(order.task.store, order)


@step
def withdraw(order: Order) -> None:
    """The job has lost its purpose. A team that has it goes on until it is done or handed back."""
    order.withdrawn = True
    if not order.assigned:
        cancel(order)


@step
def book_time_open(order: Order) -> None:
    sim, task = order.sim, order.task
    if task.is_timed:
        add(sim, task.spec.faults, 1)
        add(sim, task.spec.fault_h, min(sim.now, sim.end_h) - order.due_h)


@rare_step
def book_undone(task: Task, asset: Asset, parts_cost: float, work_h: float) -> None:
    stop_per_h = 0.0 if task.spec.stops_turbine == NEVER else max(asset.revenue_per_h, 0)
    add(task.sim, task.spec.undone_work_cost, parts_cost + work_h * (task.spec.labour_per_h + stop_per_h))


@step
def _close(order: Order) -> None:
    order.is_open = False
    book_time_open(order)
    order.asset.open_orders.remove(order)
    take_from_backlog(order)
    show(order, 0, POLICY)
