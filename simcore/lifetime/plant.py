"""The assets of a farm, from its layout, and the tasks that arise on them."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from simcore.inputs.farm import FARM_WIDE
from simcore.inputs.layout import Place
from simcore.inputs.tasks import EARLY_REPAIR, FALSE_ALARM, FailureMode, Task
from simcore.lifetime.ageing import FAILURE, component_types
from simcore.lifetime.failures import Pace
from simcore.lifetime.upkeep import Places, fitted_components, services
from simcore.scenario import Scenario

Position = tuple[float, float]


class Site(NamedTuple):
    """A turbine, a substation, a cable, or the place of one farm-wide task."""

    name: str
    number: int
    """Among its like. It picks the asset's own random numbers."""
    behind: list[int]
    """The turbines whose output depends on it."""
    position_km: Position
    production: int = 0
    """Of a turbine, by the order of `farm.turbine_counts`."""
    is_whole_farm: bool = False


class Chore(NamedTuple):
    """A task, under its name in results."""

    name: str
    kind: str
    spec: Task
    sites: list[int]
    """Where it arises, as places in `Plant.sites`."""
    rows: int
    """How many assets its random numbers are drawn for."""


class Fault(NamedTuple):
    """A failure mode, with the work that its alarms cause."""

    component: str
    spec: FailureMode
    repair: Chore
    early_repair: Chore | None
    false_alarm: Chore | None
    pace: Pace


class Plant:
    """The turbines are the first sites. A site with no position is at the centre of the farm."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._farm = farm = scenario.farm
        places, types = farm.turbine_places(), list(farm.turbine_counts())
        self.turbines = len(places)
        positions = [place.position_km for place in places if place.position_km]
        self.has_layout = bool(positions)
        x_km, y_km = np.mean(positions, axis=0).tolist() if positions else (0.0, 0.0)
        self._centre_km = x_km, y_km
        self.sites = [
            Site(place.name, number, [number], place.position_km or self._centre_km, types.index(place.type))
            for number, place in enumerate(places)
        ]
        if farm.substations or farm.cables:
            self._add_grid()
        self._places = {(site.name, site.number): place for place, site in enumerate(self.sites)}
        self.faults = [
            self._fault(fitted.short_name, f"{fitted.name}.{name}", spec, self._sites(fitted.places, name))
            for fitted in fitted_components(farm)
            for name, spec in fitted.spec.failures.items()
        ]
        self.ageing = component_types(scenario)
        self.actions = [
            [
                self._chore(name, "repair" if action == FAILURE else "preventive", task, kind.turbines)
                for action, (name, task) in enumerate(kind.tasks.items())
            ]
            for kind in self.ageing
        ]
        """For each type of ageing component, a task for each action."""
        self.services = [
            self._chore(each.name, "service", each.spec, self._sites(each.places, each.short_name))
            for each in services(farm)
        ]

    @property
    def chores(self) -> list[Chore]:
        of_faults = [chore for fault in self.faults for chore in fault[2:] if isinstance(chore, Chore)]
        return [*of_faults, *(chore for actions in self.actions for chore in actions), *self.services]

    def _fault(self, component: str, name: str, spec: FailureMode, sites: list[int]) -> Fault:
        early_repair = false_alarm = None
        if system := spec.detection:
            early_repair = self._chore(f"{name}.{EARLY_REPAIR}", "alarm", system.repair, sites)
            if system.false_alarms_per_year:
                false_alarm = self._chore(f"{name}.{FALSE_ALARM}", "alarm", system.visit, sites)
        repair = self._chore(name, "repair", spec, sites)
        return Fault(component, spec, repair, early_repair, false_alarm, Pace(self._scenario, spec))

    def _chore(self, name: str, kind: str, spec: Task, sites: list[int]) -> Chore:
        return Chore(name, kind, spec, sites, self.turbines if sites[0] < self.turbines else len(sites))

    def _sites(self, places: Places, task: str) -> list[int]:
        """Each farm-wide task has a place of its own, so that one team does not keep another away."""
        if next(iter(places.items())) in self._places:
            return [self._places[place] for place in places.items()]
        behind = list(range(self.turbines))
        self.sites.append(Site(f"{FARM_WIDE} ({task})", 0, behind, self._centre_km, is_whole_farm=True))
        return [len(self.sites) - 1]

    def _add_grid(self) -> None:
        """A cable is worked on at its midpoint."""
        farm = self._farm
        places = {place.name: place for place in farm.layout}
        behind: dict[str, list[int]] = defaultdict(list)
        for turbine in self.sites:
            name: str | None = turbine.name
            while name is not None:
                behind[name].append(turbine.number)
                name = places[name].connects_to
        counts: dict[tuple[str, str], int] = defaultdict(int)

        def add(like: tuple[str, str], name: str, place: Place, position_km: Position | None) -> None:
            self.sites.append(Site(name, counts[like], behind[place.name], position_km or self._centre_km))
            counts[like] += 1

        for place in farm.layout:
            if place.type is not None and place.type in farm.substations:
                add(("substation", place.type), place.name, place, place.position_km)
            if place.cable is not None:
                other = places[place.connects_to] if place.connects_to else place
                add(("cable", place.cable), f"{place.name} cable", place, _midpoint(place, other))


def _midpoint(one: Place, other: Place) -> Position | None:
    if one.position_km is None or other.position_km is None:
        return None
    (x, y), (other_x, other_y) = one.position_km, other.position_km
    return (x + other_x) / 2, (y + other_y) / 2
