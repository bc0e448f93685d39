"""Slips in describing a farm that is already running."""

from collections.abc import Iterator

from scenarios.documents import Problem
from simcore.accounts.stock import first_stock_cost
from simcore.accounts.tally import Tally
from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.farm import task_name
from simcore.lifetime.monitored import installed_monitoring
from simcore.lifetime.opening import Opening
from simcore.lifetime.upkeep import Served, asset_name, fitted_components, services
from simcore.scenario import Scenario

_CAMPAIGN_DAYS = 60
"""A service that fell due on most turbines as lately as this is seldom done on all of them."""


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


def older_than_its_life(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    age, life = scenario.farm.age_years or 0, scenario.farm.life_years
    if age >= life:
        cause = (
            f"is {life:g}, and the farm is already {age:g} years old, so choices are judged as if it ended "
        )
        cause += "with the run"
    elif (
        age
        and life - age <= scenario.calendar.months / 12
        and "life_years" not in scenario.farm.model_fields_set
    ):
        cause = (
            f"is not given, so the farm is taken to close at {life:g} years, which this run reaches. "
            "Work that is put off beyond the run then costs nothing"
        )
    else:
        return
    yield Problem(("farm", "life_years"), cause, "Give the age at which it will be decommissioned")


def monitoring_without_detection(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    installed = installed_monitoring(scenario)
    for number, row in enumerate(scenario.state.monitoring if scenario.state else ()):
        if row.task not in installed and row.share != 0:
            cause = f"{row.task} has no detection that finds faults, so this row changes nothing"
            yield Problem(
                ("state", "monitoring", number), cause, "Give it one, or give share and warning_days"
            )


def campaign_counts_as_done(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    """A run that starts a day after a service's date would leave a whole round of it out of the budget."""
    if not (scenario.farm.age_years or scenario.state):
        return
    opening = Opening(scenario)
    keys = {task_name(key): key for key in scenario.farm.tasks_by_key()}
    for service in services(scenario.farm):
        late, assets = _lately_due(scenario, opening, service), len(service.places)
        if 2 * late > assets > 1:
            cause = f"fell due on {late} of {assets} shortly before the start, and counts as done there"
            advice = "List those that are not done in state.open_jobs, and the others in state.last_services"
            yield Problem(("farm", *keys[service.name]), cause, advice)


def _lately_due(scenario: Scenario, opening: Opening, service: Served) -> int:
    """On how many assets, of those about whose service the state says nothing."""
    spec, stated = service.spec, set()
    if state := scenario.state:
        rows = [(row.turbine, row.task) for row in state.open_jobs]
        rows += [(row.turbine, row.service) for row in state.last_services]
        stated = {opening.services.find(asset_name(scenario.farm, turbine), name) for turbine, name in rows}
    earliest_h = -HOURS_PER_DAY * min(_CAMPAIGN_DAYS, spec.every_days / 4)
    if spec.first_due_day is not None or not spec.season:
        earliest_h = max(earliest_h, HOURS_PER_DAY * (spec.first_due_day or 0) - scenario.age_h)
    times_h = [due_h - HOURS_PER_DAY * spec.every_days for due_h in opening.first_due_h(service.name)]
    return sum(
        earliest_h <= time_h <= 0
        and (service.name, asset) not in stated
        and (not spec.season or spec.season.contains(time_h, scenario.calendar))
        for asset, time_h in zip(service.places.values(), times_h, strict=True)
    )


def store_is_bought_again(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    if not scenario.farm.age_years:
        return
    stated = Opening(scenario).stocks
    for part in scenario.spare_parts:
        if part not in stated and first_stock_cost(scenario, part, 0):
            cause = "is bought at the start, and so is in the first year's cost, though the farm is not new"
            yield Problem(("spare_parts", part, "stock"), cause, "List what you own in state.spare_parts")
