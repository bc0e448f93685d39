"""A scenario's tasks, with the failure modes, ageing components and services that raise their jobs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from simcore.accounts.tally import Key
from simcore.accounts.undone import undone_cost_per_h
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Floats
from simcore.engines.prepared.streams import Streams
from simcore.engines.prepared.weather import Weathers
from simcore.inputs.durations import RandomHours
from simcore.inputs.tasks import FailureMode, Service, Task
from simcore.lifetime.ageing import ComponentType, inspection_times_h
from simcore.lifetime.ideal_terms import Terms, ideal_terms
from simcore.lifetime.lives import Lives
from simcore.lifetime.luck import Draws
from simcore.lifetime.plant import Chore, Fault
from simcore.lifetime.setting import Setting
from simcore.lifetime.windows import Spans


@dataclass
class VesselOption:
    """A vessel type that could do a task."""

    vessel: str
    starts: Spans
    """When it could set out, going by shifts, crews and seasons."""
    needs_h: float
    """The shortest window that it would set out in."""
    slowed_needs_h: float
    weather: int | None
    """Its place in `Windows.tasks`, if it has one."""


@dataclass
class PreparedTask:
    number: int
    name: str
    kind: str
    spec: Task
    sites: list[int]
    work_times: int | None
    """The number of its stream of random numbers, as for `waits`."""
    waits: int | None
    season_opens_h: Floats
    """For each day and the day after the last, when the season is next open. Empty without a season."""
    options: list[VesselOption]
    labour_per_h: float
    ideal_terms: Terms | None

    @property
    def ideal_vessel_charges(self) -> list[tuple[Key, float]]:
        """What an hour of work books for its vessel under ideal logistics."""
        charges = self.ideal_terms.vessel_accounts() if self.ideal_terms else {}
        return [(Key(*account), per_h) for account, per_h in charges.items()]


@dataclass
class PreparedMode:
    component: str
    spec: FailureMode
    repair: PreparedTask
    lives: int
    pace_changes_h: list[float]
    early_repair: PreparedTask | None = None
    warnings: int | None = None
    false_alarm: PreparedTask | None = None
    false_alarms: int | None = None


@dataclass
class PreparedAgeing:
    kind: ComponentType
    actions: list[PreparedTask]
    lives: int
    repairs: list[list[int]]
    """For each level of uncertain repairs, the streams of its age factors and shares of parts and hours."""
    errors: list[int]
    """If predictions err, the streams of the errors' signs and sizes."""


@dataclass
class PreparedService:
    spec: Service
    task: PreparedTask
    first_due_h: list[float]


