"""The years over which choices are judged. A short run rewards putting work off until after its end."""

import math
from collections.abc import Iterable
from typing import Any

from simcore.scenario import MAX_YEARS, Scenario

LONGEST_BUDGET_MONTHS = 119


def months_left(scenario: Scenario) -> int:
    """From the start to decommissioning."""
    return round(12 * (scenario.farm.life_years - (scenario.farm.age_years or 0)))


def is_budget_period(scenario: Scenario) -> bool:
    """Whether it is a run of under ten years that ends before the farm does."""
    months = scenario.calendar.months
    return months <= LONGEST_BUDGET_MONTHS and months < months_left(scenario)


def looks_to_the_end(base: Scenario, choices: Iterable[Scenario] = ()) -> bool:
    """Whether the choices are judged over the remaining life. One that changes that life always is."""
    return is_budget_period(base) or any(each.farm.life_years != base.farm.life_years for each in choices)


def to_the_end(scenario: Scenario, base: Scenario) -> Scenario:
    """The scenario over the years that the base has left, and over any that it adds to the farm's life."""
    left = months_left(base)
    months = left if left > 0 else base.calendar.months
    if scenario.farm.life_years != base.farm.life_years:
        months = round(12 * (scenario.farm.life_years - (base.farm.age_years or 0)))
    return lasting(scenario, min(max(months, 1), 12 * MAX_YEARS))


def lasting(scenario: Scenario, months: int) -> Scenario:
    if months == scenario.calendar.months:
        return scenario
    return scenario.model_copy(
        update={"years": math.ceil(months / 12), "months": months if months % 12 else None}
    )


def years_of(scenario: Scenario) -> float:
    months = scenario.calendar.months
    return months / 12 if months % 12 else months // 12


def horizon_facts(judged: Scenario, is_over_life: bool) -> dict[str, Any]:
    """What a result says of the years and the money that were judged."""
    facts: dict[str, Any] = {"judged_years": years_of(judged), "judged_to_end_of_life": is_over_life}
    facts |= {"contract": judged.contract.model_dump()} if judged.contract else {}
    rate = judged.finance.discount_rate_per_year if judged.finance else None
    return facts | ({} if rate is None else {"discount_rate_per_year": rate})
