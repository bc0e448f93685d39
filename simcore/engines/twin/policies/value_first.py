"""Do first what wins back most revenue for the labour, and do services when a stop is cheap."""

from simcore.calendar import HOURS_PER_DAY
from simcore.engines.twin.clock import at
from simcore.engines.twin.logistics.backlog import HELD, rank_again
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import release
from simcore.engines.twin.specs import ALARM, NONE
from simcore.engines.twin.state import Asset, Order, Policy, Simulation

_LEAST_WORK_H = 0.25
_NEEDS_CHARTER, _ALARM, _SERVICE, _STARTED, _ALREADY_STOPPED = 1e12, -0.5, -4, 1, 2


@step
def put_value_first(policy: Policy) -> None:
    policy.asked_day = NONE
    policy.priority = _priority
    policy.on_failure = _on_failure
    policy.on_done = _regroup


@step
def _on_failure(order: Order) -> None:
    release(order)
    _regroup(order)


@step
def _priority(order: Order) -> float:
    sim = order.sim
    if order.output_loss != 0 or order.seen.needs_charter:
        return _NEEDS_CHARTER * order.seen.needs_charter + _revenue_per_technician_h(order)
    if order.task.spec.kind == ALARM:
        return _ALARM
    priority = _SERVICE + _STARTED * (order.worked_h > 0)
    if order.asset.is_turbine and not order.asset.running:
        return priority + _ALREADY_STOPPED
    is_late = sim.now - order.due_h >= sim.policy.spec.service_patience_h
    return float(priority) if is_late or _is_calm(sim) else HELD


@step
def _revenue_per_technician_h(order: Order) -> float:
    """A repair wins nothing back until every other fault that stops the turbine is mended too."""
    labour_h = _labour_h(order)
    if order.asset.is_turbine:
        for other in order.asset.open_orders:
            if other.output_loss == 1 and other is not order:
                labour_h += _labour_h(other)
    return max(order.asset.revenue_per_h, 0) * order.output_loss / labour_h


@step
def _labour_h(order: Order) -> float:
    return max(order.seen.spec.work_h - order.worked_h, _LEAST_WORK_H) * max(order.seen.spec.technicians, 1)


@step
def _is_calm(sim: Simulation) -> bool:
    """By the forecast for the rest of the day, when it is first asked."""
    policy, wind_m_s, day = sim.policy, sim.run.lifetime.forecast_wind_m_s, int(sim.now) // HOURS_PER_DAY
    if day != policy.asked_day:
        first, last, total = int(sim.now), min((day + 1) * HOURS_PER_DAY, len(wind_m_s)), 0.0
        for hour in range(first, last):
            total += wind_m_s[hour]
        policy.asked_day = day
        policy.is_calm = last > first and total / (last - first) <= policy.spec.calm_wind_speed_m_s
    return policy.is_calm


@step
def _regroup(order: Order) -> None:
    """A turbine that stops or starts changes the worth of its other jobs."""
    if order.asset.is_turbine and len(order.asset.open_orders) > order.is_open:
        at(order.sim, order.sim.now, _reprioritise, order.asset)


@step
def _reprioritise(turbine: Asset) -> None:
    for order in turbine.open_orders:
        rank_again(order)
