"""A scenario's assets, tasks, failure modes, services and ageing components, as the kernel reads them."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from simcore.accounts.undone import undone_cost_per_h
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Calendar
from simcore.engines.twin import specs
from simcore.engines.twin.host.books import Books
from simcore.engines.twin.host.streams import Streams
from simcore.engines.twin.host.weather import Weathers, stretches
from simcore.engines.twin.native import null
from simcore.inputs.ageing import PredictionError
from simcore.inputs.base import Season
from simcore.inputs.durations import RandomHours
from simcore.inputs.tasks import FailureMode, Service
from simcore.lifetime.ageing import ComponentType, inspection_times_h
from simcore.lifetime.ideal_terms import ideal_terms
from simcore.lifetime.lives import Lives
from simcore.lifetime.luck import Draws
from simcore.lifetime.plant import Chore, Fault
from simcore.lifetime.setting import Setting
from simcore.policy.rule import Rule

_KINDS = {
    "repair": specs.REPAIR,
    "service": specs.SERVICE,
    "alarm": specs.ALARM,
    "preventive": specs.PREVENTIVE,
}
_STOPS = {"during-work": specs.DURING_WORK, "until-done": specs.UNTIL_DONE, "never": specs.NEVER}


class FarmTranslator:
    def __init__(self, setting: Setting, books: Books, streams: Streams, weathers: Weathers) -> None:
        self._setting, self._books, self._streams, self._weathers = setting, books, streams, weathers
        self._scenario, self._plant, self._end_h = setting.scenario, setting.plant, setting.calendar.end_h
        self.tasks: list[specs.TaskSpec] = []
        self.task_numbers: dict[str, int] = {}
        self._components: dict[str, int] = {}
        self.inspections_h = inspection_times_h(self._scenario) if self._plant.ageing else []
        self.sites = [
            specs.SiteSpec(
                books.name(site.name),
                site.number,
                site.behind,
                *site.position_km,
                site.production,
                site.is_whole_farm,
            )
            for site in self._plant.sites
        ]
        self.modes = [self._mode(fault) for fault in self._plant.faults]
        self.ageing = [
            self._ageing(*kind) for kind in zip(self._plant.ageing, self._plant.actions, strict=True)
        ]
        self.services = [self._service(chore) for chore in self._plant.services]

    def monitor(self) -> specs.MonitorSpec:
        settings = self._scenario.farm.ageing
        error = settings.prediction_error or PredictionError()
        return specs.MonitorSpec(
            inspections_h=self.inspections_h,
            age_factors=[0, 0, *settings.repair_age_factors, 1],
            errs=settings.prediction_error is not None,
            mean=error.mean,
            mean_slope=error.mean_slope,
            sd=error.sd,
            sd_slope=error.sd_slope,
            optimistic_share=error.optimistic_share,
            persistent=error.persistent,
            predictions=self._books.row("predictions"),
            prediction_error=self._books.row("prediction_error"),
        )

    def carried(self) -> list[specs.CarriedSpec]:
        jobs, sites = [], self._plant.sites
        for job in self._setting.opening.jobs:
            task = self.task_numbers[job.task]
            site = next(site for site in self.tasks[task].sites if sites[site].number == job.asset)
            jobs.append(specs.CarriedSpec(task, site, job.since_h, job.worked_h))
        return jobs

    def _task(self, chore: Chore, turns: float, looks_like: int | None = None) -> int:
        """`turns` is about how many of its jobs an asset will have."""
        name, spec, row, number = chore.name, chore.spec, self._books.row, len(self.tasks)
        work_times, contract = specs.NONE, self._scenario.contract
        if isinstance(hours := spec.work_h, RandomHours):
            work_times = self._streams.add(
                lambda lives: lives.work_h(name, hours, chore.rows), turns, name, hours, chore.rows
            )
        waits_h, wait_h = specs.NONE, spec.wait_h
        if wait_h:
            waits_h = self._streams.add(
                lambda lives: lives.waits_h(name, wait_h, chore.rows), turns, "wait", name, wait_h, chore.rows
            )
        splits_energy = contract and contract.needs_energy_by_cause
        season = spec.season if isinstance(spec, Service) else None
        self.task_numbers[name] = number
        self.tasks.append(
            specs.TaskSpec(
                name=self._books.name(name),
                kind=_KINDS[chore.kind],
                sites=chore.sites,
                technicians=spec.technicians,
                work_h=spec.expected_work_h,
                work_times=work_times,
                waits_h=waits_h,
                unbroken_h=spec.longest_work_h if spec.unbroken_window else 0,
                parts_cost=spec.parts_cost,
                stops_turbine=_STOPS[spec.stops_turbine],
                store=specs.NONE
                if spec.spare_part is None
                else list(self._scenario.spare_parts).index(spec.spare_part),
                in_season=_days_in(season, self._setting.calendar) if season else np.empty(0, int),
                uses=self._uses(chore),
                needs_nothing=not (spec.vessels or spec.technicians),
                can_occur=spec.can_occur,
                looks_like=number if looks_like is None else looks_like,
                level=getattr(self._scenario.policy, "levels", {}).get(name, 0),
                labour_per_h=undone_cost_per_h(self._scenario, spec, revenue_per_h=0),
                terms=self._terms(chore) if self._setting.is_ideal else null(specs.TermsSpec),
                completed=row("completed", name),
                parts=row("cost", "parts", name),
                worked_h=row("work_h", name),
                failures=row("failures", name),
                faults=row("faults", name),
                fault_h=row("fault_h", name),
                undone_work_cost=row("undone_work_cost", name),
                lost_energy_mwh=row("lost_energy_mwh", name),
                lost_revenue=row("lost_revenue", name),
                downtime_h=self._books.rows_by_cause("downtime_h", name),
                lost_energy_by_cause_mwh=self._books.rows_by_cause("lost_energy_by_cause_mwh", name)
                if splits_energy
                else specs.NONE,
            )
        )
        return number

    def _uses(self, chore: Chore) -> list[specs.UseSpec]:
        task, means, fleets = chore.spec, self._setting.means, list(self._setting.vessels)
        if self._setting.is_ideal or not task.vessels:
            return [specs.UseSpec(specs.NONE, specs.NO_STRETCHES, 0, 0, specs.NONE)]
        return [
            specs.UseSpec(
                fleets.index(name),
                stretches(means.starts(name, task)),
                means.needs_h(name, task),
                means.needs_h(name, task, slowed=True),
                self._weathers.choice(name, task),
            )
            for name in means.able(task)
        ]

    def _terms(self, chore: Chore) -> specs.TermsSpec:
        terms, row = ideal_terms(self._scenario, chore.spec), self._books.row
        per_h = {("work_h", chore.name): 1, ("cost", "labour"): terms.labour_per_h, **terms.vessel_accounts()}
        vessel = terms.vessel if terms.mobilisation_cost is not None else None
        return specs.TermsSpec(
            stop_per_h=terms.stop_per_h,
            accounts=[row(*account) for account in per_h],
            per_h=list(per_h.values()),
            chartered=list(self._scenario.vessels).index(vessel) if vessel else specs.NONE,
            mobilisation_cost=terms.mobilisation_cost or 0,
            charters=row("charters", vessel or ""),
            mobilisation=row("cost", "mobilisation", vessel or ""),
        )

    def _mode(self, fault: Fault) -> specs.ModeSpec:
        name, spec, rows, system = fault.repair.name, fault.spec, fault.repair.rows, fault.spec.detection
        add, fastest = self._streams.add, min(fault.pace.usual.max(), 2) * self._streams.bad_run
        turns = _rate_per_year(spec) * fastest * self._end_h / HOURS_PER_YEAR
        mode = specs.ModeSpec(
            task=self._task(fault.repair, turns),
            component=self._component(fault.component),
            output_loss=spec.output_loss,
            renews=spec.renews,
            lives_h=add(
                lambda lives: lives.of_mode(name, spec, rows),
                turns,
                name,
                spec.rate_per_year,
                spec.weibull,
                rows,
            ),
            first_pace=self._streams.add_pace(fault.pace),
            pace_times_h=fault.pace.changes_h,
            alarms=self._books.row("alarms", name),
            false_alarms=self._books.row("false_alarms", name),
        )
        if system and fault.early_repair:
            mode.early_repair, mode.warning_h = (
                self._task(fault.early_repair, turns),
                system.warning_days * HOURS_PER_DAY,
            )
            mode.warnings_h = add(
                lambda lives: lives.warnings_h(name, system, rows),
                turns,
                name,
                system.share,
                system.warning_days,
            )
        if system and fault.false_alarm:
            alarms = system.false_alarms_per_year * self._end_h / HOURS_PER_YEAR
            mode.false_alarm = self._task(fault.false_alarm, alarms, looks_like=mode.early_repair)
            mode.false_alarms_h = add(
                lambda lives: lives.false_alarms_h(name, system, rows), alarms, name, alarms
            )
        return mode

    def _ageing(self, kind: ComponentType, actions: list[Chore]) -> specs.AgeingSpec:
        settings, turns, rows = (
            self._scenario.farm.ageing,
            2 * self._end_h / kind.law.mean_h,
            self._plant.turbines,
        )

        def add_each(
            draws: Callable[[Lives], list[Draws]], count: int, turns: float, *depends_on: object
        ) -> list[int]:
            return [
                self._streams.add(
                    partial(lambda which, lives: draws(lives)[which], which), turns, which, *depends_on
                )
                for which in range(count)
            ]

        repairs, errors = [], [specs.NONE, specs.NONE]
        for level in range(len(settings.repair_age_factors) if settings.uncertain_repair else 0):
            repairs += add_each(partial(Lives.repairs, kind=kind, level=level), 3, turns, level, settings)
        if error := settings.prediction_error:
            predictions = turns if error.persistent else len(self.inspections_h)
            errors = add_each(partial(Lives.predictions, kind=kind), 2, predictions, "predictions")
        return specs.AgeingSpec(
            tasks=[self._task(chore, turns) for chore in actions],
            component=self._component(kind.component),
            mean_life_h=kind.law.mean_h,
            age_limit_h=(self._scenario.policy.threshold_rule() or Rule()).age_limit_h(kind.law.mean_h),
            lives_h=self._streams.add(lambda lives: lives.of_ageing(kind), turns, kind.name, rows),
            repairs=repairs,
            error_signs=errors[0],
            error_sizes=errors[1],
            shock_edges=list(kind.shocks.edges),
            shock_increases=list(kind.shocks.increases),
            replacement_parts_cost=kind.replacement.parts_cost,
            replacement_work_h=kind.replacement.expected_work_h,
        )

    def _service(self, chore: Chore) -> specs.ServiceSpec:
        spec = chore.spec
        assert isinstance(spec, Service)
        every_h, terms, next_open_h = spec.every_days * HOURS_PER_DAY, spec.overdue, np.empty(0)
        if spec.season:
            is_open = _days_in(spec.season, self._setting.calendar)
            opens_h = np.where(is_open, HOURS_PER_DAY * np.arange(len(is_open)), math.inf)
            next_open_h = np.minimum.accumulate(opens_h[::-1])[::-1]
        return specs.ServiceSpec(
            task=self._task(chore, self._end_h / every_h),
            first_due_h=self._setting.opening.first_due_h(chore.name),
            every_h=every_h,
            next_open_h=next_open_h,
            hasten_after_h=terms.after_days * HOURS_PER_DAY if terms and terms.rate_factor > 1 else math.inf,
            rate_factor=terms.rate_factor if terms else 1,
            stop_after_h=hours_or_never(terms.stop_after_days if terms else None),
            services_due=self._books.row("services_due", chore.name),
            services_completed=self._books.row("services_completed", chore.name),
        )

    def _component(self, name: str) -> int:
        return self._components.setdefault(name, len(self._components))


def hours_or_never(days: float | None) -> float:
    return math.inf if days is None else days * HOURS_PER_DAY


def _days_in(season: Season, calendar: Calendar) -> specs.Numbers:
    days = np.append(calendar.days_of_year, calendar.day_of_year_at(calendar.end_h))
    return np.take(season.days(), days).astype(int)


def _rate_per_year(mode: FailureMode) -> float:
    return 1 / mode.weibull.scale_years if mode.weibull else mode.mean_rate_per_year or 0
