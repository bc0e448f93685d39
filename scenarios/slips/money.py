"""What is valuable, and has been left without a price."""

from collections.abc import Iterator

import numpy as np

from scenarios.documents import Problem
from simcore.accounts.tally import Tally
from simcore.scenario import Scenario


def no_price(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    if not np.any(scenario.site.price_per_mwh):
        cause = "is 0, so a stopped turbine loses no money, and doing less always looks cheaper"
        yield Problem(("site", "price_per_mwh"), cause, "Give what a MWh earns")