class Tasks:
    all: list[PreparedTask]
    modes: list[PreparedMode]
    ageing: list[PreparedAgeing]
    services: list[PreparedService]
    inspections_h: list[float]

    def __init__(self, setting: Setting, streams: Streams, weathers: Weathers) -> None:
        self._setting, self._streams, self._weathers = setting, streams, weathers
        self._scenario, self._end_h, plant = setting.scenario, setting.calendar.end_h, setting.plant
        self.all, self.inspections_h = [], inspection_times_h(self._scenario) if plant.ageing else []
        self.modes = [self._mode(fault) for fault in plant.faults]
        self.ageing = [self._ageing(*kind) for kind in zip(plant.ageing, plant.actions, strict=True)]
        self.services = [self._service(chore) for chore in plant.services]

    def add(self, chore: Chore, turns: float) -> PreparedTask:
        """`turns` is about how many of its jobs an asset will have."""
        name, spec, rows, add = chore.name, chore.spec, chore.rows, self._streams.add
        work_times = waits = None
        if isinstance(hours := spec.work_h, RandomHours):
            work_times = add(lambda lives: lives.work_h(name, hours, rows), turns, name, hours, rows)
        if wait_h := spec.wait_h:
            waits = add(lambda lives: lives.waits_h(name, wait_h, rows), turns, "wait", name, wait_h, rows)
        self.all.append(
            PreparedTask(
                len(self.all),
                name,
                chore.kind,
                spec,
                chore.sites,
                work_times,
                waits,
                self._season_opens_h(spec),
                [] if self._setting.is_ideal else self._options(spec),
                undone_cost_per_h(self._scenario, spec, revenue_per_h=0),
                ideal_terms(self._scenario, spec) if self._setting.is_ideal else None,
            )
        )
        return self.all[-1]

    def _options(self, task: Task) -> list[VesselOption]:
        means = self._setting.means
        return [
            VesselOption(
                name,
                means.starts(name, task),
                means.needs_h(name, task),
                means.needs_h(name, task, slowed=True),
                self._weathers.add_task(name, task),
            )
            for name in means.able(task)
        ]

    def _season_opens_h(self, task: Task) -> Floats:
        if not (isinstance(task, Service) and task.season):
            return np.empty(0)
        calendar = self._setting.calendar
        days = np.append(calendar.days_of_year, calendar.day_of_year_at(calendar.end_h))
        opens_h = np.where(np.take(task.season.days(), days), HOURS_PER_DAY * np.arange(len(days)), math.inf)
        return np.minimum.accumulate(opens_h[::-1])[::-1]

    def _mode(self, fault: Fault) -> PreparedMode:
        name, spec, rows, system = fault.repair.name, fault.spec, fault.repair.rows, fault.spec.detection
        add, years = self._streams.add, self._end_h / HOURS_PER_YEAR
        bad_run = 1 + 2 * self._scenario.farm.year_to_year_cv / math.sqrt(self._scenario.calendar.years)
        rate_per_year = 1 / spec.weibull.scale_years if spec.weibull else spec.mean_rate_per_year or 0
        turns = rate_per_year * min(fault.pace.usual.max(), 2) * bad_run * years
        law = name, spec.rate_per_year, spec.weibull, rows
        lives = add(lambda lives: lives.of_mode(name, spec, rows), turns, *law)
        mode = PreparedMode(fault.component, spec, self.add(fault.repair, turns), lives, fault.pace.changes_h)
        if system and fault.early_repair:
            terms = name, system.share, system.warning_days
            mode.early_repair = self.add(fault.early_repair, turns)
            mode.warnings = add(lambda lives: lives.warnings_h(name, system, rows), turns, *terms)
        if system and fault.false_alarm:
            alarms = system.false_alarms_per_year * years
            mode.false_alarm = self.add(fault.false_alarm, alarms)
            mode.false_alarms = add(
                lambda lives: lives.false_alarms_h(name, system, rows), alarms, name, alarms
            )
        return mode

    def _ageing(self, kind: ComponentType, actions: list[Chore]) -> PreparedAgeing:
        settings, turns = self._scenario.farm.ageing, 2 * self._end_h / kind.law.mean_h
        repairs = [
            self._add_each(partial(Lives.repairs, kind=kind, level=level), 3, turns, level, settings)
            for level in range(len(settings.repair_age_factors) if settings.uncertain_repair else 0)
        ]
        errors = []
        if error := settings.prediction_error:
            predictions = turns if error.persistent else len(self.inspections_h)
            errors = self._add_each(partial(Lives.predictions, kind=kind), 2, predictions, "predictions")
        rows = self._setting.plant.turbines
        lives = self._streams.add(lambda lives: lives.of_ageing(kind), turns, kind.name, rows)
        return PreparedAgeing(kind, [self.add(chore, turns) for chore in actions], lives, repairs, errors)

    def _add_each(
        self, draws: Callable[[Lives], list[Draws]], count: int, turns: float, *depends_on: object
    ) -> list[int]:
        def one(which: int, lives: Lives) -> Draws:
            return draws(lives)[which]

        return [self._streams.add(partial(one, which), turns, which, *depends_on) for which in range(count)]

    def _service(self, chore: Chore) -> PreparedService:
        assert isinstance(chore.spec, Service)
        task = self.add(chore, self._end_h / (chore.spec.every_days * HOURS_PER_DAY))
        return PreparedService(chore.spec, task, self._setting.opening.first_due_h(chore.name))
