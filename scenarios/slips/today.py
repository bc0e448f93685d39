"""Slips in describing a farm that is already running."""

from collections.abc import Iterator

from scenarios.documents import Problem
from simcore.accounts.tally import Tally
from simcore.lifetime.upkeep import fitted_components
from simcore.scenario import Scenario


def state_of_a_new_farm(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    state, farm = scenario.state, scenario.farm
    if farm.age_years is not None or not (
        state and (state.open_jobs or state.components or state.last_services)
    ):
        return
    components = [each.spec for each in fitted_components(farm)]
    modes = [mode for component in components for mode in component.failures.values()]
    wears = any(each.ageing for each in components) or any(mode.weibull for mode in modes)
    if wears or farm.rate_factor_from_year or any(mode.rate_factor_from_year for mode in modes):
        cause = "is not given, so the farm is in its first year, and components of no stated age are new"
        yield Problem(("farm", "age_years"), cause, "Give the years since commissioning")
