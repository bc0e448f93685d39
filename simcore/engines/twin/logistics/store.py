"""Spare parts: a job is released to the vessels only once a part has been set aside for it."""

from simcore.calendar import HOURS_PER_YEAR
from simcore.engines.twin.causes import PARTS
from simcore.engines.twin.clock import at
from simcore.engines.twin.hindrances import wait
from simcore.engines.twin.ledger import add, spread
from simcore.engines.twin.logistics.backlog import let_wait
from simcore.engines.twin.native import step
from simcore.engines.twin.specs import StoreSpec
from simcore.engines.twin.state import Delivery, Order, Simulation, Store


@step
def open_store(sim: Simulation, spec: StoreSpec) -> Store:
    store = Store(sim.arena)
    store.sim, store.spec, store.in_stock = sim, spec, spec.in_store
    for delivery in range(len(spec.deliveries)):
        _expect(store, spec.deliveries_h[delivery], spec.deliveries[delivery])
    if spec.is_stated:
        at(sim, 0, _reorder, store)
    return store


@step
def request_part(store: Store, order: Order) -> None:
    add(store.sim, store.spec.needed, 1)
    order.awaits_part, order.asked_h = True, store.sim.now
    store.waiting.append(order)
    if not store.in_stock:
        add(store.sim, store.spec.out_of_stock, 1)
        wait(order, PARTS)
    _serve(store)
    _reorder(store)


@step
def give_up_part(store: Store, order: Order) -> None:
    """A job that is no longer needed gives up its place, or its part."""
    if order.awaits_part:
        _end_wait(store, order)
    elif order.has_part:
        _expect(store, store.sim.now, 1)


@step
def close_store(store: Store) -> None:
    _count_stock(store)
    while store.waiting:
        _end_wait(store, store.waiting[0])


@step
def _reorder(store: Store) -> None:
    sim, spec = store.sim, store.spec
    position, arrival_h = store.in_stock + store.on_order - len(store.waiting), sim.now + spec.lead_time_h
    if position <= spec.reorder_point and arrival_h < sim.end_h:
        add(sim, spec.ordered, spec.stock - position)
        _expect(store, arrival_h, spec.stock - position)


@step
def _expect(store: Store, time_h: float, quantity: int) -> None:
    delivery = Delivery(store.sim.arena)
    delivery.store, delivery.quantity = store, quantity
    store.on_order += quantity
    at(store.sim, time_h, _receive, delivery)


@step
def _receive(delivery: Delivery) -> None:
    store = delivery.store
    _count_stock(store)
    store.on_order -= delivery.quantity
    store.in_stock += delivery.quantity
    _serve(store)


@step
def _serve(store: Store) -> None:
    _count_stock(store)
    while store.in_stock and store.waiting:
        order = store.waiting[0]
        _end_wait(store, order)
        store.in_stock -= 1
        order.has_part = True
        let_wait(order)


@step
def _end_wait(store: Store, order: Order) -> None:
    store.waiting.remove(order)
    order.awaits_part = False
    spread(store.sim, store.spec.wait_h, order.asked_h, store.sim.now, 1)


@step
def _count_stock(store: Store) -> None:
    sim, spec = store.sim, store.spec
    cost_per_h = store.in_stock * spec.holding_cost_per_part_year / HOURS_PER_YEAR
    spread(sim, spec.stock_h, store.counted_h, sim.now, store.in_stock)
    spread(sim, spec.holding, store.counted_h, sim.now, cost_per_h)
    store.counted_h = sim.now
