"""A market case and its plan. Hours count from 1 in names that end in `_hour`; arrays count from 0."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from simcore.calendar import Floats

Objective = Literal["system-cost", "cooperative", "profit"]
Prices = Literal["optimistic", "pessimistic"]


class Line(NamedTuple):
    from_bus: int
    to_bus: int
    reactance: float
    capacity_mw: float


class Generator(NamedTuple):
    name: str
    bus: int
    capacity_mw: float
    cost_per_mwh: float
    outage_h: int = 0


@dataclass(frozen=True, eq=False)
class Grid:
    """A connected network, in which the farm moves the prices."""

    buses: tuple[int, ...]
    lines: tuple[Line, ...]
    generators: tuple[Generator, ...]
    farm_bus: int
    load_mw: Floats  # by hour and bus


class Vessel(NamedTuple):
    name: str
    transfer_h: int
    cost_factor: float
    max_wave_height_m: float = np.inf


class Turbine(NamedTuple):
    """A turbine and its job. One with several different jobs has an entry for each."""

    name: str
    work_h: int  # 0 for a turbine that needs no visit
    wake_mw: float = 0.0
    forced_outage_rate: float = 0.0
    power_factor: float = 1.0  # its power, over the case's `wind_mw`
    owner: str = ""  # the turbine, where `name` is that of one of its jobs
    rounds: int | None = None  # where they are not the case's

    @property
    def place(self) -> str:
        return self.owner or self.name


class Level(NamedTuple):
    """A scenario: wind and waves lie `z` standard deviations from the forecast."""

    z: float
    probability: float


class Job(NamedTuple):
    """Work on a turbine, or with no vessel a generator's outage."""

    unit: str
    start_hour: int
    vessel: str | None = None
    work_h: int | None = None  # where it is only a part of a job that paused


@dataclass(frozen=True, eq=False)
class MarketCase:
    market: Grid | Floats
    """A grid, or a price for each hour, which the farm takes as given."""
    turbines: tuple[Turbine, ...]
    vessels: tuple[Vessel, ...]
    clock: Floats
    wind_mw: Floats
    wave_height_m: Floats
    work_cost_per_h: float
    farm_cost_per_mwh: float = 0.0
    shift: str = "00:00-24:00"
    objective: Objective = "profit"
    prices: Prices = "optimistic"
    stochastic: bool = False
    levels: tuple[Level, ...] = ()
    wind_sd_mw: float = 0.0
    wave_sd_m: float = 0.0
    wake: bool = True
    rounds: int = 1
    crews: int = 1
    transfers_h: dict[tuple[str, str], int] = field(default_factory=dict)
    """By turbine and vessel, where it is not the vessel's own."""
    alarms: dict[str, int] = field(default_factory=dict)
    """The last hour of a turbine's first job."""
    forced_outages: frozenset[tuple[str, int]] = frozenset()
    """Each turbine and hour in which it gives nothing."""
    fixed: tuple[Job, ...] = ()
    from_hour: int = 1
    """The present. Nothing new begins before it, and no rule judges the hours before it."""
    at_work: frozenset[tuple[str, int]] = frozenset()
    """Each turbine and hour taken by a trip that has left, and that `history` has set apart."""
    crews_away: Mapping[int, int] = field(default_factory=dict)
    """By hour: the crews on such trips."""
    name: str = "Market case"
    currency: str = "EUR"

    @property
    def hours(self) -> int:
        return len(self.wind_mw)

    @property
    def grid(self) -> Grid | None:
        return self.market if isinstance(self.market, Grid) else None

    @cached_property
    def generators(self) -> tuple[Generator, ...]:
        return self.grid.generators if self.grid else ()

    @cached_property
    def scenarios(self) -> tuple[Level, ...]:
        return (
            tuple(level for level in self.levels if level.probability) if self.stochastic else (Level(0, 1),)
        )

    @cached_property
    def probabilities(self) -> Floats:
        return np.array([level.probability for level in self.scenarios])

    @cached_property
    def turbine_index(self) -> dict[str, int]:
        return {turbine.name: index for index, turbine in enumerate(self.turbines)}

    def turbine(self, name: str) -> Turbine:
        return self.turbines[self.turbine_index[name]]

    @cached_property
    def places(self) -> dict[str, list[int]]:
        """By turbine: its entries in `turbines`."""
        places: dict[str, list[int]] = {}
        for index, turbine in enumerate(self.turbines):
            places.setdefault(turbine.place, []).append(index)
        return places

    def rounds_of(self, turbine: Turbine) -> int:
        return self.rounds if turbine.rounds is None else turbine.rounds

    def free_crews(self, index: int) -> int:
        """In an hour that counts from 0."""
        return max(0, self.crews - self.crews_away.get(index + 1, 0))

    @cached_property
    def offers_mw(self) -> Floats:
        """What a running turbine offers, by turbine, hour and scenario."""
        wind = self.wind_mw[:, None] + self.wind_sd_mw * np.array([level.z for level in self.scenarios])
        wakes = np.array([turbine.wake_mw * self.wake for turbine in self.turbines])
        factors = np.array([turbine.power_factor for turbine in self.turbines])
        offers = np.maximum(0.0, factors[:, None, None] * wind - wakes[:, None, None])
        for name, hour in self.forced_outages:
            offers[self.places[name], hour - 1] = 0
        return offers

    @cached_property
    def farm_mw(self) -> Floats:
        """What the farm offers with every turbine running, by hour and scenario."""
        return self.offers_mw[[entries[0] for entries in self.places.values()]].sum(axis=0)

    @cached_property
    def highest_waves_m(self) -> Floats:
        """A trip must be safe in every scenario, so only the highest matters."""
        return self.wave_height_m + self.wave_sd_m * max(level.z for level in self.scenarios)

    def transfer_h(self, turbine: Turbine, vessel: Vessel) -> int:
        return self.transfers_h.get((turbine.place, vessel.name), vessel.transfer_h)

    def trip_cost(self, turbine: Turbine, vessel: Vessel) -> float:
        trip_h = turbine.work_h + 2 * self.transfer_h(turbine, vessel)
        return self.work_cost_per_h * (turbine.work_h + vessel.cost_factor * trip_h)

    @property
    def outage_cost(self) -> float:
        """Of all the generators' outages, whenever they fall."""
        return self.work_cost_per_h * self.rounds * sum(generator.outage_h for generator in self.generators)


def sample_forced_outages(turbines: tuple[Turbine, ...], hours: int, seed: int) -> frozenset[tuple[str, int]]:
    """Each turbine is out in each hour with the probability of its forced outage rate."""
    turbines = tuple({turbine.place: turbine for turbine in turbines}.values())
    draws = np.random.default_rng(seed).random((len(turbines), hours))
    return frozenset(
        (turbine.place, int(hour) + 1)
        for turbine, row in zip(turbines, draws, strict=True)
        for hour in np.flatnonzero(row < turbine.forced_outage_rate)
    )
