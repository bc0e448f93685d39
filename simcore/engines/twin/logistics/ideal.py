"""Ideal logistics: a job takes effect the moment that it is ordered, and is paid for by the hour."""

from simcore.engines.twin.causes import WORKING
from simcore.engines.twin.clock import start_process, when
from simcore.engines.twin.hindrances import show
from simcore.engines.twin.ledger import add
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import finish, recycle
from simcore.engines.twin.specs import NONE
from simcore.engines.twin.state import Asset, Order


@step
def do_at_once(order: Order) -> None:
    """The stops of one asset follow one another."""
    asset, work_h = order.asset, order.remaining_h
    _pay(order, work_h)
    order.worked_h += work_h
    finish(order)
    order.stop_h = work_h * order.task.spec.terms.stop_per_h
    if order.stop_h == 0:
        recycle(order)
        return
    if not asset.stops:
        start_process(order.sim, _stand_still, asset)
    asset.stops.append(order)


@step
def _pay(order: Order, work_h: float) -> None:
    sim, terms = order.sim, order.task.spec.terms
    for entry in range(len(terms.accounts)):
        add(sim, terms.accounts[entry], work_h * terms.per_h[entry])
    if terms.chartered != NONE and sim.mobilised_h[terms.chartered] != sim.now:
        sim.mobilised_h[terms.chartered] = sim.now
        add(sim, terms.charters, 1)
        add(sim, terms.mobilisation, terms.mobilisation_cost)


@step
def _stand_still(asset: Asset) -> None:
    show(asset.stops[0], 1, WORKING)
    when(asset.sim, asset.sim.now + asset.stops[0].stop_h, _end_stop, asset)


@step
def _end_stop(asset: Asset) -> None:
    order = asset.stops.pop(0)
    show(order, 0, WORKING)
    recycle(order)
    if asset.stops:
        _stand_still(asset)
