"""What the kernel reads of one lifetime's weather: production, and the vessels' windows."""

from typing import NamedTuple

import numpy as np

from simcore.accounts.access import crew_vessels, days_without_access
from simcore.accounts.chart import Account
from simcore.calendar import Floats
from simcore.engines.twin import specs
from simcore.inputs.tasks import Task
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from simcore.lifetime.windows import Spans


def stretches(spans: Spans | None) -> specs.Stretches:
    return specs.Stretches(spans.starts, spans.ends) if spans else specs.NO_STRETCHES


class Yields(NamedTuple):
    productions: list[specs.ProductionSpec]

    @property
    def nbytes(self) -> int:
        return sum(each.energy_mwh.nbytes + each.revenue.nbytes for each in self.productions)


class Windows(NamedTuple):
    access: list[specs.AccessSpec]
    choices: list[specs.ChoiceSpec]
    months: dict[Account, Floats]

    @property
    def nbytes(self) -> int:
        spans = [each for spec in (*self.access, *self.choices) for each in vars(spec).values()]
        return sum(2 * each.starts.nbytes for each in spans if isinstance(each, specs.Stretches)) + 10_000


class Weathers:
    def __init__(self, setting: Setting) -> None:
        scenario, farm = setting.scenario, setting.scenario.farm
        self._setting, self._crew_vessels = setting, crew_vessels(scenario)
        self._choices: list[tuple[str, Task]] = []
        types = [(name, each.turbine, each.wind_factor) for name, each in farm.turbine_types.items()]
        turbines = farm.turbine_counts(), farm.turbine, types, farm.wake_loss, farm.electrical_loss
        self._yields_key = repr((turbines, setting.flat_earnings_per_mwh))
        self._windows_key = ""

    def choice(self, vessel: str, task: Task) -> int:
        """A place in a lifetime's choices, if the weather bears on whether and when a vessel does a task."""
        spec = self._setting.vessels[vessel]
        has_rivals = task.unbroken_window and len(task.vessels) > 1
        if not (task.limits or has_rivals or (spec.transit and spec.behaviour == "work")):
            return specs.NONE
        self._choices.append((vessel, task))
        return len(self._choices) - 1

    def yields(self, lifetime: Lifetime) -> Yields:
        return lifetime.kept.get((lifetime.sky_key, self._yields_key), lambda: self._yields(lifetime))

    def windows(self, lifetime: Lifetime) -> Windows:
        if not self._windows_key:
            means, forecast = self._setting.means, self._setting.scenario.forecast
            hours = {name: means.hours_key(name) for name in self._setting.vessels}
            choices = [(vessel, task, means.able(task)) for vessel, task in self._choices]
            self._windows_key = repr((hours, choices, self._crew_vessels, forecast))
        return lifetime.kept.get((lifetime.sky_key, self._windows_key), lambda: self._windows(lifetime))

    def _yields(self, lifetime: Lifetime) -> Yields:
        price, made = self._setting.flat_earnings_per_mwh, []
        for each in lifetime.productions:
            revenue, flat = (_totals(each.revenue_per_h), 0.0) if price is None else (np.empty(0), price)
            made.append(
                specs.ProductionSpec(
                    each.turbines,
                    _totals(each.power_mw),
                    revenue,
                    flat,
                    each.mean_mw,
                    each.mean_revenue_per_h,
                )
            )
        return Yields(made)

    def _windows(self, lifetime: Lifetime) -> Windows:
        windows, calendar = Windows([], [], {}), lifetime.calendar
        for name in self._setting.vessels:
            access = lifetime.access(name)
            spans = access.planned, access.usable, access.fair, access.fair_on_site, access.passages
            made = {each: stretches(each) for each in set(spans)}
            planned, usable, fair, on_site, passages = (made[each] for each in spans)
            is_fallible = not lifetime.forecaster.is_perfect
            windows.access.append(
                specs.AccessSpec(planned, usable, fair, on_site, passages, access.missed_h, is_fallible)
            )
            windows.months["vessel_workable_h", name] = access.workable.hours_between(calendar.month_edges_h)
        for vessel, task in self._choices:
            for_work = stretches(lifetime.access(vessel).for_work(task))
            windows.choices.append(specs.ChoiceSpec(vessel in lifetime.takers(task), for_work))
        if usable_spans := [lifetime.access(name).usable for name in self._crew_vessels]:
            windows.months["days_without_access",] = days_without_access(usable_spans, calendar)
        return windows


def _totals(hourly: Floats) -> Floats:
    totals = np.empty(len(hourly) + 1)
    totals[0] = 0
    hourly.cumsum(out=totals[1:])
    return totals
