"""Repair on failure, and do the scenario's services when they fall due."""

import math

from simcore.engines.twin.hindrances import turbines_lost
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import release
from simcore.engines.twin.specs import ALARM, REPAIR
from simcore.engines.twin.state import Order, Policy, Simulation

_EACH_TURBINE, _NEEDS_CHARTER, _OVERDUE, _PREFERRED, _STARTED = 16, 8, 4, 2, 1


@step
def be_corrective(policy: Policy) -> None:
    policy.priority = _priority
    policy.on_failure = release
    policy.on_done = _ignore_job
    policy.on_inspection = _ignore_inspection


@step
def _priority(order: Order) -> float:
    spec, kind = order.sim.policy.spec, order.task.spec.kind
    priority = _NEEDS_CHARTER * order.seen.needs_charter + _STARTED * (order.worked_h > 0)
    if turbines_lost(order) > 1:
        priority += _EACH_TURBINE * math.ceil(turbines_lost(order))
    if kind == REPAIR or kind == ALARM:
        return priority + _PREFERRED * spec.prefers_repairs
    if order.output_loss != 0 or order.sim.now - order.due_h >= spec.service_overdue_h:
        return priority + _OVERDUE
    return priority + _PREFERRED * spec.prefers_services


@step
def _ignore_job(order: Order) -> None:
    pass


@step
def _ignore_inspection(sim: Simulation) -> None:
    pass
