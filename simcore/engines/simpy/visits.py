"""Jobs that a plan orders beside a service's calendar. Each keeps its own history, for the slippage."""

import math
from functools import partial

from simcore.accounts.causes import CAUSES, POLICY, WORK
from simcore.engines.prepared.scenario import PreparedLifetime
from simcore.engines.rules.clock import Action
from simcore.engines.rules.farm.services import ServiceCalendar
from simcore.engines.rules.orders import Asset, Task, WorkOrder
from simcore.engines.rules.simulation import Simulation
from simcore.engines.rules.turbines import Hindrance
from simcore.engines.rules.waits import Waits
from simcore.errors import InputError
from simcore.policy.jobs import Job


class Visit(WorkOrder):
    """Its waits are explained by the same rules as a stopped turbine's."""

    def __init__(self, task: Task, asset: Asset, on_done: Action) -> None:
        self.began_h = self.ended_h = math.nan
        """When its work first began, and when it was finished."""
        self.hours = [0.0] * CAUSES
        """How long it has been open, by cause, up to the last `count_hours`."""
        self._since_h, self._waited_h = task.book.clock.now, list[float]()
        super().__init__(task, asset, 0, on_done)

    def show(self, loss: float, cause: int, waits: Waits | None = None) -> None:
        self.count_hours()
        if cause == WORK and math.isnan(self.began_h):
            self.began_h = self._since_h
        if self.waits:
            self.waits.leave()
        super().show(loss, cause, waits)
        if waits:
            waits.watch()
            self._waited_h = waits.hours[:]

    def count_hours(self) -> None:
        now_h = self.task.book.clock.now
        if self.waits:
            self.waits.count_to_now()
            since = zip(self.hours, self.waits.hours, self._waited_h, strict=True)
            self.hours, self._waited_h = (
                [own + total - before for own, total, before in since],
                self.waits.hours[:],
            )
        elif self.is_open:
            self.hours[self.cause] += now_h - self._since_h
        self._since_h = now_h


class _Unfinished(Hindrance):
    """Keeps a turbine stopped between the visits of a service that stops it `until-done`."""

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit.asset.turbines, visit.accounts)
        self._share = 0.0

    def add(self, share: float) -> None:
        self._share = self._share + share if self._share + share < 1 - 1e-6 else 0
        self.show(float(self._share > 0), POLICY)


class Visits:
    def __init__(self, sim: Simulation, lifetime: PreparedLifetime) -> None:
        self._sim, self._lifetime = sim, lifetime
        self.ordered: list[Visit] = []
        self._tasks: dict[tuple[str, str | None, float | None], Task] = {}
        self._visited: set[ServiceCalendar] = set()
        self._unfinished: dict[ServiceCalendar, _Unfinished] = {}

    def open(self, calendar: ServiceCalendar, vessel: str | None, work_h: float | None) -> Job:
        """With `work_h` it is a part of the service, and uses that share of its parts."""
        service, begun_h = calendar.task, self._begun_h(calendar)
        is_part = work_h is not None and service.work_h
        share = (work_h or 0) / service.work_h + begun_h / service.work_h if is_part else 1
        if (key := (service.name, vessel, work_h)) not in self._tasks:
            self._tasks[key] = self._task(service.name, vessel, work_h)
        visit = Visit(
            self._tasks[key], calendar.asset, partial(self._done, len(self.ordered), calendar, share)
        )
        visit.parts_cost = share * service.spec.parts_cost
        if work_h is None:
            visit.remaining_h, visit.job.worked_h = max(visit.remaining_h - begun_h, 0), begun_h
        self.ordered.append(visit)
        return visit.job

    def _begun_h(self, calendar: ServiceCalendar) -> float:
        """The work from before the run on a service that is still open. Its first visit takes that over."""
        if calendar in self._visited:
            return 0
        self._visited.add(calendar)
        service, asset = calendar.task.name, calendar.asset
        carried = [
            job for job in self._sim.scenario.open_jobs if (job.task, job.asset) == (service, asset.number)
        ]
        is_open = any(order.task.name == service and order.job.due_h <= 0 for order in asset.open_orders)
        return carried[0].worked_h if carried and is_open else 0

    def _task(self, service: str, vessel: str | None, work_h: float | None) -> Task:
        scenario = self._sim.scenario
        if vessel is not None and vessel not in scenario.vessel_types:
            raise InputError(f"the policy asked for the vessel {vessel!r}, which is not in vessels")
        chore = next(chore for chore in scenario.setting.plant.services if chore.name == service)
        changes: dict[str, object] = {"season": None, "vessel": vessel or chore.spec.vessel}
        if work_h is not None:
            changes["work_h"] = work_h
        chore = chore._replace(spec=chore.spec.model_copy(update=changes), sites=[])
        return self._sim.add_task(scenario.add_task(chore, self._lifetime))

    def _done(self, number: int, calendar: ServiceCalendar, share: float) -> None:
        visit = self.ordered[number]
        visit.ended_h = self._sim.clock.now
        if visit.task.spec.stops_turbine == "until-done":
            self._unfinished.setdefault(calendar, _Unfinished(visit)).add(share)
        calendar.credit(share)
        calendar.completed.add(share)
