"""The monitoring of a failure mode: the jobs that its alarms raise, and its false alarms."""

from collections.abc import Callable

from simcore.engines.twin.clock import at
from simcore.engines.twin.ledger import FALSE_ALARMED, add, log_moment
from simcore.engines.twin.luck import draw
from simcore.engines.twin.native import as_a, step
from simcore.engines.twin.orders import raise_order, release
from simcore.engines.twin.state import Life, Order


@step
def watch_for_false_alarm(life: Life) -> None:
    """They go by the calendar, whether or not the asset runs."""
    if life.mode.false_alarms_h:
        sim = life.clock.sim
        at(sim, sim.now + draw(life.mode.false_alarms_h, life.clock.asset), _false_alarm, life)


@step
def count_alarm(life: Life, account: int, kind: int) -> None:
    add(life.clock.sim, account, 1)
    log_moment(life.clock.sim, kind, life.clock.asset, life.mode.task)


@step
def raise_alarm(life: Life, task: int, on_done: Callable[[Order], None]) -> Order:
    order = raise_order(life.clock.sim.tasks[task], life.clock.asset, 0, on_done, life)
    order.is_kept = True
    return order


@step
def _false_alarm(life: Life) -> None:
    """One visit answers all that come before it is over."""
    watch_for_false_alarm(life)
    count_alarm(life, life.mode.spec.false_alarms, FALSE_ALARMED)
    if not life.has_false_alarm:
        life.has_false_alarm = True
        release(raise_alarm(life, life.mode.spec.false_alarm, _visited))


@step
def _visited(order: Order) -> None:
    as_a(Life, order.owner).has_false_alarm = False
