"""What the three derivations share: the farm, its `plan:` block, the planned service and the notes."""

import copy
import math
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from scenarios.derive.caution import Caution
from scenarios.derive.due import Due, due_dates
from scenarios.documents import Document
from scenarios.documents.tree import Place, adopt
from scenarios.loading import LoadedScenario
from scenarios.plans import Plan
from scenarios.suggest import suggest
from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_DAY, HOURS_PER_YEAR, Calendar, Floats
from simcore.errors import InputError
from simcore.inputs.tasks import Service, Task
from simcore.lifetime.earnings import earnings_at_start, earns_nothing
from simcore.lifetime.luck import Luck
from simcore.lifetime.means import Means
from simcore.lifetime.production import Production, hourly_prices, productions
from simcore.scenario import Scenario
from simcore.weather.series import MeasuredWeather, Weather

CLIMATE_YEARS = 200
"""Storms last for days, so with fewer years one week's mean differs from the next by chance."""


@dataclass(frozen=True, eq=False)
class Derived:
    """A planner's case, and how it maps back to the farm."""

    farm: LoadedScenario
    document: Document
    """The case, with every table inline."""
    notes: tuple[str, ...]
    edges_h: Floats
    """The simulator's hours at which each period starts, and the last one ends."""
    services: dict[str, str]
    """By turbine that has it: the simulator's name for its service."""
    vessel: str | None
    """The vessel type that does the service."""
    due: dict[str, Due]
    """By turbine, the soonest first."""
    caution: Caution
    revenue_per_h: float
    """Of the mean turbine."""
    warnings: tuple[str, ...] = ()
    overload: str | None = None
    """Why there can be no plan, if the services that fall due do not fit."""
    without_room: tuple[str, ...] = ()
    """The turbines of the services that a weekly schedule then has no room for."""
    known_site: dict[str, Any] = field(default_factory=dict)
    """The weather and prices that an hourly case takes as its forecast, over whole years."""
    record_hours: np.ndarray | None = None
    """Where in those its own hours lie."""
    lost_revenue: dict[str, Floats] = field(default_factory=dict)
    """By weekly job: what it loses, were it to fall in each week."""
    trips_cost: dict[str, float] = field(default_factory=dict)
    """By turbine: the part of a weekly job's cost that is neither parts nor lost revenue."""

    @property
    def start_h(self) -> float:
        return float(self.edges_h[0])

    def turbine_of(self, job: str) -> str:
        """A further job is named TURBINE/JOB."""
        return job if job in self.services or job not in self.lost_revenue else job.rpartition("/")[0]


class Serviced(NamedTuple):
    """A turbine's service."""

    task: str
    spec: Service
    key: tuple[str, ...]
    """Where the scenario states it."""


