"""The jobs that wait for one fleet, in the policy's order."""

from collections.abc import Callable
from typing import Any

from simcore.engines.twin.native import step
from simcore.engines.twin.specs import SHORE
from simcore.engines.twin.state import NO_ORDER, Fleet, Line, Order


@step
def ranks_before(order: Order, other: Order) -> bool:
    if order.priority != other.priority:
        return order.priority > other.priority
    if order.turbines_lost != other.turbines_lost:
        return order.turbines_lost > other.turbines_lost
    return order.serial < other.serial


@step
def enqueue(fleet: Fleet, order: Order) -> None:
    orders = _line(fleet, order.technicians).orders
    is_best = not orders or ranks_before(order, orders[len(orders) - 1])
    orders.insert(len(orders) if is_best else _place(orders, order), order)
    fleet.queued += 1


@step
def dequeue(fleet: Fleet, order: Order) -> None:
    orders = _line(fleet, order.technicians).orders
    orders.pop(len(orders) - 1 if orders[len(orders) - 1] is order else _place(orders, order))
    fleet.queued -= 1


@step
def first(fleet: Fleet, technicians: int) -> Order:
    """The best job for at most so many technicians, on an asset to which no team has been sent."""
    return first_that(fleet, technicians, _any_will_do, fleet)


@step
def first_that(fleet: Fleet, technicians: int, fits: Callable[[Any, Order], bool], asker: Any) -> Order:
    """A job that needs an unbroken window, or weather of its own, is passed over unless it `fits`."""
    best, needs_access = NO_ORDER, fleet.kind != SHORE
    for line in fleet.lines:
        if line.technicians <= technicians:
            for turn in range(len(line.orders)):
                order = line.orders[len(line.orders) - 1 - turn]
                if needs_access and order.asset.occupied:
                    continue
                if is_choosy(order) and not fits(asker, order):
                    continue
                if not best or ranks_before(order, best):
                    best = order
                break
    return best


@step
def is_choosy(order: Order) -> bool:
    return order.unbroken_h != 0 or order.task.is_choosy


@step
def needs_more_than(fleet: Fleet, technicians: int) -> bool:
    for line in fleet.lines:
        if line.technicians > technicians and line.orders:
            return True
    return False


@step
def _any_will_do(fleet: Fleet, order: Order) -> bool:
    return True


@step
def _line(fleet: Fleet, technicians: int) -> Line:
    for line in fleet.lines:
        if line.technicians == technicians:
            return line
    line = Line(fleet.sim.arena)
    line.technicians = technicians
    fleet.lines.append(line)
    return line


@step
def _place(orders: list[Order], order: Order) -> int:
    low, high = 0, len(orders)
    while low < high:
        middle = (low + high) >> 1
        if ranks_before(order, orders[middle]):
            low = middle + 1
        else:
            high = middle
    return low
