"""Repair on failure, in an order that the scenario gives task by task."""

import math

from simcore.engines.twin.native import step
from simcore.engines.twin.state import Order, Policy


@step
def go_by_level(policy: Policy) -> None:
    policy.priority = _priority


@step
def _priority(order: Order) -> float:
    return math.inf if order.worked_h != 0 else order.seen.spec.level