class Derivation:
    """One farm's cases. It keeps what is slow to work out, for when a case is derived again."""

    def __init__(self, farm: LoadedScenario) -> None:
        self.loaded, self.scenario, self.plan = farm, farm.scenario, farm.file.plan or Plan()
        self.types = {place.name: place.type for place in self.scenario.farm.turbine_places()}
        """Each turbine's type, in the farm's order."""
        self.notes = list(self.scenario.site.notes)
        self.warnings: list[str] = []
        self.caution = Caution()
        self.kept: dict[object, Any] = {}
        """What is worked out from the climate, for every case of this farm."""
        self._defaults: list[str] = []
        if self.scenario.logistics == "ideal":
            cause = (
                "with ideal logistics, no job waits for a vessel or the weather, so there is nothing to plan"
            )
            raise self.error("logistics", cause, "Use `logistics: real`")
        if earns_nothing(self.scenario):
            self.notes.append("site.price_per_mwh is 0, so the plan puts no value on lost energy")

    def afresh(self, caution: Caution) -> "Derivation":
        """For one case, with its own notes."""
        for shared in ("services", "vessel", "due", "climate", "_means"):
            getattr(self, shared)
        other = copy.copy(self)
        other.caution, other.notes, other.warnings = caution, list(self.notes), []
        other._defaults = list(self._defaults)
        return other

    def without(self, turbines: frozenset[str]) -> "Derivation":
        """As if these had no service. It adds to the same notes."""
        other = copy.copy(self)
        other.services = {name: each for name, each in self.services.items() if name not in turbines}
        other.due = {name: each for name, each in self.due.items() if name not in turbines}
        return other

    def error(self, key: str | tuple[str, ...], cause: str, suggestion: str | None = None) -> InputError:
        return InputError(self.loaded.document.fault(key, cause, suggestion))

    def setting(self, block: str, key: str, default: Any = None) -> Any:
        """A key of the `plan:` block. One that is left out is named in the notes, with its value."""
        settings = getattr(self.plan, block)
        value = default if getattr(settings, key) is None else getattr(settings, key)
        if key not in settings.model_fields_set or getattr(settings, key) is None:
            shown = f"{value:.12g}" if isinstance(value, float) else str(value).lower()
            self._defaults.append(f"{block}.{key}: {shown}")
        return value

    def start_h(self, block: str, usual: str) -> int:
        """A farm that is known as of today is planned from then on, as soon as the service is in season."""
        season, calendar = next(iter(self.services.values())).spec.season, self.scenario.calendar
        if self.is_as_of_today and getattr(self.plan, block).start is None:
            return int(season.next_open_h(0, calendar)) if season else 0
        return int(calendar.next_h(self.setting(block, "start", season.start if season else usual), 0))

    @property
    def is_as_of_today(self) -> bool:
        return bool(self.scenario.start or self.scenario.state)

    def earliest_arrival_h(self, vessel: str) -> float:
        """Of a charter that is not yet signed. A plan for no particular day is made in good time."""
        terms = self.scenario.vessels[vessel].charter
        return HOURS_PER_DAY * terms.mobilisation_days if terms and self.is_as_of_today else 0

    def record_days(self, edges_h: Floats) -> np.ndarray:
        """Each day between two midnights of the run, in a record of 365-day years from 1 January."""
        first, end = (int(edge_h) // HOURS_PER_DAY for edge_h in edges_h[[0, -1]])
        return Calendar(12 * (end // DAYS_PER_YEAR + 1), self.scenario.start).record_days[first:end]

    def sums(self, daily: Floats, edges_h: Floats) -> Floats:
        """Of a year's daily values, which repeat, between midnights of the run."""
        return self.sums_by_year(daily[None], edges_h)[0]

    def sums_by_year(self, daily: Floats, edges_h: Floats) -> Floats:
        """The same from each of some years on, which follow one another."""
        days = DAYS_PER_YEAR * np.arange(len(daily))[:, None] + self.record_days(edges_h)
        firsts = ((edges_h[:-1] - edges_h[0]) // HOURS_PER_DAY).astype(int)
        return np.add.reduceat(np.take(daily, days, mode="wrap"), firsts, axis=1)

    def over_whole_years(self, years: int) -> Scenario:
        """The scenario from 1 January, without its state."""
        return self.scenario.model_copy(update={"years": years, "months": None, "start": None, "state": None})

    @cached_property
    def due(self) -> dict[str, Due]:
        return due_dates(self.scenario, {each.task for each in self.services.values()})

    def services_of(self, turbine_type: str | None) -> dict[str, Serviced]:
        farm = self.scenario.farm
        own = farm.turbine_types[turbine_type].services if turbine_type else None
        if own is None:
            return {
                name: Serviced(name, spec, ("farm", "services", name)) for name, spec in farm.services.items()
            }
        key = ("farm", "turbine_types", str(turbine_type), "services")
        return {name: Serviced(f"{turbine_type}.{name}", spec, (*key, name)) for name, spec in own.items()}

    @cached_property
    def services(self) -> dict[str, Serviced]:
        """The planned service, by turbine that has it."""
        by_type = {kind: self.services_of(kind) for kind in set(self.types.values())}
        hours_a_day: dict[str, float] = {}
        for kind, count in Counter(self.types.values()).items():
            for name, (_, spec, _) in by_type[kind].items():
                hours_a_day[name] = hours_a_day.get(name, 0) + count * spec.expected_work_h / spec.every_days
        chosen = self.plan.service
        if chosen is None and hours_a_day:
            chosen = max(hours_a_day, key=hours_a_day.__getitem__)
            self._defaults.insert(0, f"service: {chosen}")
        elif chosen is not None and chosen not in hours_a_day:
            raise self.error(
                "plan.service", f"no turbine has a service {chosen}", suggest(chosen, hours_a_day)
            )
        return {name: by_type[kind][chosen] for name, kind in self.types.items() if chosen in by_type[kind]}

    def require_service(self) -> None:
        if not self.services:
            cause = "the turbines have no service, so there is no work to plan"
            raise self.error("farm.services", cause, "Add one, with every_days and work_h")

    def vessel_of(self, task: Task) -> str | None:
        """The first listed type that could do it."""
        present = (name for name in task.vessels if self.scenario.vessels[name].count)
        return next(iter(self._means.able(task) or present), None)

    @cached_property
    def _means(self) -> Means:
        return Means(self.over_whole_years(1))

    @cached_property
    def vessel(self) -> str | None:
        """The one vessel type that does the planned service."""
        found = None
        for index, (_, spec, key) in enumerate(dict.fromkeys(self.services.values())):
            name = self.vessel_of(spec)
            if name and self.scenario.vessels[name].tow:
                raise self.error(
                    (*key, "vessel"), "the planners have no tows to port", "Plan another service"
                )
            if index and name != found:
                cause = "the planners need one vessel type to do the service on every type of turbine"
                raise self.error((*key, "vessel"), cause, "Give the services different names, and plan each")
            if len(spec.vessels) > 1:
                self.notes.append(f"the service is planned with {name} alone, its preferred vessel type")
            found = name
        return found

    @cached_property
    def climate(self) -> Weather:
        """The years over which means are taken. Hourly prices repeat a whole number of times in them."""
        site = self.scenario.site
        price_years = max(1, np.size(site.price_per_mwh) // HOURS_PER_YEAR)
        if isinstance(site.weather, MeasuredWeather):
            record = site.weather.record
            years = record.years if site.prices_follow_weather else math.lcm(record.years, price_years)
            return record.pick_years(
                np.arange(years if years <= CLIMATE_YEARS else record.years) % record.years
            )
        years = price_years * math.ceil(CLIMATE_YEARS / price_years)
        return site.weather.sample(years, Luck(0, 0).stream("climate"))

    def productions(self) -> dict[str | None, Production]:
        """In the climate, by turbine type."""
        if "productions" not in self.kept:
            earned = earnings_at_start(self.scenario, hourly_prices(self.scenario, self.climate.years))
            made = productions(self.scenario, self.climate, earned)
            self.kept["productions"] = dict(zip(self.scenario.farm.turbine_counts(), made, strict=True))
        return self.kept["productions"]

    def derived(self, keys: dict[str, Any], edges_h: Floats) -> Derived:
        scenario, source = self.scenario, self.loaded.document
        head = {"format": 1, "name": scenario.name, "currency": scenario.currency, "seed": scenario.seed}
        data = adopt(head | keys, Place(f"the case derived from {source.file or 'the scenario'}"))
        defaults = (
            [f"keys of the plan block left at their defaults: {', '.join(dict.fromkeys(self._defaults))}"]
            if self._defaults
            else []
        )
        return Derived(
            self.loaded,
            Document(data, source.file, source.folder),
            tuple(dict.fromkeys([*defaults, *self.notes])),
            edges_h.astype(float),
            {turbine: each.task for turbine, each in self.services.items()},
            self.vessel,
            self.due,
            self.caution,
            sum(each.turbines * each.mean_revenue_per_h for each in self.productions().values())
            / len(self.types),
            tuple(self.warnings),
        )


def tidy(values: Any) -> Any:
    """Plain numbers of six figures, which a person can read in the written case."""
    return [tidy(value) for value in values] if np.ndim(values) else float(f"{values:.6g}")


def day_means(hourly: np.ndarray) -> Floats:
    """The sum over each day of the year, in a mean year."""
    return hourly.reshape(-1, HOURS_PER_YEAR).mean(axis=0).reshape(-1, HOURS_PER_DAY).sum(axis=1)
