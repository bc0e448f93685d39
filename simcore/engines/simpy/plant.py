"""The assets of a farm, built from its layout, with the failures and services of each."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING

from simcore.engines.simpy.assets import Asset, Turbine
from simcore.engines.simpy.failures import FailureClock, Mode
from simcore.engines.simpy.services import ServiceCalendar
from simcore.inputs.farm import FARM_WIDE, Component, Farm, Upkeep
from simcore.inputs.layout import Place

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


def build_turbines(sim: Simulation) -> list[Turbine]:
    farm = sim.scenario.farm
    types = list(farm.turbine_counts())
    turbines = []
    for index, place in enumerate(farm.turbine_places()):
        turbines.append(Turbine(sim, place.name, index, types.index(place.type)))
        turbines[-1].position_km = place.position_km
    return turbines


def start_failures(sim: Simulation) -> list[FailureClock]:
    """One clock for each turbine. Types that share the farm's components share its tasks."""
    farm, count = sim.scenario.farm, len(sim.turbines)
    usual = _modes(sim, "", farm.components, count)
    by_type = {
        name: usual if own.components is None else _modes(sim, f"{name}.", own.components, count)
        for name, own in farm.turbine_types.items()
    }
    clocks = []
    for turbine, place in zip(sim.turbines, farm.turbine_places(), strict=True):
        clocks.append(FailureClock(sim, turbine, by_type[place.type] if place.type else usual))
        turbine.on_start_or_stop.append(clocks[-1].set_running)
    return clocks


def start_services(sim: Simulation) -> dict[str, ServiceCalendar]:
    """The turbines' services, by task name."""
    farm = sim.scenario.farm
    own = {name: kind.services for name, kind in farm.turbine_types.items() if kind.services is not None}
    served: dict[str | None, list[Asset]] = defaultdict(list)
    for turbine, place in zip(sim.turbines, farm.turbine_places(), strict=True):
        served[place.type if place.type in own else None].append(turbine)
    calendars = {}
    for kind, turbines in served.items():
        for name, spec in (own[kind] if kind else farm.services).items():
            task = f"{kind}.{name}" if kind else name
            calendars[task] = ServiceCalendar(sim, task, spec, turbines)
    return calendars


def start_balance_of_plant(sim: Simulation) -> None:
    """Substations, cables and farm-wide tasks. Their failure clocks count every hour."""
    farm = sim.scenario.farm
    if farm.substations or farm.cables:
        substations, cables = _grid(farm, sim.turbines)
        for name, substation in farm.substations.items():
            _keep_up(sim, name, substation, f"{name}.", substations[name])
        for name, cable in farm.cables.items():
            _keep_up(sim, name, cable.as_upkeep(name), "", cables[name])
    for name, failure in farm.farm_wide.failures.items():
        upkeep = Upkeep(components={FARM_WIDE: Component(failures={name: failure})})
        _keep_up(sim, FARM_WIDE, upkeep, "", [_whole_farm(sim, name)])
    for name, service in farm.farm_wide.services.items():
        _keep_up(sim, FARM_WIDE, Upkeep(services={name: service}), "", [_whole_farm(sim, name)])


def _modes(sim: Simulation, prefix: str, components: dict[str, Component], assets: int) -> list[Mode]:
    return [
        Mode(sim, component_name, f"{prefix}{component_name}.{name}", spec, assets)
        for component_name, component in components.items()
        for name, spec in component.failures.items()
    ]


def _keep_up(sim: Simulation, name: str, upkeep: Upkeep, prefix: str, assets: list[Asset]) -> None:
    modes = _modes(sim, prefix, upkeep.components, len(assets))
    for asset in assets:
        FailureClock(sim, asset, modes)
    for service, spec in upkeep.services.items():
        ServiceCalendar(sim, f"{name}.{service}", spec, assets)


def _whole_farm(sim: Simulation, task: str) -> Asset:
    """Each farm-wide task has a place of its own, so that one team does not keep another away."""
    asset = Asset(f"{FARM_WIDE} ({task})", 0)
    asset.turbines = sim.turbines
    asset.failure_clocks = list(sim.failures)
    return asset


def _grid(farm: Farm, turbines: list[Turbine]) -> tuple[dict[str, list[Asset]], dict[str, list[Asset]]]:
    """The substations and the cables of each type, each with the turbines whose power it carries."""
    places = {place.name: place for place in farm.layout}
    behind: dict[str, list[Turbine]] = defaultdict(list)
    for turbine in turbines:
        name: str | None = turbine.name
        while name is not None:
            behind[name].append(turbine)
            name = places[name].connects_to
    substations: dict[str, list[Asset]] = defaultdict(list)
    cables: dict[str, list[Asset]] = defaultdict(list)

    def add(like: list[Asset], name: str, place: Place, position_km: tuple[float, float] | None) -> None:
        like.append(Asset(name, len(like)))
        like[-1].turbines, like[-1].position_km = behind[place.name], position_km

    for place in farm.layout:
        if place.type is not None and place.type in farm.substations:
            add(substations[place.type], place.name, place, place.position_km)
        if place.cable is not None:
            other = places[place.connects_to] if place.connects_to else place
            add(cables[place.cable], f"{place.name} cable", place, _midpoint(place, other))
    return substations, cables


def _midpoint(one: Place, other: Place) -> tuple[float, float] | None:
    if one.position_km is None or other.position_km is None:
        return None
    (x, y), (other_x, other_y) = one.position_km, other.position_km
    return (x + other_x) / 2, (y + other_y) / 2
