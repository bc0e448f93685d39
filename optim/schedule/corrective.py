"""The cost of the failures that a schedule leaves (Section 5.3 of Zhong et al. 2019)."""

import numpy as np

from simcore.calendar import Floats
from simcore.inputs.base import Input, Money, NonNegative, Share


class Corrective(Input):
    """What turns unreliability into money."""

    failure_cost: Money
    """The cost of one failure."""
    failures_per_horizon: NonNegative
    """How often the farm fails over all the periods."""
    undetected_share: Share = 1
    """The share of failures that are not caught in time."""

    def cost(self, reliability: Floats) -> Floats:
        """Eq. 20."""
        return (1 - reliability) * self.undetected_share * self.failure_cost * self.failures_per_horizon


def break_even(total_cost: Floats) -> int | None:
    """The schedule from which on the extra spent over the cheapest is never again repaid, if there is one.

    `total_cost` is in the order of rising preventive cost.
    """
    repaid = np.flatnonzero(total_cost < total_cost[0])
    first = int(repaid.max(initial=0)) + 1
    return first if first < len(total_cost) else None
