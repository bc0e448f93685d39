"""A scenario with other terms for the turbines' services."""

from collections.abc import Collection
from typing import Any

from simcore.lifetime.opening import Opening
from simcore.lifetime.upkeep import asset_name
from simcore.scenario import Scenario


def with_services(scenario: Scenario, names: Collection[str], changes: dict[str, Any]) -> Scenario:
    """With new values for some keys of the turbines' services of these names."""

    def changed(owner: Any, prefix: str) -> Any:
        services = owner.services and {
            name: spec.model_copy(update=changes) if prefix + name in names else spec
            for name, spec in owner.services.items()
        }
        return owner.model_copy(update={"services": services})

    types = {name: changed(kind, f"{name}.") for name, kind in scenario.farm.turbine_types.items()}
    return scenario.model_copy(
        update={"farm": changed(scenario.farm, "").model_copy(update={"turbine_types": types})}
    )


def with_calendar(scenario: Scenario, names: Collection[str], changes: dict[str, Any]) -> Scenario:
    """As `with_services`, and without what the state says of their dates."""
    if state := scenario.state:
        directory = Opening(scenario).services

        def is_kept(turbine: int | str | None, task: str) -> bool:
            target = directory.find(asset_name(scenario.farm, turbine), task)
            return target is None or target.name not in names

        rows = {
            "open_jobs": tuple(row for row in state.open_jobs if is_kept(row.turbine, row.task)),
            "last_services": tuple(row for row in state.last_services if is_kept(row.turbine, row.service)),
        }
        scenario = scenario.model_copy(update={"state": state.model_copy(update=rows)})
    return with_services(scenario, names, changes)
