"""What a MWh earns: the market's price but never less than nothing, or the strike price of a contract."""

import math

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.inputs.finance import ContractForDifference
from simcore.scenario import Scenario


def support_of(scenario: Scenario) -> ContractForDifference | None:
    """The contract for difference, unless it has ended before the run begins."""
    cfd = scenario.finance.cfd if scenario.finance else None
    return cfd if cfd and _ends_h(cfd, scenario) > 0 else None


def flat_earnings(scenario: Scenario) -> float | None:
    """What a MWh earns, if that is the same in every hour of the run."""
    price, cfd = scenario.site.price_per_mwh, support_of(scenario)
    if cfd is None:
        return None if np.ndim(price) else max(float(price), 0.0)
    may_be_unpaid = cfd.unpaid_after_negative_h is not None and np.min(price) < 0
    ends_in_the_run = _ends_h(cfd, scenario) < scenario.calendar.end_h
    return None if may_be_unpaid or ends_in_the_run else cfd.strike_per_mwh


def earns_nothing(scenario: Scenario) -> bool:
    return not (np.any(scenario.site.price_per_mwh) or support_of(scenario))


def earnings_at_start(scenario: Scenario, prices: Floats) -> Floats:
    """For each hour of some prices, on the terms that hold when the run begins."""
    if (cfd := support_of(scenario)) is None:
        return np.maximum(prices, 0)
    return np.where(_in_negative_run(prices, cfd.unpaid_after_negative_h or math.inf), 0, cfd.strike_per_mwh)


def earnings_of_run(scenario: Scenario, prices: Floats) -> Floats:
    """For each hour of the run, from the prices of whole years that begin on 1 January."""
    calendar, cfd = scenario.calendar, support_of(scenario)
    earned = calendar.cut(earnings_at_start(scenario, prices))
    if cfd and (ends_h := _ends_h(cfd, scenario)) < calendar.end_h:
        earned[int(ends_h) :] = np.maximum(calendar.cut(prices)[int(ends_h) :], 0)
    return earned


def _ends_h(cfd: ContractForDifference, scenario: Scenario) -> float:
    return scenario.calendar.time_h(cfd.until) + HOURS_PER_DAY if cfd.until else math.inf


def _in_negative_run(prices: Floats, least_h: float) -> NDArray[np.bool_]:
    """Whether each hour is one of at least so many negative hours in a row."""
    is_negative = prices < 0
    if least_h == math.inf:
        return np.zeros_like(is_negative)
    run = np.cumsum(~is_negative)
    return is_negative & (np.bincount(run, is_negative)[run] >= least_h)
