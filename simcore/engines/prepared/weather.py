"""What the rules read of one lifetime's weather: the turbines' potential, and the vessels' windows."""

from dataclasses import dataclass

import numpy as np

from simcore.accounts.access import crew_vessels, days_without_access
from simcore.accounts.chart import Account
from simcore.calendar import Floats
from simcore.engines.native.packing import Reusable
from simcore.inputs.tasks import Task
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from simcore.lifetime.windows import Spans


@dataclass
class Potential:
    """What one turbine of a type could have made and earned by the start of each hour."""

    energy_mwh: Floats
    revenue: Floats
    """Empty if every MWh earns `price_per_mwh`."""
    price_per_mwh: float
    mean_mw: float
    mean_revenue_per_h: float


@dataclass
class Yields(Reusable):
    potentials: list[Potential]
    months: dict[Account, Floats]

    @property
    def nbytes(self) -> int:
        return sum(each.energy_mwh.nbytes + each.revenue.nbytes for each in self.potentials)


@dataclass
class VesselWeather:
    """Those parts of a vessel type's `Access` that hold no hourly series."""

    planned: Spans
    usable: Spans
    fair: Spans
    fair_on_site: Spans
    passages: Spans | None
    missed_h: Floats
    is_fallible: bool
    """Whether the forecast can be wrong."""


@dataclass
class TaskWeather:
    """How the weather bears on one task for one vessel type."""

    is_taker: bool
    """Whether its jobs wait for this type at all."""
    for_work: Spans | None


@dataclass
class Windows(Reusable):
    vessels: list[VesselWeather]
    tasks: list[TaskWeather]
    months: dict[Account, Floats]

    @property
    def nbytes(self) -> int:
        spans = [each for part in (*self.vessels, *self.tasks) for each in vars(part).values()]
        return sum(2 * each.starts.nbytes for each in spans if isinstance(each, Spans)) + 10_000


class Weathers:
    """Candidates that meet the same weather share what is made of it, so each key names all that it needs."""

    def __init__(self, setting: Setting) -> None:
        scenario, farm = setting.scenario, setting.scenario.farm
        self._setting, self._crew_vessels = setting, crew_vessels(scenario)
        self._tasks: list[tuple[str, Task]] = []
        types = [(name, each.turbine, each.wind_factor) for name, each in farm.turbine_types.items()]
        turbines = farm.turbine_counts(), farm.turbine, types, farm.wake_loss, farm.electrical_loss
        self._yields_key = repr((turbines, setting.flat_earnings_per_mwh))
        self._windows_key = ""

    def add_task(self, vessel: str, task: Task) -> int | None:
        """A place in `Windows.tasks`, if the weather bears on whether and when a vessel does a task."""
        spec = self._setting.vessels[vessel]
        has_rivals = task.unbroken_window and len(task.vessels) > 1
        if not (task.limits or has_rivals or (spec.transit and spec.behaviour == "work")):
            return None
        self._tasks.append((vessel, task))
        return len(self._tasks) - 1

    def yields(self, lifetime: Lifetime) -> Yields:
        return lifetime.kept.get((lifetime.sky_key, self._yields_key), lambda: self._yields(lifetime))

    def windows(self, lifetime: Lifetime) -> Windows:
        if not self._windows_key:
            means, forecast = self._setting.means, self._setting.scenario.forecast
            hours = {name: means.hours_key(name) for name in self._setting.vessels}
            tasks = [(vessel, task, means.able(task)) for vessel, task in self._tasks]
            self._windows_key = repr((hours, tasks, self._crew_vessels, forecast))
        return lifetime.kept.get((lifetime.sky_key, self._windows_key), lambda: self._windows(lifetime))

    def of_tasks(self, lifetime: Lifetime, first: int = 0) -> list[TaskWeather]:
        return [
            TaskWeather(vessel in lifetime.takers(task), lifetime.access(vessel).for_work(task))
            for vessel, task in self._tasks[first:]
        ]

    def _yields(self, lifetime: Lifetime) -> Yields:
        price, potentials = self._setting.flat_earnings_per_mwh, []
        edges_h = lifetime.calendar.month_edges_h.astype(int)
        energy_mwh, revenue = np.zeros((2, len(edges_h)))
        for each in lifetime.productions:
            made = _totals(each.power_mw)
            earned = _totals(each.revenue_per_h) if price is None else np.empty(0)
            potentials.append(Potential(made, earned, price or 0.0, each.mean_mw, each.mean_revenue_per_h))
            energy_mwh += each.turbines * made[edges_h]
            revenue += each.turbines * (earned[edges_h] if price is None else price * made[edges_h])
        totals: dict[Account, Floats] = {
            ("potential_energy_mwh",): energy_mwh,
            ("potential_revenue",): revenue,
        }
        return Yields(potentials, {account: total[1:] - total[:-1] for account, total in totals.items()})

    def _windows(self, lifetime: Lifetime) -> Windows:
        windows, calendar = Windows([], self.of_tasks(lifetime), {}), lifetime.calendar
        for name in self._setting.vessels:
            access = lifetime.access(name)
            spans = access.planned, access.usable, access.fair, access.fair_on_site, access.passages
            windows.vessels.append(VesselWeather(*spans, access.missed_h, not lifetime.forecaster.is_perfect))
            windows.months["vessel_workable_h", name] = access.workable.hours_between(calendar.month_edges_h)
        if usable := [lifetime.access(name).usable for name in self._crew_vessels]:
            windows.months["days_without_access",] = days_without_access(usable, calendar)
        return windows


def _totals(hourly: Floats) -> Floats:
    totals = np.empty(len(hourly) + 1)
    totals[0] = 0
    hourly.cumsum(out=totals[1:])
    return totals
