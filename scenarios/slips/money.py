"""What is valuable, and has been left without a price."""

from collections.abc import Iterator

import numpy as np

from scenarios.documents import Problem
from scenarios.series.options import STUCK_H
from simcore.accounts.tally import Tally
from simcore.inputs.tasks import FailureMode, Service
from simcore.lifetime.earnings import earns_nothing
from simcore.scenario import Scenario


def no_price(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    if earns_nothing(scenario):
        cause = "is 0, so a stopped turbine loses no money, and doing less always looks cheaper"
        yield Problem(("site", "price_per_mwh"), cause, "Give what a MWh earns")


def days_without_a_price(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    priced = np.flatnonzero(prices := np.atleast_1d(scenario.site.price_per_mwh))
    if len(priced) and (hours := np.diff(priced, prepend=-1, append=len(prices)).max() - 1) >= STUCK_H:
        cause = f"is exactly 0 for {hours:,} hours on end, as no market is, so stops then lose no money"
        yield Problem(("site", "price_per_mwh"), cause, "If 0 means no price, set `missing_values: [0]`")


def overdue_costs_nothing(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    tasks = scenario.farm.tasks_by_key()
    has_rates = any(isinstance(task, FailureMode) and task.can_occur for task in tasks.values())
    for key, task in tasks.items():
        terms = task.overdue if isinstance(task, Service) else None
        if terms and terms.stop_after_days is None and not (terms.rate_factor > 1 and has_rates):
            cause = "changes nothing, so a late service is free"
            if terms.rate_factor > 1:
                cause += ": rate_factor acts on failure modes, not on ageing, and the farm has none"
            advice = "Give rate_factor or stop_after_days" if has_rates else "Give stop_after_days"
            yield Problem(("farm", *key, "overdue"), cause, advice)
