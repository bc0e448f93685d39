"""What holds down the output of the turbines behind an asset."""

from simcore.engines.twin.assets import refresh, refresh_cause
from simcore.engines.twin.causes import TRAVEL
from simcore.engines.twin.native import step
from simcore.engines.twin.state import Order


@step
def show(order: Order, loss: float, blame: int) -> None:
    """Tell the turbines behind the asset what it costs them now, and why."""
    before, blamed_before = order.loss, order.blame
    order.loss, order.blame = loss, blame
    if loss != before:
        for turbine in order.asset.turbines:
            if before == 0:
                turbine.hindrances.append(order)
            elif loss == 0:
                turbine.hindrances.remove(order)
            refresh(turbine)
    elif loss != 0 and blame != blamed_before:
        for turbine in order.asset.turbines:
            refresh_cause(turbine)


@step
def wait(order: Order, blame: int) -> None:
    order.assigned = False
    show(order, order.loss_between_visits, blame)


@step
def assign(order: Order) -> None:
    order.assigned = True
    show(order, order.loss_between_visits, TRAVEL)


@step
def turbines_lost(order: Order) -> float:
    return order.output_loss * len(order.asset.turbines)
